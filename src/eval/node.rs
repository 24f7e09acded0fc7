//! The tree that is walked: the syntax tree with its names resolved and its literals built.

use std::cell::Cell;
use std::rc::Rc;

use super::Builtin;
use super::builtin::Shortcut;
use crate::syntax::{Op, Source, Span};
use crate::value::Value;

/// Code that has not been evaluated yet.
pub struct Node {
    pub(super) code: Code,
    pub(super) span: Span,
}

/// A resolved name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Variable {
    /// The global slot of this name, which also gives a local its spelling.
    pub(super) global: u32,
    /// Its offset in the frame, if it is local.
    pub(super) local: Option<u32>,
}

pub(super) type Nodes = Box<[Node]>;

/// An explicit tag is quicker to dispatch on than one folded into a `Value`.
#[repr(u8)]
pub(super) enum Code {
    Word(i64),
    Constant(Value),
    /// A float with more digits or a wider exponent than the machine's, which is read at the precision of the moment.
    Decimal(Box<str>),
    Local {
        offset: u32,
        global: u32,
    },
    Global(u32),
    List(Nodes),
    Sequence(Nodes),
    Comprehension(Box<Node>, Box<[Clause]>),
    Negate(Box<Node>),
    Not(Box<Node>),
    Binary(Op, Box<[Node; 2]>),
    /// A long chain of operators, applied from the left.
    Chain(Box<Node>, Box<[(Op, Node)]>),
    And(Nodes),
    Or(Nodes),
    Call(Box<Node>, Nodes),
    /// A call that has a short cut for integers, as long as the name is not assigned.
    WordCall {
        global: u32,
        shortcut: &'static Shortcut,
        arguments: Box<[Node; 2]>,
    },
    Builtin(&'static Builtin, Nodes),
    /// `Gcd(a,b) mod p` and its like: the slot of the name, the arguments and the modulus.
    Inert(u32, Nodes, Box<Node>),
    /// `mod`, `%` or `irem` of a formula that may be huge.
    Reduced(Box<Node>),
    /// An operation that may get a note, and whether it has had it.
    Watched(Cell<bool>, Box<Node>),
    /// An operand whose value may get a note, and whether its operator has had it.
    Trap(Trap, Rc<Cell<bool>>, Box<Node>),
    /// The call of a name that means this builtin here, as long as it is not assigned a function.
    Variant(u32, &'static Builtin, Nodes),
    Mutate(Box<Mutation>),
    Index(Box<Node>, Nodes),
    Slice(Box<Node>, Box<[Option<Node>; 3]>),
    Store(Variable, Box<Node>),
    Assign(Box<Assignment>),
    AssignItem(Box<ItemAssignment>),
    Grow(Box<Growth>),
    /// A function that captures variables.
    Closure(Rc<Lambda>),
    Block(Nodes),
    If(Box<[(Node, Node)]>, Option<Box<Node>>),
    While(Box<While>),
    Count(Box<Count>),
    Each(Box<Clause>, Box<Node>),
    Switch(Box<Node>, Box<[(Option<Node>, Node)]>),
    Try(Box<[Node; 2]>, Option<Variable>),
    Return(Box<Node>),
    Break,
    Continue,
    /// Leaves a local without a value.
    Declare(u32),
}

impl Code {
    pub fn at(self, span: Span) -> Node {
        Node { code: self, span }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Trap {
    Ampersand,
    Caret,
    Arrow,
}

pub(super) enum Target {
    /// A variable, or the element of it at these indices.
    Place(Variable, Nodes),
    Tuple(Box<[Target]>),
}

pub(super) struct Assignment {
    pub target: Target,
    pub op: Option<Op>,
    pub value: Node,
}

/// `L(j):=value`, whose indices count from 1.
pub(super) struct ItemAssignment {
    pub variable: Variable,
    pub indices: Nodes,
    pub value: Node,
    /// What runs instead, unless the variable holds a list and the indices, all names, hold integers.
    pub definition: Option<Node>,
}

/// `L.method(arguments)`, for a method that changes `L`.
pub(super) struct Mutation {
    pub variable: Variable,
    pub path: Nodes,
    pub method: &'static Builtin,
    pub arguments: Nodes,
}

/// An assignment that only adds to its variable or takes from it, and so can work in place.
pub(super) struct Growth {
    pub variable: Variable,
    pub kind: GrowthKind,
    /// The variable as it is read, then what is added.
    pub operands: Nodes,
}

#[derive(Clone, Copy)]
pub(super) enum GrowthKind {
    /// Such as `L:=append(L,v)`: a builtin that can work in place, and the slot of its name unless it is an operator.
    Builtin(&'static Builtin, Option<u32>),
    /// `S:=S,v`.
    Sequence,
    /// `s:=s+v`, in place for strings.
    Sum,
}

pub(super) struct Clause {
    pub target: Target,
    pub items: Node,
    pub filter: Option<Node>,
}

pub(super) struct While {
    pub test: Option<Node>,
    pub body: Node,
    pub step: Option<Node>,
    pub until: Option<Node>,
}

pub(super) struct Count {
    pub variable: Variable,
    /// `from`, `to` and `by`.
    pub bounds: [Option<Node>; 3],
    pub body: Node,
}

pub(super) struct Lambda {
    pub name: Option<Rc<str>>,
    pub text: String,
    pub source: Rc<Source>,
    /// The global slots of the parameters' names.
    pub names: Box<[u32]>,
    pub is_python: bool,
    /// The parameters take the first offsets of the frame. Each may have a default.
    pub defaults: Box<[Option<Node>]>,
    pub frame_size: usize,
    /// Offsets in the enclosing frame, and where their copies go in this one.
    pub captures: Box<[(u32, u32)]>,
    /// The names of those variables.
    pub captured_names: Box<[Rc<str>]>,
    /// Where an inner function that calls itself finds itself.
    pub own_offset: Option<u32>,
    pub body: Node,
}

impl Lambda {
    /// The offset of the parameter that `name=value` gives. Otherwise that argument is an equation.
    pub fn keyword(&self, name: Variable) -> Option<usize> {
        let offset = self.names.iter().position(|slot| *slot == name.global)?;
        (self.is_python || self.defaults[offset].is_some()).then_some(offset)
    }
}

impl Node {
    pub(super) fn constant(value: Value) -> Node {
        Code::Constant(value).at(Span::default())
    }

    /// The variable that this names, if it is a bare name.
    #[inline]
    pub fn as_variable(&self) -> Option<Variable> {
        match self.code {
            Code::Local { offset, global } => Some(Variable { global, local: Some(offset) }),
            Code::Global(global) => Some(Variable { global, local: None }),
            _ => None,
        }
    }

    /// The parts of `(a,b,...)`.
    pub fn as_sequence(&self) -> Option<&[Node]> {
        if let Code::Sequence(parts) = &self.code { Some(parts) } else { None }
    }

    /// What `'...'` holds, or else the node itself.
    pub fn unquoted(&self) -> &Node {
        match &self.code {
            Code::Builtin(builtin, inner) if builtin.name() == "quote" && inner.len() == 1 => &inner[0],
            _ => self,
        }
    }

    /// The two parts of `name=value`.
    pub fn as_option(&self) -> Option<(Variable, &Node)> {
        match &self.code {
            Code::Binary(Op::Equation, sides) => Some((sides[0].as_variable()?, &sides[1])),
            _ => None,
        }
    }

    /// The names in `x`, `x=...`, or a list of such.
    pub fn variables(&self) -> Vec<Variable> {
        let variable = |node: &Node| node.as_variable().or_else(|| Some(node.as_option()?.0));
        match &self.code {
            Code::List(items) | Code::Sequence(items) => items.iter().filter_map(variable).collect(),
            _ => variable(self).into_iter().collect(),
        }
    }

    /// Every name that an arithmetic expression reads, called ones aside.
    pub fn collect_variables(&self, found: &mut Vec<Variable>) {
        let children: &[Node] = match &self.code {
            Code::Binary(_, pair) | Code::WordCall { arguments: pair, .. } => &pair[..],
            Code::List(nodes) | Code::Sequence(nodes) | Code::Call(_, nodes) | Code::Builtin(_, nodes) => {
                nodes
            }
            Code::And(nodes) | Code::Or(nodes) | Code::Variant(_, _, nodes) => nodes,
            Code::Not(operand)
            | Code::Trap(_, _, operand)
            | Code::Negate(operand)
            | Code::Reduced(operand)
            | Code::Watched(_, operand) => std::slice::from_ref(operand),
            Code::Chain(first, rest) => {
                rest.iter().for_each(|(_, node)| node.collect_variables(found));
                std::slice::from_ref(first)
            }
            _ => return found.extend(self.as_variable()),
        };
        children.iter().for_each(|child| child.collect_variables(found));
    }
}

impl Variable {
    pub(super) fn read(self, span: Span) -> Node {
        let global = self.global;
        self.local.map_or(Code::Global(global), |offset| Code::Local { offset, global }).at(span)
    }
}
