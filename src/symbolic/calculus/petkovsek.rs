//! Petkovšek's algorithm: the hypergeometric solutions of a linear recurrence with polynomial coefficients.

use super::geometric::shifted;
use super::hypergeometric::{LONGEST_SHIFT, unknowns};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::roots::all_roots;
use crate::symbolic::linear::systems::solve_equations;
use crate::symbolic::numbers::counting::{choose, falling};
use crate::symbolic::polynomials::gcd::lcm;
use crate::symbolic::{Atom, Scalar};

const MOST_PAIRS: usize = 2048;

/// A polynomial solution that is not zero. In differences, the highest terms of the recurrence bound its degree.
fn polynomial_solution(weights: &[Scalar], var: &Atom, monitor: &Monitor) -> Result<Option<Scalar>> {
    let mut differences = Vec::new();
    for order in 0..weights.len() {
        let ways =
            (0..weights.len()).map(|j| choose(&j.into(), &order.into())).collect::<Result<Vec<_>>>()?;
        differences.extend(Some((order, Scalar::dot(weights, &ways)?)).filter(|(_, c)| !c.is_zero()));
    }
    let excess = |(order, c): &(usize, Scalar)| c.degree_in(var) as i64 - *order as i64;
    let highest = differences.iter().filter(|own| Some(excess(own)) == differences.iter().map(excess).max());
    let indicial = Scalar::sum(
        highest
            .map(|(order, c)| c.leading(var)?.mul(&falling(&var.value(), *order)?))
            .collect::<Result<_>>()?,
    )?;
    let count = super::hypergeometric::regular_from(0, &[&indicial], var, monitor)?.min(LONGEST_SHIFT);
    let names = unknowns(count);
    let general = Scalar::from_powers((0..).zip(names.iter().map(Atom::value)), &var.value())?;
    let images = (0..weights.len()).map(|j| shifted(&general, var, j as i64)).collect::<Result<Vec<_>>>()?;
    let equations = Scalar::dot(weights, &images)?.fraction()?.0.coefficients(var)?;
    let Some(values) = solve_equations(&equations, &names, monitor)?.filter(|_| count > 0) else {
        return Ok(None);
    };
    let general = general.substitute(&names, &values)?;
    names.iter().find(|name| general.depends_on(name)).map(|name| general.derivative(name)).transpose()
}

fn monic_divisors(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let mut divisors = vec![Scalar::Int(1)];
    for (root, times) in if f.depends_on(var) { all_roots(f, var, monitor)? } else { Vec::new() } {
        let (linear, count) = (var.value().sub(&root)?, divisors.len());
        for at in 0..(count * times as usize).min(MOST_PAIRS) {
            divisors.push(divisors[at].mul(&linear)?);
        }
    }
    Ok(divisors)
}

/// The first thing that `attempt` makes of the ratio of a hypergeometric solution.
///
/// That ratio is `z * a(n)/b(n) * c(n+1)/c(n)`, where `a` divides the first weight and `b` a shift of the last.
pub fn with_solution<T>(
    weights: &[Scalar],
    var: &Atom,
    monitor: &Monitor,
    attempt: &mut dyn FnMut(Scalar) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let order = weights.len() - 1;
    if order == 1 {
        return attempt(weights[0].div(&weights[1])?.neg()?);
    }
    if weights.iter().any(|weight| weight.require_rational_in(var).is_err()) {
        return Err(Error::unsupported(
            "no closed form is known: above the order 1, the coefficients must be fractions of polynomials",
        ));
    }
    let common =
        weights.iter().try_fold(Scalar::Int(1), |common, c| lcm(&common, &c.fraction()?.1, monitor))?;
    let weights = weights.iter().map(|c| c.mul(&common)).collect::<Result<Vec<_>>>()?;
    let above = monic_divisors(&weights[0], var, monitor)?;
    let below = monic_divisors(&shifted(&weights[order], var, 1 - order as i64)?, var, monitor)?;
    if above.len() * below.len() > MOST_PAIRS {
        return Err(Error::unsupported(format!(
            "Petkovšek's algorithm would try over {MOST_PAIRS} pairs of divisors"
        )));
    }
    let mut tried = Vec::new();
    for (a, b) in above.iter().flat_map(|a| below.iter().map(move |b| (a, b))) {
        monitor.check()?;
        let scaled = |(j, weight): (usize, &Scalar)| {
            (0..order).try_fold(weight.clone(), |product, i| {
                product.mul(&shifted(if i < j { a } else { b }, var, i as i64)?)
            })
        };
        let scaled = weights.iter().enumerate().map(scaled).collect::<Result<Vec<_>>>()?;
        let degree = scaled.iter().map(|c| c.degree_in(var)).max().unwrap_or(0);
        let leading = scaled.iter().map(|c| c.coefficient(var, degree)).collect::<Result<Vec<_>>>()?;
        let characteristic = Scalar::from_powers((0..).zip(leading), &var.value())?;
        for (z, _) in all_roots(&characteristic, var, monitor)?.into_iter().filter(|(z, _)| !z.is_zero()) {
            let own = scaled
                .iter()
                .enumerate()
                .map(|(j, c)| c.mul(&z.pow(&j.into())?))
                .collect::<Result<Vec<_>>>()?;
            let Some(c) = polynomial_solution(&own, var, monitor)? else { continue };
            let ratio = z.mul(a)?.mul(&shifted(&c, var, 1)?)?.div(&b.mul(&c)?)?;
            if !tried.contains(&ratio) {
                tried.push(ratio.clone());
                if let Some(found) = attempt(ratio)? {
                    return Ok(Some(found));
                }
            }
        }
    }
    Ok(None)
}
