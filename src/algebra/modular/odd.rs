//! Montgomery's form for integers, for long chains of products modulo one odd number.

use std::ops::{Deref, DerefMut};

use crate::algebra::Integer;
use crate::algebra::kernel::montgomery::Montgomery;

/// An odd modulus. Its sums and products, in place on encoded numbers, are those of [`Montgomery`].
pub struct OddModulus {
    n: Integer,
    form: Montgomery,
}

impl OddModulus {
    pub fn new(n: &Integer) -> Self {
        Self { n: n.clone(), form: Montgomery::new(n.limbs()) }
    }

    pub fn encode(&self, a: &Integer) -> Vec<u64> {
        self.form.pack((a << self.form.radix_bits()).modulo(&self.n).limbs())
    }

    pub fn decode(&mut self, a: Vec<u64>) -> Integer {
        Integer::from_limbs(&self.form.decode(a))
    }

    /// The gcd of an encoded number and the modulus.
    pub fn gcd(&mut self, a: &[u64]) -> Integer {
        self.decode(a.to_vec()).gcd(&self.n)
    }
}

impl Deref for OddModulus {
    type Target = Montgomery;
    fn deref(&self) -> &Montgomery {
        &self.form
    }
}

impl DerefMut for OddModulus {
    fn deref_mut(&mut self) -> &mut Montgomery {
        &mut self.form
    }
}
