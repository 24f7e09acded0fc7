//! Division polynomials, whose roots are the abscissas of the points of an order.

use crate::algebra::limits::Limit;
use std::collections::BTreeMap;

use crate::algebra::curves::law::{Curve, Term};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Field, Ring};

/// The `psi(n)` for an odd `n`, and the `psi(n)/psi(2)` for an even one: polynomials in `x` alone.
pub(super) struct DivisionPolynomials<F: Field> {
    ring: PolyRing<F>,
    /// `psi(2)^2 = 4x^3 + b2 x^2 + 2 b4 x + b6`
    pub(super) cubic: Poly<F>,
    known: BTreeMap<u64, Poly<F>>,
}

impl<F: Field> DivisionPolynomials<F> {
    pub(super) fn new(curve: &Curve<F>) -> Self {
        let (ring, [b2, b4, b6, b8]) = (PolyRing::new(curve.ring.clone()), &curve.b());
        let poly = |terms: &[&[Term<F>]]| ring.poly(terms.iter().map(|form| curve.form(form)).collect());
        let third = poly(&[&[(1, &[b8])], &[(3, &[b6])], &[(3, &[b4])], &[(1, &[b2])], &[(3, &[])]]);
        let fourth = poly(&[
            &[(1, &[b4, b8]), (-1, &[b6, b6])],
            &[(1, &[b2, b8]), (-1, &[b4, b6])],
            &[(10, &[b8])],
            &[(10, &[b6])],
            &[(5, &[b4])],
            &[(1, &[b2])],
            &[(2, &[])],
        ]);
        let cubic = poly(&[&[(1, &[b6])], &[(2, &[b4])], &[(1, &[b2])], &[(4, &[])]]);
        let mut known = BTreeMap::new();
        for (n, polynomial) in (1..).zip([ring.one(), ring.one(), third, fourth]) {
            known.insert(n, polynomial);
        }
        Self { known, ring, cubic }
    }

    /// For `n >= 1`, by the formulas that double the index.
    pub(super) fn get(&mut self, n: u64) -> Poly<F> {
        if let Some(known) = self.known.get(&n) {
            return known.clone();
        }
        let (m, ring) = (n / 2, self.ring.clone());
        let indices = match n % 2 {
            0 => [[m, m + 2, m - 1, m - 1], [m, m - 2, m + 1, m + 1]],
            _ => [[m + 2, m, m, m], [m - 1, m + 1, m + 1, m + 1]],
        };
        let [first, second] = indices.map(|indices| {
            let product = ring.product(&indices.map(|i| self.get(i)));
            let has_four_halves = indices.iter().all(|i| i % 2 == 0);
            if has_four_halves { ring.mul(&product, &ring.mul(&self.cubic, &self.cubic)) } else { product }
        });
        self.known.entry(n).or_insert_with(|| ring.sub(&first, &second)).clone()
    }
}

impl<F: Field> Curve<F> {
    /// The polynomial whose roots are the abscissas of the points other than `O` that `n` kills: `psi(n)` for an odd
    /// `n`, and `psi(n) psi(2)` for an even one.
    ///
    /// Cost: `n^2`, over one finite field.
    pub fn division_polynomial(&self, n: i64) -> crate::algebra::Result<Poly<F>> {
        let (size, ring) = (n.unsigned_abs(), PolyRing::new(self.ring.clone()));
        let degree = u128::from(size).pow(2) / 2;
        Limit::Degree.check(degree)?;
        if self.ring.characteristic().is_zero() {
            Limit::Bits.check(degree * degree)?;
        }
        let mut all = DivisionPolynomials::new(self);
        let f = match size {
            0 => Poly::zero(),
            _ if size % 2 == 0 => ring.mul(&all.get(size), &all.cubic),
            _ => all.get(size),
        };
        Ok(if n < 0 { ring.neg(&f) } else { f })
    }
}
