//! What scalars and square matrices have in common.

use crate::algebra::monitor::poll;
use crate::algebra::{Integer, Result};
use crate::symbolic::scalar::formal::data::Scalar;
use crate::symbolic::scalar::formal::operate::Operation;

/// What can stand for the atoms of an expression: a scalar, or a square matrix.
pub trait Operand: Clone + From<Scalar> {
    fn combine(&self, operation: Operation, other: &Self) -> Result<Self>;
    fn raised(&self, exponent: u64) -> Result<Self>;
}

impl Operand for Scalar {
    fn combine(&self, operation: Operation, other: &Scalar) -> Result<Scalar> {
        operation.on(self, other)
    }

    fn raised(&self, exponent: u64) -> Result<Scalar> {
        self.pow(&exponent.into())
    }
}

/// `base^n` for `n >= 0`, by squaring.
pub fn repeated_product<T: Operand>(base: &T, n: &Integer, one: T) -> Result<T> {
    if n.is_zero() {
        return Ok(one);
    }
    (0..n.bits() - 1).rev().try_fold(base.clone(), |power, bit| {
        poll()?;
        let square = power.combine(Operation::Mul, &power)?;
        if n.bit(bit) { square.combine(Operation::Mul, base) } else { Ok(square) }
    })
}
