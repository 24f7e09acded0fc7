//! The loops that treat each position alone. Lengths are multiples of the vector width.

use super::lanes::Lanes;

/// Stores words below `p`.
#[inline(always)]
pub fn import_small<L: Lanes>(lanes: L, target: &mut [u64], words: &[u64]) {
    for (to, from) in target.chunks_exact_mut(L::WIDTH).zip(words.chunks_exact(L::WIDTH)) {
        lanes.store(lanes.import(from), to);
    }
}

/// Stores any words, for `p` above 2^33. `shift` is the stored factor 2^32.
#[inline(always)]
pub fn import_words<L: Lanes>(lanes: L, target: &mut [u64], words: &[u64], shift: u64) {
    let shift = lanes.constant(shift);
    for (to, from) in target.chunks_exact_mut(L::WIDTH).zip(words.chunks_exact(L::WIDTH)) {
        let [low, high] = lanes.import_halves(from);
        lanes.store(lanes.add(low, lanes.mul(high, shift)), to);
    }
}

/// Adds any words, times the stored factors for their low and high halves, to loose values.
#[inline(always)]
pub fn add_words<L: Lanes>(lanes: L, target: &mut [u64], words: &[u64], weights: [u64; 2]) {
    let weights = [lanes.constant(weights[0]), lanes.constant(weights[1])];
    for (to, from) in target.chunks_exact_mut(L::WIDTH).zip(words.chunks_exact(L::WIDTH)) {
        let [low, high] = lanes.import_halves(from);
        let term = lanes.reduce(lanes.add(lanes.mul(low, weights[0]), lanes.mul(high, weights[1])));
        lanes.store(lanes.add(lanes.reduce(lanes.load(to)), term), to);
    }
}

#[inline(always)]
fn product<L: Lanes>(lanes: L, a: &[u64], b: &[u64]) -> L::Vector {
    lanes.product(lanes.reduce(lanes.load(a)), lanes.reduce(lanes.load(b)))
}

/// `target *= other`, or its square, from loose to reduced.
#[inline(always)]
pub fn multiply<L: Lanes>(lanes: L, target: &mut [u64], other: Option<&[u64]>) {
    match other {
        Some(other) => {
            for (to, from) in target.chunks_exact_mut(L::WIDTH).zip(other.chunks_exact(L::WIDTH)) {
                lanes.store(product(lanes, to, from), to);
            }
        }
        None => {
            for to in target.chunks_exact_mut(L::WIDTH) {
                lanes.store(product(lanes, to, to), to);
            }
        }
    }
}

/// `target = a * b` if `first`; else adds the product, or subtracts it. The result is reduced.
#[inline(always)]
pub fn accumulate<L: Lanes>(lanes: L, target: &mut [u64], [a, b]: [&[u64]; 2], first: bool, subtract: bool) {
    let operands = a.chunks_exact(L::WIDTH).zip(b.chunks_exact(L::WIDTH));
    for (to, (a, b)) in target.chunks_exact_mut(L::WIDTH).zip(operands) {
        let term = product(lanes, a, b);
        let sum = match (first, subtract) {
            (true, _) => term,
            (false, false) => lanes.reduce(lanes.add(lanes.load(to), term)),
            (false, true) => lanes.reduce(lanes.sub(lanes.load(to), term)),
        };
        lanes.store(sum, to);
    }
}

/// `target = source * factor`, normal.
#[inline(always)]
pub fn scaled<L: Lanes>(lanes: L, target: &mut [u64], source: &[u64], factor: u64) {
    let factor = lanes.constant(factor);
    for (to, from) in target.chunks_exact_mut(L::WIDTH).zip(source.chunks_exact(L::WIDTH)) {
        lanes.store(lanes.normalize(lanes.mul(lanes.load(from), factor)), to);
    }
}

/// `target = own * target + weight * other`, for stored factors; reduced.
#[inline(always)]
pub fn blend<L: Lanes>(lanes: L, target: &mut [u64], own: u64, other: &[u64], weight: u64) {
    let (own, weight) = (lanes.constant(own), lanes.constant(weight));
    for (to, from) in target.chunks_exact_mut(L::WIDTH).zip(other.chunks_exact(L::WIDTH)) {
        lanes.store(
            lanes.reduce(lanes.add(lanes.mul(lanes.load(to), own), lanes.mul(lanes.load(from), weight))),
            to,
        );
    }
}

/// `right = left - w * right`, then `left += right`; reduced.
#[inline(always)]
pub fn cross<L: Lanes>(lanes: L, left: &mut [u64], right: &mut [u64], w: u64) {
    let w = lanes.constant(w);
    for (left, right) in left.chunks_exact_mut(L::WIDTH).zip(right.chunks_exact_mut(L::WIDTH)) {
        let known = lanes.load(left);
        let found = lanes.reduce(lanes.sub(known, lanes.mul(lanes.load(right), w)));
        lanes.store(found, right);
        lanes.store(lanes.reduce(lanes.add(known, found)), left);
    }
}

/// One digit of Garner's algorithm: `target = own * residues + sum of weights[j] * row j of earlier`,
/// as integers in `[0, p)`.
#[inline(always)]
pub fn garner<L: Lanes>(
    lanes: L,
    target: &mut [u64],
    residues: &[u64],
    own: u64,
    earlier: &[u64],
    weights: &[u64],
) {
    let (own, len) = (lanes.constant(own), target.len());
    let mut source = residues.chunks_exact(L::WIDTH);
    if weights.is_empty() {
        for (to, from) in target.chunks_exact_mut(L::WIDTH).zip(&mut source) {
            lanes.export(lanes.mul(lanes.load(from), own), to);
        }
    }
    for (j, (row, &weight)) in earlier.chunks_exact(len).zip(weights).enumerate() {
        let weight = lanes.constant(weight);
        for (to, digit) in target.chunks_exact_mut(L::WIDTH).zip(row.chunks_exact(L::WIDTH)) {
            let sum = match source.next() {
                Some(from) => lanes.mul(lanes.load(from), own),
                None => lanes.load(to),
            };
            let sum = lanes.reduce(lanes.add(sum, lanes.mul(lanes.import(digit), weight)));
            if j + 1 == weights.len() { lanes.export(sum, to) } else { lanes.store(sum, to) }
        }
    }
}
