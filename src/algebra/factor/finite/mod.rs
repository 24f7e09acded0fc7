//! Factoring over a finite field: square-free parts, then one of several methods for each.

pub mod agou;
pub mod berlekamp;
mod binary;
mod degree_part;
mod distinct_degree;
mod equal_degree;

pub use degree_part::DegreePart;
pub use distinct_degree::distinct_degree;

use super::Factorization;
use crate::algebra::factor::steps;
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{Error, FiniteField, Monitor, Result, Ring};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FiniteMethod {
    /// Baby steps and giant steps by modular composition (Kaltofen and Shoup).
    #[default]
    Fastest,
    Berlekamp,
    CantorZassenhaus,
    Agou,
}

impl FiniteMethod {
    pub(super) const NAMES: [(&'static str, Self); 4] = [
        ("kaltofen_shoup", Self::Fastest),
        ("berlekamp", Self::Berlekamp),
        ("cantor_zassenhaus", Self::CantorZassenhaus),
        ("agou", Self::Agou),
    ];

    pub fn named(name: &str) -> Result<Self> {
        Error::choose("method over a finite field", name, &Self::NAMES)
    }
}

/// The irreducible factors.
///
/// Cost: `n^2`, where n is the degree.
pub fn factor<F: FiniteField + LinearAlgebra>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    method: FiniteMethod,
    monitor: &Monitor,
) -> Result<Factorization<F>> {
    let (parts, mut factors) = (square_free(ring, f, &monitor.quiet())?, Vec::new());
    for (part, multiplicity) in &parts.factors {
        monitor.step(|| steps::square_free_part(*multiplicity, ring.show(part)));
        let irreducibles = match method {
            FiniteMethod::Fastest => split_square_free(ring, part, monitor)?,
            FiniteMethod::Berlekamp => berlekamp::split(ring, part, monitor)?,
            FiniteMethod::CantorZassenhaus => split_parts(
                ring,
                distinct_degree::one_by_one(ring, part, monitor)?,
                equal_degree::by_powers,
                monitor,
            )?,
            FiniteMethod::Agou => agou::split(ring, part, monitor)?,
        };
        monitor.step(|| steps::irreducibles(ring, &irreducibles));
        factors.extend(irreducibles.into_iter().map(|factor| (factor, *multiplicity)));
    }
    Ok(Factorization::sorted(parts.unit, factors, |c| ring.base().sort_key(c)))
}

fn split_square_free<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    split_degree_parts(ring, distinct_degree(ring, f, monitor)?, monitor)
}

/// The irreducible factors of products of factors of one degree each.
pub(super) fn split_degree_parts<F: FiniteField>(
    ring: &PolyRing<F>,
    parts: Vec<DegreePart<F>>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    split_parts(
        ring,
        parts,
        if ring.base().size() == 2 { binary::equal_degree } else { equal_degree::by_traces },
        monitor,
    )
}

type Splitter<F> = fn(&PolyRing<F>, DegreePart<F>, &Monitor) -> Result<Vec<Poly<F>>>;

fn split_parts<F: FiniteField>(
    ring: &PolyRing<F>,
    parts: Vec<DegreePart<F>>,
    split: Splitter<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let mut factors = Vec::new();
    for part in parts {
        monitor.step(|| steps::degree_part(part.degree, ring.show(&part.product)));
        factors.extend(if part.count() == 1 { vec![part.product] } else { split(ring, part, monitor)? });
    }
    Ok(factors)
}

/// The coprime square-free parts, one for each multiplicity.
///
/// Yun's algorithm sees multiplicities modulo `p` only. What it leaves is a `p`-th power, whose root is
/// treated in the same way, and the two answers are joined by gcds.
///
/// Cost: `n`, where n is the degree.
pub fn square_free<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Factorization<F>> {
    let field = ring.base();
    field.require_field()?;
    Ok(Factorization::sorted(
        ring.leading(f),
        monic_square_free(ring, &ring.monic(f.clone())?, monitor)?,
        |c| field.sort_key(c),
    ))
}

fn monic_square_free<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<(Poly<F>, usize)>> {
    if f.degree() == 0 {
        return Ok(Vec::new());
    }
    let (field, mut parts, derivative) = (ring.base(), Vec::new(), ring.derivative(f));
    let repeated = binary::gcd(ring, f, &derivative)?;
    let (mut rest, mut slope) = (ring.quo(f, &repeated)?, ring.quo(&derivative, &repeated)?);
    monitor.step(|| steps::yun([f, &derivative, &repeated, &rest].map(|f| ring.show(f))));
    for multiplicity in 1.. {
        monitor.check()?;
        if rest.degree() == 0 {
            break;
        }
        slope = ring.sub(&slope, &ring.derivative(&rest));
        let part = ring.gcd(&rest, &slope)?;
        monitor.step(|| steps::yun_round(multiplicity, [&rest, &slope, &part].map(|f| ring.show(f))));
        if part.degree() > 0 {
            (rest, slope) = (ring.quo(&rest, &part)?, ring.quo(&slope, &part)?);
            parts.push((part, multiplicity));
        }
    }
    let seen: usize = parts.iter().map(|(part, multiplicity)| part.degree() * multiplicity).sum();
    let Some(p) = field.characteristic().to_usize().filter(|_| seen < f.degree()) else { return Ok(parts) };
    let powers: Vec<_> =
        parts.iter().map(|(part, multiplicity)| ring.pow(part, &(*multiplicity).into())).collect();
    let (power, root_exponent) =
        (ring.quo(f, &ring.product(&powers))?, field.size().div_exact(&field.characteristic()));
    let root =
        ring.trimmed(power.coefficients().iter().step_by(p).map(|c| field.pow(c, &root_exponent)).collect());
    monitor.step(|| steps::p_th_root(p, ring.show(&power), ring.show(&root)));
    let mut joined = Vec::new();
    for (mut upper, times) in monic_square_free(ring, &root, monitor)? {
        for (part, multiplicity) in &mut parts {
            let shared = ring.gcd(part, &upper)?;
            (*part, upper) = (ring.quo(part, &shared)?, ring.quo(&upper, &shared)?);
            joined.push((shared, *multiplicity + p * times));
        }
        joined.push((upper, p * times));
    }
    Ok(joined.into_iter().chain(parts).filter(|(part, _)| part.degree() > 0).collect())
}

/// `f` made monic; fails unless it is square-free and not constant.
pub fn monic_square_free_input<F: FiniteField>(ring: &PolyRing<F>, f: &Poly<F>) -> Result<Poly<F>> {
    ring.base().require_field()?;
    if f.degree() == 0 || ring.gcd(f, &ring.derivative(f))?.degree() > 0 {
        return Err(Error::invalid(
            "the polynomial must be square-free and not constant; sqrfree gives its parts",
        ));
    }
    ring.monic(f.clone())
}

/// The distinct roots of a non-zero polynomial, in the order of their sort keys.
///
/// Cost: `n`, where n is the degree.
pub fn roots<F: FiniteField>(ring: &PolyRing<F>, f: &Poly<F>, monitor: &Monitor) -> Result<Vec<F::Elem>> {
    let field = ring.base();
    field.require_field()?;
    let product = ring.gcd(f, &ring.sub(&QuotientRing::new(ring, f)?.frobenius_of_x(), &ring.x()))?;
    let parts = (product.degree() > 0).then_some(DegreePart { product, degree: 1 });
    let factors = split_degree_parts(ring, parts.into_iter().collect(), &monitor.quiet())?;
    let mut roots: Vec<_> = factors.iter().map(|factor| field.neg(&ring.coefficient(factor, 0))).collect();
    roots.sort_by_key(|root| field.sort_key(root));
    Ok(roots)
}

/// The roots of a non-zero polynomial with their multiplicities. Its other factors are never found.
pub fn counted_roots<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    monitor: &Monitor,
) -> Result<Vec<(F::Elem, i64)>> {
    /// Up to this many roots, the derivative's values cost less than a gcd with it.
    const FEW: usize = 64;
    let (distinct, slope) = (roots(ring, f, monitor)?, ring.derivative(f));
    let is_simple = |root: &F::Elem| !ring.base().is_zero(&ring.evaluate(&slope, root));
    let parts = match distinct.len() <= FEW && distinct.iter().all(is_simple) {
        true => vec![(ring.one(), 1)],
        false => square_free(ring, f, monitor)?.factors,
    };
    let mut counted = Vec::new();
    for (part, times) in &parts {
        let own = if parts.len() == 1 { distinct.clone() } else { roots(ring, part, monitor)? };
        own.into_iter().for_each(|root| counted.push((root, *times as i64)));
    }
    Ok(counted)
}
