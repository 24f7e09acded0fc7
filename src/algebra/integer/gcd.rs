//! Greatest common divisors: Lehmer's steps for short numbers, the half-gcd for long ones.
//!
//! Every step is a matrix of determinant ±1, so a step guessed from leading bits can cost time but never
//! change the gcd.

use super::Integer;
use super::lehmer::lehmer;
use super::multiply::ntt_pays;
use super::rings::shared_matrix_product;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::word;
use crate::algebra::monitor::checkpoint;

/// The limbs from which recursion on the leading half beats Lehmer's algorithm, by instruction set.
static HALF_GCD_FROM: Threshold = Threshold::new("integer-half-gcd", [600, 400, 300]);

type Pair = [Integer; 2];
/// Takes one pair to a later one.
type Steps = [Pair; 2];

/// `steps` times each of the columns.
fn apply<const N: usize>(steps: &Steps, columns: [Pair; N]) -> [Pair; N] {
    let longest = |pairs: &[Pair]| pairs.iter().flatten().map(Integer::limb_count).max().unwrap_or(0);
    if ntt_pays(2 * longest(steps).min(longest(&columns))) {
        return shared_matrix_product(steps, &columns);
    }
    columns.map(|[a, b]| [&steps[0][0] * &a + &steps[0][1] * &b, &steps[1][0] * &a + &steps[1][1] * &b])
}

fn transposed([[p, q], [r, s]]: Steps) -> Steps {
    [[p, r], [q, s]]
}

/// Restores `a >= b >= 0`, and changes the rows of `steps` to match.
fn order(pair: &mut Pair, steps: &mut Steps) {
    for (n, row) in pair.iter_mut().zip(steps.iter_mut()) {
        if n.is_negative() {
            for entry in row.iter_mut().chain([n]) {
                *entry = -std::mem::take(entry);
            }
        }
    }
    if pair[0] < pair[1] {
        pair.swap(0, 1);
        steps.swap(0, 1);
    }
}

fn plain_lehmer(pair: &mut Pair, bits: u64, columns: usize) -> Steps {
    lehmer(pair, bits, columns, &mut |_, _| ())
}

fn division_step(pair: &mut Pair) -> Steps {
    let (quotient, rest) = pair[0].div_rem(&pair[1]);
    *pair = [std::mem::take(&mut pair[1]), rest];
    [[Integer::ZERO, Integer::ONE], [Integer::ONE, -quotient]]
}

/// Reduces `a >= b >= 0` until `b` has about `target` bits, at most. Returns the steps, if `track`ed.
fn reduce(pair: &mut Pair, target: u64, track: bool) -> Vec<Steps> {
    let share = pair[0].bits().saturating_sub(target).div_ceil(2);
    let mut all_steps = Vec::new();
    while pair[1].bits() > target {
        checkpoint();
        let size = pair[0].bits();
        let removed = (size - target).min(if 3 * target < size { size / 3 } else { share });
        let mut steps = if size - pair[1].bits() >= 30 {
            division_step(pair)
        } else if pair[0].limb_count() < HALF_GCD_FROM.get() {
            plain_lehmer(pair, target, 2 * usize::from(track))
        } else {
            // To remove k bits, the leading 2k are enough; the rest guards against Lehmer's overshoot.
            let shift = size.saturating_sub(2 * removed + 192);
            let mut leading = pair.each_ref().map(|n| n >> shift);
            let steps = compose(reduce(&mut leading, size - shift - removed, true));
            let [[a, b]] = apply(&steps, [pair.each_ref().map(|n| n.low_bits(shift))]);
            *pair = [(&leading[0] << shift) + a, (&leading[1] << shift) + b];
            steps
        };
        order(pair, &mut steps);
        all_steps.extend(track.then_some(steps));
        if pair[0].bits() >= size && pair[1].bits() > target {
            let steps = division_step(pair);
            all_steps.extend(track.then_some(steps));
        }
    }
    all_steps
}

fn compose(all_steps: Vec<Steps>) -> Steps {
    let product =
        all_steps.into_iter().rev().reduce(|later, earlier| transposed(apply(&later, transposed(earlier))));
    product.unwrap_or([[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]])
}

/// The first remainder of Euclid's algorithm on `a > b >= 0` that is at most `bound`, and its cofactor of `b`.
pub(super) fn first_remainder_within(a: &Integer, b: &Integer, bound: &Integer) -> (Integer, Integer) {
    // Guessed steps may stray from Euclid's, but they span the same lattice, and cofactors of opposite
    // signs are the mark of two successive remainders; so only such a pair is kept.
    let mut pair = [a.clone(), b.clone()];
    let mut cofactors = compose(reduce(&mut pair, bound.bits() + 256, true)).map(|[_, v]| v);
    if cofactors[0].signum() == cofactors[1].signum() {
        // A quotient that was one too large has skipped a remainder, as happens just before a long one.
        (pair[0], cofactors[0]) = (&pair[0] - &pair[1], &cofactors[0] - &cofactors[1]);
    }
    let successive =
        cofactors[0].signum() * cofactors[1].signum() <= 0 && cofactors[0].cmp_abs(&cofactors[1]).is_le();
    if !successive || pair[0] <= *bound.max(&pair[1]) {
        (pair, cofactors) = ([a.clone(), b.clone()], [Integer::ZERO, Integer::ONE]);
    }
    while pair[1] > *bound {
        checkpoint();
        [cofactors] = apply(&division_step(&mut pair), [cofactors]);
    }
    let ([_, remainder], [_, cofactor]) = (pair, cofactors);
    (remainder, cofactor)
}

impl Integer {
    /// The quotients of Euclid's algorithm on this and a positive divisor: the continued fraction of their ratio.
    pub(crate) fn quotients(&self, divisor: &Self) -> Vec<Self> {
        let (mut pair, mut quotients) = ([self.clone(), divisor.clone()], Vec::new());
        while !pair[1].is_zero() {
            checkpoint();
            let (quotient, rest) = pair[0].div_rem(&pair[1]);
            quotients.push(quotient);
            pair = [std::mem::take(&mut pair[1]), rest];
            if pair[1].limb_count() > 2 {
                // Lehmer's steps leave both positive, so each takes a whole quotient or a part of one.
                let (mut parts, mut side) = (vec![0], 0);
                lehmer(&mut pair, 64, 0, &mut |reduced, quotient| {
                    if quotient > 0 && std::mem::replace(&mut side, reduced) != reduced {
                        parts.push(0);
                    }
                    let last = parts.len() - 1;
                    parts[last] += u128::from(quotient);
                });
                pair.rotate_left(side);
                let (quotient, rest) = pair[0].div_rem(&pair[1]);
                let last = quotient + Self::from(parts.pop().unwrap_or(0));
                quotients.extend(parts.into_iter().map(Self::from).chain([last]));
                pair = [std::mem::take(&mut pair[1]), rest];
            }
        }
        quotients
    }

    /// The greatest common divisor, which is never negative.
    ///
    /// Cost: `n`, for n bits.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => word::gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Some(0), None) => other.abs(),
            (Some(1 | -1), None) => Self::ONE,
            (Some(a), None) => word::gcd(a.unsigned_abs(), other.mod_word(a.unsigned_abs())).into(),
            (None, Some(_)) => other.gcd(self),
            (None, None) => {
                let (long, short) = if self.cmp_abs(other).is_lt() { (other, self) } else { (self, other) };
                let mut pair = match long.bits() - short.bits() {
                    ..30 => [long.abs(), short.abs()],
                    _ => [short.abs(), long.modulo(short)],
                };
                if pair[0].limb_count() < HALF_GCD_FROM.get() && pair[1].to_i64().is_none() {
                    plain_lehmer(&mut pair, 63, 0);
                    if pair[0] < pair[1] {
                        pair.swap(0, 1);
                    }
                }
                if pair[1].to_i64().is_none() {
                    reduce(&mut pair, 63, false);
                }
                pair[0].gcd(&pair[1])
            }
        }
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self * other.div_exact(&self.gcd(other))).abs() }
    }

    /// `(u, v, g)` with `u * self + v * other = g`, the gcd. `u` and `v` are those of Euclid's algorithm,
    /// which are the least.
    ///
    /// Cost: `n`, for n bits.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        if other.is_zero() {
            return (self.signum().into(), Self::ZERO, self.abs());
        }
        if let (Some(a), Some(b)) = (self.to_i64(), other.to_i64()) {
            // The cofactors alternate in sign, so only their sizes are kept.
            let (mut upper, mut lower, mut is_odd) =
                ([a.unsigned_abs(), 1, 0], [b.unsigned_abs(), 0, 1], false);
            while let Some(quotient) = upper[0].checked_div(lower[0]) {
                let next =
                    [upper[0] % lower[0], upper[1] + quotient * lower[1], upper[2] + quotient * lower[2]];
                (upper, lower, is_odd) = (lower, next, !is_odd);
            }
            let [gcd, u, v] = upper.map(Self::from);
            return (u.negated_if(is_odd != (a < 0)), v.negated_if(is_odd == (b < 0)), gcd);
        }
        let mut pair = [self.clone(), other.clone()];
        let mut first = compose(Vec::new());
        order(&mut pair, &mut first);
        let all_steps = reduce(&mut pair, 0, true);
        // From the last step back, the row grows as the matrices do.
        let [mut u, mut v] =
            all_steps.into_iter().rev().chain([first]).fold([Self::ONE, Self::ZERO], |row, steps| {
                let [row] = apply(&transposed(steps), [row]);
                row
            });
        let [gcd, _] = pair;
        let period = other.div_exact(&gcd);
        let excess = match (&u << 1).cmp_abs(&period).is_lt() {
            true => Self::ZERO,
            // Of u = 1 and u = -1 modulo 2, Euclid's algorithm gives the one with the sign of `self`.
            false if period.bits() == 2 && period.is_even() => {
                (&u - i64::from(self.signum())).div_exact(&period)
            }
            false => (&u - u.symmetric_modulo(&period)).div_exact(&period),
        };
        if !excess.is_zero() {
            u -= &excess * period;
            v += excess * self.div_exact(&gcd);
        }
        (u, v, gcd)
    }

    /// The inverse in `[0, modulus)`, for a positive modulus that is coprime to `self`.
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        if let Some(n) = modulus.to_u64() {
            let modulus = word::Modulus::new(n);
            return modulus.inverse(self.reduce_by(&modulus)).map(Self::from);
        }
        let mut pair = [modulus.clone(), self.modulo(modulus)];
        let (mut upper, mut lower) = (Self::ZERO, Self::ONE);
        if modulus.limb_count() < HALF_GCD_FROM.get() {
            [[_, upper], [_, lower]] = plain_lehmer(&mut pair, 1, 1);
            if pair[0] < pair[1] {
                pair.swap(0, 1);
                std::mem::swap(&mut upper, &mut lower);
            }
            if pair[1].is_one() {
                return Some(lower.modulo(modulus));
            }
        }
        let all_steps = reduce(&mut pair, 0, true);
        if !pair[0].is_one() {
            return None;
        }
        let row = all_steps.into_iter().rev().fold([Self::ONE, Self::ZERO], |row, steps| {
            let [row] = apply(&transposed(steps), [row]);
            row
        });
        Some((&row[0] * upper + &row[1] * lower).modulo(modulus))
    }
}
