//! The shape, rows and columns of a matrix, row operations, and the products of vectors.

use std::ops::Range;

use super::{rows_of, tabulate};
use crate::builtins::polynomials::conjugate;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("dim", "A", 1..=1, dim).doc(
        "[rows,columns] of a matrix, or the length of a list or a string.",
        &[("dim([[1,2,3],[4,5,6]])", "[2,3]")],
    ),
    Builtin::new("nrows rowdim rowDim", "A", 1..=1, |_, args| Ok(args[0].matrix_shape()?.0.into()))
        .doc("The number of rows.", &[("nrows([[1,2,3]])", "1")]),
    Builtin::new("ncols coldim colDim", "A", 1..=1, |_, args| Ok(args[0].matrix_shape()?.1.into()))
        .doc("The number of columns.", &[("ncols([[1,2,3]])", "3")]),
    Builtin::new("tran transpose", "A", 1..=1, |_, args| args[0].transpose())
        .doc("The transpose.", &[("tran([[1,2],[3,4]])", "[[1,3],[2,4]]")]),
    Builtin::new("trn", "A", 1..=1, |_, args| conjugate(&args[0].transpose()?))
        .doc("The conjugate transpose.", &[("trn([[1,i]])", "[[1],[-i]]")]),
    Builtin::new("trace", "A", 1..=1, trace)
        .doc("The sum of the diagonal of a square matrix.", &[("trace([[1,2],[3,4]])", "5")]),
    Builtin::new("row", "A,j", 2..=2, |_, args| pick(&args[0], args))
        .doc("Row j, or the rows of a range.", &[("row([[1,2],[3,4]],1)", "[3,4]")]),
    Builtin::new("col", "A,k", 2..=2, |_, args| pick(&args[0].transpose()?, args))
        .doc("Column k, or the columns of a range.", &[("col([[1,2],[3,4]],0)", "[1,3]")]),
    Builtin::new("delrows", "A,j", 2..=2, |_, args| without(&args[0], args))
        .doc("A without row j, or without the rows of a range.", &[("delrows([[1,2],[3,4]],0)", "[[3,4]]")]),
    Builtin::new("delcols", "A,k", 2..=2, |_, args| without(&args[0].transpose()?, args)?.transpose()).doc(
        "A without column k, or without the columns of a range.",
        &[("delcols([[1,2],[3,4]],0)", "[[2],[4]]")],
    ),
    Builtin::new("subMat", "A[,j1,k1,j2,k2]", 1..=5, |_, args| {
        let bound = |k: usize, otherwise| args.get(k).cloned().unwrap_or(Value::Int(otherwise));
        args[0].index(&[1, 2].map(|k| Value::range(bound(k, 0), bound(k + 2, -1))))
    })
    .doc("The block from A[j1,k1] to A[j2,k2].", &[("subMat([[1,2,3],[4,5,6]],0,1,1,2)", "[[2,3],[5,6]]")]),
    Builtin::new("border", "A,b", 2..=2, |_, args| {
        stacked(&args[0].transpose()?, &vec![args[1].clone()].into())?.transpose()
    })
    .doc("A with b as one more column.", &[("border([[1,2],[3,4]],[5,6])", "[[1,2,5],[3,4,6]]")]),
    Builtin::new("semi_augment", "A,B", 2..=2, |_, args| stacked(&args[0], &args[1]))
        .doc("A above B.", &[("semi_augment([[1,2]],[[3,4]])", "[[1,2],[3,4]]")]),
    Builtin::new("rowSwap rowswap swaprow", "A,j,k", 3..=3, |_, args| swapped(&args[0], args))
        .doc("A with rows j and k exchanged.", &[("rowSwap([[1,2],[3,4]],0,1)", "[[3,4],[1,2]]")]),
    Builtin::new("colSwap colswap swapcol", "A,j,k", 3..=3, |_, args| {
        swapped(&args[0].transpose()?, args)?.transpose()
    })
    .doc("A with columns j and k exchanged.", &[("colSwap([[1,2],[3,4]],0,1)", "[[2,1],[4,3]]")]),
    Builtin::new("rowAdd", "A,j,k", 3..=3, |_, args| add_row(&Value::Int(1), &args[0], &args[1], &args[2]))
        .doc("A with row j added to row k.", &[("rowAdd([[1,2],[3,4]],0,1)", "[[1,2],[4,6]]")]),
    Builtin::new("mRowAdd", "c,A,j,k", 4..=4, |_, args| add_row(&args[0], &args[1], &args[2], &args[3]))
        .doc("A with c times row j added to row k.", &[("mRowAdd(-3,[[1,2],[3,4]],0,1)", "[[1,2],[0,-2]]")]),
    Builtin::new("mRow", "c,A,j", 3..=3, |_, args| {
        add_row(&args[0].sub(&Value::Int(1))?, &args[1], &args[2], &args[2])
    })
    .doc("A with row j multiplied by c.", &[("mRow(2,[[1,2],[3,4]],1)", "[[1,2],[6,8]]")]),
    Builtin::new("dot dotprod dotP scalar_product scalarProduct", "u,v", 2..=2, dot)
        .doc("The scalar product.", &[("dot([1,2],[3,4])", "11")]),
    Builtin::new("norm l2norm", "v", 1..=1, |_, args| length(args))
        .doc("The Euclidean length of a vector.", &[("norm([1,2,2])", "3")]),
    Builtin::new("normalize unitV", "v", 1..=1, |_, args| args[0].div(&length(args)?))
        .doc("A vector over its length.", &[("normalize([3,4])", "[3/5,4/5]")]),
    Builtin::new("l1norm", "v", 1..=1, |_, args| {
        Value::sum(vector(args)?.iter().map(Value::abs).collect::<Result<_>>()?)
    })
    .doc("The sum of the absolute values of a vector's entries.", &[("l1norm([1,-5])", "6")]),
    Builtin::new("maxnorm", "v", 1..=1, maxnorm)
        .doc("The largest absolute value in a vector or a matrix.", &[("maxnorm([1,-5])", "5")]),
    Builtin::new("pivot", "A,j,k[,-first]", 3..=4, pivot).doc(
        "Clears column k with row j: each other row r becomes A[j,k]*r-r[k]*A[j]. With a fourth \
         argument, the rows above first stay.",
        &[("pivot([[2,1],[3,5]],0,0)", "[[2,1],[0,7]]")],
    ),
    Builtin::new("cross crossproduct crossP", "u,v", 2..=2, cross)
        .doc("The vector product in three dimensions.", &[("cross([1,0,0],[0,1,0])", "[0,0,1]")]),
    Builtin::new("hadamard", "A,B", 2..=2, hadamard)
        .doc("The product entry by entry.", &[("hadamard([[1,2]],[[3,4]])", "[[3,8]]")]),
    Builtin::new("kron kronecker", "A,B", 2..=2, kron)
        .doc("Kronecker's product.", &[("kron([[1,2]],[[1],[3]])", "[[1,2],[3,6]]")]),
];

fn dim(_: &mut Context, args: Args) -> Result<Value> {
    match args[0].shape() {
        Some((rows, cols)) => Ok(vec![rows.into(), cols.into()].into()),
        None => {
            args[0].len().map(Value::from).ok_or_else(|| args.expected(0, "a matrix, a list or a string"))
        }
    }
}

fn trace(_: &mut Context, args: Args) -> Result<Value> {
    let (rows, cols) = args[0].matrix_shape()?;
    if rows != cols {
        return Err(args.expected(0, "a square matrix"));
    }
    Value::sum((0..rows).map(|k| args[0].index(&[k.into(), k.into()])).collect::<Result<_>>()?)
}

/// The places that an index or a range stands for, among `len`.
fn places(index: &Value, len: usize) -> Result<Range<usize>> {
    let (first, last) = index.as_range().unwrap_or((index, index));
    let place = |index: &Value| {
        let at = index.to_i64()?;
        let found = usize::try_from(if at < 0 { at + len as i64 } else { at }).ok().filter(|&at| at < len);
        found.ok_or_else(|| Error::invalid(format!("the index {at} is outside 0..{}", len - 1)))
    };
    let start = place(first)?;
    Ok(start..(place(last)? + 1).max(start))
}

fn pick(matrix: &Value, args: Args) -> Result<Value> {
    let wanted = places(&args[1], matrix.matrix_shape()?.0)?;
    Ok(Value::seq(wanted.map(|j| matrix.index(&[j.into()])).collect::<Result<_>>()?))
}

fn without(matrix: &Value, args: Args) -> Result<Value> {
    let (unwanted, mut rows) =
        (places(&args[1], matrix.matrix_shape()?.0)?, matrix.list_items()?.into_owned());
    rows.drain(unwanted);
    Ok(rows.into())
}

fn stacked(top: &Value, bottom: &Value) -> Result<Value> {
    let rows = [top.list_items()?, bottom.list_items()?].concat();
    crate::algebra::limits::Limit::Matrix.check(rows.len() * top.matrix_shape()?.1)?;
    let matrix = Value::from(rows);
    matrix.matrix_shape().map(|_| matrix)
}

fn swapped(matrix: &Value, args: Args) -> Result<Value> {
    let (len, mut rows) = (matrix.matrix_shape()?.0, matrix.list_items()?.into_owned());
    rows.swap(places(&args.i64(1)?.into(), len)?.start, places(&args.i64(2)?.into(), len)?.start);
    Ok(rows.into())
}

fn add_row(factor: &Value, matrix: &Value, source: &Value, target: &Value) -> Result<Value> {
    let (len, mut rows) = (matrix.matrix_shape()?.0, matrix.list_items()?.into_owned());
    let (source, target) =
        (places(&source.to_i64()?.into(), len)?.start, places(&target.to_i64()?.into(), len)?.start);
    if !factor.is_scalar() {
        return Err(factor.expected("a number as the factor"));
    }
    rows[target] = rows[target].add(&factor.mul(&rows[source])?)?;
    Ok(rows.into())
}

fn length(args: Args) -> Result<Value> {
    Value::sum(vector(args)?.iter().map(|z| z.mul(&conjugate(z)?)).collect::<Result<_>>()?)?.sqrt()
}

/// The entries of the first argument, which must not be a matrix.
fn vector(args: Args<'_>) -> Result<std::borrow::Cow<'_, [Value]>> {
    let entries = args.list(0)?;
    if entries.iter().all(Value::is_scalar) {
        Ok(entries)
    } else {
        Err(args.expected(0, "a vector, not a matrix"))
    }
}

fn dot(_: &mut Context, args: Args) -> Result<Value> {
    let (u, v) = (args.list(0)?, args.list(1)?);
    if u.len() != v.len() {
        return Err(Error::invalid(format!("the lengths {} and {} differ", u.len(), v.len())));
    }
    if args.iter().all(|operand| matches!(operand, Value::List(_)) && operand.shape().is_none()) {
        return args[0].mul(&args[1]);
    }
    Value::sum(u.iter().zip(&*v).map(|(a, b)| a.mul(b)).collect::<Result<_>>()?)
}

fn maxnorm(_: &mut Context, args: Args) -> Result<Value> {
    let mut largest = Value::Int(0);
    args[0].map(&mut |entry| {
        let size = entry.abs()?;
        if size.compare(&largest)?.is_gt() {
            largest = size.clone();
        }
        Ok(size)
    })?;
    Ok(largest)
}

fn pivot(_: &mut Context, args: Args) -> Result<Value> {
    let (rows, j, k) = (rows_of(&args[0])?, args.usize(1)?, args.usize(2)?);
    let pivot = args[0].index(&args[1..3])?;
    let first = if args.len() > 3 { args.i64(3)?.saturating_neg() } else { 0 };
    if first < 0 {
        return Err(args.expected(3, "the first row to change, with a minus sign"));
    }
    tabulate(rows.len(), rows[0].len(), |r, c| match r == j || (r as i64) < first {
        true => Ok(rows[r][c].clone()),
        false => pivot.mul(&rows[r][c])?.sub(&rows[r][k].mul(&rows[j][c])?),
    })
}

fn cross(_: &mut Context, args: Args) -> Result<Value> {
    let (u, v) = (args.list(0)?, args.list(1)?);
    if u.len() != 3 || v.len() != 3 {
        return Err(Error::invalid("both vectors must have the length 3"));
    }
    [(1, 2), (2, 0), (0, 1)].into_iter().map(|(j, k)| u[j].mul(&v[k])?.sub(&u[k].mul(&v[j])?)).collect()
}

fn kron(_: &mut Context, args: Args) -> Result<Value> {
    let (a, b) = (rows_of(&args[0])?, rows_of(&args[1])?);
    let (rows, cols) = (b.len(), b[0].len());
    tabulate(a.len() * rows, a[0].len() * cols, |j, k| a[j / rows][k / cols].mul(&b[j % rows][k % cols]))
}

fn hadamard(_: &mut Context, args: Args) -> Result<Value> {
    let (a, b) = (rows_of(&args[0])?, rows_of(&args[1])?);
    if args[0].shape() != args[1].shape() {
        return Err(Error::invalid("the two matrices differ in shape"));
    }
    tabulate(a.len(), a[0].len(), |j, k| a[j][k].mul(&b[j][k]))
}
