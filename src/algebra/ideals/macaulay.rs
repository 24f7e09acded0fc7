//! Symbolic preprocessing: the multiples of a basis that a reduction may need, as the rows of one sparse matrix.

use std::rc::Rc;

use super::order::Support;
use super::packing::{Packed, Packing, Stop, Table};
use crate::algebra::Monitor;
use crate::algebra::limits::Limit;

/// The monomials of one polynomial, falling: some of a packed list that several polynomials share.
#[derive(Clone)]
pub(super) struct Shape {
    pub monomials: Rc<Vec<u64>>,
    pub chosen: Vec<u32>,
}

impl Shape {
    pub fn new(packing: &Packing, support: &Support) -> Packed<Self> {
        let mut monomials = Vec::new();
        support.monomials().try_for_each(|monomial| packing.pack(monomial, &mut monomials))?;
        Ok(Self { monomials: monomials.into(), chosen: (0..support.monomials().len() as u32).collect() })
    }

    fn monomial(&self, packing: &Packing, index: u32) -> &[u64] {
        &self.monomials[index as usize * packing.words..][..packing.words]
    }

    pub fn leading(&self, packing: &Packing) -> &[u64] {
        self.monomial(packing, self.chosen[0])
    }

    pub fn support(&self, packing: &Packing) -> Support {
        let mut exponents = Vec::with_capacity(self.chosen.len() * packing.vars);
        self.chosen.iter().for_each(|&index| exponents.extend(packing.unpack(self.monomial(packing, index))));
        Support { vars: packing.vars, exponents }
    }
}

/// A monomial times a polynomial: it has that polynomial's coefficients, in these rising columns.
pub(super) struct Multiple {
    pub source: usize,
    pub columns: Vec<u32>,
}

/// A matrix whose columns are falling monomials.
pub(super) struct Macaulay {
    pub columns: usize,
    /// Each begins in a column of its own.
    pub reducers: Vec<Multiple>,
    /// What is to be reduced.
    pub rows: Vec<Multiple>,
}

impl Macaulay {
    /// The matrix of `rows` and `reducers`, each given as a source among the `shapes` and the leading monomial of
    /// its multiple, with a further reducer for each monomial that the leading one of a `divisor` divides. Then
    /// the monomials of the columns.
    pub fn new(
        packing: &Packing,
        shapes: &[Shape],
        [rows, reducers]: [&[(usize, &[u64])]; 2],
        divisors: &[usize],
        monitor: &Monitor,
    ) -> Packed<(Self, Rc<Vec<u64>>)> {
        let (mut table, mut factor) = (Table::new(packing.words), Vec::new());
        let mut multiple = |table: &mut Table, source: usize, target: &[u64]| {
            let shape = &shapes[source];
            factor.clear();
            factor.extend(target.iter().zip(shape.leading(packing)).map(|(a, b)| a - b));
            let columns = table.products(&factor, &shape.monomials, &shape.chosen);
            monitor.check()?;
            Limit::Degree.check(table.len())?;
            if table.seen & packing.guards == 0 {
                Ok(Multiple { source, columns })
            } else {
                Err(Stop::Overflow)
            }
        };
        let mut multiples = |list: &[(usize, &[u64])]| {
            list.iter()
                .map(|&(source, target)| multiple(&mut table, source, target))
                .collect::<Packed<Vec<_>>>()
        };
        let (mut reducers, mut rows) = (multiples(reducers)?, multiples(rows)?);
        let mut covered = vec![false; table.len()];
        reducers.iter().for_each(|reducer| covered[reducer.columns[0] as usize] = true);

        let leading: Vec<_> = divisors.iter().map(|&source| shapes[source].leading(packing)).collect();
        let sieves: Vec<_> = leading.iter().map(|monomial| packing.sieve(monomial)).collect();
        let (mut next, mut monomial) = (0, Vec::new());
        while next < table.len() {
            if covered.get(next) != Some(&true) {
                table.get(next).clone_into(&mut monomial);
                let absent = !packing.sieve(&monomial);
                let fits =
                    |(i, sieve): (usize, &u64)| sieve & absent == 0 && packing.divides(leading[i], &monomial);
                if let Some(i) = sieves.iter().enumerate().position(fits) {
                    reducers.push(multiple(&mut table, divisors[i], &monomial)?);
                }
            }
            next += 1;
        }

        let mut falling: Vec<_> = (0..table.len()).collect();
        falling.sort_unstable_by(|&a, &b| packing.compare(table.get(b), table.get(a)));
        let mut column_of = vec![0; falling.len()];
        falling.iter().zip(0..).for_each(|(&number, column)| column_of[number] = column);
        for multiple in reducers.iter_mut().chain(&mut rows) {
            multiple.columns.iter_mut().for_each(|number| *number = column_of[*number as usize]);
        }
        let monomials = falling.iter().flat_map(|&number| table.get(number)).copied().collect();
        Ok((Self { columns: falling.len(), reducers, rows }, Rc::new(monomials)))
    }

    /// Only the `useful` rows, and the reducers that they can reach.
    pub fn pruned(mut self, useful: &[usize]) -> Self {
        let (mut wanted, mut reached) = (vec![false; self.rows.len()], vec![false; self.columns]);
        useful.iter().for_each(|&row| wanted[row] = true);
        let mut wanted = wanted.into_iter();
        self.rows.retain(|_| wanted.next() == Some(true));
        self.rows.iter().flat_map(|row| &row.columns).for_each(|&column| reached[column as usize] = true);
        self.reducers.sort_unstable_by_key(|reducer| reducer.columns[0]);
        self.reducers.retain(|Multiple { columns, .. }| {
            let needed = reached[columns[0] as usize];
            columns.iter().filter(|_| needed).for_each(|&column| reached[column as usize] = true);
            needed
        });
        self
    }

    /// The number of entries.
    pub fn size(&self) -> usize {
        self.reducers.iter().chain(&self.rows).map(|multiple| multiple.columns.len()).sum()
    }
}
