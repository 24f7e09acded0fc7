//! The ways in which a polynomial and its variable can be given.

use super::Result;
use super::data::Value;
use crate::algebra::Ring;
use crate::algebra::poly::{Poly, PolyRing};
use crate::symbolic::{Atom, CoercePoly, Scalar, main_variable, polynomials_in};

/// `N` polynomials in one variable.
pub struct Operands<const N: usize> {
    pub polys: [Scalar; N],
    pub var: Atom,
    /// Whether one came as a list of coefficients, so that results should go back as such.
    as_lists: bool,
}

/// Fills `polys`, and gives their variable and whether they came as lists.
fn read(given: &[&Value], var: Option<Atom>, polys: &mut [Scalar]) -> Result<(Atom, bool)> {
    let scalars: Vec<_> = given.iter().filter_map(|value| value.as_scalar()).collect();
    let as_lists = scalars.len() < given.len() && scalars.iter().all(|scalar| scalar.atoms().is_empty());
    let var = match var {
        _ if as_lists && given.iter().any(|value| value.has_atoms()) => Atom::hidden(),
        Some(var) => var,
        None => main_variable(&scalars.iter().collect::<Vec<_>>()),
    };
    for (poly, value) in polys.iter_mut().zip(given) {
        *poly = value.polynomial_in(&var)?;
        if !poly.is_polynomial() {
            poly.split(&var)?;
        }
        poly.require_rational_in(&var)?;
    }
    Ok((var, as_lists))
}

impl<const N: usize> Operands<N> {
    /// Without a variable, the one of highest rank is taken: x, if it occurs.
    pub fn new(given: [&Value; N], var: Option<Atom>) -> Result<Self> {
        let mut polys = [const { Scalar::Int(0) }; N];
        let (var, as_lists) = read(&given, var, &mut polys)?;
        Ok(Self { polys, var, as_lists })
    }

    /// A result in the form that the operands had.
    pub fn result(&self, polynomial: Scalar) -> Result<Value> {
        if self.as_lists { Value::as_poly1(&polynomial, &self.var) } else { Ok(polynomial.into()) }
    }

    pub fn results(&self, polynomials: impl IntoIterator<Item = Scalar>) -> Result<Value> {
        polynomials.into_iter().map(|polynomial| self.result(polynomial)).collect()
    }
}

/// A polynomial in one variable over a given ring.
pub struct Univariate<R: Ring> {
    pub ring: PolyRing<R>,
    pub f: Poly<R>,
    pub var: Atom,
}

impl<R: CoercePoly> Univariate<R> {
    pub fn read(base: &R, value: &Value) -> Result<Self> {
        let Operands { polys: [f], var, .. } = Operands::new([value], None)?;
        Ok(Self { ring: polynomials_in(base, &var), f: base.poly_of(&f, &var)?.into_owned(), var })
    }

    pub fn value(&self, f: Poly<R>) -> Value {
        self.ring.base().poly_scalar(f, &self.var).into()
    }
}

/// Runs `$body` with `$p` bound to `$value` as a [`Univariate`] over its finite field.
macro_rules! over_finite_field {
    ($value:expr, $p:ident => $body:expr) => {
        $crate::symbolic::with_finite!(&$crate::symbolic::Domain::of([$value])?, field => {
            $crate::algebra::Field::require_field(field)?;
            let $p = $crate::value::Univariate::read(field, $value)?;
            $body
        }, else Err($crate::symbolic::polynomials::finite::not_finite()))
    };
}

pub(crate) use over_finite_field;
