//! Arithmetic modulo one machine word.

/// The full product of two words.
#[inline(always)]
pub fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The upper word of a product.
#[inline(always)]
pub fn high(a: u64, b: u64) -> u64 {
    (wide(a, b) >> 64) as u64
}

/// The quotient and the remainder of `upper * 2^64 + lower`, for `upper < divisor`.
#[inline(always)]
pub fn divide_wide(upper: u64, lower: u64, divisor: u64) -> (u64, u64) {
    assert!(upper < divisor);
    #[cfg(target_arch = "x86_64")]
    {
        let (quotient, rest);
        // SAFETY: the quotient fits a word, so the instruction does not trap.
        unsafe {
            std::arch::asm!("div {}", in(reg) divisor, inout("rax") lower => quotient, inout("rdx") upper => rest, options(pure, nomem, nostack));
        }
        (quotient, rest)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let quotient = ((u128::from(upper) << 64 | u128::from(lower)) / u128::from(divisor)) as u64;
        (quotient, lower.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}

/// Whether a division of words takes several times as long as one of floats. Intel mended that in the processors
/// that gained SHA.
#[inline]
pub fn divides_slowly() -> bool {
    #[cfg(target_arch = "x86_64")]
    return !std::arch::is_x86_feature_detected!("sha");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// The quotient and the remainder, where the quotient is mostly small. Floats may be asked for a guess.
#[inline(always)]
pub fn euclid_step(a: u64, b: u64, by_floats: bool) -> (u64, u64) {
    if by_floats && b >> 2 != 0 {
        // SAFETY: the quotient is finite, not negative, and no larger than the dividend, which is at most 2^62.
        let guess = unsafe { ((a >> 2) as i64 as f64 / (b >> 2) as i64 as f64).to_int_unchecked::<i64>() };
        let rest = u128::from(a).wrapping_sub(wide(guess as u64, b));
        if rest < u128::from(b) {
            return (guess as u64, rest as u64);
        }
    }
    (a / b, a % b)
}

/// The inverse of an odd number modulo 2^64. Each of Newton's steps doubles the bits that are right.
#[inline]
pub fn inverse_mod_word(n: u64) -> u64 {
    (0..4).fold(n.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

/// Stein's binary gcd.
#[inline]
pub fn gcd(mut a: u64, mut b: u64) -> u64 {
    if a <= 1 || b <= 1 {
        return if a == 0 || b == 0 { a | b } else { 1 };
    }
    (a, b) = (a.max(b), a.min(b));
    if a >> 6 > b {
        a %= b;
        if a == 0 {
            return b;
        }
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    a << twos
}

/// Any modulus from 1 to 2^64-1, with the reciprocal that turns division into two products
/// (Möller and Granlund). Residues lie in `[0, n)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    n: u64,
    shift: u32,
    reciprocal: u64,
}

impl Modulus {
    #[inline]
    pub fn new(n: u64) -> Self {
        assert!(n != 0, "a modulus is not zero");
        let shift = n.leading_zeros();
        Self { n, shift, reciprocal: divide_wide(!(n << shift), u64::MAX, n << shift).0 }
    }

    #[inline(always)]
    pub fn get(&self) -> u64 {
        self.n
    }

    /// The bits of the largest residue.
    #[inline]
    pub fn bits(&self) -> u32 {
        64 - (self.n - 1).leading_zeros()
    }

    /// Divides `x` by `n << shift`; the quotient must fit a word.
    #[inline(always)]
    fn divide_shifted(&self, x: u128) -> (u64, u64) {
        let divisor = self.n << self.shift;
        let estimate = wide(self.reciprocal, (x >> 64) as u64).wrapping_add(x);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = rest > estimate as u64;
        quotient = quotient.wrapping_sub(u64::from(over));
        rest = std::hint::select_unpredictable(over, rest.wrapping_add(divisor), rest);
        if rest >= divisor { (quotient + 1, rest - divisor) } else { (quotient, rest) }
    }

    /// The quotient and remainder of `upper * 2^64 + lower`, for `upper < n`.
    #[inline(always)]
    pub fn div_rem(&self, upper: u64, lower: u64) -> (u64, u64) {
        let (quotient, rest) =
            self.divide_shifted((u128::from(upper) << 64 | u128::from(lower)) << (self.shift & 63));
        (quotient, rest >> self.shift)
    }

    #[inline(always)]
    pub fn reduce(&self, a: u64) -> u64 {
        if a < self.n { a } else { self.div_rem(0, a).1 }
    }

    #[inline(always)]
    pub fn reduce_wide(&self, x: u128) -> u64 {
        self.div_rem(self.reduce((x >> 64) as u64), x as u64).1
    }

    /// The residue of a number of three limbs, lowest first.
    #[inline(always)]
    pub fn reduce_limbs(&self, [low, middle, top]: [u64; 3]) -> u64 {
        let upper = if top == 0 { self.reduce(middle) } else { self.div_rem(self.reduce(top), middle).1 };
        self.div_rem(upper, low).1
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n - b)
    }

    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, self.n, 0))
    }

    #[inline(always)]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b` for any word `a` and a residue `b`.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.divide_shifted(wide(a, b << self.shift)).1 >> self.shift
    }

    /// A power, whose exponent is given by its limbs; through Montgomery's form when `n` is odd.
    pub fn pow(&self, a: u64, exponent: &[u64]) -> u64 {
        if self.n.is_multiple_of(2) {
            return binary_power(a, exponent, 1, |x, y| self.mul(x, y));
        }
        let form = Montgomery::from_modulus(self);
        form.decode(form.pow(form.encode(a), exponent))
    }

    /// The inverse of a unit, by Euclid's algorithm on unsigned cofactors of alternating sign, or by halving.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        if self.n % 2 == 1 && a < self.n && 3 * (a | 1).ilog2() >= 8 + self.n.ilog2() {
            return self.binary_inverse(a);
        }
        let (mut r0, mut r1, mut t0, mut t1, mut positive) = (self.n, a, 0, 1, false);
        while r1 != 0 {
            (r0, r1, t0, t1, positive) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !positive);
        }
        (r0 == 1).then(|| if positive { t0 } else { self.neg(t0) })
    }

    /// Stein's gcd with cofactors, for an odd modulus and a residue that is not zero (Kaliski). Throughout,
    /// `n = u s + v r`, and `a s` is `v 2^twos` up to its sign.
    fn binary_inverse(&self, a: u64) -> Option<u64> {
        let (n, mut twos) = (self.n, a.trailing_zeros());
        let (mut u, mut v, mut r, mut s, mut negative) = (n, a >> twos, 0, 1, false);
        while u != v {
            let (zeros, swap) = (u.wrapping_sub(v).trailing_zeros(), u < v);
            (u, v) = (u.abs_diff(v) >> zeros, u.min(v));
            (r, s) = (r + s, std::hint::select_unpredictable(swap, r, s) << zeros);
            (twos, negative) = (twos + zeros, negative ^ swap);
        }
        if u != 1 {
            return None;
        }
        // Montgomery's reduction takes the twos off, a word at most at a time.
        let inverse = inverse_mod_word(n);
        while twos > 0 {
            let moved = u128::from(s) << (64 - twos.min(64));
            s = self.sub((moved >> 64) as u64, high((moved as u64).wrapping_mul(inverse), n));
            twos -= twos.min(64);
        }
        Some(if negative { self.neg(s) } else { s })
    }
}

/// From the lowest bit up, so that the squarings and the products run side by side.
#[inline(always)]
fn binary_power(mut base: u64, exponent: &[u64], one: u64, mul: impl Fn(u64, u64) -> u64) -> u64 {
    let mut result = one;
    for (i, &limb) in exponent.iter().enumerate() {
        let bits = if i + 1 == exponent.len() { 64 - limb.leading_zeros() } else { 64 };
        for bit in 0..bits {
            result = mul(result, std::hint::select_unpredictable(limb >> bit & 1 == 1, base, one));
            base = mul(base, base);
        }
    }
    result
}

/// An odd modulus for chains of products: `a` is kept as `a * 2^64 mod n`, in `[0, n)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Montgomery {
    n: u64,
    inverse: u64,
    one: u64,
    radix_squared: u64,
}

impl Montgomery {
    pub fn new(n: u64) -> Self {
        Self::from_modulus(&Modulus::new(n))
    }

    fn from_modulus(modulus: &Modulus) -> Self {
        let n = modulus.n;
        debug_assert!(n % 2 == 1);
        let one = modulus.reduce(n.wrapping_neg());
        Self { n, inverse: inverse_mod_word(n), one, radix_squared: modulus.mul(one, one) }
    }

    #[inline(always)]
    pub fn one(&self) -> u64 {
        self.one
    }

    /// `a * b / 2^64`, for any word `a` and `b < n`. Subtracting, not adding, the multiple of `n` that
    /// clears the low word keeps every modulus up to 2^64-1 from overflowing.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let product = wide(a, b);
        let (upper, cleared) =
            ((product >> 64) as u64, high((product as u64).wrapping_mul(self.inverse), self.n));
        upper.wrapping_sub(cleared).wrapping_add(std::hint::select_unpredictable(upper < cleared, self.n, 0))
    }

    #[inline(always)]
    pub fn encode(&self, a: u64) -> u64 {
        self.mul(a, self.radix_squared)
    }

    #[inline(always)]
    pub fn decode(&self, a: u64) -> u64 {
        self.mul(1, a)
    }

    /// A power of an encoded number, encoded.
    pub fn pow(&self, a: u64, exponent: &[u64]) -> u64 {
        binary_power(a, exponent, self.one, |x, y| self.mul(x, y))
    }
}

/// Whether a word is prime. No composite below 2^64 passes both a strong test to base 2 and an extra strong Lucas
/// test, as Feitsma and Galway's list of the pseudoprimes to that base shows.
pub fn is_prime(n: u64) -> bool {
    macro_rules! trial {
        ($($p:literal)*) => { $(if n.is_multiple_of($p) { return n == $p; })* };
    }
    trial!(2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53 59 61 67 71 73 79 83 89 97);
    if n < 101 * 101 {
        return n > 1;
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    let form = Montgomery::from_modulus(&modulus);
    let start = form.pow(form.encode(2), &[(n - 1) >> twos]);
    let squares = std::iter::successors(Some(start), |&x| Some(form.mul(x, x)));
    (start == form.one || squares.take(twos as usize).any(|x| x == n - form.one))
        && passes_lucas(&modulus, &form)
}

/// Jacobi's symbol, for an odd `n`.
fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a & n & 2 != 0) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

/// With `Q = 1` and the least `P >= 3` for which `P^2 - 4` is not a square, and `n + 1 = d 2^s`: a prime has
/// `U(d) = 0` and `V(d) = ±2`, or `V(d 2^r) = 0` for some `r < s - 1`. For a square `n` there is no such `P`, but
/// the only ones that get here have the factor 1093 or 3511, which ends the search.
fn passes_lucas(modulus: &Modulus, form: &Montgomery) -> bool {
    let n = modulus.n;
    let Some((p, -1)) = (3..).map(|p| (p, jacobi(p * p - 4, n))).find(|(_, symbol)| *symbol != 1) else {
        return false;
    };
    let (p, two, twos) = (form.encode(p), form.encode(2), (n + 1).trailing_zeros());
    let (odd, double) = ((n + 1) >> twos, |v: u64| modulus.sub(form.mul(v, v), two));
    let (v, next) = (0..=odd.ilog2()).rev().fold((two, p), |(low, high), i| {
        let (bit, mixed) = (odd >> i & 1 == 1, modulus.sub(form.mul(low, high), p));
        let doubled = double(std::hint::select_unpredictable(bit, high, low));
        std::hint::select_unpredictable(bit, (mixed, doubled), (doubled, mixed))
    });
    ((v == two || v == n - two) && modulus.add(next, next) == form.mul(p, v))
        || std::iter::successors(Some(v), |&v| Some(double(v))).take(twos as usize - 1).any(|v| v == 0)
}

/// The primes below `2^bits`, from the largest down. Each thread finds them once.
pub fn primes(bits: u32) -> impl Iterator<Item = Modulus> {
    thread_local! {
        static FOUND: std::cell::RefCell<[Vec<Modulus>; 65]> = const { std::cell::RefCell::new([const { Vec::new() }; 65]) };
    }
    fn nth(bits: u32, rank: usize) -> Option<Modulus> {
        FOUND.with_borrow_mut(|found| {
            let found = &mut found[bits as usize];
            while found.len() <= rank {
                let start = found.last().map_or(u64::MAX >> (64 - bits), |last| last.n - 1);
                found.push(Modulus::new((3..=start).rev().find(|&p| is_prime(p))?));
            }
            Some(found[rank])
        })
    }
    (0..).map_while(move |rank| nth(bits, rank))
}

/// The distinct primes of a small number such as a degree or a length, by trial division.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    for p in 2.. {
        if p > n / p {
            break;
        }
        if n.is_multiple_of(p) {
            primes.push(p);
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
    }
    primes.extend((n > 1).then_some(n));
    primes
}
