//! Expressions as polynomials in free variables, with no use of what their atoms stand for. The rules that
//! bring an expression to its normal form are written with these.

use super::arithmetic::balanced;
use super::data::{Atom, Scalar};
use super::operate::Operation;
use crate::algebra::Result;
use crate::algebra::monitor::poll;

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
            _ => self.pow(&exponent.into()),
        }
    }

    /// A polynomial as monomials in the atoms that are `outer`, highest first, each with its coefficient in the others.
    pub fn collected(&self, outer: &dyn Fn(&Atom) -> bool) -> Result<Vec<(Scalar, Scalar)>> {
        let Some(atom) = self.atoms().iter().find(|atom| outer(atom)) else {
            return Ok(if self.is_zero() { Vec::new() } else { vec![(Scalar::Int(1), self.clone())] });
        };
        let mut terms = Vec::new();
        for (exponent, part) in self.split(atom)? {
            poll()?;
            let power = atom.value().formal_power(exponent)?;
            for (monomial, c) in part.collected(outer)? {
                terms.push((power.formal_mul(&monomial)?, c));
            }
        }
        Ok(terms)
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
