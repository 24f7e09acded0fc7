//! Factoring over a number field as over Z: modulo a prime ideal of degree 1, then lifting and recombination.
//!
//! The ideal is `(p, a - r)`, for the generator `a` and a simple root `r` of its polynomial modulo `p`. An element
//! with small coordinates is found again from its residue modulo a power of that ideal, by rounding against a
//! reduced basis of the power (Lenstra).

use super::field::{FieldElement, NumberField, cleared};
use crate::algebra::factor::finite::{self, DegreePart, FiniteMethod};
use crate::algebra::factor::hensel::{Lifting, lift_root};
use crate::algebra::kernel::word::is_prime;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::lattice::lll;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Monitor, Rational, Rationals, Result, Ring};

type IntegerPoly = Poly<Integers>;
type FieldPoly = Poly<NumberField>;

/// The most prime ideals whose factorisations are compared.
const IDEALS_TRIED: usize = 6;
/// With so few local factors, no other ideal is tried.
const FEW_FACTORS: usize = 8;
/// With more local factors than this, or in a field of higher degree than that, the norm is the quicker way.
const FACTORS_UP_TO: usize = 16;
pub(super) const DEGREE_UP_TO: usize = 12;

/// A prime ideal modulo which a polynomial stays square-free.
struct Ideal {
    ring: PolyRing<WordRing>,
    root: u64,
    image: Poly<WordRing>,
    count: usize,
}

/// The ideal with the fewest local factors among a few; nothing if their degrees prove `f` irreducible.
fn choose_ideal(field: &NumberField, f: &[IntegerPoly], monitor: &Monitor) -> Result<Option<Ideal>> {
    let (mut possible, mut tried) = (vec![true; f.len()], Vec::<Ideal>::new());
    for ring in (f.len() as u64..).filter(|&p| is_prime(p)).map(|p| PolyRing::new(WordRing::new(p))) {
        monitor.check()?;
        let square_free =
            |f: &Poly<WordRing>| ring.gcd(f, &ring.derivative(f)).is_ok_and(|gcd| gcd.degree() == 0);
        let Some(modulus) = field.local_modulus(&ring).filter(square_free) else { continue };
        let Some(root) = finite::roots(&ring, &modulus, monitor)?.pop() else { continue };
        let image =
            ring.monic(ring.poly(f.iter().map(|c| ring.evaluate(&ring.reduce(c), &root)).collect()))?;
        if image.len() < f.len() || !square_free(&image) {
            continue;
        }
        let (parts, mut sums) = (finite::distinct_degree(&ring, &image, monitor)?, vec![false; f.len()]);
        sums[0] = true;
        for part in &parts {
            for _ in 0..part.count() {
                (part.degree..f.len()).rev().for_each(|sum| sums[sum] |= sums[sum - part.degree]);
            }
        }
        possible = possible.iter().zip(sums).map(|(&so_far, here)| so_far && here).collect();
        if !possible[1..f.len() - 1].contains(&true) {
            return Ok(None);
        }
        let count = parts.iter().map(DegreePart::count).sum();
        tried.push(Ideal { ring, root, image, count });
        // A high field has only the norm to fall back on, so it tries longer for a proof.
        if tried.len() == IDEALS_TRIED
            || count <= FEW_FACTORS && count < f.len() / 8 && field.degree() <= DEGREE_UP_TO
        {
            break;
        }
    }
    Ok(tried.into_iter().min_by_key(|ideal| ideal.count))
}

/// Bits that bound the coordinates of `m'(a) lc(f) c`, for each coefficient `c` of a monic factor of `f`.
///
/// `lc(f) c` is integral and its conjugates obey Mignotte's bound. By Lagrange's formula the product is the sum of
/// those conjugates times the `m(t) / (t - a)`, whose coefficients are at most the sum of those of `m`.
fn coordinate_bits(modulus: &[Integer], f: &[IntegerPoly]) -> f64 {
    let sum = |f: &[Integer]| f.iter().map(Integer::abs).sum::<Integer>();
    let root_bits =
        modulus.iter().rev().zip(0..).skip(1).map(|(c, k)| 1.0 + c.log2() / f64::from(k)).fold(0.0, f64::max);
    let largest =
        f.iter().map(|c| sum(c.coefficients()).log2() + c.degree() as f64 * root_bits).fold(0.0, f64::max);
    largest + f.len() as f64 + ((f.len() * modulus.len()) as f64).log2() + sum(modulus).log2()
}

/// A power of the ideal, high enough to tell apart the elements whose coordinates are below `2^bits`.
struct Power {
    exponent: u64,
    residues: BigRing,
    root: Integer,
    basis: Matrix<Integers>,
    /// The coordinates of 1 in the basis, over `denom`.
    unit: Vec<Integer>,
    denom: Integer,
    bits: u64,
}

impl Power {
    fn new(modulus: &IntegerPoly, ideal: &Ideal, bits: u64, monitor: &Monitor) -> Result<Self> {
        let (p, size) = (ideal.ring.characteristic(), modulus.degree());
        let mut exponent = (size as f64 * (bits + 8) as f64 / p.log2()) as u64 + 1;
        loop {
            let root = lift_root(modulus, &ideal.root.into(), (&p, exponent), monitor)?;
            let residues = BigRing::new(p.pow(exponent));
            let generators = Matrix::from_fn(size, size, |i, j| match (i, j) {
                (0, 0) => residues.characteristic(),
                (_, 0) => -residues.pow(&residues.integer(&root), &i.into()),
                _ => Integer::from(u8::from(i == j)),
            });
            let [basis, _] = lll(&generators, monitor)?;
            let inverse = basis.map::<Rationals>(|c| c.clone().into()).inverse(&Rationals, monitor)?;
            let (inverse, denom) = Rational::common_denominator(inverse.entries());
            // Rounding is right if a small element's coordinates in the basis are all below 1/2.
            if Integers::height(&inverse) + bits + u64::from(size.ilog2()) + 3 <= denom.bits() {
                let root = residues.integer(&root);
                return Ok(Self {
                    exponent,
                    residues,
                    root,
                    basis,
                    unit: inverse[..size].to_vec(),
                    denom,
                    bits,
                });
            }
            exponent += exponent / 4 + 1;
        }
    }

    fn residue(&self, a: &IntegerPoly) -> Integer {
        let ring = PolyRing::new(self.residues.clone());
        ring.evaluate(&ring.reduce(a), &self.root)
    }

    /// The coordinates of the small element with this residue, if there is one.
    fn small(&self, residue: &Integer) -> Option<Vec<Integer>> {
        let mut coordinates = vec![Integer::ZERO; self.unit.len()];
        coordinates[0] = residue.clone();
        for (i, share) in self.unit.iter().enumerate() {
            let nearest = (residue * share + (&self.denom >> 1)).div_floor(&self.denom);
            Integers.add_scaled(&mut coordinates, self.basis.row(i), &-nearest);
        }
        (Integers::height(&coordinates) <= self.bits).then_some(coordinates)
    }
}

/// The irreducible factors of a monic square-free `f` of degree 2 or more, unless this method does not suit.
pub(super) fn split(field: &NumberField, f: &FieldPoly, monitor: &Monitor) -> Result<Option<Vec<FieldPoly>>> {
    let (integers, modulus, (cleared, leading)) =
        (PolyRing::new(Integers), field.modulus(), cleared(f.coefficients()));
    let Some(ideal) = choose_ideal(field, &cleared, monitor)? else { return Ok(Some(vec![f.clone()])) };
    if ideal.count > FACTORS_UP_TO || field.degree() > DEGREE_UP_TO || !integers.leading(modulus).is_one() {
        return Ok(None);
    }
    let bits = coordinate_bits(modulus.coefficients(), &cleared) as u64 + 2;
    let power = Power::new(modulus, &ideal, bits, monitor)?;
    let local = finite::factor(&ideal.ring, &ideal.image, FiniteMethod::default(), monitor)?.factors;
    let local: Vec<_> = local.into_iter().map(|(factor, _)| factor).collect();
    let image = integers.poly(cleared.iter().map(|c| power.residue(c)).collect());
    let mut lifting = Lifting::new(&ideal.ring, &image, &local)?;
    lifting.lift(power.exponent, monitor)?;

    let ring = PolyRing::new(power.residues.clone());
    let mut local: Vec<_> = lifting.factors().iter().map(|factor| ring.reduce(factor)).collect();
    let multiplier = integers.scaled(integers.derivative(modulus), &leading);
    let scale = power.residue(&multiplier);
    let unscale = field.inverse(&field.fraction(multiplier.into_coefficients(), Integer::ONE))?;
    let element = |residue: &Integer| -> Option<FieldElement> {
        let coordinates = power.small(&ring.base().mul(residue, &scale))?;
        Some(field.mul(&field.fraction(coordinates, Integer::ONE), &unscale))
    };
    let (mut rest, mut found, mut size) = (f.clone(), Vec::new(), 1);
    'sizes: while 2 * size <= local.len() {
        for subset in (0_u32..1 << local.len()).filter(|subset| subset.count_ones() as usize == size) {
            monitor.progress("recombination", 0, 0)?;
            let chosen = || local.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, g)| g);
            // The sum of the roots rules out most subsets cheaply.
            let trace = chosen().map(|g| ring.coefficient(g, g.degree() - 1)).sum();
            let candidate = element(&ring.base().integer(&trace)).and_then(|_| {
                let product = ring.product(&chosen().cloned().collect::<Vec<_>>());
                Some(field.poly(product.coefficients().iter().map(element).collect::<Option<_>>()?))
            });
            if let Some(factor) = candidate
                && let Some(quotient) = field.exact_quotient(&rest, &factor)
            {
                rest = quotient;
                found.push(factor);
                (0..local.len()).rev().filter(|i| subset >> i & 1 == 1).for_each(|i| drop(local.remove(i)));
                continue 'sizes;
            }
        }
        size += 1;
    }
    found.push(rest);
    Ok(Some(found))
}
