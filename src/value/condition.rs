//! A test of unknowns that cannot be told yet, such as `x<3` or `x=1 and y=2`. Values for the unknowns make it a truth.

use std::any::Any;
use std::cmp::Ordering;

use super::data::Object;
use super::{Error, Result, Value};
use crate::symbolic::{Domain, Scalar};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Connective {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Unequal,
    And,
    Or,
}

impl Connective {
    fn sign(self) -> &'static str {
        ["<", "<=", ">", ">=", "!=", "and", "or"][self as usize]
    }

    /// Whether a relation holds between sides in this order.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Connective::Less => order.is_lt(),
            Connective::AtMost => order.is_le(),
            Connective::Greater => order.is_gt(),
            Connective::AtLeast => order.is_ge(),
            _ => order.is_ne(),
        }
    }
}

pub struct Condition {
    pub connective: Connective,
    /// The two sides of a relation, or the conditions and equations that are joined.
    pub operands: Vec<Value>,
}

impl Condition {
    /// As it is, even if it could be told.
    pub fn value(connective: Connective, operands: Vec<Value>) -> Value {
        Value::object(Condition { connective, operands })
    }

    /// A truth if the ranges of the unknowns tell it, and else a condition.
    pub fn relation(connective: Connective, left: &Value, right: &Value) -> Result<Value> {
        let sides = left.as_operand().zip(right.as_operand());
        let Some((a, b)) = sides.filter(|(a, b)| !a.is_constant() || !b.is_constant()) else {
            return Ok(match connective {
                Connective::Unequal => !left.try_equals(right)?,
                _ => connective.holds(left.compare(right)?),
            }
            .into());
        };
        let is_unordered =
            Domain::of([&a, &b])? != Domain::Rational || [&a, &b].iter().any(|side| side.is_infinite());
        if is_unordered && connective != Connective::Unequal {
            return left.compare(right).map(|order| connective.holds(order).into());
        }
        let signs = a.sub(&b)?.assumed_signs()?;
        let orders = [
            (signs.negative, Ordering::Less),
            (signs.zero, Ordering::Equal),
            (signs.positive, Ordering::Greater),
        ];
        let verdicts: Vec<_> =
            orders.iter().filter(|order| order.0).map(|order| connective.holds(order.1)).collect();
        Ok(match verdicts[..] {
            [first, ..] if signs.is_real && verdicts.iter().all(|verdict| *verdict == first) => first.into(),
            _ => Condition::value(connective, vec![a.into(), b.into()]),
        })
    }

    /// `and` or `or`, without the operands that can be told.
    pub fn joined(connective: Connective, operands: Vec<Value>) -> Result<Value> {
        let (decisive, mut open) = (connective == Connective::Or, Vec::new());
        for operand in operands {
            match operand.as_object::<Condition>() {
                Some(inner) if inner.connective == connective => open.extend_from_slice(&inner.operands),
                _ if operand.is_open_condition()? => open.push(operand),
                _ if operand.truth()? == decisive => return Ok(decisive.into()),
                _ => {}
            }
        }
        Ok(match open.len() {
            0 => (!decisive).into(),
            1 => open.remove(0),
            _ => Condition::value(connective, open),
        })
    }

    pub fn negated(condition: &Value) -> Result<Value> {
        use Connective::*;
        let Some(Condition { connective, operands }) = condition.as_object() else {
            return Ok(match condition.as_equation() {
                Some((left, right)) => Condition::value(Unequal, vec![left.clone(), right.clone()]),
                None => (!condition.truth()?).into(),
            });
        };
        let opposite = [AtLeast, Greater, AtMost, Less, Unequal, Or, And][*connective as usize];
        Ok(match connective {
            Unequal => Value::equation(operands[0].clone(), operands[1].clone()),
            And | Or => {
                Condition::value(opposite, operands.iter().map(Condition::negated).collect::<Result<_>>()?)
            }
            _ => Condition::value(opposite, operands.clone()),
        })
    }

    /// Whether an order test is anywhere in a condition, or in a list of them.
    pub fn has_order(condition: &Value) -> bool {
        match condition.as_object() {
            Some(Condition { connective: Connective::And | Connective::Or, operands }) => {
                operands.iter().any(Condition::has_order)
            }
            Some(relation) => relation.connective != Connective::Unequal,
            None => condition
                .items()
                .is_some_and(|items| items.iter().any(|item| !item.is_list() && Condition::has_order(item))),
        }
    }

    /// What vanishes and what does not, for equations that are alone, in lists, between lists or joined.
    pub fn sides(equations: &Value) -> Result<(Vec<Scalar>, Vec<Scalar>)> {
        let _level = super::descend()?;
        let all = |parts: &[Value]| {
            let found = parts.iter().map(Condition::sides).collect::<Result<(Vec<_>, Vec<_>)>>()?;
            Ok((found.0.concat(), found.1.concat()))
        };
        match (equations.as_equation(), equations.as_object::<Condition>()) {
            (Some((left, right)), _) if left.is_list() => Condition::sides(&left.sub(right)?),
            (_, Some(Condition { connective: Connective::And, operands })) => all(operands),
            (_, Some(Condition { connective: Connective::Unequal, operands })) => {
                Ok((Vec::new(), vec![operands[0].sub(&operands[1])?.to_scalar()?]))
            }
            // Some member of each case vanishes exactly where all the products of one from each do.
            (_, Some(Condition { connective: Connective::Or, operands })) => {
                let mut products = vec![Scalar::Int(1)];
                for case in operands {
                    let sides = Condition::equations(case)?;
                    products = products
                        .iter()
                        .flat_map(|product| sides.iter().map(|side| product.mul(side)))
                        .collect::<Result<_>>()?;
                }
                Ok((products, Vec::new()))
            }
            _ if let Some(items) = equations.items() => all(&items),
            _ => Ok((vec![equations.zero_side()?], Vec::new())),
        }
    }

    /// As [`Condition::sides`], where all are equations.
    pub fn equations(equations: &Value) -> Result<Vec<Scalar>> {
        let (sides, unequal) = Condition::sides(equations)?;
        if unequal.is_empty() { Ok(sides) } else { Err(Error::invalid("expected equations, written with =")) }
    }

    /// As the test of a branch, where `=` compares.
    pub(super) fn truth(&self) -> Result<bool> {
        match (self.connective, &self.operands[..]) {
            (Connective::And | Connective::Or, operands) => {
                let decisive = self.connective == Connective::Or;
                for operand in operands {
                    if operand.truth()? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
            (Connective::Unequal, [left, right]) => Ok(!left.try_equals(right)?),
            (order, [left, right]) => left.compare(right).map(|found| order.holds(found)),
            _ => Err(Error::invalid("a relation has two sides")),
        }
    }
}

impl Value {
    /// Whether this is a condition, or an equation that holds for some values of its unknowns at most.
    pub fn is_open_condition(&self) -> Result<bool> {
        Ok(match self.as_equation() {
            Some((left, right)) => !self.symbols().is_empty() && !left.try_equals(right)?,
            None => self.as_object::<Condition>().is_some(),
        })
    }
}

impl Object for Condition {
    fn type_name(&self) -> &'static str {
        "condition"
    }

    fn kind(&self) -> &'static str {
        "a condition on unknowns"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        (self.connective.sign(), self.operands.clone())
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        let Some(other) = (other as &dyn Any).downcast_ref::<Self>() else { return Ordering::Less };
        let operands = |condition: &Self| Value::list(condition.operands.clone());
        self.connective.cmp(&other.connective).then_with(|| operands(self).total_cmp(&operands(other)))
    }

    fn expressions(&self) -> &[Value] {
        &self.operands
    }

    fn with_expressions(&self, operands: Vec<Value>) -> Result<Value> {
        match self.connective {
            Connective::And | Connective::Or => Condition::joined(self.connective, operands),
            relation => Condition::relation(relation, &operands[0], &operands[1]),
        }
    }
}
