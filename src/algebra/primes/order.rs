//! Primitive elements, roots of unity and primitive polynomials.

pub use super::factor::expand;
use super::factor::{Factors, factor, merged, try_factor};
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::poly::binary::{BinaryModulus, BinaryPoly};
use crate::algebra::poly::{Poly, PolyRing, QuotientRing, cyclotomic};
use crate::algebra::ring::power;
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Result, Ring};

/// The factors of `q^n - 1`, which comes apart into cyclotomic values first; nothing if they are too hard.
pub fn factor_power_less_one(q: &Integer, n: usize, monitor: &Monitor) -> Result<Option<Factors>> {
    let mut all = Vec::new();
    // The largest piece is the likeliest to fail.
    for d in (1..=n).rev().filter(|&d| n.is_multiple_of(d)) {
        let piece = PolyRing::new(Integers).evaluate(&cyclotomic(&d.into())?, q);
        let Some(factors) = try_factor(&piece, &monitor.quiet())? else { return Ok(None) };
        all.extend(factors);
    }
    Ok(Some(merged(all)))
}

/// The factors of the order of the group of units of an extension of degree `n` of `field`.
pub fn unit_factors<F: FiniteField>(field: &F, n: usize, monitor: &Monitor) -> Result<Factors> {
    let (p, degree) = (field.characteristic(), field.degree() * n);
    let too_hard = || {
        Error::Invalid(format!("this needs the factors of {}^{degree}-1, which are out of reach", p.brief()))
    };
    factor_power_less_one(&p, degree, monitor)?.ok_or_else(too_hard)
}

/// Whether an element has the full order, given that order's factors and the test `a^k == 1`.
pub fn has_full_order(factors: &[(Integer, u64)], mut power_is_one: impl FnMut(&Integer) -> bool) -> bool {
    let order = expand(factors);
    !factors.iter().any(|(prime, _)| power_is_one(&order.div_exact(prime)))
}

/// The given element if it generates the units of the field, else the least one that does.
pub fn primitive_element<F: FiniteField>(
    field: &F,
    preferred: Option<F::Elem>,
    monitor: &Monitor,
) -> Result<F::Elem> {
    field.require_field()?;
    let factors = unit_factors(field, 1, monitor)?;
    let generates =
        |a: &F::Elem| !field.is_zero(a) && has_full_order(&factors, |k| field.is_one(&field.pow(a, k)));
    Ok(preferred.into_iter().chain(candidates(field)).find(generates).unwrap_or_else(|| field.one()))
}

/// The non-zero elements in order, but for those of a smaller prime field, which generate too little.
fn candidates<F: FiniteField>(field: &F) -> impl Iterator<Item = F::Elem> {
    let start = if field.degree() > 1 { field.characteristic() } else { Integer::ONE };
    let size = field.size();
    std::iter::successors(Some(start), |index| Some(index + 1))
        .take_while(move |index| *index < size)
        .map(|index| field.element(&index))
}

/// An element of order exactly `n` in a field. Only `n` has to be factored.
pub fn root_of_unity<F: FiniteField>(field: &F, n: &Integer, monitor: &Monitor) -> Result<F::Elem> {
    field.require_field()?;
    let units = field.size() - 1;
    let no_root = || {
        Error::NoSolution(format!(
            "a root of unity of order {0} needs {0} to divide {1}",
            n.brief(),
            units.brief()
        ))
    };
    let cofactor = units.try_divide(n).filter(Integer::is_positive).ok_or_else(no_root)?;
    let factors = factor(n, &monitor.quiet())?;
    let mut roots = candidates(field).map(|a| field.pow(&a, &cofactor));
    roots.find(|root| has_full_order(&factors, |k| field.is_one(&field.pow(root, k)))).ok_or_else(no_root)
}

/// Whether `x` generates the units modulo an irreducible `f`, given the factors of their number.
pub fn root_is_primitive<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    factors: &[(Integer, u64)],
) -> Result<bool> {
    if ring.valuation(f) > 0 {
        return Ok(false);
    }
    let primes: Vec<_> = factors.iter().map(|(prime, _)| prime.clone()).collect();
    let repeats = expand(factors).div_exact(&primes.iter().cloned().product());
    if ring.base().size() == 2 {
        let (modulus, one) = (BinaryModulus::new(BinaryPoly::pack(ring, f)), BinaryPoly::new(vec![1]));
        let pow = |a: &BinaryPoly, k: &Integer| power(a, k, || one.clone(), |x, y| modulus.mul(x, y));
        return Ok(has_each_prime(
            &pow(&modulus.reduce(BinaryPoly::new(vec![2])), &repeats),
            &primes,
            &one,
            &pow,
        ));
    }
    let quotient = QuotientRing::new(ring, f)?;
    Ok(has_each_prime(&quotient.pow(&ring.x(), &repeats), &primes, &ring.one(), &|a, k| quotient.pow(a, k)))
}

/// Whether each of the primes divides the order of `a`, which divides their product. By halves, that costs as many
/// whole powers as the tree has levels.
fn has_each_prime<T: PartialEq>(a: &T, primes: &[Integer], one: &T, pow: &dyn Fn(&T, &Integer) -> T) -> bool {
    if primes.len() < 2 || a == one {
        return primes.is_empty() || a != one;
    }
    let (low, high) = primes.split_at(primes.len() / 2);
    [(low, high), (high, low)]
        .iter()
        .all(|(kept, others)| has_each_prime(&pow(a, &others.iter().cloned().product()), kept, one, pow))
}

/// The first monic irreducible polynomial of this degree, counting by coefficients from the leading one
/// down; the first primitive one if the factors of `q^degree - 1` are given.
pub fn first_irreducible<F: FiniteField>(
    ring: &PolyRing<F>,
    degree: usize,
    primitive: Option<&Factors>,
    monitor: &Monitor,
) -> Result<Poly<F>> {
    let (field, q) = (ring.base(), ring.base().size());
    field.require_field()?;
    // Binomials come first. None is primitive, and one can be irreducible only if q - 1 has every prime of
    // the degree, and 4 if the degree has (Capelli); in a large field they could never be counted through.
    let needed = prime_divisors(degree as u64).into_iter().chain(degree.is_multiple_of(4).then_some(4));
    let binomials = degree == 1 || (primitive.is_none() && needed.into_iter().all(|r| q.mod_word(r) == 1));
    let mut index = if binomials { Integer::ZERO } else { q.clone() };
    // The norm of a primitive root is primitive, which most candidates fail at the cost of a few powers.
    let units = &q - 1;
    let cofactors: Vec<_> =
        primitive.into_iter().flatten().filter_map(|(prime, _)| units.try_divide(prime)).collect();
    let has_primitive_norm = |f: &Poly<F>| {
        let constant = ring.coefficient(f, 0);
        let norm = if degree % 2 == 1 { field.neg(&constant) } else { constant };
        !cofactors.iter().any(|k| field.is_one(&field.pow(&norm, k)))
    };
    loop {
        monitor.progress("search for a polynomial", 0, 0)?;
        let digits = ring.poly(index.to_digits(&q).iter().map(|digit| field.element(digit)).collect());
        let f = ring.add(&digits, &ring.monomial(field.one(), degree));
        if has_primitive_norm(&f)
            && ring.is_irreducible(&f, &monitor.quiet())?
            && primitive.map_or(Ok(true), |factors| root_is_primitive(ring, &f, factors))?
        {
            return Ok(f);
        }
        index += 1;
    }
}

/// As [`root_is_primitive`], by finding the order of the root when steps are shown.
pub fn root_is_primitive_shown<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    factors: &[(Integer, u64)],
    monitor: &Monitor,
) -> Result<bool> {
    if !monitor.shows_steps() || ring.valuation(f) > 0 {
        monitor.step(|| "The root is 0, which has no order.".into());
        return root_is_primitive(ring, f, factors);
    }
    let (quotient, x, units) = (QuotientRing::new(ring, f)?, ring.variable(), expand(factors));
    monitor.step(|| {
        format!(
            "The root {x} is a unit modulo f, so its order divides the number of units, {}.",
            super::factor::show_factored(factors)
        )
    });
    let mut order = units.clone();
    for (prime, times) in factors {
        for _ in 0..*times {
            monitor.check()?;
            let lower = order.div_exact(prime);
            let power = quotient.pow(&ring.x(), &lower);
            let verdict = if ring.is_one(&power) { "goes" } else { "stays" };
            monitor.step(|| {
                format!(
                    "  {x}^{} = {}, so the factor {} {verdict}",
                    lower.brief(),
                    ring.show(&power),
                    prime.brief()
                )
            });
            if !ring.is_one(&power) {
                break;
            }
            order = lower;
        }
    }
    monitor.step(|| {
        format!(
            "The root has the order {}, and a primitive one has the order {}.",
            order.brief(),
            units.brief()
        )
    });
    Ok(order == units)
}
