//! Lattices: their normal forms, reduced bases, and the small roots that those find.

use crate::algebra::matrix::{Matrix, lattice};
use crate::algebra::primes::small_roots::small_roots;
use crate::algebra::{Integers, Rationals};
use crate::eval::{Args, Builtin, Context, Topic};
use crate::symbolic::{CoercePoly, Domain};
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
    Builtin::new("lll", "A", 1..=1, "matrix", |cx, args| {
        let (reduced, change) = lattice::lll_of_fractions(&Rationals.matrix(&args[0])?, cx.monitor())?;
        Ok(Value::seq(vec![Rationals.matrix_value(reduced), Integers.matrix_value(change)]))
    })
    .with_steps().doc(
        "B,T where B=T*A is an LLL-reduced basis (with the constant 0.99) of the lattice of the \
         rational rows of A, and det(T) is 1 or -1. If the rows are dependent, B begins with zero rows.",
        &[("lll([[1,0],[7,1]])", "[[1,0],[0,1]],[[1,0],[-7,1]]")],
    ),
    Builtin::new("small_roots", "P,N,bound[,d]", 3..=4, "polynomial|equation integer number", small_roots_of).with_steps().doc(
        "All the roots of P modulo N that are below the bound in absolute value, by Coppersmith's method, which \
         reaches about N^(1/degree(P)). With d: the roots modulo any divisor of N that is at least d.",
        &[("small_roots((x+10^9)^2-(10^9+1234)^2,nextprime(10^30)*nextprime(10^31),10^6)", "[1234]")],
    ),
];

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
