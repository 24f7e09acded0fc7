//! Between conditions on one real unknown and the intervals on which they hold.

use std::cmp::Ordering;

use super::condition::{Condition, Connective};
use super::{Result, Value, descend};
use crate::algebra::Monitor;
use crate::symbolic::equations::inequalities::solve_conditions;
use crate::symbolic::ranges::{End, Range};
use crate::symbolic::{Atom, Scalar};

/// A condition in which each relation is one between a side, by its place, and zero.
enum Test {
    Truth(bool),
    Vanishes(usize),
    Relation(Connective, usize),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl Test {
    fn of(condition: &Value, sides: &mut Vec<Scalar>) -> Result<Test> {
        let _level = descend()?;
        let mut each =
            |parts: &[Value]| parts.iter().map(|part| Test::of(part, sides)).collect::<Result<_>>();
        Ok(match condition.as_object() {
            Some(Condition { connective: Connective::And, operands }) => Test::All(each(operands)?),
            Some(Condition { connective: Connective::Or, operands }) => Test::Any(each(operands)?),
            _ if let Some(items) = condition.items() => Test::All(each(&items)?),
            _ if matches!(condition, Value::Bool(_)) => Test::Truth(condition.truth()?),
            Some(Condition { connective, operands }) => {
                sides.push(operands[0].sub(&operands[1])?.to_scalar()?.in_decimals()?);
                Test::Relation(*connective, sides.len() - 1)
            }
            None => {
                sides.push(condition.zero_side()?.in_decimals()?);
                Test::Vanishes(sides.len() - 1)
            }
        })
    }

    fn holds(&self, signs: &[Option<Ordering>]) -> bool {
        match self {
            Test::Truth(truth) => *truth,
            Test::Vanishes(side) => signs[*side] == Some(Ordering::Equal),
            Test::Relation(relation, side) => signs[*side].is_some_and(|sign| relation.holds(sign)),
            Test::All(tests) => tests.iter().all(|test| test.holds(signs)),
            Test::Any(tests) => tests.iter().any(|test| test.holds(signs)),
        }
    }
}

/// The list of the points and intervals at which a condition holds and no divisor vanishes, with `end` applied to their ends.
pub fn solutions(
    condition: &Value,
    divisors: &[Scalar],
    var: &Atom,
    end: &dyn Fn(Value) -> Result<Value>,
    monitor: &Monitor,
) -> Result<Value> {
    let mut sides = Vec::new();
    let test = Test::of(condition, &mut sides)?;
    let pack = |Range { low, high, .. }: Range| {
        let relation = |own: &End, [open, closed]: [Connective; 2]| {
            end(own.value.clone().into()).map(|value| {
                Condition::value(if own.is_open { open } else { closed }, vec![var.value().into(), value])
            })
        };
        let above =
            low.as_ref().map(|low| relation(low, [Connective::Greater, Connective::AtLeast])).transpose()?;
        let below =
            high.as_ref().map(|high| relation(high, [Connective::Less, Connective::AtMost])).transpose()?;
        Ok(match (above, below, low.zip(high)) {
            (_, _, Some((low, high))) if low.value == high.value => end(low.value.into())?,
            (Some(above), Some(below), _) => Condition::value(Connective::And, vec![above, below]),
            (above, below, _) => above.or(below).unwrap_or_else(|| var.value().into()),
        })
    };
    solve_conditions(&sides, divisors, &|signs| test.holds(signs), var, monitor)?
        .into_iter()
        .map(pack)
        .collect()
}
