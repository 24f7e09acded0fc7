//! Rings as values. A ring holds its modulus and tables; its elements are plain data.
//!
//! Algorithms are written once over these traits. The bulk operations have plain defaults, which the
//! concrete rings override with their kernels.

use std::borrow::Cow;
use std::fmt::Debug;
use std::ops::Range;

use super::kernel::ntt::{Plan, Shape, Spectrum};
use super::kernel::view::{View, ViewMut};
use super::monitor::{checkpoint, is_guarded, or_unwind};
use super::random::Random;
use super::{Error, Integer, Result};

/// A commutative ring with 1. Each element has one representation, so `==` compares values.
///
/// The operands of its methods must be elements: in Z/n, numbers in `[0,n)`, as [`Ring::integer`] gives them. Polynomials,
/// matrices, curves and codes reduce what they are given.
///
/// The trait is for use with the rings of this crate; implementing it elsewhere is not supported.
pub trait Ring: Clone + Debug + PartialEq + Send + Sync {
    /// An element, which means something only to its ring.
    type Elem: Clone + Debug + PartialEq + Send + Sync;

    /// 0
    fn zero(&self) -> Self::Elem;
    /// 1
    fn one(&self) -> Self::Elem;
    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Elem;
    /// `a + b`
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a - b`
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a * b`
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// The inverse of a unit.
    fn try_inverse(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// The least positive integer whose image is zero, or 0 if there is none.
    fn characteristic(&self) -> Integer;
    /// The element as the language writes it, without its modulus, for steps and errors.
    #[doc(hidden)]
    fn show(&self, a: &Self::Elem) -> String;

    /// `-a`
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// `a += b`
    #[inline]
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.add(a, b);
    }

    /// `a -= b`
    #[inline]
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.sub(a, b);
    }

    /// `a *= b`
    #[inline]
    fn mul_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.mul(a, b);
    }

    /// Whether `a` is 1.
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// The image of a machine integer.
    #[inline]
    fn small(&self, n: i64) -> Self::Elem {
        self.integer(&n.into())
    }

    /// The inverse, or an error that names the element.
    fn inverse(&self, a: &Self::Elem) -> Result<Self::Elem> {
        self.try_inverse(a).ok_or_else(|| match self.characteristic() {
            _ if self.is_zero(a) => Error::DivisionByZero,
            n if n.is_zero() => Error::NotInvertible(self.show(a)),
            n => Error::NotInvertible(with_factor(self.show(a), self.common_factor(a), &n)),
        })
    }

    /// What a failed inverse finds: the proper factor of the modulus that `a` shares, as an element. Nothing for zero,
    /// for a unit, and in a ring without a modulus.
    fn factor_of_modulus(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.common_factor(a)
            .filter(|factor| !factor.is_one() && !self.is_zero(a))
            .map(|factor| self.integer(&factor))
    }

    /// In Z/n, an integer whose image is `a`.
    #[doc(hidden)]
    fn as_residue(&self, _a: &Self::Elem) -> Option<Integer> {
        None
    }

    /// The gcd of a residue and its modulus.
    #[doc(hidden)]
    fn common_factor(&self, _a: &Self::Elem) -> Option<Integer> {
        None
    }

    /// `a / b` if `b` divides `a`. Rings with zero divisors divide by units only.
    fn try_divide(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.try_inverse(b).map(|inverse| self.mul(a, &inverse))
    }

    /// `a` to any power.
    ///
    /// # Panics
    ///
    /// If the exponent is negative and `a` is no unit. Under [`Monitor::guard`](super::Monitor::guard) that is an error.
    #[inline]
    fn pow(&self, a: &Self::Elem, exponent: &Integer) -> Self::Elem {
        let reduced = self.reduced(a);
        let a = reduced.as_ref().unwrap_or(a);
        if !exponent.is_negative() {
            return self.pow_unsigned(a, exponent);
        }
        match self.inverse(a) {
            Err(error) if !is_guarded() => panic!("{error}"),
            inverse => self.pow_unsigned(&or_unwind(inverse), exponent),
        }
    }

    /// The element that a word or an integer outside `[0,n)` stands for in Z/n; nothing for one that is an element.
    #[doc(hidden)]
    #[inline]
    fn reduced(&self, _a: &Self::Elem) -> Option<Self::Elem> {
        None
    }

    /// `a` to the power `|exponent|`.
    #[doc(hidden)]
    fn pow_unsigned(&self, a: &Self::Elem, exponent: &Integer) -> Self::Elem {
        power(a, exponent, || self.one(), |x, y| self.mul(x, y))
    }

    /// The sum of the products of corresponding entries, over the shorter length.
    #[doc(hidden)]
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(x, y)| self.add_assign(&mut sum, &self.mul(x, y)));
        sum
    }

    /// `target += factor * source`, over the shorter length.
    #[doc(hidden)]
    fn add_scaled(&self, target: &mut [Self::Elem], source: &[Self::Elem], factor: &Self::Elem) {
        for (t, s) in target.iter_mut().zip(source) {
            self.add_assign(t, &self.mul(s, factor));
        }
    }

    /// `target *= factor`.
    #[doc(hidden)]
    fn scale(&self, target: &mut [Self::Elem], factor: &Self::Elem) {
        for t in target {
            self.mul_assign(t, factor);
        }
    }

    /// `target += source`, over the shorter length.
    #[doc(hidden)]
    fn add_slice(&self, target: &mut [Self::Elem], source: &[Self::Elem]) {
        for (t, s) in target.iter_mut().zip(source) {
            self.add_assign(t, s);
        }
    }

    /// `target -= source`, over the shorter length.
    #[doc(hidden)]
    fn sub_slice(&self, target: &mut [Self::Elem], source: &[Self::Elem]) {
        for (t, s) in target.iter_mut().zip(source) {
            self.sub_assign(t, s);
        }
    }

    /// The `a.len() + b.len() - 1` coefficients of the product of two non-empty polynomials.
    #[doc(hidden)]
    fn poly_mul(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        schoolbook(self, a, b)
    }

    /// The quotient and the remainder of polynomials, if the ring has a better way than long division.
    #[doc(hidden)]
    fn poly_div_rem(&self, _a: &[Self::Elem], _b: &[Self::Elem]) -> Option<Result<[Vec<Self::Elem>; 2]>> {
        None
    }

    /// Divides a short polynomial in place, given the inverse of the divisor's leading coefficient: the remainder is
    /// left below the quotient. False if the ring has no kernel for that size.
    #[doc(hidden)]
    fn divide_short(&self, _a: &mut [Self::Elem], _divisor: &[Self::Elem], _inverse: &Self::Elem) -> bool {
        false
    }

    /// A transform of the given shape, if the ring has one and it pays at that size.
    #[doc(hidden)]
    fn transform(&self, _shape: Shape) -> Option<Box<dyn Transform<Self::Elem>>> {
        None
    }

    /// Whether `poly_mul` is fast enough, and elements keep their size, for Newton's iteration and
    /// the half-gcd to pay on operands with this many coefficients.
    #[doc(hidden)]
    fn multiplies_fast(&self, _len: usize) -> bool {
        false
    }

    /// Whether `dot` is much quicker than as many products and sums, each reduced.
    #[doc(hidden)]
    fn prefers_dots(&self) -> bool {
        false
    }

    /// `target += a * b`.
    #[doc(hidden)]
    fn matrix_mul_add(&self, target: ViewMut<Self::Elem>, a: View<Self::Elem>, b: View<Self::Elem>) {
        by_rows(self, target, a, b);
    }
}

/// A ring whose non-zero elements are units.
///
/// Z/n carries this trait for every n, since primality is known only at run time. Algorithms that
/// divide fail cleanly on a non-unit; those that count on a field call [`Field::require_field`].
pub trait Field: Ring {
    /// Fails if this is Z/n with n not prime.
    fn require_field(&self) -> Result<()> {
        Ok(())
    }

    /// A gcd of polynomials, if the field has a better way than Euclid's.
    #[doc(hidden)]
    fn poly_gcd(&self, _a: &[Self::Elem], _b: &[Self::Elem]) -> Option<Result<Vec<Self::Elem>>> {
        None
    }

    /// The cofactors and the monic gcd of polynomials, if the field has a better way than Euclid's.
    #[doc(hidden)]
    fn poly_cofactors(&self, _a: &[Self::Elem], _b: &[Self::Elem]) -> Option<Result<[Vec<Self::Elem>; 3]>> {
        None
    }

    /// The resultant of polynomials, if the field has a better way than Euclid's.
    #[doc(hidden)]
    fn poly_resultant(&self, _a: &[Self::Elem], _b: &[Self::Elem]) -> Option<Result<Self::Elem>> {
        None
    }
}

/// A field with `characteristic ^ degree` elements.
pub trait FiniteField: Field + 'static {
    /// The degree over the prime field.
    fn degree(&self) -> usize {
        1
    }

    /// The number of elements.
    fn size(&self) -> Integer {
        self.characteristic().pow(self.degree() as u64)
    }

    /// The element whose coordinates are the base-p digits of `index`, which lies in `[0, size)`.
    fn element(&self, index: &Integer) -> Self::Elem;

    /// The inverse of [`FiniteField::element`].
    fn index(&self, a: &Self::Elem) -> Integer;

    /// What results are sorted by: the symmetric residue, or the index in an extension.
    #[doc(hidden)]
    fn sort_key(&self, a: &Self::Elem) -> Integer {
        self.index(a).symmetric_modulo(&self.characteristic())
    }

    #[doc(hidden)]
    fn random(&self, random: &mut Random) -> Self::Elem {
        self.element(&random.integer_below(&self.size()))
    }
}

/// Carries polynomials to spectra, where products are pointwise, and back.
pub trait Transform<E>: Send + Sync {
    fn plan(&self) -> &Plan;
    fn forward(&self, coefficients: &[E]) -> Spectrum;
    /// The `wanted` coefficients of a product, or sum of products, of two spectra each.
    fn inverse(&self, product: Spectrum, wanted: Range<usize>) -> Vec<E>;
}

/// Names a residue that is no unit, with the factor of the modulus that it gives away.
fn with_factor(residue: String, factor: Option<Integer>, n: &Integer) -> String {
    match factor {
        Some(factor) => format!("{residue} modulo {}, with which it shares the factor {factor},", n.brief()),
        None => format!("{residue} modulo {}", n.brief()),
    }
}

/// The product of two non-empty polynomials, one row of the multiplication table at a time.
pub fn schoolbook<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    for (i, factor) in short.iter().enumerate().filter(|(_, factor)| !ring.is_zero(factor)) {
        checkpoint();
        ring.add_scaled(&mut product[i..], long, factor);
    }
    product
}

/// `target += a * b`, one multiple of a row at a time.
pub fn by_rows<R: Ring>(ring: &R, mut target: ViewMut<R::Elem>, a: View<R::Elem>, b: View<R::Elem>) {
    for i in 0..a.rows() {
        checkpoint();
        for (k, factor) in a.row(i).iter().enumerate().filter(|(_, factor)| !ring.is_zero(factor)) {
            ring.add_scaled(target.row(i), b.row(k), factor);
        }
    }
}

/// `base` to the power `|exponent|` under `mul`. Squarings pass one reference twice.
pub fn power<T: Clone>(
    base: &T,
    exponent: &Integer,
    one: impl FnOnce() -> T,
    mut mul: impl FnMut(&T, &T) -> T,
) -> T {
    power_in_place(base, exponent, |x, y| *x = mul(x, y.unwrap_or(x))).unwrap_or_else(one)
}

/// `base` to the power `|exponent|` by sliding windows; nothing for the exponent 0. `mul` multiplies its
/// first operand by the second, or squares it.
pub fn power_in_place<T: Clone>(
    base: &T,
    exponent: &Integer,
    mut mul: impl FnMut(&mut T, Option<&T>),
) -> Option<T> {
    let bits = exponent.bits();
    // A window of w bits costs 2^(w-1) products ahead, then one for each w+1 bits.
    let width = 1 + [24, 48, 96, 240, 672, 1792].iter().filter(|&&from| bits > from).count() as u64;
    let mut odd_powers = vec![base.clone()];
    if width > 1 {
        let mut square = base.clone();
        mul(&mut square, None);
        for i in 1..1 << (width - 1) {
            odd_powers.push(odd_powers[i - 1].clone());
            mul(&mut odd_powers[i], Some(&square));
        }
    }
    let limbs = exponent.magnitude();
    let bit = |i: u64| (limbs[(i / 64) as usize] >> (i % 64) & 1) as usize;
    let mut result: Option<T> = None;
    let (mut top, mut windows) = (bits, 0u64);
    while top > 0 {
        // A product that takes long has checkpoints of its own.
        if windows % 8 == 0 {
            checkpoint();
        }
        windows += 1;
        let mut low = if bit(top - 1) == 1 { top.saturating_sub(width) } else { top - 1 };
        while low < top - 1 && bit(low) == 0 {
            low += 1;
        }
        let window = (low..top).rev().fold(0, |window, i| window << 1 | bit(i));
        match &mut result {
            None => result = Some(odd_powers[window / 2].clone()),
            Some(x) => {
                (low..top).for_each(|_| mul(x, None));
                if window != 0 {
                    mul(x, Some(&odd_powers[window / 2]));
                }
            }
        }
        top = low;
    }
    result
}

/// The product of two non-empty polynomials by three products of half the length. Operands shorter
/// than `cutoff`, which is at least 2, go to `base`.
pub fn karatsuba<R: Ring>(
    ring: &R,
    (a, b): (&[R::Elem], &[R::Elem]),
    cutoff: usize,
    base: &impl Fn(&[R::Elem], &[R::Elem]) -> Vec<R::Elem>,
) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < cutoff {
        return base(short, long);
    }
    checkpoint();
    let multiply = |a: &[R::Elem], b: &[R::Elem]| karatsuba(ring, (a, b), cutoff, base);
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    let (short_low, short_high) = short.split_at(half.min(short.len()));
    let mut product = multiply(short_low, long_low);
    let middle = if short_high.is_empty() {
        multiply(short, long_high)
    } else {
        let [short_sum, long_sum] = [(short_low, short_high), (long_low, long_high)].map(|(low, high)| {
            let mut sum = low.to_vec();
            ring.add_slice(&mut sum, high);
            sum
        });
        let (mut middle, upper) = (multiply(&short_sum, &long_sum), multiply(short_high, long_high));
        ring.sub_slice(&mut middle, &product);
        ring.sub_slice(&mut middle, &upper);
        product.push(ring.zero());
        product.extend(upper);
        middle
    };
    product.resize(a.len() + b.len() - 1, ring.zero());
    ring.add_slice(&mut product[half..], &middle);
    product
}

/// The same numbers as elements; they are copied only if one is not.
pub fn all_reduced<'a, R: Ring>(ring: &R, given: &'a [R::Elem]) -> Cow<'a, [R::Elem]> {
    match given.iter().all(|a| ring.reduced(a).is_none()) {
        true => Cow::Borrowed(given),
        false => given.iter().map(|a| ring.reduced(a).unwrap_or_else(|| a.clone())).collect(),
    }
}

thread_local! {
    /// Whether residues are written in `[0,n)`, and not in the symmetric range. No value depends on it.
    pub(crate) static POSITIVE_RESIDUES: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}
