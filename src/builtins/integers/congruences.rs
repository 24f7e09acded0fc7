//! Chinese remainders, and fractions from residues.

use crate::algebra::integer::euclid::fraction_modulo;
use crate::algebra::modular::crt;
use crate::algebra::modular::crt::Congruence;
use crate::algebra::{Integer, Monitor};
use crate::eval::{Args, Builtin, Context, MANY};
use crate::symbolic::Domain;
use crate::symbolic::main_variable;
use crate::symbolic::numbers::congruences;
use crate::symbolic::series::approximants::reconstruct;
use crate::value::{Error, Result, Value, descend};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("ichinrem ichrem", "[a,m],[b,n],...", 1..=MANY, "expressions", ichinrem)
        .with_steps()
        .formal()
        .doc(
            "[c,lcm] such that c is a modulo m, b modulo n and so on; the moduli need not be coprime. \
         Residues give a residue, and polynomials or lists are treated term by term.",
            &[
                ("ichinrem([2,6],[5,9])", "[14,18]"),
                ("ichinrem(2 % 7,3 % 5)", "-12 % 35"),
                ("ichinrem([x+3,5],[2x+9,13])", "[-24*x-17,65]"),
            ],
        ),
    Builtin::new("chrem", "[a,b,...],[m,n,...]", 2..=2, "list vector", chrem).with_steps().formal().doc(
        "As ichinrem, from a list of remainders and a list of moduli.",
        &[("chrem([2,3,1],[7,5,9])", "[163,315]")],
    ),
    Builtin::new("makemod", "a,n", 2..=2, "expressions expression|field", |_, args| args[0].modulo(&args[1]))
        .doc("a mod n.", &[("makemod(7,5)", "2 % 5")]),
    Builtin::new("fracmod iratrecon", "a,n or A,P[,x][,d]", 2..=4, "expressions integer|polynomial variable|integer integer", fracmod).formal().with_steps().doc(
        "The fraction congruent to a modulo n with a numerator up to sqrt(n/2) and the least denominator. It \
         is the only one if the denominator is as small. Modulo a polynomial P, the fraction whose numerator has a \
         degree below d, or below half that of P.",
        &[("fracmod(41,121)", "2/3"), ("fracmod(3,13)", "-1/4"), ("fracmod(1+x+x^2+x^3,x^4)", "-1/(x-1)")],
    ),
];

/// A remainder and its modulus, from a pair or from something made of residues.
fn congruence(value: &Value) -> Result<(Value, Integer)> {
    if let Some((residue, modulus)) = value.as_residue() {
        return Ok((residue.into(), modulus));
    }
    match (Domain::of([value])?.modulus(), value.items().as_deref()) {
        (Some(modulus), _) => Ok((value.lift()?, modulus)),
        (None, Some([remainder, modulus])) => Ok((remainder.clone(), positive(modulus)?)),
        _ => Err(value.expected("a residue or a pair [remainder,modulus]")),
    }
}

fn positive(modulus: &Value) -> Result<Integer> {
    Some(modulus.integer()?.abs())
        .filter(|n| !n.is_zero())
        .ok_or_else(|| Error::invalid("the modulus is zero"))
}

/// The remainder in `[0, lcm)`, item by item through lists.
fn combine(remainders: &[Value], moduli: &[Integer], monitor: &Monitor) -> Result<Value> {
    let _level = descend()?;
    let Some(len) = remainders.iter().find(|value| value.is_list()).and_then(Value::len) else {
        return congruences::combine(&Value::to_scalars(remainders)?, moduli, monitor).map(Value::from);
    };
    if remainders.iter().any(|value| value.len() != Some(len)) {
        return Err(Error::invalid("the lists of remainders differ in length"));
    }
    let rows = remainders.iter().map(Value::list_items).collect::<Result<Vec<_>>>()?;
    (0..len)
        .map(|k| combine(&rows.iter().map(|row| row[k].clone()).collect::<Vec<_>>(), moduli, monitor))
        .collect()
}

/// The combined remainder and its modulus.
fn solve(remainders: &[Value], moduli: &[Integer], monitor: &Monitor) -> Result<(Value, Integer)> {
    let plain: Option<Vec<_>> =
        remainders.iter().map(|value| value.as_integer().map(|r| r.into_owned())).collect();
    let residues = plain.clone().unwrap_or_else(|| vec![Integer::ZERO; moduli.len()]);
    let system = residues
        .into_iter()
        .zip(moduli)
        .map(|(residue, m)| Congruence { residue, modulus: m.clone() })
        .collect();
    let Congruence { residue, modulus } =
        crt::solve(system, &if plain.is_some() { monitor.clone() } else { monitor.quiet() })?;
    Ok((if plain.is_some() { residue.into() } else { combine(remainders, moduli, monitor)? }, modulus))
}

fn ichinrem(cx: &mut Context, args: Args) -> Result<Value> {
    let is_pair = |value: &Value| {
        value.len() == Some(2) && value.index(&[Value::Int(1)]).is_ok_and(|m| m.as_integer().is_some())
    };
    let given =
        if args.len() == 1 && is_pair(&args[0]) { std::borrow::Cow::Borrowed(args.0) } else { args.spread() };
    let (remainders, moduli): (Vec<_>, Vec<_>) = given.iter().map(congruence).collect::<Result<_>>()?;
    let (remainder, modulus) = solve(&remainders, &moduli, cx.monitor())?;
    let (modulus, as_residue) = (Value::from(modulus), !given.is_empty() && !given.iter().any(is_pair));
    match remainder.has_atoms() {
        _ if as_residue => remainder.modulo(&modulus),
        true => Ok(vec![remainder.modulo(&modulus)?.lift()?, modulus].into()),
        false => Ok(vec![remainder, modulus].into()),
    }
}

fn chrem(cx: &mut Context, args: Args) -> Result<Value> {
    let (remainders, moduli) =
        (args.list(0)?, args.list(1)?.iter().map(positive).collect::<Result<Vec<_>>>()?);
    if remainders.len() != moduli.len() {
        return Err(Error::invalid("the remainders and the moduli differ in length"));
    }
    let (remainder, modulus) = solve(&remainders, &moduli, cx.monitor())?;
    Ok(vec![remainder, modulus.into()].into())
}

fn fracmod(cx: &mut Context, args: Args) -> Result<Value> {
    if args[1].has_atoms() {
        let (a, modulus, last) = (args.scalar(0)?, args.scalar(1)?, args.len() - 1);
        let bound = args[last].as_integer().map(|_| args.usize(last)).transpose()?;
        let var = if args.len() > 2 + usize::from(bound.is_some()) {
            args.variable(2)?
        } else {
            main_variable(&[&modulus])
        };
        let degree = modulus.degree_in(&var) as usize;
        return reconstruct(&a, &modulus, &var, bound.unwrap_or(degree.div_ceil(2))).map(Value::from);
    }
    if args.len() > 2 {
        return Err(args.expected(1, "a polynomial, since more follows it"));
    }
    let modulus = positive(&args[1])?;
    let bound = (&modulus >> 1).isqrt();
    args[0].lift()?.map_coefficients(&mut |c| {
        fraction_modulo(&*c.integer()?, &modulus, &bound, cx.monitor())?
            .map(Value::from)
            .ok_or_else(|| Error::NoSolution(format!("no fraction with terms up to {} fits", bound.brief())))
    })
}
