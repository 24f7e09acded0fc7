//! A finite field inside a larger one, each on a polynomial of its own.

use std::any::Any;

use crate::algebra::factor::finite::roots;
use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::matrix::{Elimination, Matrix};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::tower::Embedding;
use crate::algebra::{Error, FiniteField, Monitor, Result, Ring};

#[derive(Clone)]
pub struct Subfield<F: FiniteField> {
    small: F,
    large: GaloisField,
    /// The images of the powers of the small field's generator.
    images: Vec<GaloisElement>,
    /// The linear form in the large field's coordinates that undoes [`Subfield::up`].
    back: Vec<F::Elem>,
}

/// The coordinates of `a` over the prime field, as elements of `target`.
pub fn coordinates<F: FiniteField, T: Ring>(field: &F, a: &F::Elem, target: &T) -> Vec<T::Elem> {
    let digits = field.index(a).to_digits(&field.characteristic());
    let mut coordinates: Vec<_> = digits.iter().map(|digit| target.integer(digit)).collect();
    coordinates.resize(field.degree(), target.zero());
    coordinates
}

impl<F: FiniteField> Subfield<F> {
    /// Sends the generator of `small` to the least root of its polynomial in `large`; in a tower, to its own image.
    pub fn new(small: &F, large: &GaloisField, monitor: &Monitor) -> Result<Self> {
        let (degree, monitor) = (small.degree(), monitor.quiet());
        let (mut generator, mut image) = (small.one(), large.one());
        if let Some(base) = (small as &dyn Any)
            .downcast_ref::<GaloisField>()
            .filter(|_| large.floor().is_some() && degree > 1)
            && let Some(found) = Embedding::between(base, large, &monitor)?.image(&base.generator())
        {
            (generator, image) = (small.element(&small.characteristic()), found);
        } else if degree > 1 {
            generator = small.element(&small.characteristic());
            let ring = PolyRing::new(large.clone());
            let lower: Poly<_> = ring.poly(coordinates(small, &small.pow(&generator, &degree.into()), large));
            let found = roots(&ring, &ring.sub(&ring.monomial(large.one(), degree), &lower), &monitor)?;
            let missing = || Error::invalid("the field of the roots does not hold the symbols");
            image = found.into_iter().next().ok_or_else(missing)?;
        }
        let images: Vec<_> = (0..degree).map(|i| large.pow(&image, &i.into())).collect();
        let equations = images.iter().enumerate().map(|(i, image)| {
            [coordinates(large, image, small), vec![small.pow(&generator, &i.into())]].concat()
        });
        let solved =
            Elimination::new(small, Matrix::from_rows(large.degree() + 1, equations.collect()), &monitor)?
                .reduced(small)?;
        let mut back = vec![small.zero(); large.degree()];
        for (i, &pivot) in solved.pivots.iter().enumerate() {
            back[pivot] = solved.rest[(i, solved.free.len() - 1)].clone();
        }
        Ok(Self { small: small.clone(), large: large.clone(), images, back })
    }

    pub fn up(&self, a: &F::Elem) -> GaloisElement {
        match self.images.len() {
            1 => self.large.integer(&self.small.index(a)),
            _ => self.large.dot(&coordinates(&self.small, a, &self.large), &self.images),
        }
    }

    /// The element that [`Subfield::up`] sends to `a`, if there is one.
    pub fn down(&self, a: &GaloisElement) -> Option<F::Elem> {
        Some(self.small.dot(&coordinates(&self.large, a, &self.small), &self.back))
            .filter(|b| self.up(b) == *a)
    }
}
