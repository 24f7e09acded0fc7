//! Finding, counting, ordering and adding up the items of a list.

use std::cmp::Ordering;
use std::slice::from_ref;

use crate::eval::{Args, Builtin, Context, MANY, Node};
use crate::value::search::{is_in, position, tallies};
use crate::value::sort::{extreme, extreme_by, is_before, merge_sort, sorted};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("contains", "L,v", 2..=2, "collection any", |_, args| rank_of(&args[1], &args[0]))
        .formal()
        .doc(
            "One more than the first index of v in L, or 0 if it is not there.",
            &[("contains([3,1,2],1)", "2")],
        ),
    Builtin::new("member is_element", "v,L", 2..=2, "any collection", |_, args| rank_of(&args[0], &args[1]))
        .formal()
        .doc("The same as contains(L,v).", &[("member(5,[3,1,2])", "0")]),
    Builtin::new("in", "v in L", 2..=2, "any collection|range", |_, args| {
        is_in(&args[0], &args[1]).map(Value::from)
    })
    .formal()
    .doc("Whether v is an item of a list, a key of a table, or part of a string.", &[("2 in [1,2]", "true")]),
    Builtin::new("not_in", "v,L", 2..=2, "any collection|range", |_, args| {
        is_in(&args[0], &args[1]).map(|found| (!found).into())
    })
    .formal()
    .doc("The opposite of v in L, also written v not in L.", &[("2 not in [1,2]", "false")]),
    Builtin::new("index .index", "L,v", 2..=2, "collection any", |_, args| {
        position(&args[1], &args[0])?
            .map(Value::from)
            .ok_or_else(|| Error::invalid("the item is not in the list"))
    })
    .formal()
    .doc("The first index of v in L; an error if it is not there.", &[("index([3,1,2],1)", "1")]),
    Builtin::new("find", "v,L", 2..=2, "any collection", find)
        .formal()
        .doc("All the indices of v in L.", &[("find(1,[3,1,4,1])", "[1,3]")]),
    Builtin::new("count", "f,L[,row or col]", 1..=3, "any list name", count).formal().doc(
        "The sum of f over the entries of L, where true counts as 1. count(L) gives each item with \
         its frequency.",
        &[("count(x->x>1,[1,2,3]); count([7,5,7])", "2\n[[5,1],[7,2]]")],
    ),
    Builtin::new("count_eq", "v,L[,row or col]", 2..=3, "any list name", |_, args| {
        tally(args, &mut |item| Ok(item.equals(&args[0]).into()))
    })
    .formal()
    .doc("How many entries of a list or a matrix equal v.", &[("count_eq(1,[3,1,4,1])", "2")]),
    Builtin::new("count_inf", "v,L[,row or col]", 2..=3, "any list name", |_, args| {
        tally(args, &mut |item| Ok(item.compare(&args[0])?.is_lt().into()))
    })
    .doc("How many entries of a list or a matrix are below v.", &[("count_inf(4,[3,1,4,1])", "3")]),
    Builtin::new("count_sup", "v,L[,row or col]", 2..=3, "any list name", |_, args| {
        tally(args, &mut |item| Ok(item.compare(&args[0])?.is_gt().into()))
    })
    .doc("How many entries of a list or a matrix are above v.", &[("count_sup(3,[3,1,4,1])", "1")]),
    Builtin::lazy("sort sorted trier", "L[,f]", 1..=MANY, "unevaluated", sort).formal().doc(
        "L in rising order. f(a,b) may tell whether a comes before b; key=g orders by g(a), and \
         reverse=true turns the order round.",
        &[("sort([3,1,2]); sort([3,1,2],(a,b)->a>b); sort([3,-4,2],key=abs)", "[1,2,3]\n[3,2,1]\n[2,3,-4]")],
    ),
    Builtin::new("SortA sorta", "L", 1..=MANY, "any", |_, args| sort_columns(args, false))
        .formal()
        .doc("L in rising order; for a matrix, its columns.", &[("SortA([3,1,2])", "[1,2,3]")]),
    Builtin::new("SortD sortd", "L", 1..=MANY, "any", |_, args| sort_columns(args, true))
        .formal()
        .doc("L in falling order; for a matrix, its columns.", &[("SortD([3,1,2])", "[3,2,1]")]),
    Builtin::new("sortperm", "L", 1..=1, "list", |_, args| {
        let items = args.list(0)?;
        let mut indices: Vec<usize> = (0..items.len()).collect();
        merge_sort(&mut indices, &mut |a, b| Ok(is_before(&items[*a], &items[*b])))?;
        Ok(indices.into_iter().map(Value::from).collect())
    })
    .formal()
    .doc("The indices of L's items, in the order that sorts them.", &[("sortperm([30,10,20])", "[1,2,0]")]),
    Builtin::new("max", "a,b,...[,key=f]", 1..=MANY, "any", |cx, args| {
        best(cx, args, Ordering::Greater, false)
    })
    .at_a_glance(|args| of_words(args, i64::max))
    .doc(
        "The greatest of the arguments or of a list's items; for lists, place by place.",
        &[("max(2,7/2,3); max([1,5],[3,2])", "7/2\n[3,5]")],
    ),
    Builtin::new("min", "a,b,...[,key=f]", 1..=MANY, "any", |cx, args| best(cx, args, Ordering::Less, false))
        .at_a_glance(|args| of_words(args, i64::min))
        .doc(
            "The least of the arguments or of a list's items; for lists, place by place.",
            &[("min([2,-1,3])", "-1")],
        ),
    Builtin::new(".max", "L.max([key=f])", 1..=MANY, "any", |cx, args| {
        best(cx, args, Ordering::Greater, true)
    })
    .doc(
        "The greatest item, with lists in dictionary order. In a def, max is this.",
        &[("[[1,5],[3,2]].max()", "[3,2]")],
    ),
    Builtin::new(".min", "L.min([key=f])", 1..=MANY, "any", |cx, args| best(cx, args, Ordering::Less, true))
        .doc(
            "The least item, with lists in dictionary order. In a def, min is this.",
            &[("[3,-4,2].min(key=abs)", "2")],
        ),
    Builtin::new("cumSum cumsum", "L", 1..=MANY, "any", |_, args| {
        let mut sums = args.spread().into_owned();
        (1..sums.len()).try_for_each(|j| sums[j - 1].add(&sums[j]).map(|sum| sums[j] = sum))?;
        Ok(args.whole().with_items(sums))
    })
    .doc("The running sums of L.", &[("cumSum([1,2,3])", "[1,3,6]")]),
    Builtin::new("deltalist", "L", 1..=1, "list", |_, args| {
        args.list(0)?.windows(2).map(|pair| pair[1].sub(&pair[0])).collect()
    })
    .doc("The differences between neighbours in L.", &[("deltalist([1,4,9])", "[3,5]")]),
];

fn best(cx: &mut Context, args: Args, wanted: Ordering, by_dictionary: bool) -> Result<Value> {
    let key = args[args.len() - 1].as_equation().and_then(|(_, key)| cx.as_function(key));
    let given = Args(&args[..args.len() - usize::from(key.is_some())]);
    let items = if given.len() == 1
        && given[0].has_members()
        && given[0].items().is_none()
        && (by_dictionary || key.is_some())
    {
        given.members(0)?
    } else {
        given.spread()
    };
    match key {
        Some(key) => extreme_by(&items, wanted, &mut |item| cx.call(&key, from_ref(item))),
        None if by_dictionary => extreme_by(&items, wanted, &mut |item| Ok(item.clone())),
        None => extreme(&items, wanted),
    }
}

fn find(_: &mut Context, args: Args) -> Result<Value> {
    if let (Some(part), Some(text)) = (args[0].as_str(), args[1].as_str()) {
        let starts =
            text.char_indices().enumerate().filter(|(_, (offset, _))| text[*offset..].starts_with(part));
        return Ok(starts.map(|(index, _)| index.into()).collect());
    }
    let items = args.members(1)?;
    Ok((0..items.len()).filter(|j| items[*j].equals(&args[0])).map(Value::from).collect())
}

fn rank_of(item: &Value, container: &Value) -> Result<Value> {
    Ok(position(item, container)?.map_or(0, |index| index + 1).into())
}

/// The sum of `weight` over the second argument's entries; the third may ask for it by row or by column.
fn tally(args: Args, weight: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
    match args.get(2).map(crate::print::plain).transpose()?.as_deref() {
        None => Value::sum(tallies(&args[1], weight)?),
        Some("row") => tallies(&args[1], weight).map(Value::from),
        Some("col") => tallies(&args[1].transpose()?, weight).map(Value::from),
        Some(_) => Err(args.expected(2, "the word row or col")),
    }
}

fn count(cx: &mut Context, args: Args) -> Result<Value> {
    match args.0 {
        [_] => {
            let items = sorted(&args.members(0)?)?;
            Ok(items
                .chunk_by(Value::equals)
                .map(|run| Value::list(vec![run[0].clone(), run.len().into()]))
                .collect())
        }
        [function @ Value::Function(_), ..] => tally(args, &mut |entry| cx.call(function, from_ref(entry))),
        _ => tally(args, &mut |_| Ok(args[0].clone())),
    }
}

/// As in Xcas, a matrix's columns move, in the order of its first row.
fn sort_columns(args: Args, falls: bool) -> Result<Value> {
    let is_matrix = args.len() == 1 && args[0].shape().is_some();
    let list = if is_matrix { args[0].transpose()? } else { args.spread().into_owned().into() };
    let list = Value::list(sorted(&list.list_items()?)?).slice(None, None, falls.then_some(-1))?;
    if is_matrix { list.transpose() } else { Ok(list) }
}

fn sort(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let (values, [key, reverse]) = cx.evaluate_with_options(args, ["key", "reverse"])?;
    let is_spliced = values.len() > args.len() || args.len() == 1;
    let (args, key, reverse) =
        (Args(&values), key.as_ref(), reverse.map_or(Ok(false), |value| value.truth())?);
    let (list, order) = match args.0 {
        [list] if list.has_members() => (list.clone(), None),
        [list, order @ Value::Function(_)] => (list.clone(), Some(order)),
        [list, rest @ ..] if list.is_list() && !is_spliced && !rest.iter().all(Value::is_list) => {
            return Err(args.expected(args.len() - 1, "a function that compares two items"));
        }
        _ => (args.whole(), None),
    };
    let list = match list {
        Value::Str(_) | Value::Seq(_) => list,
        _ => list.members()?.into_owned().into(),
    };
    list.edited(&mut |items| {
        if key.is_none() && order.is_none() && !reverse {
            return sorted(items).map(|sorted| *items = sorted);
        }
        let mut keyed = Vec::with_capacity(items.len());
        for item in items.drain(..) {
            keyed.push((
                key.map_or_else(|| Ok(item.clone()), |key| cx.call(key, std::slice::from_ref(&item)))?,
                item,
            ));
        }
        merge_sort(&mut keyed, &mut |a, b| {
            let (a, b) = if reverse { (&b.0, &a.0) } else { (&a.0, &b.0) };
            match order {
                Some(order) => cx.call(order, &[a.clone(), b.clone()])?.truth(),
                None => cx.monitor().check().map(|()| is_before(a, b)),
            }
        })?;
        items.extend(keyed.into_iter().map(|(_, item)| item));
        Ok(())
    })
}

fn of_words(values: &[Value], pick: fn(i64, i64) -> i64) -> Option<Value> {
    let mut words = values.iter().map(|value| if let Value::Int(word) = value { Some(*word) } else { None });
    let first = words.next()??;
    words.try_fold(first, |best, word| Some(pick(best, word?))).map(Value::Int)
}
