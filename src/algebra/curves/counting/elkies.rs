//! Elkies's primes: for half of the primes `l`, Frobenius's map keeps a group of `l` points, whose polynomial
//! has the degree `(l - 1)/2` where the division polynomial has `(l^2 - 1)/2`.
//!
//! Each of the `l + 1` groups of order `l` has a sum `s` of its abscissas, and a quotient curve. On Tate's curve
//! `y^2 = x^3 - E4/48 x + E6/864` these are known series: `l` of the groups have `s = (l E2(q) - E2(w))/12` and
//! the quotient's `E4(w)` and `E6(w)`, for the roots `w` of `w^l = q`; the last has `-l` times that `s` at `w = q`,
//! and `l^4 E4(q^l)` and `l^6 E6(q^l)`. Sums over all the groups are modular forms, so their first terms give them
//! as polynomials in `E4` and `E6`, into which any curve can be put. No table is needed.
//! Ramanujan's equations then give the quotient from the first two derivatives of `s` along the family of curves.

use crate::algebra::curves::law::Curve;
use crate::algebra::factor::finite::roots;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::checkpoint;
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

/// A series along the family of curves, up to its second term, in a parameter whose derivation is `q d/dq`.
type Jet<F> = [<F as Ring>::Elem; 3];

fn times<F: FiniteField>(field: &F, a: &Jet<F>, [x, y, z]: &Jet<F>) -> Jet<F> {
    let backwards = [z.clone(), y.clone(), x.clone()];
    [2, 1, 0].map(|from| field.dot(a, &backwards[from..]))
}

/// The values of modular forms at one curve. A form of weight `4a + 6b`, with `b` below 2, is `E4^a E6^b` times
/// a polynomial in `1/j` of degree at most `a/3`.
struct Forms<F: FiniteField> {
    ring: PolyRing<F>,
    /// The jets of `E6`, of the powers of `E4`, and of the powers of `1/j`.
    e6: Jet<F>,
    e4_powers: Vec<Jet<F>>,
    j_powers: Vec<Jet<F>>,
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
        // `E2` may be given any value at the curve, and 0 is the simplest.
        let part = |numer: i64, denom: i64, factors: &[&F::Elem]| {
            Ok(field.mul(&curve.form(&[(numer, factors)]), &field.inverse(&field.small(denom))?))
        };
        let over_j_itself = field.inverse(&curve.j_invariant())?;
        // The derivative of 1/j is E6/E4 times itself.
        let rate = field.mul(&e6, &field.inverse(&e4)?);
        let bend = field.add(&part(2, 3, &[&rate, &rate])?, &part(-1, 4, &[&e4])?);
        let j = [field.one(), rate, bend].map(|c| field.mul(&c, &over_j_itself));
        let jet = [e4.clone(), part(-1, 3, &[&e6])?, part(5, 72, &[&e4, &e4])?];
        let e6 = [e6.clone(), part(-1, 2, &[&e4, &e4])?, part(7, 48, &[&e4, &e6])?];
        let rising = |jet: Jet<F>, count: usize| {
            let one = [field.one(), field.zero(), field.zero()];
            std::iter::successors(Some(one), |power| Some(times(field, power, &jet))).take(count).collect()
        };
        let (e4_powers, j_powers) = (rising(jet, over_e4.len()), rising(j, len + 1));
        Ok(Self {
            ring: ring.clone(),
            e6,
            e4_powers,
            j_powers,
            over_e6,
            over_e4,
            over_j: powers(ring, &over_j, len, len),
        })
    }

    /// From the first `weight/12 + 1` terms.
    fn value(&self, weight: usize, terms: Vec<F::Elem>) -> Jet<F> {
        let (ring, field, b) = (&self.ring, self.ring.base(), weight / 2 % 2);
        let mut sum = [(); 3].map(|()| field.zero());
        let Some(a) = weight.checked_sub(6 * b).map(|rest| rest / 4) else { return sum };
        let product =
            |f: &Poly<F>, g: &Poly<F>| ring.truncated(&ring.mul(f, &ring.truncated(g, a / 3 + 1)), a / 3 + 1);
        let (mut rest, mut monomial) =
            (product(&ring.poly(terms), &self.over_e4[a]), self.e4_powers[a].clone());
        if b == 1 {
            (rest, monomial) = (product(&rest, &self.over_e6), times(field, &monomial, &self.e6));
        }
        let mut coefficients = Vec::new();
        for i in 0..=a / 3 {
            let column: Vec<_> = self.over_j[..i].iter().map(|power| ring.coefficient(power, i)).collect();
            coefficients.push(field.sub(&ring.coefficient(&rest, i), &field.dot(&coefficients, &column)));
        }
        for (order, total) in sum.iter_mut().enumerate() {
            let column: Vec<_> =
                self.j_powers[..coefficients.len()].iter().map(|jet| jet[order].clone()).collect();
            *total = field.dot(&coefficients, &column);
        }
        times(field, &sum, &monomial)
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

/// The sums over the groups of `s^k`, for `k` from 1 to `l + 1`. They take few of the terms of each power, and each of
/// those is a dot product of a baby step and a giant step.
fn power_sums<F: FiniteField>(ring: &PolyRing<F>, curve: &Curve<F>, l: usize) -> Result<Vec<Jet<F>>> {
    let (field, len) = (ring.base(), (l + 1) / 6 * l + 1);
    let (forms, e2, twelfth) =
        (Forms::new(ring, curve, 2 * l + 2)?, eisenstein(2, len), field.inverse(&field.small(12))?);
    let term = |n: usize| (if n.is_multiple_of(l) { &e2[n / l] * l as i64 } else { Integer::ZERO }) - &e2[n];
    let series = ring.poly((0..len).map(|n| field.mul(&field.integer(&term(n)), &twelfth)).collect());
    let stride = (l + 1).isqrt() + 1;
    let mut babies = powers(ring, &series, len, stride);
    let giants = powers(ring, &babies.pop().expect("the last power is the stride"), len, (l + 1) / stride);
    let (rows, backwards) =
        (giants.len(), Matrix::<F>::from_fn(len, stride, |i, j| ring.coefficient(&babies[j], len - 1 - i)));
    let giants =
        Matrix::<F>::from_rows(len, giants.into_iter().map(|giant| ring.padded(giant, len)).collect());
    // The coefficients of q^degree in the powers from 6n up, by their exponents.
    let coefficients = |degree: usize, n: usize| {
        checkpoint();
        let (mut all, from) = (Matrix::zero(field, rows, stride), 6 * n / stride);
        let [left, right] = [
            giants.view().part(from..rows, 0..degree + 1),
            backwards.view().part(len - 1 - degree..len, 0..stride),
        ];
        field.matrix_mul_add(all.view_mut().part(from..rows, 0..stride), left, right);
        all.into_entries()
    };
    let terms: Vec<_> = (0..=(l + 1) / 6).map(|n| [coefficients(n * l, n), coefficients(n, n)]).collect();
    let (mut last, opposite) = (field.one(), field.small(-(l as i64)));
    let sum = |k: usize| {
        checkpoint();
        last = field.mul(&last, &opposite);
        let term = |[conjugates, own]: &[Vec<F::Elem>; 2]| {
            curve.form(&[(l as i64, &[&conjugates[k]]), (1, &[&last, &own[k]])])
        };
        forms.value(2 * k, terms[..=k / 6].iter().map(term).collect())
    };
    Ok((1..=l + 1).map(sum).collect())
}

/// The polynomial of the abscissas of a group of odd prime order `l` that Frobenius's map keeps, if one is found.
/// The curve is short, its `j` is neither 0 nor 1728, and the characteristic is above `l + 2`.
pub(super) fn kernel_polynomial<F: FiniteField>(
    curve: &Curve<F>,
    l: usize,
    monitor: &Monitor,
) -> Result<Option<Poly<F>>> {
    let (field, ring, degree) = (&curve.ring, PolyRing::new(curve.ring.clone()), curve.ring.small(l as i64));
    let sums = power_sums(&ring, curve, l)?;
    let [values, slopes, bends] =
        [0, 1, 2].map(|order| sums.iter().map(|jet| jet[order].clone()).collect::<Vec<_>>());
    let modular = from_power_sums(&ring, &values)?;
    let simple = |s: F::Elem| {
        field.try_inverse(&ring.evaluate(&ring.derivative(&modular), &s)).map(|slope| (s, slope))
    };
    let Some((s, over_slope)) = roots(&ring, &modular, monitor)?.into_iter().find_map(simple) else {
        return Ok(None);
    };
    // Backwards, the modular polynomial is the exponential of minus the sums over their ranks. That gives its jet.
    let over = |c: &F::Elem, n: i64| Ok(field.mul(c, &field.inverse(&field.small(n))?));
    let [first, second] = [slopes, bends].map(|sums| {
        let terms = sums.iter().zip(1..).map(|(sum, k): (_, i64)| over(sum, -k)).collect::<Result<_>>()?;
        Ok(ring.shifted_up(&ring.poly(terms), 1))
    });
    let (first, reversed) = (first?, |f: Poly<F>| {
        ring.poly(ring.padded(ring.truncated(&f, l + 2), l + 2).into_iter().rev().collect())
    });
    let second = ring.add(&second?, &ring.scaled(ring.mul(&first, &first), &over(&field.one(), 2)?));
    let [first, second] =
        [first, second].map(|factor| reversed(ring.mul(&reversed(modular.clone()), &factor)));
    // The root's jet is [s, ds, dds].
    let at = |f: &Poly<F>, order: usize| {
        ring.evaluate(&(0..order).fold(f.clone(), |f, _| ring.derivative(&f)), &s)
    };
    let ds = field.neg(&field.mul(&at(&first, 0), &over_slope));
    let rest = curve.form(&[
        (1, &[&at(&second, 0)]),
        (1, &[&at(&first, 1), &ds]),
        (1, &[&over(&at(&modular, 2), 2)?, &ds, &ds]),
    ]);
    let dds = field.neg(&field.mul(&rest, &over_slope));
    // The quotient has E2 = -12 s, whose derivatives by its own parameter are these.
    let ([.., a, b], n) = (&curve.a, l as i64);
    let e2 = curve.form(&[(-12, &[&s])]);
    let slope = curve.form(&[(4 * n * n, &[a]), (-12 * n, &[&ds])]);
    let bend = curve.form(&[(24 * n * n, &[b, &degree]), (-24 * n * n, &[&dds])]);
    let e4 = curve.form(&[(1, &[&e2, &e2]), (-12, &[&slope])]);
    let e6 = curve.form(&[(1, &[&e2, &e4]), (-6, &[&e2, &slope]), (36, &[&bend])]);
    from_quotient(&ring, curve, [&over(&e4, -48)?, &over(&e6, 864)?], s, l).map(Some)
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
