//! Builtins that take or make functions.

use std::slice::from_ref;

use crate::eval::{Args, Builtin, Context, MANY};
use crate::print;
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("apply map", "f,L", 2..=MANY, "any", apply).calling().doc(
        "f applied to each item of L. The two may come in either order; with a last argument \
         `matrix`, f gets each entry.",
        &[("apply(x->x^2,[1,2,3]); map([[1,2],[3]],size)", "[1,4,9]\n[2,1]")],
    ),
    Builtin::new("select filter", "f,L", 2..=2, "function collection", |cx, args| filter(cx, args, true))
        .calling()
        .doc("The items of L for which f is true.", &[("select(x->x>1,[1,2,3])", "[2,3]")]),
    Builtin::new("remove", "f,L", 2..=2, "any collection", |cx, args| filter(cx, args, false)).formal().doc(
        "L without the items for which f is true, or that equal f if it is not a function.",
        &[("remove(x->x>1,[1,2,3]); remove(2,[1,2,3])", "[1]\n[1,3]")],
    ),
    Builtin::new("foldl", "f,a,b,...", 2..=MANY, "function any", |cx, args| {
        args[2..].iter().try_fold(args[1].clone(), |left, item| cx.call(&args[0], &[left, item.clone()]))
    })
    .doc("f(f(a,b),c) and so on.", &[("foldl('^',2,3,2)", "64")]),
    Builtin::new("foldr", "f,a,b,...", 2..=MANY, "function any", |cx, args| {
        args[2..].iter().try_rfold(args[1].clone(), |right, item| cx.call(&args[0], &[item.clone(), right]))
    })
    .doc("f(b,f(c,a)) and so on.", &[("foldr('^',2,3,2)", "81")]),
    Builtin::new("id copy .copy", "v", 0..=MANY, "any", |_, args| Ok(args.whole().unshared())).doc(
        "A copy of v. Only =< tells it from v, since every other change copies by itself.",
        &[("id([1,2])", "[1,2]")],
    ),
    Builtin::new("'+'", "a,b,...", 1..=MANY, "any", |_, args| operate(args, Value::add))
        .doc("+ as a function.", &[("zip('+',[1,2],[3,4])", "[4,6]")]),
    Builtin::new("'-'", "a,b", 2..=2, "any", |_, args| operate(args, Value::sub))
        .doc("- as a function.", &[("'-'(5,3)", "2")]),
    Builtin::new("'*'", "a,b,...", 1..=MANY, "any", |_, args| operate(args, Value::mul))
        .doc("* as a function.", &[("'*'(2,3,4)", "24")]),
    Builtin::new("'/'", "a,b", 2..=2, "any", |_, args| operate(args, Value::div))
        .doc("/ as a function.", &[("'/'(6,4)", "3/2")]),
    Builtin::new("'^'", "a,b", 2..=2, "any", |_, args| operate(args, Value::pow))
        .doc("^ as a function.", &[("'^'(2,3)", "8")]),
    Builtin::new("zip", "[f,]L,M", 2..=4, "function|collection collection collection any", zip)
        .calling()
        .doc(
            "f applied to the items of L and M, place by place; without f, their pairs.",
            &[("zip((a,b)->a*b,[1,2],[3,4]); zip([1,2],[3,4])", "[3,8]\n[[1,3],[2,4]]")],
        ),
    Builtin::new("enumerate", "L", 1..=1, "collection", |_, args| {
        let items = args.members(0)?;
        Ok(items.iter().enumerate().map(|(j, item)| Value::list(vec![j.into(), item.clone()])).collect())
    })
    .doc("The pairs [index,item] of L.", &[("enumerate([5,6])", "[[0,5],[1,6]]")]),
    Builtin::new("all", "L", 1..=1, "list", |_, args| Ok((!any_is(args, false)?).into()))
        .doc("Whether every item of L is true.", &[("all([k>0 for k in [1,2]])", "true")]),
    Builtin::new("any", "L", 1..=1, "list", |_, args| any_is(args, true).map(Value::from))
        .doc("Whether some item of L is true.", &[("any([k>2 for k in [1,2]])", "false")]),
    Builtin::new(".+", "L .+ M", 2..=2, "any", |_, args| args[0].entrywise(&args[1], Value::add))
        .doc("The sum, entry by entry.", &[("[1,2] .+ 10", "[11,12]")]),
    Builtin::new(".-", "L .- M", 2..=2, "any", |_, args| args[0].entrywise(&args[1], Value::sub))
        .doc("The difference, entry by entry.", &[("[66,79] .- 65", "[1,14]")]),
    Builtin::new(".*", "L .* M", 2..=2, "any", |_, args| args[0].entrywise(&args[1], Value::mul))
        .doc("The product, entry by entry.", &[("[1,2] .* [3,4]", "[3,8]")]),
    Builtin::new("./", "L ./ M", 2..=2, "any", |_, args| args[0].entrywise(&args[1], Value::div))
        .doc("The quotient, entry by entry.", &[("[1,2] ./ [3,4]", "[1/3,1/2]")]),
    Builtin::new(".^", "L .^ n", 2..=2, "any", |_, args| args[0].entrywise(&args[1], Value::pow))
        .doc("The power, entry by entry.", &[("[2,3] .^ 2", "[4,9]")]),
    Builtin::new("unapply", "expr,x,...", 2..=MANY, "any variables", unapply).binding(1).doc(
        "The function that gives expr's present value at x.",
        &[("P:=x^2+1:; f:=unapply(P,x):; f(3)", "10")],
    ),
    Builtin::new("@", "f @ g", 2..=2, "function", compose)
        .calling()
        .doc("The function x->f(g(x)).", &[("((x->x+1)@(x->2x))(5)", "11")]),
    Builtin::new("@@", "f @@ n", 2..=2, "function integer", iterate)
        .calling()
        .doc("f composed with itself n times.", &[("((x->2x)@@10)(1)", "1024")]),
];

fn apply(cx: &mut Context, args: Args) -> Result<Value> {
    let (function, list) = match args.0 {
        [function @ Value::Function(_), _] | [function @ Value::Function(_), _, Value::Function(_)] => {
            (function, 1)
        }
        [_, function @ Value::Function(_)] | [_, function @ Value::Function(_), _] => (function, 0),
        _ => {
            let function = args.function(0)?;
            return args[1..]
                .iter()
                .map(|item| cx.call(function, from_ref(item)))
                .collect::<Result<_>>()
                .map(Value::seq);
        }
    };
    match args.get(2) {
        Some(option) if print::plain(option)? == "matrix" => {
            return args[list].map(&mut |entry| cx.call(function, from_ref(entry)));
        }
        Some(_) => return Err(args.expected(2, "the word matrix")),
        None => {}
    }
    let mut results = Value::list(Vec::new());
    for item in args.members(list)?.iter() {
        results.push(cx.call(function, from_ref(item))?)?;
    }
    Ok(results)
}

fn filter(cx: &mut Context, args: Args, keeps: bool) -> Result<Value> {
    let mut kept = Vec::new();
    for item in args.members(1)?.iter() {
        let matches = match &args[0] {
            Value::Function(_) => cx.call(&args[0], from_ref(item))?.truth()?,
            _ if keeps => return Err(args.expected(0, "a function")),
            unwanted => item.equals(unwanted),
        };
        if matches == keeps {
            kept.push(item.clone());
        }
    }
    args[1].rebuilt(kept)
}

fn zip(cx: &mut Context, args: Args) -> Result<Value> {
    let first = usize::from(matches!(args[0], Value::Function(_)));
    if first == 0 || args.len() == 2 {
        let lists = (0..args.len()).map(|position| args.members(position)).collect::<Result<Vec<_>>>()?;
        let shortest = lists.iter().map(|list| list.len()).min().unwrap_or(0);
        return Ok((0..shortest)
            .map(|j| lists.iter().map(|list| list[j].clone()).collect::<Value>())
            .collect());
    }
    let (left, right, filler) = (args.members(1)?, args.members(2)?, args.get(3));
    let pairs = (0..left.len().max(right.len()))
        .map_while(|j| Some([left.get(j).or(filler)?.clone(), right.get(j).or(filler)?.clone()]));
    pairs.map(|pair| cx.call(&args[0], &pair)).collect()
}

fn any_is(args: Args, truth: bool) -> Result<bool> {
    args.list(0)?.iter().try_fold(false, |found, item| Ok(found || item.truth()? == truth))
}

fn unapply(_: &mut Context, args: Args) -> Result<Value> {
    let variables = Args(&args[1..]).spread();
    let names = Value::variables(&variables)?;
    let body = args[0].clone();
    Ok(Context::native(
        format!("({})->{}", print::joined(&variables, ",")?, print::plain(&body)?),
        ("unapply", args.0),
        move |_, values| {
            if values.len() != names.len() {
                return Err(Error::invalid(format!(
                    "this function takes {}, not {} arguments",
                    names.len(),
                    values.len()
                )));
            }
            body.substitute(&names.iter().cloned().zip(values.iter().cloned()).collect::<Vec<_>>())
        },
    ))
}

fn compose(_: &mut Context, args: Args) -> Result<Value> {
    let (outer, inner) = (args.function(0)?.clone(), args.function(1)?.clone());
    let text = format!("({})@({})", print::plain(&outer)?, print::plain(&inner)?);
    Ok(Context::native(text, ("@", args.0), move |cx, values| {
        let middle = cx.call(&inner, values)?;
        cx.call(&outer, &[middle])
    }))
}

fn iterate(_: &mut Context, args: Args) -> Result<Value> {
    let (function, times) = (args.function(0)?.clone(), args.usize(1)?);
    Ok(Context::native(
        format!("({})@@{times}", print::plain(&function)?),
        ("@@", args.0),
        move |cx, values| {
            (0..times).try_fold(Value::seq(values.to_vec()), |value, _| cx.call(&function, &[value]))
        },
    ))
}

fn operate(args: Args, op: fn(&Value, &Value) -> Result<Value>) -> Result<Value> {
    args[1..].iter().try_fold(args[0].clone(), |left, right| op(&left, right))
}
