//! Series in a quantity that tends to 0, with any real exponents. Their coefficients vary more slowly than its powers.

use std::cmp::Ordering;

use super::terms::undecided;
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};
use crate::symbolic::Scalar;

pub(super) enum Failure {
    /// More terms are needed.
    Short,
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Error(error)
    }
}

pub(super) type Outcome<T> = std::result::Result<T, Failure>;

#[derive(Clone)]
pub(super) struct Series {
    /// Rising exponents, and their coefficients.
    pub terms: Vec<(Scalar, Scalar)>,
    /// The least exponent that is not known; nothing if the series is exact.
    pub order: Option<Scalar>,
}

pub(super) fn compare(a: &Scalar, b: &Scalar) -> Result<Ordering> {
    if a.is_constant() && b.is_constant() {
        return a.compare(b);
    }
    let gap = a.sub(b)?;
    gap.signs()?.order().ok_or_else(|| {
        match gap.symbols().iter().any(|atom| atom.name().is_some_and(|name| name.starts_with('#'))) {
            true => undecided("an exponent oscillates"),
            false => undecided(format!("it depends on the sign of {gap}; assume gives an unknown a range")),
        }
    })
}

fn least(a: Option<Scalar>, b: Option<Scalar>) -> Result<Option<Scalar>> {
    Ok(match (a, b) {
        (Some(a), Some(b)) => Some(if compare(&a, &b)?.is_le() { a } else { b }),
        (a, b) => a.or(b),
    })
}

impl Series {
    pub fn monomial(exponent: Scalar, c: Scalar) -> Series {
        Series { terms: Vec::from_iter((!c.is_zero()).then_some((exponent, c))), order: None }
    }

    pub fn constant(c: Scalar) -> Series {
        Series::monomial(Scalar::Int(0), c)
    }

    /// Whether it is this coefficient, and nothing more.
    pub fn is_just(&self, c: &Scalar) -> bool {
        self.order.is_none() && matches!(&self.terms[..], [(Scalar::Int(0), own)] if own == c)
    }

    pub fn is_known_past_zero(&self) -> Result<bool> {
        self.order.as_ref().map_or(Ok(true), |order| Ok(compare(order, &Scalar::Int(0))?.is_gt()))
    }

    /// The least exponent that it may have; nothing for zero.
    pub fn valuation(&self) -> Option<&Scalar> {
        self.terms.first().map(|(exponent, _)| exponent).or(self.order.as_ref())
    }

    /// The first `length` terms of a sum, in which each coefficient is a sum of products that is formed only if it is needed.
    fn collected(
        products: Vec<(Scalar, [&Scalar; 2])>,
        mut order: Option<Scalar>,
        length: usize,
    ) -> Result<Series> {
        let mut groups: Vec<(Scalar, Vec<[&Scalar; 2]>)> = Vec::new();
        for (exponent, pair) in products {
            if order.as_ref().map(|order| compare(&exponent, order)).transpose()?.is_some_and(Ordering::is_ge)
            {
                continue;
            }
            let (mut low, mut high) = (0, groups.len());
            while low < high {
                let middle = low.midpoint(high);
                if compare(&groups[middle].0, &exponent)?.is_lt() { low = middle + 1 } else { high = middle }
            }
            if low == groups.len() || compare(&groups[low].0, &exponent)?.is_ne() {
                groups.insert(low, (exponent, Vec::new()));
            }
            groups[low].1.push(pair);
        }
        let mut terms = Vec::new();
        for (exponent, pairs) in groups {
            poll()?;
            if terms.len() == length {
                order = Some(exponent);
                break;
            }
            let c = Scalar::sum(pairs.iter().map(|[a, b]| a.mul(b)).collect::<Result<_>>()?)?;
            terms.extend((!c.is_zero()).then_some((exponent, c)));
        }
        Ok(Series { terms, order })
    }

    pub fn sum(all: &[Series], length: usize) -> Result<Series> {
        let one = Scalar::Int(1);
        let order = all.iter().try_fold(None, |order, series| least(order, series.order.clone()))?;
        let terms =
            all.iter().flat_map(|series| &series.terms).map(|(exponent, c)| (exponent.clone(), [c, &one]));
        Series::collected(terms.collect(), order, length)
    }

    pub fn mul(&self, other: &Series, length: usize) -> Result<Series> {
        let reach = |a: &Series, b: &Series| {
            a.order.as_ref().zip(b.valuation()).map(|(order, start)| order.add(start)).transpose()
        };
        let mut products = Vec::new();
        for (m, a) in &self.terms {
            for (n, b) in &other.terms {
                products.push((m.add(n)?, [a, b]));
            }
        }
        Series::collected(products, least(reach(self, other)?, reach(other, self)?)?, length)
    }

    /// The sum of `coefficient(j)*self^j` over all `j`, for a series that tends to 0. The coefficients may end early,
    /// where they are no longer known.
    pub fn inside(
        &self,
        coefficient: &mut dyn FnMut(i64) -> Result<Option<Scalar>>,
        length: usize,
    ) -> Result<Series> {
        let (mut parts, mut power) = (Vec::new(), Series::constant(Scalar::Int(1)));
        for j in 0..=length as i64 {
            let Some(c) = power.valuation().map(|_| coefficient(j)).transpose()?.flatten() else { break };
            parts.push(power.mul(&Series::constant(c), length)?);
            power = power.mul(self, length)?;
        }
        parts.push(Series { terms: Vec::new(), order: power.valuation().cloned() });
        Series::sum(&parts, length)
    }
}
