//! Any scalar seen as a polynomial or a fraction, whatever its ring.

use super::{Atom, AtomKind, Domain, Error, Result, Scalars, Value, atoms_of, with_finite};
use crate::algebra::limits::Limit;
use crate::algebra::multivariate::{Coefficients, MPoly};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integer, Integers, Rational, Ring};

/// The terms of a polynomial, highest first, with values as coefficients.
pub struct Terms {
    vars: usize,
    exponents: Vec<u64>,
    coefficients: Vec<Value>,
}

impl Terms {
    pub(super) fn new<R: Ring>(f: &MPoly<R>, value: impl Fn(&R::Elem) -> Value) -> Self {
        let exponents = f.terms().flat_map(|(monomial, _)| monomial).copied().collect();
        Self { vars: f.vars(), exponents, coefficients: f.coefficients().iter().map(value).collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(super) fn get(&self, term: usize) -> (&[u64], &Value) {
        (&self.exponents[term * self.vars..][..self.vars], &self.coefficients[term])
    }

    /// The exponents of the atoms, and the coefficient.
    pub fn iter(&self) -> impl Iterator<Item = (&[u64], &Value)> {
        (0..self.len()).map(|term| self.get(term))
    }

    pub fn total_degree(&self) -> u128 {
        self.iter().map(|(monomial, _)| monomial.iter().map(|&e| u128::from(e)).sum()).max().unwrap_or(0)
    }
}

/// The symbol of highest rank in the values; `x` if they have none.
pub fn main_variable(values: &[&Value]) -> Atom {
    let first = atoms_of(values).ok().and_then(|atoms| atoms.into_iter().next());
    first.filter(|atom| matches!(atom.kind(), AtomKind::Symbol(_))).unwrap_or_else(|| Atom::symbol("x"))
}

fn not_polynomial(var: &Atom) -> Error {
    Error::invalid(format!("expected a polynomial in {}", var.value().as_symbol().unwrap_or("the variable")))
}

impl Value {
    /// Whether an expression is anywhere inside.
    pub fn has_atoms(&self) -> bool {
        atoms_of(&[self]).is_ok_and(|atoms| !atoms.is_empty())
    }

    /// The numerator and the denominator of a scalar.
    pub fn fraction(&self) -> Result<(Value, Value)> {
        match self.plain() {
            Value::Expr(expr) => Ok(expr.fraction()),
            Value::Rational(q) => Ok((q.numer().clone().into(), q.denom().clone().into())),
            other if other.is_scalar() => Ok((other.clone(), Value::Int(1))),
            other => Err(other.expected("a number or an expression")),
        }
    }

    /// Whether this is a scalar with no atom in its denominator.
    pub fn is_polynomial(&self) -> bool {
        if let Value::Expr(expr) = self.plain() { expr.is_polynomial() } else { self.is_scalar() }
    }

    /// The terms of a polynomial, highest first, each as a coefficient and a monomial.
    pub fn summands(&self) -> Result<Vec<(Value, Value)>> {
        if !self.is_polynomial() {
            return Err(self.expected("a polynomial"));
        }
        let Value::Expr(expr) = self.plain() else { return Ok(vec![(self.plain().clone(), Value::Int(1))]) };
        let term = |(exponents, c): (&[u64], &Value)| {
            let powers = expr.atoms().iter().zip(exponents).map(|(atom, &e)| atom.value().pow(&e.into()));
            Ok((c.clone(), Value::product(powers.collect::<Result<_>>()?)?))
        };
        expr.terms().0.iter().map(term).collect()
    }

    /// The positive rational that leaves a quotient of primitive polynomials over Z; 1 over a finite ring.
    pub fn rational_content(&self) -> Result<Value> {
        let Value::Expr(expr) = self.plain() else {
            return if self.as_rational().is_some() { self.abs() } else { Ok(Value::Int(1)) };
        };
        if expr.domain() != Domain::Rational {
            return Ok(Value::Int(1));
        }
        let content = |terms: Terms| {
            let integers =
                terms.coefficients.iter().map(|c| Integers.scalar(c)).collect::<Result<Vec<Integer>>>()?;
            Ok::<_, Error>(Integers.content(integers.iter()))
        };
        let (numer, denom) = expr.cleared_terms();
        Ok(Rational::new(content(numer)?, content(denom)?)?.into())
    }

    /// The non-zero coefficients of the powers of an atom, highest first. Other atoms are not looked into.
    pub fn split(&self, atom: &Atom) -> Result<Vec<(u64, Value)>> {
        match (self.plain(), self.atoms().binary_search(atom)) {
            (Value::Expr(expr), Ok(var)) if expr.degrees()[var].1 == 0 => expr.split(var),
            (_, Ok(_)) => Err(not_polynomial(atom)),
            (other, _) if !other.is_scalar() => Err(other.expected("a polynomial")),
            (other, _) => Ok(if other.is_zero() { vec![] } else { vec![(0, other.clone())] }),
        }
    }

    /// Fails if `var` is inside another atom, as it is in `ln(x)`.
    pub fn require_rational_in(&self, var: &Atom) -> Result<()> {
        if self.atoms().iter().any(|atom| atom != var && atom.depends_on(var)) {
            Err(not_polynomial(var))
        } else {
            Ok(())
        }
    }

    /// As [`Value::split`], for a true polynomial in `var` or a list of coefficients.
    pub fn powers(&self, var: &Atom) -> Result<Vec<(u64, Value)>> {
        if let Some(items) = self.items() {
            let terms = (0..items.len() as u64).rev().zip(items.iter().cloned());
            return Ok(terms.filter(|(_, c)| !c.is_zero()).collect());
        }
        self.require_rational_in(var)?;
        self.split(var)
    }

    /// The coefficient of one power of `var`.
    pub fn coefficient(&self, var: &Atom, exponent: u64) -> Result<Value> {
        if let (Value::Expr(expr), [only]) = (self.plain(), self.atoms())
            && let Some(c) = expr.dense_coefficient(exponent).filter(|_| only == var)
        {
            return Ok(c);
        }
        let term = self.powers(var)?.into_iter().find(|(other, _)| *other == exponent);
        term.map_or_else(|| self.zero_like(), |(_, c)| Ok(c))
    }

    /// The zero of the ring that this lies over.
    pub fn zero_like(&self) -> Result<Value> {
        Domain::of([self])?.coerce(&Value::Int(0))
    }

    /// All the coefficients of a polynomial in `var`, the leading one first; none for zero.
    pub fn coefficients(&self, var: &Atom) -> Result<Vec<Value>> {
        let powers = self.powers(var)?;
        let Some(&(degree, _)) = powers.first() else { return Ok(Vec::new()) };
        Limit::Degree.check(degree)?;
        let mut coefficients = vec![self.zero_like()?; degree as usize + 1];
        powers.into_iter().for_each(|(exponent, c)| coefficients[(degree - exponent) as usize] = c);
        Ok(coefficients)
    }

    /// The polynomial in `var` with these coefficients, the leading one first.
    pub fn from_coefficients(coefficients: &[Value], var: &Atom) -> Result<Value> {
        fn direct<S: Scalars>(s: &S, coefficients: &[Value], var: &Atom) -> Result<Value> {
            let elements = coefficients.iter().rev().map(|c| s.scalar(c)).collect::<Result<_>>()?;
            Ok(s.poly_value(PolyRing::new(s.ring().clone()).poly(elements), var))
        }
        if let Some(other) = coefficients.iter().find(|c| !c.is_scalar()) {
            return Err(other.expected("a number or an expression as coefficient"));
        }
        if !coefficients.iter().any(|c| matches!(c.plain(), Value::Expr(_) | Value::Float(_))) {
            return with_finite!(&Domain::of(coefficients)?, ring => direct(ring, coefficients, var), else {
                let rationals: Vec<_> = coefficients.iter().rev().filter_map(Value::as_rational).collect();
                let (integers, denom) = Rational::common_denominator(&rationals);
                let numer = Integers.poly_value(PolyRing::new(Integers).poly(integers), var);
                if denom.is_one() { Ok(numer) } else { numer.div(&denom.into()) }
            });
        }
        Value::from_powers(
            (0..coefficients.len() as u64).rev().zip(coefficients.iter().cloned()),
            &var.value(),
        )
    }

    /// The sum of the coefficients times the powers of `point`.
    pub fn from_powers(terms: impl IntoIterator<Item = (u64, Value)>, point: &Value) -> Result<Value> {
        let terms = terms.into_iter().map(|(exponent, c)| c.mul(&point.pow(&exponent.into())?));
        Value::sum(terms.collect::<Result<_>>()?)
    }

    /// The derivative of a polynomial with respect to one atom, the others held constant.
    pub fn partial(&self, atom: &Atom) -> Result<Value> {
        match (self.plain(), self.atoms().binary_search(atom)) {
            _ if !self.is_polynomial() => Err(self.expected("a polynomial")),
            (Value::Expr(expr), Ok(var)) => expr.partial(var),
            _ => self.zero_like(),
        }
    }
}
