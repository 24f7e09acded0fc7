//! Brown's modular gcd: from images at points of a finite field, and from images modulo primes.
//!
//! An image of the gcd divides the gcd of the images, and is equal to it unless the point or the prime
//! is unlucky. So a candidate with the images' leading monomial that divides both inputs is the gcd.

use std::cmp::Ordering;

use super::residues::Primes;
use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Result, Ring};

/// If the gcd has room for this many monomials, and the inputs have fewer terms, it is interpolated sparsely.
const SPARSE_FROM: u64 = 32;

impl<F: FiniteField> MPolyRing<F> {
    /// The gcd of polynomials in the same two or more variables; `None` if the field runs out of points.
    pub(super) fn gcd_by_points(&self, a: &MPoly<F>, b: &MPoly<F>) -> Result<Option<MPoly<F>>> {
        let mut random = Random::new(a.len() as u64);
        let vars = a.active();
        let bounds =
            vars.iter().map(|&var| self.gcd_degree(a, b, var, &mut random)).collect::<Result<Vec<_>>>()?;
        if bounds.iter().all(|&bound| bound == 0) {
            return Ok(Some(self.one()));
        }
        if let Some(absent) = bounds.iter().position(|&bound| bound == 0) {
            return self.gcd_with_coefficients(self.content(a, vars[absent])?, b, vars[absent]).map(Some);
        }
        for (small, large) in [(a, b), (b, a)] {
            let fits = vars.iter().zip(&bounds).all(|(&var, &bound)| small.degree(var) == bound);
            if fits && self.quotient(large, small).is_some() {
                return Ok(Some(small.clone()));
            }
        }
        let points = bounds.iter().fold(1u64, |points, bound| points.saturating_mul(bound + 1));
        let is_short = bounds.iter().any(|&bound| self.base().size() < Integer::from(bound) * 4);
        if points >= SPARSE_FROM && (is_short || points > (a.len() + b.len()) as u64) {
            if let Some(gcd) = self.gcd_by_content(a, b, &vars, &bounds)? {
                return Ok(Some(gcd));
            }
            let mut by_variable = vec![0; a.vars()];
            vars.iter().zip(&bounds).for_each(|(&var, &bound)| by_variable[var] = bound);
            if let Some(gcd) = self.sparse_gcd(a, b, &by_variable, &mut random)? {
                return Ok(Some(gcd));
            }
        }
        match self.interpolate_gcd(a, b, vars[vars.len() - 1], bounds[vars.len() - 1], &mut random)? {
            None if a.len().min(b.len()) as u64 >= SPARSE_FROM => self.gcd_above(a, b),
            found => Ok(found),
        }
    }

    /// Where the gcd has all of an input's degree in a variable, it holds all of that input but its content
    /// there. Only that content is then left to search, however long the gcd is.
    fn gcd_by_content(
        &self,
        a: &MPoly<F>,
        b: &MPoly<F>,
        vars: &[usize],
        bounds: &[u64],
    ) -> Result<Option<MPoly<F>>> {
        for (f, other) in [(a, b), (b, a)] {
            let degrees = f.degrees();
            if let Some((&var, _)) = vars.iter().zip(bounds).find(|(var, bound)| degrees[**var] == **bound) {
                let content = self.content(f, var)?;
                let primitive = self.exact_quotient(f, &content)?;
                if let Some(rest) = self.quotient(other, &primitive) {
                    return self.product(&primitive, &self.gcd(&content, &rest)?).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// An upper bound on the degree of the gcd in `var`, from one image in that variable alone.
    fn gcd_degree(&self, a: &MPoly<F>, b: &MPoly<F>, var: usize, random: &mut Random) -> Result<u64> {
        let point: Vec<_> = (0..a.vars()).map(|v| (v != var).then(|| self.base().random(random))).collect();
        let (a_image, b_image) = (self.evaluate(a, &point), self.evaluate(b, &point));
        let trivial = a.degree(var).min(b.degree(var));
        if a_image.degree(var) < a.degree(var) && b_image.degree(var) < b.degree(var) {
            return Ok(trivial);
        }
        Ok(self.gcd(&a_image, &b_image)?.degree(var).min(trivial))
    }

    /// The coefficients of `f` in all the variables before `last`, the leading one first.
    fn coefficients_in_last(&self, f: &MPoly<F>, last: usize) -> Vec<MPoly<F>> {
        let mut parts = Vec::new();
        for (k, (monomial, c)) in f.terms().enumerate() {
            if k == 0 || f.monomial(k - 1)[..last] != monomial[..last] {
                parts.push(self.zero());
            }
            let at = parts.len() - 1;
            parts[at].push(self.power_of(last, monomial[last]), c.clone());
        }
        parts
    }

    fn gcd_of_all(&self, parts: &[MPoly<F>]) -> Result<MPoly<F>> {
        parts.iter().try_fold(self.zero(), |gcd, part| self.gcd(&gcd, part))
    }

    /// Interpolates in `last`, in which the degree of the gcd is at most `bound`.
    fn interpolate_gcd(
        &self,
        a: &MPoly<F>,
        b: &MPoly<F>,
        last: usize,
        bound: u64,
        random: &mut Random,
    ) -> Result<Option<MPoly<F>>> {
        let field = self.base();
        let (a_parts, b_parts) = (self.coefficients_in_last(a, last), self.coefficients_in_last(b, last));
        let content = self.gcd(&self.gcd_of_all(&a_parts)?, &self.gcd_of_all(&b_parts)?)?;
        // The leading coefficient of the gcd divides this, so images scaled by it fit together.
        let lead = self.gcd(&a_parts[0], &b_parts[0])?;
        let (mut candidate, mut vanishing) = (self.zero(), self.one());
        let (size, start) = (field.size(), random.integer_below(&field.size()));
        for step in 0..size.to_i64().unwrap_or(i64::MAX) {
            let point = field.element(&(&start + step).modulo(&size));
            let at = |f: &MPoly<F>| self.evaluate_one(f, last, &point);
            let scale = at(&lead);
            if scale.is_empty() {
                continue;
            }
            let image = self.times(&self.gcd(&at(a), &at(b))?, scale.leading());
            if image.is_constant() {
                return Ok(Some(content));
            }
            if !candidate.is_empty() {
                match image.monomial(0)[..last].cmp(&candidate.monomial(0)[..last]) {
                    Ordering::Greater => continue,
                    Ordering::Less => (candidate, vanishing) = (self.zero(), self.one()),
                    Ordering::Equal => {}
                }
            }
            let error = self.sub(&image, &at(&candidate));
            let newton = self.times(&vanishing, &field.inverse(at(&vanishing).leading())?);
            candidate = self.add(&candidate, &self.product(&error, &newton)?);
            vanishing = self.product(&vanishing, &self.of_dense(&[field.neg(&point), field.one()], last))?;
            if error.is_empty() || vanishing.degree(last) > bound + lead.degree(last) {
                let scale = self.gcd_of_all(&self.coefficients_in_last(&candidate, last))?;
                let primitive = self.exact_quotient(&candidate, &scale)?;
                if self.divides_both(&primitive, a, b) {
                    return self.product(&primitive, &content).map(Some);
                }
            }
        }
        Ok(None)
    }
}

impl<R: Coefficients> MPolyRing<R> {
    pub(super) fn divides_both(&self, divisor: &MPoly<R>, a: &MPoly<R>, b: &MPoly<R>) -> bool {
        self.quotient(a, divisor).is_some() && self.quotient(b, divisor).is_some()
    }
}

impl MPolyRing<Integers> {
    /// The gcd of primitive polynomials.
    pub(super) fn gcd_by_primes(
        &self,
        a: &MPoly<Integers>,
        b: &MPoly<Integers>,
    ) -> Result<Option<MPoly<Integers>>> {
        let lead = a.leading().gcd(b.leading());
        let (mut candidate, mut modulus) = (self.zero(), Integer::ONE);
        for field in Primes::all().filter(|field| field.integer(&lead) != 0) {
            let ring = MPolyRing::new(field, a.vars());
            let reduce = |f: &MPoly<Integers>| f.map(&field, |c| field.integer(c));
            let image = ring.times(&ring.gcd(&reduce(a), &reduce(b))?, &field.integer(&lead));
            if image.is_constant() {
                return Ok(Some(self.one()));
            }
            if !candidate.is_empty() {
                match image.monomial(0).cmp(candidate.monomial(0)) {
                    Ordering::Greater => continue,
                    Ordering::Less => (candidate, modulus) = (self.zero(), Integer::ONE),
                    Ordering::Equal => {}
                }
            }
            ring.extend_lift(&mut candidate, &mut modulus, &image)?;
            if Primes::has_settled(&candidate, &modulus) {
                let content = self.constant(Integers.content(candidate.coefficients().iter()));
                let primitive = self.exact_quotient(&candidate, &content)?;
                if self.divides_both(&primitive, a, b) {
                    return Ok(Some(primitive));
                }
            }
        }
        Ok(None)
    }
}
