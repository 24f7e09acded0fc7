//! Small fields, by tables of logarithms. Elements are their indices.

use super::element::{Arithmetic, Element};
use crate::algebra::Integer;
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::ring::power;

pub(super) struct Tables {
    /// The order of the group of units.
    order: u32,
    /// The logarithm of zero is taken as `2 * order`, which sends every product by it past the powers.
    logs: Vec<u32>,
    /// Two periods of the powers of a primitive element, then zeros.
    powers: Vec<u16>,
    /// Zech's logarithms, of `1 + g^k`, for two periods; none in characteristic 2, where sums are xors.
    zech: Vec<u32>,
}

impl Tables {
    pub(super) fn new(arithmetic: &dyn Arithmetic, size: u64) -> Self {
        let (order, one) = (size - 1, Element::word(1));
        let primes = prime_divisors(order);
        let pow = |a: &Element, exponent: u64| {
            power(a, &exponent.into(), || one.clone(), |x, y| arithmetic.mul(x, y))
        };
        let generator =
            (1..size).map(Element::word).find(|a| primes.iter().all(|p| pow(a, order / p) != one));
        let generator = generator.expect("the units of a finite field form a cyclic group");
        let period: Vec<Element> =
            std::iter::successors(Some(one.clone()), |a| Some(arithmetic.mul(a, &generator)))
                .take(order as usize)
                .collect();
        let mut logs = vec![2 * order as u32; size as usize];
        period.iter().zip(0..).for_each(|(a, log)| logs[a.low() as usize] = log);
        let mut powers = period.iter().map(|a| a.low() as u16).collect::<Vec<_>>().repeat(2);
        powers.resize(4 * order as usize + 1, 0);
        let sums = period
            .iter()
            .filter(|_| size % 2 == 1)
            .map(|a| logs[arithmetic.add(a, &one, false).low() as usize]);
        Self { order: order as u32, zech: sums.collect::<Vec<_>>().repeat(2), logs, powers }
    }

    #[inline]
    fn power(&self, log: u32) -> u64 {
        self.powers[log as usize].into()
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.zech.is_empty() || a == 0 || b == 0 {
            return a ^ b;
        }
        let (a, b) = (self.logs[a as usize], self.logs[b as usize]);
        self.power(a + self.zech[(b + self.order - a) as usize])
    }

    #[inline]
    pub(super) fn neg(&self, a: u64) -> u64 {
        if self.zech.is_empty() { a } else { self.power(self.logs[a as usize] + self.order / 2) }
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        self.power(self.logs[a as usize] + self.logs[b as usize])
    }

    /// For a non-zero element.
    pub(super) fn inverse(&self, a: u64) -> u64 {
        self.power(self.order - self.logs[a as usize])
    }

    /// For a non-zero element.
    pub(super) fn pow(&self, a: u64, exponent: &Integer) -> u64 {
        let order = u64::from(self.order);
        self.power((u64::from(self.logs[a as usize]) * exponent.mod_word(order) % order) as u32)
    }
}
