//! Logarithms on weak curves, carried to groups where they are easier.

use super::counting::over;
use super::finite::{FiniteCurve, Points};
use super::law::Curve;
use super::pairing::small_embedding_degree;
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::BigRing;
use crate::algebra::primes::group::Member;
use crate::algebra::primes::logarithm::{by_index_calculus, has_index_calculus};
use crate::algebra::random::Random;
use crate::algebra::tower::Embedding;
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

/// No field of a higher degree over the curve's is within the reach of index calculus.
const MOST_DEGREE: u64 = 6;

/// The logarithm of a multiple of a base of prime order, if a transfer applies.
pub(super) fn logarithm(
    curve: &dyn FiniteCurve,
    pair: [&Member; 2],
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Option<Integer>> {
    let (q, extension) = (curve.field_size(), curve.extension());
    let (p, degree) = extension.map_or((q.clone(), 1), |field| (field.characteristic(), field.degree()));
    if *prime == p {
        monitor.step(|| "    The order is the characteristic, so the sum of the slopes on the way to p*P is an additive map.".into());
        return Ok(match extension {
            Some(field) => anomalous(&over(field, curve), pair),
            None => anomalous(&over(&BigRing::new(p), curve), pair),
        });
    }
    // If the field has the roots of unity, a smaller one may have them too.
    let Some(k) = small_embedding_degree(&q, prime, MOST_DEGREE)
        .filter(|&k| has_index_calculus(&p, degree * k as usize, prime))
    else {
        return Ok(None);
    };
    monitor.step(|| format!("    The embedding degree is {k}, so Tate's pairing takes the problem to a field of {}^{k} elements.", q.brief()));
    let quiet = &monitor.quiet();
    let large = match extension {
        Some(field) if k == 1 => field.clone(),
        _ => GaloisField::of_degree(&p, degree * k as usize, quiet)?,
    };
    let embedding = extension.map(|field| Embedding::between(field, &large, quiet)).transpose()?;
    let raised = |index: &Integer| match extension.zip(embedding.as_ref()) {
        Some((field, embedding)) => {
            embedding.image(&field.element(index)).expect("the field lies in its extension")
        }
        None => large.integer(index),
    };
    let above = Curve { ring: large.clone(), a: curve.coefficients().each_ref().map(raised) };
    let [point, base] = pair.map(|member| member.first_chunk().map(|indices| indices.each_ref().map(raised)));
    let (all, mut random) = (Points::new(&above)?, Random::new(0));
    loop {
        let other = above.point_of(&(&all as &dyn FiniteCurve).random_point(&mut random));
        let root = above.tate_pairing(&base, &other, prime, quiet)?;
        if !large.is_one(&root) {
            let power = above.tate_pairing(&point, &other, prime, quiet)?;
            return by_index_calculus(&large, [&power, &root], prime, monitor).map(Some);
        }
    }
}

/// For a point of order p, the function with the divisor `p(P) - p(O)` has a logarithmic differential without a pole
/// (Semaev, Rück). That is the second term of its expansion at `O`, to which each line adds its slope, and each
/// vertical line `-a1`.
fn anomalous<F: FiniteField>(curve: &Curve<F>, pair: [&Member; 2]) -> Option<Integer> {
    let field = &curve.ring;
    let [image, base] = pair.map(|member| {
        let mut total = field.zero();
        curve.sums(&curve.point_of(member)?, &field.characteristic(), &mut |sum, _| {
            if sum.is_doubling {
                total = field.add(&total, &total);
            }
            total = match &sum.line {
                Some((slope, _)) => field.add(&total, slope),
                None => field.sub(&total, &curve.a[0]),
            };
        });
        Some(total)
    });
    field.try_divide(&image?, &base?).map(|k| field.index(&k))
}
