//! Matrices of polynomials, and the forms of a square matrix that need no roots: those of Frobenius and Dunford, and the
//! rational form of Jordan.

use super::determinant::minimal_polynomial;
use super::elimination::inverse;
use super::{CoerceMatrix, Grid, over_entries};
use crate::algebra::matrix::{Keep, Matrix};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, Field, Monitor, Result};
use crate::symbolic::polynomials::division::divide;
use crate::symbolic::polynomials::factoring::{factorize, square_free_parts};
use crate::symbolic::{Atom, Coerce, CoercePoly, Domain, Scalar, over_scalars, polynomials_in};

#[derive(Clone, Copy)]
pub enum NormalForm {
    Hermite,
    Smith,
}

/// `[U,H]` or `[U,D,V]` for a matrix of polynomials in `var`.
pub fn normal_form(grid: &Grid, var: &Atom, form: NormalForm, monitor: &Monitor) -> Result<Vec<Grid>> {
    fn over<F: Field + CoercePoly>(
        field: &F,
        grid: &Grid,
        var: &Atom,
        form: NormalForm,
        monitor: &Monitor,
    ) -> Result<Vec<Grid>> {
        field.require_field()?;
        let (ring, given) = (polynomials_in(field, var), grid.entries());
        let entries = given.entries().iter().map(|entry| Ok(field.poly_of(entry, var)?.into_owned()));
        let matrix = Matrix::<PolyRing<F>>::new(given.rows(), given.cols(), entries.collect::<Result<_>>()?);
        let found = match form {
            NormalForm::Hermite => Vec::from(matrix.hermite_over(&ring, monitor)?),
            NormalForm::Smith => Vec::from(matrix.smith_over(&ring, [Keep::Product; 2], monitor)?),
        };
        Ok(found
            .iter()
            .map(|matrix| Grid::Entries(matrix.map(|f| field.poly_scalar(f.clone(), var))))
            .collect())
    }
    let (domain, is_plain) = (Domain::of([grid])?, grid.atoms().iter().all(|atom| atom == var));
    over_scalars!(domain, is_plain, field => over(field, grid, var, form, monitor))
}

pub fn invariant_factors(grid: &Grid, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    if grid.atoms().iter().any(|atom| atom.depends_on(var)) {
        return Err(Error::invalid(
            "the matrix holds the variable of the factors; name another, or use smith for a matrix of polynomials",
        ));
    }
    over_entries!(grid, field => {
        Ok(field.matrix_of(grid)?.invariant_factors(field, monitor)?.into_iter().map(|f| field.poly_scalar(f, var)).collect())
    })
}

/// Each invariant factor, in the hidden variable, with a column whose orbit it belongs to.
fn cyclic_parts(grid: &Grid, monitor: &Monitor) -> Result<Vec<(Scalar, Grid)>> {
    over_entries!(grid, field => {
        let parts = field.matrix_of(grid)?.cyclic_decomposition(field, monitor)?.into_iter();
        Ok(parts.map(|(f, v)| (field.poly_scalar(f, &Atom::hidden()), Grid::Entries(Matrix::new(v.len(), 1, field.scalars_of(v))))).collect())
    })
}

/// `f(A) B`, by Horner's rule.
fn apply(f: &Scalar, grid: &Grid, right: &Grid) -> Result<Grid> {
    let zero = right.map(&|_| Ok(Scalar::Int(0)))?;
    f.coefficients(&Atom::hidden())?.iter().try_fold(zero, |sum, c| grid.mul(&sum)?.plus_multiple(c, right))
}

/// A basis and the matrix in it, as they grow block by block.
struct Blocks {
    columns: Vec<Vec<Scalar>>,
    form: Matrix<crate::symbolic::ScalarField>,
}

impl Blocks {
    fn new(size: usize) -> Self {
        Self { columns: Vec::new(), form: Matrix::from_fn(size, size, |_, _| Scalar::Int(0)) }
    }

    /// Adds the orbit of a column under `grid`, and the companion matrix of the monic `f` that ends it.
    fn push(&mut self, f: &Scalar, grid: &Grid, mut column: Grid) -> Result<()> {
        let (coefficients, first) = (f.coefficients(&Atom::hidden())?, self.columns.len());
        let degree = coefficients.len() - 1;
        for k in 0..degree {
            self.form[(first + k, first + degree - 1)] = coefficients[degree - k].neg()?;
            if k > 0 {
                self.form[(first + k, first + k - 1)] = Scalar::Int(1);
                column = grid.mul(&column)?;
            }
            self.columns.push(column.entries().entries().to_vec());
        }
        Ok(())
    }

    fn finish(self, domain: &Domain) -> Result<[Grid; 2]> {
        let basis = Grid::from_rows(self.columns.len(), self.columns).transpose();
        Ok([domain.coerce(&basis)?, domain.coerce(&Grid::Entries(self.form))?])
    }
}

/// `[P,F]` with `A P = P F`, where `F` has the companion matrices of the invariant factors on its diagonal.
pub fn frobenius_form(grid: &Grid, monitor: &Monitor) -> Result<[Grid; 2]> {
    let mut blocks = Blocks::new(grid.order()?);
    for (f, column) in cyclic_parts(grid, monitor)? {
        blocks.push(&f, grid, column)?;
    }
    blocks.finish(&Domain::of([grid])?)
}

/// The monic factors in the hidden variable, with their multiplicities.
fn monic(factors: Vec<(Scalar, i64)>) -> Result<Vec<(Scalar, i64)>> {
    let (x, factors) = (Atom::hidden(), factors.into_iter());
    factors
        .filter(|(f, _)| f.degree_in(&x) > 0)
        .map(|(f, times)| Ok((f.div(&f.leading(&x)?)?, times)))
        .collect()
}

/// `[S,N]` with `A = S + N`, where `S` is semisimple, `N` is nilpotent, and both are polynomials in `A`. Newton's iteration
/// finds `S` as a root of the square-free part of the minimal polynomial.
pub fn dunford(grid: &Grid, monitor: &Monitor) -> Result<[Grid; 2]> {
    let (x, monitor, identity) = (Atom::hidden(), &monitor.quiet(), Grid::identity(grid.order()?));
    let parts = monic(square_free_parts(&minimal_polynomial(grid, &x, monitor)?, monitor)?.factors)?;
    let most = parts.iter().map(|(_, times)| *times as u64).max().unwrap_or(1);
    let radical = Scalar::product(parts.into_iter().map(|(part, _)| part).collect())?;
    let mut semisimple = Domain::of([grid])?.coerce(grid)?;
    for _ in 0..most.next_power_of_two().ilog2() {
        let slope = inverse(&apply(&radical.derivative(&x)?, &semisimple, &identity)?, monitor)?;
        semisimple = semisimple.plus_multiple(&Scalar::Int(-1), &apply(&radical, &semisimple, &slope)?)?;
    }
    let nilpotent = grid.plus_multiple(&Scalar::Int(-1), &semisimple)?;
    Ok([semisimple, nilpotent])
}

/// `[P,J]` with `A P = P J`. For each power of an irreducible factor in an invariant one, `J` has that many companion
/// matrices of it on its diagonal, joined by identities above them.
pub fn rational_jordan(grid: &Grid, monitor: &Monitor) -> Result<[Grid; 2]> {
    let (mut blocks, monitor) = (Blocks::new(grid.order()?), &monitor.quiet());
    let ([semisimple, nilpotent], parts) = (dunford(grid, monitor)?, cyclic_parts(grid, monitor)?);
    let mut primary = Vec::new();
    for (f, column) in &parts {
        for (prime, times) in monic(factorize(f, monitor)?.factors)? {
            let [cofactor, _] = divide(f, &prime.pow(&times.into())?, &Atom::hidden(), monitor)?;
            primary.push((prime, times, apply(&cofactor, grid, column)?));
        }
    }
    primary.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
    for (prime, times, column) in primary {
        let (mut chain, degree) = (vec![column], prime.degree_in(&Atom::hidden()) as usize);
        for k in 1..times as usize {
            chain.push(nilpotent.mul(&chain[k - 1])?);
        }
        for (level, column) in chain.into_iter().rev().enumerate() {
            let first = blocks.columns.len();
            (first..first + degree)
                .filter(|_| level > 0)
                .for_each(|k| blocks.form[(k - degree, k)] = Scalar::Int(1));
            blocks.push(&prime, &semisimple, column)?;
        }
    }
    blocks.finish(&Domain::of([grid])?)
}
