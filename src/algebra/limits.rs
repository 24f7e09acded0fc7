//! Size limits, checked before allocating so that no input can eat the machine.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64, Ordering};

/// A size that is capped for the whole process. A [`Session`](crate::Session) may have caps of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bits of one integer, and of all the coefficients of one product.
    Bits,
    /// Degree of a dense polynomial, and terms of a sparse one.
    Degree,
    /// Entries of a list.
    List,
    /// Entries of a matrix.
    Matrix,
    /// Bytes of a string.
    String,
    /// Depth of brackets in the source, and of lists within lists.
    Nesting,
    /// Depth of calls.
    Recursion,
    /// Bytes of all the values together. Only the `bezout` command counts them.
    Memory,
}

/// Native stack for each level of nesting. It is generous, since pages never touched cost nothing.
pub const STACK_PER_LEVEL: usize = 32 << 10;

static VALUES: [AtomicU64; Limit::ALL.len()] = [
    AtomicU64::new(1 << 32),
    AtomicU64::new(1 << 26),
    AtomicU64::new(100_000_000),
    AtomicU64::new(100_000_000),
    AtomicU64::new(1 << 29),
    AtomicU64::new(1000),
    AtomicU64::new(100_000),
    AtomicU64::new(u64::MAX),
];

/// The caps that hold on one thread in place of those of the process.
pub(crate) type OwnLimits = [Option<u64>; Limit::ALL.len()];

thread_local! {
    static OWN: [Cell<Option<u64>>; Limit::ALL.len()] = const { [const { Cell::new(None) }; Limit::ALL.len()] };
}

pub(crate) fn own_limits() -> OwnLimits {
    OWN.with(|own| own.each_ref().map(Cell::get))
}

/// Runs `work` under these caps.
pub(crate) fn with_own_limits<T>(limits: OwnLimits, work: impl FnOnce() -> T) -> T {
    struct Restore(OwnLimits);
    fn install(limits: OwnLimits) {
        OWN.with(|own| own.iter().zip(limits).for_each(|(cell, limit)| cell.set(limit)));
    }
    impl Drop for Restore {
        fn drop(&mut self) {
            install(self.0);
        }
    }
    let _restore = Restore(own_limits());
    install(limits);
    work()
}

impl Limit {
    pub(crate) const ALL: [Self; 8] = [
        Self::Bits,
        Self::Degree,
        Self::List,
        Self::Matrix,
        Self::String,
        Self::Nesting,
        Self::Recursion,
        Self::Memory,
    ];

    /// The name that the `--limit` flag takes.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Bits => ("bits", "bits in an exact result"),
            Self::Degree => ("degree", "for a polynomial's degree or number of terms"),
            Self::List => ("list", "entries in a list"),
            Self::Matrix => ("matrix", "entries in a matrix"),
            Self::String => ("string", "bytes in a string"),
            Self::Nesting => ("nesting", "levels of nesting"),
            Self::Recursion => ("recursion", "levels of recursion"),
            Self::Memory => ("memory", "bytes of memory"),
        }
    }

    /// About the bytes that a value of this size takes while it is being built.
    pub(super) fn bytes_of(self, size: u64) -> u64 {
        match self {
            Self::Bits => size / 4,
            Self::Degree | Self::List | Self::Matrix => size.saturating_mul(16),
            Self::String | Self::Memory => size,
            Self::Nesting | Self::Recursion => 0,
        }
    }

    /// The largest size allowed.
    #[inline]
    pub fn get(self) -> u64 {
        OWN.with(|own| own[self as usize].get())
            .unwrap_or_else(|| VALUES[self as usize].load(Ordering::Relaxed))
    }

    /// Changes the largest size allowed in the process.
    pub fn set(self, value: u64) {
        VALUES[self as usize].store(value, Ordering::Relaxed);
    }

    pub(super) fn refusal(self) -> String {
        let (name, unit) = self.words();
        format!("over the limit of {} {unit} (--limit {name}=N raises it)", self.get())
    }
}

static MEMORY_IN_USE: AtomicI64 = AtomicI64::new(0);
static MEMORY_EXCEEDED: AtomicBool = AtomicBool::new(false);

/// Records bytes taken, or given back if negative. An allocator cannot fail softly, so growth past the limit
/// is only noted here, and reported by the next [`memory_exceeded`].
pub(super) fn count_memory(bytes: i64) {
    let total = MEMORY_IN_USE.fetch_add(bytes, Ordering::Relaxed) + bytes;
    let is_over = total.max(0) as u64 > Limit::Memory.get();
    if bytes > 0 || !is_over {
        MEMORY_EXCEEDED.store(is_over, Ordering::Relaxed);
    }
}

/// Whether this many more bytes stay within the limit.
pub(super) fn has_room_for(bytes: u64) -> bool {
    (MEMORY_IN_USE.load(Ordering::Relaxed).max(0) as u64).saturating_add(bytes) <= Limit::Memory.get()
}

/// Memory that the allocator does not see, counted until this is dropped.
pub struct Counted(i64);

impl Counted {
    /// Nothing if there is no room.
    pub fn new(bytes: usize) -> Option<Self> {
        has_room_for(bytes as u64).then(|| {
            count_memory(bytes as i64);
            Self(bytes as i64)
        })
    }
}

/// Memory that the allocator sees and that is not the user's, left out of the count until this is dropped.
#[cfg(feature = "notebook")]
pub fn exempt(bytes: usize) -> Counted {
    count_memory(-(bytes as i64));
    Counted(-(bytes as i64))
}

impl Drop for Counted {
    fn drop(&mut self) {
        MEMORY_IN_USE.fetch_sub(self.0, Ordering::Relaxed);
        count_memory(0);
    }
}

/// True once for each growth past the limit, so that a program can still free its variables afterwards.
#[inline]
pub(super) fn memory_exceeded() -> bool {
    MEMORY_EXCEEDED.load(Ordering::Relaxed) && MEMORY_EXCEEDED.swap(false, Ordering::Relaxed)
}

/// Whether [`memory_exceeded`] has something to report.
#[inline(always)]
pub(super) fn memory_is_short() -> bool {
    MEMORY_EXCEEDED.load(Ordering::Relaxed)
}
