//! The roots of `x^e = c` modulo a prime, for an exponent of any size (Adleman, Manders and Miller).

use std::iter::successors;

use super::factor::{factor, remove};
use super::group::order::generates;
use super::group::pohlig_hellman::{by_collision, logarithm};
use super::units::units_modulo;
use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Monitor, Result};

/// The roots for a unit `c`, in no order.
///
/// The units are the product of two groups: one whose size has only primes of `e`, where a logarithm is cheap
/// since there are no fewer roots than any of those primes; and one where the `e`-th power is one to one.
pub(super) fn power_roots(c: &Integer, e: &Integer, p: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    let (group, c, units) = (units_modulo(p), vec![c.modulo(p)], p - 1);
    let count = e.gcd(&units);
    if !group.is_identity(&group.power(&c, &units.div_exact(&count))) {
        return Ok(Vec::new());
    }
    Limit::List.check((&count * (2 + p.limb_count() as i64)).to_u64().unwrap_or(u64::MAX))?;
    let (mut coprime, mut shared) = (units.clone(), factor(&count, monitor)?);
    shared.iter_mut().for_each(|(prime, times)| *times = remove(&mut coprime, prime));
    let size = units.div_exact(&coprime);
    // This root is right but for a factor in the first group.
    let near = group.power(&c, &e.inverse_mod(&coprime).unwrap_or_default());
    let defect = group.product(&c, &group.inverse(&group.power(&near, e)));
    let mut candidates = (1..).map(|g| group.power(&vec![g.into()], &coprime));
    let generator =
        candidates.find(|g| generates(&*group, g, &shared, monitor)).expect("the units are cyclic");
    let solver = |pair: [&_; 2], prime: &Integer| by_collision(&*group, pair, prime, monitor);
    let k = logarithm(&*group, [&defect, &generator], &shared, &solver, monitor)?.residue;
    let period = size.div_exact(&count);
    let exponent = k.div_exact(&count) * e.div_exact(&count).inverse_mod(&period).unwrap_or_default();
    let (first, unity) =
        (group.product(&near, &group.power(&generator, &exponent)), group.power(&generator, &period));
    let roots = successors(Some(first), |root| Some(group.product(root, &unity)));
    roots
        .take(count.to_usize().unwrap_or(0))
        .map(|mut root| monitor.check().map(|()| root.remove(0)))
        .collect()
}
