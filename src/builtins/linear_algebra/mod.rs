//! Determinants, elimination, linear systems and eigenvalues.

mod determinant;
mod eigen;
mod elimination;
mod forms;
mod modules;
mod systems;

use crate::eval::Topic;

pub const TOPIC: Topic = Topic {
    title: "Linear algebra",
    builtins: &[
        determinant::BUILTINS,
        elimination::BUILTINS,
        systems::BUILTINS,
        eigen::BUILTINS,
        forms::BUILTINS,
        modules::BUILTINS,
    ],
};
