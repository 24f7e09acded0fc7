//! Factoring over Z: factor modulo a prime, lift, and find which local factors belong together.

pub mod bounds;
mod cyclotomic;
mod linear;
mod roots;
mod van_hoeij;
mod zassenhaus;

pub use roots::rational_roots;

use super::Factorization;
use super::finite::{self, DegreePart};
use super::hensel::Lifting;
use crate::algebra::factor::steps;
use crate::algebra::kernel::word::{gcd, is_prime, prime_divisors};
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Result, Ring};

type IntegerPoly = Poly<Integers>;
type IntegerPolys = PolyRing<Integers>;

/// The most primes whose factorisations are compared.
const PRIMES_TRIED: usize = 3;
/// Up to this many local factors, trying their subsets is quicker than a lattice.
const SUBSETS_UP_TO: usize = 6;
/// From this degree on, it pays to see whether a polynomial is one in a power of x.
const POWERS_FROM: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum IntegerMethod {
    /// Cyclotomic factors first, then the recombination that suits the number of local factors.
    #[default]
    Fastest,
    Zassenhaus,
    /// With the prime given.
    ZassenhausAt(u64),
    VanHoeij,
}

impl IntegerMethod {
    pub fn named(name: &str) -> Result<Self> {
        Error::choose(
            "method over the rationals",
            name,
            &[("zassenhaus", Self::Zassenhaus), ("van_hoeij", Self::VanHoeij)],
        )
    }
}

/// The content, and the irreducible factors.
///
/// Cost: `n^3`, where n is the degree, unless the lattice is needed.
pub fn factor(
    ring: &IntegerPolys,
    f: &IntegerPoly,
    method: IntegerMethod,
    monitor: &Monitor,
) -> Result<Factorization<Integers>> {
    let (parts, mut factors) = (square_free(ring, f, &monitor.quiet())?, Vec::new());
    for (mut part, multiplicity) in parts.factors {
        monitor.step(|| steps::square_free_part(multiplicity, ring.show(&part)));
        let mut found = Vec::new();
        if ring.valuation(&part) > 0 {
            found.push(ring.x());
            part = part.shifted_down(1);
        }
        if method == IntegerMethod::Fastest && !monitor.shows_steps() {
            found.extend(cyclotomic::remove(ring, &mut part, monitor)?);
            if part.degree() > 1
                && let Some(linear) = linear::remove(ring, &mut part)
            {
                found.extend(linear);
                found.extend(matches!(part.degree(), 2 | 3).then(|| std::mem::take(&mut part)));
            }
            found.extend(split_by_powers(ring, std::mem::take(&mut part), monitor)?);
        }
        found.extend(split(ring, part, method, monitor)?);
        factors.extend(found.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(Factorization::sorted(parts.unit, factors, Integer::clone))
}

/// The content, and the coprime square-free parts, one for each multiplicity, by Yun's algorithm.
///
/// Cost: `n^2`, where n is the degree.
pub fn square_free(
    ring: &IntegerPolys,
    f: &IntegerPoly,
    monitor: &Monitor,
) -> Result<Factorization<Integers>> {
    let (mut rest, mut parts) = (ring.primitive_part(f), Vec::new());
    if let [c, b, a] = rest.coefficients()
        && !monitor.shows_steps()
        && b * b != a * c * 4
    {
        return Ok(Factorization::sorted(ring.content(f), vec![(rest, 1)], Integer::clone));
    }
    let mut slope = ring.derivative(&rest);
    for multiplicity in 0.. {
        if rest.degree() == 0 {
            break;
        }
        let part = ring.primitive_part(&ring.integer_gcd(&rest, &slope, &monitor.quiet())?);
        monitor.step(|| match multiplicity {
            0 => steps::yun(
                [&rest, &slope, &part, &ring.divide_exactly(&rest, &part).unwrap_or_default()]
                    .map(|f| ring.show(f)),
            ),
            _ => steps::yun_round(multiplicity, [&rest, &slope, &part].map(|f| ring.show(f))),
        });
        if part.degree() > 0 {
            let divide = |f: &IntegerPoly| {
                ring.divide_exactly(f, &part).ok_or_else(|| Error::invalid("a gcd failed to divide"))
            };
            (rest, slope) = (divide(&rest)?, divide(&slope)?);
            parts.extend((multiplicity > 0).then_some((part, multiplicity)));
        }
        slope = ring.sub(&slope, &ring.derivative(&rest));
    }
    Ok(Factorization::sorted(ring.content(f), parts, Integer::clone))
}

/// The prime with the fewest local factors among a few.
struct Choice {
    local: PolyRing<WordRing>,
    parts: Vec<DegreePart<WordRing>>,
    /// For each degree, whether a true factor could have it, judging by all the primes tried.
    possible: Vec<bool>,
}

fn choose_prime(
    ring: &IntegerPolys,
    f: &IntegerPoly,
    given: Option<u64>,
    monitor: &Monitor,
) -> Result<Choice> {
    let (mut possible, mut tried) = (vec![true; f.len()], Vec::new());
    for p in (given.unwrap_or(3)..).filter(|&p| is_prime(p)) {
        monitor.check()?;
        let local = ring.over(WordRing::new(p));
        let image = local.monic(local.reduce(f))?;
        if image.len() < f.len() || local.gcd(&image, &local.derivative(&image))?.degree() > 0 {
            if given.is_some() {
                return Err(Error::Invalid(format!(
                    "modulo {p}, {} loses its degree or gets a repeated factor",
                    ring.show(f)
                )));
            }
            continue;
        }
        let parts = finite::distinct_degree(&local, &image, &monitor.quiet())?;
        let mut sums = vec![false; f.len()];
        sums[0] = true;
        for degree in parts.iter().flat_map(|part| std::iter::repeat_n(part.degree, part.count())) {
            (degree..f.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        possible.iter_mut().zip(sums).for_each(|(possible, reached)| *possible &= reached);
        let count: usize = parts.iter().map(DegreePart::count).sum();
        monitor.step(|| steps::prime_tried(p, count));
        tried.push((count, local, parts));
        // A few short factors are lifted and recombined for less than another prime costs.
        let is_short = count <= 5 && f.degree() <= 12 && !monitor.shows_steps();
        if tried.len() == PRIMES_TRIED || count <= 2 || is_short || given.is_some() {
            break;
        }
    }
    let (_, local, parts) =
        tried.into_iter().min_by_key(|(count, ..)| *count).expect("only finitely many primes are unfit");
    Ok(Choice { local, parts, possible })
}

/// As [`split`]. A polynomial in `x^k` is first factored as one in that power, which has fewer local factors.
fn split_by_powers(ring: &IntegerPolys, f: IntegerPoly, monitor: &Monitor) -> Result<Vec<IntegerPoly>> {
    let exponents = (0..f.len()).filter(|&k| !f.coefficients()[k].is_zero());
    let period =
        if f.degree() < POWERS_FROM { 1 } else { exponents.fold(0, |period, k| gcd(period, k as u64)) };
    let Some(&step) = prime_divisors(period).first() else {
        return split(ring, f, IntegerMethod::Fastest, monitor);
    };
    let (shorter, mut found) =
        (f.coefficients().iter().step_by(step as usize).cloned().collect(), Vec::new());
    for part in split_by_powers(ring, ring.poly(shorter), monitor)? {
        found.extend(split(ring, ring.inflated(&part, step as usize), IntegerMethod::Fastest, monitor)?);
    }
    Ok(found)
}

/// The irreducible factors of a primitive square-free `f` with a constant term.
fn split(
    ring: &IntegerPolys,
    mut f: IntegerPoly,
    method: IntegerMethod,
    monitor: &Monitor,
) -> Result<Vec<IntegerPoly>> {
    if f.degree() < 2 {
        return Ok((f.degree() == 1).then_some(f).into_iter().collect());
    }
    let given = if let IntegerMethod::ZassenhausAt(p) = method { Some(p) } else { None };
    let Choice { local, parts, possible } = choose_prime(ring, &f, given, monitor)?;
    if !possible[1..f.degree()].contains(&true) {
        monitor.step(steps::no_degree_fits);
        return Ok(vec![f]);
    }
    let factors = finite::split_degree_parts(&local, parts, &monitor.quiet())?;
    monitor.step(|| steps::prime_chosen(&local, &factors));
    if method == IntegerMethod::Fastest && !monitor.shows_steps() {
        let roots: Vec<_> = factors
            .iter()
            .filter(|g| g.degree() == 1)
            .map(|g| local.base().neg(&g.coefficients()[0]))
            .collect();
        let found = linear::remove_short(ring, &mut f, (&roots, local.base().modulus()), monitor)?;
        if !found.is_empty() {
            return Ok([found, split(ring, f, method, monitor)?].concat());
        }
    }
    let lifting = Lifting::new(&local, &f, &factors)?;
    if method == IntegerMethod::Zassenhaus
        || given.is_some()
        || (method == IntegerMethod::Fastest && factors.len() <= SUBSETS_UP_TO)
    {
        zassenhaus::recombine(ring, f, lifting, &possible, monitor)
    } else {
        van_hoeij::recombine(ring, f, lifting, monitor)
    }
}

/// The local factors, modulo the power of the prime that they have been lifted to.
struct LocalFactors {
    ring: PolyRing<BigRing>,
    factors: Vec<Poly<BigRing>>,
}

impl LocalFactors {
    fn new(lifting: &Lifting) -> Self {
        let ring = PolyRing::new(BigRing::new(lifting.modulus()));
        Self { factors: lifting.factors().iter().map(|f| ring.reduce(f)).collect(), ring }
    }

    /// The factor of `f` that the `chosen` local factors would make: a true factor, scaled to the leading
    /// coefficient of `f`, has integer coefficients.
    fn candidate(&self, ring: &IntegerPolys, f: &IntegerPoly, chosen: &[usize]) -> IntegerPoly {
        let product = self.ring.product(&chosen.iter().map(|&i| self.factors[i].clone()).collect::<Vec<_>>());
        let base = self.ring.base();
        ring.primitive_part(&ring.lift(base, &self.ring.scaled(product, &base.integer(&ring.leading(f)))))
    }
}
