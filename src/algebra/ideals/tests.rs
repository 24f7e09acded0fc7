//! F4 and the changes of order against Buchberger's algorithm, and solutions against substitution and search.

use super::{
    GroebnerRing, Order, Parametrization, buchberger, free_variables, groebner_basis, points, proved_basis,
    remainders,
};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::multivariate::{MPoly, MPolyRing};
use crate::algebra::poly::tests::extension;
use crate::algebra::random::Random;
use crate::algebra::{Field, FiniteField, Integer, Integers, Monitor, Rational, Rationals, Ring};

const ORDERS: [Order; 4] = [Order::Revlex, Order::Deglex, Order::Lex, Order::Eliminating(1)];

/// Two to four sparse polynomials of degree at most 3, in two or three variables.
fn random_ideal<R: Ring>(
    ring: &R,
    random: &mut Random,
    element: &dyn Fn(&mut Random) -> R::Elem,
) -> Vec<MPoly<R>> {
    let vars = 2 + random.below(2) as usize;
    let count = 2 + random.below(5) / 2;
    let mut term = || {
        let mut monomial = vec![0; vars];
        (0..random.below(4)).for_each(|_| monomial[random.below(vars as u64) as usize] += 1);
        (monomial, element(random))
    };
    (0..count).map(|_| MPoly::from_terms(ring, vars, (0..4).map(|_| term()).collect())).collect()
}

fn textbook<F: Field>(field: &F, input: &[MPoly<F>], order: Order) -> Vec<MPoly<F>> {
    let (names, monitor) = (vec![String::new(); input[0].vars()], &Monitor::default());
    // Started from the graded basis, the other orders are spared the worst of their growth.
    let start = [input, &buchberger(field, input, Order::Revlex, &names, monitor).unwrap()].concat();
    buchberger(field, &start, order, &names, monitor).unwrap()
}

fn agrees_over<F: FiniteField + GroebnerRing>(field: &F, random: &mut Random, count: usize) {
    let monitor = &Monitor::default();
    for _ in 0..count {
        let input = random_ideal(field, random, &|random| field.random(random));
        for order in ORDERS {
            let expected = textbook(field, &input, order);
            assert_eq!(
                groebner_basis(field, &input, order, monitor).unwrap(),
                expected,
                "{order:?} {input:?}"
            );
            assert_eq!(field.complete(&input, order, monitor).unwrap(), expected, "{order:?} {input:?}");
        }
    }
}

fn cyclic(n: usize) -> Vec<MPoly<Integers>> {
    let run = |start: usize, len: usize| {
        ((0..n).map(|v| u64::from((v + n - start) % n < len)).collect(), Integer::ONE)
    };
    let mut sums: Vec<Vec<_>> = (1..n).map(|len| (0..n).map(|start| run(start, len)).collect()).collect();
    sums.push(vec![run(0, n), (vec![0; n], (-1).into())]);
    sums.into_iter().map(|terms| MPoly::from_terms(&Integers, n, terms)).collect()
}

fn poly(terms: &[(i64, [u64; 2])]) -> MPoly<Integers> {
    MPoly::from_terms(
        &Integers,
        2,
        terms.iter().map(|(c, monomial)| (monomial.to_vec(), (*c).into())).collect(),
    )
}

#[test]
fn f4_agrees_with_buchberger_over_finite_fields() {
    let random = &mut Random::new(1);
    Simd::on_each_path(|| {
        for p in [2, 3, 32_003, (1 << 31) - 1, 3_037_000_493, 3_037_000_507, (1 << 32) + 15, u64::MAX - 58] {
            let field = WordRing::new(p);
            agrees_over(&field, random, 8);
            let input: Vec<_> = cyclic(5).iter().map(|f| f.map(&field, |c| field.integer(c))).collect();
            let expected =
                buchberger(&field, &input, Order::Revlex, &vec![String::new(); 5], &Monitor::default());
            assert_eq!(groebner_basis(&field, &input, Order::Revlex, &Monitor::default()), expected);
        }
    });
    agrees_over(&BigRing::new((Integer::ONE << 127) - 1), random, 4);
    agrees_over(&extension(3.into(), 2), random, 8);
}

#[test]
fn the_lifted_and_the_proved_basis_are_buchbergers() {
    let (random, monitor) = (&mut Random::new(2), &Monitor::default());
    let unlucky: Integer =
        WordRing::primes(32).take(2).map(|prime| prime.characteristic()).product::<Integer>()
            * i64::from(i32::MAX);
    for round in 0..24 {
        let element = |random: &mut Random| {
            random.signed(3) + if round % 6 == 0 && random.below(6) == 0 { unlucky.clone() } else { 0.into() }
        };
        let input = random_ideal(&Integers, random, &element);
        let fractions: Vec<_> = input.iter().map(|f| f.map(&Rationals, |c| c.clone().into())).collect();
        for order in ORDERS {
            let primitive = |f: &MPoly<Rationals>| {
                let denom = Rational::from(Rational::common_denominator(f.coefficients()).1);
                f.map(&Integers, |c| (c * &denom).into_parts().0)
            };
            let expected: Vec<_> = textbook(&Rationals, &fractions, order).iter().map(primitive).collect();
            assert_eq!(
                groebner_basis(&Integers, &input, order, monitor).unwrap(),
                expected,
                "{order:?} {input:?}"
            );
            assert_eq!(proved_basis(&input, order, monitor).unwrap(), expected, "{order:?} {input:?}");
        }
    }
    let basis = groebner_basis(&Integers, &cyclic(5), Order::Lex, monitor).unwrap();
    assert_eq!((basis.len(), &basis), (11, &proved_basis(&cyclic(5), Order::Lex, monitor).unwrap()));
    assert!(
        remainders(&Integers, &cyclic(5), &basis, Order::Lex, monitor)
            .unwrap()
            .iter()
            .all(|(rest, _)| rest.is_empty())
    );
}

#[test]
fn exponents_widen_their_packing() {
    for n in [100, 127, 128, 40_000, 1 << 31, 1 << 40] {
        let input = [poly(&[(1, [n, 1]), (-7, [0, 0])]), poly(&[(1, [1, n]), (-5, [0, 0])])];
        let (first, second) =
            (poly(&[(5, [n - 1, 0]), (-7, [0, n - 1])]), poly(&[(7, [0, 2 * n - 1]), (-25, [n - 2, 0])]));
        let basis = groebner_basis(&Integers, &input, Order::Revlex, &Monitor::default());
        assert_eq!(basis, Ok(vec![first, input[1].clone(), second]));
    }
    let (power, divisor) = (poly(&[(1, [100, 0])]), poly(&[(1, [1, 0]), (-1, [0, 1000])]));
    let rests = remainders(&Integers, &[power], &[divisor], Order::Lex, &Monitor::default());
    assert_eq!(rests, Ok(vec![(poly(&[(1, [0, 100_000])]), Integer::ONE)]));
}

#[test]
fn solutions_are_found_once_each() {
    let monitor = &Monitor::default();
    let solve = |input: &[MPoly<Integers>], real| {
        let basis = groebner_basis(&Integers, input, Order::Revlex, monitor).unwrap();
        assert!(free_variables(&basis, input[0].vars(), Order::Revlex).is_empty());
        Parametrization::new(&basis, monitor).unwrap().solutions(real, monitor).unwrap()
    };
    assert_eq!([true, false].map(|real| solve(&cyclic(5), real).len()), [10, 70]);
    // The square of the ideal of a grid: no point is simple, and no variable tells them apart.
    let ring = MPolyRing::new(Integers, 2);
    let [f, g] = [poly(&[(1, [2, 0]), (-1, [1, 0])]), poly(&[(1, [0, 3]), (-4, [0, 1])])];
    let found = solve(&[ring.mul(&f, &f), ring.mul(&f, &g), ring.mul(&g, &g)], false);
    let found: Vec<Vec<_>> =
        found.iter().map(|point| point.iter().map(|x| x.to_rational().unwrap()).collect()).collect();
    assert_eq!(
        found,
        [[0, -2], [0, 0], [0, 2], [1, -2], [1, 0], [1, 2]].map(|point| point.map(Rational::from))
    );
    let curve = groebner_basis(&Integers, &cyclic(4), Order::Revlex, monitor).unwrap();
    assert_eq!(free_variables(&curve, 4, Order::Revlex).len(), 1);
}

fn points_agree_over<F: FiniteField + GroebnerRing>(field: &F, random: &mut Random) {
    let size = field.size().to_u64().unwrap();
    for _ in 0..12 {
        let input = random_ideal(field, random, &|random| field.random(random));
        let (vars, ring) = (input[0].vars(), MPolyRing::new(field.clone(), input[0].vars()));
        let found = points(field, &input, vars, &Monitor::default()).unwrap();
        let all = (0..size.pow(vars as u32)).map(|i| {
            (0..vars as u32).map(|v| field.element(&(i / size.pow(v) % size).into())).collect::<Vec<_>>()
        });
        let vanishes = |f: &MPoly<F>, point: &[F::Elem]| {
            point.iter().enumerate().fold(f.clone(), |f, (v, x)| ring.evaluate_one(&f, v, x)).is_empty()
        };
        let expected: Vec<_> = all.filter(|point| input.iter().all(|f| vanishes(f, point))).collect();
        assert!(
            found.len() == expected.len() && expected.iter().all(|point| found.contains(point)),
            "{input:?}"
        );
    }
}

#[test]
fn points_are_those_that_a_search_finds() {
    let random = &mut Random::new(3);
    [2, 3, 7, 13].into_iter().for_each(|p| points_agree_over(&WordRing::new(p), random));
    [2, 3].into_iter().for_each(|p| points_agree_over(&extension(p.into(), 2), random));
}
