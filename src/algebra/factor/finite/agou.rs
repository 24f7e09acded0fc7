//! Agou's method (1976): the monic divisors of degree `m` are the solutions of the equations which say that
//! the remainder of `f(Y)` by `Y^m - s1 Y^(m-1) - ... - sm` vanishes.

use std::collections::BTreeMap;

use crate::algebra::factor::steps;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{Error, FiniteField, Monitor, Result, Ring};

/// Steps show the equations of a polynomial up to this degree.
const SYSTEM_SHOWN_UP_TO: usize = 16;
/// The most candidates that one search tries.
const SEARCH_UP_TO: u64 = 1 << 22;

/// The coefficients, from the constant one up, of the remainder of `f(Y)` by `Y^m - s1 Y^(m-1) - ... - sm`,
/// by Horner's rule. `step(a, s, b)` is `a s + b` in whatever ring the `s` lie in.
pub fn equations<T: Clone, E>(
    f: impl DoubleEndedIterator<Item = T>,
    s: &[T],
    zero: T,
    mut step: impl FnMut(&T, &T, &T) -> std::result::Result<T, E>,
) -> std::result::Result<Vec<T>, E> {
    let mut rest = vec![zero; s.len()];
    for coefficient in f.rev() {
        rest.insert(0, coefficient);
        let (lower, top) = rest.split_at(s.len());
        rest = lower
            .iter()
            .zip(s.iter().rev())
            .map(|(low, s)| step(&top[0], s, low))
            .collect::<std::result::Result<_, E>>()?;
    }
    Ok(rest)
}

/// The equations as polynomials in the unknowns.
fn in_unknowns<R: Ring>(field: &R, f: &[R::Elem], m: usize) -> Vec<steps::InUnknowns<R>> {
    let unknowns: Vec<_> = (0..m)
        .map(|k| BTreeMap::from([((0..m).map(|j| u32::from(j == k)).collect(), field.one())]))
        .collect();
    let step = |a: &steps::InUnknowns<R>, s: &steps::InUnknowns<R>, b: &steps::InUnknowns<R>| {
        let mut sum = b.clone();
        for ((exponents, c), (unknown, _)) in a.iter().zip(s.iter().cycle()) {
            let entry = sum
                .entry(exponents.iter().zip(unknown).map(|(e, more)| e + more).collect())
                .or_insert_with(|| field.zero());
            *entry = field.add(entry, c);
        }
        Ok::<_, std::convert::Infallible>(sum)
    };
    let Ok(sides) = equations(
        f.iter().map(|c| BTreeMap::from([(vec![0; m], c.clone())])),
        &unknowns,
        Default::default(),
        step,
    );
    sides
}

/// The product of the irreducible factors of degree exactly `m` of a monic square-free `f`.
pub fn product_of_degree<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    m: usize,
    monitor: &Monitor,
) -> Result<Poly<F>> {
    if m == 0 || m > f.degree() {
        return Ok(ring.one());
    }
    // The divisor is the product of the Y - X^(q^i) for i < m, modulo f(X); from its leading coefficient down.
    let (quotient, q) = (QuotientRing::new(ring, f)?, ring.base().size());
    let (mut conjugate, mut divisor) = (quotient.reduce(ring.x()), vec![ring.one()]);
    for _ in 0..m {
        divisor.push(Poly::zero());
        for i in (1..divisor.len()).rev() {
            monitor.check()?;
            divisor[i] = ring.sub(&divisor[i], &quotient.mul(&divisor[i - 1], &conjugate));
        }
        conjugate = quotient.pow(&conjugate, &q);
    }
    let s: Vec<_> = divisor[1..].iter().map(|c| ring.neg(c)).collect();
    let coefficients = f.coefficients().iter().map(|c| ring.constant(c.clone()));
    let rest = equations(coefficients, &s, Poly::zero(), |a, s, b| {
        monitor.check().map(|()| ring.add(&quotient.mul(a, s), b))
    })?;
    if f.degree() <= SYSTEM_SHOWN_UP_TO {
        monitor.step(|| steps::agou_system(ring.base(), &in_unknowns(ring.base(), f.coefficients(), m)));
    }
    monitor.step(|| steps::agou_values(ring, &s, &rest));
    let common = rest.iter().try_fold(f.clone(), |common, c| ring.gcd(&common, c))?;
    let product = ring.gcd(&common, &ring.sub(&conjugate, &ring.x()))?;
    monitor.step(|| steps::agou_product(ring.variable(), m, [&common, &product].map(|f| ring.show(f))));
    Ok(product)
}

/// The irreducible factors of a monic square-free `f`.
pub(super) fn split<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let (mut rest, mut factors, mut m) = (f.clone(), Vec::new(), 1);
    while 2 * m <= rest.degree() {
        let product = product_of_degree(ring, &rest, m, monitor)?;
        rest = ring.quo(&rest, &product)?;
        factors.extend(search(ring, product, m, monitor)?);
        m += 1;
    }
    factors.extend((rest.degree() > 0).then_some(rest));
    Ok(factors)
}

/// Tries the points of `F_q^m` in turn on the equations of a product of irreducibles of degree `m`.
fn search<F: FiniteField>(
    ring: &PolyRing<F>,
    mut product: Poly<F>,
    m: usize,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let (field, mut factors) = (ring.base(), Vec::new());
    if product.degree() > m {
        let too_large = || {
            format!(
                "Agou's search of {}^{m} points is too large: the limit is {SEARCH_UP_TO}",
                field.size().brief()
            )
        };
        let q = field.size().to_u64().unwrap_or(u64::MAX);
        let points = q
            .checked_pow(m as u32)
            .filter(|&points| points <= SEARCH_UP_TO)
            .ok_or_else(|| Error::Invalid(too_large()))?;
        for index in 0..points {
            monitor.progress("Agou's search", index as usize, points as usize)?;
            let s: Vec<_> = (0..m as u32).map(|i| field.element(&(index / q.pow(i) % q).into())).collect();
            let step = |a: &F::Elem, s: &F::Elem, b: &F::Elem| Ok::<_, Error>(field.add(&field.mul(a, s), b));
            if equations(product.coefficients().iter().cloned(), &s, field.zero(), step)?
                .iter()
                .all(|c| field.is_zero(c))
            {
                let factor =
                    ring.trimmed(s.iter().rev().map(|s| field.neg(s)).chain([field.one()]).collect());
                monitor.step(|| {
                    steps::agou_solution(s.iter().map(|s| field.show(s)).collect(), ring.show(&factor))
                });
                product = ring.quo(&product, &factor)?;
                factors.push(factor);
                if product.degree() == m {
                    break;
                }
            }
        }
    }
    factors.extend((product.degree() > 0).then_some(product));
    Ok(factors)
}
