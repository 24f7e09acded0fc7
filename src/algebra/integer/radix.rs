//! Conversion to and from digits, by divide and conquer.

use std::fmt;

use super::Integer;
use super::divide::{Divisor, reciprocal};
use super::multiply::{Multiplier, ntt_pays};
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::ntt::Shape;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::parallel;

/// The largest power of ten in a limb, and its digits.
const GROUP: u64 = 10u64.pow(GROUP_DIGITS as u32);
const GROUP_DIGITS: usize = 19;
/// Up to this many limbs, dividing off one group at a time is quicker, by instruction set.
static FRACTIONS_FROM: Threshold = Threshold::new("integer-print", [600, 100, 92]);
/// Runs of this many groups are peeled off one group at a time. With 72, a split of a run of `72 * 2^k`
/// groups just fills a cyclic transform.
const LEAF_GROUPS: usize = 72;
/// Limbs kept below the last digit, which absorb every truncation.
const GUARD: usize = 2;

/// The limbs of a fraction that holds this many groups of digits.
fn precision(groups: usize) -> usize {
    (groups as f64 * (GROUP as f64).log2() / 64.0) as usize + 1 + GUARD
}

/// `10^d = 5^d * 2^d` for the digits `d` of `LEAF_GROUPS * 2^level` groups.
struct Power {
    groups: usize,
    five: Integer,
    transform: Option<Multiplier>,
}

impl Power {
    /// The leading `len` limbs of the fractional part of `fraction * 10^d`, a little low or high.
    fn shift_out(&self, fraction: &[u64], len: usize) -> Vec<u64> {
        let twos = self.groups * GROUP_DIGITS;
        // The limbs that 2^d alone makes whole take no part.
        let kept = &fraction[..fraction.len() - twos / 64];
        let start = 64 * (kept.len() - len) - twos % 64;
        let (product, start) = match &self.transform {
            Some(transform) => {
                let skipped = (start / 64).saturating_sub(2);
                (transform.times(kept, skipped..kept.len()), start - 64 * skipped)
            }
            None => ((Integer::from_limbs(kept) * &self.five).limbs(), start),
        };
        (0..len).map(|i| limbs::window(&product, start + 64 * i)).collect()
    }
}

/// Bernstein's scaled remainder tree: the digits of a fraction come from products alone.
///
/// Each leaf writes its groups, and the leading limb of the fraction that is left over.
fn fraction_groups(fraction: &[u64], powers: &[Power], groups: &mut [u64], leftovers: &mut [u64]) {
    let Some(level) = powers.iter().rposition(|power| power.groups < groups.len()) else {
        let mut fraction = fraction.to_vec();
        let len = fraction.len();
        Simd::current().vectorize(
            #[inline(always)]
            || {
                // A group uses up 63.1 bits, so the limbs that still count are fewer each time.
                for (done, group) in groups.iter_mut().enumerate() {
                    *group = limbs::mul_word(&mut fraction[(done * 63 / 64).min(len - GUARD)..], GROUP, 0);
                }
            },
        );
        leftovers[0] = fraction[len - 1];
        return;
    };
    let (power, large) = (&powers[level], groups.len() > 4000);
    let (upper, lower) = groups.split_at_mut(power.groups);
    let (upper_leftovers, lower_leftovers) = leftovers.split_at_mut(power.groups / LEAF_GROUPS);
    parallel::join(
        large,
        || {
            fraction_groups(
                &fraction[fraction.len() - precision(upper.len())..],
                powers,
                upper,
                upper_leftovers,
            )
        },
        || {
            fraction_groups(
                &power.shift_out(fraction, precision(lower.len())),
                powers,
                lower,
                lower_leftovers,
            )
        },
    );
}

/// The base 10^19 digits of a positive integer, highest first, perhaps after zeros.
fn decimal_groups(n: &Integer) -> Vec<u64> {
    let half = ((n.bits() as f64 / (GROUP as f64).log2()) as usize + 2).div_ceil(2);
    let mut powers: Vec<Power> = Vec::new();
    for groups in (0..).map(|level| LEAF_GROUPS << level).take_while(|&groups| groups < half) {
        let five = powers
            .last()
            .map_or_else(|| Integer::from(5).pow((groups * GROUP_DIGITS) as u64), |p| &p.five * &p.five);
        // What wraps around lands below the limbs that are kept.
        let kept = precision(half.min(2 * groups)) - groups * GROUP_DIGITS / 64;
        let (cyclic, whole) =
            (Shape::cyclic(kept + 6, five.limb_count()), Shape::product(kept, five.limb_count()));
        let shape = if cyclic.len < whole.len { cyclic } else { whole };
        let transform = ntt_pays(2 * five.limb_count()).then(|| Multiplier::new(&five.limbs(), shape));
        powers.push(Power { groups, five, transform });
    }
    // One reciprocal of 10^d divides the number into two halves, and turns each into a fraction.
    let (twos, len) = ((half * GROUP_DIGITS) as u64, precision(half));
    let five = Integer::from(5).pow(twos);
    let (ten, inverse) = (&five << twos, reciprocal(&five, 64 * len as u64 + five.bits()).limbs());
    let (shape, size) = (Shape::product(inverse.len(), len), ten.bits());
    let inverse = Multiplier::new(&inverse, shape);
    // `part * 2^(64 len + size - shift) / 10^d`, a few units off.
    let scaled = |part: &Integer, shift: u64| {
        let skipped = (shift / 64).saturating_sub(2);
        Integer::from_limbs(&inverse.times(&part.limbs(), skipped as usize..shape.len))
            >> (shift - 64 * skipped)
    };
    let estimate = scaled(&(n >> size), 64 * len as u64);
    let (correction, lower) = (n - ((&estimate * five) << twos)).div_rem(&ten);
    let halves = parallel::map(half > 4000, [estimate + correction, lower], |part| {
        let mut fraction = vec![0; len];
        scaled(&part, size).write_limbs(&mut fraction);
        let (mut groups, mut leftovers) = (vec![0; half], vec![0; half.div_ceil(LEAF_GROUPS)]);
        fraction_groups(&fraction, &powers, &mut groups, &mut leftovers);
        mend_leaves(&mut groups, &leftovers);
        groups
    });
    halves.concat()
}

/// As [`decimal_groups`], by divisions. Two run side by side, the second on the quotient of the first.
fn short_groups(n: &Integer) -> Vec<u64> {
    let (mut rest, mut groups, group) =
        (n.limbs(), Vec::with_capacity(n.limb_count() + 4), Modulus::new(GROUP));
    while !rest.is_empty() {
        let (mut low, mut high) = (0, 0);
        for limb in rest.iter_mut().rev() {
            (*limb, low) = group.div_rem(low, *limb);
            (*limb, high) = group.div_rem(high, *limb);
        }
        groups.extend([low, high]);
        limbs::trim(&mut rest);
    }
    groups.reverse();
    groups
}

/// A leaf's fraction is slightly off, so its last digit may be off by one. Its leftover should equal the
/// fraction that the following digits make; a difference near ±1 shows the slip.
fn mend_leaves(groups: &mut [u64], leftovers: &[u64]) {
    let mut following = 0.0;
    for (leaf, &leftover) in groups.chunks_mut(LEAF_GROUPS).zip(leftovers).rev() {
        let slip = (leftover as f64 / 2f64.powi(64) - following).round();
        if slip != 0.0 {
            let (from, to) = if slip > 0.0 { (GROUP - 1, 0) } else { (0, GROUP - 1) };
            for group in leaf.iter_mut().rev() {
                if *group != from {
                    *group = group.wrapping_add_signed(slip as i64);
                    break;
                }
                *group = to;
            }
        }
        following = leaf[0] as f64 / GROUP as f64;
    }
}

/// The digits of `groups`, 19 to each.
fn decimal_text(groups: &[u64]) -> String {
    let mut text = vec![0; groups.len() * GROUP_DIGITS];
    for (digits, &group) in text.chunks_exact_mut(GROUP_DIGITS).zip(groups) {
        let top = group / 10u64.pow(16);
        digits[..3].copy_from_slice(&eight_digits(top)[5..]);
        digits[3..11].copy_from_slice(&eight_digits(group / 100_000_000 % 100_000_000));
        digits[11..].copy_from_slice(&eight_digits(group % 100_000_000));
    }
    text.drain(..text.iter().position(|&digit| digit != b'0').unwrap_or(0));
    String::from_utf8(text).unwrap_or_default()
}

/// Splits a number below 10^8 into halves, quarters and digits, all fields of one word at a time.
fn eight_digits(n: u64) -> [u8; 8] {
    let halves = (n / 10_000) | (n % 10_000) << 32;
    let hundreds = ((halves * 10_486) >> 20) & 0x7f_0000_007f;
    let quarters = hundreds | (halves - 100 * hundreds) << 16;
    let tens = ((quarters * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | (quarters - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
}

/// Adds the digits of a word, lowest first.
fn push_digits(digits: &mut Vec<Integer>, mut word: u64, base: u64) {
    while word > 0 {
        let upper = if base.is_power_of_two() { word >> base.ilog2() } else { word / base };
        digits.push(((word - upper * base) as i64).into());
        word = upper;
    }
}

impl Integer {
    /// The number with these digits, without a sign, in a radix from 2 to 36.
    ///
    /// Cost: `n`, for n digits.
    pub fn parse(digits: &str, radix: u32) -> Option<Self> {
        if digits.is_empty()
            || !(2..=36).contains(&radix)
            || !digits.chars().all(|digit| digit.is_digit(radix))
        {
            return None;
        }
        if let Ok(word) = u64::from_str_radix(digits, radix) {
            return Some(word.into());
        }
        let width = u64::MAX.ilog(radix.into());
        let value = |group: &[u8]| {
            group
                .iter()
                .fold(0, |n, &d| n * u64::from(radix) + u64::from(char::from(d).to_digit(radix).unwrap_or(0)))
        };
        let groups = digits.as_bytes().rchunks(width as usize).map(|group| Self::from(value(group)));
        Some(Self::from_digits(groups.collect(), &u64::from(radix).pow(width).into()))
    }

    /// The sum of `digits[i] * base^i`. Neighbours pair up, round after round.
    pub(crate) fn from_digits(mut digits: Vec<Self>, base: &Self) -> Self {
        let mut base = base.clone();
        while digits.len() > 1 {
            digits = digits
                .chunks(2)
                .map(|pair| pair.get(1).map_or(Self::ZERO, |upper| upper * &base) + &pair[0])
                .collect();
            if digits.len() > 1 {
                base = &base * &base;
            }
        }
        digits.pop().unwrap_or_default()
    }

    /// The digits of the absolute value in a base of at least 2, lowest first; none for zero.
    ///
    /// Cost: `n`, for n digits.
    pub(crate) fn to_digits(&self, base: &Self) -> Vec<Self> {
        if let Some(small) = base.to_u64().filter(|small| small >> 31 == 0) {
            let mut digits = Vec::with_capacity((self.bits() / u64::from(small.ilog2())) as usize + 1);
            if let Some(word) = self.to_i64() {
                push_digits(&mut digits, word.unsigned_abs(), small);
                return digits;
            }
            let count = (u64::MAX >> 1).ilog(small);
            for group in self.to_digits(&small.pow(count).into()) {
                let end = digits.len() + count as usize;
                push_digits(&mut digits, group.to_u64().unwrap_or(0), small);
                digits.resize(end, Self::ZERO);
            }
            while digits.pop_if(|top| top.is_zero()).is_some() {}
            return digits;
        }
        if self.cmp_abs(base).is_lt() {
            return Vec::from_iter((!self.is_zero()).then(|| self.abs()));
        }
        let mut powers = vec![base.clone()];
        while let Some(last) = powers.last().filter(|last| 2 * last.bits() - 2 < self.bits()) {
            powers.push(last * last);
        }
        let mut digits = vec![self.abs()];
        for power in powers.into_iter().rev() {
            let divisor = Divisor::new(power);
            digits =
                digits.iter().map(|n| divisor.div_rem(n)).flat_map(|(upper, lower)| [lower, upper]).collect();
            while digits.pop_if(|top| top.is_zero()).is_some() {}
        }
        digits
    }

    /// The decimal form, with the middle of a long one left out, for messages and steps.
    pub(crate) fn brief(&self) -> String {
        if self.bits() > 1 << 20 {
            return format!("(an integer of {} bits)", self.bits());
        }
        let text = self.to_string();
        match text.len() {
            ..=80 => text,
            len => format!(
                "{}...{} ({} digits)",
                &text[..20],
                &text[len - 20..],
                len - usize::from(self.is_negative())
            ),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.to_i64() {
            Some(small) => small.fmt(f),
            None => {
                let is_short = self.limb_count() < FRACTIONS_FROM.get();
                let groups = if is_short { short_groups(self) } else { decimal_groups(&self.abs()) };
                f.pad_integral(!self.is_negative(), "", &decimal_text(&groups))
            }
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
