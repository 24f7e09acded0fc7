//! Polynomials made to order: from roots, from digits, and the classical families.

use crate::algebra::integer::sequences::binomial;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integer, Integers, Result};
use crate::symbolic::{Atom, CoercePoly, Domain, Scalar};

/// The monic fraction with these roots, each to its multiplicity.
pub fn from_roots(roots: &[(Scalar, Scalar)], var: &Atom) -> Result<Scalar> {
    Scalar::product(
        roots.iter().map(|(root, times)| var.value().sub(root)?.pow(times)).collect::<Result<_>>()?,
    )
}

/// The polynomial with the value `n` at `base`, and coefficients in `(-base/2,base/2]`.
pub fn from_digits(n: &Integer, base: &Integer, var: &Atom) -> Result<Scalar> {
    let (mut rest, mut digits) = (n.clone(), Vec::new());
    while !rest.is_zero() {
        poll()?;
        let digit = rest.symmetric_modulo(base);
        rest = (rest - &digit).div_exact(base);
        digits.push(digit);
    }
    Ok(Integers.poly_scalar(PolyRing::new(Integers).poly(digits), var))
}

/// The classical families of orthogonal polynomials without a parameter.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    FirstChebyshev,
    SecondChebyshev,
    Hermite,
    Legendre,
}

impl Family {
    /// `[a,b,c]` with `P(k+1) = (a*x*P(k) - b*P(k-1))/c`.
    fn rule(self, k: i64) -> [i64; 3] {
        match self {
            Family::FirstChebyshev if k == 0 => [1, 1, 1],
            Family::FirstChebyshev | Family::SecondChebyshev => [2, 1, 1],
            Family::Hermite => [2, 2 * k, 1],
            Family::Legendre => [2 * k + 1, k, k + 1],
        }
    }

    /// The eigenvalue of `P(k)` in the family's differential equation.
    fn eigenvalue(self, k: i64) -> i64 {
        match self {
            Family::FirstChebyshev => k * k,
            Family::SecondChebyshev => k * (k + 2),
            Family::Hermite => 2 * k,
            Family::Legendre => k * (k + 1),
        }
    }

    /// `P(n)` at `x`. The differential equation gives each coefficient from the one above, and the rule of three
    /// terms a value.
    pub fn at(self, n: usize, x: &Scalar) -> Result<Scalar> {
        Limit::Bits.check(n.saturating_mul(n))?;
        if let Some(var) = x.as_atom().filter(|var| var.name().is_some()) {
            let power = Integer::ONE << n.saturating_sub(usize::from(self == Family::FirstChebyshev)) as u64;
            let mut coefficients = vec![Integer::ZERO; n + 1];
            let denom;
            (coefficients[n], denom) = match self {
                Family::Legendre => (binomial(&(2 * n).into(), &n.into())?, power),
                _ => (power, Integer::ONE),
            };
            for k in (2..=n as i64).rev().step_by(2) {
                poll()?;
                let gap = self.eigenvalue(k - 2) - self.eigenvalue(n as i64);
                coefficients[k as usize - 2] =
                    (&coefficients[k as usize] * (k * (k - 1))).div_exact(&gap.into());
            }
            let twos = coefficients
                .iter()
                .filter(|c| !c.is_zero())
                .fold(denom.trailing_zeros(), |twos, c| twos.min(c.trailing_zeros()));
            if twos > 0 {
                coefficients.iter_mut().for_each(|c| *c = &*c >> twos);
            }
            return Ok(Scalar::in_lowest_terms(
                PolyRing::new(Integers).poly(coefficients),
                denom >> twos,
                var,
            ));
        }
        let (mut previous, mut current) = (Scalar::Int(0), Scalar::Int(1));
        for k in 0..n as i64 {
            poll()?;
            let [a, b, c] = self.rule(k).map(Scalar::Int);
            let next = x.mul(&a)?.mul(&current)?.sub(&previous.mul(&b)?)?.div(&c)?;
            previous = std::mem::replace(&mut current, next);
        }
        Ok(current)
    }
}

/// The generalised Laguerre polynomial of degree `n`.
pub fn laguerre(n: usize, x: &Scalar, a: &Scalar) -> Result<Scalar> {
    Limit::Bits.check((n as u128).saturating_pow(if a.is_constant() { 2 } else { 3 }))?;
    if let Some(var) = x.as_atom().filter(|var| var.name().is_some() && !a.depends_on(var))
        && !a.is_float()
        && Domain::of([a])? == Domain::Rational
    {
        // These are n! times the coefficients, from the leading one down.
        let mut coefficients = vec![Scalar::Int(if n.is_multiple_of(2) { 1 } else { -1 })];
        for k in (1..=n).rev() {
            poll()?;
            let factor = a.add(&k.into())?.mul(&Scalar::Int(-(k as i64)))?;
            coefficients.push(coefficients[n - k].mul(&factor)?.div(&(n - k + 1).into())?);
        }
        return Scalar::from_coefficients(&coefficients, var)?
            .div(&(1..=n).map(Integer::from).product::<Integer>().into());
    }
    let (mut previous, mut current) = (Scalar::Int(0), Scalar::Int(1));
    for k in 0..n {
        poll()?;
        let (above, below) = (a.add(&(2 * k + 1).into())?.sub(x)?, a.add(&k.into())?);
        let next = above.mul(&current)?.sub(&below.mul(&previous)?)?.div(&(k + 1).into())?;
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}
