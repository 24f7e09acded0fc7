//! Expressions: fractions of polynomials in atoms, over Z or a finite ring.

use std::borrow::Cow;
use std::rc::Rc;

use super::arithmetic::Operation;
use super::{Atom, Domain, Error, Result, Scalars, Stored, Terms, Value, radicals, with_coefficients};
use crate::algebra::galois::GaloisField;
use crate::algebra::limits::Limit;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::multivariate::{Coefficients, Fraction, FractionField, MPoly, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Ring};

/// A polynomial in one atom is stored densely if at least one coefficient in this many is not zero.
const DENSITY: u64 = 4;

#[derive(Clone)]
pub enum Form<R: Ring> {
    /// A polynomial in at most one atom, and its denominator: 1 except over Z, where it is
    /// positive and prime to the content.
    Dense(Poly<R>, R::Elem),
    Sparse(Fraction<R>),
}

pub enum Body {
    Integer(Integers, Form<Integers>),
    Word(WordRing, Form<WordRing>),
    Big(BigRing, Form<BigRing>),
    Galois(GaloisField, Form<GaloisField>),
}

/// Its atoms are in order of rank, and each of them occurs.
pub struct Expr {
    atoms: Vec<Atom>,
    body: Body,
}

macro_rules! with_form {
    ($expr:expr, $ring:ident, $form:ident => $body:expr) => {
        match &$expr.body {
            Body::Integer($ring, $form) => $body,
            Body::Word($ring, $form) => $body,
            Body::Big($ring, $form) => $body,
            Body::Galois($ring, $form) => $body,
        }
    };
}

impl<R: Stored> Form<R> {
    /// As a fraction in its own `vars` atoms.
    fn sparse(&self, ring: &R, vars: usize) -> Cow<'_, Fraction<R>> {
        match self {
            Form::Sparse(fraction) => Cow::Borrowed(fraction),
            Form::Dense(poly, denom) => {
                let ring = MPolyRing::new(ring.clone(), vars);
                Cow::Owned(Fraction {
                    numer: ring.of_dense(poly.coefficients(), 0),
                    denom: ring.constant(denom.clone()),
                })
            }
        }
    }

    /// The image in another ring, in lowest terms there.
    fn map<S: Stored>(&self, target: &S, image: impl Fn(&R::Elem) -> S::Elem) -> Result<Form<S>> {
        match self {
            Form::Dense(poly, denom) => {
                let (mut coefficients, denom): (Vec<_>, _) =
                    (poly.coefficients().iter().map(&image).collect(), image(denom));
                if !target.is_one(&denom) {
                    let modulus = || target.characteristic().brief();
                    let refusal = || Error::NotInvertible(format!("the denominator modulo {}", modulus()));
                    target.scale(&mut coefficients, &target.try_inverse(&denom).ok_or_else(refusal)?);
                }
                Ok(Form::Dense(PolyRing::new(target.clone()).poly(coefficients), target.one()))
            }
            Form::Sparse(Fraction { numer, denom }) => {
                let field = FractionField::new(MPolyRing::new(target.clone(), numer.vars()));
                Ok(Form::Sparse(field.reduce(&numer.map(target, &image), &denom.map(target, &image))?))
            }
        }
    }
}

/// The value of a form in lowest terms: a number if no atom is left. Roots are not reduced here.
pub(super) fn build<R: Stored>(ring: &R, mut atoms: Vec<Atom>, mut form: Form<R>) -> Value {
    if let Form::Sparse(Fraction { numer, denom }) = &mut form {
        let degrees = numer.degrees().into_iter().zip(denom.degrees());
        let kept: Vec<_> =
            degrees.enumerate().filter(|(_, pair)| *pair != (0, 0)).map(|(var, _)| Some(var)).collect();
        if kept.len() < atoms.len()
            && let (Ok(top), Ok(bottom)) = (numer.relabel(&kept), denom.relabel(&kept))
        {
            atoms = kept.iter().flatten().map(|&var| atoms[var].clone()).collect();
            (*numer, *denom) = (top, bottom);
        }
        if atoms.is_empty() {
            return ring.quotient(
                numer.coefficients().first().cloned().unwrap_or_else(|| ring.zero()),
                denom.leading(),
            );
        }
        if atoms.len() == 1
            && denom.is_constant()
            && numer.monomial(0)[0] <= DENSITY * numer.len() as u64
            && let Ok(poly) = MPolyRing::new(ring.clone(), 1).dense(numer, 0)
        {
            form = Form::Dense(poly, denom.leading().clone());
        }
    }
    match &form {
        Form::Dense(poly, denom) if poly.coefficients().len() <= 1 => {
            ring.quotient(poly.coefficients().first().cloned().unwrap_or_else(|| ring.zero()), denom)
        }
        _ => Value::Expr(Rc::new(Expr { atoms, body: ring.wrap(form) })),
    }
}

/// A scalar as a form over `ring`, in its own atoms.
fn form_of<'a, R: Stored>(ring: &R, value: &'a Value) -> Result<Cow<'a, Form<R>>> {
    let Value::Expr(expr) = value.plain() else {
        let (numer, denom) = ring.parts(value)?;
        return Ok(Cow::Owned(Form::Dense(PolyRing::new(ring.clone()).poly(vec![numer]), denom)));
    };
    if let Some(form) = ring.unwrap(&expr.body) {
        return Ok(Cow::Borrowed(form));
    }
    expr.domain().check_map(&ring.domain())?;
    match &expr.body {
        Body::Integer(_, form) => form.map(ring, |c| ring.integer(c)),
        _ => expr.lifted_form()?.map(ring, |c| ring.integer(c)),
    }
    .map(Cow::Owned)
}

/// A scalar as a fraction in `atoms`, which are sorted and include its own.
pub(super) fn fraction_in<'a, R: Stored>(
    ring: &R,
    value: &'a Value,
    atoms: &[Atom],
) -> Result<Cow<'a, Fraction<R>>> {
    if ring.is_zero(&ring.one()) {
        return Err(Error::invalid("there are no polynomials modulo 1"));
    }
    let own = value.atoms();
    let fraction = match form_of(ring, value)? {
        Cow::Borrowed(form) => form.sparse(ring, own.len()),
        Cow::Owned(Form::Sparse(fraction)) => Cow::Owned(fraction),
        Cow::Owned(form) => Cow::Owned(form.sparse(ring, own.len()).into_owned()),
    };
    if own == atoms {
        return Ok(fraction);
    }
    let sources: Vec<_> = atoms.iter().map(|atom| own.binary_search(atom).ok()).collect();
    if sources.iter().flatten().count() < own.len() {
        return Err(value.expected("an expression in fewer variables"));
    }
    Ok(Cow::Owned(Fraction {
        numer: fraction.numer.relabel(&sources)?,
        denom: fraction.denom.relabel(&sources)?,
    }))
}

/// A dense polynomial and its denominator.
pub type Scaled<'a, R> = (Cow<'a, Poly<R>>, <R as Ring>::Elem);

/// `None` unless the value is a polynomial in `var` alone, or a number. A stored form is not copied.
pub fn dense<'a, R: Stored>(ring: &R, value: &'a Value, var: &Atom) -> Result<Option<Scaled<'a, R>>> {
    if !value.is_scalar() || value.atoms().iter().any(|atom| atom != var) {
        return Ok(None);
    }
    let form = form_of(ring, value)?;
    Ok(match form {
        Cow::Borrowed(Form::Dense(poly, denom)) => Some((Cow::Borrowed(poly), denom.clone())),
        Cow::Owned(Form::Dense(poly, denom)) => Some((Cow::Owned(poly), denom)),
        _ => match &*form.sparse(ring, 1) {
            Fraction { numer, denom } if denom.is_constant() => {
                Some((Cow::Owned(MPolyRing::new(ring.clone(), 1).dense(numer, 0)?), denom.leading().clone()))
            }
            _ => None,
        },
    })
}

pub(super) fn coerce<R: Stored>(ring: &R, value: &Value) -> Result<Value> {
    match form_of(ring, value)? {
        Cow::Borrowed(_) => Ok(value.plain().clone()),
        Cow::Owned(form) => radicals::reduce(build(ring, value.atoms().to_vec(), form)),
    }
}

/// One of the four operations on exact scalars, of which one at least is an expression.
pub(super) fn operate(operation: Operation, a: &Value, b: &Value) -> Result<Value> {
    let atoms = super::fractions::merge_atoms([a, b].into_iter().flat_map(Value::atoms));
    let result = with_coefficients!(&Domain::of([a, b])?, ring => operate_in(ring, operation, a, b, atoms))?;
    radicals::reduce(result)
}

fn operate_in<R: Stored>(
    ring: &R,
    operation: Operation,
    a: &Value,
    b: &Value,
    atoms: Vec<Atom>,
) -> Result<Value> {
    if operation == Operation::Div && b.atoms().is_empty() {
        let inverse = ring.domain().coerce(b)?.inv()?;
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
        Operation::Div => match field.reciprocal(&b) {
            Ok(reciprocal) => field.product(&a, &reciprocal)?,
            // Modulo a composite there are no fractions, but a division may come out even.
            Err(error) => field.whole(field.polynomials().try_divide(&a.numer, &b.numer).ok_or(error)?),
        },
    };
    Ok(build(ring, atoms, Form::Sparse(result)))
}

fn operate_dense<R: Stored>(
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
    let common = ring.content(std::iter::once(&denom).chain(numer.coefficients()));
    if ring.is_one(&common) {
        return Ok(Form::Dense(numer, denom));
    }
    let cancel = |c: &R::Elem| ring.try_divide(c, &common).ok_or(Error::DivisionByZero);
    Ok(Form::Dense(
        polys.poly(numer.coefficients().iter().map(cancel).collect::<Result<_>>()?),
        cancel(&denom)?,
    ))
}

impl Atom {
    pub fn value(&self) -> Value {
        Integers.poly_value(PolyRing::new(Integers).poly(vec![Integer::ZERO, Integer::ONE]), self)
    }
}

impl Expr {
    pub fn atoms(&self) -> &[Atom] {
        &self.atoms
    }

    pub fn domain(&self) -> Domain {
        with_form!(self, ring, _form => ring.domain())
    }

    pub(super) fn as_atom(&self) -> Option<&Atom> {
        let Body::Integer(_, Form::Dense(poly, denom)) = &self.body else { return None };
        (denom.is_one() && poly.coefficients() == [Integer::ZERO, Integer::ONE]).then(|| &self.atoms[0])
    }

    pub fn is_sparse(&self) -> bool {
        with_form!(self, _ring, form => matches!(form, Form::Sparse(_)))
    }

    /// Whether the denominator is a number.
    pub fn is_polynomial(&self) -> bool {
        with_form!(self, _ring, form => !matches!(form, Form::Sparse(fraction) if !fraction.denom.is_constant()))
    }

    /// The degrees of the numerator and of the denominator in each atom.
    pub fn degrees(&self) -> Vec<(u64, u64)> {
        with_form!(self, _ring, form => match form {
            Form::Dense(poly, _) => vec![(poly.coefficients().len() as u64 - 1, 0)],
            Form::Sparse(fraction) => fraction.numer.degrees().into_iter().zip(fraction.denom.degrees()).collect(),
        })
    }

    /// The numerator and the denominator; over Q both have integer coefficients.
    pub fn fraction(&self) -> (Value, Value) {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => (ring.poly_value(poly.clone(), &self.atoms[0]), ring.value(denom.to_owned())),
            Form::Sparse(Fraction { numer, denom }) => {
                let one = self.polynomials(ring).one();
                (self.sibling(ring, numer.clone(), &one), self.sibling(ring, denom.clone(), &one))
            }
        })
    }

    fn polynomials<R: Stored>(&self, ring: &R) -> MPolyRing<R> {
        MPolyRing::new(ring.clone(), self.atoms.len())
    }

    /// The quotient of coprime polynomials in the same atoms as this.
    fn sibling<R: Stored>(&self, ring: &R, numer: MPoly<R>, denom: &MPoly<R>) -> Value {
        build(ring, self.atoms.clone(), Form::Sparse(Fraction { numer, denom: denom.clone() }))
    }

    /// The terms of the numerator and of the denominator. A polynomial has no denominator here, but
    /// rational coefficients.
    pub fn terms(&self) -> (Terms, Option<Terms>) {
        if !self.is_polynomial() {
            let (numer, denom) = self.cleared_terms();
            return (numer, Some(denom));
        }
        with_form!(self, ring, form => {
            let fraction = form.sparse(ring, self.atoms.len());
            (Terms::new(&fraction.numer, |c| ring.quotient(c.to_owned(), fraction.denom.leading())), None)
        })
    }

    /// The terms of the two parts of [`Expr::fraction`].
    pub(super) fn cleared_terms(&self) -> (Terms, Terms) {
        with_form!(self, ring, form => {
            let fraction = form.sparse(ring, self.atoms.len());
            [&fraction.numer, &fraction.denom].map(|f| Terms::new(f, |c| ring.value(c.to_owned()))).into()
        })
    }

    /// The non-zero coefficients of the powers of an atom that is not in the denominator, highest first.
    pub(super) fn split(&self, var: usize) -> Result<Vec<(u64, Value)>> {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => {
                let terms = poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c));
                Ok(terms.map(|(k, c)| (k as u64, ring.quotient(c.to_owned(), denom))).collect())
            }
            Form::Sparse(Fraction { numer, denom }) => {
                let field = FractionField::new(self.polynomials(ring));
                let parts = numer.split(var).into_iter().map(|(k, part)| {
                    let reduced = field.reduce(&part, denom)?;
                    Ok((k, self.sibling(ring, reduced.numer, &reduced.denom)))
                });
                parts.collect()
            }
        })
    }

    /// The derivative of a polynomial with respect to one of its atoms.
    pub(super) fn partial(&self, var: usize) -> Result<Value> {
        with_form!(self, ring, form => {
            let (fraction, polys) = (form.sparse(ring, self.atoms.len()), self.polynomials(ring));
            let reduced = FractionField::new(polys.clone()).reduce(&polys.derivative(&fraction.numer, var), &fraction.denom)?;
            Ok(self.sibling(ring, reduced.numer, &reduced.denom))
        })
    }

    /// The value of a dense polynomial over a finite ring at a number; `None` for anything else.
    pub(super) fn dense_value_at(&self, point: &Value) -> Result<Option<Value>> {
        let domain = self.domain();
        let fits = match point.plain() {
            Value::Element(element) => element.domain() == domain,
            other => other.as_integer().is_some() && domain != Domain::Rational,
        };
        with_form!(self, ring, form => match form {
            Form::Dense(poly, _) if fits => {
                Ok(Some(ring.value(PolyRing::new(ring.to_owned()).evaluate(poly, &ring.scalar(point)?))))
            }
            _ => Ok(None),
        })
    }

    /// The coefficient of one power, in constant time, if this is a dense polynomial.
    pub(super) fn dense_coefficient(&self, exponent: u64) -> Option<Value> {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => {
                Some(ring.quotient(PolyRing::new(ring.to_owned()).coefficient(poly, exponent.try_into().ok()?), denom))
            }
            Form::Sparse(_) => None,
        })
    }

    pub(super) fn power(&self, exponent: &Integer) -> Result<Value> {
        with_form!(self, ring, form => {
            let field = FractionField::new(self.polynomials(ring));
            let power = field.power(&form.sparse(ring, self.atoms.len()), exponent.to_u64().unwrap_or(u64::MAX))?;
            Ok(build(ring, self.atoms.clone(), Form::Sparse(power)))
        })
    }

    /// Lifts of coprime polynomials are coprime, since the denominator is monic.
    fn lifted_form(&self) -> Result<Form<Integers>> {
        with_form!(self, ring, form => {
            let lift = |c: &_| ring.lift(c).unwrap_or_default();
            match form {
                Form::Dense(..) => form.map(&Integers, lift),
                Form::Sparse(Fraction { numer, denom }) => {
                    Ok(Form::Sparse(Fraction { numer: numer.map(&Integers, lift), denom: denom.map(&Integers, lift) }))
                }
            }
        })
    }

    /// An expression modulo n, with its coefficients in the symmetric range.
    pub(super) fn lift(&self) -> Result<Value> {
        Ok(build(&Integers, self.atoms.clone(), self.lifted_form()?))
    }
}
