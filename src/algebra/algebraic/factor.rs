//! Factoring over a number field: square-free parts, then a prime ideal or Trager's norm.

use super::field::{MAX_DEGREE, NumberField};
use super::lattice;
use crate::algebra::factor::Factorization;
use crate::algebra::factor::integer::{IntegerMethod, factor};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Result, Ring};

type FieldPoly = Poly<NumberField>;

/// The largest degree of a norm that is factored.
const MAX_NORM_DEGREE: usize = 16 * MAX_DEGREE;

impl NumberField {
    /// `f(x + shift * a)`, for the generator `a`.
    fn translated(&self, f: &FieldPoly, shift: i64) -> FieldPoly {
        let (mut f, step) = (f.coefficients().to_vec(), self.mul(&self.root(), &self.small(shift)));
        for start in (1..f.len()).rev().filter(|_| shift != 0) {
            (start..f.len()).for_each(|j| f[j - 1] = self.add(&f[j - 1], &self.mul(&f[j], &step)));
        }
        self.poly(f)
    }

    /// The first `k` of 0, 1, -1, 2, ... for which the norm of `f(x - k a)` is square-free, and that norm. Its
    /// roots are the conjugates of the `b + k a`, for the roots `b` of `f`, which must be square-free.
    pub(super) fn square_free_norm(&self, f: &FieldPoly, monitor: &Monitor) -> Result<(i64, Poly<Integers>)> {
        let integers = PolyRing::new(Integers);
        let mut shift =
            i64::from(self.degree() > 1 && f.coefficients().iter().all(|c| c.numer().degree() == 0));
        loop {
            let norm = self.norm(&self.translated(f, -shift), monitor)?;
            if integers.integer_gcd(&norm, &integers.derivative(&norm), monitor)?.degree() == 0 {
                return Ok((shift, norm));
            }
            shift = i64::from(shift <= 0) - shift;
        }
    }

    fn embedded(&self, f: &Poly<Integers>) -> FieldPoly {
        self.poly(f.coefficients().iter().map(|c| self.integer(c)).collect())
    }

    /// Trager's algorithm, for a monic square-free `f`: each factor of a square-free norm is the norm of one of its
    /// factors.
    pub(super) fn split_by_norm(&self, f: &FieldPoly, monitor: &Monitor) -> Result<Vec<FieldPoly>> {
        let degree = f.degree() * self.degree();
        if degree > MAX_NORM_DEGREE {
            return Err(Error::unsupported(format!(
                "factoring this takes a norm of degree {degree}, over the limit of {MAX_NORM_DEGREE}"
            )));
        }
        let (shift, norm) = self.square_free_norm(f, monitor)?;
        let mut parts = factor(&PolyRing::new(Integers), &norm, IntegerMethod::Fastest, monitor)?.factors;
        parts.pop();
        let (mut rest, mut found) = (self.translated(f, -shift), Vec::new());
        for (part, _) in parts {
            let factor = self.gcd(&self.embedded(&part), &rest)?;
            rest = self.divided(&rest, &factor)?;
            found.push(factor);
        }
        Ok(found.iter().chain([&rest]).map(|factor| self.translated(factor, shift)).collect())
    }

    fn divided(&self, f: &FieldPoly, gcd: &FieldPoly) -> Result<FieldPoly> {
        self.exact_quotient(f, gcd).ok_or_else(|| Error::invalid("a gcd failed to divide"))
    }

    /// The irreducible factors of a monic square-free `f`.
    fn split(&self, f: FieldPoly, monitor: &Monitor) -> Result<Vec<FieldPoly>> {
        if f.degree() == 1 {
            return Ok(vec![f]);
        }
        lattice::split(self, &f, monitor)?.map_or_else(|| self.split_by_norm(&f, monitor), Ok)
    }

    /// The leading coefficient, and the monic coprime square-free parts with their multiplicities, by Yun's
    /// algorithm.
    pub fn square_free(&self, f: &FieldPoly) -> Result<Factorization<Self>> {
        let ring = PolyRing::new(self.clone());
        let (mut rest, mut factors) = (ring.monic(f.clone())?, Vec::new());
        let mut slope = ring.derivative(&rest);
        for multiplicity in (0..).take(f.len()) {
            let part = self.gcd(&rest, &slope)?;
            if part.degree() > 0 {
                (rest, slope) = (self.divided(&rest, &part)?, self.divided(&slope, &part)?);
                factors.extend((multiplicity > 0).then_some((part, multiplicity)));
            }
            if rest.degree() == 0 {
                break;
            }
            slope = ring.sub(&slope, &ring.derivative(&rest));
        }
        Ok(Factorization { unit: ring.leading(f), factors })
    }

    /// The leading coefficient, and the monic irreducible factors: by degree, then by their coordinates from the
    /// leading coefficient down.
    ///
    /// Cost: `n^3`, where n is the degree, over one field.
    pub fn factor(&self, f: &FieldPoly, monitor: &Monitor) -> Result<Factorization<Self>> {
        let (ring, monitor, mut factors) = (PolyRing::new(self.clone()), &monitor.quiet(), Vec::new());
        let rational: Option<Vec<_>> = f.coefficients().iter().map(|c| c.to_rational()).collect();
        let Some(rational) = rational else {
            for (part, multiplicity) in self.square_free(f)?.factors {
                factors.extend(self.split(part, monitor)?.into_iter().map(|factor| (factor, multiplicity)));
            }
            return Ok(self.sorted(f, factors));
        };
        let integers = PolyRing::new(Integers);
        let cleared = integers.poly(Rational::common_denominator(&rational).0);
        for (part, multiplicity) in factor(&integers, &cleared, IntegerMethod::Fastest, monitor)?.factors {
            let part = ring.monic(self.embedded(&part))?;
            // A root's degree over the field is a multiple of what its degree over Q does not share with the field's.
            let coprime = Integer::from(part.degree()).gcd(&self.degree().into()).is_one();
            let pieces = if coprime { vec![part] } else { self.split(part, monitor)? };
            factors.extend(pieces.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(self.sorted(f, factors))
    }

    fn sorted(&self, f: &FieldPoly, mut factors: Vec<(FieldPoly, usize)>) -> Factorization<Self> {
        factors.sort_by_key(|(g, _)| {
            (g.degree(), g.coefficients().iter().rev().map(|c| c.coordinates()).collect::<Vec<_>>())
        });
        Factorization { unit: f.leading().cloned().unwrap_or_else(|| self.zero()), factors }
    }
}
