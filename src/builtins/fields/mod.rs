//! Finite fields, and their irreducible polynomials.

mod construction;
mod irreducible;

use crate::eval::Topic;

pub const TOPIC: Topic =
    Topic { title: "Finite fields", builtins: &[construction::BUILTINS, irreducible::BUILTINS] };
