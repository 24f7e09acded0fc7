//! Jacobi's symbol, from the quotients of Euclid's algorithm and the remainders modulo 4 (Schönhage).

use super::Integer;
use super::lehmer::lehmer;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Monitor, Result};

/// The symbol of one member of a pair over the other, which is odd.
struct Symbol {
    /// The two members modulo 4.
    low: [u64; 2],
    denominator: usize,
    is_negated: bool,
}

impl Symbol {
    /// Follows the subtraction from one member of a multiple of the other.
    #[inline(always)]
    fn reduce(&mut self, which: usize, quotient: u64) {
        let (own, other) = (self.low[which], self.low[1 - which]);
        if self.denominator == which && other % 2 == 1 {
            self.is_negated ^= own & other == 3;
            self.denominator = 1 - which;
        }
        // Above twice an odd number, the sign changes each time that the denominator leaves 3 modulo 4.
        self.is_negated ^= other == 2 && (quotient & own >> 1 ^ quotient >> 1) & 1 == 1;
        self.low[which] = own.wrapping_sub(quotient.wrapping_mul(other)) % 4;
    }
}

/// Jacobi's symbol, for a positive odd `n`.
///
/// Cost: `n^2`, for n bits.
pub fn jacobi(a: &Integer, n: &Integer) -> i32 {
    let low = |n: &Integer| u64::from(n.bit(0)) + 2 * u64::from(n.bit(1));
    let mut pair = [a.modulo(n), n.clone()];
    let mut symbol = Symbol { low: [low(&pair[0]), low(n)], denominator: 1, is_negated: false };
    loop {
        if let (Some(a), Some(b)) = (pair[0].to_u64(), pair[1].to_u64()) {
            let [above, below] = if symbol.denominator == 1 { [a, b] } else { [b, a] };
            return of_words(above, below, symbol.is_negated);
        }
        if pair.iter().any(Integer::is_zero) {
            return 0;
        }
        checkpoint();
        let larger = usize::from(pair[1] > pair[0]);
        let (quotient, rest) = pair[larger].div_rem(&pair[1 - larger]);
        symbol.reduce(larger, low(&quotient));
        pair[larger] = rest;
        if pair[larger].limb_count() > 1 {
            lehmer(&mut pair, 64, 0, &mut |which, quotient| symbol.reduce(which, quotient));
        }
    }
}

/// By halving, subtracting and reciprocity.
fn of_words(a: u64, mut n: u64, mut is_negated: bool) -> i32 {
    let mut a = a % n;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        is_negated ^= (twos % 2 == 1) & matches!(n % 8, 3 | 5) ^ (a < n) & (a & n & 2 != 0);
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if n == 1 { 1 - 2 * i32::from(is_negated) } else { 0 }
}

/// The same, by the law of reciprocity, one use to a line, when steps are shown.
pub fn jacobi_shown(a: &Integer, n: &Integer, monitor: &Monitor) -> Result<i32> {
    if !monitor.shows_steps() {
        return Ok(jacobi(a, n));
    }
    let (mut a, mut n, mut sign) = (a.clone(), n.clone(), 1);
    let symbol = |sign: i32, a: &Integer, n: &Integer| {
        format!("{}J({},{})", if sign < 0 { "-" } else { "" }, a.brief(), n.brief())
    };
    monitor.step(|| format!("Jacobi's symbol is {}", symbol(1, &a, &n)));
    while !n.is_one() && !a.is_one() {
        monitor.check()?;
        let reason = if a.is_negative() || a >= n {
            a = a.modulo(&n);
            format!("by reducing modulo {}", n.brief())
        } else if a.is_zero() {
            monitor.step(|| format!("  the two numbers share the factor {}, so it is 0", n.brief()));
            return Ok(0);
        } else if a.is_even() {
            let (twos, eighth) = (a.trailing_zeros(), n.mod_word(8));
            let of_two = if matches!(eighth, 3 | 5) { -1 } else { 1 };
            (a, sign) = (&a >> twos, if twos % 2 == 1 { sign * of_two } else { sign });
            format!("without 2^{twos}, since {0} = {eighth} mod 8 gives J(2,{0}) = {of_two}", n.brief())
        } else {
            let turns = a.bit(1) && n.bit(1);
            (a, n, sign) = (n, a, if turns { -sign } else { sign });
            format!("by reciprocity, since {} 3 mod 4", if turns { "both are" } else { "they are not both" })
        };
        monitor.step(|| format!("  = {}, {reason}", symbol(sign, &a, &n)));
    }
    Ok(sign)
}
