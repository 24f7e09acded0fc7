//! Rewrites a function's body so that its last `return`s become plain values, which cost no jump.

use crate::eval::node::{Code, Node};

/// How many early returns become nested branches; more would only deepen the tree.
const MOST_EARLY_RETURNS: usize = 8;

fn always_returns(node: &Node) -> bool {
    match &node.code {
        Code::Return(_) => true,
        Code::Block(statements) => statements.last().is_some_and(always_returns),
        Code::If(branches, Some(otherwise)) => branches_return(branches) && always_returns(otherwise),
        _ => false,
    }
}

fn branches_return(branches: &[(Node, Node)]) -> bool {
    branches.iter().all(|(_, body)| always_returns(body))
}

/// `body`, whose value is its function's: `if (c) return a; return b;` becomes `if (c) a else b`.
pub(super) fn without_returns(body: Node) -> Node {
    rewrite(body, MOST_EARLY_RETURNS)
}

fn rewrite(node: Node, early_returns: usize) -> Node {
    let span = node.span;
    match node.code {
        Code::Return(value) => rewrite(*value, early_returns),
        Code::If(branches, otherwise) => {
            let branches = branches.into_iter().map(|(test, body)| (test, rewrite(body, early_returns)));
            Code::If(branches.collect(), otherwise.map(|body| rewrite(*body, early_returns).into())).at(span)
        }
        Code::Block(statements) => {
            let mut statements = statements.into_vec();
            let may_leave = |statement: &Node| match &statement.code {
                Code::If(branches, None) => early_returns > 0 && branches_return(branches),
                _ => always_returns(statement),
            };
            let rest = statements
                .split_off(statements.iter().position(may_leave).map_or(statements.len(), |at| at + 1));
            let last = match statements.pop() {
                Some(Node { code: Code::If(branches, None), span }) if !rest.is_empty() => {
                    let otherwise = Code::Block(rest.into()).at(span);
                    rewrite(Code::If(branches, Some(otherwise.into())).at(span), early_returns - 1)
                }
                Some(last) => rewrite(last, early_returns),
                None => return super::nothing(span),
            };
            if statements.is_empty() {
                last
            } else {
                Code::Block(statements.into_iter().chain([last]).collect()).at(span)
            }
        }
        code => code.at(span),
    }
}
