//! Room on the native stack.

use crate::algebra::limits::Limit;

/// Native stack for each level of nesting. It is generous, since pages never touched cost nothing.
const STACK_PER_LEVEL: usize = 32 << 10;

/// Runs `work` with enough native stack for code and values nested to the limit.
///
/// The stack grows by mapping more memory, so recursion is bounded by its own limit only.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    let needed = STACK_PER_LEVEL * Limit::Nesting.get().clamp(256, 1 << 16) as usize;
    stacker::maybe_grow(needed, 3 * needed, work)
}
