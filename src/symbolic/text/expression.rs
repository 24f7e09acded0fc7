//! Polynomials, fractions and factored forms.

use crate::symbolic::Elementary;
use std::fmt;

use super::Notation;
use super::monomial::{Factor, gather, is_e, is_exponential};
use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::{Decimal, Float};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Integers, Result};
use crate::symbolic::{
    Approx, Atom, AtomKind, CoercePoly, Domain, Expr, Inexact, Part, Product, Scalar, Terms,
};

/// The loosest operator that a piece of text has outside all brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// Reads the linear form, where `%` counts as a sum and a leading sign as a product.
fn binding(text: &str) -> Binding {
    let (mut depth, mut loosest) = (0, Binding::Atom);
    for (at, c) in text.bytes().enumerate() {
        match c {
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth -= 1,
            _ if depth > 0 => {}
            // The sign of a float's exponent.
            b'+' | b'-'
                if at > 1 && text.as_bytes()[at - 1] == b'e' && text.as_bytes()[at - 2].is_ascii_digit() => {}
            b'+' | b'-' | b'%' if at > 0 => return Binding::Sum,
            b'-' | b'*' | b'/' => loosest = Binding::Product,
            b'^' if loosest == Binding::Atom => loosest = Binding::Power,
            _ => {}
        }
    }
    loosest
}

fn add_term(sum: &mut String, term: &str) -> Result<()> {
    if !sum.is_empty() && !term.starts_with('-') {
        sum.push('+');
    }
    *sum += term;
    Limit::String.check(sum.len())
}

#[derive(Clone, Copy)]
pub struct Writer {
    pub notation: Notation,
    /// Whether residues go without their modulus, because the caller writes it.
    pub lifted: bool,
}

/// The linear form with residues lifted, as steps and errors show it.
impl fmt::Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let text = Writer { notation: Notation::Linear, lifted: true }.write_scalar(self);
        out.write_str(text.as_deref().unwrap_or("..."))
    }
}

impl Scalar {
    /// As it displays, in brackets unless it can be a factor or a later term as it is.
    pub fn bracketed(&self) -> String {
        let text = self.to_string();
        if binding(&text) < Binding::Power { Notation::Linear.group(&text) } else { text }
    }
}

impl fmt::Debug for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Writer {
    pub fn new(notation: Notation) -> Self {
        Self { notation, lifted: false }
    }

    pub fn write_scalar(self, scalar: &Scalar) -> Result<String> {
        let notation = self.notation;
        Ok(match scalar {
            Scalar::Int(n) => n.to_string(),
            Scalar::Big(n) => n.to_string(),
            Scalar::Float(x) => notation.float(x.get()),
            Scalar::Rational(q) => {
                notation.fraction((&q.numer().to_string(), false), (&q.denom().to_string(), false))
            }
            Scalar::Element(element) if !self.lifted && element.domain().is_quotient() => {
                self.with_moduli(scalar, &element.domain())?
            }
            Scalar::Element(element) => {
                let lift = Writer { lifted: true, ..self }.write_scalar(&element.shown()?)?;
                match element.domain().modulus() {
                    Some(modulus) if !self.lifted => notation.modulo(&lift, &modulus.to_string()),
                    _ => lift,
                }
            }
            Scalar::Expr(expr) if !self.lifted && expr.domain().is_quotient() => {
                self.with_moduli(scalar, &expr.domain())?
            }
            Scalar::Expr(expr) => self.expression(expr)?,
            Scalar::Approx(approx) => self.approx(scalar, approx)?,
        })
    }

    /// A scalar without its moduli, and then each of those from the lowest floor up.
    fn with_moduli(self, scalar: &Scalar, domain: &Domain) -> Result<String> {
        let (bare, mut moduli) = (Writer { lifted: true, ..self }, Vec::new());
        for floor in domain.floors() {
            match (floor.modulus(), floor.defining_polynomial()) {
                (Some(n), _) => moduli.push(n.to_string()),
                (_, Some(modulus)) if floor.is_quotient() => {
                    moduli.push(bare.operand(&modulus, Binding::Power)?)
                }
                // A field's generator brings its ring with it, but need not occur.
                (_, Some(_)) if !moduli.is_empty() => {
                    moduli.push(bare.write_field(&floor)?);
                    break;
                }
                _ => {}
            }
        }
        let text = bare.operand(scalar, Binding::Product)?;
        Ok(moduli.iter().rev().fold(text, |text, modulus| self.notation.modulo(&text, modulus)))
    }

    /// The call that builds a ring with a base.
    pub fn write_field(self, domain: &Domain) -> Result<String> {
        let (Some(base), Some(modulus), Some(name)) =
            (domain.base(), domain.defining_polynomial(), domain.variable())
        else {
            return Ok(domain.characteristic().to_string());
        };
        if domain.is_quotient() {
            let text = match base.is_quotient() || base.base().is_none() {
                true => self.with_moduli(&modulus, &base)?,
                false => self
                    .notation
                    .modulo(&self.operand(&modulus, Binding::Product)?, &self.write_field(&base)?),
            };
            return Ok(self.notation.call("quotient_ring", &text));
        }
        let bare = Writer { lifted: true, ..self };
        let arguments =
            [self.write_field(&base)?, bare.write_scalar(&modulus)?, bare.write_scalar(&name.value())?];
        Ok(self.notation.call("GF", &arguments.join(",")))
    }

    /// The text of a value, and whether it binds more loosely than `wanted`.
    fn piece(self, value: &Scalar, wanted: Binding) -> Result<(String, bool)> {
        let text = self.write_scalar(value)?;
        let loose = match self.notation {
            Notation::Linear => binding(&text) < wanted,
            Notation::Latex => Writer { notation: Notation::Linear, ..self }.piece(value, wanted)?.1,
        };
        Ok((text, loose))
    }

    fn operand(self, value: &Scalar, wanted: Binding) -> Result<String> {
        let (text, loose) = self.piece(value, wanted)?;
        Ok(if loose { self.notation.group(&text) } else { text })
    }

    /// A text, bracketed if a modulus written after it would not apply to all of it. `linear` is its linear form.
    pub fn before_modulus(self, text: &str, linear: &str) -> String {
        if binding(linear) < Binding::Product { self.notation.group(text) } else { text.into() }
    }

    pub(crate) fn expression(self, expr: &Expr) -> Result<String> {
        let (atoms, (above, below)) = (expr.atoms(), expr.terms());
        let Some(below) = below else { return self.polynomial(atoms, &above, None) };
        if let [term @ (monomial, _)] = below.iter().take(2).collect::<Vec<_>>()[..]
            && atoms.iter().zip(monomial).all(|(atom, &exponent)| exponent == 0 || is_exponential(atom))
        {
            return self.polynomial(atoms, &above, Some(term));
        }
        let (numer, denom) = expr.fraction();
        let (top, bottom) = (self.piece(&numer, Binding::Product)?, self.piece(&denom, Binding::Power)?);
        Ok(self.notation.fraction((&top.0, top.1), (&bottom.0, bottom.1)))
    }

    /// The terms, each divided by `divisor`.
    fn polynomial(self, atoms: &[Atom], terms: &Terms, divisor: Option<(&[u64], &Scalar)>) -> Result<String> {
        let mut order: Vec<usize> = (0..atoms.len()).collect();
        order.sort_by_key(|&var| atoms[var].place_in_term());
        let mut sum = String::new();
        for (monomial, c) in terms.iter() {
            checkpoint();
            let exponent =
                |var: usize| monomial[var] as i64 - divisor.map_or(0, |(below, _)| below[var] as i64);
            let powers =
                order.iter().map(|&var| (&atoms[var], exponent(var))).filter(|(_, exponent)| *exponent != 0);
            let (c, factors) =
                gather(&divisor.map_or_else(|| Ok(c.clone()), |(_, scale)| c.div(scale))?, powers)?;
            let factors = factors.iter().map(|factor| self.factor(factor)).collect::<Result<Vec<_>>>()?;
            let term = if factors.is_empty() {
                self.write_scalar(&c)?
            } else {
                self.scaled(self.operand(&c, Binding::Product)?, factors)
            };
            add_term(&mut sum, &term)?;
        }
        Ok(sum)
    }

    /// A coefficient times factors, of which there is at least one.
    fn scaled(self, coefficient: String, mut factors: Vec<String>) -> String {
        match coefficient.as_str() {
            "1" => {}
            "-1" => return format!("-{}", self.notation.product(&factors)),
            _ => factors.insert(0, coefficient),
        }
        self.notation.product(&factors)
    }

    /// The greatest real root goes without its rank, as in Xcas.
    fn root_of(self, number: &AlgebraicNumber) -> Result<String> {
        let polynomial =
            self.write_scalar(&Integers.poly_scalar(number.polynomial().clone(), &Atom::symbol("x")))?;
        let is_usual = number.rank() + 1 == number.roots().real_count();
        Ok(self
            .notation
            .call("rootof", &if is_usual { polynomial } else { format!("{polynomial},{}", number.rank()) }))
    }

    fn approx(self, whole: &Scalar, approx: &Approx) -> Result<String> {
        let (notation, mut sum) = (self.notation, String::new());
        match &approx.value {
            Inexact::Number(re, im) => {
                let text =
                    |part: &Float| notation.decimal(&Decimal::from_float(part, approx.digits), approx.digits);
                if !re.is_zero() || im.is_zero() {
                    sum = text(re);
                }
                if !im.is_zero() {
                    add_term(&mut sum, &notation.product(&[text(im), "i".into()]))?;
                }
            }
            Inexact::Expression(exact) if exact.is_polynomial() => {
                let terms = exact.collected(&|atom| !atom.is_constant())?;
                // Whole coefficients go without their point, if another shows that these are floats.
                let has_fraction = terms.iter().any(|(_, c)| c.as_integer().is_none());
                for (monomial, c) in terms {
                    let is_short = has_fraction && c.as_integer().is_some_and(|n| n.bits() < 32);
                    let c = if is_short { c } else { c.approximated(approx.digits)? };
                    let term = match monomial.is_one() {
                        true => self.write_scalar(&c)?,
                        false => self
                            .scaled(self.operand(&c, Binding::Product)?, vec![self.write_scalar(&monomial)?]),
                    };
                    add_term(&mut sum, &term)?;
                }
            }
            Inexact::Expression(_) => {
                let (numer, denom) = whole.fraction()?;
                let (top, bottom) =
                    (self.piece(&numer, Binding::Product)?, self.piece(&denom, Binding::Power)?);
                sum = notation.fraction((&top.0, top.1), (&bottom.0, bottom.1));
            }
        }
        Ok(sum)
    }

    fn power_of_atom(self, atom: &Atom, exponent: i64) -> Result<String> {
        let (notation, inner) = (self.notation, Writer::new(self.notation));
        let arguments = || {
            Ok::<_, Error>(
                atom.arguments()
                    .iter()
                    .map(|argument| inner.write_scalar(argument))
                    .collect::<Result<Vec<_>>>()?
                    .join(","),
            )
        };
        let text = match atom.kind() {
            AtomKind::Symbol(name) => notation.name(name),
            AtomKind::Call(name) => notation.call(name, &arguments()?),
            AtomKind::Apply(Elementary::Factorial) => {
                let (bare, text) = (atom.arguments()[0].as_symbol().is_some(), arguments()?);
                let text = if bare { text } else { notation.group(&text) } + "!";
                if exponent == 1 { text } else { notation.group(&text) }
            }
            AtomKind::EulerGamma => notation.pick("euler_gamma", "\\gamma").into(),
            AtomKind::Apply(function) => notation.call(function.name(), &arguments()?),
            AtomKind::RootOf(number) => inner.root_of(number)?,
            AtomKind::PartOf(part, number) => {
                notation.call(if *part == Part::Real { "re" } else { "im" }, &inner.root_of(number)?)
            }
            AtomKind::Unity(turn) => notation.call(
                "exp",
                &inner.write_scalar(&Scalar::pi().mul(&Scalar::i())?.mul(&turn.clone().into())?)?,
            ),
            _ => notation.name("pi"),
        };
        Ok(if exponent == 1 { text } else { notation.power(&text, &exponent.to_string()) })
    }

    fn factor(self, factor: &Factor) -> Result<String> {
        let (notation, inner) = (self.notation, Writer::new(self.notation));
        let (base, exponent) = match factor {
            Factor::Atom(atom, exponent) => return self.power_of_atom(atom, *exponent),
            Factor::Power(base, exponent) => (base, exponent),
        };
        match (base, *exponent == Scalar::half() && !exponent.is_float()) {
            _ if is_e(base) && exponent.is_one() => Ok(notation.pick("exp(1)", "e").to_owned()),
            _ if is_e(base) => Ok(notation.call("exp", &inner.write_scalar(exponent)?)),
            (Scalar::Int(-1), true) => Ok("i".to_owned()),
            (_, true) => Ok(notation.call("sqrt", &inner.write_scalar(base)?)),
            _ => inner.power(base, exponent),
        }
    }

    fn power(self, base: &Scalar, exponent: &Scalar) -> Result<String> {
        let notation = self.notation;
        let (text, loose) = self.piece(exponent, Binding::Atom)?;
        let exponent = if loose && notation == Notation::Linear { notation.group(&text) } else { text };
        let base = match self.operand(base, Binding::Atom)? {
            // LaTeX writes exp as a power, and refuses a second superscript.
            text if text.starts_with("e^{") => notation.group(&text),
            text => text,
        };
        Ok(notation.power(&base, &exponent))
    }

    pub(crate) fn factored(self, terms: &[Product]) -> Result<String> {
        let mut sum = String::new();
        for term in terms {
            add_term(&mut sum, &self.product(term)?)?;
        }
        Ok(sum)
    }

    fn product(self, Product { unit, factors }: &Product) -> Result<String> {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        let (unit, scale) =
            if unit.atoms().is_empty() { unit.fraction()? } else { (unit.clone(), Scalar::Int(1)) };
        if !scale.is_one() {
            below.push(self.write_scalar(&scale)?);
        }
        match &factors[..] {
            [] if below.is_empty() => return self.write_scalar(&unit),
            [(alone, 1)] if unit.is_one() && below.is_empty() => return self.write_scalar(alone),
            _ => {}
        }
        for (factor, exponent) in factors {
            let side = if *exponent > 0 { &mut above } else { &mut below };
            side.push(match exponent.unsigned_abs() {
                1 => self.operand(factor, Binding::Power)?,
                exponent => self.power(factor, &exponent.into())?,
            });
        }
        let coefficient = self.operand(&unit, Binding::Product)?;
        let top = match () {
            _ if above.is_empty() => coefficient,
            _ if unit.is_one() => self.notation.product(&above),
            _ => self.scaled(coefficient, above),
        };
        if below.is_empty() {
            return Ok(top);
        }
        Ok(self.notation.fraction((&top, false), (&self.notation.product(&below), below.len() > 1)))
    }
}
