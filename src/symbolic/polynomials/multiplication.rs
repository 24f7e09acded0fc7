//! Products by a method that is asked for.

use crate::algebra::galois::GaloisField;
use crate::algebra::poly::PolyRing;
use crate::algebra::poly::methods::Method;
use crate::algebra::{Error, FiniteField, Integers, Monitor, Rational, Rationals, Result, Ring};
use crate::symbolic::polynomials_in;
use crate::symbolic::{Atom, CoercePoly, Domain, Scalar};

/// Every method multiplies polynomials over Z, so other coefficients are carried there and back.
pub fn multiply_by([a, b]: &[Scalar; 2], var: &Atom, method: Method, monitor: &Monitor) -> Result<Scalar> {
    let cleared = |f: &Scalar| {
        Ok::<_, Error>(Rational::common_denominator(Rationals.poly_of(&f.lift()?, var)?.coefficients()))
    };
    match Domain::of([a, b])? {
        _ if a.is_zero() || b.is_zero() => a.mul(b),
        Domain::Galois(field) => over_extension(&field, [a, b], var, method, monitor),
        domain => {
            let ((a, left), (b, right)) = (cleared(a)?, cleared(b)?);
            let product = Integers.poly_scalar(
                PolyRing::new(Integers).poly(method.polynomials(
                    &polynomials_in(&Integers, var),
                    &a,
                    &b,
                    monitor,
                )?),
                var,
            );
            domain.coerce(&product.div(&(left * right).into())?)
        }
    }
}

/// Kronecker's substitution gives each coefficient's coordinates a run of places of their own.
fn over_extension(
    field: &GaloisField,
    factors: [&Scalar; 2],
    var: &Atom,
    method: Method,
    monitor: &Monitor,
) -> Result<Scalar> {
    let (slot, integers) = (2 * field.degree() - 1, PolyRing::new(Integers));
    let [a, b] = factors.map(|f| {
        let f = field.poly_of(f, var)?;
        let padded = f.coefficients().iter().flat_map(|c| integers.padded(field.coordinates(c), slot));
        Ok::<Vec<_>, Error>(padded.chain([Integers.zero()]).collect())
    });
    let coefficients = method
        .polynomials(&integers, &a?, &b?, monitor)?
        .chunks(slot)
        .map(|run| field.evaluate(run))
        .collect();
    Ok(field.poly_scalar(PolyRing::new(field.clone()).poly(coefficients), var))
}
