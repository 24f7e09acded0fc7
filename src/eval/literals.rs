//! A short polynomial that is written out, such as `x^3+j*x*y-5`, built without a value for each part. As with a
//! formula, the general way starts afresh when this gives up.

use super::Context;
use super::node::{Code, Node};
use crate::symbolic::{Atom, ShortSum, ShortTerm};
use crate::syntax::Op;
use crate::value::Value;

impl Context {
    #[inline(never)]
    pub(super) fn literal(&self, node: &Node) -> Option<Value> {
        let mut sum = ShortSum::default();
        self.add_terms(node, 1, &mut sum)?;
        sum.value().map(Value::from)
    }

    fn add_terms<'a>(&'a self, node: &Node, sign: i64, sum: &mut ShortSum<'a>) -> Option<()> {
        match &node.code {
            Code::Binary(op @ (Op::Add | Op::Subtract), pair) => {
                self.add_terms(&pair[0], sign, sum)?;
                self.add_terms(&pair[1], if *op == Op::Add { sign } else { -sign }, sum)
            }
            _ => {
                let mut term = ShortTerm::of(sign);
                self.multiply(node, &mut term, sum)?;
                sum.push(term)
            }
        }
    }

    fn multiply<'a>(&'a self, node: &Node, term: &mut ShortTerm, sum: &mut ShortSum<'a>) -> Option<()> {
        match &node.code {
            Code::Binary(Op::Multiply, pair) => {
                self.multiply(&pair[0], term, sum)?;
                self.multiply(&pair[1], term, sum)
            }
            Code::Negate(operand) => term.scale(-1).and_then(|()| self.multiply(operand, term, sum)),
            Code::Binary(Op::Power, pair) if let Some(atom) = self.unknown(&pair[0]) => {
                term.raise(sum.place_of(atom)?, self.word(&pair[1])?)
            }
            _ if let Some(atom) = self.unknown(node) => term.raise(sum.place_of(atom)?, 1),
            _ => term.scale(self.word(node)?),
        }
    }

    /// The atom that a global without a value stood for when it was last read.
    fn unknown(&self, node: &Node) -> Option<&Atom> {
        let Code::Global(slot) = node.code else { return None };
        let global = &self.globals[slot];
        global.meaning.as_ref().filter(|_| global.value.is_none())?.as_atom()
    }
}
