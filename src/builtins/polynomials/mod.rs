//! Polynomials and fractions: their parts, division, factoring, elimination, equations and sums.

mod calculus;
mod coefficients;
mod division;
mod elimination;
mod factoring;
mod families;
mod forms;
mod gcd;
mod operands;
mod partial_fractions;
mod recurrences;
mod roots;
mod systems;

pub use factoring::factorize;
pub(super) use forms::conjugate;
pub(super) use operands::{Operands, over_field, polynomials_in, zero_side};
pub use recurrences::closed_sum;
pub(super) use roots::all_roots;

use crate::eval::Topic;

pub const TOPICS: &[Topic] = &[
    Topic {
        title: "Polynomials",
        builtins: &[
            coefficients::BUILTINS,
            forms::BUILTINS,
            division::BUILTINS,
            gcd::BUILTINS,
            factoring::BUILTINS,
            elimination::BUILTINS,
            families::BUILTINS,
        ],
    },
    Topic {
        title: "Equations, fractions and recurrences",
        builtins: &[
            roots::BUILTINS,
            systems::BUILTINS,
            partial_fractions::BUILTINS,
            calculus::BUILTINS,
            recurrences::BUILTINS,
        ],
    },
];
