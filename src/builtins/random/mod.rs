//! Random numbers, choices and shuffles.

use std::collections::HashMap;

use crate::algebra::Integer;
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context, Topic};
use crate::value::{Error, Result, Value};
use rand::RngExt;
use rand::seq::SliceRandom;

pub const TOPIC: Topic = Topic { title: "Random values", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("rand random alea hasard", "[n]", 0..=3, "number|range|collection number|list number", rand)
        .drawing()
        .doc(
            "An integer in [0,n), or a float in [0,1). rand(a,b) is a float between a and b, rand(L) an \
         item of L; rand(k,L) and rand(k,a,b) draw k items or integers without repeats.",
            &[("rand(6) in range(6); sort(rand(3,1,3))", "true\n[1,2,3]")],
        ),
    Builtin::new("randint", "[a,]b", 1..=2, "integer", |cx, args| {
        let first = if args.len() == 2 { args.integer(0)?.into_owned() } else { Integer::ONE };
        between(cx, &first, &*args.integer(args.len() - 1)?)
    })
    .drawing()
    .doc("An integer from a, or 1, to b, both included.", &[("randint(1,6) in [1,2,3,4,5,6]", "true")]),
    Builtin::new("randrange", "[a,]b", 1..=2, "integer", |cx, args| {
        let first = if args.len() == 2 { args.integer(0)?.into_owned() } else { Integer::default() };
        between(cx, &first, &(&*args.integer(args.len() - 1)? - 1))
    })
    .drawing()
    .doc("An integer from a, or 0, up to but without b.", &[("randrange(4,5)", "4")]),
    Builtin::new("choice", "L", 1..=1, "collection", |cx, args| choose(cx, &args.members(0)?))
        .drawing()
        .doc("An item of L.", &[("choice([2,4]) in [2,4]", "true")]),
    Builtin::new("sample", "L,k", 2..=2, "collection integer", |cx, args| {
        sample(cx, &args.members(0)?, args.usize(1)?)
    })
    .drawing()
    .doc("k items of L, drawn without putting them back.", &[("sort(sample([5,6,7],3))", "[5,6,7]")]),
    Builtin::new("randperm shuffle", "n or L", 1..=1, "integer|collection", shuffle).drawing().doc(
        "A permutation of 0 to n-1, or the items of L in a random order.",
        &[("sort(randperm(3))", "[0,1,2]")],
    ),
    Builtin::new("randvector ranv", "n[,m]", 1..=2, "integer number|range|collection", vector).drawing().doc(
        "n integers from -99 to 99, or in [0,m); with a range a..b, floats in it.",
        &[("size(randvector(5)); randvector(3,1)", "5\n[0,0,0]")],
    ),
    Builtin::new("srand RandSeed randseed seed", "[n]", 0..=1, "integer", |cx, args| {
        let seed = args.first().map(|_| args.integer(0).map(|n| n.mod_word(u64::MAX))).transpose()?;
        cx.seed(seed);
        Ok(args.whole())
    })
    .drawing()
    .doc(
        "Makes the random builtins repeat from the seed n; without n, unpredictable again.",
        &[("srand(7):; a:=rand(10^30):; srand(7):; a==rand(10^30)", "true")],
    ),
];

fn between(cx: &mut Context, first: &Integer, last: &Integer) -> Result<Value> {
    if last < first {
        return Err(Error::invalid("the range is empty"));
    }
    Ok((first + &cx.random_below(&(last - first + 1))).into())
}

fn choose(cx: &mut Context, items: &[Value]) -> Result<Value> {
    if items.is_empty() {
        return Err(Error::invalid("the list is empty"));
    }
    Ok(items[cx.rng().random_range(0..items.len())].clone())
}

/// `count` distinct numbers below `size`: the start of a shuffle that stores only what it moved.
fn draw(cx: &mut Context, count: usize, size: usize) -> Result<Vec<usize>> {
    if count > size {
        return Err(Error::invalid(format!("cannot draw {count} out of {size}")));
    }
    Limit::List.check(count)?;
    let mut moved = HashMap::new();
    let next = |place: usize| {
        cx.monitor().check()?;
        let chosen = cx.rng().random_range(place..size);
        let replacement = moved.get(&place).copied().unwrap_or(place);
        Ok(moved.insert(chosen, replacement).unwrap_or(chosen))
    };
    (0..count).map(next).collect()
}

fn sample(cx: &mut Context, items: &[Value], count: usize) -> Result<Value> {
    Ok(draw(cx, count, items.len())?.into_iter().map(|index| items[index].clone()).collect())
}

fn uniform(cx: &mut Context, low: &Value, high: &Value) -> Result<Value> {
    let (low, high) = (low.to_f64()?, high.to_f64()?);
    Value::float(low + (high - low) * cx.rng().random::<f64>())
}

fn rand(cx: &mut Context, args: Args) -> Result<Value> {
    match args.0 {
        [] => uniform(cx, &Value::Int(0), &Value::Int(1)),
        [Value::Range(ends)] => {
            let (text, ends) = (format!("rand({})", crate::print::plain(&args[0])?), ends.clone());
            Ok(Context::native(text, ("rand", args.0), move |cx, _| uniform(cx, &ends[0], &ends[1])))
        }
        [list] if let Some(items) = list.items() => choose(cx, &items),
        [only] if let Some(collection) = only.as_collection() => collection.draw(&mut |n| cx.random_below(n)),
        [_] => between(cx, &Integer::default(), &(&*args.integer(0)? - 1)),
        [_, list] if let Some(items) = list.items() => sample(cx, &items, args.usize(0)?),
        [low, high] => uniform(cx, low, high),
        _ => {
            let size = args[2].sub(&args[1])?.add(&Value::Int(1))?.to_usize()?;
            draw(cx, args.usize(0)?, size)?.into_iter().map(|offset| args[1].add(&offset.into())).collect()
        }
    }
}

fn shuffle(cx: &mut Context, args: Args) -> Result<Value> {
    let mut items = [args[0].clone()];
    if args[0].as_integer().is_some() {
        Limit::List.check(args.usize(0)?)?;
        items[0] = (0..args.usize(0)?).map(Value::from).collect();
    }
    items[0].edited(&mut |items| {
        items.shuffle(cx.rng());
        Ok(())
    })
}

fn vector(cx: &mut Context, args: Args) -> Result<Value> {
    Limit::List.check(args.usize(0)?)?;
    let entry = |_| match cx.monitor().check().map(|()| args.get(1))? {
        None => Ok(Value::Int(cx.rng().random_range(-99..=99))),
        Some(Value::Range(ends)) => uniform(cx, &ends[0], &ends[1]),
        Some(_) => rand(cx, Args(&args[1..])),
    };
    (0..args.usize(0)?).map(entry).collect()
}
