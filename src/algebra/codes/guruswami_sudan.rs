//! The polynomials of degree below k that pass through many of n points (Guruswami and Sudan).
//!
//! Let `Q(x,y)` vanish to the order m at each point, and have a degree below `m a` when `y` counts for `k - 1`. If `f`
//! passes through `a` of the points, `Q(x,f(x))` has more roots than its degree. So `y - f` divides `Q`.

use crate::algebra::factor::finite::roots;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Monitor, Result, Ring};

/// No larger multiplicity is within reach of any code.
const MOST_MULTIPLICITY: usize = 200;

/// The coefficients of the powers of `y`.
type Bivariate<F> = Vec<Poly<F>>;

#[derive(Clone, Copy)]
pub(super) struct Interpolation {
    k: usize,
    pub multiplicity: usize,
    /// The bounds on the degree in `y`, and on the weighted one.
    pub height: usize,
    pub degree: usize,
    /// About the operations on symbols.
    pub cost: f64,
}

/// A candidate for `Q`, with its weighted degree and its expansion at the point in hand, up to the multiplicity.
struct Candidate<F: FiniteField> {
    terms: Bivariate<F>,
    degree: usize,
    jet: Vec<F::Elem>,
}

/// Replaces `f(z)` by `f(z + shift)`, as far as its first `count` coefficients.
fn translate<T>(coefficients: &mut [T], count: usize, mut add_shifted: impl FnMut(&mut T, &T)) {
    for done in 0..count.min(coefficients.len()) {
        for i in (done + 1..coefficients.len()).rev() {
            let (low, high) = coefficients.split_at_mut(i);
            add_shifted(&mut low[i - 1], &high[0]);
        }
    }
}

impl Interpolation {
    /// The least multiplicity, and then the least height, with more coefficients than conditions.
    pub fn new(n: usize, k: usize, agreement: usize) -> Option<Self> {
        (1..=MOST_MULTIPLICITY).find_map(|multiplicity| {
            let (degree, conditions, mut count) =
                ((multiplicity * agreement).checked_sub(1)?, n * multiplicity * (multiplicity + 1) / 2, 0);
            let height = (0..).map_while(|j| degree.checked_sub(j * (k - 1))).position(|top| {
                count += top + 1;
                count > conditions
            })?;
            Some(Self {
                k,
                multiplicity,
                height,
                degree,
                cost: (conditions as f64).powi(2) * (height + 1) as f64,
            })
        })
    }

    /// Kötter's algorithm keeps a least polynomial for each leading power of `y`. For each condition, the least of those
    /// that break it mends the others, and is itself multiplied by `x - x0`.
    fn least_polynomial<F: FiniteField>(
        &self,
        ring: &PolyRing<F>,
        points: &[[F::Elem; 2]],
        monitor: &Monitor,
    ) -> Result<Bivariate<F>> {
        let (field, m) = (ring.base(), self.multiplicity);
        let power =
            |j: usize| (0..=self.height).map(|i| if i == j { ring.one() } else { Poly::zero() }).collect();
        let mut candidates: Vec<_> = (0..=self.height)
            .map(|j| Candidate::<F> { terms: power(j), degree: j * (self.k - 1), jet: Vec::new() })
            .collect();
        for (done, [x, y]) in points.iter().enumerate() {
            monitor.progress("interpolation", done, points.len())?;
            // Row a takes a polynomial to the coefficient of (x - x0)^a in it.
            let mut rows = vec![vec![field.zero(); self.degree + 1]; m];
            rows[0][0] = field.one();
            for (a, i) in (0..m).flat_map(|a| (1..=self.degree).map(move |i| (a, i))) {
                let own = field.mul(&rows[a][i - 1], x);
                rows[a][i] = if a == 0 { own } else { field.add(&own, &rows[a - 1][i - 1]) };
            }
            for candidate in &mut candidates {
                let expand = |f: &Poly<F>| {
                    rows.iter().map(|row| field.dot(f.coefficients(), &row[..f.len()])).collect()
                };
                let mut jet: Vec<Vec<_>> = candidate.terms.iter().map(expand).collect();
                translate(&mut jet, m, |low, high| field.add_scaled(low, high, y));
                jet.resize(m, vec![field.zero(); m]);
                candidate.jet = jet.concat();
            }
            for at in (0..m).flat_map(|b| (0..m - b).map(move |a| b * m + a)) {
                monitor.check()?;
                let broken = (0..candidates.len()).filter(|&j| !field.is_zero(&candidates[j].jet[at]));
                let Some(place) = broken.min_by_key(|&j| candidates[j].degree) else { continue };
                let mut pivot = candidates.remove(place);
                let scale = field.neg(&field.inverse(&pivot.jet[at])?);
                for other in candidates.iter_mut().filter(|other| !field.is_zero(&other.jet[at])) {
                    let factor = field.mul(&other.jet[at], &scale);
                    field.add_scaled(&mut other.jet, &pivot.jet, &factor);
                    other
                        .terms
                        .iter_mut()
                        .zip(&pivot.terms)
                        .for_each(|(f, g)| ring.add_multiple(f, g, &factor, 0));
                }
                // One that passes the bound could only ever mend others that have passed it.
                if pivot.degree < self.degree {
                    for f in &mut pivot.terms {
                        let old = std::mem::replace(f, ring.shifted_up(f, 1));
                        ring.add_multiple(f, &old, &field.neg(x), 0);
                    }
                    for row in pivot.jet.chunks_mut(m) {
                        row.rotate_right(1);
                        row[0] = field.zero();
                    }
                    pivot.degree += 1;
                    candidates.insert(place, pivot);
                }
            }
        }
        Ok(candidates
            .into_iter()
            .min_by_key(|candidate| candidate.degree)
            .expect("coefficients outnumber conditions")
            .terms)
    }

    /// A list that holds every polynomial with the agreement. Roth and Ruckenstein find each one's coefficients from the
    /// constant up: it is a root `c` of `Q(0,y)`, and the rest is a root of `Q(x, c + x y)`.
    pub fn candidates<F: FiniteField>(
        &self,
        ring: &PolyRing<F>,
        points: &[[F::Elem; 2]],
        monitor: &Monitor,
    ) -> Result<Vec<Poly<F>>> {
        let (mut pending, mut found) =
            (vec![(self.least_polynomial(ring, points, monitor)?, Vec::new())], Vec::new());
        while let Some((terms, known)) = pending.pop() {
            monitor.check()?;
            if known.len() == self.k {
                found.push(ring.poly(known));
                continue;
            }
            let common = terms.iter().filter(|f| !f.is_zero()).map(|f| ring.valuation(f)).min().unwrap_or(0);
            let terms: Bivariate<F> = terms.iter().map(|f| f.shifted_down(common)).collect();
            let edge = ring.poly(terms.iter().map(|f| ring.coefficient(f, 0)).collect());
            for root in if edge.degree() == 0 { Vec::new() } else { roots(ring, &edge, monitor)? } {
                let mut next = terms.clone();
                translate(&mut next, usize::MAX, |low, high| ring.add_multiple(low, high, &root, 0));
                let next = next.iter().enumerate().map(|(j, f)| ring.shifted_up(f, j)).collect();
                pending.push((next, [&known[..], &[root]].concat()));
            }
        }
        Ok(found)
    }
}
