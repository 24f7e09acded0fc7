//! Z/n for a modulus that fits a word.

use std::ops::Range;

use crate::algebra::kernel::ntt::{Input, Plan, Residues, Shape, Spectrum};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::slices::{self, Multiplier};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::kernel::{carryless, products, short};
use crate::algebra::random::Random;
use crate::algebra::ring::POSITIVE_RESIDUES;
use crate::algebra::ring::{Transform, karatsuba};
use crate::algebra::{Error, Field, FiniteField, Integer, Result, Ring};

/// The coefficients of the shorter operand from which Karatsuba's method beats the schoolbook one, and
/// from which the NTT beats both, by instruction set.
static KARATSUBA_FROM: Threshold = Threshold::new("poly-mod-karatsuba", [100, 96, 128]);
static NTT_FROM: Threshold = Threshold::new("poly-mod-ntt", [600, 75, 120]);
/// Modulo 2, bit-packed products are quicker than the NTT up to this many coefficients.
const PACKED_UP_TO: [usize; 3] = [1 << 15, 1 << 24, 1 << 26];
/// Shorter slices are not worth the preparation of a multiplier.
const PREPARE_FROM: usize = 4;

/// Z/n for `1 <= n < 2^64`. Elements are the residues in `[0, n)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordRing(Modulus);

impl WordRing {
    /// Panics if `n` is zero.
    pub fn new(n: u64) -> Self {
        Self(Modulus::new(n))
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.0.get()
    }

    /// The residue of any word.
    #[inline]
    pub fn reduce(&self, a: u64) -> u64 {
        self.0.reduce(a)
    }

    /// Z/p for the primes below `2^bits`, from the largest down; `bits` is at least 32.
    pub(crate) fn primes(bits: u32) -> impl Iterator<Item = Self> {
        word::primes(bits).map(Self)
    }

    /// The product of two non-empty polynomials by the transform, whatever their lengths.
    pub(crate) fn ntt_product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let whole = Shape::product(a.len(), b.len());
        let shape = whole.barely_wrapping(a.len().max(b.len())).unwrap_or(whole);
        let transform = WordTransform::new(self.0, shape);
        let (plan, other) = (&transform.plan, (!std::ptr::eq(a, b)).then(|| transform.input(b)));
        let residues = plan.convolve(transform.input(a), other);
        let mut result = vec![0; whole.len];
        let (low, wrapped) = result.split_at_mut(shape.len);
        transform.write(&residues, 0, low);
        drop(residues);
        if let count @ 1.. = wrapped.len() {
            // Both operands are longer than `count`, and their tops alone make the product's top.
            wrapped
                .copy_from_slice(&self.poly_mul(&a[a.len() - count..], &b[b.len() - count..])[count - 1..]);
            self.sub_slice(low, wrapped);
        }
        result
    }

    /// The determinant of a small matrix, unless a pivot is no unit.
    pub(crate) fn short_determinant(&self, entries: &[u64], size: usize) -> Option<u64> {
        let [numer, denom] = short::determinant(&self.0, &mut entries.to_vec(), size);
        self.try_divide(&numer, &denom)
    }

    fn packs_bits(&self, len: usize) -> bool {
        self.modulus() == 2 && len <= Simd::current().pick(PACKED_UP_TO)
    }
}

fn packed_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let len = a.len() + b.len() - 1;
    let mut product = vec![0; len.div_ceil(64)];
    carryless::add_product(&mut product, &carryless::pack(a), &carryless::pack(b));
    carryless::unpack(&product, len)
}

struct WordTransform {
    plan: Plan,
    modulus: Modulus,
    /// The value modulo `n` of each digit's place.
    weights: Vec<Multiplier>,
}

impl WordTransform {
    fn new(modulus: Modulus, shape: Shape) -> Self {
        let plan = Plan::modulo(shape, &modulus);
        let places = plan
            .radices()
            .scan(modulus.reduce(1), |place, p| Some(std::mem::replace(place, modulus.mul(p, *place))));
        let weights = places.map(|place| Multiplier::new(place, &modulus)).collect();
        Self { plan, modulus, weights }
    }

    fn input<'a>(&self, words: &'a [u64]) -> Input<'a> {
        Input::Words { words, bits: self.modulus.bits() }
    }

    /// Writes the coefficients from `start` on over zeros.
    fn write(&self, residues: &Residues, start: usize, target: &mut [u64]) {
        let reduced = self.plan.radices().eq([self.modulus.get()]);
        residues.build(start, target, |digits, run, _: &mut ()| {
            if reduced {
                return run.copy_from_slice(digits.row(0));
            }
            for (i, weight) in self.weights.iter().enumerate() {
                weight.add_words(&self.modulus, run, digits.row(i));
            }
        });
    }
}

impl Transform<u64> for WordTransform {
    fn plan(&self) -> &Plan {
        &self.plan
    }

    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        self.plan.forward(self.input(coefficients))
    }

    fn inverse(&self, product: Spectrum, wanted: Range<usize>) -> Vec<u64> {
        let mut result = vec![0; wanted.len()];
        self.write(&self.plan.inverse(product), wanted.start, &mut result);
        result
    }
}

impl Ring for WordRing {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        u64::from(self.modulus() != 1)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn integer(&self, n: &Integer) -> u64 {
        n.reduce_by(&self.0)
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(*a, *b)
    }

    fn try_inverse(&self, a: &u64) -> Option<u64> {
        if *a == 1 { Some(1) } else { self.0.inverse(*a) }
    }

    fn characteristic(&self) -> Integer {
        self.modulus().into()
    }

    #[inline]
    fn reduced(&self, a: &u64) -> Option<u64> {
        (*a >= self.modulus()).then(|| self.reduce(*a))
    }

    fn as_residue(&self, a: &u64) -> Option<Integer> {
        Some((*a).into())
    }

    fn common_factor(&self, a: &u64) -> Option<Integer> {
        Some(Integer::from(*a).gcd(&self.characteristic()))
    }

    fn show(&self, a: &u64) -> String {
        if POSITIVE_RESIDUES.get() { a.to_string() } else { self.sort_key(a).to_string() }
    }

    fn pow_unsigned(&self, a: &u64, exponent: &Integer) -> u64 {
        match exponent.to_u64() {
            Some(word) => self.0.pow(*a, &[word]),
            None => self.0.pow(*a, &exponent.limbs()),
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        slices::dot(&self.0, a, b)
    }

    #[inline]
    fn add_scaled(&self, target: &mut [u64], source: &[u64], factor: &u64) {
        if source.len() < PREPARE_FROM {
            target.iter_mut().zip(source).for_each(|(t, &s)| *t = self.0.add(*t, self.0.mul(s, *factor)));
        } else {
            Multiplier::new(*factor, &self.0).add_residues(&self.0, target, source);
        }
    }

    fn scale(&self, target: &mut [u64], factor: &u64) {
        Multiplier::new(*factor, &self.0).scale(&self.0, target);
    }

    #[inline]
    fn small(&self, n: i64) -> u64 {
        let rest = self.0.reduce(n.unsigned_abs());
        if n < 0 { self.0.neg(rest) } else { rest }
    }

    fn add_slice(&self, target: &mut [u64], source: &[u64]) {
        slices::add::<false>(self.0, target, source);
    }

    fn sub_slice(&self, target: &mut [u64], source: &[u64]) {
        slices::add::<true>(self.0, target, source);
    }

    fn poly_mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let short = a.len().min(b.len());
        if a.len().max(b.len()) <= short::LONGEST {
            short::product(&self.0, a, b)
        } else if self.packs_bits(short) {
            packed_product(a, b)
        } else if short < NTT_FROM.get() {
            karatsuba(self, (a, b), KARATSUBA_FROM.get(), &|short, long| {
                products::convolve(&self.0, short, long)
            })
        } else {
            self.ntt_product(a, b)
        }
    }

    fn divide_short(&self, a: &mut [u64], divisor: &[u64], inverse: &u64) -> bool {
        let applies = divisor.len() <= short::LONGEST && a.len() <= 4 * short::LONGEST;
        if applies {
            short::divide(&self.0, a, divisor, *inverse);
        }
        applies
    }

    fn transform(&self, shape: Shape) -> Option<Box<dyn Transform<u64>>> {
        // Each operand that is transformed once serves twice or more, which lowers the threshold.
        let pays = 2 * shape.terms >= NTT_FROM.get() && !self.packs_bits(shape.terms);
        pays.then(|| Box::new(WordTransform::new(self.0, shape)) as _)
    }

    fn multiplies_fast(&self, len: usize) -> bool {
        len >= Simd::current().pick([64, 32, 16])
    }

    fn matrix_mul_add(&self, target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
        products::matrix_mul_add(&self.0, target, a, b);
    }
}

impl Field for WordRing {
    fn require_field(&self) -> Result<()> {
        thread_local! {
            static LAST_PRIME: std::cell::Cell<u64> = const { std::cell::Cell::new(2) };
        }
        if LAST_PRIME.get() != self.modulus() && !word::is_prime(self.modulus()) {
            return Err(Error::NotPrime(format!("the modulus {}", self.modulus())));
        }
        LAST_PRIME.set(self.modulus());
        Ok(())
    }
}

impl FiniteField for WordRing {
    fn element(&self, index: &Integer) -> u64 {
        self.integer(index)
    }

    fn index(&self, a: &u64) -> Integer {
        (*a).into()
    }

    fn sort_key(&self, a: &u64) -> Integer {
        (if *a > self.modulus() / 2 { a.wrapping_sub(self.modulus()) } else { *a } as i64).into()
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.modulus())
    }
}
