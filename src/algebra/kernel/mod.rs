//! Words and slices of words. This is the only place with `unsafe` code and vector instructions.

pub mod abreast;
pub mod allocator;
#[cfg(unix)]
mod allowance;
pub mod bit_rows;
pub mod carryless;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod digits;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod floats;
pub mod folding;
#[cfg(target_arch = "x86_64")]
mod ifma;
pub mod limbs;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod malloc;
pub mod memory;
pub mod montgomery;
pub mod multiply;
pub mod ntt;
pub mod products;
pub mod short;
pub mod simd;
pub mod slices;
pub mod square_root;
#[cfg(test)]
pub mod tests;
pub mod thresholds;
pub mod view;
#[cfg(target_arch = "x86_64")]
mod wide_digits;
pub mod word;
