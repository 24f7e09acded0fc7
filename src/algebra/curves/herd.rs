//! Walkers modulo a prime of a few limbs, on `y^2 = x^3 + a2 x^2 + a4 x + a6`, in Montgomery's form and in place.

use super::law::{Curve, Point};
use crate::algebra::Ring;
use crate::algebra::modular::{BigRing, OddModulus};
use crate::algebra::primes::group::{Member, Walkers, fingerprint};

/// Encoded coordinates, or nothing for the point at infinity.
type Place = Option<[Vec<u64>; 2]>;

pub(super) struct FixedHerd<'a> {
    curve: &'a Curve<BigRing>,
    form: OddModulus,
    a2: Vec<u64>,
    one: Vec<u64>,
    places: Vec<Place>,
    jumps: Vec<Place>,
    /// For each walker: its run, and its rise times the earlier runs.
    slopes: Vec<[Vec<u64>; 2]>,
    /// The walkers whose line is a chord.
    pending: Vec<usize>,
}

fn encoded(form: &OddModulus, point: &Point<BigRing>) -> Place {
    point.as_ref().map(|point| point.each_ref().map(|c| form.encode(c)))
}

impl<'a> FixedHerd<'a> {
    /// Nothing for another curve, or a longer prime.
    pub(super) fn new(curve: &'a Curve<BigRing>, starts: &[Member], jumps: &[Member]) -> Option<Self> {
        let (p, [a1, a2, a3, ..]) = (curve.ring.modulus(), &curve.a);
        let form = (a1.is_zero() && a3.is_zero() && p.is_odd()).then(|| OddModulus::canonical(p))??;
        let [places, jumps] = [starts, jumps]
            .map(|members| members.iter().map(|a| encoded(&form, &curve.point_of(a))).collect());
        let (a2, one) = (form.encode(a2), form.encode(&1.into()));
        let slopes = vec![[one.clone(), one.clone()]; starts.len()];
        Some(Self { curve, form, a2, one, places, jumps, slopes, pending: Vec::new() })
    }
}

impl Walkers for FixedHerd<'_> {
    fn fingerprints(&self, prints: &mut [u64]) {
        for (print, place) in prints.iter_mut().zip(&self.places) {
            *print = place.as_ref().map_or(0, |[x, y]| fingerprint(&(x[0], y[0])));
        }
    }

    fn advance(&mut self, choices: &[u8]) {
        let (form, mut runs) = (&mut self.form, self.one.clone());
        for (i, ((place, [run, rise]), &choice)) in
            self.places.iter_mut().zip(&mut self.slopes).zip(choices).enumerate()
        {
            match (&*place, &self.jumps[usize::from(choice)]) {
                (Some([x1, y1]), Some([x2, y2])) if x1[0] != x2[0] => {
                    run.copy_from_slice(x2);
                    form.sub(run, x1);
                    rise.copy_from_slice(y2);
                    form.sub(rise, y1);
                    form.mul(rise, Some(&runs));
                    form.mul(&mut runs, Some(run));
                    self.pending.push(i);
                }
                (own, jump) => {
                    let [p, q] =
                        [own, jump].map(|point| point.clone().map(|point| point.map(|c| form.decode(c))));
                    *place = encoded(form, &self.curve.try_add(&p, &q).expect("a field has every inverse"));
                }
            }
        }
        let inverse = self.curve.ring.try_inverse(&form.decode(runs)).expect("no run is zero");
        let mut inverse = form.encode(&inverse);
        for i in self.pending.drain(..).rev() {
            let (Some([x, y]), Some([x2, y2])) = (&mut self.places[i], &self.jumps[usize::from(choices[i])])
            else {
                continue;
            };
            let [spare, slope] = &mut self.slopes[i];
            form.mul(slope, Some(&inverse));
            form.mul(&mut inverse, Some(spare));
            spare.copy_from_slice(slope);
            form.mul(spare, None);
            [&*x, x2, &self.a2].into_iter().for_each(|term| form.sub(spare, term));
            std::mem::swap(x, spare);
            y.copy_from_slice(x2);
            form.sub(y, x);
            form.mul(y, Some(slope));
            form.sub(y, y2);
        }
    }
}
