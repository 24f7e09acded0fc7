//! Each kernel against plain arithmetic, on each instruction set.

use super::ntt::{Input, Plan, Shape};
use super::simd::Simd;
use super::slices::{self, Multiplier};
use super::view::{View, ViewMut};
use super::word::{self, Modulus, Montgomery};
use super::{carryless, products};
use crate::algebra::random::Random;

/// Moduli on both sides of every width at which a kernel changes its method.
pub const EDGE_MODULI: [u64; 24] = [
    1,
    2,
    3,
    6,
    17,
    (1 << 26) - 5,
    (1 << 26) + 15,
    (1 << 28) - 57,
    (1 << 28) + 3,
    998_244_353,
    (1 << 32) - 5,
    1 << 32,
    (1 << 32) + 15,
    (1 << 50) - 27,
    (1 << 52) - 47,
    1 << 52,
    (1 << 52) + 21,
    (1 << 54) - 33,
    (1 << 54) + 159,
    (1 << 62) - 57,
    (1 << 62) + 135,
    1 << 63,
    u64::MAX - 58,
    u64::MAX,
];

fn mul_add(sum: u64, a: u64, b: u64, n: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(sum)) % u128::from(n)) as u64
}

/// Random residues; or all the largest one, which makes sums overflow if they can.
fn residues(random: &mut Random, len: usize, n: u64, extreme: bool) -> Vec<u64> {
    (0..len).map(|_| if extreme { n - 1 } else { random.below(n) }).collect()
}

fn on_each_modulus(mut test: impl FnMut(&mut Random, Modulus, bool)) {
    let mut random = Random::new(1);
    Simd::on_each_path(|| {
        for (n, extreme) in EDGE_MODULI.into_iter().flat_map(|n| [(n, false), (n, true)]) {
            test(&mut random, Modulus::new(n), extreme);
        }
    });
}

#[test]
fn word_arithmetic_matches_division() {
    on_each_modulus(|random, modulus, extreme| {
        let n = modulus.get();
        for pair in residues(random, 400, n, extreme).chunks(2) {
            let (a, b, any) = (pair[0], pair[1], random.word());
            assert_eq!(modulus.mul(any, b), mul_add(0, any, b, n));
            assert_eq!(modulus.add(a, b), mul_add(a, b, 1, n));
            assert_eq!(modulus.add(modulus.sub(a, b), b), a);
            assert_eq!(modulus.pow(a, &[77]), (0..77).fold(1 % n, |power, _| mul_add(0, power, a, n)));
            assert_eq!(
                modulus.inverse(a).map(|x| modulus.mul(x, a)),
                (word::gcd(a, n) == 1).then_some(1 % n)
            );
            if n % 2 == 1 {
                let form = Montgomery::new(n);
                assert_eq!(form.decode(form.mul(form.encode(a), form.encode(b))), mul_add(0, a, b, n));
            }
        }
    });
}

#[test]
fn word_primes_match_trial_division() {
    for n in (0..20_000).chain(4_759_123_100..4_759_123_200).chain([3_215_031_751, 2_152_302_898_747]) {
        assert_eq!(word::is_prime(n), word::prime_divisors(n) == [n], "{n}");
    }
    // Strong pseudoprimes to base 2 without a small factor, two of them squares; and extra strong Lucas ones.
    let impostors =
        [42_799, 49_141, 88_357, 90_751, 1093 * 1093, 3511 * 3511, 10_877, 27_971, 29_681, 39_059];
    assert!(!impostors.into_iter().any(word::is_prime));
    assert_eq!((1 << 40..(1 << 40) + 100_000).filter(|&n| word::is_prime(n)).count(), 3653);
    assert!(word::is_prime(u64::MAX - 58) && !word::is_prime(3_825_123_056_546_413_051));
}

#[test]
fn slices_match_plain_loops() {
    on_each_modulus(|random, modulus, extreme| {
        let n = modulus.get();
        for len in [0, 1, 7, 8, 15, 16, 45, 1024, 1025, 4200] {
            let (a, b) = (residues(random, len, n, extreme), residues(random, len, n, extreme));
            assert_eq!(
                slices::dot(&modulus, &a, &b),
                a.iter().zip(&b).fold(0, |sum, (&x, &y)| mul_add(sum, x, y, n))
            );
            let (c, words) = (residues(random, 1, n, extreme)[0], random.words(len));
            let expected =
                |source: &[u64]| a.iter().zip(source).map(|(&t, &s)| mul_add(t, s, c, n)).collect::<Vec<_>>();
            let [mut first, mut second, mut third] = [a.clone(), a.clone(), b.clone()];
            Multiplier::new(c, &modulus).add_residues(&modulus, &mut first, &b);
            Multiplier::new(c, &modulus).add_words(&modulus, &mut second, &words);
            Multiplier::new(c, &modulus).scale(&modulus, &mut third);
            slices::add::<false>(modulus, &mut third, &a);
            assert_eq!([first, second, third], [expected(&b), expected(&words), expected(&b)], "{n} {len}");
        }
    });
}

#[test]
fn matrix_products_match_the_definition() {
    on_each_modulus(|random, modulus, extreme| {
        let n = modulus.get();
        for (rows, depth, cols) in [
            (1, 1, 1),
            (2, 3, 9),
            (5, 4, 3),
            (2, 40, 17),
            (9, 257, 33),
            (3, 6, 515),
            (4, 0, 4),
            (4, 31, 8),
            (4, 32, 7),
            (3, 32, 9),
            (5, 33, 515),
        ] {
            let [a, b, start] =
                [rows * depth, depth * cols, rows * cols].map(|len| residues(random, len, n, extreme));
            let mut result = start.clone();
            let target = ViewMut::new(&mut result, rows, cols);
            products::matrix_mul_add(
                &modulus,
                target,
                View::new(&a, rows, depth),
                View::new(&b, depth, cols),
            );
            for (at, &entry) in result.iter().enumerate() {
                let terms = (0..depth).map(|k| (a[at / cols * depth + k], b[k * cols + at % cols]));
                assert_eq!(entry, terms.fold(start[at], |sum, (x, y)| mul_add(sum, x, y, n)), "{n} {depth}");
            }
        }
    });
}

/// A product is checked at a random point modulo an unrelated prime, which a wrong coefficient changes.
#[test]
fn transforms_of_every_truncation_give_the_integer_product() {
    let (mut random, check) = (Random::new(2), Modulus::new(u64::MAX - 58));
    let mut lengths: Vec<(usize, usize)> = (1..40).map(|k| (53 * k, 1 + 7 * k * k)).collect();
    lengths.extend([(1, 1), (32, 33), (33, 33), (8192, 8193), (8193, 8193), (40_000, 9), (70_001, 90_000)]);
    Simd::on_each_path(|| {
        for (turn, &(left, right)) in lengths.iter().enumerate() {
            let [a, b] =
                [left, right].map(|len| if turn % 5 == 0 { vec![u64::MAX; len] } else { random.words(len) });
            let shape = Shape::product(left, right);
            let plan = Plan::new(shape, 128.0).unwrap();
            let radices: Vec<u64> = plan.radices().collect();
            let residues = plan
                .convolve(Input::Words { words: &a, bits: 64 }, Some(Input::Words { words: &b, bits: 64 }));
            let mut product = vec![0; shape.len];
            residues.build(0, &mut product, |digits, run, _: &mut ()| {
                for (k, c) in run.iter_mut().enumerate() {
                    *c = (0..radices.len())
                        .rev()
                        .fold(0, |sum, i| mul_add(digits.row(i)[k], sum, radices[i], check.get()));
                }
            });
            let point = random.word() >> 1;
            let value = |f: &[u64]| f.iter().rev().fold(0, |sum, &c| mul_add(c, sum, point, check.get()));
            assert_eq!(value(&product), check.mul(value(&a), value(&b)), "{left} {right}");
        }
    });
}

#[test]
fn carryless_products_match_shifts() {
    let mut random = Random::new(3);
    Simd::on_each_path(|| {
        for (left, right) in
            [(0, 3), (1, 1), (3, 4), (4, 9), (31, 32), (32, 33), (7, 200), (95, 96), (96, 97), (130, 401)]
        {
            let (a, b) = (random.words(left), random.words(right));
            let mut expected = vec![0; left + right];
            for bit in (0..64 * left).filter(|bit| a[bit / 64] >> (bit % 64) & 1 == 1) {
                b.iter()
                    .enumerate()
                    .for_each(|(j, &word)| super::limbs::xor_window(&mut expected, bit + 64 * j, word));
            }
            for len in [left + right, right, right + left / 2] {
                let mut product = vec![0; len];
                carryless::add_product(&mut product, &a, &b);
                assert_eq!(product, expected[..len], "{left} {right} {len}");
            }
            let mut square = vec![0; 2 * left];
            carryless::add_product(&mut square, &a, &a);
            assert_eq!(carryless::square(&a), square);
        }
    });
}

#[test]
fn a_guess_by_floats_gives_the_true_quotient() {
    let mut random = Random::new(31);
    for _ in 0..20000 {
        let [a, b] = [(); 2].map(|()| (random.word() >> (random.word() % 64)).max(1));
        for a in [a, a - a % b, (a - a % b).wrapping_sub(1), b - 1, u64::MAX] {
            assert_eq!(word::euclid_step(a, b, true), (a / b, a % b));
        }
    }
    assert_eq!(word::euclid_step(u64::MAX - 1, u64::MAX, true), (0, u64::MAX - 1));
}

#[test]
fn a_residue_of_any_length_has_an_inverse_exactly_if_it_is_a_unit() {
    let mut random = Random::new(32);
    for n in (2..70).chain((0..3000).map(|k| u64::MAX >> (k % 62)).enumerate().map(|(k, n)| n - k as u64 % n))
    {
        for bits in 0..64 {
            for a in [(random.word() >> bits) % n, (1 << bits) % n, n - 1] {
                let product = Modulus::new(n).inverse(a).map(|x| (x < n, word::wide(x, a) % u128::from(n)));
                assert_eq!(product, (word::gcd(a, n) == 1).then_some((true, u128::from(1 % n))), "{a} {n}");
            }
        }
    }
}

#[test]
fn a_square_is_the_product_of_two_copies() {
    let mut random = Random::new(33);
    Simd::on_each_path(|| {
        for len in (1..140).chain([255, 300]) {
            for a in [random.words(len), vec![u64::MAX; len]] {
                let [mut square, mut product] = [1, 2].map(|junk| vec![junk; 2 * len]);
                super::multiply::mul(&mut square, &a, &a);
                super::multiply::mul(&mut product, &a, &a.clone());
                assert_eq!(square, product);
            }
        }
    });
}

#[test]
fn a_long_remainder_matches_one_taken_limb_by_limb() {
    let mut random = Random::new(34);
    for n in [1, 2, 97, (1 << 59) - 1, 1 << 59, u64::MAX] {
        for len in [47, 48, 63, 64, 200] {
            for a in [random.words(len), vec![u64::MAX; len]] {
                let plain =
                    a.iter().rev().fold(0, |rest, &limb| (rest << 64 | u128::from(limb)) % u128::from(n));
                assert_eq!(u128::from(super::limbs::remainder(&a, &Modulus::new(n))), plain);
            }
        }
    }
}
