//! Finite fields over finite fields. A tower is one flat field that remembers its floors, so every algorithm over
//! GF(q) serves it unchanged.

mod conway;
mod embedding;

pub use conway::conway;
pub use embedding::Embedding;

use crate::algebra::galois::{Floor, GaloisField, LinearMap};
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::random::Random;
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Result, Ring};

/// Floors and embeddings are matrices over the prime field, with this many rows at most.
pub const MAX_DEGREE: usize = 1024;

pub fn check_degree(degree: usize) -> Result<()> {
    match degree > MAX_DEGREE {
        true => Err(Error::unsupported(format!(
            "the degree {degree} over the prime field is over the limit of {MAX_DEGREE} for towers and embeddings"
        ))),
        false => Ok(()),
    }
}

fn unit_vectors(size: usize) -> Vec<Vec<Integer>> {
    (0..size).map(|i| (0..size).map(|j| i64::from(i == j).into()).collect()).collect()
}

/// The field that a root of an irreducible `modulus` makes with the coefficients of `ring`, after whose variable the root
/// is named. Its flat generator is that root where it can be, which keeps the flat modulus sparse.
pub fn extension(
    ring: &PolyRing<GaloisField>,
    modulus: &Poly<GaloisField>,
    is_quotient: bool,
    monitor: &Monitor,
) -> Result<GaloisField> {
    let (base, height, p) = (ring.base(), modulus.degree(), &ring.characteristic());
    let degree = base.degree() * height;
    check_degree(degree)?;
    let quotient = QuotientRing::new(ring, &ring.monic(modulus.clone())?)?;
    let digits = |f: Poly<GaloisField>| ring.padded(f, height).iter().flat_map(|c| base.digits(c)).collect();
    let (mut random, mut guesses) = (Random::new(0), [base.zero(), base.generator()].into_iter());
    loop {
        let generator = quotient.reduce(ring.poly(match guesses.next() {
            Some(shift) => vec![shift, base.one()],
            None => (0..height).map(|_| base.random(&mut random)).collect(),
        }));
        let powers = std::iter::successors(Some(ring.one()), |power| Some(quotient.mul(power, &generator)));
        let powers: Vec<Vec<Integer>> = powers.take(degree + 1).map(digits).collect();
        if let Some(join) = LinearMap::between(p, &powers[..degree], &unit_vectors(degree), monitor)? {
            let flat = join.apply(&powers[degree]).into_iter().map(|c| -c).chain([Integer::ONE]).collect();
            let floor = Floor {
                base: base.clone(),
                quotient,
                split: LinearMap::of_images(p, &powers[..degree]),
                join,
            };
            return GaloisField::of_irreducible(
                p,
                &PolyRing::new(Integers).poly(flat),
                ring.variable(),
                Some(floor),
                is_quotient,
            );
        }
    }
}
