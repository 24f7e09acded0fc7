//! Sums of chosen rows of bits, by the tables of the Four Russians.

use super::simd::Simd;

/// The words of a line.
pub const WORDS: usize = 8;

/// 512 entries of a row, which fill one line of the cache.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct Line(pub [u64; WORDS]);

/// From this many rows on, tables of the sums of 4 lines repay their making, and from that many on tables of 8.
const NIBBLES_FROM: usize = 16;
const BYTES_FROM: usize = 320;

impl Line {
    #[inline(always)]
    pub fn plus(mut self, other: &Line) -> Line {
        for k in 0..WORDS {
            self.0[k] ^= other.0[k];
        }
        self
    }
}

#[inline(always)]
fn by_tables<const SIZE: usize, const COUNT: usize>(
    target: &mut [Line],
    picks: &[u64],
    source: &[Line],
    tables: &mut Vec<Line>,
) {
    let bits = 64 / COUNT;
    tables.resize(tables.len().max(SIZE * COUNT), Line::default());
    let Some(tables) = tables.as_chunks_mut::<SIZE>().0.first_chunk_mut::<COUNT>() else { return };
    for (table, lines) in tables.iter_mut().zip(source.chunks(bits)) {
        table[0] = Line::default();
        for (k, line) in lines.iter().enumerate() {
            let (known, new) = table.split_at_mut(1 << k);
            new.iter_mut().zip(&*known).for_each(|(sum, known)| *sum = known.plus(line));
        }
    }
    // The first entry of a table is never anything but zero, so the tables past the source need no making.
    for (line, &pick) in target.iter_mut().zip(picks).filter(|(_, pick)| **pick != 0) {
        let mut sum = *line;
        for (k, table) in tables.iter().enumerate() {
            sum = sum.plus(&table[(pick >> (bits * k)) as usize % SIZE]);
        }
        *line = sum;
    }
}

/// Room for the tables, which many calls share.
#[derive(Default)]
pub struct Tables([Vec<Line>; 2]);

impl Tables {
    /// Adds to each line of `target` the lines of `source`, 64 at most, whose bits are set in its word of `picks`.
    pub fn add_picked(&mut self, target: &mut [Line], picks: &[u64], source: &[Line]) {
        Simd::current().vectorize(
            #[inline(always)]
            || match target.len() {
                BYTES_FROM.. => by_tables::<256, 8>(target, picks, source, &mut self.0[0]),
                NIBBLES_FROM.. => by_tables::<16, 16>(target, picks, source, &mut self.0[1]),
                _ => {
                    for (line, &pick) in target.iter_mut().zip(picks) {
                        *line = ones(pick).fold(*line, |sum, k| sum.plus(&source[k]));
                    }
                }
            },
        );
    }
}

/// The places of the bits that are set, rising.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// Transposes a square of bits, by exchanging ever smaller blocks across the diagonal.
pub fn transpose(square: &mut [u64; 64]) {
    let mut mask = u64::MAX;
    for width in [32, 16, 8, 4, 2, 1] {
        mask ^= mask << width;
        for block in square.chunks_exact_mut(2 * width) {
            let (upper, lower) = block.split_at_mut(width);
            for (a, b) in upper.iter_mut().zip(lower) {
                let change = (*a >> width ^ *b) & mask;
                (*a, *b) = (*a ^ change << width, *b ^ change);
            }
        }
    }
}
