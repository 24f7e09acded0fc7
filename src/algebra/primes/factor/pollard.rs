//! Pollard's methods: rho, with Brent's search for the cycle, and p-1.

use crate::algebra::kernel::word::{self, Montgomery};
use crate::algebra::modular::{BigRing, OddModulus};
use crate::algebra::primes::sieve::prime_powers;
use crate::algebra::step::Step;
use crate::algebra::{Integer, Monitor, Result, Ring};

/// The differences that share one gcd.
const BATCH: u64 = 64;

/// A proper divisor of an odd composite word that is no perfect power, if a walk of under `2^bits` steps finds one.
pub(super) fn split_word(n: u64, bits: u32) -> Option<u64> {
    let (form, modulus) = (Montgomery::new(n), word::Modulus::new(n));
    let attempt = |constant: u64| {
        let (mut fast, mut product) = (2, form.one());
        for length in (0..bits).map(|k| 1u64 << k) {
            let slow = fast;
            // Batches grow with the walk, so that small factors are not all caught by one.
            for _ in 0..length.div_ceil(BATCH).max(length.min(8)) {
                for _ in 0..length / length.div_ceil(BATCH).max(length.min(8)) {
                    fast = modulus.add(form.mul(fast, fast), constant % n);
                    product = form.mul(product, fast.abs_diff(slow));
                }
                match word::gcd(product, n) {
                    1 => {}
                    divisor => return Some(divisor),
                }
            }
        }
        None
    };
    (1..).map(attempt).find(|divisor| *divisor != Some(n)).flatten()
}

/// A proper divisor of an odd `n`, if a walk of about `steps` steps finds one.
pub(super) fn rho(n: &Integer, steps: u64, monitor: &Monitor) -> Result<Option<Integer>> {
    let mut form = OddModulus::new(n);
    let one = form.encode(&Integer::ONE);
    let (mut fast, mut product, mut difference) = (form.encode(&3.into()), one.clone(), one.clone());
    for length in (0..steps.ilog2()).map(|k| 1u64 << k) {
        let slow = fast.clone();
        for step in 1..=length {
            form.mul(&mut fast, None);
            form.add(&mut fast, &one);
            difference.copy_from_slice(&fast);
            form.sub(&mut difference, &slow);
            form.mul(&mut product, Some(&difference));
            if step == length || step % (4 * BATCH) == 0 {
                monitor.progress("Pollard's rho", 0, 0)?;
                let divisor = form.gcd(&product);
                if !divisor.is_one() {
                    return Ok((divisor != *n).then_some(divisor));
                }
            }
        }
    }
    Ok(None)
}

/// The textbook's walk, from 2 by `x^2+1`, with Floyd's search for the cycle. Its first rows and its last are shown.
pub(super) fn rho_by_hand(n: &Integer, monitor: &Monitor) -> Result<Option<Integer>> {
    const ROWS_SHOWN: u64 = 12;
    let (next, most) = (|x: &Integer| (x * x + 1).modulo(n), if n.bits() <= 128 { 1 << 16 } else { 1 << 10 });
    let (mut slow, mut fast, mut gcd, mut rows) =
        (Integer::from(2), Integer::from(2), Integer::ONE, Vec::new());
    for i in 1..=most {
        monitor.check()?;
        (slow, fast) = (next(&slow), next(&next(&fast)));
        gcd = (&fast - &slow).gcd(n);
        if i <= ROWS_SHOWN || !gcd.is_one() {
            rows.push([i.to_string(), slow.brief(), fast.brief(), gcd.brief()]);
        } else if i == ROWS_SHOWN + 1 {
            rows.push(["..."; 4].map(String::from));
        }
        if !gcd.is_one() {
            break;
        }
    }
    let heading = format!(
        "Pollard's rho: x[0] = 2 and x[i+1] = x[i]^2+1 mod {0}, with d = gcd(x[2*i]-x[i],{0})",
        n.brief()
    );
    monitor.display(|| Step::table(["i", "x[i]", "x[2*i]", "d"], rows).under(heading));
    if gcd.is_one() || gcd == *n {
        monitor.step(|| "This walk gives no proper factor, so other walks and methods are tried.".into());
        return Ok(None);
    }
    Ok(Some(gcd))
}

/// A proper divisor of `n`, if for one of its primes `p - 1` is a product of prime powers below `bound`.
pub(super) fn p_minus_one(n: &Integer, bound: u32, monitor: &Monitor) -> Result<Option<Integer>> {
    let (ring, powers, mut value) = (BigRing::new(n.clone()), prime_powers(bound), Integer::from(3));
    for (done, batch) in powers.chunks(8 * BATCH as usize).enumerate() {
        monitor.progress("Pollard's p-1", done * batch.len(), powers.len())?;
        let next = ring.pow(&value, &batch.iter().map(|&power| Integer::from(power)).product());
        if !(&next - 1).gcd(n).is_one() {
            // One power at a time, the primes of n are less likely to turn up together.
            let values = batch.iter().scan(value, |value, &power| {
                *value = ring.pow(value, &power.into());
                Some((&*value - 1).gcd(n))
            });
            return Ok(values.into_iter().find(|divisor| !divisor.is_one()).filter(|divisor| divisor != n));
        }
        value = next;
    }
    Ok(None)
}
