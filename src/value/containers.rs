//! Lists, sequences, sets and tables.

use std::borrow::Cow;
use std::rc::Rc;

use super::data::{Items, Table};
use super::{Error, Result, Value, descend};
use crate::algebra::Monitor;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::room;
use crate::symbolic::Scalar;

fn share(items: Vec<Value>) -> Rc<Items> {
    room::watch();
    Rc::new(Items(items))
}

impl Value {
    pub fn list(items: Vec<Value>) -> Value {
        Value::List(share(items))
    }

    /// The empty sequence.
    pub fn null() -> Value {
        Value::Seq(Rc::default())
    }

    /// A sequence, with inner sequences spliced in. A sequence of one item is that item.
    pub fn seq(mut items: Vec<Value>) -> Value {
        if items.iter().any(|item| matches!(item, Value::Seq(_))) {
            let mut flat = Vec::with_capacity(items.len());
            for item in items {
                match item {
                    Value::Seq(inner) => {
                        room::reserve(&mut flat, inner.len());
                        flat.extend_from_slice(&inner)
                    }
                    item => flat.push(item),
                }
            }
            items = flat;
        }
        if items.len() == 1 { items.remove(0) } else { Value::Seq(share(items)) }
    }

    pub fn set(mut items: Vec<Value>) -> Value {
        room::watch();
        items.sort_by(Value::total_cmp);
        items.dedup_by(|a, b| a.total_cmp(b).is_eq());
        if items.iter().any(Value::may_have_other_forms) {
            let mut distinct: Vec<Value> = Vec::with_capacity(items.len());
            for item in items {
                if !distinct.iter().any(|other| other.is_same_number(&item)) {
                    distinct.push(item);
                }
            }
            items = distinct;
        }
        Value::Set(share(items))
    }

    /// A polynomial from its coefficients, the leading one first; leading zeros are dropped.
    pub fn poly1(mut coefficients: Vec<Value>) -> Value {
        let zeros = coefficients.iter().take_while(|c| c.is_zero()).count();
        coefficients.drain(..zeros);
        Value::Poly1(share(coefficients))
    }

    pub fn equation(left: Value, right: Value) -> Value {
        Value::Equation(share(vec![left, right]))
    }

    pub fn range(from: Value, to: Value) -> Value {
        Value::Range(share(vec![from, to]))
    }

    /// An equal value that `=<` on this one does not change.
    pub fn unshared(&self) -> Value {
        match self {
            Value::List(items) => Value::list(items.to_vec()),
            Value::Packed(matrix) => Value::Packed(Rc::new((**matrix).clone())),
            Value::Table(table) => Table::clone(table).into(),
            _ => self.clone(),
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Value::List(_) | Value::Packed(_))
    }

    /// The number of items of a container, or of characters of a string.
    pub fn len(&self) -> Option<usize> {
        match self {
            Value::Str(text) => Some(text.letters()),
            Value::Table(table) => Some(table.len()),
            Value::Packed(packed) => Some(packed.rows()),
            _ => self.items().map(|items| items.len()),
        }
    }

    /// The items of a list, a sequence, a set or a `poly1`.
    pub fn items(&self) -> Option<Cow<'_, [Value]>> {
        match self {
            Value::List(items) | Value::Seq(items) | Value::Set(items) | Value::Poly1(items) => {
                Some(Cow::Borrowed(items))
            }
            Value::Packed(packed) => Some(Cow::Owned(packed.row_values())),
            _ => None,
        }
    }

    pub fn list_items(&self) -> Result<Cow<'_, [Value]>> {
        self.items().ok_or_else(|| self.expected("a list"))
    }

    /// The items of a container, the letters of a string, the keys of a table, or the members of a collection.
    pub fn members(&self) -> Result<Cow<'_, [Value]>> {
        match self {
            Value::Str(text) => {
                Ok(room::collect(text.chars().map(|letter| letter.to_string().into())).into())
            }
            Value::Table(table) => Ok(table.iter().map(|(key, _)| key).collect()),
            _ if let Some(collection) = self.as_collection() => {
                Limit::List.check(collection.size(&Monitor::ambient())?.to_u64().unwrap_or(u64::MAX))?;
                collection.members()?.map(|member| poll().and(member)).collect()
            }
            _ => self.items().ok_or_else(|| self.expected("a list or a string")),
        }
    }

    pub fn has_members(&self) -> bool {
        self.len().is_some() || self.as_collection().is_some()
    }

    /// As [`Value::with_items`], where this may be a string too.
    pub fn rebuilt(&self, items: Vec<Value>) -> Result<Value> {
        if self.as_str().is_none() {
            return Ok(self.with_items(items));
        }
        let letters = items.iter().map(|item| item.as_str().ok_or_else(|| item.expected("a string")));
        Ok(letters.collect::<Result<String>>()?.into())
    }

    /// A container like this one, with its members changed.
    pub fn edited(&self, change: &mut dyn FnMut(&mut Vec<Value>) -> Result<()>) -> Result<Value> {
        let mut items = self.members()?.into_owned();
        change(&mut items)?;
        self.rebuilt(items)
    }

    /// `combine` on the items of two lists of one length.
    pub fn pairwise(
        &self,
        other: &Value,
        combine: &mut dyn FnMut(&Value, &Value) -> Result<Value>,
    ) -> Result<Value> {
        let (a, b) = (self.list_items()?, other.list_items()?);
        if a.len() != b.len() {
            return Err(Error::invalid(format!("the lists differ in length: {} and {}", a.len(), b.len())));
        }
        a.iter().zip(b.iter()).map(|(a, b)| combine(a, b)).collect()
    }

    /// The values directly inside this one: its items, or the sides of an equation or a range.
    pub fn parts(&self) -> Option<Cow<'_, [Value]>> {
        match self {
            Value::Equation(sides) | Value::Range(sides) => Some(Cow::Borrowed(sides)),
            _ => self.items(),
        }
    }

    /// The items of a list, a sequence or a `poly1`, copied first if they are shared.
    pub fn items_mut(&mut self) -> Option<&mut Vec<Value>> {
        if let Value::Packed(packed) = self {
            *self = Value::list(packed.row_values());
        }
        match self {
            Value::List(items) | Value::Seq(items) | Value::Poly1(items) => {
                Some(Rc::<Items>::make_mut(items))
            }
            _ => None,
        }
    }

    /// A container of the same kind as this one.
    pub fn with_items(&self, items: Vec<Value>) -> Value {
        match self {
            Value::Seq(_) => Value::seq(items),
            Value::Set(_) => Value::set(items),
            // A zero that has moved to the front is an item like any other.
            Value::Poly1(_) if !items.first().is_some_and(Value::is_zero) => Value::poly1(items),
            Value::Equation(_) if items.len() == 2 => Value::Equation(share(items)),
            Value::Range(_) if items.len() == 2 => Value::Range(share(items)),
            _ => Value::list(items),
        }
    }

    /// Applies `f` to everything inside that has no parts itself, and keeps the shape.
    pub fn map(&self, f: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
        let Some(parts) = self.parts() else { return f(self) };
        let _level = descend()?;
        let mut images = room::vector(parts.len());
        for part in parts.iter() {
            images.push(part.map(f)?);
        }
        Ok(if matches!(self, Value::Poly1(_)) { Value::poly1(images) } else { self.with_items(images) })
    }

    /// Shows `f` everything inside that has no parts itself. A packed matrix is shown whole.
    pub fn visit(&self, f: &mut dyn FnMut(&Value) -> Result<()>) -> Result<()> {
        if matches!(self, Value::Packed(_)) {
            return f(self);
        }
        let Some(parts) = self.parts() else { return f(self.plain()) };
        let _level = descend()?;
        parts.iter().try_for_each(|part| part.visit(f))
    }

    /// As [`Value::visit`], for the expressions and the floats alone.
    pub fn visit_inexact_or_symbolic(&self, f: &mut dyn FnMut(Scalar) -> Result<()>) -> Result<()> {
        let parts = match self {
            Value::Float(x) => return f(Scalar::Float(*x)),
            Value::Approx(approx) => return f(Scalar::Approx(approx.clone())),
            Value::Expr(expr) => return f(Scalar::Expr(expr.clone())),
            Value::Factored(factored) => return factored.value.visit_inexact_or_symbolic(f),
            Value::List(parts)
            | Value::Seq(parts)
            | Value::Set(parts)
            | Value::Poly1(parts)
            | Value::Equation(parts)
            | Value::Range(parts) => &parts[..],
            _ if let Some(series) = self.as_object::<crate::symbolic::series::Series>() => {
                let inside = [series.point()]
                    .into_iter()
                    .chain(series.coefficients())
                    .filter(|c| !c.atoms().is_empty());
                return inside.cloned().chain([series.variable().value()]).try_for_each(f);
            }
            Value::Object(object) => object.expressions(),
            _ => return Ok(()),
        };
        let is_plain = |part: &Value| {
            matches!(part, Value::Int(_) | Value::Big(_) | Value::Rational(_) | Value::Element(_))
        };
        if parts.iter().all(is_plain) {
            return Ok(());
        }
        let _level = descend()?;
        parts.iter().try_for_each(|part| part.visit_inexact_or_symbolic(f))
    }

    /// Appends in place: in constant time, for a list that is not shared.
    pub fn push(&mut self, item: Value) -> Result<()> {
        if let Value::Set(items) = self {
            if let Err(place) = items.binary_search_by(|other| other.total_cmp(&item))
                && !(matches!(item, Value::Expr(_)) && items.iter().any(|other| other.is_same_number(&item)))
            {
                Rc::make_mut(items).insert(place, item);
            }
            return Ok(());
        }
        if let (Value::Str(text), Value::Str(tail)) = (&mut *self, &item) {
            Limit::String.check(text.len() + tail.len())?;
            Rc::make_mut(text).append(tail);
            return Ok(());
        }
        let Some(items) = self.items_mut() else { return Err(self.expected("a list")) };
        match item {
            Value::Seq(several) => {
                Limit::List.check(items.len() + several.len())?;
                room::reserve(items, several.len());
                items.extend_from_slice(&several);
            }
            item => {
                Limit::List.check(items.len() + 1)?;
                room::reserve(items, 1);
                items.push(item);
            }
        }
        Ok(())
    }

    /// The items of both lists.
    pub fn followed_by(&self, other: &Value) -> Result<Vec<Value>> {
        Ok(room::collect(self.list_items()?.iter().chain(other.list_items()?.iter()).cloned()))
    }

    pub fn union(&self, other: &Value) -> Result<Value> {
        Ok(Value::set(self.followed_by(other)?))
    }

    pub fn intersect(&self, other: &Value) -> Result<Value> {
        self.filter_by_membership(other, true)
    }

    pub fn minus(&self, other: &Value) -> Result<Value> {
        self.filter_by_membership(other, false)
    }

    fn filter_by_membership(&self, other: &Value, keep_members: bool) -> Result<Value> {
        room::require::<Value>(other.len().unwrap_or(0));
        let mut members = other.list_items()?.into_owned();
        members.sort_by(Value::total_cmp);
        let is_member = |item: &Value| {
            members.binary_search_by(|member| member.total_cmp(item)).is_ok()
                || matches!(item, Value::Expr(_)) && members.iter().any(|member| member.is_same_number(item))
        };
        Ok(Value::set(
            self.list_items()?.iter().filter(|item| is_member(item) == keep_members).cloned().collect(),
        ))
    }
}
