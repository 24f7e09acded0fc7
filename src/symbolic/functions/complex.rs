//! Conjugates, parts and angles. An indeterminate is taken for real, with a note.

use std::cmp::Ordering;

use crate::algebra::ball::Float;
use crate::algebra::galois::GaloisField;
use crate::algebra::{Error, Result};
use crate::symbolic::ranges::{self, is_complex};
use crate::symbolic::{Atom, AtomKind, Elementary, Inexact, Part, Quadratic, Scalar};
use crate::symbolic::{Domain, Element};

/// The field of a value that lies in GF(p^2) or over it, whose conjugation is Frobenius's map.
fn quadratic_field(value: &Scalar) -> Result<Option<GaloisField>> {
    Ok(match Domain::of([value])? {
        Domain::Galois(field) if field.modulus().degree() == 2 => Some(field),
        _ => None,
    })
}

/// The coordinate on 1 or on `i` of each coefficient, if they lie in a field that is not prime.
fn part_in_field(value: &Scalar, part: usize) -> Result<Option<Scalar>> {
    let Domain::Galois(field) = Domain::of([value])? else { return Ok(None) };
    match field.modulus().coefficients() {
        [_] | [_, _] => return Ok(None),
        [low, middle, _] if low.is_one() && middle.is_zero() => {}
        _ => return Err(Error::invalid("an element of this field has no real and imaginary parts")),
    }
    let coordinate = |c: &Scalar| match c {
        Scalar::Element(element) if let Element::Galois(_, a) = &**element => {
            let n = field.coordinates(a).coefficients().get(part).cloned().unwrap_or_default();
            element.domain().coerce(&Scalar::from(n))
        }
        _ => Err(c.expected("a polynomial")),
    };
    value.map_coefficients(&mut |c| coordinate(c)).map(Some)
}

/// The conjugate of an atom; nothing where it is the same function of the conjugate arguments.
fn conjugate_atom(atom: &Atom) -> Result<Option<Scalar>> {
    use Elementary::{Abs, Conj, Cos, Sin};
    let is_on_cut = |x: &Scalar| Ok::<_, Error>(x.is_real()? && x.real_sign()?.is_lt());
    Ok(Some(match (atom.kind(), atom.arguments()) {
        _ if is_complex(atom) => Atom::new(AtomKind::Apply(Conj), vec![atom.value()])?.value(),
        (AtomKind::Apply(Abs), _) => atom.value(),
        _ if atom.is_real() => atom.value(),
        (AtomKind::Symbol(_), _) if ranges::take_for_real(&atom.value()) => atom.value(),
        _ if !atom.is_constant() && atom.value().is_taken_for_real()? => atom.value(),
        (AtomKind::Apply(Conj), [unknown]) => unknown.clone(),
        (AtomKind::Root(_), [Scalar::Int(-1)]) => atom.value().neg()?,
        (AtomKind::Unity(turn), _) => Scalar::unity(&-turn)?,
        (AtomKind::RootOf(number), _) => Atom::constant(AtomKind::RootOf(number.conjugate()), Vec::new()),
        (AtomKind::Power, [base, exponent]) if base.is_constant() && is_on_cut(base)? => {
            exponent.mul(&base.ln()?)?.conjugate()?.exp()?
        }
        (AtomKind::Power, [base, _]) if base.is_constant() => return Ok(None),
        (AtomKind::Apply(Sin | Cos), _) => return Ok(None),
        _ if atom.is_constant() || atom.as_exponential()?.is_some() => return Ok(None),
        (AtomKind::Root(2), [radicand])
            if radicand.symbols().iter().any(is_complex) && radicand.conjugate()? == *radicand =>
        {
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
            _ if let Some(field) = quadratic_field(self)? => {
                let image = |part: Scalar| {
                    part.map_coefficients(&mut |c| {
                        c.pow(&crate::algebra::Ring::characteristic(&field).into())
                    })
                };
                let (numer, denom) = self.fraction()?;
                image(numer)?.div(&image(denom)?)
            }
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
            _ if let Some(part) = part_in_field(self, 0)? => Ok(part),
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
            _ if let Some(part) = part_in_field(self, 1)? => Ok(part),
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
