//! The kinds of values that a parameter takes.

use crate::value::Value;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Any,
    /// Code that the builtin evaluates itself.
    Unevaluated,
    Integer,
    Integers,
    Number,
    Numbers,
    Expression,
    Expressions,
    /// As `Expressions`, but no square matrix: a function of one is not that of each entry.
    Entries,
    /// An expression, or a list of coefficients. A truth is none.
    Polynomial,
    Variable,
    Variables,
    /// Equations, or expressions that are to vanish. A truth is none.
    Equations,
    Equation,
    Vector,
    Matrix,
    List,
    Collection,
    Table,
    Range,
    String,
    Function,
    /// Of a method or an option, bare or as a string.
    Name,
    Field,
    Code,
    Curve,
    Point,
    Isogeny,
    Convolutional,
    Series,
}

/// Each kind, the word that declares it, and how an error asks for it.
const KINDS: [(Kind, &str, &str); 30] = [
    (Kind::Any, "any", "any value"),
    (Kind::Unevaluated, "unevaluated", "code"),
    (Kind::Integer, "integer", "an integer"),
    (Kind::Integers, "integers", "an integer or a list of them"),
    (Kind::Number, "number", "a number"),
    (Kind::Numbers, "numbers", "a number or a list of them"),
    (Kind::Expression, "expression", "a number or an expression"),
    (Kind::Expressions, "expressions", "a number, an expression or a list of them"),
    (Kind::Entries, "entries", "a number, an expression or a list that is no square matrix"),
    (Kind::Polynomial, "polynomial", "a polynomial"),
    (Kind::Variable, "variable", "the name of a variable"),
    (Kind::Variables, "variables", "the name of a variable or a list of them"),
    (Kind::Equations, "equations", "an equation, written with =, or a list of them"),
    (Kind::Equation, "equation", "an equation"),
    (Kind::Vector, "vector", "a vector"),
    (Kind::Matrix, "matrix", "a matrix, whose rows have one length"),
    (Kind::List, "list", "a list"),
    (Kind::Collection, "collection", "a list or a string"),
    (Kind::Table, "table", "a table"),
    (Kind::Range, "range", "a range"),
    (Kind::String, "string", "a string"),
    (Kind::Function, "function", "a function"),
    (Kind::Name, "name", "the name of a method or an option"),
    (Kind::Field, "field", "a finite field"),
    (Kind::Code, "code", "a code"),
    (Kind::Curve, "curve", "a curve"),
    (Kind::Point, "point", "a point of a curve"),
    (Kind::Isogeny, "isogeny", "an isogeny"),
    (Kind::Convolutional, "convolutional", "a convolutional code"),
    (Kind::Series, "series", "a series"),
];

/// Xcas's words for methods and options. In the place of a variable they would get an answer to another question.
const METHOD_NAMES: [&str; 12] = [
    "fadeev",
    "bareiss",
    "minor_det",
    "rational_det",
    "keep_pivot",
    "conserver_pivot",
    "with_sqrt",
    "plex",
    "revlex",
    "tdeg",
    "polynom",
    "lagrange",
];

/// Whether a value is a name that may stand for an unknown: that of a builtin counts.
fn is_name(value: &Value) -> bool {
    value.as_symbol().is_some() || matches!(value, Value::Function(function) if function.unknown.is_some())
}

fn is_operand(value: &Value) -> bool {
    value.is_scalar() || is_name(value)
}

fn is_container(value: &Value) -> bool {
    matches!(value, Value::List(_) | Value::Packed(_) | Value::Seq(_) | Value::Set(_) | Value::Poly1(_))
}

fn has_parts(value: &Value) -> bool {
    is_container(value) || matches!(value, Value::Equation(_) | Value::Range(_))
}

impl Kind {
    fn admits(self, value: &Value) -> bool {
        let is_number = || value.as_scalar().is_some_and(|scalar| scalar.is_constant());
        let is_truth = || matches!(value, Value::Bool(_));
        let is_object = |name| matches!(value, Value::Object(object) if object.type_name() == name);
        match self {
            Kind::Any | Kind::Unevaluated => true,
            Kind::Integer => value.as_integer().is_some(),
            Kind::Integers => value.as_integer().is_some() || is_container(value),
            Kind::Number => is_number(),
            Kind::Numbers => is_number() || is_container(value),
            Kind::Expression => is_operand(value),
            Kind::Expressions => is_operand(value) || has_parts(value),
            Kind::Entries => {
                is_operand(value) || has_parts(value) && value.shape().is_none_or(|(m, n)| m != n || m == 1)
            }
            Kind::Polynomial => is_operand(value) && !is_truth() || is_container(value),
            Kind::Variable => is_name(value),
            Kind::Variables => is_name(value) || value.items().is_some_and(|names| names.iter().all(is_name)),
            Kind::Equations => {
                is_operand(value) && !is_truth()
                    || is_container(value)
                    || matches!(value, Value::Equation(_))
                    || is_object("condition")
            }
            Kind::Equation => matches!(value, Value::Equation(_)),
            Kind::Vector => {
                !matches!(value, Value::Packed(_))
                    && value.items().is_some_and(|all| all.iter().all(is_operand))
            }
            Kind::Matrix => value.shape().is_some(),
            Kind::List => is_container(value),
            Kind::Collection => value.has_members(),
            Kind::Table => matches!(value, Value::Table(_)),
            Kind::Range => matches!(value, Value::Range(_)),
            Kind::String => matches!(value, Value::Str(_)),
            Kind::Function => matches!(value, Value::Function(_)) || is_name(value),
            Kind::Name => is_name(value) || matches!(value, Value::Str(_)),
            Kind::Field => matches!(value, Value::Element(_)) || value.as_ring().is_some(),
            Kind::Code => is_object("code"),
            Kind::Curve => is_object("curve"),
            Kind::Isogeny => is_object("isogeny"),
            Kind::Convolutional => is_object("convolutional_code"),
            Kind::Series => value.as_series().is_some(),
            Kind::Point => is_object("point"),
        }
    }
}

/// The kinds that one parameter takes, each as a bit.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Parameter(u64);

impl Parameter {
    const fn of(kind: Kind) -> Parameter {
        Parameter(1 << kind as u64)
    }

    pub fn has(self, kind: Kind) -> bool {
        self.0 & Parameter::of(kind).0 != 0
    }

    fn kinds(self) -> impl Iterator<Item = &'static (Kind, &'static str, &'static str)> {
        let rest = std::iter::successors(Some(self.0), |bits| Some(bits & bits.wrapping_sub(1)));
        rest.take_while(|bits| *bits != 0).map(|bits| &KINDS[bits.trailing_zeros() as usize])
    }

    #[inline]
    pub fn admits(self, value: &Value) -> bool {
        const WORDS: u64 = Parameter::of(Kind::Integer).0
            | Parameter::of(Kind::Number).0
            | Parameter::of(Kind::Expression).0
            | Parameter::of(Kind::Expressions).0;
        self.has(Kind::Any)
            || matches!(value, Value::Int(_)) && self.0 & WORDS != 0
            || self.kinds().any(|(kind, ..)| kind.admits(value))
    }

    /// What an error asks for.
    pub fn wanted(self) -> String {
        self.kinds().map(|(.., wanted)| *wanted).collect::<Vec<_>>().join(", or ")
    }

    /// Whether a bare name here can only be meant as a variable or a point.
    pub fn takes_names_as_unknowns(self) -> bool {
        !self.has(Kind::Name)
            && !self.has(Kind::Function)
            && (self.has(Kind::Variable) || self.has(Kind::Variables))
    }
}

pub(super) fn is_method_name(name: &str) -> bool {
    METHOD_NAMES.contains(&name)
}

const MOST_PARAMETERS: usize = 6;

/// What each parameter of a builtin takes. The last stands for all that follow it.
#[derive(Clone, Copy)]
pub(super) struct Parameters {
    all: [Parameter; MOST_PARAMETERS],
    len: usize,
}

impl Parameters {
    /// From words such as `"polynomial integer|field"`. An unknown word stops the build.
    pub const fn declared(words: &str) -> Parameters {
        let (mut rest, mut all, mut len) = (words.as_bytes(), [Parameter(0); MOST_PARAMETERS], 0);
        while !rest.is_empty() {
            let mut end = 0;
            while end < rest.len() && rest[end] != b' ' && rest[end] != b'|' {
                end += 1;
            }
            let (word, after) = rest.split_at(end);
            let mut place = 0;
            while !word.eq_ignore_ascii_case(KINDS[place].1.as_bytes()) {
                place += 1;
            }
            assert!(KINDS[place].0 as usize == place, "the table follows the order of the kinds");
            all[len].0 |= 1 << place;
            len += !matches!(after, [b'|', ..]) as usize;
            rest = if let [_, others @ ..] = after { others } else { after };
        }
        Parameters { all, len }
    }

    #[inline]
    pub fn at(&self, position: usize) -> Parameter {
        self.all[position.min(self.len.saturating_sub(1))]
    }

    /// As the help lists them, for a builtin of at most this many arguments.
    pub fn describe(&self, most: usize) -> Option<String> {
        let words = |position| self.at(position).kinds().map(|kind| kind.1).collect::<Vec<_>>().join(" or ");
        let is_open = most > MOST_PARAMETERS;
        let listed: Vec<_> = (0..if is_open { self.len } else { most }).map(words).collect();
        (self.len > 0).then(|| listed.join(", ") + if is_open { ", and so on" } else { "" })
    }
}
