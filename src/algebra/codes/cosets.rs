//! The lightest word of each coset of a code.

use super::decoder::Pattern;
use super::syndrome_table::SyndromeTable;
use super::{Alphabet, Code, Word};
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Monitor, Result};

/// A table has at most 2 to this power syndromes, which take 64 MB.
const TABLE_BITS: u32 = 22;

impl<F: Alphabet> Code<F> {
    /// The number of syndromes, unless a table of them is too large.
    pub(super) fn table_size(&self) -> Result<usize> {
        match self.word_count(self.redundancy()) {
            size if size <= f64::from(1 << TABLE_BITS) => Ok(size.round() as usize),
            _ => Err(Error::Invalid(format!(
                "a table of {}^{} syndromes is too large: the limit is 2^{TABLE_BITS}",
                self.field.size().brief(),
                self.redundancy()
            ))),
        }
    }

    /// The table of the leaders of weight up to `radius`.
    pub(super) fn leaders(&self, radius: usize, monitor: &Monitor) -> Result<SyndromeTable> {
        let size = self.table_size()?;
        SyndromeTable::new(&self.field, &*self.syndrome_matrix()?, size, radius, monitor)
    }

    /// The greatest distance from any word to the code.
    pub fn covering_radius(&self, monitor: &Monitor) -> Result<usize> {
        match self.dimension {
            0 => return Ok(self.length),
            // A word agrees with some multiple of the one row on a q-th of its support, and on no more if it is balanced.
            1 => {
                let support = super::weight(&self.field, &self.encode(&[self.field.one()])?);
                return Ok(self.length - support.div_ceil(self.field.size().to_usize().unwrap_or(usize::MAX)));
            }
            _ => {}
        }
        // The values of x^k agree with those of a polynomial of lower degree at k points at most.
        if self.reed_solomon_checks()?.is_some() {
            return Ok(self.redundancy());
        }
        Ok(self.leaders(self.length, monitor)?.depth())
    }

    /// A lightest word for each syndrome, in rising order of the syndromes.
    pub fn coset_leaders(&self, monitor: &Monitor) -> Result<Vec<Word<F>>> {
        Limit::Matrix.check(self.table_size()?.saturating_mul(self.length + self.redundancy()))?;
        let table = self.leaders(self.length, monitor)?;
        let word = |pattern: Pattern<F>| {
            let mut word = vec![self.field.zero(); self.length];
            for (place, symbol) in pattern {
                word[place] = symbol;
            }
            monitor.check().map(|()| word)
        };
        table.patterns(&self.field).map(word).collect()
    }
}
