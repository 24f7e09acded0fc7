//! Splits a monic square-free polynomial into the products of its irreducible factors of each degree.
//!
//! Rests on `x^(q^i) - x^(q^j)` being divisible by the irreducibles whose degree divides `i - j`.

use super::{DegreePart, binary};
use crate::algebra::poly::steps;
use crate::algebra::poly::{Differences, Frobenius, Poly, PolyRing, QuotientRing};
use crate::algebra::{FiniteField, Monitor, Result, Ring, parallel};

/// Giant steps that share one gcd, which costs about as much as one of them.
const BATCH: usize = 4;
/// From this degree on, a giant step is worth a thread.
const PARALLEL_FROM: usize = 500;

/// The textbook's way: one power and one gcd for each degree.
pub(super) fn one_by_one<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<DegreePart<F>>> {
    let (mut quotient, mut image, mut parts) = (QuotientRing::new(ring, f)?, ring.x(), Vec::new());
    let (q, mut degree) = (ring.base().size(), 1);
    while 2 * degree <= quotient.modulus().degree() {
        monitor.progress("factoring", 2 * degree, quotient.modulus().degree())?;
        image = quotient.pow(&image, &q);
        let product = ring.gcd(quotient.modulus(), &ring.sub(&image, &ring.x()))?;
        monitor.step(|| steps::frobenius(ring, &q, degree, [&image, &product]));
        if product.degree() > 0 {
            quotient = QuotientRing::new(ring, &ring.quo(quotient.modulus(), &product)?)?;
            parts.push(DegreePart { product, degree });
        }
        degree += 1;
    }
    parts.extend(DegreePart::irreducible(quotient.modulus().clone()));
    Ok(parts)
}

/// The parts, by rising degree. With baby steps `x^(q^i)` for `i < l` and giant steps `x^(q^(l j))`, the
/// product of one giant step's differences from the baby steps catches `l` degrees at once.
pub fn distinct_degree<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<DegreePart<F>>> {
    if monitor.shows_steps() {
        return one_by_one(ring, f, monitor);
    }
    if ring.base().size() == 2 {
        return binary::distinct_degree(ring, f, monitor);
    }
    if f.degree() < 2 {
        return Ok(DegreePart::irreducible(f.clone()).into_iter().collect());
    }
    let mut quotient = QuotientRing::new(ring, f)?;
    let span = (f.degree() / 2).isqrt();
    let mut babies = vec![ring.x(), quotient.frobenius_of_x()];
    let step = Frobenius::new(&quotient, 1, &babies[1], span);
    for i in 1..span {
        monitor.progress("factoring", 0, 0)?;
        babies.push(step.apply(&quotient, &babies[i]));
    }
    drop(step);
    let mut stride = babies.swap_remove(span);
    let (mut giant, mut leap) = (stride.clone(), Frobenius::new(&quotient, span, &stride, span / 2));
    let mut differences = Differences::new(&quotient, &babies, span / 2);
    let (mut rest, mut parts, mut covered) = (f.clone(), Vec::new(), 0);
    while 2 * (covered + 1) <= rest.degree() {
        // Moving to the smaller modulus costs a new table, so it waits for a real saving.
        let steps_left = (rest.degree() / 2 - covered).div_ceil(span);
        if 3 * rest.degree() <= 2 * quotient.modulus().degree() && steps_left > 5 {
            quotient = QuotientRing::new(ring, &rest)?;
            for image in babies.iter_mut().chain([&mut stride, &mut giant]) {
                *image = quotient.reduce(std::mem::take(image));
            }
            leap = Frobenius::new(&quotient, span, &stride, steps_left);
            differences = Differences::new(&quotient, &babies, steps_left);
        }
        let (mut batch, mut product) = (Vec::new(), ring.one());
        for done in 0..steps_left.min(if covered == 0 { 1 } else { BATCH }) {
            monitor.progress("factoring", 2 * (covered + done * span), rest.degree())?;
            let next;
            (product, next) = parallel::join(
                rest.degree() >= PARALLEL_FROM,
                || differences.multiply(&quotient, product, &giant),
                || if done + 1 < steps_left { leap.apply(&quotient, &giant) } else { Poly::zero() },
            );
            batch.push((std::mem::replace(&mut giant, next), product.clone()));
        }
        let mut found = ring.gcd(&rest, &product)?;
        rest = ring.quo(&rest, &found)?;
        for (giant, product) in batch {
            // What is too small for two factors is irreducible.
            if found.degree() >= 2 * (covered + 1) {
                let caught = ring.gcd(&found, &product)?;
                found = ring.quo(&found, &caught)?;
                split_interval(
                    ring,
                    caught,
                    covered,
                    babies.iter().rev().map(|baby| ring.sub(&giant, baby)),
                    &mut parts,
                )?;
            }
            covered += span;
        }
        parts.extend(DegreePart::irreducible(found));
    }
    parts.extend(DegreePart::irreducible(rest));
    Ok(parts)
}

/// Sorts out factors whose degrees lie just above `covered`, given the difference that catches each degree.
fn split_interval<F: FiniteField>(
    ring: &PolyRing<F>,
    mut rest: Poly<F>,
    covered: usize,
    differences: impl Iterator<Item = Poly<F>>,
    parts: &mut Vec<DegreePart<F>>,
) -> Result<()> {
    for (degree, difference) in (covered + 1..).zip(differences) {
        if rest.degree() < 2 * degree {
            break;
        }
        let product = ring.gcd(&difference, &rest)?;
        if product.degree() > 0 {
            rest = ring.quo(&rest, &product)?;
            parts.push(DegreePart { product, degree });
        }
    }
    parts.extend(DegreePart::irreducible(rest));
    Ok(())
}
