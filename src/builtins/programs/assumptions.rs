//! The ranges of unknowns.

use std::cmp::Ordering;

use crate::eval::{Builtin, Context, MANY, Node};
use crate::symbolic::ranges::{self, End, NumberSet, Range};
use crate::symbolic::{Atom, Scalar};
use crate::value::{Condition, Connective, Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::lazy("assume supposons", "name,kind or bounds", 1..=MANY, "unevaluated", |cx, nodes| assume(cx, nodes, false))
        .acting()
        .doc(
            "Makes a name an unknown with a range: integer, real or complex, or the real numbers within bounds such as \
             a>0 and a<=1. Any other kind, such as symbol, leaves it an indeterminate. purge forgets the range.",
            &[
                ("assume(a>0); sqrt(a^2); a+1>0", "a\ntrue"),
                ("assume(n,integer); sin(n*pi)", "0"),
                ("f(n):={ local x; assume(x,symbol); (x+1)^n; }:; f(2)", "x^2+2*x+1"),
            ],
        ),
    Builtin::lazy("additionally", "name,kind or bounds", 1..=MANY, "unevaluated", |cx, nodes| assume(cx, nodes, true))
        .acting()
        .doc("As assume, and what was assumed before stays.", &[("assume(n,integer); additionally(n>0); n>=1", "true")]),
    Builtin::new("about", "name", 1..=1, "variable", |_, args| about(&args.variable(0)?)).quoting(&[0]).formal().doc(
        "The range of an unknown: its kind, and then its bounds.",
        &[("assume(a>0); about(a); about(b)", "[real,a>0]\n[indeterminate]")],
    ),
];

fn about(unknown: &Atom) -> Result<Value> {
    let range = ranges::of(unknown);
    let kind = Value::symbol(["indeterminate", "complex", "real", "integer"][range.set as usize]);
    let bound = |end: Option<End>, [closed, open]: [Connective; 2]| {
        end.map(|end| {
            Condition::value(
                if end.is_open { open } else { closed },
                vec![unknown.value().into(), end.value.into()],
            )
        })
    };
    let bounds = [
        bound(range.low, [Connective::AtLeast, Connective::Greater]),
        bound(range.high, [Connective::AtMost, Connective::Less]),
    ];
    Ok(std::iter::once(kind).chain(bounds.into_iter().flatten()).collect())
}

fn assume(cx: &mut Context, nodes: &[Node], keeps: bool) -> Result<Value> {
    let mut names = Vec::new();
    let kind = match nodes {
        [name, kind] if let Some(kind) = kind.as_variable() => {
            names = name.variables();
            Some(match &*cx.name_of(kind) {
                "integer" | "DOM_INT" | "int" => NumberSet::Integer,
                "real" | "DOM_FLOAT" | "float" | "rational" | "DOM_RAT" => NumberSet::Real,
                "complex" | "DOM_COMPLEX" => NumberSet::Complex,
                _ => NumberSet::Indeterminate,
            })
        }
        _ => {
            nodes.iter().for_each(|node| node.collect_variables(&mut names));
            // Beside a free name, those that have values are bounds.
            let is_free = |name: &_| {
                cx.held(*name)
                    .map_or_else(|| cx.meaning(&cx.name_of(*name)), Value::clone)
                    .to_scalar()
                    .is_ok_and(|x| !x.is_constant())
            };
            let free: Vec<_> = names.iter().copied().filter(is_free).collect();
            names = if free.is_empty() { names.first().copied().into_iter().collect() } else { free };
            None
        }
    };
    if names.is_empty() {
        return Err(Error::invalid("expected a name and a kind, or bounds such as a>0"));
    }
    let old = |unknown: Atom| (unknown.clone(), if keeps { ranges::of(&unknown) } else { Range::default() });
    let mut assumed: Vec<_> = names.iter().map(|name| old(cx.symbol_of(*name))).collect();
    match kind {
        Some(NumberSet::Complex | NumberSet::Indeterminate)
            if keeps && assumed.iter().any(|(_, range)| range.is_real()) => {}
        Some(set) => assumed
            .iter_mut()
            .filter(|(_, range)| range.set != NumberSet::Integer)
            .for_each(|(_, range)| range.set = set),
        None => {
            let unknowns: Vec<_> = assumed.iter().map(|(unknown, _)| unknown.clone()).collect();
            let _free = ranges::Declared::new(&unknowns, &Range::default());
            cx.with_symbols(&names, |cx| cx.evaluate_all(nodes))?
                .iter()
                .try_for_each(|bounds| narrow(&mut assumed, bounds))?;
        }
    }
    let assumed = assumed
        .into_iter()
        .map(|(unknown, range)| Ok((unknown, settled(range)?)))
        .collect::<Result<Vec<_>>>()?;
    names.into_iter().for_each(|name| drop(cx.purge(name)));
    let first = |unknown: &Atom| assumed.iter().find(|(own, _)| own == unknown);
    for (unknown, range) in assumed
        .iter()
        .filter_map(|(unknown, _)| first(unknown))
        .filter(|(_, range)| range.set != NumberSet::Indeterminate)
    {
        cx.assume(unknown, range.clone());
    }
    Ok(Value::null())
}

/// Adds the bounds that a condition states.
fn narrow(assumed: &mut [(Atom, Range)], bounds: &Value) -> Result<()> {
    let refusal = || {
        Error::invalid("an assumption must bound one unknown by a number, as a>0 does; join several with and")
    };
    let Condition { connective, operands } = bounds.as_object().ok_or_else(refusal)?;
    match connective {
        Connective::And => return operands.iter().try_for_each(|operand| narrow(assumed, operand)),
        Connective::Or | Connective::Unequal => return Err(refusal()),
        _ => {}
    }
    let difference = operands[0].sub(&operands[1])?.to_scalar()?.as_decimals()?;
    let [unknown] = &difference.symbols()[..] else { return Err(refusal()) };
    let [slope, rest] = &difference.coefficients(unknown).map_err(|_| refusal())?[..] else {
        return Err(refusal());
    };
    let range = &mut assumed.iter_mut().find(|(own, _)| own == unknown).ok_or_else(refusal)?.1;
    let new = End { value: rest.neg()?.div(slope)?, is_open: !connective.holds(Ordering::Equal) };
    new.value.real_sign()?;
    let (end, inward) = match connective.holds(slope.real_sign()?) {
        true => (&mut range.low, Ordering::Greater),
        false => (&mut range.high, Ordering::Less),
    };
    let order = end.as_ref().map_or(Ok(inward), |old| new.value.compare(&old.value))?;
    if order == inward || order.is_eq() && new.is_open {
        *end = Some(new);
    }
    range.set = if range.is_real() { range.set } else { NumberSet::Real };
    Ok(())
}

/// With the ends of a range of integers at its first and its last. An empty range is refused.
fn settled(mut range: Range) -> Result<Range> {
    if range.set == NumberSet::Integer {
        for (end, step) in [(&mut range.low, Scalar::Int(1)), (&mut range.high, Scalar::Int(-1))] {
            let Some(End { value, is_open }) = end else { continue };
            let inward = value.mul(&step)?;
            *value =
                if *is_open { inward.floor()?.add(&Scalar::Int(1))? } else { inward.ceil()? }.mul(&step)?;
            *is_open = false;
        }
    }
    if let (Some(low), Some(high)) = (&range.low, &range.high)
        && let order = low.value.compare(&high.value)?
        && order.is_ge()
    {
        let is_point = order.is_eq() && !low.is_open && !high.is_open;
        return Err(Error::invalid(if is_point {
            "the range is one point; assign it instead"
        } else {
            "the range is empty"
        }));
    }
    Ok(range)
}
