//! Factoring in several variables over a finite field.
//!
//! An image in one variable splits too far, so its factors are first sorted into groups, in the plane of the main
//! variable and a random line through the anchor. By Bertini's theorem few such planes split an irreducible
//! factor. No group ever mixes two factors, so one that lifts to a divisor is irreducible. A field with too few
//! points is left for a larger one.

use super::hensel::shifted;
use super::plane;
use super::sparse::total;
use super::sparse_gcd::roomier;
use super::square_free::Powers;
use super::zippel::Plane;
use super::{MPoly, MPolyRing};
use crate::algebra::factor::finite::{FiniteMethod, factor};
use crate::algebra::galois::GaloisField;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::poly::{Interpolator, Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::subfield::Subfield;
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

/// The anchors that are tried in a field before a larger one is.
const ATTEMPTS: usize = 8;
const MANY_FACTORS: usize = 48;

impl<F: FiniteField + LinearAlgebra> MPolyRing<F> {
    /// The leading coefficient of a non-zero `f`, and its monic irreducible factors, in no particular order. The
    /// `method` factors the images in one variable.
    ///
    /// Cost: `n^3`, where n is the degree, in two variables.
    pub fn factor_over_field(
        &self,
        f: &MPoly<F>,
        method: FiniteMethod,
        monitor: &Monitor,
    ) -> Result<(F::Elem, Powers<F>)> {
        let ((unit, parts), mut factors) = (self.square_free_over_field(f)?, Vec::new());
        for (part, times) in parts {
            monitor.step(|| format!("Square-free part of multiplicity {times}: {}", self.show(&part)));
            factors.extend(
                self.split_over_field(part, method, monitor)?.into_iter().map(|factor| (factor, times)),
            );
        }
        Ok((unit, factors))
    }

    /// The factors of a square-free polynomial, each of which holds all its variables.
    fn split_over_field(
        &self,
        mut rest: MPoly<F>,
        method: FiniteMethod,
        monitor: &Monitor,
    ) -> Result<Vec<MPoly<F>>> {
        let split = |f| self.split_over_field(f, method, monitor);
        if let Some(factors) = self.split_simply(&rest, &split)? {
            return Ok(factors);
        }
        let (field, ring, vars) = (self.base(), PolyRing::new(self.base().clone()), rest.active());
        let local_factors = |image: &Poly<F>| -> Result<Vec<_>> {
            Ok(factor(&ring, image, method, &monitor.quiet())?.factors.into_iter().map(|(g, _)| g).collect())
        };
        if let [var] = vars[..] {
            return Ok(local_factors(&self.dense(&rest, var)?)?
                .iter()
                .map(|g| self.of_dense(g.coefficients(), var))
                .collect());
        }
        let has_slope = |&var: &usize| {
            rest.terms().any(|(monomial, _)| !field.is_zero(&field.integer(&monomial[var].into())))
        };
        let main = self.main_variable(&rest, &vars.iter().copied().filter(has_slope).collect::<Vec<_>>());
        let (mut found, mut random) = (Vec::new(), Random::new(1));
        for attempt in 0.. {
            monitor.progress("factoring", 0, 0)?;
            if attempt == ATTEMPTS || vars.len() > 2 && field.size() <= Integer::from(rest.total_degree()) * 2
            {
                // No image is square-free if the derivative of a factor vanishes.
                let (stiff, other, _) = self.cofactors(&rest, &self.derivative(&rest, main))?;
                if !stiff.is_constant() {
                    let others = if other.is_constant() { Vec::new() } else { split(other)? };
                    return Ok([found, split(stiff)?, others].concat());
                }
                if let Some((large, subfield)) = roomier(field)? {
                    return Ok([found, self.split_above(&rest, large, &subfield, method, monitor)?].concat());
                }
            }
            let mut point = || {
                (0..rest.vars())
                    .map(|var| (var != main && vars.contains(&var)).then(|| field.random(&mut random)))
                    .collect::<Vec<_>>()
            };
            let (anchor, direction) = (point(), point());
            let image = self.dense(&self.evaluate(&rest, &anchor), main)?;
            if (image.degree() as u64) < rest.degree(main)
                || ring.gcd(&image, &ring.derivative(&image))?.degree() > 0
            {
                continue;
            }
            let mut images = local_factors(&image)?;
            // An image that splits far more than a random one is mostly bad luck.
            if images.len() > MANY_FACTORS && attempt < ATTEMPTS / 2 && 2 * images.len() > image.degree() {
                continue;
            }
            if let [first, second] = vars[..] {
                monitor.step(|| {
                    let images: Vec<_> =
                        images.iter().map(|image| self.of_dense(image.coefficients(), main)).collect();
                    self.tell_images(&anchor, &images)
                });
                let other = first + second - main;
                let step = anchor[other].clone().unwrap_or_else(|| field.zero());
                return self.split_plane(&rest, [main, other], &step, images, &monitor.quiet());
            }
            if images.len() > 1 {
                let plane = self.along_line(&rest, main, [&anchor, &direction])?;
                let image = |g: Plane<F>| {
                    ring.monic(ring.poly(g.iter().map(|row| ring.coefficient(row, 0)).collect()))
                };
                images = plane::factor(&ring, plane, images, &monitor.quiet())?
                    .into_iter()
                    .map(image)
                    .collect::<Result<_>>()?;
            }
            images.sort_by_key(Poly::degree);
            let images: Vec<_> =
                images.iter().map(|image| self.of_dense(image.coefficients(), main)).collect();
            monitor.step(|| self.tell_images(&anchor, &images));
            let mut left = images.len();
            for image in &images {
                if left > 1
                    && let Some(lifted) = self.lift_factor(
                        &rest,
                        (main, &anchor),
                        image,
                        self.evaluate(&rest, &anchor).leading(),
                        &mut random,
                    )?
                    && let Some((factor, cofactor)) =
                        self.divide_by_lift(&rest, &lifted, main, image.degree(main))?
                {
                    (rest, left) = (cofactor, left - 1);
                    found.push(self.normalize(&factor)?);
                }
            }
            if left == 1 {
                break;
            }
        }
        found.push(self.normalize(&rest)?);
        Ok(found)
    }

    /// The factors of `f` in two variables, from those of its image where the second is `anchor`. No more points are needed.
    fn split_plane(
        &self,
        f: &MPoly<F>,
        [main, other]: [usize; 2],
        anchor: &F::Elem,
        images: Vec<Poly<F>>,
        monitor: &Monitor,
    ) -> Result<Vec<MPoly<F>>> {
        if images.len() == 1 {
            return Ok(vec![self.normalize(f)?]);
        }
        Limit::Degree.check(u128::from(f.degree(main) + 1) * u128::from(f.degree(other) + 1))?;
        let (field, ring) = (self.base(), PolyRing::new(self.base().clone()));
        let plane = self.spread(f, main)?.iter().map(|row| self.dense(row, other)).collect::<Result<_>>()?;
        let back = |factor: Plane<F>| {
            let rows = shifted(&ring, &factor, &field.neg(anchor));
            self.normalize(&self.gather(
                &rows.iter().map(|row| self.of_dense(row.coefficients(), other)).collect::<Vec<_>>(),
                main,
            ))
        };
        plane::factor(&ring, shifted(&ring, &plane, anchor), images, monitor)?.into_iter().map(back).collect()
    }

    /// `f` where the variables other than `main` are `anchor + y direction`, interpolated in `y`.
    fn along_line(
        &self,
        f: &MPoly<F>,
        main: usize,
        [anchor, direction]: [&[Option<F::Elem>]; 2],
    ) -> Result<Plane<F>> {
        let (field, ring) = (self.base(), PolyRing::new(self.base().clone()));
        let degree = f.terms().map(|(monomial, _)| total(monomial) - monomial[main]).max().unwrap_or(0);
        Limit::Degree.check(u128::from(degree + 1) * u128::from(f.degree(main) + 1))?;
        let steps: Vec<_> = (0..=degree).map(|k| field.element(&k.into())).collect();
        let image = |y: &F::Elem| {
            let moved =
                |(a, b): (&Option<_>, &Option<_>)| Some(field.add(a.as_ref()?, &field.mul(b.as_ref()?, y)));
            self.dense(&self.evaluate(f, &anchor.iter().zip(direction).map(moved).collect::<Vec<_>>()), main)
        };
        let (images, interpolator) =
            (steps.iter().map(image).collect::<Result<Vec<_>>>()?, Interpolator::new(&ring, &steps)?);
        let row = |k| {
            interpolator.through(&images.iter().map(|image| ring.coefficient(image, k)).collect::<Vec<_>>())
        };
        Ok((0..=f.degree(main) as usize).map(row).collect())
    }

    /// The factors over a larger field, with each set of conjugates multiplied together.
    fn split_above(
        &self,
        f: &MPoly<F>,
        large: GaloisField,
        subfield: &Subfield<F>,
        method: FiniteMethod,
        monitor: &Monitor,
    ) -> Result<Vec<MPoly<F>>> {
        monitor.step(|| {
            format!("The field has too few points, so the work moves to one of {} elements.", large.size())
        });
        let (ring, size, mut found) =
            (MPolyRing::new(large.clone(), f.vars()), self.base().size(), Vec::new());
        let mut above = ring.split_over_field(f.map(&large, |c| subfield.up(c)), method, &monitor.quiet())?;
        while let Some(mut product) = above.pop() {
            let mut conjugate = product.map(&large, |c| large.pow(c, &size));
            while let Some(place) = above.iter().position(|factor| *factor == conjugate) {
                product = ring.product(&product, &above.swap_remove(place))?;
                conjugate = conjugate.map(&large, |c| large.pow(c, &size));
            }
            found
                .push(product.map(self.base(), |c| {
                    subfield.down(c).expect("Frobenius fixes a product of conjugates")
                }));
        }
        Ok(found)
    }
}
