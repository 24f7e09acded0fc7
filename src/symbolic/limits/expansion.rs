//! The series of an expression in its most rapidly varying part.

use super::series::{Failure, Outcome, Series, compare};
use super::terms::{exponential, growing, stirling_derivative, stirling_rest, undecided};
use crate::algebra::Result;
use crate::algebra::ball::bernoulli;
use crate::symbolic::numbers::counting::{choose, falling};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar, Terms};

/// The questions about coefficients, which vary more slowly than what is being expanded.
pub(super) trait Slower {
    /// The sign that a real expression has in the end.
    fn sign(&mut self, f: &Scalar) -> Result<std::cmp::Ordering>;
    /// Whether an expression is zero in the end. One that may only come near it, again and again, is an error.
    fn vanishes(&mut self, f: &Scalar) -> Result<bool>;
    /// The limit; nothing if it is not bounded.
    fn finite_limit(&mut self, f: &Scalar) -> Result<Option<Scalar>>;
}

pub(super) struct Expansion<'a> {
    engine: &'a mut dyn Slower,
    x: Atom,
    /// That of the small quantity. Without one, the quantity is the inverse of the variable, and in the coefficients the
    /// variable stands for its own logarithm.
    logarithm: Option<Scalar>,
    length: usize,
    atoms: Vec<(Atom, Series)>,
}

fn quotient(a: &Scalar, b: &Scalar) -> Result<Scalar> {
    a.formal_div(b)?.reduced()
}

impl<'a> Expansion<'a> {
    pub fn new(engine: &'a mut dyn Slower, logarithm: Option<Scalar>, length: usize) -> Self {
        Expansion { engine, x: growing(), logarithm, length, atoms: Vec::new() }
    }

    fn logarithm(&self) -> Result<Scalar> {
        self.logarithm.clone().map_or_else(|| self.x.value().neg(), Ok)
    }

    /// The series, without the first coefficients that are proved to be zero.
    pub fn settled(&mut self, f: &Scalar) -> Outcome<Series> {
        let (mut series, x) = (self.of(f)?, self.x.clone());
        while let Some((_, c)) = series.terms.first().filter(|(_, c)| c.term_count() > 1) {
            // Substituting brings the exponentials into normal form.
            match c.at(&x, &x.value()).and_then(|c| c.vanishes()) {
                Ok(true) => drop(series.terms.remove(0)),
                Err(error) if error.is_stop() => return Err(error.into()),
                _ => break,
            }
        }
        Ok(series)
    }

    fn of(&mut self, f: &Scalar) -> Outcome<Series> {
        let Some(expr) = f.as_expr().filter(|_| f.depends_on(&self.x)) else {
            return Ok(Series::constant(f.clone()));
        };
        if !f.is_polynomial() {
            let (numer, denom) = f.fraction()?;
            let below = self.settled(&denom)?;
            return Ok(self.of(&numer)?.mul(&self.power(&below, &Scalar::Int(-1))?, self.length)?);
        }
        let atoms = expr.atoms().iter().map(|atom| self.of_atom(atom)).collect::<Outcome<Vec<_>>>()?;
        let terms: Terms = expr.terms().0;
        let mut parts = Vec::new();
        for (monomial, c) in terms.iter() {
            let mut term = Series::constant(c.clone());
            for (atom, &exponent) in atoms.iter().zip(monomial) {
                let (mut square, mut rest) = (atom.clone(), exponent);
                while rest > 0 {
                    term = if rest % 2 == 1 { term.mul(&square, self.length)? } else { term };
                    rest /= 2;
                    square = if rest > 0 { square.mul(&square, self.length)? } else { square };
                }
            }
            parts.push(term);
        }
        Ok(Series::sum(&parts, self.length)?)
    }

    /// The first exponent, the first coefficient, and the rest over the first term.
    fn factored(&mut self, u: &Series) -> Outcome<(Scalar, Scalar, Series)> {
        let (start, c) = match (u.terms.first(), &u.order) {
            (Some(first), _) => first.clone(),
            (None, Some(_)) => return Err(Failure::Short),
            (None, None) => return Err(undecided("it has no value near the point").into()),
        };
        if self.engine.vanishes(&c)? {
            return Err(undecided("a coefficient of its series is zero in disguise").into());
        }
        let rest = Series { terms: u.terms[1..].to_vec(), order: u.order.clone() };
        let scale = Series::monomial(start.neg()?, quotient(&Scalar::Int(1), &c)?);
        Ok((start, c, rest.mul(&scale, self.length)?))
    }

    /// The term without the small quantity, and the later ones, of what does not grow with its inverse.
    fn parted(u: &Series) -> Outcome<(Scalar, Series)> {
        if !u.is_known_past_zero()? {
            return Err(Failure::Short);
        }
        let (mut constant, mut rest) = (Scalar::Int(0), Series { terms: Vec::new(), order: u.order.clone() });
        for (exponent, c) in &u.terms {
            match compare(exponent, &Scalar::Int(0))? {
                std::cmp::Ordering::Less => {
                    return Err(undecided("the argument of a function varies too fast").into());
                }
                std::cmp::Ordering::Equal => constant = c.clone(),
                std::cmp::Ordering::Greater => rest.terms.push((exponent.clone(), c.clone())),
            }
        }
        Ok((constant, rest))
    }

    fn power(&mut self, u: &Series, exponent: &Scalar) -> Outcome<Series> {
        if u.valuation().is_none() && exponent.compare(&Scalar::Int(0))?.is_gt() {
            return Ok(u.clone());
        }
        let (start, c, rest) = self.factored(u)?;
        let first = match exponent {
            Scalar::Int(-1) => quotient(&Scalar::Int(1), &c)?,
            _ => match c.pow(exponent) {
                Err(error) if !error.is_stop() => exponential(&c.ln()?.mul(exponent)?)?,
                power => power?,
            },
        };
        let binomial = rest.inside(&mut |j| choose(exponent, &j.into()).map(Some), self.length)?;
        Ok(binomial.mul(&Series::monomial(start.mul(exponent)?, first), self.length)?)
    }

    fn of_atom(&mut self, atom: &Atom) -> Outcome<Series> {
        if !atom.depends_on(&self.x) || *atom == self.x && self.logarithm.is_some() {
            return Ok(Series::constant(atom.value()));
        }
        if *atom == self.x {
            return Ok(Series::monomial(Scalar::Int(-1), Scalar::Int(1)));
        }
        if let Some((_, series)) = self.atoms.iter().find(|(own, _)| own == atom) {
            return Ok(series.clone());
        }
        let series = self.of_call(atom)?;
        self.atoms.push((atom.clone(), series.clone()));
        Ok(series)
    }

    fn of_call(&mut self, atom: &Atom) -> Outcome<Series> {
        let (length, one) = (self.length, Scalar::Int(1));
        if let Some(exponent) = atom.as_exponential()? {
            let u = self.settled(&exponent)?;
            let ((constant, rest), logarithm) = (Self::parted(&u)?, self.logarithm()?);
            let share = self.engine.finite_limit(&quotient(&constant, &logarithm)?)?;
            let share = share.ok_or_else(|| undecided("an exponent varies too fast"))?;
            if share.is_zero() && u.is_just(&exponent) && self.logarithm.is_some() {
                return Ok(Series::constant(atom.value()));
            }
            let first =
                Series::monomial(share.clone(), exponential(&constant.sub(&share.mul(&logarithm)?)?)?);
            return Ok(rest
                .inside(&mut |j| Scalar::Int(j).factorial()?.inv().map(Some), length)?
                .mul(&first, length)?);
        }
        let u = self.settled(&atom.arguments()[0])?;
        if u.is_just(&atom.arguments()[0]) && self.logarithm.is_some() {
            return Ok(Series::constant(atom.value()));
        }
        match atom.kind() {
            AtomKind::Root(index) => self.power(&u, &Scalar::from(*index).inv()?),
            AtomKind::Apply(Elementary::Abs) => {
                let (_, c, _) = self.factored(&u)?;
                Ok(u.mul(&Series::constant(Scalar::Int(self.engine.sign(&c)? as i64)), length)?)
            }
            AtomKind::Apply(Elementary::Ln) => {
                let (start, c, rest) = self.factored(&u)?;
                let constant = c.ln()?.add(&start.mul(&self.logarithm()?)?)?;
                let coefficient = &mut |j: i64| match j {
                    0 => Ok(Some(constant.clone())),
                    _ => Scalar::Int(if j % 2 == 0 { -j } else { j }).inv().map(Some),
                };
                Ok(rest.inside(coefficient, length)?)
            }
            AtomKind::Call(_) if let Some(order) = stirling_derivative(atom) => self.stirling(order, &u),
            AtomKind::Apply(function @ (Elementary::Factorial | Elementary::Harmonic)) => {
                let (constant, rest) = Self::parted(&u)?;
                if !constant.is_zero() {
                    let value = function.apply(&constant)?;
                    let slope = (*function == Elementary::Factorial)
                        .then(|| value.mul(&constant.harmonic()?.sub(&Scalar::euler_gamma())?))
                        .transpose()?;
                    return Ok(rest.inside(
                        &mut |j| Ok([Some(value.clone()), slope.clone(), None][j as usize].clone()),
                        length,
                    )?);
                }
                // At 0, the harmonic numbers are the logarithmic derivative of the factorials, but for Euler's constant.
                let harmonic =
                    |j: i64| Scalar::Int(j + 1).zeta()?.mul(&Scalar::Int(if j % 2 == 0 { -1 } else { 1 }));
                if *function == Elementary::Harmonic {
                    return Ok(rest.inside(
                        &mut |j| if j == 0 { Ok(Scalar::Int(0)) } else { harmonic(j) }.map(Some),
                        length,
                    )?);
                }
                let coefficient = &mut |j: i64| match j {
                    0 => Ok(Some(Scalar::Int(0))),
                    1 => Scalar::euler_gamma().neg().map(Some),
                    _ => harmonic(j - 1)?.div(&j.into()).map(Some),
                };
                Ok(rest
                    .inside(coefficient, length)?
                    .inside(&mut |j| Scalar::Int(j).factorial()?.inv().map(Some), length)?)
            }
            AtomKind::Apply(function @ (Elementary::Sin | Elementary::Cos | Elementary::Atan)) => {
                let ((constant, rest), t) = (Self::parted(&u)?, Atom::hidden());
                let (mut derivative, mut scale) = (function.apply(&t.value())?, one);
                let coefficient = &mut |j: i64| {
                    if j > 0 {
                        (derivative, scale) = (derivative.derivative(&t)?, scale.div(&j.into())?);
                    }
                    derivative.at(&t, &constant)?.mul(&scale).map(Some)
                };
                Ok(rest.inside(coefficient, length)?)
            }
            _ => Err(undecided("it holds a function whose series is not known").into()),
        }
    }

    /// A derivative of the rest of Stirling's formula, at what tends to infinity.
    fn stirling(&mut self, order: i64, u: &Series) -> Outcome<Series> {
        let (start, ..) = self.factored(u)?;
        if start.is_zero() {
            let (constant, rest) = Self::parted(u)?;
            let coefficient = &mut |j: i64| {
                stirling_rest(order + j, &constant)?.div(&Scalar::Int(j).factorial()?).map(Some)
            };
            return Ok(rest.inside(coefficient, self.length)?);
        }
        let coefficient = &mut |k: i64| {
            let index = 2 * k + 2;
            let weight =
                Scalar::from(bernoulli::number(index as usize)?).div(&(index * (index - 1)).into())?;
            weight.mul(&falling(&(1 - index).into(), order as usize)?).map(Some)
        };
        let inverse = self.power(u, &Scalar::Int(-1))?;
        let series = inverse.mul(&inverse, self.length)?.inside(coefficient, self.length)?;
        Ok((0..=order).try_fold(series, |series, _| series.mul(&inverse, self.length))?)
    }
}
