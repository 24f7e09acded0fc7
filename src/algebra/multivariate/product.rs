//! Products of sparse polynomials: the choice of a method, the schoolbook ones and Kronecker's.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;

use super::chunks::{self, InRing, Narrow, Sums, Wide, WordSums};
use super::packing::{Fields, KeyHasher, Packing, Radix, Words};
use super::simplex::Simplex;
use super::sparse::{check_terms, total};
use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Integer, Result};

/// With fewer products of terms than this, choosing a method costs more than it can save.
const PLAIN_PRODUCTS: usize = 2048;
/// Estimated nanoseconds for each word of a dense product.
pub(super) const KRONECKER_COST: f64 = 40.0;

pub(super) fn exponent_overflow() -> Error {
    Error::invalid("an exponent would be over the limit of 2^63-1")
}

/// The bits of the largest word.
pub(super) fn height(words: &[i64]) -> u32 {
    u64::BITS - words.iter().fold(0, |all, word| all | word.unsigned_abs()).leading_zeros()
}

impl<R: Coefficients> MPolyRing<R> {
    /// The coefficients as words, if they all are.
    pub(super) fn words(&self, f: &MPoly<R>) -> Option<Vec<i64>> {
        let mut words = Vec::with_capacity(f.len());
        for c in f.coefficients() {
            words.push(self.base().word(c)?);
        }
        Some(words)
    }

    /// Estimated nanoseconds for one product of terms, with a result of `bits` bits.
    pub(super) fn term_cost(are_words: bool, bits: u64) -> f64 {
        if are_words { 1.2 } else { 20.0 + bits as f64 / 8.0 }
    }

    /// `a * b`, refused if it would be too large.
    ///
    /// Cost: `n^2`, for n terms.
    pub fn product(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<MPoly<R>> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if a.is_empty() {
            return Ok(a.clone());
        }
        let degrees: Vec<u64> = a.degrees().iter().zip(b.degrees()).map(|(a, b)| a + b).collect();
        if degrees.iter().any(|&degree| degree >> 63 != 0) {
            return Err(exponent_overflow());
        }
        let bits = self.base().product_bits(a.coefficients(), b.coefficients());
        if a.len() == 1 {
            Limit::Bits
                .check(self.base().height(a.coefficients()).saturating_mul(b.len() as u64).max(bits))?;
            return Ok(self.times(b, a.leading()).map_monomials(|monomial| {
                monomial.iter_mut().zip(a.monomial(0)).for_each(|(e, shift)| *e += shift);
            }));
        }
        let Some(radix) = Radix::fitting(&degrees) else { return self.hash_product(a, b, &degrees, bits) };
        let words = self.words(a).and_then(|left| Some([left, self.words(b)?]));
        let by_terms = (a.len() * b.len()) as f64 * Self::term_cost(words.is_some(), bits);
        if by_terms >= 8.0 * PLAIN_PRODUCTS as f64
            && let Some(product) = self.dense_product(a, b, (&degrees, &radix), bits, by_terms)?
        {
            return Ok(product);
        }
        let operands = ([a, b], &radix, bits);
        match words {
            Some(words) if height(&words[0]) + height(&words[1]) + a.len().ilog2() < 126 => {
                self.by_chunks(&Narrow, operands, words, |sum| self.base().integer(&Narrow::value(sum)))
            }
            Some(words) => {
                self.by_chunks(&Wide, operands, words, |sum| self.base().integer(&Wide::value(sum)))
            }
            None => self.by_chunks(
                &InRing(self.base()),
                operands,
                [a, b].map(|f| f.coefficients().to_vec()),
                |sum| sum,
            ),
        }
    }

    fn by_chunks<S: Sums>(
        &self,
        sums: &S,
        ([a, b], radix, bits): ([&MPoly<R>; 2], &Radix, u64),
        [left, right]: [Vec<S::Factor>; 2],
        value: impl Fn(S::Sum) -> R::Elem,
    ) -> Result<MPoly<R>> {
        let (products, mut reader) = (a.len() * b.len(), radix.reader());
        let mut product = MPoly::with_room(a.vars(), products.min(4 * b.len()));
        let terms = [(&radix.numbers(a)[..], left), (&radix.numbers(b)[..], right)];
        chunks::product(sums, terms, radix.chunk_width(products), &mut |number, sum| {
            let c = value(sum);
            if !self.base().is_zero(&c) {
                product.push(reader.digits(number).iter().copied(), c);
            }
            check_terms(product.len(), a.vars())?;
            Limit::Bits.check(bits.saturating_mul(product.len() as u64))
        })?;
        Ok(product)
    }

    /// The product by a method for dense input, if one should take less than `by_terms`.
    fn dense_product(
        &self,
        a: &MPoly<R>,
        b: &MPoly<R>,
        (degrees, radix): (&[u64], &Radix),
        bits: u64,
        by_terms: f64,
    ) -> Result<Option<MPoly<R>>> {
        if let Some(product) = self.homogeneous_product(a, b, degrees)? {
            return Ok(Some(product));
        }
        let words = (bits / 64 + 1) as f64;
        let length = radix.number(a.monomial(0)) + radix.number(b.monomial(0)) + 1;
        let fits = Limit::Degree.check(length).and(Limit::Bits.check(length.saturating_mul(bits))).is_ok();
        let by_kronecker = if fits { length as f64 * words * KRONECKER_COST } else { f64::INFINITY };
        let simplex = Simplex::new(degrees, a.total_degree().saturating_add(b.total_degree()));
        let over_integers = if self.base().characteristic().is_zero() { bits } else { 2 * bits + 12 };
        if simplex.cost(over_integers) < by_terms.min(by_kronecker)
            && let Some(product) = R::simplex_product(self.base(), &simplex, a, b, bits)
        {
            return product.map(Some);
        }
        Ok((by_kronecker < by_terms).then(|| self.kronecker_product(a, b, radix)))
    }

    /// In homogeneous polynomials the last variable follows from the others, and can be left out.
    fn homogeneous_product(&self, a: &MPoly<R>, b: &MPoly<R>, degrees: &[u64]) -> Result<Option<MPoly<R>>> {
        let degree_of = |f: &MPoly<R>| {
            let degree = total(f.monomial(0));
            (degree >> 62 == 0 && f.terms().all(|(monomial, _)| total(monomial) == degree)).then_some(degree)
        };
        let last = degrees.iter().rposition(|&degree| degree > 0);
        let (Some(m), Some(n), Some(last)) = (degree_of(a), degree_of(b), last) else { return Ok(None) };
        let without = |f: &MPoly<R>| f.clone().map_monomials(|monomial| monomial[last] = 0);
        let product = self.product(&without(a), &without(b))?;
        Ok(Some(product.map_monomials(|monomial| monomial[last] = m + n - total(monomial))))
    }

    pub(super) fn kronecker_product(&self, a: &MPoly<R>, b: &MPoly<R>, radix: &Radix) -> MPoly<R> {
        let ring = self.base();
        radix.expand(ring, ring.poly_mul(&radix.flatten(ring, a), &radix.flatten(ring, b)))
    }

    pub(super) fn hash_product(
        &self,
        a: &MPoly<R>,
        b: &MPoly<R>,
        degrees: &[u64],
        bits: u64,
    ) -> Result<MPoly<R>> {
        match Fields::fitting(degrees) {
            Some(fields) => self.accumulate(a, b, &fields, bits),
            None => self.accumulate(a, b, &Words::new(degrees), bits),
        }
    }

    fn accumulate<P: Packing>(&self, a: &MPoly<R>, b: &MPoly<R>, packing: &P, bits: u64) -> Result<MPoly<R>> {
        let ring = self.base();
        let keys: Vec<P::Key> = b.terms().map(|(monomial, _)| packing.pack(monomial)).collect();
        let mut sums = HashMap::<P::Key, R::Elem, BuildHasherDefault<KeyHasher>>::default();
        for (monomial, factor) in a.terms() {
            checkpoint();
            // The table takes about twice the room of the polynomial.
            check_terms(2 * sums.len(), a.vars())?;
            Limit::Bits.check(bits.saturating_mul(sums.len() as u64))?;
            let row = packing.pack(monomial);
            for (key, c) in keys.iter().zip(b.coefficients()) {
                let term = ring.mul(factor, c);
                sums.entry(P::multiply(&row, key))
                    .and_modify(|sum| *sum = ring.add(sum, &term))
                    .or_insert(term);
            }
        }
        let mut terms: Vec<_> = sums.into_iter().filter(|(_, c)| !ring.is_zero(c)).collect();
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut product = MPoly::zero(a.vars());
        for (key, c) in terms {
            product.push(packing.unpack(&key), c);
        }
        Ok(product)
    }

    /// Refuses `a^exponent` if a bound on its size is over the limits.
    pub fn check_power(&self, a: &MPoly<R>, exponent: u64) -> Result<()> {
        let (degrees, n) = (a.degrees(), exponent as f64);
        if degrees.iter().any(|&degree| degree.saturating_mul(exponent) >> 63 != 0) {
            return Err(exponent_overflow());
        }
        let choose = |top: f64, k: usize| (1..=k).map(|j| (top + j as f64) / j as f64).product::<f64>();
        let in_box: f64 = degrees.iter().map(|&degree| degree as f64 * n + 1.0).product();
        let in_simplex = choose(a.total_degree() as f64 * n, a.active().len());
        let terms = choose(n, a.len().saturating_sub(1)).min(in_box).min(in_simplex).round();
        let bits = self.base().power_bits(a.coefficients(), exponent);
        let fits = Limit::Degree.check(terms as u64).and_then(|()| Limit::Bits.check((terms * bits) as u64));
        fits.map_err(|error| Error::invalid(format!("{error}; powmod takes powers modulo a polynomial")))
    }

    pub fn power(&self, a: &MPoly<R>, exponent: u64) -> Result<MPoly<R>> {
        self.check_power(a, exponent)?;
        if a.len() == 1 {
            let c = self.base().pow(a.leading(), &Integer::from(exponent));
            return Ok(self.term(a.monomial(0).iter().map(|e| e * exponent), c));
        }
        if let Some(power) = R::quick_power(a, exponent) {
            return Ok(power);
        }
        let mut power = self.constant(self.base().one());
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, a)?;
            }
        }
        Ok(power)
    }
}
