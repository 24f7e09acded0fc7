//! The command's allocator: the system's, tuned so that large results do not wait for page faults.

use std::alloc::{GlobalAlloc, Layout, System};

/// Asks Linux for huge pages under large blocks, which fault 512 times less often.
pub struct Allocator;

impl Allocator {
    /// Makes glibc keep some freed memory for reuse, instead of returning it and faulting it in again.
    pub fn keep_freed_memory() {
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
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    #[cfg(target_os = "linux")]
    if size >= 2 << 20 && !block.is_null() {
        let offset = block.addr() % 4096;
        // SAFETY: the advice changes no contents, and the pages are those of the block; a refusal does no harm.
        unsafe { libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE) };
    }
    let _ = size;
    block
}

// SAFETY: every call is passed on to the system's allocator unchanged, under the caller's own promises.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
