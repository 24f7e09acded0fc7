//! Brouwer and Zimmermann's search for a lightest word.
//!
//! The code is put in systematic form on several sets of k places, which overlap as little as they can. A
//! word that is not a sum of at most w rows in one form has more than w symbols in that set. The sets'
//! own places are disjoint, so these lower bounds add up, until they meet the lightest word seen.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::enumeration::BitRows;
use super::{Alphabet, Code, weight};
use crate::algebra::kernel::carryless;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Monitor, Result, parallel};

/// More forms than this cost more to make than they save.
const MOST_FORMS: usize = 64;
/// The limbs of the sums that are made ahead, which should stay in the nearest caches.
const TAIL_LIMBS: f64 = 16384.0;
/// The work from which threads are started.
const PARALLEL_FROM: f64 = 1e6;

/// C(n,k), roughly.
pub(super) fn choices(n: usize, k: usize) -> f64 {
    (0..k.min(n.saturating_sub(k))).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

struct SystematicForm<F: Alphabet> {
    /// The rows without their pivots.
    rest: Matrix<F>,
    /// The pivots that an earlier form has too.
    shared: usize,
    /// All the sums of up to this many rows have been seen.
    done: usize,
}

/// The search of all the sums of `rows` rows in one form.
struct Round<'a> {
    rows: usize,
    lightest: &'a AtomicUsize,
    /// No word that is lighter than the lightest seen is below this, so to reach it ends the search.
    floor: usize,
}

/// The sums of `depth` rows, ordered so that those of the rows from `i` on begin at `starts[i]`.
struct Tails {
    depth: usize,
    sums: Vec<u64>,
    starts: Vec<usize>,
}

impl Tails {
    fn new(packed: &BitRows, k: usize, most: usize) -> Self {
        let mut tails = Self { depth: 0, sums: vec![0; packed.limbs], starts: vec![0; k + 1] };
        let fits = |depth| depth == 1 || choices(k, depth) * packed.limbs as f64 <= TAIL_LIMBS;
        while tails.depth < most && fits(tails.depth + 1) {
            let (mut sums, mut starts) = (Vec::new(), vec![0]);
            for i in 0..k {
                let later = &tails.sums[tails.starts[i + 1]..];
                sums.extend(later.iter().zip(packed.row(i).iter().cycle()).map(|(a, b)| a ^ b));
                starts.push(sums.len());
            }
            tails = Self { depth: tails.depth + 1, sums, starts };
        }
        tails
    }

    /// The least weight of `sum` plus a tail of the rows from `from` on.
    fn lightest(&self, sum: &[u64], from: usize) -> u32 {
        let tails = &self.sums[self.starts[from]..];
        Simd::current().vectorize(
            #[inline(always)]
            || {
                let mut least = u32::MAX;
                if let [sum] = sum {
                    for tail in tails {
                        least = least.min((sum ^ tail).count_ones());
                    }
                } else {
                    for tail in tails.chunks_exact(sum.len()) {
                        least = least.min(tail.iter().zip(sum).map(|(a, b)| (a ^ b).count_ones()).sum());
                    }
                }
                least
            },
        )
    }
}

impl Round<'_> {
    fn is_over(&self) -> bool {
        checkpoint();
        self.lightest.load(Relaxed) <= self.floor
    }

    fn record(&self, checks: usize) {
        if self.rows.saturating_add(checks) < self.lightest.load(Relaxed) {
            self.lightest.fetch_min(self.rows + checks, Relaxed);
        }
    }

    fn run<F: Alphabet>(&self, field: &F, rest: &Matrix<F>, large: bool) {
        let firsts = 0..=rest.rows() - self.rows;
        if field.size() == 2 {
            let packed = BitRows::new(field, rest);
            let tails = Tails::new(&packed, rest.rows(), self.rows - 1);
            parallel::map(large, firsts, |i| {
                self.binary(&packed, &tails, &mut packed.row(i).to_vec(), i + 1, self.rows - 1);
            });
        } else {
            // Multiples of a word have its weight, so the first row keeps the factor 1.
            parallel::map(large, firsts, |i| self.general(field, rest, rest.row(i), i + 1, self.rows - 1));
        }
    }

    /// Adds `left` more rows to `sum`, from the row `from` on.
    fn binary(&self, packed: &BitRows, tails: &Tails, sum: &mut [u64], from: usize, left: usize) {
        if left == tails.depth {
            return self.record(tails.lightest(sum, from) as usize);
        }
        if self.is_over() {
            return;
        }
        for i in from..tails.starts.len() - left {
            carryless::xor(sum, packed.row(i));
            self.binary(packed, tails, sum, i + 1, left - 1);
            carryless::xor(sum, packed.row(i));
        }
    }

    fn general<F: Alphabet>(&self, field: &F, rest: &Matrix<F>, sum: &[F::Elem], from: usize, left: usize) {
        if left == 0 {
            return self.record(weight(field, sum));
        }
        let (mut next, q) = (sum.to_vec(), field.size().to_u64().unwrap_or(u64::MAX));
        for (i, factor) in (from..=rest.rows() - left).flat_map(|i| (1..q).map(move |factor| (i, factor))) {
            if self.is_over() {
                return;
            }
            next.clone_from_slice(sum);
            field.add_scaled(&mut next, rest.row(i), &field.element(&factor.into()));
            self.general(field, rest, &next, i + 1, left - 1);
        }
    }
}

impl<F: Alphabet> Code<F> {
    fn systematic_forms(&self, monitor: &Monitor) -> Result<Vec<SystematicForm<F>>> {
        let (first, k) = (self.systematic()?, self.dimension);
        let mut forms = vec![SystematicForm { rest: first.rest.clone(), shared: 0, done: 0 }];
        let (mut used, mut unused) = (first.pivots.clone(), first.free.clone());
        // A form adds to the bound only from `shared` rows on, and the first alone ends by n-k rows.
        while !unused.is_empty()
            && k.saturating_sub(unused.len()) < self.redundancy()
            && forms.len() < MOST_FORMS
        {
            let columns = [&unused[..], &used].concat();
            let permuted = self.generator_matrix()?.select(&(0..k).collect::<Vec<_>>(), &columns);
            let reduced = self.field.reduce_rows(&permuted, &monitor.silent())?;
            let own = reduced.pivots.partition_point(|&pivot| pivot < unused.len());
            if own == 0 {
                break;
            }
            used.extend(reduced.pivots[..own].iter().rev().map(|&pivot| unused.remove(pivot)));
            forms.push(SystematicForm { rest: reduced.rest, shared: k - own, done: 0 });
        }
        Ok(forms)
    }

    /// Bounds on the distance, which meet unless that takes more work than `budget`, or they tell earlier whether
    /// it is above the weight in `question`.
    pub(super) fn brouwer_zimmermann(
        &self,
        mut budget: f64,
        question: Option<usize>,
        monitor: &Monitor,
    ) -> Result<RangeInclusive<usize>> {
        let (field, k, mut forms) = (&self.field, self.dimension, self.systematic_forms(monitor)?);
        let is_even = field.size() == 2 && (0..k).all(|i| weight(field, forms[0].rest.row(i)) % 2 == 1);
        let (lightest, mut floor) = (AtomicUsize::new(self.redundancy() + 1), self.known_floor());
        for most in 1..=k {
            for at in 0..forms.len() {
                while forms[at].shared <= most && forms[at].done < most {
                    let (rows, seen) = (forms[at].done + 1, lightest.load(Relaxed));
                    let factors = (field.size() - 1).to_f64().powi(rows as i32 - 1);
                    let work = choices(k, rows) * factors * self.row_work(self.redundancy());
                    budget -= work;
                    if seen <= floor
                        || budget < 0.0
                        || question.is_some_and(|weight| !(floor..seen).contains(&weight))
                    {
                        return Ok(floor.min(seen)..=seen);
                    }
                    monitor.progress("minimum distance", floor, seen)?;
                    Round { rows, lightest: &lightest, floor }.run(
                        field,
                        &forms[at].rest,
                        work > PARALLEL_FROM,
                    );
                    forms[at].done = rows;
                    floor =
                        floor.max(forms.iter().map(|form| (form.done + 1).saturating_sub(form.shared)).sum());
                    floor += usize::from(is_even && floor % 2 == 1);
                }
            }
        }
        Ok(lightest.load(Relaxed)..=lightest.load(Relaxed))
    }
}
