//! Matrices.

use super::Topic;

pub const TOPICS: &[Topic] = &[];
