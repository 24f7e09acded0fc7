//! Finding, counting, ordering and adding up the items of a list.

use std::cmp::Ordering;

use super::lists::{edit, members, members_at};
use crate::builtins::{Args, Builtin, Context, MANY, Result};
use crate::eval::Node;
use crate::value::{Error, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("contains", "L,v", 2..=2, |_, args| rank_of(&args[1], &args[0])).doc(
        "One more than the first index of v in L, or 0 if it is not there.",
        &[("contains([3,1,2],1)", "2")],
    ),
    Builtin::new("member is_element", "v,L", 2..=2, |_, args| rank_of(&args[0], &args[1]))
        .doc("The same as contains(L,v).", &[("member(5,[3,1,2])", "0")]),
    Builtin::new("in", "v in L", 2..=2, |_, args| is_in(&args[0], &args[1]).map(Value::from)).doc(
        "Whether v is an item of a list, a key of a table, or part of a string.",
        &[("2 in [1,2]", "true")],
    ),
    Builtin::new("not_in", "v,L", 2..=2, |_, args| is_in(&args[0], &args[1]).map(|found| (!found).into()))
        .doc("The opposite of v in L, also written v not in L.", &[("2 not in [1,2]", "false")]),
    Builtin::new("index .index", "L,v", 2..=2, |_, args| {
        position(&args[1], &args[0])?
            .map(Value::from)
            .ok_or_else(|| Error::invalid("the item is not in the list"))
    })
    .doc("The first index of v in L; an error if it is not there.", &[("index([3,1,2],1)", "1")]),
    Builtin::new("find", "v,L", 2..=2, find)
        .doc("All the indices of v in L.", &[("find(1,[3,1,4,1])", "[1,3]")]),
    Builtin::new("count_eq", "v,L[,row or col]", 2..=3, |_, args| {
        count(args, &mut |item| Ok(item.equals(&args[0]).into()))
    })
    .doc("How many entries of a list or a matrix equal v.", &[("count_eq(1,[3,1,4,1])", "2")]),
    Builtin::new("count_inf", "v,L[,row or col]", 2..=3, |_, args| {
        count(args, &mut |item| Ok(item.compare(&args[0])?.is_lt().into()))
    })
    .doc("How many entries of a list or a matrix are below v.", &[("count_inf(4,[3,1,4,1])", "3")]),
    Builtin::new("count_sup", "v,L[,row or col]", 2..=3, |_, args| {
        count(args, &mut |item| Ok(item.compare(&args[0])?.is_gt().into()))
    })
    .doc("How many entries of a list or a matrix are above v.", &[("count_sup(3,[3,1,4,1])", "1")]),
    Builtin::lazy("sort sorted trier", "L[,f]", 1..=MANY, sort).doc(
        "L in rising order. f(a,b) may tell whether a comes before b; key=g orders by g(a), and \
         reverse=true turns the order round.",
        &[("sort([3,1,2]); sort([3,1,2],(a,b)->a>b); sort([3,-4,2],key=abs)", "[1,2,3]\n[3,2,1]\n[2,3,-4]")],
    ),
    Builtin::new("SortA sorta", "L", 1..=MANY, |_, args| sort_columns(args, false))
        .doc("L in rising order; for a matrix, its columns.", &[("SortA([3,1,2])", "[1,2,3]")]),
    Builtin::new("SortD sortd", "L", 1..=MANY, |_, args| sort_columns(args, true))
        .doc("L in falling order; for a matrix, its columns.", &[("SortD([3,1,2])", "[3,2,1]")]),
    Builtin::new("sortperm", "L", 1..=1, |_, args| {
        let items = args.list(0)?;
        let mut indices: Vec<usize> = (0..items.len()).collect();
        merge_sort(&mut indices, &mut |a, b| Ok(is_before(&items[*a], &items[*b])))?;
        Ok(indices.into_iter().map(Value::from).collect())
    })
    .doc("The indices of L's items, in the order that sorts them.", &[("sortperm([30,10,20])", "[1,2,0]")]),
    Builtin::new("max", "a,b,...", 1..=MANY, |_, args| extreme(&args.spread(), Ordering::Greater)).doc(
        "The greatest of the arguments or of a list's items; for lists, place by place.",
        &[("max(2,7/2,3); max([1,5],[3,2])", "7/2\n[3,5]")],
    ),
    Builtin::new("min", "a,b,...", 1..=MANY, |_, args| extreme(&args.spread(), Ordering::Less)).doc(
        "The least of the arguments or of a list's items; for lists, place by place.",
        &[("min([2,-1,3])", "-1")],
    ),
    Builtin::new("cumSum cumsum", "L", 1..=MANY, |_, args| {
        let mut sums = args.spread().into_owned();
        (1..sums.len()).try_for_each(|j| sums[j - 1].add(&sums[j]).map(|sum| sums[j] = sum))?;
        Ok(args.whole().with_items(sums))
    })
    .doc("The running sums of L.", &[("cumSum([1,2,3])", "[1,3,6]")]),
    Builtin::new("deltalist", "L", 1..=1, |_, args| {
        args.list(0)?.windows(2).map(|pair| pair[1].sub(&pair[0])).collect()
    })
    .doc("The differences between neighbours in L.", &[("deltalist([1,4,9])", "[3,5]")]),
];

/// The first index of an item in a list, or of a part in a string.
pub(super) fn position(item: &Value, container: &Value) -> Result<Option<usize>> {
    if let (Some(part), Some(text)) = (item.as_str(), container.as_str()) {
        return Ok(text.find(part).map(|offset| text[..offset].chars().count()));
    }
    let items = members(container).ok_or_else(|| container.expected("a list or a string"))?;
    Ok(items.iter().position(|other| other.equals(item)))
}

fn find(_: &mut Context, args: Args) -> Result<Value> {
    if let (Some(part), Some(text)) = (args[0].as_str(), args[1].as_str()) {
        let starts =
            text.char_indices().enumerate().filter(|(_, (offset, _))| text[*offset..].starts_with(part));
        return Ok(starts.map(|(index, _)| index.into()).collect());
    }
    let items = members_at(args, 1)?;
    Ok((0..items.len()).filter(|j| items[*j].equals(&args[0])).map(Value::from).collect())
}

fn rank_of(item: &Value, container: &Value) -> Result<Value> {
    Ok(position(item, container)?.map_or(0, |index| index + 1).into())
}

fn is_in(item: &Value, container: &Value) -> Result<bool> {
    match container {
        Value::Table(table) => Ok(table.get(item).is_some()),
        Value::Set(items) if items.binary_search_by(|other| other.total_cmp(item)).is_ok() => Ok(true),
        // Among plain numbers, the set's order and equality agree.
        Value::Set(items) if [item].into_iter().chain(items.last()).all(|v| v.as_integer().is_some()) => {
            Ok(false)
        }
        Value::Range(ends) => Ok(ends[0].compare(item)?.is_le() && item.compare(&ends[1])?.is_le()),
        _ => Ok(position(item, container)?.is_some()),
    }
}

/// The sum of `weight` over the second argument's entries; the third may ask for it by row or by column.
pub(super) fn count(args: Args, weight: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
    let mut total = |row: &Value| {
        let entries = row.items().filter(|_| args[1].shape().is_some());
        let entries = entries.as_deref().unwrap_or(std::slice::from_ref(row));
        entries.iter().try_fold(Value::Int(0), |total, entry| total.add(&weight(entry)?))
    };
    match args.get(2).map(crate::print::plain).transpose()?.as_deref() {
        None => Value::sum(args.list(1)?.iter().map(total).collect::<Result<_>>()?),
        Some("row") => args.list(1)?.iter().map(total).collect(),
        Some("col") => args[1].transpose()?.list_items()?.iter().map(&mut total).collect(),
        Some(_) => Err(args.expected(2, "the word row or col")),
    }
}

/// As in Xcas, a matrix's columns move, in the order of its first row.
fn sort_columns(args: Args, falls: bool) -> Result<Value> {
    let is_matrix = args.len() == 1 && args[0].shape().is_some();
    let list = if is_matrix { args[0].transpose()? } else { args.spread().into_owned().into() };
    let list = Value::list(sorted(&list.list_items()?)?).slice(None, None, falls.then_some(-1))?;
    if is_matrix { list.transpose() } else { Ok(list) }
}

/// A stable merge sort. The library's sorts may panic on a user's order that is not consistent.
fn merge_sort<T: Clone>(items: &mut [T], before: &mut dyn FnMut(&T, &T) -> Result<bool>) -> Result<()> {
    if items.len() < 2 {
        return Ok(());
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], before)?;
    merge_sort(&mut items[middle..], before)?;
    let mut right = middle;
    for (taken, item) in Vec::from(&items[..middle]).into_iter().enumerate() {
        while right < items.len() && before(&items[right], &item)? {
            items.swap(taken + right - middle, right);
            right += 1;
        }
        items[taken + right - middle] = item;
    }
    Ok(())
}

/// By size where there is one, as between `sqrt(2)` and 1; else in the order of sets.
fn is_before(a: &Value, b: &Value) -> bool {
    a.compare(b).unwrap_or_else(|_| a.total_cmp(b)).is_lt()
}

pub(super) fn sorted(items: &[Value]) -> Result<Vec<Value>> {
    let mut items = items.to_vec();
    let monitor = crate::algebra::Monitor::ambient();
    merge_sort(&mut items, &mut |a, b| monitor.check().map(|()| is_before(a, b)))?;
    Ok(items)
}

fn sort(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let (values, [key, reverse]) = cx.evaluate_with_options(args, ["key", "reverse"])?;
    let (args, key, reverse) =
        (Args(&values), key.as_ref(), reverse.map_or(Ok(false), |value| value.truth())?);
    let (list, order) = match args.0 {
        [list] if members(list).is_some() => (list.clone(), None),
        [list, order @ Value::Function(_)] => (list.clone(), Some(order)),
        _ => (args.whole(), None),
    };
    let list = [match list {
        Value::Str(_) | Value::Seq(_) => list,
        _ => members(&list).ok_or_else(|| args.expected(0, "a list"))?.into_owned().into(),
    }];
    edit(Args(&list), |items| {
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

fn extreme(values: &[Value], wanted: Ordering) -> Result<Value> {
    let (first, rest) = values.split_first().ok_or_else(|| Error::invalid("the list is empty"))?;
    rest.iter().try_fold(first.clone(), |best, value| {
        if best.is_list() && value.is_list() {
            let _level = crate::value::descend()?;
            return super::functional::pairwise(&best, value, &mut |a, b| {
                extreme(&[a.clone(), b.clone()], wanted)
            });
        }
        Ok(if value.compare(&best)? == wanted { value.clone() } else { best })
    })
}
