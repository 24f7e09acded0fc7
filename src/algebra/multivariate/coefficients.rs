//! What sparse polynomials ask of their coefficients: the faster ways have defaults that decline.

use super::simplex::Simplex;
use super::{MPoly, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Result, Ring};

pub trait Coefficients: Ring + 'static {
    /// Fails if there are zero divisors, which gcds and fractions cannot bear.
    fn require_domain(&self) -> Result<()>;

    /// The gcd of elements that are not all zero.
    fn content<'a>(&self, elements: impl Iterator<Item = &'a Self::Elem>) -> Self::Elem;

    /// The unit that takes `a` to its usual associate: 1 in a field, and positive in Z.
    fn normalizer(&self, a: &Self::Elem) -> Result<Self::Elem>;

    /// An integer whose image is `a`, if every element has one.
    fn lift(&self, _a: &Self::Elem) -> Option<Integer> {
        None
    }

    /// A word whose image is `a`, if there is one.
    fn word(&self, _a: &Self::Elem) -> Option<i64> {
        None
    }

    /// The most bits that one of the elements takes.
    fn height(&self, elements: &[Self::Elem]) -> u64;

    /// A bound on the bits of a coefficient in the product of polynomials with these coefficients.
    fn product_bits(&self, a: &[Self::Elem], _b: &[Self::Elem]) -> u64 {
        self.height(a)
    }

    /// A bound on the bits of a coefficient in a power.
    fn power_bits(&self, a: &[Self::Elem], _exponent: u64) -> f64 {
        self.height(a) as f64
    }

    fn dense_gcd(&self, a: &Poly<Self>, b: &Poly<Self>, monitor: &Monitor) -> Result<Poly<Self>>;

    fn dense_resultant(&self, a: &Poly<Self>, b: &Poly<Self>, monitor: &Monitor) -> Result<Self::Elem>;

    /// `a / b`, if `b` divides `a`.
    fn dense_quotient(&self, a: &Poly<Self>, b: &Poly<Self>) -> Option<Poly<Self>> {
        PolyRing::new(self.clone()).try_divide(a, b)
    }

    /// The gcd of primitive polynomials in the same variables, unless no modular method applies.
    fn modular_gcd(_: &MPolyRing<Self>, _: &MPoly<Self>, _: &MPoly<Self>) -> Result<Option<MPoly<Self>>> {
        Ok(None)
    }

    /// The product by evaluation on a simplex, if it applies.
    fn simplex_product(
        _: &Self,
        _: &Simplex,
        _: &MPoly<Self>,
        _: &MPoly<Self>,
        _bits: u64,
    ) -> Option<Result<MPoly<Self>>> {
        None
    }

    /// A power by a quicker way than squaring, if one applies.
    fn quick_power(_: &MPoly<Self>, _exponent: u64) -> Option<MPoly<Self>> {
        None
    }
}

impl Coefficients for Integers {
    fn require_domain(&self) -> Result<()> {
        Ok(())
    }

    fn content<'a>(&self, elements: impl Iterator<Item = &'a Integer>) -> Integer {
        let mut gcd = Integer::ZERO;
        for element in elements {
            gcd = gcd.gcd(element);
            if gcd.is_one() {
                break;
            }
        }
        gcd
    }

    fn normalizer(&self, a: &Integer) -> Result<Integer> {
        Ok(Integer::ONE.negated_if(a.is_negative()))
    }

    fn lift(&self, a: &Integer) -> Option<Integer> {
        Some(a.clone())
    }

    #[inline]
    fn word(&self, a: &Integer) -> Option<i64> {
        a.to_i64()
    }

    fn quick_power(f: &MPoly<Self>, exponent: u64) -> Option<MPoly<Self>> {
        super::power::by_recurrence(f, exponent)
    }

    fn height(&self, elements: &[Integer]) -> u64 {
        elements.iter().map(Integer::bits).max().unwrap_or(0)
    }

    fn product_bits(&self, a: &[Integer], b: &[Integer]) -> u64 {
        self.height(a) + self.height(b) + u64::from(a.len().min(b.len()).next_power_of_two().ilog2())
    }

    fn power_bits(&self, a: &[Integer], exponent: u64) -> f64 {
        a.iter().map(Integer::abs).sum::<Integer>().max(Integer::ONE).log2() * exponent as f64
    }

    fn dense_gcd(&self, a: &Poly<Self>, b: &Poly<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        PolyRing::new(Integers).integer_gcd(a, b, monitor)
    }

    fn dense_resultant(&self, a: &Poly<Self>, b: &Poly<Self>, monitor: &Monitor) -> Result<Integer> {
        PolyRing::new(Integers).integer_resultant(a, b, monitor)
    }

    fn dense_quotient(&self, a: &Poly<Self>, b: &Poly<Self>) -> Option<Poly<Self>> {
        PolyRing::new(Integers).divide_exactly(a, b)
    }

    fn modular_gcd(ring: &MPolyRing<Self>, a: &MPoly<Self>, b: &MPoly<Self>) -> Result<Option<MPoly<Self>>> {
        ring.gcd_by_primes(a, b)
    }

    fn simplex_product(
        _: &Self,
        simplex: &Simplex,
        a: &MPoly<Self>,
        b: &MPoly<Self>,
        bits: u64,
    ) -> Option<Result<MPoly<Self>>> {
        simplex.product(a, b, bits)
    }
}

impl<F: FiniteField> Coefficients for F {
    fn require_domain(&self) -> Result<()> {
        self.require_field()
    }

    fn content<'a>(&self, _: impl Iterator<Item = &'a F::Elem>) -> F::Elem {
        self.one()
    }

    fn normalizer(&self, a: &F::Elem) -> Result<F::Elem> {
        self.inverse(a)
    }

    fn lift(&self, a: &F::Elem) -> Option<Integer> {
        (self.degree() == 1).then(|| self.sort_key(a))
    }

    #[inline]
    fn word(&self, a: &F::Elem) -> Option<i64> {
        self.lift(a)?.to_i64()
    }

    fn height(&self, _: &[F::Elem]) -> u64 {
        self.characteristic().bits() * self.degree() as u64
    }

    fn dense_gcd(&self, a: &Poly<F>, b: &Poly<F>, _: &Monitor) -> Result<Poly<F>> {
        PolyRing::new(self.clone()).gcd(a, b)
    }

    fn dense_resultant(&self, a: &Poly<F>, b: &Poly<F>, _: &Monitor) -> Result<F::Elem> {
        PolyRing::new(self.clone()).resultant(a, b)
    }

    fn modular_gcd(ring: &MPolyRing<F>, a: &MPoly<F>, b: &MPoly<F>) -> Result<Option<MPoly<F>>> {
        ring.gcd_by_points(a, b)
    }

    /// By way of Z.
    fn simplex_product(
        field: &F,
        simplex: &Simplex,
        a: &MPoly<F>,
        b: &MPoly<F>,
        _: u64,
    ) -> Option<Result<MPoly<F>>> {
        field.lift(a.leading())?;
        let [a, b] = [a, b].map(|f| f.map(&Integers, |c| field.sort_key(c)));
        let product = simplex.product(&a, &b, Integers.product_bits(a.coefficients(), b.coefficients()))?;
        Some(product.map(|product| product.map(field, |c| field.integer(c))))
    }
}
