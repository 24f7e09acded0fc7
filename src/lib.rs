//! A computer algebra system for exact arithmetic, with an Xcas-like language.
//!
//! A [`Session`] evaluates source text:
//!
//! ```
//! let mut session = bezout::Session::new();
//! let answers = session.eval("p:=2^61-1:; powmod(3,p-1,p); (x+1)^2")?;
//! assert_eq!(answers[0].to_string(), "1");
//! assert_eq!(answers[1].to_string(), "x^2+2*x+1");
//! # Ok::<(), bezout::Diagnostic>(())
//! ```
//!
//! The engine's numbers, [`Integer`] and [`Rational`], work without one:
//!
//! ```
//! use bezout::{Integer, Rational};
//!
//! let (a, b) = (Integer::from(6_i64).pow(40), Integer::from(10_i64).pow(30));
//! assert_eq!(a.gcd(&b), Integer::from(2_i64).pow(30));
//! assert_eq!(Rational::new(125_i64.into(), 45_i64.into())?.to_string(), "25/9");
//! # Ok::<(), bezout::Error>(())
//! ```
//!
//! So do its rings. A ring is a value that holds its modulus, and the methods of [`Ring`] compute on its
//! elements; [`PolyRing`] and [`Matrix`] work over any of them:
//!
//! ```
//! use bezout::{Matrix, Monitor, PolyRing, Ring, WordRing};
//!
//! let field = WordRing::new(101);
//! let ring = PolyRing::new(field);
//! let (f, g) = (ring.poly(vec![100, 0, 1]), ring.poly(vec![1, 2, 1]));
//! assert_eq!(ring.gcd(&f, &g)?.coefficients(), [1, 1]);
//! assert_eq!(ring.mul(&f, &g).degree(), 4);
//!
//! let matrix = Matrix::new(2, 2, vec![1, 2, 3, 4]);
//! assert_eq!(matrix.determinant(&field, &Monitor::default())?, field.small(-2));
//! # Ok::<(), bezout::Error>(())
//! ```
//!
//! | to | see |
//! |---|---|
//! | test, factor, take logarithms | [`Integer::is_prime`], [`Integer::factor`], [`Integer::discrete_log`], [`GaloisField::discrete_log`] |
//! | factor polynomials, find roots | `factor` and `roots` of [`PolyRing`] |
//! | solve, find kernels, reduce lattices | [`Matrix::solve`], [`Matrix::kernel`], [`Matrix::lll`] |
//! | compute on curves and with codes | [`EllipticCurve`], [`LinearCode`] |
//!
//! The default features, `cli` and `notebook`, build the `bezout` command. Without them the crate is the engine and
//! [`Session`] alone.

#![deny(unsafe_code)]
// The formats and the readers that only the command uses stay beside their kin.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(panic = "abort")]
compile_error!(
    "bezout stops a computation, and reports a limit, by unwinding: build it with panic = \"unwind\""
);

mod algebra;
mod builtins;
#[cfg(feature = "cli")]
mod cli;
mod eval;
mod library;
#[cfg(feature = "notebook")]
mod notebook;
mod print;
mod symbolic;
mod syntax;
mod value;

pub use algebra::codes::Alphabet;
pub use algebra::curves::CurveRing;
pub use algebra::galois::{GaloisElement, GaloisField};
#[doc(hidden)]
pub use algebra::kernel::allocator::Allocator;
pub use algebra::limits::Limit;
pub use algebra::matrix::{LinearAlgebra, Matrix};
pub use algebra::modular::{BigRing, WordRing};
pub use algebra::parallel::set_threads;
pub use algebra::poly::{Poly, PolyRing};
pub use algebra::{
    Error, ErrorKind, Field, FiniteField, Integer, Integers, Monitor, Rational, Rationals, Ring,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use eval::Diagnostic;
pub use library::{Answer, EllipticCurve, Interrupter, LinearCode, Session};
