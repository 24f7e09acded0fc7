//! The gcd of sparse polynomials: the reductions that apply over any ring, before a modular method.

use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Monitor, Result, Ring};

impl<R: Coefficients> MPolyRing<R> {
    /// The gcd: monic over a field, with a positive leading coefficient over Z.
    ///
    /// Cost: `n^3`, where n is the degree, in two variables.
    pub fn gcd(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<MPoly<R>> {
        if a.is_empty() || b.is_empty() || a == b {
            return self.normalize(if a.is_empty() { b } else { a });
        }
        checkpoint();
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let content = self.base().content(a.coefficients().iter().chain(b.coefficients()));
        if a.is_constant() {
            return Ok(self.constant(content));
        }
        let common = self.term(a.valuations().iter().zip(b.valuations()).map(|(a, b)| b.min(*a)), content);
        if a.len() == 1 {
            return Ok(common);
        }
        self.base().require_domain()?;
        let core =
            self.gcd_of_primitive(&self.without_trivial_factors(a)?, &self.without_trivial_factors(b)?)?;
        self.normalize(&self.product(&common, &core)?)
    }

    /// The gcd, then `a` and `b` divided by it.
    pub fn cofactors(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<(MPoly<R>, MPoly<R>, MPoly<R>)> {
        let gcd = self.gcd(a, b)?;
        let (a, b) = (self.exact_quotient(a, &gcd)?, self.exact_quotient(b, &gcd)?);
        Ok((gcd, a, b))
    }

    /// `a / b`, where `b` is known to divide `a`.
    pub fn exact_quotient(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<MPoly<R>> {
        if self.is_one(b) { Ok(a.clone()) } else { self.quotient(a, b).ok_or(Error::DivisionByZero) }
    }

    /// The associate of `f` that is monic, or over Z leads with a positive coefficient.
    pub fn normalize(&self, f: &MPoly<R>) -> Result<MPoly<R>> {
        if f.is_empty() { Ok(f.clone()) } else { Ok(self.times(f, &self.base().normalizer(f.leading())?)) }
    }

    /// `f` divided by the largest term that divides it.
    pub(super) fn without_trivial_factors(&self, f: &MPoly<R>) -> Result<MPoly<R>> {
        self.exact_quotient(f, &self.term(f.valuations(), self.base().content(f.coefficients().iter())))
    }

    /// The gcd of `start` and the coefficients of the powers of `var` in `f`.
    pub(super) fn gcd_with_coefficients(
        &self,
        start: MPoly<R>,
        f: &MPoly<R>,
        var: usize,
    ) -> Result<MPoly<R>> {
        let mut parts = f.split(var);
        parts.sort_by_key(|(_, part)| part.len());
        // The shortest parts mostly settle it, and a division confirms that for less than a gcd.
        parts.iter().try_fold(start, |gcd, (_, part)| {
            let divides = || (2..part.len()).contains(&gcd.len()) && self.quotient(part, &gcd).is_some();
            if self.is_one(&gcd) || divides() { self.normalize(&gcd) } else { self.gcd(&gcd, part) }
        })
    }

    /// The gcd of the coefficients of `f`, as a polynomial in `var`.
    pub fn content(&self, f: &MPoly<R>, var: usize) -> Result<MPoly<R>> {
        self.gcd_with_coefficients(self.zero(), f, var)
    }

    fn gcd_of_primitive(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<MPoly<R>> {
        let (in_a, in_b) = (a.active(), b.active());
        if !in_a.iter().any(|var| in_b.contains(var)) {
            return Ok(self.one());
        }
        if let Some(&var) = in_a.iter().find(|var| !in_b.contains(var)) {
            return self.gcd_with_coefficients(b.clone(), a, var);
        }
        if let Some(&var) = in_b.iter().find(|var| !in_a.contains(var)) {
            return self.gcd_with_coefficients(a.clone(), b, var);
        }
        if let [var] = in_a[..] {
            let gcd =
                self.base().dense_gcd(&self.dense(a, var)?, &self.dense(b, var)?, &Monitor::ambient())?;
            return Ok(self.of_dense(gcd.coefficients(), var));
        }
        match R::modular_gcd(self, a, b)? {
            Some(gcd) => Ok(gcd),
            None => self.gcd_by_remainders(a, b),
        }
    }

    /// The gcd by subresultants, which needs no evaluation points.
    pub(super) fn gcd_by_remainders(&self, a: &MPoly<R>, b: &MPoly<R>) -> Result<MPoly<R>> {
        let var = a.active().into_iter().min_by_key(|&var| a.degree(var).min(b.degree(var))).unwrap_or(0);
        let last = self.last_subresultant(a, b, var)?;
        let primitive = self.exact_quotient(&last, &self.content(&last, var)?)?;
        self.normalize(
            &self.product(&primitive, &self.gcd_with_coefficients(self.content(a, var)?, b, var)?)?,
        )
    }
}
