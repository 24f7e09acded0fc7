//! The ways in which a polynomial and its variable can be given.

use crate::algebra::Ring;
use crate::algebra::poly::PolyRing;
use crate::eval::Args;
use crate::value::{Atom, Result, Value, main_variable};

/// Runs `$body` with `$s` bound to the field that holds the coefficients of polynomials in `$var`.
macro_rules! over_field {
    ($values:expr, $var:expr, $s:ident => $body:expr) => {{
        let values: &[&$crate::value::Value] = $values;
        if $crate::value::atoms_of(values)?.iter().all(|atom| atom == $var) {
            $crate::value::with_field!(&$crate::value::Domain::of(values.iter().copied())?, $s => $body)
        } else {
            $crate::value::with_fractions!(values, $s => $body)
        }
    }};
}

pub(crate) use over_field;

/// The variable at `position`, or x.
pub(crate) fn variable_or_x(args: Args, position: usize) -> Result<Atom> {
    if position < args.len() { args.variable(position) } else { Ok(Atom::symbol("x")) }
}

/// The polynomials over `ring`, whose steps are written in `var`.
pub(crate) fn polynomials_in<R: Ring>(ring: &R, var: &Atom) -> PolyRing<R> {
    PolyRing::new(ring.clone()).named(var.value().as_symbol().unwrap_or("x"))
}

/// `left - right` for an equation, and any other scalar itself.
pub(crate) fn zero_side(equation: &Value) -> Result<Value> {
    match equation.as_equation() {
        Some((left, right)) => zero_side(&left.sub(right)?),
        None if equation.is_scalar() && !matches!(equation, Value::Bool(_)) => Ok(equation.plain().clone()),
        None => Err(equation.expected("an equation, written with =")),
    }
}

/// The degree in `var` of a polynomial; 0 for zero.
pub(crate) fn degree_in(polynomial: &Value, var: &Atom) -> u64 {
    match (polynomial.plain(), polynomial.atoms().binary_search(var)) {
        (Value::Expr(expr), Ok(at)) => expr.degrees()[at].0,
        _ => 0,
    }
}

/// The leading coefficient in `var` of a polynomial.
pub(crate) fn leading(polynomial: &Value, var: &Atom) -> Result<Value> {
    polynomial.coefficient(var, degree_in(polynomial, var))
}

/// `N` polynomials in one variable.
pub(crate) struct Operands<const N: usize> {
    pub(crate) polys: [Value; N],
    pub(crate) var: Atom,
    /// Whether one came as a list of coefficients, so that results should go back as such.
    as_lists: bool,
}

impl<const N: usize> Operands<N> {
    /// The first `N` arguments, then perhaps their variable.
    pub(crate) fn read(args: Args) -> Result<Self> {
        Self::new(std::array::from_fn(|k| &args[k]), (N < args.len()).then(|| args.variable(N)).transpose()?)
    }

    /// Without a variable, the one of highest rank is taken: x, if it occurs.
    pub(crate) fn new(given: [&Value; N], var: Option<Atom>) -> Result<Self> {
        let scalars: Vec<_> = given.into_iter().filter(|value| value.is_scalar()).collect();
        let as_lists = scalars.len() < N && !scalars.iter().any(|value| value.has_atoms());
        let clashes = || as_lists && given.iter().any(|value| value.has_atoms());
        let var = if clashes() { Atom::hidden() } else { var.unwrap_or_else(|| main_variable(&scalars)) };
        let mut polys = given.map(|value| value.plain().clone());
        for poly in &mut polys {
            if let Some(coefficients) = poly.items() {
                *poly = Value::from_coefficients(&coefficients, &var)?;
            }
            if !poly.is_polynomial() {
                poly.split(&var)?;
            }
            poly.require_rational_in(&var)?;
        }
        Ok(Self { polys, var, as_lists })
    }

    /// A result in the form that the operands had.
    pub(crate) fn result(&self, polynomial: Value) -> Result<Value> {
        if self.as_lists { polynomial.coefficients(&self.var).map(Value::poly1) } else { Ok(polynomial) }
    }

    pub(crate) fn results(&self, polynomials: impl IntoIterator<Item = Value>) -> Result<Value> {
        polynomials.into_iter().map(|polynomial| self.result(polynomial)).collect()
    }
}
