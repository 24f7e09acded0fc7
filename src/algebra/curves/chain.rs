//! Doubling and adding on `y^2 = x^3 + a x + b` over any odd field, in Jacobian coordinates: no inverse on the way.
//!
//! A sum of equal or opposite points makes Z vanish, and Z is a factor of every later one. So if the last Z is not
//! zero, every step was right.

use super::law::Curve;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Field, Integer};

/// The point `(X/Z^2, Y/Z^3)`, and the slope `rise/Z` of the line that led to it.
pub(super) struct Link<F: Field> {
    pub x: F::Elem,
    pub y: F::Elem,
    pub z: F::Elem,
    /// `Z^2`
    pub square: F::Elem,
    pub rise: F::Elem,
}

impl<F: Field> Curve<F> {
    fn doubled(&self, Link { x, y, z, square, .. }: &Link<F>) -> Link<F> {
        let (field, a) = (&self.ring, &self.a[3]);
        let twice = |u: &F::Elem| field.add(u, u);
        let (xx, w) = (field.mul(x, x), twice(y));
        let mut rise = field.add(&twice(&xx), &xx);
        if !field.is_zero(a) {
            rise = field.add(&rise, &field.mul(a, &field.mul(square, square)));
        }
        let yy = field.mul(&w, y);
        let (s, z) = (twice(&field.mul(x, &yy)), field.mul(&w, z));
        let x = field.sub(&field.mul(&rise, &rise), &twice(&s));
        let y = field.sub(&field.mul(&rise, &field.sub(&s, &x)), &twice(&field.mul(&yy, &yy)));
        Link { x, y, square: field.mul(&z, &z), z, rise }
    }

    fn added(&self, Link { x, y, z, square, .. }: &Link<F>, [x2, y2]: &[F::Elem; 2]) -> Link<F> {
        let field = &self.ring;
        let run = field.sub(&field.mul(x2, square), x);
        let rise = field.sub(&field.mul(y2, &field.mul(square, z)), y);
        let run_squared = field.mul(&run, &run);
        let (s, cube, z) = (field.mul(x, &run_squared), field.mul(&run_squared, &run), field.mul(z, &run));
        let x = field.sub(&field.sub(&field.mul(&rise, &rise), &cube), &field.add(&s, &s));
        let y = field.sub(&field.mul(&rise, &field.sub(&s, &x)), &field.mul(y, &cube));
        Link { x, y, square: field.mul(&z, &z), z, rise }
    }

    /// `k` times the point, for `k > 0`. `visit` sees each sum, and whether it was a doubling. Nothing if the curve
    /// has the long form, or a step met a case that the formulas do not cover.
    pub(super) fn chain(
        &self,
        point: &[F::Elem; 2],
        k: &Integer,
        visit: &mut dyn FnMut(&Link<F>, bool),
    ) -> Option<Link<F>> {
        let (field, [x, y]) = (&self.ring, self.is_short().then(|| point.clone())?);
        let mut link = Link { x, y, z: field.one(), square: field.one(), rise: field.zero() };
        for i in (0..k.bits() - 1).rev() {
            checkpoint();
            link = self.doubled(&link);
            visit(&link, true);
            if k.bit(i) {
                link = self.added(&link, point);
                visit(&link, false);
            }
        }
        (!field.is_zero(&link.z)).then_some(link)
    }

    /// The same in affine coordinates.
    pub(super) fn chain_end(&self, point: &[F::Elem; 2], k: &Integer) -> Option<[F::Elem; 2]> {
        let (field, end) = (&self.ring, self.chain(point, k, &mut |_, _| {})?);
        let inverse = field.try_inverse(&end.z)?;
        let square = field.mul(&inverse, &inverse);
        Some([field.mul(&end.x, &square), field.mul(&end.y, &field.mul(&square, &inverse))])
    }
}
