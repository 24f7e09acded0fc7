//! Modular composition by Brent and Kung's method: a table of powers, a matrix product, Horner's rule.

use super::Poly;
use super::quotient::{Multiplier, QuotientRing};
use crate::algebra::Ring;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::monitor::checkpoint;

/// The most entries of a table, which bounds its memory; and the entries that stay in cache.
const TABLE_ENTRIES: usize = 1 << 22;
const CACHED_ENTRIES: usize = 1 << 15;

/// Substitutes one fixed polynomial into others, modulo a fixed one.
pub struct Composer<R: Ring> {
    /// The first `rows` powers, one to a row.
    table: Vec<R::Elem>,
    rows: usize,
    next_power: Multiplier<R>,
}

impl<R: Ring> Composer<R> {
    /// For about `uses` substitutions of the reduced polynomial `inner`.
    pub fn new(quotient: &QuotientRing<R>, inner: &Poly<R>, uses: usize) -> Self {
        let (ring, degree) = (quotient.ring(), quotient.modulus().degree());
        // A table of m rows costs m products, and each use degree/m. With fewer than 16 of those, the
        // matrix product would wait for memory, unless the table is small.
        let balanced = (degree * uses).isqrt().min(degree.div_ceil(16).max(CACHED_ENTRIES / degree.max(1)));
        let rows = balanced.min(TABLE_ENTRIES / degree.max(1)).max(1);
        let (step, mut power) = (quotient.multiplier(inner), quotient.reduce(ring.one()));
        let mut table = Vec::with_capacity(rows * degree);
        for _ in 0..rows {
            checkpoint();
            let next = quotient.mul_by(&power, &step);
            table.extend(ring.padded(std::mem::replace(&mut power, next), degree));
        }
        Self { table, rows, next_power: quotient.multiplier(&power) }
    }

    /// `outer(inner)`, in the quotient ring that this was made for.
    pub fn apply(&self, quotient: &QuotientRing<R>, outer: &Poly<R>) -> Poly<R> {
        let (ring, degree, pieces) =
            (quotient.ring(), quotient.modulus().degree(), outer.len().div_ceil(self.rows));
        let coefficients = ring.padded(outer.clone(), pieces * self.rows);
        let mut values = vec![ring.base.zero(); pieces * degree];
        ring.base.matrix_mul_add(
            ViewMut::new(&mut values, pieces, degree),
            View::new(&coefficients, pieces, self.rows),
            View::new(&self.table, self.rows, degree),
        );
        values.chunks_mut(degree.max(1)).rev().fold(Poly::zero(), |above, piece| {
            if !above.is_zero() {
                ring.base.add_slice(piece, &quotient.mul_by(&above, &self.next_power).0);
            }
            ring.trimmed(piece.to_vec())
        })
    }
}
