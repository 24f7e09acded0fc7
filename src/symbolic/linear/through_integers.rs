//! Matrices of polynomials and of algebraic numbers, by way of matrices of integers or rationals.

use crate::algebra::integer::{pack, unpack};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{LinearAlgebra, Matrix, Reduced};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integer, Integers, Monitor, Rational, Rationals, Result};
use crate::symbolic::constants::are_independent;
use crate::symbolic::{Atom, AtomKind, CoercePoly, Domain, Scalar, ScalarField, atoms_of, dense};

/// With fewer rows, the work on the entries themselves is quicker.
const LEAST_ROWS: usize = 5;
/// The highest degree of a field that is worth its rational matrices.
const HIGHEST_DEGREE: u64 = 12;

type ScalarMatrix = Matrix<ScalarField>;

/// The product by Kronecker's substitution, if the entries are dense polynomials over Z in one atom, of like lengths.
pub(super) fn product(a: &ScalarMatrix, b: &ScalarMatrix) -> Result<Option<ScalarMatrix>> {
    let entries = a.entries().iter().chain(b.entries());
    let is_whole = |entry: &Scalar| {
        entry.as_integer().is_some()
            || matches!(entry, Scalar::Expr(expr) if expr.as_dense().is_some_and(|(_, denom)| denom.is_one()))
    };
    if a.rows().min(a.cols()).min(b.cols()) < LEAST_ROWS || !entries.clone().all(is_whole) {
        return Ok(None);
    }
    let [var] = &atoms_of(&entries.clone().collect::<Vec<_>>())[..] else { return Ok(None) };
    let polys = entries
        .map(|entry| Ok(dense(&Integers, entry, var)?.unwrap_or_default().0))
        .collect::<Result<Vec<_>>>()?;
    let (mut len, mut height, mut total) = (1, 0, 0);
    for coefficients in polys.iter().map(|f| f.coefficients()) {
        (len, height) = (len.max(coefficients.len()), height.max(Integers::height(coefficients)));
        total += coefficients.iter().map(|c| c.bits() + 8).sum::<u64>();
    }
    if len as u64 * (height + 8) * polys.len() as u64 > 8 * total {
        return Ok(None);
    }
    let slot = (2 * height) as usize + (len * a.cols()).ilog2() as usize + 3;
    Limit::Bits.check(2 * slot as u128 * len as u128)?;
    let mut left: Vec<Integer> = polys.iter().map(|f| pack(f.coefficients(), slot)).collect();
    let right = Matrix::new(b.rows(), b.cols(), left.split_off(a.entries().len()));
    let product = Matrix::<Integers>::new(a.rows(), a.cols(), left).mul(&Integers, &right)?;
    let entry = |value: &Integer| {
        Integers.poly_scalar(PolyRing::new(Integers).poly(unpack(value, slot, 2 * len - 1)), var).reduced()
    };
    Ok(Some(Matrix::new(a.rows(), b.cols(), product.entries().iter().map(entry).collect::<Result<_>>()?)))
}

/// The degree of an atom over the others, if they are known to be independent.
fn degree_of(atom: &Atom) -> Option<u64> {
    match atom.kind() {
        AtomKind::RootOf(number) => Some(number.degree() as u64),
        _ => atom.as_root_of_integer().map(|(index, _)| index),
    }
}

/// The reduced form over a small number field. Each entry becomes the rational matrix of the product by it, and the
/// reduced form of the whole is made of those of the true one.
pub(super) fn reduced(matrix: &ScalarMatrix, monitor: &Monitor) -> Result<Option<Reduced<ScalarField>>> {
    let atoms = atoms_of(&matrix.entries().iter().collect::<Vec<_>>());
    let Some(degrees) = atoms.iter().map(degree_of).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let (order, degree) = (
        matrix.rows().min(matrix.cols()),
        degrees.iter().fold(1, |product: u64, degree| product.saturating_mul(*degree)),
    );
    // Gauss's method is quick where few entries are irrational.
    let irrational = matrix.entries().iter().filter(|entry| !entry.atoms().is_empty()).count();
    if order < LEAST_ROWS
        || degree > HIGHEST_DEGREE
        || 3 * irrational <= order * order
        || Limit::Matrix.check(matrix.entries().len() * (degree * degree) as usize).is_err()
        || !are_independent(&atoms)
        || Domain::of(matrix.entries())? != Domain::Rational
        || !matrix.entries().iter().all(Scalar::is_polynomial)
    {
        return Ok(None);
    }
    let mut basis = vec![Scalar::Int(1)];
    for (atom, degree) in atoms.iter().zip(degrees) {
        for k in 0..basis.len() * (degree as usize - 1) {
            basis.push(basis[k].formal_mul(&atom.value())?);
        }
    }
    let size = basis.len();
    let mut whole = Matrix::zero(&Rationals, size * matrix.rows(), size * matrix.cols());
    for (place, entry) in matrix.entries().iter().enumerate() {
        monitor.check()?;
        for (k, unit) in basis.iter().enumerate() {
            for (c, monomial) in entry.mul(unit)?.summands()? {
                let (Some(c), Some(row)) =
                    (c.as_rational(), basis.iter().position(|known| *known == monomial))
                else {
                    return Ok(None);
                };
                whole[(place / matrix.cols() * size + row, place % matrix.cols() * size + k)] = c;
            }
        }
    }
    let Reduced { pivots, free, rest } = Rationals.reduce_rows(&whole, monitor)?;
    let [pivots, free] =
        [pivots, free].map(|cols| cols.iter().step_by(size).map(|col| col / size).collect::<Vec<_>>());
    let entry = |place: usize| {
        let coordinate = |k: usize| {
            Rational::clone(&rest[(place / free.len() * size + k, place % free.len() * size)]).into()
        };
        Scalar::dot(&(0..size).map(coordinate).collect::<Vec<_>>(), &basis)
    };
    let rest = Matrix::new(
        pivots.len(),
        free.len(),
        (0..pivots.len() * free.len()).map(entry).collect::<Result<_>>()?,
    );
    Ok(Some(Reduced { pivots, free, rest }))
}

/// Whether a matrix of polynomials over Q in symbols has full rank at one point, which proves that it has.
pub(super) fn has_full_rank(matrix: &ScalarMatrix, monitor: &Monitor) -> Result<bool> {
    let atoms = atoms_of(&matrix.entries().iter().collect::<Vec<_>>());
    let is_modest = |entry: &Scalar| {
        entry.is_polynomial() && entry.atoms().iter().all(|atom| entry.degree_in(atom) < 1 << 10)
    };
    if atoms.iter().any(|atom| atom.name().is_none())
        || Domain::of(matrix.entries())? != Domain::Rational
        || !matrix.entries().iter().all(is_modest)
    {
        return Ok(false);
    }
    let point: Vec<_> = (0..atoms.len() as i64).map(|k| Scalar::Int(1009 + 37 * k * k * k % 1013)).collect();
    let value =
        |entry: &Scalar| Ok(entry.substitute(&atoms, &point)?.as_rational().unwrap_or(Rational::ZERO));
    let values =
        Matrix::new(matrix.rows(), matrix.cols(), matrix.entries().iter().map(value).collect::<Result<_>>()?);
    Ok(Rationals.rank(&values, monitor)? == matrix.rows().min(matrix.cols()))
}
