//! Python's methods of lists, sets and tables.

use super::editing::insert;
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin};
use crate::value::search::position;
use crate::value::sort::sorted;
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::mutating(".append .add", "L.append(v)", 1..=1, "any", |list, args| {
        list.push(args[0].clone()).map(|()| Value::null())
    })
    .doc("Adds v to the end of the variable L, in constant time.", &[("L:=[1]:; L.append(2); L", "[1,2]")]),
    Builtin::mutating(".extend", "L.extend(M)", 1..=1, "collection", |list, args| {
        let added = args.members(0)?;
        change(list, |items| {
            Limit::List.check(items.len() + added.len()).map(|()| items.extend_from_slice(&added))
        })
    })
    .doc("Adds the items of M to the variable L.", &[("L:=[1]:; L.extend([2,3]); L", "[1,2,3]")]),
    Builtin::mutating(".insert", "L.insert(j,v)", 2..=2, "integer any", |list, args| {
        let index = args.i64(0)?;
        change(list, |items| {
            let size = items.len() as i64;
            insert(items, if index < 0 { index + size } else { index }.clamp(0, size) as usize, &args[1])
        })
    })
    .doc("Puts v into the variable L at index j.", &[("L:=[1,3]:; L.insert(1,2); L", "[1,2,3]")]),
    Builtin::mutating(".pop", "L.pop([j])", 0..=1, "any", pop).doc(
        "Takes the item at index j, by default the last, out of the variable L, and gives it.",
        &[("L:=[1,2]:; L.pop(); L", "2\n[1]")],
    ),
    Builtin::mutating(".remove", "L.remove(v)", 1..=1, "any", |list, args| {
        let index = position(&args[0], list)?.ok_or_else(|| Error::invalid("the item is not in the list"))?;
        match list {
            Value::Set(items) => drop(std::rc::Rc::make_mut(items).remove(index)),
            _ => drop(pop(list, Args(&[index.into()]))?),
        }
        Ok(Value::null())
    })
    .formal()
    .doc("Takes the first v out of the variable L.", &[("L:=[1,2,1]:; L.remove(1); L", "[2,1]")]),
    Builtin::mutating(".sort", "L.sort()", 0..=0, "", |list, _| {
        change(list, |items| sorted(items).map(|sorted| *items = sorted))
    })
    .doc("Sorts the variable L.", &[("L:=[2,1]:; L.sort(); L", "[1,2]")]),
    Builtin::mutating(".reverse", "L.reverse()", 0..=0, "", |list, _| {
        change(list, |items| {
            items.reverse();
            Ok(())
        })
    })
    .doc("Turns the variable L round.", &[("L:=[1,2]:; L.reverse(); L", "[2,1]")]),
    Builtin::new(".count", "L.count(v)", 2..=2, "list|string any", |_, args| {
        match (args[0].as_str(), args[1].as_str()) {
            (Some(text), Some(part)) => Ok(text.matches(part).count().into()),
            _ => Ok(args.list(0)?.iter().filter(|item| item.equals(&args[1])).count().into()),
        }
    })
    .formal()
    .doc("How often v is in a list or a string.", &[("[1,2,1].count(1)", "2")]),
];

fn change(list: &mut Value, work: impl FnOnce(&mut Vec<Value>) -> Result<()>) -> Result<Value> {
    if !list.is_list() {
        return Err(list.expected("a list"));
    }
    list.items_mut().map_or(Ok(()), work).map(|()| Value::null())
}

fn pop(list: &mut Value, args: Args) -> Result<Value> {
    if let (Value::Table(table), [key]) = (&mut *list, args.0) {
        return std::rc::Rc::make_mut(table)
            .remove(key)
            .ok_or_else(|| Error::invalid("the table has no such key"));
    }
    let index = if args.is_empty() { -1 } else { args.i64(0)? };
    let item = list.index(&[index.into()])?;
    change(list, |items| {
        items.remove(index.rem_euclid(items.len() as i64) as usize);
        Ok(())
    })?;
    Ok(item)
}
