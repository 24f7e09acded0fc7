//! Atoms: the symbols, and the calls that do not reduce, in which expressions are polynomials.

use std::cmp::Ordering;
use std::sync::Arc;

use super::data::{Atom, AtomKind, Node, Scalar};
use crate::algebra::{Error, Result};

/// The names that rank before all others, highest first.
const USUAL_VARIABLES: [&str; 8] = ["x", "y", "z", "t", "X", "Y", "Z", "T"];
/// How deep calls may nest inside an expression; comparison and printing recurse that far.
const MAX_DEPTH: u32 = 100;
/// How many atoms one atom may hold, counting each as often as it would be printed.
const MAX_SIZE: usize = 100_000;

impl Atom {
    pub fn symbol(name: &str) -> Atom {
        let rank = USUAL_VARIABLES.iter().position(|usual| *usual == name).unwrap_or(USUAL_VARIABLES.len());
        Atom(Arc::new(Node {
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

    pub(crate) fn new(kind: AtomKind, arguments: Vec<Scalar>) -> Result<Atom> {
        let inner = arguments.iter().flat_map(Scalar::atoms).map(Atom::depth).max();
        let depth = inner.map_or(0, |depth| depth + 1);
        let size = 1 + arguments.iter().flat_map(Scalar::atoms).map(|atom| atom.0.size).sum::<usize>();
        if depth > MAX_DEPTH || size > MAX_SIZE {
            return Err(Error::invalid(format!(
                "calls are nested beyond the limit of {MAX_DEPTH} levels or {MAX_SIZE} calls"
            )));
        }
        Ok(Atom(Arc::new(Node { kind, arguments, rank: USUAL_VARIABLES.len(), depth, size })))
    }

    fn constant(kind: AtomKind, arguments: Vec<Scalar>) -> Scalar {
        Atom(Arc::new(Node { kind, arguments, rank: USUAL_VARIABLES.len(), depth: 0, size: 1 })).value()
    }

    pub fn kind(&self) -> &AtomKind {
        &self.0.kind
    }

    /// The name of a symbol.
    pub fn name(&self) -> Option<&str> {
        if let AtomKind::Symbol(name) = self.kind() { Some(name) } else { None }
    }

    pub fn arguments(&self) -> &[Scalar] {
        &self.0.arguments
    }

    pub(crate) fn depth(&self) -> u32 {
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
        if Arc::ptr_eq(&self.0, &other.0) {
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

impl Scalar {
    pub fn symbol(name: &str) -> Scalar {
        Atom::symbol(name).value()
    }

    pub fn pi() -> Scalar {
        Atom::constant(AtomKind::Pi, Vec::new())
    }

    pub fn e() -> Scalar {
        Atom::constant(AtomKind::E, Vec::new())
    }

    pub fn i() -> Scalar {
        Atom::constant(AtomKind::Root(2), vec![Scalar::Int(-1)])
    }

    /// The call of a function that has no definition, such as `u(n+1)`.
    pub fn unknown_call(name: &str, arguments: Vec<Scalar>) -> Result<Scalar> {
        Ok(Atom::new(AtomKind::Call(name.into()), arguments)?.value())
    }

    /// The atoms of an expression, by rank; a number has none.
    pub fn atoms(&self) -> &[Atom] {
        match self {
            Scalar::Expr(expr) => expr.atoms(),
            _ => &[],
        }
    }

    /// The atom that this value is, if it is nothing more.
    pub fn as_atom(&self) -> Option<&Atom> {
        match self {
            Scalar::Expr(expr) => expr.as_atom(),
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

pub fn merge_atoms<'a>(atoms: impl Iterator<Item = &'a Atom>) -> Vec<Atom> {
    let mut atoms: Vec<Atom> = atoms.cloned().collect();
    atoms.sort();
    atoms.dedup();
    atoms
}

/// The atoms of all the scalars, by rank.
pub fn atoms_of(scalars: &[&Scalar]) -> Vec<Atom> {
    merge_atoms(scalars.iter().flat_map(|scalar| scalar.atoms()))
}

/// The symbol of highest rank in the scalars; `x` if they have none.
pub fn main_variable(scalars: &[&Scalar]) -> Atom {
    let first = scalars.iter().filter_map(|scalar| scalar.atoms().first()).min();
    first
        .filter(|atom| matches!(atom.kind(), AtomKind::Symbol(_)))
        .cloned()
        .unwrap_or_else(|| Atom::symbol("x"))
}

/// Refuses values that hold a root, for algorithms that would take it for a free variable.
pub fn require_transcendental(values: &[&Scalar]) -> Result<()> {
    if atoms_of(values).iter().any(Atom::is_algebraic) {
        return Err(Error::invalid("algebraic numbers such as sqrt(2) or i are not supported here"));
    }
    Ok(())
}
