//! What keeps operators stoppable and the stack bounded, however values are nested.

use std::any::Any;
use std::cell::{Cell, RefCell};

use super::Result;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;

/// How deep destructors recurse before the rest is put off.
const MAX_DROP_DEPTH: u32 = 64;
/// Lists that share their items can unfold to exponential size, so from this depth on they are counted.
const COUNTED_FROM: u32 = 8;
/// How many list entries one such list counts for: about the room that a copy takes.
const LIST_WEIGHT: u64 = 32;

thread_local! {
    static NESTING: Cell<u32> = const { Cell::new(0) };
    static DEEP_LISTS: Cell<u64> = const { Cell::new(0) };
    static DROP_DEPTH: Cell<u32> = const { Cell::new(0) };
    static PUT_OFF: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// One level of a recursion over nested values, left when this is dropped.
pub struct Level(());

impl Drop for Level {
    fn drop(&mut self) {
        NESTING.set(NESTING.get() - 1);
    }
}

/// Enters a nested value, unless a limit is reached or a stop has been asked for.
pub fn descend() -> Result<Level> {
    Limit::Nesting.check(NESTING.get() + 1)?;
    match NESTING.get() {
        0 => DEEP_LISTS.set(0),
        COUNTED_FROM.. => {
            DEEP_LISTS.set(DEEP_LISTS.get() + 1);
            Limit::List.check(DEEP_LISTS.get() * LIST_WEIGHT)?;
        }
        _ => {}
    }
    poll()?;
    NESTING.set(NESTING.get() + 1);
    Ok(Level(()))
}

/// Drops `contents` in bounded stack space, provided that nested containers call this too.
pub fn release<T: 'static>(contents: T) {
    let depth = DROP_DEPTH.get();
    if depth >= MAX_DROP_DEPTH {
        // While the thread ends the queue may be gone, and then the contents are leaked.
        let contents = std::mem::ManuallyDrop::new(contents);
        let _ = PUT_OFF.try_with(|queue| {
            queue.borrow_mut().push(Box::new(std::mem::ManuallyDrop::into_inner(contents)))
        });
        return;
    }
    DROP_DEPTH.set(depth + 1);
    drop(contents);
    if depth == 0 {
        while let Ok(Some(rest)) = PUT_OFF.try_with(|queue| queue.borrow_mut().pop()) {
            drop(rest);
        }
    }
    DROP_DEPTH.set(depth);
}
