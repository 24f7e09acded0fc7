//! Which names are local where, while a statement is being resolved.

use crate::syntax::{Expr, Kind};

/// The locals of one function, or of a statement at the top level.
#[derive(Default)]
pub(super) struct Scope<'a> {
    /// The names in sight, innermost last; one without an offset was declared `global`.
    pub visible: Vec<(&'a str, Option<u32>)>,
    pub size: u32,
    /// Names taken from the enclosing function, with their offsets there and here.
    pub captures: Vec<(&'a str, u32, u32)>,
    /// Whether `def` made the function.
    pub is_python: bool,
    pub loops: usize,
    pub switches: usize,
}

impl<'a> Scope<'a> {
    fn allocate(&mut self) -> u32 {
        self.size += 1;
        self.size - 1
    }

    pub fn declare(&mut self, name: &'a str) -> u32 {
        let offset = self.allocate();
        self.visible.push((name, Some(offset)));
        offset
    }

    pub fn is_captured(&self, offset: u32) -> bool {
        self.captures.iter().any(|capture| capture.2 == offset)
    }

    /// Declares what the body of a `def` assigns, as Python does.
    pub fn declare_assigned(&mut self, statement: &Expr<'a>) {
        match &statement.kind {
            Kind::Global(names) => self.visible.extend(names.iter().map(|name| (*name, None))),
            Kind::Assign { target, value, .. } => {
                self.declare_targets(target);
                self.declare_assigned(value);
            }
            Kind::Block(statements) => statements.iter().for_each(|inner| self.declare_assigned(inner)),
            Kind::If { branches, otherwise } => {
                let bodies = branches.iter().map(|branch| &branch.1).chain(otherwise.as_deref());
                bodies.for_each(|body| self.declare_assigned(body));
            }
            Kind::While { body, .. } => self.declare_assigned(body),
            Kind::Each { target, body, .. } => {
                self.declare_targets(target);
                self.declare_assigned(body);
            }
            Kind::Try { body, handler, .. } => {
                self.declare_assigned(body);
                self.declare_assigned(handler);
            }
            _ => {}
        }
    }

    fn declare_targets(&mut self, target: &Expr<'a>) {
        match &target.kind {
            Kind::Name(name) if self.visible.iter().all(|entry| entry.0 != *name) => drop(self.declare(name)),
            Kind::Sequence(targets) | Kind::List(targets) => {
                targets.iter().for_each(|t| self.declare_targets(t))
            }
            _ => {}
        }
    }
}

/// The offset of `name` in the innermost scope, which captures it if it is an outer scope's local.
pub(super) fn resolve<'a>(scopes: &mut [Scope<'a>], name: &'a str) -> Option<u32> {
    let (scope, outer) = scopes.split_last_mut()?;
    if let Some((_, offset)) = scope.visible.iter().rfind(|entry| entry.0 == name) {
        return *offset;
    }
    if let Some(capture) = scope.captures.iter().find(|capture| capture.0 == name) {
        return Some(capture.2);
    }
    let outside = resolve(outer, name)?;
    let offset = scope.allocate();
    scope.captures.push((name, outside, offset));
    Some(offset)
}
