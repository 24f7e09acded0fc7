//! The stages of factoring, and the ways to multiply.

mod factoring;
mod lifting;
mod multiplication;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic {
    title: "Factoring and multiplying, stage by stage",
    builtins: &[factoring::BUILTINS, lifting::BUILTINS, multiplication::BUILTINS],
};
