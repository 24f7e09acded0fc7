//! Subsets, partitions and tuples, as collections whose members are made one at a time.

use std::cmp::Ordering;
use std::iter::successors;

use super::Result;
use super::data::{Collection, Object, Value};
use crate::algebra::integer::sequences::binomial;
use crate::algebra::limits::Limit;
use crate::algebra::permutation::next_subset;
use crate::algebra::{Integer, Monitor, partitions};

type Members<'a> = Result<Box<dyn Iterator<Item = Result<Value>> + 'a>>;
type Below<'a> = &'a mut dyn FnMut(&Integer) -> Integer;

/// Each is an object that is known by its call.
macro_rules! objects {
    ($($type:ty: $name:literal, $kind:literal, $arguments:expr;)*) => {$(
        impl Object for $type {
            fn type_name(&self) -> &'static str {
                $name
            }

            fn kind(&self) -> &'static str {
                $kind
            }

            fn call(&self) -> (&'static str, Vec<Value>) {
                let arguments: fn(&Self) -> Vec<Value> = $arguments;
                ($name, arguments(self))
            }

            fn total_cmp(&self, other: &dyn Object) -> Ordering {
                Value::list(self.call().1).total_cmp(&Value::list(other.call().1))
            }

            fn as_collection(&self) -> Option<&dyn Collection> {
                Some(self)
            }
        }
    )*};
}

objects! {
    Subsets: "subsets", "a collection of subsets", |own| std::iter::once(own.source.clone()).chain(own.size.map(Value::from)).collect();
    Partitions: "partitions", "a collection of partitions", |own| vec![own.0.into()];
    Tuples: "tuples", "a collection of tuples", |own| vec![own.source.clone(), own.length.into()];
}

/// A sequence would be spliced into the call that prints it.
fn as_argument(source: &Value) -> Value {
    if let Value::Seq(items) = source { Value::list(items.to_vec()) } else { source.clone() }
}

fn below_word(below: Below, bound: usize) -> usize {
    below(&bound.into()).to_usize().unwrap_or_default()
}

pub struct Subsets {
    source: Value,
    items: Vec<Value>,
    size: Option<usize>,
}

impl Subsets {
    pub fn new(source: &Value, size: Option<usize>) -> Result<Self> {
        Ok(Self { source: as_argument(source), items: source.members()?.into_owned(), size })
    }

    fn member(&self, places: impl IntoIterator<Item = usize>) -> Value {
        let items = places.into_iter().map(|place| self.items[place].clone()).collect();
        if matches!(self.source, Value::Set(_)) { Value::set(items) } else { Value::list(items) }
    }
}

impl Collection for Subsets {
    fn size(&self, _: &Monitor) -> Result<Integer> {
        self.size.map_or_else(
            || Ok(Integer::ONE << self.items.len() as u64),
            |k| binomial(&self.items.len().into(), &k.into()),
        )
    }

    /// The order of the items makes no difference.
    fn contains(&self, item: &Value) -> Result<bool> {
        let Some(chosen) = item.items().filter(|chosen| self.size.is_none_or(|k| k == chosen.len())) else {
            return Ok(false);
        };
        let mut left: Vec<_> = self.items.iter().collect();
        Ok(chosen.iter().all(|wanted| {
            left.iter().position(|own| own.equals(wanted)).map(|place| left.swap_remove(place)).is_some()
        }))
    }

    fn members(&self) -> Members<'_> {
        let n = self.items.len();
        let sizes = self.size.map_or(0..=n, |k| k..=k.min(n));
        let all = sizes.flat_map(move |k| {
            successors(Some((0..k).collect::<Vec<_>>()), move |places| next_subset(places.clone(), n))
        });
        Ok(Box::new(all.map(|places| Ok(self.member(places)))))
    }

    fn draw(&self, below: Below) -> Result<Value> {
        let (n, mut wanted) = (self.items.len(), self.size);
        if wanted > Some(n) {
            return Err(super::Error::invalid("there is nothing to draw from"));
        }
        Ok(self.member((0..n).filter(|place| match &mut wanted {
            None => below_word(below, 2) == 1,
            Some(wanted) => {
                let is_taken = below_word(below, n - place) < *wanted;
                *wanted -= usize::from(is_taken);
                is_taken
            }
        })))
    }
}

pub struct Partitions(usize);

impl Partitions {
    pub fn new(n: usize) -> Result<Self> {
        Limit::List.check(n).map(|()| Self(n))
    }
}

fn list(parts: Vec<usize>) -> Value {
    parts.into_iter().map(Value::from).collect()
}

impl Collection for Partitions {
    fn size(&self, monitor: &Monitor) -> Result<Integer> {
        Ok(partitions::counts(self.0, monitor)?.swap_remove(self.0))
    }

    /// The order of the parts makes no difference.
    fn contains(&self, item: &Value) -> Result<bool> {
        let take = |left: usize, part: &Value| {
            left.checked_sub(part.as_integer()?.to_usize().filter(|&part| part > 0)?)
        };
        Ok(item.items().and_then(|parts| parts.iter().try_fold(self.0, take)) == Some(0))
    }

    fn members(&self) -> Members<'_> {
        let first = Vec::from_iter(Some(self.0).filter(|&n| n > 0));
        Ok(Box::new(
            successors(Some(first), |parts| partitions::successor(parts.clone()))
                .map(|parts| Ok(list(parts))),
        ))
    }

    fn draw(&self, below: Below) -> Result<Value> {
        partitions::draw(self.0, below, &Monitor::ambient()).map(list)
    }
}

/// A source that is itself a collection is listed only when the tuples are.
pub struct Tuples {
    source: Value,
    length: usize,
}

impl Tuples {
    pub fn new(source: &Value, length: usize) -> Result<Self> {
        Limit::List.check(length).map(|()| Self { source: as_argument(source), length })
    }
}

impl Collection for Tuples {
    fn size(&self, monitor: &Monitor) -> Result<Integer> {
        let count = match self.source.as_collection() {
            Some(collection) => collection.size(monitor)?,
            None => self.source.members()?.len().into(),
        };
        count.checked_pow(&self.length.into())
    }

    fn contains(&self, item: &Value) -> Result<bool> {
        let Some(entries) = item.items().filter(|entries| entries.len() == self.length) else {
            return Ok(false);
        };
        if let Some(collection) = self.source.as_collection() {
            return entries.iter().try_fold(true, |all, entry| Ok(all && collection.contains(entry)?));
        }
        let items = self.source.members()?;
        Ok(entries.iter().all(|entry| items.iter().any(|own| own.equals(entry))))
    }

    fn members(&self) -> Members<'_> {
        let items = self.source.members()?;
        let count = items.len();
        let next = move |places: &Vec<usize>| {
            let (last, mut next) = (places.iter().rposition(|place| place + 1 < count)?, places.clone());
            next[last] += 1;
            next[last + 1..].fill(0);
            Some(next)
        };
        let all = successors((count > 0 || self.length == 0).then(|| vec![0; self.length]), next);
        Ok(Box::new(all.map(move |places| {
            Ok(Value::list(places.into_iter().map(|place| items[place].clone()).collect()))
        })))
    }

    fn draw(&self, below: Below) -> Result<Value> {
        if let Some(collection) = self.source.as_collection() {
            return (0..self.length).map(|_| collection.draw(below)).collect::<Result<_>>().map(Value::list);
        }
        let items = self.source.members()?;
        if items.is_empty() && self.length > 0 {
            return Err(super::Error::invalid("there is nothing to draw from"));
        }
        Ok(Value::list((0..self.length).map(|_| items[below_word(below, items.len())].clone()).collect()))
    }
}
