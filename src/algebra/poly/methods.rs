//! Each way to multiply, by name, for integers and for polynomials over Z.

use crate::algebra::integer::{pack, unpack};
use crate::algebra::monitor::checkpoint;
use crate::algebra::ring::{karatsuba, schoolbook};
use crate::algebra::{Error, Integer, Integers, Monitor, Result};

/// Schönhage and Strassen's method hands products of fewer bits than this to the ordinary multiplication.
const RECURSION_FROM_BITS: u64 = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Schoolbook,
    Karatsuba,
    Ntt,
    SchonhageStrassen,
}

impl Method {
    const NAMES: [(&'static str, Self); 4] = [
        ("schoolbook", Self::Schoolbook),
        ("karatsuba", Self::Karatsuba),
        ("ntt", Self::Ntt),
        ("schonhage_strassen", Self::SchonhageStrassen),
    ];

    pub fn named(name: &str) -> Result<Self> {
        Error::choose("method", name, &Self::NAMES)
    }

    /// The product of two non-empty lists of coefficients.
    pub fn polynomials(self, a: &[Integer], b: &[Integer], monitor: &Monitor) -> Vec<Integer> {
        let (left, right) = (a.len(), b.len());
        match self {
            Self::Schoolbook => {
                monitor.step(|| format!("Schoolbook: {left} times {right} products of coefficients."));
                schoolbook(&Integers, a, b)
            }
            Self::Karatsuba => {
                let count = std::cell::Cell::new(0);
                let base = |a: &[Integer], b: &[Integer]| {
                    count.set(count.get() + a.len() * b.len());
                    schoolbook(&Integers, a, b)
                };
                let product = karatsuba(&Integers, (a, b), 2, &base);
                monitor.step(|| {
                    format!("Karatsuba: {} products of coefficients, not {}.", count.get(), left * right)
                });
                product
            }
            Self::Ntt => {
                monitor.step(|| {
                    format!(
                        "NTT: {} values modulo 50-bit primes, joined by Chinese remainders.",
                        left + right - 1
                    )
                });
                Integers::ntt_product(a, b)
            }
            Self::SchonhageStrassen => {
                let slot =
                    (Integers::height(a) + Integers::height(b) + u64::from(left.min(right).ilog2()) + 2)
                        as usize;
                monitor.step(|| {
                    format!("Kronecker's substitution x = 2^{slot} leaves one product of integers.")
                });
                unpack(&self.integers(&pack(a, slot), &pack(b, slot), monitor), slot, left + right - 1)
            }
        }
    }

    pub fn integers(self, a: &Integer, b: &Integer, monitor: &Monitor) -> Integer {
        let size = match self {
            _ if a.is_zero() || b.is_zero() => Integer::ZERO,
            Self::SchonhageStrassen => schonhage_strassen(&a.abs(), &b.abs(), monitor),
            _ => {
                monitor
                    .step(|| "The digits in base 2^64 are multiplied as coefficients, then carried.".into());
                let [a, b] = [a, b].map(|n| n.limbs().into_iter().map(Integer::from).collect::<Vec<_>>());
                carried(&self.polynomials(&a, &b, monitor), 64)
            }
        };
        size.negated_if(a.is_negative() != b.is_negative())
    }
}

/// The sum of `digits[i] * 2^(i * bits)`.
fn carried(digits: &[Integer], bits: u64) -> Integer {
    match digits {
        [] | [_] => digits.first().cloned().unwrap_or_default(),
        _ => {
            let (low, high) = digits.split_at(digits.len() / 2);
            (carried(high, bits) << (low.len() as u64 * bits)) + carried(low, bits)
        }
    }
}

/// The integers modulo `2^bits + 1`, where 2 is a root of unity of order `2 * bits`.
struct Fermat {
    bits: u64,
    modulus: Integer,
}

impl Fermat {
    /// The residue of `n`, without a division: `2^bits` is -1.
    fn reduce(&self, mut n: Integer) -> Integer {
        while n.bits() > self.bits + 1 || n >= self.modulus {
            let upper = &n >> self.bits;
            n = n - (&upper << self.bits) - upper;
        }
        while n.is_negative() {
            n += &self.modulus;
        }
        n
    }

    /// The transform whose root is `2^shift`; every product by a root is a shift.
    fn transform(&self, data: Vec<Integer>, shift: u64) -> Vec<Integer> {
        if data.len() == 1 {
            return data;
        }
        checkpoint();
        let half =
            |start: usize| self.transform(data.iter().skip(start).step_by(2).cloned().collect(), 2 * shift);
        let (even, odd) = (half(0), half(1));
        let turned: Vec<_> = odd.iter().zip(0..).map(|(n, k)| n << (k * shift)).collect();
        let pairs = || even.iter().zip(&turned);
        pairs().map(|(a, b)| a + b).chain(pairs().map(|(a, b)| a - b)).map(|n| self.reduce(n)).collect()
    }
}

fn schonhage_strassen(a: &Integer, b: &Integer, monitor: &Monitor) -> Integer {
    let total = a.bits() + b.bits();
    let levels = u64::from(total.max(4).ilog2() / 2);
    let (len, piece) = (1 << levels, total.div_ceil(1 << levels).max(1));
    let bits = (2 * piece + levels + 1).next_multiple_of(len / 2);
    monitor.step(|| {
        format!(
            "Schönhage-Strassen: {len} pieces of {piece} bits, transformed modulo 2^{bits}+1 by shifts \
             alone."
        )
    });
    let (ring, shift) = (Fermat { bits, modulus: (Integer::ONE << bits) + 1 }, 2 * bits / len);
    // The pieces of both number at most len + 1, so their product does not wrap around.
    let [left, right] = [a, b].map(|n| {
        let mut pieces = n.to_digits(&(Integer::ONE << piece));
        pieces.resize(len as usize, Integer::ZERO);
        ring.transform(pieces, shift)
    });
    let multiply = |(x, y): (&Integer, &Integer)| match 2 * bits < RECURSION_FROM_BITS {
        true => x * y,
        false => schonhage_strassen(x, y, &monitor.quiet()),
    };
    let mut digits =
        ring.transform(left.iter().zip(&right).map(multiply).map(|n| ring.reduce(n)).collect(), shift);
    digits[1..].reverse();
    carried(&digits.into_iter().map(|n| ring.reduce(n << (2 * bits - levels))).collect::<Vec<_>>(), piece)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn every_method_gives_the_product() {
        let (mut random, monitor) = (Random::new(19), Monitor::default());
        for (_, method) in Method::NAMES {
            for (left, right) in [(0, 5), (1, 1), (2, 3), (64, 64), (700, 9), (5000, 7000)] {
                let (a, b) = (random.signed(left), random.signed(right));
                assert_eq!(method.integers(&a, &b, &monitor), a * b);
                let [a, b] = [left, right]
                    .map(|bits| (0..=bits % 23).map(|_| random.signed(bits)).collect::<Vec<_>>());
                assert_eq!(method.polynomials(&a, &b, &monitor), schoolbook(&Integers, &a, &b));
            }
        }
        let (a, b) = (random.bits(1_500_000), random.bits(1_000_000));
        assert_eq!(Method::SchonhageStrassen.integers(&a, &b, &monitor), a * b);
    }
}
