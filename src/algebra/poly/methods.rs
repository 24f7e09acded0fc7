//! Each way to multiply, by name, for integers and for polynomials over Z.

use super::{PolyRing, by_hand, product_steps as tell};
use crate::algebra::integer::{pack, unpack};
use crate::algebra::monitor::checkpoint;
use crate::algebra::ring::{karatsuba, schoolbook};
use crate::algebra::{Error, Integer, Integers, Monitor, Result};

/// Schönhage and Strassen's method hands products of fewer bits than this to the ordinary multiplication.
const RECURSION_FROM_BITS: u64 = 1 << 12;

/// Steps show every operation of a product with up to this many coefficients.
const SHOWN_UP_TO: usize = 64;
/// The transform's primes hold coefficients of fewer bits than this; longer ones are packed into one integer.
const DIRECT_NTT_BELOW: u64 = 256;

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
    pub fn polynomials(
        self,
        ring: &PolyRing<Integers>,
        a: &[Integer],
        b: &[Integer],
        monitor: &Monitor,
    ) -> Result<Vec<Integer>> {
        let len = a.len() + b.len() - 1;
        // A coefficient of the product has fewer bits than this, with its sign.
        let slot = Integers::height(a) + Integers::height(b) + u64::from(a.len().min(b.len()).ilog2()) + 2;
        let is_shown = monitor.shows_steps() && len <= SHOWN_UP_TO;
        Ok(match self {
            Self::Schoolbook if is_shown => by_hand::schoolbook(ring, a, b, monitor),
            Self::Karatsuba if is_shown => by_hand::karatsuba(ring, a, b, monitor),
            Self::Ntt if is_shown && slot < 60 => by_hand::transforms(a, b, monitor)?,
            Self::Schoolbook => {
                monitor.step(|| tell::count("Schoolbook", a.len() * b.len(), a.len() * b.len()));
                schoolbook(&Integers, a, b)
            }
            Self::Karatsuba => {
                let count = std::cell::Cell::new(0);
                let base = |a: &[Integer], b: &[Integer]| {
                    count.set(count.get() + a.len() * b.len());
                    schoolbook(&Integers, a, b)
                };
                let product = karatsuba(&Integers, (a, b), 2, &base);
                monitor.step(|| tell::count("Karatsuba", count.get(), a.len() * b.len()));
                product
            }
            Self::Ntt if slot < DIRECT_NTT_BELOW => {
                monitor.step(|| tell::word_primes(len));
                Integers::ntt_product(a, b)
            }
            Self::Ntt | Self::SchonhageStrassen => {
                monitor.step(|| tell::kronecker(ring.variable(), slot));
                let slot = slot as usize;
                unpack(&self.integers(&pack(a, slot), &pack(b, slot), monitor)?, slot, len)
            }
        })
    }

    pub fn integers(self, a: &Integer, b: &Integer, monitor: &Monitor) -> Result<Integer> {
        // Decimal digits are what a student multiplies.
        let is_decimal = monitor.shows_steps() && a.bits() + b.bits() <= 3 * SHOWN_UP_TO as u64;
        let size = match self {
            _ if a.is_zero() || b.is_zero() => Integer::ZERO,
            Self::SchonhageStrassen => schonhage_strassen(&a.abs(), &b.abs(), monitor),
            Self::Ntt if !is_decimal => {
                monitor.step(|| tell::word_primes(a.limb_count() + b.limb_count() - 1));
                a.ntt_product(b).abs()
            }
            _ => {
                let base = if is_decimal { 10.into() } else { Integer::ONE << 64 };
                let [a, b] = [a, b].map(|n| n.abs().to_digits(&base));
                monitor.step(|| tell::digits(is_decimal));
                let digits = self.polynomials(&PolyRing::new(Integers).named("B"), &a, &b, monitor)?;
                let size = if is_decimal {
                    Integer::from_digits(digits.clone(), &base)
                } else {
                    carried(&digits, 64)
                };
                monitor.step(|| tell::carried(&digits, &size));
                size
            }
        };
        Ok(size.negated_if(a.is_negative() != b.is_negative()))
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
    monitor.step(|| tell::fermat_ring(len, piece, bits));
    let (ring, shift) = (Fermat { bits, modulus: (Integer::ONE << bits) + 1 }, 2 * bits / len);
    // The pieces of both number at most len + 1, so their product does not wrap around.
    let [left, right] = [a, b].map(|n| {
        let mut pieces = n.to_digits(&(Integer::ONE << piece));
        pieces.resize(len as usize, Integer::ZERO);
        let values = ring.transform(pieces.clone(), shift);
        monitor.step(|| tell::transformed(n, &pieces, &values));
        values
    });
    let multiply = |(x, y): (&Integer, &Integer)| match 2 * bits < RECURSION_FROM_BITS {
        true => x * y,
        false => schonhage_strassen(x, y, &monitor.quiet()),
    };
    let products: Vec<_> = left.iter().zip(&right).map(multiply).map(|n| ring.reduce(n)).collect();
    monitor.step(|| tell::pointwise(&products));
    let mut digits = ring.transform(products, shift);
    digits[1..].reverse();
    let digits: Vec<_> = digits.into_iter().map(|n| ring.reduce(n << (2 * bits - levels))).collect();
    let product = carried(&digits, piece);
    monitor.step(|| tell::transformed_back(&digits, piece, &product));
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn every_method_gives_the_product() {
        let (mut random, mut monitor) = (Random::new(19), Monitor::default());
        for ((_, method), steps) in
            Method::NAMES.into_iter().flat_map(|named| [(named, true), (named, false)])
        {
            monitor.show_steps(steps);
            for (left, right) in [(0, 5), (1, 1), (2, 3), (9, 20), (64, 64), (700, 9), (5000, 7000)] {
                let (a, b) = (random.signed(left), random.signed(right));
                assert_eq!(method.integers(&a, &b, &monitor), Ok(a * b));
                let [a, b] = [left, right]
                    .map(|bits| (0..=bits % 23).map(|_| random.signed(bits)).collect::<Vec<_>>());
                assert_eq!(
                    method.polynomials(&PolyRing::new(Integers), &a, &b, &monitor),
                    Ok(schoolbook(&Integers, &a, &b))
                );
            }
        }
        let (a, b) = (random.bits(1_500_000), random.bits(1_000_000));
        assert_eq!(Method::SchonhageStrassen.integers(&a, &b, &monitor), Ok(a * b));
    }
}
