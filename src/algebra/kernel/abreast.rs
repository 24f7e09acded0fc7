//! Montgomery's arithmetic on eight residues abreast, one in each lane of AVX-512's 52-bit multiplier.
//!
//! A batch lists digit 0 of each residue, then digit 1, and so on. The residues stay below `2n`, and `4n` is below the
//! radix, so a product needs no last subtraction.

use super::limbs;
use super::simd::Simd;

pub const LANES: usize = 8;
const DIGIT: u64 = (1 << 52) - 1;

/// `a *= b` or `a *= a`; and `a += b` or `a -= b`.
type Product = unsafe fn(&mut [u64], Option<&[u64]>, &Abreast);
type Sum = unsafe fn(&mut [u64], &[u64], &Abreast);

#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub struct Abreast {
    n: Vec<u64>,
    twice: Vec<u64>,
    /// `-1/n` modulo 2^52.
    inverse: u64,
    product: Product,
    sums: [Sum; 2],
}

impl Abreast {
    /// For an odd modulus; nothing without the multiplier, or past the longest compiled length.
    pub fn new(n: &[u64]) -> Option<Self> {
        let needed = (limbs::bits(n) + 2).div_ceil(52);
        let (len, product, sums) =
            compiled().into_iter().find(|&(len, ..)| len >= needed && Simd::current().has_ifma())?;
        let mut twice = [n, &[0]].concat();
        limbs::add(&mut twice, n);
        let inverse = super::word::inverse_mod_word(n[0]).wrapping_neg() & DIGIT;
        let [n, twice] =
            [n, &twice].map(|number| (0..len).map(|i| limbs::window(number, 52 * i) & DIGIT).collect());
        Some(Self { n, twice, inverse, product, sums })
    }

    pub fn radix_bits(&self) -> u64 {
        52 * self.n.len() as u64
    }

    /// A batch from the limbs of up to eight numbers; zeros fill it.
    pub fn pack(&self, numbers: &[Vec<u64>]) -> Vec<u64> {
        let digit = |at: usize| {
            numbers.get(at % LANES).map_or(0, |number| limbs::window(number, 52 * (at / LANES)) & DIGIT)
        };
        (0..LANES * self.n.len()).map(digit).collect()
    }

    /// The limbs of one lane.
    pub fn unpack(&self, batch: &[u64], lane: usize) -> Vec<u64> {
        let mut number = vec![0; self.n.len() + 1];
        batch[lane..]
            .iter()
            .step_by(LANES)
            .enumerate()
            .for_each(|(i, &digit)| limbs::xor_window(&mut number, 52 * i, digit));
        number
    }

    #[inline]
    pub fn mul(&self, a: &mut [u64], b: Option<&[u64]>) {
        // SAFETY: `new` found the instructions.
        unsafe { (self.product)(a, b, self) }
    }

    #[inline]
    pub fn add(&self, a: &mut [u64], b: &[u64], subtract: bool) {
        // SAFETY: as above.
        unsafe { self.sums[usize::from(subtract)](a, b, self) }
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn compiled() -> Vec<(usize, Product, [Sum; 2])> {
    Vec::new()
}

#[cfg(target_arch = "x86_64")]
fn compiled() -> Vec<(usize, Product, [Sum; 2])> {
    use vectors::{product, sum};
    macro_rules! each {
        ($($len:literal)*) => { vec![$(($len, product::<$len> as Product, [sum::<$len, false> as Sum, sum::<$len, true>])),*] };
    }
    each!(3 4 5 6 7 8 9 10 12 14 16 18 20 24 32 40)
}

#[cfg(target_arch = "x86_64")]
mod vectors {
    use std::arch::x86_64::*;

    use super::{Abreast, DIGIT, LANES};

    #[inline(always)]
    fn load<const LEN: usize>(batch: &[u64]) -> [__m512i; LEN] {
        // SAFETY: the slice was just cut to that length, and any bits make a vector.
        unsafe { batch[..LANES * LEN].as_ptr().cast::<[__m512i; LEN]>().read_unaligned() }
    }

    /// Stores digits that may be signed or too long, for a number in range.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn store<const LEN: usize>(mut digits: [__m512i; LEN], batch: &mut [u64]) {
        let mut carry = _mm512_setzero_si512();
        for digit in &mut digits {
            let total = _mm512_add_epi64(*digit, carry);
            (*digit, carry) =
                (_mm512_and_si512(total, _mm512_set1_epi64(DIGIT as i64)), _mm512_srai_epi64::<52>(total));
        }
        // SAFETY: the slice was just cut to that length.
        unsafe { batch[..LANES * LEN].as_mut_ptr().cast::<[__m512i; LEN]>().write_unaligned(digits) }
    }

    /// Each row adds four numbers below 2^52 to a digit, so 63 bits hold 500 rows.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub(super) fn product<const LEN: usize>(target: &mut [u64], other: Option<&[u64]>, form: &Abreast) {
        let (a, b, n) = (load::<LEN>(target), load::<LEN>(other.unwrap_or(target)), &form.n[..LEN]);
        let (zero, digit) = (_mm512_setzero_si512(), |j: usize| _mm512_set1_epi64(n[j] as i64));
        let mut sum = [zero; LEN];
        for factor in b {
            let low = _mm512_madd52lo_epu64(sum[0], a[0], factor);
            let quotient = _mm512_madd52lo_epu64(zero, low, _mm512_set1_epi64(form.inverse as i64));
            let carry = _mm512_srli_epi64::<52>(_mm512_madd52lo_epu64(low, quotient, digit(0)));
            for j in 1..LEN {
                let own =
                    _mm512_madd52hi_epu64(_mm512_madd52lo_epu64(sum[j], a[j], factor), a[j - 1], factor);
                sum[j - 1] = _mm512_madd52hi_epu64(
                    _mm512_madd52lo_epu64(own, quotient, digit(j)),
                    quotient,
                    digit(j - 1),
                );
            }
            sum[LEN - 1] = _mm512_madd52hi_epu64(
                _mm512_madd52hi_epu64(zero, a[LEN - 1], factor),
                quotient,
                digit(LEN - 1),
            );
            sum[0] = _mm512_add_epi64(sum[0], carry);
        }
        store(sum, target);
    }

    /// `a + b - 2n` or `a - b`, plus `2n` in the lanes where that is negative.
    #[target_feature(enable = "avx512f")]
    pub(super) fn sum<const LEN: usize, const SUBTRACT: bool>(
        target: &mut [u64],
        other: &[u64],
        form: &Abreast,
    ) {
        let (mut a, b, twice) = (load::<LEN>(target), load::<LEN>(other), &form.twice[..LEN]);
        let (digit, mut carry) = (|j: usize| _mm512_set1_epi64(twice[j] as i64), _mm512_setzero_si512());
        for j in 0..LEN {
            a[j] = _mm512_sub_epi64(a[j], if SUBTRACT { b[j] } else { _mm512_sub_epi64(digit(j), b[j]) });
            carry = _mm512_srai_epi64::<52>(_mm512_add_epi64(a[j], carry));
        }
        for (j, own) in a.iter_mut().enumerate() {
            *own = _mm512_add_epi64(*own, _mm512_and_si512(digit(j), carry));
        }
        store(a, target);
    }
}
