//! What is asked of a series: coefficients, derivatives, integrals, composition and its inverse.

use super::expansion::Wanted;
use super::laurent::{Failure, Laurent};
use super::puiseux::Series;
use crate::algebra::{Error, Rational, Result};
use crate::symbolic::{Atom, Domain, Operation, Scalar};

impl Series {
    fn past_precision(&self, what: &str) -> Result<Error> {
        let end = self.exponent(self.laurent.end())?;
        Ok(Error::invalid(format!(
            "{what} is past the precision: the series is known only below the power {end}"
        )))
    }

    /// The coefficient of a power of the step.
    pub fn coefficient(&self, exponent: &Scalar) -> Result<Scalar> {
        let place = exponent
            .mul(&self.index.into())?
            .as_rational()
            .ok_or_else(|| exponent.expected("a rational exponent"))?;
        if place >= Rational::from(self.laurent.end()) {
            return Err(self.past_precision(&format!("the coefficient of the power {exponent}"))?);
        }
        let c = match place.numer().to_i64().filter(|&at| place.is_integer() && at >= self.laurent.start) {
            Some(place) => self.laurent.coefficient(place),
            None => Domain::of(self.laurent.terms.first())?.coerce(&Scalar::Int(0))?,
        };
        self.float.as_ref().map_or(Ok(c.clone()), |float| c.rounded_like(float))
    }

    /// The lowest exponent.
    pub fn valuation(&self) -> Result<Scalar> {
        if self.laurent.terms.is_empty() {
            Err(self.past_precision("the first term")?)
        } else {
            self.exponent(self.laurent.start)
        }
    }

    /// The series that is known through the power `order`, and no further.
    pub fn truncated(&self, order: i64) -> Result<Series> {
        match order.saturating_mul(self.index).saturating_add(1) {
            end if end > self.laurent.end() => Err(self.past_precision(&format!("the power {order}"))?),
            end => self.with(self.laurent.clone().cut(end), self.index),
        }
    }

    pub fn derivative(&self, var: &Atom) -> Result<Series> {
        if *var != self.var {
            return match self.point.depends_on(var) {
                true => Err(Error::unsupported("the point of the series holds this variable")),
                false => self.map(&|c| c.derivative(var)),
            };
        }
        // The step's own derivative is 1, or at infinity minus its square.
        let (shift, sign) = if self.point.is_infinite() { (self.index, -1) } else { (-self.index, 1) };
        let slopes = self.laurent.slopes()?.scaled(&self.exponent(sign)?)?;
        self.with(Laurent::new(slopes.start + shift, slopes.terms)?, self.index)
    }

    /// The antiderivative that has no constant term.
    pub fn integral(&self) -> Result<Series> {
        let (shift, sign) = if self.point.is_infinite() { (-self.index, -1) } else { (self.index, 1) };
        if self.laurent.end() + shift <= 0 {
            return Err(self.past_precision("the term whose integral is a logarithm")?);
        }
        let term = |(c, place): (&Scalar, i64)| match place {
            0 if c.is_zero() => Ok(c.clone()),
            0 => Err(Error::invalid("the integral has a logarithm, and so no series")),
            _ => c.div(&self.exponent(sign * place)?),
        };
        let start = self.laurent.start + shift;
        self.with(
            Laurent::new(start, self.laurent.terms.iter().zip(start..).map(term).collect::<Result<_>>()?)?,
            self.index,
        )
    }

    /// The series with another in the place of its variable, which must tend to its point.
    pub fn compose(&self, inner: &Series) -> Result<Series> {
        let mut step = match self.point.is_infinite() {
            true => inner.power(&(-1).into())?,
            false => inner.operate(Operation::Sub, &inner.operand(Operation::Sub, &self.point)?)?,
        };
        if step.laurent.start <= 0 {
            return Err(Error::invalid("what is put into a series must tend to its point"));
        }
        if self.coefficients().iter().any(|c| c.depends_on(&inner.var)) {
            return Err(Error::invalid("a coefficient of a series cannot hold its variable"));
        }
        if self.index > 1 {
            let hidden = Atom::hidden();
            step = Series::of_function(&hidden.value().pow(&self.exponent(1)?)?, &[(hidden, &step)])?;
        }
        let float = self.float.clone().or_else(|| step.float.clone());
        Ok(Series {
            float,
            ..step.with(self.laurent.compose(&step.laurent).map_err(Failure::into_error)?, step.index)?
        })
    }

    /// The same with an expression, taken at 0 or else at infinity.
    pub fn compose_with(&self, inner: &Scalar) -> Result<Series> {
        let names = inner.symbols();
        let var = names.iter().find(|name| **name == self.var).or(names.first());
        let var = var.ok_or_else(|| {
            Error::invalid("a series has no value away from its point; convert(S,polynom) drops the rest")
        })?;
        let step = self.step()?.at(&self.var, inner)?;
        let (count, mut refusal) = (self.laurent.terms.len() + 1, None);
        for point in [self.point.clone(), Scalar::Int(0), Scalar::from(f64::INFINITY)] {
            let at = Series::unknown(var, &point, &Rational::ZERO)?;
            match at.expand(&step, Wanted::Terms(1)) {
                Ok(first) if first.laurent.start > 0 => {
                    let step = first
                        .expand(&step, Wanted::Terms(count.saturating_mul(first.laurent.start as usize)))?;
                    return Series { point: Scalar::Int(0), ..self.clone() }.compose(&step);
                }
                Err(error) if error.is_stop() => return Err(error),
                outcome => refusal = refusal.or(outcome.err()),
            }
        }
        Err(refusal.unwrap_or_else(|| Error::invalid("what is put into a series must tend to its point")))
    }

    /// The value at the point itself; nothing for any other place.
    pub fn value_at(&self, place: &Scalar) -> Result<Option<Scalar>> {
        match place.try_equals(&self.point)? {
            true if self.laurent.start < 0 && !self.laurent.terms.is_empty() => Err(Error::DivisionByZero),
            true => self.coefficient(&Scalar::Int(0)).map(Some),
            false => Ok(None),
        }
    }

    /// The series of the inverse function, at the value that this one has at its point.
    pub fn reverted(&self) -> Result<Series> {
        let refusal = || {
            Error::invalid(
                "only a series in whole powers, at a finite point where its derivative is not 0, can be reverted",
            )
        };
        if self.index > 1 || self.point.is_infinite() || self.laurent.start < 0 || self.laurent.end() < 2 {
            return Err(refusal());
        }
        let value = self.laurent.coefficient(0);
        let rest = Laurent::new(1, (1..self.laurent.end()).map(|k| self.laurent.coefficient(k)).collect())?;
        if rest.start > 1 {
            return Err(refusal());
        }
        let point = if value.is_zero() { Scalar::Int(0) } else { value };
        let inverse = Series { point, ..self.with(rest.reverted().map_err(Failure::into_error)?, 1)? };
        inverse.operate(Operation::Add, &inverse.operand(Operation::Add, &self.point)?)
    }
}
