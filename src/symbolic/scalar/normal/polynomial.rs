//! Any scalar seen as a polynomial or a fraction, whatever its ring.

use super::coerce_poly::CoercePoly;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::multivariate::{Coefficients, Fraction, MPolyRing};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, Integer, Integers, Rational, Result, Ring};
use crate::symbolic::scalar::formal::build::build;
use crate::symbolic::scalar::formal::coerce::Coerce;
use crate::symbolic::scalar::formal::data::{Atom, Scalar};
use crate::symbolic::scalar::formal::domain::{Domain, with_field};
use crate::symbolic::scalar::formal::form::Form;
use crate::symbolic::scalar::formal::terms::Terms;

fn not_polynomial(var: &Atom) -> Error {
    Error::invalid(format!("expected a polynomial in {}", var.value().as_symbol().unwrap_or("the variable")))
}

impl Scalar {
    /// The numerator and the denominator of a scalar.
    pub fn fraction(&self) -> Result<(Scalar, Scalar)> {
        match self {
            Scalar::Expr(expr) if expr.has_no_denominator() => {
                Ok((self.clone(), expr.domain().coerce(&Scalar::Int(1))?))
            }
            Scalar::Expr(expr) => Ok(expr.fraction()),
            Scalar::Approx(_) if !self.is_polynomial() => {
                let (numer, denom) = self.monic_fraction()?;
                Ok((numer.rounded_like(self)?, denom.rounded_like(self)?))
            }
            Scalar::Rational(q) => Ok((q.numer().clone().into(), q.denom().clone().into())),
            other => Ok((other.clone(), Scalar::Int(1))),
        }
    }

    /// Whether the first term of the numerator has a minus sign.
    pub fn leads_negative(&self) -> bool {
        self.as_expr()
            .map_or_else(|| self.is_negative(), |expr| expr.cleared_terms().0.get(0).1.is_negative())
    }

    /// The terms of a polynomial, highest first, each as a coefficient and a monomial.
    pub fn summands(&self) -> Result<Vec<(Scalar, Scalar)>> {
        if !self.is_polynomial() {
            return Err(self.expected("a polynomial"));
        }
        if self.is_float() && !self.atoms().is_empty() {
            return self
                .exactly()?
                .summands()?
                .into_iter()
                .map(|(c, monomial)| Ok((c.rounded_like(self)?, monomial)))
                .collect();
        }
        let Scalar::Expr(expr) = self else { return Ok(vec![(self.clone(), Scalar::Int(1))]) };
        let term = |(exponents, c): (&[u64], &Scalar)| {
            let powers = expr.atoms().iter().zip(exponents).map(|(atom, &e)| atom.value().formal_power(e));
            Ok((
                c.clone(),
                powers.into_iter().try_fold(Scalar::Int(1), |product, power| product.formal_mul(&power?))?,
            ))
        };
        expr.terms().0.iter().map(term).collect()
    }

    /// The positive rational that leaves a quotient of primitive polynomials over Z; 1 over a finite ring.
    pub fn rational_content(&self) -> Result<Scalar> {
        let Scalar::Expr(expr) = self else {
            return if self.as_rational().is_some() { self.abs() } else { Ok(Scalar::Int(1)) };
        };
        if expr.domain() != Domain::Rational {
            return Ok(Scalar::Int(1));
        }
        let content = |terms: Terms| {
            let integers =
                terms.coefficients.iter().map(|c| Integers.image(c)).collect::<Result<Vec<Integer>>>()?;
            Ok::<_, Error>(Integers.content(integers.iter()))
        };
        let (numer, denom) = expr.cleared_terms();
        Ok(Rational::new(content(numer)?, content(denom)?)?.into())
    }

    /// The non-zero coefficients of the powers of an atom, highest first. Other atoms are not looked into.
    pub fn split(&self, atom: &Atom) -> Result<Vec<(u64, Scalar)>> {
        match (self, self.atoms().binary_search(atom)) {
            (Scalar::Approx(_), Ok(_)) => self
                .exactly()?
                .split(atom)?
                .into_iter()
                .map(|(k, c)| Ok((k, c.rounded_like(self)?)))
                .collect(),
            (Scalar::Expr(expr), Ok(var)) if expr.degrees_in(var).1 == 0 => expr.split(var),
            (_, Ok(_)) => Err(not_polynomial(atom)),

            (other, _) => Ok(if other.is_zero() { vec![] } else { vec![(0, other.clone())] }),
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

    /// Fails if `var` is inside another atom, as it is in `ln(x)`.
    pub fn require_rational_in(&self, var: &Atom) -> Result<()> {
        if self.atoms().iter().any(|atom| atom != var && atom.depends_on(var)) {
            Err(not_polynomial(var))
        } else {
            Ok(())
        }
    }

    /// As [`Scalar::split`], for a true polynomial in `var` .
    pub fn powers(&self, var: &Atom) -> Result<Vec<(u64, Scalar)>> {
        self.require_rational_in(var)?;
        self.split(var)
    }

    /// The coefficient of one power of `var`.
    pub fn coefficient(&self, var: &Atom, exponent: u64) -> Result<Scalar> {
        if let (Scalar::Expr(expr), Ok(at)) = (self, self.atoms().binary_search(var))
            && expr.degrees_in(at).1 == 0
        {
            return self.require_rational_in(var).and_then(|()| expr.coefficient(at, exponent));
        }
        let term = self.powers(var)?.into_iter().find(|(other, _)| *other == exponent);
        term.map_or_else(|| self.zero_like(), |(_, c)| Ok(c))
    }

    /// The degree in `var` of the numerator; 0 for zero.
    pub fn degree_in(&self, var: &Atom) -> u64 {
        match (self.as_expr(), self.atoms().binary_search(var)) {
            (Some(expr), Ok(at)) => expr.degrees_in(at).0,
            _ => 0,
        }
    }

    /// The least exponents of `var` in the numerator and in the denominator; 0 for zero.
    pub fn valuations_in(&self, var: &Atom) -> (u64, u64) {
        match (self.as_expr(), self.atoms().binary_search(var)) {
            (Some(expr), Ok(at)) => expr.valuations_in(at),
            _ => (0, 0),
        }
    }

    /// The leading coefficient in `var` of a polynomial.
    pub fn leading(&self, var: &Atom) -> Result<Scalar> {
        let leading = self.coefficient(var, self.degree_in(var))?;
        // The normal form keeps only a coefficient that may be zero, and the test then fails.
        if leading.vanishes()? && !leading.is_zero() {
            return self.sub(&leading.mul(&var.value().pow(&self.degree_in(var).into())?)?)?.leading(var);
        }
        Ok(leading)
    }

    /// Applies `image` to a number, or to each coefficient of a polynomial.
    pub fn map_coefficients(&self, image: &mut dyn FnMut(&Scalar) -> Result<Scalar>) -> Result<Scalar> {
        if self.atoms().is_empty() {
            return image(self);
        }
        let (Scalar::Expr(expr), true) = (self, self.is_polynomial()) else {
            return Scalar::sum(
                self.summands()?
                    .iter()
                    .map(|(c, monomial)| image(c)?.mul(monomial))
                    .collect::<Result<_>>()?,
            );
        };
        let terms = expr.terms().0;
        let images = terms.coefficients.iter().map(image).collect::<Result<Vec<_>>>()?;
        let Some(images) = images.iter().map(Scalar::as_rational).collect::<Option<Vec<_>>>() else {
            let terms = self.summands()?.into_iter().zip(&images).map(|((_, monomial), c)| c.mul(&monomial));
            return Scalar::sum(terms.collect::<Result<_>>()?);
        };
        let ((numers, denom), ring) =
            (Rational::common_denominator(&images), MPolyRing::new(Integers, self.atoms().len()));
        let mut numer = ring.zero();
        for ((monomial, _), c) in terms.iter().zip(numers).filter(|(_, c)| !c.is_zero()) {
            numer.push(monomial.iter().copied(), c);
        }
        build(&Integers, self.atoms().to_vec(), Form::Sparse(Fraction { numer, denom: ring.constant(denom) }))
            .reduced()
    }

    /// The zero of the ring that this lies over.
    pub fn zero_like(&self) -> Result<Scalar> {
        Domain::of([self])?.coerce(&Scalar::Int(0))
    }

    /// All the coefficients of a polynomial in `var`, the leading one first; none for zero.
    pub fn coefficients(&self, var: &Atom) -> Result<Vec<Scalar>> {
        match (self, self.atoms()) {
            (Scalar::Expr(expr), [only])
                if only == var
                    && let Some(all) = expr.dense_coefficients() =>
            {
                Ok(all)
            }
            _ => self.spread(self.powers(var)?),
        }
    }

    fn spread(&self, powers: Vec<(u64, Scalar)>) -> Result<Vec<Scalar>> {
        let Some(&(degree, _)) = powers.first() else { return Ok(Vec::new()) };
        Limit::Degree.check(degree)?;
        let mut coefficients = vec![self.zero_like()?; degree as usize + 1];
        powers.into_iter().for_each(|(exponent, c)| coefficients[(degree - exponent) as usize] = c);
        Ok(coefficients)
    }

    /// As [`Scalar::coefficients`], where other atoms are not looked into.
    pub fn dense_coefficients(&self, atom: &Atom) -> Result<Vec<Scalar>> {
        self.spread(self.split(atom)?)
    }

    /// The polynomial in `var` with these coefficients, the leading one first.
    pub fn from_coefficients(coefficients: &[Scalar], var: &Atom) -> Result<Scalar> {
        fn direct<S: CoercePoly>(s: &S, coefficients: &[Scalar], var: &Atom) -> Result<Scalar> {
            let mut elements = s.images(coefficients)?;
            elements.reverse();
            Ok(s.poly_scalar(PolyRing::new(s.clone()).poly(elements), var))
        }

        if coefficients.iter().all(|c| matches!(c, Scalar::Int(_) | Scalar::Big(_))) {
            return direct(&Integers, coefficients, var);
        }
        if coefficients.iter().all(Scalar::is_exact_number) {
            return with_field!(&Domain::of(coefficients)?, ring => direct(ring, coefficients, var));
        }
        Scalar::from_powers(
            (0..coefficients.len() as u64).rev().zip(coefficients.iter().cloned()),
            &var.value(),
        )
    }

    /// The sum of the coefficients times the powers of `point`.
    pub fn from_powers(terms: impl IntoIterator<Item = (u64, Scalar)>, point: &Scalar) -> Result<Scalar> {
        Scalar::sum_of_powers(terms.into_iter().collect(), point)
    }

    fn sum_of_powers(terms: Vec<(u64, Scalar)>, point: &Scalar) -> Result<Scalar> {
        let degree = terms.iter().map(|term| term.0).max().unwrap_or(0);
        if let Some(var) = point.as_atom().filter(|var| var.name().is_some())
            && degree < 4 * terms.len() as u64
            && terms.iter().all(|term| term.1.is_exact_number())
        {
            let mut coefficients = vec![Scalar::Int(0); degree as usize + 1];
            for (exponent, c) in terms {
                let place = &mut coefficients[(degree - exponent) as usize];
                *place = if matches!(place, Scalar::Int(0)) { c } else { place.add(&c)? };
            }
            return Scalar::from_coefficients(&coefficients, var);
        }
        Scalar::sum(
            terms
                .iter()
                .map(|(exponent, c)| c.mul(&point.pow(&(*exponent).into())?))
                .collect::<Result<_>>()?,
        )
    }

    /// The derivative of a polynomial with respect to one atom, the others held constant.
    pub fn partial(&self, atom: &Atom) -> Result<Scalar> {
        match (self, self.atoms().binary_search(atom)) {
            _ if !self.is_polynomial() => Err(self.expected("a polynomial")),
            (Scalar::Expr(expr), Ok(var)) => expr.partial(var),
            _ => self.zero_like(),
        }
    }
}
