//! Polynomials over Z: content, and the gcd, cofactors, quotient and resultant by way of word primes.

use super::{Poly, PolyRing};
use crate::algebra::integer::Divisor;
use crate::algebra::kernel::ntt;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::word::{Modulus, prime_divisors};
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{Basis, primes_for};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Rational, Result, Ring, parallel};

/// The widest primes that the vector kernels multiply by.
const PRIME_BITS: u32 = 62;
/// Up to this degree, scaling a whole remainder at each step of a division costs little.
const SHORT_DIVISOR: usize = 12;
/// With a divisor or a quotient shorter than this, long division is the quicker exact division.
static MODULAR_QUOTIENT_FROM: Threshold = Threshold::new("poly-z-quotient", [24; 3]);

/// With a divisor and half a quotient this long, a division over Z goes by products of polynomials.
static HALVES_FROM: Threshold = Threshold::new("poly-z-halves", [95; 3]);
/// Up to this many coefficients in all, the subresultants are quicker than primes.
static SUBRESULTANTS_UP_TO: Threshold = Threshold::new("resultant-modular", [18, 22, 18]);

/// Up to this length, by instruction set, the quadratic resultant on vector lanes beats the half-gcd.
static RESULTANT_ON_LANES_UP_TO: Threshold = Threshold::new("resultant-half-gcd", [200, 4000, 4000]);

type IntegerPoly = Poly<Integers>;

/// Turns the top coefficients of a dividend into those of its quotient by `b`, which must be integers. `falling` is
/// `b` below its leading term. A long quotient is found by halves.
fn divide_tops(tops: &mut [Integer], b: &[Integer], falling: &[Integer]) {
    let (degree, half) = (b.len() - 1, tops.len() / 2);
    if half.min(degree) < HALVES_FROM.get() {
        for k in (0..tops.len()).rev() {
            checkpoint();
            tops[k] = (&tops[k] - Integers.dot(&tops[k + 1..], falling)).div_exact(&b[degree]);
        }
        return;
    }
    let (lower, upper) = tops.split_at_mut(half);
    divide_tops(upper, b, falling);
    let reach = degree.min(half + upper.len() - 1);
    let product = Integers.poly_mul(&upper[..upper.len().min(reach)], &b[degree - reach..degree]);
    lower.iter_mut().rev().zip(product[..reach].iter().rev()).for_each(|(top, known)| *top -= known);
    divide_tops(lower, b, falling);
}

fn suits_lanes(a: usize, b: usize) -> bool {
    a.max(b) <= RESULTANT_ON_LANES_UP_TO.get().min(4 * a.min(b))
}

/// The prime must be below 2^50 if the lengths suit the lanes.
fn local_resultant(ring: &PolyRing<WordRing>, a: &Poly<WordRing>, b: &Poly<WordRing>) -> Result<u64> {
    match suits_lanes(a.len(), b.len()) {
        true => Ok(ntt::resultant(&Modulus::new(ring.base().modulus()), &a.0, &b.0)),
        false => ring.resultant(a, b),
    }
}

impl PolyRing<Integers> {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub fn content(&self, f: &IntegerPoly) -> Integer {
        let mut content = Integer::ZERO;
        for c in f.0.iter().rev() {
            content = content.gcd(c);
            if content.is_one() {
                break;
            }
        }
        content.negated_if(self.leading(f).is_negative())
    }

    /// `f` over its content, so with a positive leading coefficient.
    pub fn primitive_part(&self, f: &IntegerPoly) -> IntegerPoly {
        let content = self.content(f);
        self.map(f, |c| c.div_exact(&content))
    }

    /// The polynomial with the symmetric residues of `f`.
    pub(crate) fn lift<F: FiniteField>(&self, field: &F, f: &Poly<F>) -> IntegerPoly {
        self.map(f, |c| field.sort_key(c))
    }

    /// The sum of the squares of the coefficients.
    pub(crate) fn norm_squared(&self, f: &IntegerPoly) -> Integer {
        Integers.dot(&f.0, &f.0)
    }

    /// The polynomial of least coefficients with these images.
    fn rebuilt(&self, primes: &[WordRing], images: &[Poly<WordRing>]) -> IntegerPoly {
        let (basis, len) = (Basis::of_primes(primes), images.iter().map(Poly::len).max().unwrap_or(0));
        let coefficient = |i: usize| {
            checkpoint();
            basis.combine(images.iter().map(|image| image.0.get(i).copied().unwrap_or(0)))
        };
        self.trimmed((0..len).map(coefficient).collect())
    }

    /// `a / b` if it lies in Z[x]. Images modulo more and more primes are tried, so a wrong divisor is
    /// found out at the first, and a small quotient costs few.
    pub(crate) fn divide_exactly(&self, a: &IntegerPoly, b: &IntegerPoly) -> Option<IntegerPoly> {
        let short = b.len().min(a.len().saturating_sub(b.len())) < MODULAR_QUOTIENT_FROM.get();
        if short && a.len() <= 4 * MODULAR_QUOTIENT_FROM.get() {
            return self.try_divide(a, b);
        }
        let (leading, bound) = (b.leading()?, (a.len() as u64 + Integers::height(&a.0)) + 64);
        let (mut primes, mut images) = (Vec::new(), Vec::new());
        let mut wanted = Integers::height(&a.0).saturating_sub(Integers::height(&b.0)) + 16;
        for prime in WordRing::primes(PRIME_BITS).filter(|prime| prime.integer(leading) != 0) {
            let ring = PolyRing::new(prime);
            images.push(ring.try_divide(&ring.reduce(a), &ring.reduce(b))?);
            if short {
                return self.try_divide(a, b);
            }
            primes.push(prime);
            let known = (u64::from(PRIME_BITS) - 1) * primes.len() as u64;
            if known >= wanted {
                let quotient = self.rebuilt(&primes, &images);
                if self.mul(&quotient, b) == *a {
                    return Some(quotient);
                }
                // By Mignotte's bound, a true quotient would have been found by now.
                if known > bound {
                    break;
                }
                wanted *= 2;
            }
        }
        None
    }

    /// `(q, r, s)` with `s a = q b + r`: the division over Q, on one denominator.
    pub(crate) fn scaled_div_rem(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
    ) -> Result<(IntegerPoly, IntegerPoly, Integer)> {
        let leading = b.leading().ok_or(Error::DivisionByZero)?;
        let steps = (a.len() + 1).saturating_sub(b.len()) as u64;
        if steps == 0 {
            return Ok((Poly::zero(), a.clone(), Integer::ONE));
        }
        if leading.is_one()
            && (b.degree().max(steps as usize) < MODULAR_QUOTIENT_FROM.get() || self.few_terms(b).is_some())
        {
            let mut rest = a.clone();
            return Ok((self.divide_in_place(&mut rest, b, leading), rest, Integer::ONE));
        }
        if leading.bits() > 1
            && steps > 8
            && let Some(quotient) = self.divide_exactly(a, b)
        {
            return Ok((quotient, Poly::zero(), Integer::ONE));
        }
        Limit::Bits
            .check(u128::from(steps) * u128::from(leading.abs().log2().ceil() as u64) * a.len() as u128)?;
        // The quotient's coefficients come from the top, each over one more power of the leading coefficient.
        let (scale, degree) = (leading.abs().pow(steps), b.degree());
        let falling: Vec<_> = b.0[..degree].iter().rev().take(steps as usize).cloned().collect();
        let mut quotient: Vec<_> = a.0[degree..].iter().map(|c| c * &scale).collect();
        divide_tops(&mut quotient, b.coefficients(), &falling);
        let quotient = self.trimmed(quotient);
        let low = self.mul(&self.truncated(&quotient, degree), &self.truncated(b, degree));
        let rest = self.sub(&self.scaled(self.truncated(a, degree), &scale), &self.truncated(&low, degree));
        Ok((quotient, rest, scale))
    }

    /// The `r` and `s` of [`Self::scaled_div_rem`], or multiples of them by one number.
    pub(crate) fn scaled_rem(&self, a: &IntegerPoly, b: &IntegerPoly) -> Result<(IntegerPoly, Integer)> {
        let (leading, steps) = (self.leading(b), (a.len() + 1).saturating_sub(b.len()) as u64);
        if leading.bits() > 1 && b.degree() <= SHORT_DIVISOR && steps > 4 * b.len() as u64 {
            if self.divide_exactly(a, b).is_some() {
                return Ok((Poly::zero(), Integer::ONE));
            }
            Limit::Bits.check(u128::from(steps) * u128::from(leading.bits()) * b.len() as u128)?;
            let positive = if leading.is_negative() { &self.neg(b) } else { b };
            return Ok((self.pseudo_rem(a, positive)?, leading.abs().pow(steps)));
        }
        self.scaled_div_rem(a, b).map(|(_, rest, scale)| (rest, scale))
    }

    /// The greatest common divisor, with a positive leading coefficient.
    ///
    /// A prime that divides neither leading coefficient gives a gcd of at least the true degree, so a
    /// candidate of that degree that divides both is the gcd.
    ///
    /// Cost: `n^2`, for n terms.
    pub(crate) fn integer_gcd(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
        monitor: &Monitor,
    ) -> Result<IntegerPoly> {
        let content = self.content(a).gcd(&self.content(b));
        let (a, b) = (self.primitive_part(a), self.primitive_part(b));
        if a.is_zero() || b.is_zero() {
            return Ok(self.scaled(self.add(&a, &b), &content));
        }
        let (leading, both) = (self.leading(&a).gcd(&self.leading(&b)), self.leading(&a) * self.leading(&b));
        let (mut primes, mut images) = (Vec::new(), Vec::<Poly<WordRing>>::new());
        for prime in WordRing::primes(PRIME_BITS).filter(|prime| prime.integer(&both) != 0) {
            monitor.check()?;
            let ring = PolyRing::new(prime);
            let image = ring.scaled(ring.gcd(&ring.reduce(&a), &ring.reduce(&b))?, &prime.integer(&leading));
            match images.first().map(|known| image.len().cmp(&known.len())) {
                _ if image.degree() == 0 => break,
                Some(std::cmp::Ordering::Greater) => continue,
                Some(std::cmp::Ordering::Less) => (primes, images) = (Vec::new(), Vec::new()),
                _ => {}
            }
            primes.push(prime);
            images.push(image);
            // A trial division costs more than a prime, and waits until the coefficients stay clear of the modulus.
            let is_due = primes.len() <= 4 || primes.len().is_power_of_two();
            if let Some(lift) = is_due.then(|| self.rebuilt(&primes, &images))
                && Integers::height(&lift.0) + 5 < u64::from(PRIME_BITS) * primes.len() as u64
            {
                let candidate = self.primitive_part(&lift);
                if [&b, &a].iter().all(|f| self.divide_exactly(f, &candidate).is_some()) {
                    return Ok(self.scaled(candidate, &content));
                }
            }
        }
        Ok(self.constant(content))
    }

    /// `(u, v, d)` with `u a + v b = d` and least degrees, for coprime `a` and `b`, the second primitive.
    ///
    /// With the resultant as `d`, the cofactors are minors of Sylvester's matrix. They may have a large common
    /// factor, so a few primes are first tried for short fractions.
    pub(super) fn integer_cofactors(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
    ) -> Result<(IntegerPoly, IntegerPoly, Integer)> {
        let (both, enough) =
            (self.leading(a) * self.leading(b), (self.resultant_bits(a, b) as usize + 3).div_ceil(49));
        let mut candidates = WordRing::primes(50).filter(|prime| prime.integer(&both) != 0);
        let (mut primes, mut resultants, mut lefts, mut rights) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        while primes.len() < enough {
            let count =
                if 16 * primes.len().max(1) <= enough { primes.len().max(1) } else { enough - primes.len() };
            Limit::Bits.check(16 * (primes.len() + count) as u128 * (a.len() + b.len()) as u128)?;
            let batch: Vec<_> = candidates.by_ref().take(count).collect();
            for found in parallel::map(count * a.len() * b.len() > 1 << 17, batch, |prime| {
                checkpoint();
                let ring = PolyRing::new(prime);
                let (a, b) = (ring.reduce(a), ring.reduce(b));
                Ok::<_, Error>((prime, ring.extended_gcd(&a, &b)?, local_resultant(&ring, &a, &b)?))
            }) {
                if let (prime, [u, v, _], resultant @ 1..) = found? {
                    primes.push(prime);
                    resultants.push(resultant);
                    lefts.push(u);
                    rights.push(v);
                }
            }
            if (1..enough).contains(&primes.len())
                && let Some(found) = self.short_cofactors(a, b, &primes, &lefts)
            {
                return Ok(found);
            }
        }
        let [u, v] = [lefts, rights].map(|images| {
            let scaled = |((f, prime), scale): ((_, &WordRing), _)| PolyRing::new(*prime).scaled(f, scale);
            self.rebuilt(
                &primes,
                &images.into_iter().zip(&primes).zip(&resultants).map(scaled).collect::<Vec<_>>(),
            )
        });
        Ok((u, v, Basis::combine_once(&primes, resultants)))
    }

    /// The cofactors, if these images of the first one are enough.
    fn short_cofactors(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
        primes: &[WordRing],
        images: &[Poly<WordRing>],
    ) -> Option<(IntegerPoly, IntegerPoly, Integer)> {
        let modulus = Divisor::new(primes.iter().map(Ring::characteristic).product());
        let (residues, bound) = (self.rebuilt(primes, images), (modulus.get() >> 1).isqrt());
        let (u, denom) = Rational::reconstruct_all(&residues.0, &modulus, &bound)?;
        let u = self.trimmed(u);
        let v = self.divide_exactly(&self.sub(&self.constant(denom.clone()), &self.mul(&u, a)), b)?;
        Some((u, v, denom))
    }

    /// By Collins's subresultants, for polynomials that are not zero.
    pub(super) fn short_resultant(&self, a: &IntegerPoly, b: &IntegerPoly) -> Result<Integer> {
        let (mut a, mut b, mut negate) = (a.clone(), b.clone(), false);
        if a.len() < b.len() {
            (negate, a, b) = (a.degree() & b.degree() & 1 == 1, b, a);
        }
        let (mut lead, mut scale) = (Integer::ONE, Integer::ONE);
        let rescale =
            |lead: &Integer, scale: &Integer, gap: u64| (lead.pow(gap) * scale).div_exact(&scale.pow(gap));
        while b.degree() > 0 {
            let gap = (a.len() - b.len()) as u64;
            negate ^= a.degree() & b.degree() & 1 == 1;
            let known = lead * scale.pow(gap);
            let rest = self.map(&self.pseudo_rem(&a, &b)?, |c| c.div_exact(&known));
            lead = self.leading(&b);
            scale = if gap == 1 { lead.clone() } else { rescale(&lead, &scale, gap) };
            (a, b) = (b, rest);
        }
        Ok(rescale(&self.leading(&b), &scale, a.degree() as u64).negated_if(negate))
    }

    /// Whether the first remainder is short, as for a trinomial and its derivative.
    fn collapse_at_once(&self, a: &IntegerPoly, b: &IntegerPoly) -> Result<bool> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let is_sparse = 4 * short.0.iter().filter(|c| !c.is_zero()).count() < short.len();
        Ok(is_sparse
            && long.len() - short.len() <= 2
            && self.pseudo_rem(long, short)?.degree() <= SHORT_DIVISOR)
    }

    /// Hadamard's bound on the minors of Sylvester's matrix.
    fn resultant_bits(&self, a: &IntegerPoly, b: &IntegerPoly) -> f64 {
        (b.degree() as f64 * self.norm_squared(a).log2() + a.degree() as f64 * self.norm_squared(b).log2())
            / 2.0
    }

    /// The resultant, from its residues modulo enough primes for Hadamard's bound on Sylvester's matrix.
    /// Primes that divide a leading coefficient would change that matrix's shape, and are passed over.
    ///
    /// Cost: `n^3`, for n terms, until the half-gcd pays.
    pub(crate) fn integer_resultant(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
        monitor: &Monitor,
    ) -> Result<Integer> {
        if a.is_zero() || b.is_zero() {
            return Ok(Integer::ZERO);
        }
        let bits = self.resultant_bits(a, b);
        Limit::Bits.check(bits as u128)?;
        if a.len() + b.len() <= SUBRESULTANTS_UP_TO.get() || self.collapse_at_once(a, b)? {
            return self.short_resultant(a, b);
        }
        let both = self.leading(a) * self.leading(b);
        let size = if suits_lanes(a.len(), b.len()) { 50 } else { PRIME_BITS };
        let primes = primes_for(bits, size, |prime| prime.integer(&both) != 0);
        let large = primes.len() * a.len() * b.len() > 1 << 19;
        let residues = parallel::map(large, primes.iter().enumerate(), |(i, &prime)| {
            monitor.progress("resultant", i, primes.len())?;
            let ring = PolyRing::new(prime);
            local_resultant(&ring, &ring.reduce(a), &ring.reduce(b))
        });
        Ok(Basis::combine_once(&primes, residues.into_iter().collect::<Result<Vec<_>>>()?))
    }
}

/// The `n`-th cyclotomic polynomial: the product of the `(1 - x^d)^μ(n/d)`, as a power series.
///
/// Cost: `n`, where n is the degree.
pub fn cyclotomic(n: &Integer) -> Result<IntegerPoly> {
    if !n.is_positive() {
        return Err(Error::invalid("the index of a cyclotomic polynomial must be positive"));
    }
    // The degree is above n/8 for every n that fits a word.
    let n =
        n.to_usize().filter(|&n| Limit::Degree.check(n / 8).is_ok()).ok_or(Error::Limit(Limit::Degree))?;
    let primes = prime_divisors(n as u64);
    let radical = primes.iter().product::<u64>() as usize;
    let degree = primes.iter().map(|p| p - 1).product::<u64>() as usize;
    Limit::Degree.check(degree * (n / radical))?;
    let odd = &primes[usize::from(n % 2 == 0)..];
    let ring = PolyRing::new(Integers);
    if odd.is_empty() {
        return Ok(
            ring.inflated(&ring.poly(vec![if n == 1 { -1 } else { 1 }.into(), Integer::ONE]), n / radical)
        );
    }
    // While all the words stay below 2^62 in size, no sum has overflowed.
    let mut seen = 0;
    let words = odd_cyclotomic(odd, 1_i64, |a, b, adds| {
        *a = if adds { a.wrapping_add(*b) } else { a.wrapping_sub(*b) };
        seen |= *a ^ *a << 1;
    });
    let sign = |k: usize| n % 2 == 0 && k % 2 == 1;
    let series = match seen >= 0 {
        true => words.into_iter().enumerate().map(|(k, c)| if sign(k) { -c } else { c }.into()).collect(),
        false => {
            let wide = odd_cyclotomic(odd, Integer::ONE, |a, b, adds| if adds { *a += b } else { *a -= b });
            wide.into_iter().enumerate().map(|(k, c)| c.negated_if(sign(k))).collect()
        }
    };
    Ok(if n == radical { ring.trimmed(series) } else { ring.inflated(&ring.trimmed(series), n / radical) })
}

/// The polynomial for the product of rising odd primes, which is a palindrome. That of `m p` is that of `m` at `x^p`,
/// over that of `m`, which is a product of powers of the `1 - x^d` (Arnold and Monagan).
fn odd_cyclotomic<T: Clone + Default>(
    primes: &[u64],
    one: T,
    mut combine: impl FnMut(&mut T, &T, bool),
) -> Vec<T> {
    let mut known = vec![one; primes[0] as usize];
    for (count, &p) in primes.iter().enumerate().skip(1) {
        let degree = (known.len() - 1) * (p as usize - 1);
        let mut half = vec![T::default(); degree / 2 + 1];
        half.iter_mut().step_by(p as usize).zip(known).for_each(|(entry, c)| *entry = c);
        for subset in (0..1_usize << count).rev() {
            checkpoint();
            let d =
                (0..count).filter(|k| subset >> k & 1 == 1).map(|k| primes[k] as usize).product::<usize>();
            let divides = (count - subset.count_ones() as usize).is_multiple_of(2);
            // A short run costs more to set up than to add.
            if d < 16 {
                let len = half.len();
                for k in (d..len).map(|k| if divides { k } else { len - 1 + d - k }) {
                    let source = half[k - d].clone();
                    combine(&mut half[k], &source, divides);
                }
                continue;
            }
            let runs = half.len().div_ceil(d);
            for run in (1..runs).map(|run| if divides { run } else { runs - run }) {
                let (source, target) = half[(run - 1) * d..].split_at_mut(d);
                target.iter_mut().zip(&*source).for_each(|(a, b)| combine(a, b, divides));
            }
        }
        known = half.iter().chain(half.iter().rev().skip(1)).cloned().collect();
    }
    known
}
