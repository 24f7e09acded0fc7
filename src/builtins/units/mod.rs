//! The group of units, roots, and RSA.

mod group;
mod rsa;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic { title: "Units and roots", builtins: &[group::BUILTINS, rsa::BUILTINS] };
