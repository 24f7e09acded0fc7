//! Polynomials with integer coefficients. They are the commonest expressions, and need neither a denominator nor the
//! search for a common ring.

use std::borrow::Cow;

use super::build::build;
use super::data::Operation::{Add, Mul};
use super::data::{Atom, Operation, Scalar};
use super::form::{Body, Form};
use crate::algebra::limits::Limit;
use crate::algebra::multivariate::{Coefficients, Fraction, MPoly, MPolyRing};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integer, Integers, Result, Ring};

pub(super) enum IntegerPolynomial<'a> {
    Number(Cow<'a, Integer>),
    Dense(&'a [Integer], &'a Atom),
    Sparse(&'a MPoly<Integers>, &'a [Atom]),
}

impl<'a> IntegerPolynomial<'a> {
    #[inline]
    pub(super) fn of(value: &'a Scalar) -> Option<Self> {
        let Scalar::Expr(expr) = value else { return value.as_integer().map(IntegerPolynomial::Number) };
        match &expr.body {
            Body::Integer(_, Form::Dense(poly, denom)) if denom.is_one() => {
                Some(IntegerPolynomial::Dense(poly.coefficients(), &expr.atoms[0]))
            }
            Body::Integer(_, Form::Sparse(Fraction { numer, denom }))
                if denom.is_constant() && denom.leading().is_one() =>
            {
                Some(IntegerPolynomial::Sparse(numer, &expr.atoms))
            }
            _ => None,
        }
    }

    fn dense(&self) -> Option<&[Integer]> {
        match self {
            IntegerPolynomial::Number(n) => Some(std::slice::from_ref(n)),
            IntegerPolynomial::Dense(coefficients, _) => Some(coefficients),
            IntegerPolynomial::Sparse(..) => None,
        }
    }

    /// In `atoms`, which include its own.
    fn sparse(&self, ring: &MPolyRing<Integers>, atoms: &[Atom]) -> Result<Cow<'a, MPoly<Integers>>> {
        Ok(Cow::Owned(match self {
            IntegerPolynomial::Number(n) => ring.integer(n),
            IntegerPolynomial::Dense(coefficients, atom) => {
                ring.of_dense(coefficients, atoms.partition_point(|other| other < *atom))
            }
            IntegerPolynomial::Sparse(f, own) if own.len() == atoms.len() => return Ok(Cow::Borrowed(f)),
            IntegerPolynomial::Sparse(f, own) => {
                f.relabel(&atoms.iter().map(|atom| own.binary_search(atom).ok()).collect::<Vec<_>>())?
            }
        }))
    }

    /// A sum, a difference or a product, in the `atoms` of both.
    pub(super) fn operate(&self, operation: Operation, other: &Self, atoms: Vec<Atom>) -> Result<Scalar> {
        if let ([_], Some(a), Some(b)) = (&atoms[..], self.dense(), other.dense()) {
            let coefficients = if operation == Mul { product(a, b)? } else { sum(a, b, operation == Add) };
            return Ok(build(
                &Integers,
                atoms,
                Form::Dense(PolyRing::new(Integers).poly(coefficients), Integer::ONE),
            ));
        }
        let ring = MPolyRing::new(Integers, atoms.len());
        let (a, b) = (self.sparse(&ring, &atoms)?, other.sparse(&ring, &atoms)?);
        let numer = match operation {
            Mul => ring.product(&a, &b)?,
            Add => ring.add(&a, &b),
            _ => ring.sub(&a, &b),
        };
        Ok(build(&Integers, atoms, Form::Sparse(Fraction { numer, denom: ring.one() })))
    }
}

fn sum(a: &[Integer], b: &[Integer], adds: bool) -> Vec<Integer> {
    let mut sum = Vec::with_capacity(a.len().max(b.len()));
    sum.extend_from_slice(a);
    sum.resize_with(a.len().max(b.len()), Integer::default);
    if adds {
        Integers.add_slice(&mut sum, b)
    } else {
        Integers.sub_slice(&mut sum, b)
    }
    sum
}

fn product(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    Limit::Degree.check(a.len() + b.len() - 2)?;
    Limit::Bits.check(Integers.product_bits(a, b).saturating_mul((a.len() + b.len()) as u64))?;
    Ok(match (a, b) {
        ([factor], terms) | (terms, [factor]) => terms.iter().map(|c| c * factor).collect(),
        _ => Integers.poly_mul(a, b),
    })
}
