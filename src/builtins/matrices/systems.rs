//! Systems of linear equations.

use super::{over_entries, rows_of, through_exact};
use crate::algebra::Monitor;
use crate::algebra::matrix::LinearAlgebra;
use crate::builtins::polynomials::zero_side;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Error, Result, Scalars, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("linsolve resoudre_systeme_lineaire", "equations,unknowns", 2..=4, linsolve).doc(
        "The solution of linear equations, or of A*x=b from A and b: [] if there is none, and in \
         terms of the free unknowns (C_0, C_1, ... for a matrix) if there are many. linsolve(p,L,U,b) takes what lu gives.",
        &[
            ("linsolve([x+y=3,x-y=1],[x,y])", "[2,1]"),
            ("linsolve([x+y=1],[x,y])", "[-y+1,y]"),
            ("linsolve([[1,2],[3,4]],[5,6])", "[-4,9/2]"),
        ],
    ),
    Builtin::new("simult", "A,B", 2..=2, simult).doc(
        "The matrix X with A*X=B, one column for each system.",
        &[("simult([[1,1],[1,-1]],[[3],[1]])", "[[2],[1]]")],
    ),
    Builtin::new("syst2mat", "equations,unknowns", 2..=2, |_, args| {
        system_matrix(&args[0], &unknowns(&args[1])?)
    })
    .doc(
        "The coefficients of each equation, then its constant term.",
        &[("syst2mat([x+y,x-y-2],[x,y])", "[[1,1,0],[1,-1,-2]]")],
    ),
];

fn one_or_many(value: &Value) -> Vec<Value> {
    value.items().map_or_else(|| vec![value.clone()], |items| items.into_owned())
}

fn unknowns(names: &Value) -> Result<Vec<Atom>> {
    let unknowns = one_or_many(names).iter().map(Value::variable).collect::<Result<Vec<_>>>()?;
    let distinct = unknowns.iter().collect::<std::collections::BTreeSet<_>>().len() == unknowns.len();
    distinct.then_some(unknowns).ok_or_else(|| Error::invalid("an unknown is named twice"))
}

fn system_matrix(equations: &Value, unknowns: &[Atom]) -> Result<Value> {
    let row = |equation: &Value| {
        let (mut rest, mut row) = (zero_side(equation)?, Vec::new());
        for unknown in unknowns {
            let [mut constant, mut coefficient] = [Value::Int(0), Value::Int(0)];
            for (exponent, part) in rest.powers(unknown)? {
                if exponent > 1 || (exponent == 1 && unknowns.iter().any(|other| part.depends_on(other))) {
                    return Err(Error::invalid(
                        "the equations are not linear in the unknowns; solve may serve",
                    ));
                }
                *(if exponent == 0 { &mut constant } else { &mut coefficient }) = part;
            }
            row.push(coefficient);
            rest = constant;
        }
        Ok(row.into_iter().chain([rest]).collect::<Value>())
    };
    one_or_many(equations).iter().map(row).collect()
}

/// The solution of the system whose right-hand side is the last column; `name` gives the value of a free
/// unknown from its column and its rank among the free ones.
fn solve(augmented: &Value, name: &dyn Fn(usize, usize) -> Value, monitor: &Monitor) -> Result<Value> {
    fn over<S: Scalars<Ring: LinearAlgebra>>(
        s: &S,
        augmented: &Value,
        name: &dyn Fn(usize, usize) -> Value,
        monitor: &Monitor,
    ) -> Result<Value> {
        let Some(solutions) = s.matrix(augmented)?.solve_augmented(s.ring(), monitor)? else {
            return Ok(Vec::new().into());
        };
        let unknown = |(j, constant)| {
            let terms = solutions
                .free
                .iter()
                .enumerate()
                .map(|(i, &col)| s.value(solutions.kernel[(i, j)].clone()).neg()?.mul(&name(col, i)));
            Value::sum(terms.chain([Ok(s.value(constant))]).collect::<Result<_>>()?)
        };
        solutions.particular.iter().cloned().enumerate().map(unknown).collect()
    }
    through_exact(augmented, |augmented| over_entries!(&[augmented], s => over(s, augmented, name, monitor)))
}

fn solve_for(matrix: &Value, right: &[Value], monitor: &Monitor) -> Result<Value> {
    let rows = rows_of(matrix)?;
    if rows.len() != right.len() {
        return Err(Error::invalid(format!(
            "the right-hand side has the length {}, not {}",
            right.len(),
            rows.len()
        )));
    }
    let augmented = rows
        .into_iter()
        .zip(right)
        .map(|(row, b)| row.into_iter().chain([b.clone()]).collect::<Value>())
        .collect();
    solve(&augmented, &|_, rank| Value::symbol(&format!("C_{rank}")), monitor)
}

fn linsolve(cx: &mut Context, args: Args) -> Result<Value> {
    if args.len() > 2 {
        let right = Value::from(args.list(3)?.into_owned());
        if right.len() != args[0].len() {
            return Err(args.expected(3, "as long as the permutation"));
        }
        let permuted =
            args.list(0)?.iter().map(|j| right.index(std::slice::from_ref(j))).collect::<Result<Vec<_>>>()?;
        let halfway = solve_for(&args[1], &permuted, cx.monitor())?;
        return solve_for(&args[2], &halfway.list_items()?, cx.monitor());
    }
    match (args[0].shape(), args[1].shape()) {
        (Some(_), Some(_)) => simult(cx, args),
        (Some(_), None) => solve_for(&args[0], &args.list(1)?, cx.monitor()),
        (None, _) => {
            let unknowns = unknowns(&args[1])?;
            let equations = match args[0].as_equation() {
                Some((left, right)) if left.is_list() => left.sub(right)?,
                _ => one_or_many(&args[0])
                    .into_iter()
                    .chain([Value::Int(0)].into_iter().filter(|_| args[0].len() == Some(0)))
                    .collect(),
            };
            let negate_last = |mut row: Vec<Value>| {
                let last = row.len() - 1;
                row[last] = row[last].neg()?;
                Ok(Value::from(row))
            };
            let augmented = rows_of(&system_matrix(&equations, &unknowns)?)?
                .into_iter()
                .map(negate_last)
                .collect::<Result<_>>()?;
            solve(&augmented, &|col, _| unknowns[col].value(), cx.monitor())
        }
    }
}

fn simult(cx: &mut Context, args: Args) -> Result<Value> {
    let columns = rows_of(&args[1].transpose()?)?
        .iter()
        .map(|right| solve_for(&args[0], right, cx.monitor()))
        .collect::<Result<Vec<_>>>()?;
    if columns.iter().any(|column| column.len() == Some(0)) {
        Ok(Vec::new().into())
    } else {
        Value::from(columns).transpose()
    }
}
