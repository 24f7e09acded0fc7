//! The fast algorithms against num-bigint's plain ones, on each instruction set.

use num_bigint::BigInt;
use num_traits::{Euclid, Signed, Zero};

use super::sequences::{binomial, factorial, fibonacci};
use super::{Divisor, Integer, Integers, Rational, products};
use crate::algebra::Ring;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::random::Random;
use crate::algebra::ring::schoolbook;

/// Lengths on both sides of each threshold.
const LIMBS: [u64; 28] = [
    0, 1, 2, 3, 4, 5, 21, 22, 27, 32, 47, 48, 64, 91, 128, 189, 190, 219, 220, 329, 330, 340, 480, 512, 513,
    600, 1500, 2100,
];

fn big(n: &Integer) -> BigInt {
    n.with_big(BigInt::clone)
}

/// A number of this many limbs: random, or with the long runs of ones and zeros that test carries.
fn number(random: &mut Random, limbs: u64) -> Integer {
    let bits = (64 * limbs).saturating_sub(random.below(3) * random.below(32));
    let mut edge = || Integer::ONE << random.below(bits + 1);
    let runs = (Integer::ONE << bits) - edge() + edge() - edge();
    let size = match random.below(4) {
        0 => runs,
        1 => (Integer::ONE << bits) - 1,
        _ => random.bits(bits),
    };
    size.negated_if(random.below(2) == 0)
}

fn on_pairs(mut test: impl FnMut(&Integer, &Integer)) {
    let mut random = Random::new(4);
    Simd::on_each_path(|| {
        for (left, right) in LIMBS.into_iter().flat_map(|left| LIMBS.map(|right| (left, right))) {
            test(&number(&mut random, left), &number(&mut random, right));
        }
    });
}

#[test]
fn operators_match() {
    on_pairs(|a, b| {
        assert_eq!(big(&(a * b)), big(a) * big(b));
        assert_eq!(big(&(a * a)), big(a) * big(a));
        assert_eq!(a.ntt_product(b), a * b);
        assert_eq!(a + b - b, *a);
        assert_eq!(a.cmp(b), big(a).cmp(&big(b)));
    });
}

#[test]
fn products_just_past_a_power_of_two_match() {
    let mut random = Random::new(3);
    for (left, right) in
        [(16_384, 16_385), (16_385, 16_385), (32_768, 3000), (19_000, 19_229), (19_000, 19_230)].repeat(2)
    {
        let (a, b) = (number(&mut random, left), number(&mut random, right));
        assert_eq!(big(&(&a * &b)), big(&a) * big(&b));
    }
    let ones = (Integer::ONE << (64 * 32_768)) - 1;
    assert_eq!(&ones * (&ones >> (64 * 29_000)), (&ones << (64 * 3768)) - &ones);
}

#[test]
fn division_matches() {
    let mut random = Random::new(5);
    on_pairs(|quotient, divisor| {
        if divisor.is_zero() {
            return;
        }
        for rest in [Integer::ZERO, divisor.abs() - 1, random.integer_below(&divisor.abs())] {
            let dividend = quotient * divisor + &rest;
            assert_eq!(dividend.div_rem(divisor), (quotient.clone(), rest.clone()));
            assert_eq!(Divisor::new(divisor.abs()).reduce(&dividend), rest);
        }
    });
    let least = Integer::from(i64::MIN);
    assert_eq!(big(&least.div_rem(&(-1).into()).0), big(&least).div_euclid(&(-1).into()));
}

fn euclid(a: &BigInt, b: &BigInt) -> [BigInt; 3] {
    let (mut upper, mut lower) = ([a.signum(), 0.into(), a.abs()], [0.into(), b.signum(), b.abs()]);
    while !lower[2].is_zero() {
        let quotient = &upper[2] / &lower[2];
        let next = [0, 1, 2].map(|i| &upper[i] - &quotient * &lower[i]);
        upper = std::mem::replace(&mut lower, next);
    }
    upper
}

#[test]
fn cofactors_are_euclids() {
    let check = |a: &Integer, b: &Integer| {
        let (u, v, gcd) = a.extended_gcd(b);
        assert_eq!([&u, &v, &gcd].map(big), euclid(&big(a), &big(b)), "{a} {b}");
    };
    (-12..=12).for_each(|a| (-12..=12).for_each(|b| check(&a.into(), &b.into())));
    let mut random = Random::new(6);
    for limbs in [1, 1, 2, 2, 3, 5, 9, 40].repeat(20) {
        let common = number(&mut random, limbs / 2);
        check(&(number(&mut random, limbs) * &common), &(number(&mut random, limbs) * &common));
    }
    on_pairs(|a, b| {
        let (u, v, gcd) = a.extended_gcd(b);
        assert_eq!([a.gcd(b), &u * a + v * b], [gcd.clone(), gcd.clone()]);
        if !gcd.is_zero() {
            assert!(a.modulo(&gcd).is_zero() && b.modulo(&gcd).is_zero());
            assert!(b.is_zero() || (u * gcd * 2).cmp_abs(b).is_le());
        }
    });
    let [a, b] = [90_000, 90_001].map(|n| fibonacci(&n.into()).unwrap());
    assert_eq!((&a * &a * &b).gcd(&(&b * &b * &a)), a * b);
}

#[test]
fn digits_match() {
    let mut random = Random::new(7);
    Simd::on_each_path(|| {
        let tens = [950, 1368, 2736, 2737, 5472, 30_000].map(|digits| Integer::from(10).pow(digits));
        let near_tens =
            tens.iter().flat_map(|ten| [ten - 1, ten.clone(), ten + 1, ten * (ten - 1), ten * (ten + 1) - 1]);
        for n in LIMBS
            .into_iter()
            .chain([142, 143, 285, 4000])
            .map(|limbs| number(&mut random, limbs))
            .chain(near_tens)
        {
            assert_eq!(n.to_string(), big(&n).to_string());
            for radix in [2, 10, 16] {
                assert_eq!(Integer::parse(&big(&n.abs()).to_str_radix(radix), radix), Some(n.abs()));
            }
            let digits: Vec<_> =
                big(&n).to_radix_le(251).1.into_iter().filter(|_| !n.is_zero()).map(Integer::from).collect();
            assert_eq!(n.to_digits(&251.into()), digits);
        }
    });
}

#[test]
fn roots_are_floors() {
    let mut random = Random::new(8);
    for (k, bits) in [2, 3, 5, 64, 1000].into_iter().flat_map(|k| {
        [1, 2, 20, 39, 40, 41, 64, 200, 1600]
            .into_iter()
            .filter(move |bits| k * bits <= 200_000)
            .map(move |bits| (k, bits))
    }) {
        let root = random.bits(bits) + 1;
        assert_eq!(root.pow(k).iroot(k), root);
        assert_eq!((root.pow(k) - 1).iroot(k), &root - 1);
        assert_eq!([root.pow(2), root.pow(2) + 1].map(|n| n.exact_sqrt()), [Some(root), None]);
    }
}

#[test]
fn sequences_follow_their_recurrences() {
    for n in (-20..90).map(Integer::from) {
        assert_eq!(fibonacci(&(&n + 2)).unwrap(), fibonacci(&(&n + 1)).unwrap() + fibonacci(&n).unwrap());
        assert_eq!(factorial(&(n.abs() + 1)).unwrap(), factorial(&n.abs()).unwrap() * (n.abs() + 1));
        for k in (0..25).map(Integer::from) {
            assert_eq!(
                binomial(&(&n + 1), &k).unwrap(),
                binomial(&n, &k).unwrap() + binomial(&n, &(&k - 1)).unwrap()
            );
        }
    }
}

#[test]
fn fractions_are_rebuilt_from_residues() {
    let mut random = Random::new(9);
    for (bits, slack) in
        [3, 40, 300, 3000, 30_000].into_iter().flat_map(|bits| [0, 300, 500, 900].map(|slack| (bits, slack)))
    {
        let (bound, modulus) =
            (Integer::ONE << (bits + slack), Integer::from(3).pow((bits + slack) * 4 / 3 + 2));
        let fraction = Rational::new(random.signed(bits), random.bits(bits - 2) * 3 + 1).unwrap();
        let residue = fraction.numer() * fraction.denom().inverse_mod(&modulus).unwrap();
        assert_eq!(Rational::reconstruct(&residue, &modulus, &bound), Some(fraction));
    }
}

#[test]
fn polynomial_products_match_the_schoolbook() {
    let mut random = Random::new(10);
    Simd::on_each_path(|| {
        for bits in [1, 23, 48, 63, 64, 65, 128, 400, 748, 749, 2000] {
            for (left, right) in
                [(2, 9), (9, 30), (10, 10), (17, 18), (41, 97), (42, 42), (72, 80), (160, 161)]
            {
                let [a, b] =
                    [left, right].map(|len| (0..len).map(|_| random.signed(bits)).collect::<Vec<_>>());
                assert_eq!(Integers.poly_mul(&a, &b), schoolbook(&Integers, &a, &b), "{bits}");
                let extreme = vec![Integer::ONE - (Integer::ONE << bits); left];
                assert_eq!(Integers.poly_mul(&extreme, &extreme), schoolbook(&Integers, &extreme, &extreme));
            }
        }
    });
}

#[test]
fn short_numbers_match_at_every_edge() {
    use num_traits::ToPrimitive;
    let powers = [0, 1, 53, 62, 63, 64, 65, 127, 128, 191, 192, 255, 256, 257, 320, 1023, 1024]
        .map(|bits| Integer::ONE << bits);
    let mut random = Random::new(11);
    let near = powers
        .iter()
        .flat_map(|power| [power - 1, power.clone(), power + 1, power + random.bits(power.bits())]);
    let all: Vec<_> = near.flat_map(|n| [-&n, n]).collect();
    for a in &all {
        assert_eq!(
            (a.to_f64(), a.bits(), a.to_string()),
            (big(a).to_f64().unwrap(), big(a).bits(), big(a).to_string())
        );
        assert_eq!((a.to_u64(), big(&a.isqrt())), (big(a).to_u64(), big(a).abs().sqrt()));
        for count in [0, 1, 63, 64, 65, 200, 256, 639, 640] {
            assert_eq!([a << count, a >> count], [big(a) << count, big(a) >> count].map(Integer::from_big));
        }
        for b in &all {
            let (x, y) = (big(a), big(b));
            assert_eq!(
                [a + b, a - b, a * b, a & b],
                [&x + &y, &x - &y, &x * &y, &x & &y].map(Integer::from_big)
            );
            assert_eq!((a.cmp(b), a.cmp_abs(b)), (x.cmp(&y), x.abs().cmp(&y.abs())));
            if !b.is_zero() {
                assert_eq!(
                    [a.div_rem(b).0, a.modulo(b)],
                    [x.div_euclid(&y), x.rem_euclid(&y)].map(Integer::from_big)
                );
                assert_eq!((a * b).div_exact(b), *a);
            }
            if *b > 1 {
                let product = a.inverse_mod(b).map(|inverse| (inverse * a).modulo(b));
                assert_eq!(product, a.gcd(b).is_one().then_some(Integer::ONE));
            }
        }
    }
}

#[test]
fn jacobi_symbols_follow_reciprocity() {
    let plain = |a: &Integer, n: &Integer| {
        let (mut a, mut n, mut sign) = (a.modulo(n), n.clone(), 1);
        while !a.is_zero() {
            let twos = a.trailing_zeros();
            a = a >> twos;
            sign *= if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) { -1 } else { 1 };
            (a, n) = (n.modulo(&a), a);
        }
        if n.is_one() { sign } else { 0 }
    };
    let mut random = Random::new(12);
    for limbs in [1, 2, 3, 5, 20].repeat(200) {
        let (a, n) = (number(&mut random, limbs), number(&mut random, limbs).abs() | 1);
        assert_eq!(super::jacobi::jacobi(&a, &n), plain(&a, &n), "{a} {n}");
    }
}

#[test]
fn products_of_primes_match_those_of_all_factors() {
    let range = |from: u32, to: u32| (from..=to).fold(Integer::ONE, |product, k| product * i64::from(k));
    for n in [399, 400, 1024, 5003] {
        assert_eq!(factorial(&n.into()), Ok(range(1, n)));
    }
    for (n, k) in [(500, 199), (500, 200), (1009, 700), (15_999, 250), (16_000, 250), (70_001, 2000)] {
        assert_eq!(binomial(&n.into(), &k.into()).unwrap() * range(1, k), range(n - k + 1, n));
    }
}

#[test]
fn matrix_products_modulo_words_match_plain_sums() {
    let mut random = Random::new(13);
    Simd::on_each_path(|| {
        let shallow = [1, 12, 23, 24, 63, 64, 88, 93, 200, 1500].map(|bits| (bits, 15));
        let shapes = shallow.into_iter().chain([(22, 127), (22, 128), (63, 191), (63, 192), (76, 300)]);
        for ((bits, depth), extreme) in shapes.flat_map(|shape| [(shape, false), (shape, true)]) {
            let mut entry =
                |_| if extreme { Integer::ONE - (Integer::ONE << bits) } else { random.signed(bits) };
            let [a, b] = [9 * depth, depth * 17].map(|len| (0..len).map(&mut entry).collect::<Vec<_>>());
            let plain: Vec<Integer> = (0..9 * 17)
                .map(|at| (0..depth).map(|k| &a[at / 17 * depth + k] * &b[k * 17 + at % 17]).sum())
                .collect();
            let (a, b, [mut dots, mut residues]) = (
                View::new(&a, 9, depth),
                View::new(&b, depth, 17),
                [(); 2].map(|()| vec![Integer::ZERO; 9 * 17]),
            );
            products::by_dots(ViewMut::new(&mut dots, 9, 17), a, b);
            products::by_primes(
                ViewMut::new(&mut residues, 9, 17),
                a,
                b,
                2 * bits + u64::from(depth.ilog2()) + 2,
            );
            assert!(dots == plain && residues == plain, "{bits}");
        }
    });
}

#[test]
fn fractions_over_one_denominator_are_in_lowest_terms() {
    let mut random = Random::new(14);
    for bits in [20, 70, 700] {
        let [p, q] = [(); 2].map(|()| random.bits(bits) + 1);
        let (denom, numers) =
            (&p * &q * -12, vec![Integer::ZERO, &p * 8, random.signed(3 * bits), -q, 9.into()]);
        let each: Vec<_> =
            numers.iter().map(|numer| Rational::new(numer.clone(), denom.clone()).unwrap()).collect();
        assert_eq!(Rational::all_over(numers, &denom), each);
    }
}

/// Every length up to those that the short routes take, and then some around the longer ones' thresholds.
fn short_lengths() -> impl Iterator<Item = u64> {
    (1..=14)
        .flat_map(|limbs| [limbs; 40])
        .chain([24, 25, 95, 96, 97, 99, 128, 129, 387, 1199, 1200, 1500, 2400, 2401])
}

#[test]
fn short_products_and_divisions_match() {
    let mut random = Random::new(15);
    for limbs in short_lengths() {
        for below in [1, 2, 3, 4, 8, 9, limbs.saturating_sub(3).max(1), limbs] {
            let (a, b) = (number(&mut random, limbs), number(&mut random, below));
            let (x, y) = (big(&a), big(&b));
            assert_eq!(big(&(&a * &b)), &x * &y);
            if !b.is_zero() {
                let (quotient, rest) = a.div_rem(&b);
                assert_eq!([big(&quotient), big(&rest)], [x.div_euclid(&y), x.rem_euclid(&y)], "{a} {b}");
                assert_eq!(big(&a.gcd(&b)), num_integer::Integer::gcd(&x, &y));
            }
        }
    }
}

#[test]
fn square_roots_match_around_squares() {
    let mut random = Random::new(16);
    for limbs in short_lengths() {
        let (any, root) =
            (number(&mut random, limbs).abs(), number(&mut random, limbs.div_ceil(2)).abs() + 1);
        let square = &root * &root;
        for n in [any, &square - 1, &square + (&root << 1), &square + 1, square] {
            let (root, rest) = n.sqrt_rem();
            assert!(!rest.is_negative() && rest <= &root << 1 && &root * &root + rest == n, "{n}");
            assert_eq!(n.isqrt(), root);
        }
    }
}

#[test]
fn residues_add_and_invert() {
    let mut random = Random::new(17);
    for limbs in short_lengths() {
        let modulus = number(&mut random, limbs).abs() + 2;
        let residues = [Integer::ZERO, Integer::ONE, &modulus - 1, random.integer_below(&modulus)];
        for a in &residues {
            for b in &residues {
                assert_eq!(a.sum_modulo(b, false, &modulus), (a + b).modulo(&modulus));
                assert_eq!(a.sum_modulo(b, true, &modulus), (a - b).modulo(&modulus));
            }
            let product = a.inverse_mod(&modulus).map(|inverse| (inverse * a).modulo(&modulus));
            assert_eq!(product, a.gcd(&modulus).is_one().then_some(Integer::ONE));
        }
    }
}

#[test]
fn quotients_are_euclids() {
    let mut random = Random::new(18);
    for limbs in short_lengths().filter(|&limbs| limbs < 100) {
        let (a, b) = (number(&mut random, limbs), number(&mut random, limbs).abs() + 1);
        let (mut x, mut y, mut plain) = (big(&a), big(&b), Vec::new());
        while !y.is_zero() {
            plain.push(Integer::from_big(x.div_euclid(&y)));
            (y, x) = (x.rem_euclid(&y), y);
        }
        assert_eq!(a.quotients(&b), plain, "{a} {b}");
    }
}

#[test]
fn windows_and_powers_of_words_match() {
    let mut random = Random::new(19);
    for limbs in 0..8 {
        let n = number(&mut random, limbs);
        for start in [0, 1, 63, 64, 65, 200, 256, 600] {
            assert_eq!(Integer::from(n.window(start)), (n.abs() >> start).low_bits(64));
        }
    }
    for bits in [2, 3, 7, 21, 22, 32, 33, 63] {
        for base in [random.signed(bits), Integer::ONE - (Integer::ONE << bits), Integer::from(i64::MIN)] {
            for exponent in [0, 1, 2, 3, 64 / bits, 1536 / bits - 1, 1536 / bits, 1536 / bits + 1] {
                assert_eq!(big(&base.pow(exponent)), big(&base).pow(exponent as u32));
            }
        }
    }
}

/// Equality compares the forms, so this also shows that each result is in the first form that holds it.
#[test]
fn linear_operations_match_across_the_forms() {
    let (mut random, sizes) = (Random::new(20), [0, 1, 4, 5, 6, 9, 511, 512, 513]);
    Simd::on_each_path(|| {
        for (left, right) in
            sizes.into_iter().flat_map(|left| sizes.map(|right| (left, right))).flat_map(|pair| [pair; 12])
        {
            let (a, other) = (number(&mut random, left), number(&mut random, right));
            for b in [&a + &other, &other - &a, other] {
                let (x, y) = (big(&a), big(&b));
                let plain = [&x + &y, &x - &y, &x & &y, &x | &y, &x ^ &y].map(Integer::from_big);
                assert_eq!([&a + &b, &a - &b, &a & &b, &a | &b, &a ^ &b], plain);
                assert_eq!([a.clone() + &b, &a * 3 - &b - (&a << 1), a.clone() & &b], plain[..3]);
                assert_eq!((a.cmp(&b), -&a * i64::MIN), (x.cmp(&y), Integer::from_big(x << 63)));
            }
            let x = big(&a);
            assert_eq!((a.bits(), a.trailing_zeros()), (x.bits(), x.trailing_zeros().unwrap_or(0)));
            assert_eq!(a.count_ones(), x.magnitude().count_ones());
            for count in [0, 1, 64, 255, 256, 64 * right, random.below(64 * right + 1), a.bits()] {
                assert_eq!([&a << count, &a >> count], [&x << count, &x >> count].map(Integer::from_big));
                assert_eq!(a.bit(count), x.magnitude().bit(count));
            }
        }
    });
}
