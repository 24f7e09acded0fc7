//! Determinants by each method, and the characteristic and minimal polynomials.

use super::{over_entries, through_exact};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{LinearAlgebra, Matrix};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Rational, Rationals};
use crate::builtins::polynomials::polynomials_in;
use crate::eval::{Args, Builtin, Context};
use crate::value::{
    Atom, Domain, Element, Error, Result, Scalars, Value, atoms_of, with_field, with_finite, with_fractions,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("det Det", "A[,method]", 1..=2, det).doc(
        "The determinant. Methods: \"gauss\", \"bareiss\", \"minors\", \"modular\" for rational entries, \
         \"interpolation\" for polynomials in one variable.",
        &[("det([[1,2],[3,4]])", "-2"), ("det([[x,1],[1,x]],\"interpolation\")", "x^2-1")],
    ),
    Builtin::new("det_minor", "A", 1..=1, |cx, args| det(cx, Args(&[args[0].clone(), "minors".into()])))
        .doc("The determinant, by expansion in minors.", &[("det_minor([[a,b],[c,d]])", "a*d-b*c")]),
    Builtin::new("charpoly pcar", "A[,x]", 1..=2, charpoly)
        .doc("det(x*I-A); without x, its coefficients.", &[("charpoly([[1,2],[3,4]],x)", "x^2-5*x-2")]),
    Builtin::new("pmin", "A[,x]", 1..=2, pmin).doc(
        "The minimal polynomial of a matrix, or of an element of GF(p^n) over Z/p; without x, its \
         coefficients.",
        &[("pmin([[2,0],[0,2]],x)", "x-2"), ("GF(2,2,a):; pmin(a,x) % 0", "x^2+x+1")],
    ),
];

#[derive(Clone, Copy)]
enum Method {
    Gauss,
    Bareiss,
    Minors,
    Modular,
    Interpolation,
}

/// From this size on, a matrix of polynomials in one variable is quicker by interpolation than by Bareiss's method.
const INTERPOLATION_FROM: usize = 6;

/// Xcas's names follow this language's own.
const METHODS: [(&str, Method); 8] = [
    ("gauss", Method::Gauss),
    ("bareiss", Method::Bareiss),
    ("modular", Method::Modular),
    ("interpolation", Method::Interpolation),
    ("minors", Method::Minors),
    ("minor_det", Method::Minors),
    ("rational_det", Method::Gauss),
    ("lagrange", Method::Interpolation),
];

fn det(cx: &mut Context, args: Args) -> Result<Value> {
    let name = args.get(1).map(|method| match method {
        Value::Function(function) => Ok(function.text.as_str()),
        other => other.as_str().or(other.as_symbol()).ok_or_else(|| args.expected(1, "the name of a method")),
    });
    let method = name.map(|name| Error::choose("method", name?, &METHODS)).transpose()?;
    through_exact(&args[0], |matrix| determinant(matrix, method, cx.monitor()))
}

fn determinant(matrix: &Value, method: Option<Method>, monitor: &Monitor) -> Result<Value> {
    fn in_field<S: Scalars<Ring: LinearAlgebra>>(
        s: &S,
        matrix: &Value,
        method: Option<Method>,
        monitor: &Monitor,
    ) -> Result<Value> {
        let (field, matrix) = (s.ring(), s.matrix(matrix)?);
        matrix.require_square()?;
        Ok(s.value(match method {
            Some(Method::Gauss) => matrix.gauss(field, false, monitor)?.determinant,
            Some(Method::Bareiss) => matrix.bareiss(field, monitor)?,
            Some(Method::Minors) => matrix.by_minors(field, monitor)?,
            _ => matrix.determinant(field, monitor)?,
        }))
    }
    let (domain, atoms, size) = (Domain::of([matrix])?, atoms_of(&[matrix])?, matrix.matrix_shape()?.0);
    match (method, &atoms[..]) {
        (Some(Method::Modular), []) if domain == Domain::Rational => {
            let (integers, denom) = Rationals.matrix(matrix)?.clear_rows();
            Ok(Rational::new(integers.determinant_by_primes(&Integer::ONE, monitor)?, denom)?.into())
        }
        (Some(Method::Modular), _) => Err(Error::invalid("the modular method needs rational entries")),
        (Some(Method::Interpolation), [] | [_]) => {
            interpolated(matrix, &domain, atoms.first().unwrap_or(&Atom::symbol("x")), monitor)
        }
        (Some(Method::Interpolation), _) => {
            Err(Error::invalid("interpolation needs polynomials in one variable"))
        }
        (None | Some(Method::Bareiss), [])
            if domain == Domain::Rational && (method.is_some() || !monitor.shows_steps()) =>
        {
            // Integer entries are spared the way through fractions.
            let (integers, denom) = match Integers.matrix(matrix) {
                Ok(integers) => (integers.into_owned(), Integer::ONE),
                Err(_) => Rationals.matrix(matrix)?.clear_rows(),
            };
            let numer = if method.is_some() {
                integers.bareiss(&Integers, monitor)
            } else {
                integers.integer_determinant(&monitor.quiet())
            };
            Ok(Rational::new(numer?, denom)?.into())
        }
        (_, []) => with_field!(&domain, field => in_field(field, matrix, method, monitor)),
        (None, _) if domain.require_field().is_err() => {
            let lifted = determinant(&matrix.lift()?, None, monitor)?;
            domain.coerce(&lifted)
        }
        (None, [var])
            if size >= INTERPOLATION_FROM && !monitor.shows_steps() && is_dense(matrix, &domain, size) =>
        {
            interpolated(matrix, &domain, var, monitor)
        }
        _ => with_fractions!(&[matrix], s => in_field(s, matrix, method, monitor)),
    }
}

/// Whether the entries are dense polynomials, over a field with points enough to interpolate their determinant.
fn is_dense(matrix: &Value, domain: &Domain, size: usize) -> bool {
    let (mut dense, mut degree) = (true, 0);
    let visited = matrix.visit(&mut |entry| {
        if let Value::Expr(expr) = entry.plain() {
            (dense, degree) =
                (dense && !expr.is_sparse() && expr.is_polynomial(), degree.max(expr.degrees()[0].0));
        }
        Ok(())
    });
    visited.is_ok()
        && dense
        && with_finite!(domain, field => field.size() > Integer::from(degree) * size as i64, else true)
}

fn interpolated(matrix: &Value, domain: &Domain, var: &Atom, monitor: &Monitor) -> Result<Value> {
    fn over<F: LinearAlgebra + Scalars<Ring = F>>(
        field: &F,
        (matrix, var): (&Value, &Atom),
        point: impl Fn(usize) -> Option<F::Elem>,
        monitor: &Monitor,
    ) -> Result<Value> {
        let rows = super::rows_of(matrix)?;
        let entries = rows
            .iter()
            .flatten()
            .map(|entry| Ok(field.poly(entry, var)?.into_owned()))
            .collect::<Result<_>>()?;
        let matrix = Matrix::<PolyRing<F>>::new(rows.len(), rows[0].len(), entries);
        Limit::Degree.check(matrix.degree_bound())?;
        let points = (0..=matrix.degree_bound()).map(point).collect::<Option<Vec<_>>>();
        let points =
            points.ok_or_else(|| Error::invalid("the field has too few points for interpolation"))?;
        Ok(field
            .poly_value(matrix.interpolated_determinant(&polynomials_in(field, var), &points, monitor)?, var))
    }
    domain.require_field()?;
    let centered =
        |k: usize| Some(Rational::from(if k % 2 == 1 { k.div_ceil(2) as i64 } else { -(k as i64) / 2 }));
    with_finite!(domain, field => over(field, (matrix, var), |k| (field.size() > k as i64).then(|| field.element(&k.into())), monitor),
        else over(&Rationals, (matrix, var), centered, monitor))
}

/// The polynomial at the second argument, or its coefficients if there is none.
fn at_point<S: Scalars>(s: &S, f: Poly<S::Ring>, args: Args) -> Result<Value> {
    let coefficients = f.into_coefficients().into_iter().map(|c| s.value(c));
    match args.get(1) {
        None => Ok(Value::poly1(coefficients.rev().collect())),
        Some(point) => Value::from_powers(coefficients.enumerate().map(|(k, c)| (k as u64, c)).rev(), point),
    }
}

pub(super) fn charpoly(cx: &mut Context, args: Args) -> Result<Value> {
    fn over<S: Scalars<Ring: LinearAlgebra>>(s: &S, args: Args, monitor: &Monitor) -> Result<Value> {
        at_point(s, s.matrix(&args[0])?.charpoly(s.ring(), monitor)?, args)
    }
    if args[0].has_atoms() {
        return with_fractions!(&[&args[0]], s => over(s, args, cx.monitor()));
    }
    with_field!(&Domain::of([&args[0]])?, field => over(field, args, cx.monitor()))
}

fn pmin(cx: &mut Context, args: Args) -> Result<Value> {
    if let Value::Element(element) = args[0].plain() {
        let f = match &**element {
            Element::Galois(field, a) => field.minimal_polynomial(a),
            other => other
                .domain()
                .require_field()
                .map(|()| PolyRing::new(Integers).poly(vec![-other.representative(), Integer::ONE]))?,
        };
        let prime_field = Domain::modulo(&element.domain().characteristic())?;
        return with_field!(&prime_field, field => at_point(field, polynomials_in(field, &Atom::symbol("x")).reduce(&f), args));
    }
    over_entries!(&[&args[0]], s => at_point(s, s.matrix(&args[0])?.minimal_polynomial(s.ring(), cx.monitor())?, args))
}
