//! `f(x + 1)` for an integer polynomial: Pascal's triangle of additions, on the vector unit.

use crate::algebra::kernel::limbs;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Integers};

/// Coefficients are cut into signed digits of this many bits, one to a word.
const DIGIT_BITS: usize = 48;
/// A row of the triangle at most doubles a digit, so this many need no carry.
const ROWS_AT_ONCE: usize = 62 - DIGIT_BITS;
/// The length from which cutting into digits pays.
pub(super) const DIGITS_FROM: usize = 12;

pub(super) fn shift_plainly(f: &[Integer]) -> Vec<Integer> {
    let mut f = f.to_vec();
    for start in (1..f.len()).rev() {
        (start..f.len()).for_each(|j| f[j - 1] = &f[j - 1] + &f[j]);
    }
    f
}

/// The coefficients of `f(x + 1)`.
pub(super) fn shift_by_one(f: &[Integer]) -> Vec<Integer> {
    let (len, height) = (f.len(), Integers::height(f) as usize);
    if len < DIGITS_FROM {
        return shift_plainly(f);
    }
    // Plane `d` holds digit `d` of every coefficient.
    let planes_after = |rows: usize| (height + rows + 2).div_ceil(DIGIT_BITS);
    let mut planes = vec![0_i64; planes_after(len) * len];
    for (j, c) in f.iter().enumerate() {
        let words = c.limbs();
        for d in 0..(c.bits() as usize).div_ceil(DIGIT_BITS) {
            let digit = limbs::window(&words, d * DIGIT_BITS) & ((1 << DIGIT_BITS) - 1);
            planes[d * len + j] = digit as i64 * i64::from(c.signum());
        }
    }
    let mut carries = vec![0; len];
    for done in (0..len - 1).step_by(ROWS_AT_ONCE) {
        checkpoint();
        let rows = (len - 1).min(done + ROWS_AT_ONCE);
        for plane in planes.chunks_exact_mut(len).take(planes_after(rows)) {
            add_rows(&mut plane[len - 1 - rows..], rows - done, &mut carries);
        }
    }
    (0..len).map(|j| from_digits(planes[j..].iter().step_by(len).copied().collect())).collect()
}

/// Runs `count` rows of the triangle, the last over the whole `plane`, then trades carries with its neighbours.
fn add_rows(plane: &mut [i64], count: usize, carries: &mut [i64]) {
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for start in (0..count).rev() {
                let row = &mut plane[start..];
                for j in 1..row.len() {
                    row[j - 1] += row[j];
                }
            }
            for (digit, carry) in plane.iter_mut().zip(carries) {
                let sum = *digit + *carry;
                *carry = (sum + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
                *digit = sum - (*carry << DIGIT_BITS);
            }
        },
    );
}

/// The integer with these digits, each below the base in absolute value.
fn from_digits(digits: Vec<i64>) -> Integer {
    let Some(top) = digits.iter().rposition(|&digit| digit != 0) else { return Integer::ZERO };
    let (sign, mut borrow) = (digits[top].signum(), 0);
    let mut words = vec![0; ((top + 1) * DIGIT_BITS).div_ceil(64)];
    for (d, digit) in digits[..=top].iter().enumerate() {
        let value = sign * digit + borrow;
        borrow = value >> DIGIT_BITS;
        limbs::xor_window(&mut words, d * DIGIT_BITS, (value - (borrow << DIGIT_BITS)) as u64);
    }
    Integer::from_limbs(&words).negated_if(sign < 0)
}
