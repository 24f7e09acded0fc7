//! Remainders of many polynomials by a list of divisors, in one sweep of a matrix.

use super::echelon::{Echelon, Reduced, reduce};
use super::macaulay::{Macaulay, Shape};
use super::order::{Order, Support, System};
use super::packing::{Packed, Packing, widening};
use crate::algebra::multivariate::MPoly;
use crate::algebra::{Monitor, Result};

/// A division, as far as the monomials decide it.
pub(super) struct Division {
    /// Its sources are the divisors, then the dividends.
    pub matrix: Macaulay,
    packing: Packing,
    monomials: Vec<u64>,
}

impl Division {
    /// For one dividend or more. A monomial is reduced by the first divisor that can.
    pub fn new(divisors: &[Support], dividends: &[Support], order: Order, monitor: &Monitor) -> Result<Self> {
        widening(|width| {
            let packing = Packing::new(order, dividends[0].vars, false, width);
            let shapes: Vec<_> = divisors
                .iter()
                .chain(dividends)
                .map(|support| Shape::new(&packing, support))
                .collect::<Packed<_>>()?;
            let rows: Vec<_> =
                (divisors.len()..shapes.len()).map(|i| (i, shapes[i].leading(&packing))).collect();
            let divisors: Vec<_> = (0..divisors.len()).collect();
            let (matrix, monomials) = Macaulay::new(&packing, &shapes, [&rows, &[]], &divisors, monitor)?;
            Ok(Self { matrix, monomials: monomials.to_vec(), packing })
        })
    }

    /// The monomials of some columns.
    pub fn support(&self, columns: &[u32]) -> Support {
        let words = self.packing.words;
        let monomial =
            |&column: &u32| self.packing.unpack(&self.monomials[column as usize * words..][..words]);
        Support { vars: self.packing.vars, exponents: columns.iter().flat_map(monomial).collect() }
    }
}

/// For each dividend, the remainder of a multiple of it, and the multiplier, which is 1 over a field. No leading
/// monomial of a divisor divides a monomial of a remainder; if the divisors are a basis, that makes it unique.
pub fn remainders<R: Echelon>(
    ring: &R,
    dividends: &[MPoly<R>],
    divisors: &[MPoly<R>],
    order: Order,
    monitor: &Monitor,
) -> Result<Vec<(MPoly<R>, R::Elem)>> {
    let (mut all, above) = (System::new(divisors, order), System::new(dividends, order));
    let mut results: Vec<_> = dividends.iter().map(|f| (MPoly::zero(f.vars()), ring.one())).collect();
    if above.supports.is_empty() {
        return Ok(results);
    }
    let division = Division::new(&all.supports, &above.supports, order, monitor)?;
    all.coefficients.iter_mut().try_for_each(|values| ring.normalize_row(values))?;
    all.coefficients.extend(above.coefficients);
    let places = (0..dividends.len()).filter(|&i| !dividends[i].is_empty());
    for (i, Reduced { scale, columns, values }) in
        places.zip(reduce(ring, &division.matrix, &all.coefficients))
    {
        results[i] = (division.support(&columns).join(ring, &values), scale);
    }
    Ok(results)
}
