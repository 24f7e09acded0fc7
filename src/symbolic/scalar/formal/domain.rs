//! The ring that a set of values has in common, and the elements of finite rings.

use std::cmp::Ordering;

pub use super::data::{Domain, Element};
use crate::algebra::modular::Modulus;
use crate::algebra::{Error, Field, FiniteField, Integer, Result, Ring};

/// Runs `$body` with `$ring` bound to Z/n or GF(q), if the domain is one of those, and else `$other`.
macro_rules! with_finite {
    ($domain:expr, $ring:ident => $body:expr, else $other:expr) => {
        match $domain {
            $crate::symbolic::Domain::Word($ring) => $body,
            $crate::symbolic::Domain::Big($ring) => $body,
            $crate::symbolic::Domain::Galois($ring) => $body,
            $crate::symbolic::Domain::Rational | $crate::symbolic::Domain::Dyn(_) => $other,
        }
    };
}

/// Runs `$body` with `$ring` bound to the domain's ring, and `$rational` for Q.
macro_rules! with_ring {
    ($domain:expr, $ring:ident => $body:expr, else $rational:expr) => {
        match $domain {
            $crate::symbolic::Domain::Rational => $rational,
            $crate::symbolic::Domain::Word($ring) => $body,
            $crate::symbolic::Domain::Big($ring) => $body,
            $crate::symbolic::Domain::Galois($ring) => $body,
            $crate::symbolic::Domain::Dyn($ring) => $body,
        }
    };
}

/// Runs `$body` with `$ring` bound to the domain as a field.
macro_rules! with_field {
    ($domain:expr, $ring:ident => $body:expr) => {
        $crate::symbolic::with_ring!($domain, $ring => $body, else {
            let $ring = &$crate::algebra::Rationals;
            $body
        })
    };
}

/// Runs `$body` with `$ring` bound to the ring in which expressions are stored: Z stands for Q.
macro_rules! with_coefficients {
    ($domain:expr, $ring:ident => $body:expr) => {
        $crate::symbolic::with_ring!($domain, $ring => $body, else {
            let $ring = &$crate::algebra::Integers;
            $body
        })
    };
}

pub(crate) use {with_coefficients, with_field, with_finite, with_ring};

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
        self.widen_apart(other)
    }

    /// A ring holds its floors, and takes in the same quotient over Q as Z/n takes in the integers.
    #[cold]
    fn widen_apart(&mut self, other: Domain) -> Result<()> {
        let holds = |large: &Domain, small: &Domain| {
            large.floors().any(|floor| floor == *small)
                || small.characteristic().is_zero()
                    && !large.characteristic().is_zero()
                    && small.check_map(large).is_ok()
        };
        match (&*self, &other) {
            _ if holds(self, &other) => {}
            _ if holds(&other, self) => *self = other,
            _ => return Err(self.unrelated(&other)),
        }
        Ok(())
    }

    pub(super) fn unrelated(&self, other: &Domain) -> Error {
        let (own, theirs) = (self.characteristic(), other.characteristic());
        match (self, other) {
            _ if own != theirs
                && !own.is_zero()
                && !theirs.is_zero()
                && (self.base().is_none() || other.base().is_none()) =>
            {
                Error::invalid(format!("the moduli {} and {} differ", own.brief(), theirs.brief()))
            }
            _ if self.is_quotient() || other.is_quotient() => {
                Error::invalid("the elements belong to different rings: their moduli differ")
            }
            _ => Error::invalid("the elements belong to different finite fields"),
        }
    }

    /// The ring that this one is built on.
    pub fn base(&self) -> Option<Domain> {
        match self {
            Domain::Galois(field) => match field.floor() {
                Some(floor) => Some(Domain::Galois(floor.base.clone())),
                None => Domain::modulo(&field.characteristic()).ok(),
            },
            Domain::Dyn(ring) => Some(ring.presentation().base.clone()),
            _ => None,
        }
    }

    /// This ring, its base, and so on down to Q or Z/n.
    pub fn floors(&self) -> impl Iterator<Item = Domain> + use<> {
        std::iter::successors(Some(self.clone()), Domain::base)
    }

    /// Whether the elements are written as residues modulo a polynomial.
    pub fn is_quotient(&self) -> bool {
        matches!(self, Domain::Dyn(_)) || matches!(self, Domain::Galois(field) if field.is_quotient())
    }

    /// The number of elements, if it is finite.
    pub fn size(&self) -> Option<Integer> {
        match self {
            Domain::Dyn(ring) => {
                Some(ring.presentation().base.size()?.pow(ring.presentation().modulus.len() as u64 - 1))
            }
            _ => with_finite!(self, ring => Some(ring.size()), else None),
        }
    }

    pub fn is_finite(&self) -> bool {
        !self.characteristic().is_zero()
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
}

impl Element {
    pub fn domain(&self) -> Domain {
        match self {
            Element::Word(ring, _) => Domain::Word(*ring),
            Element::Big(ring, _) => Domain::Big(ring.clone()),
            Element::Galois(field, _) => Domain::Galois(field.clone()),
            Element::Dyn(ring, _) => Domain::Dyn(ring.clone()),
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Element::Word(_, a) => *a == 0,
            Element::Big(_, a) => a.is_zero(),
            Element::Galois(field, a) => field.is_zero(a),
            Element::Dyn(ring, a) => ring.is_zero(a),
        }
    }

    pub fn is_one(&self) -> bool {
        match self {
            Element::Word(_, a) => *a == 1,
            Element::Big(_, a) => a.is_one(),
            Element::Galois(field, a) => field.is_one(a),
            Element::Dyn(ring, a) => ring.is_one(a),
        }
    }

    /// The residue in `[0,n)`, or the integer whose base-p digits are the coordinates in GF(q).
    pub fn index(&self) -> Option<Integer> {
        match self {
            Element::Word(ring, a) => Some(ring.index(a)),
            Element::Big(ring, a) => Some(ring.index(a)),
            Element::Galois(field, a) => Some(field.index(a)),
            Element::Dyn(..) => None,
        }
    }

    /// The order of the sort keys, if both lie in one ring that has such.
    pub fn order_in_one_ring(&self, other: &Element) -> Option<Ordering> {
        let is_shared = match (self, other) {
            (Element::Word(a, _), Element::Word(b, _)) => a == b,
            (Element::Big(a, _), Element::Big(b, _)) => a == b,
            (Element::Galois(a, _), Element::Galois(b, _)) => a == b,
            _ => false,
        };
        is_shared.then(|| self.sort_key().cmp(&other.sort_key()))
    }

    /// The symmetric residue, or the index in GF(q).
    pub(crate) fn sort_key(&self) -> Option<Integer> {
        match self {
            Element::Word(ring, a) => Some(ring.sort_key(a)),
            Element::Big(ring, a) => Some(ring.sort_key(a)),
            _ => self.index(),
        }
    }
}
