//! Roots below the line. Only a constant is rationalised: a conjugate that holds a variable would bring a pole
//! that nobody wrote.

use std::slice::from_ref;

use super::gcd::{common_factor, exact_quotient};
use super::subfield::Subfield;
use crate::algebra::{Result, Ring};
use crate::symbolic::{Atom, AtomKind, Scalar, atoms_of};

/// A denominator whose norm grows past this many terms stays as it is.
const LONGEST_NORM: usize = 600;

/// The outermost root of a polynomial, if that is a square root, and the polynomial with the other one.
fn conjugate(polynomial: &Scalar) -> Result<Option<Scalar>> {
    let roots = polynomial.atoms().iter().filter(|atom| atom.has_relation() || atom.is_algebraic());
    let outermost = roots.max_by_key(|atom| (atom.depth(), *atom.kind() == AtomKind::Root(2)));
    let Some(root) = outermost.filter(|root| *root.kind() == AtomKind::Root(2)) else { return Ok(None) };
    let term =
        |(degree, c): (u64, Scalar)| if degree == 0 { Ok(c) } else { c.neg()?.formal_mul(&root.value()) };
    Scalar::formal_sum(polynomial.split(root)?.into_iter().map(term).collect::<Result<_>>()?).map(Some)
}

/// The inverse of a polynomial in algebraic atoms, as another; nothing if that would be too large.
pub(super) fn inverse(number: &Scalar) -> Result<Option<Scalar>> {
    if number.atoms().is_empty() {
        return number.inv().map(Some);
    }
    if number.term_count() > LONGEST_NORM
        || number.atoms().iter().any(|atom| matches!(atom.kind(), AtomKind::PartOf(..) | AtomKind::Apply(_)))
    {
        return Ok(None);
    }
    // With roots of unity, the square roots may lie in their field.
    let has_unity = number.atoms().iter().any(|atom| matches!(atom.kind(), AtomKind::Unity(_)));
    if has_unity && let Some(home) = Subfield::cyclotomic(from_ref(number))? {
        return home.scalar(&home.field.inverse(&home.elements[0])?).map(Some);
    }
    if let Some(other) = conjugate(number)? {
        // If the conjugate vanishes, the two halves of the number are equal.
        return match other.clone().reduced()? {
            other if !other.is_zero() => {
                inverse(&number.mul(&other)?)?.map(|inverse| inverse.mul(&other)).transpose()
            }
            _ => inverse(&number.add(&other)?),
        };
    }
    let Some(home) = Subfield::within_limit(from_ref(number))? else { return Ok(None) };
    home.scalar(&home.field.inverse(&home.elements[0])?).map(Some)
}

/// The power of a root that divides the whole denominator, completed to the radicand.
fn complement(denom: &Scalar) -> Result<Option<Scalar>> {
    for atom in denom.atoms().iter().filter(|atom| atom.has_relation()) {
        match (atom.kind(), &denom.split(atom)?[..]) {
            (AtomKind::Root(index), [(degree, _)]) => {
                return atom.value().formal_power(index - degree).map(Some);
            }
            (AtomKind::Unity(turn), [_]) => return Scalar::unity(&-turn).map(Some),
            _ => {}
        }
    }
    Ok(None)
}

impl Scalar {
    /// A fraction in lowest terms over its algebraic coefficients, the first of which below the line is rational.
    pub(super) fn with_simple_denominator(self) -> Result<Scalar> {
        if self.is_polynomial() || !self.atoms().iter().any(|atom| atom.has_relation() || atom.is_algebraic())
        {
            return Ok(self);
        }
        let (mut numer, mut denom) = self.fraction()?;
        if let Some(factor) = complement(&denom)? {
            return numer.mul(&factor)?.div(&denom.mul(&factor)?);
        }
        let is_algebraic = denom.atoms().iter().all(Atom::is_algebraic);
        if denom.is_constant() && !is_algebraic {
            let other = if denom.term_count() <= LONGEST_NORM.isqrt() { conjugate(&denom)? } else { None };
            return match other {
                Some(other) if other.vanishes() == Ok(false) => numer.mul(&other)?.div(&denom.mul(&other)?),
                _ => Ok(self),
            };
        }
        if !is_algebraic
            && atoms_of(&[&numer, &denom]).iter().all(|atom| atom.is_algebraic() || !atom.has_relation())
            && let Some(common) = common_factor(&numer, &denom)?.filter(|common| !common.is_one())
        {
            (numer, denom) = (exact_quotient(&numer, &common)?, exact_quotient(&denom, &common)?);
        }
        let leading = denom.collected(&|atom| !atom.is_algebraic())?.remove(0).1;
        match inverse(&leading)? {
            Some(inverse) => numer.mul(&inverse)?.formal_div(&denom.mul(&inverse)?),
            None => {
                let fraction = numer.formal_div(&denom)?;
                Ok(fraction.as_cyclotomic_sum()?.unwrap_or(fraction))
            }
        }
    }
}
