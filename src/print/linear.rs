//! Any value on one line.

use std::borrow::Cow;

use super::formula::formula;
use super::notation::weierstrass;
use super::steps::{Steps, Typed};
use crate::algebra::limits::Limit;
use crate::algebra::room;
use crate::algebra::{FiniteField, Ring};
use crate::symbolic::text::{Notation, Writer};
use crate::symbolic::{Domain, main_variable};
use crate::value::{Result, Value, descend};

/// The linear form, on one line, with each residue beside its modulus.
pub fn plain(value: &Value) -> Result<String> {
    Writer::new(Notation::Linear).text(value)
}

/// A string's content, or any other value's plain form.
pub fn text_of(value: &Value) -> Result<Cow<'_, str>> {
    value.as_str().map_or_else(|| plain(value).map(Cow::Owned), |text| Ok(text.into()))
}

pub fn joined(values: &[Value], separator: &str) -> Result<String> {
    let mut text = String::new();
    for (position, value) in values.iter().enumerate() {
        let piece = text_of(value)?;
        Limit::String.check(text.len() + separator.len() + piece.len())?;
        text.extend([if position == 0 { "" } else { separator }, &piece]);
    }
    Ok(text)
}

impl Writer {
    pub(super) fn text(self, value: &Value) -> Result<String> {
        let mut out = String::new();
        self.write(value, &mut out)?;
        Ok(out)
    }

    fn write(self, value: &Value, out: &mut String) -> Result<()> {
        let notation = self.notation;
        let brackets = notation.pick(("[", "]"), ("\\left[", "\\right]"));
        let text = match value {
            Value::Bool(truth) => notation.name(if truth.holds() { "true" } else { "false" }),
            Value::Factored(factored) => self.factored(&factored.terms)?,
            Value::Str(text) => notation.string(text),
            Value::Function(function) => notation.verbatim(&function.text),
            Value::Field(field) => self.write_field(&Domain::Galois((**field).clone()))?,
            _ if let Some(series) = value.as_series() => self.text(&Value::terms_of(series, true)?)?,
            _ if let Some(steps) = value.as_object::<Steps>() => {
                if notation == Notation::Latex {
                    steps.latex()
                } else {
                    steps.text()
                }
            }
            _ if let (Some(Typed(text)), Notation::Latex) = (value.as_object(), notation) => {
                formula(text).replace("\\allowbreak ", "")
            }
            Value::Object(object)
                if notation == Notation::Latex
                    && let Some(text) = self.usual_notation(object.call())? =>
            {
                text
            }
            Value::Object(object) => self.call(object.call())?,
            Value::Seq(items) if items.is_empty() => notation.name("NULL"),
            Value::Seq(items) => return self.write_all(items, ("", ""), out),
            Value::List(_) | Value::Packed(_) => return self.write_all(&value.list_items()?, brackets, out),
            Value::Set(items) => {
                return self.write_all(items, notation.pick(("set[", "]"), ("\\left\\{", "\\right\\}")), out);
            }
            Value::Poly1(items) => {
                *out += &notation.name("poly1");
                return self.write_all(items, brackets, out);
            }
            Value::Table(table) => {
                *out += &notation.name("table");
                let entries = table.iter().map(|(key, entry)| Value::equation(key, entry.clone()));
                return self.write_all(&entries.collect::<Vec<_>>(), ("(", ")"), out);
            }
            Value::Equation(sides) => return self.write_pair(sides, "=", out),
            Value::Range(ends) => return self.write_pair(ends, notation.pick("..", " \\ldots "), out),
            scalar => self.write_scalar(&scalar.to_scalar()?)?,
        };
        room::watch();
        Limit::String.check(out.len() + text.len())?;
        if out.is_empty() {
            *out = text;
        } else {
            *out += &text;
        }
        Ok(())
    }

    /// A curve as its equation, and a point as its coordinates.
    fn usual_notation(self, (name, arguments): (&str, Vec<Value>)) -> Result<Option<String>> {
        let lifted = Writer { lifted: true, ..self };
        Ok(Some(match (name, &arguments[..]) {
            ("quotient_ring", [modulus]) => {
                let f = modulus.to_scalar()?;
                let base = match Domain::of([&f])? {
                    Domain::Rational => "\\mathbf{Q}".into(),
                    base if base.base().is_some() => self.text(&Value::ring(base))?,
                    base => format!("(\\mathbf{{Z}}/{})", base.characteristic()),
                };
                let variable = self.text(&main_variable(&[&f]).value().into())?;
                format!("{base}[{variable}]/{}", self.notation.group(&lifted.text(modulus)?))
            }
            ("curve_point", [_]) => "\\mathcal{O}".into(),
            ("curve_point", [_, x, y]) => {
                self.notation.group(&format!("{},{}", lifted.text(x)?, lifted.text(y)?))
            }
            ("elliptic_curve", [coefficients, ground @ ..]) => {
                let texts =
                    coefficients.list_items()?.iter().map(|a| lifted.text(a)).collect::<Result<Vec<_>>>()?;
                let size = match ground.first() {
                    Some(Value::Field(field)) => Some(format!(
                        "\\quad (\\mathbf{{F}}_{{{}^{{{}}}}})",
                        field.characteristic(),
                        field.degree()
                    )),
                    Some(ring) if ring.as_ring().is_some() => Some(format!("\\quad ({})", self.text(ring)?)),
                    other => other.map(|n| self.text(n)).transpose()?.map(|n| format!("\\pmod{{{n}}}")),
                };
                [weierstrass(&texts)].into_iter().chain(size).collect::<Vec<_>>().join(" ")
            }
            _ => return Ok(None),
        }))
    }

    fn call(self, (name, arguments): (&str, Vec<Value>)) -> Result<String> {
        const INFIX: [(&str, &str, &str); 7] = [
            ("<", "<", "<"),
            ("<=", "<=", " \\leq "),
            (">", ">", ">"),
            (">=", ">=", " \\geq "),
            ("!=", "!=", " \\neq "),
            ("and", " and ", " \\text{ and } "),
            ("or", " or ", " \\text{ or } "),
        ];
        if let Some((_, linear, latex)) = INFIX.iter().find(|infix| infix.0 == name) {
            let operand = |operand: &Value| {
                self.text(operand)
                    .map(|text| if operand.is_scalar() { text } else { self.notation.group(&text) })
            };
            return Ok(arguments
                .iter()
                .map(operand)
                .collect::<Result<Vec<_>>>()?
                .join(self.notation.pick(linear, latex)));
        }
        let mut text = String::new();
        self.write_all(&arguments, ("", ""), &mut text)?;
        Ok(self.notation.call(name, &text))
    }

    fn write_all(self, items: &[Value], (open, close): (&str, &str), out: &mut String) -> Result<()> {
        let _level = descend()?;
        Limit::String.check(out.len())?;
        *out += open;
        for (k, item) in items.iter().enumerate() {
            if k > 0 {
                out.push(',');
            }
            self.write(item, out)?;
        }
        *out += close;
        Ok(())
    }

    fn write_pair(self, sides: &[Value], sign: &str, out: &mut String) -> Result<()> {
        for (side, before) in sides.iter().zip(["", sign]) {
            let loose = matches!(side, Value::Seq(_) | Value::Equation(_) | Value::Function(_))
                || matches!(side, Value::Range(_)) && sign != "=";
            // n!=1 would read as another test.
            if out.ends_with('!') && before == "=" {
                out.push(' ');
            }
            *out += before;
            self.write_all(std::slice::from_ref(side), if loose { ("(", ")") } else { ("", "") }, out)?;
        }
        Ok(())
    }
}
