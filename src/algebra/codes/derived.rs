//! Codes made from codes.

use super::decoder::Structure;
use super::{Alphabet, Code, Form, sum};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{Matrix, Reduced};
use crate::algebra::poly::{Poly, QuotientRing};
use crate::algebra::{Error, Monitor, Result, Ring};

impl<F: Alphabet> Code<F> {
    /// Each word followed by the symbol that makes its sum zero.
    pub fn extended(&self) -> Result<Self> {
        let field = &self.field;
        let designed = self.designed + usize::from(field.size() == 2 && self.designed % 2 == 1);
        let code = match &self.form {
            Form::Polynomial { generator, extensions } => {
                let form = Form::Polynomial { generator: generator.clone(), extensions: extensions + 1 };
                Self::new(field, self.length + 1, self.dimension, form)?
            }
            Form::Matrix { mixing, .. } => {
                Limit::Matrix.check(self.dimension.saturating_mul(self.redundancy() + 1))?;
                let Reduced { pivots, free, rest } = self.systematic()?;
                let last = |i, _| field.sub(&field.small(-1), &sum(field, rest.row(i)));
                let rest = rest.beside(&Matrix::from_fn(self.dimension, 1, last));
                let reduced =
                    Reduced { pivots: pivots.clone(), free: [free, &[self.length][..]].concat(), rest };
                Self::from_systematic(field, reduced, Form::Matrix { mixing: mixing.clone(), check: None })?
            }
        };
        let structure =
            self.declared_structure().map(|own| Structure { extensions: own.extensions + 1, ..own.clone() });
        Ok(code.with_designed(designed).with_structure(structure))
    }

    /// The words that are zero at the first `count` pivots, without those places.
    pub fn shortened(&self, count: usize) -> Result<Self> {
        if count >= self.dimension.max(1) {
            let k = self.dimension;
            return Err(Error::Invalid(format!(
                "a code of dimension {k} can lose at most {} symbols",
                k.saturating_sub(1)
            )));
        }
        let (length, dimension) = (self.length - count, self.dimension - count);
        let code = match &self.form {
            Form::Polynomial { generator, extensions } => {
                let form = Form::Polynomial { generator: generator.clone(), extensions: *extensions };
                Self::new(&self.field, length, dimension, form)?
            }
            Form::Matrix { .. } => {
                let Reduced { pivots, free, rest } = self.systematic()?;
                let (dropped, kept) = pivots.split_at(count);
                let moved = |places: &[usize]| {
                    places
                        .iter()
                        .map(|&place| place - dropped.partition_point(|&gone| gone < place))
                        .collect()
                };
                let rest = Matrix::from_fn(dimension, free.len(), |i, j| rest[(i + count, j)].clone());
                let reduced = Reduced { pivots: moved(kept), free: moved(free), rest };
                Self::from_systematic(&self.field, reduced, Form::Matrix { mixing: None, check: None })?
            }
        };
        let dropped =
            self.systematic.get().map_or_else(|| (0..count).collect(), |form| form.pivots[..count].to_vec());
        let structure = self
            .declared_structure()
            .map(|own| Structure { decoder: own.decoder.shortened(&dropped), ..*own });
        Ok(code.with_designed(self.designed).with_structure(structure))
    }

    /// The words that are orthogonal to all of this code's.
    pub fn dual(&self, monitor: &Monitor) -> Result<Self> {
        if self.redundancy() == 0 || self.dimension == 0 {
            let generator = if self.dimension == 0 { self.ring().one() } else { self.cycle() };
            return Self::polynomial(&self.field, self.length, generator);
        }
        let plain = Form::Matrix { mixing: None, check: None };
        let dual = if let Some(generator) = self.dual_generator()? {
            Self::polynomial(&self.field, self.length, generator)?
        } else if self.dimension < self.redundancy() {
            // Whichever of the two matrices has fewer rows is reduced.
            Self { form: plain, ..Self::from_check(&self.field, &self.generator_matrix()?, monitor)? }
        } else {
            let reduced = self.field.reduce_rows(&self.check_matrix()?, &monitor.quiet())?;
            Self::from_systematic(&self.field, reduced, plain)?
        };
        let dual = Self { dual_structure: self.declared_structure().cloned(), ..dual };
        Ok(dual
            .with_designed(if self.meets_singleton() { self.dimension + 1 } else { 1 })
            .with_structure(self.dual_structure.clone()))
    }

    /// For a cyclic code: `(x^n - 1)/g`, backwards.
    fn dual_generator(&self) -> Result<Option<Poly<F>>> {
        let (ring, Form::Polynomial { generator, extensions: 0 }) = (self.ring(), &self.form) else {
            return Ok(None);
        };
        if !ring.is_one(&QuotientRing::new(&ring, generator)?.pow(&ring.x(), &self.length.into())) {
            return Ok(None);
        }
        let check = ring.quo(&ring.monomial(self.field.one(), self.length), generator)?;
        Ok(Some(ring.poly(check.into_coefficients().into_iter().rev().collect())))
    }
}
