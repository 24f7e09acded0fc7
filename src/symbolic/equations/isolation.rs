//! Where the roots of a polynomial lie: counts, intervals, boxes and floats.

use super::roots::{Wanted, all_roots};
use crate::algebra::Ring;
use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::roots::{BallRoots, Roots, sturm_chain};
use crate::algebra::ball::{Ball, ComplexBall, Decimal, Float, check_precision, roots};
use crate::algebra::factor::integer;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::or_unwind;
use crate::algebra::poly::Poly;
use crate::algebra::{Error, Integers, Monitor, Rational, Result};
use crate::symbolic::algebraic::radical_form::radical_form;
use crate::symbolic::algebraic::subfield::minimal_polynomial;
use crate::symbolic::floats::precision::{bits_of, working_digits};
use crate::symbolic::polynomials::factoring::square_free_parts;
use crate::symbolic::{Atom, CoercePoly, Domain, Product, Scalar, dense, polynomials_in};

fn over_integers(polynomial: &Scalar, var: &Atom) -> Result<Poly<Integers>> {
    let found = (Domain::of([polynomial])? == Domain::Rational)
        .then(|| dense(&Integers, polynomial, var))
        .transpose()?
        .flatten();
    let f = found.map(|(f, _)| f.into_owned()).filter(|f| !f.is_zero());
    f.ok_or_else(|| Error::invalid("the polynomial must have rational coefficients, and not be zero"))
}

/// Whether a real number lies in `(low,high]`.
fn is_between(x: &Scalar, [low, high]: [&Scalar; 2]) -> Result<bool> {
    Ok(x.compare(low)?.is_gt() && x.compare(high)?.is_le())
}

/// Whether a number lies in the rectangle with these corners.
fn is_inside(z: &ComplexBall, exact: &dyn Fn() -> Result<Scalar>, corners: [&Scalar; 2]) -> Result<bool> {
    for (ball, part) in
        [(&z.re, Scalar::real_part as fn(&Scalar) -> Result<Scalar>), (&z.im, Scalar::imaginary_part)]
    {
        let side =
            |corner: &Scalar| match part(corner)?.enclose(64).ok().and_then(|edge| ball.compare(&edge.re)) {
                Some(order) => Ok(order),
                None => part(&exact()?)?.compare(&part(corner)?),
            };
        let (first, second) = (side(corners[0])?, side(corners[1])?);
        if first == second && first.is_ne() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The number of roots in `(low,high]` at which the polynomial changes sign; between corners that are not real,
/// that of all the roots in their rectangle.
pub fn count_crossings(
    polynomial: &Scalar,
    var: &Atom,
    mut ends: [&Scalar; 2],
    monitor: &Monitor,
) -> Result<usize> {
    if !ends[0].is_real()? || !ends[1].is_real()? {
        return Ok(complex_roots(polynomial, var, None, Some(ends), &monitor.quiet())?
            .iter()
            .map(|(_, times)| times)
            .sum());
    }
    if ends[0].compare(ends[1])?.is_gt() {
        ends.swap(0, 1);
    }
    let rational = ends.map(Scalar::as_rational);
    let is_plain = polynomial.atoms().len() <= 1
        && rational.iter().zip(ends).all(|(q, end)| q.is_some() || end.is_infinite());
    let mut count = 0;
    if !is_plain || ends[0] == ends[1] {
        let found = super::roots::roots(polynomial, var, Wanted::Real, &monitor.quiet())?;
        if !found.unsolved.is_empty() || polynomial.symbols().len() > 1 {
            return Err(Error::invalid(
                "real roots are counted only where the coefficients are algebraic numbers",
            ));
        }
        for (root, _) in found.found.iter().filter(|(_, times)| times % 2 == 1) {
            count += usize::from(root.is_real()? && is_between(root, ends)?);
        }
        return Ok(count);
    }
    let ring = polynomials_in(&Integers, var);
    let parts = integer::square_free(&ring, &over_integers(polynomial, var)?, &monitor.quiet())?.factors;
    let has_repeats = parts.iter().any(|(_, times)| *times > 1);
    for (part, times) in &parts {
        if has_repeats {
            let verdict = if times % 2 == 1 {
                "it changes sign there, so they count once each"
            } else {
                "it keeps its sign there, so they do not count"
            };
            monitor.step(|| {
                format!(
                    "The roots of {} have the multiplicity {times} in the polynomial: {verdict}.",
                    ring.show(part)
                )
            });
        }
        if times % 2 == 1 {
            count +=
                roots::count_real_roots(&ring, part, [rational[0].as_ref(), rational[1].as_ref()], monitor)?;
        }
    }
    if has_repeats {
        monitor.step(|| format!("In all, it changes sign at {count} root(s) in the interval."));
    }
    Ok(count)
}

/// Sturm's chain of a factor, and the factor's multiplicity.
type Chain = (Vec<Scalar>, i64);

/// The content, and for each odd multiplicity Sturm's chain of the factor that has it.
pub fn sturm_chains(polynomial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Vec<Chain>)> {
    over_integers(polynomial, var)?;
    let Product { unit, factors } = square_free_parts(polynomial, &monitor.quiet())?;
    let chain = |(part, times): (Scalar, i64)| {
        let chain = sturm_chain(&polynomials_in(&Integers, var), &over_integers(&part, var)?, monitor)?;
        Ok((chain.into_iter().map(|member| Integers.poly_scalar(member, var)).collect(), times))
    };
    Ok((unit, factors.into_iter().filter(|(_, times)| times % 2 == 1).map(chain).collect::<Result<_>>()?))
}

/// A root whose parts are rational, or two corners around one.
pub enum Place {
    Exact(Scalar),
    Between([Scalar; 2]),
}

/// The ends of a box along each axis.
type Sides = ([Float; 2], [Float; 2]);

/// Boxes around the roots, narrower than `width`, and apart from each other.
fn isolate(numbers: &[(AlgebraicNumber, usize)], width: Option<&Rational>) -> Result<Vec<(Place, usize)>> {
    let wanted = width.map_or(0, |width| (width.denom().bits() + 3).saturating_sub(width.numer().bits()));
    let mut precision = 8;
    loop {
        let ball = |(number, _): &(AlgebraicNumber, usize)| {
            let bits = precision + wanted + number.enclosure(8).upper_bound().magnitude().max(0) as u64;
            check_precision(bits)?;
            let ball = number.enclosure(bits).rounded(bits);
            let corners =
                |part: &Ball| part.ends(bits).ok_or_else(|| Error::invalid("a root has no enclosure"));
            Ok((corners(&ball.re)?, corners(&ball.im)?))
        };
        let boxes = numbers.iter().map(ball).collect::<Result<Vec<_>>>()?;
        let meet = |a: &[Float; 2], b: &[Float; 2]| a[0] <= b[1] && b[0] <= a[1];
        if (0..boxes.len())
            .all(|j| boxes[..j].iter().all(|(re, im)| !meet(re, &boxes[j].0) || !meet(im, &boxes[j].1)))
        {
            let place = |((number, times), (re, im)): (&(AlgebraicNumber, usize), &Sides)| {
                let corner = |k: usize| {
                    Scalar::from(im[k].to_rational()?).mul(&Scalar::i())?.add(&re[k].to_rational()?.into())
                };
                Ok((
                    match number.to_rational() {
                        Some(q) => Place::Exact(q.into()),
                        None if number.degree() == 2
                            && let exact = radical_form(number)?
                            && exact.atoms() == Scalar::i().atoms() =>
                        {
                            Place::Exact(exact)
                        }
                        None => Place::Between([corner(0)?, corner(1)?]),
                    },
                    *times,
                ))
            };
            return numbers.iter().zip(&boxes).map(place).collect();
        }
        precision *= 2;
    }
}

fn located(
    numbers: Vec<(AlgebraicNumber, usize)>,
    width: Option<&Rational>,
    corners: Option<[&Scalar; 2]>,
) -> Result<Vec<(Place, usize)>> {
    let mut kept = Vec::new();
    for ((number, _), place) in numbers.iter().zip(isolate(&numbers, width)?) {
        if corners
            .map_or(Ok(true), |corners| is_inside(&number.enclosure(64), &|| radical_form(number), corners))?
        {
            kept.push(place);
        }
    }
    Ok(kept)
}

/// The real roots in rising order, or those between two bounds, with their multiplicities.
pub fn real_roots(
    f: &Scalar,
    var: &Atom,
    width: Option<&Rational>,
    bounds: Option<[&Scalar; 2]>,
    monitor: &Monitor,
) -> Result<Vec<(Place, usize)>> {
    located(distinct_roots(f, var, true, monitor)?, width, bounds)
}

/// All the roots, or those in a rectangle, with their multiplicities.
pub fn complex_roots(
    f: &Scalar,
    var: &Atom,
    width: Option<&Rational>,
    corners: Option<[&Scalar; 2]>,
    monitor: &Monitor,
) -> Result<Vec<(Place, usize)>> {
    located(distinct_roots(f, var, false, monitor)?, width, corners)
}

fn distinct_roots(
    f: &Scalar,
    var: &Atom,
    only_real: bool,
    monitor: &Monitor,
) -> Result<Vec<(AlgebraicNumber, usize)>> {
    if !f.has_algebraic() {
        return AlgebraicNumber::roots_of(&over_integers(f, var)?, only_real, monitor);
    }
    let number = |(root, times): (Scalar, i64)| {
        let enclose = |precision| or_unwind(root.enclose(precision));
        Ok((
            AlgebraicNumber::enclosed_irreducible(&minimal_polynomial(&root)?, &enclose, monitor)?,
            times as usize,
        ))
    };
    let mut numbers = all_roots(f, var, monitor)?.into_iter().map(number).collect::<Result<Vec<_>>>()?;
    numbers.retain(|(number, _)| !only_real || number.is_real());
    numbers.sort();
    Ok(numbers)
}

/// All the roots as floats, with repeats, by their real and then their imaginary parts.
pub fn float_roots(polynomial: &Scalar, var: &Atom, digits: u64, monitor: &Monitor) -> Result<Vec<Scalar>> {
    if polynomial.is_zero()
        || polynomial.symbols().iter().any(|symbol| symbol != var)
        || Domain::of([polynomial])? != Domain::Rational
    {
        return Err(Error::invalid("the polynomial must have numbers as coefficients, and not be zero"));
    }
    Limit::Degree.check(polynomial.degree_in(var))?;
    let mut found = Vec::new();
    for (part, times) in square_free_parts(&polynomial.fraction()?.0, monitor)?
        .factors
        .iter()
        .filter(|(part, _)| part.depends_on(var))
    {
        let simple = match dense(&Integers, part, var)? {
            Some((f, _)) => {
                let roots = Roots::of_square_free(f.into_owned(), monitor)?;
                (0..roots.degree())
                    .map(|rank| rounded_root(&|precision| roots.enclosure(rank, precision), digits))
                    .collect::<Result<Vec<_>>>()?
            }
            None => {
                let coefficients = part.coefficients(var)?;
                let balls =
                    |precision| coefficients.iter().rev().map(|c| or_unwind(c.enclose(precision))).collect();
                let roots = BallRoots::new(&balls, monitor)?;
                (0..roots.degree())
                    .map(|index| rounded_root(&|precision| roots.enclosure(index, precision), digits))
                    .collect::<Result<_>>()?
            }
        };
        found.extend(simple.into_iter().flat_map(|root| vec![root; *times as usize]));
    }
    found.sort_by(|a, b| (a.re.mid(), a.im.mid()).cmp(&(b.re.mid(), b.im.mid())));
    Ok(found.iter().map(|root| Scalar::of_ball(root, digits)).collect())
}

/// A root with each part as a float of `digits` digits. A part that stays far below the other's last digit is zero.
fn rounded_root(enclose: &dyn Fn(u64) -> ComplexBall, digits: u64) -> Result<ComplexBall> {
    let bits = bits_of(digits);
    let is_narrow = |part: &Ball| {
        part.is_zero() || part.accuracy() > bits as i64 && Decimal::from_ball(part, digits).is_some()
    };
    let mut ball = enclose(bits + 16);
    for precision in [2 * bits + 64, 8 * bits + 512] {
        if !is_narrow(&ball.re) || !is_narrow(&ball.im) {
            ball = enclose(precision);
        }
    }
    Scalar::of_ball(&ball, digits).enclose(bits)
}

/// A polynomial with floats as coefficients, as a product over its roots. If it is real, so are the factors.
pub fn float_factors(polynomial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Product> {
    let exact = polynomial.as_decimals()?;
    let mut factors = Vec::new();
    for run in float_roots(&exact, var, working_digits(&[polynomial])?, monitor)?.chunk_by(|a, b| a == b) {
        let linear = if run[0].is_zero() { var.value() } else { var.value().sub(&run[0])? };
        match run[0].imaginary_part()? {
            up if up.is_zero() || exact.may_be_complex() => factors.push((linear, run.len() as i64)),
            up if up.is_negative() => factors.push((linear.mul(&linear.conjugate()?)?, run.len() as i64)),
            _ => {}
        }
    }
    let unit = exact.leading(var)?;
    Ok(Product { unit: if unit.is_one() { unit } else { unit.rounded_like(polynomial)? }, factors })
}

/// The distinct root of this rank; without one, the greatest real root, or else the last.
pub fn root_of(polynomial: &Scalar, var: &Atom, rank: Option<usize>, monitor: &Monitor) -> Result<Scalar> {
    let f = over_integers(polynomial, var)?;
    let mut roots = AlgebraicNumber::roots_of(&f, true, monitor)?;
    if roots.len() <= rank.unwrap_or(0) {
        roots = AlgebraicNumber::roots_of(&f, false, monitor)?;
    }
    let (root, _) = rank
        .map_or(roots.last(), |rank| roots.get(rank))
        .ok_or_else(|| Error::Invalid(format!("the polynomial has only {} distinct roots", roots.len())))?;
    radical_form(root)
}
