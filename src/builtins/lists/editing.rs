//! Building lists and taking them apart. Most of these serve strings too, letter by letter.

use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context, MANY};
use crate::print;
use crate::value::changes;
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("size len nops length", "L", 0..=MANY, "any", size)
        .at_a_glance(|args| match args {
            [Value::List(items)] => Some(Value::Int(items.len() as i64)),
            [Value::Str(text)] => Some(Value::Int(text.letters() as i64)),
            _ => None,
        })
        .doc(
            "The number of items of a list, sequence, set or table, of letters of a string, of members of a \
         field, a code or a curve, or of operands of an expression.",
            &[("size([5,6,7]); size(\"clé\"); size(x^2+1)", "3\n3\n2")],
        ),
    Builtin::new("sizes", "L", 1..=1, "list", |cx, args| {
        args.list(0)?.iter().map(|item| size(cx, Args(std::slice::from_ref(item)))).collect()
    })
    .doc("The size of each item of L.", &[("sizes([[1],[2,3]])", "[1,2]")]),
    Builtin::new("append", "L,v,...", 1..=MANY, "collection any", append).in_place(changes::append).doc(
        "L with more items at its end. L:=append(L,v) takes constant time.",
        &[("append([1,2],3)", "[1,2,3]")],
    ),
    Builtin::new("prepend", "L,v", 2..=2, "collection any", |_, args| {
        edit(args, |items| insert(items, 0, &args[1]))
    })
    .in_place(changes::prepend)
    .doc("L with v at its start.", &[("prepend([1,2],0)", "[0,1,2]")]),
    Builtin::new("insert", "L,j,v", 3..=3, "collection integer any", |_, args| {
        edit(args, |items| insert(items, args.usize(1)?, &args[2]))
    })
    .doc("L with v put in at index j.", &[("insert([1,3],1,2)", "[1,2,3]")]),
    Builtin::new("suppress", "L,j", 2..=2, "collection integer|range", suppress)
        .in_place(changes::suppress)
        .doc(
            "L without the item at index j, or without a range of them.",
            &[("suppress([5,6,7],1)", "[5,7]")],
        ),
    Builtin::new("subsop", "L,j=v", 2..=3, "collection any", subsop)
        .doc("L with v at index j; for a matrix, write [j,k]=v.", &[("subsop([5,6,7],1=0)", "[5,0,7]")]),
    Builtin::new("concat augment extend", "L,M,...", 1..=MANY, "any", concat).in_place(changes::concat).doc(
        "Joins lists or strings. Matrices with the same number of rows go side by side.",
        &[("concat([1,2],[3]); concat([[1],[2]],[[3],[4]])", "[1,2,3]\n[[1,3],[2,4]]")],
    ),
    Builtin::new("head", "L", 1..=MANY, "any", |_, args| args.whole().index(&[Value::Int(0)]))
        .doc("The first item of L.", &[("head([5,6,7])", "5")]),
    Builtin::new("back", "L", 1..=MANY, "any", |_, args| args.whole().index(&[Value::Int(-1)]))
        .doc("The last item of L.", &[("back([5,6,7])", "7")]),
    Builtin::new("tail", "L", 1..=MANY, "any", |_, args| args.whole().slice(Some(1), None, None))
        .in_place(changes::tail)
        .doc("L without its first item.", &[("tail([5,6,7])", "[6,7]")]),
    Builtin::new("mid", "L,j[,n]", 2..=3, "list|string integer", mid).doc(
        "The n items of L from index j, or all of them from there.",
        &[("mid(\"hello\",1,3)", "\"ell\"")],
    ),
    Builtin::new("left lhs gauche", "L[,n]", 1..=2, "list|string|equation|range integer", |_, args| {
        side(args, 0)
    })
    .doc(
        "The first n items of L, or the left side of an equation or a range.",
        &[("left([5,6,7],2); left(x=3)", "[5,6]\nx")],
    ),
    Builtin::new("right rhs droit", "L[,n]", 1..=2, "list|string|equation|range integer", |_, args| {
        side(args, 1)
    })
    .doc(
        "The last n items of L, or the right side of an equation or a range.",
        &[("right([5,6,7],2); right(x=3)", "[6,7]\n3")],
    ),
    Builtin::new("at", "L,j", 2..=2, "any", |_, args| {
        args[0].index(&args[1].items().unwrap_or(args[1..].into()))
    })
    .doc("L[j]; a list of indices goes into a matrix.", &[("at([[1,2],[3,4]],[1,0])", "3")]),
    Builtin::new("reverse revlist reversed", "L", 1..=MANY, "any", |_, args| {
        args.whole().slice(None, None, Some(-1))
    })
    .doc("L backwards.", &[("reverse([1,2,3])", "[3,2,1]")]),
    Builtin::new("rotate", "L[,n]", 1..=2, "collection integer", |_, args| turn(args, false)).doc(
        "L turned n places to the left; by default, one to the right.",
        &[("rotate([1,2,3],1)", "[2,3,1]")],
    ),
    Builtin::new("shift", "L[,n]", 1..=2, "collection|integer integer", |_, args| turn(args, true)).doc(
        "L moved n places to the left and filled with zeros; by default, one to the right. It also \
         shifts an integer's bits.",
        &[("shift([1,2,3],1); shift(3,4)", "[2,3,0]\n48")],
    ),
    Builtin::new("flatten mat2list", "L", 1..=1, "list", flatten).doc(
        "The items of L and of the lists inside it, in one list.",
        &[("flatten([[1,[2]],3])", "[1,2,3]")],
    ),
    Builtin::new("list2mat", "L,n", 2..=2, "list integer", list_to_matrix).doc(
        "L cut into rows of n, the last one filled with zeros.",
        &[("list2mat([1,2,3],2)", "[[1,2],[3,0]]")],
    ),
    Builtin::new("newList", "n", 1..=1, "integer", |_, args| {
        Limit::List.check(args.usize(0)?)?;
        Ok(vec![Value::Int(0); args.usize(0)?].into())
    })
    .doc("A list of n zeros.", &[("newList(3)", "[0,0,0]")]),
    Builtin::new("list nop", "v,...", 0..=MANY, "any", |_, args| match args.0 {
        [only] if only.has_members() => Ok(only.members()?.into_owned().into()),
        _ => Ok(args.to_vec().into()),
    })
    .doc("The list of the items of a set, sequence or string.", &[("list(\"ab\")", "[\"a\",\"b\"]")]),
    Builtin::new("makevector", "v,...", 0..=MANY, "any", |_, args| Ok(args.to_vec().into()))
        .doc("The list of the arguments.", &[("makevector(1,2)", "[1,2]")]),
    Builtin::new("op makesuite feuille", "L", 0..=MANY, "any", operands).doc(
        "The items of a list, the sides of an equation, the terms of a sum or the factors of a product, as a \
 sequence.",
        &[("op([1,2]); op(x^2+3x); op(factor(x^2+3x))", "1,2\nx^2,3*x\nx,x+3")],
    ),
    Builtin::new("poly1", "c,...", 0..=MANY, "any", |_, args| Ok(Value::poly1(args.spread().into_owned())))
        .doc(
            "A polynomial as its coefficients, the leading one first.",
            &[("poly1[1,1]*poly1[1,-1]", "poly1[1,0,-1]")],
        ),
    Builtin::new("lname indets", "expr", 1..=1, "any", |_, args| {
        Ok(args[0].symbols().iter().map(|atom| Value::from(atom.value())).collect())
    })
    .formal()
    .doc("The list of the variables of an expression.", &[("lname(x^2+a*y)", "[x,y,a]")]),
];

fn out_of_range(size: usize) -> Error {
    Error::invalid(format!("the index is out of range for a size of {size}"))
}

pub(super) fn insert(items: &mut Vec<Value>, index: usize, item: &Value) -> Result<()> {
    if index > items.len() {
        return Err(out_of_range(items.len()));
    }
    Limit::List.check(items.len() + 1)?;
    items.insert(index, item.clone());
    Ok(())
}

fn size(cx: &mut Context, args: Args) -> Result<Value> {
    match args.0 {
        [only] if let Some(collection) = only.as_collection() => {
            collection.size(cx.monitor()).map(Value::from)
        }
        [only] if let Some(len) = only.len() => Ok(len.into()),
        [only] => Ok(only.operands()?.map_or(1, |operands| operands.len()).into()),
        several => Ok(several.len().into()),
    }
}

fn append(_: &mut Context, args: Args) -> Result<Value> {
    let mut list = args[0].clone();
    args[1..].iter().try_for_each(|item| list.push(item.clone()))?;
    Ok(list)
}

fn suppress(_: &mut Context, args: Args) -> Result<Value> {
    let (first, last) = args[1].as_range().unwrap_or((&args[1], &args[1]));
    edit(args, |items| match (first.to_usize()?, last.to_usize()?) {
        (first, last) if first <= last && last < items.len() => {
            items.drain(first..=last);
            Ok(())
        }
        _ => Err(out_of_range(items.len())),
    })
}

fn subsop(cx: &mut Context, args: Args) -> Result<Value> {
    let pair = args.get(2).map(|item| (&args[1], item)).or(args[1].as_equation());
    let (index, item) = pair.ok_or_else(|| args.expected(1, "of the form index=value"))?;
    if matches!(item, Value::Seq(items) if items.is_empty()) {
        return suppress(cx, Args(&[args[0].clone(), index.clone()]));
    }
    let mut list = args[0].clone();
    list.set_index(&index.items().unwrap_or(std::slice::from_ref(index).into()), item.clone())?;
    Ok(list)
}

fn concat(_: &mut Context, args: Args) -> Result<Value> {
    if args[0].as_str().is_some() {
        return Ok(print::joined(&args, "")?.into());
    }
    let rows = |value: &Value| value.shape().map(|(rows, _)| rows);
    if args.iter().all(|part| matches!(part, Value::Packed(_)) && rows(part) == rows(&args[0])) {
        return crate::value::matrix::of_blocks(&args, args.len());
    }
    let parts: Vec<_> =
        args.iter().map(|part| part.items().unwrap_or(std::slice::from_ref(part).into())).collect();
    if let Some(height) = rows(&args[0]).filter(|height| args.iter().all(|part| rows(part) == Some(*height)))
    {
        let row = |j: usize| {
            let pieces = parts.iter().map(|part| part[j].list_items()).collect::<Result<Vec<_>>>()?;
            Limit::Matrix.check(height * pieces.iter().map(|piece| piece.len()).sum::<usize>())?;
            Ok(Value::list(pieces.concat()))
        };
        return (0..height).map(row).collect();
    }
    Limit::List.check(parts.iter().map(|part| part.len()).sum::<usize>())?;
    Ok(if args[0].items().is_some() { args[0].with_items(parts.concat()) } else { parts.concat().into() })
}

fn mid(_: &mut Context, args: Args) -> Result<Value> {
    let start = args.usize(1)? as i64;
    let end = if args.len() == 3 { Some(start.saturating_add(args.usize(2)? as i64)) } else { None };
    args[0].slice(Some(start), end, None)
}

fn side(args: Args, side: usize) -> Result<Value> {
    if let [Value::Equation(sides) | Value::Range(sides)] = args.0 {
        return Ok(sides[side].clone());
    }
    match (side, args.usize(1)? as i64) {
        (0, count) | (_, count @ 0) => args[0].slice(None, Some(count), None),
        (_, count) => args[0].slice(Some(-count), None, None),
    }
}

fn turn(args: Args, fills: bool) -> Result<Value> {
    let places = if args.len() == 2 { args.i64(1)? } else { -1 };
    if fills && args[0].as_integer().is_some() {
        return args.integer(0)?.checked_shift(places).map(Value::from);
    }
    edit(args, |items| {
        let (size, moved) = (items.len(), items.len().min(places.unsigned_abs() as usize));
        items.rotate_left(places.rem_euclid(size.max(1) as i64) as usize);
        if fills {
            let blank = if args[0].as_str().is_some() { " ".into() } else { Value::Int(0) };
            items[if places < 0 { 0..moved } else { size - moved..size }].fill(blank);
        }
        Ok(())
    })
}

fn list_to_matrix(_: &mut Context, args: Args) -> Result<Value> {
    let width =
        Some(args.usize(1)?).filter(|n| *n > 0).ok_or_else(|| args.expected(1, "a positive integer"))?;
    Limit::List.check(width)?;
    let row =
        |items: &[Value]| items.iter().cloned().chain(std::iter::repeat(Value::Int(0))).take(width).collect();
    Ok(args.list(0)?.chunks(width).map(|items| -> Value { row(items) }).collect())
}

fn operands(_: &mut Context, args: Args) -> Result<Value> {
    match args.0 {
        [only] if let Some(operands) = only.operands()? => Ok(Value::seq(operands)),
        all => Ok(Value::seq(all.to_vec())),
    }
}

fn flatten(_: &mut Context, args: Args) -> Result<Value> {
    fn collect(items: &[Value], leaves: &mut Vec<Value>) -> Result<()> {
        let _level = crate::value::descend()?;
        for item in items {
            match item.items().filter(|_| item.is_list()) {
                Some(inner) => collect(&inner, leaves)?,
                None => leaves.push(item.clone()),
            }
        }
        Limit::List.check(leaves.len())
    }
    let mut leaves = Vec::new();
    collect(&args.list(0)?, &mut leaves)?;
    Ok(leaves.into())
}

fn edit(args: Args, mut change: impl FnMut(&mut Vec<Value>) -> Result<()>) -> Result<Value> {
    if args[0].has_members() {
        args[0].edited(&mut change)
    } else {
        Err(args.expected(0, "a list or a string"))
    }
}
