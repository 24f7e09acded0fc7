//! Berlekamp's method: the polynomials with `v^q = v` modulo `f` are constant modulo each factor, and
//! form the kernel of a matrix.

use super::equal_degree::halving;
use crate::algebra::factor::steps;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{LinearAlgebra, Matrix};
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Monitor, Result, Ring};

/// In a field with at most this many elements, every constant is tried; in a larger one, random
/// combinations of the kernel's basis are.
const ALL_CONSTANTS_UP_TO: u64 = 32;

/// The matrix of `a -> a^q` modulo `f`: column `j` holds `x^(q j)`, lowest degree first.
pub fn matrix<F: FiniteField>(ring: &PolyRing<F>, f: &Poly<F>, monitor: &Monitor) -> Result<Matrix<F>> {
    ring.base().require_field()?;
    Limit::Matrix.check((f.degree() as u128).pow(2))?;
    let quotient = QuotientRing::new(ring, f)?;
    let (step, mut power, mut columns) =
        (quotient.multiplier(&quotient.frobenius_of_x()), ring.one(), Vec::new());
    for j in 0..f.degree() {
        monitor.progress("Berlekamp's matrix", j, f.degree())?;
        let next = quotient.mul_by(&power, &step);
        columns.push(ring.padded(std::mem::replace(&mut power, next), f.degree()));
    }
    Ok(Matrix::from_rows(f.degree(), columns).transpose())
}

/// The irreducible factors of a monic square-free `f`.
pub(super) fn split<F: FiniteField + LinearAlgebra>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let (field, mut shifted) = (ring.base(), matrix(ring, f, monitor)?);
    monitor.display(|| steps::berlekamp_matrix(ring.variable(), shifted.show(field)));
    (0..f.degree()).for_each(|i| shifted[(i, i)] = field.sub(&shifted[(i, i)], &field.one()));
    let kernel = shifted.kernel(field, &monitor.quiet())?;
    let basis: Vec<_> = (0..kernel.rows())
        .map(|i| ring.monic(ring.trimmed(kernel.row(i).to_vec())))
        .collect::<Result<_>>()?;
    monitor.step(|| steps::berlekamp_kernel(ring, &basis));
    let small = field.size().to_u64().filter(|&q| q <= ALL_CONSTANTS_UP_TO);
    let (mut factors, mut random) = (vec![f.clone()], Random::new(0));
    for turn in 0.. {
        monitor.progress("splitting", factors.len(), basis.len())?;
        if factors.len() == basis.len() {
            break;
        }
        // The first of the basis is 1, which splits nothing.
        let element = match small {
            Some(q) => {
                ring.sub(&basis[1 + (turn / q) as usize], &ring.constant(field.element(&(turn % q).into())))
            }
            None => {
                let mut v = Poly::zero();
                basis.iter().for_each(|b| ring.add_multiple(&mut v, b, &field.random(&mut random), 0));
                halving(&QuotientRing::new(ring, f)?, &v, 1)
            }
        };
        for i in 0..factors.len() {
            let shared = ring.gcd(&element, &factors[i])?;
            if shared.degree() > 0 && shared.degree() < factors[i].degree() {
                monitor.step(|| steps::gcd([&factors[i], &element, &shared].map(|f| ring.show(f))));
                factors[i] = ring.quo(&factors[i], &shared)?;
                factors.push(shared);
            }
        }
    }
    Ok(factors)
}
