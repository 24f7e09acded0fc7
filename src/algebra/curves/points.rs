//! The points above one abscissa, over a finite field: the roots of `y^2 + h y = f`.

use std::sync::OnceLock;

use super::law::Curve;
use crate::algebra::FiniteField;
use crate::algebra::modular::square_root::SquareRoots;
use crate::algebra::monitor::checkpoint;
use crate::algebra::random::Random;

/// Solves quadratic equations in one field.
pub(super) struct Quadratics<F: FiniteField> {
    field: F,
    roots: SquareRoots<F>,
    is_binary: bool,
    /// In characteristic 2, an element whose trace is 1; else the inverse of 2.
    constant: OnceLock<F::Elem>,
}

impl<F: FiniteField> Quadratics<F> {
    pub(super) fn new(field: &F) -> Self {
        let is_binary = field.characteristic() == 2;
        Self { field: field.clone(), roots: SquareRoots::new(field), is_binary, constant: OnceLock::new() }
    }

    fn constant(&self) -> &F::Elem {
        let (field, mut random) = (&self.field, Random::new(0));
        self.constant.get_or_init(|| {
            loop {
                if let Some(half) = field.try_inverse(&field.small(2)) {
                    return half;
                }
                let a = field.random(&mut random);
                if field.is_one(
                    &(1..field.degree()).fold(a.clone(), |sum, _| field.add(&field.mul(&sum, &sum), &a)),
                ) {
                    return a;
                }
            }
        })
    }

    /// A root of `z^2 + z = c` in characteristic 2. With `t` of trace 1 it is the sum of the `c^(2^i) t^(2^j)`
    /// for `i < j`, if there is any.
    fn artin_schreier(&self, c: &F::Elem) -> Option<F::Elem> {
        let (field, t) = (&self.field, self.constant());
        let (mut z, mut partial) = (field.zero(), t.clone());
        for _ in 1..field.degree() {
            checkpoint();
            let square = field.mul(&partial, &partial);
            (z, partial) = (field.add(&field.mul(&z, &z), &field.mul(&square, c)), field.add(&square, t));
        }
        (field.add(&field.mul(&z, &z), &z) == *c).then_some(z)
    }

    /// One point above `x`, if there is any; the only other is its opposite.
    pub(super) fn above(&self, curve: &Curve<F>, x: F::Elem) -> Option<[F::Elem; 2]> {
        let (field, [h, f]) = (&self.field, curve.fibre(&x));
        let y = if field.is_zero(&h) {
            self.roots.of(&f)?
        } else if self.is_binary {
            field.mul(&h, &self.artin_schreier(&field.try_divide(&f, &field.mul(&h, &h))?)?)
        } else {
            let half = field.mul(&h, self.constant());
            field.sub(&self.roots.of(&field.add(&f, &field.mul(&half, &half)))?, &half)
        };
        Some([x, y])
    }

    /// The quadratic twist, which has two points above each `x` where the curve has none, and the other way round.
    pub(super) fn twist(&self, curve: &Curve<F>) -> Curve<F> {
        let (field, [a1, a2, a3, a4, a6], t) = (&self.field, &curve.a, self.constant());
        let a = match self.is_binary {
            true => {
                let [a2, a6] = [[a2, a1], [a6, a3]].map(|[a, h]| curve.form(&[(1, &[a]), (1, &[t, h, h])]));
                [a1.clone(), a2, a3.clone(), a4.clone(), a6]
            }
            false => {
                return curve.twisted_by(&self.roots.non_square().expect("half the units are no squares")[0]);
            }
        };
        Curve { ring: field.clone(), a }
    }
}
