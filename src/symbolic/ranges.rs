//! The values that each unknown ranges over.
//!
//! An unknown is an indeterminate until something is assumed of it: a rule may then count on nothing, and must hold for
//! complex values too. The few that need it real say so with [`take_for_real`].

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use crate::symbolic::{Atom, Scalar};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum NumberSet {
    #[default]
    Indeterminate,
    Complex,
    Real,
    Integer,
}

/// An end of an interval, which is a real constant.
#[derive(Clone)]
pub struct End {
    pub value: Scalar,
    pub is_open: bool,
}

#[derive(Clone, Default)]
pub struct Range {
    pub set: NumberSet,
    pub low: Option<End>,
    pub high: Option<End>,
    /// Whether it is the index of a sum or of a recurrence, whose closed form must hold at every value.
    pub is_index: bool,
}

impl Range {
    pub fn over(set: NumberSet) -> Range {
        Range { set, ..Range::default() }
    }

    pub fn index() -> Range {
        Range { is_index: true, ..Range::over(NumberSet::Integer) }
    }

    pub fn is_real(&self) -> bool {
        matches!(self.set, NumberSet::Real | NumberSet::Integer)
    }
}

pub type Ranges = BTreeMap<Atom, Range>;

thread_local! {
    static RANGES: RefCell<Ranges> = const { RefCell::new(BTreeMap::new()) };
    static HAS_INTEGERS: Cell<bool> = const { Cell::new(false) };
    static TAKEN_FOR_REAL: RefCell<Vec<Atom>> = const { RefCell::new(Vec::new()) };
}

pub fn of(unknown: &Atom) -> Range {
    RANGES.with_borrow(|ranges| ranges.get(unknown).cloned().unwrap_or_default())
}

/// Whether any unknown has a range.
pub fn has_any() -> bool {
    RANGES.with_borrow(|ranges| !ranges.is_empty())
}

#[inline]
pub fn has_integers() -> bool {
    HAS_INTEGERS.get()
}

/// Makes these the ranges on this thread, and gives those that were.
pub fn replace_all(ranges: Ranges) -> Ranges {
    HAS_INTEGERS.set(ranges.values().any(|range| range.set == NumberSet::Integer));
    RANGES.replace(ranges)
}

/// Gives an unknown a range, or with none makes it an indeterminate. The result is what it had.
pub fn set(unknown: &Atom, range: Option<Range>) -> Option<Range> {
    let mut all = RANGES.take();
    let old = match range {
        Some(range) => all.insert(unknown.clone(), range),
        None => all.remove(unknown),
    };
    replace_all(all);
    old
}

/// Until it is dropped, some unknowns have other ranges.
pub struct Declared(Vec<(Atom, Option<Range>)>);

impl Declared {
    pub fn new(unknowns: &[Atom], range: &Range) -> Declared {
        Declared(
            unknowns.iter().map(|unknown| (unknown.clone(), set(unknown, Some(range.clone())))).collect(),
        )
    }

    /// For those of the unknowns that are indeterminates.
    pub fn by_default(unknowns: &[Atom], set: NumberSet) -> Declared {
        let free: Vec<_> =
            unknowns.iter().filter(|unknown| of(unknown).set == NumberSet::Indeterminate).cloned().collect();
        Declared::new(&free, &Range::over(set))
    }
}

impl Drop for Declared {
    fn drop(&mut self) {
        self.0.drain(..).rev().for_each(|(unknown, range)| drop(set(&unknown, range)));
    }
}

pub fn is_complex(unknown: &Atom) -> bool {
    of(unknown).set == NumberSet::Complex
}

/// Whether a rule for real values may be used on an expression: none of its unknowns is declared complex. Its
/// indeterminates are then kept for a note.
pub fn take_for_real(value: &Scalar) -> bool {
    let mut unknowns = value.symbols();
    if unknowns.iter().any(is_complex) {
        return false;
    }
    unknowns.retain(|unknown| {
        !of(unknown).is_real() && !unknown.name().is_some_and(|name| name.starts_with('#'))
    });
    TAKEN_FOR_REAL.with_borrow_mut(|taken| {
        unknowns.retain(|unknown| !taken.contains(unknown));
        taken.extend(unknowns);
    });
    true
}

/// The indeterminates that were taken for real since this was last asked.
pub fn taken_for_real() -> Vec<Atom> {
    TAKEN_FOR_REAL.take()
}
