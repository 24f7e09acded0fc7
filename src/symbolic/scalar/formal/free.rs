//! Expressions as polynomials in free variables, with no use of what their atoms stand for. The rules that
//! bring an expression to its normal form are written with these.

use super::coerce::Coerce;
use super::data::{Atom, Scalar};
use super::domain::{Domain, with_field};
use super::operate::Operation;
use crate::algebra::monitor::poll;
use crate::algebra::{Rational, Result, Ring};

/// Combines the values pairwise, so that operands stay of like size and the total cost near-linear.
pub fn balanced(
    mut values: Vec<Scalar>,
    operation: &dyn Fn(&Scalar, &Scalar) -> Result<Scalar>,
    neutral: i64,
) -> Result<Scalar> {
    while values.len() > 1 {
        poll()?;
        let mut rest = values.into_iter();
        values = Vec::with_capacity(rest.len().div_ceil(2));
        while let Some(a) = rest.next() {
            values.push(match rest.next() {
                Some(b) => operation(&a, &b)?,
                None => a,
            });
        }
    }
    Ok(values.pop().unwrap_or(Scalar::Int(neutral)))
}

impl Scalar {
    pub(crate) fn formal_sum(terms: Vec<Scalar>) -> Result<Scalar> {
        balanced(terms, &|a, b| Operation::Add.formal(a, b), 0)
    }

    pub(crate) fn formal_mul(&self, other: &Scalar) -> Result<Scalar> {
        if other.is_one() { Ok(self.clone()) } else { Operation::Mul.formal(self, other) }
    }

    pub(crate) fn formal_div(&self, other: &Scalar) -> Result<Scalar> {
        if other.is_one() { Ok(self.clone()) } else { Operation::Div.formal(self, other) }
    }

    pub(crate) fn formal_power(&self, exponent: u64) -> Result<Scalar> {
        match self {
            _ if exponent == 0 => Ok(Scalar::Int(1)),
            _ if exponent == 1 => Ok(self.clone()),
            Scalar::Expr(expr) => expr.power(&exponent.into()),
            _ if let Some(q) = self.as_rational() => {
                let exponent = exponent.into();
                Ok(Rational::new(q.numer().checked_pow(&exponent)?, q.denom().checked_pow(&exponent)?)?
                    .into())
            }
            _ => {
                with_field!(&Domain::of([self])?, ring => Ok(ring.scalar_of(ring.pow(&ring.image(self)?, &exponent.into()))))
            }
        }
    }

    /// The inverse of [`Scalar::collected`].
    pub(crate) fn of_collected(terms: &[(Scalar, Scalar)]) -> Result<Scalar> {
        Scalar::formal_sum(terms.iter().map(|(monomial, c)| c.formal_mul(monomial)).collect::<Result<_>>()?)
    }

    /// The number of terms of the numerator.
    pub fn term_count(&self) -> usize {
        if let Scalar::Expr(expr) = self { expr.term_count() } else { usize::from(!self.is_zero()) }
    }

    /// The atoms at any depth, each once and after those that it holds.
    pub fn nested_atoms(&self) -> Vec<Atom> {
        fn collect(scalar: &Scalar, found: &mut Vec<Atom>) {
            for atom in scalar.atoms() {
                if !found.contains(atom) {
                    atom.arguments().iter().for_each(|argument| collect(argument, found));
                    found.push(atom.clone());
                }
            }
        }
        let mut found = Vec::new();
        collect(self, &mut found);
        found
    }
}
