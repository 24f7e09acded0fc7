//! Square-free parts in several variables, over Z and over finite fields.

use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Result, Ring};

/// Pairwise coprime polynomials, monic or primitive with positive leading coefficients, and their exponents.
pub type Powers<R> = Vec<(MPoly<R>, u64)>;

/// Takes a polynomial that is primitive in each variable, and gives some of its square-free parts and a power of
/// another polynomial, which make it up together.
type Peel<'a, R> = &'a dyn Fn(&MPoly<R>) -> Result<Peeled<R>>;
type Peeled<R> = (Powers<R>, (MPoly<R>, u64));

impl<R: Coefficients> MPolyRing<R> {
    /// The square-free parts of a non-zero `f`, without its content. Each is primitive in every one of its
    /// variables; several may have the same exponent.
    pub(crate) fn peeled(&self, f: &MPoly<R>, peel: Peel<R>) -> Result<Powers<R>> {
        let variables = f.valuations().into_iter().enumerate().filter(|(_, times)| *times > 0);
        let mut parts: Powers<R> = variables.map(|(var, times)| (self.variable(var), times)).collect();
        let mut pending = vec![(self.normalize(&self.without_trivial_factors(f)?)?, 1)];
        while let Some((f, times)) = pending.pop() {
            let vars = f.active();
            let mut contents = vars.iter().map(|&var| self.content(&f, var));
            match contents.find(|content| !content.as_ref().is_ok_and(MPoly::is_constant)).transpose()? {
                Some(content) => {
                    pending.extend([(self.exact_quotient(&f, &content)?, times), (content, times)])
                }
                None if vars.is_empty() => {}
                None => {
                    let (found, (rest, exponent)) = peel(&f)?;
                    parts.extend(found.into_iter().map(|(part, exponent)| (part, times * exponent)));
                    pending.push((rest, times * exponent));
                }
            }
        }
        Ok(parts)
    }
}

impl MPolyRing<Integers> {
    /// The signed content of a non-zero `f`, and square-free polynomials whose powers make up the rest.
    pub fn square_free(&self, f: &MPoly<Integers>) -> Result<(Integer, Powers<Integers>)> {
        let unit = Integers.content(f.coefficients().iter()).negated_if(f.leading().is_negative());
        Ok((unit, self.peeled(f, &|f| Ok((self.yun(f, f.active()[0])?, (self.one(), 1))))?))
    }
}

impl<R: Coefficients> MPolyRing<R> {
    /// Yun's algorithm in characteristic zero, for an `f` all of whose factors hold `var`.
    pub(crate) fn yun(&self, f: &MPoly<R>, var: usize) -> Result<Powers<R>> {
        let (_, mut rest, mut slope) = self.cofactors(f, &self.derivative(f, var))?;
        let (mut parts, mut times) = (Vec::new(), 0);
        while !rest.is_constant() {
            let part;
            (part, rest, slope) = self.cofactors(&rest, &self.sub(&slope, &self.derivative(&rest, var)))?;
            times += 1;
            if !part.is_constant() {
                parts.push((part, times));
            }
        }
        Ok(parts)
    }
}

impl<F: FiniteField> MPolyRing<F> {
    /// The leading coefficient of a non-zero `f`, and square-free polynomials whose powers make up the rest.
    pub fn square_free_over_field(&self, f: &MPoly<F>) -> Result<(F::Elem, Powers<F>)> {
        self.base().require_field()?;
        Ok((f.leading().clone(), self.peeled(f, &|f| self.musser(f))?))
    }

    /// Whether an image in one variable keeps its degree and is square-free, which proves that a primitive `f` is.
    fn has_square_free_image(&self, f: &MPoly<F>) -> Result<bool> {
        let (vars, mut random) = (f.active(), Random::new(1));
        for &main in vars.iter().cycle().take(if vars.len() > 1 { 3 } else { 0 }) {
            let point: Vec<_> =
                (0..f.vars()).map(|var| (var != main).then(|| self.base().random(&mut random))).collect();
            let image = self.evaluate(f, &point);
            if image.degree(main) == f.degree(main)
                && self.gcd(&image, &self.derivative(&image, main))?.is_constant()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Musser's algorithm in one variable. It leaves the powers of factors whose derivative there is zero; if all
    /// the derivatives are, the polynomial is a `p`-th power.
    fn musser(&self, f: &MPoly<F>) -> Result<Peeled<F>> {
        let field = self.base();
        let Some(slope) = (0..f.vars()).map(|var| self.derivative(f, var)).find(|slope| !slope.is_empty())
        else {
            let (p, inverse) = (field.characteristic(), field.size().div_exact(&field.characteristic()));
            let p = p.to_u64().unwrap_or(u64::MAX);
            let root = f.map(field, |c| field.pow(c, &inverse));
            return Ok((
                Vec::new(),
                (root.map_monomials(|monomial| monomial.iter_mut().for_each(|e| *e /= p)), p),
            ));
        };
        if self.has_square_free_image(f)? {
            return Ok((vec![(f.clone(), 1)], (self.one(), 1)));
        }
        let mut repeated = self.gcd(f, &slope)?;
        let (mut simple, mut parts, mut times) = (self.exact_quotient(f, &repeated)?, Vec::new(), 0);
        while !simple.is_constant() {
            let part;
            (simple, part, repeated) = self.cofactors(&simple, &repeated)?;
            times += 1;
            if !part.is_constant() {
                parts.push((part, times));
            }
        }
        Ok((parts, (repeated, 1)))
    }
}
