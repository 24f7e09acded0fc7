//! The shape, rows and columns of a matrix, row operations, and the products of vectors.

use crate::eval::{Args, Builtin, Context};
use crate::value::matrix::{
    add_row, cross, hadamard, kronecker, largest_entry, length, line, pivoted, places, stacked, trace,
};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("dim", "A", 1..=1, "collection", dim).doc(
        "[rows,columns] of a matrix, or the length of a list or a string.",
        &[("dim([[1,2,3],[4,5,6]])", "[2,3]")],
    ),
    Builtin::new("nrows rowdim rowDim", "A", 1..=1, "matrix", |_, args| Ok(args[0].matrix_shape()?.0.into()))
        .doc("The number of rows.", &[("nrows([[1,2,3]])", "1")]),
    Builtin::new("ncols coldim colDim", "A", 1..=1, "matrix", |_, args| Ok(args[0].matrix_shape()?.1.into()))
        .doc("The number of columns.", &[("ncols([[1,2,3]])", "3")]),
    Builtin::new("tran transpose", "A", 1..=1, "list", |_, args| args[0].transpose())
        .doc("The transpose.", &[("tran([[1,2],[3,4]])", "[[1,3],[2,4]]")]),
    Builtin::new("trn", "A", 1..=1, "list", |_, args| args[0].transpose()?.conjugate())
        .doc("The conjugate transpose.", &[("trn([[1,i]])", "[[1],[-i]]")]),
    Builtin::new("trace", "A or a[,K]", 1..=2, "matrix|number integer|field", |cx, args| match args.0 {
 [matrix] if matrix.is_list() => trace(matrix),
 _ => args.relative(1, cx.monitor())?.trace().map(Value::from),
 })
        .doc("The sum of the diagonal of a square matrix. Also the trace of an algebraic number, or of an element of a finite \
         field or a quotient ring over K, by default the lowest floor.", &[("trace([[1,2],[3,4]])", "5"), ("trace(x^2 % (x^3-x-1))", "2")]),
    Builtin::new("row", "A,j", 2..=2, "matrix integer|range", |_, args| pick(&args[0], args))
        .doc("Row j, or the rows of a range.", &[("row([[1,2],[3,4]],1)", "[3,4]")]),
    Builtin::new("col", "A,k", 2..=2, "list integer|range", column)
        .doc("Column k, or the columns of a range.", &[("col([[1,2],[3,4]],0)", "[1,3]")]),
    Builtin::new("delrows", "A,j", 2..=2, "matrix integer|range", |_, args| without(&args[0], args))
        .doc("A without row j, or without the rows of a range.", &[("delrows([[1,2],[3,4]],0)", "[[3,4]]")]),
    Builtin::new("delcols", "A,k", 2..=2, "list integer|range", |_, args| {
        without(&args[0].transpose()?, args)?.transpose()
    })
    .doc(
        "A without column k, or without the columns of a range.",
        &[("delcols([[1,2],[3,4]],0)", "[[2],[4]]")],
    ),
    Builtin::new("subMat", "A[,j1,k1,j2,k2]", 1..=5, "list integer", |_, args| {
        let bound = |k: usize, otherwise| args.get(k).cloned().unwrap_or(Value::Int(otherwise));
        args[0].index(&[1, 2].map(|k| Value::range(bound(k, 0), bound(k + 2, -1))))
    })
    .doc("The block from A[j1,k1] to A[j2,k2].", &[("subMat([[1,2,3],[4,5,6]],0,1,1,2)", "[[2,3],[5,6]]")]),
    Builtin::new("border", "A,b", 2..=2, "list", |_, args| {
        stacked(&args[0].transpose()?, &vec![args[1].clone()].into())?.transpose()
    })
    .doc("A with b as one more column.", &[("border([[1,2],[3,4]],[5,6])", "[[1,2,5],[3,4,6]]")]),
    Builtin::new("semi_augment", "A,B", 2..=2, "matrix list", |_, args| stacked(&args[0], &args[1]))
        .doc("A above B.", &[("semi_augment([[1,2]],[[3,4]])", "[[1,2],[3,4]]")]),
    Builtin::new("rowSwap rowswap swaprow", "A,j,k", 3..=3, "matrix integer", |_, args| {
        swapped(&args[0], args)
    })
    .doc("A with rows j and k exchanged.", &[("rowSwap([[1,2],[3,4]],0,1)", "[[3,4],[1,2]]")]),
    Builtin::new("colSwap colswap swapcol", "A,j,k", 3..=3, "list integer", |_, args| {
        swapped(&args[0].transpose()?, args)?.transpose()
    })
    .doc("A with columns j and k exchanged.", &[("colSwap([[1,2],[3,4]],0,1)", "[[2,1],[4,3]]")]),
    Builtin::new("rowAdd", "A,j,k", 3..=3, "matrix integer", |_, args| {
        add_row(&Value::Int(1), &args[0], &args[1], &args[2])
    })
    .doc("A with row j added to row k.", &[("rowAdd([[1,2],[3,4]],0,1)", "[[1,2],[4,6]]")]),
    Builtin::new("mRowAdd", "c,A,j,k", 4..=4, "expression matrix integer", |_, args| {
        add_row(&args[0], &args[1], &args[2], &args[3])
    })
    .doc("A with c times row j added to row k.", &[("mRowAdd(-3,[[1,2],[3,4]],0,1)", "[[1,2],[0,-2]]")]),
    Builtin::new("mRow", "c,A,j", 3..=3, "expression matrix integer", |_, args| {
        add_row(&args[0].sub(&Value::Int(1))?, &args[1], &args[2], &args[2])
    })
    .doc("A with row j multiplied by c.", &[("mRow(2,[[1,2],[3,4]],1)", "[[1,2],[6,8]]")]),
    Builtin::new("dot dotprod dotP scalar_product scalarProduct", "u,v", 2..=2, "list", dot)
        .doc("The scalar product.", &[("dot([1,2],[3,4])", "11")]),
    Builtin::new("norm l2norm", "v or a[,K]", 1..=2, "vector|expression integer|field", |cx, args| match args.0 {
 [list] if !list.is_scalar() => length(&vector(args)?),
 _ => args.relative(1, cx.monitor())?.norm().map(Value::from),
 })
        .doc("The Euclidean length of a vector. Of an algebraic number, or an element of a ring over K, the product of its \
         conjugates.", &[("norm([1,2,2])", "3"), ("norm(3+4i)", "25")]),
    Builtin::new("normalize unitV", "v", 1..=1, "vector", |_, args| args[0].div(&length(&vector(args)?)?))
        .doc("A vector over its length.", &[("normalize([3,4])", "[3/5,4/5]")]),
    Builtin::new("l1norm", "v", 1..=1, "vector|expression", |_, args| {
        Value::sum(vector(args)?.iter().map(Value::abs).collect::<Result<_>>()?)
    })
    .doc("The sum of the absolute values of a vector's entries.", &[("l1norm([1,-5])", "6")]),
    Builtin::new("maxnorm", "v", 1..=1, "expressions", |_, args| largest_entry(&coefficients(&args[0])?))
        .doc(
            "The largest absolute value in a vector or a matrix, or among a polynomial's coefficients.",
            &[("maxnorm([1,-5])", "5")],
        ),
    Builtin::new("pivot", "A,j,k[,-first]", 3..=4, "matrix integer", pivot).doc(
        "Clears column k with row j: each other row r becomes A[j,k]*r-r[k]*A[j]. With a fourth \
         argument, the rows above first stay.",
        &[("pivot([[2,1],[3,5]],0,0)", "[[2,1],[0,7]]")],
    ),
    Builtin::new("cross crossproduct crossP", "u,v", 2..=2, "list", |_, args| {
        cross(&args.list(0)?, &args.list(1)?)
    })
    .doc("The vector product in three dimensions.", &[("cross([1,0,0],[0,1,0])", "[0,0,1]")]),
    Builtin::new("hadamard", "A,B", 2..=2, "matrix", |_, args| hadamard(&args[0], &args[1]))
        .doc("The product entry by entry.", &[("hadamard([[1,2]],[[3,4]])", "[[3,8]]")]),
    Builtin::new("kron kronecker", "A,B", 2..=2, "matrix", |_, args| kronecker(&args[0], &args[1]))
        .doc("Kronecker's product.", &[("kron([[1,2]],[[1],[3]])", "[[1,2],[3,6]]")]),
];

fn dim(_: &mut Context, args: Args) -> Result<Value> {
    match args[0].shape() {
        Some((rows, cols)) => Ok(Value::list(vec![rows.into(), cols.into()])),
        None => {
            args[0].len().map(Value::from).ok_or_else(|| args.expected(0, "a matrix, a list or a string"))
        }
    }
}

fn pick(matrix: &Value, args: Args) -> Result<Value> {
    let wanted = places(&args[1], matrix.matrix_shape()?.0)?;
    Ok(Value::seq(wanted.map(|j| matrix.index(&[j.into()])).collect::<Result<_>>()?))
}

fn column(_: &mut Context, args: Args) -> Result<Value> {
    let Some((rows, cols)) = args[0].shape() else { return pick(&args[0].transpose()?, args) };
    Ok(Value::seq(places(&args[1], cols)?.map(|k| line(&args[0], rows, |_| k).into()).collect()))
}

fn without(matrix: &Value, args: Args) -> Result<Value> {
    let len = matrix.matrix_shape()?.0;
    let unwanted = places(&args[1], len)?;
    matrix.with_rows(&(0..unwanted.start).chain(unwanted.end..len).collect::<Vec<_>>())
}

fn swapped(matrix: &Value, args: Args) -> Result<Value> {
    let len = matrix.matrix_shape()?.0;
    let mut rows: Vec<_> = (0..len).collect();
    rows.swap(places(&args.i64(1)?.into(), len)?.start, places(&args.i64(2)?.into(), len)?.start);
    matrix.with_rows(&rows)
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

/// Those of a polynomial in the usual variables; any other value itself.
fn coefficients(value: &Value) -> Result<Value> {
    let Some(f) = value.as_scalar().filter(|f| f.is_polynomial() && !f.is_zero()) else {
        return Ok(value.clone());
    };
    Ok(f.collected(&|atom| atom.is_usual_variable())?.into_iter().map(|(_, c)| Value::from(c)).collect())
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

fn pivot(_: &mut Context, args: Args) -> Result<Value> {
    let first = usize::try_from(if args.len() > 3 { args.i64(3)?.saturating_neg() } else { 0 });
    let first = first.map_err(|_| args.expected(3, "the first row to change, with a minus sign"))?;
    pivoted(&args[0], (args.usize(1)?, args.usize(2)?), first)
}
