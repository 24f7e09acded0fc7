//! Sets and tables.

use crate::eval::{Args, Builtin, Context, MANY, Topic};
use crate::value::changes;
use crate::value::{Result, Table, Value};

pub const TOPIC: Topic = Topic { title: "Sets and tables", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("set", "v,...", 0..=MANY, "any", |_, args| match args.0 {
        [only] if only.has_members() => Ok(Value::set(only.members()?.into_owned())),
        _ => Ok(Value::set(args.to_vec())),
    })
    .formal()
    .doc("A set: sorted, and without repeats. Also set[...] and %{...%}.", &[("set([3,1,3])", "set[1,3]")]),
    Builtin::new("union .union", "A union B", 2..=2, "list", |_, args| args[0].union(&args[1]))
        .in_place(changes::union)
        .formal()
        .doc("What is in A or in B.", &[("set[1,2] union set[2,3]", "set[1,2,3]")]),
    Builtin::new("intersect .intersection", "A intersect B", 2..=2, "list", |_, args| {
        args[0].intersect(&args[1])
    })
    .formal()
    .doc("What is in both A and B.", &[("set[1,2] intersect set[2,3]", "set[2]")]),
    Builtin::new("minus .difference", "A minus B", 2..=2, "list", |_, args| args[0].minus(&args[1]))
        .in_place(changes::minus)
        .formal()
        .doc("What is in A and not in B.", &[("set[1,2] minus set[2,3]", "set[1]")]),
    Builtin::new("is_included est_inclus", "A,B", 2..=2, "list", |_, args| {
        Ok((args[0].minus(&args[1])?.len() == Some(0)).into())
    })
    .formal()
    .doc("Whether every item of A is in B.", &[("is_included(set[1],set[1,2])", "true")]),
    Builtin::new("table dict", "key=value,...", 0..=MANY, "equation|list", table).formal().doc(
        "A table, whose keys may be any values. T[key]:=value adds to it, and a missing key gives 0.",
        &[("T:=table(\"a\"=1):; T[5]:=2:; T[\"a\"]+T[5]", "3")],
    ),
    Builtin::new("keys .keys", "T", 1..=1, "table", |_, args| entries(args, |key, _| key.clone()))
        .doc("The keys of a table, in order.", &[("keys(table(2=5,1=6))", "[1,2]")]),
    Builtin::new(".values", "T.values()", 1..=1, "table", |_, args| entries(args, |_, value| value.clone()))
        .doc("The values of a table, in the order of its keys.", &[("table(2=5,1=6).values()", "[6,5]")]),
    Builtin::new(".items", "T.items()", 1..=1, "table", |_, args| {
        entries(args, |key, value| vec![key.clone(), value.clone()].into())
    })
    .doc("The pairs [key,value] of a table.", &[("table(2=5).items()", "[[2,5]]")]),
    Builtin::new(".get", "T.get(key[,default])", 2..=3, "table any", |_, args| {
        Ok(table_at(args)?.get(&args[1]).or(args.get(2)).cloned().unwrap_or_else(Value::null))
    })
    .formal()
    .doc("T[key], or the default if the table lacks that key.", &[("table(2=5).get(3,0)", "0")]),
];

fn table_at(args: Args<'_>) -> Result<&Table> {
    if let Value::Table(table) = &args.0[0] { Ok(table) } else { Err(args.expected(0, "a table")) }
}

fn entries(args: Args, show: fn(&Value, &Value) -> Value) -> Result<Value> {
    Ok(table_at(args)?.iter().map(|(key, value)| show(&key, value)).collect())
}

fn table(_: &mut Context, args: Args) -> Result<Value> {
    let mut table = Table::new();
    for entry in args.spread().iter() {
        let (key, value) =
            entry.as_equation().ok_or_else(|| entry.expected("an entry of the form key=value"))?;
        table.insert(key.clone(), value.clone());
    }
    Ok(table.into())
}
