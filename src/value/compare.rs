//! Equality by value, the order of real numbers, and a total order for sorting.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::rc::Rc;

use super::enclosure::exact_float;
use super::{Domain, Error, Expr, Result, Terms, Value};
use crate::algebra::monitor::checkpoint;

impl Value {
    /// `==`: whether the two are equal once they are in a common ring.
    pub fn equals(&self, other: &Value) -> bool {
        if let (Value::Int(a), Value::Int(b)) = (self, other) {
            return a == b;
        }
        let differ =
            |a: &Value, b: &Value| Ok(if leaves_equal(a, b) { Ordering::Equal } else { Ordering::Less });
        lexicographic(self, other, &differ).is_ok_and(Ordering::is_eq)
    }

    /// The order of `<`: for real numbers, strings, and lists of such.
    pub fn compare(&self, other: &Value) -> Result<Ordering> {
        if let (Value::Int(a), Value::Int(b)) = (self, other) {
            return Ok(a.cmp(b));
        }
        lexicographic(self, other, &|a, b| match (a, b) {
            (Value::Str(a), Value::Str(b)) => Ok(a.cmp(b)),
            (Value::Float(x), _) | (_, Value::Float(x)) if x.is_nan() => {
                Err(Error::invalid("undef has no order"))
            }
            (Value::Float(_), _) | (_, Value::Float(_)) if a.is_scalar() && b.is_scalar() => {
                Ok(a.to_f64()?.partial_cmp(&b.to_f64()?).unwrap_or(Ordering::Equal))
            }
            _ if a.is_real() && b.is_real() => Ok(compare_reals(a, b)),
            (Value::Element(_), _) | (_, Value::Element(_)) => {
                Err(Error::invalid("residues have no order; lift them with % 0"))
            }
            _ if a.is_scalar() && b.is_scalar() => a.sub(b)?.sign_of_constant(),
            _ => Err(Error::invalid(format!("cannot compare {} with {}", a.kind(), b.kind()))),
        })
    }

    /// A total order on all values. Rationals and floats come first, in rising order; polynomials
    /// come by degree, then by coefficients from the leading one down.
    pub fn total_cmp(&self, other: &Value) -> Ordering {
        if let (Value::Int(a), Value::Int(b)) = (self, other) {
            return a.cmp(b);
        }
        lexicographic(self, other, &|a, b| Ok(order_leaves(a, b))).unwrap_or(Ordering::Equal)
    }

    fn class(&self) -> u8 {
        match self.plain() {
            Value::Element(_) => 1,
            Value::Expr(_) => 2,
            Value::Str(_) => 3,
            Value::List(_) | Value::Packed(_) | Value::Poly1(_) => 4,
            Value::Seq(_) => 5,
            Value::Set(_) => 6,
            Value::Equation(_) => 7,
            Value::Range(_) => 8,
            Value::Table(_) => 9,
            Value::Function(_) => 10,
            Value::Field(_) => 11,
            Value::Code(_) => 12,
            _ => 0,
        }
    }

    /// The contents of any container, as a list's.
    fn contents(&self) -> Option<Rc<super::Items>> {
        match self {
            Value::List(items)
            | Value::Seq(items)
            | Value::Set(items)
            | Value::Poly1(items)
            | Value::Equation(items)
            | Value::Range(items) => Some(items.clone()),
            Value::Packed(packed) => Value::list(packed.rows()).contents(),
            Value::Table(table) => table
                .iter()
                .flat_map(|(key, value)| [key.clone(), value.clone()])
                .collect::<Value>()
                .contents(),
            _ => None,
        }
    }
}

/// Compares containers of one kind item by item, and all else by `leaves`, with its own stack.
fn lexicographic(
    a: &Value,
    b: &Value,
    leaves: &dyn Fn(&Value, &Value) -> Result<Ordering>,
) -> Result<Ordering> {
    /// Below this depth nothing is remembered: sharing cannot make much work there.
    const REMEMBER_FROM: usize = 4;
    let open =
        |a: &Value, b: &Value| if a.class() == b.class() { a.contents().zip(b.contents()) } else { None };
    let Some((left, right)) = open(a, b) else { return leaves(a.plain(), b.plain()) };
    let mut stack = vec![(left, right, 0)];
    // Pairs met before were equal. They are kept alive, so that their addresses stay theirs.
    let (mut seen, mut alive) = (HashSet::new(), Vec::new());
    while let Some((left, right, at)) = stack.pop() {
        let (Some(a), Some(b)) = (left.get(at), right.get(at)) else {
            match left.len().cmp(&right.len()) {
                Ordering::Equal => continue,
                order => return Ok(order),
            }
        };
        let inner = open(a, b);
        if inner.is_none() {
            let order = leaves(a.plain(), b.plain())?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        stack.push((left, right, at + 1));
        if let Some((a, b)) = inner {
            if stack.len() >= REMEMBER_FROM {
                checkpoint();
                if !seen.insert((Rc::as_ptr(&a), Rc::as_ptr(&b))) {
                    continue;
                }
                alive.push((a.clone(), b.clone()));
            }
            stack.push((a, b, 0));
        }
    }
    Ok(Ordering::Equal)
}

fn leaves_equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Float(x), other) | (other, Value::Float(x)) => other.to_f64().is_ok_and(|y| *x == y),
        _ if a.is_real() && b.is_real() => compare_reals(a, b).is_eq(),
        (Value::Expr(f), Value::Expr(g))
            if !f.is_polynomial()
                && f.domain() == g.domain()
                && super::require_transcendental(&[a, b]).is_ok() =>
        {
            order_expressions(f, g).is_eq()
        }
        _ if a.is_scalar() && b.is_scalar() => a.sub(b).is_ok_and(|difference| difference.is_zero()),
        _ => order_leaves(a, b).is_eq(),
    }
}

/// Exact, so that the order is transitive even among floats and large integers.
fn compare_reals(a: &Value, b: &Value) -> Ordering {
    if let Some((a, b)) = a.as_integer().zip(b.as_integer()) {
        return a.cmp(&b);
    }
    let exact =
        |value: &Value| if let Value::Float(x) = value { exact_float(*x) } else { value.as_rational() };
    let beyond = |value: &Value| match value {
        Value::Float(x) if !x.is_finite() => *x,
        _ => 0.0,
    };
    match (a, b) {
        (Value::Float(x), Value::Float(y)) => (x + 0.0).total_cmp(&(y + 0.0)),
        _ => exact(a).zip(exact(b)).map_or_else(|| beyond(a).total_cmp(&beyond(b)), |(a, b)| a.cmp(&b)),
    }
}

fn order_leaves(a: &Value, b: &Value) -> Ordering {
    a.class().cmp(&b.class()).then_with(|| match (a, b) {
        (Value::Element(a), Value::Element(b)) => {
            a.domain().total_cmp(&b.domain()).then_with(|| a.sort_key().cmp(&b.sort_key()))
        }
        (Value::Expr(a), Value::Expr(b)) => order_expressions(a, b),
        (Value::Str(a), Value::Str(b)) => a.cmp(b),
        (Value::Function(a), Value::Function(b)) => a.text.cmp(&b.text),
        (Value::Field(a), Value::Field(b)) => {
            Domain::Galois((**a).clone()).total_cmp(&Domain::Galois((**b).clone()))
        }
        (Value::Code(a), Value::Code(b)) => a.code.total_cmp(&b.code),
        _ => compare_reals(a, b),
    })
}

fn order_expressions(a: &Expr, b: &Expr) -> Ordering {
    a.domain().total_cmp(&b.domain()).then_with(|| {
        let ((a_top, a_bottom), (b_top, b_bottom)) = (a.terms(), b.terms());
        let order = |left: &Terms, right: &Terms| {
            let degrees = left.total_degree().cmp(&right.total_degree());
            degrees.then_with(|| a.atoms().cmp(b.atoms())).then_with(|| order_terms(left, right))
        };
        order(&a_top, &b_top).then_with(|| match (&a_bottom, &b_bottom) {
            (Some(left), Some(right)) => order(left, right),
            _ => a_bottom.is_some().cmp(&b_bottom.is_some()),
        })
    })
}

/// By coefficients from the leading one down, a missing one being zero. The atoms are the same.
fn order_terms(a: &Terms, b: &Terms) -> Ordering {
    let sign = |c: &Value| match c {
        Value::Element(element) => element.sort_key().cmp(&0i64.into()),
        _ => c.total_cmp(&Value::Int(0)),
    };
    let (mut left, mut right) = (a.iter(), b.iter());
    loop {
        let order = match (left.next(), right.next()) {
            (None, None) => return Ordering::Equal,
            (Some((m, c)), Some((n, d))) if m == n => c.total_cmp(d),
            (Some((m, c)), Some((n, _))) if m > n => sign(c),
            (Some((_, c)), None) => sign(c),
            (_, Some((_, d))) => sign(d).reverse(),
        };
        if order.is_ne() {
            return order;
        }
    }
}
