//! The four operations on exact numbers and on formal fractions.

use std::borrow::Cow;

use Operation::{Add, Div, Mul, Sub};

use super::atom::merge_atoms;
use super::build::{build, form_of, fraction_in};
use super::coerce::{Coerce, StorageRing};
pub use super::data::Operation;
use super::data::{Atom, Scalar};
use super::domain::{Domain, Element, with_coefficients, with_ring};
use super::form::Form;
use crate::algebra::limits::Limit;
use crate::algebra::multivariate::{FractionField, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Rational, Rationals, Result, Ring};

impl Operation {
    /// For exact numbers.
    #[inline]
    pub fn on_exact_numbers(self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        if let Some(a) = a.as_integer()
            && let Some(b) = b.as_integer()
        {
            return self.on_integers(&a, &b);
        }
        match (a, b) {
            (Scalar::Element(a), Scalar::Element(b)) if let Some(result) = self.on_elements(a, b) => {
                Ok(result.into())
            }
            (Scalar::Element(_), _) | (_, Scalar::Element(_)) => with_ring!(&Domain::of([a, b])?, ring => {
                Ok(ring.scalar_of(self.in_ring(ring, &ring.image(a)?, &ring.image(b)?)?))
            }, else self.on_rationals(a, b)),
            _ => self.on_rationals(a, b),
        }
    }

    /// For elements of one ring; nothing for others, and for a division by what is no unit.
    #[inline]
    pub fn on_elements(self, a: &Element, b: &Element) -> Option<Element> {
        Some(match (a, b) {
            (Element::Word(ring, a), Element::Word(other, b)) if ring == other => {
                Element::Word(*ring, self.plainly(ring, a, b)?)
            }
            (Element::Big(ring, a), Element::Big(other, b)) if ring == other => {
                Element::Big(ring.clone(), self.plainly(ring, a, b)?)
            }
            (Element::Galois(field, a), Element::Galois(other, b)) if field == other => {
                Element::Galois(field.clone(), self.plainly(field, a, b)?)
            }
            (Element::Dyn(ring, a), Element::Dyn(other, b)) if ring == other => {
                Element::Dyn(ring.clone(), self.plainly(ring, a, b)?)
            }
            _ => return None,
        })
    }

    /// As [`Operation::on_elements`], with a word on the right, or if `is_first` on the left.
    #[inline]
    pub fn with_word(self, a: &Element, n: i64, is_first: bool) -> Option<Element> {
        #[inline]
        fn run<R: Ring>(
            operation: Operation,
            ring: &R,
            a: &R::Elem,
            n: i64,
            is_first: bool,
        ) -> Option<R::Elem> {
            let n = &ring.small(n);
            let (a, b) = if is_first { (n, a) } else { (a, n) };
            operation.plainly(ring, a, b)
        }
        Some(match a {
            Element::Word(ring, a) => Element::Word(*ring, run(self, ring, a, n, is_first)?),
            Element::Big(ring, a) => Element::Big(ring.clone(), run(self, ring, a, n, is_first)?),
            Element::Galois(field, a) => Element::Galois(field.clone(), run(self, field, a, n, is_first)?),
            Element::Dyn(ring, a) => Element::Dyn(ring.clone(), run(self, ring, a, n, is_first)?),
        })
    }

    #[inline]
    fn plainly<R: Ring>(self, ring: &R, a: &R::Elem, b: &R::Elem) -> Option<R::Elem> {
        match self {
            Add => Some(ring.add(a, b)),
            Sub => Some(ring.sub(a, b)),
            Mul => Some(ring.mul(a, b)),
            Div => quotient_by_unit(ring, a, b),
        }
    }

    /// The operation with every atom taken for a free variable. The result may not be in normal form.
    pub fn formal(self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        if a.atoms().is_empty() && b.atoms().is_empty() {
            self.on_exact_numbers(a, b)
        } else {
            operate(self, a, b)
        }
    }

    pub fn on_integers(self, a: &Integer, b: &Integer) -> Result<Scalar> {
        Ok(match self {
            Add => (a + b).into(),
            Sub => (a - b).into(),
            Mul => a.checked_mul(b)?.into(),
            Div if b.to_i64().is_some()
                && let Some(quotient) = a.try_divide(b) =>
            {
                quotient.into()
            }
            Div => Rational::new(a.clone(), b.clone())?.into(),
        })
    }

    fn on_rationals(self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        fn lend(x: &Scalar) -> Result<Cow<'_, Rational>> {
            if let Scalar::Rational(q) = x {
                Ok(Cow::Borrowed(q))
            } else {
                Rationals.image(x).map(Cow::Owned)
            }
        }
        let (a, b) = (lend(a)?, lend(b)?);
        let bits = |q: &Rational| q.numer().bits().max(q.denom().bits());
        Limit::Bits.check(bits(&a) + bits(&b))?;
        Ok(self.in_ring(&Rationals, &a, &b)?.into())
    }

    fn in_ring<R: Ring>(self, ring: &R, a: &R::Elem, b: &R::Elem) -> Result<R::Elem> {
        self.plainly(ring, a, b).map_or_else(|| ring.inverse(b), Ok)
    }
}

/// One of the four operations on exact scalars, of which one at least is an expression.
fn operate(operation: Operation, a: &Scalar, b: &Scalar) -> Result<Scalar> {
    let atoms = match (a.atoms(), b.atoms()) {
        (own, []) | ([], own) => own.to_vec(),
        (own, other) if own == other => own.to_vec(),
        (own, other) => merge_atoms(own.iter().chain(other)),
    };

    with_coefficients!(&Domain::of([a, b])?, ring => operate_in(ring, operation, a, b, atoms))
}

fn operate_in<R: StorageRing>(
    ring: &R,
    operation: Operation,
    a: &Scalar,
    b: &Scalar,
    atoms: Vec<Atom>,
) -> Result<Scalar> {
    if operation == Operation::Div && b.atoms().is_empty() {
        let inverse = Div.on_exact_numbers(&Scalar::Int(1), &ring.domain().coerce(b)?)?;
        return operate_in(ring, Operation::Mul, a, &inverse, atoms);
    }
    if operation != Operation::Div
        && atoms.len() == 1
        && let (Form::Dense(f, c), Form::Dense(g, d)) = (&*form_of(ring, a)?, &*form_of(ring, b)?)
    {
        return Ok(build(ring, atoms, operate_dense(ring, operation, (f, c), (g, d))?));
    }
    let (a, b) = (fraction_in(ring, a, &atoms)?, fraction_in(ring, b, &atoms)?);
    let field = FractionField::new(MPolyRing::new(ring.clone(), atoms.len()));
    let result = match operation {
        Operation::Add => field.sum(&a, &b)?,
        Operation::Sub => field.sum(&a, &field.neg(&b))?,
        Operation::Mul => field.product(&a, &b)?,
        // An exact division is far cheaper than the gcd that would find it, and a wrong one fails early.
        Operation::Div if let Some(quotient) = field.even_quotient(&a, &b) => quotient,
        Operation::Div => match field.reciprocal(&b) {
            Ok(reciprocal) => field.product(&a, &reciprocal)?,
            // Modulo a composite there are no fractions, but a division may come out even.
            Err(error) => field.whole(field.polynomials().try_divide(&a.numer, &b.numer).ok_or(error)?),
        },
    };
    Ok(build(ring, atoms, Form::Sparse(result)))
}

fn operate_dense<R: StorageRing>(
    ring: &R,
    operation: Operation,
    (f, c): (&Poly<R>, &R::Elem),
    (g, d): (&Poly<R>, &R::Elem),
) -> Result<Form<R>> {
    let polys = PolyRing::new(ring.clone());
    let combine = |f: &Poly<R>, g: &Poly<R>| {
        if operation == Operation::Add { polys.add(f, g) } else { polys.sub(f, g) }
    };
    let times = |f: &Poly<R>, c: &R::Elem| polys.scaled(f.clone(), c);
    let (numer, denom) = match operation {
        Operation::Mul => {
            let (a, b) = (f.coefficients(), g.coefficients());
            Limit::Degree.check((a.len() + b.len()).saturating_sub(2))?;
            Limit::Bits.check(ring.product_bits(a, b).saturating_mul((a.len() + b.len()) as u64))?;
            (polys.mul(f, g), ring.mul(c, d))
        }
        _ if c == d => (combine(f, g), c.clone()),
        _ => (combine(&times(f, d), &times(g, c)), ring.mul(c, d)),
    };
    Form::dense(ring, numer, denom)
}

#[inline(never)]
fn quotient_by_unit<R: Ring>(ring: &R, a: &R::Elem, b: &R::Elem) -> Option<R::Elem> {
    let inverse = ring.try_inverse(b)?;
    Some(if *a == ring.one() { inverse } else { ring.mul(a, &inverse) })
}
