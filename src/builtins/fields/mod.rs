//! Finite fields.

use super::Topic;

pub const TOPICS: &[Topic] = &[];
