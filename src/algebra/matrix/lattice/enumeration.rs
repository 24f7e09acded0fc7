//! Schnorr and Euchner's walk through the lattice points in a ball, in floats.

use std::f64::consts::PI;

use crate::algebra::{Error, Monitor, Result};

/// The most levels of a tree. It is a power of 2, so that a mask stands for the check of an index.
pub const LEVELS: usize = 128;
/// No coefficient may be larger, which bounds the rounding of the centres.
const MOST_COEFFICIENT: f64 = (1 << 20) as f64;

type Row = [f64; LEVELS];

/// Gets the coefficients of a point in the ball and its squared distance, and gives the new squared radius.
pub(super) type Leaf<'a> = &'a mut dyn FnMut(&[f64], f64) -> Result<f64>;

/// A size-reduced basis in Gram-Schmidt coordinates.
pub(super) struct Tree {
    /// `mu[k][i]` is the share of row `i` along the orthogonal row `k`.
    mu: Vec<Row>,
    squares: Vec<f64>,
    /// The centre, within 1/2 of the origin in each coordinate. Without one, zero and one of each opposite pair are
    /// left out.
    target: Option<Vec<f64>>,
}

/// The nearest integer, for a number below 2^51.
#[inline(always)]
fn round(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    x + SHIFT - SHIFT
}

/// The natural logarithms of the volumes of the unit balls, from dimension 1 up.
fn ball_volumes() -> impl Iterator<Item = f64> {
    (2..).scan([0.0, 2f64.ln()], |[before, last], k| {
        (*before, *last) = (*last, *before + (2.0 * PI / f64::from(k)).ln());
        Some(*before)
    })
}

impl Tree {
    pub fn new(squares: Vec<f64>, mu: impl Fn(usize, usize) -> f64, target: Option<Vec<f64>>) -> Self {
        let n = squares.len();
        let column = |k: usize| {
            let mut column = [0.0; LEVELS];
            (k + 1..n).for_each(|i| column[i] = mu(i, k));
            column
        };
        Self { mu: (0..n).map(column).collect(), squares, target }
    }

    /// The squared radius of the ball that holds one point on average.
    pub fn gaussian_radius(&self) -> f64 {
        let (n, volume) = (self.squares.len(), self.squares.iter().map(|square| square.ln()).sum::<f64>());
        ((volume - 2.0 * ball_volumes().nth(n - 1).unwrap_or_default()) / n as f64).exp()
    }

    /// About the nodes of a walk without pruning.
    pub fn cost(&self, radius: f64) -> f64 {
        let cells = self.squares.iter().rev().scan(0.0, |sum, square| {
            *sum += (radius / square).ln() / 2.0;
            Some(*sum)
        });
        cells.zip(ball_volumes()).map(|(cells, ball)| (cells + ball).exp()).sum::<f64>()
            * if self.target.is_some() { 2.0 } else { 1.0 }
    }

    /// A squared radius whose walk in floats visits every point within the given one.
    ///
    /// The data are right to 4 roundings, so a centre, which is a sum of `n` terms below [`MOST_COEFFICIENT`], is right
    /// to `n + 4` roundings of their total. That moves a point by at most as much along each orthogonal row.
    pub fn widened(&self, radius: f64) -> f64 {
        let n = self.squares.len() as f64;
        let sway = (n + 4.0) * f64::EPSILON * n * MOST_COEFFICIENT * self.squares.iter().sum::<f64>().sqrt();
        if radius < 0.0 {
            radius
        } else {
            (radius.sqrt() + sway).powi(2) * (1.0 + 4.0 * (n + 8.0) * f64::EPSILON)
        }
    }

    /// Visits the points whose last `k` coordinates lie within `k/n + slack` times the squared radius, and within
    /// that radius. A short vector is spread about evenly over the coordinates, so most are kept.
    pub fn walk(&self, mut radius: f64, slack: f64, leaf: Leaf, monitor: &Monitor) -> Result<()> {
        let (n, is_symmetric, foreseen) = (self.squares.len(), self.target.is_none(), self.cost(radius));
        let [mut x, mut steps, mut centres, mut above, mut bounds, mut squares] = [[0.0; LEVELS]; 6];
        let bound = |bounds: &mut Row, radius: f64| {
            (0..n).for_each(|k| bounds[k] = radius * ((n - k) as f64 / n as f64 + slack).min(1.0))
        };
        bound(&mut bounds, radius);
        squares[..n].copy_from_slice(&self.squares);
        // `sums[k][i]` is the centre of level `k` without the levels up to `i`. It is out of date below `stale[k + 1]`.
        let mut sums: Vec<Row> =
            (0..n).map(|k| [self.target.as_ref().map_or(0.0, |target| target[k]); LEVELS]).collect();
        let (mut stale, mut k, mut descents) = ([n - 1; LEVELS], n - 1, 0usize);
        centres[k] = sums[k][k];
        (x[k], steps[k]) = (round(centres[k]), 1f64.copysign(centres[k] - round(centres[k])));
        loop {
            k %= LEVELS;
            let offset = x[k] - centres[k];
            let length = above[k] + offset * offset * squares[k];
            if length > bounds[k] {
                k += 1;
                if k == n {
                    return Ok(());
                }
                k %= LEVELS;
            } else if x[k].abs() > MOST_COEFFICIENT {
                return Err(Error::undecided("the basis is too skew for the search to be proved"));
            } else if k > 0 {
                let top = std::mem::replace(&mut stale[k], k);
                k -= 1;
                let (row, mu) = (&mut sums[k], &self.mu[k]);
                let (mut i, mut centre) = (top, row[top % LEVELS]);
                while i > k {
                    centre -= x[i % LEVELS] * mu[i % LEVELS];
                    i -= 1;
                    row[i % LEVELS] = centre;
                }
                (stale[k], above[k], centres[k], x[k]) = (stale[k].max(top), length, centre, round(centre));
                steps[k] = 1f64.copysign(centre - x[k]);
                descents += 1;
                if descents % (1 << 18) == 0 {
                    monitor.progress(
                        "enumeration",
                        descents,
                        (foreseen as usize / 2).max(descents + descents / 8),
                    )?;
                }
                continue;
            } else if length > 0.0 || !is_symmetric {
                radius = leaf(&x[..n], length)?;
                bound(&mut bounds, radius);
            }
            // The next value, by rising distance from the centre.
            if above[k] == 0.0 && is_symmetric {
                x[k] += 1.0;
            } else {
                x[k] += steps[k];
                steps[k] = -steps[k] - 1f64.copysign(steps[k]);
            }
        }
    }
}
