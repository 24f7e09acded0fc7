//! Every method gives factors that multiply back and are irreducible.

use super::Factorization;
use super::finite::{self, FiniteMethod};
use super::hensel::{lift_factors, lift_root};
use super::integer::bounds::log_mahler_measure;
use super::integer::{self, IntegerMethod};
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::tests::{on_each_field, random_poly};
use crate::algebra::poly::{Poly, PolyRing, cyclotomic};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Ring};

fn multiplied<R: Ring>(ring: &PolyRing<R>, found: &Factorization<R>) -> Poly<R> {
    let powers: Vec<_> = found.factors.iter().map(|(f, times)| ring.pow(f, &(*times).into())).collect();
    ring.scaled(ring.product(&powers), &found.unit)
}

#[test]
fn every_method_factors_over_every_field() {
    fn test<F: FiniteField + LinearAlgebra>(ring: &PolyRing<F>, most: usize, random: &mut Random) {
        let (monitor, p) =
            (Monitor::default(), ring.characteristic().to_usize().filter(|&p| p < 5).unwrap_or(2));
        for degree in [0, 1, 2, 3, 6, most / 6, most] {
            let [a, b, c] = [degree, 2, 1].map(|degree| random_poly(ring, degree, random));
            // Shifts of one polynomial have factors of the same degrees.
            let twin = if degree < most { ring.compose(&a, &c) } else { ring.one() };
            let f = ring.product(&[ring.pow(&b, &(p * p + 1).into()), ring.pow(&c, &p.into()), a, twin]);
            let found = finite::factor(ring, &f, FiniteMethod::Fastest, &monitor).unwrap();
            assert_eq!(multiplied(ring, &found), f);
            assert!(found.factors.iter().all(|(factor, _)| ring.is_irreducible(factor, &monitor).unwrap()));
            assert!(found.factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
            assert_eq!(
                finite::roots(ring, &f, &monitor).unwrap().len(),
                found.factors.iter().filter(|(g, _)| g.degree() == 1).count()
            );
            for (_, method) in FiniteMethod::NAMES {
                let feasible = if method == FiniteMethod::Agou {
                    degree <= 6 && ring.base().size() < 5
                } else {
                    degree < most
                };
                assert!(
                    !feasible || finite::factor(ring, &f, method, &monitor).unwrap() == found,
                    "{ring:?} {method:?}"
                );
            }
        }
    }
    on_each_field!(test, 240);
}

#[test]
fn irreducibility_matches_a_sieve() {
    for (p, degree, expected) in [(2u64, 10, 99), (3, 6, 116), (5, 4, 150)] {
        let ring = PolyRing::new(WordRing::new(p));
        let polynomials = (0..p.pow(degree))
            .map(|index| ring.poly((0..degree).map(|i| index / p.pow(i) % p).chain([1]).collect()));
        assert_eq!(
            polynomials.filter(|f| ring.is_irreducible(f, &Monitor::default()).unwrap()).count(),
            expected
        );
    }
}

/// The minimal polynomial of the sum of the square roots of the primes.
fn swinnerton_dyer(ring: &PolyRing<Integers>, primes: &[i64]) -> Poly<Integers> {
    primes.iter().fold(ring.x(), |f, &p| {
        // f(x + sqrt p) = u + v sqrt p
        let (u, v) = f.coefficients().iter().rev().fold((ring.zero(), ring.zero()), |(u, v), c| {
            let next = ring.add(&ring.shifted_up(&u, 1), &ring.scaled(v.clone(), &p.into()));
            (ring.add(&next, &ring.constant(c.clone())), ring.add(&ring.shifted_up(&v, 1), &u))
        });
        ring.sub(&ring.mul(&u, &u), &ring.scaled(ring.mul(&v, &v), &p.into()))
    })
}

fn check_over_z(mut irreducibles: Vec<(Poly<Integers>, usize)>, methods: &[IntegerMethod]) {
    let ring = PolyRing::new(Integers);
    irreducibles.iter_mut().for_each(|(f, _)| *f = ring.primitive_part(f));
    let expected = Factorization::sorted((-6).into(), irreducibles, Integer::clone);
    for &method in methods {
        assert_eq!(
            integer::factor(&ring, &multiplied(&ring, &expected), method, &Monitor::default()).unwrap(),
            expected,
            "{method:?}"
        );
    }
}

#[test]
fn every_method_factors_over_z() {
    let (ring, mut random) = (PolyRing::new(Integers), Random::new(30));
    for (count, degree, bits) in
        [(1, 1, 3), (2, 2, 5), (3, 5, 100), (6, 3, 12), (3, 20, 30), (12, 1, 20)].repeat(4)
    {
        // Eisenstein's criterion at 2 makes each irreducible.
        let mut eisenstein = |degree: usize| {
            let mut coefficients: Vec<_> =
                (0..degree).map(|_| random.signed(bits) * 2).chain([Integer::ZERO]).collect();
            (coefficients[0], coefficients[degree]) =
                (random.signed(bits + 8) * 4 + 2, random.bits(bits) | 1);
            ring.poly(coefficients)
        };
        let factors =
            (0..count).map(|i| (eisenstein(degree + i % 2), 1 + i / 4)).chain([(ring.x(), 2)]).collect();
        check_over_z(factors, &[IntegerMethod::Fastest, IntegerMethod::Zassenhaus, IntegerMethod::VanHoeij]);
    }
    // Polynomials in a power of x, of which some factors are not.
    for (count, step) in [(9, 2), (10, 2), (5, 12), (7, 3)] {
        let binomial = |k: i64| ring.inflated(&ring.poly(vec![(4 * k + 2).into(), 1.into()]), step);
        let pair =
            [2, -2].map(|b| ring.inflated(&ring.poly(vec![2.into(), b.into(), 1.into()]), 1 + step % 2 * 2));
        let factors = (1..=count).map(binomial).chain(pair).map(|f| (f, 1)).collect();
        check_over_z(factors, &[IntegerMethod::Fastest, IntegerMethod::VanHoeij]);
    }
}

#[test]
fn many_local_factors_take_no_exponential_time() {
    let ring = PolyRing::new(Integers);
    let hard = swinnerton_dyer(&ring, &[2, 3, 5, 7, 11, 13]);
    let moved = ring.compose(&hard, &ring.poly(vec![1.into(), 3.into()]));
    check_over_z(
        vec![(hard, 1), (moved, 1), (swinnerton_dyer(&ring, &[2, 17, 19]), 1)],
        &[IntegerMethod::Fastest],
    );
    let divisors = |n: i32| (1..=n).filter(move |d| n % d == 0).map(|d| (cyclotomic(&d.into()).unwrap(), 1));
    check_over_z(divisors(120).collect(), &[IntegerMethod::Fastest, IntegerMethod::VanHoeij]);
    check_over_z(
        divisors(2310).chain([(ring.poly(vec![2.into(), 1.into()]), 1)]).collect(),
        &[IntegerMethod::Fastest],
    );
}

#[test]
fn lifted_factors_and_roots_are_right_modulo_the_power() {
    let (ring, mut random, monitor) = (PolyRing::new(Integers), Random::new(31), Monitor::default());
    for (p, exponent) in
        [(Integer::from(2), 70), (101.into(), 1), (101.into(), 13), ((Integer::ONE << 89) - 1, 3)]
    {
        let factors = [vec![1, 3], vec![0, 1], vec![-1, 1, 5]]
            .map(|f| ring.poly(f.into_iter().map(Integer::from).collect()));
        let f =
            ring.add(&ring.product(&factors), &ring.poly((0..5).map(|_| random.signed(40) * &p).collect()));
        let lifted = lift_factors(&ring, &f, &factors, (&p, exponent), &monitor).unwrap();
        let [low, high] = [1, exponent].map(|k| PolyRing::new(BigRing::new(p.pow(k))));
        assert_eq!(high.reduce(&ring.product(&lifted)), high.reduce(&f));
        assert!(lifted.iter().zip(&factors).all(|(new, old)| low.reduce(new) == low.reduce(old)));
        assert!(
            ring.evaluate(&f, &lift_root(&f, &Integer::ZERO, (&p, exponent), &monitor).unwrap())
                .modulo(&p.pow(exponent))
                .is_zero()
        );
    }
}

#[test]
fn mahler_measure_survives_repeated_and_clustered_roots() {
    let ring = PolyRing::new(Integers);
    let linear = |root: i64| ring.poly(vec![(-root).into(), 1.into()]);
    let f = ring.product(&(1..=20).chain([1; 10]).map(linear).collect::<Vec<_>>());
    let expected: f64 = (1..=20).map(|k| f64::from(k).log2()).sum();
    assert!((log_mahler_measure(&ring, &f, &Monitor::default()).unwrap() - expected).abs() < 1e-12);
}

#[test]
fn short_polynomials_with_rational_roots_factor_as_by_zassenhaus() {
    let (ring, mut random, monitor) = (PolyRing::new(Integers), Random::new(32), Monitor::default());
    for turn in 0..500 {
        let (bits, count) =
            ([2, 3, 5, 9, 14, 28][turn % 6], random.below(if turn % 12 == 0 { 18 } else { 6 }));
        let mut draw = |degree: u64| {
            let lower: Vec<_> = (0..degree).map(|_| random.signed(bits)).collect();
            ring.poly(lower.into_iter().chain([random.bits(2) + 1]).collect())
        };
        let degrees = (0..count).map(|_| 1).chain([turn as u64 % 5, 2 * (turn as u64 % 2)]);
        let f = ring.product(&degrees.map(&mut draw).collect::<Vec<_>>());
        let [fastest, plain] = [IntegerMethod::Fastest, IntegerMethod::Zassenhaus]
            .map(|method| integer::factor(&ring, &f, method, &monitor));
        assert_eq!(fastest, plain);
    }
}
