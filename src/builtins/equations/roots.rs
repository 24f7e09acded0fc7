//! The roots of one polynomial: exact, isolated, counted, or as floats.

use crate::algebra::{Monitor, Rational};
use crate::eval::{Args, Builtin, Context, Floats, Node};
use crate::symbolic::equations::isolation::{
    Place, complex_roots, count_crossings, float_roots, real_roots, root_of, sturm_chains,
};
use crate::symbolic::equations::roots::{Wanted, rational_roots, require_solved, roots};
use crate::symbolic::floats::precision::{MACHINE_DIGITS, check_digits, default_digits};
use crate::symbolic::polynomials::subresultants;
use crate::symbolic::{Atom, Scalar};
use crate::value::{Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("roots", "P[,x][,K]", 1..=3, "polynomial variable|field field", roots_builtin).binding(1).generic().doc(
        "The real roots, or those in the field of the coefficients or in K, each with its multiplicity.",
        &[("roots(x^3-x^2)", "[[0,2],[1,1]]")],
    ),
    Builtin::new("froot", "F[,x]", 1..=2, "expression variable", froot).binding(1).generic().doc(
        "The roots and the poles, each followed by its multiplicity.",
        &[("froot((x-1)/x^2)", "[1,1,0,-2]")],
    ),
    Builtin::new("rationalroot", "P[,a,b]", 1..=3, "polynomial number", rationalroot)
        .formal().doc("The rational roots, or those in [a,b].", &[("rationalroot((2x-1)*(x^2-2))", "[1/2]")]),
    Builtin::new("sturmab", "P[,x],a,b", 3..=4, "polynomial variable|number number", sturmab).floats(Floats::Exact).with_steps().doc(
        "The number of roots in (a,b] at which P changes sign; if a or b is not real, that of all the roots \
         in their rectangle.",
        &[("sturmab(x^3-2x,x,-1,2)", "2")],
    ),
    Builtin::new("sturm sturmseq", "P[,x][,a,b]", 1..=4, "polynomial variable|number number", sturm).floats(Floats::Exact).with_steps().doc(
        "P's content, then Sturm's chain and the multiplicity of each square-free part that changes sign. \
         With parameters, it holds where no leading coefficient vanishes. With a and b it is sturmab.",
        &[("sturm(x^2-3)", "[1,[[1,0,-3],[2,0],1],1]"), ("sturm(x^3+p*x+q,x)", "[1,[[1,0,p,q],[3,0,p],[-6*p,-9*q],[-4*p^3-27*q^2]],1]")],
    ),
    Builtin::new("proot", "P[,digits]", 1..=2, "polynomial integer|variable", proot).doc(
        "All the roots as floats, with repeats. P may be a list of coefficients.",
        &[("proot(x^2-2)", "[-1.41421356237,1.41421356237]"), ("proot([1,2,5])", "[-1.0-2.0*i,-1.0+2.0*i]")],
    ),
    Builtin::new("realroot", "P[,width][,a,b]", 1..=4, "polynomial number", |cx, args| isolated(cx, args, real_roots)).floats(Floats::Exact).doc(
        "Each real root, or each in [a,b], with its multiplicity: the root itself if it is rational, else an \
         interval that holds no other.",
        &[("realroot((x-1)^2*(x^2-2),0,2)", "[[1,2],[[361/256,363/256],1]]")],
    ),
    Builtin::new("complexroot", "P[,width][,a,b]", 1..=4, "polynomial number", |cx, args| isolated(cx, args, complex_roots)).floats(Floats::Exact).doc(
        "As realroot, for all the roots or those in the rectangle with the corners a and b. A root that is not \
         rational is given by two corners around it.",
        &[("size(complexroot(x^3-1,1/100))", "3")],
    ),
    Builtin::lazy("rootof", "[Q,]P[,rank]", 1..=2, "polynomial polynomial", rootof).doc(
        "The greatest real root of P, or Q's value there. With a rank, from 0, any root: first come the real \
         ones, rising, and then the others by their real parts.",
        &[("a:=rootof(x^3-x-1):; a^3", "rootof(x^3-x-1)+1"), ("evalf(rootof(x^3-x-1,2))", "-0.662358978622+0.562279512062*i")],
    ),
];

fn with_multiplicities(cx: &Context, polynomial: &Scalar, var: &Atom) -> Result<Vec<(Scalar, i64)>> {
    let roots = roots(&polynomial.as_decimals()?, var, Wanted::Real, &cx.monitor().quiet())?;
    require_solved(&roots.unsolved)?;
    let round = |(root, times): (Scalar, i64)| {
        Ok((if polynomial.is_float() { root.rounded_like(polynomial)? } else { root }, times))
    };
    roots.found.into_iter().map(round).collect()
}

fn roots_builtin(cx: &mut Context, args: Args) -> Result<Value> {
    if let [f, var @ .., ring] = args.0
        && ring.as_ring().is_some()
    {
        return roots_builtin(cx, Args(&[&[f.modulo(ring)?], var].concat()));
    }
    let Operands { polys: [polynomial], var, .. } = args.operands()?;
    cx.remark_excluded(|| Ok(Vec::from_iter(polynomial.leading(&var).ok())))?;
    Ok(with_multiplicities(cx, &polynomial, &var)?
        .into_iter()
        .map(|(root, times)| Value::from(vec![root, times.into()]))
        .collect())
}

fn froot(cx: &mut Context, args: Args) -> Result<Value> {
    let var = args.variable_or_main(1)?;
    let (numer, denom) = args[0].to_scalar()?.fraction()?;
    let poles = with_multiplicities(cx, &denom, &var)?.into_iter().map(|(pole, times)| (pole, -times));
    Ok(with_multiplicities(cx, &numer, &var)?
        .into_iter()
        .chain(poles)
        .flat_map(|(point, times)| [Value::from(point), times.into()])
        .collect())
}

fn rationalroot(cx: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [polynomial], var, .. } = Operands::new([&args[0]], None)?;
    let mut wanted = Vec::new();
    for root in rational_roots(&polynomial, &var, &cx.monitor().quiet())? {
        let inside = || match &args[1..] {
            [] => Ok(true),
            [low, high] => {
                Ok(root.compare(&low.to_scalar()?)?.is_ge() && root.compare(&high.to_scalar()?)?.is_le())
            }
            _ => Err(args.expected(2, "the upper bound")),
        };
        if inside()? {
            wanted.push(root);
        }
    }
    Ok(wanted.into())
}

fn sturmab(cx: &mut Context, args: Args) -> Result<Value> {
    let at = args.len() - 2;
    let Operands { polys: [polynomial], var, .. } = Args(&args[..at]).operands()?;
    count_crossings(&polynomial, &var, [&args.scalar(at)?, &args.scalar(at + 1)?], cx.monitor())
        .map(Value::from)
}

fn sturm(cx: &mut Context, args: Args) -> Result<Value> {
    if args.len() > 2 {
        return sturmab(cx, args);
    }
    let Operands { polys: [polynomial], var, .. } = args.operands()?;
    let (content, chains) = match polynomial.atoms().iter().all(|atom| *atom == var) {
        true => sturm_chains(&polynomial, &var, cx.monitor())?,
        false => subresultants::sturm(&polynomial, &var, cx.monitor())?,
    };
    let member =
        |f: Scalar| if f.is_constant() { Ok(f.into()) } else { f.coefficients(&var).map(Value::from) };
    let mut items = vec![Value::from(content)];
    for (chain, times) in chains {
        items.extend([chain.into_iter().map(member).collect::<Result<Value>>()?, times.into()]);
    }
    Ok(items.into())
}

fn proot(cx: &mut Context, args: Args) -> Result<Value> {
    let named = args.get(1).filter(|var| var.as_symbol().is_some()).map(Value::variable).transpose()?;
    let asked =
        if args.len() > 1 && named.is_none() { Some(check_digits(args.usize(1)? as u64)?) } else { None };
    let Operands { polys: [polynomial], var, .. } =
        Operands::new([&args[0].map_any_scalars(&Scalar::as_decimals)?], named)?;
    let digits = asked.map_or_else(default_digits, Ok)?;
    let roots = float_roots(&polynomial, &var, digits.max(MACHINE_DIGITS), &cx.monitor().quiet())?;
    roots.iter().map(|root| root.with_digits(digits).map(Value::from)).collect()
}

type Isolation =
    fn(&Scalar, &Atom, Option<&Rational>, Option<[&Scalar; 2]>, &Monitor) -> Result<Vec<(Place, usize)>>;

fn isolated(cx: &mut Context, args: Args, isolate: Isolation) -> Result<Value> {
    let Operands { polys: [polynomial], var, .. } = Operands::new([&args[0]], None)?;
    let width = args
        .len()
        .is_multiple_of(2)
        .then(|| args[1].as_rational().filter(|width| width.numer().is_positive()));
    let width = width.map(|width| width.ok_or_else(|| args.expected(1, "a positive width"))).transpose()?;
    let bounds = Value::to_scalars(if args.len() > 2 { &args[args.len() - 2..] } else { &[] })?;
    let found = isolate(
        &polynomial,
        &var,
        width.as_ref(),
        bounds.first_chunk().map(|ends| ends.each_ref()),
        &cx.monitor().quiet(),
    )?;
    let place = |place| match place {
        Place::Exact(root) => Value::from(root),
        Place::Between(ends) => ends.to_vec().into(),
    };
    Ok(found.into_iter().map(|(root, times)| Value::list(vec![place(root), times.into()])).collect())
}

/// The x of a printed root stands for itself, so that the text reads back whatever x holds.
fn rootof(cx: &mut Context, nodes: &[Node]) -> Result<Value> {
    let mut names = Vec::new();
    nodes.iter().for_each(|node| node.collect_variables(&mut names));
    names.retain(|name| &*cx.name_of(*name) == "x");
    let given = cx.with_symbols(&names, |cx| cx.evaluate_all(nodes))?;
    let given = match &given[..] {
        [both] if both.len() == Some(2) && both.list_items()?.iter().all(Value::is_list) => {
            both.list_items()?.into_owned()
        }
        _ => given,
    };
    let (value, polynomial, rank) = match &given[..] {
        [polynomial] => (None, polynomial, None),
        [polynomial, rank] if rank.as_integer().is_some() => (None, polynomial, Some(Args(&given).usize(1)?)),
        [value, polynomial] => (Some(value), polynomial, None),
        _ => return Err(Error::invalid("expected a polynomial, and perhaps a rank")),
    };
    let Operands { polys: [f], var, .. } = Operands::new([polynomial], None)?;
    let root = root_of(&f, &var, rank, &cx.monitor().quiet())?;
    match value {
        Some(value) => {
            Operands::new([value], None).and_then(|Operands { polys: [q], var, .. }| q.at(&var, &root))
        }
        None => Ok(root),
    }
    .map(Value::from)
}
