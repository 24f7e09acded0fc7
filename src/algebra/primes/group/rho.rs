//! Pollard's rho for logarithms, with many walks that meet at distinguished points.

use std::collections::HashMap;

use super::interface::{Group, Member};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Result};

/// The kinds of step; with this many a walk behaves like a random one.
const JUMPS: usize = 32;
const WALKS: usize = 128;
/// About 2 to this power distinguished points are kept.
const KEPT_BITS: u64 = 13;

/// A walk, and how often it has taken each jump. Only these counts are kept on the way, so that a step
/// costs one product.
type Trail = (usize, [u32; JUMPS]);

/// The `k` with `base^k = a`, for a base of prime order of which `a` is known to be a power.
pub(super) fn logarithm(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let (mut random, rarity) = (Random::new(0), (prime.bits() / 2).saturating_sub(KEPT_BITS) as u32);
    let expected = (1.25 * prime.to_f64().sqrt()) as usize / WALKS + (1 << rarity);
    loop {
        // The exponents of the base and of `a` in each jump, and then in each start.
        let exponents: Vec<_> =
            (0..JUMPS + WALKS).map(|_| [(); 2].map(|()| random.integer_below(prime))).collect();
        let members: Vec<_> =
            exponents.iter().map(|[u, v]| group.product(&group.power(base, u), &group.power(a, v))).collect();
        let exponent = |(walk, counts): &Trail, i: usize| -> Integer {
            let jumps = exponents.iter().zip(counts).map(|(jump, &count)| &jump[i] * i64::from(count));
            jumps.sum::<Integer>() + &exponents[JUMPS + walk][i]
        };
        let mut walkers = group.walkers(&members[JUMPS..], &members[..JUMPS]);
        let (mut prints, mut choices, mut counts) = ([0; WALKS], [0; WALKS], [[0; JUMPS]; WALKS]);
        let mut seen = HashMap::<u64, Trail>::new();
        // Walks that have not met after this long are caught in cycles.
        for round in 0..20 * expected {
            if round % 256 == 0 {
                monitor.progress("Pollard's rho", round, expected.max(round + round / 8))?;
            }
            walkers.fingerprints(&mut prints);
            for (walk, &print) in prints.iter().enumerate() {
                if print.leading_zeros() >= rarity
                    && let Some(other) = seen.insert(print, (walk, counts[walk]))
                    && let [u, v] = [0, 1].map(|i| exponent(&other, i) - exponent(&(walk, counts[walk]), i))
                    && let Some(inverse) = v.modulo(prime).inverse_mod(prime)
                    && let k = (-u * inverse).modulo(prime)
                    && group.power(base, &k) == *a
                {
                    return Ok(k);
                }
                choices[walk] = (print % JUMPS as u64) as u8;
                counts[walk][usize::from(choices[walk])] += 1;
            }
            walkers.advance(&choices);
        }
    }
}
