//! The wording of the steps of factoring.

use crate::algebra::Integer;

fn power(prime: &Integer, times: u64) -> String {
    if times == 1 { prime.brief() } else { format!("{}^{times}", prime.brief()) }
}

pub(super) fn factored(factors: &[(Integer, u64)], n: &Integer) -> String {
    let powers: Vec<_> = factors.iter().map(|(prime, times)| power(prime, *times)).collect();
    match factors {
        [] | [(_, 1)] => n.brief(),
        _ => format!("{} = {}", n.brief(), powers.join("*")),
    }
}

pub(super) fn trial(prime: &Integer, times: u64, rest: &Integer) -> String {
    let left = if rest.is_one() { String::new() } else { format!("*{}", rest.brief()) };
    format!("Trial division: {} = {}{left}", (prime.pow(times) * rest).brief(), power(prime, times))
}

pub(super) fn split(method: &str, divisor: &Integer, n: &Integer) -> String {
    let [cofactor, divisor, n] = [&n.div_exact(divisor), divisor, n].map(Integer::brief);
    format!("{method} finds the factor {divisor} of {n}, and leaves {cofactor}")
}

pub(super) fn conclusion(factors: &[(Integer, u64)], n: &Integer) -> String {
    match factors {
        [] => "1 has no prime factor.".into(),
        [(_, 1)] => format!("So the only factor is {}.", n.brief()),
        _ => format!("So {}.", factored(factors, n)),
    }
}
