//! Polynomials and fractions: their parts, division, factoring and elimination.

mod coefficients;
mod division;
mod elimination;
mod factoring;
mod families;
mod forms;
mod gcd;
mod symmetric;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic {
    title: "Polynomials",
    builtins: &[
        coefficients::BUILTINS,
        forms::BUILTINS,
        division::BUILTINS,
        gcd::BUILTINS,
        factoring::BUILTINS,
        elimination::BUILTINS,
        families::BUILTINS,
        symmetric::BUILTINS,
    ],
};
