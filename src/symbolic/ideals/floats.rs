//! The solutions of a system as floats, without the polynomial of each coordinate.

use super::bases::{Ideal, Method};
use super::convert::{is_plain, require_distinct};
use crate::algebra::ideals::Order;
use crate::algebra::{Monitor, Result};
use crate::symbolic::floats::precision::bits_of;
use crate::symbolic::{Atom, Domain, Scalar, ranges};

/// So few complex solutions are often quadratic, and then their order goes by their exact forms.
const FEW: usize = 16;

/// The zeros, or the `real` ones, of polynomials over Q in several unknowns that have no ranges, in the order of exact
/// solutions. Nothing unless they are finitely many and balls settle all their digits.
pub fn float_points(
    polynomials: &[Scalar],
    vars: &[Atom],
    real: bool,
    digits: u64,
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<Scalar>>>> {
    let is_curved = |f: &Scalar| f.as_expr().is_some_and(|f| f.terms().0.total_degree() > 1);
    if vars.len() < 2
        || ranges::has_any()
        || require_distinct(vars).is_err()
        || !polynomials.iter().all(|f| f.is_polynomial() && !f.is_float())
        || !is_plain(polynomials, vars)
        || !polynomials.iter().any(is_curved)
        || Domain::of(polynomials)? != Domain::Rational
    {
        return Ok(None);
    }
    let basis = Ideal::new(polynomials, vars, &[])?.basis(Order::Revlex, Method::F4, monitor)?;
    if basis.is_whole() || basis.dimension()? > 0 {
        return Ok(None);
    }
    let found = match basis.parametrization(monitor) {
        // Too many solutions at once may still be found by cases.
        Err(error) if !error.is_stop() => return Ok(None),
        found => found?,
    };
    if !real && found.polynomial.degree() <= FEW {
        return Ok(None);
    }
    let read = |ball: &_| Scalar::of_narrow_ball(ball, digits);
    let Some(points) = found.approximations(real, bits_of(digits) + 8, &read, monitor)? else {
        return Ok(None);
    };
    let place = |x: &Scalar| {
        let ball = x.enclose(bits_of(digits))?;
        let [re, im] = [&ball.re, &ball.im].map(|part| part.mid().rounded(bits_of(digits) - 8));
        Ok((!ball.is_real(), re, im.abs(), im))
    };
    let keyed =
        points.into_iter().map(|point| Ok((point.iter().map(place).collect::<Result<Vec<_>>>()?, point)));
    let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
    keyed.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(Some(keyed.into_iter().map(|(_, point)| point).collect()))
}
