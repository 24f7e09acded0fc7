//! Numbers and expressions seen through their digits: continued fractions, congruences, counting.

pub mod congruences;
pub mod continued_fractions;
pub mod counting;
