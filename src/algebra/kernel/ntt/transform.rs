//! The transform modulo one prime: depth first so that it stays in cache, and truncated to the
//! outputs that are needed (van der Hoeven), so that its cost has no jump at a power of two.

use super::butterflies::{Twiddles, leaf, pass, rows};
use super::lanes::with_lanes;
use super::pointwise::{blend, cross, scaled};
use super::prime::{Prime, TABLE_LEN};
use crate::algebra::kernel::memory::Scratch;
use crate::algebra::monitor::checkpoint;
use crate::algebra::parallel;

/// The shortest transform: eight of the widest vectors.
pub const SHORTEST: usize = 64;
/// A block of this many words and its multipliers fill two thirds of a 48 kB cache.
const LEAF: usize = 1 << 11;
/// From this length on, a block is worth sharing between threads.
pub const PARALLEL: usize = 1 << 15;

impl Prime {
    /// Lends the multipliers of `block` and of its descendants, `levels` deep.
    fn with_twiddles(&self, forward: bool, block: usize, levels: u32, work: impl FnOnce(Twiddles)) {
        let table = &self.roots(forward).table;
        if (block + 1) << (levels - 1) <= TABLE_LEN {
            return work(Twiddles { table, root: block });
        }
        let mut factors = [0; LEAF.ilog2() as usize];
        let mut first = self.twiddle(forward, block << (levels - 1));
        for factor in factors[..levels as usize].iter_mut().rev() {
            (*factor, first) = (self.factor(first), self.modulus.mul(first, first));
        }
        let mut local = Scratch::new((1 << levels).max(16));
        // A level shorter than a vector spills into the next one, which is written after it.
        with_lanes!(self, lanes => for (level, &factor) in factors[..levels as usize].iter().enumerate() {
            scaled(lanes, &mut local[1 << level..], &table[..(1 << level).max(8)], factor);
        });
        work(Twiddles { table: &local, root: 1 });
    }

    /// The top `log2(N)` levels of a block.
    fn pass<const FORWARD: bool, const N: usize>(&self, mut rows: [&mut [u64]; N], block: usize) {
        let len = rows[0].len();
        if len * N >= 2 * PARALLEL && len.is_multiple_of(16) && parallel::threads() > 1 {
            let upper = rows.each_mut().map(|row| row.split_off_mut(len / 2..).unwrap_or_default());
            parallel::map(true, [rows, upper], |rows| self.pass::<FORWARD, N>(rows, block));
            return;
        }
        checkpoint();
        self.with_twiddles(FORWARD, block, N.ilog2(), |twiddles| {
            with_lanes!(self, lanes => pass::<_, FORWARD, N>(lanes, rows, twiddles));
        });
    }

    /// Every level of a block.
    fn whole<const FORWARD: bool>(&self, data: &mut [u64], block: usize) {
        match data.len() / LEAF {
            0 | 1 => self.with_twiddles(FORWARD, block, data.len().ilog2(), |twiddles| {
                with_lanes!(self, lanes => leaf::<_, FORWARD>(lanes, data, twiddles));
            }),
            2 => self.split::<FORWARD, 2>(data, block),
            4 | 16 => self.split::<FORWARD, 4>(data, block),
            _ => self.split::<FORWARD, 8>(data, block),
        }
    }

    fn split<const FORWARD: bool, const N: usize>(&self, data: &mut [u64], block: usize) {
        if FORWARD {
            self.pass::<FORWARD, N>(rows(data), block);
        }
        parallel::map(data.len() >= 2 * PARALLEL, rows::<N>(data).into_iter().enumerate(), |(j, part)| {
            self.whole::<FORWARD>(part, N * block + j);
        });
        if !FORWARD {
            self.pass::<FORWARD, N>(rows(data), block);
        }
    }

    /// The first `wanted` values of the polynomial in `data[..given]`; the rest of `data` is workspace.
    /// `wanted` is a multiple of [`SHORTEST`].
    pub fn forward(&self, data: &mut [u64], block: usize, given: usize, wanted: usize) {
        let (len, half) = (data.len(), data.len() / 2);
        if wanted == 0 {
            return;
        }
        if wanted == len && (given > half || len <= LEAF) {
            data[given..].fill(0);
            return self.whole::<true>(data, block);
        }
        let (left, right) = data.split_at_mut(half);
        // Where the right half is zero, a butterfly is a copy.
        let paired = given.saturating_sub(half).next_multiple_of(8);
        right[given.saturating_sub(half)..paired].fill(0);
        let given = given.min(half);
        if wanted > half {
            right[paired..given].copy_from_slice(&left[paired..given]);
        }
        if paired > 0 {
            self.pass::<true, 2>([&mut left[..paired], &mut right[..paired]], block);
        }
        parallel::join(
            wanted > half && len >= 2 * PARALLEL,
            || self.forward(left, 2 * block, given, wanted.min(half)),
            || self.forward(right, 2 * block + 1, given, wanted.saturating_sub(half)),
        );
    }

    /// From `known` values, and the coefficients from there on, to the first `known` coefficients. All
    /// coefficients are multiplied by the length. `known` is a multiple of [`SHORTEST`].
    pub fn inverse(&self, data: &mut [u64], block: usize, known: usize) {
        let half = data.len() / 2;
        if known == 0 {
            return;
        }
        if known == data.len() {
            return self.whole::<false>(data, block);
        }
        let (left, right) = data.split_at_mut(half);
        let (w, modulus) = (self.twiddle(true, block), &self.modulus);
        if known >= half {
            let rest = known - half;
            self.whole::<false>(left, 2 * block);
            let w = self.factor(w);
            with_lanes!(self, lanes => cross(lanes, &mut left[rest..], &mut right[rest..], w));
            self.inverse(right, 2 * block + 1, rest);
            self.pass::<false, 2>([&mut left[..rest], &mut right[..rest]], block);
        } else {
            let mix = |target: &mut [u64], own: u64, other: &[u64], weight: u64| {
                let (own, weight) = (self.factor(own), self.factor(weight));
                with_lanes!(self, lanes => blend(lanes, target, own, other, weight));
            };
            let one_half = self.constants.p.div_ceil(2);
            mix(&mut left[known..], one_half, &right[known..], modulus.mul(w, one_half));
            self.inverse(left, 2 * block, known);
            mix(&mut left[..known], 2, &right[..known], modulus.neg(w));
        }
    }
}
