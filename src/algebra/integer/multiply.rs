//! Products and powers. The kernel's schoolbook and Karatsuba serve short operands, the NTT long ones.

use super::transform::{carry_out, limb_input, limb_plan};
use super::{INLINE, Inline, Integer, Repr};
use crate::algebra::kernel::ntt::{Plan, Shape, Spectrum};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::{limbs, multiply};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Result, parallel};

/// The limbs of the shorter operand from which the NTT is quicker for one product.
static NTT_FROM: Threshold = Threshold::new("integer-ntt", [1500, 220, 330]);
/// The same where a transform serves several, by instruction set.
const SHARED_NTT_FROM: [usize; 3] = [512, 112, 128];
/// An operand this many times longer than the other is cut into pieces, which share one transform of it.
const LOPSIDED: usize = 16;
/// Up to this many limbs, a power of a word is quickest one word at a time.
const SHORT_POWER: u64 = 24;

pub(super) fn ntt_pays(limbs: usize) -> bool {
    limbs >= Simd::current().pick(SHARED_NTT_FROM)
}

#[inline(always)]
pub(super) fn inline_product(a: Inline, b: Inline) -> [u64; 2 * INLINE] {
    #[inline(always)]
    fn of<const N: usize>(a: &[u64], b: &[u64]) -> [u64; 2 * INLINE] {
        let mut product = [0; 2 * INLINE];
        for i in 0..N {
            product[i + N] = limbs::add_mul_word(&mut product[i..i + N], &b[..N], a[i]);
        }
        product
    }
    if a.len.max(b.len) <= 2 { of::<2>(&a.limbs, &b.limbs) } else { of::<INLINE>(&a.limbs, &b.limbs) }
}

#[inline(never)]
pub(super) fn large_product(a: &Integer, b: &Integer) -> Integer {
    if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64()) {
        return (i128::from(a) * i128::from(b)).into();
    }
    let negative = a.is_negative() != b.is_negative();
    if let (Some(a), Some(b)) = (a.inline(), b.inline()) {
        return match inline_product(a, b) {
            [w, x, y, z, 0, 0, 0, 0] => Integer::from_inline([w, x, y, z], negative),
            product => Integer::from_signed_limbs(&product, negative),
        };
    }
    let (short, long) = if a.limb_count() <= b.limb_count() { (a, b) } else { (b, a) };
    if long.limb_count() >= 64 {
        checkpoint();
    }
    match short.to_i64() {
        Some(0) => Integer::ZERO,
        Some(1) => long.clone(),
        _ if short.limb_count() >= NTT_FROM.get() => a.ntt_product(b),
        // num-bigint works in place here, and one pass is not worth two copies.
        Some(word) if let Repr::Large(n) = &long.0 => Integer::from_big(&**n * word),
        Some(word) => long.word_multiple(word.unsigned_abs(), negative),
        None => {
            let mut product = vec![0; a.limb_count() + b.limb_count()];
            multiply::mul(&mut product, &a.magnitude(), &b.magnitude());
            Integer::from_vec(product, negative)
        }
    }
}

/// `|a b|`, from a number that is congruent to it modulo `B^len - 1`. They differ by `k (B^len - 1)` for a short
/// `k`, which the product of the low limbs shows.
fn unwrapped(congruent: Vec<u64>, len: usize, a: &Integer, b: &Integer) -> Vec<u64> {
    let (mut product, count) = (limbs::wrapped(&congruent, len), a.limb_count() + b.limb_count() + 1 - len);
    let (mut multiple, mut low) = (product[..count].to_vec(), vec![0; count]);
    (a.low_bits(64 * count as u64) * b.low_bits(64 * count as u64)).write_limbs(&mut low);
    limbs::sub(&mut multiple, &low);
    product.extend(&multiple);
    limbs::sub(&mut product, &multiple);
    product
}

/// A non-negative factor whose transform is kept for many products.
#[derive(Clone)]
pub(super) struct Multiplier {
    plan: Plan,
    spectrum: std::sync::Arc<Spectrum>,
    len: usize,
}

impl Multiplier {
    pub(super) fn new(factor: &[u64], shape: Shape) -> Self {
        let plan = limb_plan(shape);
        Self { spectrum: plan.forward(limb_input(factor)).into(), plan, len: shape.len }
    }

    /// The length of the shape.
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The number made of the `wanted` coefficients of the product, without the carries from below.
    pub(super) fn times(&self, other: &[u64], wanted: std::ops::Range<usize>) -> Vec<u64> {
        let product = self.plan.multiply(self.plan.forward(limb_input(other)), Some(&self.spectrum));
        carry_out(&self.plan, &self.plan.inverse(product), wanted)
    }
}

impl Integer {
    /// The product by the transform, whatever the sizes.
    pub(crate) fn ntt_product(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let (short, long) =
            if self.limb_count() <= other.limb_count() { (self, other) } else { (other, self) };
        let (is_square, shape) = (short == long, Shape::product(short.limb_count(), long.limb_count()));
        let product = if long.limb_count() / LOPSIDED < short.limb_count() {
            let cyclic = shape.barely_wrapping(long.limb_count());
            let plan = limb_plan(cyclic.unwrap_or(shape));
            let product = {
                let (short, long) =
                    parallel::join(plan.is_large(), || short.limbs(), || (!is_square).then(|| long.limbs()));
                let residues = plan.convolve(limb_input(&short), long.as_deref().map(limb_input));
                drop((short, long));
                carry_out(&plan, &residues, 0..cyclic.unwrap_or(shape).len)
            };
            match cyclic {
                Some(cyclic) => unwrapped(product, cyclic.len, short, long),
                None => product,
            }
        } else {
            let short = short.limbs();
            let piece = (4 * short.len()).next_power_of_two() + 1 - short.len();
            let multiplier = Multiplier::new(&short, Shape::product(short.len(), piece));
            let mut product = vec![0; shape.len + 3];
            for (i, part) in long.limbs().chunks(piece).enumerate() {
                limbs::add(
                    &mut product[i * piece..],
                    &multiplier.times(part, 0..short.len() + part.len() - 1),
                );
            }
            product
        };
        Self::from_limbs(&product).negated_if(self.is_negative() != other.is_negative())
    }

    /// Whether the product is well within the size limit.
    #[inline]
    pub(crate) fn is_product_allowed(&self, other: &Self) -> bool {
        Limit::Bits.check(64 * (self.limb_count() + other.limb_count())).is_ok()
    }

    /// The product, unless it is over the size limit.
    ///
    /// Cost: `n`, for n bits.
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        Limit::Bits.check((self.bits() + other.bits()).saturating_sub(1))?;
        Ok(self * other)
    }

    /// A power, with `0^0 = 1`.
    pub fn pow(&self, exponent: u64) -> Self {
        if let (Some(base), Ok(exponent)) = (self.to_i64(), exponent.try_into())
            && let Some(small) = i128::from(base).checked_pow(exponent)
        {
            return small.into();
        }
        if let Some(base) = self
            .to_i64()
            .map(i64::unsigned_abs)
            .filter(|_| self.bits() * exponent.min(1 << 20) <= 64 * SHORT_POWER && self.bits() > 1)
        {
            let (step, mut limbs, mut len) = (64 / self.bits(), [0; SHORT_POWER as usize + 1], 1);
            limbs[0] = base.pow((exponent % step) as u32);
            for factor in std::iter::repeat_n(base.pow(step as u32), (exponent / step) as usize) {
                limbs[len] = limbs::mul_word(&mut limbs[..len], factor, 0);
                len += usize::from(limbs[len] != 0);
            }
            return Self::from_signed_limbs(&limbs[..len], self.is_negative() && exponent % 2 == 1);
        }
        // Without windows, each product but the squares is by the short base.
        let twos = self.trailing_zeros();
        let (base, mut odd) = (self >> twos, Self::ONE);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            odd = &odd * &odd;
            if exponent >> bit & 1 == 1 {
                odd *= &base;
            }
        }
        if twos == 0 { odd } else { odd << (twos * exponent) }
    }

    /// A power, unless the exponent is negative or the result over the size limit.
    pub fn checked_pow(&self, exponent: &Self) -> Result<Self> {
        if exponent.is_negative() {
            return Err(Error::invalid("a negative power of an integer is not an integer"));
        }
        if self.bits() <= 1 {
            return Ok(self.pow(if exponent.is_zero() { 0 } else { 2 - u64::from(exponent.is_odd()) }));
        }
        if let Some(exponent) =
            exponent.to_u64().filter(|&n| self.bits().saturating_mul(n) <= Limit::Bits.get().min(1 << 16))
        {
            return Ok(self.pow(exponent));
        }
        Limit::Bits.check((self.log2() * exponent.to_f64()) as u128)?;
        Ok(self.pow(exponent.to_u64().ok_or(Error::Limit(Limit::Bits))?))
    }
}
