//! Lehmer's algorithm: many of Euclid's steps are found on the leading words, then applied at once.

use super::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::{divides_slowly, euclid_step, wide};

/// `[[p, q], [r, s]]` with determinant 1 and entries below 2^63: `(a, b) = (p a' + q b', r a' + s b')`.
type Steps = [[u64; 2]; 2];

const IDENTITY: Steps = [[1, 0], [0, 1]];

/// Reduces two words for as long as both stay above 2^33. The entries then stay below 2^31, so the same
/// steps leave any numbers that begin with these words positive.
#[inline(always)]
fn word_steps(mut a: u64, mut b: u64, watch: &mut impl FnMut(usize, u64)) -> Steps {
    let [[mut p, mut q], [mut r, mut s]] = IDENTITY;
    if a.min(b) >> 33 == 0 {
        return IDENTITY;
    }
    let by_floats = divides_slowly();
    loop {
        let (quotient, rest) = euclid_step(a, b, by_floats);
        if rest >> 33 == 0 {
            break;
        }
        watch(0, quotient);
        (a, q, s) = (rest, q + quotient * p, s + quotient * r);
        let (quotient, rest) = euclid_step(b, a, by_floats);
        if rest >> 33 == 0 {
            break;
        }
        watch(1, quotient);
        (b, p, r) = (rest, p + quotient * q, r + quotient * s);
    }
    [[p, q], [r, s]]
}

/// Two rounds of [`word_steps`] on 128 leading bits. What they leave is above 2^65, which bounds the
/// entries by 2^63 and again keeps the whole numbers positive.
#[inline(always)]
fn double_steps(a: u128, b: u128, watch: &mut impl FnMut(usize, u64)) -> Steps {
    let [[p, q], [r, s]] = word_steps((a >> 64) as u64, (b >> 64) as u64, watch);
    let times = |x: u128, factor: u64| x.wrapping_mul(factor.into());
    let (a, b) = (times(a, s).wrapping_sub(times(b, q)), times(b, p).wrapping_sub(times(a, r)));
    let shift = 64u32.saturating_sub((a | b).leading_zeros());
    let [[t, u], [v, w]] = word_steps((a >> shift) as u64, (b >> shift) as u64, watch);
    [[p * t + q * v, p * u + q * w], [r * t + s * v, r * u + s * w]]
}

/// `(a, b) = (s a - q b, p b - r a)`.
#[inline(always)]
fn reduce(a: &mut [u64], b: &mut [u64], [[p, q], [r, s]]: Steps) {
    let (mut first, mut second) = (0i128, 0i128);
    for (x, y) in a.iter_mut().zip(b) {
        first += wide(*x, s) as i128 - wide(*y, q) as i128;
        second += wide(*y, p) as i128 - wide(*x, r) as i128;
        (*x, *y, first, second) = (first as u64, second as u64, first >> 64, second >> 64);
    }
}

/// The row `(x, y)` times the steps. The top limbs must be zero.
#[inline(always)]
fn extend(x: &mut [u64], y: &mut [u64], [[p, q], [r, s]]: Steps) {
    let (mut first, mut second) = (0u128, 0u128);
    for (x, y) in x.iter_mut().zip(y) {
        first += wide(*x, p) + wide(*y, r);
        second += wide(*x, q) + wide(*y, s);
        (*x, *y, first, second) = (first as u64, second as u64, first >> 64, second >> 64);
    }
}

/// Reduces non-negative `a` and `b` until one has `bits` bits or fewer, or until a long quotient is next.
/// Returns the matrix that takes the old pair to the new one, of which only the last `columns` columns are kept up.
/// `watch` is told which of the two each step reduces, and the quotient.
pub(super) fn lehmer(
    pair: &mut [Integer; 2],
    bits: u64,
    columns: usize,
    watch: &mut impl FnMut(usize, u64),
) -> [[Integer; 2]; 2] {
    // Two zero limbs below let a window of 128 bits be read from numbers of any length.
    let room = pair[0].limb_count().max(pair[1].limb_count()) + 2;
    let mut scratch = vec![0; (2 + 2 * columns) * room];
    let (a, rest) = scratch.split_at_mut(room);
    let (b, rest) = rest.split_at_mut(room);
    let (upper, lower) = rest.split_at_mut(columns.min(1) * 2 * room);
    let ((p, q), (r, s)) = (upper.split_at_mut(upper.len() / 2), lower.split_at_mut(lower.len() / 2));
    pair[0].write_limbs(&mut a[2..]);
    pair[1].write_limbs(&mut b[2..]);
    p.iter_mut().take(1).chain(s.iter_mut().take(1)).for_each(|one| *one = 1);
    let (mut len, mut used) = (room, 1);
    Simd::current().vectorize(
        #[inline(always)]
        || {
            loop {
                let sizes = [limbs::bits(&a[..len]), limbs::bits(&b[..len])];
                if sizes[0].min(sizes[1]) as u64 <= bits + 128 {
                    break;
                }
                let top = sizes[0].max(sizes[1]);
                len = top.div_ceil(64);
                let lead = |n: &[u64]| {
                    u128::from(limbs::window(n, top - 64)) << 64 | u128::from(limbs::window(n, top - 128))
                };
                let steps = double_steps(lead(a), lead(b), watch);
                if steps == IDENTITY {
                    break;
                }
                reduce(&mut a[2..len], &mut b[2..len], steps);
                let mut top = 0;
                for (x, y) in [(&mut *p, &mut *q), (&mut *r, &mut *s)].into_iter().take(columns) {
                    extend(&mut x[..=used], &mut y[..=used], steps);
                    top |= x[used] | y[used];
                }
                used += usize::from(top != 0);
            }
        },
    );
    *pair = [Integer::from_limbs(&a[2..]), Integer::from_limbs(&b[2..])];
    let entry = Integer::from_signed_limbs;
    [[entry(s, false), entry(q, true)], [entry(r, true), entry(p, false)]]
}
