//! Stands in for factoring in one variable, and refuses.
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Monitor, Result, Ring};
pub struct Factorization<R: Ring> {
    pub unit: R::Elem,
    pub factors: Vec<(Poly<R>, usize)>,
}
#[derive(Clone, Copy, Default)]
pub struct IntegerMethod;
pub type FiniteMethod = IntegerMethod;
impl IntegerMethod {
    pub fn named(_: &str) -> Result<Self> {
        Ok(Self)
    }
}
pub mod integer {
    use super::*;
    pub fn factor<R: Ring>(
        ring: &PolyRing<R>,
        f: &Poly<R>,
        _: IntegerMethod,
        monitor: &Monitor,
    ) -> Result<Factorization<R>> {
        square_free(ring, f, monitor)
    }
    pub fn square_free<R: Ring>(_: &PolyRing<R>, _: &Poly<R>, _: &Monitor) -> Result<Factorization<R>> {
        Err(Error::invalid("factoring is not available yet"))
    }
}
pub use integer as finite;
