//! Room on the native stack.

use std::cell::Cell;

use crate::algebra::Error;
use crate::algebra::limits::{Counted, Limit, STACK_PER_LEVEL};
use crate::algebra::monitor::or_unwind;

/// Runs `work` with enough native stack for code and values nested to the limit.
///
/// The stack grows by mapping more memory, so recursion is bounded by its own limit only.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    let needed = STACK_PER_LEVEL * Limit::Nesting.get().clamp(64, 1 << 16) as usize;
    if stacker::remaining_stack().is_some_and(|remaining| remaining >= needed) {
        return work();
    }
    // The first stretch is not counted, and must fit beside the values where memory is scarce.
    let share = Limit::Memory.get() / if HAS_SEGMENT.get() { 3 } else { 16 };
    let bytes = needed + share.clamp(1 << 20, 2 * needed as u64) as usize;
    let _segment = Segment::new(bytes);
    stacker::grow(bytes, work)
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
