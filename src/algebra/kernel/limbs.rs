//! Natural numbers as slices of base 2^64 digits, lowest first.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::memory::Scratch;
use super::simd::Simd;
use super::word::{Modulus, divide_wide, wide};

/// Lends `len` zeros, from the stack if they are few.
#[inline(always)]
pub fn with_zeros<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut few, mut some, mut many);
    work(if len <= 16 {
        few = [0; 16];
        &mut few[..len]
    } else if len <= 128 {
        some = vec![0; len];
        &mut some
    } else {
        many = Scratch::zeroed(len);
        &mut many
    })
}

/// Without its leading zeros.
#[inline]
pub fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// Drops the leading zeros.
#[inline]
pub fn trim(a: &mut Vec<u64>) {
    a.truncate(trimmed(a).len());
}

/// The number of binary digits.
#[inline]
pub fn bits(a: &[u64]) -> usize {
    let a = trimmed(a);
    a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

/// The 64 bits from bit `start` up, with zeros past the end.
#[inline(always)]
pub fn window(a: &[u64], start: usize) -> u64 {
    let limb = |i: usize| u128::from(a.get(i).copied().unwrap_or(0));
    ((limb(start / 64 + 1) << 64 | limb(start / 64)) >> (start % 64)) as u64
}

/// Flips the bits from bit `start` up that are set in `word`; those past the end must be clear.
#[inline(always)]
pub fn xor_window(a: &mut [u64], start: usize, word: u64) {
    let shifted = u128::from(word) << (start % 64);
    for (limb, part) in a.iter_mut().skip(start / 64).zip([shifted as u64, (shifted >> 64) as u64]) {
        *limb ^= part;
    }
}

/// The same number in base 2^32.
#[inline]
pub fn halves(a: &[u64]) -> Cow<'_, [u32]> {
    if cfg!(target_endian = "little") {
        // SAFETY: the bytes are the same and initialised, and `u32` needs no more alignment than `u64`.
        Cow::Borrowed(unsafe { std::slice::from_raw_parts(a.as_ptr().cast(), 2 * a.len()) })
    } else {
        a.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
    }
}

/// The order of two numbers of the same length.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// Applies a step with carry along `source`, then carries on through the rest of `target`.
#[inline(always)]
fn ripple(target: &mut [u64], source: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (lower, upper) = target.split_at_mut(source.len());
    let mut carry = false;
    // Within a run the carry stays in its flag.
    let ((runs, rest), (others, other_rest)) = (lower.as_chunks_mut::<4>(), source.as_chunks::<4>());
    for (run, other) in runs.iter_mut().zip(others) {
        for k in 0..4 {
            (run[k], carry) = step(run[k], other[k], carry);
        }
    }
    for (t, &s) in rest.iter_mut().zip(other_rest) {
        (*t, carry) = step(*t, s, carry);
    }
    for t in upper {
        if !carry {
            break;
        }
        (*t, carry) = step(*t, 0, true);
    }
    carry
}

/// `target += source`, which is no longer; returns the carry.
#[inline]
pub fn add(target: &mut [u64], source: &[u64]) -> bool {
    ripple(target, source, u64::carrying_add)
}

/// `target -= source`, which is no longer; returns the borrow.
#[inline]
pub fn sub(target: &mut [u64], source: &[u64]) -> bool {
    ripple(target, source, u64::borrowing_sub)
}

/// `a` modulo `2^(64 size) - 1`.
pub fn wrapped(a: &[u64], size: usize) -> Vec<u64> {
    let (low, high) = a.split_at(size.min(a.len()));
    let mut sum = low.to_vec();
    sum.resize(size, 0);
    for piece in high.chunks(size) {
        if add(&mut sum, piece) {
            add(&mut sum, &[1]);
        }
    }
    sum
}

/// The two's complement, in place.
#[inline]
pub fn negate(target: &mut [u64]) {
    target.iter_mut().for_each(|limb| *limb = !*limb);
    add(target, &[1]);
}

/// `target = target * factor + carry`; returns the limb that overflows.
#[inline(always)]
pub fn mul_word(target: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for t in target {
        let total = wide(*t, factor) + u128::from(carry);
        (*t, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// `target += source * factor` over the shorter length; returns the limb that overflows.
#[inline(always)]
pub fn add_mul_word(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (t, &s) in target.iter_mut().zip(source) {
        let total = wide(s, factor) + u128::from(*t) + u128::from(carry);
        (*t, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// As [`add_mul_word`], over all of `source`, with two chains of carries where the processor has them.
#[inline(always)]
pub fn add_mul_row(simd: Simd, target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let target = &mut target[..source.len()];
    #[cfg(target_arch = "x86_64")]
    if source.len() >= 4 && simd.level() != super::simd::Level::Scalar {
        let odd = source.len() % 4;
        let mut carry = add_mul_word(&mut target[..odd], source, factor);
        // SAFETY: `simd` proves BMI2 and ADX, and the loop runs over the fours that are left of both slices, of which
        // there is one at least.
        unsafe {
            std::arch::asm!(
                "xor {zero:e}, {zero:e}",
                "2:",
                "mulx {high}, {low}, [{from}]", "adcx {low}, {carry}", "adox {low}, [{to}]", "mov [{to}], {low}",
                "mulx {carry}, {low}, [{from}+8]", "adcx {low}, {high}", "adox {low}, [{to}+8]", "mov [{to}+8], {low}",
                "mulx {high}, {low}, [{from}+16]", "adcx {low}, {carry}", "adox {low}, [{to}+16]", "mov [{to}+16], {low}",
                "mulx {carry}, {low}, [{from}+24]", "adcx {low}, {high}", "adox {low}, [{to}+24]", "mov [{to}+24], {low}",
                "lea {from}, [{from}+32]", "lea {to}, [{to}+32]", "lea rcx, [rcx-1]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                "adcx {carry}, {zero}", "adox {carry}, {zero}",
                from = inout(reg) source[odd..].as_ptr() => _,
                to = inout(reg) target[odd..].as_mut_ptr() => _,
                carry = inout(reg) carry,
                high = out(reg) _,
                low = out(reg) _,
                zero = out(reg) _,
                inout("rcx") source.len() / 4 => _,
                in("rdx") factor,
                options(nostack),
            );
        }
        return carry;
    }
    let _ = simd;
    add_mul_word(target, source, factor)
}

/// The sum of the products of corresponding words, on three limbs.
#[inline(always)]
pub fn sum_of_products(a: &[u64], b: &[u64]) -> [u64; 3] {
    let (mut sum, mut top) = (0u128, 0);
    for (&x, &y) in a.iter().zip(b) {
        let overflow;
        (sum, overflow) = sum.overflowing_add(wide(x, y));
        top += u64::from(overflow);
    }
    [sum as u64, (sum >> 64) as u64, top]
}

/// Divides in place by a word, and returns the remainder.
pub fn div_word(target: &mut [u64], divisor: &Modulus) -> u64 {
    if target.len() < 96 {
        return target.iter_mut().rev().fold(0, |mut rest, limb| {
            (*limb, rest) = divisor.div_rem(rest, *limb);
            rest
        });
    }
    // Each step waits for the one before, so four quarters go side by side. Remainders are quick, and tell each
    // quarter what the ones above leave it.
    let quarter = target.len() / 4;
    let (parts, top) = target.split_at_mut(4 * quarter);
    let place = divisor.pow(divisor.div_rem(divisor.reduce(1), 0).1, &[quarter as u64]);
    let mut rests = [div_word(top, divisor); 4];
    for k in (0..3).rev() {
        rests[k] = divisor.add(
            divisor.mul(rests[k + 1], place),
            remainder(&parts[(k + 1) * quarter..][..quarter], divisor),
        );
    }
    for at in (0..quarter).rev() {
        for (k, rest) in rests.iter_mut().enumerate() {
            (parts[k * quarter + at], *rest) = divisor.div_rem(*rest, parts[k * quarter + at]);
        }
    }
    rests[0]
}

/// The remainder by a word. A long number is folded sixteen limbs at a time, by products that wait for no other.
pub fn remainder(a: &[u64], modulus: &Modulus) -> u64 {
    if a.len() < 48 {
        return rem_word(a.iter().rev().copied(), modulus);
    }
    let mut places = [modulus.reduce(1); 18];
    (1..18).for_each(|k| places[k] = modulus.div_rem(places[k - 1], 0).1);
    let (runs, top) = a.as_chunks::<16>();
    // Eighteen products then fit two words, which are carried on unreduced.
    if modulus.bits() <= 59 {
        let sum =
            |run: &[u64]| run.iter().zip(&places).map(|(&limb, &place)| wide(limb, place)).sum::<u128>();
        return modulus.reduce_wide(runs.iter().rev().fold(sum(top), |rest, run| {
            sum(run) + wide(rest as u64, places[16]) + wide((rest >> 64) as u64, places[17])
        }));
    }
    runs.iter().rev().fold(modulus.reduce_limbs(sum_of_products(top, &places)), |rest, run| {
        modulus.add(modulus.reduce_limbs(sum_of_products(run, &places)), modulus.mul(rest, places[16]))
    })
}

/// Multiplies by the inverse of an odd `divisor` modulo `2^(64 len)`, from the low limb up, and tells
/// whether that was an exact division of a natural number. `inverse` is the divisor's modulo 2^64.
#[inline(always)]
pub fn divide_odd(target: &mut [u64], divisor: u64, inverse: u64) -> bool {
    let borrow = target.iter_mut().fold(0, |borrow, limb| {
        let (difference, under) = limb.overflowing_sub(borrow);
        *limb = difference.wrapping_mul(inverse);
        (wide(*limb, divisor) >> 64) as u64 + u64::from(under)
    });
    borrow == 0
}

/// The remainder by a word, of the number with these limbs, highest first.
#[inline]
pub fn rem_word(limbs: impl Iterator<Item = u64>, modulus: &Modulus) -> u64 {
    limbs.fold(0, |rest, limb| modulus.div_rem(rest, limb).1)
}

/// A divisor of two limbs or more, prepared for long division (Knuth's algorithm D).
#[derive(Clone, Debug, PartialEq)]
pub struct LongDivisor<T = Vec<u64>> {
    limbs: T,
    /// `2^(64 len) - divisor`, so that each step adds a multiple instead of subtracting one.
    complement: T,
    shift: usize,
    /// The divisor's leading 64 bits, and the next 64.
    leading: Modulus,
    following: u64,
}

impl LongDivisor {
    pub fn new(limbs: Vec<u64>) -> Self {
        let mut complement = limbs.clone();
        negate(&mut complement);
        Self::with_complement(limbs, complement)
    }
}

/// As [`LongDivisor::divide`], where the work is too short to repay a reciprocal and a complement.
#[inline(always)]
pub fn divide_unprepared(a: &mut [u64], divisor: &[u64]) {
    let (len, shift) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros() as usize);
    let (leading, following) = (shifted_limb(divisor, len - 1, shift), shifted_limb(divisor, len - 2, shift));
    for top in (len..a.len()).rev() {
        if a[top] == 0 && a[top - 1] < divisor[len - 1] {
            continue;
        }
        let mut quotient =
            estimate(a, top, shift, [leading, following], |upper, lower| divide_wide(upper, lower, leading));
        let (part, mut owed) = (&mut a[top - len..top], 0);
        for (limb, &factor) in part.iter_mut().zip(divisor) {
            let product = wide(factor, quotient) + u128::from(owed);
            let borrow;
            (*limb, borrow) = limb.overflowing_sub(product as u64);
            owed = (product >> 64) as u64 + u64::from(borrow);
        }
        let mut sign = a[top].wrapping_sub(owed);
        while sign != 0 {
            sign = sign.wrapping_add(u64::from(add(&mut a[top - len..top], divisor)));
            quotient -= 1;
        }
        a[top] = quotient;
    }
}

/// A limb of the quotient, from three limbs by two. It is right, or one too large.
#[inline(always)]
fn estimate(
    a: &[u64],
    top: usize,
    shift: usize,
    [leading, following]: [u64; 2],
    divide: impl Fn(u64, u64) -> (u64, u64),
) -> u64 {
    let digit = |i: usize| shifted_limb(a, top - i, shift);
    if digit(0) >= leading {
        return u64::MAX;
    }
    let (estimate, rest) = divide(digit(0), digit(1));
    estimate - u64::from(wide(estimate, following) > u128::from(rest) << 64 | u128::from(digit(2)))
}

/// As [`LongDivisor::divide`], for a divisor that serves once.
pub fn divide_once(a: &mut [u64], divisor: &[u64]) {
    if divisor.len() <= 8 || a.len() <= divisor.len() + 3 {
        return divide_unprepared(a, divisor);
    }
    with_zeros(divisor.len(), |complement| {
        sub(complement, divisor);
        LongDivisor::with_complement(divisor, complement).divide(a);
    });
}

impl<T: std::ops::Deref<Target = [u64]>> LongDivisor<T> {
    #[inline(always)]
    fn with_complement(limbs: T, complement: T) -> Self {
        let shift = limbs[limbs.len() - 1].leading_zeros() as usize;
        let leading = Modulus::new(shifted_limb(&limbs, limbs.len() - 1, shift));
        Self { following: shifted_limb(&limbs, limbs.len() - 2, shift), limbs, complement, shift, leading }
    }

    /// Leaves the remainder in the low limbs of `a`, and the quotient above them. The top limb of `a`
    /// must be below the divisor's.
    #[inline(always)]
    pub fn divide(&self, a: &mut [u64]) {
        let (len, simd) = (self.limbs.len(), Simd::current());
        for top in (len..a.len()).rev() {
            if a[top] == 0 && a[top - 1] < self.limbs[len - 1] {
                continue;
            }
            let mut quotient =
                estimate(a, top, self.shift, [self.leading.get(), self.following], |upper, lower| {
                    self.leading.div_rem(upper, lower)
                });
            let carry = add_mul_row(simd, &mut a[top - len..top], &self.complement, quotient);
            let mut sign = a[top].wrapping_add(carry).wrapping_sub(quotient);
            while sign != 0 {
                sign = sign.wrapping_add(u64::from(add(&mut a[top - len..top], &self.limbs)));
                quotient -= 1;
            }
            a[top] = quotient;
        }
    }
}

/// Limb `i` of `a << shift`.
#[inline(always)]
fn shifted_limb(a: &[u64], i: usize, shift: usize) -> u64 {
    let below = if i == 0 { 0 } else { a[i - 1] };
    ((u128::from(a[i]) << 64 | u128::from(below)) << (shift & 63) >> 64) as u64
}
