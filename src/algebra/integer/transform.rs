//! Integers into and out of the number-theoretic transform.

use std::ops::Range;

use super::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::memory::Scratch;
use crate::algebra::kernel::ntt::{Digits, Input, Plan, Residues, Shape};
use crate::algebra::kernel::word::wide;

/// The plan for products whose coefficients are limbs, with a bit for the sign.
pub(super) fn limb_plan(shape: Shape) -> Plan {
    Plan::new(shape, 129.01).expect("four primes hold any product of limbs")
}

pub(super) fn limb_input(words: &[u64]) -> Input<'_> {
    Input::Words { words, bits: 64 }
}

/// The number whose base 2^64 digits are the `wanted` coefficients, in two's complement on three more limbs.
pub(super) fn carry_out(plan: &Plan, residues: &Residues, wanted: Range<usize>) -> Vec<u64> {
    let radices: Vec<u64> = plan.radices().collect();
    let mut result = vec![0; wanted.len() + 3];
    let carries =
        residues.build(wanted.start, &mut result[..wanted.len()], |digits, run, carry: &mut i128| {
            match radices[..] {
                [p0, p1, p2] => {
                    carry_run(digits, [p0, p1], run, carry, |k| centered(digits.row(2)[k], p2).into())
                }
                _ => carry_run(digits, [radices[0], radices[1]], run, carry, |k| {
                    i128::from(digits.row(2)[k])
                        + i128::from(centered(digits.row(3)[k], radices[3])) * i128::from(radices[2])
                }),
            }
        });
    for (at, carry) in carries {
        let size = [carry.unsigned_abs() as u64, (carry.unsigned_abs() >> 64) as u64];
        if carry < 0 {
            limbs::sub(&mut result[at..], &size)
        } else {
            limbs::add(&mut result[at..], &size)
        };
    }
    result
}

/// The plan leaves spare bits, so a top digit above half its radix marks a negative coefficient.
#[inline(always)]
fn centered(digit: u64, radix: u64) -> i64 {
    digit as i64 - if digit > radix / 2 { radix as i64 } else { 0 }
}

/// A coefficient is `d0 + p0 d1 + p0 p1 top`. Transforms are shorter than 2^32, so `top` is below 2^61.
#[inline(always)]
fn carry_run(
    digits: &Digits,
    [p0, p1]: [u64; 2],
    run: &mut [u64],
    state: &mut i128,
    top: impl Fn(usize) -> i128,
) {
    let both = wide(p0, p1) as i128;
    let (low_weight, high_weight) = (both as i64, ((both + (1 << 63)) >> 64) as i64);
    let mut carry = *state;
    for (k, (limb, (&d0, &d1))) in run.iter_mut().zip(digits.row(0).iter().zip(digits.row(1))).enumerate() {
        let top = i128::from(top(k) as i64);
        let low = carry + i128::from(d0) + wide(d1, p0) as i128 + top * i128::from(low_weight);
        (*limb, carry) = (low as u64, (low >> 64) + top * i128::from(high_weight));
    }
    *state = carry;
}

/// Integer coefficients, laid out as the transform reads them.
pub struct LimbRows {
    rows: Scratch,
    len: usize,
    signed: bool,
}

impl LimbRows {
    /// For coefficients below `2^bits` in absolute value.
    pub fn new(coefficients: &[Integer], bits: u64) -> Self {
        let (len, width) = (coefficients.len(), bits.div_ceil(64).max(1) as usize);
        let signed = coefficients.iter().any(Integer::is_negative);
        let mut scratch = Scratch::new(len * (width + usize::from(signed)));
        let (rows, mut value) = (&mut *scratch, vec![0; width]);
        for (k, coefficient) in coefficients.iter().enumerate() {
            match coefficient.to_i64() {
                Some(small) if width == 1 => rows[k] = small as u64,
                _ => {
                    coefficient.write_limbs(&mut value);
                    if coefficient.is_negative() {
                        limbs::negate(&mut value);
                    }
                    value.iter().enumerate().for_each(|(j, &limb)| rows[j * len + k] = limb);
                }
            }
            if signed {
                rows[width * len + k] = u64::from(coefficient.is_negative());
            }
        }
        Self { rows: scratch, len, signed }
    }

    pub fn input(&self) -> Input<'_> {
        Input::Limbs { rows: &self.rows, len: self.len, signed: self.signed }
    }
}

/// The first `len` coefficients, each the residue of least absolute value modulo all the primes.
pub(super) fn signed_coefficients(plan: &Plan, residues: &Residues, len: usize) -> Vec<Integer> {
    let radices: Vec<u64> = plan.radices().collect();
    let mut result = Vec::with_capacity(len);
    result.resize_with(len, Integer::default);
    residues.build(0, &mut result, |digits, run, _: &mut ()| match radices.len() {
        1 => signed_run(digits, &radices[..1], run, &mut [0; 1]),
        2 => signed_run(digits, &radices[..2], run, &mut [0; 2]),
        3 => signed_run(digits, &radices[..3], run, &mut [0; 3]),
        count => signed_run(digits, &radices, run, &mut vec![0; (50 * count).div_ceil(64)]),
    });
    result
}

/// By Horner's rule. A negative coefficient is the complement of one whose digits are complemented.
#[inline(always)]
fn signed_run(digits: &Digits, radices: &[u64], run: &mut [Integer], value: &mut [u64]) {
    let top = radices.len() - 1;
    for (k, coefficient) in run.iter_mut().enumerate() {
        let negative = centered(digits.row(top)[k], radices[top]) < 0;
        value.fill(0);
        for (done, (i, &radix)) in radices.iter().enumerate().rev().enumerate() {
            let digit = digits.row(i)[k];
            let digit = std::hint::select_unpredictable(negative, radix - digit - u64::from(i > 0), digit);
            limbs::mul_word(&mut value[..(50 * (done + 1)).div_ceil(64)], radix, digit);
        }
        *coefficient = Integer::from_signed_limbs(value, negative);
    }
}
