//! The multiplicative order of a matrix, and that of x modulo a polynomial.

use super::Grid;
use super::determinant::{charpoly, minimal_polynomial};
use crate::algebra::poly::cyclotomic;
use crate::algebra::primes::factor::{Factors, expand, factor};
use crate::algebra::primes::order::factor_power_less_one;
use crate::algebra::{Error, Integer, Integers, Monitor, Result};
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::{Atom, CoercePoly, Domain, Scalar};

fn no_order(cause: &str) -> Error {
    Error::NoSolution(format!("no power is 1, since {cause}"))
}

/// Raises `lcm` to a multiple of `factors`.
fn join(lcm: &mut Factors, factors: Factors) {
    for (prime, times) in factors {
        match lcm.iter_mut().find(|known| known.0 == prime) {
            Some(known) => known.1 = known.1.max(times),
            None => lcm.push((prime, times)),
        }
    }
}

/// The factors of a multiple of the order of x modulo a monic `f` over Z/n or GF(q). Modulo each prime, the roots lie in
/// the fields of its factors; what is left is 1 plus a nilpotent.
fn multiple_of_order(f: &Scalar, var: &Atom, domain: &Domain, monitor: &Monitor) -> Result<Factors> {
    let mut lcm = Factors::new();
    for (p, times) in factor(&domain.characteristic(), monitor)? {
        let (field, degree) = match domain {
            Domain::Galois(field) => (domain.clone(), crate::algebra::FiniteField::degree(field)),
            _ => (Domain::modulo(&p)?, 1),
        };
        let image = field.coerce(f)?;
        if image.coefficient(var, 0)?.is_zero() {
            return Err(no_order("it is not invertible"));
        }
        for (part, count) in factorize(&image, monitor)?.factors {
            let degree = degree * part.degree_in(var) as usize;
            let too_hard = || {
                Error::unsupported(format!(
                    "this needs the factors of {}^{degree}-1, which are out of reach",
                    p.brief()
                ))
            };
            join(&mut lcm, factor_power_less_one(&p, degree, monitor)?.ok_or_else(too_hard)?);
            let steps = (0..).take_while(|&k| p.pow(k) < count).count() as u64;
            join(&mut lcm, vec![(p.clone(), steps + times - 1)]);
        }
    }
    Ok(lcm)
}

/// The least exponent that passes the test, given the factors of one that does.
fn least_exponent(multiple: &Factors, is_one: &dyn Fn(&Integer) -> Result<bool>) -> Result<Integer> {
    let mut order = expand(multiple);
    for (prime, times) in multiple {
        for _ in 0..*times {
            if !is_one(&order.div_exact(prime))? {
                break;
            }
            order = order.div_exact(prime);
        }
    }
    Ok(order)
}

/// Over Q, the polynomial must be a product of distinct cyclotomic ones.
fn over_rationals(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Integer> {
    let mut order = Integer::ONE;
    for (part, times) in factorize(f, monitor)?.factors {
        let part = Integers.poly_of(&part, var)?;
        let totient = |n: u64| {
            crate::algebra::kernel::word::prime_divisors(n).iter().fold(n, |rest, p| rest / p * (p - 1))
        };
        // Euler's function is above an eighth of every number that a degree within the limit could come from.
        let mut candidates =
            (1..=8 * part.degree() as u64).filter(|&n| totient(n) == part.degree() as u64).map(Integer::from);
        let found = candidates.find(|n| times == 1 && cyclotomic(n).is_ok_and(|own| own == *part));
        order = order
            .lcm(&found.ok_or_else(|| no_order("its polynomial is no product of distinct cyclotomic ones"))?);
    }
    Ok(order)
}

fn unsupported() -> Error {
    Error::unsupported("an order is found over Q, Z/n and GF(q)")
}

/// The least `n > 0` with `x^n = 1` modulo a polynomial in one variable.
pub fn polynomial_order(f: &Scalar, monitor: &Monitor) -> Result<Integer> {
    let ([var], true) = (f.atoms(), f.is_polynomial()) else {
        return Err(f.expected("a polynomial in one variable"));
    };
    match (Domain::of([f])?, &monitor.quiet()) {
        (Domain::Rational, monitor) => over_rationals(f, var, monitor),
        (Domain::Dyn(_), _) => Err(unsupported()),
        (domain, monitor) => {
            let x = domain.quotient(f, var)?.generator()?;
            least_exponent(&multiple_of_order(f, var, &domain, monitor)?, &|n| {
                Ok(x.pow(&n.clone().into())?.is_one())
            })
        }
    }
}

pub fn matrix_order(grid: &Grid, monitor: &Monitor) -> Result<Integer> {
    let (domain, x, monitor) = (Domain::of([grid])?, Atom::hidden(), &monitor.quiet());
    if grid.has_atoms() || matches!(domain, Domain::Dyn(_)) {
        return Err(unsupported());
    }
    if domain.require_field().is_ok() {
        return polynomial_order(&minimal_polynomial(grid, &x, monitor)?, monitor);
    }
    let identity = domain.coerce(&Grid::identity(grid.order()?))?.rows();
    let is_one = |n: &Integer| Ok(grid.power(n)?.is_some_and(|power| power.rows() == identity));
    least_exponent(&multiple_of_order(&charpoly(grid, &x, monitor)?, &x, &domain, monitor)?, &is_one)
}
