//! The command's allocator: the system's, counted against the limit on memory, and tuned for many
//! short integers and for a few very long ones.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
use std::sync::atomic::{AtomicBool, Ordering};

use crate::algebra::limits;

/// A thread reports what it has taken or given back in steps of at least this many bytes.
const REPORTED_FROM: i64 = 1 << 20;

/// Each thread keeps this many bytes in freed blocks of each of the smallest sizes, which are multiples of `GRAIN`.
/// glibc keeps seven, and a polynomial's coefficients come and go by thousands.
const SPARE_BYTES: usize = 1 << 18;
/// Single values are this small, and come and go by whole lists, so more of them are kept.
const VALUE_SIZE: usize = 128;
const SPARE_VALUE_BYTES: usize = 1 << 21;
const CLASSES: usize = 64;
const GRAIN: usize = 16;
/// Blocks of these sizes get their pages in one call, for two thirds of the cost of faulting them in. Huge
/// pages would be quicker still on a warm machine, but five times slower on a virtual one that has given its
/// free memory back to the host.
#[cfg(target_os = "linux")]
const MAPPED_AT_ONCE: std::ops::Range<usize> = 1 << 20..1 << 28;

/// glibc gives a block of this size a mapping of its own.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
const MAPPED_FROM: usize = 130 << 20;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
static IS_CAPPED: AtomicBool = AtomicBool::new(false);

/// Where blocks come from. With glibc that is `malloc` itself, so that [`regrown`] may call `realloc`: the standard
/// library does not promise that its `System` is the same allocator.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
use super::malloc::Malloc as System;
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
use std::alloc::System;

/// Counts the bytes in use, and has large blocks mapped at once.
pub struct Allocator;

impl Allocator {
    /// Fits the limits to what the process can have, and makes glibc keep some freed memory for reuse instead of
    /// returning it and faulting it in again.
    pub fn configure() {
        #[cfg(unix)]
        super::allowance::fit_limits();
        #[cfg(windows)]
        {
            use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
            let mut status =
                MEMORYSTATUSEX { dwLength: size_of::<MEMORYSTATUSEX>() as u32, ..Default::default() };
            // SAFETY: this only fills a structure that lives through the call, and that gives its own size.
            if unsafe { GlobalMemoryStatusEx(&mut status) } != 0 {
                crate::algebra::limits::Limit::Memory.set(status.ullTotalPhys / 3 * 2);
            }
        }
        // Before version 2.35, glibc ignores the second threshold.
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        for (option, bytes) in [
            (libc::M_MMAP_THRESHOLD, 32 << 20),
            (libc::M_MMAP_THRESHOLD, MAPPED_FROM as i32),
            (libc::M_TRIM_THRESHOLD, 260 << 20),
            (libc::M_TOP_PAD, 1 << 20),
        ] {
            // SAFETY: these options only move thresholds, and may be set at any time.
            unsafe { libc::mallopt(option, bytes) };
        }
        // Under a cap on mappings, what glibc keeps aside or reserves for each thread would count too.
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        if super::allowance::mapping_cap().is_some_and(|cap| cap < 4 << 30) {
            IS_CAPPED.store(true, Ordering::Relaxed);
            for (option, bytes) in
                [(libc::M_ARENA_MAX, 1), (libc::M_MMAP_THRESHOLD, 1 << 20), (libc::M_TRIM_THRESHOLD, 4 << 20)]
            {
                // SAFETY: as above.
                unsafe { libc::mallopt(option, bytes) };
            }
        }
    }
}

thread_local! {
    static UNREPORTED: Cell<i64> = const { Cell::new(0) };
}

/// Runs the whole work of a thread that will end. Its spare blocks and its count would end with it, so it keeps none.
#[cfg(feature = "notebook")]
pub fn in_passing(work: impl FnOnce()) {
    for size in (1..=CLASSES).map(|class| class * GRAIN) {
        with_spares(size, |list| {
            while !list.first.get().is_null() {
                // SAFETY: a spare block has this layout, belongs to its list, and holds the address of the next.
                unsafe {
                    let block = list.first.replace(list.first.get().cast::<*mut u8>().read());
                    give_to_system(block, Layout::from_size_align_unchecked(size, GRAIN));
                }
            }
            list.bytes.set(usize::MAX);
        });
    }
    work();
    limits::count_memory(UNREPORTED.take());
}

#[inline]
fn count(bytes: i64) {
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
    // A new block is nearly always filled, while one that has grown may stay half empty.
    #[cfg(target_os = "linux")]
    if before == 0 && MAPPED_AT_ONCE.contains(&size) {
        let (page, mut resident) = (|at: *mut u8| at.map_addr(|address| address / 4096 * 4096).cast(), 0);
        // SAFETY: neither call changes any contents, both concern pages of the block, and the first writes one
        // byte for its one page. A refusal does no harm.
        unsafe {
            if libc::mincore(page(block.add(size - 8192)), 1, &mut resident) == 0 && resident & 1 == 0 {
                libc::madvise(page(block), size, libc::MADV_POPULATE_WRITE);
            }
        }
    }
    block
}

/// Freed blocks of one size, each holding the address of the next.
struct Spares {
    first: Cell<*mut u8>,
    bytes: Cell<usize>,
}

/// The size that the system sees, if a layout is that of a small block.
#[inline(always)]
fn small_size(layout: Layout) -> Option<usize> {
    (layout.size() <= CLASSES * GRAIN && layout.align() <= GRAIN)
        .then(|| (layout.size() + GRAIN - 1) & !(GRAIN - 1))
}

/// The layout that the system sees.
fn widened(layout: Layout) -> Layout {
    small_size(layout).and_then(|size| Layout::from_size_align(size, GRAIN).ok()).unwrap_or(layout)
}

/// Runs `work` on this thread's list for a small size.
#[inline(always)]
fn with_spares<T>(size: usize, work: impl FnOnce(&Spares) -> T) -> T {
    thread_local! {
        static SPARES: [Spares; CLASSES] = const { [const { Spares { first: Cell::new(std::ptr::null_mut()), bytes: Cell::new(0) } }; CLASSES] };
    }
    // SAFETY: the lists have no destructor, so they last as long as this thread.
    work(unsafe { &(*SPARES.with(std::ptr::from_ref))[size / GRAIN % CLASSES] })
}

/// # Safety
/// As for [`GlobalAlloc::alloc`].
#[inline(never)]
unsafe fn take_from_system(layout: Layout) -> *mut u8 {
    let layout = widened(layout);
    granted(unsafe { System.alloc(layout) }, 0, layout.size())
}

/// # Safety
/// As for [`GlobalAlloc::dealloc`].
#[inline(never)]
unsafe fn give_to_system(block: *mut u8, layout: Layout) {
    let layout = widened(layout);
    count(-(layout.size() as i64));
    unsafe { System.dealloc(block, layout) }
}

/// glibc copies a block that outgrows its place in the heap, and the old pages stay. A block with a mapping of its own
/// moves without a copy. So one that keeps growing asks for enough to get one; pages that are never touched cost nothing.
///
/// # Safety
/// As for [`GlobalAlloc::realloc`].
unsafe fn regrown(block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if layout.size() >= 16 << 20
        && size > layout.size()
        && layout.align() <= align_of::<libc::max_align_t>()
        && !IS_CAPPED.load(Ordering::Relaxed)
    {
        // SAFETY: the block came from `malloc`, whose alignment is enough, and `free` needs no size.
        return unsafe { libc::realloc(block.cast(), size.max(MAPPED_FROM + 1)).cast() };
    }
    unsafe { System.realloc(block, layout, size) }
}

// SAFETY: every block comes from the system's allocator with the layout that `widened` gives, and goes back
// with the same. A spare block is owned by its list, is large and aligned enough to hold an address, and is
// handed out again only for a layout of its own class.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(size) = small_size(layout) else { return unsafe { take_from_system(layout) } };
        with_spares(size, |list| {
            if list.first.get().is_null() {
                return unsafe { take_from_system(layout) };
            }
            list.bytes.set(list.bytes.get() - size);
            list.first.replace(unsafe { list.first.get().cast::<*mut u8>().read() })
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if small_size(layout).is_none() {
            return granted(unsafe { System.alloc_zeroed(layout) }, 0, layout.size());
        }
        let block = unsafe { self.alloc(layout) };
        if !block.is_null() {
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (small_size(layout), small_size(wanted)) {
            (None, None) => {
                return granted(unsafe { regrown(block, layout, size) }, layout.size(), size);
            }
            (old, new) if old == new => return block,
            _ => {}
        }
        let moved = unsafe { self.alloc(wanted) };
        if !moved.is_null() {
            unsafe {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
        }
        moved
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some(size) = small_size(layout) else { return unsafe { give_to_system(block, layout) } };
        with_spares(size, |list| {
            if list.bytes.get() >= if size <= VALUE_SIZE { SPARE_VALUE_BYTES } else { SPARE_BYTES } {
                return unsafe { give_to_system(block, layout) };
            }
            list.bytes.set(list.bytes.get() + size);
            unsafe { block.cast::<*mut u8>().write(list.first.replace(block)) };
        });
    }
}
