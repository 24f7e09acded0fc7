//! Several roots of one polynomial, computed without the field that they generate.
//!
//! They form a tower in which each root obeys the polynomial less the factors of those before it. Its relations hold
//! however the roots are exchanged, and are all there are if the Galois group is the symmetric one.

use std::collections::HashSet;

use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::{Ball, ComplexBall, settle};
use crate::algebra::monitor::{checkpoint, or_unwind, poll};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Monitor, Rational, Result};
use crate::symbolic::{Atom, AtomKind, Domain, Part, Scalar};

/// The most ways to exchange the roots that are gone through.
const MOST_EXCHANGES: usize = 50_000;
/// The highest degree of the polynomial of all the values that those give.
const MOST_VALUES: usize = 360;

pub fn root_of(atom: &Atom) -> Option<&AlgebraicNumber> {
    if let AtomKind::RootOf(number) = atom.kind() { Some(number) } else { None }
}

/// The roots among the atoms, by their polynomials.
fn families(atoms: &[Atom]) -> Vec<(&Poly<Integers>, Vec<&Atom>)> {
    let mut found: Vec<(&Poly<Integers>, Vec<&Atom>)> = Vec::new();
    for (atom, f) in atoms.iter().filter_map(|atom| Some((atom, root_of(atom)?.polynomial()))) {
        match found.iter_mut().find(|family| family.0 == f) {
            Some(family) => family.1.push(atom),
            None => found.push((f, vec![atom])),
        }
    }
    found
}

/// Whether two of the atoms are roots of one polynomial.
pub fn has_siblings(atoms: &[Atom]) -> bool {
    families(atoms).iter().any(|(_, roots)| roots.len() > 1)
}

/// A root, and the coefficients of its monic polynomial over the roots before it, the leading one first.
type Floor<'a> = (&'a Atom, Vec<Scalar>);

fn remainder(polynomial: &Scalar, floors: &[Floor]) -> Result<Scalar> {
    let Some(((root, modulus), lower)) = floors.split_last() else { return Ok(polynomial.clone()) };
    let mut coefficients = polynomial.dense_coefficients(root)?;
    let excess = (coefficients.len() + 1).saturating_sub(modulus.len());
    let mut rest = Scalar::Int(0);
    for k in 0..coefficients.len() {
        poll()?;
        let c = remainder(&coefficients[k], lower)?;
        if k >= excess {
            rest = Scalar::formal_sum(vec![rest.formal_mul(&root.value())?, c])?;
        } else if !c.is_zero() {
            for (entry, factor) in coefficients[k..].iter_mut().zip(modulus).skip(1) {
                *entry = Scalar::formal_sum(vec![entry.clone(), c.formal_mul(factor)?.neg()?])?;
            }
        }
    }
    Ok(rest)
}

/// With the real and imaginary parts of roots written by those roots, their conjugates and `i`.
fn without_parts(polynomial: &Scalar) -> Result<Scalar> {
    let mut whole = polynomial.clone();
    for atom in polynomial.atoms() {
        let AtomKind::PartOf(part, number) = atom.kind() else { continue };
        let [root, other] = [number.clone(), number.conjugate()]
            .map(|root| Atom::constant(AtomKind::RootOf(root), Vec::new()));
        let twice = match part {
            Part::Real => Scalar::formal_sum(vec![root, other])?,
            Part::Imaginary => Scalar::formal_sum(vec![other, root.neg()?])?.formal_mul(&Scalar::i())?,
        };
        let image = twice.formal_mul(&Scalar::half())?;
        let step = |sum: Scalar, c| Scalar::formal_sum(vec![sum.formal_mul(&image)?, c]);
        whole = whole.dense_coefficients(atom)?.into_iter().try_fold(Scalar::Int(0), step)?;
    }
    Ok(whole)
}

impl Scalar {
    /// A polynomial in the basis of the towers of its roots.
    pub(crate) fn in_towers(&self) -> Result<Scalar> {
        let (whole, i, mut floors) = (without_parts(self)?, Scalar::i(), Vec::new());
        for (f, roots) in families(whole.atoms()) {
            let monic = |c: &Integer| {
                Rational::new(c.clone(), f.coefficients()[f.degree()].clone()).map(Scalar::from)
            };
            let mut modulus = f.coefficients().iter().rev().map(monic).collect::<Result<Vec<_>>>()?;
            for root in roots {
                floors.push((root, modulus.clone()));
                modulus.pop();
                for k in 1..modulus.len() {
                    modulus[k] = Scalar::formal_sum(vec![
                        modulus[k - 1].formal_mul(&root.value())?,
                        modulus[k].clone(),
                    ])?;
                }
            }
        }
        floors.push((&i.atoms()[0], [1, 0, 1].map(Scalar::Int).to_vec()));
        remainder(&whole, &floors)
    }

    /// That form, if this has outgrown the number of terms that it can have.
    pub(crate) fn shortened_in_towers(&self) -> Result<Option<Scalar>> {
        let dimension = |(f, roots): &(&Poly<Integers>, Vec<&Atom>)| {
            (0..roots.len()).map(|k| (f.degree() - k) as f64).product::<f64>()
        };
        if !has_siblings(self.atoms())
            || self.atoms().iter().any(|atom| root_of(atom).is_none())
            || self.term_count() as f64 <= families(self.atoms()).iter().map(dimension).product()
        {
            return Ok(None);
        }
        Ok(Some(self.in_towers()?).filter(|short| short.term_count() < self.term_count()))
    }
}

/// Each way to give the atoms distinct roots of their own polynomials, by rank; nothing if there are too many.
fn exchanges(roots: &[&AlgebraicNumber]) -> Option<Vec<Vec<usize>>> {
    let mut all = vec![Vec::new()];
    for root in roots {
        let mut longer = Vec::new();
        for ranks in &all {
            let is_taken = |rank| {
                ranks
                    .iter()
                    .zip(roots)
                    .any(|(&own, other)| own == rank && other.polynomial() == root.polynomial())
            };
            longer.extend(
                (0..root.degree()).filter(|&rank| !is_taken(rank)).map(|rank| [&ranks[..], &[rank]].concat()),
            );
            if longer.len() > MOST_EXCHANGES {
                return None;
            }
        }
        all = longer;
    }
    Some(all)
}

/// The minimal polynomial of a polynomial in several roots. It divides Lagrange's resolvent, whose roots are the
/// expressions that exchanging those gives, and whose coefficients balls can tell, since they are integers.
pub(super) fn minimal_polynomial(constant: &Scalar) -> Result<Option<Poly<Integers>>> {
    let roots = constant.atoms().iter().map(root_of).collect::<Option<Vec<_>>>();
    let is_fit = constant.is_polynomial()
        && has_siblings(constant.atoms())
        && Domain::of([constant])? == Domain::Rational;
    let Some((all, roots)) =
        roots.filter(|_| is_fit && !constant.is_float()).and_then(|roots| Some((exchanges(&roots)?, roots)))
    else {
        return Ok(None);
    };
    let fraction = constant.integer_fraction()?;
    let family =
        |root: &AlgebraicNumber| roots.iter().position(|other| other.polynomial() == root.polynomial());
    let (owners, mut seen, mut distinct) =
        (roots.iter().map(|root| family(root)).collect::<Vec<_>>(), HashSet::new(), Vec::new());
    for ranks in all {
        poll()?;
        let term = |(monomial, c): (&[u64], &Integer)| {
            let powers =
                (0..roots.len()).filter(|&k| monomial[k] > 0).map(|k| (owners[k], ranks[k], monomial[k]));
            let mut powers: Vec<_> = powers.collect();
            powers.sort();
            (powers, c.clone())
        };
        let mut terms: Vec<_> = fraction.numer.terms().map(term).collect();
        terms.sort();
        distinct.extend(seen.insert(terms).then_some(ranks));
        if distinct.len() > MOST_VALUES {
            return Ok(None);
        }
    }
    // Times this, each value is an algebraic integer.
    let leads = roots
        .iter()
        .fold(Integer::ONE, |common, root| common.lcm(&root.polynomial().coefficients()[root.degree()]));
    let scale = leads.checked_pow(&fraction.numer.total_degree().into())?;
    let (ring, mut resolvent) = (PolyRing::new(Integers), None);
    settle("the coefficients of a resolvent", &mut |precision| {
        let mut product = vec![ComplexBall::ONE];
        for ranks in &distinct {
            checkpoint();
            let balls: Vec<_> = roots
                .iter()
                .zip(ranks)
                .map(|(root, &rank)| root.roots().enclosure(rank, precision))
                .collect();
            let value = fraction.numer.terms().fold(ComplexBall::ZERO, |sum, (monomial, c)| {
                let powers =
                    balls.iter().zip(monomial).map(|(ball, &e)| ball.pow_integer(&e.into(), precision));
                let term = powers.fold(ComplexBall::from(Ball::exact(c * &scale)), |term, power| {
                    term.mul(&power, precision)
                });
                sum.add(&term, precision)
            });
            product.push(ComplexBall::ZERO);
            for k in (1..product.len()).rev() {
                product[k] = product[k].sub(&product[k - 1].mul(&value, precision), precision);
            }
        }
        let nearest = |c: &ComplexBall| {
            (c.is_known() && c.radius().magnitude() < -2).then(|| (c.re.mid().fixed(1) + 1) >> 1)
        };
        resolvent = product.iter().rev().map(nearest).collect::<Option<Vec<_>>>();
        resolvent.is_some()
    })?;
    let whole = scale * fraction.denom.leading();
    let powers = std::iter::successors(Some(Integer::ONE), |power| Some(power * &whole));
    let resolvent =
        ring.poly(resolvent.into_iter().flatten().zip(powers).map(|(c, power)| c * power).collect());
    let enclose = |precision| or_unwind(constant.enclose(precision));
    AlgebraicNumber::vanishing_factor(&resolvent, &enclose, &Monitor::ambient()).map(Some)
}
