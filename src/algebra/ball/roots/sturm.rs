//! Sturm's chain, and counting real roots by it.

use super::descartes::variations;
use super::secant::sign_at;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integers, Monitor, Rational, Result, Ring};

type IntegerPoly = Poly<Integers>;

/// `f`, `f'`, and then the opposite of each remainder, divided by a positive number that leaves it primitive.
pub fn sturm_chain(
    ring: &PolyRing<Integers>,
    f: &IntegerPoly,
    monitor: &Monitor,
) -> Result<Vec<IntegerPoly>> {
    let (mut chain, mut next) = (vec![f.clone()], ring.derivative(f));
    monitor.step(|| tell_member(ring, 0, f));
    while !next.is_zero() {
        monitor.progress("Sturm's chain", chain.len(), f.len())?;
        monitor.step(|| tell_member(ring, chain.len(), &next));
        let last = &chain[chain.len() - 1];
        let rest = ring.pseudo_rem(last, &next)?;
        let flipped = ring.leading(&next).is_negative() && (last.degree() - next.degree()).is_multiple_of(2);
        let content = ring.content(&rest).abs().negated_if(!flipped);
        chain.push(std::mem::replace(&mut next, ring.map(&rest, |c| c.div_exact(&content))));
    }
    Ok(chain)
}

/// The roots of a square-free `f` in `(lower, upper]`: the changes of sign that its chain loses on the way.
pub(super) fn count_by_chain(
    ring: &PolyRing<Integers>,
    f: &IntegerPoly,
    [lower, upper]: [Option<&Rational>; 2],
    monitor: &Monitor,
) -> Result<usize> {
    let chain = sturm_chain(ring, f, monitor)?;
    let changes = |end: Option<&Rational>, side: i32| {
        let sign = |p: &IntegerPoly| match end {
            Some(x) => sign_at(p.coefficients(), x),
            None => ring.leading(p).signum() * side.pow(p.degree() as u32),
        };
        let signs: Vec<_> = chain.iter().map(sign).collect();
        monitor.step(|| tell_signs(end, side, &signs));
        variations(signs.into_iter())
    };
    let count = changes(lower, -1).saturating_sub(changes(upper, 1));
    monitor.step(|| format!("By Sturm's theorem the difference, {count}, counts the roots of P0 between."));
    Ok(count)
}

fn tell_member(ring: &PolyRing<Integers>, index: usize, member: &IntegerPoly) -> String {
    let member = ring.show(member);
    match index {
        0 => format!("Sturm's chain starts with P0 = {member}"),
        1 => format!("P1 = P0' = {member}"),
        _ => format!("P{index} = -rem(P{}, P{}), up to a positive factor: {member}", index - 2, index - 1),
    }
}

fn tell_signs(end: Option<&Rational>, side: i32, signs: &[i32]) -> String {
    let place =
        end.map_or_else(|| format!("{}infinity", if side < 0 { '-' } else { '+' }), Rational::to_string);
    let shown: Vec<_> = signs.iter().map(|&sign| ["-", "0", "+"][(sign + 1) as usize]).collect();
    format!(
        "At {place} the signs are {}, with {} change(s).",
        shown.join(" "),
        variations(signs.iter().copied())
    )
}
