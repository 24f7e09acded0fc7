//! The loops of the transform, written once for every kind of lanes.
//!
//! Block `j` holds a polynomial modulo `x^(2h) - w[j]^2`. A forward level splits it into its remainders
//! modulo `x^h - w[j]` and `x^h + w[j]`, which are blocks `2j` and `2j+1`. An inverse level joins them
//! and doubles the values. Forward data is loose and inverse data is reduced.

use super::lanes::Lanes;

/// The multipliers of a block and of its descendants: entry `j` of level `l` is `table[(root << l) + j]`.
#[derive(Clone, Copy)]
pub struct Twiddles<'a> {
    pub table: &'a [u64],
    pub root: usize,
}

impl Twiddles<'_> {
    #[inline(always)]
    fn descendant(self, level: u32, index: usize) -> Self {
        Self { root: (self.root << level) + index, ..self }
    }

    /// The `N - 1` factors of a network on `N` vectors, as a heap: entry `i` has children `2i`, `2i+1`.
    #[inline(always)]
    fn factors<L: Lanes, const N: usize>(self, lanes: L) -> [L::Factor; N] {
        let mut factors = [lanes.constant(self.table[self.root]); N];
        for (i, factor) in factors.iter_mut().enumerate().skip(2) {
            *factor = lanes.constant(self.table[(self.root << i.ilog2()) + i - (1 << i.ilog2())]);
        }
        factors
    }
}

#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    lanes: L,
    [a, b]: [L::Vector; 2],
    w: L::Factor,
) -> [L::Vector; 2] {
    if FORWARD {
        let (a, b) = (lanes.reduce(a), lanes.mul(b, w));
        [lanes.add(a, b), lanes.sub(a, b)]
    } else {
        [lanes.reduce(lanes.add(a, b)), lanes.mul(lanes.sub(a, b), w)]
    }
}

/// One level on `N` vectors, which form `BLOCKS` blocks.
#[inline(always)]
fn level<L: Lanes, const FORWARD: bool, const N: usize, const BLOCKS: usize>(
    lanes: L,
    v: &mut [L::Vector; N],
    factors: &[L::Factor; N],
) {
    let half = (N / BLOCKS / 2).max(1);
    if BLOCKS < N {
        for pair in 0..N / 2 {
            let i = pair / half * half + pair;
            [v[i], v[i + half]] =
                butterfly::<L, FORWARD>(lanes, [v[i], v[i + half]], factors[BLOCKS + pair / half]);
        }
    }
}

/// All the levels between `N` vectors, for `N` up to 8.
#[inline(always)]
fn network<L: Lanes, const FORWARD: bool, const N: usize>(
    lanes: L,
    v: &mut [L::Vector; N],
    w: &[L::Factor; N],
) {
    if FORWARD {
        level::<L, FORWARD, N, 1>(lanes, v, w);
        level::<L, FORWARD, N, 2>(lanes, v, w);
        level::<L, FORWARD, N, 4>(lanes, v, w);
    } else {
        level::<L, FORWARD, N, 4>(lanes, v, w);
        level::<L, FORWARD, N, 2>(lanes, v, w);
        level::<L, FORWARD, N, 1>(lanes, v, w);
    }
}

/// The top `log2(N)` levels of a block, given as `N` rows of equal length, in one pass over memory.
#[inline(always)]
pub fn pass<L: Lanes, const FORWARD: bool, const N: usize>(
    lanes: L,
    rows: [&mut [u64]; N],
    twiddles: Twiddles,
) {
    let factors = twiddles.factors::<L, N>(lanes);
    let len = rows[0].len();
    assert!(rows.iter().all(|row| row.len() == len));
    let mut at = 0;
    while at + L::WIDTH <= len {
        let mut v = [lanes.load(&rows[0][at..]); N];
        for i in 1..N {
            v[i] = lanes.load(&rows[i][at..]);
        }
        network::<L, FORWARD, N>(lanes, &mut v, &factors);
        for i in 0..N {
            lanes.store(v[i], &mut rows[i][at..]);
        }
        at += L::WIDTH;
    }
}

/// `data` cut into `N` equal rows.
#[inline(always)]
pub fn rows<const N: usize>(mut data: &mut [u64]) -> [&mut [u64]; N] {
    let len = data.len() / N;
    let mut rows: [&mut [u64]; N] = std::array::from_fn(|_| Default::default());
    for row in &mut rows {
        (*row, data) = data.split_at_mut(len);
    }
    rows
}

/// One of the levels inside a vector. Interleaving two vectors puts each pair in the same lane, and the
/// blocks in turn, so the multipliers are `COUNT` neighbours of the table, repeated. The forward
/// transform leaves its output in that order, and the inverse expects it.
#[inline(always)]
fn inner_level<L: Lanes, const FORWARD: bool, const COUNT: usize>(
    lanes: L,
    v: &mut [L::Vector; 8],
    at: Twiddles,
) {
    if COUNT <= L::WIDTH {
        let table = &at.table[4 * COUNT * at.root..][..4 * COUNT];
        for pair in 0..4 {
            let w = lanes.factor(lanes.repeat(&table[COUNT * pair..], COUNT));
            let (a, b) = (v[2 * pair], v[2 * pair + 1]);
            [v[2 * pair], v[2 * pair + 1]] = if FORWARD {
                butterfly::<L, FORWARD>(lanes, lanes.interleave(a, b), w)
            } else {
                let [a, b] = butterfly::<L, FORWARD>(lanes, [a, b], w);
                lanes.deinterleave(a, b)
            };
        }
    }
}

/// Every level of a block of eight vectors, in registers.
#[inline(always)]
fn in_registers<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], twiddles: Twiddles) {
    let mut v = [lanes.load(data); 8];
    for i in 1..8 {
        v[i] = lanes.load(&data[i * L::WIDTH..]);
    }
    if FORWARD {
        network::<L, FORWARD, 8>(lanes, &mut v, &twiddles.factors::<L, 8>(lanes));
        inner_level::<L, FORWARD, 2>(lanes, &mut v, twiddles);
        inner_level::<L, FORWARD, 4>(lanes, &mut v, twiddles);
        inner_level::<L, FORWARD, 8>(lanes, &mut v, twiddles);
    } else {
        inner_level::<L, FORWARD, 8>(lanes, &mut v, twiddles);
        inner_level::<L, FORWARD, 4>(lanes, &mut v, twiddles);
        inner_level::<L, FORWARD, 2>(lanes, &mut v, twiddles);
        network::<L, FORWARD, 8>(lanes, &mut v, &twiddles.factors::<L, 8>(lanes));
    }
    for i in 0..8 {
        lanes.store(v[i], &mut data[i * L::WIDTH..]);
    }
}

/// Every level of a block that fits the first cache, breadth first.
#[inline(always)]
pub fn leaf<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], twiddles: Twiddles) {
    let upper = (data.len() / (8 * L::WIDTH)).ilog2();
    let stages = upper.div_ceil(2);
    for turn in 0..=stages {
        let stage = if FORWARD { turn } else { stages - turn };
        let depth = (2 * stage).min(upper);
        if depth == upper {
            for (j, block) in data.chunks_exact_mut(8 * L::WIDTH).enumerate() {
                in_registers::<L, FORWARD>(lanes, block, twiddles.descendant(depth, j));
            }
            continue;
        }
        for (j, block) in data.chunks_exact_mut(data.len() >> depth).enumerate() {
            if depth + 1 == upper {
                pass::<L, FORWARD, 2>(lanes, rows(block), twiddles.descendant(depth, j));
            } else {
                pass::<L, FORWARD, 4>(lanes, rows(block), twiddles.descendant(depth, j));
            }
        }
    }
}
