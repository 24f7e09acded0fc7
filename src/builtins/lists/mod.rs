//! Lists: editing, searching, sorting and averaging.

mod editing;
mod methods;
mod search;
mod statistics;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic {
    title: "Lists",
    builtins: &[editing::BUILTINS, search::BUILTINS, statistics::BUILTINS, methods::BUILTINS],
};
