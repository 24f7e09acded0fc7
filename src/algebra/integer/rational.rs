//! Fractions of integers, always in lowest terms.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::Integer;
use crate::algebra::kernel::word;
use crate::algebra::monitor::checkpoint;
use crate::algebra::room;
use crate::algebra::{Error, Result};

/// A rational number, in lowest terms with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numer: Integer,
    denom: Integer,
}

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self { numer: Integer::ZERO, denom: Integer::ONE };
    /// The number 1.
    pub const ONE: Self = Self { numer: Integer::ONE, denom: Integer::ONE };

    /// `numer / denom`; fails if `denom` is zero.
    pub fn new(numer: Integer, denom: Integer) -> Result<Self> {
        if denom.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if let (Some(a), Some(b @ 1..)) = (numer.to_i64(), denom.to_i64()) {
            return Ok(match word::gcd(a.unsigned_abs(), b as u64) as i64 {
                1 => Self { numer: a.into(), denom: b.into() },
                common => Self { numer: (a / common).into(), denom: (b / common).into() },
            });
        }
        let common = numer.gcd(&denom).negated_if(denom.is_negative());
        if common.is_one() {
            return Ok(Self { numer, denom });
        }
        Ok(Self { numer: numer.div_exact(&common), denom: denom.div_exact(&common) })
    }

    /// The numerator, which carries the sign.
    #[inline]
    pub fn numer(&self) -> &Integer {
        &self.numer
    }

    /// The denominator, which is positive.
    #[inline]
    pub fn denom(&self) -> &Integer {
        &self.denom
    }

    /// The numerator and the denominator.
    #[inline]
    pub fn into_parts(self) -> (Integer, Integer) {
        (self.numer, self.denom)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denom.is_one()
    }

    /// The greatest integer that is not above this.
    pub fn floor(&self) -> Integer {
        self.numer.div_floor(&self.denom)
    }

    /// `1 / self`; fails for zero.
    pub fn inverse(&self) -> Result<Self> {
        let negative = self.numer.is_negative();
        match self.is_zero() {
            true => Err(Error::DivisionByZero),
            false => Ok(Self { numer: self.denom.clone().negated_if(negative), denom: self.numer.abs() }),
        }
    }

    /// A power; fails for a negative power of zero and for a result over the size limit.
    pub fn checked_pow(&self, exponent: &Integer) -> Result<Self> {
        let size = exponent.abs();
        let power = Self { numer: self.numer.checked_pow(&size)?, denom: self.denom.checked_pow(&size)? };
        if exponent.is_negative() { power.inverse() } else { Ok(power) }
    }

    /// The nearest float, even where numerator and denominator are out of a float's range.
    pub fn to_f64(&self) -> f64 {
        if self.numer.bits().max(self.denom.bits()) <= 53 {
            return self.numer.to_f64() / self.denom.to_f64();
        }
        let shift = 66 + self.denom.bits() as i64 - self.numer.bits() as i64;
        let (numer, denom) = (self.numer.abs() << shift.max(0) as u64, &self.denom << (-shift).max(0) as u64);
        let (quotient, rest) = numer.div_rem(&denom);
        let sticky = quotient | i64::from(!rest.is_zero());
        // Two factors, since 2^-shift alone may be out of range when the result is not.
        let half = (-shift.clamp(-4000, 4000) / 2) as i32;
        let other = -shift.clamp(-4000, 4000) as i32 - half;
        sticky.to_f64() * 2f64.powi(half) * 2f64.powi(other) * f64::from(self.numer.signum())
    }

    /// The numerators over the least common denominator, and that denominator.
    pub(crate) fn common_denominator(values: &[Self]) -> (Vec<Integer>, Integer) {
        let mut denom = Integer::ONE;
        for value in values.iter().filter(|value| !value.is_integer()) {
            if denom != value.denom
                && let rest = denom.modulo(&value.denom)
                && !rest.is_zero()
            {
                denom *= value.denom.div_exact(&value.denom.gcd(&rest));
            }
        }
        let scaled = |value: &Self| match value.denom == denom {
            true => value.numer.clone(),
            false => &value.numer * denom.div_exact(&value.denom),
        };
        (values.iter().map(scaled).collect(), denom)
    }

    /// The fractions with these numerators and one denominator, which is not zero.
    ///
    /// What any numerator shares with the denominator, their product shares too. That is mostly short, and a
    /// product modulo the denominator is much cheaper than a gcd.
    pub(crate) fn all_over(numers: Vec<Integer>, denom: &Integer) -> Vec<Self> {
        let mut shared = denom.abs();
        if denom.limb_count() > 1 && numers.len() > 2 {
            let (divisor, mut product) = (super::Divisor::new(denom.abs()), Integer::ONE);
            for numer in numers.iter().filter(|numer| !numer.is_zero()) {
                checkpoint();
                product = divisor.reduce_product(&product, &numer.abs());
            }
            shared = shared.gcd(&product);
        }
        let fraction = |numer: Integer| {
            if numer.is_zero() {
                return Self::ZERO;
            }
            match numer.gcd(&shared).negated_if(denom.is_negative()) {
                common if common.is_one() => Self { numer, denom: denom.clone() },
                common => Self { numer: numer.div_exact(&common), denom: denom.div_exact(&common) },
            }
        };
        room::collect(numers.into_iter().map(fraction))
    }

    /// The fraction congruent to `residue` whose numerator is at most `bound` in absolute value and
    /// whose denominator is least. It is the only one with `2 * bound * denominator < modulus`.
    pub(crate) fn reconstruct(residue: &Integer, modulus: &Integer, bound: &Integer) -> Option<Self> {
        let (numer, denom) = super::gcd::first_remainder_within(modulus, &residue.modulo(modulus), bound);
        let fraction = Self::new(numer, denom.clone()).ok()?;
        fraction.denom.cmp_abs(&denom).is_eq().then_some(fraction)
    }

    /// The fractions with these residues, over one denominator, if it and the numerators are within `bound`.
    /// Most need a single product once the denominator has been found.
    pub(crate) fn reconstruct_all(
        residues: &[Integer],
        modulus: &super::Divisor,
        bound: &Integer,
    ) -> Option<(Vec<Integer>, Integer)> {
        let (mut numers, mut denom) = (Vec::<Integer>::new(), Integer::ONE);
        for residue in residues {
            let shifted = modulus.reduce(&(residue * &denom + bound)) - bound;
            if shifted <= *bound {
                numers.push(shifted);
                continue;
            }
            let (numer, more) = Self::reconstruct(&shifted, modulus.get(), bound)?.into_parts();
            numers.iter_mut().for_each(|numer| *numer = &*numer * &more);
            numers.push(numer);
            denom = Some(denom * more).filter(|denom| denom <= bound)?;
        }
        Some((numers, denom))
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(n: T) -> Self {
        Self { numer: n.into(), denom: Integer::ONE }
    }
}

impl Add for &Rational {
    type Output = Rational;
    /// Henrici's method: only a factor of the denominators' gcd can cancel.
    fn add(self, other: Self) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numer + &other.numer).into();
        }
        let shared = self.denom.gcd(&other.denom);
        if shared.is_one() {
            let numer = &self.numer * &other.denom + &other.numer * &self.denom;
            return Rational { numer, denom: &self.denom * &other.denom };
        }
        let (own, theirs) = (self.denom.div_exact(&shared), other.denom.div_exact(&shared));
        let numer = &self.numer * &theirs + &other.numer * &own;
        match numer.gcd(&shared) {
            cancelled if cancelled.is_one() => Rational { numer, denom: &self.denom * theirs },
            cancelled => Rational {
                numer: numer.div_exact(&cancelled),
                denom: own * other.denom.div_exact(&cancelled),
            },
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: Self) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: Self) -> Rational {
        if self.is_integer() && other.is_integer() {
            return (&self.numer * &other.numer).into();
        }
        if self.denom == other.denom {
            return Rational { numer: &self.numer * &other.numer, denom: &self.denom * &self.denom };
        }
        let (left, right) = (self.numer.gcd(&other.denom), other.numer.gcd(&self.denom));
        Rational {
            numer: self.numer.div_exact(&left) * other.numer.div_exact(&right),
            denom: self.denom.div_exact(&right) * other.denom.div_exact(&left),
        }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numer: -&self.numer, denom: self.denom.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        let word = |n: &Integer| n.to_i64().map(i128::from);
        if let (Some(a), Some(b), Some(c), Some(d)) =
            (word(&self.numer), word(&self.denom), word(&other.numer), word(&other.denom))
        {
            return (a * d).cmp(&(c * b));
        }
        (&self.numer * &other.denom).cmp(&(&other.numer * &self.denom))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_integer() { self.numer.fmt(f) } else { write!(f, "{}/{}", self.numer, self.denom) }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
