//! Matrices from a rule, and the classic families.

use crate::algebra::{FiniteField, Integer};
use crate::eval::MANY;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::linear::Packed;
use crate::symbolic::{Domain, with_finite};
use crate::value::matrix::{block_diagonal, tridiagonal};
use crate::value::matrix::{companion, diagonal, of_blocks, tabulate, vandermonde};
use crate::value::{CoerceValue, Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("matrix newMat", "rows[,cols[,f]]", 1..=3, "integer|matrix integer any", matrix).doc(
        "A matrix of zeros, of one value, of the items of a list, or of f(j,k) for the indices from 0.",
        &[
            ("matrix(2,2,(j,k)->2j+k)", "[[0,1],[2,3]]"),
            ("matrix(1,3)", "[[0,0,0]]"),
            ("matrix(2,2,[1,2,3])", "[[1,2],[3,0]]"),
        ],
    ),
    Builtin::new("makemat", "[f,]rows,cols", 1..=3, "any integer", |cx, args| match args.len() {
        3 => filled(cx, args.usize(1)?, args.usize(2)?, &args[0]),
        _ => matrix(cx, args),
    })
    .doc("The matrix of the f(j,k), or of zeros.", &[("makemat((j,k)->j+k,2,2)", "[[0,1],[1,2]]")]),
    Builtin::new("idn identity", "n", 1..=1, "integer|matrix", idn)
        .doc("The identity matrix of size n, or of the size of a matrix.", &[("idn(2)", "[[1,0],[0,1]]")]),
    Builtin::new("diag", "L,...", 1..=MANY, "list|expression", diag).doc(
        "The matrix with given entries or blocks on its diagonal, or the diagonal of a matrix. Three lists are the \
 diagonals below, on and above the main one.",
        &[("diag([1,2])", "[[1,0],[0,2]]"), ("diag([[1,2],[3,4]])", "[1,4]"), ("diag([[1,2]],[[3]])", "[[1,2,0],[0,0,3]]")],
    ),
    Builtin::new("vandermonde", "L", 1..=1, "list", |_, args| vandermonde(&args.list(0)?)).doc(
        "The matrix whose rows are the powers of each item.",
        &[("vandermonde([2,3,5])", "[[1,2,4],[1,3,9],[1,5,25]]")],
    ),
    Builtin::new("companion", "P[,x]", 1..=2, "polynomial variable", |_, args| {
        let Operands { polys: [f], var, .. } = args.operands()?;
        companion(&f, &var)
    })
    .quoting(&[1])
    .generic().doc(
        "The matrix whose characteristic polynomial is P made monic.",
        &[("companion(x^2+5x-7)", "[[0,7],[1,-5]]")],
    ),
    Builtin::new("hilbert", "n", 1..=1, "integer", |_, args| {
        tabulate(args.usize(0)?, args.usize(0)?, |j, k| Value::from(j + k + 1).inv())
    })
    .doc("Hilbert's matrix, of the 1/(j+k+1).", &[("hilbert(2)", "[[1,1/2],[1/2,1/3]]")]),
    Builtin::new("ranm randmatrix randMat", "rows[,cols[,range]]", 1..=3, "integer integer number|range|field", ranm).drawing().doc(
        "A random matrix, or a vector. Its entries lie in -99..99; or in [0,n), in a range of \
         integers a..b, or in the ring of a residue or a finite field.",
        &[("dim(ranm(2,3))", "[2,3]"), ("ranm(1,2,1)", "[[0,0]]")],
    ),
    Builtin::new("blockmatrix", "rows,cols,L", 3..=3, "integer integer list", blockmatrix).doc(
        "The matrix made of the blocks in L, row by row.",
        &[("blockmatrix(1,2,[idn(2),idn(2)])", "[[1,0,1,0],[0,1,0,1]]")],
    ),
];

fn filled(cx: &mut Context, rows: usize, cols: usize, rule: &Value) -> Result<Value> {
    match (rule, rule.items()) {
        (Value::Function(_), _) => tabulate(rows, cols, |j, k| cx.call(rule, &[j.into(), k.into()])),
        (_, Some(items)) => {
            tabulate(rows, cols, |j, k| Ok(items.get(j * cols + k).cloned().unwrap_or(Value::Int(0))))
        }
        _ => tabulate(rows, cols, |_, _| Ok(rule.clone())),
    }
}

fn matrix(cx: &mut Context, args: Args) -> Result<Value> {
    if args.len() == 1 && args[0].is_list() {
        return args[0].matrix_shape().map(|_| args[0].clone());
    }
    filled(cx, args.usize(0)?, args.usize(args.len().min(2) - 1)?, args.get(2).unwrap_or(&Value::Int(0)))
}

fn idn(_: &mut Context, args: Args) -> Result<Value> {
    let size = args[0].shape().map_or_else(|| args.usize(0), |(rows, _)| Ok(rows))?;
    tabulate(size, size, |j, k| Ok(Value::Int((j == k).into())))
}

fn diag(_: &mut Context, args: Args) -> Result<Value> {
    let is_vector = |value: &Value| value.is_list() && value.shape().is_none();
    match args.0 {
        [matrix] if matrix.shape().is_some() && !matrix.index(&[0_i64.into(), 0_i64.into()])?.is_list() => {
            diagonal(matrix).map(Value::from)
        }
        [_] => block_diagonal(&args.list(0)?),
        [_, _, _] if args.iter().all(is_vector) => {
            tridiagonal([&args.list(0)?, &args.list(1)?, &args.list(2)?])
        }
        blocks => match blocks.iter().position(|block| !block.is_list() && !block.is_scalar()) {
            Some(position) => Err(args.expected(position, "a matrix or a number")),
            None => block_diagonal(blocks),
        },
    }
}

fn ranm(cx: &mut Context, args: Args) -> Result<Value> {
    let domain = Domain::of(args.get(2))?;
    let (low, count) = match (args.get(2), args.get(2).and_then(Value::as_range)) {
        (None, _) => ((-99).into(), 199.into()),
        (_, Some((low, high))) => (low.integer()?.into_owned(), &*high.integer()? - &*low.integer()? + 1),
        _ => (Integer::ZERO, with_finite!(&domain, ring => ring.size(), else args.integer(2)?.into_owned())),
    };
    if !count.is_positive() {
        return Err(Error::invalid("the range of the entries is empty"));
    }
    let (rows, cols) = if args.len() == 1 { (1, args.usize(0)?) } else { (args.usize(0)?, args.usize(1)?) };
    crate::algebra::limits::Limit::Bits
        .check((rows as u128 * cols as u128).saturating_mul(u128::from(count.bits() / 4)))?;
    if let (Domain::Word(ring), true) =
        (&domain, args.len() == 3 && args[2].as_range().is_none() && rows.min(cols) > 0)
    {
        crate::algebra::limits::Limit::Matrix.check(rows as u128 * (cols as u128).max(4))?;
        let mut packed = Packed::zero(*ring, rows, cols);
        for j in 0..rows {
            cx.monitor().check()?;
            packed.set_row(j, &(0..cols).map(|_| cx.random_below(&count).window(0)).collect::<Vec<_>>());
        }
        return Ok(packed.into());
    }
    let matrix = tabulate(rows, cols, |_, _| {
        let n = cx.random_below(&count) + &low;
        Ok(with_finite!(&domain, ring => ring.value(ring.element(&n)), else n.into()))
    })?;
    if args.len() == 1 { matrix.index(&[Value::Int(0)]) } else { Ok(matrix) }
}

fn blockmatrix(_: &mut Context, args: Args) -> Result<Value> {
    let (down, across, blocks) = (args.usize(0)?, args.usize(1)?, args.list(2)?);
    if down.checked_mul(across) != Some(blocks.len()) || blocks.is_empty() {
        return Err(Error::invalid(format!(
            "the list has the length {}, not {down} times {across}",
            blocks.len()
        )));
    }
    of_blocks(&blocks, across)
}
