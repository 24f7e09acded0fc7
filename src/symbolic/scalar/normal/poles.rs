//! Substituting where a factorial or a harmonic number has a pole that the rest may cancel. The normal form writes
//! `(n+1)!` as `(n+1)*n!`, which must still be 1 at -1, and `comb(3,k)` must be 0 at 5.

use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar, merge_atoms};

/// Past this depth of a pole the rest has too high a degree to cancel it.
const DEEPEST: i64 = 1 << 16;

/// The value's limit as the unknowns tend to their images, if it is the same from every direction. Nothing if no such atom
/// meets a pole, or the value has one.
pub(super) fn past_poles(
    value: &Scalar,
    rule: &dyn Fn(&Atom) -> Result<Option<Scalar>>,
) -> Result<Option<Scalar>> {
    let mut poles = Vec::new();
    for atom in value.atoms() {
        if let (AtomKind::Apply(Elementary::Factorial | Elementary::Harmonic), [x]) =
            (atom.kind(), atom.arguments())
            && x.atoms().iter().all(|atom| atom.name().is_some())
            && let Scalar::Int(at @ ..0) = x.replace_atoms(rule)?
        {
            poles.push((atom, at));
        }
    }
    if poles.is_empty() || poles.iter().any(|(_, at)| *at < -DEEPEST) {
        return Ok(None);
    }
    let moved = merge_atoms(poles.iter().flat_map(|(atom, _)| atom.arguments()[0].atoms()));
    let (step, one) = (Atom::symbol("#step"), Scalar::Int(1));
    // An unknown multiple of the step: a direction, or the slope of an atom.
    let slope = |atom: &Atom| {
        let place = value.atoms().iter().chain(&moved).position(|own| own == atom).unwrap_or(0);
        step.value().mul(&Scalar::symbol(&format!("#slope{place}")))
    };
    let near = |atom: &Atom| {
        let image = atom.value().replace_atoms(rule)?;
        let is_moved = moved.iter().any(|unknown| atom.depends_on(unknown)) && image != atom.value();
        Ok(Some(match is_moved {
            true if atom.name().is_some() || image.is_zero() => image.add(&slope(atom)?)?,
            true => image.mul(&one.add(&slope(atom)?)?)?,
            false => image,
        }))
    };
    let perturbed = |part: &Scalar| {
        part.replace_atoms(&|atom| {
            let Some((_, at)) = poles.iter().find(|(own, _)| *own == atom) else { return near(atom) };
            let offset = atom.arguments()[0].replace_atoms(&near)?.sub(&(*at).into())?;
            Ok(Some(if atom.argument_of(Elementary::Factorial).is_some() {
                // To the first order, the factors other than the offset are those at the pole.
                let residue =
                    Scalar::Int(-1).pow(&(at + 1).into())?.div(&Scalar::Int(-at - 1).factorial()?)?;
                one.add(&slope(atom)?)?.mul(&residue)?.div(&offset)?
            } else {
                Scalar::Int(-at - 1).harmonic()?.add(&slope(atom)?)?.sub(&offset.inv()?)?
            }))
        })
    };
    let lowest = |part: &Scalar| -> Result<Option<(i64, Scalar)>> {
        let (numer, denom) = perturbed(part)?.fraction()?;
        let (Some(above), Some(below)) = (numer.split(&step)?.pop(), denom.split(&step)?.pop()) else {
            return Ok(None);
        };
        Ok(Some((above.0 as i64 - below.0 as i64, above.1.div(&below.1)?)))
    };
    let (numer, denom) = value.fraction()?;
    let has_slope = |c: &Scalar| {
        c.symbols().iter().any(|atom| atom.name().is_some_and(|name| name.starts_with("#slope")))
    };
    // At numbers, the quotient of two poles depends on how fast each is met, and is not what `comb` gives of integers.
    let has_pole = |part: &Scalar| {
        poles
            .iter()
            .any(|(atom, _)| atom.argument_of(Elementary::Factorial).is_some() && part.degree_in(atom) > 0)
    };
    let is_at_numbers = moved
        .iter()
        .all(|unknown| unknown.value().replace_atoms(rule).is_ok_and(|image| image.is_constant()));
    let is_ambiguous = is_at_numbers && has_pole(&numer) && has_pole(&denom);
    Ok(match (lowest(&numer)?, lowest(&denom)?) {
        (_, None) => return Err(Error::DivisionByZero),
        (None, _) => Some(Scalar::Int(0)),
        // A slope that stands for a derivative may hide a cancellation, which a single term cannot have.
        (Some(above), Some(below))
            if above.0 > below.0
                && (below.1.term_count() == 1
                    || !has_slope(&below.1)
                    || poles
                        .iter()
                        .all(|(atom, _)| denom.split(atom).is_ok_and(|parts| parts.len() == 1))) =>
        {
            Some(Scalar::Int(0))
        }
        (Some(above), Some(below)) if above.0 == below.0 && !is_ambiguous => {
            Some(above.1.div(&below.1)?).filter(|limit| !has_slope(limit))
        }
        _ => None,
    })
}
