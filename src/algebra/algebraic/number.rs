//! An algebraic number: an irreducible polynomial, and the rank of one of its roots.

use crate::algebra::ball::roots::Horner;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::algebra::ball::roots::{Roots, order_key};
use crate::algebra::ball::{ComplexBall, settle};
use crate::algebra::factor::integer::{IntegerMethod, factor};
use crate::algebra::monitor::or_unwind;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integers, Monitor, Rational, Result};

type IntegerPoly = Poly<Integers>;

/// A complex number that is algebraic over Q. Each has one form, so `==` is exact.
///
/// The order is that of [`Roots`]: the usual one on the real numbers, which come before all the others.
#[derive(Clone, Debug)]
pub struct AlgebraicNumber {
    /// Those of the minimal polynomial, which is primitive with a positive leading coefficient.
    roots: Arc<Roots>,
    rank: usize,
}

/// The index of the only one of `count` coprime polynomials that vanishes at a number. `value` encloses the
/// value of one of them there, at a precision.
pub(super) fn vanishing(count: usize, value: &dyn Fn(usize, u64) -> ComplexBall) -> Result<usize> {
    let mut left: Vec<_> = (0..count).collect();
    settle("which factor has this root", &mut |precision| {
        left.retain(|&i| count == 1 || value(i, precision).contains_zero());
        left.len() < 2
    })?;
    left.pop().ok_or_else(|| Error::invalid("the number is not a root of the polynomial"))
}

fn irreducible_factors(f: &IntegerPoly, monitor: &Monitor) -> Result<Vec<(IntegerPoly, usize)>> {
    if f.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    Ok(factor(&PolyRing::new(Integers), f, IntegerMethod::Fastest, &monitor.quiet())?.factors)
}

impl AlgebraicNumber {
    pub fn from_rational(x: &Rational) -> Self {
        Self { roots: Arc::new(Roots::of_rational(x)), rank: 0 }
    }

    /// The root of this rank, counted from 0. The caller vouches that `f` is irreducible.
    pub fn of_irreducible(f: &IntegerPoly, rank: usize, monitor: &Monitor) -> Result<Self> {
        if rank >= f.degree() {
            return Err(Error::invalid(format!("the polynomial has only {} distinct root(s)", f.degree())));
        }
        let roots = Roots::of_square_free(PolyRing::new(Integers).primitive_part(f), &monitor.quiet())?;
        Ok(Self { roots: Arc::new(roots), rank })
    }

    /// The distinct roots of `f`, or only the `real` ones, in order and with their multiplicities.
    pub fn roots_of(f: &IntegerPoly, real: bool, monitor: &Monitor) -> Result<Vec<(Self, usize)>> {
        let mut roots = Vec::new();
        for (factor, multiplicity) in irreducible_factors(f, monitor)? {
            let first = Self::of_irreducible(&factor, 0, monitor)?;
            roots.extend(
                first.conjugates().filter(|root| !real || root.is_real()).map(|root| (root, multiplicity)),
            );
        }
        roots.sort();
        Ok(roots)
    }

    /// The irreducible factor of `f` that has the root which `enclose` gives ever narrower balls around.
    pub fn vanishing_factor(
        f: &IntegerPoly,
        enclose: &dyn Fn(u64) -> ComplexBall,
        monitor: &Monitor,
    ) -> Result<IntegerPoly> {
        let mut factors = irreducible_factors(f, monitor)?;
        let value = |k: usize, precision| {
            Horner::of_integers(factors[k].0.coefficients()).evaluate(&enclose(precision), precision)
        };
        let place = vanishing(factors.len(), &value)?;
        Ok(factors.swap_remove(place).0)
    }

    /// The root of an irreducible `f` that `enclose` gives ever narrower balls around, as its precision rises.
    pub fn enclosed_irreducible(
        f: &IntegerPoly,
        enclose: &dyn Fn(u64) -> ComplexBall,
        monitor: &Monitor,
    ) -> Result<Self> {
        let roots = Self::of_irreducible(f, 0, monitor)?.roots;
        Ok(Self { rank: if f.degree() == 1 { 0 } else { roots.locate(enclose)? }, roots })
    }

    /// The minimal polynomial: primitive, with a positive leading coefficient.
    pub fn polynomial(&self) -> &IntegerPoly {
        self.roots.polynomial()
    }

    pub fn degree(&self) -> usize {
        self.roots.degree()
    }

    /// The place among the roots of the minimal polynomial, from 0.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The roots of the minimal polynomial.
    pub fn roots(&self) -> &Roots {
        &self.roots
    }

    pub fn is_real(&self) -> bool {
        self.rank < self.roots.real_count()
    }

    pub fn to_rational(&self) -> Option<Rational> {
        let [constant, leading] = self.polynomial().coefficients() else { return None };
        Rational::new(-constant, leading.clone()).ok()
    }

    /// A ball with `precision` bits of the larger part right. A part that is zero is exactly so.
    pub fn enclosure(&self, precision: u64) -> ComplexBall {
        self.roots.enclosure(self.rank, precision)
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        Self { roots: self.roots.clone(), rank: self.roots.conjugate(self.rank) }
    }

    /// All the roots of the minimal polynomial, in order.
    pub fn conjugates(&self) -> impl Iterator<Item = Self> {
        (0..self.degree()).map(|rank| Self { roots: self.roots.clone(), rank })
    }

    fn shares_polynomial(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.roots, &other.roots) || self.polynomial() == other.polynomial()
    }
}

impl PartialEq for AlgebraicNumber {
    fn eq(&self, other: &Self) -> bool {
        self.rank == other.rank && self.shares_polynomial(other)
    }
}

impl Eq for AlgebraicNumber {}

impl Hash for AlgebraicNumber {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.polynomial().coefficients(), self.rank).hash(state);
    }
}

impl Ord for AlgebraicNumber {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.shares_polynomial(other) {
            return self.rank.cmp(&other.rank);
        }
        let mut order = other.is_real().cmp(&self.is_real());
        or_unwind(settle("the order of two algebraic numbers", &mut |precision| {
            let key = |x: &Self| order_key(&x.enclosure(precision), precision);
            order = order.then_with(|| key(self).compare(&key(other)).unwrap_or(Ordering::Equal));
            order.is_ne()
        }));
        order
    }
}

impl PartialOrd for AlgebraicNumber {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
