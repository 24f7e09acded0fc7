//! Reading codes and their fields from the arguments.

use std::rc::Rc;

use crate::eval::{Args, Context};
use crate::symbolic::{Domain, main_variable};
use crate::value::{AnyCode, BuiltCode, Result, Value};

/// The code that `$body` builds, with `$field` bound to the field of a finite domain.
macro_rules! build_over {
    ($domain:expr, $field:ident => $body:expr) => {
        $crate::symbolic::with_finite!($domain, $field => $crate::value::AnyCode::from($body), else {
            return Err($crate::value::Error::invalid(
                "the symbols must lie in a finite field; write % p, or give the field as a last argument",
            ));
        })
    };
}

pub(super) use build_over;

/// The first argument, which must be a code.
pub(super) fn code_in(args: Args<'_>) -> Result<&AnyCode> {
    let built = args.0.first().and_then(Value::as_object::<BuiltCode>);
    built.map(|built| &built.code).ok_or_else(|| args.expected(0, "a code"))
}

/// The field that the argument at `position` names; GF(2) if there is none.
pub(super) fn field_at(cx: &Context, args: Args, position: usize) -> Result<Domain> {
    match args.get(position).unwrap_or(&Value::Int(2)) {
        name if name.as_integer().is_some() || matches!(name, Value::Field(_)) => {
            name.finite_field(cx.monitor())
        }
        _ => Err(args.expected(position, "a finite field or its size")),
    }
}

/// A code that prints as the call that built it, whose arguments are integers, fields and codes.
pub(super) fn as_called(code: AnyCode, builder: &'static str, args: Args) -> Result<Value> {
    Ok(Value::code(code, builder, args.iter().map(|argument| argument.plain().clone()).collect()))
}

/// A field as the argument of a printed call.
pub(super) fn field_name(domain: &Domain) -> Value {
    match domain {
        Domain::Galois(field) => Value::Field(Rc::new(field.clone())),
        _ => domain.characteristic().into(),
    }
}

/// A list, or the coefficients of a polynomial from the highest down.
pub(super) fn coefficients(args: Args, position: usize) -> Result<Vec<Value>> {
    if let Some(items) = args[position].items() {
        return Ok(items.into_owned());
    }
    let polynomial = args.scalar(position)?;
    Ok(polynomial.coefficients(&main_variable(&[&polynomial]))?.into_iter().map(Value::from).collect())
}
