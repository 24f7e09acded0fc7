//! Logarithms modulo a prime p by index calculus.
//!
//! A sieve finds relations among the small primes, and sparse linear algebra turns them into the primes'
//! logarithms. Any other number is then written as a fraction of two products of those primes.

mod lanczos;
mod linear_sieve;

use lanczos::Sparse;
use linear_sieve::LinearSieve;

use super::sieve::primes_below;
use crate::algebra::gather::Gather;
use crate::algebra::kernel::word::inverse_mod_word;
use crate::algebra::modular::BigRing;
use crate::algebra::modular::double::{DoubleModulus, to_double};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Rational, Result, Ring};

/// The primes of `p - 1` then fit two words.
pub const UP_TO_BITS: u64 = 129;

/// The bound on the small primes, as fitted to the least time.
fn smoothness_bound(bits: u64) -> usize {
    (bits as f64 / 11.0 + 4.9).exp2() as usize
}

/// Whether this beats Pollard's rho in a subgroup of the given prime order.
pub fn pays(p: &Integer, prime: &Integer) -> bool {
    // The base 2 logarithm of the steps of rho that take as long; they are slower modulo several words.
    let steps = 13.0 + p.bits() as f64 / 6.6 - if p.bits() > 64 { 5.0 } else { 0.0 };
    p.bits() <= UP_TO_BITS && prime.bits() as f64 / 2.0 > steps
}

/// The `k` with `base^k = a` modulo `p`, where both have the same large prime order.
pub fn logarithm(
    [a, base]: [&Integer; 2],
    p: &Integer,
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    // Modulo a lesser power of the prime than divides p - 1, the whole subgroup would have the logarithm 0.
    let mut modulus = prime.clone();
    while (p - 1).try_divide(&(&modulus * prime)).is_some() {
        modulus *= prime;
    }
    let table = Table::new(p, prime, &modulus, monitor)?;
    let [a, base] = [a, base].map(|x| Ok(table.logarithm(x, monitor)?.div_exact(&modulus.div_exact(prime))));
    Ok((a? * base?.inverse_mod(prime).expect("the base has the prime order")).modulo(prime))
}

/// The logarithms of small primes, modulo a prime power that divides `p - 1`.
struct Table {
    ring: BigRing,
    modulus: Integer,
    known: Vec<Known>,
}

struct Known {
    prime: u64,
    /// A multiple of an odd prime times this is its quotient, and any other word gives more than `limit`.
    inverse: u64,
    limit: u64,
    logarithm: Integer,
}

impl Table {
    fn new(p: &Integer, prime: &Integer, modulus: &Integer, monitor: &Monitor) -> Result<Self> {
        let (ring, form) = (BigRing::new(p.clone()), DoubleModulus::new(modulus));
        let primes = primes_below(smoothness_bound(p.bits()));
        let (mut sieve, mut random) = (LinearSieve::new(p, &primes), Random::new(0));
        let project = |q: u32, order: &Integer| ring.pow(&q.into(), &(p - 1).div_exact(order));
        let reference = primes.iter().position(|&q| !project(q, prime).is_one());
        let reference = reference.expect("the small primes generate the units");
        let generator = project(primes[reference], modulus);
        for surplus in 1.. {
            sieve.extend(surplus, monitor)?;
            let system = Sparse::pruned(sieve.relations(), sieve.unknowns());
            let Some(solution) = system.kernel_vector(reference, &form, &mut random, monitor)? else {
                continue;
            };
            // The relations leave a few of the primes open, so each value is put to the test.
            let values = primes.iter().zip(solution).map(|(&q, x)| (q, Integer::from(form.decode(x))));
            let known: Vec<_> = values
                .filter(|(q, x)| ring.pow(&generator, x) == project(*q, modulus))
                .map(|(q, logarithm)| {
                    let prime = u64::from(q);
                    Known { prime, inverse: inverse_mod_word(prime | 1), limit: u64::MAX / prime, logarithm }
                })
                .gather();
            if 2 * known.len() >= primes.len() && known[0].prime == 2 {
                monitor.step(|| summary(sieve.relations().len(), &known));
                return Ok(Self { ring, modulus: modulus.clone(), known });
            }
        }
        unreachable!("the loop ends by a return")
    }

    /// The logarithm of `±n`, if it is a product of the known primes.
    fn of_smooth(&self, n: &Integer) -> Option<Integer> {
        let word = n.abs().to_u64().filter(|&word| word != 0)?;
        let (mut rest, mut divisors) = (word >> word.trailing_zeros(), Vec::new());
        for known in &self.known[1..] {
            while rest.wrapping_mul(known.inverse) <= known.limit {
                rest = rest.wrapping_mul(known.inverse);
                divisors.push(&known.logarithm);
            }
        }
        let twos = &self.known[0].logarithm * i64::from(word.trailing_zeros());
        (rest == 1).then(|| divisors.into_iter().fold(twos, |sum, logarithm| sum + logarithm))
    }

    /// Multiplies `a` by known numbers until it is a fraction of two smooth ones near the root of `p`.
    fn logarithm(&self, a: &Integer, monitor: &Monitor) -> Result<Integer> {
        let (ring, p, mut random) = (&self.ring, self.ring.modulus(), Random::new(1));
        let (mut product, mut added, bound) = (a.clone(), Integer::ZERO, (p >> 1).isqrt());
        let mut draw = || {
            let (known, k) = (&self.known[random.below(self.known.len() as u64) as usize], random.bits(64));
            (ring.pow(&known.prime.into(), &k), to_double(&(k * &known.logarithm).modulo(&self.modulus)))
        };
        let jumps: Vec<_> = (0..8).map(|_| draw()).gather();
        loop {
            monitor.progress("index calculus: the last step", 0, 0)?;
            if let Some(fraction) = Rational::reconstruct(&product, p, &bound)
                && let Some(above) = self.of_smooth(fraction.numer())
                && let Some(below) = self.of_smooth(fraction.denom())
            {
                return Ok((above - below - added).modulo(&self.modulus));
            }
            let (factor, logarithm) = &jumps[random.below(8) as usize];
            (product, added) = (ring.mul(&product, factor), added + Integer::from(*logarithm));
        }
    }
}

fn summary(relations: usize, known: &[Known]) -> String {
    let (count, last) = (known.len(), known[known.len() - 1].prime);
    format!("    Index calculus: {relations} relations give the logarithms of {count} primes up to {last}.")
}
