//! Linear maps over Z/p, between the coordinates of finite fields.

use std::sync::Arc;

use crate::algebra::matrix::{LinearAlgebra, Matrix};
use crate::algebra::modular::{Modulus, with_modulus};
use crate::algebra::monitor::or_unwind;
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

type Apply = dyn Fn(&[Integer]) -> Vec<Integer> + Send + Sync;

#[derive(Clone)]
pub(crate) struct LinearMap(Arc<Apply>);

impl LinearMap {
    /// The map that weighs the `rows` by the coordinates at the `places`.
    fn new<F: FiniteField>(field: F, places: Vec<usize>, rows: &Matrix<F>) -> Self {
        let columns = rows.transpose();
        Self(Arc::new(move |digits| {
            let weight =
                |&place: &usize| digits.get(place).map_or_else(|| field.zero(), |c| field.integer(c));
            let weights: Vec<_> = places.iter().map(weight).collect();
            columns.times_column(&field, &weights).iter().map(|c| field.index(c)).collect()
        }))
    }

    /// The map with these images of the unit vectors.
    pub fn of_images(p: &Integer, images: &[Vec<Integer>]) -> Self {
        with_modulus!(or_unwind(Modulus::new(p)), field => {
            let rows = Matrix::from_fn(images.len(), images[0].len(), |i, j| field.integer(&images[i][j]));
            Self::new(field, (0..images.len()).collect(), &rows)
        })
    }

    /// A map that takes each of the vectors `from` to its fellow; nothing if they are dependent. What it does outside
    /// their span means nothing.
    pub fn between(
        p: &Integer,
        from: &[Vec<Integer>],
        to: &[Vec<Integer>],
        monitor: &Monitor,
    ) -> Result<Option<Self>> {
        let (width, count) = (from[0].len(), from.len());
        with_modulus!(Modulus::new(p)?, field => {
            let entry = |i: usize, j: usize| field.integer(from[i].get(j).unwrap_or_else(|| &to[i][j - width]));
            let reduced = field.reduce_rows(&Matrix::from_fn(count, width + to[0].len(), entry), monitor)?;
            if reduced.pivots.len() < count || reduced.pivots[count - 1] >= width {
                return Ok(None);
            }
            let rows = Matrix::from_fn(count, to[0].len(), |i, j| reduced.rest[(i, width - count + j)].to_owned());
            Ok(Some(Self::new(field, reduced.pivots, &rows)))
        })
    }

    /// Coordinates that are left out count as zero. Those of the image are in `[0,p)`.
    pub fn apply(&self, digits: &[Integer]) -> Vec<Integer> {
        self.0(digits)
    }
}
