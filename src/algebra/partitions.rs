//! The partitions of an integer, as falling lists.

use super::{Error, Integer, Monitor, Result};

/// The counts up to here take some seconds.
const COUNTED_UP_TO: usize = 200_000;

/// The number of partitions of each integer up to `n`, by Euler's pentagonal numbers.
///
/// Cost: `n^2`.
pub fn counts(n: usize, monitor: &Monitor) -> Result<Vec<Integer>> {
    if n > COUNTED_UP_TO {
        return Err(Error::Unsupported(format!("partitions are counted up to the limit of {COUNTED_UP_TO}")));
    }
    let mut counts = vec![Integer::ONE];
    for m in 1..=n {
        monitor.progress("partitions", m, n)?;
        let mut sums = [Integer::ZERO, Integer::ZERO];
        let gaps = (1..).flat_map(|k: usize| [(k, k * (3 * k - 1) / 2), (k, k * (3 * k + 1) / 2)]);
        gaps.take_while(|&(_, gap)| gap <= m).for_each(|(k, gap)| sums[k % 2] += &counts[m - gap]);
        counts.push(&sums[1] - &sums[0]);
    }
    Ok(counts)
}

/// The next one, from the single part down to all ones.
pub fn successor(mut parts: Vec<usize>) -> Option<Vec<usize>> {
    let last = parts.iter().rposition(|&part| part > 1)?;
    let (size, total) = (parts[last] - 1, parts.drain(last..).sum::<usize>());
    parts.extend(std::iter::repeat_n(size, total / size).chain(Some(total % size).filter(|&rest| rest > 0)));
    Some(parts)
}

/// Any one, with equal chances (Nijenhuis and Wilf): `m p(m)` is the sum of the `d p(m - j d)`, and such a term stands for
/// `j` parts `d`. `below` gives a uniform integer below its argument.
pub fn draw(
    mut m: usize,
    below: &mut dyn FnMut(&Integer) -> Integer,
    monitor: &Monitor,
) -> Result<Vec<usize>> {
    let (counts, mut parts) = (counts(m, monitor)?, Vec::new());
    while m > 0 {
        monitor.check()?;
        let mut left = below(&(&counts[m] * m as i64));
        let chosen = (1..=m).flat_map(|d| (1..=m / d).map(move |j| (d, j))).find(|&(d, j)| {
            left = &left - &counts[m - j * d] * d as i64;
            left.is_negative()
        });
        let (d, j) = chosen.expect("the terms add up");
        parts.extend(std::iter::repeat_n(d, j));
        m -= j * d;
    }
    parts.sort_unstable_by(|a, b| b.cmp(a));
    Ok(parts)
}
