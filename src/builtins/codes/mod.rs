//! Codes.

use super::Topic;

pub const TOPICS: &[Topic] = &[];
