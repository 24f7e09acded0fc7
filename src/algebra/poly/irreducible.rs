//! Frobenius's map modulo a polynomial, and the test of irreducibility that rests on it.

use super::binary::{BinaryModulus, BinaryPoly};
use super::steps;
use super::{Composer, Poly, PolyRing, QuotientRing};
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::monitor::caught;
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

/// Most polynomials have a small factor, so those up to this degree are looked for first.
const SMALL_FACTORS: usize = 12;

/// The map `a -> a^(q^k)` modulo a fixed polynomial, by whichever way is cheaper.
pub enum Frobenius<F: FiniteField> {
    Power(Integer),
    /// It fixes the coefficients, so `a` goes to `a(x^(q^k))`.
    Composition(Composer<F>),
}

impl<F: FiniteField> Frobenius<F> {
    /// For about `uses` uses, given the `image` of `x`.
    pub fn new(quotient: &QuotientRing<F>, k: usize, image: &Poly<F>, uses: usize) -> Self {
        let (size, degree) = (quotient.ring().base().size(), quotient.modulus().degree());
        // What a composition costs in modular products: its share of the table, and its own work.
        let products = (degree / uses.max(1)).isqrt().max(degree.isqrt().min(degree / 128 + 8));
        if k * size.bits() as usize <= products {
            Self::Power(size.pow(k as u64))
        } else {
            Self::Composition(Composer::new(quotient, image, uses))
        }
    }

    pub fn apply(&self, quotient: &QuotientRing<F>, a: &Poly<F>) -> Poly<F> {
        match self {
            Self::Power(exponent) => quotient.pow(a, exponent),
            Self::Composition(composer) => composer.apply(quotient, a),
        }
    }
}

impl<F: FiniteField> QuotientRing<F> {
    /// `x^q`
    pub fn frobenius_of_x(&self) -> Poly<F> {
        self.pow(&self.ring().x(), &self.ring().base().size())
    }

    /// `x^(q^k)` for `k >= 1`, from `x^q`, by doubling `k`.
    pub fn frobenius_power(&self, first: &Poly<F>, k: usize) -> Poly<F> {
        let step = Frobenius::new(self, 1, first, k.count_ones() as usize);
        (0..k.ilog2()).rev().fold(first.clone(), |image, bit| {
            let doubled = Frobenius::new(self, k >> (bit + 1), &image, 1).apply(self, &image);
            if k >> bit & 1 == 1 { step.apply(self, &doubled) } else { doubled }
        })
    }
}

impl<F: FiniteField> PolyRing<F> {
    /// Ben-Or's test, which looks for a factor of each degree in turn.
    fn is_irreducible_by_each_degree(&self, f: &Poly<F>, monitor: &Monitor) -> Result<bool> {
        let (quotient, q, mut image, mut gcd) =
            (QuotientRing::new(self, f)?, self.base.size(), self.x(), self.one());
        monitor.step(|| steps::irreducibility(self.variable(), &q, f.degree()));
        for k in 1..=f.degree() / 2 {
            monitor.check()?;
            image = quotient.pow(&image, &q);
            gcd = self.gcd(f, &self.sub(&image, &self.x()))?;
            monitor.step(|| steps::frobenius(self, &q, k, [&image, &gcd]));
            if gcd.degree() > 0 {
                break;
            }
        }
        monitor.step(|| steps::verdict(gcd.degree() == 0));
        Ok(gcd.degree() == 0)
    }

    /// Whether `f` is irreducible; constants are not. This is Rabin's test: `f` of degree `n` must divide
    /// `x^(q^n) - x`, and be coprime to `x^(q^(n/r)) - x` for each prime `r` of `n`.
    ///
    /// Cost: `n^2`, where n is the degree.
    pub fn is_irreducible(&self, f: &Poly<F>, monitor: &Monitor) -> Result<bool> {
        caught(Some(monitor), || {
            self.base.require_field()?;
            let degree = f.degree();
            if degree < 2 {
                return Ok(degree == 1);
            }
            if monitor.shows_steps() {
                return self.is_irreducible_by_each_degree(f, monitor);
            }
            if self.base.size() == 2 {
                return is_irreducible_binary(BinaryPoly::pack(self, f), monitor);
            }
            if self.valuation(f) > 0 {
                return Ok(false);
            }
            let quotient = QuotientRing::new(self, f)?;
            let has_factor = |image: &Poly<F>| Ok(self.gcd(f, &self.sub(image, &self.x()))?.degree() > 0);
            let first = quotient.frobenius_of_x();
            if has_factor(&first)? {
                return Ok(false);
            }
            let (step, mut image) = (Frobenius::new(&quotient, 1, &first, SMALL_FACTORS / 2), first.clone());
            for _ in 2..=SMALL_FACTORS.min(degree / 2) {
                monitor.check()?;
                image = step.apply(&quotient, &image);
                if has_factor(&image)? {
                    return Ok(false);
                }
            }
            if degree / 2 <= SMALL_FACTORS {
                return Ok(true);
            }
            if quotient.frobenius_power(&first, degree) != self.x() {
                return Ok(false);
            }
            for prime in prime_divisors(degree as u64) {
                if has_factor(&quotient.frobenius_power(&first, degree / prime as usize))? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }
}

/// The same test on packed bits, where the map is a squaring.
fn is_irreducible_binary(f: BinaryPoly, monitor: &Monitor) -> Result<bool> {
    let (degree, modulus, x) = (f.degree(), BinaryModulus::new(f), BinaryPoly::new(vec![2]));
    let (primes, mut image) = (prime_divisors(degree as u64), x.clone());
    for k in 1..=degree {
        monitor.check()?;
        image = modulus.mul(&image, &image);
        let tested =
            (k <= SMALL_FACTORS && k < degree) || primes.iter().any(|&prime| k * prime as usize == degree);
        if tested && modulus.get().gcd(&image.add(&x)).degree() > 0 {
            return Ok(false);
        }
    }
    Ok(image == x)
}
