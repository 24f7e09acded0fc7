//! A monomial as people write it. Its roots and powers are stored prime by prime and term by term, and
//! are put together again here: `sqrt(6)`, `2^(5/6)`, `4^n`, `exp(2*x+1)`.

use crate::algebra::Result;
use crate::symbolic::functions::radicals::is_positive_monomial;
use crate::symbolic::{Atom, AtomKind, Scalar};

/// Up to this exponent, `(2^n)^k` is written with the base `2^k`.
const MERGED_POWERS: i64 = 64;

pub(crate) enum Factor<'a> {
    /// A power of a name or of a call.
    Atom(&'a Atom, i64),
    /// A base and an exponent that is not an integer, unless the base is e.
    Power(Scalar, Scalar),
}

pub(crate) fn is_e(value: &Scalar) -> bool {
    value.as_atom().is_some_and(|atom| *atom.kind() == AtomKind::E)
}

/// Whether the atom is a power of e, which may be written with a negative exponent.
pub(crate) fn is_exponential(atom: &Atom) -> bool {
    as_power(atom).is_ok_and(|power| power.is_some_and(|(base, _)| is_e(&base)))
}

/// The base and the exponent of a root, a power or e.
fn as_power(atom: &Atom) -> Result<Option<(Scalar, Scalar)>> {
    Ok(Some(match (atom.kind(), atom.arguments()) {
        (AtomKind::E, _) => (Scalar::e(), Scalar::Int(1)),
        (AtomKind::Power, [base, exponent]) => (base.clone(), exponent.clone()),
        (AtomKind::Root(index), [radicand]) => {
            let inner = radicand.as_atom().map(|inner| Ok((inner, as_power(inner)?))).transpose()?;
            let positive = |base: &Scalar| is_e(base) || base.as_integer().is_some_and(|n| n.is_positive());
            let (base, exponent) = match inner {
                Some((inner, Some((base, exponent))))
                    if inner.kind() == atom.kind() || positive(&base) && is_positive_monomial(radicand) =>
                {
                    (base, exponent)
                }
                _ => (radicand.clone(), Scalar::Int(1)),
            };
            (base, exponent.div(&(*index).into())?)
        }
        _ => return Ok(None),
    }))
}

/// Merges each power into the first earlier one for which `merge` gives a result.
fn merged<'a>(
    factors: Vec<Factor<'a>>,
    merge: impl Fn([&Scalar; 2], [&Scalar; 2]) -> Option<Result<(Scalar, Scalar)>>,
) -> Result<Vec<Factor<'a>>> {
    let mut kept: Vec<Factor> = Vec::new();
    for factor in factors {
        let found = kept.iter().enumerate().find_map(|(at, earlier)| match (earlier, &factor) {
            (Factor::Power(a, m), Factor::Power(b, n)) => Some((at, merge([a, m], [b, n])?)),
            _ => None,
        });
        match found {
            Some((at, power)) => kept[at] = power.map(|(base, exponent)| Factor::Power(base, exponent))?,
            None => kept.push(factor),
        }
    }
    Ok(kept)
}

/// `sqrt(x)*sqrt(x)^(2/3)` as `x^(5/6)`, where the sum of the exponents keeps an even denominator. With an odd one it
/// would read as the real root.
fn with_even_roots_joined(mut factors: Vec<Factor>) -> Result<Vec<Factor>> {
    let even_root = |base: &Scalar| {
        base.as_atom().filter(|atom| *atom.kind() == AtomKind::Root(2) && !atom.is_constant()).cloned()
    };
    for at in (0..factors.len()).rev() {
        let Factor::Power(base, exponent @ Scalar::Rational(_)) = &factors[at] else { continue };
        let Some((radicand, own)) = even_root(base).map(|root| as_power(&root)).transpose()?.flatten() else {
            continue;
        };
        let partner = factors.iter().position(|factor| matches!(factor, Factor::Power(other, Scalar::Rational(q)) if *other == radicand && q.denom().is_even()));
        let mut total = exponent.mul(&own)?;
        if let Some(Factor::Power(_, more)) = partner.map(|partner| &factors[partner]) {
            total = total.add(more)?;
        }
        if total.as_rational().is_some_and(|q| q.denom().is_even()) {
            factors[at] = Factor::Power(radicand, total);
            partner.into_iter().for_each(|partner| drop(factors.remove(partner)));
            return with_even_roots_joined(factors);
        }
    }
    Ok(factors)
}

/// The coefficient and the factors to write for a term.
pub(crate) fn gather<'a>(
    c: &Scalar,
    powers: impl Iterator<Item = (&'a Atom, i64)>,
) -> Result<(Scalar, Vec<Factor<'a>>)> {
    let large = |base: &Scalar| base.as_integer().is_some_and(|n| *n > 1);
    let mut factors = Vec::new();
    for (atom, times) in powers {
        factors.push(match as_power(atom)? {
            Some((base, exponent))
                if *atom.kind() == AtomKind::Power && large(&base) && times <= MERGED_POWERS =>
            {
                Factor::Power(base.pow(&times.into())?, exponent)
            }
            Some((base, exponent)) => Factor::Power(base, exponent.mul(&times.into())?),
            None => Factor::Atom(atom, times),
        });
    }
    let (mut c, factors) = (c.clone(), with_even_roots_joined(factors)?);
    if !factors.iter().any(|factor| matches!(factor, Factor::Power(..))) {
        return Ok((c, factors));
    }
    let fractional = |exponent: &Scalar| exponent.as_rational().is_some();
    let mut factors = merged(factors, |[a, m], [b, n]| {
        let alike = is_e(a) && is_e(b) || large(a) && a == b && fractional(m) && fractional(n);
        alike.then(|| Ok((a.clone(), m.add(n)?)))
    })?;
    for factor in &mut factors {
        if let Factor::Power(base, exponent) = factor
            && large(base)
            && fractional(exponent)
        {
            let whole = exponent.floor()?;
            (c, *exponent) = (c.mul(&base.pow(&whole)?)?, exponent.sub(&whole)?);
        }
    }
    let joins = |base: &Scalar, exponent: &Scalar| {
        large(base) || base.as_integer().is_some() && !fractional(exponent)
    };
    let factors = merged(factors, |[a, m], [b, n]| {
        (joins(a, m) && joins(b, n) && !a.is_zero() && large(b) && m == n).then(|| Ok((a.mul(b)?, m.clone())))
    })?;
    Ok((c, factors))
}
