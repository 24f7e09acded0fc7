//! Number fields and algebraic numbers.
