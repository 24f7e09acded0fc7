//! All the roots of a square-free integer polynomial, each named by its rank.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::aberth::isolate;
use super::descartes::positive_roots;
use super::horner::Horner;
use super::newton::Disc;
use super::secant::{Function, RealRoot};
use super::sturm::count_by_chain;
use crate::algebra::ball::{Ball, ComplexBall, settle};
use crate::algebra::monitor::or_unwind;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Result, Ring};

type IntegerPoly = Poly<Integers>;

/// Roots off the axis are ordered by `re + pi 2^-TILT |im|`.
const TILT: i64 = 48;

/// What the roots off the axis are ordered by. Two algebraic numbers share it only if they are conjugate.
pub fn order_key(z: &ComplexBall, precision: u64) -> Ball {
    z.im.abs().mul(&Ball::pi(precision).shifted(-TILT), precision).add(&z.re, precision + 8)
}

/// `work` on a copy of what is kept, which then replaces it. No lock is held during work that may be stopped.
fn update<T: Clone, U>(kept: &Mutex<T>, work: impl FnOnce(&mut T) -> U) -> U {
    let lock = || kept.lock().unwrap_or_else(PoisonError::into_inner);
    let mut copy = lock().clone();
    let result = work(&mut copy);
    *lock() = copy;
    result
}

/// The coefficients of `f(-x)`.
fn reflected(f: &[Integer]) -> Vec<Integer> {
    f.iter().enumerate().map(|(i, c)| c.clone().negated_if(i % 2 == 1)).collect()
}

/// A root above the axis.
#[derive(Debug)]
struct UpperRoot {
    disc: Mutex<Disc>,
    imaginary: bool,
}

/// The roots of a square-free integer polynomial, which remember how far they have been narrowed.
///
/// The real roots come first, rising. The others follow in conjugate pairs, the one below the axis first, by
/// rising `re + pi 2^-48 |im|`. That is the order of the real parts, then of `|im|`, save where real parts
/// differ by next to nothing; and as pi is transcendental there is no tie, so balls always decide it. These
/// roots are isolated only when one of them is first asked for.
#[derive(Debug)]
pub struct Roots {
    poly: IntegerPoly,
    /// The polynomial without its factor `x`, if it has one.
    horner: Arc<Horner>,
    real: Vec<Mutex<RealRoot>>,
    upper: OnceLock<Vec<UpperRoot>>,
}

impl Roots {
    pub fn of_rational(x: &Rational) -> Self {
        let poly = PolyRing::new(Integers).poly(vec![-x.numer(), x.denom().clone()]);
        let horner = Arc::new(Horner::of_integers(&poly.coefficients()[usize::from(x.is_zero())..]));
        Self { poly, horner, real: vec![Mutex::new(RealRoot::Exact(x.clone()))], upper: OnceLock::new() }
    }

    /// The caller vouches that `poly` is not zero and has no repeated root.
    ///
    /// Cost: `n^3`, where n is the degree, where the roots lie apart.
    pub fn of_square_free(poly: IntegerPoly, monitor: &Monitor) -> Result<Self> {
        if let [constant, leading] = poly.coefficients()
            && leading.is_positive()
            && constant.gcd(leading).is_one()
        {
            return Ok(Self::of_rational(&Rational::new(-constant, leading.clone())?));
        }
        let at_zero = poly.coefficients()[0].is_zero();
        let f = &poly.coefficients()[usize::from(at_zero)..];
        let (horner, mirror) = (Arc::new(Horner::of_integers(f)), reflected(f));
        let positive = positive_roots(f, monitor)?;
        let negative = if mirror == f { positive.clone() } else { positive_roots(&mirror, monitor)? };
        let (mut real, mut sign) = (Vec::new(), f[f.len() - 1].signum());
        let zero_at = negative.len();
        for interval in positive.into_iter().rev().chain(negative.iter().map(|[a, b]| [-b, -a])) {
            real.push(Mutex::new(RealRoot::new(
                Function { coefficients: f, horner: &horner },
                interval,
                sign,
            )));
            sign = -sign;
        }
        real.reverse();
        if at_zero {
            real.insert(zero_at, Mutex::new(RealRoot::Exact(Rational::ZERO)));
        }
        Ok(Self { poly, horner, real, upper: OnceLock::new() })
    }

    pub fn polynomial(&self) -> &IntegerPoly {
        &self.poly
    }

    /// The number of roots.
    pub fn degree(&self) -> usize {
        self.poly.degree()
    }

    /// The number of real roots, which have the lowest ranks.
    pub fn real_count(&self) -> usize {
        self.real.len()
    }

    /// The rank of a root's complex conjugate.
    pub fn conjugate(&self, rank: usize) -> usize {
        rank.checked_sub(self.real.len()).map_or(rank, |beyond| self.real.len() + (beyond ^ 1))
    }

    fn function(&self) -> Function<'_> {
        let coefficients = &self.poly.coefficients()[self.degree() - self.horner.degree()..];
        Function { coefficients, horner: &self.horner }
    }

    /// A ball around a root, with `precision` bits of its larger part right. A part that is zero is exactly so.
    pub fn enclosure(&self, rank: usize, precision: u64) -> ComplexBall {
        let Some(beyond) = rank.checked_sub(self.real.len()) else {
            return update(&self.real[rank], |root| root.refine(self.function(), precision)).into();
        };
        let root = &self.upper()[beyond / 2];
        let z = update(&root.disc, |disc| disc.refine(&|_| self.horner.clone(), precision));
        let z = if root.imaginary { ComplexBall::new(Ball::ZERO, z.im) } else { z };
        if beyond % 2 == 0 { z.conj() } else { z }
    }

    /// The order of a real root against `x`.
    pub fn compare(&self, rank: usize, x: &Rational) -> Ordering {
        update(&self.real[rank], |root| root.compare(self.function(), x))
    }

    /// The rank of the root that `enclose` gives ever narrower balls around. If it gives balls around a number
    /// that is no root, the answer is an error or the rank of a root near it.
    pub fn locate(&self, enclose: &dyn Fn(u64) -> ComplexBall) -> Result<usize> {
        let mut ranks: Vec<_> = (0..self.degree()).collect();
        settle("which root this is", &mut |precision| {
            let z = enclose(precision);
            let possible = |rank: usize| match rank < self.real.len() {
                true => z.im.contains_zero(),
                false => !z.is_real(),
            };
            ranks.retain(|&rank| possible(rank) && self.enclosure(rank, precision / 8).overlaps(&z));
            ranks.len() < 2
        })?;
        ranks.pop().ok_or_else(|| Error::invalid("the number is not a root of the polynomial"))
    }

    fn upper(&self) -> &[UpperRoot] {
        self.upper.get().unwrap_or_else(|| {
            let found = or_unwind(self.isolate_upper(&Monitor::ambient()));
            self.upper.get_or_init(|| found)
        })
    }

    /// The number of roots `iy` with `y > 0`. The even and the odd part vanish there together.
    fn imaginary_count(&self, monitor: &Monitor) -> Result<usize> {
        let (ring, f) = (PolyRing::new(Integers), self.function().coefficients);
        let [even, odd] = [0, 1].map(|start| ring.poly(f.iter().skip(start).step_by(2).cloned().collect()));
        let common = ring.integer_gcd(&even, &odd, monitor)?;
        Ok(positive_roots(&reflected(common.coefficients()), monitor)?.len())
    }

    fn isolate_upper(&self, monitor: &Monitor) -> Result<Vec<UpperRoot>> {
        let source = |_| self.horner.clone();
        let real = |precision| {
            let values = (0..self.real.len()).map(|rank| self.enclosure(rank, precision).re.mid().clone());
            values.filter(|x| !x.is_zero()).collect()
        };
        let (mut discs, imaginary) =
            (isolate(&source, Some(&real), monitor)?, self.imaginary_count(monitor)?);
        let mut order = Vec::new();
        settle("the order of the roots", &mut |precision| {
            let key = |(i, disc): (usize, &mut Disc)| {
                let z = disc.refine(&source, precision);
                (order_key(&z, precision), z.re.contains_zero(), i)
            };
            order = discs.iter_mut().enumerate().map(key).collect();
            order.sort_by(|a, b| a.0.mid().cmp(b.0.mid()));
            order.windows(2).all(|pair| pair[0].0.compare(&pair[1].0).is_some())
                && order.iter().filter(|root| root.1).count() == imaginary
        })?;
        Ok(order
            .iter()
            .map(|&(_, imaginary, i)| UpperRoot { disc: discs[i].clone().into(), imaginary })
            .collect())
    }
}

/// The primitive polynomial with the same roots, each once.
pub fn square_free_part(f: &IntegerPoly, monitor: &Monitor) -> Result<IntegerPoly> {
    if f.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    let ring = PolyRing::new(Integers);
    let f = ring.primitive_part(f);
    let repeated = ring.primitive_part(&ring.integer_gcd(&f, &ring.derivative(&f), monitor)?);
    Ok(if repeated.degree() == 0 { f } else { ring.divide_exactly(&f, &repeated).unwrap_or(f) })
}

/// The number of distinct real roots in `(lower, upper]`, where a missing end is infinite. With steps on they
/// are counted by Sturm's theorem, and otherwise isolated.
pub fn count_real_roots(
    ring: &PolyRing<Integers>,
    f: &IntegerPoly,
    [lower, upper]: [Option<&Rational>; 2],
    monitor: &Monitor,
) -> Result<usize> {
    let simple = square_free_part(f, &monitor.quiet())?;
    if monitor.shows_steps() {
        if simple.degree() < f.degree() {
            monitor.step(|| format!("Without its repeated factors it is {}", ring.show(&simple)));
        }
        return count_by_chain(ring, &simple, [lower, upper], monitor);
    }
    let roots = Roots::of_square_free(simple, monitor)?;
    let inside = |&rank: &usize| {
        lower.is_none_or(|x| roots.compare(rank, x).is_gt())
            && upper.is_none_or(|x| roots.compare(rank, x).is_le())
    };
    Ok((0..roots.real_count()).filter(inside).count())
}
