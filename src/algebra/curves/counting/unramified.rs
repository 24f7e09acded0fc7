//! The p-adic lift of GF(p^n), to a chosen number of digits.
//!
//! Its modulus is the lift of the field's whose roots are roots of unity (Teichmueller's), so Frobenius's map
//! `s` sends `a(x)` to `a(x^p)`.

use std::cell::OnceCell;

use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{FiniteField, Integer, Integers, Result, Ring};

/// A polynomial in the generator. Its coefficients need not be reduced.
pub(super) type Element = Poly<Integers>;

/// The lift modulo one power of `p`.
pub(super) trait Level {
    /// The quotient and the remainder of `a(x^stride) + b c` by the modulus.
    fn divide(&self, a: &Element, stride: usize, factors: [&Element; 2]) -> [Element; 2];

    /// `a + b c`
    fn add_product(&self, a: &Element, factors: [&Element; 2]) -> Element {
        let [_, rest] = self.divide(a, 1, factors);
        rest
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.add_product(&Poly::zero(), [a, b])
    }
}

impl<R: FiniteField> Level for QuotientRing<R> {
    fn divide(&self, a: &Element, stride: usize, [b, c]: [&Element; 2]) -> [Element; 2] {
        let (ring, base) = (self.ring(), self.ring().base());
        let product = ring.mul(&ring.reduce(b), &ring.reduce(c));
        let len = product.len().max(a.degree() * stride + 1);
        let mut sum = ring.padded(product, len);
        for (term, c) in sum.iter_mut().step_by(stride).zip(a.coefficients()) {
            *term = base.add(term, &base.integer(c));
        }
        let (quotient, rest) = self.div_rem(ring.poly(sum));
        [quotient, rest].map(|f| PolyRing::new(Integers).map(&f, |c| base.index(c)))
    }
}

pub(super) struct Unramified<'a> {
    field: &'a GaloisField,
    pub p: usize,
    pub ring: PolyRing<Integers>,
    modulus: Element,
    /// By their numbers of digits. Each is made once the modulus is known that far.
    levels: Vec<OnceCell<Box<dyn Level>>>,
    /// The residue field, and in it the p-th roots of the first powers of the generator.
    residues: QuotientRing<WordRing>,
    roots: Vec<Poly<WordRing>>,
}

/// The digits known before and after each step of Newton's method, from 1 to `digits`.
pub(super) fn doublings(digits: usize) -> Vec<(usize, usize)> {
    let mut steps = if digits > 1 { doublings(digits.div_ceil(2)) } else { return Vec::new() };
    steps.push((digits.div_ceil(2), digits));
    steps
}

impl<'a> Unramified<'a> {
    pub(super) fn new(field: &'a GaloisField, p: usize, digits: usize) -> Result<Self> {
        let words = PolyRing::new(WordRing::new(p as u64));
        let residues = QuotientRing::new(&words, &words.reduce(field.modulus()))?;
        let root = field.pow(&field.generator(), &field.size().div_exact(&p.into()));
        let (root, mut roots) = (words.reduce(&field.coordinates(&root)), vec![words.one()]);
        for r in 1..p.min(field.degree()) {
            roots.push(residues.mul(&roots[r - 1], &root));
        }
        let (ring, levels) = (PolyRing::new(Integers), (0..=digits).map(|_| OnceCell::new()).collect());
        let mut lift = Self { field, p, ring, modulus: field.modulus().clone(), levels, residues, roots };
        // If f(x^p) = Q f + p^k R, then f + p^k d divides its own image when s(d) - Q d + R = 0.
        for (known, next) in doublings(digits) {
            let [quotient, rest] = lift.new_level(next).divide(&lift.modulus, p, [&Poly::zero(); 2]);
            let factor = lift.at(next - known).mul(&quotient, &lift.ring.small(-1));
            let step = lift.solve(&factor, &lift.lowered(&rest, known), next - known);
            lift.modulus = lift.raised(&lift.modulus, &step, known);
        }
        Ok(lift)
    }

    pub(super) fn power(&self, digits: usize) -> Integer {
        Integer::from(self.p).pow(digits as u64)
    }

    /// A level of any number of digits. Past those of the lift it has no Frobenius's map.
    pub(super) fn new_level(&self, digits: usize) -> Box<dyn Level> {
        fn over<R: FiniteField>(base: R, modulus: &Element) -> Box<dyn Level> {
            let ring = PolyRing::new(base);
            Box::new(QuotientRing::new(&ring, &ring.reduce(modulus)).expect("the modulus is monic"))
        }
        let power = self.power(digits);
        match power.to_u64() {
            Some(word) => over(WordRing::new(word), &self.modulus),
            None => over(BigRing::new(power), &self.modulus),
        }
    }

    pub(super) fn at(&self, digits: usize) -> &dyn Level {
        &**self.levels[digits].get_or_init(|| self.new_level(digits))
    }

    /// `a/p^digits`, which must be exact.
    pub(super) fn lowered(&self, a: &Element, digits: usize) -> Element {
        let power = self.power(digits);
        self.ring.map(a, |c| c.div_exact(&power))
    }

    /// `a + p^digits b`
    pub(super) fn raised(&self, a: &Element, b: &Element, digits: usize) -> Element {
        let mut sum = a.clone();
        self.ring.add_multiple(&mut sum, b, &self.power(digits), 0);
        sum
    }

    /// `s(a) + b c`
    fn image_plus(&self, a: &Element, factors: [&Element; 2], digits: usize) -> Element {
        let [_, rest] = self.at(digits).divide(a, self.p, factors);
        rest
    }

    pub(super) fn frobenius(&self, a: &Element, digits: usize) -> Element {
        self.image_plus(a, [&Poly::zero(); 2], digits)
    }

    /// The inverse of a unit.
    pub(super) fn inverse(&self, a: &Element, digits: usize) -> Result<Element> {
        let residue = self.field.inverse(&self.field.evaluate(a.coefficients()))?;
        Ok(doublings(digits).into_iter().fold(self.field.coordinates(&residue), |inverse, (known, next)| {
            let error = self.lowered(&self.at(next).add_product(&self.ring.small(-1), [a, &inverse]), known);
            self.raised(&inverse, &self.at(next - known).mul(&error, &self.ring.neg(&inverse)), known)
        }))
    }

    /// The `d` with `s(d) + b d + c = 0`, where `p` divides `b`: by halves of its digits, after Harley.
    pub(super) fn solve(&self, b: &Element, c: &Element, digits: usize) -> Element {
        if digits == 1 {
            return self.negated_root(c);
        }
        checkpoint();
        let (half, power) = (digits.div_ceil(2), self.power(digits));
        let b = self.ring.map(b, |c| c.modulo(&power));
        let low = self.solve(&b, c, half);
        let rest = self.lowered(&self.ring.add(c, &self.image_plus(&low, [&b, &low], digits)), half);
        self.raised(&low, &self.solve(&b, &rest, digits - half), half)
    }

    /// The p-th root of `-a` modulo `p`. The root of `x^r A(x^p)` is `A(x)` times the root of `x^r`.
    fn negated_root(&self, a: &Element) -> Element {
        let (words, mut sum) = (self.residues.ring(), Poly::zero());
        for (r, root) in self.roots.iter().enumerate() {
            let part = a.coefficients().iter().skip(r).step_by(self.p).map(|c| words.base().integer(c));
            sum = words.sub(&sum, &words.mul(&words.poly(part.collect()), root));
        }
        self.ring.map(&self.residues.reduce(sum), |c| words.base().index(c))
    }

    /// The traces of the powers of the generator, which are the coefficients of `f'/f` in powers of `1/x`.
    pub(super) fn traces(&self, base: &BigRing) -> Vec<Integer> {
        let ring = PolyRing::new(base.clone());
        let (f, backwards) =
            (ring.reduce(&self.modulus), |f, len| ring.padded(f, len).into_iter().rev().collect::<Vec<_>>());
        let inverse = ring.inverse_series(&backwards(f.clone(), f.len()), &base.one(), f.degree());
        base.poly_mul(&backwards(ring.derivative(&f), f.degree()), &inverse)
    }
}
