//! Atoms: the symbols, and the calls that do not reduce, in which expressions are polynomials.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use super::data::{Atom, AtomKind, Elementary, Inexact, Nature, Node, Scalar};
use crate::algebra::ball::ComplexBall;
use crate::algebra::{Error, Integer, Rational, Result};

/// The names that rank before all others, highest first.
const USUAL_VARIABLES: [&str; 8] = ["x", "y", "z", "t", "X", "Y", "Z", "T"];
/// How deep calls may nest inside an expression; comparison and printing recurse that far.
const MAX_DEPTH: u32 = 100;
/// How many atoms one atom may hold, counting each as often as it would be printed.
const MAX_SIZE: usize = 100_000;

fn nature(kind: &AtomKind, arguments: &[Scalar]) -> Nature {
    let all = |test: fn(&Atom) -> bool| arguments.iter().flat_map(Scalar::atoms).all(test);
    let is_constant = all(Atom::is_constant) && !matches!(kind, AtomKind::Symbol(_) | AtomKind::Call(_));
    let is_positive_integer = |x: &Scalar| x.as_integer().is_some_and(|n| n.is_positive());
    let (is_algebraic, is_pure, is_real) = match (kind, arguments) {
        _ if !is_constant => (false, false, false),
        (AtomKind::Root(_), [Scalar::Int(-1)]) => (true, true, false),
        (AtomKind::Root(_), [x]) => {
            let is_pure =
                is_positive_integer(x) || x.as_atom().is_some_and(|inner| inner.is_pure() && inner.is_real());
            (all(Atom::is_algebraic) && x.is_polynomial(), is_pure, all(Atom::is_real))
        }
        (AtomKind::Unity(_), _) => (true, false, false),
        (AtomKind::RootOf(number), _) => (true, false, number.is_real()),
        (AtomKind::PartOf(..), _) => (true, false, true),
        (AtomKind::Apply(Elementary::Sin | Elementary::Cos), [x]) => {
            (x.over_pi().is_some(), false, all(Atom::is_real))
        }
        (AtomKind::Power, [base, _]) => (
            false,
            false,
            all(Atom::is_real)
                && (base.as_rational().is_some_and(|q| q.numer().is_positive())
                    || base.as_atom().is_some_and(|base| matches!(base.kind(), AtomKind::E | AtomKind::Pi))),
        ),
        // The other functions are kept as atoms only where they are real on real numbers.
        _ => (false, false, all(Atom::is_real)),
    };
    Nature { is_constant, is_algebraic, is_pure, is_real }
}

/// By name, and then by the indices of such as `x[10]`, each as a number.
fn order_names(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> impl Iterator<Item = (Option<i64>, &str)> {
        name.split(['[', ',', ']']).map(|piece| (piece.parse().ok(), piece))
    }
    if a.ends_with(']') || b.ends_with(']') { key(a).cmp(key(b)) } else { a.cmp(b) }
}

impl Atom {
    pub fn symbol(name: &str) -> Atom {
        thread_local! {
            /// Atoms that are one and the same are compared at a glance.
            static USUAL: [Atom; USUAL_VARIABLES.len()] = std::array::from_fn(|rank| Atom::ranked(USUAL_VARIABLES[rank], rank));
        }
        match USUAL_VARIABLES.iter().position(|usual| *usual == name) {
            Some(rank) => USUAL.with(|usual| usual[rank].clone()),
            None => Atom::ranked(name, USUAL_VARIABLES.len()),
        }
    }

    fn ranked(name: &str, rank: usize) -> Atom {
        let (kind, nature, ball) = (AtomKind::Symbol(name.into()), Nature::default(), Mutex::default());
        Atom(Arc::new(Node { kind, arguments: Vec::new(), rank, depth: 0, size: 1, nature, ball }))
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
        Ok(Atom::build(kind, arguments, depth, size))
    }

    fn build(kind: AtomKind, arguments: Vec<Scalar>, depth: u32, size: usize) -> Atom {
        let (nature, rank) = (nature(&kind, &arguments), USUAL_VARIABLES.len());
        Atom(Arc::new(Node { kind, arguments, rank, depth, size, nature, ball: Mutex::default() }))
    }

    /// An atom whose arguments hold no other.
    pub(crate) fn constant(kind: AtomKind, arguments: Vec<Scalar>) -> Scalar {
        Atom::build(kind, arguments, 0, 1).value()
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

    /// The argument, if this is a call of the function.
    pub fn argument_of(&self, function: Elementary) -> Option<&Scalar> {
        self.arguments().first().filter(|_| *self.kind() == AtomKind::Apply(function))
    }

    pub(crate) fn depth(&self) -> u32 {
        self.0.depth
    }

    /// Whether this is one of x, y, z, t, X, Y, Z and T, which are written last in a term.
    pub fn is_usual_variable(&self) -> bool {
        self.0.rank < USUAL_VARIABLES.len()
    }

    /// Whether it holds no symbol and no unknown function.
    pub fn is_constant(&self) -> bool {
        self.0.nature.is_constant
    }

    /// Whether it is a constant whose form shows it to be algebraic.
    pub fn is_algebraic(&self) -> bool {
        self.0.nature.is_algebraic
    }

    /// Whether it is `i`, or a root of a prime. By Besicovitch's theorem these have no relations but their own.
    pub fn is_pure(&self) -> bool {
        self.0.nature.is_pure
    }

    /// Whether it is a constant whose form shows it to be real.
    pub fn is_real(&self) -> bool {
        self.0.nature.is_real
    }

    /// Whether a power of it is written otherwise.
    pub fn has_relation(&self) -> bool {
        matches!(self.kind(), AtomKind::Root(_) | AtomKind::Unity(_) | AtomKind::RootOf(_))
    }

    /// The index and the radicand, if this is a root of an integer.
    pub fn as_root_of_integer(&self) -> Option<(u64, Integer)> {
        let (AtomKind::Root(index), [radicand]) = (self.kind(), self.arguments()) else { return None };
        Some((*index, radicand.as_integer()?.into_owned()))
    }

    /// The ball around a constant; `find` runs unless one as narrow is at hand.
    pub(crate) fn ball(&self, precision: u64, find: &dyn Fn() -> Result<ComplexBall>) -> Result<ComplexBall> {
        let kept = || self.0.ball.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, ball)) = kept().as_deref().filter(|(known, _)| *known >= precision) {
            return Ok(ball.rounded(precision));
        }
        find().inspect(|ball| *kept() = Some(Box::new((precision, ball.clone()))))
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
        if let (AtomKind::Symbol(left), AtomKind::Symbol(right)) = (&a.kind, &b.kind) {
            return a.rank.cmp(&b.rank).then_with(|| order_names(left, right));
        }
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
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.cmp(other).is_eq()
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

    pub fn euler_gamma() -> Scalar {
        Atom::constant(AtomKind::EulerGamma, Vec::new())
    }

    pub fn e() -> Scalar {
        Atom::constant(AtomKind::E, Vec::new())
    }

    pub fn i() -> Scalar {
        thread_local! {
            static I: Scalar = Atom::constant(AtomKind::Root(2), vec![Scalar::Int(-1)]);
        }
        I.with(Scalar::clone)
    }

    /// The atoms of an expression, by rank; a number has none.
    #[inline]
    pub fn atoms(&self) -> &[Atom] {
        match self {
            Scalar::Expr(expr) => expr.atoms(),
            Scalar::Approx(approx) if let Inexact::Expression(exact) = &approx.value => exact.atoms(),
            _ => &[],
        }
    }

    /// Whether no symbol and no unknown function occurs.
    pub fn is_constant(&self) -> bool {
        self.atoms().iter().all(Atom::is_constant)
    }

    /// Whether an irrational algebraic number is among the coefficients.
    pub fn has_algebraic(&self) -> bool {
        self.atoms().iter().any(Atom::is_algebraic)
    }

    /// Whether a constant that may not be real occurs, at any depth.
    pub fn may_be_complex(&self) -> bool {
        self.nested_atoms().iter().any(|atom| atom.is_constant() && !atom.is_real())
    }

    /// The argument, if this is a call of the function and nothing more.
    pub fn argument_of(&self, function: Elementary) -> Option<&Scalar> {
        self.as_atom()?.argument_of(function)
    }

    /// The rational `q`, if this is `q*pi`.
    pub fn over_pi(&self) -> Option<Rational> {
        let (Scalar::Expr(expr), [pi]) = (self, self.atoms()) else { return None };
        let (c, exponents) = (*pi.kind() == AtomKind::Pi).then(|| expr.as_term())??;
        (exponents == [1]).then_some(c)
    }

    /// `x*abs(x)`, if this is a rational times square roots of positive integers. It rises with `x`.
    pub fn signed_square(&self) -> Option<Rational> {
        let (c, exponents) = match self {
            Scalar::Expr(expr) if expr.atoms().iter().all(Atom::is_pure) => expr.as_term()?,
            _ => (self.as_rational()?, Vec::new()),
        };
        let mut square = c.numer() * c.numer().abs();
        for (atom, exponent) in self.atoms().iter().zip(exponents) {
            square *= atom
                .as_root_of_integer()
                .filter(|(index, n)| *index == 2 && n.is_positive() && exponent == 1)?
                .1;
        }
        Rational::new(square, c.denom() * c.denom()).ok()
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

/// Refuses a root of a variable, for algorithms that would take it for a variable of its own.
pub fn require_no_variable_root(scalars: &[&Scalar]) -> Result<()> {
    match scalars
        .iter()
        .flat_map(|scalar| scalar.atoms())
        .any(|atom| atom.has_relation() && !atom.is_algebraic())
    {
        true => Err(Error::unsupported(
            "a root of a variable or of a transcendental number is not supported here",
        )),
        false => Ok(()),
    }
}
