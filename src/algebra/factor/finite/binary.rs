//! The same stages over GF(2), on packed bits, where Frobenius's map is a squaring and nearly free.

use super::DegreePart;
use crate::algebra::poly::binary::{BinaryModulus, BinaryPoly};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Monitor, Result};

/// The most degrees that share one gcd.
const BATCH: usize = 64;

/// The monic gcd over any finite field; packed over GF(2).
pub(super) fn gcd<F: FiniteField>(ring: &PolyRing<F>, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
    match ring.base().size() == 2 {
        true => Ok(BinaryPoly::pack(ring, a).gcd(&BinaryPoly::pack(ring, b)).unpack(ring)),
        false => ring.gcd(a, b),
    }
}

pub(super) fn distinct_degree<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<DegreePart<F>>> {
    let (mut modulus, x) = (BinaryModulus::new(BinaryPoly::pack(ring, f)), BinaryPoly::new(vec![2]));
    let (mut image, mut parts, mut covered) = (x.clone(), Vec::new(), 0);
    while 2 * (covered + 1) <= modulus.get().degree() {
        monitor.progress("factoring", 2 * covered, modulus.get().degree())?;
        let (mut differences, mut product) = (Vec::new(), BinaryPoly::new(vec![1]));
        for _ in 0..BATCH.min(covered + 4).min(modulus.get().degree() / 2 - covered) {
            image = modulus.mul(&image, &image);
            let difference = image.add(&x);
            product = modulus.mul(&product, &difference);
            differences.push(difference);
        }
        let mut found = modulus.get().gcd(&product);
        if found.degree() > 0 {
            modulus = BinaryModulus::new(modulus.get().div_rem(&found).0);
            image = image.div_rem(modulus.get()).1;
        }
        for (degree, difference) in (covered + 1..).zip(&differences) {
            if found.degree() < 2 * degree {
                break;
            }
            let product = found.gcd(difference);
            if product.degree() > 0 {
                found = found.div_rem(&product).0;
                parts.push(DegreePart { product: product.unpack(ring), degree });
            }
        }
        parts.extend(DegreePart::irreducible(found.unpack(ring)));
        covered += differences.len();
    }
    parts.extend(DegreePart::irreducible(modulus.get().unpack(ring)));
    Ok(parts)
}

/// The trace of a random element is 0 modulo about half of the factors.
pub(super) fn equal_degree<F: FiniteField>(
    ring: &PolyRing<F>,
    part: DegreePart<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let (mut random, mut pending, mut factors) =
        (Random::new(0), vec![BinaryPoly::pack(ring, &part.product)], Vec::new());
    while let Some(piece) = pending.pop() {
        monitor.progress("splitting", factors.len(), part.count())?;
        if piece.degree() == part.degree {
            factors.push(piece.unpack(ring));
            continue;
        }
        let modulus = BinaryModulus::new(piece.clone());
        let a = modulus.reduce(BinaryPoly::new(random.words(piece.words().len())));
        let trace = (1..part.degree)
            .try_fold(a.clone(), |sum, _| monitor.check().map(|()| modulus.mul(&sum, &sum).add(&a)))?;
        let shared = piece.gcd(&trace);
        pending.extend([piece.div_rem(&shared).0, shared].into_iter().filter(|f| f.degree() > 0));
    }
    Ok(factors)
}
