//! Logarithms in GF(p^2), modulo a prime that divides `p + 1`.
//!
//! The field is `Z[sqrt(-d)]` modulo p, and the elements of the prime field have the logarithm 0. The `a + b sqrt(-d)`
//! that are multiples of one element by those form a lattice of determinant p, so their norms are little more than p.
//! Each smooth one relates that element to the prime ideals, of which two conjugates have opposite logarithms. The
//! elements are the products of two of a growing list, which holds the pair in question.

use super::lanczos::Sparse;
use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::integer::sieve::primes_below;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::modular::double::DoubleModulus;
use crate::algebra::modular::square_root::root_modulo_prime;
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring, parallel};

/// The norms then fit two words.
const UP_TO_BITS: u64 = 97;
/// Smaller primes are not sieved; they and the powers of primes may make up this many bits.
const SIEVED_FROM: u64 = 12;
const SLACK_BITS: f64 = 14.0;

/// Whether this beats Pollard's rho in a subgroup of the given prime order.
pub fn pays(p: &Integer, prime: &Integer) -> bool {
    p.bits() <= UP_TO_BITS && prime.bits() as f64 / 2.0 > 10.5 + p.bits() as f64 / 6.0
}

struct Sieve {
    p: Integer,
    d: u64,
    /// Each prime that splits comes twice, with each root `s` of `-d`. Its ideal holds `a + b sqrt(-d)` if `a = s b`.
    ideals: Vec<(Modulus, u64)>,
    /// The multiples of the two vectors of a lattice go up to this.
    reach: i64,
}

impl Sieve {
    fn new(p: &Integer) -> Self {
        // With such a d the ring is the maximal order, in which 2 ramifies.
        let suits = |&d: &u64| {
            d % 4 != 3
                && (2..d).all(|k| d % (k * k) != 0)
                && root_modulo_prime(&(p - Integer::from(d)), p).is_none()
        };
        let d = (1..).find(suits).expect("half the numbers are no squares");
        let split = |q: u64| {
            let root = root_modulo_prime(&(q - d % q).into(), &q.into())?.to_u64()?;
            Some([root, q - root].map(|root| (Modulus::new(q), root)))
        };
        let primes = primes_below((4.6 + p.bits() as f64 / 7.1).exp2() as usize).into_iter().map(u64::from);
        let ideals = primes.filter(|q| 2 * d % q != 0).filter_map(split).flatten().collect();
        Self { p: p.clone(), d, ideals, reach: 1 << (p.bits() / 8).clamp(5, 9) }
    }

    /// A reduced basis of the pairs with `a = ratio b` modulo p; nothing if it is too skew.
    fn basis(&self, ratio: Integer) -> Option<[[i128; 2]; 2]> {
        let inner = |u: &[Integer; 2], v: &[Integer; 2]| &u[0] * &v[0] + &u[1] * &v[1] * self.d as i64;
        let (mut long, mut short) = ([self.p.clone(), Integer::ZERO], [ratio, Integer::ONE]);
        loop {
            let size = inner(&short, &short);
            let times = (inner(&long, &short) * 2 + &size).div_floor(&(&size * 2));
            long = [0, 1].map(|i| &long[i] - &times * &short[i]);
            if inner(&long, &long) >= size {
                let words = |v: &[Integer; 2]| v.each_ref().map(|c| c.to_i128().unwrap_or_default());
                return (inner(&long, &long) < &self.p * 256).then(|| [words(&short), words(&long)]);
            }
            std::mem::swap(&mut long, &mut short);
        }
    }

    /// The places of the ideals of `a + b sqrt(-d)`, with repeats, if its norm is smooth.
    fn factors(&self, [a, b]: [i128; 2], divisors: impl Iterator<Item = usize>) -> Option<Vec<u32>> {
        let (mut rest, mut places) = ((a * a + b * b * i128::from(self.d)) as u128, Vec::new());
        let mut remove = |q: u64, found: &mut dyn FnMut()| {
            while rest % u128::from(q) == 0 {
                rest /= u128::from(q);
                found();
            }
        };
        word::prime_divisors(2 * self.d).into_iter().for_each(|q| remove(q, &mut || {}));
        divisors.for_each(|place| remove(self.ideals[place].0.get(), &mut || places.push(place as u32)));
        (rest == 1).then_some(places)
    }

    /// The ideals of each smooth `i u + j v`.
    fn relations(&self, [u, v]: [[i128; 2]; 2]) -> Vec<Vec<u32>> {
        // For each ideal but those that hold u: its place, its prime, the step of i from line to line, and the first i.
        let track = |(place, (modulus, root)): (usize, &(Modulus, u64))| {
            let q = modulus.get();
            let [of_u, of_v] = [u, v].map(|[a, b]| (a - b * i128::from(*root)).rem_euclid(q.into()) as u64);
            let step = modulus.neg(modulus.mul(of_v, modulus.inverse(of_u)?));
            Some([place as u32, q as u32, step as u32, (self.reach as u64 % q) as u32])
        };
        let mut tracks: Vec<_> = self.ideals.iter().enumerate().filter_map(track).collect();
        let (mut sums, mut found) = (vec![0u8; 2 * self.reach as usize], Vec::new());
        for j in 1..self.reach {
            sums.fill(0);
            for [_, q, step, first] in &mut tracks {
                *first = (*first + *step).min((*first + *step).wrapping_sub(*q));
                if (*first as usize) < sums.len() && u64::from(*q) >= SIEVED_FROM {
                    let bits = (*q + *q / 2).ilog2() as u8;
                    sums[*first as usize..].iter_mut().step_by(*q as usize).for_each(|sum| *sum += bits);
                }
            }
            let pair = |i: i64| [0, 1].map(|k| i128::from(i) * u[k] + i128::from(j) * v[k]);
            let [a, b] = pair(self.reach / 2).map(|c| c as f64);
            let least = ((a * a + b * b * self.d as f64).log2() - SLACK_BITS) as u8;
            for (place, _) in (0u32..).zip(&sums).filter(|(_, sum)| **sum >= least) {
                let i = i64::from(place) - self.reach;
                if word::gcd(i.unsigned_abs(), j as u64) == 1 {
                    let hits = tracks
                        .iter()
                        .filter(|&&[_, q, _, first]| first == if place < q { place } else { place % q });
                    found.extend(self.factors(pair(i), hits.map(|track| track[0] as usize)));
                }
            }
        }
        found
    }
}

/// The `k` with `base^k = a`, where both have a large prime order that divides `p + 1`.
pub fn logarithm(
    field: &GaloisField,
    [a, base]: [&GaloisElement; 2],
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let (p, mut random) = (&field.characteristic(), Random::new(0));
    let (sieve, [c, b]) = (Sieve::new(p), [0, 1].map(|i| &field.modulus().coefficients()[i]));
    // 2t + b is a root of the discriminant, and this multiple of sqrt(-d).
    let quotient = (c * 4 - b * b) * Integer::from(sieve.d).inverse_mod(p).expect("d is no square");
    let scale = root_modulo_prime(&quotient.modulo(p), p)
        .expect("two numbers that are no squares have a square quotient");
    let lattice = |element: GaloisElement| {
        let digits = field.digits(&element);
        sieve.basis(
            ((&digits[0] * 2 - &digits[1] * b) * (&digits[1] * &scale).modulo(p).inverse_mod(p)?).modulo(p),
        )
    };
    // Modulo a lesser power of the prime than divides the size, the whole subgroup would have the logarithm 0.
    let modulus = prime.pow((p + 1).without_factor(prime).1);
    let (form, ideals) = (DoubleModulus::new(&modulus), sieve.ideals.len());
    let mut elements = vec![field.random(&mut random), a.clone(), base.clone()];
    let mut relations: Vec<_> = (0..ideals as u32 / 2).map(|i| vec![2 * i, 2 * i + 1]).collect();
    for surplus in 1.. {
        loop {
            let (last, wanted) = (elements.len(), (ideals + elements.len() + 64) * (16 + surplus) / 16);
            if relations.len() >= wanted && last > 8 {
                break;
            }
            monitor.progress("index calculus: relations", relations.len(), wanted)?;
            elements.push(field.random(&mut random));
            let found = parallel::map(true, 0..last, |i| {
                let basis = lattice(field.mul(&elements[i], &elements[last]));
                let own = [i, last].map(|place| (ideals + place) as u32);
                let smooth = basis
                    .filter(|_| monitor.check().is_ok())
                    .map_or(Vec::new(), |basis| sieve.relations(basis));
                smooth.into_iter().map(|places| [&places[..], &own].concat()).collect::<Vec<_>>()
            });
            relations.extend(found.into_iter().flatten());
        }
        let system = Sparse::pruned(&relations, ideals + elements.len());
        let Some(solution) = system.kernel_vector(ideals, &form, &mut random, monitor)? else { continue };
        let [above, below] = [1, 2].map(|place| {
            Integer::from(form.decode(solution[ideals + place])).div_floor(&modulus.div_exact(prime))
        });
        if let Some(k) = below.inverse_mod(prime).map(|inverse| (above * inverse).modulo(prime))
            && field.pow(base, &k) == *a
        {
            monitor.step(|| {
                format!(
                    "    Index calculus: {} relations among {ideals} prime ideals of Z[sqrt(-{})].",
                    relations.len(),
                    sieve.d
                )
            });
            return Ok(k);
        }
    }
    unreachable!("the loop ends by a return")
}
