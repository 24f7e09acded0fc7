//! Whether a polynomial in algebraic atoms is rational, decided without a field that holds them.
//!
//! A multiple of it is an algebraic integer. If that is not the integer `m`, the norm of its difference from `m`
//! is at least 1. So with at most `N` conjugates, none above `H`, the difference is at least `H^(1-N)`.

use std::collections::HashMap;

use super::enclosure::FIRST_PRECISION;
use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::Ball;
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::{Error, Integer, Rational, Rationals, Result, Ring};
use crate::symbolic::functions::radicals::FACTORED_BITS;
use crate::symbolic::{Atom, AtomKind, Scalar};

/// The most bits that a proof may take.
const LONGEST_PROOF: f64 = (1 << 22) as f64;
/// Before a longer proof, the relations among the roots of one polynomial are tried.
const SHORT_PROOF: f64 = 4096.0;
/// A number this many bits away from every integer is seen to be none at the first look.
const FIRST_GAP: u64 = 48;

/// A positive integer that makes a number an algebraic integer, and the bits of the largest conjugate of that.
struct Size {
    denom: Integer,
    bits: f64,
}

/// By Cauchy's bound on the roots.
fn size_of_root(number: &AlgebraicNumber) -> Size {
    let coefficients = number.polynomial().coefficients();
    let largest = coefficients.iter().map(Integer::bits).max().unwrap_or(0);
    Size { denom: coefficients[number.degree()].clone(), bits: largest as f64 + 1.0 }
}

fn size_of_atom(atom: &Atom) -> Result<Size> {
    Ok(match atom.kind() {
        AtomKind::Root(index) => {
            let (Size { denom, bits }, index) = (size_of(&atom.arguments()[0])?, *index as f64);
            Size { bits: ((index - 1.0) * denom.log2() + bits) / index, denom }
        }
        AtomKind::RootOf(number) => size_of_root(number),
        AtomKind::PartOf(_, number) => {
            let Size { denom, bits } = size_of_root(number);
            Size { denom: denom * 2, bits: bits + 1.0 }
        }
        AtomKind::Unity(_) => Size { denom: Integer::ONE, bits: 0.0 },
        _ => Size { denom: 2.into(), bits: 1.0 },
    })
}

fn size_of(polynomial: &Scalar) -> Result<Size> {
    let (numer, denom) = polynomial.fraction()?;
    let mut denom = denom.integer()?.into_owned();
    let Scalar::Expr(expr) = &numer else { return Ok(Size { denom, bits: numer.integer()?.bits() as f64 }) };
    let sizes = expr.atoms().iter().map(size_of_atom).collect::<Result<Vec<_>>>()?;
    let (terms, degrees, mut largest) = (expr.terms().0, expr.degrees(), 0.0_f64);
    for (monomial, c) in terms.iter() {
        let factors = sizes.iter().zip(monomial).zip(&degrees);
        let bits = factors
            .map(|((size, &e), (degree, _))| e as f64 * size.bits + (degree - e) as f64 * size.denom.log2());
        largest = largest.max(c.integer()?.bits() as f64 + bits.sum::<f64>());
    }
    for (size, (degree, _)) in sizes.iter().zip(degrees) {
        denom = denom.checked_mul(&size.denom.checked_pow(&degree.into())?)?;
    }
    // The spare bit covers the rounding of the logarithms.
    Ok(Size { denom, bits: largest * (1.0 + 1e-9) + (terms.len() as f64).log2() + 1.0 })
}

/// Whether the polynomial keeps its form however these of its atoms are exchanged.
fn is_symmetric(polynomial: &Scalar, atoms: &[Atom]) -> bool {
    let Scalar::Expr(expr) = polynomial else { return true };
    let places: Option<Vec<_>> = atoms.iter().map(|atom| expr.atoms().binary_search(atom).ok()).collect();
    let is_nested =
        expr.atoms().iter().any(|outer| atoms.iter().any(|atom| outer != atom && outer.depends_on(atom)));
    let (Some(places), false) = (places, is_nested) else { return false };
    let terms = expr.terms().0;
    let known: HashMap<_, _> = terms.iter().collect();
    places.windows(2).all(|pair| {
        terms.iter().all(|(monomial, c)| {
            let mut exchanged = monomial.to_vec();
            exchanged.swap(pair[0], pair[1]);
            known.get(&exchanged[..]) == Some(&c)
        })
    })
}

/// The number of ways to give other roots of their polynomial to `roots`, as far as the value can tell them apart.
fn choices(polynomial: &Scalar, roots: &[&AlgebraicNumber], has_parts: bool) -> f64 {
    let ordered: f64 = (0..roots.len()).map(|k| (roots[0].degree() - k) as f64).product();
    let atom = |root: &&AlgebraicNumber| {
        Atom::constant(AtomKind::RootOf((*root).clone()), Vec::new()).atoms()[0].clone()
    };
    if has_parts || !is_symmetric(polynomial, &roots.iter().map(atom).collect::<Vec<_>>()) {
        return ordered;
    }
    (0..roots.len()).map(|k| (roots[0].degree() - k) as f64 / (k + 1) as f64).product::<f64>().round()
}

/// A bound on the degree over Q.
fn degree_bound(polynomial: &Scalar) -> f64 {
    let (mut degree, mut order, mut roots, mut parts) = (1.0, Integer::ONE, Vec::new(), Vec::new());
    for atom in polynomial.nested_atoms() {
        match (atom.kind(), atom.arguments()) {
            (AtomKind::Root(_), [Scalar::Int(-1)]) => order = order.lcm(&4.into()),
            (AtomKind::Root(index), _) => degree *= *index as f64,
            (AtomKind::Unity(turn), _) => order = order.lcm(&(turn.denom() * 2)),
            (AtomKind::Apply(_), [angle]) if let Some(turn) = angle.over_pi() => {
                order = order.lcm(&(turn.denom() * 2)).lcm(&4.into())
            }
            (AtomKind::RootOf(number), _) => roots.push(number.clone()),
            (AtomKind::PartOf(_, number), _) => {
                order = order.lcm(&4.into());
                roots.extend([number.clone(), number.conjugate()]);
                parts.push(number.clone());
            }
            _ => {}
        }
    }
    while let Some(first) = roots.first().cloned() {
        let is_sibling = |root: &AlgebraicNumber| root.polynomial() == first.polynomial();
        let mut siblings: Vec<_> = roots.iter().filter(|root| is_sibling(root)).collect();
        siblings.sort_by_key(|root| root.rank());
        siblings.dedup();
        degree *= choices(polynomial, &siblings, parts.iter().any(is_sibling));
        roots.retain(|root| !is_sibling(root));
    }
    // All the roots of unity lie in one field, whose degree is Euler's function of their order.
    let primes = order.to_u64().map_or(Vec::new(), prime_divisors);
    primes.iter().fold(degree * order.to_f64(), |degree, &p| degree / p as f64 * (p - 1) as f64).ceil()
}

/// Whether the atoms have no relations but those that the normal form applies.
pub fn are_independent(atoms: &[Atom]) -> bool {
    let is_own_field = |atom: &Atom| matches!(atom.kind(), AtomKind::RootOf(_));
    let algebraic = || atoms.iter().filter(|atom| atom.is_algebraic());
    algebraic().all(Atom::is_pure) && !has_hidden_square(atoms)
        || algebraic().count() == 1 && algebraic().all(is_own_field)
}

/// A radicand too large to factor may share a prime with another, or be a power itself.
fn has_hidden_square(atoms: &[Atom]) -> bool {
    atoms.iter().any(|atom| match atom.arguments() {
        [Scalar::Big(n)] => atom.is_pure() && n.bits() > FACTORED_BITS,
        [inner] => atom.is_pure() && has_hidden_square(inner.atoms()),
        _ => false,
    })
}

/// The rational that a polynomial in algebraic atoms is, if it is one.
pub(super) fn rational_value(polynomial: &Scalar) -> Result<Option<Scalar>> {
    if !polynomial.enclose(FIRST_PRECISION)?.im.contains_zero() {
        return Ok(None);
    }
    let Size { denom, bits } = size_of(polynomial)?;
    let (whole, mut gap, mut proof) = (polynomial.formal_mul(&denom.clone().into())?, FIRST_GAP, None);
    loop {
        let ball = whole.refine(bits as u64 + gap, "whether a number is rational", &mut |ball, _| {
            Ok((ball.radius().magnitude() < -(gap as i64) - 2).then(|| ball.clone()))
        })?;
        let nearest = (ball.re.mid().fixed(1) + 1) >> 1;
        if !ball.overlaps(&Ball::exact(nearest.clone()).into()) {
            return Ok(None);
        }
        let is_first = proof.is_none();
        let needed = *proof.get_or_insert_with(|| (degree_bound(polynomial) - 1.0) * (bits + 2.0));
        if is_first
            && needed > SHORT_PROOF
            && let Some(q) = polynomial.in_towers()?.as_rational()
        {
            return Ok(Some(q.into()));
        }
        if gap as f64 > needed {
            return Ok(Some(Rational::new(nearest, denom)?.into()));
        }
        // A number that is merely close to an integer is found out long before a proof would end.
        let wanted = needed.min(gap as f64 * 8.0) + 1.0;
        if needed > LONGEST_PROOF && wanted > (8.0 * bits).max(LONGEST_PROOF / 64.0) {
            return Err(Error::undecided(format!(
                "cannot tell whether a combination of roots is {}: the proof is over the limit of {LONGEST_PROOF} bits",
                Rationals.show(&Rational::new(nearest, denom)?)
            )));
        }
        gap = wanted as u64;
    }
}
