//! A first look at a real constant, in machine floats with a bound on their error. It settles most signs and floors
//! for a small share of what a ball costs.

use std::cmp::Ordering;

use crate::symbolic::{Atom, AtomKind, Domain, Elementary, Scalar, Terms};

/// The relative error allowed to each step: thousands of times that of the machine, and of its library's functions.
const SLIP: f64 = 1.0 / (1u64 << 40) as f64;
/// Sizes stay between this and its inverse, so that no product overflows or vanishes.
const TINY: f64 = 1e-100;

/// An interval that holds the constant.
#[derive(Clone, Copy)]
pub struct Rough {
    low: f64,
    high: f64,
}

impl Rough {
    /// Around these results of single steps.
    fn around(values: &[f64]) -> Option<Self> {
        let (low, high) =
            values.iter().fold((f64::MAX, f64::MIN), |(low, high), &x| (low.min(x), high.max(x)));
        let rough = Self { low: low - low.abs() * SLIP - TINY, high: high + high.abs() * SLIP + TINY };
        values.iter().all(|x| x.abs() < 1.0 / TINY).then_some(rough)
    }

    fn plus(self, other: Self) -> Option<Self> {
        Self::around(&[self.low + other.low, self.high + other.high])
    }

    /// For an operation whose extremes are at the corners.
    fn with(self, other: Self, operation: fn(f64, f64) -> f64) -> Option<Self> {
        let Self { low, high } = self;
        Self::around(&[
            operation(low, other.low),
            operation(low, other.high),
            operation(high, other.low),
            operation(high, other.high),
        ])
    }

    fn positive(self) -> Option<Self> {
        (self.low > 0.0).then_some(self)
    }

    pub fn mid(self) -> f64 {
        self.low.midpoint(self.high)
    }

    /// Nothing if the two overlap.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        if self.high < other.low {
            Some(Ordering::Less)
        } else {
            (self.low > other.high).then_some(Ordering::Greater)
        }
    }

    /// Nothing if it holds zero.
    pub fn sign(self) -> Option<Ordering> {
        self.compare(Self { low: 0.0, high: 0.0 })
    }

    pub fn floor(self) -> Option<i64> {
        (self.low.floor() == self.high.floor() && self.low.abs() < 1e15).then(|| self.low.floor() as i64)
    }
}

fn of_atom(atom: &Atom) -> Option<Rough> {
    let rising = |x: Rough, function: fn(f64) -> f64| Rough::around(&[function(x.low), function(x.high)]);
    match (atom.kind(), atom.arguments()) {
        (AtomKind::Pi, _) => Rough::around(&[std::f64::consts::PI]),
        (AtomKind::E, _) => Rough::around(&[std::f64::consts::E]),
        (AtomKind::Root(2), [x]) => rising(x.rough()?.positive()?, f64::sqrt),
        (AtomKind::Root(index), [x]) => {
            x.rough()?.positive()?.with(Rough::around(&[1.0 / *index as f64])?, f64::powf)
        }
        (AtomKind::Power, [base, exponent]) => base.rough()?.positive()?.with(exponent.rough()?, f64::powf),
        (AtomKind::Apply(Elementary::Ln), [x]) => rising(x.rough()?.positive()?, f64::ln),
        (AtomKind::Apply(Elementary::Atan), [x]) => rising(x.rough()?, f64::atan),
        (AtomKind::Apply(function @ (Elementary::Sin | Elementary::Cos)), [x]) => {
            // Neither has a slope above 1.
            let x = x.rough()?;
            let (value, reach) =
                (if *function == Elementary::Sin { x.low.sin() } else { x.low.cos() }, x.high - x.low + SLIP);
            Rough::around(&[value - reach, value + reach])
        }
        _ => None,
    }
}

fn of_terms(terms: &Terms, atoms: &[Rough]) -> Option<Rough> {
    const HIGHEST_POWER: u64 = 16;
    let mut sum = Rough { low: 0.0, high: 0.0 };
    for (monomial, c) in terms.iter() {
        let mut term = c.rough()?;
        for (atom, &exponent) in atoms.iter().zip(monomial) {
            if exponent > HIGHEST_POWER {
                return None;
            }
            term = (0..exponent).try_fold(term, |term, _| term.with(*atom, |x, y| x * y))?;
        }
        sum = sum.plus(term)?;
    }
    Some(sum)
}

impl Scalar {
    /// Nothing unless this is an exact real constant of a modest size, made with the usual functions.
    pub fn rough(&self) -> Option<Rough> {
        let expr = match self {
            Scalar::Int(n) => return Rough::around(&[*n as f64]),
            Scalar::Big(n) => return Rough::around(&[n.to_f64()]),
            Scalar::Rational(q) => return Rough::around(&[q.to_f64()]),
            Scalar::Expr(expr)
                if expr.atoms().iter().all(Atom::is_real) && expr.domain() == Domain::Rational =>
            {
                expr
            }
            _ => return None,
        };
        if let Some(atom) = expr.as_atom() {
            return of_atom(atom);
        }
        let (atoms, (numer, denom)) =
            (expr.atoms().iter().map(of_atom).collect::<Option<Vec<_>>>()?, expr.cleared_terms());
        of_terms(&numer, &atoms)?
            .with(of_terms(&denom, &atoms).filter(|denom| denom.sign().is_some())?, |x, y| x / y)
    }
}
