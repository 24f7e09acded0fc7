//! Matrices of scalars, and the way between them and the engine's.

use super::packed::{PACKED_FROM, Packed};
use crate::algebra::matrix::binary::BitMatrix;
use crate::algebra::ring::power;
use std::borrow::Cow;
use std::rc::Rc;

use crate::algebra::galois::GaloisField;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Rationals, Result};
use crate::symbolic::{
    Atom, Coerce, CoercePoly, Domain, DynRing, InDomain, Scalar, ScalarField, atoms_of, with_field,
};

#[derive(Clone)]
pub enum Grid {
    Entries(Matrix<ScalarField>),
    Packed(Rc<Packed>),
}

/// Runs `$body` with `$field` bound to the field that holds the entries of a grid.
macro_rules! over_entries {
    ($grid:expr, $field:ident => $body:expr) => {{
        let grid: &$crate::symbolic::linear::Grid = $grid;
        let domain = $crate::symbolic::Domain::of([grid])?;
        $crate::symbolic::over_scalars!(domain, !grid.has_atoms(), $field => $body)
    }};
}

pub(crate) use over_entries;

/// A ring whose matrices can be read from a grid.
pub trait CoerceMatrix: CoercePoly {
    fn matrix_of<'a>(&self, grid: &'a Grid) -> Result<Cow<'a, Matrix<Self>>> {
        by_entries(self, grid)
    }

    fn grid_of(&self, matrix: Matrix<Self>) -> Grid {
        as_entries(self, matrix)
    }
}

fn by_entries<'a, R: Coerce>(ring: &R, grid: &Grid) -> Result<Cow<'a, Matrix<R>>> {
    let matrix = grid.entries();
    Ok(Cow::Owned(Matrix::new(matrix.rows(), matrix.cols(), ring.images(matrix.entries())?)))
}

fn as_entries<R: Coerce>(ring: &R, matrix: Matrix<R>) -> Grid {
    Grid::Entries(Matrix::new(matrix.rows(), matrix.cols(), ring.scalars_of(matrix.into_entries())))
}

impl CoerceMatrix for Integers {}
impl CoerceMatrix for Rationals {}
impl CoerceMatrix for BigRing {}
impl CoerceMatrix for GaloisField {}
impl CoerceMatrix for DynRing {}
impl CoerceMatrix for ScalarField {}

impl CoerceMatrix for WordRing {
    fn matrix_of<'a>(&self, grid: &'a Grid) -> Result<Cow<'a, Matrix<Self>>> {
        match grid {
            Grid::Packed(packed) if packed.ring == *self => Ok(packed.words()),
            _ => by_entries(self, grid),
        }
    }

    fn grid_of(&self, matrix: Matrix<Self>) -> Grid {
        if matrix.rows() * matrix.cols() < PACKED_FROM {
            return as_entries(self, matrix);
        }
        Packed::new(*self, matrix).into()
    }
}

impl From<Packed> for Grid {
    fn from(packed: Packed) -> Grid {
        Grid::Packed(Rc::new(packed))
    }
}

impl From<BitMatrix> for Grid {
    fn from(bits: BitMatrix) -> Grid {
        Packed::from(bits).into()
    }
}

impl InDomain for Grid {
    fn widen(&self, common: &mut Domain) -> Result<()> {
        match self {
            Grid::Entries(matrix) => matrix.entries().iter().try_for_each(|entry| entry.widen(common)),
            Grid::Packed(packed) => common.widen(Domain::Word(packed.ring)),
        }
    }

    fn taken_into(&self, domain: &Domain) -> Result<Grid> {
        match domain {
            Domain::Word(ring) if matches!(self, Grid::Packed(packed) if packed.ring == *ring) => {
                Ok(self.clone())
            }
            Domain::Word(ring) if !self.has_atoms() => Ok(ring.grid_of(ring.matrix_of(self)?.into_owned())),
            _ => self.map(&|entry| domain.coerce(entry)),
        }
    }
}

impl Grid {
    /// From rows that each have `cols` entries.
    pub fn from_rows(cols: usize, rows: Vec<Vec<Scalar>>) -> Grid {
        Grid::Entries(Matrix::from_rows(cols, rows))
    }

    pub fn shape(&self) -> (usize, usize) {
        match self {
            Grid::Entries(matrix) => (matrix.rows(), matrix.cols()),
            Grid::Packed(packed) => packed.shape(),
        }
    }

    pub fn entries(&self) -> Cow<'_, Matrix<ScalarField>> {
        match self {
            Grid::Entries(matrix) => Cow::Borrowed(matrix),
            Grid::Packed(packed) => Cow::Owned(packed.words().map(|&entry| packed.ring.scalar_of(entry))),
        }
    }

    /// The bits of a packed matrix modulo 2, unless steps are to be shown.
    pub fn bits(&self, monitor: &Monitor) -> Option<&BitMatrix> {
        if let Grid::Packed(packed) = self { packed.bits().filter(|_| !monitor.shows_steps()) } else { None }
    }

    /// Both matrices packed over one ring, if one is packed and the other has its numbers there.
    pub(super) fn packed_with(&self, other: &Grid) -> Option<[Rc<Packed>; 2]> {
        let ((Grid::Packed(first), _) | (_, Grid::Packed(first))) = (self, other) else { return None };
        let ring = first.ring;
        let packed = |grid: &Grid| match grid {
            Grid::Packed(packed) => Some(packed.clone()),
            _ => Some(Rc::new(Packed::new(ring, ring.matrix_of(grid).ok()?.into_owned()))),
        };
        let fits = |grid: &Grid| match (grid, Domain::of([grid])) {
            (_, Ok(Domain::Word(own))) => own == ring && !grid.has_atoms(),
            _ => grid.is_integral(),
        };
        (fits(self) && fits(other)).then(|| Some([packed(self)?, packed(other)?]))?
    }

    /// With the columns of another, of as many rows, on its right.
    pub fn beside(&self, other: &Grid) -> Grid {
        match self.packed_with(other) {
            Some([left, right]) => left.beside(&right).into(),
            None => Grid::Entries(self.entries().beside(&other.entries())),
        }
    }

    /// The entries, unless they are packed residues.
    fn loose(&self) -> &[Scalar] {
        if let Grid::Entries(matrix) = self { matrix.entries() } else { &[] }
    }

    pub fn has_atoms(&self) -> bool {
        self.loose().iter().any(|entry| !entry.atoms().is_empty())
    }

    pub fn has_floats(&self) -> bool {
        self.loose().iter().any(Scalar::is_float)
    }

    /// An exact result with the precision of the floats among the entries.
    pub fn rounded(&self, exact: &Scalar) -> Result<Scalar> {
        match self.loose().iter().find(|entry| entry.is_float()) {
            Some(model) if exact.as_atom().is_none_or(Atom::is_constant) => exact.rounded_like(model),
            _ => Ok(exact.clone()),
        }
    }

    pub fn is_integral(&self) -> bool {
        matches!(self, Grid::Entries(_))
            && self.loose().iter().all(|entry| matches!(entry, Scalar::Int(_) | Scalar::Big(_)))
    }

    /// The entries if they are all integers, which need not pass through Q unless steps are shown.
    pub fn as_integers(&self, monitor: &Monitor) -> Option<Matrix<Integers>> {
        (self.is_integral() && !monitor.shows_steps())
            .then(|| Integers.matrix_of(self).ok().map(Cow::into_owned))?
    }

    /// The atoms of the entries, by rank.
    pub fn atoms(&self) -> Vec<Atom> {
        if !self.has_atoms() {
            return Vec::new();
        }
        atoms_of(&self.loose().iter().filter(|entry| !entry.atoms().is_empty()).collect::<Vec<_>>())
    }

    pub fn map(&self, image: &dyn Fn(&Scalar) -> Result<Scalar>) -> Result<Grid> {
        let matrix = self.entries();
        let entries = matrix.entries().iter().map(image).collect::<Result<_>>()?;
        Ok(Grid::Entries(Matrix::new(matrix.rows(), matrix.cols(), entries)))
    }

    pub fn transpose(&self) -> Grid {
        match self {
            Grid::Entries(matrix) => Grid::Entries(matrix.transpose()),
            Grid::Packed(packed) => packed.transpose().into(),
        }
    }

    /// The product with a matrix that has as many rows as this has columns.
    pub fn mul(&self, other: &Grid) -> Result<Grid> {
        fn over<R: CoerceMatrix>(ring: &R, a: &Grid, b: &Grid) -> Result<Grid> {
            Ok(ring.grid_of(ring.matrix_of(a)?.mul(ring, &*ring.matrix_of(b)?)?))
        }
        let ((rows, _), (_, cols)) = (self.shape(), other.shape());
        Limit::Matrix.check(rows.saturating_mul(cols))?;
        if [self, other].iter().any(|grid| grid.has_atoms() || grid.has_floats()) {
            if let Some(product) = super::through_integers::product(&self.entries(), &other.entries())? {
                return Ok(Grid::Entries(product));
            }
            if let Some(product) = super::floats::product(&self.entries(), &other.entries())? {
                return Ok(Grid::Entries(product));
            }
            if let Some(product) = super::algebraic::product(&self.entries(), &other.entries())? {
                return Ok(Grid::Entries(product));
            }
            let (left, right) = (self.entries(), other.entries().transpose());
            let entry = |k: usize| Scalar::dot(left.row(k / cols), right.row(k % cols));
            return Ok(Grid::Entries(Matrix::new(
                rows,
                cols,
                (0..rows * cols).map(entry).collect::<Result<_>>()?,
            )));
        }
        if let Some([a, b]) = self.packed_with(other)
            && let Some((a, b)) = a.bits().zip(b.bits())
        {
            return Ok(a.mul(b).into());
        }
        if self.is_integral() && other.is_integral() {
            return over(&Integers, self, other);
        }
        with_field!(&Domain::of([self, other])?, ring => over(ring, self, other))
    }

    /// A power of a square matrix of exact numbers; nothing for other entries.
    pub fn power(&self, exponent: &Integer) -> Result<Option<Grid>> {
        fn over<R: CoerceMatrix>(ring: &R, base: &Grid, exponent: &Integer) -> Result<Option<Grid>> {
            Ok(Some(ring.grid_of(ring.matrix_of(base)?.pow(ring, exponent)?)))
        }
        match self {
            _ if self.has_atoms() || self.has_floats() => Ok(None),
            Grid::Packed(packed) if let Some(bits) = packed.bits() => {
                Ok(Some(power(bits, exponent, || BitMatrix::identity(bits.rows()), BitMatrix::mul).into()))
            }
            _ if self.is_integral() => over(&Integers, self, exponent),
            _ => with_field!(&Domain::of([self])?, ring => over(ring, self, exponent)),
        }
    }

    pub fn identity(size: usize) -> Grid {
        Grid::Entries(Matrix::from_fn(size, size, |j, k| Scalar::Int((j == k).into())))
    }

    pub fn rows(&self) -> Vec<Vec<Scalar>> {
        let matrix = self.entries();
        (0..matrix.rows()).map(|row| matrix.row(row).to_vec()).collect()
    }

    /// This plus `factor` times a matrix of the same shape.
    pub fn plus_multiple(&self, factor: &Scalar, other: &Grid) -> Result<Grid> {
        let (mine, theirs) = (self.entries(), other.entries());
        let sums = mine.entries().iter().zip(theirs.entries()).map(|(a, b)| a.add(&factor.mul(b)?));
        Ok(Grid::Entries(Matrix::new(mine.rows(), mine.cols(), sums.collect::<Result<_>>()?)))
    }

    /// The number of rows of a square matrix.
    pub fn order(&self) -> Result<usize> {
        match self.shape() {
            (rows, cols) if rows == cols => Ok(rows),
            (rows, cols) => Err(Error::Invalid(format!("the matrix must be square, not {rows} by {cols}"))),
        }
    }

    /// A square matrix less a multiple of the identity.
    pub fn less_scalar(&self, value: &Scalar) -> Result<Grid> {
        let mut matrix = self.entries().into_owned();
        for k in 0..matrix.rows() {
            matrix[(k, k)] = matrix[(k, k)].sub(value)?;
        }
        Ok(Grid::Entries(matrix))
    }
}
