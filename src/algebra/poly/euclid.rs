//! What Euclid's algorithm gives over a field: gcds, cofactors, inverses and resultants.
//!
//! Modulo a composite these fail when they meet a leading coefficient that is not a unit.

use super::half_gcd::Remainders;
use super::steps;
use super::{Poly, PolyRing};
use crate::algebra::monitor::caught;
use crate::algebra::{Error, Field, Monitor, Result, Ring};

impl<F: Field> PolyRing<F> {
    /// The monic greatest common divisor; zero for two zeros.
    ///
    /// Cost: `n`, for n terms over a finite field.
    pub fn gcd(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        caught(None, || {
            if let Some(gcd) = self.base.poly_gcd(&a.0, &b.0) {
                return self.monic(self.trimmed(gcd?));
            }
            let mut pair = [a.clone(), b.clone()];
            Remainders::new(self).reduce(&mut pair, 0, 0, false)?;
            let [gcd, _] = pair;
            self.monic(gcd)
        })
    }

    /// `[u, v, g]` with `u a + v b = g`, the monic gcd, and cofactors of least degree.
    ///
    /// Cost: `n`, for n terms over a finite field.
    pub fn extended_gcd(&self, a: &Poly<F>, b: &Poly<F>) -> Result<[Poly<F>; 3]> {
        caught(None, || {
            if let Some(row) = self.base.poly_cofactors(&a.0, &b.0) {
                let [u, v, gcd] = row?;
                return Ok([self.trimmed(u), self.trimmed(v), self.trimmed(gcd)]);
            }
            if self.characteristic().is_zero() {
                return self.row_by_row(a, b, &Monitor::ambient());
            }
            let (mut pair, mut remainders) = ([a.clone(), b.clone()], Remainders::new(self));
            let all_steps = remainders.reduce(&mut pair, 0, 0, true)?;
            let ([u, v], [gcd, _]) = (remainders.first_row(all_steps), pair);
            self.normalized([u, v, gcd])
        })
    }

    fn normalized(&self, row: [Poly<F>; 3]) -> Result<[Poly<F>; 3]> {
        let scale = row[2].leading().map_or(Ok(self.base.zero()), |leading| self.base.inverse(leading))?;
        Ok(row.map(|f| self.scaled(f, &scale)))
    }

    /// As [`PolyRing::extended_gcd`]; row by row when the monitor shows steps.
    pub(crate) fn extended_gcd_shown(
        &self,
        a: &Poly<F>,
        b: &Poly<F>,
        monitor: &Monitor,
    ) -> Result<[Poly<F>; 3]> {
        if monitor.shows_steps() { self.row_by_row(a, b, monitor) } else { self.extended_gcd(a, b) }
    }

    /// Without steps each remainder is kept monic, which holds the size of fractions down.
    fn row_by_row(&self, a: &Poly<F>, b: &Poly<F>, monitor: &Monitor) -> Result<[Poly<F>; 3]> {
        let (mut upper, mut lower) =
            ([self.one(), Poly::zero(), a.clone()], [Poly::zero(), self.one(), b.clone()]);
        monitor.step(|| steps::first_rows(self, &upper, &lower));
        while !lower[2].is_zero() {
            monitor.check()?;
            let (quotient, rest) = self.div_rem(&upper[2], &lower[2])?;
            let [u, v] = [0, 1].map(|j| self.sub(&upper[j], &self.mul(&quotient, &lower[j])));
            let next = if monitor.shows_steps() { [u, v, rest] } else { self.normalized([u, v, rest])? };
            monitor.step(|| steps::next_row(self, &next, &quotient));
            upper = std::mem::replace(&mut lower, next);
        }
        if upper[2].leading().is_some_and(|leading| !self.base.is_one(leading)) {
            monitor.step(|| steps::made_monic(self, &upper[2]));
        }
        self.normalized(upper)
    }

    /// The inverse of `a` modulo `modulus`.
    pub fn inverse_mod(&self, a: &Poly<F>, modulus: &Poly<F>) -> Result<Poly<F>> {
        caught(None, || {
            let [u, _, gcd] = self.extended_gcd(&self.rem(a, modulus)?, modulus)?;
            match gcd.degree() {
                0 => Ok(u),
                _ => Err(Error::NotInvertible(format!("{} modulo {}", self.show(a), self.show(modulus)))),
            }
        })
    }

    /// The determinant of Sylvester's matrix; zero if either is zero.
    ///
    /// Rests on `res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) res(b, r)`, with `r = a mod b`.
    ///
    /// Cost: `n`, for n terms over a finite field.
    pub fn resultant(&self, a: &Poly<F>, b: &Poly<F>) -> Result<F::Elem> {
        caught(None, || {
            if let Some(resultant) = self.base.poly_resultant(&a.0, &b.0) {
                return resultant;
            }
            let (base, mut remainders) = (&self.base, Remainders::new(self));
            remainders.reduce(&mut [a.clone(), b.clone()], 0, 0, false)?;
            let divisors = remainders.divisors;
            if a.is_zero() || divisors.last().is_none_or(|(degree, _)| *degree > 0) {
                return Ok(base.zero());
            }
            let (mut result, mut above) = (base.one(), a.degree());
            for (i, (degree, leading)) in divisors.iter().enumerate() {
                let exponent = above - divisors.get(i + 1).map_or(0, |(below, _)| *below);
                let factor = if exponent == 2 {
                    base.mul(leading, leading)
                } else {
                    base.pow(leading, &exponent.into())
                };
                result = base.mul(&result, &if above & degree & 1 == 1 { base.neg(&factor) } else { factor });
                above = *degree;
            }
            Ok(result)
        })
    }
}
