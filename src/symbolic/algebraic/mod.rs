//! Algebraic numbers inside expressions. Radicals keep their look, and a number field is built only for the
//! operations that need one.

mod cyclotomic;
mod denominators;
pub mod factor;
pub mod gcd;
pub mod radical_form;
mod relations;
pub mod siblings;
pub mod subfield;
