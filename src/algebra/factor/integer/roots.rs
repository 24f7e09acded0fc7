//! Rational roots, lifted from the roots modulo a prime. The other factors are never looked for.

use super::{IntegerPoly, IntegerPolys, square_free};
use crate::algebra::factor::finite;
use crate::algebra::factor::hensel::lift_root;
use crate::algebra::kernel::word::is_prime;
use crate::algebra::modular::WordRing;
use crate::algebra::{Integer, Integers, Monitor, Rational, Result, Ring};

/// The distinct rational roots of a polynomial that is not zero, from the least up.
///
/// Cost: `n^2`, where n is the degree.
pub fn rational_roots(ring: &IntegerPolys, f: &IntegerPoly, monitor: &Monitor) -> Result<Vec<Rational>> {
    let (quiet, mut found) = (&monitor.quiet(), Vec::new());
    for (mut part, _) in square_free(ring, f, quiet)?.factors {
        // From the square of the degree on, roots seldom meet.
        for p in ((part.degree() as u64).pow(2) + 3..).filter(|&p| is_prime(p)) {
            let (local, prime) = (ring.over(WordRing::new(p)), Integer::from(p));
            let image = Some(local.reduce(&part)).filter(|image| image.len() == part.len());
            let roots = image.map(|image| finite::roots(&local, &image, quiet)).transpose()?;
            let slope = local.reduce(&ring.derivative(&part));
            let Some(roots) = roots.filter(|roots| roots.iter().all(|x| local.evaluate(&slope, x) != 0))
            else {
                continue;
            };
            for factor in super::linear::remove_short(ring, &mut part, (&roots, p), quiet)? {
                found.push(Rational::new(-ring.coefficient(&factor, 0), ring.leading(&factor))?);
            }
            let rest = local.reduce(&part);
            let roots = roots.into_iter().filter(|root| local.evaluate(&rest, root) == 0);
            // By Cauchy's bound, a root times the leading coefficient is at most twice the largest coefficient.
            let (whole, leading) = (part.clone(), ring.leading(&part));
            let exponent = (Integers::height(part.coefficients()) + 2).div_ceil(p.ilog2().into());
            for root in roots {
                let lifted = lift_root(&whole, &root.into(), (&prime, exponent), quiet)?;
                let root = Rational::new(
                    (lifted * &leading).symmetric_modulo(&prime.pow(exponent)),
                    leading.clone(),
                )?;
                let constant = ring.coefficient(&part, 0);
                if (constant.is_zero() || constant.try_divide(root.numer()).is_some())
                    && let Some(rest) =
                        ring.try_divide(&part, &ring.poly(vec![-root.numer(), root.denom().clone()]))
                {
                    part = rest;
                    found.push(root);
                }
            }
            break;
        }
    }
    found.sort();
    Ok(found)
}
