//! The published orders of the standard curves.

use crate::algebra::Integer;
use crate::algebra::curves::FiniteCurve;
use crate::algebra::curves::standard::Standard;
use crate::algebra::random::Random;

/// No standard curve has a smaller field.
const LEAST_BITS: u64 = 160;

/// The trace, if the curve or its twist has a point of the prime order listed for its field. Hasse's interval
/// holds only one multiple of so large a prime, so that point proves the count.
pub(super) fn trace(curve: &dyn FiniteCurve) -> Option<Integer> {
    let q = Some(curve.field_size()).filter(|q| q.bits() >= LEAST_BITS)?;
    // Those with j = 0 and those of Koblitz are counted at less cost.
    let is_general = |a: &[Integer]| !a[..4].iter().all(Integer::is_zero) && !a[4].is_one();
    let listed =
        Standard::all().find(|listed| listed.field_size() == q && is_general(&listed.coefficients()))?;
    let (prime, cofactor, twist, mut random) =
        (listed.order(), listed.cofactor(), curve.twist(), Random::new(0));
    let (_, sign) = [(curve, 1), (&*twist, -1)].into_iter().find(|(side, _)| {
        let point = side.power(&side.random_point(&mut random), &cofactor);
        !side.is_identity(&point) && side.is_identity(&side.power(&point, &prime))
    })?;
    Some((q + 1 - prime * cofactor) * sign)
}
