//! Permutations of `0..n`, as lists of images.

use super::Integer;
use super::Monitor;
use super::Result;
use super::limits::Limit;
use std::collections::BTreeMap;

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

/// The next rising list of as many numbers below `n`, in dictionary order.
pub fn next_subset(mut places: Vec<usize>, n: usize) -> Option<Vec<usize>> {
    let k = places.len();
    let last = (0..k).rfind(|&i| places[i] + k < n + i)?;
    let first = places[last] + 1;
    places[last..].iter_mut().zip(first..).for_each(|(place, next)| *place = next);
    Some(places)
}

/// The part of a group that fixes the earlier base points: its generators, and a way from the base to each point of its
/// orbit.
struct Level {
    base: usize,
    generators: Vec<Vec<usize>>,
    ways: BTreeMap<usize, Vec<usize>>,
}

/// Adds a generator to the chain from `depth` on, unless it is a member already (Schreier and Sims).
fn extend(chain: &mut Vec<Level>, depth: usize, generator: Vec<usize>, monitor: &Monitor) -> Result<()> {
    let sift =
        |rest: Vec<usize>, level: &Level| Some(compose(&inverse(level.ways.get(&rest[level.base])?), rest));
    let moved = |images: &[usize]| images.iter().enumerate().position(|(point, image)| point != *image);
    if chain[depth..].iter().try_fold(generator.clone(), sift).is_some_and(|rest| moved(&rest).is_none()) {
        return Ok(());
    }
    if let Some(base) = moved(&generator).filter(|_| depth == chain.len()) {
        chain.push(Level {
            base,
            generators: Vec::new(),
            ways: [(base, (0..generator.len()).collect())].into(),
        });
    }
    let mut pending: Vec<_> =
        chain[depth].ways.values().map(|way| compose(&generator, way.clone())).collect();
    chain[depth].generators.push(generator);
    while let Some(member) = pending.pop() {
        monitor.check()?;
        let level = &mut chain[depth];
        if let Some(way) = level.ways.get(&member[level.base]) {
            let fixing = compose(&inverse(way), member);
            extend(chain, depth + 1, fixing, monitor)?;
        } else {
            pending.extend(level.generators.iter().map(|generator| compose(generator, member.clone())));
            let degree = member.len();
            level.ways.insert(member[level.base], member);
            Limit::Matrix
                .check(chain.iter().fold(degree, |size, level| size.saturating_mul(level.ways.len())))?;
        }
    }
    Ok(())
}

/// The group that these generate, in dictionary order. One that is too large is refused before it is listed.
pub fn group(generators: &[Vec<usize>], monitor: &Monitor) -> Result<Vec<Vec<usize>>> {
    let (identity, mut chain): (Vec<_>, _) =
        ((0..generators.iter().map(Vec::len).max().unwrap_or(0)).collect(), Vec::new());
    for generator in generators {
        extend(&mut chain, 0, compose(&identity, generator.clone()), monitor)?;
    }
    let mut members = vec![identity];
    for level in chain.iter().rev() {
        let products = level
            .ways
            .values()
            .flat_map(|way| members.iter().map(move |member| compose(way, member.clone())));
        members = products.map(|product| monitor.check().map(|()| product)).collect::<Result<_>>()?;
    }
    members.sort_unstable();
    Ok(members)
}
