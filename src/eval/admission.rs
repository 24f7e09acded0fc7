//! Holds a builtin's arguments to its entry: it converts what has a plain meaning, and refuses the rest.

use super::builtin::Sensitivity;
use super::kinds::{Kind, is_method_name};
use super::{Args, Builtin};
use crate::symbolic::ranges::{self, NumberSet};
use crate::symbolic::{Atom, main_variable};
use crate::value::{Error, Result, Value};

impl Builtin {
    /// Whether there are as many arguments as it takes, each of a kind that it takes.
    pub(super) fn fits(&self, arguments: &[Value]) -> bool {
        let fits = |(position, argument): (usize, &Value)| {
            self.kinds.at(position).admits(argument) || position == 0 && self.maps && argument.is_list()
        };
        self.arity.contains(&arguments.len()) && arguments.iter().enumerate().all(fits)
    }

    #[inline]
    pub(super) fn admit(&self, arguments: &[Value]) -> Result<()> {
        for (position, argument) in arguments.iter().enumerate() {
            let parameter = self.kinds.at(position);
            if !parameter.admits(argument) {
                return Err(Args(arguments).expected(position, &parameter.wanted()));
            }
            if parameter.takes_names_as_unknowns() {
                Args(arguments).require_unknown(position)?;
            }
        }
        if self.sensitivity >= Sensitivity::Formal && ranges::has_integers() {
            return self.refuse_integer_unknowns(arguments);
        }
        Ok(())
    }

    /// Such a builtin would take the unknown for an indeterminate, and answer for no value of it.
    #[cold]
    fn refuse_integer_unknowns(&self, arguments: &[Value]) -> Result<()> {
        for unknown in arguments.iter().flat_map(Value::symbols) {
            let range = ranges::of(&unknown);
            if range.is_index
                || range.set == NumberSet::Integer && self.sensitivity == Sensitivity::Coefficients
            {
                let name = unknown.value();
                return Err(Error::invalid(format!(
                    "this needs the value of the integer {name}, and has no closed form"
                )));
            }
        }
        Ok(())
    }

    /// Whether the first argument is a list of polynomials where a list would be one's coefficients: an item holds
    /// the variable.
    pub(super) fn has_several_polynomials(&self, arguments: &[Value]) -> bool {
        let [list @ Value::List(_), ..] = arguments else { return false };
        if !self.kinds.at(0).has(Kind::Polynomial) || !list.has_atoms() {
            return false;
        }
        let of_kind = |kind| {
            (1..arguments.len()).filter(move |at| self.kinds.at(*at).has(kind)).map(|at| &arguments[at])
        };
        let mut variables: Vec<Atom> =
            of_kind(Kind::Variable).chain(of_kind(Kind::Variables)).flat_map(Value::symbols).collect();
        if variables.is_empty() {
            let Some(others) = of_kind(Kind::Polynomial).map(Value::as_scalar).collect::<Option<Vec<_>>>()
            else {
                return false;
            };
            variables.push(main_variable(&others.iter().collect::<Vec<_>>()));
        }
        list.symbols().iter().any(|symbol| variables.contains(symbol))
    }

    /// The arguments with the terms of their polynomials that are zero in disguise taken out; nothing if there are none.
    pub(super) fn without_hidden_zeros(&self, arguments: &[Value]) -> Result<Option<Vec<Value>>> {
        let mut changed: Option<Vec<Value>> = None;
        for (position, argument) in arguments.iter().enumerate() {
            if let Value::Expr(expr) = argument
                && expr.atoms().last().is_some_and(|atom| atom.name().is_none())
                && self.kinds.at(position).has(Kind::Polynomial)
                && let Some(shorter) = argument.to_scalar()?.without_hidden_zeros()?
            {
                changed.get_or_insert_with(|| arguments.to_vec())[position] = shorter.into();
            }
        }
        Ok(changed)
    }
}

impl Args<'_> {
    /// Refuses the name of a method or of a builtin in the place of an unknown, where the other arguments have
    /// unknowns and not this one.
    pub fn require_unknown(self, position: usize) -> Result<()> {
        let Some(Ok(name)) = self.get(position).map(Value::variable) else { return Ok(()) };
        let is_method = name.name().is_some_and(is_method_name);
        if !is_method && !matches!(self[position], Value::Function(_)) {
            return Ok(());
        }
        let others: Vec<Atom> = self[..position].iter().flat_map(Value::symbols).collect();
        if others.contains(&name) || others.is_empty() && !is_method {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "argument {} must be a variable, but {} names a method or a builtin",
            position + 1,
            name.value()
        )))
    }
}
