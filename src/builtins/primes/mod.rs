//! Primes, factors, and the group of units.

mod search;

use crate::eval::Topic;

pub const TOPICS: &[Topic] = &[Topic { title: "Primes", builtins: &[search::BUILTINS] }];
