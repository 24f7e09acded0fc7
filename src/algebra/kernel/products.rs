//! Schoolbook products of polynomials and of matrices modulo a word, with one reduction for many terms.

use super::carryless;
#[cfg(target_arch = "x86_64")]
use super::ifma::{self, TILE};
use super::memory::Scratch;
use super::simd::Simd;
use super::slices::{Multiplier, dot};
use super::view::{View, ViewMut};
use super::word::Modulus;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::{digits, floats};
use crate::algebra::monitor::checkpoint;

/// The rows and columns of the right operand that are worked on at a time; they fill half of a 2 MB cache.
const BLOCK_DEPTH: usize = 256;
const BLOCK_WIDTH: usize = 512;
/// With fewer terms in each sum than this, adding reduced multiples is quicker.
const DELAY_FROM: usize = 4;
/// With fewer terms than this, cutting wide entries into digits costs more than it saves.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
const DIGITS_FROM: usize = 12;

/// No kernel of a convolution writes more coefficients at a time.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
const WIDEST_TILE: usize = 32;
#[cfg(target_arch = "x86_64")]
const _: () = assert!(TILE <= WIDEST_TILE);

/// `target += a * b`.
pub fn matrix_mul_add(modulus: &Modulus, mut target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    let (simd, rows) = (Simd::current(), 0..a.rows());
    if a.rows().max(a.cols()).max(b.cols()) <= 4 {
        return super::short::matrix_mul_add(modulus, target, a, b);
    }
    for left in (0..b.cols()).step_by(BLOCK_WIDTH) {
        for top in (0..b.rows()).step_by(BLOCK_DEPTH) {
            checkpoint();
            let (cols, depth) =
                (left..b.cols().min(left + BLOCK_WIDTH), top..b.rows().min(top + BLOCK_DEPTH));
            let target = target.part(rows.clone(), cols.clone());
            let (a, b) = (a.part(rows.clone(), depth.clone()), b.part(depth, cols));
            match modulus.bits() {
                _ if b.rows() < DELAY_FROM && b.cols() >= DELAY_FROM => by_rows(modulus, target, a, b),
                _ if b.cols() < DELAY_FROM => by_dots(modulus, target, a, b),
                1 if b.cols() >= 128 && a.rows() >= 32 => by_bits(simd, target, a, b),
                #[cfg(target_arch = "x86_64")]
                bits if simd.has_ifma() => match ifma::planes(bits) {
                    _ if a.rows() < 3 => by_tiles::<1, 3>(simd, modulus, target, a, b),
                    1 => by_tiles::<8, 1>(simd, modulus, target, a, b),
                    2 => by_tiles::<4, 2>(simd, modulus, target, a, b),
                    _ => by_tiles::<4, 3>(simd, modulus, target, a, b),
                },
                #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
                bits if simd.prefers_floats()
                    && a.rows() >= DELAY_FROM
                    && (bits <= 28 || b.rows() >= DIGITS_FROM) =>
                {
                    digits::mul_add(simd, modulus, target, a, b)
                }
                bits if 2 * bits + BLOCK_DEPTH.ilog2() <= 64 => by_word_sums(simd, modulus, target, a, b),
                _ => by_dots(modulus, target, a, b),
            }
        }
    }
}

fn by_rows(modulus: &Modulus, mut target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    for i in 0..a.rows() {
        for (k, &factor) in a.row(i).iter().enumerate() {
            Multiplier::new(factor, modulus).add_residues(modulus, target.row(i), b.row(k));
        }
    }
}

fn by_dots(modulus: &Modulus, mut target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    let depth = b.rows();
    let mut columns = Scratch::new(depth * b.cols());
    for k in 0..depth {
        for (j, &entry) in b.row(k).iter().enumerate() {
            columns[j * depth + k] = entry;
        }
    }
    for i in 0..a.rows() {
        for (t, column) in target.row(i).iter_mut().zip(columns.chunks_exact(depth)) {
            *t = modulus.add(*t, dot(modulus, a.row(i), column));
        }
    }
}

/// Modulo 2, a row of the product is the xor of packed rows of `b`.
fn by_bits(simd: Simd, mut target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    const WORDS: usize = BLOCK_WIDTH / 64;
    let mut rows = vec![[0; WORDS]; b.rows()];
    rows.iter_mut().enumerate().for_each(|(k, row)| carryless::xor(row, &carryless::pack(b.row(k))));
    simd.vectorize(
        #[inline(always)]
        || {
            for i in 0..a.rows() {
                let mut sum = [0; WORDS];
                for (&bit, row) in a.row(i).iter().zip(&rows) {
                    (0..WORDS).for_each(|j| sum[j] ^= row[j] & bit.wrapping_neg());
                }
                for (run, word) in target.row(i).chunks_mut(64).zip(sum) {
                    run.iter_mut().enumerate().for_each(|(j, entry)| *entry ^= word >> j & 1);
                }
            }
        },
    );
}

/// The sum of each of the `rows` times its factor, for words below 2^32.
#[inline(always)]
fn word_sums<'a, const WIDTH: usize>(
    factors: &[u64],
    rows: impl Iterator<Item = &'a [u64; WIDTH]>,
) -> [u64; WIDTH] {
    let mut sum = [0u64; WIDTH];
    for (&factor, row) in factors.iter().zip(rows) {
        for j in 0..WIDTH {
            sum[j] = sum[j].wrapping_add((factor & 0xffff_ffff) * (row[j] & 0xffff_ffff));
        }
    }
    sum
}

/// For moduli so small that a whole block's products add up in one word.
fn by_word_sums(simd: Simd, modulus: &Modulus, mut target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    const WIDTH: usize = 32;
    let one = Multiplier::new(modulus.reduce(1), modulus);
    let panels = pack::<WIDTH>(b);
    let mut sums = Scratch::new(b.cols().next_multiple_of(WIDTH));
    for i in 0..a.rows() {
        for (out, panel) in sums.chunks_exact_mut(WIDTH).zip(panels.chunks_exact(WIDTH * b.rows())) {
            simd.vectorize(
                #[inline(always)]
                || out.copy_from_slice(&word_sums(a.row(i), panel.as_chunks::<WIDTH>().0.iter())),
            );
        }
        one.add_words(modulus, target.row(i), &sums);
    }
}

/// `b` as panels of `WIDTH` columns, one after the other, padded with zeros.
fn pack<const WIDTH: usize>(b: View<u64>) -> Scratch {
    let mut panels = Scratch::new(b.rows() * b.cols().next_multiple_of(WIDTH));
    for k in 0..b.rows() {
        let (whole, rest) = b.row(k).as_chunks::<WIDTH>();
        let mut padded = [0; WIDTH];
        padded[..rest.len()].copy_from_slice(rest);
        for (panel, piece) in panels.chunks_exact_mut(WIDTH * b.rows()).zip(whole.iter().chain([&padded])) {
            panel[k * WIDTH..][..WIDTH].copy_from_slice(piece);
        }
    }
    panels
}

/// The weights of the planes that [`ifma::tile`] leaves.
#[cfg(target_arch = "x86_64")]
fn plane_weights<const PLANES: usize>(modulus: &Modulus) -> [Multiplier; PLANES] {
    std::array::from_fn(|plane| Multiplier::new(modulus.reduce_wide(1 << (52 * plane)), modulus))
}

#[cfg(target_arch = "x86_64")]
fn by_tiles<const ROWS: usize, const PLANES: usize>(
    simd: Simd,
    modulus: &Modulus,
    mut target: ViewMut<u64>,
    a: View<u64>,
    b: View<u64>,
) {
    let (panels, weights) = (pack::<TILE>(b), plane_weights::<PLANES>(modulus));
    let stride = b.cols().next_multiple_of(TILE);
    let mut sums = Scratch::new(ROWS * PLANES * stride);
    for top in (0..a.rows()).step_by(ROWS) {
        let strip = top..a.rows().min(top + ROWS);
        for (j, panel) in panels.chunks_exact(TILE * b.rows()).enumerate() {
            let rows = a.part(strip.clone(), 0..a.cols());
            ifma::tile::<ROWS, PLANES>(simd, rows, (panel, TILE), (&mut sums[j * TILE..], stride));
        }
        for (i, planes) in strip.zip(sums.chunks_exact(PLANES * stride)) {
            for (weight, plane) in weights.iter().zip(planes.chunks_exact(stride)) {
                weight.add_words(modulus, target.row(i), plane);
            }
        }
    }
}

/// The product of two non-empty polynomials, of which `short` has at most 1024 coefficients.
pub fn convolve(modulus: &Modulus, short: &[u64], long: &[u64]) -> Vec<u64> {
    let mut product = vec![0; short.len() + long.len() - 1];
    if short.len() < DELAY_FROM {
        for (i, &factor) in short.iter().enumerate() {
            Multiplier::new(factor, modulus).add_residues(modulus, &mut product[i..], long);
        }
        return product;
    }
    let mut reversed = Scratch::new(short.len());
    reversed.iter_mut().zip(short.iter().rev()).for_each(|(to, &from)| *to = from);
    #[cfg(target_arch = "x86_64")]
    if Simd::current().has_ifma() {
        match ifma::planes(modulus.bits()) {
            1 => convolve_by_tiles::<1>(modulus, &mut product, &reversed, long),
            2 => convolve_by_tiles::<2>(modulus, &mut product, &reversed, long),
            _ => convolve_by_tiles::<3>(modulus, &mut product, &reversed, long),
        }
        return product;
    }
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    if Simd::current().prefers_floats() && modulus.bits() <= floats::MOST_BITS {
        match 2 * modulus.bits() + short.len().ilog2() < 64 {
            true => convolve_by_word_sums(modulus, &mut product, &reversed, long),
            false => convolve_by_floats(modulus, &mut product, &reversed, long),
        }
        return product;
    }
    for (k, coefficient) in product.iter_mut().enumerate() {
        let first = (k + 1).saturating_sub(short.len());
        *coefficient = dot(modulus, &reversed[short.len() - 1 + first - k..], &long[first..]);
    }
    product
}

/// The terms of the `reversed` operand that meet `long` in the `width` coefficients from `at` on.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn meeting(reversed: &[u64], long: &[u64], at: usize, width: usize) -> std::ops::Range<usize> {
    reversed.len().saturating_sub(at + width)..reversed.len().min(reversed.len() - 1 + long.len() - at)
}

/// `long` after `margin` zeros, and before enough to fill a last tile.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn padded(long: &[u64], margin: usize) -> Scratch {
    let mut padded = Scratch::zeroed(long.len() + 2 * margin + WIDEST_TILE);
    padded[margin..][..long.len()].copy_from_slice(long);
    padded
}

/// For moduli so small that the products of a coefficient add up in one word.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn convolve_by_word_sums(modulus: &Modulus, product: &mut [u64], reversed: &[u64], long: &[u64]) {
    const WIDTH: usize = 16;
    let (padded, mut sums) =
        (padded(long, reversed.len() - 1), Scratch::new(product.len().next_multiple_of(WIDTH)));
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for (tile, out) in sums.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
                let terms = meeting(reversed, long, tile * WIDTH, WIDTH);
                let rows = padded[tile * WIDTH + terms.start..].array_windows();
                *out = word_sums(&reversed[terms], rows);
            }
        },
    );
    Multiplier::new(modulus.reduce(1), modulus).add_words(modulus, product, &sums);
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn convolve_by_floats(modulus: &Modulus, product: &mut [u64], reversed: &[u64], long: &[u64]) {
    let padded: Vec<_> = padded(long, reversed.len() - 1).iter().map(|&word| word as i64 as f64).collect();
    for (tile, run) in product.chunks_mut(8).enumerate() {
        let terms = meeting(reversed, long, tile * 8, 8);
        let others = &padded[tile * 8 + terms.start..];
        let sums = floats::sliding_dots(Simd::current(), &reversed[terms], others);
        run.iter_mut().zip(sums).for_each(|(coefficient, sum)| *coefficient = modulus.reduce_wide(sum));
    }
}

/// A convolution is a row times a matrix whose rows are the other operand, each shifted by one.
#[cfg(target_arch = "x86_64")]
fn convolve_by_tiles<const PLANES: usize>(
    modulus: &Modulus,
    product: &mut [u64],
    reversed: &[u64],
    long: &[u64],
) {
    let (simd, weights) = (Simd::current(), plane_weights::<PLANES>(modulus));
    let (padded, mut sums) = (padded(long, reversed.len() - 1), Scratch::new(PLANES * BLOCK_WIDTH));
    for (block, run) in product.chunks_mut(BLOCK_WIDTH).enumerate() {
        for offset in (0..run.len()).step_by(TILE) {
            let at = block * BLOCK_WIDTH + offset;
            let terms = meeting(reversed, long, at, TILE);
            let row = View::new(&reversed[terms.clone()], 1, terms.len());
            ifma::tile::<1, PLANES>(
                simd,
                row,
                (&padded[at + terms.start..], 1),
                (&mut sums[offset..], BLOCK_WIDTH),
            );
        }
        for (weight, plane) in weights.iter().zip(sums.chunks_exact(BLOCK_WIDTH)) {
            weight.add_words(modulus, run, plane);
        }
    }
}
