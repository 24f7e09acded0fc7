//! What the leading monomials of a basis tell: the dimension, and the monomials that none of them divides.

use super::order::{Order, divides};
use crate::algebra::Ring;
use crate::algebra::monitor::checkpoint;
use crate::algebra::multivariate::MPoly;

/// The monomials that no leading one divides, 1 first; nothing if there are more than `most`.
pub fn standard_monomials(leading: &[&[u64]], vars: usize, most: usize) -> Option<Vec<Vec<u64>>> {
    let is_power_of =
        |monomial: &[u64], var: usize| monomial.iter().enumerate().all(|(v, &e)| v == var || e == 0);
    if !(0..vars).all(|var| leading.iter().any(|monomial| is_power_of(monomial, var))) {
        return None;
    }
    let is_standard = |monomial: &Vec<u64>| !leading.iter().any(|divisor| divides(divisor, monomial));
    let mut found: Vec<_> = Some(vec![0; vars]).into_iter().filter(is_standard).collect();
    let mut next = 0;
    while let Some(monomial) = found.get(next).cloned() {
        checkpoint();
        // Each monomial is reached once, from its quotient by its last variable.
        for var in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..vars {
            let mut above = monomial.clone();
            above[var] += 1;
            found.extend(Some(above).filter(is_standard));
        }
        if found.len() > most {
            return None;
        }
        next += 1;
    }
    Some(found)
}

/// Extends `taken` in every way to meet all the `sets`, and keeps the smallest result in `best`.
fn meet_all(sets: &[&[usize]], taken: &mut Vec<usize>, barred: &mut Vec<usize>, best: &mut Vec<usize>) {
    checkpoint();
    let open = |set: &[usize]| set.iter().filter(|var| !barred.contains(var)).copied().collect::<Vec<_>>();
    let Some(choices) = sets.iter().map(|set| open(set)).min_by_key(Vec::len) else {
        return best.clone_from(taken);
    };
    let outer = barred.len();
    for var in choices {
        if taken.len() + 1 < best.len() {
            taken.push(var);
            let missed: Vec<_> = sets.iter().filter(|set| !set.contains(&var)).copied().collect();
            meet_all(&missed, taken, barred, best);
            taken.pop();
        }
        barred.push(var);
    }
    barred.truncate(outer);
}

fn free_of(leading: &[&[u64]], vars: usize) -> Vec<usize> {
    let mut sets: Vec<Vec<_>> =
        leading.iter().map(|monomial| (0..vars).filter(|&var| monomial[var] > 0).collect()).collect();
    sets.sort();
    sets.dedup();
    let mut bound: Vec<_> = (0..vars).collect();
    meet_all(
        &sets.iter().map(Vec::as_slice).collect::<Vec<_>>(),
        &mut Vec::new(),
        &mut Vec::new(),
        &mut bound,
    );
    (0..vars).filter(|var| !bound.contains(var)).collect()
}

/// A largest set of variables in which alone no leading monomial of a basis is. Its size is the dimension of the
/// solutions, if there are any.
pub fn free_variables<R: Ring>(basis: &[MPoly<R>], vars: usize, order: Order) -> Vec<usize> {
    free_of(&basis.iter().map(|f| order.leading(f)).collect::<Vec<_>>(), vars)
}
