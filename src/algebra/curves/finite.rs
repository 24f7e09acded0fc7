//! The points over a finite field as a group, with the type of the field erased.

use super::herd::FixedHerd;
use std::any::Any;
use std::hash::Hash;

use super::base_ring::CurveRing;
use super::law::{Curve, Point};
use super::points::Quadratics;
use crate::algebra::galois::GaloisField;
use crate::algebra::monitor::or_unwind;
use crate::algebra::primes::group::{Group, Member, Walkers, fingerprint};
use crate::algebra::random::Random;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result};

/// A member is the indices of `x` and `y`, and is empty for the point at infinity.
pub trait FiniteCurve: Group {
    fn field_size(&self) -> Integer;
    /// The field, unless it is Z/p.
    fn extension(&self) -> Option<&GaloisField>;
    /// The indices of the coefficients.
    fn coefficients(&self) -> [Integer; 5];
    /// The points whose `x` has this index, by rising index of `y`.
    fn above(&self, x: &Integer) -> Vec<Member>;
    fn twist(&self) -> Box<dyn FiniteCurve>;
    /// The index of Weil's pairing of two points whose orders divide `n`.
    fn pairing(&self, points: [&Member; 2], n: &Integer) -> Integer;
}

impl dyn FiniteCurve + '_ {
    /// Any point, with equal chances. `draw` gives a uniform integer below its argument.
    pub fn draw_point(&self, draw: &mut dyn FnMut(&Integer) -> Integer) -> Member {
        loop {
            // Each x has two slots, and infinity has one.
            let slot = draw(&(self.field_size() * 2 + 1));
            if slot.is_zero() {
                return self.identity();
            }
            if let Some(point) = self.above(&((&slot - 1) >> 1)).into_iter().nth(usize::from(slot.is_odd())) {
                return point;
            }
        }
    }

    pub(super) fn random_point(&self, random: &mut Random) -> Member {
        self.draw_point(&mut |bound| random.integer_below(bound))
    }

    /// Infinity, and then the other points by rising indices.
    pub fn points(&self) -> impl Iterator<Item = Member> {
        let size = self.field_size();
        let abscissas =
            std::iter::successors(Some(Integer::ZERO), move |x| Some(x + 1).filter(|x| *x < size));
        std::iter::once(self.identity()).chain(abscissas.flat_map(|x| self.above(&x)))
    }
}

/// A curve over a finite field.
pub struct Points<F: FiniteField> {
    curve: Curve<F>,
    quadratics: Quadratics<F>,
}

impl<F: FiniteField> Points<F> {
    pub fn new(curve: &Curve<F>) -> Result<Self> {
        curve.ring.require_field().map_err(|_| composite(&curve.ring.characteristic()))?;
        Ok(Self { curve: curve.clone(), quadratics: Quadratics::new(&curve.ring) })
    }
}

fn composite(modulus: &Integer) -> Error {
    Error::Invalid(format!(
        "this needs a curve over a field, and the modulus {} is not prime",
        modulus.brief()
    ))
}

impl<F: FiniteField> Curve<F> {
    pub fn member(&self, point: &Point<F>) -> Member {
        point.iter().flatten().map(|c| self.ring.index(c)).collect()
    }

    pub fn point_of(&self, member: &Member) -> Point<F> {
        member.first_chunk().map(|indices| indices.each_ref().map(|index| self.ring.element(index)))
    }

    fn sum(&self, p: &Point<F>, q: &Point<F>) -> Point<F> {
        self.try_add(p, q).unwrap_or_else(|_| unreachable!("a field has every inverse"))
    }
}

impl<F: CurveRing + FiniteField<Elem: Hash>> Group for Points<F> {
    fn identity(&self) -> Member {
        Vec::new()
    }

    fn product(&self, a: &Member, b: &Member) -> Member {
        let curve = &self.curve;
        curve.member(&curve.sum(&curve.point_of(a), &curve.point_of(b)))
    }

    fn inverse(&self, a: &Member) -> Member {
        self.curve.member(&self.curve.opposite(&self.curve.point_of(a)))
    }

    fn power(&self, a: &Member, k: &Integer) -> Member {
        self.curve.member(&or_unwind(self.curve.multiple(&self.curve.point_of(a), k, &Monitor::ambient())))
    }

    fn walkers(&self, starts: &[Member], jumps: &[Member]) -> Box<dyn Walkers + '_> {
        if let Some(herd) =
            (&self.curve as &dyn Any).downcast_ref().and_then(|curve| FixedHerd::new(curve, starts, jumps))
        {
            return Box::new(herd);
        }
        let points = |members: &[Member]| members.iter().map(|a| self.curve.point_of(a)).collect();
        Box::new(Herd {
            curve: &self.curve,
            places: points(starts),
            jumps: points(jumps),
            pending: Vec::new(),
        })
    }

    fn show(&self, a: &Member) -> String {
        self.curve.write(&self.curve.point_of(a))
    }

    fn is_additive(&self) -> bool {
        true
    }
}

impl<F: CurveRing + FiniteField<Elem: Hash>> FiniteCurve for Points<F> {
    fn field_size(&self) -> Integer {
        self.curve.ring.size()
    }

    fn extension(&self) -> Option<&GaloisField> {
        (&self.curve.ring as &dyn Any).downcast_ref().filter(|_| self.curve.ring.degree() > 1)
    }

    fn coefficients(&self) -> [Integer; 5] {
        self.curve.a.each_ref().map(|a| self.curve.ring.index(a))
    }

    fn above(&self, x: &Integer) -> Vec<Member> {
        let curve = &self.curve;
        let point @ Some(_) = self.quadratics.above(curve, curve.ring.element(x)) else { return Vec::new() };
        let (first, second) = (curve.member(&point), curve.member(&curve.opposite(&point)));
        match first.cmp(&second) {
            std::cmp::Ordering::Less => vec![first, second],
            std::cmp::Ordering::Equal => vec![first],
            std::cmp::Ordering::Greater => vec![second, first],
        }
    }

    fn twist(&self) -> Box<dyn FiniteCurve> {
        Box::new(Self {
            curve: self.quadratics.twist(&self.curve),
            quadratics: Quadratics::new(&self.curve.ring),
        })
    }

    fn pairing(&self, points: [&Member; 2], n: &Integer) -> Integer {
        let [p, q] = points.map(|point| self.curve.point_of(point));
        self.curve.ring.index(&or_unwind(self.curve.weil_pairing(&p, &q, n, &Monitor::ambient())))
    }
}

/// Points that share one inverse at each step, by Montgomery's trick.
struct Herd<'a, F: FiniteField> {
    curve: &'a Curve<F>,
    places: Vec<Point<F>>,
    jumps: Vec<Point<F>>,
    /// For each sum that has a slope: its walker, its rise times the earlier runs, and its run.
    pending: Vec<(usize, F::Elem, F::Elem)>,
}

impl<F: FiniteField<Elem: Hash>> Walkers for Herd<'_, F> {
    fn fingerprints(&self, prints: &mut [u64]) {
        for (print, place) in prints.iter_mut().zip(&self.places) {
            *print = place.as_ref().map_or(0, |[x, y]| fingerprint(&(x, y, 1u64)));
        }
    }

    fn advance(&mut self, choices: &[u8]) {
        let (curve, field, mut runs) = (self.curve, &self.curve.ring, self.curve.ring.one());
        for (i, (place, &choice)) in self.places.iter_mut().zip(choices).enumerate() {
            let jump = &self.jumps[usize::from(choice)];
            match place.as_ref().zip(jump.as_ref()).and_then(|(p, q)| curve.line(p, q)) {
                Some([rise, run]) => {
                    let next = field.mul(&runs, &run);
                    self.pending.push((i, field.mul(&rise, &std::mem::replace(&mut runs, next)), run));
                }
                None => *place = curve.sum(place, jump),
            }
        }
        let mut inverse = field.try_inverse(&runs).expect("no run is zero");
        for (i, rise, run) in self.pending.drain(..).rev() {
            if let (Some(place), Some([x, _])) = (&mut self.places[i], &self.jumps[usize::from(choices[i])]) {
                *place = curve.along(place, x, &field.mul(&rise, &inverse));
            }
            inverse = field.mul(&inverse, &run);
        }
    }
}
