//! pi, e and ln 2, each kept at the highest precision asked so far.

use std::sync::{Mutex, PoisonError};

use super::bound::Bound;
use super::float::{Float, check_precision};
use super::real::Ball;
use super::series::{EXP, Hypergeometric};
use crate::algebra::Integer;
use crate::algebra::monitor::or_unwind;

struct Constant {
    known: Mutex<Ball>,
    compute: fn(u64) -> Ball,
}

static PI: Constant = Constant { known: Mutex::new(Ball::UNKNOWN), compute: chudnovsky };
static E: Constant = Constant { known: Mutex::new(Ball::UNKNOWN), compute: euler };
static LN_2: Constant = Constant { known: Mutex::new(Ball::UNKNOWN), compute: zuniga };

impl Constant {
    /// The result depends on the precision alone, not on what has been kept: it is the constant's own
    /// leading bits.
    fn get(&self, precision: u64) -> Ball {
        let (lock, point) = (|| self.known.lock().unwrap_or_else(PoisonError::into_inner), precision as i64);
        let mut working = precision + 128;
        loop {
            let leading = lock().rounded(precision + 2 * (working - precision)).shifted(point);
            if let Some(floor) = leading.floor() {
                return Ball::new(Float::new(floor, -point), Bound::power(-point));
            }
            or_unwind(check_precision(precision));
            // The lock is not held meanwhile: the work may be stopped, or spread over threads that need it.
            let value = (self.compute)(working);
            *lock() = value;
            working += working - precision;
        }
    }
}

/// The Chudnovskys' series for `426880 sqrt(10005) / pi`. Term `k` is below `2^30 (k+1) 2^(-47.11 k)`.
fn chudnovsky(precision: u64) -> Ball {
    let term = |k: u64| {
        let k = i128::from(k);
        let q = Integer::from(k * k * k) * (640_320_i64.pow(3) / 24);
        [(13_591_409 + 545_140_134 * k).into(), (-(6 * k - 5) * (2 * k - 1) * (6 * k - 1)).into(), q]
    };
    let series = Hypergeometric::new(term, 1..((precision + 64) as f64 / 47.11) as u64 + 2, false);
    let denom = Ball::exact(series.q).rounded(precision);
    let sum = Ball::exact(series.sum).add(&denom.mul(&Ball::exact(13_591_409), precision), precision);
    let sum = sum.widened(denom.upper_bound().shifted(-(precision as i64)));
    let root = Ball::exact(10_005_i64 * 426_880 * 426_880).sqrt(precision);
    denom.div(&sum, precision).mul(&root, precision)
}

fn euler(precision: u64) -> Ball {
    let (numer, denom) = EXP.split(&Float::ONE, precision);
    numer.div(&denom, precision)
}

/// Zuniga's series for `2 ln 2`. Term `k` is below
/// `2^13 3888^-k`.
fn zuniga(precision: u64) -> Ball {
    let term = |k: u64| {
        let k = i128::from(k);
        let p = if k == 1 { 1 } else { (k - 1) * (2 * k - 3) };
        [1794 * k - 297, p, 216 * (6 * k - 1) * (6 * k - 5)].map(Integer::from)
    };
    let series = Hypergeometric::new(term, 1..((precision + 16) as f64 / 11.92) as u64 + 2, false);
    let sum = Ball::exact(series.sum).div(&Ball::exact(series.q), precision);
    sum.shifted(-1).widened(Bound::power(-(precision as i64)))
}

impl Ball {
    pub fn pi(precision: u64) -> Self {
        PI.get(precision)
    }

    pub fn e(precision: u64) -> Self {
        E.get(precision)
    }

    pub fn ln_2(precision: u64) -> Self {
        LN_2.get(precision)
    }
}
