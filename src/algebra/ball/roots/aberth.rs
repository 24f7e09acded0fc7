//! Isolating the complex roots of a square-free polynomial by Aberth's iteration, at a rising precision.
//!
//! The disc of radius `n |f/f'|` around any point holds a root of a polynomial of degree `n`. So once each
//! point's disc is far from the other points, each holds its own root, and all the roots are found.

use super::horner::{Horner, Point, midpoint, modulus, on_grid};
use super::machine::Wide;
use super::newton::{Disc, Source};
use super::start::guesses;
use crate::algebra::ball::{Bound, ComplexBall, Float};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Monitor, Result};

const FIRST_PRECISION: u64 = 128;
/// Roots that are still not apart at this precision are given up.
const LAST_PRECISION: u64 = 1 << 18;
/// A disc is far from a point at this many times its radius.
const FAR: f64 = 16.0;

/// A point, with its leading bits at hand.
#[derive(Clone)]
struct Guess {
    point: Point,
    rough: Wide,
}

impl Guess {
    fn new(point: Point) -> Self {
        Self { rough: Wide::of(&point), point }
    }

    fn conj(&self) -> Self {
        Self::new([self.point[0].clone(), -&self.point[1]])
    }

    /// `self - other`, right to 20 bits.
    fn minus(&self, other: &Self) -> Wide {
        match self.rough - other.rough {
            difference if difference.exponent() > self.rough.exponent() - 28 => difference,
            _ => Wide::of(&[0, 1].map(|i| self.point[i].exact_sub(&other.point[i]))),
        }
    }
}

struct Iteration {
    degree: usize,
    guesses: Vec<Guess>,
    /// For a real polynomial, the conjugates of the guesses and then the real roots. Empty for any other.
    mirrored: Vec<Guess>,
    /// `f/f'` at each guess that has not moved since it was found, and the precision then.
    quotients: Vec<Option<(ComplexBall, u64)>>,
}

impl Iteration {
    fn others(&self, i: usize) -> impl Iterator<Item = &Guess> {
        self.guesses[..i].iter().chain(&self.guesses[i + 1..])
    }

    /// About the distance to the other guesses, and to the axis if the guesses are mirrored in it.
    fn room(&self, i: usize) -> Bound {
        let z = &self.guesses[i];
        let most =
            if self.mirrored.is_empty() { modulus(&z.point) + Bound::ONE } else { z.point[1].lower_bound() };
        self.others(i).map(|w| z.minus(w).modulus()).fold(most, Bound::min)
    }

    fn is_isolated(&self, i: usize) -> bool {
        let radius = |quotient: &ComplexBall| quotient.upper_bound().times(FAR * self.degree as f64);
        self.quotients[i].as_ref().is_some_and(|(quotient, _)| radius(quotient) < self.room(i))
    }

    /// Takes one guess a step further, unless it is isolated or `precision` is too low to tell where to.
    /// Tells whether it moved.
    fn improve(&mut self, i: usize, f: &Horner, precision: u64) -> bool {
        checkpoint();
        let z = &self.guesses[i];
        let [value, slope] = f.value_and_slope(&z.point, precision);
        self.quotients[i] = Some((value.div(&slope, 96), precision));
        if self.is_isolated(i) || value.accuracy() < 2 || value.is_zero() {
            return false;
        }
        let newton = Wide::of(&midpoint(&slope)) * Wide::of(&midpoint(&value)).inverse();
        let pull = self.others(i).chain(&self.mirrored).fold(newton, |pull, w| pull - z.minus(w).inverse());
        let step = pull.inverse().to_point();
        let moved = [0, 1].map(|k| z.point[k].exact_sub(&step[k]));
        let size = modulus(&moved).max(modulus(&step)).magnitude();
        let unit = (size - precision as i64).max(modulus(&step).magnitude() - 64);
        let mut moved = on_grid(&moved, unit);
        if !self.mirrored.is_empty() {
            moved[1] = moved[1].abs().max(Float::ONE.shifted(unit));
            self.mirrored[i] = Guess::new(moved.clone()).conj();
        }
        (self.guesses[i], self.quotients[i]) = (Guess::new(moved), None);
        true
    }

    fn discs(&self) -> Vec<Disc> {
        let disc = |(i, found): (usize, &Option<(ComplexBall, u64)>)| {
            let (quotient, precision) = found.as_ref()?;
            // Each of two roots is within a sixteenth of the distance between their guesses.
            let separation = self.room(i).times(0.75);
            Some(Disc::new(self.guesses[i].point.clone(), quotient, self.degree, separation, *precision))
        };
        self.quotients.iter().enumerate().filter_map(disc).collect()
    }
}

/// A disc around each root of a square-free polynomial that is not constant. If it is real and `real` gives all
/// its real roots to any precision, only those above the axis, of which there must be some.
pub(super) fn isolate(
    source: Source,
    real: Option<&dyn Fn(u64) -> Vec<Float>>,
    monitor: &Monitor,
) -> Result<Vec<Disc>> {
    let mut state: Option<Iteration> = None;
    for precision in (0..).map(|i| FIRST_PRECISION << i).take_while(|&bits| bits <= LAST_PRECISION) {
        let f = source(precision);
        if f.coefficients()[f.degree()].accuracy() < 32 || !f.coefficients().iter().all(ComplexBall::is_known)
        {
            continue;
        }
        let on_axis = |x| Guess::new([x, Float::ZERO]);
        let fixed: Option<Vec<_>> = real.map(|real| real(precision / 2).into_iter().map(on_axis).collect());
        let state = state.get_or_insert_with(|| {
            let rough: Option<Vec<_>> = fixed.as_ref().map(|fixed| fixed.iter().map(|x| x.rough).collect());
            let guesses: Vec<_> =
                guesses(&f, rough.as_deref()).iter().map(|z| Guess::new(z.to_point())).collect();
            Iteration {
                degree: f.degree(),
                quotients: vec![None; guesses.len()],
                guesses,
                mirrored: Vec::new(),
            }
        });
        if let Some(fixed) = fixed {
            state.mirrored = state.guesses.iter().map(Guess::conj).chain(fixed).collect();
        }
        let (count, mut sweeps) = (state.guesses.len(), 0);
        let mut moving: Vec<_> = (0..count).filter(|&i| !state.is_isolated(i)).collect();
        // Guesses near a cluster gain only a fraction of a bit at each sweep.
        while !moving.is_empty() && sweeps < precision as usize * count {
            monitor.progress("isolating complex roots", count - moving.len(), count)?;
            moving.retain(|&i| state.improve(i, &f, precision));
            sweeps += 1;
        }
        if (0..count).all(|i| state.is_isolated(i)) {
            return Ok(state.discs());
        }
    }
    Err(Error::undecided(format!("the roots cannot be told apart with {LAST_PRECISION} bits of precision")))
}
