//! Reducing several sparse rows at once modulo a half word, each in a lane of the vector unit.
//!
//! The rows lie dense and side by side, so one entry of a pivot row updates all of them with a few vector
//! instructions on adjacent words, and nothing is gathered or scattered. An entry is reduced only when the sweep
//! reaches its column.

use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::monitor::checkpoint;

pub(super) const LANES: usize = 16;
/// A product of residues must stay below 2^63.
pub(super) const MODULI_BELOW: u64 = 3_037_000_500;

type Row<'a> = (&'a [u32], &'a [u64]);

/// Adds `factors` times the row to the lanes. Unless `fold` is 0, it is taken off any sum that reaches 2^63.
#[inline(always)]
fn add_multiples(dense: &mut [[u64; LANES]], (columns, values): Row, factors: &[u32; LANES], fold: u64) {
    for (&column, &value) in columns.iter().zip(values) {
        let (target, value) = (&mut dense[column as usize], u64::from(value as u32));
        let mut sums = *target;
        for (sum, &factor) in sums.iter_mut().zip(factors) {
            *sum += value * u64::from(factor);
            *sum -= fold & (*sum as i64 >> 63) as u64;
        }
        *target = sums;
    }
}

/// The columns and the values that are left of each row, once cleared by the monic `pivots`. `dense` has an entry
/// for each column, and is all zeros before and after.
pub(super) fn sweep<'a>(
    modulus: &Modulus,
    pivots: &dyn Fn(usize) -> Option<Row<'a>>,
    rows: &[Row],
    dense: &mut [[u64; LANES]],
) -> Vec<(Vec<u32>, Vec<u64>)> {
    for (lane, (columns, values)) in rows.iter().enumerate() {
        columns.iter().zip(*values).for_each(|(&column, &value)| dense[column as usize][lane] = value);
    }
    let start = rows
        .iter()
        .filter_map(|(columns, _)| columns.first())
        .min()
        .map_or(dense.len(), |&first| first as usize);
    let (p, mut rests) = (modulus.get(), vec![(Vec::new(), Vec::new()); rows.len()]);
    // So many products can be added to a residue before any sum may reach 2^63.
    let (mut room, fold) = (((1 << 63) / (p * p)).saturating_sub(1), (1 << 63) / p * p);
    Simd::current().vectorize(
        #[inline(always)]
        || {
            for column in start..dense.len() {
                if dense[column].iter().fold(0, |any, sum| any | sum) == 0 {
                    continue;
                }
                let entries = std::mem::take(&mut dense[column]).map(|sum| modulus.reduce(sum));
                let Some((columns, values)) = pivots(column) else {
                    for (rest, entry) in rests.iter_mut().zip(entries).filter(|(_, entry)| *entry != 0) {
                        rest.0.push(column as u32);
                        rest.1.push(entry);
                    }
                    continue;
                };
                let (tail, factors) =
                    ((&columns[1..], &values[1..]), entries.map(|entry| modulus.neg(entry) as u32));
                match (factors == [0; LANES], room) {
                    (true, _) => continue,
                    (_, 0) => add_multiples(dense, tail, &factors, fold),
                    _ => add_multiples(dense, tail, &factors, 0),
                }
                room = room.saturating_sub(1);
                checkpoint();
            }
        },
    );
    rests
}
