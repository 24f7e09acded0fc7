//! The order in which roots and solutions are given.

use std::cmp::Ordering;

use crate::symbolic::{Atom, AtomKind, Scalar};

/// Sorts real keys by size. Those that are not real come later: by their parts if one has no form in square roots,
/// and else in the usual order of scalars.
pub fn sort_rising<T>(items: &mut [T], key: impl Fn(&T) -> &[Scalar]) {
    let order = rising_order(&items.iter().map(key).collect::<Vec<_>>());
    for start in 0..order.len() {
        // What stood at a place that is already filled has moved on along the cycle.
        let source = std::iter::successors(Some(order[start]), |&at| Some(order[at])).find(|&at| at >= start);
        items.swap(start, source.unwrap_or(start));
    }
}

/// Whether the only irrational constants in it are square roots of rationals.
pub fn is_quadratic(x: &Scalar) -> bool {
    let is_plain =
        |atom: &Atom| !atom.is_algebraic() || *atom.kind() == AtomKind::Root(2) && atom.depth() == 0;
    x.atoms().iter().all(is_plain)
}

fn rising_order(keys: &[&[Scalar]]) -> Vec<usize> {
    let by_parts = keys.iter().copied().flatten().any(|key| !is_quadratic(key));
    let near = |key: &Scalar| {
        let ball = by_parts.then(|| key.narrowed(48, &|_| true).ok()).flatten()?;
        let [re, im] = [&ball.re, &ball.im].map(|part| part.mid().rounded(32));
        Some((!ball.is_real(), re, im.abs(), im))
    };
    let places: Vec<Vec<_>> = keys.iter().map(|key| key.iter().map(near).collect()).collect();
    let by_form = |a: usize, b: usize| {
        keys[a].iter().zip(keys[b]).map(|(a, b)| a.total_cmp(b)).find(|order| order.is_ne())
    };
    let by_size = |a: usize, b: usize| {
        let orders = keys[a].iter().zip(keys[b]).filter(|(a, b)| a != b).map(|(a, b)| a.compare(b).ok());
        orders.into_iter().find(|order| *order != Some(Ordering::Equal)).flatten()
    };
    let mut order: Vec<_> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| places[a].cmp(&places[b]).then_with(|| by_form(a, b).unwrap_or(Ordering::Equal)));
    for end in 1..order.len() {
        let mut at = end;
        while at > 0
            && !matches!(places[order[at]].first(), Some(Some((true, ..))))
            && by_size(order[at], order[at - 1]) == Some(Ordering::Less)
        {
            order.swap(at, at - 1);
            at -= 1;
        }
    }
    order
}
