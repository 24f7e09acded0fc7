//! Elkies's primes: for half of the primes `l`, Frobenius's map keeps a group of `l` points, whose polynomial
//! has the degree `(l - 1)/2` where the division polynomial has `(l^2 - 1)/2`.
//!
//! Each of the `l + 1` groups of order `l` has a sum `s` of its abscissas, and a quotient curve. On Tate's curve
//! `y^2 = x^3 - E4/48 x + E6/864` these are known series: `l` of the groups have `s = (l E2(q) - E2(w))/12` and
//! the quotient's `E4(w)` and `E6(w)`, for the roots `w` of `w^l = q`; the last has `-l` times that `s` at `w = q`,
//! and `l^4 E4(q^l)` and `l^6 E6(q^l)`. Sums over all the groups are modular forms, so their first terms give them
//! as polynomials in `E4` and `E6`, into which any curve can be put. No table is needed.

use crate::algebra::curves::law::Curve;
use crate::algebra::factor::finite::roots;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

/// The first coefficients of Eisenstein's series of weight 2, 4 or 6.
pub(super) fn eisenstein(weight: u32, len: usize) -> Vec<Integer> {
    let (factor, mut sums) = ([-24, 240, -504][weight as usize / 2 - 1], vec![0i128; len]);
    for divisor in 1..len {
        let term = factor * (divisor as i128).pow(weight - 1);
        sums[divisor..].iter_mut().step_by(divisor).for_each(|sum| *sum += term);
    }
    sums[0] = 1;
    sums.into_iter().map(Integer::from).collect()
}

/// The values of modular forms at one curve. A form of weight `4a + 6b`, with `b` below 2, is `E4^a E6^b` times
/// a polynomial in `1/j` of degree at most `a/3`.
struct Forms<F: FiniteField> {
    ring: PolyRing<F>,
    /// The values of `E4`, `E6` and `1/j`.
    values: [F::Elem; 3],
    /// The series of `1/E6`, of the powers of `1/E4`, and of the powers of `1/j`.
    over_e6: Poly<F>,
    over_e4: Vec<Poly<F>>,
    over_j: Vec<Poly<F>>,
}

/// The first `len` terms of the powers of a series, from 0 to `last`.
fn powers<F: FiniteField>(ring: &PolyRing<F>, series: &Poly<F>, len: usize, last: usize) -> Vec<Poly<F>> {
    let mut powers = vec![ring.one(), series.clone()];
    for k in 2..=last {
        powers.push(ring.truncated(&ring.mul(&powers[k / 2], &powers[k - k / 2]), len));
    }
    powers
}

impl<F: FiniteField> Forms<F> {
    fn new(ring: &PolyRing<F>, curve: &Curve<F>, most_weight: usize) -> Result<Self> {
        let (field, len) = (ring.base(), most_weight / 12 + 1);
        let series = |weight| eisenstein(weight, len).iter().map(|c| field.integer(c)).collect::<Vec<_>>();
        let [over_e4, over_e6] =
            [4, 6].map(|weight| ring.poly(ring.inverse_series(&series(weight), &field.one(), len)));
        let (over_e4, e6) = (powers(ring, &over_e4, len, (most_weight / 4).max(3)), ring.poly(series(6)));
        // 1728/j = 1 - E6^2/E4^3
        let ratio = ring.truncated(&ring.mul(&ring.mul(&e6, &e6), &over_e4[3]), len);
        let over_j = ring.scaled(ring.sub(&ring.one(), &ratio), &field.inverse(&field.small(1728))?);
        let [e4, e6] =
            [(-48, &curve.a[3]), (864, &curve.a[4])].map(|(times, a)| curve.form(&[(times, &[a])]));
        let values = [e4, e6, field.inverse(&curve.j_invariant())?];
        Ok(Self { ring: ring.clone(), values, over_e6, over_e4, over_j: powers(ring, &over_j, len, len) })
    }

    /// From the first `weight/12 + 1` terms.
    fn value(&self, weight: usize, terms: Vec<F::Elem>) -> F::Elem {
        let (ring, field, [e4, e6, over_j], b) = (&self.ring, self.ring.base(), &self.values, weight / 2 % 2);
        let Some(a) = weight.checked_sub(6 * b).map(|rest| rest / 4) else { return field.zero() };
        let mut rest = ring.mul(&ring.poly(terms), &self.over_e4[a]);
        let (mut sum, mut monomial) = (field.zero(), field.pow(e4, &a.into()));
        if b == 1 {
            (rest, monomial) = (ring.mul(&rest, &self.over_e6), field.mul(&monomial, e6));
        }
        for i in 0..=a / 3 {
            let coefficient = ring.coefficient(&rest, i);
            ring.add_multiple(&mut rest, &self.over_j[i], &field.neg(&coefficient), 0);
            sum = field.add(&sum, &field.mul(&coefficient, &monomial));
            monomial = field.mul(&monomial, over_j);
        }
        sum
    }
}

/// The monic polynomial whose roots have these sums of first, second and later powers, by Newton's identities.
fn from_power_sums<F: FiniteField>(ring: &PolyRing<F>, sums: &[F::Elem]) -> Result<Poly<F>> {
    let (field, mut coefficients) = (ring.base(), vec![ring.base().one()]);
    for k in 1..=sums.len() as i64 {
        coefficients.insert(0, field.mul(&field.dot(&coefficients, sums), &field.inverse(&field.small(-k))?));
    }
    Ok(ring.poly(coefficients))
}

/// The polynomial of the abscissas of a group of odd prime order `l` that Frobenius's map keeps, if one is found.
/// The curve is short, its `j` is neither 0 nor 1728, and the characteristic is above `l + 2`.
pub(super) fn kernel_polynomial<F: FiniteField>(
    curve: &Curve<F>,
    l: usize,
    monitor: &Monitor,
) -> Result<Option<Poly<F>>> {
    let (field, ring, degree) = (&curve.ring, PolyRing::new(curve.ring.clone()), curve.ring.small(l as i64));
    let (forms, len) = (Forms::new(&ring, curve, 2 * l + 6)?, (2 * l + 6) / 12 * l + 1);
    let (e2, twelfth) = (eisenstein(2, len), field.inverse(&field.small(12))?);
    let term = |n: usize| (if n.is_multiple_of(l) { &e2[n / l] * l as i64 } else { Integer::ZERO }) - &e2[n];
    let series = ring.poly((0..len).map(|n| field.mul(&field.integer(&term(n)), &twelfth)).collect());
    let powers = powers(&ring, &series, len, l + 1);
    // The sums over the groups of s^k times the quotient's form of this weight, which is 1 for the weight 0.
    let sums = |weight: usize| -> Vec<F::Elem> {
        let form = if weight == 0 { vec![Integer::ONE] } else { eisenstein(weight as u32, len) };
        let backwards: Vec<_> = form.iter().rev().map(|c| field.integer(c)).collect();
        let sum = |(k, power): (usize, &Poly<F>)| {
            let last =
                field.mul(&field.pow(&field.neg(&degree), &k.into()), &field.pow(&degree, &weight.into()));
            let term = |n: usize| {
                let conjugates = match weight {
                    0 => ring.coefficient(power, n * l),
                    _ => field.dot(power.coefficients(), &backwards[len - 1 - n * l..]),
                };
                curve.form(&[(l as i64, &[&conjugates]), (1, &[&last, &ring.coefficient(power, n)])])
            };
            forms.value(2 * k + weight, (0..=(2 * k + weight) / 12).map(term).collect())
        };
        powers.iter().take(if weight == 0 { l + 2 } else { l + 1 }).enumerate().map(sum).collect()
    };
    let modular = from_power_sums(&ring, &sums(0)[1..])?;
    let simple = |s: F::Elem| {
        field.try_inverse(&ring.evaluate(&ring.derivative(&modular), &s)).map(|slope| (s, slope))
    };
    let Some((s, over_slope)) = roots(&ring, &modular, monitor)?.into_iter().find_map(simple) else {
        return Ok(None);
    };
    // Divided by x - s, the modular polynomial vanishes at the other groups, and so picks this one's term.
    let others = ring.quo(&modular, &ring.poly(vec![field.neg(&s), field.one()]))?;
    let [a, b] = [(4, -48), (6, 864)].map(|(weight, divisor)| {
        let form = field.mul(&field.dot(others.coefficients(), &sums(weight)), &over_slope);
        Ok(field.mul(&form, &field.inverse(&field.small(divisor))?))
    });
    from_quotient(&ring, curve, [&a?, &b?], s, l).map(Some)
}

/// The coefficients of `z^2, z^4, ...` in Weierstrass's function of `y^2 = x^3 + a x + b`.
fn weierstrass<F: FiniteField>(field: &F, [a, b]: [&F::Elem; 2], count: usize) -> Result<Vec<F::Elem>> {
    let over = |c: &F::Elem, n: i64| Ok(field.mul(c, &field.inverse(&field.small(n))?));
    let mut terms = vec![over(a, -5)?, over(b, -7)?];
    for k in 3..=count {
        let backwards: Vec<_> = terms[..k - 2].iter().rev().cloned().collect();
        terms.push(over(
            &field.mul(&field.dot(&terms, &backwards), &field.small(3)),
            ((k - 2) * (2 * k + 3)) as i64,
        )?);
    }
    Ok(terms)
}

/// The kernel's polynomial, from the quotient curve and the sum `s`. By Vélu, the two Weierstrass functions differ
/// at `z^2k` by the sum over the kernel of the first one's derivative of order `2k`, over `(2k)!`. That
/// derivative is a polynomial of degree `k + 1` in `x`, so each `k` gives one more power sum.
fn from_quotient<F: FiniteField>(
    ring: &PolyRing<F>,
    curve: &Curve<F>,
    quotient: [&F::Elem; 2],
    s: F::Elem,
    l: usize,
) -> Result<Poly<F>> {
    let (field, [.., a, b]) = (ring.base(), &curve.a);
    let (own, other) = (weierstrass(field, [a, b], l / 2)?, weierstrass(field, quotient, l / 2)?);
    let cubic = ring.poly(vec![b.clone(), a.clone(), field.zero(), field.one()]);
    let [square, second] = [(cubic.clone(), 4), (ring.derivative(&cubic), 2)]
        .map(|(f, times)| ring.scaled(f, &field.small(times)));
    let (mut sums, mut derivative) = (vec![field.small(l as i64 - 1), s], ring.x());
    for k in 1..l / 2 {
        let slope = ring.derivative(&derivative);
        let next = ring.add(&ring.mul(&square, &ring.derivative(&slope)), &ring.mul(&second, &slope));
        derivative = ring.scaled(next, &field.inverse(&field.small((2 * k * (2 * k - 1)) as i64))?);
        let rest =
            field.sub(&field.sub(&other[k - 1], &own[k - 1]), &field.dot(derivative.coefficients(), &sums));
        sums.push(field.mul(&rest, &field.inverse(&ring.leading(&derivative))?));
    }
    // Each abscissa belongs to two points.
    field.scale(&mut sums, &field.inverse(&field.small(2))?);
    from_power_sums(ring, &sums[1..])
}
