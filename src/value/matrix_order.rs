//! The multiplicative order of a square matrix.

use super::{Error, Result, Value};
use crate::algebra::primes::factor::{expand, factor, merged};
use crate::algebra::{FiniteField, Integer, Monitor};
use crate::symbolic::linear::determinant::minimal_polynomial;
use crate::symbolic::polynomials::division::remainder;
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::{Atom, Domain, Scalar};

/// The irreducible factors of the minimal polynomial, with their exponents.
fn blocks(matrix: &Value, monitor: &Monitor) -> Result<Vec<(Scalar, i64)>> {
    Ok(factorize(&minimal_polynomial(&matrix.grid()?, &Atom::hidden(), monitor)?, monitor)?.factors)
}

/// Over Q the order is finite only if the minimal polynomial is a product of distinct cyclotomic ones.
fn over_rationals(matrix: &Value, monitor: &Monitor) -> Result<Value> {
    let (x, mut order) = (Atom::hidden(), Integer::ONE);
    'blocks: for (f, times) in blocks(matrix, monitor)? {
        // No integer below 2^64 is over 8 times its totient.
        let (mut power, most) = (Scalar::Int(1), if times == 1 { 8 * f.degree_in(&x) } else { 0 });
        for exponent in 1..=most {
            power = remainder(&power.mul(&x.value())?, &f, &x, monitor)?;
            if power.is_one() {
                order = order.lcm(&exponent.into());
                continue 'blocks;
            }
        }
        return Ok(f64::INFINITY.into());
    }
    Ok(order.into())
}

/// The least positive `k` with `matrix^k` the identity, or infinity.
pub fn order(matrix: &Value, monitor: &Monitor) -> Result<Value> {
    let (monitor, domain) = (&monitor.quiet(), Domain::of([matrix])?);
    if matrix.has_atoms() || matrix.some_float()?.is_some() {
        return Err(Error::invalid("the entries must be rational, or lie in a finite ring"));
    }
    let identity = matrix.inv()?.mul(matrix)?;
    if domain == Domain::Rational {
        return over_rationals(matrix, monitor);
    }
    // Over a field of q elements, a block f^e has an order that divides (q^deg(f)-1) times the first power of the
    // characteristic from e on. Each further power of a prime in the modulus adds that prime at most.
    let mut multiple = Vec::new();
    for (p, exponent) in factor(&domain.characteristic(), monitor)? {
        let (q, image) = match &domain {
            Domain::Galois(field) => (field.size(), matrix.clone()),
            _ => (p.clone(), matrix.modulo(&p.clone().into())?),
        };
        let blocks = blocks(&image, monitor)?;
        let mut degrees: Vec<_> = blocks.iter().map(|(f, _)| f.degree_in(&Atom::hidden())).collect();
        degrees.dedup();
        for degree in degrees {
            multiple.extend(factor(&(q.pow(degree) - 1), monitor)?);
        }
        let longest = blocks.iter().map(|(_, times)| *times).max().unwrap_or(1);
        multiple.push((p, exponent + u64::from(longest.ilog2())));
    }
    let multiple = merged(multiple);
    let mut order = expand(&multiple);
    for (prime, times) in multiple {
        order = order.div_exact(&prime.pow(times));
        let mut power = matrix.pow(&order.clone().into())?;
        while !power.try_equals(&identity)? {
            power = power.pow(&prime.clone().into())?;
            order *= &prime;
        }
    }
    Ok(order.into())
}
