//! Resultants over Z from their images modulo primes, at points or as polynomials.
//!
//! Sylvester's determinant commutes with evaluation as long as the degrees keep their formal values, so
//! no point is skipped where a leading coefficient vanishes.

use super::packing::Radix;
use super::residues::Primes;
use super::{Elimination, MPoly, MPolyRing};
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Integers, Monitor, Result, Ring, parallel};

/// With three parameters or more, the most points for each pair of terms at which interpolation is
/// chosen: sparse input has a resultant far smaller than its box.
const POINTS_PER_PAIR: f64 = 64.0;
/// With less work than this for each prime, in products, threads cost more than they save.
const PARALLEL_WORK: u64 = 20_000;

/// Bounds on the degrees of the resultant in each variable: by rows of Sylvester's matrix, and Bezout's.
fn degree_bounds<R: Ring>(a: &MPoly<R>, b: &MPoly<R>, var: usize) -> Vec<u64> {
    let (m, n) = (a.degree(var), b.degree(var));
    let joint = |f: &MPoly<R>, v: usize| {
        f.terms().map(|(monomial, _)| monomial[v] + monomial[var]).max().unwrap_or(0)
    };
    let bound = |v: usize| {
        let by_rows = a.degree(v).saturating_mul(n).saturating_add(b.degree(v).saturating_mul(m));
        by_rows.min(joint(a, v).saturating_mul(joint(b, v))).min(1 << 62)
    };
    (0..a.vars()).map(|v| if v == var { 0 } else { bound(v) }).collect()
}

/// Whether interpolation should beat the subresultants.
pub(super) fn pays<R: Ring>(a: &MPoly<R>, b: &MPoly<R>, var: usize) -> bool {
    let bounds = degree_bounds(a, b, var);
    let points: f64 = bounds.iter().map(|&bound| bound as f64 + 1.0).product();
    let (m, n) = (a.degree(var), b.degree(var));
    let parameters = bounds.iter().filter(|&&bound| bound > 0).count();
    let allowed =
        (a.len() * b.len()) as f64 * POINTS_PER_PAIR * if parameters <= 2 { m.min(n) as f64 } else { 1.0 };
    // The remainders of a trinomial and a binomial stay short.
    let stays_sparse = a.len() + b.len() <= 5;
    m.min(n) > 2 && !stays_sparse && points <= allowed && Limit::Degree.check(points as u64).is_ok()
}

/// The resultant of polynomials of positive degree in `var`. If a `prime` is given, it may be right only modulo that.
pub(super) fn resultant(
    a: &MPoly<Integers>,
    b: &MPoly<Integers>,
    var: usize,
    method: Elimination,
    prime: Option<u64>,
    monitor: &Monitor,
) -> Result<MPoly<Integers>> {
    let (m, n) = (a.degree(var), b.degree(var));
    Limit::Degree.check(m.max(n))?;
    // Hadamard's bound, with the 1-norm of each entry (Goldstein and Graham).
    let row_bits = |f: &MPoly<Integers>| {
        let norms =
            f.split(var).into_iter().map(|(_, c)| c.coefficients().iter().map(Integer::abs).sum::<Integer>());
        norms.map(|norm| &norm * &norm).sum::<Integer>().log2() / 2.0
    };
    let bits = (row_bits(a) * n as f64 + row_bits(b) * m as f64) as u64 + 3;
    Limit::Bits.check(bits)?;
    if method == Elimination::Modular {
        return by_subresultants(a, b, var, bits, monitor);
    }
    let bounds = degree_bounds(a, b, var);
    let points = bounds.iter().fold(1u64, |points, bound| points.saturating_mul(bound + 1));
    Limit::Degree.check(points)?;
    Limit::Bits.check(points.saturating_mul(bits))?;
    let radix = Radix::fitting(&bounds).ok_or(crate::algebra::Error::Limit(Limit::Degree))?;
    let prime = prime.filter(|&p| bounds.iter().all(|&bound| bound + 1 < p));
    let primes = prime.map_or_else(|| Primes::exceeding(bits), Primes::only);
    monitor
        .step(|| format!("Interpolate from {points} points, modulo each of {} primes", primes.rings().len()));
    let axes: Vec<_> =
        bounds.iter().copied().enumerate().filter(|&(v, bound)| v != var && bound > 0).collect();
    let images = parallel::map(points.saturating_mul(m * n) >= PARALLEL_WORK, primes.rings(), |field| {
        let grid =
            Grid { ring: MPolyRing::new(*field, a.vars()), var, lengths: [m as usize + 1, n as usize + 1] };
        grid.coefficients([a, b].map(|f| f.map(field, |c| field.integer(c))), &axes)
    });
    let coefficients = primes.combine(&images.into_iter().collect::<Result<Vec<_>>>()?)?;
    Ok(radix.expand(&Integers, coefficients))
}

fn by_subresultants(
    a: &MPoly<Integers>,
    b: &MPoly<Integers>,
    var: usize,
    bits: u64,
    monitor: &Monitor,
) -> Result<MPoly<Integers>> {
    let (mut resultant, mut modulus) = (MPoly::zero(a.vars()), Integer::ONE);
    for field in Primes::all() {
        let [a_image, b_image] = [a, b].map(|f| f.map(&field, |c| field.integer(c)));
        if a_image.degree(var) < a.degree(var) || b_image.degree(var) < b.degree(var) {
            continue;
        }
        let ring = MPolyRing::new(field, a.vars());
        let image = ring.subresultants(&a_image, &b_image, var, &monitor.quiet())?.1;
        monitor.step(|| format!("modulo {}, the resultant has {} terms", ring.characteristic(), image.len()));
        ring.extend_lift(&mut resultant, &mut modulus, &image)?;
        if modulus.bits() > bits {
            break;
        }
    }
    Ok(resultant)
}

/// The resultant modulo one prime, from its values where the parameters are 0, 1, 2, ...
struct Grid {
    ring: MPolyRing<WordRing>,
    var: usize,
    /// The formal numbers of coefficients of the two polynomials.
    lengths: [usize; 2],
}

impl Grid {
    /// The coefficients in Kronecker's order. `axes` holds each parameter and its degree bound.
    fn coefficients(&self, pair: [MPoly<WordRing>; 2], axes: &[(usize, u64)]) -> Result<Vec<u64>> {
        let field = self.ring.base();
        let (parameter, bound) = axes.first().copied().unwrap_or((self.var, 0));
        if axes.len() <= 1 {
            let values = self.values_on_line(&pair, parameter, bound)?;
            return interpolate(field, values, 1);
        }
        let mut rows = Vec::new();
        for point in 0..=bound {
            let images = pair.each_ref().map(|f| self.ring.evaluate_one(f, parameter, &point));
            rows.extend(self.coefficients(images, &axes[1..])?);
        }
        let width = rows.len() / (bound as usize + 1);
        interpolate(field, rows, width)
    }

    fn values_on_line(&self, pair: &[MPoly<WordRing>; 2], parameter: usize, bound: u64) -> Result<Vec<u64>> {
        let field = self.ring.base();
        let tables = [0, 1].map(|k| {
            let mut table = vec![Vec::new(); self.lengths[k]];
            for (monomial, c) in pair[k].terms() {
                let row = &mut table[monomial[self.var] as usize];
                let column = if parameter == self.var { 0 } else { monomial[parameter] as usize };
                row.resize(row.len().max(column + 1), 0);
                row[column] = *c;
            }
            table
        });
        let mut powers = vec![1; tables.iter().flatten().map(Vec::len).max().unwrap_or(0)];
        let mut images = [Vec::new(), Vec::new()];
        let (mut numers, mut denoms) = (Vec::new(), Vec::new());
        for point in 0..=bound {
            checkpoint();
            (1..powers.len()).for_each(|k| powers[k] = field.mul(&powers[k - 1], &point));
            for (image, table) in images.iter_mut().zip(&tables) {
                image.clear();
                image.extend(table.iter().map(|row| field.dot(row, &powers)));
            }
            let (numer, denom) = formal_resultant(field, &mut images);
            numers.push(numer);
            denoms.push(denom);
        }
        // Montgomery's trick: one inversion serves all the denominators.
        let mut product = 1;
        for (numer, denom) in numers.iter_mut().zip(&denoms) {
            (*numer, product) = (field.mul(numer, &product), field.mul(&product, denom));
        }
        let mut inverse = field.inverse(&product)?;
        for (numer, denom) in numers.iter_mut().zip(&denoms).rev() {
            (*numer, inverse) = (field.mul(numer, &inverse), field.mul(&inverse, denom));
        }
        Ok(numers)
    }
}

/// Sylvester's determinant as a fraction, by Euclid without inversions. The lengths of the two vectors
/// give the formal degrees, and their leading entries may be zero.
fn formal_resultant(field: &WordRing, [a, b]: &mut [Vec<u64>; 2]) -> (u64, u64) {
    let (mut numer, mut denom) = (1, 1);
    let power = |x: u64, n: usize| (0..n).fold(1, |power, _| field.mul(&power, &x));
    loop {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if m == 0 || n == 0 {
            return (field.mul(&numer, &field.mul(&power(a[0], n), &power(b[0], m))), denom);
        }
        if m < n {
            std::mem::swap(a, b);
            numer = if m * n % 2 == 1 { field.neg(&numer) } else { numer };
            continue;
        }
        let lead = b[n];
        if lead == 0 {
            // Expand along the first column, whose only entry is the leading one of `a`.
            numer = field.mul(&numer, &a[m]);
            b.pop();
            continue;
        }
        // Each step multiplies n rows by `lead`, then expands along the first column.
        let mut gained = 1;
        while a.len() > n
            && let Some(top) = a.pop()
        {
            let (shift, top) = (a.len() - n, field.neg(&top));
            field.scale(a, &lead);
            field.add_scaled(&mut a[shift..], &b[..n], &top);
            gained = field.mul(&gained, &lead);
        }
        denom = field.mul(&denom, &power(gained, n - 1));
        numer = if (m - n + 1) * n % 2 == 1 { field.neg(&numer) } else { numer };
    }
}

/// Turns rows of `width` values at 0, 1, 2, ... into the rows of the coefficients.
fn interpolate(field: &WordRing, mut rows: Vec<u64>, width: usize) -> Result<Vec<u64>> {
    let count = rows.len() / width;
    // At consecutive points, divided differences are plain differences over factorials.
    let mut previous = Vec::new();
    for k in 1..count {
        checkpoint();
        previous.clear();
        previous.extend_from_slice(&rows[(k - 1) * width..(count - 1) * width]);
        field.sub_slice(&mut rows[k * width..], &previous);
    }
    let mut inverse = field.inverse(&(1..count as u64).fold(1, |factorial, k| field.mul(&factorial, &k)))?;
    for k in (0..count).rev() {
        checkpoint();
        field.scale(&mut rows[k * width..][..width], &inverse);
        inverse = field.mul(&inverse, &(k as u64));
        // Horner's step, times x-k, on the rows from k on.
        previous.clear();
        previous.extend_from_slice(&rows[(k + 1) * width..]);
        field.add_scaled(&mut rows[k * width..], &previous, &field.neg(&(k as u64)));
    }
    Ok(rows)
}
