//! The middle and the spread of a list of numbers.

use crate::eval::Builtin;
use crate::value::statistics::{mean, variance};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("mean moyenne", "L[,weights]", 1..=2, "list", |_, args| mean(&args[0], args.get(1)))
        .doc("The average of the items of L.", &[("mean([1,2,4])", "7/3")]),
    Builtin::new("variance", "L[,weights]", 1..=2, "list", |_, args| variance(&args[0], args.get(1)))
        .doc("The average of the squares of the deviations from the mean.", &[("variance([1,2,4])", "14/9")]),
    Builtin::new("stddev ecart_type", "L[,weights]", 1..=2, "list", |_, args| {
        variance(&args[0], args.get(1))?.sqrt()
    })
    .doc("The square root of the variance.", &[("stddev([1,5])", "2")]),
];
