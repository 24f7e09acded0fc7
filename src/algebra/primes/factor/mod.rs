//! The prime factors of an integer: trial division, then for each composite that is left, the methods in
//! order of cost. Perfect powers, Fermat's method, Pollard's rho and p-1, elliptic curves, and last the
//! quadratic sieve.

mod ecm;
mod pollard;
mod quadratic_sieve;
mod steps;
mod trial;
mod word_ecm;

pub use trial::remove;

use crate::algebra::kernel::word;
use crate::algebra::modular::primality::{is_prime, is_prime_modulus};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Integer, Monitor, Result};

/// Primes in rising order, each with its exponent.
pub type Factors = Vec<(Integer, u64)>;

/// A word of this many bits gets curves, after a walk of rho that is so short.
const WORD_CURVES_FROM_BITS: u64 = 40;
const SHORT_WALK_BITS: u32 = 8;
/// Where the sieve's reach ends, for each [`Effort`]: at some milliseconds, a second, and 100 digits.
const SIEVE_UP_TO_BITS: [u64; 4] = [130, 200, 200, 333];
/// What one stage of curves may cost, for each [`Effort`].
const CURVES_WORK: [u64; 4] = [0, 1 << 37, 1 << 40, u64::MAX];

/// The stages of elliptic curves: the first bound, the curves, and the bits of a number from which they cost
/// less than a fifth of the sieve. They find most factors of 12, 15, 18, 20, 23, 25 and 30 digits.
const CURVES: [(u32, u64, u64); 7] = [
    (400, 12, 140),
    (2000, 16, 185),
    (5000, 40, 215),
    (11_000, 90, 240),
    (25_000, 120, 260),
    (50_000, 220, 275),
    (250_000, 430, 320),
];

/// How far a search goes. No bound depends on the machine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Some milliseconds: no curves, and the sieve only on a short number.
    Light,
    /// A few seconds.
    Bounded,
    /// The same sieve, and curves enough for the primes that a logarithm can be found modulo.
    Modest,
    Full,
}

/// The number that these factors multiply to.
pub fn expand(factors: &[(Integer, u64)]) -> Integer {
    factors.iter().map(|(prime, times)| prime.pow(*times)).product()
}

/// The factors of the product of these prime powers.
pub fn merged(mut powers: Factors) -> Factors {
    powers.sort();
    powers.dedup_by(|later, first| {
        first.1 += if later.0 == first.0 { later.1 } else { 0 };
        later.0 == first.0
    });
    powers
}

/// The factors of the absolute value of a non-zero `n`.
///
/// Cost: subexponential: `L(1/2)` in the second largest prime by curves, and in the cofactor by the sieve.
pub fn factor(n: &Integer, monitor: &Monitor) -> Result<Factors> {
    let factors = factor_needed(n, Effort::Full, &mut |_| true, monitor)?;
    monitor.step(|| steps::conclusion(&factors, &expand(&factors)));
    Ok(factors)
}

/// As [`factor`] without steps, for a modulus, which is often a prime and often the same as before.
pub fn factor_modulus(n: &Integer, monitor: &Monitor) -> Result<Factors> {
    if is_prime_modulus(n) { Ok(vec![(n.clone(), 1)]) } else { factor(n, &monitor.quiet()) }
}

/// As [`factor`], but a composite divisor of several words is left out unless `is_needed` holds for it.
pub fn factor_needed(
    n: &Integer,
    effort: Effort,
    is_needed: &mut dyn FnMut(&Integer) -> bool,
    monitor: &Monitor,
) -> Result<Factors> {
    match search(n, effort, is_needed, monitor)? {
        (factors, None) => Ok(factors),
        (_, Some(hard)) if effort != Effort::Full => Err(Error::Invalid(format!(
            "the order has a part of {}, whose primes are over the limit of the search",
            hard.brief()
        ))),
        (_, Some(hard)) => Err(Error::Invalid(format!(
            "{} is composite, but beyond the limit of the sieve, and has no factor that elliptic curves \
             can find",
            hard.brief()
        ))),
    }
}

/// The same, within a few seconds' effort; nothing if that is not enough.
pub fn try_factor(n: &Integer, monitor: &Monitor) -> Result<Option<Factors>> {
    search(n, Effort::Bounded, &mut |_| true, monitor)
        .map(|(factors, hard)| hard.is_none().then_some(factors))
}

/// The primes that this effort finds.
pub fn partial_factors(n: &Integer, effort: Effort, monitor: &Monitor) -> Result<Factors> {
    Ok(search(n, effort, &mut |_| true, monitor)?.0)
}

/// "n = p^a*q^b", for steps; only "n" if that says the same.
pub fn show_factored(factors: &[(Integer, u64)]) -> String {
    steps::factored(factors, &expand(factors))
}

/// The primes found, and a composite part that resisted, if one did.
fn search(
    n: &Integer,
    effort: Effort,
    is_needed: &mut dyn FnMut(&Integer) -> bool,
    monitor: &Monitor,
) -> Result<(Factors, Option<Integer>)> {
    let (mut rest, mut hard) = (n.abs(), None);
    let mut found = trial::divide(&mut rest, monitor);
    if rest <= 1 {
        return Ok((found, None));
    }
    // Each part comes with its exponent, and with the stage that its ancestors have reached.
    let mut pending = vec![(rest, 1, 0)];
    while let Some((part, times, mut stage)) = pending.pop() {
        monitor.check()?;
        if part <= 1 {
            continue;
        }
        if let (root, power @ 2..) = power_of_large_root(&part, trial::LEAST_BOUND.ilog2().into()) {
            monitor.step(|| format!("{} = {}^{power}", part.brief(), root.brief()));
            pending.push((root, times * power, stage));
        } else if is_prime(&part) {
            monitor.step(|| format!("{} is prime", part.brief()));
            found.push((part, times));
        } else if part.bits() > 64 && !is_needed(&part.pow(times)) {
            continue;
        } else if let Some((method, divisor)) = split(&part, &mut stage, effort, monitor)? {
            monitor.step(|| steps::split(method, &divisor, &part));
            let mut cofactor = part;
            let power = remove(&mut cofactor, &divisor);
            pending.extend([(cofactor, times, stage), (divisor, times * power, stage)]);
        } else {
            hard = Some(part);
        }
    }
    Ok((merged(found), hard))
}

/// `(root, k)` with `root^k = n` and `k` greatest, for `n >= 2`.
///
/// Cost: `n`, for n bits.
pub fn perfect_power(n: &Integer) -> (Integer, u64) {
    power_of_large_root(n, 1)
}

/// The same, given that a root is at least `2^bits`.
fn power_of_large_root(n: &Integer, bits: u64) -> (Integer, u64) {
    let (mut root, mut power, mut k) = (n.clone(), 1, 2);
    while k * bits < root.bits() {
        checkpoint();
        // The root of a word is quick to find in floats.
        if let Some(word) = root.to_u64() {
            let lower = if word::is_prime(k) { (word as f64).powf(1.0 / k as f64).round() as u64 } else { 0 };
            match lower.checked_pow(k as u32) == Some(word) {
                true => (root, power) = (lower.into(), power * k),
                false => k += 1,
            }
            continue;
        }
        // Only one residue in k is a k-th power modulo a prime 1 + 2jk, which spares most of the roots.
        let mut primes =
            (1..).map(|j| 1 + 2 * j * k).filter(|&p| word::is_prime(p)).take(2).map(word::Modulus::new);
        let plausible = word::is_prime(k)
            && (root.bits() <= 64 || primes.all(|p| p.pow(root.reduce_by(&p), &[(p.get() - 1) / k]) <= 1));
        match plausible.then(|| root.iroot(k)).filter(|lower| lower.pow(k) == root) {
            Some(lower) => (root, power) = (lower, power * k),
            None => k += 1,
        }
    }
    (root, power)
}

/// Fermat's method, for two factors that share their leading half: `n = a^2 - b^2` with `a` just above the root.
fn close_factor(n: &Integer) -> Option<Integer> {
    let start = n.isqrt() + 1;
    (0..200).map(|k| &start + k).find_map(|a| (&a * &a - n).exact_sqrt().map(|b| a - b))
}

/// A proper divisor of an odd composite that is no perfect power, from the method numbered `stage` on; and the
/// name of the method that found it.
fn split(
    n: &Integer,
    stage: &mut usize,
    effort: Effort,
    monitor: &Monitor,
) -> Result<Option<(&'static str, Integer)>> {
    if monitor.shows_steps()
        && let Some(divisor) = pollard::rho_by_hand(n, monitor)?
    {
        return Ok(Some(("Pollard's rho", divisor)));
    }
    if let Some(word) = n.to_u64() {
        let by_rho = |bits| pollard::split_word(word, bits).map(|divisor| ("Pollard's rho", divisor.into()));
        let by_curves = || word_ecm::find(word).map(|divisor| ("An elliptic curve", divisor.into()));
        let quick = (n.bits() >= WORD_CURVES_FROM_BITS).then(|| by_rho(SHORT_WALK_BITS).or_else(by_curves));
        return Ok(quick.flatten().or_else(|| by_rho(u64::BITS)));
    }
    let bits = n.bits();
    let sieved = bits <= SIEVE_UP_TO_BITS[effort as usize];
    if effort == Effort::Light && !sieved {
        return Ok(pollard::rho(n, 1 << 11, monitor)?.map(|divisor| ("Pollard's rho", divisor)));
    }
    if let Some(divisor) = close_factor(n) {
        return Ok(Some(("Fermat's method", divisor)));
    }
    if *stage == 0 {
        if let Some(divisor) = pollard::rho(n, if bits < 160 { 1 << 11 } else { 1 << 15 }, monitor)? {
            return Ok(Some(("Pollard's rho", divisor)));
        }
        if let Some(divisor) =
            pollard::p_minus_one(n, if sieved { 1 << (bits / 13).min(21) } else { 1 << 19 }, monitor)?
        {
            return Ok(Some(("Pollard's p-1", divisor)));
        }
        *stage = 1;
    }
    for &(bound, curves, from_bits) in &CURVES[*stage - 1..] {
        // A curve costs the bound times the square of the length.
        let affordable =
            (u64::from(bound) * curves).saturating_mul(bits.max(400).pow(2)) <= CURVES_WORK[effort as usize];
        if (sieved && bits < from_bits) || !affordable {
            break;
        }
        if let Some(divisor) = ecm::find(n, bound, curves, monitor)? {
            return Ok(Some(("An elliptic curve", divisor)));
        }
        *stage += 1;
    }
    sieved.then(|| Ok(("The quadratic sieve", quadratic_sieve::split(n, monitor)?))).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::kernel::simd::Simd;
    use crate::algebra::primes::next::next_prime;
    use crate::algebra::random::Random;

    fn prime(random: &mut Random, bits: u64) -> Integer {
        next_prime(&(random.bits(bits - 1) + (Integer::ONE << (bits - 1))), &Monitor::default()).unwrap()
    }

    #[test]
    fn each_method_splits_by_itself() {
        let (mut random, monitor) = (Random::new(40), Monitor::default());
        Simd::on_each_path(|| {
            for bits in [64, 150, 400] {
                let [small, middle, large] = [18, 36, bits].map(|bits| prime(&mut random, bits));
                assert_eq!(pollard::rho(&(&small * &large), 1 << 15, &monitor), Ok(Some(small)));
                assert_eq!(ecm::find(&(&middle * &large), 400, 200, &monitor), Ok(Some(middle)));
                let mersenne = (Integer::ONE << 61) - 1;
                assert_eq!(pollard::p_minus_one(&(&mersenne * large), 2000, &monitor), Ok(Some(mersenne)));
            }
            for bits in [20, 25, 31] {
                let [p, q] = [bits, 64 - bits].map(|bits| prime(&mut random, bits).to_u64().unwrap());
                assert!(
                    [word_ecm::find(p * q), pollard::split_word(p * q, 64)].iter().all(|d| [
                        Some(p),
                        Some(q)
                    ]
                    .contains(d))
                );
            }
            for bits in [33, 34, 38, 45, 52, 60, 70] {
                let primes = [bits, bits + 1].map(|bits| prime(&mut random, bits));
                assert!(
                    primes.contains(&quadratic_sieve::split(&(&primes[0] * &primes[1]), &monitor).unwrap())
                );
            }
        });
    }

    #[test]
    fn planted_factors_are_found() {
        let (mut random, monitor) = (Random::new(41), Monitor::default());
        let shapes: [&[(u64, u64)]; 10] = [
            &[(19, 1), (21, 1)],
            &[(10, 2), (20, 1), (23, 1)],
            &[],
            &[(2, 70), (9, 3), (10, 2), (15, 5)],
            &[(31, 1), (32, 1)],
            &[(32, 2), (33, 1)],
            &[(20, 1), (21, 1), (22, 1), (23, 1)],
            &[(40, 1), (41, 1), (42, 1)],
            &[(45, 2), (50, 4)],
            &[(35, 1), (700, 3)],
        ];
        for shape in shapes[..9].repeat(3).into_iter().chain(shapes) {
            let planted: Factors =
                shape.iter().map(|&(bits, times)| (prime(&mut random, bits), times)).collect();
            assert_eq!(factor(&expand(&planted), &monitor).unwrap(), planted);
        }
        let low = prime(&mut random, 500);
        let high = next_prime(&low, &monitor).unwrap();
        assert_eq!(factor(&(&low * &high), &monitor).unwrap(), [(low, 1), (high, 1)]);
    }
}
