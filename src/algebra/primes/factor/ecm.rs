//! Lenstra's elliptic curve method, on Montgomery's curves with Suyama's parameters.

use crate::algebra::kernel::word::gcd;
use crate::algebra::modular::{BigRing, OddModulus};
use crate::algebra::primes::sieve::{prime_powers, primes_below};
use crate::algebra::{Integer, Monitor, Result, Ring, parallel};

/// The second stage allows one more prime, up to this many times the first bound.
const SECOND_BOUND: usize = 80;

/// `(X : Z)`, encoded; a point and its opposite are not told apart.
type Point = [Vec<u64>; 2];

/// `B y^2 = x^3 + A x^2 + x`, given by `(A + 2) / 4`.
struct Curve {
    form: OddModulus,
    constant: Vec<u64>,
    scratch: [Vec<u64>; 2],
}

/// Replaces `(a, b)` by `(a + b, a - b)`.
fn sum_and_difference(form: &mut OddModulus, [a, b]: &mut Point, spare: &mut Vec<u64>) {
    spare.copy_from_slice(a);
    form.add(a, b);
    form.sub(spare, b);
    std::mem::swap(b, spare);
}

impl Curve {
    fn double(&mut self, point: &mut Point) {
        let (form, [cross, _]) = (&mut self.form, &mut self.scratch);
        sum_and_difference(form, point, cross);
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

    /// `k * point` for `k >= 1`, by Montgomery's ladder.
    fn multiple(&mut self, point: &Point, k: &Integer, monitor: &Monitor) -> Result<Point> {
        let (mut low, mut high) = (point.clone(), point.clone());
        self.double(&mut high);
        for i in (0..k.bits() - 1).rev() {
            monitor.check()?;
            let (doubled, mixed) = if k.bit(i) { (&mut high, &mut low) } else { (&mut low, &mut high) };
            self.add(mixed, doubled, point);
            self.double(doubled);
        }
        Ok(low)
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

    /// The gcd of `n` with what vanishes modulo each prime where the curve numbered `sigma` has a smooth order.
    fn run(&self, n: &Integer, sigma: u64, monitor: &Monitor) -> Result<Integer> {
        let (ring, form, sigma) = (BigRing::new(n.clone()), OddModulus::new(n), Integer::from(sigma));
        let (u, v) = (&sigma * &sigma - 5, sigma * 4);
        let denominator = ring.integer(&(u.pow(3) * &v * 16));
        let Some(inverse) = ring.try_inverse(&denominator) else { return Ok(denominator.gcd(n)) };
        let (constant, start) = (
            form.encode(&((&v - &u).pow(3) * (&u * 3 + &v) * inverse)),
            [&u, &v].map(|w| form.encode(&w.pow(3))),
        );
        let mut curve = Curve { scratch: start.clone(), form, constant };
        let point = curve.multiple(&start, &self.exponent, monitor)?;
        let divisor = curve.form.gcd(&point[1]);
        if !divisor.is_one() {
            return Ok(divisor);
        }
        let [two, three, giant, second] =
            [2, 3, self.stride, 2 * self.stride].map(|k| curve.multiple(&point, &k.into(), monitor));
        let (babies, giant) = (curve.progression(vec![point, three?], &two?, self.stride / 4 + 1), giant?);
        let giants = curve.progression(vec![giant.clone(), second?], &giant, self.pairs.len());
        // Two points agree up to sign when X Z' - X' Z = (X - X')(Z + Z') - X Z + X' Z' vanishes.
        let Curve { mut form, scratch: [mut term, mut sum], .. } = curve;
        let own_product = |form: &mut OddModulus, [x, z]: &Point| {
            let mut product = x.clone();
            form.mul(&mut product, Some(z));
            product
        };
        let used = |j: usize| gcd(2 * j as u64 + 1, self.stride as u64) == 1;
        let baby_products: Vec<_> = babies
            .iter()
            .enumerate()
            .map(|(j, baby)| if used(j) { own_product(&mut form, baby) } else { Vec::new() })
            .collect();
        let mut product = form.encode(&Integer::ONE);
        for (giant, list) in giants.iter().zip(&self.pairs) {
            monitor.check()?;
            let giant_product = own_product(&mut form, giant);
            for j in list.iter().map(|&j| usize::from(j)) {
                term.copy_from_slice(&giant[0]);
                sum.copy_from_slice(&giant[1]);
                form.sub(&mut term, &babies[j][0]);
                form.add(&mut sum, &babies[j][1]);
                form.mul(&mut term, Some(&sum));
                form.sub(&mut term, &giant_product);
                form.add(&mut term, &baby_products[j]);
                form.mul(&mut product, Some(&term));
            }
        }
        Ok(form.gcd(&product))
    }
}

/// A proper divisor of an odd `n`, if one of this many curves finds it. `bound` is at least 210.
pub(super) fn find(n: &Integer, bound: u32, curves: u64, monitor: &Monitor) -> Result<Option<Integer>> {
    let (stages, first) = (Stages::new(bound), u64::from(bound) + n.mod_word(1 << 20));
    let sigmas: Vec<u64> = (first..first + curves).collect();
    for (done, batch) in sigmas.chunks(parallel::threads()).enumerate() {
        monitor.progress("elliptic curves", done * batch.len(), sigmas.len())?;
        for divisor in parallel::map(true, batch, |&sigma| stages.run(n, sigma, monitor)) {
            if let Some(proper) = Some(divisor?).filter(|divisor| !divisor.is_one() && divisor != n) {
                return Ok(Some(proper));
            }
        }
    }
    Ok(None)
}
