//! The diagonal blocks of a matrix that is triangular by blocks once its rows and columns are put in some one order.

use super::Grid;

/// With fewer rows there is little to gain.
const LEAST_ROWS: usize = 16;

/// The places that are not yet `taken`, and to which the links lead from `start`.
fn reached(links: &[Vec<usize>], taken: &[bool], start: usize) -> Vec<bool> {
    let (mut is_reached, mut pending) = (vec![false; links.len()], vec![start]);
    is_reached[start] = true;
    while let Some(k) = pending.pop() {
        pending
            .extend(links[k].iter().filter(|&&j| !taken[j] && !std::mem::replace(&mut is_reached[j], true)));
    }
    is_reached
}

/// They are the strong components of the graph of the entries that are not zero. Nothing if there is only one.
pub(super) fn diagonal_blocks(grid: &Grid) -> Option<Vec<Grid>> {
    let (Grid::Entries(matrix), Ok(size @ LEAST_ROWS..)) = (grid, grid.order()) else { return None };
    if 4 * matrix.entries().iter().filter(|entry| entry.is_zero()).count() < size * size || grid.has_floats()
    {
        return None;
    }
    let (mut forward, mut backward) = (vec![Vec::new(); size], vec![Vec::new(); size]);
    for (place, _) in matrix.entries().iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
        forward[place / size].push(place % size);
        backward[place % size].push(place / size);
    }
    let (mut taken, mut blocks) = (vec![false; size], Vec::new());
    while let Some(start) = taken.iter().position(|taken| !taken) {
        crate::algebra::monitor::checkpoint();
        let [after, before] = [&forward, &backward].map(|links| reached(links, &taken, start));
        let members: Vec<_> = (0..size).filter(|&k| after[k] && before[k]).collect();
        if members.len() == size {
            return None;
        }
        members.iter().for_each(|&k| taken[k] = true);
        blocks.push(Grid::Entries(matrix.select(&members, &members)));
    }
    Some(blocks)
}
