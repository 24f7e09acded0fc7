//! From a factor of an image in one variable to a factor in all: Hensel's lifting in planes, and sparse
//! interpolation between them.

use super::sparse::total;
use super::zippel::Plane;
use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Result, Ring};

/// For each power of the main variable, the first terms of a series in the other.
type Series<F> = Vec<Vec<<F as Ring>::Elem>>;

/// The factors of `f`, as series of `len` terms, that start from `g` and from its cofactor; nothing unless those
/// are coprime. The second keeps its leading coefficient, and its series are written backwards.
fn lift_pair<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Plane<F>,
    g: &Poly<F>,
    len: usize,
) -> Result<Option<[Series<F>; 2]>> {
    let field = ring.base();
    let term = |j: usize| f.iter().map(|c| ring.coefficient(c, j)).collect::<Vec<_>>();
    let h =
        ring.try_divide(&ring.poly(term(0)), g).filter(|h| h.len() + g.len() == f.len() + 1 && !h.is_zero());
    let Some((Ok(inverse), h)) = h.map(|h| (ring.inverse_mod(g, &h), h)) else { return Ok(None) };
    let mut g_series: Vec<_> = g.coefficients().iter().map(|c| vec![c.clone()]).collect();
    let mut h_series = vec![vec![field.zero(); len]; h.len()];
    h_series.iter_mut().zip(h.coefficients()).for_each(|(series, c)| series[len - 1] = c.clone());
    // The corrections so far that are not zero have lower degrees than these, and no later places.
    let (mut heights, mut latest) = ([0, 0], [0, 0]);
    for j in 1..len {
        let (mut error, span) = (term(j), j.saturating_sub(latest[1]).max(1)..latest[0] + 1);
        for (i, g) in g_series[..heights[0]].iter().enumerate().filter(|_| !span.is_empty()) {
            checkpoint();
            for (entry, h) in error[i..].iter_mut().zip(&h_series[..heights[1]]) {
                *entry = field.sub(entry, &field.dot(&g[span.clone()], &h[len - 1 - j + span.start..]));
            }
        }
        let error = ring.poly(error);
        let for_h = ring.rem(&ring.mul(&error, &inverse), &h)?;
        let for_g = ring.quo(&ring.sub(&error, &ring.mul(&for_h, g)), &h)?;
        for (k, correction) in [&for_g, &for_h].into_iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            (heights[k], latest[k]) = (heights[k].max(correction.len()), j);
        }
        g_series.iter_mut().enumerate().for_each(|(i, series)| series.push(ring.coefficient(&for_g, i)));
        h_series.iter_mut().zip(for_h.into_coefficients()).for_each(|(series, c)| series[len - 1 - j] = c);
    }
    Ok(Some([g_series, h_series]))
}

/// The plane with its second variable moved by `step`. Each addition of the Taylor shift serves all the rows.
pub(super) fn shifted<F: FiniteField>(ring: &PolyRing<F>, f: &Plane<F>, step: &F::Elem) -> Plane<F> {
    if ring.base().is_zero(step) {
        return f.clone();
    }
    let (rows, len) = (f.len(), f.iter().map(Poly::len).max().unwrap_or(0));
    let mut terms: Vec<_> = (0..len * rows).map(|k| ring.coefficient(&f[k % rows], k / rows)).collect();
    for start in (1..len).rev() {
        checkpoint();
        let higher = terms[start * rows..].to_vec();
        ring.base().add_scaled(&mut terms[(start - 1) * rows..], &higher, step);
    }
    (0..rows).map(|i| ring.poly(terms.iter().skip(i).step_by(rows).cloned().collect())).collect()
}

/// The factor of `f` that is `g` where the second variable is `anchor`, with the leading coefficient of `f`. A true
/// factor also divides `f` at the random `witness`.
fn lift_in_plane<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Plane<F>,
    g: &Poly<F>,
    [anchor, witness]: [&F::Elem; 2],
) -> Result<Option<Plane<F>>> {
    let (f, len) = (shifted(ring, f, anchor), f.iter().map(Poly::len).max().unwrap_or(0));
    let Some([g, _]) = lift_pair(ring, &f, g, len)? else { return Ok(None) };
    let g: Vec<_> = g.into_iter().map(|series| ring.poly(series)).collect();
    let at_witness = |plane: &Plane<F>| ring.poly(plane.iter().map(|c| ring.evaluate(c, witness)).collect());
    Ok(ring.try_divide(&at_witness(&f), &at_witness(&g)).map(|_| shifted(ring, &g, &ring.base().neg(anchor))))
}

impl<F: FiniteField> MPolyRing<F> {
    /// The multiple, with the leading coefficient of `f` in `main`, of the factor with this `image` at the anchor.
    /// There that coefficient is `leading`. The caller must check the result.
    pub(crate) fn lift_factor(
        &self,
        f: &MPoly<F>,
        (main, anchor): (usize, &[Option<F::Elem>]),
        image: &MPoly<F>,
        leading: &F::Elem,
        random: &mut Random,
    ) -> Result<Option<MPoly<F>>> {
        let (ring, witness) = (PolyRing::new(self.base().clone()), self.base().random(random));
        let start = self.times(&self.normalize(image)?, leading);
        self.interpolate_sparse(&[f], (main, anchor), start, random, &mut |var, known, planes| {
            lift_in_plane(&ring, &planes[0], &known, [anchor[var].as_ref().unwrap_or(&witness), &witness])
        })
    }
}

/// Gives the irreducible factors of a polynomial.
pub(super) type Splitter<'a, R> = &'a dyn Fn(MPoly<R>) -> Result<Vec<MPoly<R>>>;

impl<R: Coefficients> MPolyRing<R> {
    /// The factors of a square-free `f` that is primitive in each variable, if it needs no lifting of its own.
    pub(crate) fn split_simply(&self, f: &MPoly<R>, split: Splitter<R>) -> Result<Option<Vec<MPoly<R>>>> {
        if f.degrees().contains(&1) {
            return Ok(Some(vec![self.normalize(f)?]));
        }
        Limit::Degree.check(f.total_degree())?;
        // Factors of a homogeneous polynomial are homogeneous, so one variable can be set to 1 and put back.
        let is_homogeneous = f.terms().all(|(monomial, _)| total(monomial) == total(f.monomial(0)));
        let Some(&last) = f.active().last().filter(|_| is_homogeneous) else { return Ok(None) };
        let restore = |f: MPoly<R>| {
            let degree = f.total_degree();
            f.map_monomials(|monomial| monomial[last] = degree - total(monomial))
        };
        Ok(Some(split(self.evaluate_one(f, last, &self.base().one()))?.into_iter().map(restore).collect()))
    }

    /// A factor is lifted with the whole leading coefficient, so the main variable is one where that is short.
    pub(crate) fn main_variable(&self, f: &MPoly<R>, among: &[usize]) -> usize {
        let degrees = f.degrees();
        let cost = |&var: &usize| {
            (f.terms().filter(|(monomial, _)| monomial[var] == degrees[var]).count(), degrees[var])
        };
        among.iter().copied().min_by_key(cost).unwrap_or(0)
    }

    pub(super) fn tell_images(&self, point: &[Option<R::Elem>], images: &[MPoly<R>]) -> String {
        let value = |(var, x): (usize, &Option<R::Elem>)| {
            Some(format!("{}={}", self.name(var), self.base().show(x.as_ref()?)))
        };
        let values: Vec<_> = point.iter().enumerate().filter_map(value).collect();
        let images: Vec<_> = images.iter().map(|image| format!("({})", self.show(image))).collect();
        format!("At {}, the factors to lift are {}", values.join(", "), images.join("*"))
    }

    /// The primitive part in `main` of a lifted factor, and its cofactor in `f`, if it has this degree and divides.
    pub(crate) fn divide_by_lift(
        &self,
        f: &MPoly<R>,
        lifted: &MPoly<R>,
        main: usize,
        degree: u64,
    ) -> Result<Option<(MPoly<R>, MPoly<R>)>> {
        if lifted.degree(main) != degree {
            return Ok(None);
        }
        let primitive = self.without_trivial_factors(lifted)?;
        let factor = self.exact_quotient(&primitive, &self.content(&primitive, main)?)?;
        Ok(self.quotient(f, &factor).map(|cofactor| (factor, cofactor)))
    }
}
