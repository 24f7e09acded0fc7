//! Finite fields by their size, and what their elements and polynomials are asked.

use super::factoring::factorize;
use crate::algebra::factor::finite;
use crate::algebra::galois::GaloisField;
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::limits::Limit;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::modular::square_root::SquareRoots;
use crate::algebra::modular::{Modulus, with_modulus};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::primes::order::{factor_power_less_one, first_irreducible};
use crate::algebra::primes::{order, perfect_power, square_roots};
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Result, Ring};
use crate::symbolic::{Atom, Coerce, Domain, Element, Scalar, with_finite};

/// `(p, n)` for a prime power.
pub fn prime_power(q: &Integer) -> Result<(Integer, usize)> {
    let (base, degree) = if *q > 1 { perfect_power(q) } else { (Integer::ZERO, 1) };
    match is_prime(&base) {
        true => Ok((base, degree as usize)),
        false => Err(Error::Invalid(format!("{} is not prime, nor a power of a prime", q.brief()))),
    }
}

/// The first primitive polynomial of this degree over Z/p; or, with a warning, the first irreducible one.
fn default_modulus(p: &Integer, degree: usize, monitor: &Monitor) -> Result<Poly<Integers>> {
    if !is_prime(p) {
        return Err(Error::NotPrime(format!("the characteristic {}", p.brief())));
    }
    if degree == 0 {
        return Err(Error::invalid("the degree of a field must be at least 1"));
    }
    Limit::Bits.check((degree as u128).pow(2).saturating_mul(p.bits().into()))?;
    let monitor = monitor.quiet();
    let factors = factor_power_less_one(p, degree, &monitor)?;
    if factors.is_none() {
        monitor.warn(&format!(
            "{}^{degree}-1 is too hard to factor: the polynomial is irreducible, but may not be \
             primitive",
            p.brief()
        ));
    }
    with_modulus!(Modulus::new(p)?, base => {
        let ring = PolyRing::new(base);
        Ok(PolyRing::new(Integers).lift(ring.base(), &first_irreducible(&ring, degree, factors.as_ref(), &monitor)?))
    })
}

/// The field of `p^degree` elements on its default polynomial.
pub fn default_field(p: &Integer, degree: usize, name: &str, monitor: &Monitor) -> Result<GaloisField> {
    GaloisField::new(p, &default_modulus(p, degree, monitor)?, name, monitor)
}

/// Z/p for a prime, or the default field for a prime power.
pub fn field_of_size(q: &Integer, monitor: &Monitor) -> Result<Domain> {
    match prime_power(q)? {
        (p, 1) => Domain::modulo(&p),
        (p, degree) => Ok(Domain::Galois(default_field(&p, degree, "g", monitor)?)),
    }
}

pub fn not_finite() -> Error {
    Error::invalid("the coefficients must lie in a finite field; write P % p")
}

/// A field's generator if that is primitive, else the least element that is.
pub fn primitive_element(domain: &Domain, monitor: &Monitor) -> Result<Scalar> {
    match domain {
        Domain::Galois(field) => {
            Ok(field.scalar_of(order::primitive_element(field, Some(field.generator()), monitor)?))
        }
        _ => {
            with_finite!(domain, field => Ok(field.scalar_of(order::primitive_element(field, None, monitor)?)),
            else Err(Error::invalid("the field must be finite")))
        }
    }
}

/// The least square root of a residue or of an element of GF(q).
pub fn square_root(element: &Element, monitor: &Monitor) -> Result<Scalar> {
    let root = match element {
        Element::Galois(field, a) if !monitor.shows_steps() => {
            let pair = SquareRoots::new(field).of(a).into_iter().flat_map(|root| [field.neg(&root), root]);
            pair.min_by_key(|root| field.sort_key(root)).map(|root| field.scalar_of(root))
        }
        Element::Galois(field, a) => {
            let ring = PolyRing::new(field.clone());
            let roots =
                finite::roots(&ring, &ring.poly(vec![field.neg(a), field.zero(), field.one()]), monitor)?;
            roots.into_iter().next().map(|root| field.scalar_of(root))
        }
        Element::Dyn(..) => {
            let (a, x) = (Scalar::from(element.clone()), Atom::hidden());
            let factors = factorize(&x.value().mul(&x.value())?.sub(&a)?, &monitor.quiet())?.factors;
            let linear = factors.iter().filter(|(factor, _)| factor.degree_in(&x) == 1);
            linear
                .map(|(factor, _)| factor.coefficient(&x, 0))
                .collect::<Result<Vec<_>>>()?
                .into_iter()
                .max_by(Scalar::total_cmp)
        }
        residue => {
            let domain = residue.domain();
            let root =
                square_roots::least(&residue.index().unwrap_or_default(), &domain.characteristic(), monitor)?;
            root.map(|root| domain.coerce(&Scalar::from(root))).transpose()?
        }
    };
    root.ok_or_else(|| Error::NoSolution("the element is not a square".into()))
}

/// The number of monic irreducible polynomials of a degree over `q` elements, by Möbius's formula.
pub fn count_irreducible(q: &Integer, degree: usize) -> Result<Integer> {
    let mut terms = vec![(degree as u64, q.checked_pow(&degree.into())?)];
    for prime in prime_divisors(degree as u64) {
        for k in 0..terms.len() {
            let exponent = terms[k].0 / prime;
            terms.push((exponent, q.pow(exponent).negated_if(terms[k].1.is_positive())));
        }
    }
    Ok(terms.into_iter().map(|(_, term)| term).sum::<Integer>().div_exact(&degree.into()))
}
