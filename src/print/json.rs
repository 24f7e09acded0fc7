//! Values as JSON objects. Integers are strings, since many readers would round them.

use serde_json::{Value as Json, json};

use super::plain;
use crate::value::{Result, Value, descend};

/// An object with the `type` of the value, and its `value` or its `items`.
pub fn json(value: &Value) -> Result<Json> {
    let all = |items: &[Value]| {
        let _level = descend()?;
        items.iter().map(json).collect::<Result<Vec<_>>>()
    };
    let container = |kind: &str| Ok(json!({"type": kind, "items": all(&value.parts().unwrap_or_default())?}));
    let text = |kind: &str| Ok(json!({"type": kind, "value": plain(value)?}));
    match value {
        Value::Bool(truth) => Ok(json!({"type": "boolean", "value": truth.holds()})),
        Value::Float(x) => Ok(json!({"type": "float", "value": x.get()})),
        Value::Str(string) => Ok(json!({"type": "string", "value": string.as_str()})),
        Value::Int(_) | Value::Big(_) => text("integer"),
        Value::Rational(q) => Ok(
            json!({"type": "rational", "numerator": q.numer().to_string(), "denominator": q.denom().to_string()}),
        ),
        Value::Element(element) => Ok(match element.domain().modulus() {
            Some(modulus) => {
                json!({"type": "residue", "value": plain(&element.shown()?.into())?, "modulus": modulus.to_string()})
            }
            None if element.domain().is_quotient() => {
                let modulus = element
                    .domain()
                    .defining_polynomial()
                    .map(|modulus| plain(&modulus.into()))
                    .transpose()?;
                json!({"type": "polynomial_residue", "value": plain(&element.lift().into())?, "modulus": modulus})
            }
            None => json!({"type": "field_element", "value": plain(value)?}),
        }),
        Value::Approx(_) if !value.has_atoms() => {
            text(if value.to_scalar()?.is_plain_number() { "wide_float" } else { "complex_float" })
        }
        Value::Expr(_) | Value::Factored(_) | Value::Approx(_) => text("expression"),
        Value::Function(_) => text("function"),
        Value::Field(_) => text("field"),
        _ if let Some(super::Steps(steps)) = value.as_object() => {
            Ok(json!({"type": "steps", "items": steps.iter().map(super::step_as_json).collect::<Vec<_>>()}))
        }
        Value::Object(object) => text(object.type_name()),
        Value::List(_) | Value::Packed(_) => container("list"),
        Value::Seq(_) => container("sequence"),
        Value::Set(_) => container("set"),
        Value::Poly1(_) => container("poly1"),
        Value::Equation(_) => container("equation"),
        Value::Range(_) => container("range"),
        Value::Table(table) => {
            let entries = table.iter().map(|(key, entry)| all(&[key, entry.clone()]));
            Ok(json!({"type": "table", "items": entries.collect::<Result<Vec<_>>>()?}))
        }
    }
}
