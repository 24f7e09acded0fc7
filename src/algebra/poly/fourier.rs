//! The discrete Fourier transform for a given root of unity, over any ring, with its stages on show.

use super::steps;
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::{Error, FiniteField, Monitor, Result, Ring};

/// The steps of a transform up to this length show each butterfly.
const BUTTERFLIES_UP_TO: usize = 16;

/// Puts zeros before a polynomial's coefficients up to the next power of 2, if `root` suits that length instead.
pub fn restore_leading_zeros<F: FiniteField>(ring: &F, data: &mut Vec<F::Elem>, root: &F::Elem) {
    let (len, suits) = (data.len(), |len: usize| ring.is_one(&ring.pow(root, &len.into())));
    if !suits(len) && suits(len.next_power_of_two()) {
        data.splice(..0, vec![ring.zero(); len.next_power_of_two() - len]);
    }
}

/// The values of the polynomial at `1, 1/root, 1/root^2, ...`; with `inverse`, the polynomial from its values.
/// The root's order must be the length. `label` writes an element in the steps.
pub fn transform<F: Ring>(
    ring: &F,
    data: &[F::Elem],
    root: &F::Elem,
    inverse: bool,
    label: &dyn Fn(&F::Elem) -> String,
    monitor: &Monitor,
) -> Result<Vec<F::Elem>> {
    let (len, primes) = (data.len(), prime_divisors(data.len() as u64));
    let mut powers: Vec<_> =
        std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, root))).take(len + 1).collect();
    let primitive =
        |&prime: &u64| ring.try_inverse(&ring.sub(&powers[len / prime as usize], &ring.one())).is_some();
    if len == 0 || !ring.is_one(&powers[len]) || !primes.iter().all(primitive) {
        let root = label(root);
        return Err(Error::Invalid(format!(
            "{root} is not a primitive root of unity of order {len}, the length of the list"
        )));
    }
    if !inverse {
        powers.reverse();
    }
    let indices = |values: &[F::Elem]| values.iter().map(&label).collect::<Vec<_>>();
    // Stockham's order: block j holds the transform of the entries j, j + blocks, j + 2 blocks, ...
    let (mut values, mut size) = (data.to_vec(), 1);
    monitor.step(|| steps::fourier(&indices(data), &label(&powers[1])));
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
        let next: Vec<_> = (0..len).map(entry).collect::<Result<_>>()?;
        for at in
            (0..if radix == 2 && len <= BUTTERFLIES_UP_TO { len } else { 0 }).filter(|at| at % joined < size)
        {
            let (even, k) = (at / joined * size + at % size, at % size);
            let parts =
                [&values[even], &powers[k * blocks], &values[even + len / 2], &next[at], &next[at + size]];
            monitor.step(|| steps::butterfly(parts.map(&label)));
        }
        (values, size) = (next, joined);
        monitor.step(|| steps::stage(size, &label(&powers[blocks]), &indices(&values)));
    }
    if inverse {
        monitor.step(|| steps::inverse_scale(len));
        ring.scale(&mut values, &ring.inverse(&ring.small(len as i64))?);
    }
    Ok(values)
}
