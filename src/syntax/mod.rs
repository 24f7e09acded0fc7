//! From bytes to a tree with spans: decoding, cutting into statements, parsing.

mod cell;
pub mod data;
mod decode;
mod document;
mod expression;
pub mod keys;
mod literal;
mod mend;
mod operator;
mod parser;
mod python;
mod scanner;
mod statement;
mod tree;
pub mod typing;
mod worksheet;

pub use cell::{Cell, Content};
pub use decode::{Decoder, ReadError, decode_data, decode_text};
pub use document::read_cells;
pub use parser::{SyntaxError, parse};
pub use scanner::{Chunk, Lookahead, Scanner, is_keyword, keywords};
pub use tree::{Clause, Expr, Function, Kind, Op, Source, Span, Statement};
