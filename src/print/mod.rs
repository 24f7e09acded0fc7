//! Values as text, and figures as Braille or SVG. The plain and pretty forms read back as equal values,
//! floats apart.

mod braille;
mod caption;
mod data;
mod file;
mod formats;
mod json;
mod linear;
mod pretty;
mod progress;
mod shorten;
mod svg;

pub use braille::braille;
pub use data::{csv, plain_json};
pub use file::replace_file;
pub use formats::{formatted, in_style};
pub use json::json;
pub use linear::{joined, plain, text_of, without_modulus};
pub use pretty::{latex, pretty};
pub use progress::Progress;
pub use shorten::{StepBudget, shortened};
pub use svg::svg;
