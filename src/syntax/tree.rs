//! The syntax tree. Every spelling of a construct gives the same node.

use std::rc::Rc;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The scanner refuses statements whose offsets would not fit.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }
}

/// The text of one statement, and where it begins in its input.
#[derive(Debug)]
pub struct Source {
    pub origin: Rc<str>,
    /// Counted from 1.
    pub line: usize,
    /// The number of characters before the statement on its first line.
    pub column: usize,
    pub text: String,
}

/// A statement at the top level.
#[derive(Debug)]
pub struct Statement<'a> {
    pub expr: Expr<'a>,
    /// Whether `:;` closes it.
    pub silent: bool,
}

#[derive(Clone, Debug)]
pub struct Expr<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

type Child<'a> = Box<Expr<'a>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// `mod`, and `%` outside Python-style text.
    Residue,
    /// Python's `%`.
    Remainder,
    /// Python's `//`.
    FloorDivide,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Equation,
    Range,
    /// `=<`, as the operator of an assignment to an element.
    InPlace,
    /// An operator that stands for the builtin of this name.
    Builtin(&'static &'static str),
}

impl Op {
    pub fn is_comparison(self) -> bool {
        matches!(
            self,
            Op::Equal | Op::NotEqual | Op::Less | Op::LessOrEqual | Op::Greater | Op::GreaterOrEqual
        )
    }
}

#[derive(Clone, Debug)]
pub enum Kind<'a> {
    /// A decimal integer that fits a machine word.
    Word(i64),
    Integer {
        digits: &'a str,
        radix: u32,
    },
    Float(f64),
    /// A float that an `f64` does not hold.
    Decimal(&'a str),
    Text(String),
    Name(&'a str),
    List(Vec<Expr<'a>>),
    Sequence(Vec<Expr<'a>>),
    Comprehension(Child<'a>, Vec<Clause<'a>>),
    Negate(Child<'a>),
    Not(Child<'a>),
    /// Operators of one rank, applied from the left. Flat, so that a long sum is not a deep tree.
    Chain(Child<'a>, Vec<(Op, Expr<'a>)>),
    Call(Child<'a>, Vec<Expr<'a>>),
    /// Notation for a builtin, such as `n!`, which holds even where the builtin's name is assigned.
    Builtin(&'static str, Vec<Expr<'a>>),
    Method(Child<'a>, &'a str, Vec<Expr<'a>>),
    Index(Child<'a>, Vec<Expr<'a>>),
    /// `L[start:stop:step]`.
    Slice(Child<'a>, Box<[Option<Expr<'a>>; 3]>),
    Assign {
        target: Child<'a>,
        op: Option<Op>,
        value: Child<'a>,
    },
    Function(Box<Function<'a>>),
    Block(Vec<Expr<'a>>),
    If {
        branches: Vec<(Expr<'a>, Expr<'a>)>,
        otherwise: Option<Child<'a>>,
    },
    /// `while`, and C's `for` after its first part.
    While {
        test: Option<Child<'a>>,
        step: Option<Child<'a>>,
        body: Child<'a>,
    },
    Repeat {
        body: Child<'a>,
        until: Child<'a>,
    },
    /// The bounds are `from`, `to` and `by`.
    Count {
        variable: Child<'a>,
        bounds: Box<[Option<Expr<'a>>; 3]>,
        body: Child<'a>,
    },
    Each {
        target: Child<'a>,
        items: Child<'a>,
        body: Child<'a>,
    },
    /// A case without a label is the default.
    Switch {
        subject: Child<'a>,
        cases: Vec<(Option<Expr<'a>>, Expr<'a>)>,
    },
    Try {
        body: Child<'a>,
        error: Option<Child<'a>>,
        handler: Child<'a>,
    },
    Return(Option<Child<'a>>),
    Break,
    Continue,
    Local(Vec<Expr<'a>>),
    Global(Vec<&'a str>),
}

impl<'a> Kind<'a> {
    pub fn at(self, span: Span) -> Expr<'a> {
        Expr { kind: self, span }
    }
}

/// One `for target in items if filter` of a comprehension.
#[derive(Clone, Debug)]
pub struct Clause<'a> {
    pub target: Expr<'a>,
    pub items: Expr<'a>,
    pub filter: Option<Expr<'a>>,
}

#[derive(Clone, Debug)]
pub struct Function<'a> {
    pub name: Option<&'a str>,
    /// Each with its default value.
    pub parameters: Vec<(&'a str, Option<Expr<'a>>)>,
    pub body: Expr<'a>,
    /// Made by `def`: the names that it assigns are local, and only `return` gives a value.
    pub is_python: bool,
    /// Written `f(x):=body`, which assigns an element instead if `f` is a list and `x` an integer.
    pub has_head: bool,
    /// Source text that reads back as this function.
    pub text: String,
}
