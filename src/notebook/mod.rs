//! The Jupyter kernel, and notebooks made from scripts and worksheets.

mod assistance;
mod connection;
mod convert;
mod execution;
mod history;
mod install;
mod kernel;
mod message;
mod output;
mod peer;
mod zmtp;

pub use convert::to_notebook;
pub use install::install;
pub use kernel::serve;
