//! The shortest vector and the closest one.
//!
//! Floats only choose which points to look at, in a ball that is widened by a bound on their error. Each of those is
//! then measured in integers. Levels whose lengths are too far apart for one walk are searched one group inside another.

use super::enumeration::{LEVELS, Tree};
use super::minors::Orthogonal;
use super::{bkz, lll};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Rationals, Result, Ring};

/// The most nodes that a search may be foreseen to take, as a power of 2. That is about a day.
const NODES_UP_TO_BITS: i32 = 42;
/// A walk of this many nodes takes a second or two, and is tried even if the whole search is out of reach.
const QUICK_NODES: f64 = (1 << 27) as f64;
/// One walk takes the levels whose squared lengths are at least this share of its squared radius.
const LEAST_SHARE: f64 = 1.0 / (1 << 16) as f64;

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Exact,
    /// The nearest plane, after LLL.
    Babai,
    /// The nearest plane, on the rows as they are.
    Plane,
}

/// `a / b / 2^shift` for a positive `b`, to four roundings.
fn ratio(a: &Integer, b: &Integer, shift: i64) -> f64 {
    let [(a, up), (b, down)] = [a, b].map(|x| {
        let cut = x.bits().saturating_sub(64);
        ((x >> cut).to_f64(), cut as i64)
    });
    a / b * 2f64.powi((up - down - shift).clamp(-800, 800) as i32)
}

/// The target less a point of the lattice, with its scaled coordinates.
#[derive(Clone)]
struct Offset {
    vector: Vec<Integer>,
    scaled: Vec<Integer>,
}

impl Orthogonal {
    fn subtract(&self, offset: &mut Offset, k: usize, times: &Integer) {
        Integers.add_scaled(&mut offset.vector, &self.rows[k], &-times);
        Integers.add_scaled(&mut offset.scaled, &self.scaled[k], &-times);
    }

    /// Babai's method on the first rows: from the last of them down, the nearest of the planes that it parts.
    fn nearest_plane(
        &self,
        offset: &mut Offset,
        levels: usize,
        tell: &mut dyn FnMut(usize, &Integer, &Integer, &Offset),
    ) {
        for k in (0..levels).rev() {
            let (share, minor) = (offset.scaled[k].clone(), &self.minors[k + 1]);
            let times = ((&share << 1) + minor).div_floor(&(minor << 1));
            self.subtract(offset, k, &times);
            tell(k, &share, &times, offset);
        }
    }

    fn tree(&self, levels: std::ops::Range<usize>, shift: i64, target: Option<&Offset>) -> Tree {
        let (start, share) =
            (levels.start, |scaled: &[Integer], k: usize| ratio(&scaled[k], &self.minors[k + 1], 0));
        let squares = levels.clone().map(|k| ratio(&self.minors[k + 1], &self.minors[k], shift)).collect();
        let target = target.map(|offset| levels.map(|k| share(&offset.scaled, k)).collect());
        Tree::new(squares, |i, k| share(&self.scaled[start + i], start + k), target)
    }
}

struct Search<'a> {
    data: &'a Orthogonal,
    /// Whether the target is the origin, which does not count itself.
    is_shortest: bool,
    /// The least offset so far, and its squared length.
    best: (Vec<Integer>, Integer),
    monitor: &'a Monitor,
}

/// The part of a search that the first rows can change.
struct Ball {
    /// The unit of the floats, as a power of 2.
    shift: i64,
    levels: usize,
    /// The squared length of the offset along those rows, and in all.
    along: f64,
    whole: Integer,
}

impl Ball {
    /// At least the squared radius within which a point beats `best`. Squared lengths are integers.
    fn radius(&self, best: &Integer) -> f64 {
        let excess = ratio(&(&self.whole - best + 1), &Integer::ONE, self.shift);
        self.along - excess + 1e-12 * (self.along + excess.abs())
    }
}

impl Search<'_> {
    fn consider(&mut self, vector: &[Integer]) -> Integer {
        let square = Integers.dot(vector, vector);
        if square < self.best.1 && !(self.is_shortest && square.is_zero()) {
            self.best = (vector.to_vec(), square.clone());
        }
        square
    }

    /// The ball without the last levels that leave no choice; nothing if it holds no better point.
    fn ball(&self, offset: &Offset, mut levels: usize, whole: Integer) -> Option<Ball> {
        let minors = &self.data.minors;
        let parts: Vec<_> =
            (0..levels).map(|k| (offset.scaled[k].pow(2), &minors[k] * &minors[k + 1])).collect();
        loop {
            let sizes = parts[..levels]
                .iter()
                .filter(|(a, _)| !a.is_zero())
                .map(|(a, b)| a.bits() as i64 - b.bits() as i64);
            let shift =
                if self.is_shortest && levels > 0 { self.best.1.bits() as i64 } else { sizes.max()? };
            let along =
                parts[..levels].iter().map(|(a, b)| if a.is_zero() { 0.0 } else { ratio(a, b, shift) }).sum();
            let ball = Ball { shift, levels, along, whole: whole.clone() };
            // Another plane is a whole length from the origin, and at least half of one from the target.
            let gap = ratio(&minors[levels], &minors[levels - 1], shift)
                * if self.is_shortest { 0.99 } else { 0.249 };
            match ball.radius(&self.best.1) {
                radius if radius < 0.0 => return None,
                radius if radius < gap => levels -= 1,
                _ => return Some(ball),
            }
        }
    }

    /// The first level of the walk in a ball, and its tree.
    fn tree(&self, ball: &Ball, offset: &Offset) -> (usize, Tree) {
        let (minors, least) = (&self.data.minors, LEAST_SHARE * ball.radius(&self.best.1));
        let is_small =
            |&k: &usize| !self.is_shortest && ratio(&minors[k + 1], &minors[k], ball.shift) < least;
        let start = (0..ball.levels - 1).rfind(is_small).map_or(0, |k| k + 1);
        (start, self.data.tree(start..ball.levels, ball.shift, Some(offset).filter(|_| !self.is_shortest)))
    }

    /// Finds the best of the offsets that differ from this one by the first rows. False if that is foreseen to take
    /// more nodes than the budget.
    fn improve(&mut self, mut offset: Offset, levels: usize, budget: f64) -> Result<bool> {
        let (data, monitor) = (self.data, self.monitor);
        monitor.check()?;
        data.nearest_plane(&mut offset, levels, &mut |_, _, _, _| {});
        let whole = self.consider(&offset.vector);
        let Some(ball) = self.ball(&offset, levels, whole) else { return Ok(true) };
        let (start, tree) = self.tree(&ball, &offset);
        // A better point may lie well inside the ball, so smaller ones come first, each four times the cost of the last.
        let (mut radii, mut radius) = (vec![ball.radius(&self.best.1)], ball.radius(&self.best.1));
        let mut wanted = tree.cost(radius).min(1e100) / 16.0;
        while wanted > 1e4 {
            while tree.cost(radius) > wanted {
                radius *= 0.99;
            }
            radii.push(radius);
            wanted /= 4.0;
        }
        for reach in radii.into_iter().rev() {
            let radius = ball.radius(&self.best.1);
            let [now, likely] = [reach, tree.gaussian_radius()].map(|other| tree.cost(radius.min(other)));
            if now > budget || now > QUICK_NODES && likely > budget {
                return Ok(false);
            }
            let mut is_within_budget = true;
            let mut leaf = |x: &[f64], _| {
                let mut inner = offset.clone();
                (start..)
                    .zip(x)
                    .filter(|(_, x)| **x != 0.0)
                    .for_each(|(k, &x)| data.subtract(&mut inner, k, &(x as i64).into()));
                is_within_budget &= self.improve(inner, start, budget)?;
                Ok(if is_within_budget { tree.widened(ball.radius(&self.best.1).min(reach)) } else { -1.0 })
            };
            tree.walk(tree.widened(radius.min(reach)), 1.0, &mut leaf, monitor)?;
            if !is_within_budget || ball.radius(&self.best.1) <= reach {
                return Ok(is_within_budget);
            }
        }
        Ok(true)
    }
}

/// The rows that LLL leaves other than zero.
fn reduced(basis: &Matrix<Integers>, monitor: &Monitor) -> Result<Matrix<Integers>> {
    let [all, _] = lll(basis, &monitor.quiet())?;
    let rows = (0..all.rows).map(|i| all.row(i)).filter(|row| !row.iter().all(Integer::is_zero));
    Ok(Matrix::from_rows(all.cols, rows.map(<[_]>::to_vec).collect()))
}

/// The smallest groups of rows that are orthogonal to each other.
fn orthogonal_parts(basis: &Matrix<Integers>) -> Vec<Matrix<Integers>> {
    let mut parts: Vec<Vec<&[Integer]>> = Vec::new();
    for row in (0..basis.rows).map(|i| basis.row(i)) {
        let met = parts.extract_if(.., |part| part.iter().any(|other| !Integers.dot(row, other).is_zero()));
        let joined = met.flatten().chain([row]).collect();
        parts.push(joined);
    }
    parts.into_iter().map(|rows| Matrix::new(rows.len(), basis.cols, rows.concat())).collect()
}

/// The least difference between the target and a point of the lattice; without a target, a shortest vector.
fn least_offset(
    basis: &Matrix<Integers>,
    target: Option<&[Integer]>,
    monitor: &Monitor,
) -> Result<Vec<Integer>> {
    if basis.rows.min(basis.cols) > LEVELS {
        return Err(Error::Unsupported(format!(
            "the dimension is over the limit of {LEVELS} for an exact search; bkz and Babai's method take any"
        )));
    }
    let (mut basis, monitor) = (reduced(basis, monitor)?, &monitor.quiet());
    let (n, cols) = (basis.rows, basis.cols);
    // One walk would try every choice in one part with every choice in the others.
    if let (Some(target), parts @ [_, _, ..]) = (target, &orthogonal_parts(&basis)[..]) {
        return parts
            .iter()
            .try_fold(target.to_vec(), |offset, part| least_offset(part, Some(&offset), monitor));
    }
    let first = target
        .or((n > 0).then(|| basis.row(0)))
        .ok_or_else(|| Error::NoSolution("the lattice has no vector but zero".into()))?;
    let mut best = (first.to_vec(), Integers.dot(first, first));
    // Each reduction is made only if the search would cost more than it does.
    for block in [10, 20, 30, 40, 0] {
        let budget = if block == 0 {
            2f64.powi(NODES_UP_TO_BITS)
        } else {
            n.pow(3) as f64 * (block as f64 / 5.0 - 1.0).exp2()
        };
        let data = Orthogonal::new(&basis, monitor)?;
        let mut search = Search { data: &data, is_shortest: target.is_none(), best, monitor };
        data.rows.iter().filter(|_| target.is_none()).for_each(|row| _ = search.consider(row));
        let vector = target.map_or_else(|| vec![Integer::ZERO; cols], <[_]>::to_vec);
        let offset = Offset { scaled: data.coordinates(&vector), vector };
        if search.improve(offset, n, budget)? {
            return Ok(search.best.0);
        }
        best = search.best;
        // Past this, no block that is affordable brings the search within reach.
        let shift = data.minors[1].bits() as i64;
        let tree = data.tree(0..n, shift, None);
        if block == 0
            || block > 20
                && tree.cost(tree.gaussian_radius().min(ratio(&best.1, &Integer::ONE, shift)))
                    > 2f64.powi(NODES_UP_TO_BITS + 12)
        {
            break;
        }
        bkz::prepare(&mut basis, cols, block, monitor)?;
    }
    Err(Error::Unsupported(format!(
        "in dimension {n} the exact search is foreseen to pass the limit of 2^{NODES_UP_TO_BITS} steps; bkz and Babai's \
         method come close in less"
    )))
}

/// A shortest vector other than zero, whose first entry that is not zero is positive.
pub fn shortest_vector(basis: &Matrix<Rationals>, monitor: &Monitor) -> Result<Vec<Rational>> {
    let (entries, denom) = Rational::common_denominator(basis.entries());
    let vector = least_offset(&Matrix::new(basis.rows, basis.cols, entries), None, monitor)?;
    let is_negative = vector.iter().find(|x| !x.is_zero()).is_some_and(Integer::is_negative);
    Ok(Rational::all_over(vector.into_iter().map(|x| x.negated_if(is_negative)).collect(), &denom))
}

/// A point of the lattice that is closest to the target, or the one that Babai's method gives.
pub fn closest_vector(
    basis: &Matrix<Rationals>,
    target: &[Rational],
    method: Method,
    monitor: &Monitor,
) -> Result<Vec<Rational>> {
    if target.len() != basis.cols {
        return Err(Error::Invalid(format!(
            "the vector has length {}, and the rows have length {}",
            target.len(),
            basis.cols
        )));
    }
    let (mut entries, denom) = Rational::common_denominator(&[basis.entries(), target].concat());
    let target = entries.split_off(basis.entries.len());
    let basis = Matrix::new(basis.rows, basis.cols, entries);
    let offset = match method {
        Method::Exact => {
            monitor.step(|| "After a reduction, every point in a ball around the target is visited, and the ball shrinks to each better one.".into());
            least_offset(&basis, Some(&target), monitor)?
        }
        Method::Babai => babai(&reduced(&basis, monitor)?, "that LLL gives", &target, &denom, monitor)?,
        Method::Plane => babai(&basis, "as they were given", &target, &denom, monitor)?,
    };
    Ok(Rational::all_over(target.iter().zip(&offset).map(|(t, offset)| t - offset).collect(), &denom))
}

fn babai(
    basis: &Matrix<Integers>,
    which: &str,
    target: &[Integer],
    denom: &Integer,
    monitor: &Monitor,
) -> Result<Vec<Integer>> {
    let data = Orthogonal::new(basis, monitor)?;
    let over = |numers: &[Integer], denom: &Integer| Rational::all_over(numers.to_vec(), denom);
    let show = |numers: &[Integer], denom: &Integer| {
        over(numers, denom).iter().map(|x| Rationals.show(x)).collect::<Vec<_>>().join(",")
    };
    monitor.display(|| {
        Matrix::new(basis.rows, basis.cols, over(basis.entries(), denom)).show(&Rationals).under(format!(
            "Babai's nearest plane, on the rows b1, b2, ... {which}; b* is a row less its projection on the earlier rows."
        ))
    });
    monitor.step(|| {
        format!(
            "From the last row up, t = [{}] loses the multiple that leaves it least along b*:",
            show(target, denom)
        )
    });
    let mut offset = Offset { vector: target.to_vec(), scaled: data.coordinates(target) };
    data.nearest_plane(&mut offset, basis.rows, &mut |k, share, times, offset| {
        monitor.step(|| {
            let (share, times, k) =
                (show(std::slice::from_ref(share), &data.minors[k + 1]), times.brief(), k + 1);
            format!(
                "  t.b{k}*/|b{k}*|^2 = {share} rounds to {times}: t = t - ({times})*b{k} = [{}]",
                show(&offset.vector, denom)
            )
        });
    });
    monitor.step(|| "The point is the target less what is left of t.".into());
    Ok(offset.vector)
}
