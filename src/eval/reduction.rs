//! A formula that is reduced at once, such as `2^(10^30) mod 101`, whose huge parts are never built.

use super::context::{Context, Flow};
use super::formulas::operation;
use super::node::{Code, Node};
use crate::symbolic::Operation;
use crate::syntax::Op;
use crate::value::Value;
use crate::value::deferred::Deferred;

/// A power by a literal up to this is built as usual.
const SMALL_EXPONENT: i64 = 16;
/// The builtins whose first argument counts only modulo their second.
pub(super) const REDUCING: [&str; 2] = ["irem", "smod"];

/// Whether a formula has a part that may be huge. `name_of` gives the builtin that a call is of.
pub(super) fn may_be_huge(node: &Node, name_of: &dyn Fn(&Node) -> Option<&'static str>) -> bool {
    match &node.code {
        Code::Binary(Op::Power, pair) => {
            !matches!(pair[1].code, Code::Word(-1..=SMALL_EXPONENT)) || may_be_huge(&pair[0], name_of)
        }
        Code::Binary(op, pair) if operation(*op).is_some() => {
            pair.iter().any(|side| may_be_huge(side, name_of))
        }
        Code::Negate(operand) => may_be_huge(operand, name_of),
        _ => matches!(name_of(node), Some("factorial" | "comb" | "fibonacci")),
    }
}

impl Context {
    /// `reduction` is an operator or a call, on a formula and a modulus.
    #[inline(never)]
    pub(super) fn reduce(&mut self, reduction: &Node) -> Flow {
        let ([formula, modulus], op) = match &reduction.code {
            Code::Binary(op, pair) => (&**pair, Ok(*op)),
            Code::WordCall { global, arguments, .. } if self.globals[*global].value.is_none() => {
                (&**arguments, Err(*global))
            }
            _ => return self.eval(reduction),
        };
        let (deferred, modulus) = (self.defer(formula)?, self.operand(modulus)?);
        let is_modulus = match modulus.as_integer() {
            Some(n) => !n.is_zero(),
            None => matches!((&modulus, op), (Value::Field(_), Ok(Op::Residue))),
        };
        // Python's remainder of a fraction is no residue.
        let is_safe = is_modulus && (op != Ok(Op::Remainder) || deferred.is_integer());
        let left = match (is_safe && deferred.is_huge())
            .then(|| deferred.modulo(&modulus, &self.monitor.quiet()))
        {
            Some(Ok(image)) if op == Ok(Op::Residue) => return Ok(image),
            // A Gaussian integer's image lies in a field, whose coordinates are its parts.
            Some(Ok(image)) if matches!(crate::symbolic::Domain::of([&image]), Ok(crate::symbolic::Domain::Galois(field)) if field.name().starts_with("(i")) => {
                image.map_scalars(&|z| {
                    z.map_coefficients(&mut |c| match c {
                        crate::symbolic::Scalar::Element(element) => {
                            element.lift().replace_atoms(&|_| Ok(Some(crate::symbolic::Scalar::i())))
                        }
                        _ => Ok(c.clone()),
                    })
                })
            }
            Some(Ok(image)) => image.lift(),
            Some(Err(error)) if error.is_stop() => Err(error),
            Some(Err(error)) => deferred.built().map_err(|other| {
                if matches!(other, crate::algebra::Error::Limit(_)) { error } else { other }
            }),
            None => deferred.built(),
        };
        let left = self.at(formula.span, left)?;
        match op {
            Ok(op) => self.binary(op, &left, &modulus, reduction.span),
            Err(slot) => self.call_global_with(slot, [left, modulus], reduction.span),
        }
    }

    /// Evaluates the operands of a formula, and all its parts that are not huge.
    fn defer(&mut self, node: &Node) -> Flow<Deferred> {
        let integer = |value: &Value| value.as_integer().map(std::borrow::Cow::into_owned);
        let (builtin, arguments) = match &node.code {
            Code::Binary(Op::Power, pair) => {
                let (base, exponent) = (self.defer(&pair[0])?, self.operand(&pair[1])?);
                return match integer(&exponent) {
                    Some(exponent) => self.unless_small(Deferred::Power(base.into(), exponent), node),
                    None => self.at(
                        node.span,
                        base.built().and_then(|base| base.pow(&exponent)).map(Deferred::Known),
                    ),
                };
            }
            Code::Binary(op, pair) if let Some(operation) = operation(*op) => {
                let pair = [self.defer(&pair[0])?, self.defer(&pair[1])?];
                return self.unless_small(Deferred::Operation(operation, pair.into()), node);
            }
            Code::Negate(operand) => {
                return match self.defer(operand)? {
                    Deferred::Known(value) => self.at(node.span, value.neg().map(Deferred::Known)),
                    huge => Ok(Deferred::Operation(
                        Operation::Mul,
                        [Deferred::Known(Value::Int(-1)), huge].into(),
                    )),
                };
            }
            Code::Builtin(builtin, arguments) => (Some(*builtin), arguments),
            Code::Call(callee, arguments) if let Code::Global(slot) = callee.code => {
                (self.globals[slot].builtin.filter(|_| self.globals[slot].value.is_none()), arguments)
            }
            _ => return self.operand(node).map(Deferred::Known),
        };
        let Some(builtin) =
            builtin.filter(|builtin| matches!(builtin.name(), "factorial" | "comb" | "fibonacci"))
        else {
            return self.operand(node).map(Deferred::Known);
        };
        let values = self.values(arguments)?;
        let deferred =
            match (builtin.name(), values.iter().map(integer).collect::<Option<Vec<_>>>().as_deref()) {
                ("factorial", Some([n])) if !n.is_negative() => Some(Deferred::Factorial(n.clone())),
                ("comb", Some([n, k])) => Some(Deferred::Binomial(n.clone(), k.clone())),
                ("fibonacci", Some([n])) => Some(Deferred::Fibonacci(n.clone())),
                _ => None,
            };
        deferred
            .filter(Deferred::is_huge)
            .map_or_else(|| self.apply_builtin(builtin, &values, node.span).map(Deferred::Known), Ok)
    }

    fn unless_small(&mut self, deferred: Deferred, node: &Node) -> Flow<Deferred> {
        if deferred.is_huge() {
            Ok(deferred)
        } else {
            self.at(node.span, deferred.built().map(Deferred::Known))
        }
    }
}
