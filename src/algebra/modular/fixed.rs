//! Montgomery's product modulo an odd number of a few limbs, compiled for each length.
//!
//! The sums go column by column, so that all but the digits of the quotient stays in three registers.

use crate::algebra::kernel::word::{inverse_mod_word, wide};

/// `a *= b` or `a *= a`; and `a += b` or `a -= b`.
type Product = fn(&mut [u64], Option<&[u64]>, &Fixed);
type Sum = fn(&mut [u64], &[u64], &Fixed);

const MOST_LIMBS: usize = 9;

/// A residue `a` is kept as `a * 2^(64 len) mod n`, in `[0, n)`.
pub(super) struct Fixed {
    n: [u64; MOST_LIMBS],
    /// `-1/n` modulo 2^64.
    inverse: u64,
    pub mul: Product,
    pub add: Sum,
    pub sub: Sum,
}

impl Fixed {
    /// Nothing for a longer modulus.
    pub(super) fn new(limbs: &[u64]) -> Option<Self> {
        macro_rules! compiled {
            ($($len:literal)*) => { [$((mul::<$len> as Product, add::<$len> as Sum, sub::<$len> as Sum)),*] };
        }
        let &(mul, add, sub) = compiled!(1 2 3 4 5 6 7 8 9).get(limbs.len() - 1)?;
        let n = std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0));
        Some(Self { n, inverse: inverse_mod_word(limbs[0]).wrapping_neg(), mul, add, sub })
    }
}

/// A sum of products, of three limbs.
#[derive(Clone, Copy, Default)]
struct Column(u64, u64, u64);

impl Column {
    #[inline(always)]
    fn add(&mut self, other: Self) {
        let (first, second);
        (self.0, first) = self.0.overflowing_add(other.0);
        (self.1, second) = self.1.carrying_add(other.1, first);
        self.2 = self.2.wrapping_add(other.2).wrapping_add(u64::from(second));
    }

    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        let product = wide(a, b);
        self.add(Self(product as u64, (product >> 64) as u64, 0));
    }
}

#[inline(always)]
fn limbs<const N: usize>(a: &[u64]) -> &[u64; N] {
    a.first_chunk().expect("a residue has the length of its modulus")
}

/// `a + b` or `a - b`, and the carry or the borrow.
#[inline(always)]
pub fn ripple<const N: usize>(
    mut a: [u64; N],
    b: &[u64; N],
    step: fn(u64, u64, bool) -> (u64, bool),
) -> ([u64; N], bool) {
    let mut carry = false;
    for i in 0..N {
        (a[i], carry) = step(a[i], b[i], carry);
    }
    (a, carry)
}

/// Stores a number below `2n`, which may have overflowed, less `n` if that fits.
#[inline(always)]
fn store<const N: usize>(target: &mut [u64], (sum, carry): ([u64; N], bool), form: &Fixed) {
    let (less, borrow) = ripple(sum, limbs(&form.n), u64::borrowing_sub);
    for i in 0..N {
        target[..N][i] = std::hint::select_unpredictable(borrow & !carry, sum[i], less[i]);
    }
}

fn add<const N: usize>(a: &mut [u64], b: &[u64], form: &Fixed) {
    store(a, ripple::<N>(*limbs(a), limbs(b), u64::carrying_add), form);
}

fn sub<const N: usize>(a: &mut [u64], b: &[u64], form: &Fixed) {
    let (difference, borrow) = ripple::<N>(*limbs(a), limbs(b), u64::borrowing_sub);
    let mask = u64::from(borrow).wrapping_neg();
    a[..N].copy_from_slice(&ripple(difference, &limbs(&form.n).map(|limb| limb & mask), u64::carrying_add).0);
}

fn mul<const N: usize>(target: &mut [u64], other: Option<&[u64]>, form: &Fixed) {
    let a = limbs::<N>(target);
    let result = match other {
        Some(b) => columns::<N, false>(a, limbs(b), form),
        None => columns::<N, true>(a, a, form),
    };
    store(target, result, form);
}

#[inline(always)]
fn columns<const N: usize, const SQUARE: bool>(a: &[u64; N], b: &[u64; N], form: &Fixed) -> ([u64; N], bool) {
    let (mut quotient, mut result, mut sum) = ([0; N], [0; N], Column::default());
    // Written out, each column has loops of a known length.
    macro_rules! each_column {
        ($($k:literal)*) => {$(
            if $k < 2 * N {
                column::<N, SQUARE>($k, &mut sum, [a, b], [&mut quotient, &mut result], form);
            }
        )*};
    }
    each_column!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17);
    (result, sum.0 != 0)
}

/// A low column chooses the digit of the quotient that clears it, and a high one gives a limb of the result.
#[inline(always)]
fn column<const N: usize, const SQUARE: bool>(
    k: usize,
    sum: &mut Column,
    [a, b]: [&[u64; N]; 2],
    [quotient, result]: [&mut [u64; N]; 2],
    form: &Fixed,
) {
    let (first, mut own) = ((k + 1).saturating_sub(N), Column::default());
    for i in first..if SQUARE { k.div_ceil(2) } else { N.min(k + 1) } {
        own.add_product(a[i], b[k - i]);
    }
    if SQUARE {
        own.add(own);
        if k.is_multiple_of(2) {
            own.add_product(a[k / 2], a[k / 2]);
        }
    }
    sum.add(own);
    (first..N.min(k)).for_each(|i| sum.add_product(quotient[i], form.n[k - i]));
    if k < N {
        quotient[k] = sum.0.wrapping_mul(form.inverse);
        sum.add_product(quotient[k], form.n[0]);
    } else {
        result[k - N] = sum.0;
    }
    *sum = Column(sum.1, sum.2, 0);
}
