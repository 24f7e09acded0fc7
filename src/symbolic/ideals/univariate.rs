//! The rational univariate representation, as expressions.

use super::bases::{Ideal, Method};
use super::convert::read;
use crate::algebra::ideals::{Order, Parametrization};
use crate::algebra::{Error, Integers, Monitor, Result};
use crate::symbolic::polynomials::factoring::square_free_parts;
use crate::symbolic::{Atom, CoercePoly, Domain, Scalar};

/// How many linear forms are tried where a general one may not exist.
const FORMS_TRIED: i64 = 24;

/// The solutions are the `numerators / f'` at the roots of `f`, which are the values of `form` there.
pub struct Representation {
    pub form: Scalar,
    pub polynomial: Scalar,
    pub slope: Scalar,
    pub numerators: Vec<Scalar>,
}

/// A linear form, and the variable in which its polynomials are written.
fn form_of(weights: &[i64], vars: &[Atom]) -> Result<(Scalar, Atom)> {
    let terms = vars.iter().zip(weights).map(|(var, &weight)| var.value().mul(&weight.into()));
    let form = Scalar::sum(terms.collect::<Result<_>>()?)?;
    let var = form.as_atom().unwrap_or(&vars[0]).clone();
    Ok((form, var))
}

impl Ideal {
    /// For a `Revlex` basis over Q that has solutions, and finitely many.
    pub fn parametrization(&self, monitor: &Monitor) -> Result<Parametrization> {
        Parametrization::new(&read(&Integers, &self.members, &self.vars)?, monitor)
    }

    /// For a `Revlex` basis that has solutions, and finitely many.
    pub fn representation(&self, monitor: &Monitor) -> Result<Representation> {
        if self.domain != Domain::Rational || !self.is_plain() {
            return self.by_shape(&monitor.quiet());
        }
        let Parametrization { form, polynomial, coordinates, .. } = self.parametrization(monitor)?;
        let (form, var) = form_of(&form, &self.vars)?;
        let polynomial = Integers.poly_scalar(polynomial, &var);
        let numerators = coordinates.into_iter().map(|(g, d)| Integers.poly_scalar(g, &var).div(&d.into()));
        let numerators = numerators.collect::<Result<_>>()?;
        Ok(Representation { form, slope: polynomial.derivative(&var)?, polynomial, numerators })
    }

    /// With the polynomial in `var` alone of a lexicographic basis made square-free.
    fn with_simple_last(&self, var: Atom, value: Option<&Scalar>, monitor: &Monitor) -> Result<Ideal> {
        let mut ideal = self.clone();
        ideal.vars.retain(|other| *other != var);
        ideal.members.extend(value.map(|value| self.domain.coerce(&var.value().sub(value)?)).transpose()?);
        ideal.vars.push(var);
        ideal = ideal.basis(Order::Lex, Method::F4, monitor)?;
        let parts = square_free_parts(&ideal.members[0], monitor)?.factors;
        if parts.iter().all(|(_, times)| *times == 1) {
            return Ok(ideal);
        }
        ideal.members[0] = Scalar::product(parts.into_iter().map(|(part, _)| part).collect())?;
        ideal.basis(Order::Lex, Method::F4, monitor)
    }

    /// Over any field: the radical (Seidenberg), then a form in which its lexicographic basis is in shape position.
    fn by_shape(&self, monitor: &Monitor) -> Result<Representation> {
        let (mut radical, count, t) = (self.clone(), self.vars.len(), Atom::hidden());
        for var in &self.vars {
            radical = radical.with_simple_last(var.clone(), None, monitor)?;
        }
        for attempt in 0..FORMS_TRIED {
            let weights: Vec<_> = (0..count as u32).rev().map(|k| attempt.wrapping_pow(k) % 1009).collect();
            let (form, var) = form_of(&weights, &self.vars)?;
            let shape = radical.with_simple_last(t.clone(), Some(&form), monitor)?;
            let (f, slope) = (&shape.members[0], shape.members[0].derivative(&t)?);
            let products = self.vars.iter().map(|x| x.value().mul(&slope)).collect::<Result<Vec<_>>>()?;
            let numerators = shape.remainders(&products, Order::Lex, monitor)?;
            if numerators.iter().all(|g| !self.vars.iter().any(|x| g.depends_on(x))) {
                let renamed = |g: &Scalar| g.at(&t, &var.value());
                let numerators = numerators.iter().map(renamed).collect::<Result<_>>()?;
                return Ok(Representation {
                    form,
                    polynomial: renamed(f)?,
                    slope: renamed(&slope)?,
                    numerators,
                });
            }
        }
        Err(Error::invalid(
            "no linear form was found that tells the solutions apart; the field may be too small",
        ))
    }
}
