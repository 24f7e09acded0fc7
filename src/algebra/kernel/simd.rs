//! Which vector instructions the kernels use.

use std::sync::OnceLock;

/// An instruction set that this processor has. Only this module makes one, so holding one is the proof
/// that the kernels' `unsafe` blocks rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Simd(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Scalar,
    /// With FMA, BMI2, ADX and PCLMULQDQ.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// With DQ, VL, BW, IFMA and VPCLMULQDQ.
    #[cfg(target_arch = "x86_64")]
    Avx512,
    /// With PMULL. It takes the thresholds of AVX2, whose methods it shares.
    #[cfg(target_arch = "aarch64")]
    Neon,
}

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<Simd>> = const { std::cell::Cell::new(None) };
}

impl Simd {
    /// The best instruction set, capped by `BEZOUT_SIMD`.
    #[inline]
    pub fn current() -> Self {
        static CHOSEN: OnceLock<Simd> = OnceLock::new();
        #[cfg(test)]
        if let Some(forced) = FORCED.get() {
            return forced;
        }
        *CHOSEN.get_or_init(|| {
            let cap = match std::env::var("BEZOUT_SIMD").as_deref() {
                Ok("scalar") => 1,
                Ok("avx2" | "neon") => 2,
                _ => usize::MAX,
            };
            Self::supported().take(cap).last().unwrap_or(Self(Level::Scalar))
        })
    }

    #[inline]
    pub fn level(self) -> Level {
        self.0
    }

    /// Whether products of 52-bit numbers run eight at a time, which moves many thresholds.
    #[inline]
    pub fn has_ifma(self) -> bool {
        self.0 as usize == 2
    }

    /// Whether floats are the widest multiplier that runs on vectors, as on AVX2 and NEON.
    #[inline]
    pub fn prefers_floats(self) -> bool {
        self.0 as usize == 1
    }

    /// The entry of `[scalar, avx2 or neon, avx512]` for this instruction set.
    #[inline]
    pub fn pick<T: Copy>(self, choices: [T; 3]) -> T {
        choices[self.0 as usize]
    }

    /// The instruction sets of this processor, weakest first.
    fn supported() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let levels = {
            macro_rules! has {
                ($($feature:tt),*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
            }
            let avx2 = has!("avx2", "fma", "bmi1", "bmi2", "adx", "lzcnt", "popcnt", "pclmulqdq");
            let avx512 =
                avx2 && has!("avx512f", "avx512dq", "avx512vl", "avx512bw", "avx512ifma", "vpclmulqdq");
            [(Level::Scalar, true), (Level::Avx2, avx2), (Level::Avx512, avx512)]
        };
        #[cfg(target_arch = "aarch64")]
        let levels = [(Level::Scalar, true), (Level::Neon, std::arch::is_aarch64_feature_detected!("aes"))];
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let levels = [(Level::Scalar, true)];
        levels.into_iter().filter(|&(_, present)| present).map(|(level, _)| Self(level))
    }

    /// Runs `work`, compiled for this instruction set. The closure must be `#[inline(always)]`.
    #[inline(always)]
    pub fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Scalar => work(),
            // SAFETY: `self` proves that the processor has these instructions.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { with_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { with_avx512(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "aarch64")]
            Level::Neon => unsafe { with_neon(work) },
        }
    }

    /// Runs `test` once on each instruction set of this processor.
    #[cfg(test)]
    pub fn on_each_path(mut test: impl FnMut()) {
        for simd in Self::supported() {
            FORCED.set(Some(simd));
            test();
        }
        FORCED.set(None);
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,adx,lzcnt,popcnt,pclmulqdq")]
pub(super) fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,adx,lzcnt,popcnt,pclmulqdq")]
#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw,avx512ifma,vpclmulqdq")]
pub(super) fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Rust counts PMULL with AES.
#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "neon,aes")]
fn with_neon<T>(work: impl FnOnce() -> T) -> T {
    work()
}
