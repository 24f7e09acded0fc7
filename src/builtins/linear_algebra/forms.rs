//! Quadratic forms, scalar products and subspaces.

use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::linear::quadratic::{form_of_matrix, matrix_of_form, squares};
use crate::symbolic::linear::spaces::Orthogonal;
use crate::symbolic::linear::spaces::{intersection, orthogonal_weights};
use crate::symbolic::{Atom, Scalar};
use crate::value::matrix::tabulate;
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("a2q", "A,[x,y,...]", 2..=2, "matrix vector", |_, args| {
        form_of_matrix(&args[0].grid()?, &args.scalars(1)?).map(Value::from)
    })
    .quoting(&[1])
    .doc("The quadratic form of a matrix.", &[("a2q([[1,2],[2,4]],[x,y])", "x^2+4*x*y+4*y^2")]),
    Builtin::new("q2a", "Q[,[x,y,...]]", 1..=2, "expression variables", |_, args| {
        matrix_of_form(&args.scalar(0)?, &variables(args)?).map(Value::from)
    })
    .binding(1)
    .doc("The symmetric matrix of a quadratic form.", &[("q2a(x^2+4x*y,[x,y])", "[[1,2],[2,0]]")]),
    Builtin::new("gauss", "Q[,[x,y,...]]", 1..=2, "expression variables", |cx, args| {
        Ok(Value::factored(&args[0], squares(&args.scalar(0)?, &variables(args)?, cx.monitor())?))
    })
    .binding(1)
    .generic()
    .with_steps()
    .doc("A quadratic form as a combination of squares.", &[("gauss(x^2+2x*y,[x,y])", "(x+y)^2-y^2")]),
    Builtin::new("gramschmidt", "L[,f]", 1..=2, "list function", gramschmidt).generic().with_steps().doc(
        "The orthonormal basis that Gram and Schmidt's method makes of the rows of L, or of its items under \
         the scalar product f.",
        &[("gramschmidt([[3,4],[0,1]])", "[[3/5,4/5],[-4/5,3/5]]")],
    ),
    Builtin::new("ibasis", "A,B", 2..=2, "matrix", |cx, args| {
        intersection(&args[0].grid()?, &args[1].grid()?, cx.monitor()).map(Value::from)
    })
    .floats(Floats::ExactThenRounded)
    .generic()
    .doc(
        "A basis of the intersection of the spans of two lists of vectors.",
        &[("ibasis([[1,0],[0,1]],[[2,2]])", "[[1,1]]")],
    ),
];

fn variables(args: Args) -> Result<Vec<Atom>> {
    if args.len() > 1 { Value::variables(&args.list(1)?) } else { Ok(args[0].symbols()) }
}

fn gramschmidt(cx: &mut Context, args: Args) -> Result<Value> {
    let items = args.list(0)?;
    let gram = match args.get(1) {
        Some(product) => tabulate(items.len(), items.len(), |j, k| {
            cx.call(product, &[items[j].clone(), items[k].clone()])
        })?,
        None => args[0].matrix_shape().and_then(|_| args[0].mul(&args[0].transpose()?.conjugate()?))?,
    };
    let combination = |weights: &[Scalar]| {
        let terms = weights.iter().zip(&*items).map(|(weight, item)| Value::from(weight.clone()).mul(item));
        Value::sum(terms.collect::<Result<_>>()?)
    };
    let monitor = cx.monitor();
    monitor.step(|| {
        "Each given u loses its projections (u.v)/(v.v)*v on the earlier v, and is divided by its length."
            .into()
    });
    let normalized = |(k, Orthogonal { weights, shares, length }): (usize, Orthogonal)| {
        let vector = combination(&weights)?;
        let unit = vector.mul(&length.inv()?.into())?;
        monitor.step(|| {
            let lost: String =
                shares.iter().zip(1..).map(|(share, j)| format!(" - {}*v{j}", share.bracketed())).collect();
            let [vector, unit] = [&vector, &unit].map(|value| crate::print::plain(value).unwrap_or_default());
            format!("v{k} = u{k}{lost} = {vector}, whose length is {length}, so e{k} = {unit}")
        });
        Ok(unit)
    };
    (1..).zip(orthogonal_weights(&gram.grid()?)?).map(normalized).collect()
}
