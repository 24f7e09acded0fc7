//! Factoring over Z in several variables: factor an image in one variable, and lift each of its factors by
//! Hensel's method in two variables and sparse interpolation.
//!
//! A divisor whose image is irreducible is irreducible. A factor of the image that does not lift shows only that
//! the point was unlucky; by Hilbert's theorem few are, and a farther one is tried.

use super::residues::Primes;
use super::sparse::total;
use super::square_free::Powers;
use super::zippel::Plane;
use super::{MPoly, MPolyRing};
use crate::algebra::factor::integer::{IntegerMethod, factor};
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Result, Ring};

/// The bits of the first point's coordinates in two variables, and what each further variable or failure adds.
const FIRST_BITS: u64 = 3;
const MORE_BITS: u64 = 2;

type Sparse = MPoly<Integers>;

impl MPolyRing<Integers> {
    /// The signed content of a non-zero `f`, and its irreducible factors, in no particular order.
    pub fn factor(&self, f: &Sparse, method: IntegerMethod, monitor: &Monitor) -> Result<(Integer, Powers)> {
        let (unit, parts) = self.square_free(f)?;
        let mut factors = Vec::new();
        for (part, times) in parts {
            factors.extend(self.split_part(part, method, monitor)?.into_iter().map(|factor| (factor, times)));
        }
        Ok((unit, factors))
    }

    /// The factors of a square-free polynomial, each of which holds all its variables.
    fn split_part(&self, mut rest: Sparse, method: IntegerMethod, monitor: &Monitor) -> Result<Vec<Sparse>> {
        let (vars, ring) = (rest.active(), PolyRing::new(Integers));
        if vars.iter().any(|&var| rest.degree(var) == 1) {
            return Ok(vec![self.normalize(&rest)?]);
        }
        Limit::Degree.check(rest.total_degree())?;
        // Factors of a homogeneous polynomial are homogeneous, so one variable can be set to 1 and put back.
        if let [_, .., last] = vars[..]
            && rest.terms().all(|(monomial, _)| total(monomial) == total(rest.monomial(0)))
        {
            let factors = self.split_part(self.evaluate_one(&rest, last, &Integer::ONE), method, monitor)?;
            let restore = |f: Sparse| {
                let degree = f.total_degree();
                f.map_monomials(|monomial| monomial[last] = degree - total(monomial))
            };
            return Ok(factors.into_iter().map(restore).collect());
        }
        // A factor is lifted with the whole leading coefficient, which should have few terms.
        let cost = |&var: &usize| (rest.split(var)[0].1.len(), rest.degree(var));
        let main = vars.iter().copied().min_by_key(cost).unwrap_or(0);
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
            monitor.step(|| {
                let values = point
                    .iter()
                    .enumerate()
                    .filter_map(|(var, value)| Some(format!("{}={}", self.name(var), value.as_ref()?)));
                let images: Vec<_> = images.iter().map(|image| format!("({})", self.show(image))).collect();
                format!(
                    "At {}, the factors to lift are {}",
                    values.collect::<Vec<_>>().join(", "),
                    images.join("*")
                )
            });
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
            let (ring, dense) = (MPolyRing::new(field, f.vars()), PolyRing::new(field));
            let [f_image, whole, image] = [f, &whole, image].map(|f| f.map(&field, |c| field.integer(c)));
            if !ring.gcd(&image, &ring.exact_quotient(&whole, &image)?)?.is_constant() {
                continue;
            }
            let anchor: Vec<_> = point.iter().map(|value| Some(field.integer(value.as_ref()?))).collect();
            let witness = field.random(random);
            let start = ring.times(&ring.normalize(&image)?, whole.leading());
            let lifted = ring.interpolate_sparse(
                &[&f_image],
                (main, &anchor),
                start,
                random,
                &mut |var, known, planes| {
                    lift_in_plane(&dense, &planes[0], known, [anchor[var].unwrap_or(0), witness])
                },
            )?;
            let Some(lifted) = lifted else { break };
            ring.extend_lift(&mut candidate, &mut modulus, &lifted)?;
            if Primes::has_settled(&candidate, &modulus) {
                let primitive = self.without_trivial_factors(&candidate)?;
                let factor = self.exact_quotient(&primitive, &self.content(&primitive, main)?)?;
                if factor.degree(main) == image.degree(main)
                    && let Some(cofactor) = self.quotient(f, &factor)
                {
                    return Ok(Some((factor, cofactor)));
                }
            }
        }
        Ok(None)
    }
}

/// The factor of `f` that is `g` where the second variable is `anchor`, with the leading coefficient of `f`.
///
/// The two factors are lifted as series, one term at a time. The other keeps its leading coefficient. A true
/// factor also divides `f` at the random `witness`.
fn lift_in_plane(
    ring: &PolyRing<WordRing>,
    f: &Plane<WordRing>,
    g: Poly<WordRing>,
    [anchor, witness]: [u64; 2],
) -> Result<Option<Plane<WordRing>>> {
    let field = ring.base();
    let shifted = |c: &Poly<WordRing>, by: u64| ring.compose(c, &ring.poly(vec![by, 1]));
    let f: Vec<_> = f.iter().map(|c| shifted(c, anchor)).collect();
    let term = |j: usize| f.iter().map(|c| ring.coefficient(c, j)).collect::<Vec<_>>();
    let h =
        ring.try_divide(&ring.poly(term(0)), &g).filter(|h| h.len() + g.len() == f.len() + 1 && !h.is_zero());
    let Some((Ok(inverse), h)) = h.map(|h| (ring.inverse_mod(&g, &h), h)) else { return Ok(None) };
    let last = f.iter().map(Poly::degree).max().unwrap_or(0);
    // For each power of the main variable, the series of `g`, and that of `h` backwards without its first term.
    let mut g_series: Vec<_> = g.coefficients().iter().map(|&c| vec![c]).collect();
    let mut h_series = vec![vec![0; last + 1]; h.degree()];
    for j in 1..=last {
        let mut error = term(j);
        for (i, g) in g_series.iter().enumerate() {
            checkpoint();
            for (entry, h) in error[i..].iter_mut().zip(&h_series) {
                *entry = field.sub(entry, &field.dot(&g[1..], &h[last + 1 - j..last]));
            }
        }
        let error = ring.poly(error);
        let for_h = ring.rem(&ring.mul(&error, &inverse), &h)?;
        let for_g = ring.quo(&ring.sub(&error, &ring.mul(&for_h, &g)), &h)?;
        g_series.iter_mut().enumerate().for_each(|(i, series)| series.push(ring.coefficient(&for_g, i)));
        h_series
            .iter_mut()
            .enumerate()
            .for_each(|(i, series)| series[last - j] = ring.coefficient(&for_h, i));
    }
    let g: Vec<_> = g_series.into_iter().map(|series| ring.poly(series)).collect();
    let at_witness =
        |plane: &Plane<WordRing>| ring.poly(plane.iter().map(|c| ring.evaluate(c, &witness)).collect());
    Ok(ring
        .try_divide(&at_witness(&f), &at_witness(&g))
        .map(|_| g.iter().map(|c| shifted(c, field.neg(&anchor))).collect()))
}
