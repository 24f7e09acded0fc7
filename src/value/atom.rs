//! Atoms: the symbols, and the calls that do not reduce, in which expressions are polynomials.

use std::cmp::Ordering;
use std::rc::Rc;

use super::{Error, Result, Value};

/// The names that rank before all others, highest first.
const USUAL_VARIABLES: [&str; 8] = ["x", "y", "z", "t", "X", "Y", "Z", "T"];
/// How deep calls may nest inside an expression; comparison and printing recurse that far.
const MAX_DEPTH: u32 = 100;
/// How many atoms one atom may hold, counting each as often as it would be printed.
const MAX_SIZE: usize = 100_000;

/// The functions of one argument that the value layer can evaluate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Elementary {
    Ln,
    Abs,
    Sin,
    Cos,
    Atan,
    Floor,
}

impl Elementary {
    pub fn name(self) -> &'static str {
        ["ln", "abs", "sin", "cos", "atan", "floor"][self as usize]
    }
}

/// What an atom stands for. Its operands are in [`Atom::arguments`].
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum AtomKind {
    Symbol(Rc<str>),
    /// A call of an unknown function.
    Call(Rc<str>),
    /// The first argument to the power of the second.
    Power,
    Apply(Elementary),
    Pi,
    E,
    /// A root of this prime index: the only algebraic atom.
    Root(u64),
}

struct Node {
    kind: AtomKind,
    arguments: Vec<Value>,
    rank: usize,
    depth: u32,
    size: usize,
}

/// A variable of an expression. Atoms are ordered by rank: the least is the main variable.
#[derive(Clone)]
pub struct Atom(Rc<Node>);

impl Atom {
    pub fn symbol(name: &str) -> Atom {
        let rank = USUAL_VARIABLES.iter().position(|usual| *usual == name).unwrap_or(USUAL_VARIABLES.len());
        Atom(Rc::new(Node {
            kind: AtomKind::Symbol(name.into()),
            arguments: Vec::new(),
            rank,
            depth: 0,
            size: 1,
        }))
    }

    /// A variable for working with, whose name no program can write.
    pub fn hidden() -> Atom {
        Atom::symbol("#")
    }

    pub(super) fn new(kind: AtomKind, arguments: Vec<Value>) -> Result<Atom> {
        let inner = arguments.iter().flat_map(Value::atoms).map(Atom::depth).max();
        let depth = inner.map_or(0, |depth| depth + 1);
        let size = 1 + arguments.iter().flat_map(Value::atoms).map(|atom| atom.0.size).sum::<usize>();
        if depth > MAX_DEPTH || size > MAX_SIZE {
            return Err(Error::invalid(format!(
                "calls are nested beyond the limit of {MAX_DEPTH} levels or {MAX_SIZE} calls"
            )));
        }
        Ok(Atom(Rc::new(Node { kind, arguments, rank: USUAL_VARIABLES.len(), depth, size })))
    }

    fn constant(kind: AtomKind, arguments: Vec<Value>) -> Value {
        Atom(Rc::new(Node { kind, arguments, rank: USUAL_VARIABLES.len(), depth: 0, size: 1 })).value()
    }

    pub fn kind(&self) -> &AtomKind {
        &self.0.kind
    }

    pub fn arguments(&self) -> &[Value] {
        &self.0.arguments
    }

    pub(super) fn depth(&self) -> u32 {
        self.0.depth
    }

    /// Whether this is one of x, y, z, t, X, Y, Z and T, which are written last in a term.
    pub fn is_usual_variable(&self) -> bool {
        self.0.rank < USUAL_VARIABLES.len()
    }

    pub fn is_algebraic(&self) -> bool {
        matches!(self.kind(), AtomKind::Root(_))
    }

    /// Whether this is `other`, or has it somewhere in its arguments.
    pub fn depends_on(&self, other: &Atom) -> bool {
        self == other || self.arguments().iter().any(|argument| argument.depends_on(other))
    }
}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let (a, b) = (&*self.0, &*other.0);
        (a.rank, &a.kind, a.arguments.len()).cmp(&(b.rank, &b.kind, b.arguments.len())).then_with(|| {
            let mut orders = a.arguments.iter().zip(&b.arguments).map(|(a, b)| a.total_cmp(b));
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        })
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Atom {}

impl Value {
    pub fn symbol(name: &str) -> Value {
        Atom::symbol(name).value()
    }

    pub fn pi() -> Value {
        Atom::constant(AtomKind::Pi, Vec::new())
    }

    pub fn e() -> Value {
        Atom::constant(AtomKind::E, Vec::new())
    }

    pub fn i() -> Value {
        Atom::constant(AtomKind::Root(2), vec![Value::Int(-1)])
    }

    /// The call of a function that has no definition, such as `u(n+1)`.
    pub fn unknown_call(name: &str, arguments: Vec<Value>) -> Result<Value> {
        if let Some(other) = arguments.iter().find(|argument| !argument.is_scalar()) {
            return Err(other.expected("a number or an expression"));
        }
        let arguments = arguments.iter().map(|argument| argument.plain().clone()).collect();
        Ok(Atom::new(AtomKind::Call(name.into()), arguments)?.value())
    }

    /// The atoms of an expression, by rank; any other value has none.
    pub fn atoms(&self) -> &[Atom] {
        match self.plain() {
            Value::Expr(expr) => expr.atoms(),
            _ => &[],
        }
    }

    /// The atom that this value is, if it is nothing more.
    pub fn as_atom(&self) -> Option<&Atom> {
        match self.plain() {
            Value::Expr(expr) => expr.as_atom(),
            _ => None,
        }
    }

    /// The symbol that this value must be.
    pub fn variable(&self) -> Result<Atom> {
        let symbol = self.as_atom().filter(|atom| matches!(atom.kind(), AtomKind::Symbol(_)));
        symbol.cloned().ok_or_else(|| self.expected("the name of a variable"))
    }

    /// Whether this expression holds `atom`, even inside a call.
    pub fn depends_on(&self, atom: &Atom) -> bool {
        self.atoms().iter().any(|own| own.depends_on(atom))
    }
}
