//! Quadratic Hensel lifting of a factorisation modulo a prime, and of a root.

use crate::algebra::factor::steps;
use crate::algebra::integer::Divisor;
use crate::algebra::limits::Limit;
use crate::algebra::modular::{BigRing, Modulus, with_modulus};
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{Error, Field, FiniteField, Integer, Integers, Monitor, Result, Ring, parallel};

type IntegerPoly = Poly<Integers>;

/// A node whose halves have this many bits in all lifts them on two threads.
const PARALLEL_FROM_BITS: u64 = 1 << 14;

/// A monic product of some of the factors, split in two unless it is a single one.
struct Node {
    product: IntegerPoly,
    /// The halves `g` and `h`, and `s` and `t` with `s h + t g = 1`, of lower degree than `g` and `h`.
    halves: Option<Box<([Node; 2], [IntegerPoly; 2])>>,
}

/// One step of precision, from `known` to `known * gained`, where `gained` divides `known`.
struct Step {
    known: Integer,
    gained: Modulus,
}

impl Step {
    fn new(p: &Integer, from: u64, to: u64) -> Result<Self> {
        Ok(Self { known: p.pow(from), gained: Modulus::new(&p.pow(to - from))? })
    }

    /// For an `error` that `known` divides, `known * (cofactor * error / known mod half)` for each half.
    fn corrections(
        &self,
        ring: &PolyRing<Integers>,
        error: &IntegerPoly,
        halves: &[Node; 2],
        cofactors: &[IntegerPoly; 2],
    ) -> Result<[IntegerPoly; 2]> {
        let divisor = Divisor::new(self.known.clone());
        with_modulus!(self.gained.clone(), base => {
            let local = ring.over(base);
            let base = local.base();
            let error = local.map(error, |c| base.integer(&divisor.div_rem(c).0.negated_if(c.is_negative())));
            let correction = |i: usize| {
                let half = QuotientRing::new(&local, &local.reduce(&halves[i].product))?;
                let product = half.mul(&half.reduce(error.clone()), &local.reduce(&cofactors[i]));
                Ok(ring.map(&product, |c| base.index(c) * &self.known))
            };
            Ok([correction(0)?, correction(1)?])
        })
    }
}

impl Node {
    fn new<F: FiniteField>(ring: &PolyRing<F>, factors: &[Poly<F>]) -> Result<Self> {
        let lift = |f: &Poly<F>| PolyRing::new(Integers).map(f, |c| ring.base().index(c));
        if let [factor] = factors {
            return Ok(Self { product: lift(factor), halves: None });
        }
        let total: usize = factors.iter().map(Poly::degree).sum();
        let below =
            factors.iter().scan(0, |sum, f| Some(std::mem::replace(sum, *sum + f.degree()) + f.degree() / 2));
        let (left, right) =
            factors.split_at(below.filter(|&middle| 2 * middle < total).count().clamp(1, factors.len() - 1));
        let halves = [Self::new(ring, left)?, Self::new(ring, right)?];
        let [g, h] = halves.each_ref().map(|half| ring.reduce(&half.product));
        let [s, t, gcd] = ring.extended_gcd(&h, &g)?;
        if gcd.degree() > 0 {
            return Err(Error::Invalid(format!(
                "the factors must be coprime modulo p, but share {}",
                ring.show(&gcd)
            )));
        }
        Ok(Self { product: lift(&ring.mul(&g, &h)), halves: Some(Box::new((halves, [lift(&s), lift(&t)]))) })
    }

    /// Makes `product` the product. The cofactors lag a step behind, since the last step does not need them.
    fn lift(
        &mut self,
        ring: &PolyRing<Integers>,
        product: IntegerPoly,
        lag: Option<&Step>,
        step: &Step,
        monitor: &Monitor,
    ) -> Result<()> {
        self.product = product;
        let Some((halves, cofactors)) = self.halves.as_deref_mut() else { return Ok(()) };
        if let Some(lag) = lag {
            let sum = ring.add(
                &ring.mul(&cofactors[0], &halves[1].product),
                &ring.mul(&cofactors[1], &halves[0].product),
            );
            let corrections = lag.corrections(ring, &ring.sub(&ring.one(), &sum), halves, cofactors)?;
            *cofactors = [0, 1].map(|i| ring.add(&cofactors[i], &corrections[i]));
        }
        let error = ring.sub(&self.product, &ring.mul(&halves[0].product, &halves[1].product));
        let corrections = step.corrections(ring, &error, halves, cofactors)?;
        let ([g, h], [s, t], [for_g, for_h]) = (&*halves, &*cofactors, &corrections);
        let parts = [&self.product, &g.product, &h.product, s, t, &error, for_g, for_h];
        monitor.step(|| {
            steps::correction(
                ring,
                [&step.known, &with_modulus!(&step.gained, base => base.characteristic())],
                parts,
            )
        });
        let large =
            self.product.len() as u64 * step.known.bits() >= PARALLEL_FROM_BITS && !monitor.shows_steps();
        let lifted = parallel::map(large, halves.iter_mut().zip(&corrections), |(half, correction)| {
            half.lift(ring, ring.add(&half.product, correction), lag, step, monitor)
        });
        lifted.into_iter().collect()
    }

    fn leaves<'a>(&'a self, leaves: &mut Vec<&'a IntegerPoly>) {
        match &self.halves {
            Some(halves) => halves.0.iter().for_each(|half| half.leaves(leaves)),
            None => leaves.push(&self.product),
        }
    }
}

/// The monic factors of a polynomial over Z, modulo a power of a prime that can be raised further.
pub struct Lifting {
    ring: PolyRing<Integers>,
    f: IntegerPoly,
    p: Integer,
    root: Node,
    /// The exponents that the cofactors and the factors are right to.
    exponents: [u64; 2],
}

impl Lifting {
    /// From monic, pairwise coprime factors of `f` over Z/p, where `f` keeps its degree.
    pub fn new<F: FiniteField>(local: &PolyRing<F>, f: &IntegerPoly, factors: &[Poly<F>]) -> Result<Self> {
        let (ring, p) = (local.over(Integers), local.characteristic());
        Ok(Self { ring, f: f.clone(), p, root: Node::new(local, factors)?, exponents: [1, 1] })
    }

    pub fn modulus(&self) -> Integer {
        self.p.pow(self.exponents[1])
    }

    /// The least exponent that makes the modulus pass `2^bits`.
    pub fn exponent_for(&self, bits: f64) -> u64 {
        (bits / self.p.log2()) as u64 + 1
    }

    /// Raises the modulus to at least `p^exponent`, at most squaring it with each step.
    pub fn lift(&mut self, exponent: u64, monitor: &Monitor) -> Result<()> {
        if exponent <= self.exponents[1] {
            return Ok(());
        }
        Limit::Bits.check(u128::from(exponent) * u128::from(self.p.bits()) * self.f.len() as u128)?;
        self.lift(exponent.div_ceil(2), monitor)?;
        monitor.progress("Hensel lifting", 0, 0)?;
        let [lagging, current] = self.exponents;
        let lag = (lagging < current).then(|| Step::new(&self.p, lagging, current)).transpose()?;
        let local = self.ring.over(BigRing::new(self.p.pow(exponent)));
        let monic = local.monic(local.reduce(&self.f))?;
        // The steps show `f` as it was given, not with its residues of least size made positive.
        let monic = if monitor.shows_steps() {
            self.ring.lift(local.base(), &monic)
        } else {
            self.ring.poly(monic.into_coefficients())
        };
        if !self.ring.leading(&self.f).is_one() {
            monitor.step(|| steps::made_monic(&self.ring, &self.f, &self.p.pow(exponent), &monic));
        }
        self.root.lift(&self.ring, monic, lag.as_ref(), &Step::new(&self.p, current, exponent)?, monitor)?;
        self.exponents = [current, exponent];
        monitor.step(|| steps::lifted(&self.ring, &self.p, exponent, &self.factors()));
        Ok(())
    }

    /// The factors in their first order, with symmetric residues.
    pub fn factors(&self) -> Vec<IntegerPoly> {
        let (mut leaves, modulus) = (Vec::new(), self.modulus());
        self.root.leaves(&mut leaves);
        leaves.into_iter().map(|f| self.ring.map(f, |c| c.symmetric_modulo(&modulus))).collect()
    }
}

fn check_exponent(p: &Integer, exponent: u64) -> Result<Modulus> {
    let modulus = Modulus::new(p)?;
    with_modulus!(&modulus, base => base.require_field())?;
    Limit::Bits.check(u128::from(exponent) * u128::from(p.bits()))?;
    (exponent > 0)
        .then_some(modulus)
        .ok_or_else(|| Error::invalid("the exponent of a Hensel lift must be at least 1"))
}

/// The factors modulo `p^exponent` that agree with the given ones modulo `p` and multiply to `f`. Each keeps
/// its leading coefficient, but the first, which takes up what is left of `f`'s.
pub fn lift_factors(
    ring: &PolyRing<Integers>,
    f: &IntegerPoly,
    factors: &[IntegerPoly],
    (p, exponent): (&Integer, u64),
    monitor: &Monitor,
) -> Result<Vec<IntegerPoly>> {
    let (mut lifting, mut leadings) = with_modulus!(check_exponent(p, exponent)?, base => {
        let local = ring.over(base);
        let (image, factors) = (local.reduce(f), factors.iter().map(|g| local.reduce(g)).collect::<Vec<_>>());
        if image.len() < f.len() || f.is_zero() {
            return Err(Error::Invalid(format!("{} divides the leading coefficient", p.brief())));
        }
        if factors.is_empty() || local.product(&factors) != image {
            return Err(Error::Invalid(format!("the factors do not multiply to the polynomial modulo {}", p.brief())));
        }
        let leadings: Vec<_> = factors.iter().map(|g| local.base().sort_key(&local.leading(g))).collect();
        (Lifting::new(&local, f, &factors.into_iter().map(|g| local.monic(g)).collect::<Result<Vec<_>>>()?)?, leadings)
    });
    lifting.lift(exponent, monitor)?;
    let base = BigRing::new(lifting.modulus());
    leadings[0] = ring.leading(f) * base.inverse(&base.integer(&leadings[1..].iter().cloned().product()))?;
    let scaled = |(g, leading): (&IntegerPoly, &Integer)| {
        ring.map(g, |c| base.sort_key(&base.integer(&(c * leading))))
    };
    Ok(lifting.factors().iter().zip(&leadings).map(scaled).collect())
}

/// The root above a simple one, the inverse of the derivative there if it is `wanted`, and their modulus. That inverse
/// is lifted too, which costs less than finding it again.
fn with_inverse_slope(
    f: &IntegerPoly,
    start: &Integer,
    (p, exponent): (&Integer, u64),
    wanted: bool,
) -> Result<(Integer, Integer, Integer)> {
    let below =
        (exponent > 1).then(|| with_inverse_slope(f, start, (p, exponent.div_ceil(2)), true)).transpose()?;
    let modulus = p.pow(exponent);
    let ring = PolyRing::new(BigRing::new(modulus.clone()));
    let (base, f) = (ring.base(), ring.reduce(f));
    let slope = |root: &Integer| ring.evaluate(&ring.derivative(&f), root);
    let Some((root, inverse, _)) = below else {
        return Ok((base.integer(start), base.inverse(&slope(&base.integer(start)))?, modulus));
    };
    let root = base.sub(&root, &base.mul(&ring.evaluate(&f, &root), &inverse));
    let inverse = if wanted {
        base.mul(&inverse, &base.sub(&base.small(2), &base.mul(&slope(&root), &inverse)))
    } else {
        inverse
    };
    Ok((root, inverse, modulus))
}

/// The root modulo `p^exponent`, as a symmetric residue, above a simple root modulo `p`: Newton's iteration.
pub fn lift_root(
    f: &IntegerPoly,
    root: &Integer,
    (p, exponent): (&Integer, u64),
    monitor: &Monitor,
) -> Result<Integer> {
    check_exponent(p, exponent)?;
    if exponent > 1 && !monitor.shows_steps() {
        let start = lift_root(f, root, (p, 1), monitor)?;
        let (root, _, modulus) = with_inverse_slope(f, &start, (&p.abs(), exponent), false)?;
        return Ok(root.symmetric_modulo(&modulus));
    }
    let below =
        if exponent > 1 { lift_root(f, root, (p, exponent.div_ceil(2)), monitor)? } else { root.clone() };
    let (base, shown) =
        (BigRing::new(p.abs().pow(exponent)), || format!("{} modulo {}", root.brief(), p.brief()));
    let ring = PolyRing::new(base.clone());
    let (f, below) = (ring.reduce(f), base.integer(&below));
    let (value, slope) = (ring.evaluate(&f, &below), ring.evaluate(&ring.derivative(&f), &below));
    if exponent == 1 && !value.is_zero() {
        return Err(Error::Invalid(format!("{} is not a root", shown())));
    }
    let repeated = || {
        Error::Invalid(format!(
            "{} is a repeated root, where the derivative is not invertible; use rootsmod",
            shown()
        ))
    };
    let lifted = base.sort_key(&base.sub(&below, &base.try_divide(&value, &slope).ok_or_else(repeated)?));
    monitor.step(|| steps::lifted_root(p, exponent, [&below, &value, &slope].map(|a| base.show(a)), &lifted));
    Ok(lifted)
}
