//! What programs are made of: containers, iteration, control, chance, floats and pictures.

mod control;
mod functional;
mod iteration;
mod lists;
mod methods;
mod numeric;
mod permutations;
mod plot;
mod random;
mod search;
mod sets;
mod statistics;
mod strings;

use super::Topic;

pub const TOPICS: &[Topic] = &[
    Topic {
        title: "Lists",
        builtins: &[lists::BUILTINS, search::BUILTINS, statistics::BUILTINS, methods::BUILTINS],
    },
    Topic { title: "Iteration", builtins: &[iteration::BUILTINS, functional::BUILTINS] },
    Topic { title: "Sets and tables", builtins: &[sets::BUILTINS] },
    Topic { title: "Strings", builtins: &[strings::BUILTINS] },
    Topic { title: "Permutations", builtins: &[permutations::BUILTINS] },
    Topic { title: "Real numbers", builtins: &[numeric::BUILTINS] },
    Topic { title: "Random values", builtins: &[random::BUILTINS] },
    Topic { title: "Programs", builtins: &[control::BUILTINS] },
    Topic { title: "Pictures", builtins: &[plot::BUILTINS] },
];
