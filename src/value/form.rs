//! How an expression over one ring is stored, brought into another ring, and operated on.

use std::borrow::Cow;
use std::rc::Rc;

use super::arithmetic::Operation;
use super::expr::Body;
use super::{Atom, Domain, Error, Expr, Result, Stored, Value, radicals, with_coefficients};
use crate::algebra::Ring;
use crate::algebra::limits::Limit;
use crate::algebra::multivariate::{Fraction, FractionField, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing};

/// A polynomial in one atom is stored densely if at least one coefficient in this many is not zero.
const DENSITY: u64 = 4;

#[derive(Clone)]
pub enum Form<R: Ring> {
    /// A polynomial in at most one atom, and its denominator: 1 except over Z, where it is
    /// positive and prime to the content.
    Dense(Poly<R>, R::Elem),
    Sparse(Fraction<R>),
}

impl<R: Stored> Form<R> {
    /// As a fraction in its own `vars` atoms.
    pub(super) fn sparse(&self, ring: &R, vars: usize) -> Cow<'_, Fraction<R>> {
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
    pub(super) fn map<S: Stored>(&self, target: &S, image: impl Fn(&R::Elem) -> S::Elem) -> Result<Form<S>> {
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
