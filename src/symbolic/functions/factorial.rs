//! Factorials, harmonic numbers and zeta. Calls whose arguments differ by an integer, or by half of one, are written
//! through one of them, so that hypergeometric terms with a rational quotient have the same atoms.

use crate::algebra::ball::bernoulli;
use crate::algebra::integer::sequences::factorial;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Integer, Rational, Result};
use crate::symbolic::{Elementary, Scalar};

/// A call is written through another only if that takes at most this many factors or terms.
const LONGEST_SHIFT: i64 = 400;
/// The same for a number.
const LONGEST_NUMERIC_SHIFT: i64 = 2000;

/// With a larger denominator, the sine in the reflection formula lies in too large a field.
const LARGEST_REFLECTED: i64 = 12;

fn ratio(numer: i64, denom: i64) -> Result<Scalar> {
    Scalar::Int(numer).div(&denom.into())
}

impl Scalar {
    pub fn factorial(&self) -> Result<Scalar> {
        Elementary::Factorial.apply(self)
    }

    pub fn harmonic(&self) -> Result<Scalar> {
        Elementary::Harmonic.apply(self)
    }

    pub fn zeta(&self) -> Result<Scalar> {
        Elementary::Zeta.apply(self)
    }

    /// The rational term of a polynomial; 0 for a fraction.
    pub fn rational_term(&self) -> Result<Scalar> {
        let last = if self.is_polynomial() { self.summands()?.pop() } else { None };
        Ok(last.filter(|(_, monomial)| monomial.is_one()).map_or(Scalar::Int(0), |(c, _)| c))
    }
}

/// An argument less an integer, with a rational term in `[0,1)`.
struct Shift {
    base: Scalar,
    /// The numbers above the lesser of the two, up to the greater.
    between: Vec<Scalar>,
    is_upwards: bool,
}

fn shift(x: &Scalar) -> Result<Option<Shift>> {
    let longest = if x.atoms().is_empty() { LONGEST_NUMERIC_SHIFT } else { LONGEST_SHIFT };
    let Some(count) = x
        .rational_term()?
        .floor()?
        .to_i64()
        .ok()
        .filter(|count| (1..=longest).contains(&count.saturating_abs()))
    else {
        return Ok(None);
    };
    let base = x.sub(&count.into())?;
    let between =
        (1..=count.abs()).map(|j| if count > 0 { &base } else { x }.add(&j.into())).collect::<Result<_>>()?;
    Ok(Some(Shift { base, between, is_upwards: count > 0 }))
}

/// The `u` of an unknown `u-1/2`, in which the rational term is 1.
fn half_above(x: &Scalar) -> Result<Option<Scalar>> {
    (!x.is_constant() && x.rational_term()? == Scalar::half()).then(|| x.add(&Scalar::half())).transpose()
}

pub(super) fn of_factorial(x: &Scalar) -> Result<Option<Scalar>> {
    if let Some(n) = x.as_integer() {
        return Ok(Some(factorial(&n)?.into()));
    }
    if let Some(Shift { base, between, is_upwards }) = shift(x)? {
        let (known, factors) = (base.factorial()?, Scalar::product(between)?);
        return if is_upwards { known.mul(&factors) } else { known.div(&factors) }.map(Some);
    }
    // Legendre's duplication formula.
    if let Some(u) = half_above(x)? {
        let below = Scalar::Int(4).pow(&u)?.mul(&u.factorial()?)?;
        return u.add(&u)?.factorial()?.mul(&Scalar::pi().sqrt()?)?.div(&below).map(Some);
    }
    let rest = Scalar::Int(1).sub(x)?;
    Ok(match x.as_rational() {
        _ if *x == Scalar::half() => Some(Scalar::pi().sqrt()?.mul(x)?),
        // Euler's reflection formula.
        Some(q) if q.floor().is_zero() && *q.denom() <= LARGEST_REFLECTED && rest.compare(x)?.is_lt() => {
            let angle = Scalar::pi().mul(&rest)?;
            Some(angle.mul(x)?.div(&angle.sin()?)?.div(&rest.factorial()?)?)
        }
        _ => None,
    })
}

pub(super) fn of_harmonic(x: &Scalar) -> Result<Option<Scalar>> {
    if let Some(n) = x.as_integer() {
        if n.is_negative() {
            return Err(Error::invalid("a negative integer has no harmonic number"));
        }
        let n = n.to_u64().unwrap_or(u64::MAX);
        Limit::Bits.check(u128::from(n) * u128::from(n.max(2).ilog2()))?;
        let (numer, denom) = inverses(1, n + 1)?;
        return Ok(Some(Rational::new(numer, denom)?.into()));
    }
    if let Some(Shift { base, between, is_upwards }) = shift(x)? {
        let terms = Scalar::sum(between.iter().map(Scalar::inv).collect::<Result<_>>()?)?;
        return if is_upwards { base.harmonic()?.add(&terms) } else { base.harmonic()?.sub(&terms) }
            .map(Some);
    }
    let two = Scalar::Int(2);
    if let Some(u) = half_above(x)? {
        return u.add(&u)?.harmonic()?.sub(&two.ln()?)?.mul(&two)?.sub(&u.harmonic()?).map(Some);
    }
    // Gauss's theorem on the digamma function, where its logarithms are those of integers.
    let Some(q) = x.as_rational().filter(|q| q.floor().is_zero()) else { return Ok(None) };
    let (twos, threes) = match q.denom().to_i64() {
        Some(2) => (2, 0),
        Some(3) => (0, 3),
        Some(4) => (3, 0),
        Some(6) => (2, 3),
        _ => return Ok(None),
    };
    let logarithms =
        two.ln()?.mul(&Scalar::Int(twos))?.add(&Scalar::Int(3).ln()?.mul(&ratio(threes, 2)?)?)?;
    let angle = Scalar::pi().mul(x)?;
    let cotangent = angle.cos()?.div(&angle.sin()?)?.mul(&Scalar::pi())?.div(&two)?;
    x.inv()?.sub(&logarithms)?.sub(&cotangent).map(Some)
}

/// The sum of `1/k` for `from <= k < to`, not in lowest terms.
fn inverses(from: u64, to: u64) -> Result<(Integer, Integer)> {
    if to - from < 2 {
        return Ok(((to - from).into(), from.into()));
    }
    poll()?;
    let ((a, b), (c, d)) = (inverses(from, from.midpoint(to))?, inverses(from.midpoint(to), to)?);
    Ok((a * &d + c * &b, b * d))
}

pub(super) fn of_zeta(x: &Scalar) -> Result<Option<Scalar>> {
    let number = |n: i64| bernoulli::number(n as usize).map(Scalar::from);
    Ok(Some(match *x {
        Scalar::Int(1) => return Err(Error::invalid("zeta has a pole at 1")),
        Scalar::Int(0) => ratio(-1, 2)?,
        Scalar::Int(n @ -1_000_000..0) => number(1 - n)?.div(&(n - 1).into())?,
        Scalar::Int(n @ 2..1_000_000) if n % 2 == 0 => {
            let size = number(n)?.abs()?.div(&x.factorial()?)?.mul(&Scalar::half())?;
            Scalar::pi().mul(&Scalar::Int(2))?.pow(x)?.mul(&size)?
        }
        _ => return Ok(None),
    }))
}

/// `x!` by Gauss's formula, if `x` is an odd multiple of something.
pub fn by_multiplication_formula(x: &Scalar) -> Result<Scalar> {
    const MOST_FACTORS: i64 = 15;
    let content = x.sub(&x.rational_term()?)?.rational_content()?.fraction()?.0.to_i64().unwrap_or(1).max(1);
    let count = content >> content.trailing_zeros();
    if x.is_constant() || !(3..=MOST_FACTORS).contains(&count) {
        return x.factorial();
    }
    gauss_product(x, count)
}

fn gauss_product(x: &Scalar, count: i64) -> Result<Scalar> {
    let mut factors = vec![
        Scalar::Int(count).pow(&x.add(&Scalar::half())?)?,
        Scalar::pi().mul(&Scalar::Int(2))?.pow(&ratio(1 - count, 2)?)?,
    ];
    for j in 0..count {
        factors.push(x.sub(&j.into())?.div(&count.into())?.factorial()?);
    }
    Scalar::product(factors)
}

/// The sine and the cosine of `pi*x`; off the real axis, in exponentials.
pub fn sin_cos_of_turn(x: &Scalar) -> Result<(Scalar, Scalar)> {
    let angle = Scalar::pi().mul(x)?;
    if !x.may_be_complex() {
        return Ok((angle.sin()?, angle.cos()?));
    }
    let (up, two) = (angle.mul(&Scalar::i())?.exp()?, Scalar::Int(2));
    Ok((up.sub(&up.inv()?)?.div(&two.mul(&Scalar::i())?)?, up.add(&up.inv()?)?.div(&two)?))
}

impl Scalar {
    /// A term with the factorials of `x`, `x+1/m`, `x+2/m`, ... as that of `m*x`, where that leaves fewer.
    pub fn with_factorials_joined(&self) -> Result<Scalar> {
        let arguments = |f: &Scalar| {
            f.atoms()
                .iter()
                .filter_map(|atom| atom.argument_of(Elementary::Factorial).cloned())
                .collect::<Vec<_>>()
        };
        let size = |f: &Scalar| {
            Ok::<_, Error>(
                arguments(f)
                    .iter()
                    .map(Scalar::rational_term)
                    .collect::<Result<Vec<_>>>()?
                    .iter()
                    .filter(|c| !c.is_zero())
                    .count(),
            )
        };
        for x in arguments(self).iter().filter(|x| !x.is_constant() && size(self) != Ok(0)) {
            let (above, below) = self.valuations_in(&x.factorial()?.atoms()[0]);
            for count in [2, 3, 5] {
                let whole = x.mul(&Scalar::Int(count))?;
                let one = whole.factorial()?.div(&gauss_product(&whole, count)?)?;
                let joined = self.mul(&one.pow(&(above as i64 - below as i64).into())?)?;
                if size(&joined)? < size(self)? {
                    return joined.with_factorials_joined();
                }
            }
        }
        Ok(self.clone())
    }

    /// With the factorials and harmonic numbers of `x` and of `m-x`, for an integer `m`, written through the first.
    pub fn reflected(&self) -> Result<Scalar> {
        self.replace_atoms(&|atom| {
            let is_mirror = |other: &&crate::symbolic::Atom| {
                other.kind() == atom.kind()
                    && *other < atom
                    && other.arguments()[0]
                        .add(&atom.arguments()[0])
                        .is_ok_and(|sum| sum.as_integer().is_some())
            };
            let is_factorial = atom.argument_of(Elementary::Factorial).is_some();
            if !is_factorial && atom.argument_of(Elementary::Harmonic).is_none() {
                return Ok(Some(atom.value()));
            }
            let Some(other) = self.atoms().iter().find(is_mirror) else { return Ok(Some(atom.value())) };
            let x = &other.arguments()[0];
            let ((sin, cos), opposite, whole) = (sin_cos_of_turn(x)?, x.neg()?, atom.value());
            Ok(Some(if is_factorial {
                let product = Scalar::pi().mul(x)?.div(&sin)?;
                whole.div(&opposite.factorial()?)?.mul(&product)?.div(&other.value())?
            } else {
                let gap = Scalar::pi().mul(&cos)?.div(&sin)?.sub(&x.inv()?)?;
                whole.sub(&opposite.harmonic()?)?.add(&gap)?.add(&other.value())?
            }))
        })
    }
}
