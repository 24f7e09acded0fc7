//! Dixon's p-adic lifting: one inverse modulo a prime solves an integer system digit after digit.

use super::Matrix;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::slices::{digit_bits, exact_dot, placed_dot};
use crate::algebra::kernel::word::{Modulus, inverse_mod_word};
use crate::algebra::modular::WordRing;
use crate::algebra::{Error, Integer, Integers, Monitor, Result, Ring};

/// A square matrix, prepared for solving modulo a power of a prime.
pub(super) struct Lifting {
    prime: WordRing,
    digits: usize,
    inverse: Matrix<WordRing>,
    /// `A + 2^height`, which is not negative: for each row, digit 0 of every entry, then digit 1, and so on.
    shifted: Vec<u64>,
    height: u64,
    /// The bits of those digits.
    plane_bits: usize,
}

impl Lifting {
    /// For solutions modulo at least `2^bits`; nothing if the matrix is singular modulo the prime.
    pub(super) fn new(
        matrix: &Matrix<Integers>,
        prime: WordRing,
        bits: u64,
        monitor: &Monitor,
    ) -> Result<Option<Self>> {
        let inverse = match matrix.modulo(&prime).inverse(&prime, &monitor.silent()) {
            Err(Error::NotInvertible(_)) => return Ok(None),
            outcome => outcome?,
        };
        let (size, height) = (matrix.rows, Integers::height(&matrix.entries));
        let (offset, mut entry_limbs) = (Integer::ONE << height, vec![0; height as usize / 64 + 1]);
        let plane_bits = if height < 62 { 64 } else { digit_bits() };
        let count = height as usize / plane_bits + 1;
        let mut shifted = vec![0; size * size * count];
        for (i, planes) in shifted.chunks_mut(size * count).enumerate() {
            for (j, entry) in matrix.row(i).iter().enumerate() {
                (entry + &offset).write_limbs(&mut entry_limbs);
                for k in 0..count {
                    planes[k * size + j] =
                        limbs::window(&entry_limbs, k * plane_bits) & (u64::MAX >> (64 - plane_bits));
                }
            }
        }
        let mut lifting = Self { prime, digits: 0, inverse, shifted, height, plane_bits };
        lifting.set_precision(bits);
        Ok(Some(lifting))
    }

    pub(super) fn set_precision(&mut self, bits: u64) {
        self.digits = (bits as f64 / (self.prime.modulus() as f64).log2()) as usize + 1;
    }

    pub(super) fn modulus(&self) -> Integer {
        self.prime.characteristic().pow(self.digits as u64)
    }

    /// Hands each digit of the solution of `A x = right` to `take`, lowest first. After a digit `d`, the
    /// right-hand side becomes `(right - A d) / p`; it is kept in two's complement.
    fn lift(&self, right: &[Integer], monitor: &Monitor, mut take: impl FnMut(&[u64])) -> Result<()> {
        let (size, p, planes) =
            (right.len(), self.prime.modulus(), self.height as usize / self.plane_bits + 1);
        let width = (self.height as usize / 64 + 3).max(Integers::height(right) as usize / 64 + 2);
        let (modulus, p_inverse) = (Modulus::new(p), inverse_mod_word(p));
        let (wrap, bits) = (
            modulus.pow(2, &[64 * width as u64]),
            (self.height as u32 + 1).min(self.plane_bits as u32).max(modulus.bits()),
        );
        let mut rests = vec![0; size * width];
        for (rest, entry) in rests.chunks_mut(width).zip(right) {
            entry.write_limbs(rest);
            if entry.is_negative() {
                limbs::negate(rest);
            }
        }
        let mut correction = vec![0; width];
        for done in 0..self.digits {
            monitor.progress("lifting", done, self.digits)?;
            let residue = |rest: &[u64]| {
                modulus.sub(
                    limbs::rem_word(rest.iter().rev().copied(), &modulus),
                    wrap * (rest[width - 1] >> 63),
                )
            };
            let digit =
                self.inverse.times_column(&self.prime, &rests.chunks(width).map(residue).collect::<Vec<_>>());
            (Integer::from(digit.iter().map(|&d| u128::from(d)).sum::<u128>()) << self.height)
                .write_limbs(&mut correction);
            for (rest, row) in rests.chunks_mut(width).zip(self.shifted.chunks(size * planes)) {
                limbs::add(rest, &correction);
                for (k, plane) in row.chunks(size).enumerate() {
                    let (term, place) = placed_dot(bits, plane, &digit, k * self.plane_bits);
                    limbs::sub(&mut rest[place..], &term[..4.min(width - place)]);
                }
                limbs::divide_odd(rest, p, p_inverse);
            }
            take(&digit);
        }
        Ok(())
    }

    /// The solution of `A x = right`, modulo [`Lifting::modulus`].
    pub(super) fn solve(&self, right: &[Integer], monitor: &Monitor) -> Result<Vec<Integer>> {
        let mut digits = vec![Vec::with_capacity(self.digits); right.len()];
        self.lift(right, monitor, |digit| digits.iter_mut().zip(digit).for_each(|(list, &d)| list.push(d)))?;
        let number = |list: Vec<u64>| {
            Integer::from_digits(list.into_iter().map(Integer::from).collect(), &self.prime.characteristic())
        };
        digits.into_iter().map(|list| monitor.check().map(|()| number(list))).collect()
    }

    /// The dot product of that solution with small non-negative `weights`.
    pub(super) fn combination(
        &self,
        right: &[Integer],
        weights: &[Integer],
        monitor: &Monitor,
    ) -> Result<Integer> {
        let (weights, mut digits) =
            (weights.iter().filter_map(Integer::to_u64).collect::<Vec<_>>(), Vec::new());
        self.lift(right, monitor, |digit| digits.push(Integer::from_limbs(&exact_dot(64, digit, &weights))))?;
        Ok(Integer::from_digits(digits, &self.prime.characteristic()))
    }
}
