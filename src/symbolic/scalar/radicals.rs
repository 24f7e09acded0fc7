//! Roots as atoms, and the relations that keep expressions in them reduced.
//!
//! A root of a rational is a product of roots of primes, and every root has a prime index. So the
//! atoms are independent, and an expression in them has one form.

use super::data::{Atom, AtomKind, Scalar};
use super::domain::Domain;
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::primes::try_factor;
use crate::algebra::{Error, Integer, Monitor, Result};

/// Primes below this bound are split off a radicand by trial.
const TRIAL_BOUND: u64 = 1 << 10;
/// What remains is factored if it has at most this many bits, and taken whole otherwise.
const FACTORED_BITS: u64 = 128;
const MAX_INDEX: u64 = 1 << 16;

/// Coprime bases and their exponents, whose product is `n > 0`. All but the last base are prime.
pub(crate) fn prime_powers(n: &Integer) -> Vec<(Integer, u64)> {
    let (mut rest, mut powers) = (n.clone(), Vec::new());
    for p in (2..TRIAL_BOUND).filter(|p| *p == 2 || p % 2 == 1) {
        if rest < (p * p) as i64 {
            break;
        }
        let mut times = 0;
        while rest.mod_word(p) == 0 {
            checkpoint();
            let (mut power, mut step) = (Integer::from(p), 1);
            while let Some(quotient) = rest.try_divide(&power) {
                (rest, times) = (quotient, times + step);
                (power, step) = (&power * &power, 2 * step);
            }
        }
        if times > 0 {
            powers.push((Integer::from(p), times));
        }
    }
    let mut times = 1;
    for index in [2, 3, 5, 7] {
        while rest.bits() > index
            && let Some(root) = Some(rest.iroot(index)).filter(|root| root.pow(index) == rest)
        {
            (rest, times) = (root, times * index);
        }
    }
    if rest > 1 {
        let found = (rest.bits() <= FACTORED_BITS)
            .then(|| or_unwind(try_factor(&rest, &Monitor::ambient())))
            .flatten();
        powers
            .extend(found.unwrap_or_else(|| vec![(rest, 1)]).into_iter().map(|(base, e)| (base, e * times)));
    }
    powers
}

/// The principal root, or the real one for an odd index.
pub(crate) fn root(radicand: &Scalar, index: &Integer) -> Result<Scalar> {
    if !matches!(Domain::of([radicand])?, Domain::Rational) {
        return Err(Error::invalid("a residue has no fractional power; sqrt and rootsmod find its roots"));
    }
    let primes = prime_powers(index);
    if primes.iter().any(|(prime, _)| *prime > MAX_INDEX as i64) {
        return Err(Error::invalid(format!(
            "the index of a root has a prime factor over the limit of {MAX_INDEX}"
        )));
    }
    // By Bezout, 1/index is an integer plus fractions over its prime powers.
    let (mut factors, mut whole) = (Vec::new(), Integer::ONE);
    for (prime, times) in primes {
        let cofactor = index.div_exact(&prime.pow(times));
        let weight = cofactor.extended_gcd(&prime.pow(times)).0.modulo(&prime.pow(times));
        let prime = prime.to_u64().unwrap_or(MAX_INDEX);
        let nested = (0..times).try_fold(radicand.clone(), |inner, _| prime_root(&inner, prime))?;
        whole -= &weight * &cofactor;
        factors.push(nested.pow(&weight.into())?);
    }
    if !whole.is_zero() && !radicand.is_zero() {
        factors.push(radicand.pow(&whole.div_exact(index).into())?);
    }
    Scalar::product(factors)
}

fn prime_root(radicand: &Scalar, index: u64) -> Result<Scalar> {
    let atom = |radicand: Scalar| Ok::<_, Error>(Atom::new(AtomKind::Root(index), vec![radicand])?.value());
    let Some(q) = radicand.as_rational() else {
        let content = radicand.rational_content()?;
        if content.is_one() {
            return match radicand.summands().as_deref() {
                Ok([(c, monomial)]) if c.is_one() && is_positive_monomial(monomial) => {
                    monomial_root(monomial, index)
                }
                _ => atom(radicand.clone()),
            };
        }
        return prime_root(&content, index)?.mul(&prime_root(&radicand.div(&content)?, index)?);
    };
    if q.is_zero() {
        return Ok(Scalar::Int(0));
    }
    let sign = if index == 2 { Scalar::i() } else { Scalar::Int(-1) };
    let mut factors = if radicand.is_negative() { vec![sign] } else { vec![] };
    for (side, sign) in [(q.numer(), 1), (q.denom(), -1)] {
        for (prime, times) in prime_powers(&side.abs()) {
            let (times, prime) = (sign * times as i64, Scalar::from(prime));
            factors.push(prime.pow(&Scalar::Int(times.div_euclid(index as i64)))?);
            factors.push(atom(prime)?.pow(&Scalar::Int(times.rem_euclid(index as i64)))?);
        }
    }
    Scalar::product(factors)
}

/// Whether every atom is known to be positive, so that a root may be taken factor by factor.
fn is_positive_monomial(monomial: &Scalar) -> bool {
    monomial.atoms().iter().all(|atom| match (atom.kind(), atom.arguments()) {
        (AtomKind::Pi | AtomKind::E, _) => true,
        (AtomKind::Root(_) | AtomKind::Power, [base, ..]) => match base.as_rational() {
            Some(q) => q.numer().is_positive(),
            None => base.as_atom().is_some() && is_positive_monomial(base),
        },
        _ => false,
    })
}

fn monomial_root(monomial: &Scalar, index: u64) -> Result<Scalar> {
    let mut factors = Vec::new();
    for atom in monomial.atoms() {
        let degree = monomial.split(atom)?[0].0;
        // Only roots of one index are nested.
        if let AtomKind::Root(inner) = *atom.kind()
            && inner != index
        {
            factors.push(atom.arguments()[0].pow(&Scalar::from(degree).div(&(inner * index).into())?)?);
            continue;
        }
        let root = Atom::new(AtomKind::Root(index), vec![atom.value()])?.value();
        factors.extend([atom.value().pow(&(degree / index).into())?, root.pow(&(degree % index).into())?]);
    }
    Scalar::product(factors)
}

impl Scalar {
    /// Applies `root^index = radicand`, and clears square roots from the denominator.
    pub(super) fn reduced(self) -> Result<Scalar> {
        let Scalar::Expr(expr) = &self else { return Ok(self) };
        if !expr.atoms().iter().any(Atom::is_algebraic) {
            return Ok(self);
        }
        if !matches!(expr.domain(), Domain::Rational) {
            return Err(Error::invalid("a root such as sqrt(2) or i cannot be mixed with residues"));
        }
        let mut roots: Vec<_> =
            expr.atoms().iter().zip(expr.degrees()).filter(|(atom, _)| atom.is_algebraic()).collect();
        // An outer root goes first, since its radicand may bring inner ones back.
        roots.sort_by_key(|(atom, _)| std::cmp::Reverse(atom.depth()));
        for (atom, (above, below)) in roots {
            let &AtomKind::Root(index) = atom.kind() else { continue };
            if above < index && below == 0 {
                continue;
            }
            let (numer, denom) = expr.fraction();
            if above >= index || below >= index {
                return lower(&numer, atom, index)?.div(&lower(&denom, atom, index)?);
            }
            let conjugate = match &denom.split(atom)?[..] {
                [(degree, _)] => atom.value().pow(&(index - degree).into())?,
                [(1, slope), (0, rest)] if index == 2 => rest.sub(&slope.mul(&atom.value())?)?,
                _ => continue,
            };
            let norm = denom.mul(&conjugate)?;
            // A zero norm means that the root was a hidden rational expression; it stays where it is.
            if !norm.is_zero() {
                return numer.mul(&conjugate)?.div(&norm);
            }
        }
        Ok(self)
    }
}

/// A polynomial with each power of the root brought below its index.
fn lower(polynomial: &Scalar, root: &Atom, index: u64) -> Result<Scalar> {
    let terms = polynomial.split(root)?.into_iter().map(|(degree, c)| {
        let whole = root.arguments()[0].pow(&(degree / index).into())?;
        c.reduced()?.mul(&whole)?.mul(&root.value().pow(&(degree % index).into())?)
    });
    Scalar::sum(terms.collect::<Result<_>>()?)
}
