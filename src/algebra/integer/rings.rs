//! Z and Q as rings, with the fast products of their polynomials and matrices.

use super::transform::{LimbRows, carry_out, limb_input, limb_plan, signed_coefficients};
use super::{Integer, products};
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::ntt::{Plan, Shape};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::{checkpoint, enforce};
use crate::algebra::parallel;
use crate::algebra::ring::{Ring, schoolbook};

/// The coefficients of the shorter polynomial from which a transform beats the schoolbook product, if they are
/// words. Wider ones need a quarter as many.
static NTT_FROM: Threshold = Threshold::new("poly-z-ntt", [160, 50, 42]);
/// From coefficients of this many bits in the product on, Garner's quadratic cost passes Kronecker's waste.
static KRONECKER_FROM_BITS: Threshold = Threshold::new("poly-z-kronecker", [2200; 3]);
/// Operands of this length are worth laying out side by side.
const PARALLEL_FROM: usize = 1 << 14;

/// The ring Z.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

/// The field Q.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// The items that Z and Q share, as both have operators.
macro_rules! by_operators {
    ($elem:ty) => {
        type Elem = $elem;

        #[inline]
        fn zero(&self) -> $elem {
            <$elem>::ZERO
        }

        #[inline]
        fn one(&self) -> $elem {
            <$elem>::ONE
        }

        #[inline]
        fn is_zero(&self, a: &$elem) -> bool {
            a.is_zero()
        }

        #[inline]
        fn add(&self, a: &$elem, b: &$elem) -> $elem {
            a + b
        }

        #[inline]
        fn sub(&self, a: &$elem, b: &$elem) -> $elem {
            a - b
        }

        #[inline]
        fn neg(&self, a: &$elem) -> $elem {
            -a
        }

        #[inline]
        fn mul(&self, a: &$elem, b: &$elem) -> $elem {
            a * b
        }

        fn characteristic(&self) -> Integer {
            Integer::ZERO
        }
    };
}

impl Integers {
    /// The bits of the largest entry.
    pub(crate) fn height(entries: &[Integer]) -> u64 {
        entries.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The product of two non-empty polynomials by the transform, whatever their lengths.
    pub(crate) fn ntt_product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let (shape, long) = (Shape::product(a.len(), b.len()), a.len().min(b.len()) >= PARALLEL_FROM);
        let heights = parallel::join(long, || Self::height(a), || Self::height(b));
        // A sign, and a bit that keeps the two signs apart.
        let bits = heights.0 + heights.1 + 2;
        enforce(Limit::Bits.check(shape.len as u128 * u128::from(bits) / 4));
        let Some(plan) = Plan::new(shape, bits as f64).filter(|_| bits < KRONECKER_FROM_BITS.get() as u64)
        else {
            let slot = (bits + u64::from(shape.terms.ilog2())) as usize;
            return unpack(&(pack(a, slot) * pack(b, slot)), slot, shape.len);
        };
        let (rows, other) = parallel::join(
            long,
            || LimbRows::new(a, heights.0),
            || (!std::ptr::eq(a, b)).then(|| LimbRows::new(b, heights.1)),
        );
        let residues = plan.convolve(rows.input(), other.as_ref().map(LimbRows::input));
        drop((rows, other));
        signed_coefficients(&plan, &residues, shape.len)
    }
}

/// Kronecker's substitution: the value at `2^slot`.
pub fn pack(coefficients: &[Integer], slot: usize) -> Integer {
    let mut by_sign = [(); 2].map(|()| vec![0; (coefficients.len() * slot).div_ceil(64)]);
    for (i, coefficient) in coefficients.iter().enumerate() {
        for (j, limb) in coefficient.magnitude().iter().copied().enumerate() {
            limbs::xor_window(&mut by_sign[usize::from(coefficient.is_negative())], i * slot + 64 * j, limb);
        }
    }
    Integer::from_limbs(&by_sign[0]) - Integer::from_limbs(&by_sign[1])
}

/// The digits of least absolute value in base `2^slot`.
pub fn unpack(value: &Integer, slot: usize, len: usize) -> Vec<Integer> {
    let (packed, base) = (value.limbs(), Integer::ONE << slot as u64);
    let (mut field, mut borrowed) = (vec![0; slot / 64 + 1], false);
    let digit = |i: usize| {
        field.iter_mut().enumerate().for_each(|(j, limb)| *limb = limbs::window(&packed, i * slot + 64 * j));
        field[slot / 64] &= (1 << (slot % 64)) - 1;
        let digit = Integer::from_limbs(&field) + i64::from(borrowed);
        borrowed = digit.bits() >= slot as u64;
        (if borrowed { digit - &base } else { digit }).negated_if(value.is_negative())
    };
    (0..len).map(digit).collect()
}

/// A 2 by 2 matrix of long integers times columns, with one transform for each entry.
pub(super) fn shared_matrix_product<const N: usize>(
    matrix: &[[Integer; 2]; 2],
    columns: &[[Integer; 2]; N],
) -> [[Integer; 2]; N] {
    let longest =
        |pairs: &[[Integer; 2]]| pairs.iter().flatten().map(Integer::limb_count).max().unwrap_or(0).max(1);
    let shape = Shape::product(longest(matrix), longest(columns));
    let plan = limb_plan(Shape { terms: 2 * shape.terms, ..shape });
    let forward = |pair: &[Integer; 2]| {
        pair.each_ref().map(|n| (plan.forward(limb_input(&n.limbs())), n.is_negative()))
    };
    let rows = matrix.each_ref().map(forward);
    columns.each_ref().map(forward).map(|column| {
        rows.each_ref().map(|row| {
            let negative = [0, 1].map(|k| row[k].1 != column[k].1);
            let sum =
                plan.sum_of_products(&[0, 1].map(|k| (&row[k].0, &column[k].0)), negative[0] != negative[1]);
            let mut value = carry_out(&plan, &plan.inverse(sum), 0..shape.len);
            let flipped = value.last().is_some_and(|top| top >> 63 == 1);
            if flipped {
                limbs::negate(&mut value);
            }
            Integer::from_limbs(&value).negated_if(flipped != negative[0])
        })
    })
}

pub(crate) use by_operators;

impl Ring for Integers {
    by_operators!(Integer);

    #[inline]
    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
    }

    #[inline]
    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
    }

    #[inline]
    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn try_inverse(&self, a: &Integer) -> Option<Integer> {
        (a.bits() == 1).then(|| a.clone())
    }

    #[inline]
    fn try_divide(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        a.try_divide(b)
    }

    fn show(&self, a: &Integer) -> String {
        a.brief()
    }

    fn add_slice(&self, target: &mut [Integer], source: &[Integer]) {
        target.iter_mut().zip(source).for_each(|(t, s)| t.update(s, i64::checked_add, |t, s| *t += s));
    }

    fn sub_slice(&self, target: &mut [Integer], source: &[Integer]) {
        target.iter_mut().zip(source).for_each(|(t, s)| t.update(s, i64::checked_sub, |t, s| *t -= s));
    }

    fn add_scaled(&self, target: &mut [Integer], source: &[Integer], factor: &Integer) {
        let on_words = |t: i64, s: i64| t.checked_add(s.checked_mul(factor.to_i64()?)?);
        let on_any = |t: &mut Integer, s: &Integer| {
            if !s.is_zero() {
                *t += s * factor;
            }
        };
        target.iter_mut().zip(source).for_each(|(t, s)| t.update(s, on_words, on_any));
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        products::dot(a, b)
    }

    fn matrix_mul_add(&self, target: ViewMut<Integer>, a: View<Integer>, b: View<Integer>) {
        products::matrix_mul_add(target, a, b);
    }

    fn poly_mul(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let is_wide = short.len() >= 8 && a.iter().chain(b).any(|c| c.to_i64().is_none());
        let from = NTT_FROM.get() / if is_wide { 4 } else { 1 };
        match short.iter().filter(|c| !c.is_zero()).take(from).count() {
            terms if terms == from => Self::ntt_product(a, b),
            // The schoolbook product skips the zeros of its shorter operand, and pays for no padding.
            terms if terms < 3 || 2 * terms < short.len() => schoolbook(self, a, b),
            _ => {
                let reversed: Vec<_> = short.iter().rev().cloned().collect();
                let coefficient = |k: usize| {
                    let first = (k + 1).saturating_sub(short.len());
                    if k % 64 == 63 {
                        checkpoint();
                    }
                    products::dot(&reversed[short.len() - 1 + first - k..], &long[first..])
                };
                (0..a.len() + b.len() - 1).map(coefficient).collect()
            }
        }
    }
}
