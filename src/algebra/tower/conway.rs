//! Conway's polynomials, from their definition.

use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::primes::order::{primitive_element, root_is_primitive, unit_factors};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// About one polynomial in so many agrees with the subfields; the search is refused above this.
const MOST_TRIES: i64 = 1 << 17;

/// The first primitive polynomial `x^n - a_(n-1) x^(n-1) + a_(n-2) x^(n-2) - ...`, by `a_(n-1)`, then `a_(n-2)`, and so on,
/// whose root's norm to each subfield is a root of that subfield's own.
pub fn conway<F: FiniteField>(ring: &PolyRing<F>, degree: usize, monitor: &Monitor) -> Result<Poly<F>> {
    let (field, p) = (ring.base(), ring.characteristic());
    super::check_degree(degree)?;
    let below: Vec<_> = prime_divisors(degree as u64)
        .iter()
        .map(|prime| degree as u64 / prime)
        .filter(|below| *below > 1)
        .collect();
    let tries = below.iter().fold(&p - 1, |lcm, &below| lcm.lcm(&(p.pow(below) - 1))).div_exact(&(&p - 1));
    if tries > MOST_TRIES {
        return Err(Error::unsupported(format!(
            "this needs a search through about {} polynomials, over the limit of {MOST_TRIES}",
            tries.brief()
        )));
    }
    let (factors, units) = (unit_factors(field, degree, monitor)?, p.pow(degree as u64) - 1);
    let subfield =
        |&below: &u64| Ok((conway(ring, below as usize, monitor)?, units.div_exact(&(p.pow(below) - 1))));
    let subfields = below.iter().map(subfield).collect::<Result<Vec<_>>>()?;
    // The norm to the prime field settles the last coefficient.
    let norm = field.index(&primitive_element(field, None, monitor)?);
    for index in 0_i64.. {
        monitor.check()?;
        let digits = [norm.clone()]
            .into_iter()
            .chain(Integer::from(index).to_digits(&p))
            .chain(std::iter::repeat(Integer::ZERO));
        let signed =
            digits.take(degree).enumerate().map(|(k, a)| field.integer(&a.negated_if((degree - k) % 2 == 1)));
        let f = ring.poly(signed.chain([field.one()]).collect());
        let quotient = QuotientRing::new(ring, &f)?;
        let agrees = |(own, exponent): &(Poly<F>, Integer)| {
            let norm = quotient.pow(&ring.x(), exponent);
            own.coefficients()
                .iter()
                .rev()
                .fold(Poly::zero(), |sum, c| ring.add(&quotient.mul(&sum, &norm), &ring.constant(c.clone())))
                .is_zero()
        };
        if subfields.iter().all(agrees)
            && ring.is_irreducible(&f, monitor)?
            && root_is_primitive(ring, &f, &factors)?
        {
            return Ok(f);
        }
    }
    unreachable!("there is such a polynomial of every degree")
}
