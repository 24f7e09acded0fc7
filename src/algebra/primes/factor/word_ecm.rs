//! The elliptic curve method on one word, in registers. It overtakes rho for factors of about 20 bits.

use crate::algebra::kernel::word::{self, Modulus, Montgomery};

/// The first stage: their product is the least common multiple of the numbers up to 130.
const MULTIPLIERS: [u64; 3] =
    [9_921_028_906_148_307_420, 12_288_907_086_897_167_986, 109_530_094_869_795_600];
/// The second stage reaches the numbers `STRIDE * i ± j` for the `j` below 30 that are coprime to it.
const STRIDE: u64 = 60;
const GIANTS: usize = 64;
const MOST_CURVES: u64 = 100;

/// `(X : Z)`, encoded.
type Point = [u64; 2];

/// Montgomery's curve with `(A + 2)/4 = above/below`.
struct Curve {
    form: Montgomery,
    n: Modulus,
    above: u64,
    below: u64,
}

impl Curve {
    #[inline(always)]
    fn double(&self, [x, z]: Point) -> Point {
        let (form, n) = (&self.form, &self.n);
        let [plus, minus] = [n.add(x, z), n.sub(x, z)].map(|a| form.mul(a, a));
        let (cross, scaled) = (n.sub(plus, minus), form.mul(minus, self.below));
        [form.mul(plus, scaled), form.mul(cross, n.add(scaled, form.mul(cross, self.above)))]
    }

    #[inline(always)]
    fn add(&self, [x1, z1]: Point, [x2, z2]: Point, difference: Point) -> Point {
        let (form, n) = (&self.form, &self.n);
        let (u, v) = (form.mul(n.sub(x1, z1), n.add(x2, z2)), form.mul(n.add(x1, z1), n.sub(x2, z2)));
        let [plus, minus] = [n.add(u, v), n.sub(u, v)].map(|a| form.mul(a, a));
        [form.mul(plus, difference[1]), form.mul(minus, difference[0])]
    }

    fn multiple(&self, point: Point, k: u64) -> Point {
        let mut pair = [point, self.double(point)];
        for bit in (0..k.ilog2()).rev().map(|i| (k >> i & 1) as usize) {
            (pair[bit], pair[1 - bit]) = (self.double(pair[bit]), self.add(pair[0], pair[1], point));
        }
        pair[0]
    }

    /// What vanishes modulo each prime where the point's order is one of the second stage.
    fn second_stage(&self, point: Point) -> u64 {
        let (form, two, mut odd) = (&self.form, self.double(point), [point; 15]);
        for j in 1..odd.len() {
            odd[j] = self.add(odd[j - 1], two, odd[j.max(2) - 2]);
        }
        let (babies, stride) =
            ([1, 7, 11, 13, 17, 19, 23, 29].map(|j| odd[j / 2]), self.multiple(point, STRIDE));
        let (mut before, mut giant, mut products) = (stride, self.double(stride), [form.one(); 8]);
        for _ in 0..GIANTS {
            for (product, [x, z]) in products.iter_mut().zip(babies) {
                *product = form.mul(*product, self.n.sub(form.mul(giant[0], z), form.mul(giant[1], x)));
            }
            (before, giant) = (giant, self.add(giant, stride, before));
        }
        products.into_iter().fold(form.one(), |all, product| form.mul(all, product))
    }
}

/// A proper divisor of an odd `n`, unless every curve finds all its primes at once or none.
pub(super) fn find(n: u64) -> Option<u64> {
    let (form, modulus) = (Montgomery::new(n), Modulus::new(n));
    let cube = |a: u64| form.mul(form.mul(a, a), a);
    // Suyama's parameters, which make 12 divide the order.
    (6..6 + MOST_CURVES).find_map(|sigma| {
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let [x, z] = [u, v].map(|w| cube(form.encode(w)));
        let above = form.mul(cube(modulus.sub(form.encode(v), form.encode(u))), form.encode(3 * u + v));
        let curve = Curve { form, n: modulus, above, below: form.mul(x, form.encode(16 * v)) };
        let point = MULTIPLIERS.into_iter().fold([x, z], |point, k| curve.multiple(point, k));
        let divisor = match word::gcd(point[1], n) {
            1 => word::gcd(curve.second_stage(point), n),
            divisor => divisor,
        };
        (1 < divisor && divisor < n).then_some(divisor)
    })
}
