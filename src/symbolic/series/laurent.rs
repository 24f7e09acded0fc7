//! Series in whole powers of one variable. Those of numbers go to the engine's fast products; with parameters, or few
//! terms, each coefficient follows from a recurrence.

use crate::algebra::limits::Limit;
use crate::algebra::poly::{Poly, PolyRing, revert_over_rationals};
use crate::algebra::{Error, Field, Integer, Rationals, Result, Ring};
use crate::symbolic::{Coerce, Domain, Scalar, over_scalars, with_field};

/// A series of numbers goes to the engine if it has more terms than this that are not zero.
const DENSE_FROM: usize = 12;

/// The coefficients of the powers from `start` on, as far as they are known. The first is not zero.
#[derive(Clone)]
pub(super) struct Laurent {
    pub start: i64,
    pub terms: Vec<Scalar>,
}

pub(super) enum Failure {
    /// Too much has cancelled, so the work must be done again with more terms.
    Short,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Failure {
    /// The error where no more terms can be had.
    pub fn into_error(self) -> Error {
        match self {
            Failure::Short => {
                Error::undecided("the first term of a series is needed, and is past its precision")
            }
            Failure::Error(error) => error,
        }
    }
}

pub(super) type Attempt<T> = std::result::Result<T, Failure>;

pub(super) fn singularity() -> Error {
    Error::invalid(
        "the function has no series in whole powers of the variable, or of a root of it, at this point",
    )
}

pub(super) fn singular<T>() -> Attempt<T> {
    Err(singularity().into())
}

/// The places of the terms that are not zero.
fn support(terms: &[Scalar]) -> Vec<usize> {
    (0..terms.len()).filter(|&j| !terms[j].is_zero()).collect()
}

/// The sum of the `a[j] b[k-j]` that both have, given the support of `a`.
fn convolution(a: &[Scalar], places: &[usize], b: &[Scalar], k: usize) -> Result<Scalar> {
    let pairs = places
        .iter()
        .take_while(|&&j| j <= k)
        .filter_map(|&j| Some((&a[j], b.get(k - j).filter(|c| !c.is_zero())?)));
    let (left, right): (Vec<_>, Vec<_>) = pairs.map(|(a, b)| (a.clone(), b.clone())).unzip();
    Scalar::dot(&left, &right)
}

/// The first `len` coefficients of what `work` makes of some series, as polynomials over a field.
fn through<F: Field + Coerce, const N: usize>(
    field: &F,
    given: [&[Scalar]; N],
    len: usize,
    work: impl FnOnce(&PolyRing<F>, &[Poly<F>]) -> Result<Poly<F>>,
) -> Result<Vec<Scalar>> {
    let ring = PolyRing::new(field.clone());
    let polys = given.iter().map(|terms| Ok(ring.poly(field.images(&terms[..len.min(terms.len())])?)));
    let polys = polys.collect::<Result<Vec<_>>>()?;
    Limit::Bits.check(polys.iter().map(|f| field.total_bits(f.coefficients())).sum::<u64>())?;
    Ok(field.scalars_of(ring.padded(work(&ring, &polys)?, len)))
}

/// The ring of the terms, if they are all numbers.
fn ring_of_numbers(given: &[&[Scalar]]) -> Result<Option<Domain>> {
    let all = || given.iter().copied().flatten();
    all().all(Scalar::is_exact_number).then(|| Domain::of(all())).transpose()
}

fn is_dense(terms: &[Scalar]) -> bool {
    terms.iter().filter(|c| !c.is_zero()).nth(DENSE_FROM).is_some()
}

impl Laurent {
    /// The same in a root of the variable, of this index.
    pub fn inflated(&self, index: i64) -> Result<Self> {
        let len = self.terms.len().saturating_mul(index as usize);
        Limit::Degree.check(len)?;
        let mut terms = vec![Scalar::Int(0); len];
        terms.iter_mut().step_by(index as usize).zip(&self.terms).for_each(|(place, c)| *place = c.clone());
        Self::new(self.start.saturating_mul(index), terms)
    }

    /// Without the terms from this exponent on.
    pub fn cut(mut self, end: i64) -> Self {
        self.start = self.start.min(end);
        self.terms.truncate((end - self.start) as usize);
        self
    }

    /// Fails unless the ring of the terms can divide by each exponent below `end`, as an integral must.
    fn require_exponents_below(&self, end: i64) -> Result<()> {
        let n = Domain::of(&self.terms)?.characteristic();
        match (2..end).take_while(|_| !n.is_zero()).find(|&k| !n.gcd(&k.into()).is_one()) {
            Some(k) => Err(Error::invalid(format!(
                "this series needs a division by {k}, which is no unit modulo {}",
                n.brief()
            ))),
            None => Ok(()),
        }
    }

    /// The power by an integer, by squaring.
    pub fn raised(&self, exponent: &Integer) -> Attempt<Self> {
        if !exponent.is_positive() {
            self.first()?;
            let mut terms = vec![Scalar::Int(0); self.terms.len()];
            terms[0] = Scalar::Int(1);
            let one = Self { start: 0, terms };
            return if exponent.is_zero() { Ok(one) } else { one.div(self)?.raised(&exponent.abs()) };
        }
        // The power of the first term is refused at once if it is too large.
        self.terms.first().map(|first| first.pow(&exponent.clone().into())).transpose()?;
        Ok((0..exponent.bits() - 1).rev().try_fold(self.clone(), |power, bit| {
            let square = power.mul(&power)?;
            if exponent.bit(bit) { square.mul(self) } else { Ok(square) }
        })?)
    }

    /// `self(inner)`, for an inner series that begins with a positive power.
    pub fn compose(&self, inner: &Self) -> Attempt<Self> {
        if self.terms.is_empty() {
            return Ok(Self::new(self.start.saturating_mul(inner.start), Vec::new())?);
        }
        // The error of the inner series first shows in the lowest term that is not constant.
        let lowest = self.terms.iter().skip(1).position(|c| !c.is_zero()).map_or(self.terms.len(), |k| k + 1);
        let order = inner.start as usize;
        let len = self
            .terms
            .len()
            .saturating_mul(order)
            .min(lowest.saturating_mul(order).saturating_add(inner.terms.len()));
        Limit::Degree.check(len)?;
        let g = [vec![Scalar::Int(0); order.min(len)], inner.terms.clone()].concat();
        let (domain, is_plain) =
            (Domain::of(self.terms.iter().chain(&g))?, ring_of_numbers(&[&self.terms, &g])?.is_some());
        let terms = over_scalars!(domain, is_plain, field => through(field, [&self.terms, &g], len, |ring, given| {
            ring.series_compose(&given[0], &given[1], len)
        }))?;
        let rest = Self::new(0, terms)?;
        if self.start == 0 { Ok(rest) } else { Ok(rest.mul(&inner.raised(&self.start.into())?)?) }
    }

    /// The inverse for composition of a series that begins with the first power.
    pub fn reverted(&self) -> Attempt<Self> {
        let (len, numbers) = (self.terms.len() + 1, ring_of_numbers(&[&self.terms])?);
        if numbers == Some(Domain::Rational) {
            let over_x = self.raised(&(-1).into())?;
            return Ok(Self::new(
                0,
                Rationals.scalars_of(revert_over_rationals(&Rationals.images(&over_x.terms)?)?),
            )?);
        }
        let (f, domain) = ([&[Scalar::Int(0)], &self.terms[..]].concat(), Domain::of(&self.terms)?);
        let terms = over_scalars!(domain, numbers.is_some(), field => through(field, [&f], len, |ring, f| ring.series_revert(&f[0], len)));
        Ok(Self::new(0, terms?)?)
    }

    pub fn new(start: i64, mut terms: Vec<Scalar>) -> Result<Self> {
        if start.unsigned_abs() >> 60 != 0 {
            return Err(Error::invalid("the order of a zero or a pole is over the limit of 2^60"));
        }
        let mut zeros = 0;
        while zeros < terms.len() && terms[zeros].vanishes()? {
            zeros += 1;
        }
        terms.drain(..zeros);
        Ok(Self { start: start + zeros as i64, terms })
    }

    pub fn is_numeric(&self) -> bool {
        self.terms.iter().all(Scalar::is_exact_number)
    }

    /// The first exponent that is not known.
    pub fn end(&self) -> i64 {
        self.start + self.terms.len() as i64
    }

    pub fn coefficient(&self, exponent: i64) -> Scalar {
        usize::try_from(exponent - self.start).map_or(Scalar::Int(0), |place| self.terms[place].clone())
    }

    pub fn first(&self) -> Attempt<&Scalar> {
        self.terms.first().ok_or(Failure::Short)
    }

    /// The value at the point.
    pub fn value(&self) -> Attempt<Scalar> {
        match self.start {
            ..0 => self.first().and_then(|_| singular()),
            _ if self.end() == 0 => Err(Failure::Short),
            _ => Ok(self.coefficient(0)),
        }
    }

    /// Whether this, the series of `f`, may leave the real axis.
    pub fn is_complex(&self, f: &Scalar) -> bool {
        f.may_be_complex() || self.terms.iter().any(Scalar::may_be_complex)
    }

    pub fn scaled(&self, factor: &Scalar) -> Result<Self> {
        Self::new(self.start, self.terms.iter().map(|c| c.mul(factor)).collect::<Result<_>>()?)
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        let (start, end) = (self.start.min(other.start), self.end().min(other.end()));
        let sum = |exponent| self.coefficient(exponent).add(&other.coefficient(exponent));
        Self::new(start, (start..end).map(sum).collect::<Result<_>>()?)
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        let len = self.terms.len().min(other.terms.len());
        let given = [&self.terms[..len], &other.terms[..len]];
        if given.iter().all(|terms| is_dense(terms))
            && let Some(domain) = ring_of_numbers(&given)?
        {
            let terms = with_field!(&domain, field => through(field, given, len, |ring, f| Ok(ring.mul_low(&f[0], &f[1], len))));
            return Self::new(self.start + other.start, terms?);
        }
        let [sparse, dense] = if is_dense(given[0]) { [given[1], given[0]] } else { given };
        let places = support(sparse);
        let terms = (0..len).map(|k| convolution(sparse, &places, dense, k));
        Self::new(self.start + other.start, terms.collect::<Result<_>>()?)
    }

    pub fn div(&self, other: &Self) -> Attempt<Self> {
        let (first, mut terms) = (other.first()?, Vec::new());
        let (len, given) = (self.terms.len().min(other.terms.len()), [&self.terms[..], &other.terms[..]]);
        if len > 0
            && is_dense(&other.terms)
            && let Some(domain) = ring_of_numbers(&given)?
        {
            let terms = with_field!(&domain, field => through(field, given, len, |ring, f| {
                Ok(ring.mul_low(&f[0], &ring.series_inverse(&f[1], len)?, len))
            }));
            return Ok(Self::new(self.start - other.start, terms?)?);
        }
        let (inverse, places) = (first.inv()?, support(&other.terms));
        for k in 0..len {
            terms.push(self.terms[k].sub(&convolution(&other.terms, &places, &terms, k)?)?.mul(&inverse)?);
        }
        Ok(Self::new(self.start - other.start, terms)?)
    }

    /// Each term times its exponent, which is the derivative times the variable.
    pub fn slopes(&self) -> Result<Self> {
        let terms = self.terms.iter().zip(self.start..).map(|(c, exponent)| c.mul(&exponent.into()));
        Self::new(self.start, terms.collect::<Result<_>>()?)
    }

    /// The series that has this value at the point, and these slopes, which come from `source`.
    pub fn integral(&self, value: Scalar, len: usize, source: &Self) -> Attempt<Self> {
        self.value()?;
        source.require_exponents_below(self.end().min(len as i64))?;
        let terms =
            (1..self.end().min(len as i64)).map(|exponent| self.coefficient(exponent).div(&exponent.into()));
        Ok(Self::new(0, std::iter::once(Ok(value)).chain(terms).collect::<Result<_>>()?)?)
    }

    /// The first `len` terms of the `y` with `y' = u' y` that begins with `first`; or with a `second`, those of the pair
    /// with `y' = u' z` and `z' = -u' y`.
    pub fn flow(&self, first: Scalar, second: Option<Scalar>, len: usize) -> Result<[Vec<Scalar>; 2]> {
        let (slopes, len) = (self.slopes()?, len.min(self.end() as usize));
        self.require_exponents_below(len as i64)?;
        if (second.is_none() || len > 2) && is_dense(&self.terms) && self.value().is_ok() {
            let u: Vec<_> =
                (0..len as i64).map(|k| if k == 0 { Scalar::Int(0) } else { self.coefficient(k) }).collect();
            let domain = ring_of_numbers(&[&u])?;
            // Over Q the tangent's denominators outgrow those of the sine.
            if let Some((domain, second)) =
                domain.as_ref().filter(|domain| domain.is_finite()).zip(second.as_ref())
            {
                let both = with_field!(domain, field => through(field, [&u], 2 * len, |ring, u| {
                    let [sin, cos] = ring.series_sin_cos(&u[0], len)?;
                    Ok(ring.add(&sin, &ring.shifted_up(&cos, len)))
                }))?;
                let turned = |a: &Scalar, b: &Scalar| {
                    (0..len).map(|k| both[k].mul(a)?.add(&both[len + k].mul(b)?)).collect::<Result<Vec<_>>>()
                };
                return Ok([turned(second, &first)?, turned(&first.neg()?, second)?]);
            }
            if let Some(domain) = domain.filter(|_| second.is_none()) {
                let terms = with_field!(&domain, field => through(field, [&u], len, |ring, u| ring.series_exp(&u[0], len)))?;
                return Ok([terms.iter().map(|c| c.mul(&first)).collect::<Result<_>>()?, Vec::new()]);
            }
        }
        let slopes: Vec<_> =
            (0..slopes.end().min(len as i64)).map(|exponent| slopes.coefficient(exponent)).collect();
        let (mut y, mut z, places) = (vec![first], Vec::from_iter(second), support(&slopes));
        for k in 1..slopes.len() {
            let next =
                convolution(&slopes, &places, if z.is_empty() { &y } else { &z }, k)?.div(&k.into())?;
            if !z.is_empty() {
                z.push(convolution(&slopes, &places, &y, k)?.div(&k.into())?.neg()?);
            }
            y.push(next);
        }
        Ok([y, z])
    }

    /// The terms of the power by a constant, given the first. They follow from `u y' = exponent u' y`.
    pub fn power_terms(&self, exponent: &Scalar, first: Scalar) -> Result<Vec<Scalar>> {
        let len = self.terms.len();
        if let Some(ratio) = exponent.as_rational()
            && let Some(domain) =
                ring_of_numbers(&[&self.terms])?.filter(|domain| domain.is_finite() || is_dense(&self.terms))
        {
            let terms = with_field!(&domain, field => through(field, [&self.terms], len, |ring, f| {
                ring.series_power(&ring.scaled(f[0].clone(), &field.inverse(&f[0].coefficients()[0])?), &ratio, len)
            }))?;
            return terms.iter().map(|c| c.mul(&first)).collect();
        }
        self.require_exponents_below(len as i64)?;
        let (factor, mut terms) = (exponent.add(&Scalar::Int(1))?, vec![first]);
        let (mut weighted, places) = (self.terms.clone(), support(&self.terms));
        for k in 1..self.terms.len() {
            for &j in places.iter().skip(1).take_while(|&&j| j <= k) {
                weighted[j] = factor.mul(&j.into())?.sub(&k.into())?.mul(&self.terms[j])?;
            }
            terms.push(convolution(&weighted, &places, &terms, k)?.div(&self.terms[0].mul(&k.into())?)?);
        }
        Ok(terms)
    }
}
