//! Lattices: their normal forms, reduced bases, and the small roots that those find.

use crate::algebra::Rational;
use crate::algebra::matrix::lattice::Reduction;
use crate::algebra::matrix::lattice::search::{self, Method};
use crate::algebra::matrix::{Matrix, lattice};
use crate::algebra::primes::small_roots::small_roots;
use crate::algebra::{Integers, Rationals};
use crate::eval::{Args, Builtin, Context, Floats, Topic};
use crate::symbolic::{CoercePoly, Domain};
use crate::value::Error;
use crate::value::{CoerceValue, Operands, Result, Value};

pub const TOPIC: Topic = Topic { title: "Lattices", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("ihermite", "A", 1..=1, "matrix", |cx, args| {
        Ok(several(Integers.matrix(&args[0])?.hermite(cx.monitor())?))
    })
    .doc(
        "U,H where H=U*A is Hermite's form of the integer matrix A, and det(U) is 1 or -1. Above a pivot p, \
         entries lie in [0,p).",
        &[("ihermite([[1,2,3],[4,5,6]])", "[[1,0],[4,-1]],[[1,2,3],[0,3,6]]")],
    ),
    Builtin::new("ismith", "A", 1..=1, "matrix", |cx, args| {
        Ok(several(Integers.matrix(&args[0])?.smith(cx.monitor())?))
    })
    .with_steps().doc(
        "U,D,V where D=U*A*V is Smith's form of the integer matrix A: diagonal, each entry dividing the \
         next.",
        &[("ismith([[2,0],[0,3]])[1]", "[[1,0],[0,6]]")],
    ),
    Builtin::new("lll", "A[,delta]", 1..=2, "matrix number", |cx, args| {
        let delta = (args.len() > 1).then(|| decimals(&args[1..])).transpose()?;
        reduced(cx, args, &delta.map_or(Reduction::Usual, |mut delta| Reduction::Lovasz(delta.swap_remove(0))))
    })
    .with_steps().doc(
        "B,T where B=T*A is an LLL-reduced basis (with Lovasz's constant delta, 0.99 by default) of the lattice of the \
         rational rows of A, and det(T) is 1 or -1. If the rows are dependent, B begins with zero rows.",
        &[("lll([[1,0],[7,1]])", "[[1,0],[0,1]],[[1,0],[-7,1]]")],
    ),
    Builtin::new("bkz", "A,block", 2..=2, "matrix integer", |cx, args| reduced(cx, args, &Reduction::Blocks(args.usize(1)?))).doc(
        "B,T as lll gives them, reduced further by Schnorr's BKZ with blocks of 2 to 64 rows. Blocks of over 20 are \
         searched with pruning.",
        &[("B,T:=bkz([[47,-12,5],[19,64,-31],[-28,9,71]],3):; B[0]*B[0]", "2378")],
    ),
    Builtin::new("shortest_vector", "A", 1..=1, "matrix", |cx, args| {
        Ok(Rationals.list(search::shortest_vector(&Rationals.matrix(&args[0])?, cx.monitor())?))
    })
    .doc(
        "A shortest vector other than zero in the lattice of the rational rows of A, proved by enumeration. Its first \
         entry that is not zero is positive.",
        &[("shortest_vector([[101,0],[37,1]])", "[10,3]")],
    ),
    Builtin::new("closest_vector", "A,v[,method]", 2..=3, "matrix vector string", closest_vector).with_steps().doc(
        "A point of the lattice of the rational rows of A that is closest to v, proved by enumeration. \"babai\" gives the \
         near one that Babai's nearest plane finds after LLL, and \"plane\" the same on the rows as they are.",
        &[("closest_vector([[101,0],[37,1]],[20,5]); closest_vector([[101,0],[37,1]],[20,5],\"plane\")", "[20,6]\n[-17,5]")],
    ),
    Builtin::new("orthogonalize", "A", 1..=1, "matrix", orthogonalize).floats(Floats::ExactThenRounded).generic().with_steps().doc(
        "Each row of A less its projection on the earlier rows: Gram and Schmidt's method without square roots. A row \
         that depends on those becomes zero.",
        &[("orthogonalize([[1,1],[1,0]])", "[[1,1],[1/2,-1/2]]")],
    ),
    Builtin::new("small_roots", "P,N,bound[,d]", 3..=4, "polynomial|equation integer number", small_roots_of).with_steps().doc(
        "All the roots of P modulo N that are below the bound in absolute value, by Coppersmith's method, which \
         reaches about N^(1/degree(P)). With d: the roots modulo any divisor of N that is at least d.",
        &[("small_roots((x+10^9)^2-(10^9+1234)^2,nextprime(10^30)*nextprime(10^31),10^6)", "[1234]")],
    ),
];

/// Rational numbers, where a float stands for the decimal that it shows.
fn decimals(values: &[Value]) -> Result<Vec<Rational>> {
    values
        .iter()
        .map(|value| {
            Value::from(value.to_scalar()?.exactly()?)
                .as_rational()
                .ok_or_else(|| value.expected("a rational number"))
        })
        .collect()
}

fn reduced(cx: &mut Context, args: Args, reduction: &Reduction) -> Result<Value> {
    let (reduced, change) = lattice::reduce_fractions(&Rationals.matrix(&args[0])?, reduction, cx.monitor())?;
    Ok(Value::seq(vec![Rationals.matrix_value(reduced), Integers.matrix_value(change)]))
}

fn closest_vector(cx: &mut Context, args: Args) -> Result<Value> {
    let choices = [("babai", Method::Babai), ("plane", Method::Plane), ("enumeration", Method::Exact)];
    let method =
        if args.len() > 2 { Error::choose("method", args.string(2)?, &choices)? } else { Method::Exact };
    Ok(Rationals.list(search::closest_vector(
        &Rationals.matrix(&args[0])?,
        &decimals(&args.list(1)?)?,
        method,
        cx.monitor(),
    )?))
}

fn orthogonalize(cx: &mut Context, args: Args) -> Result<Value> {
    let rows = args
        .list(0)?
        .iter()
        .map(|row| row.scalar_items().map(|row| row.to_vec()))
        .collect::<Result<Vec<_>>>()?;
    if rows.iter().flatten().all(|entry| Value::from(entry.clone()).as_rational().is_some()) {
        return Ok(
            Rationals.matrix_value(lattice::orthogonal_rows(&Rationals.matrix(&args[0])?, cx.monitor())?)
        );
    }
    Ok(crate::symbolic::linear::orthogonal::orthogonal_rows(rows, cx.monitor())?
        .into_iter()
        .map(Value::from)
        .collect())
}

fn small_roots_of(cx: &mut Context, args: Args) -> Result<Value> {
    let polynomial =
        args[0].as_equation().map_or_else(|| Ok(args[0].clone()), |(left, right)| left.sub(right))?;
    let (Operands { polys: [f], var, .. }, n) = (Operands::new([&polynomial], None)?, args.nonzero(1)?);
    let ceiling = |position: usize| {
        let floor = args[position]
            .neg()
            .and_then(|opposite| opposite.floor())
            .ok()
            .and_then(|floor| Some(-&*floor.as_integer()?));
        floor.ok_or_else(|| args.expected(position, "a real number"))
    };
    let divisor = if args.len() > 3 { ceiling(3)? } else { n.clone() };
    if args.len() > 3 && (divisor < 2 || divisor > n) {
        return Err(args.expected(3, "a lower bound on the divisor, from 2 to N"));
    }
    let f = Domain::modulo(&n)?.coerce(&f)?.lift()?;
    Ok(small_roots(&*Integers.poly_of(&f, &var)?, [&n, &divisor], &ceiling(2)?, cx.monitor())?
        .into_iter()
        .map(Value::from)
        .collect())
}

fn several<const N: usize>(matrices: [Matrix<Integers>; N]) -> Value {
    Value::seq(matrices.map(|matrix| Integers.matrix_value(matrix)).into())
}
