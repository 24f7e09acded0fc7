//! Elliptic curves: the group law, counting, logarithms, and proofs of primality.
