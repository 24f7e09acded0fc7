//! Z/n for a modulus of several words.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::{power, primality};
use crate::algebra::integer::Divisor;
use crate::algebra::integer::transform::LimbRows;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::ntt::{Plan, Shape, Spectrum};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::monitor::checkpoint;
use crate::algebra::ring::{Transform, schoolbook};
use crate::algebra::{Error, Field, FiniteField, Integer, Integers, Result, Ring};

/// The coefficients of the shorter operand from which the NTT beats the schoolbook product.
const NTT_FROM: usize = 8;
/// Up to this many limbs, sums of products are quickest on limbs, by rows.
const FLAT_UP_TO: usize = 40;

/// Z/n for any positive `n`; it suits those from 2^64 up. Elements are the residues in `[0, n)`.
#[derive(Clone)]
pub struct BigRing(Arc<Inner>);

struct Inner {
    divisor: Divisor,
    is_prime: OnceLock<bool>,
}

impl BigRing {
    /// Panics if `n` is zero.
    pub fn new(n: Integer) -> Self {
        Self(Arc::new(Inner { divisor: Divisor::new(n), is_prime: OnceLock::new() }))
    }

    /// The modulus.
    pub fn modulus(&self) -> &Integer {
        self.0.divisor.get()
    }

    /// The limbs of each entry, side by side.
    fn flatten<'a>(&self, entries: impl ExactSizeIterator<Item = &'a Integer>) -> Vec<u64> {
        let width = self.modulus().limb_count();
        let mut flat = vec![0; width * entries.len()];
        flat.chunks_exact_mut(width).zip(entries).for_each(|(limbs, entry)| entry.write_limbs(limbs));
        flat
    }

    /// `start` plus the dot product of two flattened vectors.
    fn flat_dot(&self, start: &Integer, a: &[u64], b: &[u64]) -> Integer {
        let width = self.modulus().limb_count();
        let mut sum = vec![0; 2 * width + 2];
        start.write_limbs(&mut sum);
        limbs::add_dot(&mut sum, a, b, width);
        self.0.divisor.reduce_limbs(&mut sum)
    }
}

impl PartialEq for BigRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

impl Eq for BigRing {}

impl fmt::Debug for BigRing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Z/{}", self.modulus())
    }
}

struct BigTransform {
    plan: Plan,
    ring: BigRing,
    /// The limbs of the value modulo `n` of each digit's place.
    weights: Vec<u64>,
}

impl Transform<Integer> for BigTransform {
    fn plan(&self) -> &Plan {
        &self.plan
    }

    fn forward(&self, coefficients: &[Integer]) -> Spectrum {
        self.plan.forward(LimbRows::new(coefficients, self.ring.modulus().bits()).input())
    }

    fn inverse(&self, product: Spectrum, wanted: Range<usize>) -> Vec<Integer> {
        let (width, simd) = (self.ring.modulus().limb_count(), Simd::current());
        let mut result = vec![Integer::ZERO; wanted.len()];
        self.plan.inverse(product).build(wanted.start, &mut result, |digits, run, sum: &mut Vec<u64>| {
            sum.resize(width + 2, 0);
            simd.vectorize(
                #[inline(always)]
                || {
                    for (k, coefficient) in run.iter_mut().enumerate() {
                        sum.fill(0);
                        // Digits have 50 bits, so the carries of all the rows fit one limb.
                        for (i, weight) in self.weights.chunks_exact(width).enumerate() {
                            sum[width] += limbs::add_mul_word(sum, weight, digits.row(i)[k]);
                        }
                        *coefficient = self.ring.0.divisor.reduce_limbs(sum);
                    }
                },
            );
        });
        result
    }
}

impl Ring for BigRing {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        i64::from(!self.modulus().is_one()).into()
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: &Integer) -> Integer {
        self.0.divisor.reduce(n)
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum < *self.modulus() { sum } else { sum - self.modulus() }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = a - b;
        if difference.is_negative() { difference + self.modulus() } else { difference }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.integer(&(a * b))
    }

    fn try_inverse(&self, a: &Integer) -> Option<Integer> {
        if a.is_one() { Some(Integer::ONE) } else { a.inverse_mod(self.modulus()) }
    }

    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    fn show(&self, a: &Integer) -> String {
        self.sort_key(a).brief()
    }

    fn pow(&self, a: &Integer, exponent: &Integer) -> Integer {
        power::big_power(self, a, exponent)
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        if self.modulus().limb_count() > FLAT_UP_TO {
            return self.integer(&Integers.dot(a, b));
        }
        self.flat_dot(&Integer::ZERO, &self.flatten(a.iter()), &self.flatten(b.iter()))
    }

    fn add_scaled(&self, target: &mut [Integer], source: &[Integer], factor: &Integer) {
        let width = self.modulus().limb_count();
        if width > FLAT_UP_TO {
            return target.iter_mut().zip(source).for_each(|(t, s)| *t = self.integer(&(s * factor + &*t)));
        }
        let (mut sum, mut term, factor) =
            (vec![0; 2 * width + 2], vec![0; width], self.flatten([factor].into_iter()));
        for (t, s) in target.iter_mut().zip(source) {
            t.write_limbs(&mut sum);
            s.write_limbs(&mut term);
            limbs::add_dot(&mut sum, &term, &factor, width);
            *t = self.0.divisor.reduce_limbs(&mut sum);
        }
    }

    fn poly_mul(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let shape = Shape::product(a.len(), b.len());
        if let Some(transform) = self.transform(shape) {
            let other = (!std::ptr::eq(a, b)).then(|| transform.forward(b));
            return transform
                .inverse(transform.plan().multiply(transform.forward(a), other.as_ref()), 0..shape.len);
        }
        match shape.terms {
            ..NTT_FROM => schoolbook(self, a, b),
            _ => Integers::ntt_product(a, b).iter().map(|coefficient| self.integer(coefficient)).collect(),
        }
    }

    fn transform(&self, shape: Shape) -> Option<Box<dyn Transform<Integer>>> {
        let plan =
            Plan::new(shape, 2.0 * self.modulus().bits() as f64).filter(|_| shape.terms >= NTT_FROM)?;
        let mut places = vec![self.one()];
        for (i, p) in plan.radices().enumerate() {
            places.push(self.mul(&places[i], &p.into()));
        }
        places.pop();
        Some(Box::new(BigTransform { plan, ring: self.clone(), weights: self.flatten(places.iter()) }))
    }

    fn multiplies_fast(&self, len: usize) -> bool {
        len >= 2 * NTT_FROM
    }

    fn matrix_mul_add(&self, mut target: ViewMut<Integer>, a: View<Integer>, b: View<Integer>) {
        let columns: Vec<_> =
            (0..b.cols()).map(|j| self.flatten((0..b.rows()).map(|k| &b.row(k)[j]))).collect();
        for i in 0..a.rows() {
            checkpoint();
            let row = self.flatten(a.row(i).iter());
            for (entry, column) in target.row(i).iter_mut().zip(&columns) {
                *entry = self.flat_dot(entry, &row, column);
            }
        }
    }
}

impl Field for BigRing {
    fn require_field(&self) -> Result<()> {
        match self.0.is_prime.get_or_init(|| primality::is_prime(self.modulus())) {
            true => Ok(()),
            false => Err(Error::NotPrime(format!("the modulus {}", self.modulus().brief()))),
        }
    }
}

impl FiniteField for BigRing {
    fn element(&self, index: &Integer) -> Integer {
        self.integer(index)
    }

    fn index(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn sort_key(&self, a: &Integer) -> Integer {
        if (a << 1) > *self.modulus() { a - self.modulus() } else { a.clone() }
    }
}
