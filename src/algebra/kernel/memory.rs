//! Scratch space for the kernels: aligned to a cache line, and reused rather than cleared.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use crate::algebra::limits::Limit;
use crate::algebra::monitor::enforce;

const LINE_WORDS: usize = 8;
/// The most words that a thread keeps for later, in one buffer and in all. Larger ones go back to the
/// allocator, which can reuse them for anything.
const LARGEST_KEPT: usize = 1 << 15;
const KEPT_WORDS: usize = 1 << 19;

#[derive(Default)]
struct Spares {
    /// Entry k holds vectors with room for 2^k words.
    by_size: Vec<Vec<Vec<u64>>>,
    words: usize,
}

thread_local! {
    static SPARES: RefCell<Spares> = RefCell::default();
}

#[inline]
fn require_room(words: usize) {
    if words > LARGEST_KEPT {
        enforce(Limit::Memory.check(8 * words));
    }
}

/// Words of unspecified value.
#[derive(Debug)]
pub struct Scratch {
    storage: Vec<u64>,
    start: usize,
    len: usize,
}

impl Scratch {
    pub fn new(len: usize) -> Self {
        let room = len.next_power_of_two();
        require_room(len);
        let spare = SPARES.with_borrow_mut(|spares| {
            let storage = spares.by_size.get_mut(room.ilog2() as usize)?.pop()?;
            spares.words -= storage.len();
            Some(storage)
        });
        let storage =
            spare.unwrap_or_else(|| vec![0; if len <= LARGEST_KEPT { room } else { len } + LINE_WORDS]);
        Self::within(storage, len)
    }

    /// Takes the memory for a long one now, and leaves clearing it to the thread that calls the result.
    pub fn reserve(len: usize) -> impl FnOnce() -> Self + Send {
        assert!(len > LARGEST_KEPT);
        require_room(len);
        let mut storage = Vec::with_capacity(len + LINE_WORDS);
        move || {
            storage.resize(len + LINE_WORDS, 0);
            Self::within(storage, len)
        }
    }

    fn within(storage: Vec<u64>, len: usize) -> Self {
        let start = (storage.as_ptr().addr() / 8).wrapping_neg() % LINE_WORDS;
        Self { storage, start, len }
    }

    pub fn zeroed(len: usize) -> Self {
        let mut scratch = Self::new(len);
        scratch.fill(0);
        scratch
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let (storage, class) =
            (std::mem::take(&mut self.storage), self.len.next_power_of_two().ilog2() as usize);
        // While a thread ends, its spares may be gone already; the storage is then simply freed.
        let _ = SPARES.try_with(|spares| {
            let spares = &mut *spares.borrow_mut();
            if self.len <= LARGEST_KEPT && spares.words + storage.len() <= KEPT_WORDS {
                spares.words += storage.len();
                spares.by_size.resize_with(spares.by_size.len().max(class + 1), Vec::new);
                spares.by_size[class].push(storage);
            }
        });
    }
}

impl Deref for Scratch {
    type Target = [u64];
    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.storage[self.start..self.start + self.len]
    }
}

impl DerefMut for Scratch {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.storage[self.start..self.start + self.len]
    }
}
