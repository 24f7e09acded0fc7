//! Roots as atoms. A root of a rational is a product of roots of primes, and every root has a prime index.

use std::cell::RefCell;

use crate::algebra::integer::sieve::primes_below;
use crate::algebra::kernel::word::is_prime;
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::primes::try_factor;
use crate::algebra::{Error, Integer, Monitor, Rational, Result};
use crate::symbolic::{Atom, AtomKind, Domain, Expr, Scalar};

/// Primes below this bound are split off a radicand by trial.
const TRIAL_BOUND: usize = 1 << 10;
/// What remains is factored if it has at most this many bits, and taken whole otherwise.
pub const FACTORED_BITS: u64 = 128;
const MAX_INDEX: u64 = 1 << 16;

/// Coprime bases and their exponents, whose product is `n > 0`. All but the last base are prime.
pub fn prime_powers(n: &Integer) -> Vec<(Integer, u64)> {
    thread_local! {
        /// A loop such as `while d<=sqrt(n)` asks for one number again and again.
        static LAST: RefCell<(Integer, Vec<(Integer, u64)>)> = const { RefCell::new((Integer::ONE, Vec::new())) };
    }
    if !(25..=1024).contains(&n.bits()) {
        return split(n);
    }
    if LAST.with_borrow(|last| last.0 != *n) {
        LAST.set((n.clone(), split(n)));
    }
    LAST.with_borrow(|last| last.1.clone())
}

fn split(n: &Integer) -> Vec<(Integer, u64)> {
    if n.to_u64().is_some()
        && let Some(powers) = or_unwind(try_factor(n, &Monitor::ambient()))
    {
        return powers;
    }
    if n.is_zero() {
        return Vec::new();
    }
    let (mut rest, mut powers) = (n.clone(), Vec::new());
    // One remainder serves as many primes as fit a word.
    for group in primes_below(TRIAL_BOUND).chunks(64 / TRIAL_BOUND.ilog2() as usize) {
        let left = rest.mod_word(group.iter().map(|&p| u64::from(p)).product());
        for &p in group.iter().filter(|&&p| left.is_multiple_of(p.into())) {
            checkpoint();
            let times;
            (rest, times) = rest.without_factor(&p.into());
            powers.push((p.into(), times));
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

/// Whether a root of this index is built from roots of prime indices, and not kept as one power.
pub(super) fn is_small_index(index: &Integer) -> bool {
    *index <= MAX_INDEX as i64
        || index.bits() <= 64 && prime_powers(index).iter().all(|(prime, _)| *prime <= MAX_INDEX as i64)
}

/// The root of a negative constant, or of a multiple of a root of unity, by way of that of its modulus.
fn off_the_positive_axis(radicand: &Scalar, index: &Integer) -> Result<Option<Scalar>> {
    if !radicand.is_constant() || radicand.is_zero() {
        return Ok(None);
    }
    let content = radicand.rational_content()?;
    let unit = radicand.div(&content)?;
    let (modulus, turn) = match unit.as_atom().map(Atom::kind) {
        Some(AtomKind::Unity(turn)) => (content, turn.clone()),
        _ if unit == Scalar::i() || unit.neg()? == Scalar::i() => {
            (content, Rational::new(Integer::ONE.negated_if(unit.leads_negative()), 2.into())?)
        }
        _ if radicand.is_real()? && radicand.real_sign()?.is_lt() => match index.is_odd() {
            true => return root(&radicand.neg()?, index)?.neg().map(Some),
            false => (radicand.neg()?, Rational::ONE),
        },
        _ => return Ok(None),
    };
    root(&modulus, index)?
        .mul(&Scalar::unity(&(&turn * &Rational::new(Integer::ONE, index.clone())?))?)
        .map(Some)
}

/// The principal root, or the real one for an odd index.
pub(crate) fn root(radicand: &Scalar, index: &Integer) -> Result<Scalar> {
    if !matches!(Domain::of([radicand])?, Domain::Rational) {
        return Err(Error::invalid("a residue has no fractional power; sqrt and rootsmod find its roots"));
    }
    if let Some(prime) = index.to_u64().filter(|&index| is_prime(index))
        && radicand.is_exact_number()
        && !radicand.is_negative()
    {
        return prime_root(radicand, prime);
    }
    if let Some(root) = off_the_positive_axis(radicand, index)? {
        return Ok(root);
    }
    // At a negative value an odd root is real. So it comes last, when an even one has left the axis.
    let twos = Integer::ONE << index.trailing_zeros();
    if twos > 1
        && twos != *index
        && !radicand.is_constant()
        && !is_positive_monomial(radicand)
        && !radicand.assumed_signs()?.is_nonnegative()
    {
        let content = radicand.rational_content()?;
        let inner = root(&root(&radicand.div(&content)?, &twos)?, &index.div_exact(&twos))?;
        return root(&content, index)?.mul(&inner);
    }
    let primes = prime_powers(index);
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

/// The power by a fraction of a positive atom that is no root. By Bezout, the exponent is an integer plus fractions
/// over prime powers, and each digit of those in its prime's base is the exponent of one nested root.
pub(super) fn fractional_power(base: &Scalar, exponent: &Rational) -> Result<Scalar> {
    let (mut powers, mut whole) = (Vec::new(), exponent.numer().clone());
    for (prime, times) in prime_powers(exponent.denom()) {
        let (mut place, mut inner) = (prime.pow(times), base.clone());
        let cofactor = exponent.denom().div_exact(&place);
        let mut rest = (cofactor.extended_gcd(&place).0 * exponent.numer()).modulo(&place);
        whole -= &rest * cofactor;
        while !rest.is_zero() {
            let atom = Atom::new(AtomKind::Root(prime.window(0)), vec![inner])?;
            let digit;
            place = place.div_exact(&prime);
            (digit, rest) = rest.div_rem(&place);
            inner = atom.value();
            powers.extend((!digit.is_zero()).then(|| (atom, digit.window(0))));
        }
    }
    powers.sort();
    Expr::of_term(Rational::ONE, powers).mul(&base.pow(&whole.div_exact(exponent.denom()).into())?)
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
    let (mut outside, mut powers) = ([Integer::ONE, Integer::ONE], Vec::new());
    for (side, (n, sign)) in
        outside.iter_mut().zip([(q.numer(), 1), (q.denom(), -1)]).filter(|(_, (n, _))| !n.is_one())
    {
        for (prime, times) in prime_powers(&n.abs()) {
            let times = sign * times as i64;
            *side *= prime.pow(times.div_euclid(index as i64).unsigned_abs());
            if let rest @ 1.. = times.rem_euclid(index as i64) {
                powers.push((Atom::new(AtomKind::Root(index), vec![prime.into()])?, rest as u64));
            }
        }
    }
    if !q.is_integer() {
        powers.sort();
    }
    let [numer, denom] = outside;
    Expr::of_term(Rational::new(numer, denom)?, powers).reduced()
}

/// Whether every atom is known to be positive, so that a root may be taken factor by factor.
pub fn is_positive_monomial(monomial: &Scalar) -> bool {
    monomial.atoms().iter().all(|atom| match (atom.kind(), atom.arguments()) {
        (AtomKind::Pi | AtomKind::E, _) => true,
        (AtomKind::Power, [_, exponent]) if exponent.may_be_complex() => false,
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
