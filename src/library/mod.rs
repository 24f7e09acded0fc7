//! The library's face: the session, and the engine's algorithms as typed calls. All that is public here is kept for good.

mod answer;
mod codes;
mod curves;
mod matrices;
mod numbers;
mod polynomials;
mod session;

pub use answer::Answer;
pub use codes::LinearCode;
pub use curves::EllipticCurve;
pub use session::{Interrupter, Session};
