//! Logarithms by index calculus, modulo a prime, in GF(p^2) and in GF(2^n).
//!
//! A search finds relations among the small primes, and sparse linear algebra turns them into the primes'
//! logarithms. Any other element is then written as a fraction of two products of those primes.

mod coppersmith;
mod lanczos;
mod linear_sieve;
pub mod quadratic;
mod table;

use coppersmith::Coppersmith;
use linear_sieve::LinearSieve;

use super::group::Multiplicative;
use super::units::units_modulo;
use crate::algebra::factor::finite::roots;
use crate::algebra::galois::GaloisField;
use crate::algebra::poly::PolyRing;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Result};

/// The primes of `p - 1` then fit two words.
pub const UP_TO_BITS: u64 = 129;
/// A binary modulus then fits two words.
pub const UP_TO_DEGREE: usize = 127;
/// Below its leading term, a modulus that suits Coppersmith's method has at most this many bits.
const TAIL_BITS: u64 = 10;

/// Whether this beats Pollard's rho in a subgroup of the given prime order.
pub fn pays(p: &Integer, prime: &Integer) -> bool {
    // The base 2 logarithm of the steps of rho that take as long; they are slower modulo several words.
    let steps = 13.0 + p.bits() as f64 / 6.6 - if p.bits() > 64 { 5.0 } else { 0.0 };
    p.bits() <= UP_TO_BITS && prime.bits() as f64 / 2.0 > steps
}

/// As [`pays`], in GF(2^degree).
pub fn pays_in_binary(degree: usize, prime: &Integer) -> bool {
    degree <= UP_TO_DEGREE && prime.bits() / 2 > 15 + degree as u64 / 16
}

/// The `k` with `base^k = a` modulo `p`, where both have the same large prime order.
pub fn logarithm(pair: [&Integer; 2], p: &Integer, prime: &Integer, monitor: &Monitor) -> Result<Integer> {
    table::logarithm(&mut LinearSieve::new(p), &*units_modulo(p), pair, [&(p - 1), prime], monitor)
}

/// The same for the indices of two elements of GF(2^n). They move to a copy of the field whose modulus has a short tail.
pub fn binary_logarithm(
    pair: [&Integer; 2],
    field: &GaloisField,
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let (integers, two, size) = (PolyRing::new(Integers), Integer::from(2), field.size());
    let own = field.modulus().coefficients().iter().map(Integer::abs).collect();
    let own = integers.evaluate(&integers.poly(own), &two);
    let (mut copy, mut modulus, mut pair) = (field.clone(), own, pair.map(Integer::clone));
    if (&modulus - &size).bits() > TAIL_BITS {
        modulus = &size + 1;
        copy = loop {
            match GaloisField::if_irreducible(&two, &integers.poly(modulus.to_digits(&two)), "g", monitor)? {
                Some(field) => break field,
                None => modulus += 2,
            }
        };
        let ring = PolyRing::new(copy.clone());
        let root = roots(&ring, &ring.reduce(field.modulus()), monitor)?.remove(0);
        pair = pair.map(|index| {
            copy.index(&ring.evaluate(&ring.reduce(&integers.poly(index.to_digits(&two))), &root))
        });
    }
    table::logarithm(
        &mut Coppersmith::new(&modulus),
        &Multiplicative(copy),
        pair.each_ref(),
        [&(size - 1), prime],
        monitor,
    )
}
