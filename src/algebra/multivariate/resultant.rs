//! Resultants with parameters: the choice of a method, and the subresultant sequence.

use super::{Coefficients, Elimination, MPoly, MPolyRing};
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, Monitor, Result, Ring};

/// A polynomial in the variable to eliminate, the constant coefficient first.
type Coefs<R> = Vec<MPoly<R>>;

/// Minors need no division and multiply only by short entries, but there are 2^degree of them. That suits many
/// parameters.
fn suits_minors<R: Ring>(a: &MPoly<R>, b: &MPoly<R>, var: usize) -> bool {
    let parameters =
        a.degrees().iter().zip(b.degrees()).filter(|(a, b)| **a > 0 || *b > 0).count() as u64 - 1;
    let (low, high) = (a.degree(var).min(b.degree(var)), a.degree(var).max(b.degree(var)));
    low > 1 && high <= (2 * parameters).min(16)
}

impl<R: Coefficients> MPolyRing<R> {
    /// The determinant of Sylvester's matrix of `a` and `b`, as polynomials in `var`.
    ///
    /// Cost: `n^4`, where n is the degree, in two variables over a finite field.
    pub fn resultant(
        &self,
        a: &MPoly<R>,
        b: &MPoly<R>,
        var: usize,
        method: Elimination,
        monitor: &Monitor,
    ) -> Result<MPoly<R>> {
        if a.is_empty() || b.is_empty() {
            return Ok(self.zero());
        }
        let (m, n) = (a.degree(var), b.degree(var));
        if m == 0 || n == 0 {
            return self.product(&self.power(a, n)?, &self.power(b, m)?);
        }
        if method == Elimination::Fastest && !monitor.shows_steps() && suits_minors(a, b, var) {
            return self.by_bezout(a, b, var, monitor);
        }
        let lifts = self.base().lift(&self.base().one()).is_some();
        let method = match method {
            // Modulo a composite the subresultants' divisions may fail, but not those of the lifts.
            Elimination::Fastest if self.base().require_domain().is_err() => Elimination::Modular,
            Elimination::Fastest
                if lifts && !monitor.shows_steps() && super::interpolate::pays(a, b, var) =>
            {
                Elimination::Interpolation
            }
            Elimination::Fastest => Elimination::Subresultants,
            named => named,
        };
        if method == Elimination::Subresultants {
            self.base().require_domain()?;
            return Ok(self.subresultants(a, b, var, monitor)?.1);
        }
        if !lifts {
            return Err(Error::invalid("this method does not apply over an extension field; use \"euclid\""));
        }
        let integers = &crate::algebra::Integers;
        let prime = self
            .characteristic()
            .to_u64()
            .filter(|&p| p > 0 && p < 1 << 60 && self.base().require_domain().is_ok());
        let lift = |f: &MPoly<R>| f.map(integers, |c| self.base().lift(c).unwrap_or_default());
        let resultant = super::interpolate::resultant(&lift(a), &lift(b), var, method, prime, monitor)?;
        Ok(resultant.map(self.base(), |c| self.base().integer(c)))
    }

    /// The resultant as the determinant of Bézout's matrix, whose size is only the higher degree.
    pub(super) fn by_bezout(
        &self,
        a: &MPoly<R>,
        b: &MPoly<R>,
        var: usize,
        monitor: &Monitor,
    ) -> Result<MPoly<R>> {
        if a.degree(var) < b.degree(var) {
            let swapped = self.by_bezout(b, a, var, monitor)?;
            return Ok(if a.degree(var) & b.degree(var) & 1 == 1 { self.neg(&swapped) } else { swapped });
        }
        let (mut a, mut b) = (self.spread(a, var)?, self.spread(b, var)?);
        a.reverse();
        b.reverse();
        let (m, n) = (a.len() - 1, b.len() - 1);
        b.resize(m + 1, self.zero());
        // Row k is the first k coefficients of `a` times `b`, less those of `b` times `a`, with `b` at the degree of `a`.
        let (mut rows, mut row) = (Vec::new(), vec![self.zero(); m]);
        for k in 0..n {
            let entry = |j: usize| {
                let cross = self.sub(&self.product(&a[k], &b[j + 1])?, &self.product(&b[k], &a[j + 1])?);
                Ok(row.get(j + 1).map_or_else(|| cross.clone(), |above| self.add(above, &cross)))
            };
            row = (0..m).map(entry).collect::<Result<_>>()?;
            rows.insert(0, row.clone());
        }
        rows.extend((0..m - n).map(|shift| [&vec![self.zero(); shift][..], &b[..m - shift]].concat()));
        // From the last row up the short entries come first. That reverses the rows, and so do the columns.
        rows.reverse();
        rows.iter_mut().for_each(|row| row.reverse());
        monitor.guard(|| Matrix::<Self>::from_rows(m, rows).by_minors(self, monitor))?
    }

    /// A multiple of the gcd of `a` and `b` by something free of `var`.
    pub(super) fn last_subresultant(&self, a: &MPoly<R>, b: &MPoly<R>, var: usize) -> Result<MPoly<R>> {
        Ok(self.gather(&self.subresultants(a, b, var, &Monitor::ambient())?.0, var))
    }

    /// Collins's sequence for non-zero `a` and `b`: its last non-zero member, and the resultant.
    pub(super) fn subresultants(
        &self,
        a: &MPoly<R>,
        b: &MPoly<R>,
        var: usize,
        monitor: &Monitor,
    ) -> Result<(Coefs<R>, MPoly<R>)> {
        let (mut a, mut b) = (self.spread(a, var)?, self.spread(b, var)?);
        let both_odd = |a: &Coefs<R>, b: &Coefs<R>| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let mut negate = false;
        if a.len() < b.len() {
            (negate, a, b) = (both_odd(&a, &b), b, a);
        }
        let show = |f: &Coefs<R>| self.show(&self.gather(f, var));
        monitor.step(|| format!("R0 = {}\nR1 = {}", show(&a), show(&b)));
        // `scale` is the leading coefficient of the subresultant of the degree of `a`.
        let (mut lead, mut scale) = (self.one(), self.one());
        let rescale = |lead: &MPoly<R>, scale: &MPoly<R>, gap: u64| match gap {
            0 => Ok(scale.clone()),
            _ => self.exact_quotient(&self.power(lead, gap)?, &self.power(scale, gap - 1)?),
        };
        let (outer, mut k) = (PolyRing::new(self.clone()), 1);
        while b.len() > 1 {
            let gap = (a.len() - b.len()) as u64;
            negate ^= both_odd(&a, &b);
            let known = self.product(&lead, &self.power(&scale, gap)?)?;
            let remainder = outer.pseudo_rem(&outer.poly(a), &outer.poly(b.clone()))?.into_coefficients();
            let remainder: Coefs<R> =
                remainder.iter().map(|c| self.exact_quotient(c, &known)).collect::<Result<_>>()?;
            monitor.step(|| {
                let divisor =
                    if self.is_one(&known) { String::new() } else { format!("/({})", self.show(&known)) };
                format!("R{} = prem(R{},R{k}){divisor} = {}", k + 1, k - 1, show(&remainder))
            });
            if remainder.is_empty() {
                monitor.step(|| format!("R{k} is a common factor, so the resultant is 0"));
                return Ok((b, self.zero()));
            }
            lead = b[b.len() - 1].clone();
            scale = rescale(&lead, &scale, gap)?;
            (a, b, k) = (b, remainder, k + 1);
        }
        let resultant = rescale(&b[0], &scale, a.len() as u64 - 1)?;
        monitor.step(|| {
            let (degree, last) = (a.len() - 1, self.show(&b[0]));
            let divisor = match degree < 2 || self.is_one(&scale) {
                true => String::new(),
                false => format!("/({})^{}", self.show(&scale), degree - 1),
            };
            let sign = if negate { ", with its sign changed by the pairs of odd degrees" } else { "" };
            format!("R{k} is a constant and R{} has the degree {degree}, so the resultant is ({last})^{degree}{divisor}{sign}.", k - 1)
        });
        let resultant = if negate { self.neg(&resultant) } else { resultant };
        monitor.step(|| format!("resultant = {}", self.show(&resultant)));
        Ok((b, resultant))
    }
}
