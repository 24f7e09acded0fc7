//! Powers: by integers, by fractions, and by expressions.

use super::arithmetic::float_operand;
use super::radicals::{prime_powers, root};
use super::{Atom, AtomKind, Domain, Elementary, Error, Expr, Result, Scalars, Value, linear, with_finite};
use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Ring};

impl Value {
    pub fn pow(&self, exponent: &Value) -> Result<Value> {
        let (base, exponent) = (self.plain(), exponent.plain());
        if let (Value::Int(a), Value::Int(n)) = (base, exponent)
            && let Some(power) = u32::try_from(*n).ok().and_then(|n| a.checked_pow(n))
        {
            return Ok(Value::Int(power));
        }
        match (base, exponent) {
            (Value::Equation(_), _) => base.map(&mut |side| side.pow(exponent)),
            _ if !base.is_scalar() => linear::power(base, &*exponent.integer()?),
            (_, Value::Element(_)) => {
                Err(Error::invalid("an exponent cannot be a residue; lift it with % 0"))
            }
            _ if exponent.is_list() && exponent.shape().is_none() => exponent.map(&mut |n| base.pow(n)),
            _ if !exponent.is_scalar() => Err(exponent.expected("a number as exponent")),
            (Value::Float(_), _) | (_, Value::Float(_)) => {
                match (float_operand(base)?, float_operand(exponent)?) {
                    (0.0, y) if y < 0.0 => Err(Error::DivisionByZero),
                    (x, y) => Value::float(x.powf(y)),
                }
            }
            (_, Value::Rational(q)) => root(base, q.denom())?.integer_power(q.numer()),
            (_, Value::Expr(_)) => symbolic_power(base, exponent),
            _ => base.integer_power(&*exponent.integer()?),
        }
    }

    fn integer_power(&self, n: &Integer) -> Result<Value> {
        if let Some(q) = self.as_rational() {
            return Ok(q.checked_pow(n)?.into());
        }
        if n.is_negative() {
            return self.inv()?.integer_power(&-n);
        }
        match self {
            Value::Expr(expr) if expr.atoms().iter().any(Atom::is_algebraic) => {
                check_algebraic_power(self, expr, n)?;
                self.repeated_product(n, Value::Int(1))
            }
            Value::Expr(expr) => expr.power(n),
            _ => with_finite!(&Domain::of([self])?, ring => Ok(ring.value(ring.pow(&ring.scalar(self)?, n))),
                else Err(self.expected("a number"))),
        }
    }

    /// `self^n` for `n >= 0`, by squaring with `*`.
    pub(super) fn repeated_product(&self, n: &Integer, one: Value) -> Result<Value> {
        if n.is_zero() {
            return Ok(one);
        }
        (0..n.bits() - 1).rev().try_fold(self.clone(), |power, bit| {
            super::guard::poll()?;
            let square = power.mul(&power)?;
            if n.bit(bit) { square.mul(self) } else { Ok(square) }
        })
    }
}

/// Refuses at once a huge power of anything but a root of unity, whose order here divides 240.
fn check_algebraic_power(base: &Value, expr: &Expr, n: &Integer) -> Result<()> {
    let free =
        base.atoms().iter().filter(|atom| !atom.is_algebraic() || !atom.value().symbols().is_empty()).count();
    let (numer, denom) = expr.cleared_terms();
    let terms = numer.len() + denom.len() - 1;
    // The coefficients have about n bits, and each free atom of a sum multiplies their number by about n.
    let size = n.to_f64().powi(1 + free.min(terms - 1).min(2) as i32);
    match Limit::Bits.check(size as u64) {
        Err(_) if free == 0 && base.repeated_product(&240.into(), Value::Int(1))?.is_one() => Ok(()),
        verdict => verdict,
    }
}

/// Splits the exponent by terms and a rational base by primes, so that `6^(n+1)` is `6*2^n*3^n`.
fn symbolic_power(base: &Value, exponent: &Value) -> Result<Value> {
    if !matches!(Domain::of([exponent])?, Domain::Rational) {
        return Err(Error::invalid("an exponent cannot hold residues; lift it with % 0"));
    }
    if base.is_one() {
        return Ok(base.clone());
    }
    let (numer, denom) = exponent.fraction()?;
    let mut factors = Vec::new();
    for term in if denom.atoms().is_empty() && !base.is_zero() { exponent.summands()? } else { vec![] } {
        let (c, monomial) = term;
        factors.push(if monomial.is_one() { base.pow(&c)? } else { monomial_power(base, &c, &monomial)? });
    }
    if factors.is_empty() {
        return power_atom(base, &numer.div(&denom)?);
    }
    Value::product(factors)
}

fn power_atom(base: &Value, exponent: &Value) -> Result<Value> {
    Ok(Atom::new(AtomKind::Power, vec![base.clone(), exponent.clone()])?.value())
}

/// `base^(c*monomial)`, for a rational `c`.
fn monomial_power(base: &Value, c: &Value, monomial: &Value) -> Result<Value> {
    let kind = |value: &Value| value.as_atom().map(|atom| atom.kind().clone());
    if kind(base) == Some(AtomKind::E) {
        return match monomial.as_atom() {
            Some(log) if *log.kind() == AtomKind::Apply(Elementary::Ln) => log.arguments()[0].pow(c),
            _ => power_atom(base, monomial)?.pow(c),
        };
    }
    // Where the sign of the base is negative or unknown, only an integer may leave the exponent.
    let signed = |base: &Value| {
        let (numer, denom) = c.fraction()?;
        power_atom(base, &monomial.div(&denom)?)?.pow(&numer)
    };
    let Some(q) = base.as_rational() else { return signed(base) };
    let mut factors = if base.is_negative() { vec![signed(&Value::Int(-1))?] } else { vec![] };
    for (side, sign) in [(q.numer(), 1), (q.denom(), -1)] {
        for (prime, times) in prime_powers(&side.abs()) {
            factors
                .push(power_atom(&prime.into(), monomial)?.pow(&c.mul(&Value::Int(sign * times as i64))?)?);
        }
    }
    Value::product(factors)
}
