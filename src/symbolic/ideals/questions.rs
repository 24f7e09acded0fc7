//! The dimension of an ideal, a basis of its quotient, and its saturation.

use super::bases::{Ideal, Method};
use super::convert::read;
use crate::algebra::ideals::{Order, standard_monomials};
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::{Atom, Scalar, ScalarField};

impl Ideal {
    /// The dimension of the solutions over an algebraic closure; -1 if there are none.
    pub fn krull_dimension(&self, monitor: &Monitor) -> Result<i64> {
        let basis = self.basis(Order::Revlex, Method::Any, &monitor.quiet())?;
        Ok(if basis.is_whole() { -1 } else { basis.dimension()? as i64 })
    }

    /// The monomials under the staircase of the `Revlex` basis, rising.
    pub fn quotient_basis(&self, monitor: &Monitor) -> Result<Vec<Scalar>> {
        let (basis, order) = (self.basis(Order::Revlex, Method::Any, &monitor.quiet())?, Order::Revlex);
        if basis.is_whole() {
            return Ok(Vec::new());
        }
        if basis.dimension()? > 0 {
            return Err(Error::invalid(
                "the quotient has no finite basis, since the ideal has a positive dimension",
            ));
        }
        let mut monomials = ScalarField::run(&self.domain, |field| {
            let members = read(field, &basis.members, &self.vars)?;
            let leading: Vec<_> = members
                .iter()
                .filter_map(|f| f.terms().map(|term| term.0).max_by(|a, b| order.compare(a, b)))
                .collect();
            standard_monomials(&leading, self.vars.len(), Limit::Degree.get() as usize)
                .ok_or(Error::Limit(Limit::Degree))
        })?;
        monomials.sort_by(|a, b| order.compare(a, b));
        let value = |exponents: &Vec<u64>| {
            Scalar::product(
                self.vars
                    .iter()
                    .zip(exponents)
                    .map(|(var, &e)| var.value().formal_power(e))
                    .collect::<Result<_>>()?,
            )
        };
        monomials.iter().map(value).collect()
    }

    /// The reduced basis of the polynomials that some power of `f` multiplies into the ideal. They are what is free of `t`
    /// once `1 - t f` has joined it.
    pub fn saturated(&self, f: &Scalar, monitor: &Monitor) -> Result<Vec<Scalar>> {
        let (t, monitor) = (Atom::hidden(), &monitor.quiet());
        let members = [&self.members[..], &[Scalar::Int(1).sub(&t.value().mul(f)?)?]].concat();
        let wider = Ideal::new(&members, &[&[t], &self.vars[..]].concat(), &[])?;
        Ok(wider.basis(Order::Eliminating(1), Method::Any, monitor)?.members)
    }
}
