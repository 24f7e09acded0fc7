//! The hyperbolic functions and their inverses, which are written with `exp` and `ln`.

use super::elementary::OnBall;
use crate::algebra::Result;
use crate::algebra::ball::ComplexBall;
use crate::symbolic::Scalar;

impl Scalar {
    /// By `on_machine` or `on_ball` for a float, where the formula could cancel.
    fn by_formula(
        &self,
        on_machine: fn(f64) -> f64,
        on_ball: OnBall,
        formula: &dyn Fn(&Scalar) -> Result<Scalar>,
    ) -> Result<Scalar> {
        if self.is_float() && self.is_constant() {
            self.float_function(on_machine, on_ball)
        } else {
            formula(&Scalar::Int(1))
        }
    }

    pub fn sinh(&self) -> Result<Scalar> {
        self.by_formula(f64::sinh, ComplexBall::sinh, &|_| {
            self.exp()?.sub(&self.neg()?.exp()?)?.mul(&Scalar::half())
        })
    }

    pub fn cosh(&self) -> Result<Scalar> {
        self.by_formula(f64::cosh, ComplexBall::cosh, &|_| {
            self.exp()?.add(&self.neg()?.exp()?)?.mul(&Scalar::half())
        })
    }

    pub fn tanh(&self) -> Result<Scalar> {
        self.by_formula(f64::tanh, ComplexBall::tanh, &|_| self.sinh()?.div(&self.cosh()?))
    }

    pub fn asinh(&self) -> Result<Scalar> {
        self.by_formula(f64::asinh, ComplexBall::asinh, &|one| {
            self.mul(self)?.add(one)?.sqrt()?.add(self)?.ln()
        })
    }

    pub fn acosh(&self) -> Result<Scalar> {
        self.by_formula(f64::acosh, ComplexBall::acosh, &|one| {
            if self.is_constant() && self.is_real()? && self.abs()?.compare(one)?.is_le() {
                return self.acos()?.mul(&Scalar::i());
            }
            self.sub(one)?.sqrt()?.mul(&self.add(one)?.sqrt()?)?.add(self)?.ln()
        })
    }

    pub fn atanh(&self) -> Result<Scalar> {
        self.by_formula(f64::atanh, ComplexBall::atanh, &|one| {
            let (above, below) = (one.add(self)?, one.sub(self)?);
            let is_inside = self.is_plain_number() && self.abs()?.compare(one)?.is_lt();
            if is_inside { above.div(&below)?.ln() } else { above.ln()?.sub(&below.ln()?) }?
                .mul(&Scalar::half())
        })
    }
}
