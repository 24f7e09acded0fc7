//! Rings that are built on others: quotients and extensions, and what is asked of their elements over a floor.

pub mod factor;
pub mod fields;
pub mod quotient;
pub mod relative;
#[cfg(test)]
mod tests;
