//! Values as text, and figures as Braille or SVG. The plain and pretty forms read back as equal values,
//! floats apart.

mod braille;
mod caption;
mod data;
mod file;
mod formats;
mod formula;
mod json;
mod linear;
mod notation;
mod pretty;
mod progress;
mod prose;
pub mod sheet;
mod shorten;
mod steps;
mod svg;
mod tikz;

pub use braille::braille;
pub use data::{csv, plain_json};
pub use file::replace_file;
pub use formats::{formatted, in_style};
pub use json::json;
pub use linear::{joined, plain, text_of};
pub use pretty::{latex, on_one_line, pretty};
pub use progress::Progress;
pub use shorten::{StepBudget, shortened};
pub use steps::{Steps, Typed, step_as_json};
pub use svg::svg;
#[cfg(feature = "notebook")]
pub use {prose::markdown_line, steps::step_as_markdown};
