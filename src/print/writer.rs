//! Any value on one line.

use super::notation::Notation;
use crate::algebra::limits::Limit;
use crate::value::{Result, Value, descend};

#[derive(Clone, Copy)]
pub(super) struct Writer {
    pub(super) notation: Notation,
    /// Whether residues go without their modulus, because the caller writes it.
    pub(super) lifted: bool,
}

impl Writer {
    pub(super) fn new(notation: Notation) -> Self {
        Self { notation, lifted: false }
    }

    pub(super) fn text(self, value: &Value) -> Result<String> {
        let mut out = String::new();
        self.write(value, &mut out)?;
        Ok(out)
    }

    fn write(self, value: &Value, out: &mut String) -> Result<()> {
        let notation = self.notation;
        let brackets = notation.pick(("[", "]"), ("\\left[", "\\right]"));
        let text = match value {
            Value::Int(n) => n.to_string(),
            Value::Big(n) => n.to_string(),
            Value::Bool(truth) => notation.name(if *truth { "true" } else { "false" }),
            Value::Float(x) => notation.float(*x),
            Value::Rational(q) => {
                notation.fraction((&q.numer().to_string(), false), (&q.denom().to_string(), false))
            }
            Value::Element(element) => {
                let lift = self.text(&element.lift())?;
                match element.domain().modulus() {
                    Some(modulus) if !self.lifted => notation.modulo(&lift, &modulus.to_string()),
                    _ => lift,
                }
            }
            Value::Expr(expr) => self.expression(expr)?,
            Value::Factored(factored) => self.factored(factored)?,
            Value::Str(text) => notation.string(text),
            Value::Function(function) => notation.verbatim(&function.text),
            Value::Field(field) => {
                let arguments = Value::field_arguments(field);
                notation.call("GF", &self.text(&Value::seq(arguments.to_vec()))?)
            }
            Value::Code(built) => {
                let mut arguments = String::new();
                self.write_all(&built.arguments.list_items()?, ("", ""), &mut arguments)?;
                notation.call(built.builder, &arguments)
            }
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
                let entries = table.iter().map(|(key, entry)| Value::equation(key.clone(), entry.clone()));
                return self.write_all(&entries.collect::<Vec<_>>(), ("(", ")"), out);
            }
            Value::Equation(sides) => return self.write_pair(sides, "=", out),
            Value::Range(ends) => return self.write_pair(ends, notation.pick("..", " \\ldots "), out),
        };
        Limit::String.check(out.len() + text.len())?;
        if out.is_empty() {
            *out = text;
        } else {
            *out += &text;
        }
        Ok(())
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
            *out += before;
            self.write_all(std::slice::from_ref(side), if loose { ("(", ")") } else { ("", "") }, out)?;
        }
        Ok(())
    }
}
