//! Lenstra's elliptic curve method, on Montgomery's curves with Suyama's parameters.

use crate::algebra::modular::Batch;
use crate::algebra::primes::sieve::{prime_powers, primes_below};
use crate::algebra::{Integer, Monitor, Result, parallel};

/// The second stage allows one more prime, up to this many times the first bound.
const SECOND_BOUND: usize = 120;

/// `(X : Z)`, encoded; a point and its opposite are not told apart.
type Point = [Vec<u64>; 2];

/// `B y^2 = x^3 + A x^2 + x`, given by `(A + 2) / 4`.
struct Curve {
    form: Batch,
    constant: Vec<u64>,
    scratch: [Vec<u64>; 2],
}

/// Replaces `(a, b)` by `(a + b, a - b)`.
fn sum_and_difference(form: &mut Batch, [a, b]: &mut Point, spare: &mut Vec<u64>) {
    spare.copy_from_slice(a);
    form.add(a, b);
    form.sub(spare, b);
    std::mem::swap(b, spare);
}

impl Curve {
    /// From `(X + Z, X - Z)`.
    fn double(&mut self, point: &mut Point) {
        let (form, [cross, _]) = (&mut self.form, &mut self.scratch);
        let [x, z] = point;
        form.mul(x, None);
        form.mul(z, None);
        cross.copy_from_slice(x);
        form.sub(cross, z);
        form.mul(x, Some(z));
        let [cross, scaled] = &mut self.scratch;
        scaled.copy_from_slice(cross);
        form.mul(scaled, Some(&self.constant));
        form.add(z, scaled);
        form.mul(z, Some(cross));
    }

    /// `point += other`, given their `difference`.
    fn add(&mut self, point: &mut Point, other: &Point, difference: &Point) {
        let (form, [plus, minus]) = (&mut self.form, &mut self.scratch);
        sum_and_difference(form, point, plus);
        plus.copy_from_slice(&other[0]);
        minus.copy_from_slice(&other[0]);
        form.add(plus, &other[1]);
        form.sub(minus, &other[1]);
        form.mul(&mut point[0], Some(minus));
        form.mul(&mut point[1], Some(plus));
        sum_and_difference(form, point, plus);
        for (coordinate, factor) in point.iter_mut().zip(difference.iter().rev()) {
            form.mul(coordinate, None);
            form.mul(coordinate, Some(factor));
        }
    }

    /// `k` times the point with `X = x` and `Z = 1`, for `k >= 1`, by Montgomery's ladder. Its sum and its doubling share
    /// their first sums.
    fn multiple(&mut self, point: &Point, k: &Integer, monitor: &Monitor) -> Result<Point> {
        let (mut low, mut high) = (point.clone(), point.clone());
        sum_and_difference(&mut self.form, &mut high, &mut self.scratch[0]);
        self.double(&mut high);
        for i in (0..k.bits() - 1).rev() {
            monitor.check()?;
            let (doubled, mixed) = if k.bit(i) { (&mut high, &mut low) } else { (&mut low, &mut high) };
            let (form, [spare, _]) = (&mut self.form, &mut self.scratch);
            sum_and_difference(form, doubled, spare);
            sum_and_difference(form, mixed, spare);
            form.mul(&mut mixed[0], Some(&doubled[1]));
            form.mul(&mut mixed[1], Some(&doubled[0]));
            sum_and_difference(form, mixed, spare);
            mixed.iter_mut().for_each(|coordinate| form.mul(coordinate, None));
            form.mul(&mut mixed[1], Some(&point[0]));
            self.double(doubled);
        }
        Ok(low)
    }

    /// Makes each `Z` 1, with one inverse for each lane. A lane that has none records the gcd, if it is its first.
    fn normalise(&mut self, points: &mut [Point], n: &Integer, divisors: &mut [Integer]) {
        let (form, one) = (&mut self.form, vec![Integer::ONE; divisors.len()]);
        let (one, mut product) = (form.encode(&one), form.encode(&one));
        for [x, z] in points.iter_mut() {
            form.mul(x, Some(&product));
            form.mul(&mut product, Some(z));
        }
        let inverses = inverses(form.decode(product), n, divisors);
        let mut inverse = form.encode(&inverses);
        for [x, z] in points.iter_mut().rev() {
            form.mul(x, Some(&inverse));
            form.mul(&mut inverse, Some(z));
            z.copy_from_slice(&one);
        }
    }

    /// The arithmetic progression that starts with two points and has the given step.
    fn progression(&mut self, mut points: Vec<Point>, step: &Point, len: usize) -> Vec<Point> {
        for i in 2..len {
            let mut next = points[i - 1].clone();
            self.add(&mut next, step, &points[i - 2]);
            points.push(next);
        }
        points
    }
}

/// The inverse in each lane; 0 where there is none, and then the gcd is that lane's divisor unless it has one.
fn inverses(numbers: Vec<Integer>, n: &Integer, divisors: &mut [Integer]) -> Vec<Integer> {
    let inverse = |(a, divisor): (Integer, &mut Integer)| {
        a.modulo(n).inverse_mod(n).unwrap_or_else(|| {
            if divisor.is_one() {
                *divisor = a.gcd(n);
            }
            Integer::ZERO
        })
    };
    numbers.into_iter().zip(divisors).map(inverse).collect()
}

/// What all the curves of one bound share.
struct Stages {
    /// The product of the prime powers of the first stage.
    exponent: Integer,
    stride: usize,
    /// Entry `i` lists each `j` for which `(i + 1) * stride ± (2j + 1)` holds a prime of the second stage.
    pairs: Vec<Vec<u16>>,
}

impl Stages {
    fn new(bound: u32) -> Self {
        let (stride, last) = (if bound < 4000 { 210 } else { 2310 }, SECOND_BOUND * bound as usize);
        let mut pairs = vec![Vec::new(); last / stride + 1];
        for p in primes_below(last).into_iter().filter(|&p| p > bound).map(|p| p as usize) {
            let nearest = (p + stride / 2) / stride;
            pairs[nearest - 1].push((p.abs_diff(nearest * stride) / 2) as u16);
        }
        for list in &mut pairs {
            list.sort_unstable();
            list.dedup();
        }
        Self { exponent: prime_powers(bound).into_iter().map(Integer::from).product(), stride, pairs }
    }

    /// For each lane's curve, numbered from `first` on: the gcd of `n` with what vanishes modulo each prime where it has a
    /// smooth order.
    fn run(&self, n: &Integer, first: u64, monitor: &Monitor) -> Result<Vec<Integer>> {
        let form = Batch::new(n);
        let pairs: Vec<_> = (first..)
            .take(form.lanes())
            .map(Integer::from)
            .map(|sigma| (&sigma * &sigma - 5, sigma * 4))
            .collect();
        let each = |formula: fn(&Integer, &Integer) -> Integer| {
            pairs.iter().map(|(u, v)| formula(u, v)).collect::<Vec<_>>()
        };
        let mut divisors = vec![Integer::ONE; pairs.len()];
        let scale = form.encode(&inverses(each(|u, v| u.pow(3) * v * 16), n, &mut divisors));
        let mut start = [[each(|u, _| u.pow(3)), each(|_, v| v.pow(3))].map(|c| form.encode(&c))];
        let mut curve = Curve {
            scratch: start[0].clone(),
            constant: form.encode(&each(|u, v| (v - u).pow(3) * (u * 3 + v))),
            form,
        };
        curve.form.mul(&mut curve.constant, Some(&scale));
        curve.normalise(&mut start, n, &mut divisors);
        let mut end = [curve.multiple(&start[0], &self.exponent, monitor)?];
        curve.normalise(&mut end, n, &mut divisors);
        if !divisors[0].is_one() && divisors[0] != *n {
            return Ok(divisors);
        }
        let ([point], stride) = (end, self.stride);
        let [two, three, giant, second] =
            [2, 3, stride, 2 * stride].map(|k| curve.multiple(&point, &k.into(), monitor));
        let (mut babies, giant) = (curve.progression(vec![point, three?], &two?, stride / 4 + 1), giant?);
        let mut giants = curve.progression(vec![giant.clone(), second?], &giant, self.pairs.len());
        curve.normalise(&mut babies, n, &mut divisors);
        curve.normalise(&mut giants, n, &mut divisors);

        // Two points agree up to sign when their X do.
        let Curve { mut form, scratch: [mut term, _], .. } = curve;
        let mut product = babies[0][1].clone();
        for ([giant, _], list) in giants.iter().zip(&self.pairs) {
            monitor.check()?;
            for &j in list {
                term.copy_from_slice(giant);
                form.sub(&mut term, &babies[usize::from(j)][0]);
                form.mul(&mut product, Some(&term));
            }
        }
        inverses(form.decode(product), n, &mut divisors);
        Ok(divisors)
    }
}

/// A proper divisor of an odd `n`, if one of this many curves finds it. `bound` is at least 210.
pub(super) fn find(n: &Integer, bound: u32, curves: u64, monitor: &Monitor) -> Result<Option<Integer>> {
    let (stages, first) = (Stages::new(bound), u64::from(bound) + n.mod_word(1 << 20));
    let lanes = Batch::new(n).lanes();
    // Whole batches of eight, so that every processor tries the same curves.
    let sigmas: Vec<u64> = (first..first + curves.next_multiple_of(8)).step_by(lanes).collect();
    for (done, batch) in sigmas.chunks(parallel::threads()).enumerate() {
        monitor.progress("elliptic curves", done * batch.len(), sigmas.len())?;
        for divisor in parallel::map(true, batch, |&sigma| stages.run(n, sigma, monitor)) {
            if let Some(proper) = divisor?.into_iter().find(|divisor| !divisor.is_one() && divisor != n) {
                return Ok(Some(proper));
            }
        }
    }
    Ok(None)
}
