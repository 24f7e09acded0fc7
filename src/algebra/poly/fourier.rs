//! The discrete Fourier transform for a given root of unity, over any ring, with its stages on show.

use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::{Error, FiniteField, Monitor, Result};

/// The values of the polynomial at `1, 1/root, 1/root^2, ...`; with `inverse`, the polynomial from its values.
/// The root's order must be the length.
pub fn transform<F: FiniteField>(
    ring: &F,
    data: &[F::Elem],
    root: &F::Elem,
    inverse: bool,
    monitor: &Monitor,
) -> Result<Vec<F::Elem>> {
    let (len, primes) = (data.len(), prime_divisors(data.len() as u64));
    let mut powers: Vec<_> =
        std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, root))).take(len + 1).collect();
    let primitive =
        |&prime: &u64| ring.try_inverse(&ring.sub(&powers[len / prime as usize], &ring.one())).is_some();
    if len == 0 || !ring.is_one(&powers[len]) || !primes.iter().all(primitive) {
        let root = ring.index(root).brief();
        return Err(Error::Invalid(format!(
            "{root} is not a primitive root of unity of order {len}, the length of the list"
        )));
    }
    if !inverse {
        powers.reverse();
    }
    let show = |values: &[F::Elem]| {
        values.iter().take(32).map(|a| ring.index(a).brief()).collect::<Vec<_>>().join(",")
    };
    // Stockham's order: block j holds the transform of the entries j, j + blocks, j + 2 blocks, ...
    let (mut values, mut size) = (data.to_vec(), 1);
    monitor.step(|| {
        format!("Fourier transform of [{}] at the powers of {}", show(data), ring.index(&powers[1]).brief())
    });
    while let Some(radix) =
        primes.iter().map(|&prime| prime as usize).find(|prime| (len / size).is_multiple_of(*prime))
    {
        let (blocks, joined) = (len / size / radix, size * radix);
        let entry = |at: usize| {
            let (block, k) = (at / joined, at % joined);
            let part = |r: usize| &values[(block + r * blocks) * size + k % size];
            monitor.check()?;
            Ok((1..radix).fold(part(0).clone(), |sum, r| {
                ring.add(&sum, &ring.mul(part(r), &powers[r * k % joined * blocks]))
            }))
        };
        (values, size) = ((0..len).map(entry).collect::<Result<_>>()?, joined);
        monitor.step(|| {
            let parts: Vec<_> =
                values.chunks(size).take(16).map(|block| format!("[{}]", show(block))).collect();
            format!(
                "  stage of length {size}, root {}: {}",
                ring.index(&powers[blocks]).brief(),
                parts.join(" ")
            )
        });
    }
    if inverse {
        monitor.step(|| format!("  for the inverse, divide by {len}"));
        ring.scale(&mut values, &ring.inverse(&ring.small(len as i64))?);
    }
    Ok(values)
}
