//! A list of fractions from its images modulo many primes, when no bound on their size is known.

use std::cmp::Ordering;

use crate::algebra::integer::Divisor;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::Basis;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Rational, Result, parallel};

/// The widest primes that the vector kernels multiply by.
const PRIME_BITS: u32 = 62;
/// Fractions must be this many bits shorter than the modulus allows, which few wrong ones are.
const MARGIN: u64 = 12;
/// From this many primes on, the next ones are spread over threads.
const PARALLEL_FROM: usize = 16;

/// The image of the list modulo a prime, or nothing if the prime is unfit.
pub type Image<'a> = &'a (dyn Fn(WordRing) -> Option<Vec<u64>> + Sync);

/// Offers numerators over a positive denominator to `accept` until it proves them right, and returns them.
///
/// Finitely many primes may give a wrong image. Its length must then differ from a right image's, which
/// compares with it as `lucky`.
pub fn lift_fractions(
    image: Image,
    lucky: Ordering,
    accept: &mut dyn FnMut(&[Integer], &Integer) -> Result<bool>,
) -> Result<(Vec<Integer>, Integer)> {
    let (mut candidates, mut primes, mut images) =
        (WordRing::primes(PRIME_BITS), Vec::new(), Vec::<Vec<u64>>::new());
    loop {
        let batch: Vec<_> = candidates.by_ref().take(1 + primes.len() / 2).collect();
        let found = parallel::map(primes.len() >= PARALLEL_FROM, batch, |prime| {
            checkpoint();
            Some((prime, image(prime)?))
        });
        for (prime, found) in found.into_iter().flatten() {
            match images.first().map_or(lucky, |known| found.len().cmp(&known.len())) {
                Ordering::Equal => {}
                order if order == lucky => (primes, images) = (Vec::new(), Vec::new()),
                _ => continue,
            }
            primes.push(prime);
            images.push(found);
        }
        let Some(len) = images.first().map(Vec::len) else { continue };
        Limit::Bits.check(16 * primes.len() as u128 * len as u128)?;
        let basis = Basis::of_primes(&primes);
        let (modulus, bound) = (Divisor::new(basis.modulus().clone()), basis.modulus().isqrt() >> MARGIN);
        let rebuilt = |count: usize| {
            let residues: Vec<_> =
                (0..count).map(|i| basis.combine(images.iter().map(|image| image[i]))).collect();
            Rational::reconstruct_all(&residues, &modulus, &bound)
        };
        if let Some((numers, denom)) = rebuilt(len.min(2)).and_then(|_| rebuilt(len))
            && accept(&numers, &denom)?
        {
            return Ok((numers, denom));
        }
    }
}
