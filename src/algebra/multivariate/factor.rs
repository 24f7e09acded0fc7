//! Factoring over Z in several variables: factor an image in one variable, and lift it by Hensel's method.

use super::sparse::total;
use super::square_free::Powers;
use super::{MPoly, MPolyRing};
use crate::algebra::factor::integer::{IntegerMethod, factor};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Integers, Monitor, Rational, Rationals, Result, Ring};

/// How many images are compared. By Hilbert's theorem the one with the fewest factors nearly always
/// splits as the polynomial does.
const IMAGES: usize = 3;

type Sparse = MPoly<Integers>;

/// A polynomial in `var` alone that keeps its degree and stays square-free, with its factors.
struct Image {
    point: Vec<Option<Integer>>,
    factors: Vec<Poly<Integers>>,
}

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

    fn split_part(&self, f: Sparse, method: IntegerMethod, monitor: &Monitor) -> Result<Vec<Sparse>> {
        let vars = f.active();
        // A constant leading coefficient spares the lifting its largest products.
        let cost = |&var: &usize| (f.degree(var) > 1, !f.split(var)[0].1.is_constant(), f.degree(var));
        let var = vars.iter().copied().min_by_key(cost).unwrap_or(0);
        if f.degree(var) == 1 {
            return Ok(vec![f]);
        }
        let Image { point, mut factors } = self.best_image(&f, var, method, monitor)?;
        if vars.len() == 1 {
            return Ok(factors.iter().map(|factor| self.of_dense(factor.coefficients(), var)).collect());
        }
        let dense = PolyRing::new(Integers);
        monitor.step(|| {
            let show = |f: &Poly<Integers>| format!("({})", self.show(&self.of_dense(f.coefficients(), var)));
            let values = point
                .iter()
                .enumerate()
                .filter_map(|(v, value)| Some(format!("{}={}", self.name(v), value.as_ref()?)));
            format!(
                "At {}, the factors to lift are {}",
                values.collect::<Vec<_>>().join(", "),
                factors.iter().map(show).collect::<Vec<_>>().join("*")
            )
        });
        if factors.len() == 1 {
            return Ok(vec![f]);
        }
        let (mut rest, mut found) = (self.translate(&f, &point, 1)?, Vec::new());
        // Subsets are tried by size, so each one that lifts is irreducible.
        let mut subset = vec![0];
        while 2 * subset.len() <= factors.len() {
            let (inside, outside): (Vec<_>, Vec<_>) = (0..factors.len()).partition(|k| subset.contains(k));
            let [inside, outside] =
                [inside, outside].map(|side| side.iter().map(|&k| factors[k].clone()).collect::<Vec<_>>());
            if let Some(factor) =
                self.lift(&rest, var, [&dense.product(&inside), &dense.product(&outside)], monitor)?
            {
                rest = self.exact_quotient(&rest, &factor)?;
                found.push(factor);
                (factors, subset) = (outside, (0..subset.len()).collect());
            } else {
                next_subset(&mut subset, factors.len());
            }
        }
        found.push(rest);
        found.iter().map(|factor| self.normalize(&self.translate(factor, &point, -1)?)).collect()
    }

    fn best_image(&self, f: &Sparse, var: usize, method: IntegerMethod, monitor: &Monitor) -> Result<Image> {
        let (vars, mut random, mut images) = (f.active(), Random::new(1), Vec::new());
        // Points start at the origin and spread slowly, since small coordinates keep the shifted polynomial small.
        let mut reach = 0;
        loop {
            monitor.check()?;
            let mut coordinate = || Integer::from(random.below(2 * reach + 1) as i64 - reach as i64);
            let point: Vec<_> =
                (0..f.vars()).map(|v| (v != var && vars.contains(&v)).then(&mut coordinate)).collect();
            reach += 2;
            let image = self.evaluate(f, &point);
            if image.degree(var) < f.degree(var)
                || !self.gcd(&image, &self.derivative(&image, var))?.is_constant()
            {
                continue;
            }
            let factors =
                factor(&PolyRing::new(Integers), &self.dense(&image, var)?, method, &monitor.quiet())?
                    .factors;
            let settled = factors.len() == 1 || vars.len() == 1;
            images.push(Image { point, factors: factors.into_iter().map(|(factor, _)| factor).collect() });
            if settled || images.len() == IMAGES {
                images.sort_by_key(|image| image.factors.len());
                return Ok(images.swap_remove(0));
            }
        }
    }

    /// `f` with `sign` times its coordinate added to each variable.
    fn translate(&self, f: &Sparse, point: &[Option<Integer>], sign: i64) -> Result<Sparse> {
        let mut f = f.clone();
        for (var, offset) in point.iter().enumerate() {
            if let Some(offset) = offset.as_ref().filter(|offset| !offset.is_zero()) {
                let moved = self.of_dense(&[offset * sign, Integer::ONE], var);
                let horner = |sum: Sparse, c: &Sparse| Ok(self.add(&self.product(&sum, &moved)?, c));
                f = self.spread(&f, var)?.iter().rev().try_fold(self.zero(), horner)?;
            }
        }
        Ok(f)
    }

    /// The factor of `f` whose image at the origin is the first of the two, if there is one.
    ///
    /// Both factors are given the whole leading coefficient of `f`. That makes them unique and keeps them
    /// in Z, so a fraction shows at once that the images belong to no true factors.
    fn lift(
        &self,
        f: &Sparse,
        var: usize,
        images: [&Poly<Integers>; 2],
        monitor: &Monitor,
    ) -> Result<Option<Sparse>> {
        let (ring, lead) = (PolyRing::new(Rationals), f.split(var).swap_remove(0).1);
        let lead_at_origin = Rational::from(lead.coefficients()[lead.len() - 1].clone());
        let [u, v] = images
            .map(|image| ring.monic(ring.reduce(image)).map(|monic| ring.scaled(monic, &lead_at_origin)));
        let (u, v) = (u?, v?);
        let integral = |poly: &Poly<Rationals>, monomial: &[u64]| {
            let whole = poly.coefficients().iter().map(|c| c.is_integer().then(|| c.numer().clone()));
            let poly = self.of_dense(&whole.collect::<Option<Vec<_>>>()?, var);
            Some(poly.map_monomials(|exponents| {
                exponents.iter_mut().zip(monomial).for_each(|(e, shift)| *e += shift)
            }))
        };
        let start = |image: &Poly<Rationals>| {
            let tail = integral(&ring.truncated(image, image.degree()), &[])?;
            Some(self.add(
                &tail,
                &self.mul(&lead, &self.term(self.power_of(var, image.degree() as u64), Integer::ONE)),
            ))
        };
        let (Some(mut g), Some(mut h)) = (start(&u), start(&v)) else { return Ok(None) };
        let [_, inverse, _] = ring.extended_gcd_shown(&u, &v, &monitor.quiet())?;
        let target = self.product(f, &lead)?;
        let order = |monomial: &[u64]| total(monomial) - monomial[var];
        let highest = target.terms().map(|(monomial, _)| order(monomial)).max().unwrap_or(0);
        let mut error = self.sub(&target, &self.product(&g, &h)?);
        while let Some(lowest) = error.terms().map(|(monomial, _)| order(monomial)).min() {
            monitor.check()?;
            if lowest > highest {
                return Ok(None);
            }
            let mut by_monomial = std::collections::BTreeMap::<Vec<u64>, Poly<Rationals>>::new();
            for (monomial, c) in error.terms().filter(|(monomial, _)| order(monomial) == lowest) {
                let mut rest = monomial.to_vec();
                let degree = std::mem::take(&mut rest[var]) as usize;
                let sum = by_monomial.entry(rest).or_insert_with(Poly::zero);
                ring.add_multiple(sum, &ring.one(), &c.clone().into(), degree);
            }
            let (mut g_step, mut h_step) = (self.zero(), self.zero());
            for (monomial, wanted) in by_monomial {
                let for_g = ring.rem(&ring.mul(&wanted, &inverse), &u)?;
                let for_h = ring.quo(&ring.sub(&wanted, &ring.mul(&for_g, &v)), &u)?;
                let Some((for_g, for_h)) = integral(&for_g, &monomial).zip(integral(&for_h, &monomial))
                else {
                    return Ok(None);
                };
                (g_step, h_step) = (self.add(&g_step, &for_g), self.add(&h_step, &for_h));
            }
            error = self.sub(&error, &self.product(&g_step, &h)?);
            g = self.add(&g, &g_step);
            error = self.sub(&error, &self.product(&g, &h_step)?);
            h = self.add(&h, &h_step);
        }
        self.exact_quotient(&g, &self.content(&g, var)?).map(Some)
    }
}

/// The next rising list of numbers below `count`, or the first one that is longer.
fn next_subset(subset: &mut Vec<usize>, count: usize) {
    let size = subset.len();
    match (0..size).rfind(|&k| subset[k] + size < count + k) {
        Some(k) => {
            let first = subset[k] + 1;
            subset.splice(k.., first..first + size - k);
        }
        None => *subset = (0..=size).collect(),
    }
}
