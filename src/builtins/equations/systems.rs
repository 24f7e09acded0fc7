//! `solve` and `csolve`.

use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::equations::roots::Wanted;
use crate::symbolic::equations::systems;
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("solve resoudre zeros", "E[,x]", 1..=2, |cx, args| solve(cx, args, Wanted::Real))
        .binding(1)
        .floats(Floats::ExactThenRounded)
        .doc(
            "The rational and real quadratic solutions, or those in a finite field, of polynomial \
             equations.",
            &[
                ("solve(x^2=2,x)", "[-sqrt(2),sqrt(2)]"),
                ("solve([x^2+y^2=25,x*y=12],[x,y])", "[[-4,-3],[-3,-4],[3,4],[4,3]]"),
            ],
        ),
    Builtin::new("csolve cSolve resoudre_dans_C", "E[,x]", 1..=2, |cx, args| {
        solve(cx, args, Wanted::Complex)
    })
    .binding(1)
    .floats(Floats::ExactThenRounded)
    .doc("As solve, with the complex quadratic solutions too.", &[("csolve(x^2+4)", "[-2*i,2*i]")]),
];

fn solve(cx: &mut Context, args: Args, wanted: Wanted) -> Result<Value> {
    let sides = Args(&args[..1]).spread().iter().map(Value::zero_side).collect::<Result<Vec<_>>>()?;
    let vars = match args.get(1) {
        Some(_) => Value::variables(&Args(&args[1..]).spread())?,
        None if args[0].items().is_some() => Value::from(sides.clone()).symbols(),
        None => vec![args.variable_or_main(1)?],
    };
    let as_lists = args.get(1).unwrap_or(&args[0]).items().is_some();
    let points = systems::solve(&sides, &vars, wanted, &cx.monitor().quiet())?;
    Ok(points
        .into_iter()
        .map(|mut point| if as_lists { Value::from(point) } else { point.remove(0).into() })
        .collect())
}
