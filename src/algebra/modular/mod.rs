//! Z/n for every n, and Chinese remainders.

mod batch;
mod big;
mod big_power;
pub mod crt;
pub mod double;
mod fixed;
mod odd;
pub mod power;
pub mod primality;
pub mod square_root;
#[cfg(test)]
mod tests;
mod weights;
mod word;

pub use batch::Batch;
pub use big::BigRing;
pub use fixed::ripple;
pub use odd::OddModulus;
pub use word::WordRing;

use super::{Error, Integer, Result};

/// The longest modulus whose ring is kept for the next call.
const KEPT_LIMBS: usize = 63;

thread_local! {
    static LAST: std::cell::RefCell<Option<BigRing>> = const { std::cell::RefCell::new(None) };
}

/// The ring that suits a modulus.
#[derive(Clone, Debug, PartialEq)]
pub enum Modulus {
    Word(WordRing),
    Big(BigRing),
}

impl Modulus {
    /// Z/|n|; fails for zero.
    pub fn new(n: &Integer) -> Result<Self> {
        match n.abs().to_u64() {
            Some(0) => Err(Error::invalid("the modulus is zero")),
            Some(word) => Ok(Self::Word(WordRing::new(word))),
            // A program reduces by one modulus again and again, and its residues then share one ring.
            None if n.limb_count() <= KEPT_LIMBS => Ok(Self::Big(LAST.with_borrow_mut(|last| {
                last.take_if(|ring| ring.modulus().cmp_abs(n).is_ne());
                last.get_or_insert_with(|| BigRing::new(n.abs())).clone()
            }))),
            None => Ok(Self::Big(BigRing::new(n.abs()))),
        }
    }
}

/// Evaluates `$body` with `$ring` bound to the ring inside a [`Modulus`].
macro_rules! with_modulus {
    ($modulus:expr, $ring:ident => $body:expr) => {
        match $modulus {
            $crate::algebra::modular::Modulus::Word($ring) => $body,
            $crate::algebra::modular::Modulus::Big($ring) => $body,
        }
    };
}

pub(crate) use with_modulus;
