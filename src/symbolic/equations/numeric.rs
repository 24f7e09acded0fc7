//! The real roots of any function, as floats. An interval is dropped where a ball shows no zero, and kept where the
//! function changes sign and a ball shows its derivative to have none.

use std::cmp::Ordering;

use super::isolation::float_roots;
use crate::algebra::ball::{Ball, ComplexBall, Decimal, Float};
use crate::algebra::{Error, Monitor, Rational, Result};
use crate::symbolic::floats::precision::bits_of;
use crate::symbolic::ranges::{self, Declared, End, NumberSet, Range};
use crate::symbolic::{Atom, Scalar};

/// The intervals that one search may look at.
const MOST_INTERVALS: usize = 100_000;
/// How far from a guess, or from 0, roots are sought: to 2 to this power.
const WIDEST: i64 = 24;

struct Search<'a> {
    f: Scalar,
    slope: Option<Scalar>,
    var: &'a Atom,
    digits: u64,
    monitor: &'a Monitor,
}

fn middle(low: &Float, high: &Float) -> Float {
    low.exact_add(high).shifted(-1)
}

/// The fraction with the least denominator between two others.
fn simplest(low: &Scalar, high: &Scalar) -> Result<Scalar> {
    if low.ceil()?.compare(high)?.is_le() {
        return if low.is_negative() && !high.is_negative() { Ok(Scalar::Int(0)) } else { low.ceil() };
    }
    let whole = low.floor()?;
    simplest(&high.sub(&whole)?.inv()?, &low.sub(&whole)?.inv()?)?.inv()?.add(&whole)
}

impl Search<'_> {
    fn precision(&self) -> u64 {
        3 * bits_of(self.digits) + 64
    }

    /// Nothing where it may have no value.
    fn at(&self, f: &Scalar, x: &Ball) -> Result<Option<ComplexBall>> {
        match f.enclose_at(&[(self.var.clone(), x.clone().into())], self.precision()) {
            Err(error) if error.is_stop() => Err(error),
            ball => Ok(ball.ok().filter(ComplexBall::is_known)),
        }
    }

    fn sign_at(&self, x: &Float) -> Result<Option<Ordering>> {
        Ok(self
            .at(&self.f, &Ball::exact(x.clone()))?
            .filter(ComplexBall::is_real)
            .and_then(|value| value.re.sign()))
    }

    /// The root where the function is monotonic and has these signs at the ends.
    fn narrowed(&self, mut ends: [Float; 2], first: Ordering) -> Result<Scalar> {
        for step in 0..64 * self.precision() {
            self.monitor.check()?;
            let whole = Ball::between(&ends[0], &ends[1], self.precision());
            if whole.accuracy() > bits_of(self.digits) as i64 + 8
                && (Decimal::from_ball(&whole, self.digits).is_some()
                    || whole.accuracy() > 2 * bits_of(self.digits) as i64)
            {
                return Ok(whole.mid().to_rational()?.into());
            }
            let is_around_zero = step == 0 && ends[0].signum() < 0 && ends[1].signum() > 0;
            let point = if is_around_zero { Float::ZERO } else { middle(&ends[0], &ends[1]) };
            match self.sign_at(&point)? {
                Some(sign) if sign.is_ne() => ends[usize::from(sign != first)] = point,
                _ if self.vanishes_at(&point.to_rational()?.into())? == Some(true) => {
                    return Ok(point.to_rational()?.into());
                }
                _ => break,
            }
        }
        Err(self.undecided(&ends[0]))
    }

    /// Nothing if it has no value there.
    fn vanishes_at(&self, x: &Scalar) -> Result<Option<bool>> {
        match self.f.at(self.var, x) {
            Err(error) if !error.is_stop() => Ok(None),
            value => value?.vanishes().map(Some),
        }
    }

    fn undecided(&self, x: &Float) -> Error {
        Error::invalid(format!("cannot tell whether there is a root near {}", Scalar::from(x.to_f64())))
    }

    /// For an interval far narrower than the digits show, around a multiple root or an end of the function's domain. Only
    /// a point that can be written settles it.
    fn in_narrow(&self, ends: &[Float; 2], is_defined: bool) -> Result<Option<Scalar>> {
        let width = ends[1].exact_sub(&ends[0]).shifted(8);
        let [low, high] = [ends[0].exact_sub(&width), ends[1].exact_add(&width)]
            .map(|end| end.to_rational().map(Scalar::from));
        let (low, high) = (low?, high?);
        for unit in [Scalar::Int(1), Scalar::pi()] {
            let [low, high] = [&low, &high].map(|end| {
                Ok::<_, Error>(Scalar::from(
                    end.div(&unit)?.enclose(self.precision())?.re.mid().to_rational()?,
                ))
            });
            let ratio = simplest(&low?, &high?)?;
            if ratio.as_rational().is_some_and(|q| q.denom().bits() < 24) {
                match self.vanishes_at(&ratio.mul(&unit)?)? {
                    Some(true) => return ratio.mul(&unit).map(Some),
                    _ if !is_defined => return Ok(None),
                    _ => {}
                }
            }
        }
        Err(self.undecided(&ends[0]))
    }

    fn roots(&self, ends: [Float; 2]) -> Result<Vec<Scalar>> {
        let (precision, mut pending, mut found) = (self.precision(), vec![ends], Vec::new());
        for _ in 0..MOST_INTERVALS {
            self.monitor.check()?;
            let Some(ends) = pending.pop() else { return Ok(found) };
            let (whole, point) = (Ball::between(&ends[0], &ends[1], precision), middle(&ends[0], &ends[1]));
            let values = self.at(&self.f, &whole)?;
            if values.as_ref().is_some_and(|values| !values.contains_zero()) {
                continue;
            }
            let slopes = self.slope.as_ref().map(|slope| self.at(slope, &whole)).transpose()?.flatten();
            let is_smooth = slopes.is_some() && values.as_ref().is_some_and(ComplexBall::is_real);
            if let Some(slopes) = slopes.filter(|_| is_smooth) {
                // By the mean value theorem, whose excess shrinks as the square of the width.
                let center = Ball::exact(point.clone());
                let change = slopes.scaled(&whole.sub(&center, precision), precision);
                if self
                    .at(&self.f, &center)?
                    .is_some_and(|value| !value.add(&change, precision).contains_zero())
                {
                    continue;
                }
                if !slopes.contains_zero()
                    && let (Some(first), Some(last)) = (self.sign_at(&ends[0])?, self.sign_at(&ends[1])?)
                    && first.is_ne()
                    && last.is_ne()
                {
                    found.extend((first != last).then(|| self.narrowed(ends, first)).transpose()?);
                    continue;
                }
            }
            if ends[1].exact_sub(&ends[0]).magnitude()
                < point.magnitude().max(0) - bits_of(self.digits) as i64 - 24
            {
                found.extend(self.in_narrow(&ends, is_smooth)?);
                continue;
            }
            // Off the middle, since round numbers are so often roots.
            let cut = point.exact_add(&ends[1].exact_sub(&ends[0]).shifted(-5)).rounded(precision / 2);
            let [low, high] = ends;
            pending.extend([[cut.clone(), high], [low, cut]]);
        }
        Err(Error::invalid(format!(
            "the roots are not all told apart in {MOST_INTERVALS} intervals; give a narrower range"
        )))
    }
}

/// The roots of `f` between two real numbers, both included, in rising order. Each is exact, or right to the digits.
pub fn roots_between(
    f: &Scalar,
    var: &Atom,
    [low, high]: [&Scalar; 2],
    digits: u64,
    monitor: &Monitor,
) -> Result<Vec<Scalar>> {
    if let Some(other) = f.symbols().iter().find(|unknown| *unknown != var) {
        return Err(other.value().expected("a number"));
    }
    if f.vanishes()? {
        return Err(Error::invalid("every number is a root"));
    }
    let _real = Declared::by_default(std::slice::from_ref(var), NumberSet::Real);
    let (numer, denom) = f.fraction()?;
    let outer = |end: &Scalar, side: usize| {
        let ends = end.enclose(96)?.re.widened(Float::ONE.shifted(-24).upper_bound()).ends(96);
        ends.map(|ends| ends[side].clone()).ok_or_else(|| end.expected("a finite bound"))
    };
    let mut found = Vec::new();
    let parts = numer.multiple_factors()?;
    let rest =
        parts.iter().try_fold(numer.clone(), |rest, (part, times)| rest.div(&part.pow(&(*times).into())?))?;
    for part in parts.into_iter().map(|(part, _)| part).chain([rest]).filter(|part| !part.is_constant()) {
        let search = Search { slope: part.derivative(var).ok(), f: part, var, digits, monitor };
        for root in search.roots([outer(low, 0)?, outer(high, 1)?])? {
            // The other factors and the denominator must have real values there.
            let ball = root.enclose(search.precision())?.re;
            let around = ball.clone().widened(ball.shifted(-(bits_of(digits) as i64)).upper_bound());
            let is_pole = match search.at(&denom, &around)? {
                Some(value) if !value.contains_zero() => false,
                _ => Search { f: denom.clone(), slope: None, ..search }
                    .in_narrow(&around.ends(search.precision()).unwrap_or([Float::ZERO, Float::ZERO]), true)?
                    .is_some(),
            };
            let is_real = f.nested_atoms().iter().all(|atom| !matches!(search.at(&atom.value(), &ball), Ok(Some(value)) if !atom.is_constant() && !value.im.contains_zero()));
            let has_value =
                root.as_rational().is_none_or(|q| q.denom().bits() > 24) || f.at(var, &root).is_ok();
            found.extend((!is_pole && is_real && has_value).then_some(root));
        }
    }
    let mut floats = Vec::new();
    for root in found {
        let near = |end: &Scalar| Ok::<_, Error>(end.approximated(digits)? == root.approximated(digits)?);
        let is_inside =
            (root.compare(low)?.is_ge() || near(low)?) && (root.compare(high)?.is_le() || near(high)?);
        floats.extend(
            (is_inside && ranges::of(var).holds(&root)?).then(|| root.approximated(digits)).transpose()?,
        );
    }
    floats.sort_by(Scalar::total_cmp);
    floats.dedup();
    Ok(floats)
}

/// The root that is nearest to a guess.
pub fn root_near(f: &Scalar, var: &Atom, guess: &Scalar, digits: u64, monitor: &Monitor) -> Result<Scalar> {
    for scale in -4..=WIDEST {
        let reach = Scalar::Int(2).pow(&scale.into())?.mul(&guess.abs()?.add(&Scalar::Int(1))?)?;
        let found = roots_between(f, var, [&guess.sub(&reach)?, &guess.add(&reach)?], digits, monitor)?;
        let gaps = found.iter().map(|root| root.sub(guess)?.abs()).collect::<Result<Vec<_>>>()?;
        if let Some((root, _)) = found.into_iter().zip(gaps).min_by(|a, b| a.1.total_cmp(&b.1)) {
            return Ok(root);
        }
    }
    Err(Error::NoSolution("there is no real root near the guess".into()))
}

/// All the real roots, or for a polynomial that is not real, or if they are `wanted`, the complex ones.
pub fn all_roots(
    f: &Scalar,
    var: &Atom,
    wants_complex: bool,
    digits: u64,
    monitor: &Monitor,
) -> Result<Vec<Scalar>> {
    if f.require_rational_in(var).is_ok() {
        let mut found = float_roots(&f.fraction()?.0, var, digits, monitor)?;
        found.dedup();
        if !wants_complex && f.has_real_coefficients()? {
            found.retain(|root| root.is_plain_number() && ranges::of(var).holds(root) == Ok(true));
        }
        return Ok(found);
    }
    let bound = |side: i64| {
        for scale in 0..WIDEST {
            let value = Scalar::from(Rational::from(side << scale));
            let end = Some(End { value: value.clone(), is_open: false });
            let (low, high) = if side > 0 { (end, None) } else { (None, end) };
            let _beyond = Declared::new(
                std::slice::from_ref(var),
                &Range { low, high, ..Range::over(NumberSet::Real) },
            );
            if !f.signs()?.zero {
                return Ok(value);
            }
        }
        Err(Error::invalid(
            "the roots may lie anywhere; give a range, as in x=-10..10, or a guess, as in x=1",
        ))
    };
    if wants_complex {
        return Err(Error::invalid("complex roots are found only of polynomials"));
    }
    roots_between(f, var, [&bound(-1)?, &bound(1)?], digits, monitor)
}
