//! Rational bounds on a constant expression, so that its sign and floor are never guessed.
//!
//! Roots are bounded to any precision; other functions to that of a float.

use std::cmp::Ordering;
use std::f64::consts::{E, LN_2, PI};

use super::data::{Atom, AtomKind, Elementary, Scalar};
use super::terms::Terms;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Integer, Rational, Result};

/// The precisions tried for roots, in bits.
const PRECISIONS: [u64; 5] = [80, 512, 4096, 32768, 262144];
/// A bound on the relative error of one function of the platform's library, with room to spare.
const FLOAT_ERROR: f64 = 8.0 * f64::EPSILON;

/// The rational that a finite float is.
pub fn exact_float(x: f64) -> Option<Rational> {
    let (field, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i64, (x.to_bits() & ((1 << 52) - 1)) as i64);
    let (mantissa, exponent) =
        if field == 0 { (fraction, -1074) } else { (fraction | 1 << 52, field - 1075) };
    let numer = Integer::from(mantissa).negated_if(x < 0.0) << exponent.max(0) as u64;
    Rational::new(numer, Integer::ONE << (-exponent).max(0) as u64).ok().filter(|_| x.is_finite())
}

#[derive(Clone)]
struct Interval {
    low: Rational,
    high: Rational,
}

/// `None` when the bounds are too wide to go on with.
type Bounds = Result<Option<Interval>>;

impl Interval {
    fn point(q: Rational) -> Self {
        Self { low: q.clone(), high: q }
    }

    fn hull(mut points: Vec<Rational>) -> Self {
        points.sort();
        Self { low: points[0].clone(), high: points[points.len() - 1].clone() }
    }

    /// Around floats that are each off by a rounding error, and by at most `slack` more.
    fn around(points: [f64; 2], slack: f64) -> Bounds {
        let error = |x: f64| x.abs() * FLOAT_ERROR + slack + f64::MIN_POSITIVE;
        let ends = points.into_iter().flat_map(|x| [x - error(x), x + error(x)]);
        let ends = ends.map(|x| Scalar::float(x).map(|_| exact_float(x).unwrap_or(Rational::ZERO)));
        Ok(Some(Self::hull(ends.collect::<Result<_>>()?)))
    }

    fn floats(&self) -> [f64; 2] {
        [self.low.to_f64().next_down().next_down(), self.high.to_f64().next_up().next_up()]
    }

    fn sign(&self) -> Option<Ordering> {
        let sign = self.low.cmp(&Rational::ZERO);
        (sign == self.high.cmp(&Rational::ZERO)).then_some(sign)
    }

    fn mul(&self, other: &Self) -> Self {
        let (a, b) = (self, other);
        Self::hull(vec![&a.low * &b.low, &a.low * &b.high, &a.high * &b.low, &a.high * &b.high])
    }

    fn pow(&self, exponent: u64) -> Result<Self> {
        let mut ends =
            vec![self.low.checked_pow(&exponent.into())?, self.high.checked_pow(&exponent.into())?];
        ends.extend(self.sign().is_none().then_some(Rational::ZERO));
        Ok(Self::hull(ends))
    }

    fn root(&self, index: u64, bits: u64) -> Bounds {
        if index == 2 && self.low < Rational::ZERO {
            return if self.sign().is_none() { Ok(None) } else { Err(not_real()) };
        }
        Limit::Bits.check(bits * index)?;
        let scale = Rational::from(Integer::ONE << (bits * index));
        let near = |q: &Rational, outwards: i64| {
            let scaled = (q * &scale).floor();
            Rational::new(
                scaled.abs().iroot(index).negated_if(scaled.is_negative()) + outwards,
                Integer::ONE << bits,
            )
        };
        Ok(Some(Self { low: near(&self.low, -2)?, high: near(&self.high, 2)? }))
    }

    fn ln(&self) -> Bounds {
        match self.sign() {
            None => Ok(None),
            Some(Ordering::Greater) if self.floats().iter().all(|x| x.is_normal()) => {
                Self::around(self.floats().map(f64::ln), 0.0)
            }
            Some(Ordering::Greater) => {
                let ln = |q: &Rational| (q.numer().log2() - q.denom().log2()) * LN_2;
                let size = (self.low.denom().bits() + self.high.denom().bits()) as f64;
                Self::around([ln(&self.low), ln(&self.high)], size * FLOAT_ERROR)
            }
            Some(_) => Err(not_real()),
        }
    }
}

fn not_real() -> Error {
    Error::invalid("this is not a real number")
}

fn enclose(value: &Scalar, bits: u64) -> Bounds {
    let Scalar::Expr(expr) = value else {
        let exact = if let Scalar::Float(x) = value { exact_float(*x) } else { value.as_rational() };
        return exact.map(|q| Some(Interval::point(q))).ok_or_else(|| value.expected("a real number"));
    };
    let atoms =
        expr.atoms().iter().map(|atom| enclose_atom(atom, bits)).collect::<Result<Option<Vec<_>>>>()?;
    let Some(atoms) = atoms else { return Ok(None) };
    let evaluate = |terms: &Terms| {
        let mut sum = Interval::point(Rational::ZERO);
        for (monomial, c) in terms.iter() {
            poll()?;
            let mut term = Interval::point(c.as_rational().ok_or_else(|| c.expected("a real number"))?);
            for (atom, &exponent) in atoms.iter().zip(monomial).filter(|(_, exponent)| **exponent > 0) {
                term = term.mul(&atom.pow(exponent)?);
            }
            sum = Interval { low: &sum.low + &term.low, high: &sum.high + &term.high };
        }
        Ok::<_, Error>(sum)
    };
    let (numer, denom) = expr.terms();
    let top = evaluate(&numer)?;
    let Some(bottom) = denom.as_ref().map(evaluate).transpose()? else { return Ok(Some(top)) };
    if bottom.sign().is_none() {
        return Ok(None);
    }
    Ok(Some(top.mul(&Interval { low: bottom.high.inverse()?, high: bottom.low.inverse()? })))
}

fn enclose_atom(atom: &Atom, bits: u64) -> Bounds {
    let arguments = atom.arguments().iter().map(|argument| enclose(argument, bits));
    let Some(arguments) = arguments.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
    match (atom.kind(), &arguments[..]) {
        (AtomKind::Pi, _) => Interval::around([PI; 2], 0.0),
        (AtomKind::E, _) => Interval::around([E; 2], 0.0),
        (AtomKind::Root(index), [x]) => x.root(*index, bits),
        (AtomKind::Power, [base, exponent]) => match base.ln()? {
            Some(log) => Interval::around(log.mul(exponent).floats().map(f64::exp), 0.0),
            None => Ok(None),
        },
        (AtomKind::Apply(Elementary::Ln), [x]) => x.ln(),
        (AtomKind::Apply(Elementary::Atan), [x]) => Interval::around(x.floats().map(f64::atan), 0.0),
        (AtomKind::Apply(function @ (Elementary::Sin | Elementary::Cos)), [x]) => {
            // Neither has a slope above 1.
            let [low, high] = x.floats();
            Interval::around(
                [low, high].map(if *function == Elementary::Sin { f64::sin } else { f64::cos }),
                high - low,
            )
        }
        _ => Err(atom.value().expected("a number")),
    }
}

impl Scalar {
    /// The first answer that `decide` draws from ever tighter bounds on this constant.
    fn decide<T>(&self, decide: impl Fn(&Interval, bool) -> Option<T>) -> Result<T> {
        let mut previous: Option<Rational> = None;
        for bits in PRECISIONS {
            let Some(bounds) = enclose(self, bits)? else { continue };
            // Once the floats are what limits the bounds, more bits for the roots gain nothing.
            let width = &bounds.high - &bounds.low;
            let stalled = previous.is_some_and(|previous| &width + &width > previous);
            let last = stalled || bits == PRECISIONS[PRECISIONS.len() - 1] || !self.holds_root();
            match decide(&bounds, last) {
                Some(answer) => return Ok(answer),
                None if last => break,
                None => previous = Some(width),
            }
        }
        Err(Error::invalid("the precision of a float is too low to settle this"))
    }

    fn holds_root(&self) -> bool {
        self.atoms().iter().any(|atom| atom.is_algebraic() || atom.arguments().iter().any(Scalar::holds_root))
    }

    /// The sign of a real number written without symbols.
    pub(crate) fn sign_of_constant(&self) -> Result<Ordering> {
        self.decide(|bounds, _| bounds.sign())
    }

    pub(crate) fn floor_of_constant(&self) -> Result<Integer> {
        self.decide(|bounds, _| Some(bounds.low.floor()).filter(|floor| *floor == bounds.high.floor()))
    }

    /// The nearest float, for a number or an expression without symbols.
    pub fn to_f64(&self) -> Result<f64> {
        /// Bounds this close, relative to their size, agree in all the digits that are printed.
        const CLOSE: f64 = 1e-13;
        /// Bounds that are not this close, even absolutely, say too little.
        const FAR: f64 = 1e-6;
        let x = match self {
            Scalar::Float(x) => *x,
            Scalar::Int(n) => *n as f64,
            Scalar::Expr(_) => self.decide(|bounds, last| {
                let middle = (&(&bounds.low + &bounds.high) * &exact_float(0.5)?).to_f64();
                let width = (&bounds.high - &bounds.low).to_f64();
                let enough = if last { FAR * middle.abs().max(1.0) } else { CLOSE * middle.abs() };
                (width <= enough).then_some(middle)
            })?,
            other => other.as_rational().ok_or_else(|| other.expected("a real number"))?.to_f64(),
        };
        Scalar::float(x).map(|_| x)
    }
}
