//! Series of the elementary functions, each from its differential equation.

use crate::algebra::limits::Limit;
use crate::algebra::multivariate::Coefficients;
use crate::algebra::{Error, Integers, Rational, Result, Ring};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// The most terms that may cancel.
const MOST_CANCELLED: usize = 256;
/// Rational series with more terms than this are multiplied as polynomials over Z.
const DENSE_FROM: usize = 12;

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

fn singularity() -> Error {
    Error::invalid("the function has no series in whole powers at this point")
}

fn singular<T>() -> Attempt<T> {
    Err(singularity().into())
}

/// Whether this is a negative number, where the roots and the logarithm of a complex one jump.
fn is_on_the_cut(value: &Scalar) -> Result<bool> {
    Ok(value.is_constant() && value.is_real()? && value.real_sign()?.is_lt())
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
        if start.unsigned_abs() >> 60 != 0 {
            return Err(Error::invalid("the order of a zero or a pole is over the limit of 2^60"));
        }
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

    /// Whether this, the series of `f`, may leave the real axis.
    fn is_complex(&self, f: &Scalar) -> bool {
        f.may_be_complex() || self.terms.iter().any(Scalar::may_be_complex)
    }

    fn scaled(&self, factor: &Scalar) -> Result<Self> {
        Self::new(self.start, self.terms.iter().map(|c| c.mul(factor)).collect::<Result<_>>()?)
    }

    fn add(&self, other: &Self) -> Result<Self> {
        let (start, end) = (self.start.min(other.start), self.end().min(other.end()));
        let sum = |exponent| self.coefficient(exponent).add(&other.coefficient(exponent));
        Self::new(start, (start..end).map(sum).collect::<Result<_>>()?)
    }

    fn mul(&self, other: &Self) -> Result<Self> {
        let len = self.terms.len().min(other.terms.len());
        let rationals =
            |series: &Self| series.terms[..len].iter().map(Scalar::as_rational).collect::<Option<Vec<_>>>();
        let is_dense =
            |series: &Self| series.terms[..len].iter().filter(|c| !c.is_zero()).nth(DENSE_FROM).is_some();
        if is_dense(self)
            && is_dense(other)
            && let Some((a, b)) = rationals(self).zip(rationals(other))
        {
            let ((a, above), (b, below)) =
                (Rational::common_denominator(&a), Rational::common_denominator(&b));
            Limit::Bits.check(Integers.product_bits(&a, &b).saturating_mul(2 * len as u64))?;
            let mut numers = Integers.poly_mul(&a, &b);
            numers.truncate(len);
            let terms = Rational::all_over(numers, &(above * below));
            return Self::new(self.start + other.start, terms.into_iter().map(Scalar::from).collect());
        }
        let terms = (0..len).map(|k| convolution(&self.terms, &other.terms, k));
        Self::new(self.start + other.start, terms.collect::<Result<_>>()?)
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
        Self::new(self.start, terms.collect::<Result<_>>()?)
    }

    /// The series that has this value at the point, and these slopes.
    fn integral(&self, value: Scalar, len: usize) -> Attempt<Self> {
        self.value()?;
        let terms =
            (1..self.end().min(len as i64)).map(|exponent| self.coefficient(exponent).div(&exponent.into()));
        Ok(Self::new(0, std::iter::once(Ok(value)).chain(terms).collect::<Result<_>>()?)?)
    }

    /// The first `len` terms of the `y` with `y' = u' y` that begins with `first`; or with a `second`, those of the pair
    /// with `y' = u' z` and `z' = -u' y`.
    fn flow(&self, first: Scalar, second: Option<Scalar>, len: usize) -> Result<[Vec<Scalar>; 2]> {
        let slopes = self.slopes()?;
        let slopes: Vec<_> =
            (0..slopes.end().min(len as i64)).map(|exponent| slopes.coefficient(exponent)).collect();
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
    /// Whether some part was only bounded, so that more terms may not help.
    has_bounded: bool,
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
                _ => term = term.mul(&self.power(&base, &exponent.into(), false)?)?,
            }
            sum = Some(match sum {
                Some(sum) => sum.add(&term)?,
                None => term,
            });
        }
        Ok(sum.expect("the atom occurs"))
    }

    /// The power by a constant. Where it has no series, because the variable's power is not whole or its sign counts,
    /// a bound on its size may still do.
    fn power(&mut self, base: &Laurent, exponent: &Scalar, is_complex: bool) -> Attempt<Laurent> {
        let (start, ratio) = (exponent.mul(&base.start.into())?, exponent.as_rational());
        let keeps_sign = self.is_positive || base.start % 2 == 0;
        if let (Some(first), &Scalar::Int(start)) = (base.terms.first(), &start) {
            let is_odd_root = ratio.as_ref().is_some_and(|q| q.denom().is_odd());
            let is_smooth = match is_complex {
                true => keeps_sign && !is_on_the_cut(first)? && (self.is_positive || start % 2 == 0),
                false => self.is_positive || is_odd_root || start % 2 == 0,
            };
            if is_smooth {
                return Ok(Laurent::new(start, base.power_terms(exponent, first.pow(exponent)?)?)?);
            }
        }
        if !ratio.is_some_and(|q| q.numer().is_positive()) {
            return base.first().and_then(|_| singular());
        }
        self.has_bounded |= !base.terms.is_empty();
        Ok(Laurent::new(start.floor()?.to_i64()?, Vec::new())?)
    }

    /// For the series `u` of `f`.
    fn logarithm(&self, u: &Laurent, f: &Scalar) -> Attempt<Laurent> {
        let first = u.first()?;
        if u.start != 0 || u.is_complex(f) && is_on_the_cut(first)? {
            return singular();
        }
        u.slopes()?.div(u)?.integral(first.ln()?, self.len)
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
                let series = self.of(base)?;
                return self.power(&series, &Scalar::Int(1).div(&(*index).into())?, series.is_complex(base));
            }
            (AtomKind::Power, [base, exponent]) if !exponent.depends_on(self.var) => {
                let series = self.of(base)?;
                return self.power(&series, exponent, series.is_complex(base));
            }
            (AtomKind::Power, [base, exponent]) => {
                let (series, exponent) = (self.of(base)?, self.of(exponent)?);
                let u = self.logarithm(&series, base)?.mul(&exponent)?;
                let value = match exponent.start < 0 || is_on_the_cut(series.first()?)? {
                    true => u.value()?.exp(),
                    false => series.value()?.pow(&exponent.value()?),
                };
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
        let (u, one) = (self.of(&atom.arguments()[0])?, self.of(&Scalar::Int(1))?);
        match function {
            Elementary::Ln => self.logarithm(&u, &atom.arguments()[0]),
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
                u.slopes()?.div(&one.add(&u.mul(&u)?)?)?.integral(value, self.len)
            }
            _ => {
                let square = one.add(&u.mul(&u)?.scaled(&Scalar::Int(-1))?)?;
                let root = self.power(&square, &Scalar::half(), u.is_complex(&atom.arguments()[0]))?;
                let sign = Scalar::Int(if function == Elementary::Asin { 1 } else { -1 });
                u.slopes()?.scaled(&sign)?.div(&root)?.integral(function.apply(&u.value()?)?, self.len)
            }
        }
    }
}

/// The terms of the series at 0 up to the exponent `order`, each as its exponent and its coefficient, the highest first.
pub(super) fn expand(f: &Scalar, var: &Atom, order: i64, is_positive: bool) -> Result<Vec<(i64, Scalar)>> {
    let (mut len, mut cancelled, mut reached) = (order.max(0) as usize + 1, 0, i64::MIN);
    loop {
        Limit::Degree.check(len)?;
        let mut expander = Expander { var, is_positive, len, known: Vec::new(), has_bounded: false };
        match expander.of(f) {
            Ok(series) if series.end() > order => {
                let terms =
                    (series.start..=order).rev().map(|exponent| (exponent, series.coefficient(exponent)));
                return Ok(terms.filter(|(_, c)| !c.is_zero()).collect());
            }
            Ok(series) if series.end() > reached => {
                reached = series.end();
                len += (order - reached) as usize + 1;
            }
            Err(Failure::Error(error)) => return Err(error),
            _ if expander.has_bounded && cancelled >= MOST_CANCELLED / 16 => return Err(singularity()),
            _ if cancelled >= MOST_CANCELLED => {
                return Err(Error::Invalid(format!(
                    "the terms that cancel are over the limit of {MOST_CANCELLED}"
                )));
            }
            _ => {
                cancelled = (2 * cancelled).max(2);
                len += cancelled;
            }
        }
    }
}
