//! The fast algorithms on polynomials against the textbook's.

use super::binary::{BinaryModulus, BinaryPoly};
use super::{Composer, Poly, PolyRing, QuotientRing, cyclotomic};
use crate::algebra::galois::GaloisField;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::tests::EDGE_MODULI;
use crate::algebra::matrix::Matrix;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::random::Random;
use crate::algebra::ring::schoolbook;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Rational, Rationals, Ring};

pub fn random_poly<F: FiniteField>(ring: &PolyRing<F>, degree: usize, random: &mut Random) -> Poly<F> {
    let leading = ring.base.element(&(random.integer_below(&(ring.base.size() - 1)) + 1));
    ring.poly((0..degree).map(|_| ring.base.random(random)).chain([leading]).collect())
}

/// The field on the first irreducible polynomial that a seeded search meets.
pub fn extension(p: Integer, degree: usize) -> GaloisField {
    GaloisField::of_degree(&p, degree, &Monitor::default()).unwrap()
}

/// Runs a generic test on a field of each kind, with the largest degree that suits the field's speed.
macro_rules! on_each_field {
    ($test:ident, $degree:expr) => {{
        use $crate::algebra::modular::{BigRing, WordRing};
        use $crate::algebra::poly::{PolyRing, tests::extension};
        let (random, mersenne) =
            (&mut $crate::algebra::random::Random::new(15), ($crate::algebra::Integer::ONE << 127) - 1);
        $crate::algebra::kernel::simd::Simd::on_each_path(|| {
            for p in [2, 3, 998_244_353, (1 << 32) + 15, u64::MAX - 58] {
                $test(&PolyRing::new(WordRing::new(p)), $degree, random);
            }
        });
        $test(&PolyRing::new(BigRing::new(mersenne.clone())), $degree / 3, random);
        for (p, n, share) in
            [(2, 1, 4), (2, 8, 1), (3, 4, 2), (2, 33, 8), (2, 64, 12), (2, 70, 12), (65537, 3, 12)]
        {
            $test(&PolyRing::new(extension(p.into(), n)), $degree / share, random);
        }
        $test(&PolyRing::new(extension(mersenne, 2)), $degree / 20, random);
    }};
}

pub(crate) use on_each_field;

fn textbook() -> Monitor {
    let mut monitor = Monitor::default();
    monitor.show_steps(true);
    monitor
}

/// Degrees that straddle the thresholds and the powers of two, up to `most`.
fn degrees(most: usize) -> impl Iterator<Item = usize> + Clone {
    [0, 1, 2, 15, 16, 31, 33, 64, 65, 128, 200, 256, 520, 1100]
        .into_iter()
        .filter(move |&degree| degree <= most)
}

#[test]
fn products_and_quotients() {
    fn test<F: FiniteField>(ring: &PolyRing<F>, most: usize, random: &mut Random) {
        for (left, right) in
            degrees(most).flat_map(|left| [0, 1, left / 2, left, 3 * left / 2].map(|right| (left, right)))
        {
            let [quotient, divisor, rest] =
                [left, right, right].map(|degree| random_poly(ring, degree, random));
            let (product, rest) = (ring.mul(&quotient, &divisor), ring.truncated(&rest, right));
            assert_eq!(product.0, schoolbook(&ring.base, &quotient.0, &divisor.0));
            let (dividend, expected) = (ring.add(&product, &rest), (quotient, rest));
            assert_eq!(ring.div_rem(&dividend, &divisor).unwrap(), expected, "{ring:?} {left} {right}");
            assert_eq!(QuotientRing::new(ring, &divisor).unwrap().div_rem(dividend), expected);
        }
    }
    on_each_field!(test, 1100);
}

fn plain_resultant<F: FiniteField>(ring: &PolyRing<F>, a: &Poly<F>, b: &Poly<F>) -> F::Elem {
    let (base, mut a, mut b, mut result) = (&ring.base, a.clone(), b.clone(), ring.base.one());
    while b.degree() > 0 {
        let rest = ring.rem(&a, &b).unwrap();
        let sign = base.small(if a.degree() * b.degree() % 2 == 1 { -1 } else { 1 });
        result = base.mul(
            &base.mul(&result, &sign),
            &base.pow(&ring.leading(&b), &(a.degree() - rest.degree()).into()),
        );
        (a, b) = (b, rest);
    }
    base.mul(&result, &base.pow(&ring.leading(&b), &a.degree().into()))
}

#[test]
fn half_gcd_matches_euclid() {
    fn test<F: FiniteField>(ring: &PolyRing<F>, most: usize, random: &mut Random) {
        for (degree, shared) in degrees(most).flat_map(|degree| [(degree, 0), (degree, degree / 3)]) {
            let other = degree + random.below(5) as usize * degree / 3;
            let [a, b, common] = [degree, other, shared].map(|degree| random_poly(ring, degree, random));
            let (a, b) = (ring.mul(&a, &common), ring.mul(&b, &common));
            let expected = ring.extended_gcd_shown(&a, &b, &textbook()).unwrap();
            assert_eq!(ring.extended_gcd(&a, &b).unwrap(), expected, "{ring:?} {degree}");
            assert_eq!(ring.gcd(&b, &a).unwrap(), expected[2]);
            assert_eq!(ring.resultant(&a, &b).unwrap(), plain_resultant(ring, &a, &b));
        }
    }
    on_each_field!(test, 1100);
}

#[test]
fn resultant_on_lanes_matches_euclid() {
    let mut random = Random::new(27);
    Simd::on_each_path(|| {
        for p in [3, 5, 65537, (1 << 50) - 27] {
            let ring = PolyRing::new(WordRing::new(p));
            for (left, right) in degrees(200).flat_map(|left| degrees(65).map(move |right| (left, right))) {
                let [a, b] = [left, right].map(|degree| random_poly(&ring, degree, &mut random));
                let found = crate::algebra::kernel::ntt::resultant(
                    &crate::algebra::kernel::word::Modulus::new(p),
                    &a.0,
                    &b.0,
                );
                assert_eq!(found, plain_resultant(&ring, &a, &b), "{p} {left} {right}");
            }
        }
    });
}

#[test]
fn modular_products_and_compositions() {
    fn test<F: FiniteField>(ring: &PolyRing<F>, most: usize, random: &mut Random) {
        for degree in degrees(most).skip(1) {
            let [modulus, a, b] =
                [degree, degree - 1, degree - 1].map(|degree| random_poly(ring, degree, random));
            let quotient = QuotientRing::new(ring, &modulus).unwrap();
            assert_eq!(
                quotient.mul_by(&a, &quotient.multiplier(&b)),
                ring.rem(&ring.mul(&a, &b), &modulus).unwrap()
            );
            let horner =
                a.0.iter().rev().fold(Poly::zero(), |sum, c| {
                    ring.add(&quotient.mul(&sum, &b), &ring.constant(c.clone()))
                });
            assert_eq!(Composer::new(&quotient, &b, 3).apply(&quotient, &a), horner);
            for base in [&a, &ring.x()] {
                assert_eq!(
                    quotient.pow(base, &11.into()),
                    ring.rem(&ring.pow(base, &11.into()), &modulus).unwrap()
                );
            }
        }
    }
    on_each_field!(test, 256);
}

#[test]
fn interpolation_inverts_evaluation() {
    let (ring, mut random) = (PolyRing::new(WordRing::new(1_000_003)), Random::new(16));
    for count in [1, 2, 7, 130, 256, 700] {
        let (f, points) = (
            random_poly(&ring, count - 1, &mut random),
            (0..count as u64).map(|i| i * i).collect::<Vec<_>>(),
        );
        let values: Vec<_> = points.iter().map(|point| ring.evaluate(&f, point)).collect();
        assert_eq!(ring.interpolate(&points, &values).unwrap(), f);
    }
    assert!(ring.interpolate(&[1, 1], &[2, 3]).is_err());
}

#[test]
fn packed_polynomials_match_plain_ones() {
    let (ring, mut random) = (PolyRing::new(WordRing::new(2)), Random::new(17));
    Simd::on_each_path(|| {
        for (left, right) in degrees(600).flat_map(|left| [1, 40, 63, 64, 300].map(|right| (left, right))) {
            let [a, b] = [left, right].map(|degree| random_poly(&ring, degree, &mut random));
            let [x, y] = [&a, &b].map(|f| BinaryPoly::pack(&ring, f));
            let (quotient, rest) = x.div_rem(&y);
            assert_eq!((quotient.unpack(&ring), rest.unpack(&ring)), ring.div_rem(&a, &b).unwrap());
            assert_eq!(x.mul(&y).gcd(&x.mul(&x)).unpack(&ring), ring.mul(&a, &ring.gcd(&a, &b).unwrap()));
            let modulus = BinaryModulus::new(y);
            assert_eq!(modulus.reduce(x), rest);
            assert_eq!(modulus.inverse(&rest).map(|f| f.unpack(&ring)), ring.inverse_mod(&a, &b).ok());
        }
    });
}

#[test]
fn modular_methods_over_z() {
    let (ring, rationals, mut random) = (PolyRing::new(Integers), PolyRing::new(Rationals), Random::new(18));
    let check = PolyRing::new(BigRing::new((Integer::ONE << 127) - 1));
    for (degree, bits) in [(1, 3), (2, 200), (5, 1), (9, 70), (30, 130)] {
        let [a, b, common] =
            [0, 1, 2].map(|more| ring.poly((0..=degree + more).map(|_| random.signed(bits) | 1).collect()));
        let resultant = ring.integer_resultant(&a, &b, &Monitor::default()).unwrap();
        assert_eq!(
            check.base.integer(&resultant),
            plain_resultant(&check, &check.reduce(&a), &check.reduce(&b))
        );
        let (left, right) = (ring.mul(&a, &common), ring.mul(&b, &common));
        let gcd = ring.integer_gcd(&left, &right, &Monitor::default()).unwrap();
        let expected = ring.mul(&common, &ring.integer_gcd(&a, &b, &Monitor::default()).unwrap());
        assert!(gcd == expected || gcd == ring.neg(&expected));
        assert_eq!(ring.divide_exactly(&left, &common), Some(a));
        assert_eq!(ring.divide_exactly(&left, &ring.scaled(common.clone(), &(Integer::ONE << 300))), None);
        let scale = ring.leading(&b).pow((left.len() + 1 - b.len()) as u64);
        let rest = rationals
            .rem(&rationals.reduce(&ring.scaled(left.clone(), &scale)), &rationals.reduce(&b))
            .unwrap();
        assert_eq!(rationals.reduce(&ring.pseudo_rem(&left, &b).unwrap()), rest);
    }
}

#[test]
fn cyclotomic_polynomials_multiply_to_a_binomial() {
    let ring = PolyRing::new(Integers);
    for n in (1..40).chain([105, 360]) {
        let factors: Vec<_> =
            (1..=n).filter(|d| n % d == 0).map(|d| cyclotomic(&d.into()).unwrap()).collect();
        assert_eq!(ring.product(&factors), ring.sub(&ring.monomial(Integer::ONE, n), &ring.one()));
    }
}

#[test]
fn fields_obey_their_laws() {
    fn test<F: FiniteField>(ring: &PolyRing<F>, _: usize, random: &mut Random) {
        let field = &ring.base;
        for _ in 0..30 {
            let [a, b, c] = [(); 3].map(|()| field.random(random));
            assert_eq!(
                field.mul(&a, &field.sub(&b, &c)),
                field.add(&field.mul(&a, &b), &field.mul(&field.neg(&a), &c))
            );
            assert_eq!(field.pow(&a, &field.size()), a);
            assert_eq!(field.element(&field.index(&a)), a);
            assert_eq!(
                field.try_inverse(&a).map(|x| field.mul(&x, &a)),
                (!field.is_zero(&a)).then(|| field.one())
            );
        }
    }
    on_each_field!(test, 0);
}

#[test]
fn the_routes_over_q_match_the_textbooks() {
    let (mut random, ring) = (Random::new(41), PolyRing::new(crate::algebra::Rationals));
    for (turn, lengths) in
        [[1, 9, 12], [1, 10, 10], [1, 25, 11], [4, 7, 30], [12, 1, 3], [12, 2, 2], [3, 14, 13]]
            .repeat(3)
            .into_iter()
            .enumerate()
    {
        let mut fraction = |_| {
            crate::algebra::Rational::new(random.signed([2, 9, 70][turn % 3]) | 1, random.bits(3) + 1)
                .unwrap()
        };
        let [common, a, b] = lengths.map(|len| ring.poly((0..len).map(&mut fraction).collect()));
        let (a, b, mut monitor) = (ring.mul(&a, &common), ring.mul(&b, &common), Monitor::default());
        // With steps on, the textbook's routes are taken.
        monitor.show_steps(true);
        let plain = ring.extended_gcd_shown(&a, &b, &monitor).unwrap();
        assert_eq!(ring.extended_gcd(&a, &b).unwrap(), plain);
        assert_eq!(ring.gcd(&a, &b).unwrap(), plain[2]);
        assert_eq!(ring.div_rem(&a, &b), ring.div_rem_shown(&a, &b, &monitor));
    }
}

#[test]
fn long_divisions_and_short_resultants_over_z() {
    let (ring, mut random) = (PolyRing::new(Integers), Random::new(21));
    let mut draw = |degree: usize, leading: i64| {
        ring.poly((0..degree).map(|_| random.signed(3)).chain([leading.into()]).collect())
    };
    for (above, below, leading) in
        [(283, 94, 1), (284, 95, -1), (700, 230, 2), (1500, 210, 1), (1400, 900, 1), (9, 0, -3)]
    {
        let (a, b) = (draw(above, 5), draw(below, leading));
        let (quotient, rest, scale) = ring.scaled_div_rem(&a, &b).unwrap();
        assert!(rest.len() < b.len() && ring.add(&ring.mul(&quotient, &b), &rest) == ring.scaled(a, &scale));
    }
    for (above, below, leading) in [(18, 3, 6), (19, 3, -6), (200, 12, 3), (200, 13, 3), (30, 0, 7)] {
        let (a, b) = (draw(above, 5), draw(below, leading));
        let ((rest, scale), (_, plain, other)) =
            (ring.scaled_rem(&a, &b).unwrap(), ring.scaled_div_rem(&a, &b).unwrap());
        assert_eq!(ring.scaled(rest, &other), ring.scaled(plain, &scale));
    }
    let local = PolyRing::new(WordRing::new((1 << 61) - 1));
    for tail in [0, 1, 12, 13] {
        let a = ring.add(&ring.monomial(3.into(), 70 + tail), &draw(tail, 2));
        let b = ring.derivative(&a);
        let expected = local.resultant(&local.reduce(&b), &local.reduce(&a)).unwrap();
        assert_eq!(
            local.base().integer(&ring.integer_resultant(&b, &a, &Monitor::default()).unwrap()),
            expected
        );
    }
    for (m, n) in (0..9).flat_map(|m| (0..9).map(move |n| (m, n))) {
        let (a, b) = (draw(m, 2), ring.inflated(&draw(n, -3), 1 + m % 2));
        let expected = local.resultant(&local.reduce(&a), &local.reduce(&b)).unwrap();
        assert_eq!(local.base().integer(&ring.short_resultant(&a, &b).unwrap()), expected, "{m} {n}");
        assert!(m == 0 || ring.short_resultant(&a, &ring.mul(&a, &b)).unwrap().is_zero());
    }
}

#[test]
fn sparse_moduli_reduce_as_others_do() {
    let (ring, mut random) = (PolyRing::new(WordRing::new(101)), Random::new(22));
    for (degree, middle) in [(12, 1), (13, 6), (13, 7), (40, 20), (200, 3)] {
        let modulus = ring.add(&ring.add(&ring.monomial(3, degree), &ring.monomial(7, middle)), &ring.one());
        for len in [0, degree, 2 * degree - 1, 2 * degree] {
            let a = random_poly(&ring, len, &mut random);
            assert_eq!(
                Ok(QuotientRing::new(&ring, &modulus).unwrap().reduce(a.clone())),
                ring.rem(&a, &modulus)
            );
        }
    }
}

#[test]
fn short_products_and_divisions_modulo_any_word() {
    let (integers, mut random) = (PolyRing::new(Integers), Random::new(23));
    for n in EDGE_MODULI.into_iter().skip(1).chain([(1 << 30) - 1, 1 << 30]) {
        let ring = PolyRing::new(WordRing::new(n));
        for (left, right) in [1, 2, 12, 13, 14, 39, 40, 41]
            .into_iter()
            .flat_map(|left| (1..=14).map(move |right| (left, right)))
        {
            for extreme in [false, true] {
                let mut draw = |len: usize| {
                    let lower = (1..len).map(|_| if extreme { n - 1 } else { random.below(n) });
                    ring.poly(lower.chain([n - 1]).collect())
                };
                let (a, b, rest) = (draw(left), draw(right), ring.truncated(&draw(right), right - 1));
                let [x, y] = [&a, &b].map(|f| integers.lift(ring.base(), f));
                let product = ring.mul(&a, &b);
                assert_eq!(product, ring.reduce(&integers.mul(&x, &y)));
                let dividend = ring.add(&product, &rest);
                assert_eq!(QuotientRing::new(&ring, &b).unwrap().reduce(dividend.clone()), rest);
                assert_eq!(ring.div_rem(&dividend, &b), Ok((a, rest)), "{n} {left} {right}");
            }
        }
    }
}

#[test]
fn extensions_delay_their_reductions_rightly() {
    let mut random = Random::new(24);
    let sizes =
        [(2, 17), (2, 63), (2, 64), (2, 128), (2, 283), (2, 571), (3, 12), (3, 41), (65537, 2), (65537, 5)];
    let large = [(Integer::from(u64::MAX - 58), 2), ((Integer::ONE << 127) - 1, 3)];
    for (p, degree) in sizes.map(|(p, degree)| (Integer::from(p), degree)).into_iter().chain(large) {
        let field = extension(p.clone(), degree);
        Simd::on_each_path(|| {
            for (rows, depth, cols) in [(1, 1, 1), (2, 3, 2), (9, 10, 11), (70, 5, 3)] {
                let mut draw = |rows, cols| {
                    Matrix::<GaloisField>::from_fn(rows, cols, |i, j| match (i + j) % 5 {
                        3 => field.small(i as i64 % 3),
                        _ => field.random(&mut random),
                    })
                };
                let (a, b) = (draw(rows, depth), draw(depth, cols));
                let plain = |i, j| {
                    (0..depth)
                        .fold(field.zero(), |sum, k| field.add(&sum, &field.mul(&a[(i, k)], &b[(k, j)])))
                };
                assert_eq!(field.dot(a.row(0), b.transpose().row(0)), plain(0, 0));
                assert_eq!(a.mul(&field, &b), Ok(Matrix::from_fn(rows, cols, plain)), "{p} {degree}");
            }
        });
        let (ring, any) = (PolyRing::new(field.clone()), field.random(&mut random));
        // A norm lies in the subfield.
        let norm = field.pow(&any, &(p.pow(degree as u64 / 2) + 1));
        for a in [field.zero(), field.one(), any, norm].iter().filter(|_| degree < 100) {
            let conjugates =
                std::iter::successors(Some(a.clone()), |c| Some(field.frobenius(c)).filter(|next| next != a));
            let factors: Vec<_> = conjugates.map(|c| ring.poly(vec![field.neg(&c), field.one()])).collect();
            assert_eq!(ring.reduce(&field.minimal_polynomial(a)), ring.product(&factors));
        }
    }
}

#[test]
fn sparse_divisors_leave_the_true_remainder() {
    fn test<F: FiniteField>(ring: &PolyRing<F>, _: usize, random: &mut Random) {
        for (degree, terms) in
            [23, 24, 49, 250].into_iter().flat_map(|degree| [0, 1, 2, 3, 9, 10].map(|n| (degree, n)))
        {
            let mut divisor = ring.monomial(ring.leading(&random_poly(ring, 0, random)), degree);
            (0..terms)
                .for_each(|_| divisor.0[random.below(degree as u64) as usize] = ring.base.random(random));
            let [quotient, rest] = [random.below(3 * degree as u64) as usize, degree - 1]
                .map(|degree| random_poly(ring, degree, random));
            let dividend = ring.add(&ring.mul(&quotient, &divisor), &rest);
            assert_eq!(ring.div_rem(&dividend, &divisor).unwrap(), (quotient, rest));
        }
    }
    on_each_field!(test, 0);
}

#[test]
fn scalar_products_over_q_match_their_sums() {
    let random = &mut Random::new(40);
    for (len, bits) in [0, 1, 5, 128, 129, 300].into_iter().flat_map(|len| [2, 9, 70].map(|bits| (len, bits)))
    {
        let mut fraction = |_| Rational::new(random.signed(bits), random.signed(bits).abs() + 1).unwrap();
        let (a, b): (Vec<_>, Vec<_>) =
            ((0..len).map(&mut fraction).collect(), (0..len + 2).map(&mut fraction).collect());
        let sum = a.iter().zip(&b).fold(Rational::ZERO, |sum, (x, y)| &sum + &(x * y));
        assert_eq!([Rationals.dot(&a, &b), Rationals.dot(&b, &a)], [sum.clone(), sum]);
    }
}
