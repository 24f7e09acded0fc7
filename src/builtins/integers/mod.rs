//! Integers: division, Euclid's algorithm, congruences, powers, digits and counting.

mod congruences;
mod continued_fractions;
mod counting;
mod digits;
mod division;
mod entries;
mod powers;

pub use entries::coefficientwise;

use crate::eval::Topic;

pub const TOPICS: &[Topic] = &[Topic {
    title: "Integers",
    builtins: &[
        division::BUILTINS,
        congruences::BUILTINS,
        powers::BUILTINS,
        digits::BUILTINS,
        counting::BUILTINS,
        continued_fractions::BUILTINS,
    ],
}];
