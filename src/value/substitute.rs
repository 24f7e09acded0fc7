//! Putting values in the place of symbols. A square matrix may stand for one too.

use std::sync::Arc;

use super::Result;
use super::data::Value;
use crate::algebra::Error;
use crate::algebra::Monitor;
use crate::symbolic::Domain;
use crate::symbolic::{Atom, Expr, Operand, Operation, Scalar, evaluate};

impl Operand for Value {
    fn combine(&self, operation: Operation, other: &Value) -> Result<Value> {
        operation.apply(self, other)
    }

    fn raised(&self, exponent: u64) -> Result<Value> {
        self.pow(&exponent.into())
    }
}

/// The value of an expression, where some of the values put in are no scalars.
fn with_containers(expr: &Arc<Expr>, bindings: &[(Atom, Value)]) -> Result<Value> {
    if bindings
        .iter()
        .any(|(old, new)| new.as_series().is_some() && expr.atoms().iter().any(|atom| atom.depends_on(old)))
    {
        let (atoms, values): (Vec<_>, Vec<_>) = bindings.iter().cloned().unzip();
        let f = Scalar::Expr(expr.clone());
        return Value::function_of_series(&values, &mut |values| {
            Ok(f.substitute(&atoms, &Value::to_scalars(values)?)?.into())
        });
    }
    let image = |atom: &Atom| match bindings.iter().find(|(old, _)| atom.depends_on(old)) {
        None => Ok(atom.value().into()),
        Some((old, new)) if old == atom => Ok(new.clone()),
        // A function applies to each entry.
        Some((old, new)) => {
            new.map(&mut |entry| Value::from(atom.value().at(old, &entry.to_scalar()?)?).substitute(bindings))
        }
    };
    let mut images = expr.atoms().iter().map(image).collect::<Result<Vec<_>>>()?;
    match images.iter().find(|image| !image.is_scalar() && image.shape().is_none_or(|(m, n)| m != n)) {
        _ if expr.as_atom().is_some() => Ok(images.remove(0)),
        Some(other) => Err(other.expected("a number, an expression or a square matrix to substitute")),
        None => {
            // A matrix over Q moves to the ring of the coefficients before its powers grow.
            let domain = Domain::of([&Scalar::Expr(expr.clone())])?;
            for image in images.iter_mut().filter(|image| domain != Domain::Rational && !image.is_scalar()) {
                if Domain::of([&*image])? == Domain::Rational
                    && let Ok(moved) = domain.coerce(image)
                {
                    *image = moved;
                }
            }
            evaluate(expr, &images)
        }
    }
}

impl Value {
    /// Puts the values in the place of the atoms, all at once.
    pub fn substitute(&self, bindings: &[(Atom, Value)]) -> Result<Value> {
        if matches!(self, Value::Packed(_)) {
            return Ok(self.clone());
        }
        if let (Value::Expr(expr), [(atom, point @ (Value::Int(_) | Value::Element(_)))]) = (self, bindings)
            && matches!(expr.atoms(), [only] if only == atom)
            && let Some(value) = expr.value_at(&point.to_scalar()?)?
        {
            return Ok(value.into());
        }
        let indexed = self.indexed_bindings(bindings)?;
        let bindings = indexed.as_deref().unwrap_or(bindings);
        let image = |atom: &Atom| bindings.iter().find(|(old, _)| old == atom).map(|(_, new)| new);
        self.map(&mut |leaf| {
            if let Some(series) = leaf.as_series() {
                return Value::series_at(series, bindings);
            }
            if let Value::Object(object) = leaf
                && !object.expressions().is_empty()
            {
                let inner = object.expressions().iter().map(|inner| inner.substitute(bindings));
                return object.with_expressions(inner.collect::<Result<_>>()?);
            }
            if let Value::Approx(_) = leaf.plain() {
                let float = leaf.to_scalar()?;
                return if bindings.iter().any(|(old, _)| float.depends_on(old)) {
                    Value::from(float.exactly()?).substitute(bindings)?.rounded_like(&float)
                } else {
                    Ok(leaf.clone())
                };
            }
            let Value::Expr(expr) = leaf.plain() else { return Ok(leaf.clone()) };
            let scalar = Scalar::Expr(expr.clone());
            if let Some(new) = expr.as_atom().and_then(image) {
                return Ok(new.clone());
            }
            if bindings.iter().any(|(old, new)| new.as_operand().is_none() && scalar.depends_on(old)) {
                return with_containers(expr, bindings);
            }
            Ok(match scalar.replace_atoms(&|atom| Ok(image(atom).and_then(Value::as_operand)))? {
                Scalar::Expr(same) if Arc::ptr_eq(&same, expr) => leaf.clone(),
                changed => changed.into(),
            })
        })
    }

    /// The bindings, and what they give to unknowns such as `x[1]`; nothing if they give nothing.
    fn indexed_bindings(&self, bindings: &[(Atom, Value)]) -> Result<Option<Vec<(Atom, Value)>>> {
        if bindings.iter().all(|(_, new)| new.is_scalar() && new.as_symbol().is_none()) {
            return Ok(None);
        }
        let mut all = bindings.to_vec();
        for unknown in self.symbols() {
            let Some((stem, indices)) = unknown.as_indexed() else { continue };
            let indices: Vec<_> = indices.into_iter().map(Value::Int).collect();
            let entry = match bindings.iter().find(|(old, _)| old.name() == Some(stem)) {
                Some((_, Value::Table(table))) => table.get(&Value::seq(indices)).cloned(),
                Some((_, new)) if new.len().is_some() || new.as_symbol().is_some() => {
                    Some(new.index(&indices)?)
                }
                _ => None,
            };
            all.extend(entry.map(|entry| (unknown.clone(), entry)));
        }
        Ok((all.len() > bindings.len()).then_some(all))
    }

    /// What equations such as `x=2` or `[x,y]=[1,2]` put in the place of their atoms.
    pub fn bindings(equations: &[Value]) -> Result<Vec<(Atom, Value)>> {
        let mut bindings = Vec::new();
        for equation in equations {
            let (old, new) =
                equation.as_equation().ok_or_else(|| equation.expected("an equation such as x=2"))?;
            let (old, new) = match old.items() {
                Some(several) => (several.into_owned(), new.list_items()?.into_owned()),
                None => (vec![old.clone()], vec![new.clone()]),
            };
            if old.len() != new.len() {
                return Err(Error::invalid("the variables and their values differ in length"));
            }
            for (old, new) in old.iter().zip(new) {
                bindings
                    .push((old.as_atom().ok_or_else(|| old.expected("a variable to replace"))?.clone(), new));
            }
        }
        Ok(bindings)
    }

    /// The value with `image` in the place of one atom.
    pub fn at(&self, atom: &Atom, image: &Value) -> Result<Value> {
        self.substitute(&[(atom.clone(), image.clone())])
    }

    /// As [`Value::at`], but a constant too takes the shape and the ring of the point.
    pub fn evaluated_at(&self, var: &Atom, point: &Value) -> Result<Value> {
        let value = self.at(var, point)?;
        if self.to_scalar()?.depends_on(var) { Ok(value) } else { point.mul(&Value::Int(0))?.add(&value) }
    }

    /// As [`Value::polynomial_at`]; by Horner's rule, one coefficient to a line, when the monitor shows steps.
    pub fn horner(coefficients: &[Value], point: &Value, monitor: &Monitor) -> Result<Value> {
        let (true, Some(point), Some((first, rest))) =
            (monitor.shows_steps(), point.as_scalar(), coefficients.split_first())
        else {
            return Value::polynomial_at(coefficients, point);
        };
        let mut value = Domain::of([&point])?.coerce(&first.to_scalar()?).or_else(|_| first.to_scalar())?;
        monitor.step(|| format!("Horner's rule at {point}: start from the leading coefficient, {value}"));
        for c in Value::to_scalars(rest)? {
            monitor.check()?;
            let next = value.mul(&point)?.add(&c)?;
            monitor.step(|| {
                format!("  {}*{} + {} = {next}", value.bracketed(), point.bracketed(), c.bracketed())
            });
            value = next;
        }
        Ok(value.into())
    }

    /// The polynomial with these coefficients, the leading one first, at any point.
    pub fn polynomial_at(coefficients: &[Value], point: &Value) -> Result<Value> {
        if coefficients.iter().chain([point]).any(Value::is_float) {
            return coefficients.iter().try_fold(Value::Int(0), |sum, c| sum.mul(point)?.add(c));
        }
        let in_variable =
            |var: &Atom| Scalar::from_coefficients(&Value::to_scalars(coefficients)?, var).map(Value::from);
        match point.variable() {
            Ok(var) => in_variable(&var),
            Err(_) => in_variable(&Atom::hidden())?.evaluated_at(&Atom::hidden(), point),
        }
    }
}
