//! Room on the native stack.

use std::cell::Cell;

use crate::algebra::Error;
use crate::algebra::limits::{Counted, Limit};
use crate::algebra::monitor::or_unwind;

/// Native stack for each level of nesting. It is generous, since pages never touched cost nothing.
const STACK_PER_LEVEL: usize = 32 << 10;

/// Runs `work` with enough native stack for code and values nested to the limit.
///
/// The stack grows by mapping more memory, so recursion is bounded by its own limit only.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    let needed = STACK_PER_LEVEL * Limit::Nesting.get().clamp(256, 1 << 16) as usize;
    if stacker::remaining_stack().is_some_and(|remaining| remaining >= needed) {
        return work();
    }
    let _segment = Segment::new(3 * needed);
    stacker::grow(3 * needed, work)
}

/// A stretch of stack. The first stays almost untouched; those that recursion adds count as memory.
struct Segment(Option<Counted>);

thread_local! {
    static HAS_SEGMENT: Cell<bool> = const { Cell::new(false) };
}

impl Segment {
    fn new(bytes: usize) -> Segment {
        Segment(
            HAS_SEGMENT
                .replace(true)
                .then(|| or_unwind(Counted::new(bytes).ok_or(Error::Limit(Limit::Memory)))),
        )
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        HAS_SEGMENT.set(self.0.is_some());
    }
}
