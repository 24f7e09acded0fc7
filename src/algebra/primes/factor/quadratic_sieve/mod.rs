//! The self-initialising quadratic sieve, with one large prime.
//!
//! It collects squares that are congruent modulo `n` to products of small primes, then multiplies some of
//! them into a square on both sides: `x^2 = y^2` gives the factor `gcd(x - y, n)` half of the time.

mod base;
mod family;
mod sieve;

use std::collections::{HashMap, HashSet};

use base::FactorBase;
use family::Family;

use crate::algebra::matrix::binary::BitMatrix;
use crate::algebra::modular::BigRing;
use crate::algebra::random::Random;
use crate::algebra::{Error, Integer, Monitor, Result, Ring, parallel};

/// The relations collected beyond the number of primes; each gives one more chance of a factor.
const SURPLUS: usize = 24;

/// `root^2` is congruent to `large` times the product of some entries of the factor base.
#[derive(Clone)]
struct Relation {
    root: Integer,
    /// Places in the factor base, with repeats. Place 0 stands for -1.
    places: Vec<u32>,
    large: u64,
}

/// A proper divisor of an odd composite `n` above 2^64 that is no perfect power.
pub(super) fn split(n: &Integer, monitor: &Monitor) -> Result<Integer> {
    let base = match FactorBase::new(n) {
        Ok(base) => base,
        Err(divisor) => return Ok(divisor),
    };
    let (ring, mut random) = (BigRing::new(n.clone()), Random::new(0));
    // In `whole` the large prime is squared: a relation with one waits in `partial` for another with the same.
    let (mut whole, mut partial) = (Vec::new(), HashMap::<u64, Relation>::new());
    let (mut chosen, mut roots, mut wanted) = (HashSet::new(), HashSet::new(), base.primes.len() + SURPLUS);
    for _ in 0..8 {
        while whole.len() < wanted {
            monitor.progress("quadratic sieve", whole.len(), wanted)?;
            let large = n.bits() > 130;
            let count =
                if large { parallel::threads() * if parallel::threads() > 1 { 2 } else { 1 } } else { 1 };
            let families = (0..count)
                .map(|_| Family::choose(&base, &mut chosen, &mut random))
                .collect::<Result<Vec<_>>>()?;
            for found in parallel::map(large, families, |places| sieve::relations(&base, places, monitor)) {
                for relation in found?.into_iter().filter(|relation| roots.insert(relation.root.clone())) {
                    match partial.get(&relation.large) {
                        _ if relation.large == 1 => whole.push(relation),
                        Some(first) => {
                            let places = [&first.places[..], &relation.places].concat();
                            whole.push(Relation {
                                root: ring.mul(&first.root, &relation.root),
                                places,
                                ..relation
                            });
                        }
                        None => _ = partial.insert(relation.large, relation),
                    }
                }
            }
        }
        if let Some(divisor) = combine(&ring, &base, &whole, monitor)? {
            return Ok(divisor);
        }
        wanted = whole.len() + SURPLUS;
    }
    Err(Error::Invalid(format!("the quadratic sieve failed on {}", n.brief())))
}

/// The relations that can be part of a square: one with the only odd power of a prime cannot.
fn useful(relations: &[Relation], primes: usize) -> Vec<(&Relation, Vec<usize>)> {
    let odd_places = |relation: &Relation| {
        let mut places = relation.places.clone();
        places.sort_unstable();
        places
            .chunk_by(|a, b| a == b)
            .filter(|run| run.len() % 2 == 1)
            .map(|run| run[0] as usize)
            .collect::<Vec<_>>()
    };
    let mut kept: Vec<_> = relations.iter().map(|relation| (relation, odd_places(relation))).collect();
    loop {
        let (mut counts, before) = (vec![0; primes], kept.len());
        kept.iter().flat_map(|(_, places)| places).for_each(|&place| counts[place] += 1);
        kept.retain(|(_, places)| places.iter().all(|&place| counts[place] > 1));
        if kept.len() == before {
            // Elimination fills in slowest when it starts among the rare primes.
            kept.sort_by_key(|(_, places)| std::cmp::Reverse(places.last().copied()));
            return kept;
        }
    }
}

fn combine(
    ring: &BigRing,
    base: &FactorBase,
    relations: &[Relation],
    monitor: &Monitor,
) -> Result<Option<Integer>> {
    let (count, n) = (base.primes.len(), ring.modulus());
    let relations = useful(relations, count);
    let mut matrix = BitMatrix::zero(count, relations.len());
    for (j, (_, places)) in relations.iter().enumerate() {
        places.iter().for_each(|place| matrix.flip(count - 1 - place, j));
    }
    let pivots = matrix.eliminate(false, monitor)?;
    for free in (0..relations.len()).rev().filter(|j| pivots.binary_search(j).is_err()) {
        monitor.check()?;
        let (mut exponents, mut x, mut y) = (vec![0u64; count], Integer::ONE, Integer::ONE);
        for relation in matrix.kernel_vector(&pivots, free).into_iter().map(|j| relations[j].0) {
            relation.places.iter().for_each(|&place| exponents[place as usize] += 1);
            (x, y) = (ring.mul(&x, &relation.root), ring.mul(&y, &relation.large.into()));
        }
        let powers = base
            .primes
            .iter()
            .zip(exponents)
            .map(|(&p, exponent)| ring.pow(&p.into(), &(exponent / 2).into()));
        let divisor = (x - powers.fold(y, |y, power| ring.mul(&y, &power))).gcd(n);
        if !divisor.is_one() && divisor != *n {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}
