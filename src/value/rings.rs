//! Between values and the engine's elements, dense polynomials and matrices.

use super::Result;
use super::data::Value;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Poly;
use crate::symbolic::Atom;
use crate::symbolic::linear::CoerceMatrix;

/// A ring of the engine, with the way from values into it and back.
pub trait CoerceValue: CoerceMatrix {
    fn scalar(&self, value: &Value) -> Result<Self::Elem> {
        self.image(&value.as_scalar().ok_or_else(|| value.expected("an exact number"))?)
    }

    fn value(&self, element: Self::Elem) -> Value {
        self.scalar_of(element).into()
    }

    fn scalars(&self, list: &Value) -> Result<Vec<Self::Elem>> {
        self.images(&list.scalar_items()?)
    }

    fn list(&self, elements: Vec<Self::Elem>) -> Value {
        self.scalars_of(elements).into()
    }

    /// A polynomial in `var`, given as an expression or as a list of coefficients.
    fn poly(&self, value: &Value, var: &Atom) -> Result<Poly<Self>> {
        Ok(self.poly_of(&value.polynomial_in(var)?, var)?.into_owned())
    }

    fn poly_value(&self, poly: Poly<Self>, var: &Atom) -> Value {
        self.poly_scalar(poly, var).into()
    }

    fn matrix(&self, value: &Value) -> Result<Matrix<Self>> {
        Ok(self.matrix_of(&value.grid()?)?.into_owned())
    }

    fn matrix_value(&self, matrix: Matrix<Self>) -> Value {
        self.grid_of(matrix).into()
    }
}

impl<R: CoerceMatrix> CoerceValue for R {}
