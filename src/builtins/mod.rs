//! The builtins, one folder for each topic of the reference. An entry unpacks its arguments, makes one call
//! and packs the result. No topic uses another.

mod bytes;
mod codes;
mod curves;
mod equations;
mod fields;
mod files;
mod integers;
mod iteration;
mod lattices;
mod linear_algebra;
mod lists;
mod matrices;
mod permutations;
mod pictures;
mod polynomials;
mod primes;
mod programs;
mod random;
mod reals;
mod series;
mod sets;
mod stages;
mod strings;
mod units;

use crate::eval::Topic;

/// Every topic, in the order of the help.
pub const TOPICS: &[Topic] = &[
    integers::TOPIC,
    primes::TOPIC,
    units::TOPIC,
    polynomials::TOPIC,
    equations::TOPIC,
    series::TOPIC,
    fields::TOPIC,
    stages::TOPIC,
    matrices::TOPIC,
    linear_algebra::TOPIC,
    lattices::TOPIC,
    curves::TOPIC,
    codes::TOPIC,
    lists::TOPIC,
    iteration::TOPIC,
    sets::TOPIC,
    strings::TOPIC,
    bytes::TOPIC,
    files::TOPIC,
    permutations::TOPIC,
    reals::TOPIC,
    random::TOPIC,
    programs::TOPIC,
    pictures::TOPIC,
];
