//! The recursion over orders of growth: first terms, signs and limits as the variable tends to infinity.

use std::cmp::Ordering;

use super::expansion::{Expansion, Slower};
use super::series::{Failure, Series};
use super::terms::{Limit, undecided};
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};
use crate::symbolic::ranges::Declared;
use crate::symbolic::{Atom, Scalar};

/// Cancellation that outlasts this many terms of each series is not told from a zero in disguise.
const MOST_TERMS: usize = 32;
const DEEPEST: usize = 60;

/// The constant at the end of an expression's first coefficients, which gives its sign.
#[derive(Clone)]
pub(super) struct Trend {
    /// Whether the constant is its limit.
    pub is_level: bool,
    pub constant: Scalar,
}

pub(super) struct Engine {
    pub x: Atom,
    /// The symbols that stand for bounded factors, each with its factor and its range.
    pub bounded: Vec<(Atom, Scalar, Declared)>,
    /// Whether a root or a logarithm of a negative value was met.
    pub meets_cut: bool,
    known: Vec<(Scalar, Trend)>,
    depth: usize,
}

impl Engine {
    pub fn new(x: Atom) -> Engine {
        Engine { x, bounded: Vec::new(), meets_cut: false, known: Vec::new(), depth: 0 }
    }

    fn is_swinging(&self, c: &Scalar) -> bool {
        self.bounded.iter().any(|(symbol, ..)| c.depends_on(symbol))
    }

    fn swings(&self) -> Error {
        Error::undecided(
            "there is no limit, or it cannot be told: it rests on a bounded factor that oscillates",
        )
    }

    /// The logarithm of a simplest part that varies most rapidly, with the sign that makes it tend to minus infinity.
    /// Nothing if no part outruns the powers of the variable.
    fn fastest(&mut self, f: &Scalar) -> Result<Option<Scalar>> {
        let (mut pace, mut found) = (self.x.value().ln()?, None);
        for atom in f.nested_atoms() {
            if let Some(exponent) = atom.as_exponential()?.filter(|u| u.depends_on(&self.x))
                && self.grows(&exponent.formal_div(&pace)?)?
            {
                pace = if self.sign(&exponent)?.is_gt() { exponent.neg()? } else { exponent };
                found = Some(pace.clone());
            }
        }
        Ok(found)
    }

    /// The series in the fastest part, as far as is `enough`.
    fn series(&mut self, f: &Scalar, enough: fn(&Series) -> Result<bool>) -> Result<Series> {
        if self.depth >= DEEPEST {
            return Err(undecided("the orders of growth are nested too deeply"));
        }
        self.depth += 1;
        let found = self.fastest(f).and_then(|logarithm| {
            for length in std::iter::successors(Some(2), |length| Some(2 * length))
                .take_while(|length| *length <= MOST_TERMS)
            {
                poll()?;
                match Expansion::new(self, logarithm.clone(), length).settled(f) {
                    Ok(series) if enough(&series)? => return Ok(series),
                    Err(Failure::Error(error)) => return Err(error),
                    _ => {}
                }
            }
            Err(undecided(format!("the first {MOST_TERMS} terms of its series cancel")))
        });
        self.depth -= 1;
        found
    }

    pub fn trend(&mut self, f: &Scalar) -> Result<Trend> {
        if !f.depends_on(&self.x) {
            return Ok(Trend { is_level: true, constant: f.clone() });
        }
        if let Some((_, trend)) = self.known.iter().find(|(own, _)| own == f) {
            return Ok(trend.clone());
        }
        let series = self.series(f, |series| Ok(!series.terms.is_empty() || series.order.is_none()))?;
        let trend = match series.terms.first() {
            None => Trend { is_level: true, constant: Scalar::Int(0) },
            Some((exponent, c)) => {
                self.depth += 1;
                let inner = self.trend(c);
                self.depth -= 1;
                let inner = inner?;
                Trend { is_level: exponent.is_zero() && inner.is_level, constant: inner.constant }
            }
        };
        self.known.push((f.clone(), trend.clone()));
        Ok(trend)
    }

    pub fn sign_of_constant(&self, c: &Scalar) -> Result<Ordering> {
        match c.signs()?.order() {
            Some(sign) => Ok(sign),
            None if self.is_swinging(c) => Err(self.swings()),
            None if c.is_constant() => Err(undecided("what grows is not real")),
            None => Err(undecided(format!("it depends on the sign of {c}; assume gives an unknown a range"))),
        }
    }

    pub fn grows(&mut self, f: &Scalar) -> Result<bool> {
        Ok(self.finite_limit(f)?.is_none())
    }

    pub fn answer(&mut self, f: &Scalar) -> Result<Limit> {
        match self.finite_limit(f)? {
            Some(value) if self.is_swinging(&value) => Err(self.swings()),
            Some(value) => Ok(Limit::Finite(value)),
            None => self.sign(f).map(Limit::Infinite),
        }
    }
}

impl Slower for Engine {
    fn sign(&mut self, f: &Scalar) -> Result<Ordering> {
        let constant = self.trend(f)?.constant;
        self.sign_of_constant(&constant)
    }

    fn vanishes(&mut self, f: &Scalar) -> Result<bool> {
        let constant = self.trend(f)?.constant;
        if self.is_swinging(&constant) && constant.signs()?.zero {
            return Err(self.swings());
        }
        constant.vanishes()
    }

    fn finite_limit(&mut self, f: &Scalar) -> Result<Option<Scalar>> {
        let mut f = f.clone();
        for _ in 0..DEEPEST {
            if !f.depends_on(&self.x) {
                return Ok(Some(f));
            }
            let series =
                self.series(&f, |series| Ok(!series.terms.is_empty() || series.is_known_past_zero()?))?;
            let Some((exponent, c)) = series.terms.first() else { return Ok(Some(Scalar::Int(0))) };
            match self.sign_of_constant(exponent)? {
                Ordering::Greater => return Ok(Some(Scalar::Int(0))),
                Ordering::Equal => f = c.clone(),
                Ordering::Less if self.trend(c)?.constant.vanishes()? => break,
                Ordering::Less => return Ok(None),
            }
        }
        Err(undecided("a coefficient of its series is zero in disguise"))
    }
}
