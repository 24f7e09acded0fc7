//! Values outside their session, in a form that can cross threads.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock, Weak};

use crate::algebra::limits::{OwnLimits, own_limits, with_own_limits};
use crate::algebra::monitor::caught;
use crate::algebra::{Integer, Rational, Result};
use crate::eval::{Context, with_stack};
use crate::print;
use crate::symbolic::series::Series;
use crate::symbolic::{Domain, Product, Scalar};
use crate::value::{Value, descend};

/// A value of the language: the result of a statement, or what [`Session::set`](crate::Session::set) takes. It displays in
/// plain form, which reads back as an equal value.
#[derive(Clone)]
pub struct Answer {
    content: Arc<Content>,
    text: OnceLock<String>,
    /// Those of the session that it came from, under which its text is written.
    limits: Option<Arc<OwnLimits>>,
}

enum Content {
    Scalar(Scalar),
    Bool(bool),
    Str(String),
    Items(Shape, Vec<Answer>),
    Factored(Scalar, Vec<Product>),
    Series(Series),
    Ring(Domain),
    /// What cannot leave its thread, such as a function or a curve. Its session keeps it while this lives.
    Kept {
        text: String,
        latex: String,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    List,
    Seq,
    Set,
    Poly1,
    Equation,
    Range,
    /// Each key, and then its value.
    Table,
}

/// The values of one session that answers stand for.
#[derive(Default)]
pub(super) struct Kept(Vec<(Weak<Content>, Value)>);

impl Kept {
    /// The answer for a value, whose text is known to be within the limits.
    pub fn export(&mut self, value: &Value) -> Result<Answer> {
        if self.0.len() == self.0.capacity() {
            self.0.retain(|(content, _)| content.strong_count() > 0);
        }
        let text = print::plain(value)?.into();
        Ok(Answer { text, ..self.answer(value, &Arc::new(own_limits()))? })
    }

    fn answer(&mut self, value: &Value, limits: &Arc<OwnLimits>) -> Result<Answer> {
        let mut items = |shape, items: &[Value]| {
            let _level = descend()?;
            items
                .iter()
                .map(|item| self.answer(item, limits))
                .collect::<Result<_>>()
                .map(|items| Content::Items(shape, items))
        };
        let parts = || value.parts().unwrap_or_default();
        let content = Arc::new(match value {
            Value::Bool(truth) => Content::Bool(truth.holds()),
            Value::Str(text) => Content::Str(text.as_str().into()),
            Value::List(_) | Value::Packed(_) => items(Shape::List, &parts())?,
            Value::Seq(_) => items(Shape::Seq, &parts())?,
            Value::Set(_) => items(Shape::Set, &parts())?,
            Value::Poly1(_) => items(Shape::Poly1, &parts())?,
            Value::Equation(_) => items(Shape::Equation, &parts())?,
            Value::Range(_) => items(Shape::Range, &parts())?,
            Value::Table(table) => items(
                Shape::Table,
                &table.iter().flat_map(|(key, entry)| [key, entry.clone()]).collect::<Vec<_>>(),
            )?,
            Value::Factored(factored) => {
                Content::Factored(factored.value.to_scalar()?, factored.terms.clone())
            }
            _ if let Some(scalar) = value.as_scalar() => Content::Scalar(scalar),
            _ if let Some(series) = value.as_series() => Content::Series(series.clone()),
            _ if let Some(ring) = value.as_ring() => Content::Ring(ring),
            _ => Content::Kept { text: print::plain(value)?, latex: print::latex(value)? },
        });
        if let Content::Kept { .. } = *content {
            self.0.push((Arc::downgrade(&content), value.clone()));
        }
        Ok(Answer { content, text: OnceLock::new(), limits: Some(limits.clone()) })
    }

    pub fn import(&self, answer: &Answer, context: &mut Context) -> Result<Value> {
        answer.value(&mut |kept, text, _| match self
            .0
            .iter()
            .find(|(own, _)| own.as_ptr() == Arc::as_ptr(&kept.content))
        {
            Some((_, value)) => Ok(value.clone()),
            None => context.run_text("<value>", text),
        })
    }
}

/// Gives the value of what a session keeps, from its answer, its text and its LaTeX.
type Revive<'a> = &'a mut dyn FnMut(&Answer, &str, &str) -> Result<Value>;

impl Answer {
    fn of(content: Content) -> Answer {
        Answer { content: Arc::new(content), text: OnceLock::new(), limits: None }
    }

    fn value(&self, revive: Revive) -> Result<Value> {
        Ok(match &*self.content {
            Content::Scalar(Scalar::Float(x)) if x.get().is_nan() => Value::float(x.get())?,
            Content::Scalar(scalar) => scalar.clone().into(),
            Content::Bool(truth) => (*truth).into(),
            Content::Str(text) => text.clone().into(),
            Content::Factored(value, terms) => Value::factored(&value.clone().into(), terms.clone()),
            Content::Series(series) => series.clone().into(),
            Content::Ring(ring) => Value::ring(ring.clone()),
            Content::Kept { text, latex } => revive(self, text, latex)?,
            Content::Items(shape, items) => {
                let _level = descend()?;
                let items = items.iter().map(|item| item.value(revive)).collect::<Result<Vec<_>>>()?;
                match shape {
                    Shape::List => Value::list(items),
                    Shape::Seq => Value::seq(items),
                    Shape::Set => Value::set(items),
                    Shape::Poly1 => Value::poly1(items),
                    Shape::Equation => Value::equation(items[0].clone(), items[1].clone()),
                    Shape::Range => Value::range(items[0].clone(), items[1].clone()),
                    Shape::Table => {
                        let mut table = crate::value::Table::default();
                        items.chunks(2).for_each(|pair| table.insert(pair[0].clone(), pair[1].clone()));
                        Value::Table(table.into())
                    }
                }
            }
        })
    }

    /// The plain text, or the LaTeX. What a session keeps is written from the text that came with it, in the place of a
    /// name that no program can write and no other text holds.
    fn write(&self, as_latex: bool) -> Option<String> {
        let write = if as_latex { print::latex } else { print::plain };
        let work = || {
            let (mut texts, mark) = (Vec::new(), |k: usize| {
                Value::symbol(&format!("kept{k:09}x{:p}", Arc::as_ptr(&self.content)))
            });
            let value = self.value(&mut |_, text, latex| {
                texts.push(if as_latex { latex } else { text }.to_owned());
                Ok(mark(texts.len() - 1))
            })?;
            texts
                .iter()
                .enumerate()
                .try_fold(write(&value)?, |whole, (k, text)| Ok(whole.replace(&write(&mark(k))?, text)))
        };
        with_own_limits(self.limits.as_deref().copied().unwrap_or_default(), || {
            caught(None, || with_stack(work)).ok()
        })
    }

    fn scalar(&self) -> Option<Cow<'_, Scalar>> {
        match &*self.content {
            Content::Scalar(scalar) | Content::Factored(scalar, _) => Some(Cow::Borrowed(scalar)),
            Content::Bool(truth) => Some(Cow::Owned(Scalar::Int((*truth).into()))),
            _ => None,
        }
    }

    /// The integer that this is, if it is one.
    pub fn to_integer(&self) -> Option<Integer> {
        self.scalar()?.as_integer().map(Cow::into_owned)
    }

    /// The integer or fraction that this is, if it is one.
    pub fn to_rational(&self) -> Option<Rational> {
        self.scalar()?.as_rational()
    }

    /// The nearest float, if this is a real number.
    pub fn to_f64(&self) -> Option<f64> {
        let scalar = self.scalar()?;
        caught(None, || scalar.to_f64()).ok()
    }

    /// The truth that this is, if it is one.
    pub fn to_bool(&self) -> Option<bool> {
        if let Content::Bool(truth) = *self.content { Some(truth) } else { None }
    }

    /// The content of a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Content::Str(text) = &*self.content { Some(text) } else { None }
    }

    /// For a residue modulo an integer n: its representative in `[0,n)`, and n.
    pub fn to_residue(&self) -> Option<(Integer, Integer)> {
        self.scalar()?.as_residue()
    }

    /// The coefficients of a polynomial in `variable`, from the constant one up.
    ///
    /// ```
    /// let answers = bezout::Session::new().eval("(x+3)^2 % 7")?;
    /// let coefficients = answers[0].coefficients("x").unwrap();
    /// assert_eq!(coefficients[1].to_residue(), Some((6_i64.into(), 7_i64.into())));
    /// # Ok::<(), bezout::Diagnostic>(())
    /// ```
    pub fn coefficients(&self, variable: &str) -> Option<Vec<Answer>> {
        let (scalar, variable) = (self.scalar()?, crate::symbolic::Atom::symbol(variable));
        let coefficients = caught(None, || scalar.coefficients(&variable)).ok()?;
        Some(coefficients.into_iter().rev().map(|c| Answer::of(Content::Scalar(c))).collect())
    }

    /// The items, if this is a list, a sequence or a set.
    ///
    /// ```
    /// let answers = bezout::Session::new().eval("iegcd(125,45)")?;
    /// let gcd = answers[0].items().unwrap()[2].to_integer();
    /// assert_eq!(gcd, Some(5_i64.into()));
    /// # Ok::<(), bezout::Diagnostic>(())
    /// ```
    pub fn items(&self) -> Option<Vec<Answer>> {
        match &*self.content {
            Content::Items(Shape::List | Shape::Seq | Shape::Set | Shape::Poly1, items) => {
                Some(items.clone())
            }
            _ => None,
        }
    }

    /// The keys and values of a table, or the two sides of an equation as one pair.
    pub fn pairs(&self) -> Option<Vec<(Answer, Answer)>> {
        let Content::Items(Shape::Table | Shape::Equation, items) = &*self.content else { return None };
        Some(items.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect())
    }

    /// LaTeX for math mode; `None` if that is over the limit on strings.
    pub fn latex(&self) -> Option<String> {
        self.write(true)
    }
}

macro_rules! from_numbers {
    ($($number:ty => $through:ty),*) => {$(
        impl From<$number> for Answer {
            fn from(number: $number) -> Answer {
                Answer::of(Content::Scalar(<$through>::from(number).into()))
            }
        }
    )*};
}

from_numbers!(i32 => i64, i64 => i64, u64 => u64, f64 => f64, Integer => Integer, Rational => Rational);

impl From<bool> for Answer {
    fn from(truth: bool) -> Answer {
        Answer::of(Content::Bool(truth))
    }
}

/// A string, and not source text.
impl From<String> for Answer {
    fn from(text: String) -> Answer {
        Answer::of(Content::Str(text))
    }
}

/// A string, and not source text.
impl From<&str> for Answer {
    fn from(text: &str) -> Answer {
        text.to_owned().into()
    }
}

/// A list; a list of lists is a matrix.
impl<T: Into<Answer>> From<Vec<T>> for Answer {
    fn from(items: Vec<T>) -> Answer {
        Answer::of(Content::Items(Shape::List, items.into_iter().map(T::into).collect()))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.text.get_or_init(|| self.write(false).unwrap_or_else(|| "undef".into())))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
