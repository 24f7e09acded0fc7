//! Square-free parts over Z in several variables.

use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::{Integer, Integers, Result, Ring};

/// Pairwise coprime primitive polynomials with positive leading coefficients, and their exponents.
pub type Powers = Vec<(MPoly<Integers>, u64)>;

impl MPolyRing<Integers> {
    /// The signed content of a non-zero `f`, and square-free polynomials whose powers make up the rest.
    /// Each is primitive in every one of its variables; several may have the same exponent.
    pub fn square_free(&self, f: &MPoly<Integers>) -> Result<(Integer, Powers)> {
        let unit = Integers.content(f.coefficients().iter()).negated_if(f.leading().is_negative());
        let variables = f.valuations().into_iter().enumerate().filter(|(_, times)| *times > 0);
        let mut parts: Powers =
            variables.map(|(var, times)| (self.term(self.power_of(var, 1), Integer::ONE), times)).collect();
        let mut pending = vec![self.normalize(&self.without_trivial_factors(f)?)?];
        while let Some(f) = pending.pop() {
            let vars = f.active();
            let mut contents = vars.iter().map(|&var| self.content(&f, var));
            match contents.find(|content| !content.as_ref().is_ok_and(MPoly::is_constant)).transpose()? {
                Some(content) => pending.extend([self.exact_quotient(&f, &content)?, content]),
                None if vars.is_empty() => {}
                None => self.yun(&f, vars[0], &mut parts)?,
            }
        }
        Ok((unit, parts))
    }

    /// Yun's algorithm, for an `f` all of whose factors hold `var`.
    fn yun(&self, f: &MPoly<Integers>, var: usize, parts: &mut Powers) -> Result<()> {
        let (_, mut rest, mut slope) = self.cofactors(f, &self.derivative(f, var))?;
        let mut times = 0;
        while !rest.is_constant() {
            let part;
            (part, rest, slope) = self.cofactors(&rest, &self.sub(&slope, &self.derivative(&rest, var)))?;
            times += 1;
            if !part.is_constant() {
                parts.push((part, times));
            }
        }
        Ok(())
    }
}
