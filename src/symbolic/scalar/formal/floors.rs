//! A ring over its base: coordinates, and the maps between rings that need no choice.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::coerce::Coerce;
use super::data::{Atom, Domain, Element, Presentation, Scalar};
use super::domain::{with_field, with_finite};
use crate::algebra::{Error, Integer, Result, Ring};

impl Domain {
    /// The variable, or the name of the generator, of a ring that has a base.
    pub fn variable(&self) -> Option<Atom> {
        match self {
            Domain::Galois(field) => Some(Atom::symbol(field.name())),
            Domain::Dyn(ring) => Some(ring.presentation().variable.clone()),
            _ => None,
        }
    }

    pub fn presentation(&self) -> Option<Cow<'_, Presentation>> {
        let field = match self {
            Domain::Dyn(ring) => return Some(Cow::Borrowed(ring.presentation())),
            Domain::Galois(field) => field,
            _ => return None,
        };
        let base = self.base()?;
        let modulus = match field.floor() {
            Some(floor) => floor.base.scalars_of(floor.quotient.modulus().coefficients().to_vec()),
            None => base.images_of_integers(field.modulus().coefficients()),
        };
        Some(Cow::Owned(Presentation { base, variable: self.variable()?, modulus }))
    }

    fn images_of_integers(&self, integers: &[Integer]) -> Vec<Scalar> {
        with_field!(self, ring => integers.iter().map(|n| ring.scalar_of(ring.integer(n))).collect())
    }

    /// The value at the variable of a polynomial whose coefficients, from the constant one up, map into the base.
    pub fn of_coordinates(&self, coordinates: &[Scalar]) -> Result<Scalar> {
        match (self, self.base()) {
            (Domain::Dyn(ring), _) => Ok(ring.scalar_of(ring.0.of_coordinates(coordinates)?)),
            (Domain::Galois(field), _) if let Some(floor) = field.floor() => {
                Ok(field.scalar_of(field.of_base(floor, floor.base.images(coordinates)?)))
            }
            (Domain::Galois(field), Some(base)) => with_finite!(&base, ring => {
                let residues: Vec<_> = ring.images(coordinates)?.iter().filter_map(|c| ring.as_residue(c)).collect();
                Ok(field.scalar_of(field.evaluate(&residues)))
            }, else Err(self.unrelated(&base))),
            _ => Err(Error::invalid("this ring is built on no other")),
        }
    }

    /// The class of the variable.
    pub fn generator(&self) -> Result<Scalar> {
        self.of_coordinates(&[Scalar::Int(0), Scalar::Int(1)])
    }

    /// Whether `target` is a further quotient of this one, in the same variable.
    fn covers(&self, target: &Domain) -> bool {
        let vanishes = |own: Cow<Presentation>| {
            target.base().is_some_and(|base| own.base.check_map(&base).is_ok())
                && target.of_coordinates(&own.modulus).is_ok_and(|value| value.is_zero())
        };
        self.is_quotient()
            && target.is_quotient()
            && self.variable() == target.variable()
            && self.presentation().is_some_and(vanishes)
    }

    /// Whether the elements of `self` have an image in `target`.
    pub(crate) fn check_map(&self, target: &Domain) -> Result<()> {
        match self {
            Domain::Rational => Ok(()),
            _ if self == target => Ok(()),
            _ if *target == Domain::Rational => Err(Error::invalid(match self.is_quotient() {
                true => "expected rational numbers, not residues modulo a polynomial; % 0 lifts them",
                false => "expected rational numbers, not elements of a finite ring; % 0 lifts residues",
            })),
            _ if let Some(n) = self.modulus() => match target.characteristic() {
                to if !to.is_zero() && n.modulo(&to).is_zero() => Ok(()),
                _ => Err(self.unrelated(target)),
            },
            _ if target.floors().any(|floor| floor == *self || self.covers(&floor)) => Ok(()),
            _ if self.is_quotient() => Err(self.unrelated(target)),
            _ => Err(Error::invalid("an element of GF(p^n) cannot leave its field")),
        }
    }

    /// The image of an element of another ring.
    #[cold]
    pub(super) fn image_of(&self, element: &Element) -> Result<Scalar> {
        let own = element.domain();
        own.check_map(self)?;
        match element.index().filter(|_| own.base().is_none()) {
            Some(residue) => Ok(self.images_of_integers(&[residue]).remove(0)),
            None if own.covers(self) => self.of_coordinates(&element.coordinates()),
            None => self.of_coordinates(&[element.clone().into()]),
        }
    }

    pub(crate) fn total_cmp(&self, other: &Domain) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        self.characteristic().cmp(&other.characteristic()).then_with(|| {
            match (self.presentation(), other.presentation()) {
                (Some(a), Some(b)) => {
                    let key = |domain: &Domain, own: &Presentation| {
                        (own.variable.name().map(String::from), domain.is_quotient())
                    };
                    let orders = a.modulus.iter().zip(&b.modulus).map(|(a, b)| a.total_cmp(b));
                    let order = orders.fold(key(self, &a).cmp(&key(other, &b)), Ordering::then);
                    order.then(a.modulus.len().cmp(&b.modulus.len())).then_with(|| a.base.total_cmp(&b.base))
                }
                (a, b) => a.is_some().cmp(&b.is_some()),
            }
        })
    }
}

impl Element {
    /// The coefficients in the base of the powers of the variable, up to the last that is not zero. A residue modulo an
    /// integer has none.
    pub fn coordinates(&self) -> Vec<Scalar> {
        match (self, self.domain().base()) {
            (Element::Dyn(ring, a), _) => ring.0.coordinates(a),
            (Element::Galois(field, a), _) if let Some(floor) = field.floor() => floor
                .base
                .scalars_of(floor.quotient.ring().poly(field.over_base(floor, a)).into_coefficients()),
            (Element::Galois(field, a), Some(base)) => {
                base.images_of_integers(field.coordinates(a).coefficients())
            }
            _ => Vec::new(),
        }
    }

    /// By ring, and then by sort key, or else as polynomials.
    pub(super) fn total_cmp(&self, other: &Element) -> Ordering {
        self.domain().total_cmp(&other.domain()).then_with(|| match self.sort_key() {
            Some(key) => Some(key).cmp(&other.sort_key()),
            None => {
                let (a, b) = (self.coordinates(), other.coordinates());
                a.iter()
                    .zip(&b)
                    .rev()
                    .fold(a.len().cmp(&b.len()), |order, (a, b)| order.then_with(|| a.total_cmp(b)))
            }
        })
    }
}
