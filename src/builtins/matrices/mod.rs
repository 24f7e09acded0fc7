//! Building matrices, and cutting them.

mod building;
mod parts;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic { title: "Matrices", builtins: &[building::BUILTINS, parts::BUILTINS] };
