//! Multiples on `y^2 = x^3 + a x + b` modulo an odd number, in Jacobian coordinates: one inverse in all.
//!
//! The formulas do not cover a sum of equal or opposite points, nor infinity. Each of those makes Z vanish, and
//! Z is a factor of every later one. So if the last Z is a unit, every step was right modulo every prime.

use crate::algebra::Integer;
use crate::algebra::modular::OddModulus;
use crate::algebra::ring::power_in_place;

/// `[X, Y, Z, W]`, encoded, with `x = X/Z^2`, `2y = Y/Z^3` and `W = a Z^4`.
type Projective = [Vec<u64>; 4];

struct Formulas {
    form: OddModulus,
    a: Vec<u64>,
    scratch: [Vec<u64>; 3],
}

impl Formulas {
    /// `target = a * b`
    #[inline]
    fn product(form: &mut OddModulus, target: &mut [u64], a: &[u64], b: Option<&[u64]>) {
        target.copy_from_slice(a);
        form.mul(target, b);
    }

    /// Sets `X = M^2 - X - 2S` and `Y = M (S - X)`, where both formulas end.
    fn finish(form: &mut OddModulus, [x, y]: [&mut Vec<u64>; 2], [m, s]: [&[u64]; 2], is_sum: bool) {
        Self::product(form, y, m, None);
        if is_sum {
            form.sub(y, x);
        }
        form.sub(y, s);
        form.sub(y, s);
        std::mem::swap(x, y);
        y.copy_from_slice(s);
        form.sub(y, x);
        form.mul(y, Some(m));
    }

    /// With `M = 3X^2 + W`, `S = X Y^2` and `T = Y^4`: `[M^2 - 2S, 2M(S - X') - T, Y Z, T W]`.
    fn double(&mut self, [x, y, z, w]: &mut Projective) {
        let (form, [m, s, t]) = (&mut self.form, &mut self.scratch);
        form.mul(z, Some(y));
        Self::product(form, s, x, None);
        m.copy_from_slice(w);
        (0..3).for_each(|_| form.add(m, s));
        Self::product(form, t, y, None);
        Self::product(form, s, x, Some(t));
        form.mul(t, None);
        form.mul(w, Some(t));
        Self::finish(form, [x, y], [m, s], false);
        form.sub(t, y);
        form.sub(y, t);
    }

    /// Over the common denominator, let the points be `(U, Y)` and `(U + H, Y + M)`, `J = 4H^3` and `S = 4H^2 U`.
    /// The sum is `[M^2 - J - 2S, 2(M(S - X') - Y J), 2H Z]`.
    fn add(&mut self, [x, y, z, w]: &mut Projective, [x2, y2, z2, _]: &Projective) {
        let (form, [m, s, h]) = (&mut self.form, &mut self.scratch);
        Self::product(form, s, z2, None);
        form.mul(x, Some(s));
        form.mul(s, Some(z2));
        form.mul(y, Some(s));
        Self::product(form, m, z, None);
        Self::product(form, h, m, Some(x2));
        form.mul(m, Some(z));
        form.mul(m, Some(y2));
        form.sub(h, x);
        form.sub(m, y);
        s.copy_from_slice(h);
        form.add(s, h);
        form.mul(z, Some(z2));
        form.mul(z, Some(s));
        form.mul(s, None);
        form.mul(h, Some(s));
        form.mul(s, Some(x));
        x.copy_from_slice(h);
        form.mul(h, Some(y));
        Self::finish(form, [x, y], [m, s], true);
        form.sub(y, h);
        h.copy_from_slice(y);
        form.add(y, h);
        Self::product(form, w, z, None);
        form.mul(w, None);
        form.mul(w, Some(&self.a));
    }
}

/// `k` times the point modulo `n`; nothing if a step met a case that the formulas do not cover.
pub(super) fn multiple(n: &Integer, a: &Integer, [x, y]: &[Integer; 2], k: &Integer) -> Option<[Integer; 2]> {
    let form = OddModulus::new(n);
    let start = [x, &(y << 1), &Integer::ONE, a].map(|c| form.encode(c));
    let mut formulas = Formulas { form, a: start[3].clone(), scratch: [(); 3].map(|()| start[3].clone()) };
    let end = power_in_place(&start, k, |point, other| match other {
        Some(other) => formulas.add(point, other),
        None => formulas.double(point),
    })?;
    let [x, y, z, _] = end.map(|c| formulas.form.decode(c));
    let half = (z << 1).modulo(n).inverse_mod(n)?;
    let square = (&half * &half * 4).modulo(n);
    Some([(x * &square).modulo(n), ((y * square).modulo(n) * half).modulo(n)])
}
