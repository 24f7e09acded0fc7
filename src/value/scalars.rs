//! Between values and the engine's elements, dense polynomials and matrices.

use std::borrow::Cow;
use std::rc::Rc;

use super::expr::Body;
use super::form::Form;
use super::{Atom, Domain, Element, Error, Packed, Result, Value, form, linear};
use crate::algebra::galois::GaloisField;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::monitor::or_unwind;
use crate::algebra::multivariate::Coefficients;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Rational, Rationals, Ring};

type Elem<S> = <<S as Scalars>::Ring as Ring>::Elem;

/// A ring of the engine, with the way from values into it and back.
pub trait Scalars {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;
    fn scalar(&self, value: &Value) -> Result<Elem<Self>>;
    fn value(&self, element: Elem<Self>) -> Value;

    fn scalars(&self, list: &Value) -> Result<Vec<Elem<Self>>> {
        list.list_items()?.iter().map(|item| self.scalar(item)).collect()
    }

    fn list(&self, elements: Vec<Elem<Self>>) -> Value {
        elements.into_iter().map(|element| self.value(element)).collect()
    }

    /// A polynomial in `var`, given as an expression or as a list of coefficients.
    fn poly<'a>(&self, value: &'a Value, var: &Atom) -> Result<Cow<'a, Poly<Self::Ring>>> {
        poly_by_coefficients(self, value, var)
    }

    fn poly_value(&self, poly: Poly<Self::Ring>, var: &Atom) -> Value {
        let coefficients: Vec<_> =
            poly.into_coefficients().into_iter().rev().map(|c| self.value(c)).collect();
        or_unwind(Value::from_coefficients(&coefficients, var))
    }

    fn matrix<'a>(&self, value: &'a Value) -> Result<Cow<'a, Matrix<Self::Ring>>> {
        matrix_by_entries(self, value)
    }

    fn matrix_value(&self, matrix: Matrix<Self::Ring>) -> Value {
        matrix_as_rows(self, &matrix)
    }
}

fn poly_by_coefficients<'a, S: Scalars + ?Sized>(
    s: &S,
    value: &Value,
    var: &Atom,
) -> Result<Cow<'a, Poly<S::Ring>>> {
    let coefficients = value.coefficients(var)?.iter().rev().map(|c| s.scalar(c)).collect::<Result<_>>()?;
    Ok(Cow::Owned(PolyRing::new(s.ring().clone()).poly(coefficients)))
}

fn matrix_by_entries<'a, S: Scalars + ?Sized>(s: &S, value: &Value) -> Result<Cow<'a, Matrix<S::Ring>>> {
    let (rows, cols) = value.matrix_shape()?;
    Limit::Matrix.check(rows.saturating_mul(cols))?;
    let mut entries = Vec::with_capacity(rows * cols);
    for row in value.list_items()?.iter() {
        entries.extend(s.scalars(row)?);
    }
    Ok(Cow::Owned(Matrix::new(rows, cols, entries)))
}

fn matrix_as_rows<S: Scalars + ?Sized>(s: &S, matrix: &Matrix<S::Ring>) -> Value {
    (0..matrix.rows()).map(|row| s.list(matrix.row(row).to_vec())).collect()
}

/// A ring in which expressions keep their coefficients.
pub trait Stored: Coefficients + Scalars<Ring = Self> {
    fn domain(&self) -> Domain;
    fn wrap(&self, form: Form<Self>) -> Body;
    /// The form of an expression over this very ring.
    fn unwrap<'a>(&self, body: &'a Body) -> Option<&'a Form<Self>>;
    /// A number as a numerator and a denominator.
    fn parts(&self, value: &Value) -> Result<(Self::Elem, Self::Elem)>;
    fn quotient(&self, numer: Self::Elem, denom: &Self::Elem) -> Value;
}

/// The part of [`Scalars`] that all the stored rings share.
macro_rules! stored_scalars {
    () => {
        type Ring = Self;

        fn ring(&self) -> &Self {
            self
        }

        fn poly<'a>(&self, value: &'a Value, var: &Atom) -> Result<Cow<'a, Poly<Self>>> {
            match form::dense(self, value, var)? {
                Some((poly, denom)) if self.is_one(&denom) => Ok(poly),
                _ => poly_by_coefficients(self, value, var),
            }
        }

        fn poly_value(&self, poly: Poly<Self>, var: &Atom) -> Value {
            form::build(self, vec![var.clone()], Form::Dense(poly, self.one()))
        }
    };
}

macro_rules! finite_scalars {
    ($ring:ty, $variant:ident $(, $more:item)*) => {
        impl Scalars for $ring {
            stored_scalars!();
            $($more)*

            fn scalar(&self, value: &Value) -> Result<Elem<Self>> {
                match value.plain() {
                    Value::Element(element) => match &**element {
                        Element::$variant(ring, a) if ring == self => Ok(a.clone()),
                        other => other.domain().check_map(&self.domain()).map(|()| self.integer(&other.representative())),
                    },
                    other => image_of_rational(self, other),
                }
            }

            fn value(&self, element: Elem<Self>) -> Value {
                Element::$variant(self.clone(), element).into()
            }
        }

        impl Stored for $ring {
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

            fn parts(&self, value: &Value) -> Result<(Self::Elem, Self::Elem)> {
                Ok((self.scalar(value)?, self.one()))
            }

            fn quotient(&self, numer: Self::Elem, _one: &Self::Elem) -> Value {
                self.value(numer)
            }
        }
    };
}

fn image_of_rational<R: Ring>(ring: &R, value: &Value) -> Result<R::Elem> {
    match (value, value.as_integer()) {
        (_, Some(n)) => Ok(ring.integer(&n)),
        (Value::Rational(q), _) => match ring.try_inverse(&ring.integer(q.denom())) {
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

finite_scalars!(BigRing, Big);
finite_scalars!(GaloisField, Galois);
finite_scalars!(
    WordRing,
    Word,
    fn matrix<'a>(&self, value: &'a Value) -> Result<Cow<'a, Matrix<Self>>> {
        match value {
            Value::Packed(packed) if packed.ring == *self => Ok(Cow::Borrowed(&packed.matrix)),
            _ => matrix_by_entries(self, value),
        }
    },
    fn matrix_value(&self, matrix: Matrix<Self>) -> Value {
        if matrix.rows() * matrix.cols() < linear::PACKED_FROM {
            return matrix_as_rows(self, &matrix);
        }
        Value::Packed(Rc::new(Packed { ring: *self, matrix }))
    }
);

impl Scalars for Integers {
    stored_scalars!();

    fn scalar(&self, value: &Value) -> Result<Integer> {
        value.integer().map(Cow::into_owned)
    }

    fn value(&self, n: Integer) -> Value {
        n.into()
    }
}

impl Stored for Integers {
    fn domain(&self) -> Domain {
        Domain::Rational
    }

    fn wrap(&self, form: Form<Self>) -> Body {
        Body::Integer(Integers, form)
    }

    fn unwrap<'a>(&self, body: &'a Body) -> Option<&'a Form<Self>> {
        if let Body::Integer(_, form) = body { Some(form) } else { None }
    }

    fn parts(&self, value: &Value) -> Result<(Integer, Integer)> {
        Ok(Rationals.scalar(value)?.into_parts())
    }

    fn quotient(&self, numer: Integer, denom: &Integer) -> Value {
        if denom.is_one() { numer.into() } else { or_unwind(Rational::new(numer, denom.clone())).into() }
    }
}

impl Scalars for Rationals {
    type Ring = Self;

    fn ring(&self) -> &Self {
        self
    }

    fn scalar(&self, value: &Value) -> Result<Rational> {
        value.as_rational().ok_or_else(|| value.expected("an exact rational number"))
    }

    fn value(&self, q: Rational) -> Value {
        q.into()
    }
}
