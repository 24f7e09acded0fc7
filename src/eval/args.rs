//! A builtin's arguments, with accessors whose errors say which one is wrong.

use std::borrow::Cow;
use std::ops::Deref;

use crate::algebra::Integer;
use crate::algebra::Monitor;
use crate::symbolic::rings::relative::Relative;
use crate::symbolic::{Atom, Scalar};
use crate::value::{Error, Operands, Result, Value};

/// Evaluated arguments, with sequences spliced in. Positions count from 0; errors count from 1.
#[derive(Clone, Copy)]
pub struct Args<'a>(pub &'a [Value]);

impl Deref for Args<'_> {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        self.0
    }
}

impl<'a> Args<'a> {
    /// The error for an argument that is not the `wanted` kind of thing.
    pub fn expected(self, position: usize, wanted: &str) -> Error {
        let found = match self.0.get(position) {
            None => "it is missing".into(),
            Some(Value::Int(n)) => format!("it is {n}"),
            Some(value) => match value.as_symbol() {
                Some(name) => format!("{name} has no value"),
                None => format!("it is {}", value.kind()),
            },
        };
        Error::invalid(format!("argument {} must be {wanted}, but {found}", position + 1))
    }

    fn read<T>(self, position: usize, wanted: &str, read: impl FnOnce(&'a Value) -> Option<T>) -> Result<T> {
        self.0.get(position).and_then(read).ok_or_else(|| self.expected(position, wanted))
    }

    pub fn integer(self, position: usize) -> Result<Cow<'a, Integer>> {
        self.read(position, "an integer", Value::as_integer)
    }

    pub fn i64(self, position: usize) -> Result<i64> {
        let word = self.integer(position)?.to_i64();
        word.ok_or_else(|| Error::invalid(format!("argument {} is over the limit of 2^63-1", position + 1)))
    }

    pub fn usize(self, position: usize) -> Result<usize> {
        usize::try_from(self.i64(position)?).map_err(|_| self.expected(position, "an integer, 0 or more"))
    }

    pub fn float(self, position: usize) -> Result<f64> {
        self.read(position, "a real number", |value| value.to_f64().ok())
    }

    pub fn string(self, position: usize) -> Result<&'a str> {
        self.read(position, "a string", Value::as_str)
    }

    /// The items of a list, a set or a `poly1`.
    pub fn list(self, position: usize) -> Result<Cow<'a, [Value]>> {
        self.read(position, "a list", Value::items)
    }

    pub fn variable(self, position: usize) -> Result<Atom> {
        self.read(position, "the name of a variable", |value| value.variable().ok())
    }

    /// The variable at `position`, if there are that many arguments.
    pub fn optional_variable(self, position: usize) -> Result<Option<Atom>> {
        (position < self.len()).then(|| self.variable(position)).transpose()
    }

    pub fn variable_or_x(self, position: usize) -> Result<Atom> {
        Ok(self.optional_variable(position)?.unwrap_or_else(|| Atom::symbol("x")))
    }

    /// The variable at `position`, or the one of highest rank in the first argument.
    pub fn variable_or_main(self, position: usize) -> Result<Atom> {
        match self.optional_variable(position)? {
            Some(var) => Ok(var),
            None => Ok(self[0]
                .atoms()?
                .into_iter()
                .next()
                .filter(|atom| atom.name().is_some())
                .unwrap_or_else(|| Atom::symbol("x"))),
        }
    }

    /// Whether this argument is a name that the first one holds, or one that could only be meant as its variable.
    pub fn is_variable_of_first(self, position: usize) -> bool {
        let is_letter = |atom: &Atom| {
            atom.stem().is_some_and(|name| name.len() == 1 && name.starts_with(char::is_lowercase))
        };
        self[position]
            .variable()
            .is_ok_and(|var| var.is_usual_variable() || is_letter(&var) || self[0].symbols().contains(&var))
    }

    /// The value at which a polynomial is wanted.
    pub fn point_or_x(self, position: usize) -> Value {
        self.get(position).cloned().unwrap_or_else(|| Value::symbol("x"))
    }

    /// The first `N` arguments as polynomials, then perhaps their variable.
    pub fn operands<const N: usize>(self) -> Result<Operands<N>> {
        Operands::new(std::array::from_fn(|k| &self[k]), self.optional_variable(N)?)
    }

    pub fn scalar(self, position: usize) -> Result<Scalar> {
        self.read(position, "a number or an expression", Value::as_scalar)
    }

    /// The items of a list of scalars.
    pub fn scalars(self, position: usize) -> Result<Vec<Scalar>> {
        Value::to_scalars(&self.list(position)?)
    }

    /// The items of a container, the letters of a string, the keys of a table, or the members of a collection.
    pub fn members(self, position: usize) -> Result<Cow<'a, [Value]>> {
        self.read(position, "a list or a string", |value| value.has_members().then_some(value))?.members()
    }

    /// The absolute value of an integer that must not be zero.
    pub fn nonzero(self, position: usize) -> Result<Integer> {
        self.integer(position)?;
        self.read(position, "an integer that is not zero", |value| {
            value.as_integer().filter(|n| !n.is_zero()).map(|n| n.abs())
        })
    }

    pub fn function(self, position: usize) -> Result<&'a Value> {
        self.read(position, "a function", |value| matches!(value, Value::Function(_)).then_some(value))
    }

    /// A lone argument, else the sequence of them all.
    pub fn whole(self) -> Value {
        Value::seq(self.0.to_vec())
    }

    /// The items of a lone list, else the arguments themselves: `max([1,2])` is `max(1,2)`.
    pub fn spread(self) -> Cow<'a, [Value]> {
        match self.0 {
            [only] => only.items().unwrap_or(Cow::Borrowed(self.0)),
            all => Cow::Borrowed(all),
        }
    }
}

impl Args<'_> {
    /// The first argument over the ring at `position`, or else over the lowest floor of its own.
    pub fn relative<'m>(self, position: usize, monitor: &'m Monitor) -> Result<Relative<'m>> {
        let over =
            self.get(position).map(|ring| ring.as_ring().map_or_else(|| ring.finite_field(monitor), Ok));
        Relative::new(&self.scalar(0)?, over.transpose()?, monitor)
    }
}
