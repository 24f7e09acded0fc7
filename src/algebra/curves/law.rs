//! Weierstrass's equation, its invariants, and the law of chords and tangents, over any ring.

use crate::algebra::Ring;

/// `[x, y]`, or nothing for the point at infinity.
pub type Point<R> = Option<[<R as Ring>::Elem; 2]>;

/// An integer times some factors.
pub(super) type Term<'a, R> = (i64, &'a [&'a <R as Ring>::Elem]);

/// `y^2 + a1 x y + a3 y = x^3 + a2 x^2 + a4 x + a6`
#[derive(Clone, Debug, PartialEq)]
pub struct Curve<R: Ring> {
    pub ring: R,
    /// `[a1, a2, a3, a4, a6]`
    pub a: [R::Elem; 5],
}

impl<R: Ring> Curve<R> {
    /// Whether the equation is `y^2 = x^3 + a4 x + a6`.
    pub fn is_short(&self) -> bool {
        self.a[..3].iter().all(|a| self.ring.is_zero(a))
    }

    /// The sum of the products, each times its integer.
    #[inline(never)]
    pub(super) fn form(&self, terms: &[Term<R>]) -> R::Elem {
        let (ring, mut sum) = (&self.ring, self.ring.zero());
        for (times, factors) in terms {
            if factors.iter().any(|factor| ring.is_zero(factor)) {
                continue;
            }
            let mut product = ring.small(*times);
            for factor in *factors {
                product = ring.mul(&product, factor);
            }
            sum = ring.add(&sum, &product);
        }
        sum
    }

    /// `[b2, b4, b6, b8]`. With `w = 2y + a1 x + a3`, the equation is `w^2 = 4x^3 + b2 x^2 + 2 b4 x + b6`.
    pub(super) fn b(&self) -> [R::Elem; 4] {
        let [a1, a2, a3, a4, a6] = &self.a;
        let b2 = self.form(&[(1, &[a1, a1]), (4, &[a2])]);
        let b8 = self.form(&[(1, &[&b2, a6]), (-1, &[a1, a3, a4]), (1, &[a2, a3, a3]), (-1, &[a4, a4])]);
        [b2, self.form(&[(2, &[a4]), (1, &[a1, a3])]), self.form(&[(1, &[a3, a3]), (4, &[a6])]), b8]
    }

    /// `[c4, c6]`. Where 6 is a unit, the curve is isomorphic to `y^2 = x^3 - c4/48 x - c6/864`.
    pub(super) fn c(&self) -> [R::Elem; 2] {
        let [b2, b4, b6, _] = &self.b();
        [
            self.form(&[(1, &[b2, b2]), (-24, &[b4])]),
            self.form(&[(-1, &[b2, b2, b2]), (36, &[b2, b4]), (-216, &[b6])]),
        ]
    }

    pub fn discriminant(&self) -> R::Elem {
        let [b2, b4, b6, b8] = &self.b();
        self.form(&[(-1, &[b2, b2, b8]), (-8, &[b4, b4, b4]), (-27, &[b6, b6]), (9, &[b2, b4, b6])])
    }

    /// For a curve whose discriminant is a unit.
    pub fn j_invariant(&self) -> R::Elem {
        let ([c4, _], inverse) = (&self.c(), self.ring.try_inverse(&self.discriminant()));
        self.form(&[(1, &[c4, c4, c4, &inverse.expect("the curve is smooth")])])
    }

    /// The curve that is isomorphic to this one once `d` has a square root. 2 must be a unit.
    pub fn twisted_by(&self, d: &R::Elem) -> Self {
        let (ring, [b2, b4, b6, _]) = (&self.ring, &self.b());
        let half = &ring.try_inverse(&ring.small(2)).expect("2 is a unit");
        let terms: [&[_]; 3] = [&[half, half, d, b2], &[half, d, d, b4], &[half, half, d, d, d, b6]];
        let [a2, a4, a6] = terms.map(|term| self.form(&[(1, term)]));
        Self { ring: ring.clone(), a: [ring.zero(), a2, ring.zero(), a4, a6] }
    }

    /// `[h, f]` such that the equation is `y^2 + h y = f` above `x`.
    pub fn fibre(&self, x: &R::Elem) -> [R::Elem; 2] {
        let (ring, [a1, a2, a3, a4, a6]) = (&self.ring, &self.a);
        let horner = |sum: R::Elem, a| ring.add(&ring.mul(&sum, x), a);
        [horner(a1.clone(), a3), horner(horner(ring.add(x, a2), a4), a6)]
    }

    pub fn contains(&self, [x, y]: &[R::Elem; 2]) -> bool {
        let [h, f] = self.fibre(x);
        self.ring.mul(&self.ring.add(y, &h), y) == f
    }

    /// `y + a1 x + a3`, which is minus the `y` of the opposite point.
    #[inline]
    fn mirrored(&self, x: &R::Elem, y: R::Elem) -> R::Elem {
        let (ring, [a1, _, a3, ..]) = (&self.ring, &self.a);
        if ring.is_zero(a1) && ring.is_zero(a3) { y } else { ring.add(&ring.add(&y, &ring.mul(a1, x)), a3) }
    }

    pub fn opposite(&self, point: &Point<R>) -> Point<R> {
        point.as_ref().map(|[x, y]| [x.clone(), self.ring.neg(&self.mirrored(x, y.clone()))])
    }

    /// The rise and the run of the chord or tangent through two points; nothing if it is vertical.
    #[inline]
    pub(super) fn line(&self, [x1, y1]: &[R::Elem; 2], [x2, y2]: &[R::Elem; 2]) -> Option<[R::Elem; 2]> {
        let ring = &self.ring;
        if x1 != x2 {
            return Some([ring.sub(y2, y1), ring.sub(x2, x1)]);
        }
        // The equation makes (y1 - y2) times this run zero, so the points are equal wherever it is a unit.
        let (run, [a1, a2, _, a4, _]) = (self.mirrored(x1, ring.add(y1, y2)), &self.a);
        (!ring.is_zero(&run))
            .then(|| [self.form(&[(3, &[x1, x1]), (2, &[a2, x1]), (1, &[a4]), (-1, &[a1, y1])]), run])
    }

    /// The sum of a point and another at `x2`, given the slope of their line.
    #[inline]
    pub(super) fn along(&self, [x1, y1]: &[R::Elem; 2], x2: &R::Elem, slope: &R::Elem) -> [R::Elem; 2] {
        let (ring, [a1, a2, ..]) = (&self.ring, &self.a);
        let x = ring.sub(&ring.mul(slope, &ring.add(slope, a1)), &ring.add(&ring.add(x1, x2), a2));
        let y = ring.neg(&self.mirrored(&x, ring.add(y1, &ring.mul(slope, &ring.sub(&x, x1)))));
        [x, y]
    }

    /// The sum; or the denominator that is neither zero nor a unit, which a field never has.
    pub(super) fn try_add(&self, p: &Point<R>, q: &Point<R>) -> Result<Point<R>, R::Elem> {
        let (Some(first), Some(second)) = (p, q) else { return Ok(p.clone().or_else(|| q.clone())) };
        let Some([rise, run]) = self.line(first, second) else { return Ok(None) };
        let slope = self.ring.mul(&rise, &self.ring.try_inverse(&run).ok_or(run)?);
        Ok(Some(self.along(first, &second[0], &slope)))
    }
}
