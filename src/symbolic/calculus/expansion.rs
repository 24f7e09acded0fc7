//! Series of the elementary functions, each from its differential equation.

use crate::algebra::gather::Gather;
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// The most terms that may cancel.
const MOST_CANCELLED: usize = 256;

/// The coefficients of the powers from `start` on, as far as they are known. The first is not zero.
#[derive(Clone)]
struct Laurent {
    start: i64,
    terms: Vec<Scalar>,
}

enum Failure {
    /// Too much has cancelled, so the work must be done again with more terms.
    Short,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Attempt<T> = std::result::Result<T, Failure>;

fn singular<T>() -> Attempt<T> {
    Err(Error::invalid("the function has no series in whole powers at this point").into())
}

/// The sum of the `a[j] b[k-j]` that both have.
fn convolution(a: &[Scalar], b: &[Scalar], k: usize) -> Result<Scalar> {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for j in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
        if !a[j].is_zero() && !b[k - j].is_zero() {
            left.push(a[j].clone());
            right.push(b[k - j].clone());
        }
    }
    Scalar::dot(&left, &right)
}

impl Laurent {
    fn new(start: i64, mut terms: Vec<Scalar>) -> Result<Self> {
        let mut zeros = 0;
        while zeros < terms.len() && terms[zeros].vanishes()? {
            zeros += 1;
        }
        Ok(Self { start: start + zeros as i64, terms: terms.split_off(zeros) })
    }

    /// The first exponent that is not known.
    fn end(&self) -> i64 {
        self.start + self.terms.len() as i64
    }

    fn coefficient(&self, exponent: i64) -> Scalar {
        usize::try_from(exponent - self.start).map_or(Scalar::Int(0), |place| self.terms[place].clone())
    }

    fn first(&self) -> Attempt<&Scalar> {
        self.terms.first().ok_or(Failure::Short)
    }

    /// The value at the point.
    fn value(&self) -> Attempt<Scalar> {
        match self.start {
            ..0 => self.first().and_then(|_| singular()),
            _ if self.end() == 0 => Err(Failure::Short),
            _ => Ok(self.coefficient(0)),
        }
    }

    fn scaled(&self, factor: &Scalar) -> Result<Self> {
        Self::new(self.start, self.terms.iter().map(|c| c.mul(factor)).gather::<Result<_>>()?)
    }

    fn add(&self, other: &Self) -> Result<Self> {
        let (start, end) = (self.start.min(other.start), self.end().min(other.end()));
        let sum = |exponent| self.coefficient(exponent).add(&other.coefficient(exponent));
        Self::new(start, (start..end).map(sum).gather::<Result<_>>()?)
    }

    fn mul(&self, other: &Self) -> Result<Self> {
        let terms =
            (0..self.terms.len().min(other.terms.len())).map(|k| convolution(&self.terms, &other.terms, k));
        Self::new(self.start + other.start, terms.gather::<Result<_>>()?)
    }

    fn div(&self, other: &Self) -> Attempt<Self> {
        let (first, mut terms) = (other.first()?, Vec::new());
        for k in 0..self.terms.len().min(other.terms.len()) {
            terms.push(self.terms[k].sub(&convolution(&other.terms, &terms, k)?)?.div(first)?);
        }
        Ok(Self::new(self.start - other.start, terms)?)
    }

    /// Each term times its exponent, which is the derivative times the variable.
    fn slopes(&self) -> Result<Self> {
        let terms = self.terms.iter().zip(self.start..).map(|(c, exponent)| c.mul(&exponent.into()));
        Self::new(self.start, terms.gather::<Result<_>>()?)
    }

    /// The series that has this value at the point, and these slopes.
    fn integral(&self, value: Scalar) -> Attempt<Self> {
        self.value()?;
        let terms = (1..self.end()).map(|exponent| self.coefficient(exponent).div(&exponent.into()));
        Ok(Self::new(0, std::iter::once(Ok(value)).chain(terms).gather::<Result<_>>()?)?)
    }

    /// The first `len` terms of the `y` with `y' = u' y` that begins with `first`; or with a `second`, those of the pair
    /// with `y' = u' z` and `z' = -u' y`.
    fn flow(&self, first: Scalar, second: Option<Scalar>, len: usize) -> Result<[Vec<Scalar>; 2]> {
        let slopes = self.slopes()?;
        let slopes: Vec<_> =
            (0..slopes.end().min(len as i64)).map(|exponent| slopes.coefficient(exponent)).gather();
        let (mut y, mut z) = (vec![first], Vec::from_iter(second));
        for k in 1..slopes.len() {
            let next = convolution(&slopes, if z.is_empty() { &y } else { &z }, k)?.div(&k.into())?;
            if !z.is_empty() {
                z.push(convolution(&slopes, &y, k)?.div(&k.into())?.neg()?);
            }
            y.push(next);
        }
        Ok([y, z])
    }

    /// The terms of the power by a constant, given the first. They follow from `u y' = exponent u' y`.
    fn power_terms(&self, exponent: &Scalar, first: Scalar) -> Result<Vec<Scalar>> {
        let (factor, mut terms) = (exponent.add(&Scalar::Int(1))?, vec![first]);
        let mut weighted = self.terms.clone();
        for k in 1..self.terms.len() {
            for j in (1..=k).filter(|&j| !self.terms[j].is_zero()) {
                weighted[j] = factor.mul(&j.into())?.sub(&k.into())?.mul(&self.terms[j])?;
            }
            terms.push(convolution(&weighted, &terms, k)?.div(&self.terms[0].mul(&k.into())?)?);
        }
        Ok(terms)
    }
}

/// Expands around 0, or just above it.
struct Expander<'a> {
    var: &'a Atom,
    is_positive: bool,
    /// The terms that are kept of each polynomial.
    len: usize,
    known: Vec<(Atom, Laurent)>,
}

impl Expander<'_> {
    fn of(&mut self, f: &Scalar) -> Attempt<Laurent> {
        let (numer, denom) = f.fraction()?;
        let numer = self.of_polynomial(&numer)?;
        if denom.depends_on(self.var) {
            numer.div(&self.of_polynomial(&denom)?)
        } else {
            Ok(numer.scaled(&denom.inv()?)?)
        }
    }

    fn of_polynomial(&mut self, f: &Scalar) -> Attempt<Laurent> {
        let Some(atom) = f.atoms().iter().find(|atom| *atom != self.var && atom.depends_on(self.var)) else {
            let (powers, mut terms) = (f.split(self.var)?, vec![Scalar::Int(0); self.len]);
            let start = powers.last().map_or(0, |power| power.0);
            Limit::Degree.check(start)?;
            for (exponent, c) in powers.into_iter().filter(|power| power.0 - start < self.len as u64) {
                terms[(exponent - start) as usize] = c;
            }
            return Ok(Laurent::new(start as i64, terms)?);
        };
        if !self.known.iter().any(|(known, _)| known == atom) {
            let series = self.of_atom(atom)?;
            self.known.push((atom.clone(), series));
        }
        let base = self.known.iter().find(|(known, _)| known == atom).expect("it was just added").1.clone();
        let mut sum: Option<Laurent> = None;
        for (exponent, part) in f.split(atom)? {
            let mut term = self.of_polynomial(&part)?;
            match exponent {
                0 => {}
                1 => term = term.mul(&base)?,
                _ => term = term.mul(&self.power(&base, &exponent.into())?)?,
            }
            sum = Some(match sum {
                Some(sum) => sum.add(&term)?,
                None => term,
            });
        }
        Ok(sum.expect("the atom occurs"))
    }

    /// The power by a constant. That of the variable must be whole, and an even root needs the variable's sign.
    fn power(&self, base: &Laurent, exponent: &Scalar) -> Attempt<Laurent> {
        let (first, start) = (base.first()?, exponent.mul(&base.start.into())?);
        let Scalar::Int(start) = start else { return singular() };
        let is_odd_root = exponent.as_rational().is_some_and(|q| q.denom().is_odd());
        if start % 2 != 0 && !is_odd_root && !self.is_positive {
            return singular();
        }
        Limit::Degree.check(start.unsigned_abs())?;
        Ok(Laurent::new(start, base.power_terms(exponent, first.pow(exponent)?)?)?)
    }

    fn logarithm(&self, u: &Laurent) -> Attempt<Laurent> {
        let first = u.first()?;
        if u.start != 0 { singular() } else { u.slopes()?.div(u)?.integral(first.ln()?) }
    }

    fn exponential(&self, u: &Laurent, value: Scalar) -> Attempt<Laurent> {
        let [terms, _] = u.flow(value, None, self.len)?;
        Ok(Laurent::new(0, terms)?)
    }

    fn of_atom(&mut self, atom: &Atom) -> Attempt<Laurent> {
        if let Some(exponent) = atom.as_exponential()? {
            let u = self.of(&exponent)?;
            return self.exponential(&u, u.value()?.exp()?);
        }
        let function = match (atom.kind(), atom.arguments()) {
            (AtomKind::Root(index), [base]) => {
                let base = self.of(base)?;
                return self.power(&base, &Scalar::Int(1).div(&(*index).into())?);
            }
            (AtomKind::Power, [base, exponent]) if !exponent.depends_on(self.var) => {
                let base = self.of(base)?;
                return self.power(&base, exponent);
            }
            (AtomKind::Power, [base, exponent]) => {
                let (base, exponent) = (self.of(base)?, self.of(exponent)?);
                let u = self.logarithm(&base)?.mul(&exponent)?;
                let value =
                    if exponent.start < 0 { u.value()?.exp() } else { base.value()?.pow(&exponent.value()?) };
                return self.exponential(&u, value?);
            }
            (AtomKind::Apply(Elementary::Abs | Elementary::Floor), _) => {
                return Err(Error::invalid("abs and floor have no series").into());
            }
            (AtomKind::Apply(function), _) if *function != Elementary::Conj => *function,
            _ => {
                return Err(
                    Error::invalid("the expression holds a function whose series is not known").into()
                );
            }
        };
        let (u, one) = (self.of(&atom.arguments()[0].exactly()?)?, self.of(&Scalar::Int(1))?);
        match function {
            Elementary::Ln => self.logarithm(&u),
            Elementary::Sin | Elementary::Cos => {
                let angle = u.value()?;
                let [sin, cos] = u.flow(angle.sin()?, Some(angle.cos()?), self.len)?;
                Ok(Laurent::new(0, if function == Elementary::Sin { sin } else { cos })?)
            }
            Elementary::Atan => {
                let value = match u.start < 0 && (self.is_positive || u.start % 2 == 0) {
                    true => Scalar::pi()
                        .mul(&Scalar::half())?
                        .mul(&Scalar::Int(u.first()?.real_sign()? as i64))?,
                    false => function.apply(&u.value()?)?,
                };
                u.slopes()?.div(&one.add(&u.mul(&u)?)?)?.integral(value)
            }
            _ => {
                let root = self.power(&one.add(&u.mul(&u)?.scaled(&Scalar::Int(-1))?)?, &Scalar::half())?;
                let sign = Scalar::Int(if function == Elementary::Asin { 1 } else { -1 });
                u.slopes()?.scaled(&sign)?.div(&root)?.integral(function.apply(&u.value()?)?)
            }
        }
    }
}

/// The terms of the series at 0 up to the exponent `order`, each as its exponent and its coefficient, the highest first.
pub(super) fn expand(f: &Scalar, var: &Atom, order: i64, is_positive: bool) -> Result<Vec<(i64, Scalar)>> {
    let (mut len, mut cancelled) = (order.max(0) as usize + 1, 0);
    while cancelled <= MOST_CANCELLED {
        Limit::Degree.check(len)?;
        len += match (Expander { var, is_positive, len, known: Vec::new() }).of(f) {
            Ok(series) if series.end() > order => {
                let terms =
                    (series.start..=order).rev().map(|exponent| (exponent, series.coefficient(exponent)));
                return Ok(terms.filter(|(_, c)| !c.is_zero()).gather());
            }
            Ok(series) => (order - series.end()) as usize + 1,
            Err(Failure::Short) => {
                cancelled = (2 * cancelled).max(2);
                cancelled
            }
            Err(Failure::Error(error)) => return Err(error),
        };
    }
    Err(Error::Invalid(format!("the order of a zero or a pole is over the limit of {MOST_CANCELLED}")))
}
