//! Montgomery's product modulo an odd number of many limbs.

use super::limbs;
use super::simd::Simd;
use super::word::inverse_mod_word;

/// A product on 52-bit digits, compiled for one number of vectors.
type VectorProduct = fn(Simd, &mut [u64], Option<&[u64]>, &[u64], u64, usize);

/// Shorter moduli are quicker on the scalar multiplier.
#[cfg(target_arch = "x86_64")]
const IFMA_FROM_LIMBS: usize = 4;

const DIGIT: u64 = (1 << 52) - 1;

/// An odd modulus. Numbers are held as `a * 2^radix_bits mod n`, in the layout that `pack` gives.
#[derive(Clone, Debug)]
pub struct Montgomery {
    simd: Simd,
    n: Vec<u64>,
    /// `-1/n` modulo 2^64.
    inverse: u64,
    /// The modulus in 52-bit digits, padded to whole vectors, and the product for that length.
    vectors: Option<(Vec<u64>, VectorProduct)>,
    digits: usize,
    workspace: Vec<u64>,
}

impl Montgomery {
    pub fn new(n: Vec<u64>) -> Self {
        let (simd, inverse) = (Simd::current(), inverse_mod_word(n[0]).wrapping_neg());
        let digits = (limbs::bits(&n) + 2).div_ceil(52);
        let vectors =
            vector_product(simd, n.len(), digits).map(|(len, product)| (to_digits(&n, len), product));
        Self { simd, workspace: vec![0; 2 * n.len() + 1], n, inverse, vectors, digits }
    }

    pub fn radix_bits(&self) -> u64 {
        (if self.vectors.is_some() { 52 * self.digits } else { 64 * self.n.len() }) as u64
    }

    /// The limbs of a number below `n`, in the layout of this form.
    pub fn pack(&self, mut limbs: Vec<u64>) -> Vec<u64> {
        limbs.resize(self.n.len(), 0);
        match &self.vectors {
            Some((n, _)) => to_digits(&limbs, n.len()),
            None => limbs,
        }
    }

    /// The limbs of the residue in `[0, n)` that `a` stands for.
    pub fn decode(&mut self, mut a: Vec<u64>) -> Vec<u64> {
        let one = self.pack(vec![1]);
        self.mul(&mut a, Some(&one));
        if self.vectors.is_none() {
            return a;
        }
        let mut limbs = vec![0; self.n.len()];
        for (i, &digit) in a.iter().enumerate() {
            limbs::xor_window(&mut limbs, 52 * i, digit);
        }
        // A product by 1 is at most n.
        if limbs == self.n { Vec::new() } else { limbs }
    }

    /// `a += b`.
    #[inline]
    pub fn add(&self, a: &mut [u64], b: &[u64]) {
        match &self.vectors {
            Some((n, _)) => add_digits(a, b, 1, n, -2),
            None if limbs::add(a, b) || limbs::compare(a, &self.n).is_ge() => _ = limbs::sub(a, &self.n),
            None => {}
        }
    }

    /// `a -= b`.
    #[inline]
    pub fn sub(&self, a: &mut [u64], b: &[u64]) {
        match &self.vectors {
            Some((n, _)) => add_digits(a, b, -1, n, 0),
            None if limbs::sub(a, b) => _ = limbs::add(a, &self.n),
            None => {}
        }
    }

    /// `a *= b`, or `a *= a`.
    #[inline]
    pub fn mul(&mut self, a: &mut [u64], b: Option<&[u64]>) {
        match &self.vectors {
            Some((n, product)) => product(self.simd, a, b, n, self.inverse, self.digits),
            None => self.simd.vectorize(
                #[inline(always)]
                || self.by_rows(self.n.len(), a, b),
            ),
        }
    }

    #[inline(always)]
    fn by_rows(&mut self, len: usize, a: &mut [u64], b: Option<&[u64]>) {
        let (a, n, sum) = (&mut a[..len], &self.n[..len], &mut self.workspace[..2 * len + 1]);
        sum.fill(0);
        match b {
            Some(b) => {
                for i in 0..len {
                    sum[i + len] = limbs::add_mul_word(&mut sum[i..i + len], a, b[i]);
                }
            }
            None => square(sum, a),
        }
        // Each row clears a limb, whose place then keeps the row's carry until all are added at once.
        for i in 0..len {
            let multiple = sum[i].wrapping_mul(self.inverse);
            sum[i] = limbs::add_mul_word(&mut sum[i..i + len], n, multiple);
        }
        a.copy_from_slice(&sum[len..2 * len]);
        if limbs::add(a, &sum[..len]) || limbs::compare(a, n).is_ge() {
            limbs::sub(a, n);
        }
    }
}

/// Writes `a^2` over zeros: the products off the diagonal once, doubled, and then the diagonal.
#[inline(always)]
fn square(sum: &mut [u64], a: &[u64]) {
    let len = a.len();
    for i in 0..len {
        sum[i + len] = limbs::add_mul_word(&mut sum[2 * i + 1..i + len], &a[i + 1..], a[i]);
    }
    let mut carry = 0;
    for (pair, &limb) in sum.chunks_exact_mut(2).zip(a) {
        let diagonal = super::word::wide(limb, limb);
        for (to, part) in pair.iter_mut().zip([diagonal as u64, (diagonal >> 64) as u64]) {
            carry += 2 * u128::from(*to) + u128::from(part);
            (*to, carry) = (carry as u64, carry >> 64);
        }
    }
}

/// `a + sign * b + multiple * n` on 52-bit digits, plus `2n` if that is negative: the range stays `[0, 2n)`.
fn add_digits(a: &mut [u64], b: &[u64], sign: i64, n: &[u64], multiple: i64) {
    let mut pass = |sign: i64, multiple: i64| {
        a.iter_mut().zip(b.iter().zip(n)).fold(0, |carry, (digit, (&b, &n))| {
            let sum = carry + *digit as i64 + sign * b as i64 + multiple * n as i64;
            *digit = sum as u64 & DIGIT;
            sum >> 52
        })
    };
    if pass(sign, multiple) < 0 {
        pass(0, 2);
    }
}

fn to_digits(limbs: &[u64], len: usize) -> Vec<u64> {
    (0..len).map(|i| limbs::window(limbs, 52 * i) & DIGIT).collect()
}

/// The padded number of digits and the vector product for it, where there is one.
#[cfg(target_arch = "x86_64")]
fn vector_product(simd: Simd, limbs: usize, digits: usize) -> Option<(usize, VectorProduct)> {
    macro_rules! compiled {
        ($($vectors:literal)*) => { [$((8 * $vectors, super::ifma::montgomery::<$vectors> as VectorProduct)),*] };
    }
    let sizes = compiled!(1 2 3 4 5 6 8 10 13 16 20 26 32 40);
    sizes.into_iter().find(|&(len, _)| simd.has_ifma() && limbs >= IFMA_FROM_LIMBS && digits <= len)
}

#[cfg(not(target_arch = "x86_64"))]
fn vector_product(_: Simd, _: usize, _: usize) -> Option<(usize, VectorProduct)> {
    None
}
