//! BCH and Reed-Solomon codes: those whose words vanish at consecutive powers of one element.

use std::collections::HashSet;
use std::iter::successors;
use std::sync::Arc;

use super::algebraic::Run;
use super::decoder::{Decoder, Lifted};
use super::{Alphabet, Code, only_zero};
use crate::algebra::galois::GaloisField;
use crate::algebra::kernel::word::gcd;
use crate::algebra::limits::Limit;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::subfield::Subfield;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result};

/// The most bits in an element of a field that is built only to hold a code's roots.
const SPLITTING_BITS: u64 = 1024;

/// The roots `alpha^first, ..., alpha^(first+distance-2)`, for an `alpha` of order at least `length`.
pub struct Design<E: FiniteField> {
    pub length: usize,
    pub distance: usize,
    pub alpha: E::Elem,
    pub first: Integer,
}

impl<E: FiniteField> Design<E> {
    /// The minimal polynomials of the roots over the subfield of `q` elements, and the whole run of
    /// consecutive roots, which the conjugates may make longer than was asked.
    fn expand(self, field: &E, q: &Integer, monitor: &Monitor) -> Result<(Vec<Poly<E>>, Run<E>)> {
        let Self { length, distance, alpha, first } = self;
        Limit::Degree.check(length)?;
        if !(1..=length).contains(&distance) {
            return Err(Error::Invalid(format!(
                "the designed distance must be from 1 to the length {length}"
            )));
        }
        let (ring, is_whole) = (PolyRing::new(field.clone()), field.size() == *q);
        let start = field.pow(&alpha, &first.modulo(&(field.size() - 1)));
        let walk = |from: &E::Elem, ratio: E::Elem| {
            successors(Some(from.clone()), move |root| Some(field.mul(root, &ratio)))
        };
        let (mut roots, mut factors) = (HashSet::new(), Vec::new());
        for root in walk(&start, alpha.clone()).take(distance - 1) {
            monitor.check()?;
            let conjugates = successors(Some(root), |root| (!is_whole).then(|| field.pow(root, q)));
            let new = conjugates.take_while(|root| roots.insert(field.index(root)));
            factors.push(ring.product(
                &new.map(|root| ring.poly(vec![field.neg(&root), field.one()])).collect::<Vec<_>>(),
            ));
            if roots.len() >= length {
                return Err(only_zero());
            }
        }
        // Some power of alpha is no root, since there are fewer roots than its order.
        let is_root = |root: &E::Elem| roots.contains(&field.index(root));
        let start = walk(&start, field.inverse(&alpha)?).take_while(is_root).last().unwrap_or(start);
        let count = walk(&start, alpha.clone()).take_while(is_root).count();
        Ok((factors, Run::new(field, alpha, start, count, length)))
    }
}

impl<F: Alphabet> Code<F> {
    /// The code whose roots are symbols.
    pub fn reed_solomon(field: &F, design: Design<F>, monitor: &Monitor) -> Result<Self> {
        let length = design.length;
        let (factors, run) = design.expand(field, &field.size(), monitor)?;
        Self::with_roots(field, length, &factors, Arc::new(run))
    }

    /// The code over `field` whose roots lie in its extension `large`.
    pub fn bch(
        field: &F,
        large: &GaloisField,
        design: Design<GaloisField>,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (length, subfield) = (design.length, Subfield::new(field, large, monitor)?);
        let (factors, run) = design.expand(large, &field.size(), monitor)?;
        let ring = PolyRing::new(field.clone());
        let down = |c: &_| subfield.down(c).expect("a minimal polynomial lies over the subfield");
        let factors: Vec<_> = factors.iter().map(|factor| ring.map(factor, down)).collect();
        Self::with_roots(field, length, &factors, Arc::new(Lifted(Arc::new(run), subfield)))
    }

    fn with_roots(
        field: &F,
        length: usize,
        factors: &[Poly<F>],
        decoder: Arc<dyn Decoder<F>>,
    ) -> Result<Self> {
        Ok(Self::polynomial(field, length, PolyRing::new(field.clone()).product(factors))?.declared(decoder))
    }
}

/// The least m for which GF(q^m) has an element of order `length`; or, when `length` is not prime to q so
/// that none has, one of a larger order.
pub fn splitting_degree(q: &Integer, length: usize) -> Result<usize> {
    let n = length as u64;
    let is_cyclic = gcd(q.mod_word(n), n) == 1;
    successors(Some(q.clone()), |size| {
        Some(size * q).filter(|size| size.bits() <= SPLITTING_BITS.max(4 * q.bits()))
    })
    .position(|size| if is_cyclic { size.mod_word(n) == 1 % n } else { size > Integer::from(n) })
    .map(|position| position + 1)
    .ok_or_else(|| {
        Error::Invalid(format!(
            "the roots of unity of order {n} need a field of over 2^{SPLITTING_BITS} elements; \
                 shorten a longer code"
        ))
    })
}

/// The orbits of multiplication by `q` modulo `n`, each from its least member.
pub fn cyclotomic_cosets(n: usize, q: &Integer, monitor: &Monitor) -> Result<Vec<Vec<usize>>> {
    Limit::List.check(n)?;
    if n == 0 || gcd(q.mod_word(n as u64), n as u64) != 1 {
        return Err(Error::invalid("n must be positive and prime to q"));
    }
    let (q, mut seen, mut cosets) = (u128::from(q.mod_word(n as u64)), vec![false; n], Vec::new());
    for least in 0..n {
        monitor.check()?;
        let orbit = successors(Some(least), |&member| Some((member as u128 * q % n as u128) as usize));
        let coset: Vec<_> = orbit.take_while(|&member| !std::mem::replace(&mut seen[member], true)).collect();
        if !coset.is_empty() {
            cosets.push(coset);
        }
    }
    Ok(cosets)
}
