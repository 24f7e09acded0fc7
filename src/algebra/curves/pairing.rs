//! Weil's pairing, by Miller's algorithm.

use super::law::{Curve, Point};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Field, Integer};

impl<F: Field> Curve<F> {
    /// The numerator and the denominator of the value at `at` of the function with the divisor `n(P) - n(O)`.
    fn miller(&self, p: &[F::Elem; 2], [x, y]: &[F::Elem; 2], n: &Integer) -> [F::Elem; 2] {
        let (field, mut multiple) = (&self.ring, Some(p.clone()));
        let [mut above, mut below] = [field.one(), field.one()];
        for (i, is_doubling) in (0..n.bits() - 1).rev().flat_map(|i| [(i, true), (i, false)]) {
            checkpoint();
            if is_doubling {
                (above, below) = (field.mul(&above, &above), field.mul(&below, &below));
            } else if !n.bit(i) {
                continue;
            }
            let Some(first) = multiple.take() else {
                multiple = (!is_doubling).then(|| p.clone());
                continue;
            };
            // Each sum brings the line through its terms, over the vertical line through itself.
            let (second, run) = (if is_doubling { &first } else { p }, field.sub(x, &first[0]));
            let Some(slope) = self.line(&first, second).and_then(|[rise, run]| field.try_divide(&rise, &run))
            else {
                above = field.mul(&above, &run);
                continue;
            };
            let sum = self.along(&first, &second[0], &slope);
            above = field.mul(&above, &field.sub(&field.sub(y, &first[1]), &field.mul(&slope, &run)));
            below = field.mul(&below, &field.sub(x, &sum[0]));
            multiple = Some(sum);
        }
        [above, below]
    }

    /// The pairing of two points whose orders divide `n`: a root of unity, which is 1 if one of them is a
    /// multiple of the other. Only then can a line of Miller's pass through the other point.
    pub(super) fn weil_pairing(&self, p: &Point<F>, q: &Point<F>, n: &Integer) -> F::Elem {
        let (field, Some(p), Some(q)) = (&self.ring, p, q) else { return self.ring.one() };
        let ([a, b], [c, d]) = (self.miller(p, q, n), self.miller(q, p, n));
        match field.try_divide(&field.mul(&a, &d), &field.mul(&b, &c)) {
            Some(ratio) if !field.is_zero(&ratio) => {
                if n.is_odd() {
                    field.neg(&ratio)
                } else {
                    ratio
                }
            }
            _ => field.one(),
        }
    }
}
