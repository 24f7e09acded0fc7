//! Between scalars and the elements of the engine's rings.

use std::borrow::Cow;

use super::data::{DynRing, Scalar};
use super::domain::{Domain, Element};
use super::form::{Body, Form};
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::monitor::or_unwind;
use crate::algebra::multivariate::Coefficients;
use crate::algebra::room;
use crate::algebra::{Error, Integer, Integers, Rational, Rationals, Result, Ring};

/// A ring of the engine, with the way from scalars into it and back.
pub trait Coerce: Ring {
    fn image(&self, scalar: &Scalar) -> Result<Self::Elem>;
    fn scalar_of(&self, element: Self::Elem) -> Scalar;

    fn images(&self, scalars: &[Scalar]) -> Result<Vec<Self::Elem>> {
        let word = |scalar: &Scalar| if let Scalar::Int(n) = scalar { self.small(*n) } else { self.zero() };
        let mut images = room::collect(scalars.iter().map(word));
        for (image, scalar) in images.iter_mut().zip(scalars) {
            if !matches!(scalar, Scalar::Int(_)) {
                *image = self.image(scalar)?;
            }
        }
        Ok(images)
    }

    /// About how many bits the elements take.
    fn total_bits(&self, elements: &[Self::Elem]) -> u64 {
        elements.len() as u64 * self.characteristic().bits()
    }

    fn scalars_of(&self, elements: Vec<Self::Elem>) -> Vec<Scalar> {
        elements.into_iter().map(|element| self.scalar_of(element)).collect()
    }
}

/// A ring in which expressions keep their coefficients.
pub trait StorageRing: Coefficients + Coerce {
    fn domain(&self) -> Domain;
    fn wrap(&self, form: Form<Self>) -> Body;
    /// The form of an expression over this very ring.
    fn unwrap<'a>(&self, body: &'a Body) -> Option<&'a Form<Self>>;
    /// A number as a numerator and a denominator.
    fn parts(&self, value: &Scalar) -> Result<(Self::Elem, Self::Elem)>;
    fn quotient(&self, numer: Self::Elem, denom: &Self::Elem) -> Scalar;
}

macro_rules! ring_of_scalars {
    ($ring:ty, $variant:ident) => {
        impl Coerce for $ring {
            fn image(&self, value: &Scalar) -> Result<Self::Elem> {
                match value {
                    Scalar::Element(element) => match &**element {
                        Element::$variant(ring, a) if ring == self => Ok(a.clone()),
                        other => self.image(&self.domain().image_of(other)?),
                    },
                    other => image_of_rational(self, other),
                }
            }

            fn total_bits(&self, elements: &[Self::Elem]) -> u64 {
                self.height(elements) * elements.len() as u64
            }

            fn scalar_of(&self, element: Self::Elem) -> Scalar {
                Element::$variant(self.clone(), element).into()
            }
        }

        impl StorageRing for $ring {
            fn domain(&self) -> Domain {
                Domain::$variant(self.clone())
            }

            fn wrap(&self, form: Form<Self>) -> Body {
                Body::$variant(self.clone(), form)
            }

            fn unwrap<'a>(&self, body: &'a Body) -> Option<&'a Form<Self>> {
                match body {
                    Body::$variant(ring, form) if ring == self => Some(form),
                    _ => None,
                }
            }

            fn parts(&self, value: &Scalar) -> Result<(Self::Elem, Self::Elem)> {
                Ok((self.image(value)?, self.one()))
            }

            fn quotient(&self, numer: Self::Elem, _one: &Self::Elem) -> Scalar {
                self.scalar_of(numer)
            }
        }
    };
}

fn image_of_rational<R: Ring>(ring: &R, value: &Scalar) -> Result<R::Elem> {
    match (value, value.as_integer()) {
        (_, Some(n)) => Ok(ring.integer(&n)),
        (Scalar::Rational(q), _) => match ring.try_inverse(&ring.integer(q.denom())) {
            Some(inverse) => Ok(ring.mul(&ring.integer(q.numer()), &inverse)),
            None => Err(Error::NotInvertible(format!(
                "{} modulo {}",
                q.denom().brief(),
                ring.characteristic().brief()
            ))),
        },
        _ => Err(value.expected("an exact number")),
    }
}

ring_of_scalars!(WordRing, Word);
ring_of_scalars!(BigRing, Big);
ring_of_scalars!(GaloisField, Galois);
ring_of_scalars!(DynRing, Dyn);

impl Coerce for Integers {
    fn image(&self, value: &Scalar) -> Result<Integer> {
        value.integer().map(Cow::into_owned)
    }

    fn scalar_of(&self, n: Integer) -> Scalar {
        n.into()
    }
}

impl StorageRing for Integers {
    fn domain(&self) -> Domain {
        Domain::Rational
    }

    fn wrap(&self, form: Form<Self>) -> Body {
        Body::Integer(Integers, form)
    }

    fn unwrap<'a>(&self, body: &'a Body) -> Option<&'a Form<Self>> {
        if let Body::Integer(_, form) = body { Some(form) } else { None }
    }

    fn parts(&self, value: &Scalar) -> Result<(Integer, Integer)> {
        Ok(Rationals.image(value)?.into_parts())
    }

    fn quotient(&self, numer: Integer, denom: &Integer) -> Scalar {
        if denom.is_one() { numer.into() } else { or_unwind(Rational::new(numer, denom.clone())).into() }
    }
}

impl Coerce for Rationals {
    fn image(&self, value: &Scalar) -> Result<Rational> {
        value.as_rational().ok_or_else(|| value.expected("an exact rational number"))
    }

    fn total_bits(&self, elements: &[Rational]) -> u64 {
        elements.iter().map(|q| q.numer().bits() + q.denom().bits()).sum()
    }

    fn scalar_of(&self, q: Rational) -> Scalar {
        q.into()
    }
}
