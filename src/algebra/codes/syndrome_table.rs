//! The lightest error for each syndrome.
//!
//! A syndrome is held as the number whose base-q digits are its symbols, so that a sum is one of base-p
//! digits without carries.

use std::iter::successors;

use super::decoder::Pattern;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{FiniteField, Integer, Monitor, Result};

const EMPTY: u32 = u32::MAX;

/// An error: an earlier one, and one more symbol to the right of all of its own.
struct Leader {
    syndrome: u32,
    parent: u32,
    /// The symbol, as a position in `singles`.
    last: u32,
}

pub(super) struct SyndromeTable {
    p: u32,
    /// The number of symbols other than zero.
    units: usize,
    /// The syndromes of the errors of weight 1, by place and then by symbol.
    singles: Vec<u32>,
    /// By rising weight, from the zero word.
    leaders: Vec<Leader>,
    /// For each syndrome, its position in `leaders`.
    slots: Vec<u32>,
}

fn number<F: FiniteField>(field: &F, syndrome: impl Iterator<Item = F::Elem>) -> u32 {
    let q = field.size();
    syndrome.fold(Integer::ZERO, |high, symbol| high * &q + field.index(&symbol)).to_u64().unwrap_or_default()
        as u32
}

impl SyndromeTable {
    /// The table of the leaders of weight up to `radius`, breadth first.
    ///
    /// Among the lightest errors of a coset the first is taken, by places and symbols from the left. Without
    /// its last symbol it leads another coset, so only leaders need to be extended, and only to the right.
    pub(super) fn new<F: FiniteField>(
        field: &F,
        check: &Matrix<F>,
        size: usize,
        radius: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        // With no check symbol the field may be of any size, and no error has to be listed.
        let small = |n: Integer| n.to_usize().filter(|_| size > 1).unwrap_or(1);
        let (p, units) = (small(field.characteristic()) as u32, small(field.size()) - 1);
        Limit::List.check(check.cols().saturating_mul(units))?;
        let (mut singles, columns) = (Vec::new(), check.transpose());
        for at in 0..check.cols() * units {
            monitor.check()?;
            let symbol = field.element(&(at % units + 1).into());
            singles
                .push(number(field, columns.row(at / units).iter().map(|entry| field.mul(entry, &symbol))));
        }
        let leaders = vec![Leader { syndrome: 0, parent: 0, last: 0 }];
        let mut table = Self { p, units, singles, leaders, slots: vec![EMPTY; size] };
        table.slots[0] = 0;
        let mut parent = 0;
        while parent < table.leaders.len()
            && table.leaders.len() < size
            && table.symbols(parent as u32).count() < radius
        {
            if parent % 256 == 0 {
                monitor.progress("syndrome table", table.leaders.len(), size)?;
            }
            let Leader { syndrome, last, .. } = table.leaders[parent];
            let from = if parent == 0 { 0 } else { (last as usize / units + 1) * units };
            for at in from..table.singles.len() {
                let syndrome = table.add(syndrome, table.singles[at]);
                if table.slots[syndrome as usize] == EMPTY {
                    table.slots[syndrome as usize] = table.leaders.len() as u32;
                    table.leaders.push(Leader { syndrome, parent: parent as u32, last: at as u32 });
                }
            }
            parent += 1;
        }
        Ok(table)
    }

    /// The leaders, in rising order of their syndromes, which must all have one.
    pub(super) fn patterns<F: FiniteField>(&self, field: &F) -> impl Iterator<Item = Pattern<F>> {
        self.slots.iter().map(move |&leader| self.symbols(leader).map(|at| self.single(field, at)).collect())
    }

    /// The weight of the heaviest leader.
    pub(super) fn depth(&self) -> usize {
        self.symbols(self.leaders.len() as u32 - 1).count()
    }

    fn add(&self, mut a: u32, mut b: u32) -> u32 {
        if self.p == 2 {
            return a ^ b;
        }
        let (mut sum, mut unit) = (0, 1);
        while a > 0 && b > 0 {
            sum += (a % self.p + b % self.p) % self.p * unit;
            (a, b, unit) = (a / self.p, b / self.p, unit * self.p);
        }
        sum + (a + b) * unit
    }

    /// The symbols of a leader, as positions in `singles`.
    fn symbols(&self, leader: u32) -> impl Iterator<Item = usize> {
        successors(Some(leader), |&at| Some(self.leaders[at as usize].parent))
            .take_while(|&at| at != 0)
            .map(|at| self.leaders[at as usize].last as usize)
    }

    fn single<F: FiniteField>(&self, field: &F, at: usize) -> (usize, F::Elem) {
        (at / self.units, field.element(&(at % self.units + 1).into()))
    }

    /// An error with this syndrome: any symbols at the erased places, and at most `errors` more.
    pub(super) fn pattern<F: FiniteField>(
        &self,
        field: &F,
        syndrome: &[F::Elem],
        erased: &[usize],
        errors: usize,
    ) -> Option<Pattern<F>> {
        self.search(field, number(field, syndrome.iter().cloned()), erased, errors)
    }

    fn search<F: FiniteField>(
        &self,
        field: &F,
        syndrome: u32,
        erased: &[usize],
        errors: usize,
    ) -> Option<Pattern<F>> {
        let Some((&place, others)) = erased.split_first() else {
            let leader = self.slots[syndrome as usize];
            let is_light = leader != EMPTY && self.symbols(leader).count() <= errors;
            return is_light.then(|| self.symbols(leader).map(|at| self.single(field, at)).collect());
        };
        checkpoint();
        self.search(field, syndrome, others, errors).or_else(|| {
            (place * self.units..(place + 1) * self.units).find_map(|at| {
                let mut pattern = self.search(field, self.add(syndrome, self.singles[at]), others, errors)?;
                pattern.push((place, field.neg(&self.single(field, at).1)));
                Some(pattern)
            })
        })
    }
}
