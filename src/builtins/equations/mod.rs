//! Roots, equations, partial fractions, integrals and recurrences.

mod calculus;
mod ideals;
mod partial_fractions;
mod recurrences;
mod roots;
mod systems;
mod varieties;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic {
    title: "Equations, fractions and recurrences",
    builtins: &[
        roots::BUILTINS,
        systems::BUILTINS,
        ideals::BUILTINS,
        partial_fractions::BUILTINS,
        calculus::BUILTINS,
        recurrences::BUILTINS,
        varieties::BUILTINS,
    ],
};
