//! The same sums and products on several residues modulo one odd number, as many at a time as the processor takes.

use super::OddModulus;
use crate::algebra::Integer;
use crate::algebra::kernel::abreast::{Abreast, LANES};

pub enum Batch {
    Single(OddModulus),
    Abreast(Abreast, Integer),
}

impl Batch {
    pub fn new(n: &Integer) -> Self {
        Abreast::new(&n.limbs())
            .map_or_else(|| Self::Single(OddModulus::new(n)), |form| Self::Abreast(form, n.clone()))
    }

    /// The residues that one operation takes.
    pub fn lanes(&self) -> usize {
        if matches!(self, Self::Single(_)) { 1 } else { LANES }
    }

    /// From one number for each lane.
    pub fn encode(&self, numbers: &[Integer]) -> Vec<u64> {
        match self {
            Self::Single(form) => form.encode(&numbers[0]),
            Self::Abreast(form, n) => form.pack(
                &numbers.iter().map(|a| (a << form.radix_bits()).modulo(n).limbs()).collect::<Vec<_>>(),
            ),
        }
    }

    pub fn decode(&mut self, mut batch: Vec<u64>) -> Vec<Integer> {
        match self {
            Self::Single(form) => vec![form.decode(batch)],
            Self::Abreast(form, n) => {
                form.mul(&mut batch, Some(&form.pack(&vec![vec![1]; LANES])));
                (0..LANES).map(|lane| Integer::from_limbs(&form.unpack(&batch, lane)).modulo(n)).collect()
            }
        }
    }

    /// `a += b`.
    #[inline]
    pub fn add(&mut self, a: &mut [u64], b: &[u64]) {
        match self {
            Self::Single(form) => form.add(a, b),
            Self::Abreast(form, _) => form.add(a, b, false),
        }
    }

    /// `a -= b`.
    #[inline]
    pub fn sub(&mut self, a: &mut [u64], b: &[u64]) {
        match self {
            Self::Single(form) => form.sub(a, b),
            Self::Abreast(form, _) => form.add(a, b, true),
        }
    }

    /// `a *= b`, or `a *= a`.
    #[inline]
    pub fn mul(&mut self, a: &mut [u64], b: Option<&[u64]>) {
        match self {
            Self::Single(form) => form.mul(a, b),
            Self::Abreast(form, _) => form.mul(a, b),
        }
    }
}

#[test]
fn each_lane_agrees_with_the_integers() {
    crate::algebra::kernel::simd::Simd::on_each_path(|| {
        let mut random = crate::algebra::random::Random::new(90);
        for bits in [65, 154, 155, 258, 259, 518, 519, 1038, 2078, 2079] {
            for n in [(Integer::ONE << bits) - 1, random.bits(bits - 1) * 2 + 1] {
                let mut form = Batch::new(&n);
                let mut draw = |last: Integer| -> Vec<_> {
                    (1..form.lanes()).map(|_| random.integer_below(&n)).chain([last]).collect()
                };
                let (mut plain, other) = (draw(&n - 1), draw(&n - 2));
                let (mut a, b) = (form.encode(&plain), form.encode(&other));
                for _ in 0..5 {
                    form.add(&mut a, &b);
                    form.mul(&mut a, None);
                    form.sub(&mut a, &b);
                    form.mul(&mut a, Some(&b));
                    plain = plain
                        .iter()
                        .zip(&other)
                        .map(|(a, b)| (((a + b).pow(2) - b) * b).modulo(&n))
                        .collect();
                    assert_eq!(form.decode(a.clone()), plain);
                }
            }
        }
    });
}
