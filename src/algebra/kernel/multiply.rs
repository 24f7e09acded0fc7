//! Products of natural numbers that are too short for the transform.

use super::limbs::{add, add_mul_row, sub, with_zeros};
use super::memory::Scratch;
use super::simd::Simd;
use super::thresholds::Threshold;
use super::word::wide;

/// The limbs of the shorter operand from which rows of the table give way to Karatsuba's method, or on AVX-512 to
/// the 52-bit multiplier.
static ROWS_BELOW: Threshold = Threshold::new("integer-rows", [28, 48, 22]);
/// The limbs from which a square is worth its own loops.
const SQUARE_FROM: usize = 8;

/// Writes `a * b` to `product`, whose length is the sum of theirs.
pub fn mul(product: &mut [u64], a: &[u64], b: &[u64]) {
    let ((short, long), simd) = (if a.len() <= b.len() { (a, b) } else { (b, a) }, Simd::current());
    if short.len() < ROWS_BELOW.get() {
        product.fill(0);
        if a.len() >= SQUARE_FROM && std::ptr::eq(a, b) {
            return square(simd, product, a);
        }
        for (i, &factor) in short.iter().enumerate() {
            product[i + long.len()] = add_mul_row(simd, &mut product[i..], long, factor);
        }
        return;
    }
    #[cfg(target_arch = "x86_64")]
    if simd.has_ifma() && short.len() <= super::wide_digits::MOST_LIMBS {
        return super::wide_digits::mul(simd, product, short, long);
    }
    let half = long.len().div_ceil(2);
    if short.len() > half {
        return karatsuba(product, short, long, half);
    }
    mul(&mut product[..short.len() + half], short, &long[..half]);
    product[short.len() + half..].fill(0);
    add_product(&mut product[half..], short, &long[half..]);
}

/// Each product of two different limbs is found once, and doubled. `product` starts as zero.
fn square(simd: Simd, product: &mut [u64], a: &[u64]) {
    for (i, &factor) in a.iter().enumerate() {
        product[i + a.len()] = add_mul_row(simd, &mut product[2 * i + 1..], &a[i + 1..], factor);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for (pair, &limb) in product.as_chunks_mut::<2>().0.iter_mut().zip(a) {
        let (crossed, sum) = (u128::from(pair[1]) << 64 | u128::from(pair[0]), wide(limb, limb));
        let (low, high);
        (low, carry) = ((crossed << 1) as u64 | shifted_out).carrying_add(sum as u64, carry);
        (high, carry) = ((crossed >> 63) as u64).carrying_add((sum >> 64) as u64, carry);
        (*pair, shifted_out) = ([low, high], (crossed >> 127) as u64);
    }
}

/// `sum += a * b`, where that fits.
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let ((short, long), simd) = (if a.len() <= b.len() { (a, b) } else { (b, a) }, Simd::current());
    if short.len() <= 12 {
        for (i, &factor) in short.iter().enumerate() {
            let carry = add_mul_row(simd, &mut sum[i..], long, factor);
            add(&mut sum[i + long.len()..], &[carry]);
        }
    } else {
        with_zeros(a.len() + b.len(), |product| {
            mul(product, a, b);
            add(sum, product);
        });
    }
}

fn karatsuba(product: &mut [u64], a: &[u64], b: &[u64], half: usize) {
    let mut scratch = Scratch::new(4 * half + 4);
    let (sums, middle) = scratch.split_at_mut(2 * half + 2);
    for (sum, n) in sums.chunks_mut(half + 1).zip([a, b]) {
        sum[..half].copy_from_slice(&n[..half]);
        sum[half] = add(&mut sum[..half], &n[half..]).into();
    }
    mul(middle, &sums[..=half], if std::ptr::eq(a, b) { &sums[..=half] } else { &sums[half + 1..] });
    let (low, high) = product.split_at_mut(2 * half);
    mul(low, &a[..half], &b[..half]);
    mul(high, &a[half..], &b[half..]);
    sub(middle, low);
    sub(middle, high);
    let room = middle.len().min(product.len() - half);
    add(&mut product[half..], &middle[..room]);
}
