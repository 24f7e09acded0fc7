//! The front function for Gröbner bases, which picks the route for a ring and an order.

use super::echelon::Echelon;
use super::f4::{Goal, f4};
use super::fglm::{fglm, with_quotient};
use super::order::{Order, System};
use super::rational::{modular_basis, modular_fglm};
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::multivariate::MPoly;
use crate::algebra::{Integers, Monitor, Result};

/// What the coefficients of an ideal lie in: a field, or Z for Q.
pub trait GroebnerRing: Echelon {
    /// The reduced basis by F4.
    fn complete(&self, input: &[MPoly<Self>], order: Order, monitor: &Monitor) -> Result<Vec<MPoly<Self>>> {
        let input = System::new(input, order);
        Ok(f4(self, (&input.supports, &input.coefficients), Goal::Basis(order), None, monitor)?
            .into_polys(self))
    }

    /// The reduced basis by FGLM, from the reduced `Revlex` one; nothing if the solutions are too many.
    fn convert(
        &self,
        basis: &[MPoly<Self>],
        order: Order,
        monitor: &Monitor,
    ) -> Result<Option<Vec<MPoly<Self>>>> {
        let System { supports, coefficients } = System::new(basis, Order::Revlex);
        let converted = with_quotient(&supports, monitor, |quotient| {
            fglm(self, quotient, coefficients.clone(), order, monitor)
        });
        Ok(converted?.map(|basis| basis.into_polys(self)))
    }
}

impl GroebnerRing for WordRing {}

impl GroebnerRing for BigRing {}

impl GroebnerRing for GaloisField {}

impl GroebnerRing for Integers {
    fn complete(&self, input: &[MPoly<Self>], order: Order, monitor: &Monitor) -> Result<Vec<MPoly<Self>>> {
        Ok(modular_basis(&System::new(input, order), Goal::Basis(order), monitor)?.into_polys(self))
    }

    fn convert(
        &self,
        basis: &[MPoly<Self>],
        order: Order,
        monitor: &Monitor,
    ) -> Result<Option<Vec<MPoly<Self>>>> {
        Ok(modular_fglm(&System::new(basis, Order::Revlex), order, monitor)?
            .map(|basis| basis.into_polys(self)))
    }
}

/// The reduced form of polynomials that are a basis already.
fn interreduced<R: GroebnerRing>(
    ring: &R,
    basis: &[MPoly<R>],
    order: Order,
    monitor: &Monitor,
) -> Result<Vec<MPoly<R>>> {
    let mut basis = System::new(basis, order);
    basis.coefficients.iter_mut().try_for_each(|values| ring.normalize_row(values))?;
    Ok(f4(ring, (&basis.supports, &basis.coefficients), Goal::Reduction(order), None, monitor)?
        .into_polys(ring))
}

/// The reduced basis of the ideal of polynomials in one variable or more, by rising leading monomials. Its members
/// are monic over a field, and primitive with a positive leading coefficient over Z.
///
/// An order that is not graded is reached from `Revlex`, in which bases are the smallest.
///
/// Cost: exponential in the number of variables for generic input, and doubly so at worst.
pub fn groebner_basis<R: GroebnerRing>(
    ring: &R,
    input: &[MPoly<R>],
    order: Order,
    monitor: &Monitor,
) -> Result<Vec<MPoly<R>>> {
    if order.is_graded() {
        return ring.complete(input, order, monitor);
    }
    // Polynomials whose leading monomials share no variable are a basis, by Buchberger's first criterion.
    let leading: Vec<_> = input.iter().filter(|f| !f.is_empty()).map(|f| order.leading(f)).collect();
    if (0..input.first().map_or(0, MPoly::vars))
        .all(|var| leading.iter().filter(|monomial| monomial[var] > 0).count() < 2)
    {
        return interreduced(ring, input, order, monitor);
    }
    let graded = ring.complete(input, Order::Revlex, monitor)?;
    if graded.iter().all(|f| order.leading(f) == Order::Revlex.leading(f)) {
        return interreduced(ring, &graded, order, monitor);
    }
    ring.convert(&graded, order, monitor)?.map_or_else(|| ring.complete(&graded, order, monitor), Ok)
}
