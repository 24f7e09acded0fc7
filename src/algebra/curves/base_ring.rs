//! The rings that a user's curve may lie over.

use super::jacobian;
use super::law::{Curve, Point};
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::primes::group::show_element;
use crate::algebra::{Field, FiniteField, Integer, Result, Ring};

/// With a shorter multiplier, the inverses cost less than the change to Jacobian coordinates.
const JACOBIAN_FROM_BITS: u64 = 4;

/// A ring that a curve may lie over: Q, Z/n or GF(q). Implementing it elsewhere is not supported.
pub trait CurveRing: Field + 'static {
    /// The element as steps write it.
    #[doc(hidden)]
    fn write(&self, a: &Self::Elem) -> String;

    /// The gcd of the element and a modulus.
    #[doc(hidden)]
    fn shared_factor(&self, _a: &Self::Elem) -> Integer {
        Integer::ONE
    }

    /// `k` times the point, for `k > 0`, if this ring knows a better way than chords and tangents.
    #[doc(hidden)]
    fn shortcut(_curve: &Curve<Self>, _point: &[Self::Elem; 2], _k: &Integer) -> Result<Option<Point<Self>>> {
        Ok(None)
    }
}

impl CurveRing for GaloisField {
    fn shortcut(curve: &Curve<Self>, point: &[Self::Elem; 2], k: &Integer) -> Result<Option<Point<Self>>> {
        // With tables, an inverse costs no more than a product.
        let pays = k.bits() >= JACOBIAN_FROM_BITS && curve.ring.prefers_dots();
        let before = pays.then(|| curve.chain_end(point, &(k - 1))).flatten();
        Ok(before.and_then(|before| curve.try_add(&Some(before), &Some(point.clone())).ok()))
    }

    fn write(&self, a: &Self::Elem) -> String {
        show_element(self, a)
    }
}

macro_rules! residues {
    ($($ring:ty),*) => {$(
        impl CurveRing for $ring {
            fn write(&self, a: &Self::Elem) -> String {
                show_element(self, a)
            }

            fn shared_factor(&self, a: &Self::Elem) -> Integer {
                self.index(a).gcd(&self.characteristic())
            }

            fn shortcut(curve: &Curve<Self>, point: &[Self::Elem; 2], k: &Integer) -> Result<Option<Point<Self>>> {
                Ok(by_jacobian(curve, point, k))
            }
        }
    )*};
}

residues!(WordRing, BigRing);

/// Modulo a composite the plain law is kept, so that it fails where a student's would.
fn by_jacobian<F: FiniteField>(curve: &Curve<F>, point: &[F::Elem; 2], k: &Integer) -> Option<Point<F>> {
    let (field, p) = (&curve.ring, curve.ring.characteristic());
    if k.bits() < JACOBIAN_FROM_BITS || p < 5 || field.require_field().is_err() {
        return None;
    }
    // The short form has the coordinates x + b2/12 and y + (a1 x + a3)/2.
    let (mut a, mut shift, mut half) = (curve.a[3].clone(), field.zero(), field.zero());
    if !curve.is_short() {
        let part = field.try_inverse(&field.small(48))?;
        a = curve.form(&[(-1, &[&curve.c()[0], &part])]);
        (shift, half) = (curve.form(&[(4, &[&curve.b()[0], &part])]), curve.form(&[(24, &[&part])]));
    }
    let lift = |x: &F::Elem| field.mul(&curve.fibre(x)[0], &half);
    let short = [field.add(&point[0], &shift), field.add(&point[1], &lift(&point[0]))];
    // The last sum is left to the plain law, since it is often the point at infinity.
    let [x, y] = jacobian::multiple(&p, &field.index(&a), &short.map(|c| field.index(&c)), &(k - 1))?;
    let x = field.sub(&field.element(&x), &shift);
    let y = field.sub(&field.element(&y), &lift(&x));
    curve.try_add(&Some([x, y]), &Some(point.clone())).ok()
}
