//! Resultants, discriminants and Sylvester's matrix.

use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::multivariate::Elimination;
use crate::algebra::{Error, Integers, Monitor, Result};
use crate::symbolic::{
    Atom, CoercePoly, Domain, Scalar, ScalarField, StorageRing, atoms_of, with_coefficients, with_fractions,
};

/// The resultant of polynomials in `var`. Roots among the coefficients do no harm: it is a polynomial in them.
pub fn resultant(
    a: &Scalar,
    b: &Scalar,
    var: &Atom,
    method: Elimination,
    monitor: &Monitor,
) -> Result<Scalar> {
    fn without_parameters<R: StorageRing>(
        ring: &R,
        a: &Scalar,
        b: &Scalar,
        var: &Atom,
        monitor: &Monitor,
    ) -> Result<Scalar> {
        Ok(ring.scalar_of(ring.dense_resultant(&*ring.poly_of(a, var)?, &*ring.poly_of(b, var)?, monitor)?))
    }
    let domain = Domain::of([a, b])?;
    let (a, b) = (domain.coerce(a)?, domain.coerce(b)?);
    let ((a_numer, a_denom), (b_numer, b_denom)) = (a.fraction()?, b.fraction()?);
    let scale = a_denom.pow(&b.degree_in(var).into())?.mul(&b_denom.pow(&a.degree_in(var).into())?)?;
    let (a, b) = (&a_numer, &b_numer);
    let plain = method == Elimination::Fastest && !monitor.shows_steps();
    let resultant = if plain && atoms_of(&[a, b]).iter().all(|atom| atom == var) {
        match with_coefficients!(&domain, ring => without_parameters(ring, a, b, var, monitor)) {
            // Modulo a composite, Euclid's algorithm may meet a leading coefficient that is no unit.
            Err(Error::NotInvertible(_) | Error::NotPrime(_)) if domain.modulus().is_some() => {
                domain.coerce(&without_parameters(&Integers, &a.lift()?, &b.lift()?, var, monitor)?)
            }
            outcome => outcome,
        }
    } else {
        with_fractions!(&[a, b, &var.value()], s => {
            let (a, b) = (s.fraction(a)?, s.fraction(b)?);
            s.polynomial_value(s.polynomials().resultant(&a.numer, &b.numer, s.position(var)?, method, monitor)?)
        })
    }?;
    if scale.is_one() {
        return Ok(resultant);
    }
    resultant.div(&scale).inspect(|quotient| monitor.step(|| tell_scale(&scale, quotient)))
}

fn tell_scale(scale: &Scalar, quotient: &Scalar) -> String {
    format!("Clearing the denominators multiplied it by {scale}, so the resultant = {quotient}")
}

/// For a polynomial of degree 1 or more.
pub fn discriminant(polynomial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    let (degree, slope) = (polynomial.degree_in(var), polynomial.derivative(var)?);
    // In characteristic p the derivative may fall short of its formal degree.
    let power = Scalar::from(degree - 1 - slope.degree_in(var)).sub(&Scalar::Int(1))?;
    let sign = Scalar::Int(if degree % 4 < 2 { 1 } else { -1 });
    let domain = Domain::of([polynomial])?;
    match polynomial.leading(var)?.pow(&power) {
        // A leading coefficient that is no unit still divides the resultant over Z.
        Err(_) if domain.modulus().is_some() => {
            domain.coerce(&discriminant(&polynomial.lift()?, var, monitor)?)
        }
        scale => resultant(polynomial, &slope, var, Elimination::Fastest, monitor)?.mul(&scale?)?.mul(&sign),
    }
}

/// Shifted rows of the coefficients of `a`, then of `b`.
pub fn sylvester(a: &Scalar, b: &Scalar, var: &Atom) -> Result<Matrix<ScalarField>> {
    let domain = Domain::of([a, b])?;
    let (a, b) = (domain.coerce(a)?.coefficients(var)?, domain.coerce(b)?.coefficients(var)?);
    if a.is_empty() || b.is_empty() {
        return Err(Error::invalid("the polynomials must not be zero"));
    }
    let (size, zero) = (a.len() + b.len() - 2, domain.coerce(&Scalar::Int(0))?);
    Limit::Matrix.check(size.saturating_mul(size))?;
    Ok(Matrix::from_fn(size, size, |row, col| {
        let (coefficients, shift) = if row + 1 < b.len() { (&a, row) } else { (&b, row + 1 - b.len()) };
        coefficients.get(col.wrapping_sub(shift)).unwrap_or(&zero).clone()
    }))
}
