//! Error-correcting codes: building, measuring and using them.

mod algebraic;
mod arguments;
mod bounds;
mod building;
mod convolutional;
mod designed;
mod measuring;
mod transmission;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic {
    title: "Codes",
    builtins: &[
        building::BUILTINS,
        designed::BUILTINS,
        algebraic::BUILTINS,
        convolutional::BUILTINS,
        measuring::BUILTINS,
        transmission::BUILTINS,
        bounds::BUILTINS,
    ],
};
