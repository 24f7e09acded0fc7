//! Equality by value, the order of real numbers, and a total order for sorting.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::rc::Rc;

use super::{Error, Result, Value};
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::symbolic::ranges;
use crate::symbolic::{Atom, AtomKind, Scalar, StorageRing};

impl Value {
    /// `==`: whether the two are equal once they are in a common ring; an error if that cannot be told.
    pub fn try_equals(&self, other: &Value) -> Result<bool> {
        match (self, other) {
            (Value::List(a), Value::List(b)) if a.len() != b.len() => Ok(false),
            _ if let Some(order) = self.shallow_order(other, 2) => Ok(order.is_eq()),
            (Value::Packed(a), Value::Packed(b)) if a.ring == b.ring => Ok(a == b),
            // Equal numbers may be written, and so be sorted, in different ways.
            (Value::Set(a), Value::Set(b))
                if a.len() == b.len() && a.iter().chain(b.iter()).any(Value::may_have_other_forms) =>
            {
                Ok(a.iter().all(|item| b.iter().any(|other| item.equals(other))))
            }
            _ => {
                let differ = |a: &Value, b: &Value| {
                    Ok(if leaves_equal(a, b)? { Ordering::Equal } else { Ordering::Less })
                };
                let is_equal = lexicographic(self, other, &differ)?.is_eq();
                if !is_equal && ranges::has_integers() {
                    [self, other].into_iter().try_for_each(Value::require_no_index)?;
                }
                Ok(is_equal)
            }
        }
    }

    /// Refuses a test whose outcome for the index of a closed sum may not be that for its values.
    pub(super) fn require_no_index(&self) -> Result<()> {
        match self.symbols().iter().any(|unknown| ranges::of(unknown).is_index) {
            true => Err(Error::invalid("a term that tests its index for equality has no closed form")),
            false => Ok(()),
        }
    }

    /// As [`Value::try_equals`]; its error unwinds.
    pub fn equals(&self, other: &Value) -> bool {
        or_unwind(self.try_equals(other))
    }

    /// Whether two constants of different forms are equal.
    pub(super) fn is_same_number(&self, other: &Value) -> bool {
        let is_constant =
            |value: &Value| matches!(value, Value::Expr(expr) if expr.atoms().iter().all(Atom::is_constant));
        (self.may_have_other_forms() || other.may_have_other_forms())
            && is_constant(self)
            && is_constant(other)
            && self.equals(other)
    }

    /// Whether this is a constant that is equal to some of another normal form.
    pub fn may_have_other_forms(&self) -> bool {
        let is_canonical = |atom: &Atom| atom.is_pure() || matches!(atom.kind(), AtomKind::Pi | AtomKind::E);
        matches!(self, Value::Expr(expr) if expr.atoms().iter().all(Atom::is_constant) && !expr.atoms().iter().all(is_canonical))
    }

    /// The order of `<`: for real numbers, strings, and lists of such.
    pub fn compare(&self, other: &Value) -> Result<Ordering> {
        if let Some(order) = self.plain_order(other) {
            return Ok(order);
        }
        lexicographic(self, other, &|a, b| match (a, b) {
            (Value::Str(a), Value::Str(b)) => Ok(a.cmp(b)),
            _ if let Some((a, b)) = a.as_scalar().zip(b.as_scalar()) => a.compare(&b),
            (Value::Element(_), _) | (_, Value::Element(_)) => {
                Err(Error::invalid("residues have no order; lift them with % 0"))
            }
            _ => Err(Error::invalid(format!("cannot compare {} with {}", a.kind(), b.kind()))),
        })
    }

    /// A total order on all values. Rationals and floats come first, in rising order; polynomials
    /// come by degree, then by coefficients from the leading one down.
    #[inline]
    pub fn total_cmp(&self, other: &Value) -> Ordering {
        if let (Value::Int(a), Value::Int(b)) = (self, other) { a.cmp(b) } else { self.any_order(other) }
    }

    fn any_order(&self, other: &Value) -> Ordering {
        self.shallow_order(other, 2)
            .or_else(|| lexicographic(self, other, &|a, b| Ok(order_leaves(a, b))).ok())
            .unwrap_or(Ordering::Equal)
    }

    /// The order of plain values, of elements of one ring, and of lists of such up to this depth.
    fn shallow_order(&self, other: &Value, depth: u8) -> Option<Ordering> {
        match (self, other) {
            (Value::Element(a), Value::Element(b)) => a.order_in_one_ring(b),
            (Value::List(a), Value::List(b)) if depth > 0 => {
                for (x, y) in a.iter().zip(b.iter()) {
                    match x.plain_order(y).or_else(|| x.shallow_order(y, depth - 1))? {
                        Ordering::Equal => {}
                        order => return Some(order),
                    }
                }
                Some(a.len().cmp(&b.len()))
            }
            _ => self.plain_order(other),
        }
    }

    /// The order of two integers, two fractions or two strings.
    #[inline]
    pub(super) fn plain_order(&self, other: &Value) -> Option<Ordering> {
        Some(match (self, other) {
            (Value::Int(a), Value::Int(b)) => a.cmp(b),
            (Value::Big(a), Value::Big(b)) => a.cmp(b),
            (Value::Big(a), Value::Int(_)) => a.signum().cmp(&0),
            (Value::Int(_), Value::Big(b)) => 0.cmp(&b.signum()),
            (Value::Rational(a), Value::Rational(b)) => a.cmp(b),
            (Value::Str(a), Value::Str(b)) => a.cmp(b),
            _ => return None,
        })
    }

    fn class(&self) -> u8 {
        match self.plain() {
            Value::Element(_) => 1,
            Value::Expr(_) => 2,
            Value::Approx(approx) if !Scalar::Approx(approx.clone()).is_plain_number() => 2,
            Value::Str(_) => 3,
            Value::List(_) | Value::Packed(_) | Value::Poly1(_) => 4,
            Value::Seq(_) => 5,
            Value::Set(_) => 6,
            Value::Equation(_) => 7,
            Value::Range(_) => 8,
            Value::Table(_) => 9,
            Value::Function(_) => 10,
            Value::Field(_) => 11,
            Value::Object(_) => 12,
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
            Value::Packed(packed) => Value::list(packed.row_values()).contents(),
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
    if let (Value::List(a), Value::List(b)) | (Value::Seq(a), Value::Seq(b)) = (a, b) {
        // Most lists differ at a word, or hold nothing else.
        match a.iter().zip(b.iter()).find(|pair| !matches!(pair, (Value::Int(x), Value::Int(y)) if x == y)) {
            Some((x @ Value::Int(_), y @ Value::Int(_))) => return Ok(x.total_cmp(y)),
            None => return Ok(a.len().cmp(&b.len())),
            _ => {}
        }
    }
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

fn leaves_equal(a: &Value, b: &Value) -> Result<bool> {
    if let (Value::Object(object), Value::Int(0)) | (Value::Int(0), Value::Object(object)) = (a, b) {
        return Ok(object.is_zero());
    }
    let operands = if a.is_scalar() || b.is_scalar() { a.as_operand().zip(b.as_operand()) } else { None };
    operands.map_or_else(|| Ok(order_leaves(a, b).is_eq()), |(a, b)| a.try_equals(&b))
}

fn order_leaves(a: &Value, b: &Value) -> Ordering {
    a.class().cmp(&b.class()).then_with(|| match (a, b) {
        (Value::Str(a), Value::Str(b)) => a.cmp(b),
        (Value::Function(a), Value::Function(b)) => a.text.cmp(&b.text),
        (Value::Field(a), Value::Field(b)) => a.domain().total_cmp(&b.domain()),
        (Value::Object(a), Value::Object(b)) => {
            a.type_name().cmp(b.type_name()).then_with(|| a.total_cmp(&***b))
        }
        _ => a.as_scalar().zip(b.as_scalar()).map_or(Ordering::Equal, |(a, b)| a.total_cmp(&b)),
    })
}
