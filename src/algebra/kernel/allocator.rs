//! The command's allocator: the system's, counted against the limit on memory, and tuned so that large
//! results do not wait for page faults.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::algebra::limits;

/// A thread reports what it has taken or given back in steps of at least this many bytes.
const REPORTED_FROM: i64 = 1 << 20;

/// Counts the bytes in use, and asks Linux for huge pages under large blocks.
pub struct Allocator;

impl Allocator {
    /// Sets the limit on memory to two thirds of what the process can have, and makes glibc keep some freed
    /// memory for reuse instead of returning it and faulting it in again.
    pub fn configure() {
        #[cfg(unix)]
        {
            let mut cap = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
            // SAFETY: these calls only read settings, into a structure that lives through them.
            let (_, pages, page_size) = unsafe {
                (
                    libc::getrlimit(libc::RLIMIT_AS, &mut cap),
                    libc::sysconf(libc::_SC_PHYS_PAGES),
                    libc::sysconf(libc::_SC_PAGESIZE),
                )
            };
            let physical = if pages > 0 { pages as u128 * page_size as u128 } else { u64::MAX.into() };
            limits::Limit::Memory.set((physical.min(cap.rlim_cur.into()) / 3 * 2) as u64);
        }
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        for (option, bytes) in [
            (libc::M_MMAP_THRESHOLD, 32 << 20),
            (libc::M_TRIM_THRESHOLD, 128 << 20),
            (libc::M_TOP_PAD, 1 << 20),
        ] {
            // SAFETY: these options only move thresholds, and may be set at any time.
            unsafe { libc::mallopt(option, bytes) };
        }
    }
}

#[inline]
fn count(bytes: i64) {
    thread_local! {
        static UNREPORTED: Cell<i64> = const { Cell::new(0) };
    }
    UNREPORTED.set(UNREPORTED.get() + bytes);
    if UNREPORTED.get().abs() >= REPORTED_FROM {
        limits::count_memory(UNREPORTED.take());
    }
}

/// Accounts for a block that has grown from `before` to `size` bytes, unless that failed.
#[inline]
fn granted(block: *mut u8, before: usize, size: usize) -> *mut u8 {
    if block.is_null() {
        return block;
    }
    count(size as i64 - before as i64);
    #[cfg(target_os = "linux")]
    if size >= 2 << 20 {
        let offset = block.addr() % 4096;
        // SAFETY: the advice changes no contents, and the pages are those of the block; a refusal does no harm.
        unsafe { libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE) };
    }
    block
}

// SAFETY: every call is passed on to the system's allocator unchanged, under the caller's own promises.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, 0, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) }, layout.size(), size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as i64));
        unsafe { System.dealloc(block, layout) }
    }
}
