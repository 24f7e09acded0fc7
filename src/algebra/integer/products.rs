//! Sums of products of integers: dot products on limbs, and matrix products modulo words.

use super::Integer;
use super::residues::{Remainders, images, word_images};
use crate::algebra::kernel::limbs::with_zeros;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::kernel::{limbs, multiply, products};
use crate::algebra::monitor::checkpoint;

/// The widest primes whose products take the multiplier two instructions.
const PRIME_BITS: u32 = 52;
/// On AVX2 these take one instruction and the widest take three. That pays for converting twice as many from this
/// many terms in a sum for each wide prime.
const NARROW_BITS: u32 = 28;
const NARROW_FROM: u64 = 64;
/// The most words that the residues of a band of rows may take.
const BAND_WORDS: usize = 1 << 20;
/// With more primes than this, the quadratic conversions lose to fast products of the entries.
const MOST_PRIMES: f64 = 400.0;
/// Longer operands are multiplied as integers, which may be by the transform.
const SHORT_LIMBS: usize = 128;

/// A sum of products of two signed words.
#[derive(Clone, Copy, Default)]
pub struct WideSum {
    low: i128,
    /// The multiple of 2^128 that `low` has lost.
    top: i64,
}

impl WideSum {
    #[inline(always)]
    pub fn add_product(&mut self, a: i64, b: i64) {
        let product = i128::from(a) * i128::from(b);
        let (low, carry) = (self.low as u128).overflowing_add(product as u128);
        (self.low, self.top) = (low as i128, self.top + (product >> 127) as i64 + i64::from(carry));
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.low | i128::from(self.top) == 0
    }

    #[inline]
    pub fn value(self) -> Integer {
        if self.top == (self.low >> 127) as i64 {
            return self.low.into();
        }
        let mut digits = [self.low as u64, (self.low >> 64) as u64, self.top as u64];
        if self.top < 0 {
            limbs::negate(&mut digits);
        }
        Integer::from_signed_limbs(&digits, self.top < 0)
    }
}

pub(super) fn dot(a: &[Integer], b: &[Integer]) -> Integer {
    let (mut short, mut width) = (WideSum::default(), 0);
    for (x, y) in a.iter().zip(b) {
        match x.to_i64().zip(y.to_i64()) {
            Some((x, y)) => short.add_product(x, y),
            None => width = width.max(x.limb_count() + y.limb_count() + 1),
        }
    }
    if width == 0 {
        return short.value();
    }
    with_zeros(2 * width, |sums| {
        let (mut long, (positive, negative)) = (short.value(), sums.split_at_mut(width));
        for (x, y) in a.iter().zip(b).filter(|(x, y)| x.to_i64().is_none() || y.to_i64().is_none()) {
            let sum = if x.is_negative() == y.is_negative() { &mut *positive } else { &mut *negative };
            match x.limb_count().min(y.limb_count()) {
                0 => {}
                1..SHORT_LIMBS => multiply::add_product(sum, &x.magnitude(), &y.magnitude()),
                _ => long += x * y,
            }
        }
        let is_negative = limbs::sub(positive, negative);
        if is_negative {
            limbs::negate(positive);
        }
        let total = Integer::from_signed_limbs(positive, is_negative);
        if long.is_zero() { total } else { total + long }
    })
}

fn entries<'a>(matrix: View<'a, Integer>) -> impl Iterator<Item = &'a Integer> {
    (0..matrix.rows()).flat_map(move |i| matrix.row(i))
}

/// The bits of the largest entry, and the mean number of limbs.
fn sizes(matrix: View<Integer>) -> (u64, f64) {
    let (height, limbs) =
        entries(matrix).fold((0, 0), |(height, limbs), n| (n.bits().max(height), limbs + n.limb_count()));
    (height, limbs as f64 / (matrix.rows() * matrix.cols()).max(1) as f64)
}

/// `target += a * b`.
pub(super) fn matrix_mul_add(target: ViewMut<Integer>, a: View<Integer>, b: View<Integer>) {
    if a.rows().min(a.cols()).min(b.cols()) < 8 {
        return by_dots(target, a, b);
    }
    let ((left, left_limbs), (right, right_limbs)) = (sizes(a), sizes(b));
    let bits = left + right + u64::from(a.cols().ilog2()) + 2;
    // Both costs are nanoseconds for each product of two entries.
    let (primes, [rows, depth, cols]) =
        ((bits / 51 + 1) as f64, [a.rows(), a.cols(), b.cols()].map(|n| n as f64));
    let reduction = (5.0 + left as f64 / 100.0) / cols + (5.0 + right as f64 / 100.0) / rows;
    let by_words = primes * (0.2 + reduction + (10.0 + primes / 2.0 + 1000.0 / (rows * cols)) / depth);
    let plain = if left.max(right) < 64 { 1.2 } else { 15.0 + (left_limbs * right_limbs).powf(0.85) };
    if by_words < plain && primes <= MOST_PRIMES {
        by_primes(target, a, b, bits)
    } else {
        by_dots(target, a, b)
    }
}

pub(super) fn by_dots(mut target: ViewMut<Integer>, a: View<Integer>, b: View<Integer>) {
    let mut column = Vec::with_capacity(b.rows());
    for j in 0..b.cols() {
        checkpoint();
        column.clear();
        column.extend((0..b.rows()).map(|k| b.row(k)[j].clone()));
        (0..a.rows()).for_each(|i| add_to(&mut target.row(i)[j], dot(a.row(i), &column)));
    }
}

#[inline]
fn add_to(target: &mut Integer, term: Integer) {
    if target.is_zero() { *target = term } else { *target += term }
}

/// For a product whose entries take at most `bits` bits with their sign.
pub(super) fn by_primes(mut target: ViewMut<Integer>, a: View<Integer>, b: View<Integer>, bits: u64) {
    // Narrow moduli are quicker, and one alone need not be prime.
    let fewest = bits.div_ceil(u64::from(PRIME_BITS) - 1);
    let is_deep = Simd::current().prefers_floats() && fewest > 1 && a.cols() as u64 >= NARROW_FROM * fewest;
    let (count, size) = match is_deep {
        true => (bits.div_ceil(u64::from(NARROW_BITS) - 1), NARROW_BITS),
        false => (fewest, (bits.div_ceil(fewest) as u32 + 1).max(32)),
    };
    let moduli: Vec<_> = if count == 1 {
        vec![Modulus::new(1 << bits)]
    } else {
        word::primes(size).take(count as usize).collect()
    };
    let remainders = Remainders::new(&moduli).expect("distinct primes are coprime");
    let reduced = |matrix: View<Integer>| {
        let mut biased = Vec::with_capacity(matrix.rows() * matrix.cols());
        for i in 0..matrix.rows() {
            biased.extend(matrix.row(i).iter().map_while(|n| Some(n.to_i64()? as u64 ^ 1 << 63)));
        }
        if biased.len() == matrix.rows() * matrix.cols() {
            return word_images(&biased, &moduli);
        }
        images(entries(matrix), entries(matrix).map(Integer::limb_count).max().unwrap_or(0), &moduli)
    };
    let (right, depth, cols) = (reduced(b), a.cols(), b.cols());
    let band = (BAND_WORDS / (moduli.len() * (depth + cols))).max(32);
    for top in (0..a.rows()).step_by(band) {
        let rows = band.min(a.rows() - top);
        let mut images = reduced(a.part(top..top + rows, 0..depth));
        for ((image, right), modulus) in images.iter_mut().zip(&right).zip(&moduli) {
            let left = std::mem::replace(image, vec![0; rows * cols]);
            let (left, right) = (View::new(&left, rows, depth), View::new(right, depth, cols));
            products::matrix_mul_add(modulus, ViewMut::new(image, rows, cols), left, right);
        }
        let (mut i, mut j) = (top, 0);
        remainders.combine_all(images, &mut |n| {
            add_to(&mut target.row(i)[j], n);
            j += 1;
            if j == cols {
                checkpoint();
                (i, j) = (i + 1, 0);
            }
        });
    }
}
