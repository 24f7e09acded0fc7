//! Integers to and from their residues modulo a few hundred words at most, in quadratic time on plain limbs.

use super::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::limbs::with_zeros;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::slices::Multiplier;
use crate::algebra::kernel::word::Modulus;

/// Pairwise coprime words.
pub struct Remainders {
    /// Each modulus, the inverse of the product of the others, and its own reciprocal.
    moduli: Vec<(Modulus, u64, f64)>,
    product: Integer,
    /// For each modulus the product of the others, and last the whole product negated, on `width` limbs each.
    rows: Vec<u64>,
    width: usize,
}

impl Remainders {
    /// Nothing if two of the moduli share a factor.
    pub fn new(moduli: &[Modulus]) -> Option<Self> {
        let mut whole = vec![1];
        for modulus in moduli {
            let carry = limbs::mul_word(&mut whole, modulus.get(), 0);
            whole.extend((carry != 0).then_some(carry));
        }
        // A sum of multiples of the cofactors is below the product times their number, and needs a sign.
        whole.resize((limbs::bits(&whole) + 2).div_ceil(64), 0);
        let (width, mut rows, mut prepared) = (whole.len(), whole.repeat(moduli.len() + 1), Vec::new());
        for (modulus, row) in moduli.iter().zip(rows.chunks_mut(width)) {
            limbs::div_word(row, modulus);
            prepared.push((
                *modulus,
                modulus.inverse(limbs::remainder(row, modulus))?,
                1.0 / modulus.get() as f64,
            ));
        }
        limbs::negate(&mut rows[moduli.len() * width..]);
        Some(Self { moduli: prepared, product: Integer::from_limbs(&whole), rows, width })
    }

    pub fn product(&self) -> &Integer {
        &self.product
    }

    /// The number of least absolute value that is `residue(k)` modulo the `k`-th modulus.
    ///
    /// It is a sum of multiples of the cofactors, less a multiple of the product that floats find. Being small, it is
    /// computed modulo `2^(64 width)`.
    #[inline]
    pub fn combine(&self, residue: &mut dyn FnMut(usize) -> u64) -> Integer {
        with_zeros(self.width, |sum| {
            let (simd, mut turns) = (Simd::current(), 0.5);
            for (k, (modulus, inverse, reciprocal)) in self.moduli.iter().enumerate() {
                let digit = modulus.mul(residue(k), *inverse);
                limbs::add_mul_row(simd, sum, &self.rows[k * self.width..][..self.width], digit);
                turns += digit as f64 * reciprocal;
            }
            limbs::add_mul_row(simd, sum, &self.rows[self.moduli.len() * self.width..], turns as u64);
            self.finish(sum, turns)
        })
    }

    /// The number whose two's complement is `sum`, reduced again if the `turns` were too close to call.
    #[inline(always)]
    fn finish(&self, sum: &mut [u64], turns: f64) -> Integer {
        let is_negative = sum[sum.len() - 1] >> 63 == 1;
        if is_negative {
            limbs::negate(sum);
        }
        let (n, excess) = (Integer::from_signed_limbs(sum, is_negative), turns - turns as i64 as f64);
        if (1e-6..1.0 - 1e-6).contains(&excess) { n } else { n.symmetric_modulo(&self.product) }
    }

    /// Hands `emit` what [`Self::combine`] makes of each place in turn of the `images`, whose moduli are below 2^63.
    pub fn combine_all(&self, mut images: Vec<Vec<u64>>, emit: &mut dyn FnMut(Integer)) {
        const SHORT: usize = 3;
        let places = 0..images[0].len();
        if self.width > SHORT {
            return places.for_each(|at| emit(self.combine(&mut |k| images[k][at])));
        }
        for (image, (modulus, inverse, _)) in images.iter_mut().zip(&self.moduli) {
            Multiplier::new(*inverse, modulus).scale(modulus, image);
        }
        let mut rows = vec![[0; SHORT]; self.moduli.len()];
        for (row, given) in rows.iter_mut().zip(self.rows.chunks(self.width)) {
            row[..self.width].copy_from_slice(given);
        }
        let mut negated = [u64::MAX; SHORT];
        negated[..self.width].copy_from_slice(&self.rows[rows.len() * self.width..]);
        for at in places {
            let (mut sum, mut turns) = ([0; SHORT], 0.5);
            for ((image, row), (.., reciprocal)) in images.iter().zip(&rows).zip(&self.moduli) {
                limbs::add_mul_word(&mut sum, row, image[at]);
                turns += image[at] as i64 as f64 * reciprocal;
            }
            limbs::add_mul_word(&mut sum, &negated, turns as u64);
            emit(self.finish(&mut sum, turns));
        }
    }
}

/// For each modulus, the residues of signed words, which are given plus 2^63.
pub fn word_images(biased: &[u64], moduli: &[Modulus]) -> Vec<Vec<u64>> {
    let image = |modulus: &Modulus| {
        let mut image = vec![modulus.neg(modulus.reduce(1 << 63)); biased.len()];
        Multiplier::new(modulus.reduce(1), modulus).add_words(modulus, &mut image, biased);
        image
    };
    moduli.iter().map(image).collect()
}

/// For each modulus, the residues of all the numbers, of which none has over `width` limbs.
pub fn images<'a>(
    numbers: impl Iterator<Item = &'a Integer>,
    width: usize,
    moduli: &[Modulus],
) -> Vec<Vec<u64>> {
    let places = |modulus: &Modulus| {
        let next = |place: &u64| Some(modulus.div_rem(*place, 0).1);
        std::iter::successors(Some(modulus.reduce(1)), next).take(width).collect::<Vec<_>>()
    };
    let (places, mut all): (Vec<_>, _) =
        (moduli.iter().map(places).collect(), vec![Vec::new(); moduli.len()]);
    for n in numbers {
        let digits = n.magnitude();
        for ((image, modulus), places) in all.iter_mut().zip(moduli).zip(&places) {
            let rest = match *digits {
                [] => 0,
                [word] => modulus.reduce(word),
                _ => modulus.reduce_limbs(limbs::sum_of_products(&digits, places)),
            };
            image.push(std::hint::select_unpredictable(n.is_negative(), modulus.neg(rest), rest));
        }
    }
    all
}
