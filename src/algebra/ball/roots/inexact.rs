//! The roots of a polynomial whose coefficients are known only through balls.

use std::cell::RefCell;
use std::sync::Arc;

use super::aberth::isolate;
use super::horner::Horner;
use super::newton::Disc;
use crate::algebra::ball::ComplexBall;
use crate::algebra::{Monitor, Result};

/// The roots of a square-free polynomial, in no special order.
pub struct BallRoots<'a> {
    coefficients: &'a dyn Fn(u64) -> Vec<ComplexBall>,
    /// The polynomial at the highest precision asked so far.
    best: RefCell<(u64, Arc<Horner>)>,
    discs: RefCell<Vec<Disc>>,
}

impl<'a> BallRoots<'a> {
    /// `coefficients` encloses them, from the constant one up, ever more narrowly as its precision rises. The
    /// caller vouches that the last is not zero, and that no root is repeated.
    pub fn new(coefficients: &'a dyn Fn(u64) -> Vec<ComplexBall>, monitor: &Monitor) -> Result<Self> {
        let best = RefCell::new((128, Arc::new(Horner::new(coefficients(128)))));
        let roots = Self { coefficients, best, discs: RefCell::default() };
        if roots.at(0).degree() > 0 {
            roots.discs.replace(isolate(&|precision| roots.at(precision), None, monitor)?);
        }
        Ok(roots)
    }

    fn at(&self, precision: u64) -> Arc<Horner> {
        if self.best.borrow().0 < precision {
            let ample = precision + precision / 8;
            self.best.replace((ample, Arc::new(Horner::new((self.coefficients)(ample)))));
        }
        self.best.borrow().1.clone()
    }

    /// The number of roots.
    pub fn degree(&self) -> usize {
        self.discs.borrow().len()
    }

    /// A ball around one root, with `precision` bits right unless it holds zero.
    pub fn enclosure(&self, index: usize, precision: u64) -> ComplexBall {
        self.discs.borrow_mut()[index].refine(&|precision| self.at(precision), precision)
    }
}
