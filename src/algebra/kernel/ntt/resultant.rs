//! Euclid's algorithm for a resultant on the transform's lanes, for any prime below 2^50.
//!
//! An inverse costs as much as a step on hundreds of coefficients, so each step scales the dividend instead,
//! and one inverse at the end undoes all the scalings.

use super::lanes::{Constants, Lanes, with_lanes};
use super::pointwise::{blend, import_small};
use crate::algebra::kernel::memory::Scratch;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::{Modulus, inverse_mod_word};

struct Field {
    simd: Simd,
    constants: Constants,
}

/// The resultant of two polynomials with non-zero leading coefficients, given from the constant one up.
pub fn resultant(modulus: &Modulus, a: &[u64], b: &[u64]) -> u64 {
    let p = modulus.get();
    assert!(p % 2 == 1 && p < 1 << 50);
    let field = Field { simd: Simd::current(), constants: Constants { p, inverse: inverse_mod_word(p) } };
    with_lanes!(field, lanes => by_scalings(lanes, modulus, [a, b]))
}

#[inline(always)]
fn by_scalings<L: Lanes>(lanes: L, modulus: &Modulus, given: [&[u64]; 2]) -> u64 {
    // Each is kept from its leading coefficient down, then zeros, so that the leading terms line up.
    let (p, room) = (modulus.get(), (2 * given[0].len().max(given[1].len())).next_multiple_of(8) + 8);
    let (mut words, mut rows) = (Scratch::new(room), [Scratch::new(room), Scratch::new(room)]);
    for (row, f) in rows.iter_mut().zip(given) {
        words.fill(0);
        words.iter_mut().zip(f.iter().rev()).for_each(|(to, &c)| *to = c);
        import_small(lanes, row, &words);
    }
    let [mut a, mut b] = rows.each_mut().map(|row| &mut row[..]);
    let ([mut above, mut below], radix) =
        (given.map(|f| f.len() - 1), modulus.pow(2, &[L::RADIX_BITS.into()]));
    let (mut alpha, mut beta) = (given[0][above], given[1][below]);
    // Scaling the dividend by s scales the resultant by s^below. `scales` is the product of the s so far, as
    // a fraction, and is raised to each fall of `below`.
    let (mut result, mut scales, mut undo) = (1, [1, 1], 1);
    while below > 0 {
        if above & below & 1 == 1 {
            result = modulus.neg(result);
        }
        while above >= below || alpha == 0 {
            if alpha != 0 {
                let len = (above + 1).next_multiple_of(L::WIDTH);
                blend(lanes, &mut a[..len], L::stored(p, beta), b, L::stored(p, p - alpha));
                scales = [modulus.mul(scales[0], beta), modulus.mul(scales[1], radix)];
            }
            if above == 0 {
                return 0;
            }
            (a, above, result) = (&mut a[1..], above - 1, modulus.mul(result, beta));
            lanes.export(lanes.reduce(lanes.repeat(a, 1)), &mut words);
            alpha = words[0];
        }
        for _ in above..below {
            (undo, result) = (modulus.mul(undo, scales[0]), modulus.mul(result, scales[1]));
        }
        (a, b, above, below, alpha, beta) = (b, a, below, above, beta, alpha);
    }
    modulus.mul(modulus.mul(result, modulus.pow(beta, &[above as u64])), modulus.inverse(undo).unwrap_or(0))
}
