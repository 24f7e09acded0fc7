//! Permutations of `0..n`, as lists of images.

use super::Integer;

pub fn inverse(images: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; images.len()];
    images.iter().enumerate().for_each(|(point, image)| inverse[*image] = point);
    inverse
}

/// `inner`, then `outer`; each fixes the points past its end.
pub fn compose(outer: &[usize], mut inner: Vec<usize>) -> Vec<usize> {
    inner.iter_mut().for_each(|point| *point = outer.get(*point).copied().unwrap_or(*point));
    inner.extend_from_slice(outer.get(inner.len()..).unwrap_or_default());
    inner
}

/// The disjoint cycles, without the fixed points.
pub fn cycles(mut images: Vec<usize>) -> Vec<Vec<usize>> {
    let mut cycles = Vec::new();
    for start in 0..images.len() {
        let (mut cycle, mut point) = (Vec::new(), start);
        while images[point] != point {
            cycle.push(point);
            point = std::mem::replace(&mut images[point], point);
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    cycles
}

pub fn is_even(images: Vec<usize>) -> bool {
    cycles(images).iter().map(|cycle| cycle.len() - 1).sum::<usize>().is_multiple_of(2)
}

pub fn order(images: Vec<usize>) -> Integer {
    cycles(images).iter().fold(Integer::ONE, |order, cycle| order.lcm(&cycle.len().into()))
}

/// The next one in the dictionary order that `rises` gives.
pub fn successor(mut images: Vec<usize>, rises: fn(&usize, &usize) -> bool) -> Option<Vec<usize>> {
    let pivot = images.windows(2).rposition(|pair| rises(&pair[0], &pair[1]))?;
    let next = images.iter().rposition(|image| rises(&images[pivot], image))?;
    images.swap(pivot, next);
    images[pivot + 1..].reverse();
    Some(images)
}
