//! Matrices of algebraic numbers: in the one field that holds them, or by their conjugate columns.

use crate::algebra::algebraic::NumberField;
use crate::algebra::matrix::{Matrix, Reduced};
use crate::algebra::poly::Poly;
use crate::algebra::{Integers, Monitor, Result};
use crate::symbolic::algebraic::siblings::{has_siblings, root_of};
use crate::symbolic::algebraic::subfield::Subfield;
use crate::symbolic::constants::are_independent;
use crate::symbolic::{Atom, CoercePoly, Scalar, ScalarField, merge_atoms};

type ScalarMatrix = Matrix<ScalarField>;

/// With fewer rows, the work on the entries themselves is as quick, and keeps their form.
const LEAST_ROWS: usize = 3;

/// A matrix over a number field.
pub(super) struct InField {
    home: Subfield,
    matrix: Matrix<NumberField>,
}

fn algebraic_atoms(entries: &[Scalar]) -> Option<Vec<Atom>> {
    let is_algebraic = |entry: &Scalar| {
        !entry.is_float()
            && !matches!(entry, Scalar::Element(_))
            && entry.atoms().iter().all(Atom::is_algebraic)
    };
    entries.iter().all(is_algebraic).then(|| merge_atoms(entries.iter().flat_map(Scalar::atoms)))
}

fn written(home: &Subfield, matrix: &Matrix<NumberField>) -> Result<ScalarMatrix> {
    let entries = matrix.entries().iter().map(|entry| home.scalar(entry)?.reduced());
    Ok(Matrix::new(matrix.rows(), matrix.cols(), entries.collect::<Result<_>>()?))
}

impl InField {
    /// Nothing for a matrix that is better left in its atoms. Work that `divides` would build a field at each pivot,
    /// so for that any field is worth building once; other work takes only one that is at hand.
    pub fn of(matrix: &ScalarMatrix, divides: bool) -> Result<Option<InField>> {
        let entries = matrix.entries();
        let Some(atoms) = algebraic_atoms(entries).filter(|_| matrix.rows().min(matrix.cols()) >= LEAST_ROWS)
        else {
            return Ok(None);
        };
        let home = match Subfield::cyclotomic(entries)? {
            Some(home) => Some(home),
            None if matches!(&atoms[..], [atom] if !atom.is_pure())
                || divides && !are_independent(&atoms) && !has_siblings(&atoms) =>
            {
                Subfield::within_limit(entries)?
            }
            None => None,
        };
        Ok(home.map(|home| InField {
            matrix: Matrix::new(matrix.rows(), matrix.cols(), home.elements.clone()),
            home,
        }))
    }

    pub fn reduced(&self, monitor: &Monitor) -> Result<Reduced<ScalarField>> {
        let Reduced { pivots, free, rest } = self.matrix.reduced(&self.home.field, monitor)?;
        Ok(Reduced { pivots, free, rest: written(&self.home, &rest)? })
    }

    pub fn rank(&self, monitor: &Monitor) -> Result<usize> {
        self.matrix.rank(&self.home.field, monitor)
    }

    pub fn determinant(&self, monitor: &Monitor) -> Result<Scalar> {
        self.home.scalar(&self.matrix.determinant(&self.home.field, monitor)?)?.reduced()
    }

    /// From the constant coefficient up.
    pub fn charpoly(&self, monitor: &Monitor) -> Result<Vec<Scalar>> {
        let found = self.matrix.berkowitz_charpoly(&self.home.field, monitor)?;
        found.coefficients().iter().map(|c| self.home.scalar(c)?.reduced()).collect()
    }
}

/// The product, if the entries lie in a cyclotomic field.
pub(super) fn product(a: &ScalarMatrix, b: &ScalarMatrix) -> Result<Option<ScalarMatrix>> {
    if a.rows().min(a.cols()).min(b.cols()) <= LEAST_ROWS
        || [a, b].iter().any(|own| algebraic_atoms(own.entries()).is_none())
    {
        return Ok(None);
    }
    let Some(mut home) = Subfield::cyclotomic(&[a.entries(), b.entries()].concat())? else { return Ok(None) };
    let right = Matrix::new(b.rows(), b.cols(), home.elements.split_off(a.entries().len()));
    let left = Matrix::new(a.rows(), a.cols(), std::mem::take(&mut home.elements));
    written(&home, &left.mul(&home.field, &right)?).map(Some)
}

/// Columns that are one polynomial at each root of another, as the eigenvectors of a rational matrix are.
struct Family {
    modulus: Poly<Integers>,
    /// For each row, from the constant one up.
    coefficients: Vec<Vec<Scalar>>,
    members: Vec<(usize, Atom)>,
}

/// A matrix as `C W`. Each family of columns is the matrix of its coefficients, in `C`, times Vandermonde's matrix of
/// its roots, in `W`. Gives `C` and the inverse of `W`, each of whose rows holds one root; nothing without a family.
pub(super) fn without_conjugates(matrix: &ScalarMatrix) -> Result<Option<[ScalarMatrix; 2]>> {
    let (size, columns, mut families) = (matrix.cols(), matrix.transpose(), Vec::<Family>::new());
    for col in 0..size {
        let atoms =
            algebraic_atoms(columns.row(col)).filter(|_| columns.row(col).iter().all(Scalar::is_polynomial));
        let Some([atom]) = atoms.as_deref() else { continue };
        let Some(modulus) = root_of(atom).map(|root| root.polynomial().clone()) else { continue };
        let rising = |entry: &Scalar| Ok(entry.dense_coefficients(atom)?.into_iter().rev().collect());
        let coefficients = columns.row(col).iter().map(rising).collect::<Result<Vec<Vec<_>>>>()?;
        let is_own = |family: &&mut Family| {
            family.modulus == modulus
                && family.coefficients == coefficients
                && family.members.iter().all(|member| member.1 != *atom)
        };
        match families.iter_mut().find(is_own) {
            Some(family) => family.members.push((col, atom.clone())),
            None => families.push(Family { modulus, coefficients, members: vec![(col, atom.clone())] }),
        }
    }
    families.retain(|family| family.members.len() == family.modulus.degree());
    let (mut plain, mut inverse) =
        (matrix.clone(), Matrix::from_fn(size, size, |j, k| Scalar::Int((j == k).into())));
    for Family { modulus, coefficients, members } in &families {
        for (power, (col, root)) in members.iter().enumerate() {
            for (row, own) in coefficients.iter().enumerate() {
                plain[(row, *col)] = own.get(power).cloned().unwrap_or(Scalar::Int(0));
            }
            // Lagrange's polynomial for this root, by synthetic division.
            let scale = Integers.poly_scalar(modulus.clone(), root).partial(root)?.inv()?;
            let mut digit = Scalar::Int(0);
            for (c, (place, _)) in modulus.coefficients()[1..].iter().zip(members).rev() {
                digit = digit.mul(&root.value())?.add(&c.clone().into())?;
                inverse[(*col, *place)] = digit.mul(&scale)?;
            }
        }
    }
    Ok((!families.is_empty()).then_some([plain, inverse]))
}
