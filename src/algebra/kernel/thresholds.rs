//! The sizes at which one algorithm takes over from another, which `scripts/benchmark/thresholds.py` measures.

use std::sync::OnceLock;

use super::simd::Simd;

/// A size for each instruction set. `BEZOUT_THRESHOLD=name=size` moves one, to at least half the least of them.
pub struct Threshold {
    name: &'static str,
    sizes: [usize; 3],
    moved: OnceLock<Option<usize>>,
}

impl Threshold {
    /// The sizes are for `[scalar, avx2, avx512]`.
    pub const fn new(name: &'static str, sizes: [usize; 3]) -> Self {
        Self { name, sizes, moved: OnceLock::new() }
    }

    #[inline]
    pub fn get(&self) -> usize {
        self.moved.get_or_init(|| self.setting()).unwrap_or_else(|| Simd::current().pick(self.sizes))
    }

    #[cold]
    fn setting(&self) -> Option<usize> {
        let setting = std::env::var("BEZOUT_THRESHOLD").ok()?;
        let size: usize = setting.strip_prefix(self.name)?.strip_prefix('=')?.parse().ok()?;
        Some(size.clamp(self.sizes.into_iter().min()?.div_ceil(2), 4 * self.sizes.into_iter().max()?))
    }
}
