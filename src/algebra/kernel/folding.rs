//! Products modulo a number of many limbs, on floats, for processors with FMA and without IFMA.
//!
//! A residue is any congruent number of `len` signed digits of `width` bits. A product is reduced by
//! folding: each high digit times the residue of its place is added to the low ones. Unlike Montgomery's
//! steps, these rows do not wait for each other.
//!
//! All arithmetic is exact. A digit is at most `2^(width-1)` and a small carry in absolute value, and a
//! column has fewer than `2^(53-width)` terms, so both of its halves stay below 2^52. The digits hold 53 bits
//! more than the modulus, which leaves a fold room in the top one.

use super::limbs::{self, LongDivisor};
use super::simd::Simd;

/// The columns that are summed together, in registers.
const TILE: usize = 16;
/// Where a tile meets the diagonal of a square, the share of each doubled product that counts.
static DIAGONAL: [[f64; TILE]; TILE / 2] = {
    let (mut shares, mut at) = ([[0.0; TILE]; TILE / 2], 0);
    while at < TILE * TILE / 2 {
        let (row, column) = (at / TILE, at % TILE);
        if column >= 2 * row {
            shares[row][column] = if column == 2 * row { 0.5 } else { 1.0 };
        }
        at += 1;
    }
    shares
};

#[derive(Clone, Debug)]
#[repr(align(64))]
struct Row([f64; TILE]);

#[derive(Clone, Debug)]
pub struct Folding {
    simd: Simd,
    width: usize,
    len: usize,
    /// Adding this rounds a float to a multiple of `2^width`.
    rounder: f64,
    /// The residues of the places from `len - 1` to `2 len`: all their rows for one tile, then the next.
    places: Vec<Row>,
    /// An operand between zeros.
    padded: Vec<f64>,
    digits: Vec<f64>,
    /// The low halves of the columns; and, one place up, the high halves.
    lows: Vec<f64>,
    highs: Vec<f64>,
}

impl Folding {
    /// For a modulus of two limbs or more, and of fewer than 2^16 bits.
    pub fn new(n: Vec<u64>) -> Self {
        let len_for = |width: usize| (limbs::bits(&n) + 53).div_ceil(width);
        let width =
            (40..=49).rfind(|&width| len_for(width) + 4 <= 1 << (53 - width)).expect("a short modulus");
        let len = len_for(width);
        let (rows, columns) = (len + 2, 2 * len + 2 * TILE);
        let mut form = Self {
            simd: Simd::current(),
            width,
            len,
            rounder: 3.0 * 2f64.powi(51 + width as i32),
            places: vec![Row([0.0; TILE]); rows * (len - 1).div_ceil(TILE)],
            padded: vec![0.0; len + 2 * TILE],
            digits: vec![0.0; columns],
            lows: vec![0.0; columns],
            highs: vec![0.0; columns],
        };
        let (size, divisor, mut place) = (n.len(), LongDivisor::new(n), Vec::new());
        place.resize(size + 3, 0);
        limbs::xor_window(&mut place, width * (len - 1), 1);
        for row in 0..rows {
            divisor.divide(&mut place);
            place.truncate(size);
            for (k, digit) in form.pack(&place).into_iter().enumerate().take(len - 1) {
                form.places[k / TILE * rows + row].0[k % TILE] = f64::from_bits(digit);
            }
            let overflow = limbs::mul_word(&mut place, 1 << width, 0);
            place.extend([overflow, 0]);
        }
        form
    }

    /// The digits, as the bits of floats, of a number below the modulus.
    pub fn pack(&self, limbs: &[u64]) -> Vec<u64> {
        let (unused, mut carry) = (64 - self.width, 0);
        let digit = |k: usize| {
            let signed = (limbs::window(limbs, k * self.width) << unused) as i64 >> unused;
            ((signed + std::mem::replace(&mut carry, i64::from(signed < 0))) as f64).to_bits()
        };
        (0..self.len).map(digit).collect()
    }

    /// The limbs of two numbers whose difference `a` stands for.
    pub fn unpack(&self, a: &[u64]) -> [Vec<u64>; 2] {
        let mut parts = [(); 2].map(|()| vec![0; self.width * self.len / 64 + 1]);
        for (k, digit) in a.iter().map(|&bits| f64::from_bits(bits)).enumerate() {
            limbs::xor_window(&mut parts[usize::from(digit < 0.0)], k * self.width, digit.abs() as u64);
        }
        parts
    }

    /// `a += sign * b`.
    pub fn add(&mut self, a: &mut [u64], b: &[u64], sign: f64) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                for (low, (&a, &b)) in self.lows.iter_mut().zip(a.iter().zip(b)) {
                    *low = f64::from_bits(a) + sign * f64::from_bits(b);
                }
                self.lows[self.len] = 0.0;
                self.highs[..=self.len].fill(0.0);
                self.fold(self.len + 1, a);
            },
        );
    }

    /// `a *= b`, or `a *= a`.
    pub fn mul(&mut self, a: &mut [u64], b: Option<&[u64]>) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (len, times) = (self.len, if b.is_some() { 1.0 } else { 2.0 });
                self.padded[TILE..].iter_mut().zip(&*a).for_each(|(to, &a)| *to = f64::from_bits(a));
                self.digits
                    .iter_mut()
                    .zip(b.unwrap_or(a))
                    .for_each(|(to, &b)| *to = times * f64::from_bits(b));
                for first in (0..=2 * len).step_by(TILE) {
                    // A square takes each product once, doubled, from the rows up to its diagonal.
                    let end = len.min(if b.is_some() { first + TILE } else { first / 2 });
                    let factors = &self.digits[(first + 1).saturating_sub(len).min(end)..end];
                    let shifts = self.padded[first + TILE + 1 - end..].array_windows();
                    let mut sums = Sums { low: [0.0; TILE], high: [self.rounder; TILE] };
                    for (&factor, row) in factors.iter().rev().zip(shifts) {
                        sums.add(factor, row);
                    }
                    if b.is_none() {
                        let shifts = self.padded[..end + 2 * TILE].array_windows::<TILE>().rev();
                        for ((&factor, row), shares) in
                            self.digits[end..len].iter().zip(shifts).zip(&DIAGONAL)
                        {
                            sums.add(factor, &std::array::from_fn(|j| row[j] * shares[j]));
                        }
                    }
                    sums.store(self.rounder, &mut self.lows[first..], &mut self.highs[first + 1..]);
                }
                self.fold(2 * len + 1, a);
            },
        );
    }

    /// Reduces the first `count` columns into `result`.
    #[inline(always)]
    fn fold(&mut self, count: usize, result: &mut [u64]) {
        let kept = self.len - 1;
        self.carry(count);
        for (tile, places) in self.places.chunks_exact(kept + 3).enumerate() {
            let first = tile * TILE;
            let low = *self.digits[first..].first_chunk().expect("the digits are padded");
            let mut sums = Sums { low, high: [self.rounder; TILE] };
            for (&factor, Row(row)) in self.digits[kept..count].iter().zip(places) {
                sums.add(factor, row);
            }
            sums.store(self.rounder, &mut self.lows[first..], &mut self.highs[first + 1..]);
        }
        self.lows[kept] = 0.0;
        self.carry(self.len);
        result.iter_mut().zip(&self.digits).for_each(|(to, digit)| *to = digit.to_bits());
    }

    /// Joins the halves of the first `count` columns into digits. One round of carries is enough.
    #[inline(always)]
    fn carry(&mut self, count: usize) {
        let (rounder, unit) = (self.rounder, f64::from_bits((1023 - self.width as u64) << 52));
        let count = count.next_multiple_of(4);
        let (digits, lows, highs) = (&mut self.digits[..count], &self.lows[..count], &self.highs[..count]);
        let mut carries = [0.0; 4];
        for ((digits, lows), highs) in digits
            .as_chunks_mut::<4>()
            .0
            .iter_mut()
            .zip(lows.as_chunks::<4>().0)
            .zip(highs.as_chunks::<4>().0)
        {
            let sums: [f64; 4] = std::array::from_fn(|j| highs[j].mul_add(unit, lows[j]));
            let rounded = sums.map(|sum| sum + rounder - rounder);
            let below = [carries[3], rounded[0], rounded[1], rounded[2]];
            *digits = std::array::from_fn(|j| below[j].mul_add(unit, sums[j] - rounded[j]));
            carries = rounded;
        }
    }
}

/// Sums of products in two halves. The high one lies on top of the rounder, and a second product finds what
/// each rounding dropped.
struct Sums {
    low: [f64; TILE],
    high: [f64; TILE],
}

impl Sums {
    #[inline(always)]
    fn add(&mut self, factor: f64, row: &[f64; TILE]) {
        for ((low, high), &entry) in self.low.iter_mut().zip(&mut self.high).zip(row) {
            let next = factor.mul_add(entry, *high);
            *low += factor.mul_add(entry, *high - next);
            *high = next;
        }
    }

    #[inline(always)]
    fn store(self, rounder: f64, lows: &mut [f64], highs: &mut [f64]) {
        lows[..TILE].copy_from_slice(&self.low);
        highs[..TILE].copy_from_slice(&self.high.map(|sum| sum - rounder));
    }
}
