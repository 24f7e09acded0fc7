//! Linear recurrences.

use crate::eval::{Args, Builtin, Context, Floats, MANY};
use crate::symbolic::calculus::recurrences::solve_coupled;
use crate::symbolic::calculus::recurrences::{solve_recurrence, solve_rule, solve_system};
use crate::symbolic::calculus::zeilberger::zeilberger;
use crate::symbolic::polynomials::interpolation::shortest_recurrence;
use crate::symbolic::{Atom, AtomKind};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("rsolve", "E,u(n),u(0)=a,...", 2..=MANY, "equations expressions equations", rsolve).with_unknown_functions().indexed_by(1).floats(Floats::ExactThenRounded).generic().with_steps().doc(
        "The solution of a linear recurrence, of a system with constant coefficients, or of one that multiplies its index; \
         c_0, c_1, ... stand for what is left free.",
        &[
            ("rsolve(u(n+1)=2*u(n)+1,u(n),u(0)=0)", "[2^n-1]"),
            ("rsolve(u(n)=u(n-1)+n,u(n))", "[c_0+1/2*n^2+1/2*n]"),
("rsolve(u(n+1)=(n+1)*u(n),u(n),u(0)=1)", "[n!]"),
],
),
Builtin::new("zeilberger", "F,n,k", 3..=3, "expression variable", |cx, args| {
    let (weights, certificate) = zeilberger(&args.scalar(0)?, &args.variable(1)?, &args.variable(2)?, cx.monitor())?;
    Ok(Value::seq(vec![weights.into(), certificate.into()]))
})
.binding(1)
.indexed_by(2)
.floats(Floats::Exact)
.formal()
.with_whole_steps()
.doc(
    "R,G such that the sum of R[j]*F(n+j,k) is G(n,k+1)-G(n,k). If G vanishes at the ends, R holds the coefficients \
         of S(n), S(n+1), ... in a recurrence for the sum S of F over k.",
    &[("zeilberger(comb(n,k),n,k)[0]", "[-2,1]")],
),
    Builtin::new("reverse_rsolve", "L", 1..=1, "vector", reverse_rsolve).with_steps().generic().doc(
        "The coefficients of the characteristic polynomial of the shortest linear recurrence that the items \
         of L follow, by Berlekamp-Massey. It takes 2d items to fix one of order d.",
        &[
            ("reverse_rsolve([0,1,1,2,3,5])", "[1,-1,-1]"),
            ("reverse_rsolve([1,0,0,1,0,1,1,1] % 2) % 0", "[1,0,1,1]"),
        ],
    ),
    Builtin::new("seqsolve", "f,[x,...,n],first", 3..=3, "expressions variables expressions", seqsolve).binding(1).indexed_by(1).floats(Floats::ExactThenRounded).generic().doc("The sequence whose next term is f, where x and the other names are the terms before it and n is the \
         index. With a list as f, several sequences that depend on each other.",
        &[("seqsolve(2x+1,[x,n],0)", "2^n-1"), ("seqsolve([x+y,y],[x,y,n],[0,2])", "[2*n,2]")],
    ),
];

fn reverse_rsolve(cx: &mut Context, args: Args) -> Result<Value> {
    shortest_recurrence(&args.scalars(0)?, cx.monitor()).map(Value::from)
}

fn rsolve(cx: &mut Context, args: Args) -> Result<Value> {
    let is_call = |atom: &Atom| matches!(atom.kind(), AtomKind::Call(_)) && atom.arguments().len() == 1;
    let calls: Option<Vec<_>> =
        Args(&args[1..2]).spread().iter().map(|call| call.as_atom().cloned().filter(is_call)).collect();
    let calls = calls.filter(|calls| {
        !calls.is_empty() && calls.iter().all(|call| call.arguments() == calls[0].arguments())
    });
    let calls = calls.ok_or_else(|| args.expected(1, "an unknown sequence such as u(n)"))?;
    let call = &calls[0];
    let given = [Args(&args[..1]).spread(), Args(&args[2..]).spread()].concat();
    let given = super::systems::sides(&given.into())?;
    let is_term = |atom: &Atom| calls.iter().any(|call| call.kind() == atom.kind());
    if given.iter().flat_map(|f| f.nested_atoms()).any(|atom| is_term(&atom) && !is_call(&atom)) {
        return Err(Error::invalid("a term of a sequence has one index"));
    }
    if args[1].is_list() && calls.len() > 1 {
        return Ok(solve_coupled(&given, &calls, &cx.monitor().quiet())?
            .into_iter()
            .map(Value::from)
            .collect());
    }
    let found = solve_recurrence(&given, call, cx.monitor())?;
    if args[1].is_list() {
        return Ok(found.into_iter().map(|u| Value::from(vec![u])).collect());
    }
    cx.remark_excluded(|| crate::symbolic::generic::new_divisors(&found, &given, &call.value().symbols()))?;
    Ok(found.into())
}

fn seqsolve(cx: &mut Context, args: Args) -> Result<Value> {
    let (mut names, first) =
        (Value::variables(&Args(&args[1..2]).spread())?, Value::to_scalars(&Args(&args[2..]).spread())?);
    let var = if names.len() > first.len() { names.pop() } else { None }.unwrap_or_else(|| Atom::symbol("n"));
    if names.len() != first.len()
        || names.is_empty()
        || args[0].len().is_some_and(|count| count != first.len())
    {
        return Err(Error::invalid("each earlier term needs one name and one first value"));
    }
    match args[0].is_list() {
        true => solve_system(&args.scalars(0)?, &names, &var, &first, &cx.monitor().quiet()).map(Value::from),
        false => solve_rule(&args.scalar(0)?, &names, &var, &first, &cx.monitor().quiet()).map(Value::from),
    }
}
