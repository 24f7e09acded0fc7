//! Square roots in a finite field, by Tonelli and Shanks; and modulo a long prime, by a single power or ladder.

use std::iter::successors;
use std::sync::OnceLock;

use super::primality::{jacobi, lucas_pair};
use super::{BigRing, WordRing};
use crate::algebra::monitor::checkpoint;
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Ring};

/// A field whose units number `odd * 2^twos`.
pub struct SquareRoots<F: FiniteField> {
    field: F,
    odd: Integer,
    twos: u64,
    /// An element that is no square, and its power `odd`, which has the order `2^twos`.
    non_square: OnceLock<Option<[F::Elem; 2]>>,
}

impl<F: FiniteField> SquareRoots<F> {
    pub fn new(field: &F) -> Self {
        let units = field.size() - 1;
        let twos = units.trailing_zeros();
        Self { field: field.clone(), odd: units >> twos, twos, non_square: OnceLock::new() }
    }

    fn squares(&self, a: &F::Elem) -> impl Iterator<Item = F::Elem> {
        successors(Some(a.clone()), |x| Some(self.field.mul(x, x))).take(self.twos as usize + 1)
    }

    /// The `k` for which `a` has the order `2^k`.
    fn level(&self, a: &F::Elem) -> Option<usize> {
        checkpoint();
        self.squares(a).position(|x| self.field.is_one(&x))
    }

    /// An element that is no square, and its odd power of the order `2^twos`, for a field of odd size. The
    /// small integers come first, as on paper.
    pub fn non_square(&self) -> Option<&[F::Elem; 2]> {
        let find = || {
            let (field, mut random) = (&self.field, Random::new(0));
            let is_small = |k: i64| k < 64 && field.degree() == 1;
            let candidates =
                (2..256).map(|k| if is_small(k) { field.small(k) } else { field.random(&mut random) });
            let mut powers = candidates.map(|z| [z.clone(), field.pow(&z, &self.odd)]);
            powers.find(|[_, power]| self.level(power) == Some(self.twos as usize))
        };
        self.non_square.get_or_init(find).as_ref()
    }

    /// One square root, if `a` is a square.
    pub fn of(&self, a: &F::Elem) -> Option<F::Elem> {
        self.watched(a, &mut |_, _| ())
    }

    /// As [`SquareRoots::of`]. `watch` sees each `r` and `t` with `r^2 = a t`; the order of `t` falls to 1.
    pub fn watched(&self, a: &F::Elem, watch: &mut dyn FnMut(&F::Elem, &F::Elem)) -> Option<F::Elem> {
        let field = &self.field;
        if field.is_zero(a) {
            return Some(field.zero());
        }
        let power = field.pow(a, &(&self.odd >> 1));
        let mut root = field.mul(&power, a);
        let (mut excess, mut bound, mut unity) = (field.mul(&power, &root), self.twos as usize, None);
        loop {
            watch(&root, &excess);
            if field.is_one(&excess) {
                return Some(root);
            }
            let level = self.level(&excess).filter(|&level| level < bound)?;
            let generator = unity.take().or_else(|| Some(self.non_square()?[1].clone()))?;
            let factor = self.squares(&generator).nth(bound - level - 1)?;
            let square = field.mul(&factor, &factor);
            (root, excess) = (field.mul(&root, &factor), field.mul(&excess, &square));
            (unity, bound) = (Some(square), level);
        }
    }
}

/// One square root of a unit modulo an odd prime, if it has one.
pub fn root_modulo_prime(a: &Integer, p: &Integer) -> Option<Integer> {
    if let Some(field) = p.to_u64().map(WordRing::new) {
        return SquareRoots::new(&field).of(&field.integer(a)).map(Integer::from);
    }
    if jacobi(a, p) != 1 {
        return None;
    }
    let field = BigRing::new(p.clone());
    match p.window(0) % 8 {
        3 | 7 => Some(field.pow(a, &((p + 1) >> 2))),
        // Atkin: 2 is no square, so `2a` to the power `(p-1)/4` is a root of -1.
        5 => {
            let double = field.add(a, a);
            let power = field.pow(&double, &(p >> 3));
            let unit = field.mul(&double, &field.mul(&power, &power));
            Some(field.mul(&field.mul(a, &power), &field.sub(&unit, &Integer::ONE)))
        }
        // Müller: if `a t^2 - 4` is no square, the Lucas sequence of `a t^2 - 2` is `t` times a root at `(p-1)/4`.
        _ => {
            let mut candidates = (1..).map(|t: i64| (t, field.integer(&(a * (t * t) - 2))));
            let (t, trace) = candidates.find(|(_, trace)| jacobi(&(trace - 2), p) == -1)?;
            let [multiple, _] = lucas_pair(p, &trace, &(p >> 2));
            field.try_divide(&multiple, &t.into())
        }
    }
}
