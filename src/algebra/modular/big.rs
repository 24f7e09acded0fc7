//! Z/n for a modulus of several words.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::big_power::big_power;
use super::primality;
use super::weights::Weights;
use crate::algebra::integer::Divisor;
use crate::algebra::integer::transform::LimbRows;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::ntt::{Plan, Shape, Spectrum};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::slices::{digit_bits, placed_dot};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::ring::POSITIVE_RESIDUES;
use crate::algebra::ring::{Transform, schoolbook};
use crate::algebra::{Error, Field, FiniteField, Integer, Integers, Result, Ring};

/// The coefficients of the shorter operand from which the NTT beats the schoolbook product.
static NTT_FROM: Threshold = Threshold::new("poly-big-ntt", [28, 17, 10]);
/// Up to this many limbs, products by one factor are quickest as sums of its multiples by each place.
const WEIGHTS_UP_TO: usize = 40;

/// Z/n for any positive `n`; it suits those from 2^64 up. Elements are the residues in `[0, n)`.
#[derive(Clone)]
pub struct BigRing(Arc<Inner>);

struct Inner {
    divisor: Arc<Divisor>,
    is_prime: OnceLock<bool>,
}

impl BigRing {
    /// Panics if `n` is zero.
    pub fn new(n: Integer) -> Self {
        Self(Arc::new(Inner { divisor: Divisor::new(n).into(), is_prime: OnceLock::new() }))
    }

    /// The modulus.
    pub fn modulus(&self) -> &Integer {
        self.0.divisor.get()
    }

    /// The entries cut into digits of [`digit_bits`]: digit 0 of each, then digit 1, and so on; or from the
    /// highest digit down.
    fn planes<'a>(&self, entries: impl ExactSizeIterator<Item = &'a Integer>, from_top: bool) -> Vec<u64> {
        let (bits, len, mut limbs) = (digit_bits(), entries.len(), vec![0; self.modulus().limb_count()]);
        let count = (self.modulus().bits() as usize).div_ceil(bits);
        let mut planes = vec![0; count * len];
        for (k, entry) in entries.enumerate() {
            entry.write_limbs(&mut limbs);
            for digit in 0..count {
                let plane = if from_top { count - 1 - digit } else { digit };
                planes[plane * len + k] = limbs::window(&limbs, digit * bits) & (u64::MAX >> (64 - bits));
            }
        }
        planes
    }

    /// Whether a product of matrices is quicker over Z, where its cost grows with the digits and not their square.
    fn multiplies_by_primes(&self, shape: [usize; 3]) -> bool {
        let ([rows, depth, cols], bits) = (shape.map(|n| n as f64), self.modulus().bits() as f64);
        let [in_dot, in_product] = Simd::current().pick([[0.6, 0.6], [0.22, 0.17], [0.06, 0.03]]);
        // Both costs are nanoseconds for each product of two entries.
        let (digits, primes) = ((bits / digit_bits() as f64).ceil(), bits / 25.0 + 1.0);
        let conversions = (10.0 + bits / 30.0) * (1.0 / rows + 1.0 / cols) + (20.0 + primes) / depth;
        primes < 400.0 && primes * (in_product + conversions) < digits * (digits * in_dot + 30.0 / depth)
    }

    /// `start` plus the dot product of two vectors of `len` entries, as planes in opposite orders. All the
    /// products of one weight then make a single dot product of words.
    fn planes_dot(&self, start: &Integer, [a, b]: [&[u64]; 2], len: usize, sum: &mut Vec<u64>) -> Integer {
        let (bits, count) = (digit_bits(), a.len().checked_div(len).unwrap_or(0));
        sum.resize(2 * self.modulus().limb_count() + 4, 0);
        start.write_limbs(sum);
        for weight in 0..(2 * count).saturating_sub(1) {
            let (a, b) = (
                &a[(weight + 1).saturating_sub(count) * len..],
                &b[count.saturating_sub(weight + 1) * len..],
            );
            let (term, place) = placed_dot(bits as u32, a, b, weight * bits);
            limbs::add(&mut sum[place..], &term);
        }
        self.0.divisor.reduce_limbs(sum)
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
    bits: u64,
    /// The value of each digit's place.
    places: Weights,
}

impl Transform<Integer> for BigTransform {
    fn plan(&self) -> &Plan {
        &self.plan
    }

    fn forward(&self, coefficients: &[Integer]) -> Spectrum {
        self.plan.forward(LimbRows::new(coefficients, self.bits).input())
    }

    fn inverse(&self, product: Spectrum, wanted: Range<usize>) -> Vec<Integer> {
        let mut result = Vec::with_capacity(wanted.len());
        result.resize_with(wanted.len(), Integer::default);
        self.plan.inverse(product).build(wanted.start, &mut result, |digits, run, _: &mut ()| {
            let rows: Vec<_> = (0..self.plan.primes()).map(|i| digits.row(i)).collect();
            let mut words = vec![0; rows.len()];
            for (k, coefficient) in run.iter_mut().enumerate() {
                words.iter_mut().zip(&rows).for_each(|(word, row)| *word = row[k]);
                *coefficient = self.places.sum(&Integer::ZERO, &words);
            }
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
        a.sum_modulo(b, false, self.modulus())
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a.sum_modulo(b, true, self.modulus())
    }

    fn small(&self, n: i64) -> Integer {
        if n >= 0 && self.modulus().to_i64().is_none() { n.into() } else { self.integer(&n.into()) }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.0.divisor.reduce_product(a, b)
    }

    fn try_inverse(&self, a: &Integer) -> Option<Integer> {
        if a.is_one() { Some(Integer::ONE) } else { a.inverse_mod(self.modulus()) }
    }

    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    fn reduced(&self, a: &Integer) -> Option<Integer> {
        (a.is_negative() || a >= self.modulus()).then(|| self.integer(a))
    }

    fn as_residue(&self, a: &Integer) -> Option<Integer> {
        Some(a.clone())
    }

    fn common_factor(&self, a: &Integer) -> Option<Integer> {
        Some(a.gcd(&self.characteristic()))
    }

    fn show(&self, a: &Integer) -> String {
        if POSITIVE_RESIDUES.get() { a.brief() } else { self.sort_key(a).brief() }
    }

    fn pow_unsigned(&self, a: &Integer, exponent: &Integer) -> Integer {
        big_power(&self.0.divisor, a, exponent)
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        self.integer(&Integers.dot(a, b))
    }

    fn add_scaled(&self, target: &mut [Integer], source: &[Integer], factor: &Integer) {
        let (width, pairs) = (self.modulus().limb_count(), target.iter_mut().zip(source));
        if factor.is_one() {
            return pairs.for_each(|(t, s)| *t = self.add(t, s));
        }
        if width > WEIGHTS_UP_TO || pairs.len() < 2 * width {
            return pairs.for_each(|(t, s)| *t = self.integer(&(s * factor + &*t)));
        }
        let (weights, mut words) = (Weights::of_limbs(&self.0.divisor, factor, width), vec![0; width]);
        for (t, s) in pairs {
            s.write_limbs(&mut words);
            *t = weights.sum(t, &words);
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
            1 => schoolbook(self, a, b),
            _ => Integers.poly_mul(a, b).iter().map(|coefficient| self.integer(coefficient)).collect(),
        }
    }

    fn transform(&self, shape: Shape) -> Option<Box<dyn Transform<Integer>>> {
        let bits = self.modulus().bits();
        let plan = Plan::new(shape, 2.0 * bits as f64).filter(|_| shape.terms >= NTT_FROM.get())?;
        let places = Weights::new(
            &self.0.divisor,
            &Integer::ONE,
            plan.radices().take(plan.primes() - 1).map(Integer::from),
        );
        Some(Box::new(BigTransform { plan, bits, places }))
    }

    fn prefers_dots(&self) -> bool {
        true
    }

    fn multiplies_fast(&self, len: usize) -> bool {
        len >= 3 * NTT_FROM.get() / 2
    }

    fn matrix_mul_add(&self, mut target: ViewMut<Integer>, a: View<Integer>, b: View<Integer>) {
        if self.multiplies_by_primes([a.rows(), a.cols(), b.cols()]) {
            Integers.matrix_mul_add(target.part(0..a.rows(), 0..b.cols()), a, b);
            return (0..a.rows()).for_each(|i| target.row(i).iter_mut().for_each(|n| *n = self.integer(n)));
        }
        let (rows, mut sum) =
            ((0..a.rows()).map(|i| self.planes(a.row(i).iter(), false)).collect::<Vec<_>>(), Vec::new());
        for j in 0..b.cols() {
            let column = self.planes((0..b.rows()).map(|k| &b.row(k)[j]), true);
            for (i, row) in rows.iter().enumerate() {
                let entry = &mut target.row(i)[j];
                *entry = self.planes_dot(entry, [row, &column], b.rows(), &mut sum);
            }
        }
    }
}

impl Field for BigRing {
    fn require_field(&self) -> Result<()> {
        match self.0.is_prime.get_or_init(|| primality::is_prime_modulus(self.modulus())) {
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
