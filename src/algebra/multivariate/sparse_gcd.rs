//! The gcd over a finite field by sparse interpolation, in a larger field if this one has too few points.

use super::zippel::Plane;
use super::{MPoly, MPolyRing};
use crate::algebra::galois::{GaloisField, TABLES_UP_TO};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Interpolator, Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::subfield::Subfield;
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

/// In a field of this many bits, unlucky points are rare.
const AMPLE_BITS: u64 = 28;
/// The anchors that are tried in one field.
const ATTEMPTS: usize = 3;

/// An extension with more points, unless the field has ample.
pub(super) fn roomier<F: FiniteField>(field: &F) -> Result<Option<(GaloisField, Subfield<F>)>> {
    let bits = field.size().bits() - 1;
    if bits >= AMPLE_BITS {
        return Ok(None);
    }
    // In odd characteristic a field with tables is far quicker, so the largest one has the first turn.
    let times = match TABLES_UP_TO.ilog(field.size().to_u64().unwrap_or(u64::MAX)) {
        times @ 2.. if field.characteristic().is_odd() => times as usize,
        _ => AMPLE_BITS.div_ceil(bits) as usize,
    };
    let (degree, monitor) = (field.degree() * times, Monitor::ambient());
    let large = GaloisField::of_degree(&field.characteristic(), degree, &monitor)?;
    Ok(Some((large.clone(), Subfield::new(field, &large, &monitor)?)))
}

impl<F: FiniteField> MPolyRing<F> {
    /// The gcd, whose degree in each variable is at most its bound; nothing after much bad luck.
    pub(super) fn sparse_gcd(
        &self,
        a: &MPoly<F>,
        b: &MPoly<F>,
        bounds: &[u64],
        random: &mut Random,
    ) -> Result<Option<MPoly<F>>> {
        let (field, vars) = (self.base(), a.active());
        if field.size() > Integer::from(bounds.iter().sum::<u64>()) * 2 {
            let leading = |f: &MPoly<F>, var| f.split(var).swap_remove(0).1;
            let cost =
                |&var: &usize| (leading(a, var).len().min(leading(b, var).len()), u64::MAX - bounds[var]);
            let main = vars.iter().copied().min_by_key(cost).unwrap_or(0);
            // The leading coefficient of the gcd divides this, so images scaled by it fit together.
            let lead = self.gcd(&leading(a, main), &leading(b, main))?;
            for _ in 0..ATTEMPTS {
                if let Some(primitive) = self.primitive_gcd([a, b, &lead], main, bounds, random)? {
                    let content = self.gcd_with_coefficients(self.content(a, main)?, b, main)?;
                    return self.product(&primitive, &content).map(Some);
                }
            }
        }
        self.gcd_above(a, b)
    }

    /// The gcd, which is the same over a larger field; nothing if this one has ample points.
    pub(super) fn gcd_above(&self, a: &MPoly<F>, b: &MPoly<F>) -> Result<Option<MPoly<F>>> {
        let field = self.base();
        let Some((large, subfield)) = roomier(field)? else { return Ok(None) };
        let [a, b] = [a, b].map(|f| f.map(&large, |c| subfield.up(c)));
        let gcd = MPolyRing::new(large, a.vars()).gcd(&a, &b)?;
        Ok(Some(gcd.map(field, |c| subfield.down(c).expect("a monic gcd does not leave its field"))))
    }

    /// The gcd without its content in `main`. Where `lead` does not vanish, an image has at least the gcd's
    /// degree, so a common divisor of that degree is the greatest.
    fn primitive_gcd(
        &self,
        inputs: [&MPoly<F>; 3],
        main: usize,
        bounds: &[u64],
        random: &mut Random,
    ) -> Result<Option<MPoly<F>>> {
        let (field, ring, degrees) = (self.base(), PolyRing::new(self.base().clone()), inputs[0].degrees());
        let anchor: Vec<_> = (0..degrees.len())
            .map(|var| (var != main && degrees[var] > 0).then(|| field.random(random)))
            .collect();
        let [a, b, scale] = inputs.map(|f| self.evaluate(f, &anchor));
        if scale.is_empty() {
            return Ok(None);
        }
        let image = self.times(&self.gcd(&a, &b)?, scale.leading());
        let (degree, mut points) = (image.degree(main), Random::new(random.word()));
        let found =
            self.interpolate_sparse(&inputs, (main, &anchor), image, random, &mut |var, _, planes| {
                plane_gcd(&ring, planes, [degree, bounds[var] + inputs[2].degree(var)], &mut points)
            })?;
        let Some(found) = found.filter(|found| !found.is_empty() && found.degree(main) == degree) else {
            return Ok(None);
        };
        let primitive = self.exact_quotient(&found, &self.content(&found, main)?)?;
        Ok(self.divides_both(&primitive, inputs[0], inputs[1]).then_some(primitive))
    }
}

/// The gcd of the first two planes with the third as its leading coefficient, given its degree in the main
/// variable and a bound on the other.
fn plane_gcd<F: FiniteField>(
    ring: &PolyRing<F>,
    planes: &[Plane<F>],
    [degree, bound]: [u64; 2],
    random: &mut Random,
) -> Result<Option<Plane<F>>> {
    let (field, mut points, mut images) = (ring.base(), Vec::new(), Vec::<Poly<F>>::new());
    let (size, start) = (field.size(), random.integer_below(&field.size()));
    for step in 0..size.to_u64().unwrap_or(u64::MAX).min(bound.saturating_mul(2).saturating_add(4)) {
        checkpoint();
        let point = field.element(&(&start + step as i64).modulo(&size));
        let [a, b, scale] =
            [0, 1, 2].map(|k| ring.poly(planes[k].iter().map(|c| ring.evaluate(c, &point)).collect()));
        let image = ring.mul(&ring.gcd(&a, &b)?, &scale);
        if image.len() as u64 == degree + 1 {
            points.push(point);
            images.push(image);
        }
        if points.len() as u64 > bound {
            let interpolator = Interpolator::new(ring, &points)?;
            let row = |k| {
                let values: Vec<_> = images.iter().map(|image| ring.coefficient(image, k)).collect();
                if values.iter().all(|value| field.is_zero(value)) {
                    Poly::zero()
                } else {
                    interpolator.through(&values)
                }
            };
            return Ok(Some((0..=degree as usize).map(row).collect()));
        }
    }
    Ok(None)
}
