//! The ways to a resultant.

/// A way to compute a resultant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Elimination {
    Fastest,
    /// Euclid's algorithm with pseudo-remainders, freed of their known factors.
    Subresultants,
    /// The subresultants modulo several primes, then Chinese remainders.
    Modular,
    /// Values at many points modulo several primes, then interpolation and Chinese remainders.
    Interpolation,
}
