//! The rules that can prove an expression with logarithms and circular functions to be zero.

use super::enclosure::FIRST_PRECISION;
use crate::algebra::Monitor;
use crate::algebra::{Integer, Rational, Rationals, Result};
use crate::symbolic::equations::roots::square_root;
use crate::symbolic::functions::factorial::by_multiplication_formula;
use crate::symbolic::functions::radicals::prime_powers;
use crate::symbolic::{Atom, AtomKind, Coerce, Elementary, Operation, Scalar};

/// The most bits of a product of powers that stands for a sum of logarithms.
const LARGEST_PRODUCT: u64 = 1 << 22;

/// The logarithm of a positive rational, as a sum over its primes.
fn by_primes(q: &Rational) -> Result<Scalar> {
    let logs = |n: &Integer| {
        let terms = prime_powers(n).into_iter().map(|(p, times)| Scalar::from(p).ln()?.mul(&times.into()));
        Scalar::formal_sum(terms.collect::<Result<_>>()?)
    };
    Operation::Sub.formal(&logs(q.numer())?, &logs(q.denom())?)
}

impl Scalar {
    /// With each logarithm of a rational written by primes; nothing if that changes nothing.
    pub fn with_logarithms_of_primes(&self) -> Result<Option<Scalar>> {
        let changed = self.replace_atoms(&|atom| match (atom.kind(), atom.arguments()) {
            (AtomKind::Apply(Elementary::Ln), [x]) => x.as_rational().map(|q| by_primes(&q)).transpose(),
            _ => Ok(None),
        })?;
        Ok((changed != *self).then_some(changed))
    }
}

/// The real constant `c` of `atan(tan(c))`, `asin(sin(c))` or `acos(cos(c))`, if it lies among the values of the inverse.
fn undone_angle(inverse: Elementary, x: &Scalar) -> Result<Option<Scalar>> {
    let angle = x
        .atoms()
        .iter()
        .find_map(|atom| atom.argument_of(Elementary::Sin).or(atom.argument_of(Elementary::Cos)));
    let Some(angle) = angle.filter(|angle| angle.is_constant() && !angle.may_be_complex()) else {
        return Ok(None);
    };
    let quarter = Scalar::pi().mul(&Scalar::half())?;
    let (image, middle) = match inverse {
        Elementary::Atan => (angle.tan()?, Scalar::Int(0)),
        Elementary::Asin => (angle.sin()?, Scalar::Int(0)),
        Elementary::Acos => (angle.cos()?, quarter.clone()),
        _ => return Ok(None),
    };
    Ok((image == *x && angle.sub(&middle)?.abs()?.compare(&quarter)?.is_le()).then(|| angle.clone()))
}

/// Over the exponentials of its first term, with those of each term as one. Exponents that are fractions then cancel.
fn with_exponentials_joined(value: &Scalar) -> Result<Scalar> {
    let (mut first, mut terms) = (None, Vec::new());
    for (monomial, c) in value.collected(&|atom| matches!(atom.as_exponential(), Ok(Some(_))))? {
        let mut exponent = Scalar::Int(0);
        for atom in monomial.atoms() {
            exponent = exponent.add(
                &atom.as_exponential()?.unwrap_or(Scalar::Int(0)).mul(&monomial.degree_in(atom).into())?,
            )?;
        }
        terms.push(exponent.sub(first.get_or_insert(exponent.clone()))?.exp()?.mul(&c)?);
    }
    Scalar::sum(terms)
}

/// Logarithms of rationals by primes, the circular functions as exponentials, and `abs` as a root.
fn in_basic_terms(value: &Scalar) -> Result<Scalar> {
    value.replace_atoms(&|atom| {
        if let (AtomKind::Power, [base, exponent]) = (atom.kind(), atom.arguments())
            && *base != Scalar::e()
            && base.assumed_signs()?.is_positive()
        {
            return in_basic_terms(&exponent.mul(&base.ln()?)?)?
                .exp()
                .map(Some)
                .map(|power| power.filter(|power| *power != atom.value()));
        }
        if let (AtomKind::Root(2), [x]) = (atom.kind(), atom.arguments())
            && atom.is_real()
            && !x.atoms().iter().any(Atom::has_relation)
            && !x.atoms().iter().all(Atom::is_algebraic)
        {
            let root = square_root(&in_basic_terms(x)?, &Monitor::ambient())?;
            return root.abs().map(Some);
        }
        let (AtomKind::Apply(function), [argument]) = (atom.kind(), atom.arguments()) else {
            return Ok(None);
        };
        if let Some(angle) = undone_angle(*function, argument)? {
            return Ok(Some(angle));
        }
        let x = in_basic_terms(argument)?;
        Ok(Some(match function {
            Elementary::Ln if let Some(q) = x.as_rational() => by_primes(&q)?,
            Elementary::Sin | Elementary::Cos if !atom.is_algebraic() => {
                let up = Scalar::i().mul(&x)?.exp()?;
                let (sum, difference) = (up.add(&up.inv()?)?, up.sub(&up.inv()?)?.div(&Scalar::i())?);
                if *function == Elementary::Cos { sum } else { difference }.div(&Scalar::Int(2))?
            }
            Elementary::Factorial => by_multiplication_formula(&x)?,
            Elementary::Abs if x.is_taken_for_real()? => x.mul(&x)?.sqrt()?,
            _ => return Ok(None),
        }))
    })
}

/// With `exp(u/2)` and `exp(u/3)` both as powers of one new symbol. What vanishes then vanished before.
fn with_common_exponentials(value: &Scalar) -> Result<Scalar> {
    let mut found = Vec::new();
    for atom in value.atoms() {
        if let Some(exponent) = atom.as_exponential()? {
            let scale = exponent.rational_content()?;
            found.push((atom.clone(), exponent.div(&scale)?, Rationals.image(&scale)?));
        }
    }
    value.replace_atoms(&|atom| {
        let Some((_, direction, scale)) = found.iter().find(|(own, ..)| own == atom) else {
            return Ok(Some(atom.value()));
        };
        let alike = || found.iter().enumerate().filter(|(_, (_, other, _))| other == direction);
        let common = alike().fold(Integer::ONE, |common, (_, (.., scale))| common.lcm(scale.denom()));
        let first = alike().next().map_or(0, |(first, _)| first);
        Scalar::symbol(&format!("#{first}")).pow(&(scale * &common.into()).into()).map(Some)
    })
}

/// The algebraic number whose logarithm is the monomial, or `i` times it if `turned`.
fn antilogarithm(monomial: &Scalar, turned: bool) -> Result<Option<Scalar>> {
    let Some(atom) = monomial.as_atom() else { return Ok(None) };
    let (one, i) = (Scalar::Int(1), Scalar::i());
    let x = atom.arguments().first().unwrap_or(&one);
    if !x.atoms().iter().all(Atom::is_algebraic) {
        return Ok(None);
    }
    let other_side = || one.sub(&x.mul(x)?)?.sqrt();
    Ok(Some(match (atom.kind(), turned) {
        (AtomKind::Apply(Elementary::Ln), false) => x.clone(),
        (AtomKind::Pi, true) => Scalar::Int(-1),
        (AtomKind::Apply(Elementary::Atan), true) => {
            one.add(&i.mul(x)?)?.div(&one.add(&x.mul(x)?)?.sqrt()?)?
        }
        (AtomKind::Apply(Elementary::Asin), true) => other_side()?.add(&i.mul(x)?)?,
        (AtomKind::Apply(Elementary::Acos), true) => x.add(&i.mul(&other_side()?)?)?,
        _ => return Ok(None),
    }))
}

/// Whether a rational combination of logarithms of algebraic numbers is zero: its exponential is 1, and it is
/// too small to be another multiple of `2*pi*i`. Angles count as logarithms.
fn is_trivial_logarithm(terms: &[(Scalar, Scalar)], factor: &Scalar) -> Result<bool> {
    let (mut bases, mut weights) = (Vec::new(), Vec::new());
    for (monomial, c) in terms {
        let c = c.mul(factor)?;
        for (part, turned) in [(c.real_part()?, false), (c.imaginary_part()?, true)] {
            match (part.as_rational(), part.is_zero()) {
                (_, true) => {}
                (Some(weight), _) if let Some(base) = antilogarithm(monomial, turned)? => {
                    bases.push(base);
                    weights.push(weight);
                }
                _ => return Ok(false),
            }
        }
    }
    let (exponents, denom) = Rational::common_denominator(&weights);
    let size: f64 =
        bases.iter().zip(&exponents).map(|(base, e)| (base.height() + 1) as f64 * e.abs().to_f64()).sum();
    let multiple = Scalar::of_collected(terms)?.formal_mul(factor)?.formal_mul(&denom.into())?;
    if size > LARGEST_PRODUCT as f64
        || multiple.enclose(multiple.height() + 4 * FIRST_PRECISION)?.upper_bound().magnitude() > 2
    {
        return Ok(false);
    }
    let side = |is_above: bool| {
        let powers = bases.iter().zip(&exponents).filter(|(_, e)| e.is_positive() == is_above);
        Scalar::product(powers.map(|(base, e)| base.pow(&e.abs().into())).collect::<Result<_>>()?)
    };
    Ok(side(true)?.sub(&side(false)?)?.is_zero())
}

/// Whether the rules prove a polynomial in atoms to be zero.
pub(super) fn is_identity(polynomial: &Scalar) -> Result<bool> {
    let terms = polynomial.collected(&|atom| !atom.is_algebraic())?;
    if let Some((_, first)) = terms.first().filter(|_| polynomial.is_constant()) {
        for factor in [first.inv()?, first.inv()?.mul(&Scalar::i())?] {
            if is_trivial_logarithm(&terms, &factor)? {
                return Ok(true);
            }
        }
    }
    let basic = in_basic_terms(&polynomial.renewed()?)?.fraction()?.0;
    Ok(basic.is_zero()
        || with_common_exponentials(&basic)?.is_zero()
        || with_exponentials_joined(&basic)?.is_zero())
}
