//! Continued fractions.

use crate::algebra::ball::check_precision;
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Result};
use crate::symbolic::floats::exact_float;
use crate::symbolic::floats::precision::{MACHINE_DIGITS, working_digits};
use crate::symbolic::{Coerce, Scalar};

/// How far the expansion of an irrational goes.
#[derive(Clone, Copy)]
pub enum Extent {
    /// This many terms and then the rest, unless a period shows first.
    Terms(usize),
    /// Until the convergent is this close.
    Tolerance(f64),
}

pub const DEFAULT_TOLERANCE: f64 = 1e-12;

/// From this many terms on, they are read off a ball and not worked out one by one.
const BY_BALL_FROM: usize = 16;

/// The first `count` terms of a real constant and then the rest. The two ends of a ball around it share those terms.
/// Nothing if they may repeat, or if the constant may be a fraction.
fn by_ball(x: &Scalar, count: usize) -> Result<Option<Vec<Scalar>>> {
    /// The terms past the last that are compared with earlier ones.
    const AHEAD: usize = 64;
    Limit::List.check(count)?;
    for precision in (2..8).map(|shift| ((count + AHEAD) as u64) << shift) {
        check_precision(precision)?;
        let Some(ends) = x.enclose(precision)?.re.ends(precision) else { continue };
        let [low, high] = ends.map(|end| end.to_rational().map(|q| q.numer().quotients(q.denom())));
        let (mut terms, high) = (low?, high?);
        // A fraction's last term is in doubt, as it has two expansions.
        if terms.iter().zip(&high).take_while(|(a, b)| a == b).count() > count + AHEAD {
            if terms[..count + AHEAD - 1].windows(AHEAD).any(|run| run == &terms[count..count + AHEAD]) {
                return Ok(None);
            }
            terms.truncate(count);
            let mut terms = Integers.scalars_of(terms);
            let [[p, p_before], [q, q_before]] = convergents(&terms)?;
            terms.push(p_before.sub(&q_before.mul(x)?)?.div(&q.mul(x)?.sub(&p)?)?);
            return Ok(Some(terms));
        }
    }
    Ok(None)
}

/// `[P,D,Q]` if `x` is `(P+sqrt(D))/Q`, where `Q` divides `D-P^2`.
fn as_quadratic(x: &Scalar) -> Option<[Integer; 3]> {
    let terms = x.summands().ok()?;
    let rational = match &terms[..] {
        [_] => Rational::ZERO,
        [_, (c, monomial)] if monomial.is_one() => c.as_rational()?,
        _ => return None,
    };
    let square = x.sub(&rational.clone().into()).ok()?.signed_square()?;
    let denom = (rational.denom().pow(2) * square.denom()).negated_if(square.numer().is_negative());
    let radicand = square.numer().abs() * square.denom() * rational.denom().pow(4);
    Some([denom.div_exact(rational.denom()) * rational.numer(), radicand, denom])
}

/// As [`expand`], for a quadratic irrational. By Galois's theorem the period starts at the first rest that is reduced.
fn quadratic(
    x: &Scalar,
    [mut p, radicand, mut q]: [Integer; 3],
    count: usize,
    monitor: &Monitor,
) -> Result<(Vec<Scalar>, Vec<Scalar>)> {
    let (root, floor) = (x.mul(&q.clone().into())?.sub(&p.clone().into())?, radicand.iroot(2));
    let (mut terms, mut start) = (Vec::new(), None);
    loop {
        monitor.check()?;
        match &start {
            Some((at, first, second)) if (first, second) == (&p, &q) => {
                monitor.step(|| format!("x{} = x{at}, so the terms repeat from there.", terms.len()));
                let period = terms.split_off(*at);
                return Ok((terms, period));
            }
            None if p <= floor && &floor - &p < q && q <= &floor + &p => {
                start = Some((terms.len(), p.clone(), q.clone()))
            }
            _ => {}
        }
        if terms.len() == count {
            terms.push(root.add(&p.into())?.div(&q.into())?);
            return Ok((terms, Vec::new()));
        }
        Limit::List.check(terms.len() + 1)?;
        let term = (&p + &floor + i64::from(q.is_negative())).negated_if(q.is_negative()).div_floor(&q.abs());
        monitor.step(|| {
            format!(
                "  x{0} = ({1} + {2})/({3}), so a{0} = {4}",
                terms.len(),
                p.brief(),
                root.bracketed(),
                q.brief(),
                term.brief()
            )
        });
        p = &term * &q - p;
        q = (&radicand - &p * &p).div_exact(&q);
        terms.push(term.into());
    }
}

/// The terms, and those that then repeat for ever.
pub fn expand(x: &Scalar, extent: Extent, monitor: &Monitor) -> Result<(Vec<Scalar>, Vec<Scalar>)> {
    if let Some(exact) = x.as_rational() {
        monitor.step(|| "The terms are the quotients of Euclid's algorithm:".into());
        let (mut above, mut below) = exact.clone().into_parts();
        while monitor.shows_steps() && !below.is_zero() {
            monitor.check()?;
            let (term, rest) = (above.div_floor(&below), above.modulo(&below));
            monitor.step(|| {
                format!("  {} = {}*{} + {}", above.brief(), term.brief(), below.brief(), rest.brief())
            });
            above = std::mem::replace(&mut below, rest);
        }
        return Ok((Integers.scalars_of(exact.numer().quotients(exact.denom())), Vec::new()));
    }
    monitor.step(|| "Each term is a = floor(x), and the next x is 1/(x-a).".into());
    let mut terms = Vec::new();
    let (count, tolerance) = match extent {
        Extent::Terms(count) => (Some(count), DEFAULT_TOLERANCE),
        Extent::Tolerance(tolerance) => (None, tolerance),
    };
    let is_float = x.is_float();
    if let Some(count) = count.filter(|_| !is_float)
        && let Some(form) = as_quadratic(x)
    {
        return quadratic(x, form, count, monitor);
    }
    if let Some(count @ BY_BALL_FROM..) = count.filter(|_| !is_float && x.is_constant())
        && x.is_real()?
        && let Some(terms) = by_ball(x, count)?
    {
        return Ok((terms, Vec::new()));
    }
    Limit::List.check(count.unwrap_or(0).saturating_mul(count.unwrap_or(0)))?;
    let (target, mut rests) = (x.exactly()?, Vec::<Scalar>::new());
    let (mut rest, mut earlier, mut latest) =
        (target.clone(), [Integer::ZERO, Integer::ONE], [Integer::ONE, Integer::ZERO]);
    loop {
        monitor.check()?;
        if count.is_some()
            && let Some(start) = rests.iter().position(|seen| seen.equals(&rest))
        {
            let period = terms.split_off(start);
            return Ok((terms, period));
        }
        if count == Some(terms.len()) {
            terms.push(if is_float { rest.rounded_like(x)? } else { rest });
            break;
        }
        let term = rest.floor()?;
        monitor.step(|| format!("  x{0} = {rest}, so a{0} = {term}", terms.len()));
        let (fraction, whole) = (rest.sub(&term)?, term.integer()?.into_owned());
        (latest, earlier) = ([0, 1].map(|i| &whole * &latest[i] + &earlier[i]), latest);
        terms.push(term);
        let close = || {
            Ok::<_, Error>(
                target.sub(&Rational::new(latest[0].clone(), latest[1].clone())?.into())?.to_f64()?.abs()
                    < tolerance,
            )
        };
        if fraction.is_zero() || ((count.is_none() || is_float) && close()?) {
            break;
        }
        rests.push(std::mem::replace(&mut rest, fraction.inv()?));
    }
    Ok((terms, Vec::new()))
}

/// `[[p, p'], [q, q']]`: the terms take a tail `t` to `(p t + p') / (q t + q')`.
fn convergents(terms: &[Scalar]) -> Result<[[Scalar; 2]; 2]> {
    if terms.len() > 32 && terms.iter().all(|term| term.as_integer().is_some()) {
        let (first, second) = terms.split_at(terms.len() / 2);
        let (rows, [[a, b], [c, d]]) = (convergents(first)?, convergents(second)?);
        let columns = [[a, c], [b, d]];
        let row = |row: &[Scalar; 2]| {
            Ok::<_, Error>([Scalar::dot(row, &columns[0])?, Scalar::dot(row, &columns[1])?])
        };
        return Ok([row(&rows[0])?, row(&rows[1])?]);
    }
    let step =
        |[latest, earlier]: [Scalar; 2], term: &Scalar| Ok([term.mul(&latest)?.add(&earlier)?, latest]);
    let row = |start: [i64; 2]| terms.iter().try_fold(start.map(Scalar::Int), step);
    Ok([row([1, 0])?, row([0, 1])?])
}

/// The value of `terms` followed by `tail`.
pub fn collapse(terms: &[Scalar], tail: &Scalar) -> Result<Scalar> {
    let [numer, denom] = convergents(terms)?.map(|[latest, earlier]| latest.mul(tail)?.add(&earlier));
    numer?.div(&denom?)
}

/// The value of terms that repeat for ever: the positive root of `q t^2 + (q' - p) t - p'`.
pub fn periodic(period: &[Scalar]) -> Result<Scalar> {
    if !period.iter().all(|term| term.as_integer().is_some_and(|n| n.is_positive())) {
        return Err(Error::invalid("a period is a list of positive integers"));
    }
    let [[p, p_before], [q, q_before]] = convergents(period)?;
    let (gap, twice) = (p.sub(&q_before)?, q.add(&q)?);
    gap.add(&gap.mul(&gap)?.add(&twice.mul(&p_before.add(&p_before)?)?)?.sqrt()?)?.div(&twice)
}

/// The first convergent of a float's continued fraction that is close enough.
pub fn simplest_fraction(value: &Scalar) -> Result<Scalar> {
    let &Scalar::Float(x) = value else {
        let simplest = |c: &Scalar| {
            if working_digits(&[value])? > MACHINE_DIGITS {
                Ok(c.clone())
            } else {
                c.to_f64().map_or(Ok(c.clone()), |x| simplest_fraction(&x.into()))
            }
        };
        return if value.is_float() && value.is_polynomial() {
            value.as_decimals()?.map_coefficients(&mut |c| simplest(c))
        } else {
            value.as_decimals()
        };
    };
    let x = x.get();
    let mut rest = exact_float(x).ok_or_else(|| value.expected("a finite number"))?;
    let (zero, one) = (Integer::from(0_i64), Integer::from(1_i64));
    let (mut previous, mut current) = ((zero.clone(), one.clone()), (one, zero));
    loop {
        let whole = rest.floor();
        let next = (&whole * &current.0 + &previous.0, &whole * &current.1 + &previous.1);
        previous = std::mem::replace(&mut current, next);
        let convergent = Rational::new(current.0.clone(), current.1.clone())?;
        rest = &rest - &Rational::from(whole);
        if rest.is_zero() || (convergent.to_f64() - x).abs() <= 5e-12 * x.abs() {
            return Ok(convergent.into());
        }
        rest = rest.inverse()?;
    }
}
