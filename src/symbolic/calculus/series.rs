//! Power series.

use super::expansion::expand;
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::polynomials::coefficients::{truncated, valuation};
use crate::symbolic::polynomials::division::divide;
use crate::symbolic::{Atom, AtomKind, Product, Scalar};

/// The first `count` coefficients of `numer/denom`, where the denominator does not vanish at 0.
fn quotient(numer: &Scalar, denom: &Scalar, var: &Atom, count: usize) -> Result<Scalar> {
    Limit::Degree.check(count)?;
    let length = count as u64;
    // Turned round, the division by rising powers is Euclid's.
    let turned = |f: &Scalar, degree: u64| {
        let mut coefficients = truncated(f, var, degree)?.coefficients(var)?;
        coefficients.reverse();
        coefficients.resize(degree as usize + 1, Scalar::Int(0));
        Scalar::from_coefficients(&coefficients, var)
    };
    let degree = denom.degree_in(var).min(length);
    let [whole, _] =
        divide(&turned(numer, degree + length - 1)?, &turned(denom, degree)?, var, &Monitor::ambient())?;
    turned(&whole, length - 1)
}

/// The polynomial `q` of degree at most `order` with `a = q b` up to that degree.
pub fn divide_rising(a: &Scalar, b: &Scalar, var: &Atom, order: usize) -> Result<Scalar> {
    if b.coefficient(var, 0)?.vanishes()? {
        return Err(Error::invalid("the divisor must not vanish at 0"));
    }
    quotient(a, b, var, order.saturating_add(1))
}

/// The terms of the series at 0 up to the exponent `order`, each as its exponent and its coefficient, the highest first.
fn of_fraction(f: &Scalar, var: &Atom, order: i64) -> Result<Vec<(i64, Scalar)>> {
    let (numer, denom) = f.fraction()?;
    let pole = valuation(&denom, var)?.to_i64()?;
    let Ok(top) = usize::try_from(order.saturating_add(pole)) else { return Ok(Vec::new()) };
    let series = divide_rising(&numer, &denom.div(&var.value().pow(&pole.into())?)?, var, top)?;
    Ok(series.powers(var)?.into_iter().map(|(exponent, c)| (exponent as i64 - pole, c)).collect())
}

/// A series in powers of `step`, which is `var` less the point, or `1/var` at infinity.
pub struct Series {
    pub step: Scalar,
    /// Exponents and coefficients, the highest first.
    pub terms: Vec<(i64, Scalar)>,
}

/// The first float in the arguments of functions, at any depth.
pub fn nested_float(f: &Scalar) -> Option<Scalar> {
    f.nested_atoms().iter().flat_map(Atom::arguments).find(|x| x.is_float() && !x.is_infinite()).cloned()
}

pub fn series(f: &Scalar, var: &Atom, point: &Scalar, order: i64) -> Result<Series> {
    let (f, point) = (f.in_decimals()?, &point.in_decimals()?);
    let (step, back) = match point.is_infinite() {
        true => (var.value().inv()?, var.value().inv()?),
        false => (var.value().sub(point)?, var.value().add(point)?),
    };
    let moved = f.at(var, &back)?;
    let terms = if moved.require_rational_in(var).is_ok() {
        of_fraction(&moved, var, order)?
    } else if point.is_infinite() && point.is_negative() {
        let mirrored =
            |(exponent, c): (i64, Scalar)| Ok((exponent, if exponent % 2 == 0 { c } else { c.neg()? }));
        expand(&f.at(var, &back.neg()?)?, var, order, true)?
            .into_iter()
            .map(mirrored)
            .collect::<Result<_>>()?
    } else {
        expand(&moved, var, order, point.is_infinite())?
    };
    Ok(Series { step, terms })
}

fn is_mark(c: &Scalar) -> bool {
    c.as_atom().is_some_and(|atom| matches!(atom.kind(), AtomKind::Call(name) if &**name == "order_size"))
}

impl Series {
    /// Adds Xcas's mark for what is left out after this exponent.
    pub fn mark_rest(&mut self, order: i64) -> Result<()> {
        self.terms.insert(
            0,
            (order.saturating_add(1), Scalar::unknown_call("order_size", vec![self.step.clone()])?),
        );
        Ok(())
    }

    pub fn value(&self) -> Result<Scalar> {
        if self.terms.iter().all(|(exponent, _)| *exponent >= 0) {
            return Scalar::from_powers(
                self.terms.iter().map(|(exponent, c)| (*exponent as u64, c.clone())),
                &self.step,
            );
        }
        Scalar::sum(
            self.terms
                .iter()
                .map(|(exponent, c)| c.mul(&self.step.pow(&(*exponent).into())?))
                .collect::<Result<_>>()?,
        )
    }

    /// The terms to print, the lowest first; nothing for a plain polynomial.
    pub fn products(&self) -> Result<Option<Vec<Product>>> {
        if self.step.as_atom().is_some()
            && self.terms.iter().all(|(exponent, c)| *exponent >= 0 && !is_mark(c))
        {
            return Ok(None);
        }
        let (base, sign) =
            if self.step.is_polynomial() { (self.step.clone(), 1) } else { (self.step.inv()?, -1) };
        let product = |(exponent, c): &(i64, Scalar)| {
            let power = (*exponent != 0).then(|| (base.clone(), sign * exponent));
            match is_mark(c) {
                true => Ok(Product {
                    unit: Scalar::Int(1),
                    factors: power.into_iter().chain([(c.clone(), 1)]).collect(),
                }),
                false => Product::of(c, Vec::from_iter(power)),
            }
        };
        self.terms.iter().rev().map(product).collect::<Result<_>>().map(Some)
    }
}
