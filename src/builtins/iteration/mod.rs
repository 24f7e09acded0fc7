//! Going through ranges, and functions of functions.

mod functional;
mod ranges;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic { title: "Iteration", builtins: &[ranges::BUILTINS, functional::BUILTINS] };
