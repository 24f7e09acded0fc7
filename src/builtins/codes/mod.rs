//! Error-correcting codes: building, measuring and using them.

mod bounds;
mod building;
mod designed;
mod measuring;
mod symbols;
mod transmission;

use crate::builtins::fields::field_named;
use crate::eval::{Args, Context, Topic};
use crate::value::{AnyCode, Domain, Result, Value};

pub const TOPICS: &[Topic] = &[Topic {
    title: "Codes",
    builtins: &[
        building::BUILTINS,
        designed::BUILTINS,
        measuring::BUILTINS,
        transmission::BUILTINS,
        bounds::BUILTINS,
    ],
}];

/// The code that `$body` builds, with `$field` bound to the field of a finite domain.
macro_rules! build_over {
    ($domain:expr, $field:ident => $body:expr) => {
        $crate::value::with_finite!($domain, $field => $crate::value::AnyCode::from($body), else {
            return Err($crate::value::Error::invalid(
                "the symbols must lie in a finite field; write % p, or give the field as a last argument",
            ));
        })
    };
}

use build_over;

/// The first argument, which must be a code.
fn code_in(args: Args<'_>) -> Result<&AnyCode> {
    match args.0.first() {
        Some(Value::Code(built)) => Ok(&built.code),
        _ => Err(args.expected(0, "a code")),
    }
}

/// The field that the argument at `position` names; GF(2) if there is none.
fn field_at(cx: &Context, args: Args, position: usize) -> Result<Domain> {
    match args.get(position).unwrap_or(&Value::Int(2)) {
        name if name.as_integer().is_some() || matches!(name, Value::Field(_)) => field_named(cx, name),
        _ => Err(args.expected(position, "a finite field or its size")),
    }
}

/// A code that prints as the call that built it, whose arguments are integers, fields and codes.
fn as_called(code: AnyCode, builder: &'static str, args: Args) -> Result<Value> {
    Ok(Value::code(code, builder, args.iter().map(|argument| argument.plain().clone()).collect()))
}
