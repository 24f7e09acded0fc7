//! Polynomial and cyclic codes, and the classic families.

use super::{Alphabet, Code, Form};
use crate::algebra::Monitor;
use crate::algebra::factor::finite::roots;
use crate::algebra::kernel::word;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{Matrix, Reduced};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{Error, Integer, Result, Ring};

/// Factors of x^23-1 modulo 2 and of x^11-1 modulo 3, from the constant term up.
const BINARY_GOLAY: [i64; 12] = [1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1];
const TERNARY_GOLAY: [i64; 6] = [2, 0, 1, 2, 1, 1];

impl<F: Alphabet> Code<F> {
    /// The multiples of `generator` of degree below `length`.
    pub fn polynomial(field: &F, length: usize, generator: Poly<F>) -> Result<Self> {
        field.require_field()?;
        // Of those of degree n, only x^n - 1 is the usual generator of a code: that with no word but zero.
        let ring = PolyRing::new(field.clone());
        let is_cycle = || {
            ring.monic(generator.clone())
                .is_ok_and(|g| g == ring.sub(&ring.monomial(field.one(), length), &ring.one()))
        };
        if generator.is_zero() || generator.degree() > length || generator.degree() == length && !is_cycle() {
            return Err(Error::Invalid(format!(
                "the generator must not be zero, and its degree must be below the length {length}"
            )));
        }
        let generator = PolyRing::new(field.clone()).monic(generator)?;
        let dimension = length - generator.degree();
        Self::new(field, length, dimension, Form::Polynomial { generator, extensions: 0 })
    }

    /// The polynomial code of a divisor of `x^length - 1`.
    pub fn cyclic(field: &F, length: usize, generator: Poly<F>) -> Result<Self> {
        let code = Self::polynomial(field, length, generator.clone())?;
        let ring = code.ring();
        if generator.degree() > 0 {
            let quotient = QuotientRing::new(&ring, &generator)?;
            if !ring.is_one(&quotient.pow(&quotient.reduce(ring.x()), &length.into())) {
                return Err(Error::Invalid(format!(
                    "the generator does not divide x^{length}-1; polynomial_code takes any generator"
                )));
            }
        }
        Ok(code)
    }

    fn from_small(field: &F, length: usize, coefficients: &[i64]) -> Result<Self> {
        let coefficients = coefficients.iter().map(|&c| field.small(c)).collect();
        Self::polynomial(field, length, PolyRing::new(field.clone()).poly(coefficients))
    }

    /// The cyclic code whose roots are the powers of an n-th root of unity by the squares modulo a prime `n`.
    ///
    /// At the roots of unity other than 1, the sum of the `x^r` over those squares takes two values, Gauss's periods.
    /// They lie in the field, so the generator is a gcd, and no larger field is needed.
    pub fn quadratic_residue(field: &F, n: usize, monitor: &Monitor) -> Result<Self> {
        Limit::Degree.check(n)?;
        if n == 2 || !word::is_prime(n as u64) {
            return Err(Error::invalid("the length of a quadratic residue code must be an odd prime"));
        }
        let (ring, mut squares) = (PolyRing::new(field.clone()), vec![field.zero(); n]);
        (1..n as u128).for_each(|k| squares[(k * k % n as u128) as usize] = field.one());
        if field.is_zero(&squares[field.size().mod_word(n as u64) as usize]) {
            return Err(Error::Invalid(format!(
                "the field's size {} must be a square other than 0 modulo {n}",
                field.size().brief()
            )));
        }
        let product = (1 - if n % 4 == 1 { n as i64 } else { -(n as i64) }) / 4;
        let periods =
            roots(&ring, &ring.poly([product, 1, 1].map(|c| field.small(c)).into()), &monitor.quiet())?;
        squares[0] = field.neg(
            periods.iter().min_by_key(|period| field.index(period)).expect("the periods lie in the field"),
        );
        let generator = ring.gcd(&ring.poly(vec![field.one(); n]), &ring.poly(squares))?;
        Self::polynomial(field, n, generator)
    }

    /// The words whose symbols are all alike.
    pub fn repetition(field: &F, length: usize) -> Result<Self> {
        Limit::Degree.check(length)?;
        if length == 0 {
            return Err(Error::invalid("the length must be at least 1"));
        }
        Ok(Self::from_small(field, length, &vec![1; length])?.with_designed(length))
    }

    /// The words whose sum is zero.
    pub fn parity(field: &F, length: usize) -> Result<Self> {
        if length < 2 {
            return Err(Error::invalid("the length must be at least 2"));
        }
        Ok(Self::from_small(field, length, &[-1, 1])?.with_designed(2))
    }

    /// The perfect code of length 23 over GF(2), or of length 11 over GF(3).
    pub fn golay(field: &F) -> Result<Self> {
        match field.size().to_u64() {
            Some(2) => Self::from_small(field, 23, &BINARY_GOLAY),
            Some(3) => Self::from_small(field, 11, &TERNARY_GOLAY),
            _ => Err(Error::invalid("a Golay code is over the field of 2 or of 3 elements")),
        }
    }

    /// The code whose check matrix has one column on each line of F^checks, the unit vectors last.
    pub fn hamming(field: &F, checks: usize) -> Result<Self> {
        if checks < 2 {
            return Err(Error::invalid("a Hamming code has at least 2 check symbols"));
        }
        let too_long = || Error::Limit(Limit::Matrix);
        let q = field.size().to_usize().ok_or_else(too_long)?;
        let vectors = u32::try_from(checks).ok().and_then(|m| q.checked_pow(m)).ok_or_else(too_long)?;
        let length = (vectors - 1) / (q - 1);
        Limit::Matrix.check(length.saturating_mul(checks))?;
        let (k, mut entries) = (length - checks, Vec::new());
        // The base-q numbers whose leading digit is 1, but for the powers of q.
        for number in (1..checks as u32).flat_map(|top| q.pow(top) + 1..2 * q.pow(top)) {
            checkpoint();
            let digits = (0..checks as u32).rev().map(|i| Integer::from(number / q.pow(i) % q));
            entries.extend(digits.map(|digit| field.neg(&field.element(&digit))));
        }
        let rest = Matrix::new(k, checks, entries);
        let reduced = Reduced { pivots: (0..k).collect(), free: (k..length).collect(), rest };
        Ok(Self::from_systematic(field, reduced, Form::Matrix { mixing: None, check: None })?
            .with_designed(3))
    }
}
