//! Powers: by integers, by fractions, and by expressions.

use super::radicals::{fractional_power, is_positive_monomial, is_small_index, prime_powers, root};
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Integer, Rationals, Result, Ring};
use crate::symbolic::{
    Atom, AtomKind, Coerce, Domain, Elementary, Expr, Scalar, repeated_product, with_ring,
};

/// A power of e with a longer exponent is an atom of its own.
const LARGEST_EXPONENT_BITS: u64 = 32;

impl Scalar {
    pub fn pow(&self, exponent: &Scalar) -> Result<Scalar> {
        if matches!((self, exponent), (Scalar::Expr(_), Scalar::Rational(_) | Scalar::Expr(_))) {
            if let Some(power) = power_by_signs(self, exponent)? {
                return Ok(power);
            }
            require_real_exponents(self)?;
        }
        self.power_in_form(exponent)
    }

    /// A root of `exp(u)` is taken for `exp(u/n)`, whatever `u` is.
    fn power_in_form(&self, exponent: &Scalar) -> Result<Scalar> {
        let base = self;
        if let (Scalar::Int(a), Scalar::Int(n)) = (base, exponent)
            && let Some(power) = u32::try_from(*n).ok().and_then(|n| a.checked_pow(n))
        {
            return Ok(Scalar::Int(power));
        }
        match (base, exponent) {
            (_, Scalar::Element(_)) => {
                Err(Error::invalid("an exponent cannot be a residue; lift it with % 0"))
            }

            _ if base.is_float() || exponent.is_float() => match (base.is_constant(), exponent.is_constant())
            {
                (true, true) => base.float_power(exponent),
                (false, true) if let Some(n) = exponent.as_integer() => {
                    base.exactly()?.integer_power(&n)?.rounded_like(base)
                }
                _ => power_atom(base, exponent),
            },
            (_, Scalar::Rational(q))
                if is_small_index(q.denom())
                    && q.numer().bits() <= LARGEST_EXPONENT_BITS
                    && base.as_atom().is_some_and(|atom| !matches!(atom.kind(), AtomKind::Root(_)))
                    && is_positive_monomial(base) =>
            {
                fractional_power(base, q)
            }
            // Such a power of the root would be far longer than its normal form.
            (_, Scalar::Rational(q))
                if is_small_index(q.denom())
                    && q.numer().bits() > 20
                    && let Some(ratio) = base.as_rational().filter(|ratio| ratio.numer().is_positive()) =>
            {
                let mut factors = Vec::new();
                for (side, sign) in [(ratio.numer(), 1), (ratio.denom(), -1)] {
                    for (prime, times) in prime_powers(side) {
                        factors
                            .push(fractional_power(&prime.into(), &(&**q * &(sign * times as i64).into()))?);
                    }
                }
                Scalar::product(factors)
            }
            (_, Scalar::Rational(q)) if is_small_index(q.denom()) || base.is_zero() => {
                root(base, q.denom())?.integer_power(q.numer())
            }
            (_, Scalar::Rational(q))
                if base.is_constant()
                    && base.is_real()?
                    && base.real_sign()?.is_lt()
                    && q.denom().is_odd() =>
            {
                base.neg()?.pow(exponent)?.mul(&Scalar::Int(-1).integer_power(q.numer())?)
            }
            (_, Scalar::Rational(_)) => {
                if base.is_one() {
                    Ok(base.clone())
                } else {
                    power_atom(base, exponent)
                }
            }
            (_, Scalar::Expr(_)) => symbolic_power(base, exponent),
            _ => base.integer_power(&*exponent.integer()?),
        }
    }

    fn integer_power(&self, n: &Integer) -> Result<Scalar> {
        if let Some(base) = self.as_integer().filter(|_| !n.is_negative()) {
            return Ok(base.checked_pow(n)?.into());
        }
        if n.is_one() {
            return Ok(self.clone());
        }
        if let Some(q) = self.as_rational() {
            return Ok(q.checked_pow(n)?.into());
        }
        if n.is_negative() {
            return self.inv()?.integer_power(&-n);
        }
        match self {
            _ if let Some(AtomKind::Unity(turn)) = self.as_atom().map(Atom::kind) => {
                Scalar::unity(&(turn * &n.clone().into()))
            }
            _ if n.bits() > LARGEST_EXPONENT_BITS && *self == Scalar::e() => {
                power_atom(self, &n.clone().into())
            }
            Scalar::Expr(expr)
                if n.bits() <= 20 && expr.atoms().iter().all(is_lone_root) && expr.as_term().is_some() =>
            {
                expr.power(n)?.reduced()
            }
            Scalar::Expr(expr)
                if expr.atoms().iter().any(|atom| atom.has_relation() || atom.is_algebraic()) =>
            {
                check_algebraic_power(self, expr, n)?;
                repeated_product(self, n, Scalar::Int(1))
            }
            Scalar::Expr(expr) if is_short_power(expr, n) => repeated_product(self, n, Scalar::Int(1)),
            Scalar::Expr(expr) => expr.power(n)?.reduced(),
            _ => {
                with_ring!(&Domain::of([self])?, ring => Ok(ring.scalar_of(ring.pow(&ring.image(self)?, n))),
                else Err(self.expected("a number")))
            }
        }
    }
}

/// `(2^u)^v` is `2^(u*v)` only for a real `u`, and the normal form has no other way to write it.
fn require_real_exponents(base: &Scalar) -> Result<()> {
    if base.is_constant() || base.term_count() > 1 || !is_positive_monomial(base) {
        return Ok(());
    }
    for atom in base.atoms() {
        if let Some((_, exponent)) = atom.as_positive_power()?
            && !exponent.is_taken_for_real()?
        {
            return Err(Error::invalid(format!(
                "this power of {base} needs {exponent} to be real; assume gives an unknown a range"
            )));
        }
    }
    Ok(())
}

/// The power of a product, where the ranges of the unknowns let a factor out of it: `sqrt(a^2*b)` is `abs(a)*sqrt(b)`
/// for a real `a`.
fn power_by_signs(base: &Scalar, exponent: &Scalar) -> Result<Option<Scalar>> {
    if !crate::symbolic::ranges::has_any() || base.as_atom().is_some() || base.is_constant() {
        return Ok(None);
    }
    let (mut rest, mut factors) = (base.clone(), Vec::new());
    let index = exponent.as_rational().and_then(|q| q.denom().to_i64()).unwrap_or(1);
    for (factor, times) in base.multiple_factors()? {
        let signs = factor.signs()?;
        let is_whole = times.abs() >= index && (times.abs() > 1 || !signs.negative);
        if is_whole && (signs.is_nonnegative() || signs.is_real && times % 2 == 0) && factor != *base {
            rest = rest.div(&factor.pow(&times.into())?)?;
            factors.push(factor.abs()?.pow(&exponent.mul(&times.into())?)?);
        }
    }
    if factors.is_empty() {
        return Ok(None);
    }
    rest.pow(exponent)?.mul(&Scalar::product(factors)?).map(Some)
}

impl Scalar {
    /// Factors that are not constant, with their exponents: the atoms of a monomial, else the square-free parts.
    pub fn multiple_factors(&self) -> Result<Vec<(Scalar, i64)>> {
        let (numer, denom) = self.fraction()?;
        let mut factors = Vec::new();
        for (mut part, sign) in [(numer, 1), (denom, -1)] {
            for atom in part.atoms().to_vec().iter().filter(|atom| !atom.is_constant()) {
                if let (times @ 1.., _) = part.valuations_in(atom) {
                    part = part.formal_div(&atom.value().formal_power(times)?)?;
                    factors.push((atom.value(), sign * times as i64));
                }
            }
            if !part.is_constant() && part.atoms().iter().all(|atom| !atom.has_relation()) {
                let parts = crate::symbolic::polynomials::factoring::square_free_parts(
                    &part,
                    &crate::algebra::Monitor::ambient(),
                )?;
                factors.extend(
                    parts
                        .factors
                        .into_iter()
                        .filter(|(f, _)| !f.is_constant())
                        .map(|(f, times)| (f, sign * times)),
                );
            }
        }
        Ok(factors)
    }
}

/// Whether a few plain products of a dense polynomial cost less than the choice of a method.
fn is_short_power(expr: &Expr, n: &Integer) -> bool {
    let is_short = |n: u64| n == 2 || (3..=8).contains(&n) && n * expr.degrees_in(0).0 <= 32;
    !expr.is_sparse() && expr.as_atom().is_none() && n.to_u64().is_some_and(is_short)
}

/// Whether no power of an atom is a sum: it is free, or a root of an integer or of another such atom.
fn is_lone_root(atom: &Atom) -> bool {
    match (atom.kind(), atom.arguments()) {
        (AtomKind::Root(_), [radicand]) => {
            radicand.as_integer().is_some() || radicand.as_atom().is_some_and(is_lone_root)
        }
        _ => !atom.has_relation() && !atom.is_algebraic(),
    }
}

/// Refuses at once a huge power of anything but a root of unity, whose order here divides 240.
fn check_algebraic_power(base: &Scalar, expr: &Expr, n: &Integer) -> Result<()> {
    let free = base.atoms().iter().filter(|atom| !atom.is_algebraic()).count();
    let (numer, denom) = expr.cleared_terms();
    let terms = numer.len() + denom.len() - 1;
    // The coefficients have about n bits, and each free atom of a sum multiplies their number by about n.
    let size = n.to_f64().powi(1 + free.min(terms - 1).min(2) as i32);
    match Limit::Bits.check(size as u64) {
        Err(_) if free == 0 && repeated_product(base, &240.into(), Scalar::Int(1))?.is_one() => Ok(()),
        verdict => verdict,
    }
}

/// Splits the exponent by terms and a rational base by primes, so that `6^(n+1)` is `6*2^n*3^n`.
fn symbolic_power(base: &Scalar, exponent: &Scalar) -> Result<Scalar> {
    if !matches!(Domain::of([exponent])?, Domain::Rational) {
        return Err(Error::invalid("an exponent cannot hold residues; lift it with % 0"));
    }
    if base.is_one() {
        return Ok(base.clone());
    }
    if base.is_zero() && !exponent.is_constant() && exponent.assumed_signs()?.is_positive() {
        return Ok(Scalar::Int(0));
    }
    if base.is_zero() && exponent.is_constant() {
        return if exponent.real_part()?.real_sign()?.is_gt() {
            Ok(Scalar::Int(0))
        } else {
            Err(Error::DivisionByZero)
        };
    }
    let (numer, denom) = exponent.fraction()?;
    // 16^(ln(3)/ln(2)) is 81, and so is 2^(ln(81)/ln(2)).
    if denom.atoms().iter().any(|atom| atom.argument_of(Elementary::Ln).is_some())
        && !base.is_zero()
        && *base != Scalar::e()
        && let logarithm = exponent.mul(&base.ln()?)?
        && logarithm.is_polynomial()
    {
        return logarithm.exp();
    }
    let mut factors = Vec::new();
    for term in if denom.atoms().is_empty() && !base.is_zero() { exponent.summands()? } else { vec![] } {
        let (c, monomial) = term;
        // An odd root of a negative number is real, where a power by any other exponent is the principal one.
        if let (true, Scalar::Rational(q)) = (monomial.is_one(), &c)
            && q.denom().is_odd()
            && !base.assumed_signs()?.is_nonnegative()
        {
            return power_atom(base, &exponent.sub(&c.floor()?)?)?.mul(&base.pow(&c.floor()?)?);
        }
        factors.push(if monomial.is_one() { base.pow(&c)? } else { monomial_power(base, &c, &monomial)? });
    }
    if factors.is_empty() {
        return power_atom(base, &numer.div(&denom)?);
    }
    Scalar::product(factors)
}

fn power_atom(base: &Scalar, exponent: &Scalar) -> Result<Scalar> {
    Ok(Atom::new(AtomKind::Power, vec![base.clone(), exponent.clone()])?.value())
}

/// `base^(c*monomial)`, for a rational `c`.
fn monomial_power(base: &Scalar, c: &Scalar, monomial: &Scalar) -> Result<Scalar> {
    let kind = |value: &Scalar| value.as_atom().map(|atom| atom.kind().clone());
    let is_real_exponent = !monomial.may_be_complex();
    // Unless the power is certainly positive, only an integer may leave the exponent.
    let signed = |base: &Scalar| {
        let (numer, denom) = c.fraction()?;
        power_atom(base, &monomial.div(&denom)?)?.pow(&numer)
    };
    if kind(base) == Some(AtomKind::E) {
        return match monomial.as_atom() {
            Some(log) if *log.kind() == AtomKind::Apply(Elementary::Ln) => {
                let (x, is_odd_root) =
                    (&log.arguments()[0], matches!(c, Scalar::Rational(q) if q.denom().is_odd()));
                if is_odd_root && !x.is_constant() && !x.assumed_signs()?.is_nonnegative() {
                    power_atom(base, &monomial.mul(c)?)
                } else {
                    x.pow(c)
                }
            }
            _ if crate::symbolic::ranges::has_integers()
                && c.as_integer().is_some()
                && !monomial.is_constant()
                && let turns = monomial.div(&Scalar::i().mul(&Scalar::pi())?)?
                && turns.is_integer_valued() =>
            {
                Scalar::Int(-1).pow(&turns.mul(c)?)
            }
            _ if let Some(turn) = monomial.div(&Scalar::i())?.over_pi() => {
                Scalar::unity(&(&turn * &Rationals.image(c)?))
            }
            // The base of such a power might overflow where the power does not.
            _ if monomial.is_constant() && c.as_rational().is_some_and(|c| !is_small_index(c.denom())) => {
                power_atom(base, &monomial.mul(c)?)
            }
            _ if is_real_exponent => power_atom(base, monomial)?.power_in_form(c),
            _ => signed(base),
        };
    }

    let Some(q) = base.as_rational().filter(|_| is_real_exponent) else { return signed(base) };
    let mut factors = if base.is_negative() { vec![signed(&Scalar::Int(-1))?] } else { vec![] };
    for (side, sign) in [(q.numer(), 1), (q.denom(), -1)] {
        for (prime, times) in prime_powers(&side.abs()) {
            factors.push(
                power_atom(&prime.into(), monomial)?
                    .power_in_form(&c.mul(&Scalar::Int(sign * times as i64))?)?,
            );
        }
    }
    Scalar::product(factors)
}

impl Atom {
    /// Whether this is `(-1)^n` for an integer `n`.
    pub fn is_alternating_sign(&self) -> bool {
        matches!((self.kind(), self.arguments()), (AtomKind::Power, [Scalar::Int(-1), n]) if n.is_integer_valued())
    }

    /// The base and the exponent, if this is a power of e or of an integer by an unknown, or a root of such.
    pub fn as_positive_power(&self) -> Result<Option<(Scalar, Scalar)>> {
        Ok(match (self.kind(), self.arguments()) {
            _ if let Some(exponent) = self.as_exponential()? => Some((Scalar::e(), exponent)),
            (AtomKind::Power, [base, exponent]) if base.as_integer().is_some_and(|n| n.is_positive()) => {
                Some((base.clone(), exponent.clone()))
            }
            (AtomKind::Root(index), [radicand])
                if let Some(inner) = radicand.as_atom().filter(|_| is_positive_monomial(radicand))
                    && let Some((base, exponent)) = inner.as_positive_power()? =>
            {
                Some((base, exponent.div(&(*index).into())?))
            }
            _ => None,
        })
    }

    /// The `u`, if this is `exp(u)`: e, or a power or a root of another.
    pub fn as_exponential(&self) -> Result<Option<Scalar>> {
        match (self.kind(), self.arguments()) {
            (AtomKind::E, _) => Ok(Some(Scalar::Int(1))),
            (AtomKind::Power, [base, exponent]) if *base == Scalar::e() => Ok(Some(exponent.clone())),
            (AtomKind::Power, [base, exponent])
                if let Some(inner) = base.as_atom()
                    && is_positive_monomial(base) =>
            {
                inner.as_exponential()?.map(|own| own.mul(exponent)).transpose()
            }
            (AtomKind::Root(index), [radicand])
                if let Some(inner) = radicand.as_atom()
                    && is_positive_monomial(radicand) =>
            {
                inner.as_exponential()?.map(|exponent| exponent.div(&(*index).into())).transpose()
            }
            _ => Ok(None),
        }
    }
}
