//! Descartes against Sturm, and the roots against the coefficients that they multiply out to.

use super::taylor_shift::{DIGITS_FROM, shift_by_one, shift_plainly};
use super::{BallRoots, Roots, count_real_roots};
use crate::algebra::ball::{Ball, Bound, ComplexBall};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Integers, Monitor, Rational, Ring};

fn distinct_roots(f: &Poly<Integers>) -> Roots {
    Roots::of_square_free(super::square_free_part(f, &Monitor::default()).unwrap(), &Monitor::default())
        .unwrap()
}

fn poly(coefficients: &[i64]) -> Poly<Integers> {
    PolyRing::new(Integers).poly(coefficients.iter().map(|&c| c.into()).collect())
}

/// Random products, with rational, repeated, imaginary, clustered, huge and tiny roots among them.
fn samples(random: &mut Random) -> Vec<Poly<Integers>> {
    let ring = PolyRing::new(Integers);
    let (power, close) = (ring.monomial(1.into(), 20), ring.pow(&poly(&[-1, 1000]), &2.into()));
    let wilkinson = ring.product(&(1..25).map(|j| poly(&[-j, 1])).collect::<Vec<_>>());
    let mut all = vec![
        poly(&[5]),
        poly(&[0, 1, 0, 3, 0, 1]),
        ring.sub(&power, &close),
        ring.add(&power, &close),
        ring.add(&wilkinson, &power),
        ring.compose(&wilkinson, &poly(&[-1, 2, -1])),
        ring.poly(vec![1.into(), 0.into(), Integer::ONE << 3000, 1.into(), 0.into(), 1.into()]),
        wilkinson,
    ];
    for _ in 0..60 {
        let mut factor = || {
            let (len, bits) = (1 + random.below(6), [2, 2, 4, 70][random.below(4) as usize]);
            let leading = random.bits(bits) + 1;
            let f = ring.poly((0..len).map(|_| random.signed(bits)).chain([leading]).collect());
            ring.inflated(&f, 1 + usize::from(random.below(4) == 0))
        };
        all.push(ring.product(&[factor(), factor(), factor()]));
    }
    all
}

/// The coefficients of the monic polynomial with these roots.
fn expand(roots: impl Iterator<Item = ComplexBall>, precision: u64) -> Vec<ComplexBall> {
    roots.fold(vec![ComplexBall::ONE], |mut f, z| {
        f.insert(0, ComplexBall::ZERO);
        (1..f.len()).for_each(|i| f[i - 1] = f[i - 1].sub(&f[i].mul(&z, precision), precision));
        f
    })
}

#[test]
fn the_shift_on_digits_is_the_plain_one() {
    let random = &mut Random::new(1);
    Simd::on_each_path(|| {
        for (len, bits) in
            [DIGITS_FROM, 15, 16, 29, 90].into_iter().flat_map(|len| [1, 47, 48, 96, 300].map(|b| (len, b)))
        {
            let full = vec![(Integer::ONE << bits) - 1; len];
            for f in [(0..len).map(|_| random.signed(bits)).collect(), full] {
                assert_eq!(shift_by_one(&f), shift_plainly(&f));
            }
        }
    });
}

#[test]
fn descartes_counts_as_sturm_does() {
    let (random, ring, mut shown) = (&mut Random::new(2), PolyRing::new(Integers), Monitor::default());
    shown.show_steps(true);
    for f in samples(random) {
        let [a, b] = [(); 2].map(|()| Rational::new(random.signed(3), random.bits(2) + 1).unwrap());
        for ends in [[None, None], [Some(&a), None], [Some(&a), Some(&b)]] {
            assert_eq!(
                count_real_roots(&ring, &f, ends, &Monitor::default()),
                count_real_roots(&ring, &f, ends, &shown)
            );
        }
        let roots = distinct_roots(&f);
        for rank in 0..roots.real_count() {
            let [lower, upper] =
                roots.enclosure(rank, 4000).re.ends(4000).unwrap().map(|end| end.to_rational().unwrap());
            let count = |ends| count_real_roots(&ring, &f, ends, &shown).unwrap();
            assert_eq!(count([None, Some(&upper)]), rank + 1);
            assert_eq!(count([None, Some(&lower)]), rank + usize::from(lower == upper));
        }
    }
}

#[test]
fn the_roots_multiply_out_to_the_polynomial() {
    for f in samples(&mut Random::new(3)) {
        let roots = distinct_roots(&f);
        let rough: Vec<_> = (0..roots.degree()).map(|rank| roots.enclosure(rank, 20)).collect();
        let fine: Vec<_> = (0..roots.degree()).map(|rank| roots.enclosure(rank, 700)).collect();
        for (rank, z) in fine.iter().enumerate() {
            assert!(z.overlaps(&rough[rank]) && z.accuracy() >= 697, "{f:?}");
            assert!(z.conj().overlaps(&fine[roots.conjugate(rank)]));
            assert_eq!(roots.locate(&|precision| roots.enclosure(rank, precision)), Ok(rank));
        }
        let simple = roots.polynomial();
        let leading = Ball::exact(simple.leading().unwrap().clone());
        for (c, expected) in expand(fine.into_iter(), 800).iter().zip(simple.coefficients()) {
            assert!(c.scaled(&leading, 800).overlaps(&Ball::exact(expected.clone()).into()), "{f:?}");
        }
    }
}

#[test]
fn equal_real_parts_are_ordered_by_the_imaginary_ones() {
    let f = PolyRing::new(Integers).product(&[
        poly(&[4, 0, 1]),
        poly(&[1, 0, 1]),
        poly(&[10, 2, 1]),
        poly(&[-7, 1]),
    ]);
    let roots = distinct_roots(&f);
    for (rank, (re, im)) in
        [(7, 0), (-1, -3), (-1, 3), (0, -1), (0, 1), (0, -2), (0, 2)].into_iter().enumerate()
    {
        let z = roots.enclosure(rank, 64);
        assert!(
            z.overlaps(&ComplexBall::new(Ball::exact(re), Ball::exact(im))) && z.re.is_zero() == (re == 0)
        );
    }
}

#[test]
fn inexact_coefficients_give_their_roots() {
    let known = |p| {
        let (pi, turn) = (ComplexBall::from(Ball::pi(p)), ComplexBall::I.exp(p));
        vec![pi.add(&turn.shifted(-300), p), pi, turn.clone(), turn.sub(&turn, p), turn.shifted(40)]
    };
    for count in 1..=5 {
        let coefficients = |p| expand(known(p).into_iter().take(count), p);
        let roots = BallRoots::new(&coefficients, &Monitor::default()).unwrap();
        let found: Vec<_> = (0..count).map(|i| roots.enclosure(i, 500)).collect();
        assert!(found.iter().all(|z| z.radius() < Bound::power(-450)));
        for z in &known(900)[..count] {
            assert_eq!(found.iter().filter(|w| w.overlaps(z)).count(), 1);
        }
    }
}
