//! Arithmetic as methods of scalars, and long sums and products.

use crate::algebra::monitor::poll;
use crate::algebra::{Error, Rationals, Result, Ring};
use crate::symbolic::scalar::formal::coerce::Coerce;
use crate::symbolic::scalar::formal::data::Scalar;
use crate::symbolic::scalar::formal::free::balanced;
use crate::symbolic::scalar::formal::operate::Operation::{self, Add, Div, Mul, Sub};

/// Products of longer rationals are checked one by one against the limit on size.
const SHORT_BITS: u64 = 1 << 16;

impl Operation {
    /// The result in normal form.
    #[inline(never)]
    pub fn on(self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        match (a, b) {
            _ if a.is_exact_number() && b.is_exact_number() => self.on_exact_numbers(a, b),
            _ if a.is_float() || b.is_float() => self.on_floats(a, b),
            _ if let Some(result) = self.on_surds(a, b) => result,
            _ if let Some(a) = a.beside_residues(b)? => self.on(&a, b),
            _ if let Some(b) = b.beside_residues(a)? => self.on(a, &b),
            (Scalar::Expr(_), Scalar::Expr(_))
                if self == Mul
                    && let Some(product) = a.cyclotomic_product(b)? =>
            {
                Ok(product)
            }
            (_, Scalar::Expr(_)) if self == Div && b.vanishes()? => Err(Error::DivisionByZero),
            _ => match self.formal(a, b) {
                Err(error)
                    if self == Div
                        && !error.is_stop()
                        && let Some(inverse) = b.polynomial_inverse()? =>
                {
                    a.mul(&inverse)
                }
                outcome => outcome?.reduced(),
            },
        }
    }
}

impl Scalar {
    #[inline]
    pub fn add(&self, other: &Scalar) -> Result<Scalar> {
        self.small(other, i64::checked_add).map_or_else(|| Add.on(self, other), Ok)
    }

    #[inline]
    pub fn sub(&self, other: &Scalar) -> Result<Scalar> {
        self.small(other, i64::checked_sub).map_or_else(|| Sub.on(self, other), Ok)
    }

    #[inline]
    pub fn mul(&self, other: &Scalar) -> Result<Scalar> {
        self.small(other, i64::checked_mul).map_or_else(|| Mul.on(self, other), Ok)
    }

    pub fn div(&self, other: &Scalar) -> Result<Scalar> {
        let exact = |a: i64, b: i64| a.checked_div(b).filter(|quotient| quotient * b == a);
        self.small(other, exact).map_or_else(|| Div.on(self, other), Ok)
    }

    #[inline]
    fn small(&self, other: &Scalar, operation: impl Fn(i64, i64) -> Option<i64>) -> Option<Scalar> {
        match (self, other) {
            (Scalar::Int(a), Scalar::Int(b)) => operation(*a, *b).map(Scalar::Int),
            _ => None,
        }
    }

    pub fn neg(&self) -> Result<Scalar> {
        match self {
            Scalar::Float(x) => Ok(Scalar::from(-x.get())),
            Scalar::Approx(_) => self.negated_float(),
            Scalar::Expr(_) => Mul.formal(&Scalar::Int(-1), self),
            _ => Scalar::Int(-1).mul(self),
        }
    }

    pub fn inv(&self) -> Result<Scalar> {
        Scalar::Int(1).div(self)
    }

    /// The sum, in near-linear time.
    pub fn sum(terms: Vec<Scalar>) -> Result<Scalar> {
        let Some((first, rest)) = terms.split_first() else { return Ok(Scalar::Int(0)) };
        // Floats do not associate freely; words gain nothing from it.
        if terms.iter().all(|term| matches!(term, Scalar::Int(_))) || terms.iter().any(Scalar::is_float) {
            return rest.iter().try_fold(first.clone(), |sum, term| sum.add(term));
        }
        // A sum of polynomials in reduced atoms is reduced, so only the total needs a look for hidden relations.
        if terms.len() > 2 && terms.iter().all(|term| term.is_polynomial() && !term.is_over_quotient()) {
            return Scalar::formal_sum(terms)?.reduced();
        }
        balanced(terms, &Scalar::add, 0)
    }

    /// The sum of the products of corresponding entries.
    pub fn dot(a: &[Scalar], b: &[Scalar]) -> Result<Scalar> {
        poll()?;
        let is_short = |x: &Scalar| match x {
            Scalar::Rational(q) => q.numer().bits().max(q.denom().bits()) <= SHORT_BITS,
            _ => x.as_integer().is_some_and(|n| n.bits() <= SHORT_BITS),
        };
        if a.len() > 2
            && a.iter().chain(b).all(is_short)
            && a.iter().chain(b).any(|x| matches!(x, Scalar::Rational(_)))
        {
            return Ok(Rationals.dot(&Rationals.images(a)?, &Rationals.images(b)?).into());
        }
        Scalar::sum(a.iter().zip(b).map(|(x, y)| x.mul(y)).collect::<Result<_>>()?)
    }

    pub fn product(factors: Vec<Scalar>) -> Result<Scalar> {
        balanced(factors, &Scalar::mul, 1)
    }
}
