//! An expression as it is for large values of the variable, in functions that have series there: each root and logarithm
//! is that of a positive value, and each factor that oscillates is a symbol with a range.

use std::cell::RefCell;
use std::cmp::Ordering;

use super::engine::Engine;
use super::expansion::Slower;
use super::terms::{exponential, stirling_rest, undecided};
use crate::algebra::Result;
use crate::symbolic::ranges::{Declared, End, NumberSet, Range, take_for_real};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

impl Engine {
    pub fn prepared(&mut self, f: &Scalar) -> Result<Scalar> {
        let (numer, denom) = f.fraction()?;
        let this = RefCell::new(self);
        let rule = |atom: &Atom| this.borrow_mut().prepared_atom(atom).map(Some);
        numer.replace_atoms(&rule)?.formal_div(&denom.replace_atoms(&rule)?)?.reduced()
    }

    /// A symbol for a factor that stays between two integers.
    fn swinging(&mut self, factor: Scalar, low: i64) -> Scalar {
        if let Some((symbol, ..)) = self.bounded.iter().find(|(_, own, _)| *own == factor) {
            return symbol.value();
        }
        let symbol = Atom::symbol(&format!("#swing{}", self.bounded.len()));
        let [low, high] = [low, 1].map(|end| Some(End { value: end.into(), is_open: false }));
        let range = Declared::new(
            std::slice::from_ref(&symbol),
            &Range { low, high, ..Range::over(NumberSet::Real) },
        );
        self.bounded.push((symbol.clone(), factor, range));
        symbol.value()
    }

    /// The real and the imaginary part, of what has real atoms but for its constants.
    fn parts(&self, u: &Scalar) -> Result<(Scalar, Scalar)> {
        if !u.may_be_complex() {
            return Ok((u.clone(), Scalar::Int(0)));
        }
        if u.atoms().iter().any(|atom| !atom.is_constant() && atom.value().may_be_complex()) {
            return Err(undecided("it holds a function of a function that is not real"));
        }
        let mirror = u.replace_atoms(&|atom| {
            if atom.is_constant() { atom.value().conjugate() } else { Ok(atom.value()) }.map(Some)
        })?;
        Ok((u.add(&mirror)?.mul(&Scalar::half())?, u.sub(&mirror)?.div(&Scalar::i())?.mul(&Scalar::half())?))
    }

    fn real(&self, u: &Scalar) -> Result<Scalar> {
        match self.parts(u)? {
            (re, im) if im.is_zero() && take_for_real(&re) => Ok(re),
            _ => Err(undecided("the argument of a function is not real")),
        }
    }

    fn exp(&mut self, u: &Scalar) -> Result<Scalar> {
        if !u.may_be_complex() || !self.grows(u)? {
            return exponential(u);
        }
        let (re, im) = self.parts(u)?;
        let turn = self
            .circular(Elementary::Sin, &im)?
            .mul(&Scalar::i())?
            .add(&self.circular(Elementary::Cos, &im)?)?;
        exponential(&re)?.mul(&turn)
    }

    fn circular(&mut self, function: Elementary, u: &Scalar) -> Result<Scalar> {
        if self.grows(u)? {
            Ok(self.swinging(function.apply(&self.real(u)?)?, -1))
        } else {
            function.apply(u)
        }
    }

    fn ln(&mut self, u: &Scalar) -> Result<Scalar> {
        let first = self.trend(u)?.constant;
        if u.may_be_complex() {
            // Away from the cut, the series of the logarithm holds off the axis too.
            return match first.is_constant() && (!first.is_real()? || first.real_sign()?.is_gt()) {
                true => Ok(Atom::new(AtomKind::Apply(Elementary::Ln), vec![u.clone()])?.value()),
                false => Err(undecided("a logarithm or a root comes near its cut")),
            };
        }
        let sign = match first.signs()?.order() {
            // With a parameter in the limit, the answer holds wherever it is not on the cut.
            None if self.trend(u)?.is_level && self.bounded.is_empty() => Ordering::Greater,
            _ => self.sign_of_constant(&first)?,
        };
        self.meets_cut |= sign.is_lt();
        if sign.is_lt() { u.neg()?.ln()?.add(&Scalar::pi().mul(&Scalar::i())?) } else { u.ln() }
    }

    fn root(&mut self, u: &Scalar, index: u64) -> Result<Scalar> {
        let exponent = Scalar::from(index).inv()?;
        if u.may_be_complex() || self.trend(u)?.constant.signs()?.order().is_none() {
            return self.ln(u).and_then(|_| u.pow(&exponent));
        }
        if self.sign(u)?.is_ge() {
            return u.pow(&exponent);
        }
        self.meets_cut |= index == 2;
        u.neg()?.pow(&exponent)?.mul(&Scalar::Int(-1).pow(&exponent)?)
    }

    fn atan(&mut self, u: &Scalar) -> Result<Scalar> {
        if !self.grows(&self.real(u)?)? {
            return u.atan();
        }
        Scalar::pi().mul(&Scalar::half())?.mul(&Scalar::Int(self.sign(u)? as i64))?.sub(&u.inv()?.atan()?)
    }

    fn floor(&mut self, u: &Scalar) -> Result<Scalar> {
        let Some(near) = self.finite_limit(&self.real(u)?)? else {
            return u.sub(&self.swinging(u.sub(&u.floor()?)?, 0));
        };
        if !near.is_constant() {
            return Err(undecided("the floor of a value that is not known may jump"));
        }
        let (whole, gap) = (near.floor()?, u.sub(&near)?);
        if whole.try_equals(&near)? && self.sign(&gap)?.is_lt() {
            whole.sub(&Scalar::Int(1))
        } else {
            Ok(whole)
        }
    }

    fn factorial(&mut self, function: Elementary, u: &Scalar) -> Result<Scalar> {
        let (is_factorial, half) = (function == Elementary::Factorial, Scalar::half());
        match self.finite_limit(u)? {
            // The normal form writes it through that of what tends to 0, unless the integer is hidden.
            Some(Scalar::Int(near @ -400..=400)) => {
                let t = Atom::hidden();
                let small = Atom::new(AtomKind::Apply(function), vec![u.sub(&near.into())?])?.value();
                function.apply(&t.value().add(&near.into())?)?.replace_atoms(&|atom| {
                    if *atom == t { u.sub(&near.into()).map(Some) } else { Ok(Some(small.clone())) }
                })
            }
            Some(_) => Ok(Atom::new(AtomKind::Apply(function), vec![u.clone()])?.value()),
            None if self.sign(u)?.is_lt() => {
                Err(undecided("a factorial has poles all the way to minus infinity"))
            }
            None if is_factorial => {
                let main = self.ln(u)?.mul(&u.add(&half)?)?.sub(u)?.add(&stirling_rest(0, u)?)?;
                self.exp(&main)?.mul(&Scalar::pi().mul(&Scalar::Int(2))?.sqrt()?)
            }
            None => self.ln(u)?.add(&Scalar::euler_gamma())?.add(&half.div(u)?)?.add(&stirling_rest(1, u)?),
        }
    }

    fn prepared_atom(&mut self, atom: &Atom) -> Result<Scalar> {
        if *atom == self.x || !atom.depends_on(&self.x) {
            return Ok(atom.value());
        }
        let power = match (atom.kind(), atom.arguments()) {
            _ if let Some(power) = atom.as_positive_power()? => Some(power),
            (AtomKind::Power, [base, exponent]) => Some((base.clone(), exponent.clone())),
            _ => None,
        };
        if let Some((base, exponent)) = power {
            let (base, exponent) = (self.prepared(&base)?, self.prepared(&exponent)?);
            let logarithm = if base.depends_on(&self.x) { self.ln(&base)? } else { base.ln()? };
            return self.exp(&exponent.mul(&logarithm)?);
        }
        let (u, one) = (self.prepared(&atom.arguments()[0])?, Scalar::Int(1));
        match *atom.kind() {
            AtomKind::Root(index) => self.root(&u, index),
            AtomKind::Apply(Elementary::Ln) => self.ln(&u),
            AtomKind::Apply(Elementary::Abs) if !u.depends_on(&self.x) => u.abs(),
            AtomKind::Apply(Elementary::Abs) => {
                let (re, im) = self.parts(&u)?;
                if !im.is_zero() {
                    return self.root(&re.mul(&re)?.add(&im.mul(&im)?)?, 2);
                }
                let trend = self.trend(&self.real(&re)?)?;
                match trend.constant.signs()? {
                    signs if signs.order().is_none() && trend.is_level && self.bounded.is_empty() => {
                        re.mul(&trend.constant.abs()?)?.div(&trend.constant)
                    }
                    _ => re.mul(&Scalar::Int(self.sign(&re)? as i64)),
                }
            }
            AtomKind::Apply(function @ (Elementary::Sin | Elementary::Cos)) => self.circular(function, &u),
            AtomKind::Apply(Elementary::Atan) => self.atan(&u),
            AtomKind::Apply(function @ (Elementary::Asin | Elementary::Acos)) => {
                let side = self.root(&one.sub(&u.mul(&u)?)?, 2)?;
                let angle = self.atan(&u.div(&side)?)?;
                if function == Elementary::Asin {
                    Ok(angle)
                } else {
                    Scalar::pi().mul(&Scalar::half())?.sub(&angle)
                }
            }
            AtomKind::Apply(Elementary::Floor) => self.floor(&u),
            AtomKind::Apply(function @ (Elementary::Factorial | Elementary::Harmonic)) => {
                self.factorial(function, &u)
            }
            _ => Err(undecided("it holds a function whose series is not known")),
        }
    }
}
