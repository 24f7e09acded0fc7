//! The solutions of a system modulo any integer: modulo each prime, lifted digit by digit, then combined.

use super::points::points;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::modular::{BigRing, Modulus};
use crate::algebra::multivariate::{MPoly, MPolyRing};
use crate::algebra::primes::factor::factor;
use crate::algebra::primes::roots::roots_of_terms;
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Result, Ring};

type Point = Vec<Integer>;

fn check_count(count: &Integer, vars: usize) -> Result<()> {
    Limit::List.check((count * (8 * vars as i64 + 8)).to_u64().unwrap_or(u64::MAX))
}

fn value_at(ring: &BigRing, f: &MPoly<Integers>, point: &[Integer]) -> Integer {
    let term = |(monomial, c): (&[u64], &Integer)| {
        let powers = point.iter().zip(monomial).filter(|(_, e)| **e > 0);
        powers.fold(ring.integer(c), |term, (x, &e)| ring.mul(&term, &ring.pow(&ring.integer(x), &e.into())))
    };
    f.terms().fold(Integer::ZERO, |sum, next| ring.add(&sum, &term(next)))
}

fn modulo_prime(
    equations: &[MPoly<Integers>],
    vars: usize,
    p: &Integer,
    monitor: &Monitor,
) -> Result<Vec<Point>> {
    crate::algebra::modular::with_modulus!(Modulus::new(p)?, field => {
        let images: Vec<_> = equations.iter().map(|f| f.map(&field, |c| field.integer(c))).collect();
        let found = points(&field, &images, vars, monitor)?;
        Ok(found.iter().map(|point| point.iter().map(|x| field.index(x)).collect()).collect())
    })
}

/// Above a solution `a` modulo `q`, a power of `p`, lie the `a + q t` with `f(a)/q + f'(a) t = 0` modulo `p`.
fn modulo_power(
    equations: &[MPoly<Integers>],
    vars: usize,
    (p, times): (&Integer, u64),
    monitor: &Monitor,
) -> Result<Vec<Point>> {
    let (ring, field) = (MPolyRing::new(Integers, vars), BigRing::new(p.clone()));
    let slopes: Vec<Vec<_>> =
        equations.iter().map(|f| (0..vars).map(|var| ring.derivative(f, var)).collect()).collect();
    let (mut found, mut q) = (modulo_prime(equations, vars, p, monitor)?, p.clone());
    for _ in 1..times {
        let (wider, mut lifted) = (BigRing::new(&q * p), Vec::new());
        for point in &found {
            monitor.progress("lifting solutions", lifted.len(), 0)?;
            let system = Matrix::<BigRing>::from_fn(equations.len(), vars + 1, |row, col| {
                match slopes[row].get(col) {
                    Some(slope) => value_at(&field, slope, point),
                    None => field.neg(&value_at(&wider, &equations[row], point).div_exact(&q)),
                }
            });
            let Some(digits) = system.solve_augmented(&field, &monitor.silent())? else { continue };
            let count = p.pow(digits.free.len() as u64);
            check_count(&(&count + lifted.len() as i64), vars)?;
            for index in 0..count.to_u64().unwrap_or(0) {
                let (mut t, mut rest) = (digits.particular.clone(), Integer::from(index));
                for row in 0..digits.free.len() {
                    field.add_scaled(&mut t, digits.kernel.row(row), &rest.modulo(p));
                    rest = rest.div_floor(p);
                }
                lifted.push(point.iter().zip(&t).map(|(x, t)| x + t * &q).collect());
            }
        }
        (found, q) = (lifted, q * p);
    }
    Ok(found)
}

/// The points with coordinates in `[0, n)` at which polynomials in `vars` variables vanish modulo `n`, in no
/// special order.
pub fn points_modulo(
    equations: &[MPoly<Integers>],
    vars: usize,
    n: &Integer,
    monitor: &Monitor,
) -> Result<Vec<Point>> {
    if let ([f], 1) = (equations, vars) {
        let terms: Vec<_> = f.terms().map(|(monomial, c)| (monomial[0].into(), c.clone())).collect();
        return Ok(roots_of_terms(&terms, n, monitor)?.into_iter().map(|root| vec![root]).collect());
    }
    let (monitor, mut parts) = (&monitor.quiet(), Vec::new());
    for (p, times) in factor(n, monitor)? {
        // Too many solutions modulo one prime do not matter if there is none modulo another.
        match modulo_power(equations, vars, (&p, times), monitor) {
            Ok(points) if points.is_empty() => return Ok(points),
            Err(error) if error.is_stop() => return Err(error),
            points => parts.push(points.map(|points| (points, p.pow(times)))),
        }
    }
    let mut all = vec![vec![Integer::ZERO; vars]];
    for part in parts {
        let (points, power) = part?;
        check_count(&(Integer::from(all.len() as u64) * points.len() as i64), vars)?;
        // This is 1 modulo the prime power, and 0 modulo the others.
        let others = n.div_exact(&power);
        let unit = others.inverse_mod(&power).ok_or(Error::DivisionByZero)? * others;
        let mut next = Vec::new();
        for point in points {
            monitor.check()?;
            next.extend(
                all.iter()
                    .map(|old| old.iter().zip(&point).map(|(x, y)| (y * &unit + x).modulo(n)).collect()),
            );
        }
        all = next;
    }
    Ok(all)
}
