//! The multiplier, the factor base and the sizes that suit a number.

use crate::algebra::Integer;
use crate::algebra::kernel::word::{Modulus, inverse_mod_word};
use crate::algebra::primes::sieve::primes_below;

/// For a number of so many bits: the primes of the factor base, and the base 2 logarithm of the length of
/// the sieve. The counts are interpolated between rows.
const SIZES: [(u64, usize, u32); 13] = [
    (64, 50, 12),
    (80, 70, 13),
    (100, 130, 14),
    (120, 280, 15),
    (140, 600, 15),
    (160, 1200, 15),
    (180, 2300, 15),
    (200, 4200, 15),
    (220, 8000, 16),
    (240, 14_000, 16),
    (260, 24_000, 17),
    (300, 50_000, 18),
    (340, 80_000, 19),
];
/// A large prime may be this many times the largest of the base.
const LARGE_PRIME_RATIO: u64 = 120;

/// The primes modulo which `k n` is a square, where `k n` is 1 modulo 8. Place 0 holds 1 for the sign.
pub(super) struct FactorBase {
    pub multiple: Integer,
    pub primes: Vec<u32>,
    /// A square root of the multiple modulo each prime.
    pub roots: Vec<u32>,
    /// An odd `p` divides `m` exactly when `m * inverse`, modulo 2^32, is at most `limit`.
    pub inverses: Vec<u32>,
    pub limits: Vec<u32>,
    pub logs: Vec<u8>,
    pub sieve_len: usize,
    pub large_below: u64,
}

/// A square root modulo an odd prime, by Tonelli and Shanks.
fn square_root(a: u64, p: &Modulus) -> Option<u64> {
    let (order, twos) = (p.get() - 1, (p.get() - 1).trailing_zeros());
    let mut root = p.pow(a, &[(order >> twos).div_ceil(2)]);
    let mut error = p.pow(a, &[order >> twos]);
    if error <= 1 {
        return Some(root);
    }
    if p.pow(error, &[1 << (twos - 1)]) != 1 {
        return None;
    }
    let mut unity = p.pow((2..).find(|&g| p.pow(g, &[order / 2]) == order)?, &[order >> twos]);
    for level in (0..twos - 1).rev() {
        let square = p.mul(unity, unity);
        if p.pow(error, &[1 << level]) != 1 {
            (root, error) = (p.mul(root, unity), p.mul(error, square));
        }
        unity = square;
    }
    Some(root)
}

/// Knuth and Schroeppel's choice: the multiplier that gives the small primes the largest expected share.
fn multiplier(n: &Integer) -> u64 {
    let residues: Vec<_> = primes_below(3 * n.bits() as usize)[1..]
        .iter()
        .map(|&p| Modulus::new(p.into()))
        .map(|p| (n.reduce_by(&p), p))
        .collect();
    let score = |k: u64| {
        let share = |(residue, p): &(u64, Modulus)| {
            let size = p.get() as f64;
            match p.pow(p.mul(k, *residue), &[p.get() / 2]) {
                0 => size.ln() / size,
                1 => 2.0 * size.ln() / (size - 1.0),
                _ => 0.0,
            }
        };
        residues.iter().map(share).sum::<f64>() - (k as f64).ln() / 2.0
    };
    let candidates = (n.mod_word(8)..n.bits())
        .step_by(8)
        .filter(|k| [9, 25, 49, 121, 169, 289].iter().all(|square| k % square != 0));
    candidates.map(|k| (score(k), k)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(n.mod_word(8), |(_, k)| k)
}

impl FactorBase {
    /// Fails with a prime of the base that divides `n`.
    pub(super) fn new(n: &Integer) -> Result<Self, Integer> {
        let row = SIZES.iter().rposition(|row| row.0 <= n.bits()).unwrap_or(0).min(SIZES.len() - 2);
        let ((low_bits, low, log_len), (high_bits, high, _)) = (SIZES[row], SIZES[row + 1]);
        let count =
            low + (high - low) * n.bits().saturating_sub(low_bits) as usize / (high_bits - low_bits) as usize;
        let (k, mut primes, mut roots) = (multiplier(n), vec![1, 2], vec![0, 0]);
        for p in primes_below(40 * count).into_iter().skip(1) {
            let modulus = Modulus::new(p.into());
            let residue = n.reduce_by(&modulus);
            if residue == 0 {
                return Err(p.into());
            }
            if let Some(root) = square_root(modulus.mul(k, residue), &modulus) {
                primes.push(p);
                roots.push(root as u32);
            }
            if primes.len() == count {
                break;
            }
        }
        let largest = u64::from(primes[primes.len() - 1]);
        Ok(Self {
            multiple: n * Integer::from(k),
            inverses: primes.iter().map(|&p| inverse_mod_word(p.into()) as u32).collect(),
            limits: primes.iter().map(|p| u32::MAX / p).collect(),
            logs: primes.iter().map(|&p| f64::from(p).log2().round() as u8).collect(),
            sieve_len: 1 << log_len,
            large_below: largest * LARGE_PRIME_RATIO.min(largest / 16),
            primes,
            roots,
        })
    }
}
