//! Zippel's sparse interpolation, one variable at a time, from dense images in two variables.
//!
//! What is sought is known where all variables but the main one sit at an anchor. A variable is freed by
//! supposing that this brings no new monomial in those freed before. A few images then fix the coefficients of
//! the known ones, and one more tests the supposition. The caller must still check the result.

use std::collections::HashSet;

use super::sparse::check_terms;
use super::{MPoly, MPolyRing};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Result, Ring};

/// The points that are tried for one that tells the known monomials apart.
const SEPARATION_TRIES: usize = 200;

/// A polynomial in two variables: for each power of the main one, a polynomial in the other.
pub(super) type Plane<F> = Vec<Poly<F>>;

/// Gives the image of what is sought, from the freed variable, its image at that variable's anchor, and those
/// of the inputs; or nothing, if they do not fit together.
pub(super) type Solver<'a, F> = &'a mut dyn FnMut(usize, Poly<F>, &[Plane<F>]) -> Result<Option<Plane<F>>>;

/// The images of a polynomial at the powers of a point.
struct Orbit<F: FiniteField> {
    /// For each term, its place in a plane, its last value, and what that is multiplied by each time.
    terms: Vec<(usize, F::Elem, F::Elem)>,
    rows: usize,
    width: usize,
}

impl<F: FiniteField> Orbit<F> {
    fn next(&mut self, ring: &PolyRing<F>) -> Plane<F> {
        let field = ring.base();
        let mut sums = vec![field.zero(); self.rows * self.width];
        for (place, value, ratio) in &mut self.terms {
            *value = field.mul(value, ratio);
            sums[*place] = field.add(&sums[*place], value);
        }
        sums.chunks(self.width).map(|row| ring.poly(row.to_vec())).collect()
    }
}

impl<F: FiniteField> MPolyRing<F> {
    /// Gives the `moving` variables values at which no two monomials of a group are equal, if some tries find any.
    fn separate(
        &self,
        groups: &[(u64, MPoly<F>)],
        moving: &mut [Option<F::Elem>],
        random: &mut Random,
    ) -> bool {
        let field = self.base();
        (0..SEPARATION_TRIES).any(|_| {
            moving.iter_mut().flatten().for_each(|x| *x = field.random(random));
            groups.iter().all(|(_, group)| {
                let mut seen = HashSet::from([Integer::ZERO]);
                self.term_values(group, moving, false).iter().all(|node| seen.insert(field.index(node)))
            })
        })
    }

    fn orbit(
        &self,
        f: &MPoly<F>,
        [main, var]: [usize; 2],
        [fixed, moving]: [&[Option<F::Elem>]; 2],
    ) -> Result<Orbit<F>> {
        Limit::Degree.check(u128::from(f.degree(main) + 1) * u128::from(f.degree(var) + 1))?;
        let (rows, width) = (f.degree(main) as usize + 1, f.degree(var) as usize + 1);
        let values = self.term_values(f, fixed, true).into_iter().zip(self.term_values(f, moving, false));
        let terms = f.terms().zip(values).map(|((monomial, _), (value, ratio))| {
            (monomial[main] as usize * width + monomial[var] as usize, value, ratio)
        });
        Ok(Orbit { terms: terms.collect(), rows, width })
    }

    /// The polynomial that is `known` at `anchor`, which has a value for each variable of the `inputs` but
    /// `main`. Nothing, if the anchor or a point was unlucky.
    pub(super) fn interpolate_sparse(
        &self,
        inputs: &[&MPoly<F>],
        (main, anchor): (usize, &[Option<F::Elem>]),
        mut known: MPoly<F>,
        random: &mut Random,
        solve: Solver<F>,
    ) -> Result<Option<MPoly<F>>> {
        let (field, ring) = (self.base(), PolyRing::new(self.base().clone()));
        let (mut fixed, mut moving) = (anchor.to_vec(), vec![None; anchor.len()]);
        for var in (0..anchor.len()).filter(|&var| anchor[var].is_some()) {
            fixed[var] = None;
            let groups = known.split(main);
            if !self.separate(&groups, &mut moving, random) {
                return Ok(None);
            }
            let is_first = moving.iter().all(Option::is_none);
            let count =
                groups.iter().map(|(_, group)| group.len()).max().unwrap_or(0) + usize::from(!is_first);
            let orbits = [&known]
                .into_iter()
                .chain(inputs.iter().copied())
                .map(|f| self.orbit(f, [main, var], [&fixed, &moving]));
            let (mut orbits, mut planes) = (orbits.collect::<Result<Vec<_>>>()?, Vec::new());
            for _ in 0..count {
                checkpoint();
                let images: Vec<_> = orbits.iter_mut().map(|orbit| orbit.next(&ring)).collect();
                let at_anchor = ring.poly(images[0].iter().map(|c| ring.coefficient(c, 0)).collect());
                let Some(plane) = solve(var, at_anchor, &images[1..])? else { return Ok(None) };
                planes.push(plane);
            }
            let mut terms = Vec::new();
            for power in 0..=known.degree(main) {
                let width = planes.iter().map(|plane| plane[power as usize].len()).max().unwrap_or(0);
                let column =
                    |k| planes.iter().map(|plane| ring.coefficient(&plane[power as usize], k)).collect();
                let columns: Vec<Vec<_>> = (0..width).map(column).collect();
                let group = match groups.binary_search_by(|(exponent, _)| power.cmp(exponent)) {
                    Ok(at) => groups[at].1.clone(),
                    Err(_) => self.small(is_first.into()),
                };
                let Some(solved) = solve_powers(&ring, &self.term_values(&group, &moving, false), &columns)
                else {
                    return Ok(None);
                };
                for ((monomial, _), coefficients) in group.terms().zip(solved) {
                    for (k, c) in coefficients.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
                        let mut monomial = monomial.to_vec();
                        (monomial[main], monomial[var]) = (power, k as u64);
                        terms.push((monomial, c));
                    }
                }
                check_terms(terms.len(), anchor.len())?;
            }
            known = MPoly::from_terms(field, anchor.len(), terms);
            moving[var] = Some(field.one());
        }
        Ok(Some(known))
    }
}

/// For each node, and each column of values, the `c` such that value `s` is the sum of the `c node^(s+1)`.
/// Nothing, if the nodes do not fix them or a further value disagrees.
fn solve_powers<F: FiniteField>(
    ring: &PolyRing<F>,
    nodes: &[F::Elem],
    columns: &[Vec<F::Elem>],
) -> Option<Vec<Vec<F::Elem>>> {
    let field = ring.base();
    let factors: Vec<_> = nodes.iter().map(|node| ring.poly(vec![field.neg(node), field.one()])).collect();
    let all = ring.product(&factors);
    let agrees =
        |values: &Vec<_>| values.len() < all.len() || field.is_zero(&field.dot(all.coefficients(), values));
    let coefficients = |(node, factor): (&F::Elem, &Poly<F>)| {
        checkpoint();
        let others = ring.quo(&all, factor).ok()?;
        let scale = field.try_inverse(&field.mul(node, &ring.evaluate(&others, node)))?;
        Some(
            columns
                .iter()
                .map(|values| field.mul(&scale, &field.dot(others.coefficients(), values)))
                .collect(),
        )
    };
    columns.iter().all(agrees).then(|| nodes.iter().zip(&factors).map(coefficients).collect())?
}
