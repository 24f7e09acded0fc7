//! Factoring over Z in several variables: factor an image in one variable, and lift each of its factors by
//! Hensel's method in two variables and sparse interpolation.
//!
//! A divisor whose image is irreducible is irreducible. A factor of the image that does not lift shows only that
//! the point was unlucky; by Hilbert's theorem few are, and a farther one is tried.

use super::residues::Primes;
use super::square_free::Powers;
use super::{MPoly, MPolyRing};
use crate::algebra::factor::integer::{IntegerMethod, factor};
use crate::algebra::limits::Limit;
use crate::algebra::poly::PolyRing;
use crate::algebra::random::Random;
use crate::algebra::{Integer, Integers, Monitor, Result, Ring};

/// The bits of the first point's coordinates in two variables, and what each further variable or failure adds.
const FIRST_BITS: u64 = 3;
const MORE_BITS: u64 = 2;

type Sparse = MPoly<Integers>;

impl MPolyRing<Integers> {
    /// The signed content of a non-zero `f`, and its irreducible factors, in no particular order.
    ///
    /// Cost: `n^4`, where n is the degree, in two variables.
    pub fn factor(
        &self,
        f: &Sparse,
        method: IntegerMethod,
        monitor: &Monitor,
    ) -> Result<(Integer, Powers<Integers>)> {
        let (unit, parts) = self.square_free(f)?;
        let mut factors = Vec::new();
        for (part, times) in parts {
            factors.extend(self.split_part(part, method, monitor)?.into_iter().map(|factor| (factor, times)));
        }
        Ok((unit, factors))
    }

    /// The factors of a square-free polynomial, each of which holds all its variables.
    fn split_part(&self, mut rest: Sparse, method: IntegerMethod, monitor: &Monitor) -> Result<Vec<Sparse>> {
        if let Some(factors) = self.split_simply(&rest, &|f| self.split_part(f, method, monitor))? {
            return Ok(factors);
        }
        let (vars, ring) = (rest.active(), PolyRing::new(Integers));
        let main = self.main_variable(&rest, &vars);
        let (mut found, mut random) = (Vec::new(), Random::new(1));
        let mut bits = FIRST_BITS + MORE_BITS * vars.len().saturating_sub(2).min(8) as u64;
        while rest.degree(main) > 1 {
            monitor.check()?;
            let point: Vec<_> = (0..rest.vars())
                .map(|var| (var != main && vars.contains(&var)).then(|| random.bits(bits) + 2))
                .collect();
            Limit::Bits.check(u128::from(bits) * u128::from(rest.total_degree()))?;
            bits += MORE_BITS;
            let image = self.evaluate(&rest, &point);
            if image.degree(main) < rest.degree(main)
                || !self.gcd(&image, &self.derivative(&image, main))?.is_constant()
            {
                continue;
            }
            let mut factors = factor(&ring, &self.dense(&image, main)?, method, &monitor.quiet())?.factors;
            factors.sort_by_key(|(factor, _)| factor.degree());
            let images: Vec<_> =
                factors.iter().map(|(factor, _)| self.of_dense(factor.coefficients(), main)).collect();
            if vars.len() == 1 {
                return Ok(images);
            }
            monitor.step(|| self.tell_images(&point, &images));
            let mut left = images.len();
            for image in &images {
                if left > 1
                    && let Some((factor, cofactor)) = self.lift(&rest, (main, &point), image, &mut random)?
                {
                    (rest, left) = (cofactor, left - 1);
                    found.push(factor);
                }
            }
            if left == 1 {
                break;
            }
        }
        found.into_iter().chain([rest]).map(|factor| self.normalize(&factor)).collect()
    }

    /// The factor of `f` with this image at `point`, and its cofactor, if they are found.
    fn lift(
        &self,
        f: &Sparse,
        (main, point): (usize, &[Option<Integer>]),
        image: &Sparse,
        random: &mut Random,
    ) -> Result<Option<(Sparse, Sparse)>> {
        let whole = self.evaluate(f, point);
        let (mut candidate, mut modulus) = (self.zero(), Integer::ONE);
        for field in Primes::all().filter(|field| field.integer(whole.leading()) != 0) {
            let ring = MPolyRing::new(field, f.vars());
            let [f_image, whole, image] = [f, &whole, image].map(|f| f.map(&field, |c| field.integer(c)));
            if !ring.gcd(&image, &ring.exact_quotient(&whole, &image)?)?.is_constant() {
                continue;
            }
            let anchor: Vec<_> = point.iter().map(|value| Some(field.integer(value.as_ref()?))).collect();
            let lifted = ring.lift_factor(&f_image, (main, &anchor), &image, whole.leading(), random)?;
            let Some(lifted) = lifted else { break };
            ring.extend_lift(&mut candidate, &mut modulus, &lifted)?;
            if Primes::has_settled(&candidate, &modulus)
                && let Some(found) = self.divide_by_lift(f, &candidate, main, image.degree(main))?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
