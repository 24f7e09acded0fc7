//! The ring of the coordinates of a general point of a given order, and Frobenius's map on that point.

use crate::algebra::kernel::word::Modulus;
use std::fmt;

use crate::algebra::curves::law::{Curve, Point};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Composer, Poly, PolyRing, QuotientRing};
use crate::algebra::ring::power;
use crate::algebra::{FiniteField, Integer, Result, Ring};

/// `F[x, y]` modulo the curve's `y^2 + h y = f` and a polynomial in `x`. An element `[u, v]` is `u + v y`.
#[derive(Clone)]
struct Torsion<'a, F: FiniteField> {
    quotient: &'a QuotientRing<F>,
    h: Poly<F>,
    f: Poly<F>,
}

impl<F: FiniteField> fmt::Debug for Torsion<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("torsion")
    }
}

impl<F: FiniteField> PartialEq for Torsion<'_, F> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.quotient, other.quotient)
    }
}

impl<F: FiniteField> Torsion<'_, F> {
    fn polys(&self) -> &PolyRing<F> {
        self.quotient.ring()
    }

    /// `[c, n]` with `c a = n` and `n` free of `y`.
    fn rationalised(&self, a: &[Poly<F>; 2]) -> ([Poly<F>; 2], Poly<F>) {
        let (ring, [u, v]) = (self.polys(), a);
        let mut factor = [ring.sub(u, &self.quotient.mul(v, &self.h)), ring.neg(v)];
        if v.is_zero() {
            factor = self.one();
        } else if factor[0].is_zero() {
            factor[1] = ring.one();
        }
        let [norm, _] = self.mul(a, &factor);
        (factor, norm)
    }
}

impl<F: FiniteField> Ring for Torsion<'_, F> {
    type Elem = [Poly<F>; 2];

    fn zero(&self) -> Self::Elem {
        Default::default()
    }

    fn one(&self) -> Self::Elem {
        [self.polys().one(), Poly::zero()]
    }

    fn is_zero(&self, [u, v]: &Self::Elem) -> bool {
        u.is_zero() && v.is_zero()
    }

    fn integer(&self, n: &Integer) -> Self::Elem {
        [self.polys().integer(n), Poly::zero()]
    }

    #[inline(never)]
    fn add(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Self::Elem {
        [self.polys().add(a, c), self.polys().add(b, d)]
    }

    #[inline(never)]
    fn sub(&self, [a, b]: &Self::Elem, [c, d]: &Self::Elem) -> Self::Elem {
        [self.polys().sub(a, c), self.polys().sub(b, d)]
    }

    /// In odd characteristic `h` is zero and so is one half of each operand, which leaves one long product.
    #[inline(never)]
    fn mul(&self, first: &Self::Elem, second: &Self::Elem) -> Self::Elem {
        let (ring, quotient, [a, b], [c, d]) = (self.polys(), self.quotient, first, second);
        let (top, cross) = (quotient.mul(b, d), quotient.mul(a, d));
        let cross =
            ring.add(&cross, &if std::ptr::eq(first, second) { cross.clone() } else { quotient.mul(b, c) });
        [
            ring.add(&quotient.mul(a, c), &quotient.mul(&top, &self.f)),
            ring.sub(&cross, &quotient.mul(&top, &self.h)),
        ]
    }

    fn try_inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let (factor, norm) = self.rationalised(a);
        let inverse = self.polys().inverse_mod(&norm, self.quotient.modulus()).ok()?;
        Some(self.mul(&factor, &[inverse, Poly::zero()]))
    }

    fn characteristic(&self) -> Integer {
        self.polys().characteristic()
    }

    fn show(&self, [u, v]: &Self::Elem) -> String {
        format!("{}+({})*y", self.polys().show(u), self.polys().show(v))
    }
}

/// The trace modulo an odd `prime` other than the characteristic, given a polynomial whose roots are the
/// abscissas of some points of that order: Frobenius's map `F` has `F^2 P + q P = t F P` on each of them.
/// On the kernel of an isogeny it is a product by some `e`, and then `t = e + q/e`.
pub(super) fn trace_modulo<F: FiniteField>(
    curve: &Curve<F>,
    prime: u64,
    mut modulus: Poly<F>,
    is_kernel: bool,
) -> Result<u64> {
    let (ring, q, [a1, a2, a3, a4, a6]) =
        (PolyRing::new(curve.ring.clone()), curve.ring.size(), curve.a.clone());
    let (h, f) = (ring.poly(vec![a3, a1]), ring.poly(vec![a6, a4, a2, curve.ring.one()]));
    let mut images = None;
    loop {
        let quotient = QuotientRing::new(&ring, &modulus)?;
        let torsion = Torsion { quotient: &quotient, h: h.clone(), f: f.clone() };
        let generic = [[ring.x(), Poly::zero()], [Poly::zero(), ring.one()]];
        let points: &[_; 3] = images.get_or_insert_with(|| {
            let (x, y) = (
                quotient.frobenius_of_x(),
                power(&generic[1], &q, || torsion.one(), |a, b| torsion.mul(a, b)),
            );
            if is_kernel {
                return [generic.clone(), generic, [[x, Poly::zero()], y]];
            }
            let composer = Composer::new(&quotient, &x, 3);
            let [xx, u, v] = [&x, &y[0], &y[1]].map(|part| [composer.apply(&quotient, part), Poly::zero()]);
            let yy = torsion.add(&u, &torsion.mul(&v, &y));
            [generic, [[x, Poly::zero()], y], [xx, yy]]
        });
        let points = points.clone().map(|point| Some(point.map(|c| c.map(|part| quotient.reduce(part)))));
        let lifted = Curve { ring: torsion, a: curve.a.clone().map(|a| [ring.constant(a), Poly::zero()]) };
        let word = Modulus::new(prime);
        match search(&lifted, points, if is_kernel { 0 } else { q.reduce_by(&word) }, prime) {
            Ok(e) if is_kernel => {
                return Ok(word.add(
                    e,
                    word.mul(q.reduce_by(&word), word.inverse(e).expect("Frobenius's map is one to one")),
                ));
            }
            Ok(trace) => return Ok(trace),
            // The denominator vanishes at some of the points, and any of them will do.
            Err(run) => {
                let shared = ring.gcd(&lifted.ring.rationalised(&run).1, &modulus)?;
                let rest = ring.quo(&modulus, &shared)?;
                assert!(rest.degree() > 0, "a denominator that vanishes at every point is zero");
                modulus = if shared.degree() <= rest.degree() { shared } else { rest };
            }
        }
    }
}

/// The `t` with `twice + q point = t once`, as `i m ± j` by baby and giant steps.
fn search<R: Ring>(
    curve: &Curve<R>,
    [point, once, twice]: [Point<R>; 3],
    q: u64,
    prime: u64,
) -> std::result::Result<u64, R::Elem> {
    let add = |a: &Point<R>, b: &Point<R>| curve.try_add(a, b).inspect(|_| checkpoint());
    let (point, q) = if q > prime / 2 { (curve.opposite(&point), prime - q) } else { (point, q) };
    let mut target = None;
    for i in (0..u64::BITS - q.leading_zeros()).rev() {
        target = add(&target, &target)?;
        if q >> i & 1 == 1 {
            target = add(&target, &point)?;
        }
    }
    target = add(&target, &twice)?;
    let (reach, mut babies) = ((prime / 2).isqrt(), vec![None]);
    for j in 0..reach as usize {
        babies.push(add(&babies[j], &once)?);
    }
    let stride = curve.opposite(&add(&babies[reach as usize], &babies[reach as usize])?);
    for middle in (0..prime + reach).step_by(2 * reach as usize) {
        let opposite = curve.opposite(&target);
        if let Some((j, baby)) = (0..).zip(&babies).find(|(_, baby)| **baby == target || **baby == opposite) {
            return Ok((middle + if *baby == target { j } else { prime - j }) % prime);
        }
        target = add(&target, &stride)?;
    }
    unreachable!("Frobenius's map meets its equation")
}
