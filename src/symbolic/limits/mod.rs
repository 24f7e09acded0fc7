//! Limits, by Gruntz's algorithm: the expression is expanded in its most rapidly varying part, and the limit of the first
//! coefficient, which varies less, is sought in the same way.

mod engine;
mod expansion;
mod preparation;
mod series;
mod terms;

use std::cmp::Ordering;

use engine::Engine;
pub use terms::Limit;
use terms::growing;

use super::ranges::{Declared, End, NumberSet, Range};
use super::{Atom, AtomKind, Domain, Scalar};
use crate::algebra::{Error, Monitor, Result};

fn positive(set: NumberSet) -> Range {
    Range { low: Some(End { value: Scalar::Int(0), is_open: true }), ..Range::over(set) }
}

/// The limit as `var` follows `path`, and whether `f` is real on the way as far as its roots and logarithms go.
fn along(f: &Scalar, var: &Atom, path: &Scalar, set: NumberSet) -> (Result<Limit>, bool) {
    // Without its range yet, the variable takes no factor out of a power, which might leave one of unknown sign.
    let early = (set == NumberSet::Real).then(|| f.at(var, path));
    let _growing = Declared::new(&[growing()], &positive(set));
    let mut engine = Engine::new(growing());
    let found = early.unwrap_or_else(|| f.at(var, path)).and_then(|f| {
        let mut attempt = |f: &Scalar| engine.prepared(f).and_then(|f| engine.answer(&f));
        attempt(&f).or_else(|error| match super::simplify::simplify(&f)? {
            shorter if shorter != f && !error.is_stop() => attempt(&shorter),
            _ => Err(error),
        })
    });
    (found, !engine.meets_cut)
}

/// The limit at a point, which may be infinite; from one side, or else from both.
pub fn limit(f: &Scalar, var: &Atom, point: &Scalar, side: Ordering, monitor: &Monitor) -> Result<Limit> {
    if Domain::of([f, point])? != Domain::Rational {
        return Err(Error::invalid("residues have no limits"));
    }
    if point.depends_on(var) {
        return Err(Error::invalid("the point must not hold the variable"));
    }
    let differ = |a: Limit, b: Limit, [first, second]: [&str; 2]| {
        let text = |limit: Limit| limit.value().to_string();
        Error::NoSolution(format!("there is no limit: it is {} {first}, and {} {second}", text(a), text(b)))
    };
    let x = growing().value();
    if point.is_infinite() {
        let path = if point.is_negative() { x.neg()? } else { x };
        let is_sign = |atom: &Atom| matches!((atom.kind(), atom.arguments()), (AtomKind::Power, [Scalar::Int(-1), n]) if n.depends_on(var));
        if !f.nested_atoms().iter().any(is_sign) {
            return along(f, var, &path, NumberSet::Real).0;
        }
        // A power of -1 makes it a sequence.
        let even = path.mul(&Scalar::Int(2))?;
        let [even, odd] =
            [even.clone(), even.add(&Scalar::Int(1))?].map(|path| along(f, var, &path, NumberSet::Integer).0);
        let (even, odd) = (even?, odd?);
        return if even.equals(&odd)? {
            Ok(even)
        } else {
            Err(differ(even, odd, ["on the even integers", "on the odd ones"]))
        };
    }
    let from =
        |side: Ordering| Ok(along(f, var, &point.add(&Scalar::Int(side as i64).div(&x)?)?, NumberSet::Real));
    if side.is_ne() {
        return from(side)?.0;
    }
    match (from(Ordering::Less)?, from(Ordering::Greater)?) {
        ((Err(error), _), _) | (_, (Err(error), _)) if error.is_stop() => Err(error),
        ((Ok(left), _), (Ok(right), _)) if left.equals(&right)? => Ok(right),
        ((found, true), (_, false)) | ((_, false), (found, true)) => {
            found.inspect(|_| monitor.warn("this is the limit from the side on which the function is real"))
        }
        ((left, _), (right, _)) => Err(differ(left?, right?, ["from the left", "from the right"])),
    }
}
