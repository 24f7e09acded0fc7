//! Long chains of sums and products modulo one odd number, in place on encoded residues.

use crate::algebra::Integer;
use crate::algebra::kernel::folding::Folding;
use crate::algebra::kernel::montgomery::Montgomery;
use crate::algebra::kernel::simd::Simd;

/// The limbs of the moduli for which folding beats Montgomery's product, by instruction set.
const FOLDING: [std::ops::Range<usize>; 3] = [0..0, 8..250, 0..0];

pub struct OddModulus {
    n: Integer,
    form: Form,
}

enum Form {
    Montgomery(Montgomery),
    Folding(Folding),
}

impl OddModulus {
    pub fn new(n: &Integer) -> Self {
        let form = match Simd::current().pick(FOLDING.each_ref()).contains(&n.limb_count()) {
            true => Form::Folding(Folding::new(n.limbs())),
            false => Form::Montgomery(Montgomery::new(n.limbs())),
        };
        Self { n: n.clone(), form }
    }

    pub fn encode(&self, a: &Integer) -> Vec<u64> {
        match &self.form {
            Form::Montgomery(form) => form.pack((a << form.radix_bits()).modulo(&self.n).limbs()),
            Form::Folding(form) => form.pack(&a.modulo(&self.n).limbs()),
        }
    }

    pub fn decode(&mut self, a: Vec<u64>) -> Integer {
        match &mut self.form {
            Form::Montgomery(form) => Integer::from_limbs(&form.decode(a)),
            Form::Folding(form) => {
                let [plus, minus] = form.unpack(&a).map(|limbs| Integer::from_limbs(&limbs));
                (plus - minus).modulo(&self.n)
            }
        }
    }

    /// `a += b`.
    #[inline]
    pub fn add(&mut self, a: &mut [u64], b: &[u64]) {
        match &mut self.form {
            Form::Montgomery(form) => form.add(a, b),
            Form::Folding(form) => form.add(a, b, 1.0),
        }
    }

    /// `a -= b`.
    #[inline]
    pub fn sub(&mut self, a: &mut [u64], b: &[u64]) {
        match &mut self.form {
            Form::Montgomery(form) => form.sub(a, b),
            Form::Folding(form) => form.add(a, b, -1.0),
        }
    }

    /// `a *= b`, or `a *= a`.
    #[inline]
    pub fn mul(&mut self, a: &mut [u64], b: Option<&[u64]>) {
        match &mut self.form {
            Form::Montgomery(form) => form.mul(a, b),
            Form::Folding(form) => form.mul(a, b),
        }
    }

    /// The gcd of an encoded number and the modulus.
    pub fn gcd(&mut self, a: &[u64]) -> Integer {
        self.decode(a.to_vec()).gcd(&self.n)
    }
}
