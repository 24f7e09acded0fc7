//! The tree walker. It resolves names to slots, runs the result, and is handed the builtins' table.

mod admission;
mod args;
mod assign;
mod builtin;
mod call;
mod context;
mod control;
mod degree;
mod diagnostic;
mod dispatch;
mod divisors;
mod formulas;
mod function;
mod globals;
mod indices;
mod kinds;
mod literals;
mod lower;
pub mod manual;
mod node;
mod reduction;
mod remarks;
mod rounding;
mod run;
mod scope;
mod stack;
mod suggest;
mod variables;
mod walk;

pub use args::Args;
pub use builtin::{Builtin, Floats, MANY, Rounding, Topic};
pub use context::{Console, Context};
pub use diagnostic::Diagnostic;
pub use node::{Node, Variable};
pub use stack::with_stack;
