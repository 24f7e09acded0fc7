//! A series at a point, in a root of its variable: its arithmetic, its functions and its text.

use std::cmp::Ordering;

use super::expansion::{Expansion, Wanted};
use super::laurent::{Failure, Laurent};
use crate::algebra::{Error, Integer, Rational, Result};
use crate::symbolic::{Atom, Domain, Operation, Product, Scalar};

/// A series in a root of the step, which is the variable less the point, or its inverse at infinity.
#[derive(Clone)]
pub struct Series {
    pub(super) var: Atom,
    pub(super) point: Scalar,
    /// The index of that root.
    pub(super) index: i64,
    pub(super) laurent: Laurent,
    /// A float that went into it. The coefficients are exact, and are shown with its precision.
    pub(super) float: Option<Scalar>,
}

/// The scalar if it is a finite float, or else the first in the arguments of its functions.
fn nested_float(f: &Scalar) -> Option<Scalar> {
    let atoms = f.nested_atoms();
    [f].into_iter()
        .chain(atoms.iter().flat_map(Atom::arguments))
        .find(|x| x.is_float() && !x.is_infinite())
        .cloned()
}

impl Series {
    /// No term is known below this exponent: `O(step^exponent)`.
    pub(super) fn unknown(var: &Atom, point: &Scalar, exponent: &Rational) -> Result<Series> {
        let [start, index] = [exponent.numer(), exponent.denom()].map(|n| Scalar::from(n.clone()).to_i64());
        let (laurent, float) = (Laurent::new(start?, Vec::new())?, nested_float(point));
        Ok(Series { var: var.clone(), point: point.in_decimals()?, index: index?, laurent, float })
    }

    /// The series of `f` up to the power `order`.
    pub fn of(f: &Scalar, var: &Atom, point: &Scalar, order: i64) -> Result<Series> {
        if point.depends_on(var) {
            return Err(Error::invalid("the point must not hold the variable"));
        }
        Series::unknown(var, point, &Rational::ZERO)?.expand(f, Wanted::Through(order))
    }

    /// `O(f)`, for a multiple of a power of a variable, or of a variable less a point.
    pub fn big_o(f: &Scalar) -> Result<Series> {
        let refusal = || f.expected("a power of a variable, or of a variable less a point");
        let var = f.symbols().into_iter().next().unwrap_or_else(|| Atom::symbol("x"));
        if f.is_float() || f.is_constant() && !f.is_one() {
            return Err(refusal());
        }
        // For c*(x-a)^n, f/f' is (x-a)/n.
        let slope = f.derivative(&var)?;
        if slope.is_zero() {
            return if f.depends_on(&var) {
                Err(refusal())
            } else {
                Series::unknown(&var, &Scalar::Int(0), &Rational::ZERO)
            };
        }
        let ratio = f.div(&slope)?;
        let Ok([scale, constant]) = <[Scalar; 2]>::try_from(ratio.coefficients(&var).map_err(|_| refusal())?)
        else {
            return Err(refusal());
        };
        Series::unknown(&var, &constant.div(&scale)?.neg()?, &scale.inv()?.as_rational().ok_or_else(refusal)?)
    }

    /// What is bounded where `step`, a variable less a point or the inverse of a variable, tends to 0.
    pub fn bounded(step: &Scalar) -> Result<Series> {
        let refusal = || step.expected("a variable, a variable less a point, or the inverse of a variable");
        let var = step.symbols().into_iter().next().ok_or_else(refusal)?;
        let point = if step.inv()?.as_atom() == Some(&var) {
            Scalar::from(f64::INFINITY)
        } else {
            var.value().sub(step)?
        };
        if point.depends_on(&var) { Err(refusal()) } else { Series::unknown(&var, &point, &Rational::ZERO) }
    }

    pub fn variable(&self) -> &Atom {
        &self.var
    }

    pub fn point(&self) -> &Scalar {
        &self.point
    }

    pub(super) fn step(&self) -> Result<Scalar> {
        if self.point.is_infinite() { self.var.value().inv() } else { self.var.value().sub(&self.point) }
    }

    /// At the same point, with its numbers in one ring and with the least index.
    pub(super) fn with(&self, mut laurent: Laurent, mut index: i64) -> Result<Series> {
        if index > 1 {
            let known = laurent
                .terms
                .iter()
                .zip(laurent.start..)
                .filter(|(c, _)| !c.is_zero())
                .map(|(_, exponent)| exponent);
            let common = known
                .chain([laurent.end()])
                .fold(Integer::from(index), |gcd, exponent| gcd.gcd(&exponent.into()));
            let common = common.to_i64().unwrap_or(1);
            laurent = Laurent::new(
                laurent.start / common,
                laurent.terms.into_iter().step_by(common as usize).collect(),
            )?;
            index /= common;
        }
        let domain = Domain::of(&laurent.terms)?;
        if domain != Domain::Rational {
            for c in laurent
                .terms
                .iter_mut()
                .filter(|c| !matches!(c, Scalar::Element(element) if element.domain() == domain))
            {
                *c = domain.coerce(c)?;
            }
            laurent = Laurent::new(laurent.start, laurent.terms)?;
        }
        Ok(Series {
            var: self.var.clone(),
            point: self.point.clone(),
            index,
            laurent,
            float: self.float.clone(),
        })
    }

    /// Below zero, the series in 1/x and in -1/x differ by the sign of every other term.
    fn mirrored(&self, mut laurent: Laurent, index: i64) -> Result<Laurent> {
        if self.point.is_infinite() && self.point.is_negative() {
            if index > 1 {
                return Err(Error::unsupported("at -inf, a series must be in whole powers"));
            }
            for (c, _) in
                laurent.terms.iter_mut().zip(laurent.start..).filter(|(_, exponent)| exponent % 2 != 0)
            {
                *c = c.neg()?;
            }
        }
        Ok(laurent)
    }

    /// The series at the same point of `f`, in which the atoms `given` stand for series.
    fn expand_with(&self, f: &Scalar, given: &[(Atom, &Series)], wanted: Wanted) -> Result<Series> {
        let (x, is_positive) = (self.var.value(), self.point.is_infinite());
        let back = match is_positive {
            true => Scalar::Int(if self.point.is_negative() { -1 } else { 1 }).div(&x)?,
            false => x.add(&self.point)?,
        };
        let float = self.float.clone().or_else(|| nested_float(f));
        let f = if float.is_some() { f.in_decimals()? } else { f.clone() };
        let f = if self.point.is_zero() { f } else { f.at(&self.var, &back)? };
        let index =
            given.iter().try_fold(self.index, |index, (_, series)| self.common_index(index, series))?;
        let bind = |(atom, series): &(Atom, &Series)| {
            Ok((atom.clone(), self.mirrored(series.laurent.inflated(index / series.index)?, index)?))
        };
        let given = given.iter().map(bind).collect::<Result<_>>()?;
        let (laurent, index) = Expansion { var: &self.var, index, is_positive, given }.of(&f, wanted)?;
        Ok(Series { float, ..self.with(self.mirrored(laurent, index)?, index)? })
    }

    pub(super) fn expand(&self, f: &Scalar, wanted: Wanted) -> Result<Series> {
        self.expand_with(f, &[], wanted)
    }

    /// A multiple of `index` and of that of another series, which must be in the same variable at the same point.
    fn common_index(&self, index: i64, other: &Series) -> Result<i64> {
        if self.var != other.var || !self.point.try_equals(&other.point)? {
            return Err(Error::invalid("the series differ in their variables or in their points"));
        }
        Scalar::from(Integer::from(index).lcm(&other.index.into())).to_i64()
    }

    pub fn operate(&self, operation: Operation, other: &Series) -> Result<Series> {
        let index = self.common_index(self.index, other)?;
        let inflated = |series: &Series| {
            (series.index < index).then(|| series.laurent.inflated(index / series.index)).transpose()
        };
        let (a, b) = (inflated(self)?, inflated(other)?);
        let (a, b) = (a.as_ref().unwrap_or(&self.laurent), b.as_ref().unwrap_or(&other.laurent));
        let laurent = match operation {
            Operation::Add => a.add(b)?,
            Operation::Sub => a.add(&b.scaled(&Scalar::Int(-1))?)?,
            Operation::Mul => a.mul(b)?,
            Operation::Div => a.div(b).map_err(Failure::into_error)?,
        };
        Ok(Series { float: self.float.clone().or_else(|| other.float.clone()), ..self.with(laurent, index)? })
    }

    /// A scalar as a series that is known far enough to lose nothing of this one in the operation.
    pub fn operand(&self, operation: Operation, f: &Scalar) -> Result<Series> {
        match operation {
            Operation::Add | Operation::Sub => self.expand(f, Wanted::Below(self.laurent.end())),
            _ => self.expand(f, Wanted::Terms(self.laurent.terms.len())),
        }
    }

    /// The series of `f`, in which each of the atoms stands for its series. There is at least one.
    pub fn of_function(f: &Scalar, given: &[(Atom, &Series)]) -> Result<Series> {
        given[0].1.expand_with(f, given, Wanted::AllKnown)
    }

    pub fn power(&self, exponent: &Integer) -> Result<Series> {
        self.with(self.laurent.raised(exponent).map_err(Failure::into_error)?, self.index)
    }

    pub fn map(&self, image: &dyn Fn(&Scalar) -> Result<Scalar>) -> Result<Series> {
        let terms = self.laurent.terms.iter().map(image).collect::<Result<Vec<_>>>()?;
        if terms.iter().any(|c| c.depends_on(&self.var)) {
            return Err(Error::invalid("a coefficient of a series cannot hold its variable"));
        }
        let float = self.float.clone().or_else(|| terms.iter().find_map(nested_float));
        let terms = if float.is_some() {
            terms.iter().map(Scalar::in_decimals).collect::<Result<_>>()?
        } else {
            terms
        };
        Ok(Series { float, ..self.with(Laurent::new(self.laurent.start, terms)?, self.index)? })
    }

    pub fn coefficients(&self) -> &[Scalar] {
        &self.laurent.terms
    }

    /// The same, shown with the precision of a float.
    pub fn rounded_like(&self, float: &Scalar) -> Series {
        Series { float: Some(float.clone()), ..self.clone() }
    }

    pub fn float(&self) -> Option<&Scalar> {
        self.float.as_ref()
    }

    pub(super) fn exponent(&self, place: i64) -> Result<Scalar> {
        Scalar::Int(place).div(&self.index.into())
    }

    /// The exponents in the root, and the coefficients that are not zero, the lowest first.
    fn terms(&self) -> impl Iterator<Item = (i64, &Scalar)> {
        (self.laurent.start..).zip(&self.laurent.terms).filter(|(_, c)| !c.is_zero())
    }

    /// Whether the known terms make a polynomial in the variable itself.
    pub fn is_plain_polynomial(&self) -> bool {
        self.point.is_zero() && self.terms().all(|(place, _)| place >= 0 && place % self.index == 0)
    }

    /// The exact sum of the known terms.
    pub fn known_part(&self) -> Result<Scalar> {
        let step = self.step()?;
        if self.terms().all(|(place, _)| place >= 0 && place % self.index == 0) {
            return Scalar::from_powers(
                self.terms().map(|(place, c)| ((place / self.index) as u64, c.clone())),
                &step,
            );
        }
        Scalar::sum(
            self.terms()
                .map(|(place, c)| c.mul(&step.pow(&self.exponent(place)?)?))
                .collect::<Result<_>>()?,
        )
    }

    /// Whether it has square roots of the step times numbers that are not real, as that of a function real on the left does.
    pub fn is_one_sided(&self) -> bool {
        self.index % 2 == 0
            && !self.point.is_infinite()
            && self.laurent.terms.iter().any(Scalar::may_be_complex)
    }

    /// The step, and the first of its powers that is not known.
    pub fn tail(&self) -> Result<(Scalar, Scalar)> {
        Ok((self.step()?, self.exponent(self.laurent.end())?))
    }

    /// The terms to print, the lowest first, and if asked Xcas's mark for the rest.
    pub fn products(&self, with_rest: bool) -> Result<Vec<Product>> {
        let step = self.step()?;
        let (base, sign) = if self.point.is_infinite() { (self.var.value(), -1) } else { (step.clone(), 1) };
        let power = |place: i64| {
            let (whole, part) = (place.abs() / self.index, place.abs() % self.index);
            let (side, root) =
                (sign * place.signum(), (part > 0).then(|| base.pow(&self.exponent(part)?)).transpose()?);
            Ok::<_, Error>(Vec::from_iter(
                (whole > 0)
                    .then(|| (base.clone(), side * whole))
                    .into_iter()
                    .chain(root.map(|root| (root, side))),
            ))
        };
        // A constant such as sqrt(6)/2 is rounded whole, not factor by factor.
        let shown = |c: &Scalar| match &self.float {
            Some(float) if c.atoms().iter().any(Atom::is_constant) => c.rounded_like(float)?.exactly(),
            _ => Ok(c.clone()),
        };
        let mut products = self
            .terms()
            .map(|(place, c)| Product::of(&shown(c)?, power(place)?))
            .collect::<Result<Vec<_>>>()?;
        if with_rest {
            let mut factors = power(self.laurent.end())?;
            factors.push((Scalar::unknown_call("order_size", vec![step])?, 1));
            products.push(Product { unit: Scalar::Int(1), factors });
        }
        Ok(products)
    }

    /// Two series are the same if they have the same terms and the same precision.
    pub fn total_cmp(&self, other: &Series) -> Ordering {
        let key =
            |series: &Series| (series.var.clone(), series.index, series.laurent.end(), series.laurent.start);
        let first = key(self).cmp(&key(other)).then_with(|| self.point.total_cmp(&other.point));
        self.laurent.terms.iter().zip(&other.laurent.terms).fold(first, |order, (a, b)| {
            order.then_with(|| if a.try_equals(b) == Ok(true) { Ordering::Equal } else { a.total_cmp(b) })
        })
    }
}
