//! Conjugates, parts and angles. A symbol counts as real, unless `csolve` is looking for it.

use std::cell::RefCell;
use std::cmp::Ordering;

use crate::algebra::ball::Float;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, AtomKind, Elementary, Inexact, Part, Quadratic, Scalar};

thread_local! {
    static COMPLEX_UNKNOWNS: RefCell<Vec<Atom>> = const { RefCell::new(Vec::new()) };
}

/// Until it is dropped, some symbols are not their own conjugates.
pub struct ComplexUnknowns(Vec<Atom>);

impl ComplexUnknowns {
    pub fn declare(symbols: Vec<Atom>) -> Self {
        Self(COMPLEX_UNKNOWNS.replace(symbols))
    }
}

impl Drop for ComplexUnknowns {
    fn drop(&mut self) {
        COMPLEX_UNKNOWNS.set(std::mem::take(&mut self.0));
    }
}

pub(super) fn is_complex_unknown(symbol: &Atom) -> bool {
    COMPLEX_UNKNOWNS.with_borrow(|unknowns| unknowns.contains(symbol))
}

/// The conjugate of an atom; nothing where it is the same function of the conjugate arguments.
fn conjugate_atom(atom: &Atom) -> Result<Option<Scalar>> {
    use Elementary::{Abs, Conj, Cos, Floor, Sin};
    let is_on_cut = |x: &Scalar| Ok::<_, Error>(x.is_real()? && x.real_sign()?.is_lt());
    Ok(Some(match (atom.kind(), atom.arguments()) {
        _ if is_complex_unknown(atom) => Atom::new(AtomKind::Apply(Conj), vec![atom.value()])?.value(),
        (AtomKind::Symbol(_) | AtomKind::Apply(Abs | Floor), _) => atom.value(),
        _ if atom.is_real() => atom.value(),
        (AtomKind::Apply(Conj), [unknown]) => unknown.clone(),
        (AtomKind::Root(_), [Scalar::Int(-1)]) => atom.value().neg()?,
        (AtomKind::Unity(turn), _) => Scalar::unity(&-turn)?,
        (AtomKind::RootOf(number), _) => Atom::constant(AtomKind::RootOf(number.conjugate()), Vec::new()),
        (AtomKind::Power, [base, exponent]) if base.is_constant() && is_on_cut(base)? => {
            exponent.mul(&base.ln()?)?.conjugate()?.exp()?
        }
        (AtomKind::Power, [base, _]) if base.is_constant() => return Ok(None),
        (AtomKind::Apply(Sin | Cos | Elementary::Atan), _) => return Ok(None),
        _ if atom.is_constant() || atom.as_exponential()?.is_some() => return Ok(None),
        (AtomKind::Root(2), [radicand]) if radicand.symbols().iter().any(is_complex_unknown) => {
            return Ok(None);
        }
        _ => return Err(Error::invalid("the expression holds a function that may not be real")),
    }))
}

/// A root that is not real as its real part plus `i` times its imaginary part, and so a root of unity.
fn in_parts(atom: &Atom) -> Result<Option<Scalar>> {
    let [re, im] = match atom.kind() {
        AtomKind::RootOf(number) if !number.is_real() => {
            // The two conjugates share the atoms of the upper one.
            let is_upper = number.rank() > number.conjugate().rank();
            let upper = if is_upper { number.clone() } else { number.conjugate() };
            let [re, im] = [Part::Real, Part::Imaginary]
                .map(|part| Atom::constant(AtomKind::PartOf(part, upper.clone()), Vec::new()));
            [re.reduced()?, if is_upper { im } else { im.neg()? }.reduced()?]
        }
        AtomKind::Unity(turn) => {
            let angle = Scalar::pi().mul(&turn.clone().into())?;
            [angle.abs()?.cos()?, angle.abs()?.sin()?.mul(&angle.sign()?)?]
        }
        _ if let Some(exponent) = atom.as_exponential()?.filter(|_| !atom.is_real()) => {
            let (modulus, angle) = (exponent.real_part()?.exp()?, exponent.imaginary_part()?);
            [modulus.mul(&angle.cos()?)?, modulus.mul(&angle.sin()?)?]
        }
        _ => return Ok(Some(atom.value())),
    };
    re.add(&im.mul(&Scalar::i())?).map(Some)
}

impl Scalar {
    pub fn conjugate(&self) -> Result<Scalar> {
        match self {
            Scalar::Approx(approx) if let Inexact::Number(re, im) = &approx.value => {
                Ok(Scalar::of_floats(re.clone(), -im, approx.digits))
            }
            _ if let Some(z) = Quadratic::gaussian(self) => z.conjugate(),
            _ => self.replace_atoms(&conjugate_atom),
        }
    }

    /// Written with real atoms and `i` as far as that goes, so that the parts are too.
    pub fn in_parts(&self) -> Result<Scalar> {
        self.replace_atoms(&in_parts)
    }

    pub fn real_part(&self) -> Result<Scalar> {
        match self {
            Scalar::Approx(approx) if let Inexact::Number(re, _) = &approx.value => {
                Ok(Scalar::of_floats(re.clone(), Float::ZERO, approx.digits))
            }
            _ if self.atoms().iter().all(Atom::is_real) => Ok(self.clone()),
            _ if let Some(z) = Quadratic::gaussian(self) => z.part(0).map(Scalar::from),
            _ => {
                let z = self.in_parts()?;
                z.times_power_of_i(0)?.map_or_else(|| z.add(&z.conjugate()?)?.mul(&Scalar::half()), Ok)
            }
        }
    }

    pub fn imaginary_part(&self) -> Result<Scalar> {
        match self {
            Scalar::Approx(approx) if let Inexact::Number(_, im) = &approx.value => {
                Ok(Scalar::of_floats(im.clone(), Float::ZERO, approx.digits))
            }
            _ if self.atoms().iter().all(Atom::is_real) => self.sub(self),
            _ if let Some(z) = Quadratic::gaussian(self) => z.part(1).map(Scalar::from),
            _ => {
                let z = self.in_parts()?;
                let by_conjugate = || z.conjugate()?.sub(&z)?.mul(&Scalar::i())?.mul(&Scalar::half());
                z.times_power_of_i(1)?.map_or_else(by_conjugate, Ok)
            }
        }
    }

    /// The coefficient of 1 or of `i`, in a polynomial whose other atoms are real. A sum with the conjugate may keep
    /// a multiple of `i` that vanishes only by its value.
    fn times_power_of_i(&self, exponent: u64) -> Result<Option<Scalar>> {
        let unit = Scalar::i();
        let splits = |i: &&Atom| {
            !self.is_float()
                && self.is_polynomial()
                && self.atoms().iter().all(|atom| atom == *i || atom.is_real())
                && self.require_rational_in(i).is_ok()
        };
        unit.as_atom().filter(splits).map(|i| self.coefficient(i, exponent)?.reduced()).transpose()
    }

    /// The `u` of a constant `exp(u)`, if that is its principal logarithm.
    pub(super) fn principal_exponent(&self) -> Result<Option<Scalar>> {
        let terms = self.summands().unwrap_or_default();
        let [(Scalar::Int(1), monomial)] = &terms[..] else { return Ok(None) };
        let mut sum = Scalar::Int(0);
        for atom in monomial.atoms() {
            let Some(exponent) = atom.as_exponential()? else { return Ok(None) };
            sum = sum.add(&exponent.mul(&monomial.degree_in(atom).into())?)?;
        }
        Ok(sum.imaginary_part()?.abs()?.compare(&Scalar::pi())?.is_lt().then_some(sum))
    }

    /// The angle of a constant, in (-pi,pi]; 0 for zero.
    pub fn arg(&self) -> Result<Scalar> {
        if self.is_float() {
            return self.float_function(|x| 0.0_f64.atan2(x + 0.0), |z, precision| z.arg(precision).into());
        }
        self.enclose(64)?;
        let content = self.rational_content()?;
        if let Some(AtomKind::Unity(turn)) =
            self.div(if content.is_zero() { &Scalar::Int(1) } else { &content })?.as_atom().map(Atom::kind)
        {
            return Scalar::pi().mul(&turn.clone().into());
        }
        if let Some(exponent) = self.principal_exponent()? {
            return exponent.imaginary_part();
        }
        let (re, im) = (self.real_part()?, self.imaginary_part()?);
        let side = Scalar::Int(if im.real_sign()?.is_lt() { -1 } else { 1 });
        match re.real_sign()? {
            Ordering::Greater => im.div(&re)?.atan(),
            Ordering::Less => im.div(&re)?.atan()?.add(&Scalar::pi().mul(&side)?),
            Ordering::Equal => Scalar::pi().mul(&im.sign()?)?.mul(&Scalar::half()),
        }
    }
}
