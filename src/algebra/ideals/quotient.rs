//! The polynomials modulo an ideal with finitely many solutions, as a vector space on its standard monomials.

use std::collections::HashMap;

use super::division::Division;
use super::echelon::{Echelon, reduce};
use super::order::{Order, Support};
use super::staircase::standard_monomials;
use crate::algebra::{Error, Monitor, Result};

/// The most solutions, counted with their multiplicities, for which the space is built.
pub(super) const MAX_SOLUTIONS: usize = 4096;

pub(super) fn too_many_solutions() -> Error {
    Error::invalid(format!("over the limit of {MAX_SOLUTIONS} solutions, with the complex and repeated ones"))
}

/// A monomial, by its number among the standard ones or among the others that products lead to.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Standard(usize),
    Border(usize),
}

/// What the supports of a reduced `Revlex` basis decide.
pub(super) struct Quotient {
    pub dimension: usize,
    /// For each variable, its products by the standard monomials; or only by 1, the first of them.
    pub products: Vec<Vec<Place>>,
    border: usize,
    division: Option<Division>,
    /// For each column of the division that is a standard monomial, its number.
    numbers: Vec<usize>,
}

impl Quotient {
    /// With all the products by the variables that `multiplies` accepts. Nothing if there are no solutions, or too
    /// many.
    pub fn new(
        basis: &[Support],
        multiplies: &dyn Fn(usize) -> bool,
        monitor: &Monitor,
    ) -> Result<Option<Self>> {
        let (vars, leading) =
            (basis.first().map_or(1, |f| f.vars), basis.iter().map(Support::leading).collect::<Vec<_>>());
        let Some(standard) =
            standard_monomials(&leading, vars, MAX_SOLUTIONS).filter(|found| !found.is_empty())
        else {
            return Ok(None);
        };
        let mut places: HashMap<_, _> = standard.iter().cloned().zip((0..).map(Place::Standard)).collect();
        let (mut border, mut products) = (Vec::new(), vec![Vec::new(); vars]);
        for (var, products) in products.iter_mut().enumerate() {
            for monomial in &standard[..if multiplies(var) { standard.len() } else { 1 }] {
                let mut exponents = monomial.clone();
                exponents[var] += 1;
                products.push(*places.entry(exponents.clone()).or_insert_with(|| {
                    border.push(Support { vars, exponents });
                    Place::Border(border.len() - 1)
                }));
            }
        }
        let division = (!border.is_empty())
            .then(|| Division::new(basis, &border, Order::Revlex, monitor))
            .transpose()?;
        let columns = division
            .iter()
            .map(|division| division.support(&(0..division.matrix.columns as u32).collect::<Vec<_>>()));
        let mut numbers = Vec::new();
        for support in columns {
            let number =
                |monomial| if let Some(&Place::Standard(number)) = places.get(monomial) { number } else { 0 };
            numbers.extend(support.monomials().map(number));
        }
        Ok(Some(Self { dimension: standard.len(), products, border: border.len(), division, numbers }))
    }

    /// The coordinates of each monomial of the border, from the coefficients of the basis over a field.
    pub fn border<F: Echelon>(&self, field: &F, mut basis: Vec<Vec<F::Elem>>) -> Result<Vec<Vec<F::Elem>>> {
        let Some(division) = &self.division else { return Ok(Vec::new()) };
        basis.iter_mut().try_for_each(|values| field.normalize_row(values))?;
        basis.resize(basis.len() + self.border, vec![field.one()]);
        let mut border = vec![vec![field.zero(); self.dimension]; self.border];
        for (coordinates, rest) in border.iter_mut().zip(reduce(field, &division.matrix, &basis)) {
            for (column, value) in rest.columns.into_iter().zip(rest.values) {
                coordinates[self.numbers[column as usize]] = value;
            }
        }
        Ok(border)
    }
}
