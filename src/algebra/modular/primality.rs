//! Whether Z/n is a field: exact below 2^64, and the Baillie-PSW test above.

use std::cell::RefCell;

use super::big_power::big_power;
use super::odd::OddModulus;
use crate::algebra::Integer;
use crate::algebra::integer::Divisor;
pub use crate::algebra::integer::jacobi::jacobi;
use crate::algebra::kernel::word;
use crate::algebra::monitor::checkpoint;

/// The products of the odd primes up to 53, and from 59 to 101.
const SMALL_PRIME_PRODUCTS: [u64; 2] = [16_294_579_238_595_022_365, 7_145_393_598_349_078_859];

/// Whether `n` is prime. Above 2^64 this is the Baillie-PSW test, which no known composite passes.
///
/// Cost: `n^2`, for n bits.
pub fn is_prime(n: &Integer) -> bool {
    match n.to_u64() {
        Some(n) => word::is_prime(n),
        None => {
            let coprime = |&product: &u64| word::gcd(n.mod_word(product), product) == 1;
            n.is_positive() && n.is_odd() && SMALL_PRIME_PRODUCTS.iter().all(coprime) && passes_baillie_psw(n)
        }
    }
}

/// As [`is_prime`], for a number that is likely to be asked about again: each thread keeps the last prime.
pub fn is_prime_modulus(n: &Integer) -> bool {
    thread_local! {
        static LAST: RefCell<Integer> = RefCell::new(2.into());
    }
    if LAST.with_borrow(|last| last != n) {
        if !is_prime(n) {
            return false;
        }
        LAST.set(n.clone());
    }
    true
}

/// A strong test to base 2, then an extra strong Lucas test, for an odd `n` above 2^64.
pub fn passes_baillie_psw(n: &Integer) -> bool {
    let divisor = Divisor::new(n.clone());
    let minus_one = n - 1;
    let twos = minus_one.trailing_zeros();
    let start = big_power(&divisor, &2.into(), &(&minus_one >> twos));
    let squares = std::iter::successors(Some(start.clone()), |x| Some(divisor.reduce(&(x * x))));
    let strong =
        start.is_one() || squares.take(twos as usize).inspect(|_| checkpoint()).any(|x| x == minus_one);
    strong && n.exact_sqrt().is_none() && passes_lucas(&divisor)
}

/// With `Q = 1` and the least `P >= 3` for which `P^2 - 4` is not a square modulo `n`, and `n + 1 = d 2^s`:
/// a prime has `U(d) = 0` and `V(d) = ±2`, or `V(d 2^r) = 0` for some `r < s - 1`.
fn passes_lucas(divisor: &Divisor) -> bool {
    let n = divisor.get();
    let mut symbols = (3i64..).map(|p| (Integer::from(p), jacobi(&(p * p - 4).into(), n)));
    let Some((p, -1)) = symbols.find(|(_, symbol)| *symbol != 1) else {
        return false;
    };
    let (two, twos) = (Integer::from(2), (n + 1).trailing_zeros());
    let [v, next] = lucas_pair(n, &p, &((n + 1) >> twos));
    // (P^2 - 4) U(d) = 2 V(d+1) - P V(d).
    if (v == two || v == n - 2) && divisor.reduce(&(next * 2 - p * &v)).is_zero() {
        return true;
    }
    let doubled = std::iter::successors(Some(v), |v| Some(divisor.reduce(&(v * v - 2))));
    doubled.take(twos as usize - 1).inspect(|_| checkpoint()).any(|v| v.is_zero())
}

/// `V(k)` and `V(k+1)` for `Q = 1`, by a ladder: `V(2k) = V(k)^2 - 2` and `V(2k+1) = V(k) V(k+1) - P`.
pub(super) fn lucas_pair(n: &Integer, p: &Integer, k: &Integer) -> [Integer; 2] {
    let mut form = OddModulus::new(n);
    let (two, p) = (form.encode(&2.into()), form.encode(p));
    let mut pair = [two.clone(), p.clone()];
    for i in (0..k.bits()).rev() {
        checkpoint();
        let [low, high] = &mut pair;
        let (doubled, mixed) = if k.bit(i) { (high, low) } else { (low, high) };
        form.mul(mixed, Some(doubled));
        form.sub(mixed, &p);
        form.mul(doubled, None);
        form.sub(doubled, &two);
    }
    pair.map(|v| form.decode(v))
}
