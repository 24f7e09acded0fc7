//! The ring that a set of values has in common, and the elements of finite rings.

use std::cmp::Ordering;

use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, Modulus, WordRing};
use crate::algebra::{Error, Field, FiniteField, Integer, Result, Ring};

/// Where numbers and coefficients lie.
#[derive(Clone, PartialEq)]
pub enum Domain {
    Rational,
    Word(WordRing),
    Big(BigRing),
    Galois(GaloisField),
}

/// Runs `$body` with `$ring` bound to a finite domain's ring, and `$other` for the rationals.
macro_rules! with_finite {
    ($domain:expr, $ring:ident => $body:expr, else $other:expr) => {
        match $domain {
            $crate::symbolic::Domain::Rational => $other,
            $crate::symbolic::Domain::Word($ring) => $body,
            $crate::symbolic::Domain::Big($ring) => $body,
            $crate::symbolic::Domain::Galois($ring) => $body,
        }
    };
}

/// Runs `$body` with `$ring` bound to the domain as a field.
macro_rules! with_field {
    ($domain:expr, $ring:ident => $body:expr) => {
        $crate::symbolic::with_finite!($domain, $ring => $body, else {
            let $ring = &$crate::algebra::Rationals;
            $body
        })
    };
}

/// Runs `$body` with `$ring` bound to the ring in which expressions are stored: Z stands for Q.
macro_rules! with_coefficients {
    ($domain:expr, $ring:ident => $body:expr) => {
        $crate::symbolic::with_finite!($domain, $ring => $body, else {
            let $ring = &$crate::algebra::Integers;
            $body
        })
    };
}

pub(crate) use {with_coefficients, with_field, with_finite};

/// What has its numbers and coefficients in a domain: a scalar, or anything made of scalars.
pub trait InDomain: Sized {
    /// Widens `common` until it holds this.
    fn widen(&self, common: &mut Domain) -> Result<()>;
    /// The same with every number and coefficient taken into `domain`.
    fn taken_into(&self, domain: &Domain) -> Result<Self>;
}

impl Domain {
    /// Z/n, for the absolute value of `n`.
    pub fn modulo(n: &Integer) -> Result<Domain> {
        Ok(match Modulus::new(n)? {
            Modulus::Word(ring) => Domain::Word(ring),
            Modulus::Big(ring) => Domain::Big(ring),
        })
    }

    /// The smallest domain that holds every number and coefficient inside the values.
    pub fn of<'a, T: InDomain + 'a>(values: impl IntoIterator<Item = &'a T>) -> Result<Domain> {
        let mut common = Domain::Rational;
        for value in values {
            value.widen(&mut common)?;
        }
        Ok(common)
    }

    /// The value with every number and coefficient taken into this domain.
    pub fn coerce<T: InDomain>(&self, value: &T) -> Result<T> {
        value.taken_into(self)
    }

    pub fn widen(&mut self, other: Domain) -> Result<()> {
        if *self == other || other == Domain::Rational {
            return Ok(());
        }
        if *self == Domain::Rational {
            *self = other;
            return Ok(());
        }
        let same_characteristic = self.characteristic() == other.characteristic();
        match (&*self, &other) {
            (Domain::Galois(_), Domain::Galois(_)) => {
                return Err(Error::invalid("the elements belong to different finite fields"));
            }
            (_, Domain::Galois(_)) if same_characteristic => *self = other,
            _ if same_characteristic => {}
            _ => return Err(different_moduli(&self.characteristic(), &other.characteristic())),
        }
        Ok(())
    }

    pub fn characteristic(&self) -> Integer {
        with_field!(self, ring => ring.characteristic())
    }

    /// The n of Z/n.
    pub fn modulus(&self) -> Option<Integer> {
        matches!(self, Domain::Word(_) | Domain::Big(_)).then(|| self.characteristic())
    }

    pub fn require_field(&self) -> Result<()> {
        with_field!(self, ring => ring.require_field())
    }

    /// Whether the elements of `self` have an image in `target`.
    pub(crate) fn check_map(&self, target: &Domain) -> Result<()> {
        let (from, to) = (self.characteristic(), target.characteristic());
        match self {
            Domain::Rational => Ok(()),
            _ if self == target => Ok(()),
            _ if *target == Domain::Rational => Err(Error::invalid(
                "expected rational numbers, not elements of a finite ring; % 0 lifts residues",
            )),
            Domain::Galois(_) => Err(Error::invalid("an element of GF(p^n) cannot leave its field")),
            _ if from.modulo(&to).is_zero() => Ok(()),
            _ => Err(different_moduli(&from, &to)),
        }
    }

    pub(crate) fn total_cmp(&self, other: &Domain) -> Ordering {
        let field = |domain: &Domain| match domain {
            Domain::Galois(field) => Some((field.name().to_owned(), field.modulus().coefficients().to_vec())),
            _ => None,
        };
        if self == other {
            return Ordering::Equal;
        }
        (self.characteristic(), field(self)).cmp(&(other.characteristic(), field(other)))
    }
}

fn different_moduli(a: &Integer, b: &Integer) -> Error {
    Error::invalid(format!("the moduli {} and {} differ", a.brief(), b.brief()))
}

/// An element of a finite ring, with its ring.
pub enum Element {
    Word(WordRing, u64),
    Big(BigRing, <BigRing as Ring>::Elem),
    Galois(GaloisField, <GaloisField as Ring>::Elem),
}

macro_rules! with_element {
    ($element:expr, $ring:ident, $a:ident => $body:expr) => {
        match $element {
            Element::Word($ring, $a) => $body,
            Element::Big($ring, $a) => $body,
            Element::Galois($ring, $a) => $body,
        }
    };
}

impl Element {
    pub fn domain(&self) -> Domain {
        match self {
            Element::Word(ring, _) => Domain::Word(*ring),
            Element::Big(ring, _) => Domain::Big(ring.clone()),
            Element::Galois(field, _) => Domain::Galois(field.clone()),
        }
    }

    /// The residue in `[0,n)`, or the integer whose base-p digits are the coordinates.
    pub fn representative(&self) -> Integer {
        with_element!(self, ring, a => ring.index(a))
    }

    /// The order of the sort keys, if both lie in one ring.
    pub fn order_in_one_ring(&self, other: &Element) -> Option<Ordering> {
        let is_shared = match (self, other) {
            (Element::Word(a, _), Element::Word(b, _)) => a == b,
            (Element::Big(a, _), Element::Big(b, _)) => a == b,
            (Element::Galois(a, _), Element::Galois(b, _)) => a == b,
            _ => false,
        };
        is_shared.then(|| self.sort_key().cmp(&other.sort_key()))
    }

    pub(crate) fn sort_key(&self) -> Integer {
        with_element!(self, ring, a => ring.sort_key(a))
    }
}
