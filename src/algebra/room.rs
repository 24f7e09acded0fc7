//! The limit on memory, held where values and containers are made, so that no builtin has to think of it.
//!
//! Rust cannot recover from a failed allocation. So a container asks before it takes a large block, and each small
//! value that is made looks at the allocator's count. Either unwinds to the statement's guard.

use super::limits::{Limit, memory_is_short};
use super::monitor::{checkpoint, enforce};

/// Ends the guarded work if memory has grown past its limit.
#[inline(always)]
pub fn watch() {
    if memory_is_short() {
        checkpoint();
    }
}

/// Ends the guarded work unless `count` items of type `T` fit in the memory that is left.
#[inline]
pub fn require<T>(count: usize) {
    enforce(Limit::Memory.check(count.saturating_mul(size_of::<T>())));
}

/// An empty vector with room for `count` items.
#[inline]
pub fn vector<T>(count: usize) -> Vec<T> {
    require::<T>(count);
    Vec::with_capacity(count)
}

/// Makes room for `more` items. Near the limit a vector grows by a sixteenth, and does not double.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) {
    #[inline(never)]
    fn grow<T>(items: &mut Vec<T>, more: usize) {
        if Limit::Memory.check(more.max(items.len()).saturating_mul(size_of::<T>())).is_ok() {
            return items.reserve(more);
        }
        let more = more.max(items.len() / 16);
        require::<T>(more);
        items.reserve_exact(more);
    }
    if items.capacity() - items.len() < more {
        grow(items, more);
    }
}

/// As `collect`, within the limit.
#[inline]
pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let items = items.into_iter();
    let (least, most) = items.size_hint();
    if most == Some(least) {
        require::<T>(least);
        return items.collect();
    }
    let mut all = Vec::new();
    for item in items {
        reserve(&mut all, 1);
        all.push(item);
    }
    all
}

/// To be called before an insertion: a full hash table moves to one of twice its size.
#[inline]
pub fn before_insertion<K, V, S>(table: &std::collections::HashMap<K, V, S>) {
    if table.len() == table.capacity() {
        require::<(K, V)>(table.len() / 2 * 5);
    }
}
