//! Integers: division, Euclid's algorithm, congruences, powers, digits and counting.

mod congruences;
mod continued_fractions;
mod counting;
mod digits;
mod division;
mod powers;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic {
    title: "Integers",
    builtins: &[
        division::BUILTINS,
        congruences::BUILTINS,
        powers::BUILTINS,
        digits::BUILTINS,
        counting::BUILTINS,
        continued_fractions::BUILTINS,
    ],
};
