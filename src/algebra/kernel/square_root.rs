//! Square roots of natural numbers of modest length, by Zimmermann's recursion on the upper half.

use super::limbs::{add, add_mul_word, div_word, divide_once, sub, window, with_zeros};
use super::multiply::mul;
use super::word::{Modulus, divide_wide, wide};

/// The floor of the square root of a number below 2^127: one of Newton's steps from a float's.
pub fn of_two_words(n: u128) -> u64 {
    let (upper, lower) = ((n >> 64) as u64, n as u64);
    let mut root = (upper as f64 * 2f64.powi(64) + lower as f64).sqrt() as u64;
    if root >> 50 != 0 {
        root = root.midpoint(divide_wide(upper, lower, root).0);
    }
    root += u64::from(wide(root + 1, root + 1) <= n);
    root - u64::from(wide(root, root) > n)
}

/// Writes the floor of the square root of `a`, which has twice as many limbs and one of its two top bits set. The
/// remainder is left in the low half of `a`, and its top bit is returned.
pub fn with_remainder(root: &mut [u64], a: &mut [u64]) -> u64 {
    let (len, low) = (root.len(), root.len() / 2);
    if len == 1 {
        let n = u128::from(a[1]) << 64 | u128::from(a[0]);
        let odd = 2 * of_two_words(n >> 2) + 1;
        root[0] = odd - u64::from(wide(odd, odd) > n);
        let rest = n - wide(root[0], root[0]);
        a[0] = rest as u64;
        return (rest >> 64) as u64;
    }
    let (digits, upper) = root.split_at_mut(low);
    let above = with_remainder(upper, &mut a[2 * low..]);
    // The low digits are what is left, over twice the upper root. They may overflow by one.
    let (overflow, mut sign) = with_zeros(len + 2, |numer| {
        numer[..len].copy_from_slice(&a[low..low + len]);
        numer[len] = above;
        match upper {
            [word] => numer[0] = div_word_above(numer, *word),
            _ => divide_once(numer, upper),
        }
        let (rest, quotient) = numer.split_at_mut(upper.len());
        digits.iter_mut().enumerate().for_each(|(k, digit)| *digit = window(quotient, 64 * k + 1));
        let carry = quotient[0] & 1 == 1 && add(rest, upper);
        a[low..len].copy_from_slice(rest);
        (quotient[low] >> 1, i64::from(carry))
    });
    with_zeros(2 * low + 1, |square| {
        mul(&mut square[..2 * low], digits, digits);
        square[2 * low] = overflow;
        sign -=
            i64::from(sub(&mut a[..len], &square[..len])) + if len == 2 * low { overflow as i64 } else { 0 };
    });
    let carry = add(upper, &[overflow]);
    if sign < 0 {
        sign += add_mul_word(&mut a[..len], root, 2) as i64 + 2 * i64::from(carry)
            - i64::from(sub(&mut a[..len], &[1]));
        sub(root, &[1]);
    }
    sign as u64
}

/// Divides by a word, moves the quotient up a limb into the zero on top, and returns the remainder.
fn div_word_above(a: &mut [u64], divisor: u64) -> u64 {
    let rest = div_word(a, &Modulus::new(divisor));
    a.rotate_right(1);
    rest
}
