//! The group axioms, each way of counting against enumeration, and the group's structure against brute force.

use super::isogeny::Isogeny;
use super::standard::Standard;
use crate::algebra::primes::factor::factor;
use crate::algebra::primes::group::bounded::in_range;
use crate::algebra::primes::units::units_modulo;
use std::hash::Hash;

use super::counting::{Method, count};
use super::structure::{invariants, logarithm, point_order};
use super::{Curve, CurveRing, FiniteCurve, Points};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::tests::extension;
use crate::algebra::primes::group::Member;
use crate::algebra::primes::next::next_prime;
use crate::algebra::random::Random;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Rationals, Ring};

trait Finite: CurveRing + FiniteField<Elem: Hash> {}

impl<F: CurveRing + FiniteField<Elem: Hash>> Finite for F {}

fn monitor() -> Monitor {
    Monitor::default()
}

/// A third of the coefficients are zero and a third lie in the prime field, to reach the special curves.
fn random_curve<F: Finite>(field: &F, random: &mut Random) -> Curve<F> {
    loop {
        let coefficients = [(); 5].map(|()| match random.below(3) {
            0 => field.zero(),
            1 => field.small(random.below(1000) as i64),
            _ => field.random(random),
        });
        if let Ok(curve) = Curve::new(field, &coefficients) {
            return curve;
        }
    }
}

fn erased<F: Finite>(curve: &Curve<F>) -> Box<dyn FiniteCurve> {
    Box::new(Points::new(curve).unwrap())
}

fn curves<F: Finite>(field: &F, how_many: usize) -> Vec<Box<dyn FiniteCurve>> {
    let mut random = Random::new(60);
    (0..how_many).map(|_| erased(&random_curve(field, &mut random))).collect()
}

fn prime(bits: u64) -> Integer {
    next_prime(&(Integer::ONE << bits), &monitor()).unwrap()
}

#[test]
fn the_points_form_a_group() {
    fn test<F: Finite>(field: &F) {
        let (mut random, monitor) = (Random::new(61), monitor());
        for _ in 0..6 {
            let curve = random_curve(field, &mut random);
            let [p, q, r] = [(); 3].map(|()| curve.point_of(&erased(&curve).random_point(&mut random)));
            let add = |a: &_, b: &_| curve.add(a, b, &monitor).unwrap();
            assert!(
                [&p, &add(&p, &q), &add(&p, &p)].into_iter().flatten().all(|point| curve.contains(point))
            );
            assert_eq!(add(&add(&p, &q), &r), add(&p, &add(&q, &r)));
            assert_eq!(add(&add(&p, &p), &q), add(&p, &add(&q, &p)));
            assert_eq!((add(&p, &curve.opposite(&p)), add(&p, &None)), (None, p.clone()));
            for k in [3, 4, 30, 100].map(|bits| random.bits(bits) + 1) {
                let plain = curve.double_and_add(&p, &k, &monitor).unwrap();
                assert_eq!(curve.multiple(&p, &-k, &monitor), Ok(curve.opposite(&plain)));
            }
        }
    }
    [2, 3, 5, 7, 101, 4_294_967_311, u64::MAX - 58].into_iter().for_each(|p| test(&WordRing::new(p)));
    Simd::on_each_path(|| [64, 255, 521].into_iter().for_each(|bits| test(&BigRing::new(prime(bits)))));
    [(2, 4), (2, 71), (3, 3), (3, 20), (7, 2), (1_000_003, 2)]
        .into_iter()
        .for_each(|(p, n)| test(&extension(p.into(), n)));
}

#[test]
fn enumeration_meets_the_definition() {
    fn test<F: Finite>(field: &F) {
        let elements: Vec<_> =
            (0..field.size().to_i64().unwrap()).map(|index| field.element(&index.into())).collect();
        let mut random = Random::new(62);
        for _ in 0..8 {
            let curve = random_curve(field, &mut random);
            let pairs =
                elements.iter().flat_map(|x| elements.iter().map(move |y| Some([x.clone(), y.clone()])));
            let points = [None]
                .into_iter()
                .chain(pairs)
                .filter(|point| point.iter().all(|point| curve.contains(point)));
            let (expected, group): (Vec<_>, _) =
                (points.map(|point| curve.member(&point)).collect(), erased(&curve));
            assert_eq!(group.points().collect::<Vec<_>>(), expected);
            assert_eq!(count(&*group, Method::Enumeration, &monitor()), Ok(expected.len().into()));
            assert_eq!(Integer::from(group.twist().points().count() + expected.len()), field.size() * 2 + 2);
        }
    }
    [2, 3, 17, 97].into_iter().for_each(|p| test(&WordRing::new(p)));
    [(2, 2), (2, 5), (3, 2), (3, 3), (5, 2)].into_iter().for_each(|(p, n)| test(&extension(p.into(), n)));
}

#[test]
fn each_way_of_counting_agrees_with_enumeration() {
    let primes = [2, 3, 5, 17, 19, 53, 127, 131, 1009, 2003, 2017]
        .into_iter()
        .flat_map(|p| curves(&WordRing::new(p), 12));
    let shapes = [(2, 3), (2, 7), (2, 8), (2, 9), (3, 5), (3, 6), (5, 4), (7, 3), (13, 2), (23, 2), (17, 3)];
    let special = [1009, 1013, 1019].into_iter().flat_map(|p| {
        (1..14)
            .flat_map(move |c| [[0, c], [c, 0]].map(|a| erased(&Curve::new(&WordRing::new(p), &a).unwrap())))
    });
    for curve in
        primes.chain(shapes.into_iter().flat_map(|(p, n)| curves(&extension(p.into(), n), 16))).chain(special)
    {
        let expected = count(&*curve, Method::Enumeration, &monitor());
        for method in [Method::Fastest, Method::BabyGiant, Method::Schoof, Method::Elkies] {
            if method != Method::BabyGiant || curve.field_size() > 49 {
                assert_eq!(
                    count(&*curve, method, &monitor()),
                    expected,
                    "{method:?} {:?}",
                    curve.coefficients()
                );
            }
        }
    }
}

#[test]
fn large_counts_annihilate_points() {
    let fields = [(2, 67), (3, 24), (2, 162), (4_294_967_311i64, 2)].map(|(p, n)| extension(p.into(), n));
    let mut all: Vec<_> = [curves(&BigRing::new(prime(63)), 2), curves(&BigRing::new(prime(80)), 2)]
        .into_iter()
        .flatten()
        .collect();
    all.extend([0, 1, 3].into_iter().flat_map(|i| curves(&fields[i], if i == 0 { 6 } else { 1 })));
    let (koblitz, wide) = (&fields[2], BigRing::new(prime(300)));
    all.push(erased(&Curve::new(koblitz, &[1, 1, 0, 0, 1].map(|c| koblitz.small(c))).unwrap()));
    all.extend([[0, 5], [3, 0]].map(|a| erased(&Curve::new(&wide, &a.map(Integer::from)).unwrap())));
    let curve25519 =
        Curve::new(&BigRing::new((Integer::ONE << 255) - 19), &[0, 486_662, 0, 1, 0].map(Integer::from))
            .unwrap();
    all.extend([erased(&curve25519), erased(&curve25519).twist()]);
    for curve in all {
        let (size, mut random) = (count(&*curve, Method::Fastest, &monitor()).unwrap(), Random::new(63));
        assert!((&size - curve.field_size() - 1).pow(2) <= curve.field_size() * 4);
        assert!((0..3).all(|_| curve.is_identity(&curve.power(&curve.random_point(&mut random), &size))));
    }
    for curve in curves(&WordRing::new(1_099_511_627_791), 3)
        .into_iter()
        .chain([(1009, 3), (17, 7)].into_iter().flat_map(|(p, n)| curves(&extension(p.into(), n), 3)))
    {
        assert_eq!(count(&*curve, Method::Elkies, &monitor()), count(&*curve, Method::BabyGiant, &monitor()));
    }
}

#[test]
fn orders_structures_and_logarithms_match_brute_force() {
    let small = [2, 7, 13, 31, 37, 73].into_iter().flat_map(|p| curves(&WordRing::new(p), 10));
    for curve in small.chain(
        [(2, 4), (3, 2), (5, 2), (2, 6)].into_iter().flat_map(|(p, n)| curves(&extension(p.into(), n), 10)),
    ) {
        let points: Vec<_> = curve.points().collect();
        let multiples = |p: &Member| -> Vec<Member> {
            let next = |sum: &Member| Some(curve.product(sum, p)).filter(|sum| !sum.is_empty());
            std::iter::successors(Some(Vec::new()), next).collect()
        };
        let (size, exponent) =
            (points.len().into(), points.iter().map(|p| multiples(p).len()).max().unwrap());
        assert_eq!(
            invariants(&*curve, &size, &monitor()),
            Ok([exponent.into(), (points.len() / exponent).into()])
        );
        for base in points.iter().step_by(9) {
            let multiples = multiples(base);
            assert_eq!(point_order(&*curve, base, &size, &monitor()), Ok(multiples.len().into()));
            for point in points.iter().step_by(2) {
                let expected = multiples.iter().position(|multiple| multiple == point).map(Integer::from);
                assert_eq!(logarithm(&*curve, [point, base], &size, &monitor()).ok(), expected);
            }
        }
    }
}

#[test]
fn rho_finds_a_logarithm_and_the_pairing_rules_one_out() {
    // Over GF(p^2), the supersingular y^2 = x^3 + x has the group (Z/(p+1))^2.
    let order =
        (0..).map(|k| (Integer::ONE << 32) + k).find(|q| is_prime(q) && is_prime(&(q * 12 - 1))).unwrap();
    let (p, mut random) = (&order * 12 - 1, Random::new(64));
    let (field, word) = (extension(p.clone(), 2), WordRing::new(p.to_u64().unwrap()));
    let (plane, size) = (erased(&Curve::new(&field, &[field.one(), field.zero()]).unwrap()), (&p + 1).pow(2));
    assert_eq!(invariants(&*plane, &size, &monitor()), Ok([&p + 1, &p + 1]));
    let [a, b] = [(); 2].map(|()| plane.power(&plane.random_point(&mut random), &12.into()));
    assert!(matches!(logarithm(&*plane, [&a, &b], &size, &monitor()), Err(Error::NoSolution(_))));
    let (line, k) = (erased(&Curve::new(&word, &[1, 0]).unwrap()), random.integer_below(&order));
    let base = line.random_point(&mut random);
    assert_eq!(logarithm(&*line, [&line.power(&base, &k), &base], &(p + 1), &monitor()), Ok(k));
}

#[test]
fn rational_points_have_a_small_order_or_none() {
    let curve = Curve::new(&Rationals, &[1, -1, 1, -122, 1721].map(|c| Rationals.small(c))).unwrap();
    let point = curve.point([-9, 49].map(|c| Rationals.small(c))).unwrap();
    assert_eq!(curve.rational_order(&point, &monitor()), Ok(Some(12)));
    assert_eq!(curve.multiple(&point, &((Integer::ONE << 100) * 3 + 1), &monitor()), Ok(point));
    let curve = Curve::new(&Rationals, &[0, -2].map(|c| Rationals.small(c))).unwrap();
    let point = curve.point([3, 5].map(|c| Rationals.small(c))).unwrap();
    assert_eq!(curve.rational_order(&point, &monitor()), Ok(None));
    assert!(matches!(curve.multiple(&point, &1_000_000.into(), &monitor()), Err(Error::Limit(_))));
}

/// Over small fields a line of Miller's often passes through the other point.
#[test]
fn pairings_are_bilinear_and_not_degenerate() {
    fn test<F: Finite>(field: &F) {
        let (mut random, monitor, mut steps) = (Random::new(70), monitor(), monitor());
        steps.show_steps(true);
        for round in 0..12 {
            let mut curve = random_curve(field, &mut random);
            if round % 2 == 0 {
                curve = Curve::new(field, &curve.a[3..]).unwrap_or(curve);
            }
            let all: Vec<_> = erased(&curve).points().map(|member| curve.point_of(&member)).collect();
            let n = Integer::from(all.len()).gcd(&(field.size() - 1));
            let torsion: Vec<_> =
                all.iter().filter(|p| curve.multiple(p, &n, &monitor).unwrap().is_none()).collect();
            let add = |p: &_, q: &_| curve.add(p, q, &monitor).unwrap();
            let tate = |p: &_, q: &_| curve.tate_pairing(p, q, &n, &monitor).unwrap();
            let weil = |p: &_, q: &_| curve.weil_pairing(p, q, &n, &monitor).unwrap();
            for &p in &torsion {
                let (q, r) = (
                    torsion[random.below(torsion.len() as u64) as usize],
                    &all[random.below(all.len() as u64) as usize],
                );
                assert_eq!(tate(&add(p, q), r), field.mul(&tate(p, r), &tate(q, r)));
                assert_eq!(tate(p, &add(q, r)), field.mul(&tate(p, q), &tate(p, r)));
                assert_eq!(tate(p, &add(p, r)), field.mul(&tate(p, p), &tate(p, r)));
                assert_eq!(all.iter().all(|r| field.is_one(&tate(p, r))), p.is_none());
                assert_eq!(weil(&add(p, q), q), weil(p, q));
                assert_eq!(weil(p, &add(q, q)), field.mul(&weil(p, q), &weil(p, q)));
                assert!(field.is_one(&field.mul(&weil(p, q), &weil(q, p))));
                assert_eq!(curve.tate_pairing(p, r, &n, &steps).unwrap(), tate(p, r));
                assert_eq!(curve.weil_pairing(r, p, &n, &monitor).is_ok(), torsion.contains(&r));
            }
        }
    }
    [5, 7, 13, 37, 61].into_iter().for_each(|p| test(&WordRing::new(p)));
    [(2, 4), (2, 6), (3, 4), (7, 2)].into_iter().for_each(|(p, degree)| test(&extension(p.into(), degree)));
}

#[test]
fn an_isogeny_is_a_morphism_with_its_kernel() {
    fn test<F: Finite>(field: &F) {
        let (mut random, monitor) = (Random::new(71), monitor());
        for _ in 0..8 {
            let curve = random_curve(field, &mut random);
            let (group, size) = (erased(&curve), Integer::from(erased(&curve).points().count()));
            let [p, q] = [(); 2].map(|()| group.random_point(&mut random));
            let order = point_order(&*group, &p, &size, &monitor).unwrap();
            let isogeny =
                Isogeny::new(&curve, &curve.point_of(&p), &factor(&order, &monitor).unwrap(), &monitor)
                    .unwrap();
            let image = |member: &Member| isogeny.image(curve.point_of(member), &monitor).unwrap();
            assert_eq!(Integer::from(erased(&isogeny.codomain).points().count()), size);
            assert_eq!(Integer::from(group.points().filter(|r| image(r).is_none()).count()), order);
            for r in group.points() {
                assert!(image(&r).is_none_or(|point| isogeny.codomain.contains(&point)));
                assert_eq!(
                    image(&group.product(&r, &q)),
                    isogeny.codomain.add(&image(&r), &image(&q), &monitor).unwrap()
                );
            }
        }
    }
    [2, 3, 5, 101].into_iter().for_each(|p| test(&WordRing::new(p)));
    [(2, 6), (3, 4)].into_iter().for_each(|(p, degree)| test(&extension(p.into(), degree)));
}

#[test]
fn multiples_in_jacobian_coordinates_agree_over_extensions() {
    let (mut random, monitor) = (Random::new(72), monitor());
    for field in [extension(3.into(), 11), extension(263.into(), 2), extension(prime(70), 3)] {
        let curve = Curve::new(&field, &[field.random(&mut random), field.random(&mut random)]).unwrap();
        let point = curve.point_of(&erased(&curve).random_point(&mut random));
        for k in [8.into(), 9.into(), random.bits(90)] {
            assert_eq!(curve.multiple(&point, &k, &monitor), curve.double_and_add(&point, &k, &monitor));
        }
        let (a, k) = (field.random(&mut random), random.integer_below(&field.size()));
        assert_eq!(
            field.pow(&a, &k),
            crate::algebra::ring::power(&a, &k, || field.one(), |x, y| field.mul(x, y))
        );
    }
}

#[test]
fn the_standard_generators_have_their_orders() {
    for standard in Standard::all() {
        let (q, order) = (standard.field_size(), standard.order());
        fn holds<F: Finite>(field: &F, standard: Standard) -> bool {
            let curve = Curve::new(
                field,
                &standard.coefficients().iter().map(|a| field.element(a)).collect::<Vec<_>>(),
            )
            .unwrap();
            let point = curve.point_of(&standard.generator());
            curve.contains(point.as_ref().unwrap())
                && curve.multiple(&point, &standard.order(), &monitor()) == Ok(None)
        }
        assert!(
            is_prime(&order)
                && order.pow(2) > &q * 16
                && (order * standard.cofactor() - &q - 1).pow(2) <= &q * 4
        );
        assert!(
            standard
                .extension()
                .unwrap()
                .map_or_else(|| holds(&BigRing::new(q), standard), |field| holds(&field, standard))
        );
    }
}

#[test]
fn weak_curves_give_their_logarithms_to_the_transfers() {
    fn test<F: Finite>(curve: &Curve<F>, size: &Integer, order: &Integer) {
        let (group, mut random) = (erased(curve), Random::new(73));
        let (base, k) = (
            group.power(&group.random_point(&mut random), &size.div_exact(order)),
            random.integer_below(order),
        );
        assert_eq!(
            super::transfers::logarithm(&*group, [&group.power(&base, &k), &base], order, &monitor()),
            Ok(Some(k))
        );
    }
    let first =
        |from: u64, suits: &dyn Fn(&Integer) -> bool| (from..).map(Integer::from).find(suits).unwrap();
    // Anomalous, in the long form.
    let (field, mut random) = (WordRing::new(101), Random::new(74));
    let anomalous = std::iter::repeat_with(|| random_curve(&field, &mut random))
        .filter(|curve| erased(curve).points().count() == 101);
    anomalous.take(3).for_each(|curve| test(&curve, &101.into(), &101.into()));
    // Supersingular, of embedding degree 2.
    for (a, cofactor) in [([1, 0], 4), ([0, 1], 6)] {
        let order = first(1 << 41, &|order| is_prime(order) && is_prime(&(order * cofactor - 1)));
        let field = BigRing::new(&order * cofactor - 1);
        test(&Curve::new(&field, &a.map(Integer::from)).unwrap(), &(&order * cofactor), &order);
    }
    // Of embedding degree 1: p = n^2 + 1, and the points form a plane.
    let order = first(1 << 42, &|order| is_prime(order) && is_prime(&(order.pow(2) * 4 + 1)));
    let (field, size) = (BigRing::new(order.pow(2) * 4 + 1), order.pow(2) * 4);
    let curves = (1..).map(|a: i64| Curve::new(&field, &[a.into(), Integer::ZERO]).unwrap());
    let mut planes =
        curves.filter(|curve| count(&*erased(curve), Method::Fastest, &monitor()).unwrap() == size);
    test(&planes.next().unwrap(), &(&order * 2), &order);
}

#[test]
fn walkers_follow_the_group_law() {
    let mut random = Random::new(76);
    for bits in [64, 127, 255, 575, 580] {
        let field = BigRing::new(prime(bits));
        let [a2, a4, a6] = [(); 3].map(|()| field.random(&mut random));
        let group = erased(&Curve::new(&field, &[Integer::ZERO, a2, Integer::ZERO, a4, a6]).unwrap());
        let [p, q] = [(); 2].map(|()| group.random_point(&mut random));
        let jumps = [p.clone(), group.inverse(&p), q.clone(), group.identity()];
        let mut places = vec![p.clone(), p, q, group.identity(), group.identity()];
        let mut walkers = group.walkers(&places, &jumps);
        for _ in 0..12 {
            let (choices, [mut found, mut wanted]) = ([(); 5].map(|()| random.below(4) as u8), [[0; 5]; 2]);
            walkers.advance(&choices);
            places
                .iter_mut()
                .zip(choices)
                .for_each(|(place, choice)| *place = group.product(place, &jumps[usize::from(choice)]));
            walkers.fingerprints(&mut found);
            group.walkers(&places, &jumps).fingerprints(&mut wanted);
            assert_eq!(found, wanted);
        }
    }
}

#[test]
fn kangaroos_find_a_logarithm_anywhere_in_a_range() {
    let (mut random, monitor) = (Random::new(75), monitor());
    // Orders far above the range, about as large, below it, and tiny.
    for bits in [60, 34, 33, 29, 12] {
        let p = prime(bits);
        let (group, base) = (units_modulo(&p), vec![Integer::from(3)]);
        let (low, width) = (random.signed(80), Integer::from(5_000_000_000_i64));
        let high = &low + &width;
        for k in [low.clone(), high.clone(), &low + random.integer_below(&width)] {
            let a = group.signed_power(&base, &k);
            let found = in_range(&*group, [&a, &base], [&low, &high], &monitor).unwrap();
            assert!(low <= found && found <= high && group.signed_power(&base, &found) == a);
        }
        let past = group.signed_power(&base, &(&high + 1));
        assert!(bits < 60 || in_range(&*group, [&past, &base], [&low, &high], &monitor).is_err());
    }
}
