//! The middle and the spread of a list of numbers.

use crate::builtins::{Args, Builtin, Result};
use crate::value::Value;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("mean moyenne", "L[,weights]", 1..=2, |_, args| average(&args[0], args))
        .doc("The average of the items of L.", &[("mean([1,2,4])", "7/3")]),
    Builtin::new("variance", "L[,weights]", 1..=2, |_, args| variance(args))
        .doc("The average of the squares of the deviations from the mean.", &[("variance([1,2,4])", "14/9")]),
    Builtin::new("stddev ecart_type", "L[,weights]", 1..=2, |_, args| variance(args)?.sqrt())
        .doc("The square root of the variance.", &[("stddev([1,5])", "2")]),
];

/// Of `items`, with the weights in the second argument.
fn average(items: &Value, args: Args) -> Result<Value> {
    let count = args.list(0)?.len();
    match args.get(1) {
        Some(weights) => weights.mul(items)?.div(&Value::sum(args.list(1)?.into_owned())?),
        None => Value::sum(items.list_items()?.into_owned())?.div(&count.into()),
    }
}

fn variance(args: Args) -> Result<Value> {
    let mean = average(&args[0], args)?;
    let square = |item: &Value| item.sub(&mean)?.map(&mut |deviation| deviation.mul(deviation));
    average(&args.list(0)?.iter().map(square).collect::<Result<_>>()?, args)
}
