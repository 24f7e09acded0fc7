//! The field Q(a) of an algebraic number `a`, inside the complex numbers.

use std::cmp::Ordering;

use super::fractions::lift_fractions;
use super::number::AlgebraicNumber;
use crate::algebra::ball::roots::Horner;
use crate::algebra::ball::{Ball, ComplexBall, settle};
use crate::algebra::integer::{pack, unpack};
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::matrix::{LinearAlgebra, Matrix};
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Field, Integer, Integers, Rational, Rationals, Result, Ring};

type IntegerPoly = Poly<Integers>;

/// The largest degree of a number field.
pub const MAX_DEGREE: usize = 256;

pub(super) fn check_degree(degree: usize) -> Result<()> {
    match degree > MAX_DEGREE {
        true => Err(Error::unsupported(format!(
            "a number field of degree {degree} is over the limit of {MAX_DEGREE}"
        ))),
        false => Ok(()),
    }
}

/// Q(a). Two fields are equal if their generators are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumberField {
    generator: AlgebraicNumber,
}

/// A polynomial in the generator, of lower degree than the field, over a positive denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq)]
pub struct FieldElement {
    numer: IntegerPoly,
    denom: Integer,
}

impl FieldElement {
    fn in_lowest_terms(numer: Vec<Integer>, denom: Integer) -> Self {
        let mut common = denom.abs();
        for c in &numer {
            if common.is_one() {
                break;
            }
            common = common.gcd(c);
        }
        let common = common.negated_if(denom.is_negative());
        let numer =
            if common.is_one() { numer } else { numer.iter().map(|c| c.div_exact(&common)).collect() };
        Self { numer: PolyRing::new(Integers).poly(numer), denom: denom.div_exact(&common) }
    }

    pub fn numer(&self) -> &IntegerPoly {
        &self.numer
    }

    pub fn denom(&self) -> &Integer {
        &self.denom
    }

    /// The coefficients of the powers of the generator, from the constant one up to the last that is not zero.
    pub fn coordinates(&self) -> Vec<Rational> {
        self.numer
            .coefficients()
            .iter()
            .map(|c| or_unwind(Rational::new(c.clone(), self.denom.clone())))
            .collect()
    }

    pub fn to_rational(&self) -> Option<Rational> {
        (self.numer.degree() == 0).then(|| self.coordinates().pop().unwrap_or(Rational::ZERO))
    }

    /// The image modulo a prime, unless the prime divides the denominator.
    pub(super) fn image(&self, ring: &PolyRing<WordRing>) -> Option<Poly<WordRing>> {
        let inverse = ring.base().try_inverse(&ring.base().integer(&self.denom))?;
        Some(ring.scaled(ring.reduce(&self.numer), &inverse))
    }

    /// A ball around the value when the generator is `at`, which may be any of its conjugates. It has
    /// `precision` bits of its larger part right.
    pub fn enclosure_at(&self, at: &AlgebraicNumber, precision: u64) -> ComplexBall {
        if let Some(x) = self.to_rational() {
            return ComplexBall::from_rational(&x, precision + 4);
        }
        let (horner, mut value) = (Horner::of_integers(self.numer.coefficients()), ComplexBall::UNKNOWN);
        or_unwind(settle("the value of an algebraic number", &mut |extra| {
            value = horner.evaluate(&at.enclosure(precision + extra), precision + extra);
            value.accuracy() > precision as i64 + 2
        }));
        value.div(&Ball::exact(self.denom.clone()).into(), precision + 8)
    }
}

/// The numerators over the least common denominator, and that denominator.
pub(super) fn cleared(elements: &[FieldElement]) -> (Vec<IntegerPoly>, Integer) {
    let denom = elements.iter().fold(Integer::ONE, |denom, a| denom.lcm(&a.denom));
    let scaled =
        |a: &FieldElement| PolyRing::new(Integers).scaled(a.numer.clone(), &denom.div_exact(&a.denom));
    (elements.iter().map(scaled).collect(), denom)
}

impl NumberField {
    /// Fails if the degree is past the limit.
    pub fn new(generator: AlgebraicNumber) -> Result<Self> {
        check_degree(generator.degree()).map(|()| Self { generator })
    }

    /// Q, whose generator is 0.
    pub fn rationals() -> Self {
        Self { generator: AlgebraicNumber::from_rational(&Rational::ZERO) }
    }

    pub fn generator(&self) -> &AlgebraicNumber {
        &self.generator
    }

    /// The minimal polynomial of the generator.
    pub fn modulus(&self) -> &IntegerPoly {
        self.generator.polynomial()
    }

    pub fn degree(&self) -> usize {
        self.generator.degree()
    }

    /// The generator, as an element.
    pub fn root(&self) -> FieldElement {
        self.fraction(vec![Integer::ZERO, Integer::ONE], Integer::ONE)
    }

    pub fn rational(&self, x: &Rational) -> FieldElement {
        FieldElement { numer: PolyRing::new(Integers).constant(x.numer().clone()), denom: x.denom().clone() }
    }

    /// The value at the generator of any polynomial, given from its constant coefficient up.
    pub fn element(&self, coefficients: &[Rational]) -> FieldElement {
        let (numer, denom) = Rational::common_denominator(coefficients);
        self.fraction(numer, denom)
    }

    /// The value at the generator of any integer polynomial, over a denominator that is not zero.
    pub fn fraction(&self, mut numer: Vec<Integer>, mut denom: Integer) -> FieldElement {
        let (modulus, degree) = (self.modulus().coefficients(), self.degree());
        while numer.pop_if(|top| top.is_zero()).is_some() {}
        if numer.len() > degree && !modulus[degree].is_one() {
            let scale = modulus[degree].pow((numer.len() - degree) as u64);
            Integers.scale(&mut numer, &scale);
            denom *= scale;
        }
        for start in (0..numer.len().saturating_sub(degree)).rev() {
            let digit = numer.pop().unwrap_or_default().div_exact(&modulus[degree]);
            for (target, c) in numer[start..].iter_mut().zip(modulus).filter(|(_, c)| !c.is_zero()) {
                *target -= c * &digit;
            }
        }
        FieldElement::in_lowest_terms(numer, denom)
    }

    /// A ball around an element, with `precision` bits of its larger part right.
    pub fn enclosure(&self, a: &FieldElement, precision: u64) -> ComplexBall {
        a.enclosure_at(&self.generator, precision)
    }

    /// The modulus modulo a prime, made monic, unless its degree drops.
    pub(super) fn local_modulus(&self, ring: &PolyRing<WordRing>) -> Option<Poly<WordRing>> {
        ring.monic(ring.reduce(self.modulus())).ok().filter(|image| image.degree() == self.degree())
    }

    /// `a / b` for a `b` that is not zero, modulo more and more primes until the product checks.
    fn quotient(&self, a: &FieldElement, b: &FieldElement) -> Result<FieldElement> {
        if let Some(x) = b.to_rational() {
            return Ok(self.mul(a, &self.rational(&x.inverse()?)));
        }
        let image = |prime| {
            let ring = PolyRing::new(prime);
            let modulus = self.local_modulus(&ring)?;
            let product = ring.mul(&a.image(&ring)?, &ring.inverse_mod(&b.image(&ring)?, &modulus).ok()?);
            Some(ring.padded(ring.rem(&product, &modulus).ok()?, self.degree()))
        };
        let (numer, denom) = lift_fractions(&image, Ordering::Less, &mut |numer, denom| {
            Ok(self.mul(&self.fraction(numer.to_vec(), denom.clone()), b) == *a)
        })?;
        Ok(self.fraction(numer, denom))
    }
}

impl Ring for NumberField {
    type Elem = FieldElement;

    fn zero(&self) -> FieldElement {
        FieldElement { numer: Poly::zero(), denom: Integer::ONE }
    }

    fn one(&self) -> FieldElement {
        self.rational(&Rational::ONE)
    }

    fn is_zero(&self, a: &FieldElement) -> bool {
        a.numer.is_zero()
    }

    fn integer(&self, n: &Integer) -> FieldElement {
        self.rational(&n.clone().into())
    }

    fn add(&self, a: &FieldElement, b: &FieldElement) -> FieldElement {
        let (ring, common) = (PolyRing::new(Integers), a.denom.gcd(&b.denom));
        let scale = b.denom.div_exact(&common);
        let mut sum = ring.scaled(a.numer.clone(), &scale);
        ring.add_multiple(&mut sum, &b.numer, &a.denom.div_exact(&common), 0);
        FieldElement::in_lowest_terms(sum.into_coefficients(), scale * &a.denom)
    }

    fn sub(&self, a: &FieldElement, b: &FieldElement) -> FieldElement {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &FieldElement) -> FieldElement {
        FieldElement { numer: PolyRing::new(Integers).map(&a.numer, |c| -c), denom: a.denom.clone() }
    }

    fn mul(&self, a: &FieldElement, b: &FieldElement) -> FieldElement {
        checkpoint();
        self.fraction(
            PolyRing::new(Integers).mul(&a.numer, &b.numer).into_coefficients(),
            &a.denom * &b.denom,
        )
    }

    fn try_inverse(&self, a: &FieldElement) -> Option<FieldElement> {
        self.try_divide(&self.one(), a)
    }

    fn try_divide(&self, a: &FieldElement, b: &FieldElement) -> Option<FieldElement> {
        (!self.is_zero(b)).then(|| or_unwind(self.quotient(a, b)))
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn show(&self, a: &FieldElement) -> String {
        let ring = PolyRing::new(Rationals).named("α");
        ring.show(&ring.poly(a.coordinates()))
    }

    /// The sum is reduced once.
    fn dot(&self, a: &[FieldElement], b: &[FieldElement]) -> FieldElement {
        checkpoint();
        let ring = PolyRing::new(Integers);
        let (mut sum, mut denom) = (Poly::zero(), Integer::ONE);
        for (x, y) in a.iter().zip(b).filter(|(x, y)| !self.is_zero(x) && !self.is_zero(y)) {
            let (own, product) = (&x.denom * &y.denom, ring.mul(&x.numer, &y.numer));
            if own == denom {
                sum = ring.add(&sum, &product);
                continue;
            }
            let common = denom.lcm(&own);
            sum = ring.scaled(sum, &common.div_exact(&denom));
            ring.add_multiple(&mut sum, &product, &common.div_exact(&own), 0);
            denom = common;
        }
        self.fraction(sum.into_coefficients(), denom)
    }

    /// One product of integer matrices, by Kronecker's substitution.
    fn matrix_mul_add(
        &self,
        mut target: ViewMut<FieldElement>,
        a: View<FieldElement>,
        b: View<FieldElement>,
    ) {
        let columns: Vec<Vec<_>> =
            (0..b.cols()).map(|j| (0..b.rows()).map(|i| b.row(i)[j].clone()).collect()).collect();
        let left: Vec<_> = (0..a.rows()).map(|i| cleared(a.row(i))).collect();
        let right: Vec<_> = columns.iter().map(|column| cleared(column)).collect();
        let extent = |lines: &[(Vec<IntegerPoly>, Integer)]| {
            let all = || lines.iter().flat_map(|line| &line.0);
            let height = all().flat_map(Poly::coefficients).map(Integer::bits).max();
            (height.unwrap_or(0) as usize, all().map(Poly::len).max().unwrap_or(0).max(1))
        };
        let ((high, long), (other_high, other_long)) = (extent(&left), extent(&right));
        let slot = high + other_high + (long * a.cols() + 1).ilog2() as usize + 3;
        let packed =
            Matrix::<Integers>::from_fn(a.rows(), a.cols(), |i, k| pack(left[i].0[k].coefficients(), slot));
        let other = Matrix::from_fn(b.rows(), b.cols(), |k, j| pack(right[j].0[k].coefficients(), slot));
        let product = or_unwind(packed.mul(&Integers, &other));
        for (i, (_, denom)) in left.iter().enumerate() {
            checkpoint();
            for (j, entry) in target.row(i).iter_mut().enumerate() {
                let numer = unpack(&product[(i, j)], slot, long + other_long - 1);
                self.add_assign(entry, &self.fraction(numer, denom * &right[j].1));
            }
        }
    }

    /// By Kronecker's substitution, so that each coefficient is reduced once.
    fn poly_mul(&self, a: &[FieldElement], b: &[FieldElement]) -> Vec<FieldElement> {
        let ((a, left), (b, right), ring) = (cleared(a), cleared(b), PolyRing::new(Integers));
        let widest = |f: &[IntegerPoly]| f.iter().map(Poly::degree).max().unwrap_or(0);
        let (slot, denom, len) = (widest(&a) + widest(&b) + 1, left * right, a.len() + b.len() - 1);
        let [a, b] = [a, b].map(|f| ring.poly(f.into_iter().flat_map(|c| ring.padded(c, slot)).collect()));
        let product = ring.padded(ring.mul(&a, &b), len * slot);
        product.chunks(slot).map(|numer| self.fraction(numer.to_vec(), denom.clone())).collect()
    }
}

impl Field for NumberField {}

impl LinearAlgebra for NumberField {}
