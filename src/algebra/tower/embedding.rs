//! Embeddings of finite fields that commute, whatever the order in which they are asked for.
//!
//! For each prime l, a standard tower of extensions of degree l rises over Z/p, on polynomials that depend on p and l
//! alone. Every field picks a root of each of those polynomials that it splits, and an embedding takes picked roots to
//! picked roots. Towers for different primes are linearly disjoint, so that defines it. A field that was built on
//! another keeps that one's picks, and so its floors are embedded as they were built.

use std::cell::RefCell;
use std::sync::Arc;

use super::{check_degree, unit_vectors};
use crate::algebra::factor::finite::roots;
use crate::algebra::galois::{GaloisElement, GaloisField, LinearMap};
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

/// How many embeddings are kept for the next call.
const KEPT: usize = 16;

/// The match between the largest subfields that two fields of one characteristic have in common.
pub struct Embedding {
    fields: [GaloisField; 2],
    maps: [LinearMap; 2],
}

/// The products of each of the `basis` by each power of `root` below `count`.
fn widened(
    field: &GaloisField,
    basis: &[GaloisElement],
    root: &GaloisElement,
    count: usize,
) -> Vec<GaloisElement> {
    let mut wide = basis.to_vec();
    (0..basis.len() * (count - 1)).for_each(|k| wide.push(field.mul(&wide[k], root)));
    wide
}

/// The standard polynomial of prime degree over the subfield with this standard basis.
fn standard_polynomial(
    ring: &PolyRing<GaloisField>,
    basis: &[GaloisElement],
    degree: usize,
    monitor: &Monitor,
) -> Result<Poly<GaloisField>> {
    let (field, p) = (ring.base(), ring.characteristic());
    if basis.len() == 1 {
        return Ok(ring.reduce(GaloisField::of_degree(&p, degree, monitor)?.modulus()));
    }
    let (mut random, size) = (Random::new(0), p.pow(basis.len() as u64));
    loop {
        let mut draw = || {
            field.dot(
                basis,
                &basis.iter().map(|_| field.integer(&random.integer_below(&p))).collect::<Vec<_>>(),
            )
        };
        let f = ring.poly((0..degree).map(|_| draw()).chain([field.one()]).collect());
        // With no root in the subfield, and all in its extension of prime degree, it is irreducible.
        let quotient = QuotientRing::new(ring, &f)?;
        let first = quotient.pow(&ring.x(), &size);
        if ring.gcd(&ring.sub(&first, &ring.x()), &f)?.degree() == 0
            && (1..degree).fold(first, |power, _| quotient.pow(&power, &size)) == ring.x()
        {
            return Ok(f);
        }
    }
}

/// The standard basis of the subfield of degree `prime^height`.
fn primary_basis(
    field: &GaloisField,
    prime: usize,
    height: u32,
    monitor: &Monitor,
) -> Result<Vec<GaloisElement>> {
    if height == 0 {
        return Ok(vec![field.one()]);
    }
    if let Some(floor) = field.floor().filter(|floor| floor.base.degree() % prime.pow(height) == 0) {
        let below = primary_basis(&floor.base, prime, height, monitor)?;
        return Ok(below.into_iter().map(|a| field.of_base(floor, vec![a])).collect());
    }
    let (ring, basis) = (PolyRing::new(field.clone()), primary_basis(field, prime, height - 1, monitor)?);
    let root = roots(&ring, &standard_polynomial(&ring, &basis, prime, monitor)?, monitor)?.remove(0);
    Ok(widened(field, &basis, &root, prime))
}

/// The standard basis of the subfield of this degree.
fn standard_basis(field: &GaloisField, degree: usize, monitor: &Monitor) -> Result<Vec<GaloisElement>> {
    let mut basis = vec![field.one()];
    for prime in prime_divisors(degree as u64).into_iter().map(|prime| prime as usize) {
        let height = (1..).take_while(|&height| degree.is_multiple_of(prime.pow(height))).count();
        let primary = primary_basis(field, prime, height as u32, monitor)?;
        basis = primary.iter().flat_map(|a| basis.iter().map(|b| field.mul(a, b))).collect();
    }
    Ok(basis)
}

/// The image of an element of one of the floors of `large`.
fn raised(small: &GaloisField, large: &GaloisField, a: &GaloisElement) -> Option<GaloisElement> {
    if small == large {
        return Some(a.clone());
    }
    let floor = large.floor()?;
    Some(large.of_base(floor, vec![raised(small, &floor.base, a)?]))
}

impl Embedding {
    /// Cost: `n^3`, where n is the degree of the larger field.
    pub fn between(from: &GaloisField, to: &GaloisField, monitor: &Monitor) -> Result<Arc<Self>> {
        thread_local! {
            static RECENT: RefCell<Vec<Arc<Embedding>>> = const { RefCell::new(Vec::new()) };
        }
        let fields = [from.clone(), to.clone()];
        if let Some(known) =
            RECENT.with_borrow(|recent| recent.iter().find(|known| known.fields == fields).cloned())
        {
            return Ok(known);
        }
        let found = Arc::new(Self::new(fields, &monitor.quiet())?);
        RECENT.with_borrow_mut(|recent| {
            recent.truncate(KEPT - 1);
            recent.insert(0, found.clone());
        });
        Ok(found)
    }

    fn new(fields: [GaloisField; 2], monitor: &Monitor) -> Result<Self> {
        let [from, to] = &fields;
        let common = Integer::from(from.degree()).gcd(&to.degree().into()).to_u64().unwrap_or(1) as usize;
        check_degree(common)?;
        let small = if from.degree() <= to.degree() { from } else { to };
        let is_tower = fields.iter().all(|field| raised(small, field, &small.one()).is_some());
        let basis = |field: &GaloisField| {
            let basis = match is_tower {
                true => unit_vectors(common)
                    .iter()
                    .filter_map(|unit| raised(small, field, &small.evaluate(unit)))
                    .collect(),
                false => standard_basis(field, common, monitor)?,
            };
            Ok::<_, crate::algebra::Error>(basis.iter().map(|a| field.digits(a)).collect::<Vec<_>>())
        };
        let (p, own, other) = (from.characteristic(), basis(from)?, basis(to)?);
        let map =
            |a, b| LinearMap::between(&p, a, b, monitor).map(|map| map.expect("a basis is independent"));
        Ok(Self { maps: [map(&own, &other)?, map(&other, &own)?], fields })
    }

    fn through(&self, side: usize, a: &GaloisElement) -> GaloisElement {
        self.fields[1 - side].evaluate(&self.maps[side].apply(&self.fields[side].digits(a)))
    }

    /// The element of the second field that matches one of the first; nothing outside the common subfield.
    pub fn image(&self, a: &GaloisElement) -> Option<GaloisElement> {
        Some(self.through(0, a)).filter(|image| self.through(1, image) == *a)
    }
}
