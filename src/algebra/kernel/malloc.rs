//! The C library's allocator, called directly.

use std::alloc::{GlobalAlloc, Layout};

pub struct Malloc;

/// Whether every block from `malloc` is aligned enough.
fn is_usual(layout: Layout) -> bool {
    layout.align() <= align_of::<libc::max_align_t>()
}

// SAFETY: each block comes from `malloc` or its kin with the alignment asked for, and goes back to `free`.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let size = layout.size();
        unsafe { if is_usual(layout) { libc::malloc(size) } else { libc::memalign(layout.align(), size) } }
            .cast()
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if is_usual(layout) {
            return unsafe { libc::calloc(layout.size(), 1) }.cast();
        }
        let block = unsafe { self.alloc(layout) };
        if !block.is_null() {
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if is_usual(layout) {
            return unsafe { libc::realloc(block.cast(), size) }.cast();
        }
        let moved = unsafe { libc::memalign(layout.align(), size) }.cast::<u8>();
        if !moved.is_null() {
            unsafe {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                libc::free(block.cast());
            }
        }
        moved
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { libc::free(block.cast()) }
    }
}
