//! Discrete logarithms: Pohlig and Hellman's reduction to groups of prime order, then baby steps and giant
//! steps, or Pollard's rho where their table would be too large.

use std::collections::HashMap;

use super::order::{expand, order};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::BigRing;
use crate::algebra::modular::crt::{self, Congruence};
use crate::algebra::random::Random;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The bits of a prime order up to which a table of baby steps is kept, and up to which rho is tried.
const TABLE_UP_TO_BITS: u64 = 32;
const RHO_UP_TO_BITS: u64 = 66;
/// The kinds of step in rho's walk; with this many it behaves like a random one.
const JUMPS: usize = 32;

pub(super) fn not_a_power() -> Error {
    Error::NoSolution("the element is not a power of the base".into())
}

/// The exponents `k` with `base^k = a`, given the factors of a multiple of the order of the unit `base`.
/// For each odd prime, the ring must have at most one subgroup of that order.
pub fn solve<F: FiniteField>(
    ring: &F,
    a: &F::Elem,
    base: &F::Elem,
    multiple: &[(Integer, u64)],
    monitor: &Monitor,
) -> Result<Congruence> {
    let (factors, mut system) = (order(ring, base, multiple), Vec::new());
    let whole = expand(&factors);
    if !ring.is_one(&ring.pow(a, &whole)) {
        return Err(not_a_power());
    }
    monitor.step(|| format!("Pohlig-Hellman: the base has the order {}", whole.brief()));
    for (prime, times) in &factors {
        let modulus = prime.pow(*times);
        let [a, base] = [a, base].map(|x| ring.pow(x, &whole.div_exact(&modulus)));
        let residue = in_prime_power(ring, &a, &base, (prime, *times), monitor)?;
        monitor.step(|| format!("  the logarithm is {} modulo {}", residue.brief(), modulus.brief()));
        system.push(Congruence { residue, modulus });
    }
    crt::solve(system, &monitor.quiet())
}

/// For a base of order `prime^times`: the low half of the digits, then the high half.
fn in_prime_power<F: FiniteField>(
    ring: &F,
    a: &F::Elem,
    base: &F::Elem,
    (prime, times): (&Integer, u64),
    monitor: &Monitor,
) -> Result<Integer> {
    if times == 1 {
        return match prime.bits() {
            _ if ring.is_one(a) => Ok(Integer::ZERO),
            _ if a == base => Ok(Integer::ONE),
            ..=TABLE_UP_TO_BITS => baby_steps(ring, a, base, prime.to_u64().unwrap_or(0), monitor),
            bits if bits <= RHO_UP_TO_BITS => rho(ring, a, base, prime, monitor),
            _ => Err(Error::Invalid(format!(
                "the base's order has the prime {}, over the limit of 2^{RHO_UP_TO_BITS}",
                prime.brief()
            ))),
        };
    }
    let [low, high] = [times / 2, times - times / 2].map(|half| prime.pow(half));
    let first =
        in_prime_power(ring, &ring.pow(a, &high), &ring.pow(base, &high), (prime, times / 2), monitor)?;
    let rest = ring.mul(a, &ring.pow(base, &(&low * &high - &first)));
    Ok(in_prime_power(ring, &rest, &ring.pow(base, &low), (prime, times - times / 2), monitor)? * low + first)
}

fn baby_steps<F: FiniteField>(
    ring: &F,
    a: &F::Elem,
    base: &F::Elem,
    prime: u64,
    monitor: &Monitor,
) -> Result<Integer> {
    let span = prime.isqrt() + 1;
    let babies = std::iter::successors(Some(a.clone()), |x| Some(ring.mul(x, base))).zip(0..span);
    let table: HashMap<_, _> =
        babies.map(|(x, j)| monitor.check().map(|()| (ring.index(&x), j))).collect::<Result<_>>()?;
    let (stride, mut giant) = (ring.pow(base, &span.into()), ring.one());
    for i in 0..=span {
        monitor.check()?;
        if let Some(j) = table.get(&ring.index(&giant)) {
            return Ok(((i * span + 2 * prime - j) % prime).into());
        }
        giant = ring.mul(&giant, &stride);
    }
    Err(not_a_power())
}

/// Walks on the `base^u a^v` until two distinguished points agree. Only how often each jump was taken is
/// counted on the way, so a step costs one product.
fn rho<F: FiniteField>(
    ring: &F,
    a: &F::Elem,
    base: &F::Elem,
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let (exponents, mut random, digest) =
        (BigRing::new(prime.clone()), Random::new(0), Modulus::new(u64::MAX - 58));
    let mut draw = || {
        let [u, v] = [(); 2].map(|()| random.integer_below(prime));
        (ring.mul(&ring.pow(base, &u), &ring.pow(a, &v)), [u, v])
    };
    let jumps: Vec<_> = (0..JUMPS).map(|_| draw()).collect();
    let (rarity, mut seen) = (prime.bits() / 2 - 8, HashMap::<Integer, [Integer; 2]>::new());
    loop {
        let ((mut point, mut powers), mut counts) = (draw(), [0i64; JUMPS]);
        // A walk that has met no distinguished point for this long is caught in a cycle.
        for step in 0..20usize << rarity {
            if step % 4096 == 0 {
                monitor.progress("discrete logarithm", 0, 0)?;
            }
            let hash = ring.index(&point).reduce_by(&digest).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            if hash.leading_zeros() as u64 >= rarity {
                for ((_, jump), count) in jumps.iter().zip(counts) {
                    powers = [0, 1].map(|i| exponents.integer(&(&jump[i] * count + &powers[i])));
                }
                if let Some([u, v]) = seen.insert(ring.index(&point), powers.clone())
                    && let Some(k) =
                        exponents.try_divide(&exponents.sub(&u, &powers[0]), &exponents.sub(&powers[1], &v))
                {
                    return Ok(k);
                }
                break;
            }
            let kind = (hash >> 24) as usize % JUMPS;
            point = ring.mul(&point, &jumps[kind].0);
            counts[kind] += 1;
        }
    }
}
