//! Derivatives.

use crate::algebra::Integer;
use crate::algebra::integer::sequences::falling_factorial;
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};
use crate::symbolic::ranges::{self, Declared, NumberSet};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

impl Scalar {
    pub fn derivative(&self, var: &Atom) -> Result<Scalar> {
        if self.is_float() && !self.depends_on(var) {
            return Ok(Scalar::Int(0));
        }
        if self.is_float() {
            return self.exactly()?.derivative(var)?.rounded_like(self);
        }
        if !self.is_polynomial() {
            let (numer, denom) = self.fraction()?;
            return numer.derivative(var)?.sub(&self.mul(&denom.derivative(var)?)?)?.div(&denom);
        }
        let mut terms = vec![self.partial(var)?];
        for atom in self.atoms().iter().filter(|atom| *atom != var && atom.depends_on(var)) {
            terms.push(self.partial(atom)?.mul(&atom_derivative(atom, var)?)?);
        }
        Scalar::sum(terms)
    }

    /// Each power brings down a falling factorial, which follows from that of the next power.
    fn nth_derivative_of_powers(&self, var: &Atom, count: u64) -> Result<Scalar> {
        let (mut terms, mut factor) = (Vec::<(u64, Scalar)>::new(), Integer::ZERO);
        for (exponent, c) in self.split(var)?.into_iter().filter(|power| power.0 >= count) {
            poll()?;
            factor = match terms.last() {
                Some(&(above, _)) if above + count == exponent + 1 => {
                    (factor * Integer::from(above)).div_exact(&(exponent + 1).into())
                }
                _ => falling_factorial(&exponent.into(), &count.into())?,
            };
            terms.push((exponent - count, c.mul(&factor.clone().into())?));
        }
        Scalar::from_powers(terms, &var.value())
    }

    /// The derivative taken `count` times.
    pub fn nth_derivative(&self, var: &Atom, count: usize) -> Result<Scalar> {
        let is_plain = |atom: &Atom| atom == var || !atom.depends_on(var);
        if count > 8 && self.is_polynomial() && !self.is_float() && self.atoms().iter().all(is_plain) {
            return self.nth_derivative_of_powers(var, count as u64);
        }
        let mut value = self.clone();
        for _ in 0..count {
            poll()?;
            value = value.derivative(var)?;
            if value.is_zero() {
                break;
            }
        }
        Ok(value)
    }
}

fn atom_derivative(atom: &Atom, var: &Atom) -> Result<Scalar> {
    let (whole, inner) = (atom.value(), &atom.arguments()[0]);
    let outer = match atom.kind() {
        AtomKind::Apply(Elementary::Ln) => inner.inv()?,
        AtomKind::Apply(Elementary::Abs) if inner.is_taken_for_real()? => whole.div(inner)?,
        // A modulus has a derivative only along the real axis.
        AtomKind::Apply(Elementary::Abs) if ranges::take_for_real(&var.value()) => {
            let _real = Declared::by_default(std::slice::from_ref(var), NumberSet::Real);
            return inner.conjugate()?.mul(&inner.derivative(var)?)?.real_part()?.div(&whole);
        }
        AtomKind::Apply(Elementary::Factorial) => {
            whole.mul(&inner.harmonic()?.sub(&Scalar::euler_gamma())?)?
        }
        AtomKind::Apply(Elementary::Sin) => inner.cos()?,
        AtomKind::Apply(Elementary::Cos) => inner.sin()?.neg()?,
        AtomKind::Apply(Elementary::Atan) => inner.mul(inner)?.add(&Scalar::Int(1))?.inv()?,
        AtomKind::Apply(function @ (Elementary::Asin | Elementary::Acos)) => {
            Scalar::Int(if *function == Elementary::Asin { 1 } else { -1 })
                .div(&Scalar::Int(1).sub(&inner.mul(inner)?)?.sqrt()?)?
        }
        AtomKind::Root(index) => whole.div(&inner.mul(&(*index).into())?)?,
        AtomKind::Power => return whole.mul(&atom.arguments()[1].mul(&inner.ln()?)?.derivative(var)?),
        _ => return Err(Error::invalid("the expression holds a function whose derivative is not known")),
    };
    outer.mul(&inner.derivative(var)?)
}
