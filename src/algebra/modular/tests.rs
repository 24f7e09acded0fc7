//! Z/n against plain integer arithmetic, on each instruction set.

use super::crt::{self, Congruence};
use super::double::{DoubleModulus, to_double};
use super::power::powmod;
use super::primality::{is_prime, jacobi, passes_baillie_psw};
use super::{BigRing, Modulus, OddModulus, WordRing, with_modulus};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::tests::EDGE_MODULI;
use crate::algebra::kernel::word;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::PolyRing;
use crate::algebra::poly::tests::random_poly;
use crate::algebra::random::Random;
use crate::algebra::ring::schoolbook;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Ring};

fn big_moduli(random: &mut Random, sizes: &[u64]) -> Vec<Integer> {
    let around = |&bits: &u64| {
        [
            (Integer::ONE << bits) - 1,
            Integer::ONE << bits,
            random.bits(bits) | 1,
            (random.bits(bits) + 1) << 9,
        ]
    };
    sizes.iter().flat_map(around).collect()
}

#[test]
fn word_products_match_the_schoolbook() {
    let mut random = Random::new(11);
    Simd::on_each_path(|| {
        for ring in EDGE_MODULI.into_iter().chain([257, 65537, 7 << 26 | 1]).map(WordRing::new) {
            for (left, right) in [
                (1, 1),
                (3, 50),
                (4, 4),
                (47, 48),
                (48, 200),
                (63, 64),
                (64, 65),
                (111, 112),
                (112, 159),
                (160, 700),
                (320, 321),
            ] {
                let [a, b] =
                    [left, right].map(|len| (0..len).map(|_| ring.random(&mut random)).collect::<Vec<_>>());
                assert_eq!(ring.poly_mul(&a, &b), schoolbook(&ring, &a, &b), "{ring:?} {left}");
                assert_eq!(ring.ntt_product(&a, &b), schoolbook(&ring, &a, &b), "{ring:?} {left}");
                let extreme = vec![ring.modulus() - 1; right];
                assert_eq!(ring.poly_mul(&extreme, &extreme), schoolbook(&ring, &extreme, &extreme));
            }
        }
    });
}

#[test]
fn products_just_past_a_power_of_two_have_the_right_values() {
    let mut random = Random::new(10);
    for ring in [998_244_353, u64::MAX - 58].map(|p| PolyRing::new(WordRing::new(p))) {
        for (left, right) in
            [(16_383, 16_384), (16_384, 16_384), (32_767, 3000), (19_000, 19_227), (19_000, 19_228)]
        {
            let [a, b] = [left, right].map(|degree| random_poly(&ring, degree, &mut random));
            let point = ring.base().random(&mut random);
            let [a, b, product] = [&a, &b, &ring.mul(&a, &b)].map(|f| ring.evaluate(f, &point));
            assert_eq!(product, ring.base().mul(&a, &b));
        }
    }
}

#[test]
fn big_products_match_those_over_z() {
    let mut random = Random::new(12);
    Simd::on_each_path(|| {
        for ring in big_moduli(&mut random, &[64, 128, 256, 990, 2560, 4000]).into_iter().map(BigRing::new) {
            for (left, right) in [(7, 9), (8, 30)] {
                let [a, b] =
                    [left, right].map(|len| (0..len).map(|_| ring.random(&mut random)).collect::<Vec<_>>());
                let expected: Vec<_> =
                    schoolbook(&Integers, &a, &b).iter().map(|c| c.modulo(ring.modulus())).collect();
                assert_eq!(ring.poly_mul(&a, &b), expected);
                let (row, column) =
                    (Matrix::new(1, left, a.clone()), Matrix::new(left, 1, b[..left].to_vec()));
                assert_eq!(
                    row.mul(&ring, &column).unwrap().entries(),
                    [Integers.dot(&a, &b).modulo(ring.modulus())]
                );
            }
        }
    });
}

#[test]
fn powers_match_square_and_multiply() {
    let (mut random, mut shown) = (Random::new(13), Monitor::default());
    shown.show_steps(true);
    Simd::on_each_path(|| {
        let sizes = [
            64, 65, 128, 192, 193, 256, 414, 415, 448, 449, 1024, 2048, 2078, 2079, 4096, 7100, 9600, 9601,
            15_936, 15_937, 16_500, 16_700, 19_300,
        ];
        for n in big_moduli(&mut random, &sizes).into_iter().chain(EDGE_MODULI.map(Integer::from)) {
            for bits in [0, 4, 5, 30, if n.bits() < 3000 { 700 } else { 9 }] {
                let (base, exponent) = (random.signed(n.bits() + 5), random.bits(bits));
                assert_eq!(
                    powmod(&base, &exponent, &n, &shown.quiet()),
                    powmod(&base, &exponent, &n, &shown),
                    "{n}"
                );
            }
            with_modulus!(Modulus::new(&n).unwrap(), ring => assert_eq!(ring.pow(&ring.small(-1), &101.into()), ring.small(-1)));
        }
    });
}

/// The sizes lie around each change of method, and of the width of a float's digit.
#[test]
fn chains_of_encoded_operations_match_plain_ones() {
    let mut random = Random::new(15);
    Simd::on_each_path(|| {
        for bits in [65, 448, 449, 535, 536, 1291, 1292, 2767, 2768, 5651, 5652, 11_287, 11_288, 15_936] {
            // Digits of one half are the largest signed ones, and make the largest sums.
            let halves = |width| {
                (1..=bits / width).fold(Integer::ZERO, |sum, k| sum + (Integer::ONE << (k * width - 1)))
            };
            let top = Integer::ONE << (bits - 1);
            for n in [(&top << 1u64) - 1, &top + 1, &top + (random.bits(bits - 1) | 1)] {
                let mut form = OddModulus::new(&n);
                for start in (44..=49).map(halves).chain([&n - 1, random.bits(bits)]) {
                    let (mut plain, mut encoded) = (start.clone(), form.encode(&start));
                    let other = encoded.clone();
                    for turn in 0..16 {
                        plain = match if turn < 2 { turn } else { random.below(4) } {
                            0 => {
                                form.mul(&mut encoded, None);
                                &plain * &plain
                            }
                            1 => {
                                form.mul(&mut encoded, Some(&other));
                                plain * &start
                            }
                            2 => {
                                form.add(&mut encoded, &other);
                                plain + &start
                            }
                            _ => {
                                form.sub(&mut encoded, &other);
                                plain - &start
                            }
                        }
                        .modulo(&n);
                    }
                    assert_eq!(form.decode(encoded), plain, "{bits}");
                }
            }
        }
    });
}

#[test]
fn baillie_psw_agrees_with_the_exact_test() {
    Simd::on_each_path(|| {
        // Strong pseudoprimes to base 2, then extra strong Lucas pseudoprimes.
        for n in (1001..6000).step_by(2).chain([3_215_031_751, 1_194_649, 10_877, 27_971, 29_681]) {
            assert_eq!(passes_baillie_psw(&n.into()), word::is_prime(n), "{n}");
        }
        let mersenne: Vec<u64> = (64..700).filter(|&k| is_prime(&((Integer::ONE << k) - 1))).collect();
        assert_eq!(mersenne, [89, 107, 127, 521, 607]);
        let offsets: Vec<i64> = (0..1000).filter(|&k| is_prime(&(Integer::from(10).pow(100) + k))).collect();
        assert_eq!(offsets, [267, 949]);
    });
}

#[test]
fn jacobi_follows_eulers_criterion() {
    for (a, p) in (-30..30).flat_map(|a| [3, 5, 7, 17, 101].map(|p| (Integer::from(a), WordRing::new(p)))) {
        assert_eq!(
            p.small(jacobi(&a, &p.characteristic()).into()),
            p.pow(&p.integer(&a), &(p.characteristic() >> 1))
        );
    }
}

#[test]
fn congruences_are_solved_whether_or_not_coprime() {
    let mut random = Random::new(14);
    let primes: Vec<Integer> = WordRing::primes(62).take(300).map(|ring| ring.characteristic()).collect();
    for count in [0, 1, 2, 3, 7, 40, 41, 300] {
        for moduli in [primes[..count].to_vec(), (0..count).map(|_| random.bits(70) + 1).collect()] {
            let (x, lcm) = (random.bits(30_000), moduli.iter().fold(Integer::ONE, |lcm, m| lcm.lcm(m)));
            let system = moduli
                .into_iter()
                .map(|modulus| Congruence { residue: x.modulo(&modulus) - &modulus, modulus });
            assert_eq!(
                crt::solve(system.collect(), &Monitor::default()),
                Ok(Congruence { residue: x.modulo(&lcm), modulus: lcm })
            );
        }
    }
}

#[test]
fn encoded_arithmetic_matches_plain_at_each_length() {
    Simd::on_each_path(|| {
        let mut random = Random::new(15);
        for bits in (1..=11).flat_map(|limbs| [64 * limbs - 62, 64 * limbs - 1, 64 * limbs]) {
            for n in [(Integer::ONE << bits) - 1, random.bits(bits) | 3] {
                let mut form = OddModulus::new(&n);
                let values =
                    [Integer::ZERO, Integer::ONE, &n - 1, random.integer_below(&n), random.integer_below(&n)];
                for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                    let ([mut sum, mut difference, mut product, mut square], other) =
                        ([a; 4].map(|a| form.encode(a)), form.encode(b));
                    form.add(&mut sum, &other);
                    form.sub(&mut difference, &other);
                    form.mul(&mut product, Some(&other));
                    form.mul(&mut square, None);
                    let expected = [a + b, a - b, a * b, a * a].map(|x| x.modulo(&n));
                    assert_eq!([sum, difference, product, square].map(|x| form.decode(x)), expected);
                    if n.bits() <= 128 {
                        let double = DoubleModulus::new(&n);
                        let [a, b] = [a, b].map(|x| double.encode(to_double(x)));
                        let found = [double.add(a, b), double.sub(a, b), double.mul(a, b), double.mul(a, a)];
                        assert_eq!(found.map(|x| Integer::from(double.decode(x))), expected);
                    }
                }
            }
        }
    });
}
