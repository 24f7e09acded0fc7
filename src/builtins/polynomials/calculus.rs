//! Derivatives, and integrals of rational functions.

use super::division::{divide, solve_modulo};
use super::operands::{Operands, variable_or_x};
use super::partial_fractions::{Pole, decompose};
use super::roots::count_real_roots;
use crate::algebra::Monitor;
use crate::eval::{Args, Builtin, Context, MANY};
use crate::value::{Atom, AtomKind, Domain, Elementary, Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("diff derive deriver function_diff", "E[,x][,n]", 1..=MANY, diff).binding(1).doc(
        "The derivative in x, n times; in several variables in turn; or the gradient, for a list of \
         them. That of a function is a function. Also written E'.",
        &[("diff(x^3+x)", "3*x^2+1"), ("diff(x^3,x,2)", "6*x"), ("diff(x^3*y,[x,y])", "[3*x^2*y,x^3]")],
    ),
    Builtin::new("integrate int integrer", "F[,x][,a,b]", 1..=4, integrate).binding(1).mapping().doc(
        "An antiderivative of a fraction whose logarithms have rational coefficients, or its \
         integral from a to b.",
        &[("integrate(1/(x^2+x))", "ln(abs(x))-ln(abs(x+1))"), ("integrate(x^2,x,0,1)", "1/3")],
    ),
];

pub(super) fn derivative(value: &Value, var: &Atom) -> Result<Value> {
    if !value.is_polynomial() {
        let (numer, denom) = value.fraction()?;
        return derivative(&numer, var)?.sub(&value.mul(&derivative(&denom, var)?)?)?.div(&denom);
    }
    let mut terms = vec![value.partial(var)?];
    for atom in value.atoms().iter().filter(|atom| *atom != var && atom.depends_on(var)) {
        terms.push(value.partial(atom)?.mul(&atom_derivative(atom, var)?)?);
    }
    Value::sum(terms)
}

fn atom_derivative(atom: &Atom, var: &Atom) -> Result<Value> {
    let (whole, inner) = (atom.value(), &atom.arguments()[0]);
    let outer = match atom.kind() {
        AtomKind::Apply(Elementary::Ln) => inner.inv()?,
        AtomKind::Apply(Elementary::Abs) => whole.div(inner)?,
        AtomKind::Apply(Elementary::Sin) => inner.cos()?,
        AtomKind::Apply(Elementary::Cos) => inner.sin()?.neg()?,
        AtomKind::Apply(Elementary::Atan) => inner.mul(inner)?.add(&Value::Int(1))?.inv()?,
        AtomKind::Root(index) => whole.div(&inner.mul(&(*index).into())?)?,
        AtomKind::Power => return whole.mul(&derivative(&atom.arguments()[1].mul(&inner.ln()?)?, var)?),
        _ => return Err(Error::invalid("the expression holds a function whose derivative is not known")),
    };
    outer.mul(&derivative(inner, var)?)
}

fn diff(cx: &mut Context, args: Args) -> Result<Value> {
    if let [Value::Function(function)] = args.0 {
        let var = Atom::hidden();
        let slope = cx.call(&args[0], &[var.value()])?.map(&mut |leaf| derivative(leaf, &var))?;
        return Ok(Context::native(format!("diff({})", function.text), move |_, point| match point {
            [point] => slope.at(&var, point),
            _ => Err(Error::invalid("a derivative takes 1 argument")),
        }));
    }
    if matches!(args[0], Value::Poly1(_)) && args.len() == 1 {
        let operands = Operands::<1>::read(args)?;
        return operands.result(derivative(&operands.polys[0], &operands.var)?);
    }
    let once = |value: &Value, var: &Atom| value.map(&mut |leaf| derivative(leaf, var));
    match &args[1..] {
        [] => once(&args[0], &Atom::symbol("x")),
        [vars] if vars.is_list() => {
            vars.list_items()?.iter().map(|var| once(&args[0], &var.variable()?)).collect()
        }
        [_, count] if count.as_integer().is_some() => {
            let (mut value, var) = (args[0].clone(), args.variable(1)?);
            for _ in 0..args.usize(2)? {
                cx.monitor().check()?;
                value = once(&value, &var)?;
                if value.is_zero() {
                    break;
                }
            }
            Ok(value)
        }
        _ => (1..args.len())
            .try_fold(args[0].clone(), |value, position| once(&value, &args.variable(position)?)),
    }
}

fn antiderivative(fraction: &Value, var: &Atom, monitor: &Monitor) -> Result<Value> {
    if Domain::of([fraction])? != Domain::Rational || fraction.require_rational_in(var).is_err() {
        return Err(Error::invalid("only fractions of polynomials over Q are supported"));
    }
    let (whole, poles) = decompose(fraction, var, monitor)?;
    let raised = whole.powers(var)?.into_iter().map(|(k, c)| Ok((k + 1, c.div(&(k + 1).into())?)));
    let mut terms = vec![Value::from_powers(raised.collect::<Result<Vec<_>>>()?, &var.value())?];
    for Pole { factor, numerators } in poles {
        let slope = derivative(&factor, var)?;
        let mut carried = Value::Int(0);
        for (numer, below) in numerators.iter().zip((0..numerators.len()).rev()) {
            let numer = numer.add(&carried)?;
            // Hermite: with numer = s*factor + t*slope, the part in t is integrated by parts.
            let [t, _] = solve_modulo(&slope, &factor, &numer, var, monitor)?;
            if below == 0 {
                if t.depends_on(var) {
                    return Err(Error::invalid(
                        "the logarithmic part needs coefficients that are not rational",
                    ));
                }
                terms.push(t.mul(&factor.abs()?.ln()?)?);
                break;
            }
            let [s, _] = divide(&numer.sub(&t.mul(&slope)?)?, &factor, var, monitor)?;
            let t = t.div(&below.into())?;
            terms.push(t.div(&factor.pow(&below.into())?)?.neg()?);
            carried = s.add(&derivative(&t, var)?)?;
        }
    }
    Value::sum(terms)
}

fn integrate(cx: &mut Context, args: Args) -> Result<Value> {
    let monitor = &cx.monitor().quiet();
    let ranged =
        args.get(1).and_then(Value::as_equation).and_then(|(var, ends)| Some((var, ends.as_range()?)));
    let (var, (from, to)) = match (ranged, &args[1..]) {
        (Some((var, ends)), [_]) => (var.variable()?, ends),
        (None, [_, from, to]) => (args.variable(1)?, (from, to)),
        (None, [] | [_]) => return antiderivative(&args[0], &variable_or_x(args, 1)?, monitor),
        _ => return Err(Error::invalid("the bounds are written x,a,b or x=a..b")),
    };
    let primitive = antiderivative(&args[0], &var, monitor)?;
    let (_, denom) = args[0].fraction()?;
    if denom.depends_on(&var) {
        let (low, high) = if from.compare(to)?.is_le() { (from, to) } else { (to, from) };
        if denom.at(&var, low)?.is_zero() || count_real_roots(&denom, &var, Some((low, high)), monitor)? > 0 {
            return Err(Error::invalid("the fraction has a pole between the bounds"));
        }
    }
    primitive.at(&var, to)?.sub(&primitive.at(&var, from)?)
}
