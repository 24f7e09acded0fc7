//! The trace over GF(2^n), by Mestre's arithmetic-geometric mean in the 2-adic lift of the field.
//!
//! With `a/b = 1 + 8/j`, the curve `y^2 = x (x - a^2)(x - b^2)` lifts one with the invariant `j`, up to conjugacy.
//! The mean `((a + b)/2, sqrt(a b))` gives a 2-isogenous curve, one bit nearer to the canonical lift. There the
//! norm of `2a/(a + b)` is the root of `x^2 - t x + q` that is a unit, and so is `t` modulo `q`.

use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::gather::Gather;
use crate::algebra::modular::BigRing;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The largest degree, which takes some minutes.
const MOST_DEGREE: usize = 1024;
/// The top bits that halving and the divisions of the logarithm spoil.
const SPARE_BITS: u64 = 20;

type Element = Poly<BigRing>;

/// The polynomials modulo that of the field and a power of 2.
struct Lift(QuotientRing<BigRing>);

impl Lift {
    fn ring(&self) -> &PolyRing<BigRing> {
        self.0.ring()
    }

    fn halved(&self, a: &Element) -> Element {
        self.ring().map(a, |c| c >> 1)
    }

    /// `1/sqrt(a)` to this many bits, for an `a` that is 1 modulo 8, by Newton's step `z + z (1 - a z^2)/2`.
    fn inverse_root(&self, a: &Element, bits: u64) -> Element {
        let (ring, mut root, mut known) = (self.ring(), self.ring().one(), 2);
        while known < bits {
            let error = self.halved(&ring.sub(&ring.one(), &self.0.mul(a, &self.0.mul(&root, &root))));
            (root, known) = (ring.add(&root, &self.0.mul(&root, &error)), 2 * known - 1);
        }
        root
    }

    /// The trace of minus the logarithm of `1 - u`, to this many bits, for a `u` that 4 divides.
    fn logarithm_trace(&self, u: &Element, bits: u64) -> Result<Integer> {
        let (ring, base, f) = (self.ring(), self.ring().base(), self.0.modulus());
        // The traces of the powers of the generator are the coefficients of f'/f in powers of 1/x.
        let backwards = |f: Element, len| ring.padded(f, len).into_iter().rev().gather::<Vec<_>>();
        let inverse = ring.inverse_series(&backwards(f.clone(), f.len()), &base.one(), f.degree());
        let traces = base.poly_mul(&backwards(ring.derivative(f), f.degree()), &inverse);
        let (mut power, mut sum) = (ring.one(), Integer::ZERO);
        for k in 1..(bits + SPARE_BITS) / 2 {
            power = self.0.mul(&power, u);
            sum += divided(base, &base.dot(power.coefficients(), &traces), k)?;
        }
        Ok(base.integer(&sum))
    }
}

/// `a/k`, where the power of 2 in `k` divides `a`.
fn divided(ring: &BigRing, a: &Integer, k: u64) -> Result<Integer> {
    let twos = k.trailing_zeros();
    Ok(ring.mul(&(a >> twos.into()), &ring.inverse(&(k >> twos).into())?))
}

/// The trace of a curve whose `j` generates the field, or of its twist.
pub(super) fn trace(field: &GaloisField, j: &GaloisElement, monitor: &Monitor) -> Result<Integer> {
    if field.degree() > MOST_DEGREE {
        return Err(Error::Invalid(format!(
            "counting points in characteristic 2 has a limit of 2^{MOST_DEGREE} elements"
        )));
    }
    // Hasse's interval is shorter than 2^bits.
    let bits = field.degree().div_ceil(2) as u64 + 2;
    let ring = PolyRing::new(BigRing::new(Integer::ONE << (bits + SPARE_BITS)));
    let lift = Lift(QuotientRing::new(&ring, &ring.reduce(field.modulus()))?);
    let mut ratio =
        ring.add(&ring.one(), &ring.scaled(ring.reduce(&field.coordinates(&field.inverse(j)?)), &8.into()));
    for known in 4..bits + 3 {
        monitor.progress("counting points", known as usize, bits as usize + 3)?;
        ratio =
            lift.0.mul(&lift.halved(&ring.add(&ring.one(), &ratio)), &lift.inverse_root(&ratio, known + 2));
    }
    // (a + b)/2a = 1 - (1 - b/a)/2, and the norm of its inverse is the exponential of that trace.
    let root = lift.inverse_root(&ratio, bits + SPARE_BITS / 2);
    let exponent =
        lift.logarithm_trace(&lift.halved(&ring.sub(&ring.one(), &lift.0.mul(&root, &root))), bits)?;
    let (mut term, mut norm) = (Integer::ONE, Integer::ONE);
    for k in 1..bits {
        term = divided(ring.base(), &(term * &exponent), k)?;
        norm += &term;
    }
    Ok(norm.symmetric_modulo(&(Integer::ONE << bits)))
}
