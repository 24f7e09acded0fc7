//! Systems of linear equations.

use std::slice::from_ref;

use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Atom;
use crate::symbolic::generic::minor;
use crate::symbolic::linear::Grid;
use crate::symbolic::linear::systems::{coefficients, solve_columns, solve_equations, solve_matrix};
use crate::value::Condition;
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("linsolve resoudre_systeme_lineaire", "equations,unknowns", 2..=4, "equations expressions matrix vector", linsolve).with_steps().binding_by(1, |args| (args.len() == 2 && args[0].shape().is_none()).then_some(1)).generic().doc(
        "The solution of linear equations, or of A*x=b from A and b: [] if there is none, and in \
         terms of the free unknowns (C_0, C_1, ... for a matrix) if there are many. linsolve(p,L,U,b) takes what lu gives.",
        &[
            ("linsolve([x+y=3,x-y=1],[x,y])", "[2,1]"),
            ("linsolve([x+y=1],[x,y])", "[-y+1,y]"),
            ("linsolve([[1,2],[3,4]],[5,6])", "[-4,9/2]"),
        ],
    ),
    Builtin::new("simult", "A,B", 2..=2, "matrix matrix|vector", simult).with_steps().generic().doc(
        "The matrix X with A*X=B, one column for each system.",
        &[("simult([[1,1],[1,-1]],[[3],[1]])", "[[2],[1]]")],
    ),
    Builtin::new("syst2mat", "equations,unknowns", 2..=2, "equations variables", |_, args| {
        Ok(Grid::Entries(coefficients(&Condition::equations(&args[0])?, &unknowns(&args[1])?)?).into())
    }).binding(1)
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
    let distinct = {
        let mut sorted = unknowns.to_vec();
        sorted.sort();
        sorted.windows(2).all(|pair| pair[0] != pair[1])
    };
    distinct.then_some(unknowns).ok_or_else(|| Error::invalid("an unknown is named twice"))
}

fn linsolve(cx: &mut Context, args: Args) -> Result<Value> {
    let monitor = &cx.monitor().clone();
    let solution = match (args[0].shape(), args[1].shape()) {
        _ if args.len() > 2 => {
            let right = Value::from(args.list(3)?.into_owned());
            if right.len() != args[0].len() {
                return Err(args.expected(3, "as long as the permutation"));
            }
            let permuted = args
                .list(0)?
                .iter()
                .map(|j| right.index(from_ref(j))?.to_scalar())
                .collect::<Result<Vec<_>>>()?;
            let halfway = solve_matrix(&args[1].grid()?, &permuted, monitor)?.unwrap_or_default();
            solve_matrix(&args[2].grid()?, &halfway, monitor)
        }
        (Some(_), Some(_)) => return simult(cx, args),
        (Some(_), None) => {
            let solution = solve_matrix(&args[0].grid()?, &args.scalars(1)?, monitor)?;
            if args.iter().any(Value::has_atoms) {
                let augmented = || {
                    crate::value::matrix::stacked(&args[0].transpose()?, &vec![args[1].clone()].into())?
                        .transpose()?
                        .grid()
                };
                cx.remark_excluded(|| minor(&augmented()?, true, monitor))?;
            }
            Ok(solution)
        }
        (None, _) => {
            let (sides, unknowns) = (Condition::equations(&args[0])?, unknowns(&args[1])?);
            let solution = solve_equations(&sides, &unknowns, monitor)?;
            if sides.iter().flat_map(|side| side.atoms()).any(|atom| !unknowns.contains(atom)) {
                cx.remark_excluded(|| {
                    minor(&Grid::Entries(coefficients(&sides, &unknowns)?), true, monitor)
                })?;
            }
            Ok(solution)
        }
    };
    Ok(solution?.unwrap_or_default().into())
}

fn simult(cx: &mut Context, args: Args) -> Result<Value> {
    let rights = args[1].transpose()?.grid()?.transpose();
    if args[0].has_atoms() {
        cx.remark_excluded(|| minor(&args[0].grid()?, true, &crate::algebra::Monitor::ambient()))?;
    }
    Ok(solve_columns(&args[0].grid()?, &rights, cx.monitor())?
        .map_or_else(|| Value::list(Vec::new()), Value::from))
}
