//! Long chains of sums and products modulo one odd number, in place on encoded residues.

use super::fixed::Fixed;
use crate::algebra::Integer;
use crate::algebra::kernel::folding::Folding;
use crate::algebra::kernel::montgomery::Montgomery;
use crate::algebra::kernel::simd::Simd;

/// The limbs of the moduli for which folding beats Montgomery's product, by instruction set.
const FOLDING: [std::ops::Range<usize>; 3] = [0..0, 10..250, 0..0];
/// The products that repay the table for folding.
const FOLDING_FROM: u64 = 48;
/// The limbs up to which the product that is compiled for one length is the quickest, by instruction set.
const FIXED_UP_TO: [usize; 3] = [9, 9, 3];

pub struct OddModulus {
    n: Integer,
    form: Form,
}

enum Form {
    Fixed(Fixed),
    Montgomery(Montgomery),
    Folding(Folding),
}

impl OddModulus {
    pub fn new(n: &Integer) -> Self {
        Self::for_products(n, u64::MAX)
    }

    /// A form in which each residue has one encoding; nothing for a long modulus.
    pub fn canonical(n: &Integer) -> Option<Self> {
        Some(Self { n: n.clone(), form: Form::Fixed(Fixed::new(&n.limbs())?) })
    }

    /// For about this many products.
    pub fn for_products(n: &Integer, count: u64) -> Self {
        let (simd, limbs) = (Simd::current(), n.limbs());
        let form = match Fixed::new(&limbs).filter(|_| limbs.len() <= simd.pick(FIXED_UP_TO)) {
            Some(form) => Form::Fixed(form),
            None if count >= FOLDING_FROM && simd.pick(FOLDING.each_ref()).contains(&limbs.len()) => {
                Form::Folding(Folding::new(limbs))
            }
            None => Form::Montgomery(Montgomery::new(limbs)),
        };
        Self { n: n.clone(), form }
    }

    pub fn encode(&self, a: &Integer) -> Vec<u64> {
        match &self.form {
            Form::Fixed(_) => {
                let mut limbs = vec![0; self.n.limb_count()];
                (a << (64 * limbs.len() as u64)).modulo(&self.n).write_limbs(&mut limbs);
                limbs
            }
            Form::Montgomery(form) => form.pack((a << form.radix_bits()).modulo(&self.n).limbs()),
            Form::Folding(form) => form.pack(&a.modulo(&self.n).limbs()),
        }
    }

    pub fn decode(&mut self, a: Vec<u64>) -> Integer {
        match &mut self.form {
            Form::Fixed(form) => {
                let mut one = vec![0; a.len()];
                one[0] = 1;
                (form.mul)(&mut one, Some(&a), form);
                Integer::from_limbs(&one)
            }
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
            Form::Fixed(form) => (form.add)(a, b, form),
            Form::Montgomery(form) => form.add(a, b),
            Form::Folding(form) => form.add(a, b, 1.0),
        }
    }

    /// `a -= b`.
    #[inline]
    pub fn sub(&mut self, a: &mut [u64], b: &[u64]) {
        match &mut self.form {
            Form::Fixed(form) => (form.sub)(a, b, form),
            Form::Montgomery(form) => form.sub(a, b),
            Form::Folding(form) => form.add(a, b, -1.0),
        }
    }

    /// `a *= b`, or `a *= a`.
    #[inline]
    pub fn mul(&mut self, a: &mut [u64], b: Option<&[u64]>) {
        match &mut self.form {
            Form::Fixed(form) => (form.mul)(a, b, form),
            Form::Montgomery(form) => form.mul(a, b),
            Form::Folding(form) => form.mul(a, b),
        }
    }

    /// The gcd of an encoded number and the modulus.
    pub fn gcd(&mut self, a: &[u64]) -> Integer {
        self.decode(a.to_vec()).gcd(&self.n)
    }
}
