//! The wording of the steps of orders and logarithms.

use super::interface::{Group, Member};
use crate::algebra::Integer;
use crate::algebra::primes::factor::{expand, show_factored};

fn power(group: &dyn Group, a: &Member, k: &str) -> String {
    match group.show(a) {
        a if group.is_additive() => format!("{k}*{a}"),
        a if a.chars().all(char::is_alphanumeric) => format!("{a}^{k}"),
        a => format!("({a})^{k}"),
    }
}

fn trial(group: &dyn Group, a: &Member, [whole, prime]: [&Integer; 2], result: &Member) -> String {
    let exponent = whole.div_exact(prime).brief();
    let (power, result) = (power(group, a, &exponent), group.show(result));
    format!("  {}/{} = {exponent}: {power} = {result}", whole.brief(), prime.brief())
}

pub(super) fn order_divides(group: &dyn Group, a: &Member, multiple: &[(Integer, u64)]) -> String {
    let (power, one) = (power(group, a, &expand(multiple).brief()), group.show(&group.identity()));
    format!("{power} = {one}, so the order divides {}.", show_factored(multiple))
}

pub(super) fn order_trial(group: &dyn Group, a: &Member, numbers: [&Integer; 2], result: &Member) -> String {
    let verdict = if group.is_identity(result) { "goes" } else { "stays" };
    format!("{}, so the factor {} {verdict}", trial(group, a, numbers, result), numbers[1].brief())
}

pub(super) fn generator_trial(
    group: &dyn Group,
    a: &Member,
    numbers: [&Integer; 2],
    result: &Member,
) -> String {
    let verdict = if group.is_identity(result) { "so the order is too small" } else { "which is not 1" };
    format!("{}, {verdict}", trial(group, a, numbers, result))
}

pub(super) fn pohlig_hellman(group: &dyn Group, base: &Member, order: &[(Integer, u64)]) -> String {
    format!("Pohlig-Hellman: the base {} has the order {}", group.show(base), show_factored(order))
}

pub(super) fn subgroup(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    [modulus, cofactor]: [&Integer; 2],
) -> String {
    let how = match cofactor.brief() {
        _ if cofactor.is_one() => String::new(),
        cofactor if group.is_additive() => format!(", with both sides times {cofactor}"),
        cofactor => format!(", with both sides to the power {cofactor}"),
    };
    format!("For k modulo {}{how}: {} = {}", modulus.brief(), power(group, base, "k"), group.show(a))
}

pub(super) fn digit(group: &dyn Group, [a, base]: [&Member; 2], evident: Option<usize>) -> String {
    let answer = evident.map(|digit| format!(", so d = {digit}")).unwrap_or_default();
    format!("  the next digit d of k has {} = {}{answer}", power(group, base, "d"), group.show(a))
}

pub(super) fn found_by(method: &str, digit: Option<&Integer>) -> String {
    format!(
        "    {method}: {}",
        digit.map_or("there is none".into(), |digit| format!("d = {}", digit.brief()))
    )
}

pub(super) fn baby_steps(
    group: &dyn Group,
    [a, base, stride]: [&Member; 3],
    order: u64,
    babies: &[Member],
) -> String {
    let (span, list) = (babies.len(), babies.iter().map(|baby| group.show(baby)).collect::<Vec<_>>());
    format!(
        "    Write d = {span}*i+j, since {span}^2 >= {order}.\n    Baby steps {} for j from 0: {}\n    \
         Giant steps from {}, by {} = {}:",
        power(group, base, "j"),
        list.join(", "),
        group.show(a),
        power(group, base, &format!("(-{span})")),
        group.show(stride)
    )
}

pub(super) fn giant_step(group: &dyn Group, giant: &Member, [i, span]: [u64; 2], j: Option<u64>) -> String {
    let hit = j.map(|j| format!(" is the baby step j = {j}, so d = {span}*{i}+{j} = {}", i * span + j));
    format!("      i = {i}: {}{}", group.show(giant), hit.unwrap_or_default())
}

pub(super) fn outside(group: &dyn Group, [a, base]: [&Member; 2], order: &Integer) -> String {
    let (kind, k) = (if group.is_additive() { "multiple" } else { "power" }, order.brief());
    format!(
        "The base {} has the order {k}, so each {kind} y of it has {} = {}. But {} = {}, so there is no logarithm.",
        group.show(base),
        if group.is_additive() { format!("{k}*y") } else { format!("y^{k}") },
        group.show(&group.identity()),
        power(group, a, &k),
        group.show(&group.power(a, order))
    )
}
