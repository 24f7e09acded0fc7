//! The axioms on every ring, and the generic algorithms over the erased one.

use crate::algebra::algebraic::{AlgebraicNumber, NumberField};
use crate::algebra::galois::GaloisField;
use crate::algebra::matrix::Matrix;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::multivariate::{FractionField, MPolyRing};
use crate::algebra::poly::{PolyRing, QuotientRing};
use crate::algebra::random::Random;
use crate::algebra::ring::schoolbook;
use crate::algebra::{Field, Integer, Integers, Monitor, Rationals, Ring};
use crate::symbolic::{Atom, Coerce, Domain, Scalar, ScalarField, with_field};

/// Sums of multiples of products of the generators.
fn draw<R: Ring>(ring: &R, generators: &[R::Elem], random: &mut Random) -> R::Elem {
    (0..random.below(5)).fold(ring.zero(), |sum, _| {
        let c = ring.integer(&random.signed(5));
        ring.add(
            &sum,
            &generators.iter().fold(c, |term, g| ring.mul(&term, &ring.pow(g, &random.below(4).into()))),
        )
    })
}

fn check_axioms<R: Ring>(ring: &R, generators: &[R::Elem]) {
    let mut random = Random::new(1);
    assert!(ring.is_zero(&ring.integer(&ring.characteristic())) && ring.is_one(&ring.small(1)), "{ring:?}");
    for _ in 0..25 {
        let [a, b, c] = &[(); 3].map(|()| draw(ring, generators, &mut random));
        let in_place = |operation: fn(&R, &mut R::Elem, &R::Elem)| {
            let mut result = a.clone();
            operation(ring, &mut result, b);
            result
        };
        let laws = [
            (ring.add(a, b), ring.add(b, a)),
            (ring.mul(a, b), ring.mul(b, a)),
            (ring.add(&ring.add(a, b), c), ring.add(a, &ring.add(b, c))),
            (ring.mul(&ring.mul(a, b), c), ring.mul(a, &ring.mul(b, c))),
            (ring.mul(a, &ring.add(b, c)), ring.dot(&[a.clone(), a.clone()], &[b.clone(), c.clone()])),
            (ring.add(a, &ring.zero()), ring.mul(a, &ring.one())),
            (ring.sub(a, b), ring.add(a, &ring.neg(b))),
            (ring.add(a, &ring.neg(a)), ring.zero()),
            (ring.pow(a, &3.into()), ring.mul(a, &ring.mul(a, a))),
            (in_place(R::add_assign), ring.add(a, b)),
            (in_place(R::sub_assign), ring.sub(a, b)),
            (in_place(R::mul_assign), ring.mul(a, b)),
        ];
        for (law, (left, right)) in laws.iter().enumerate() {
            assert_eq!(left, right, "law {law} in {ring:?}");
        }
        match (ring.try_inverse(a), ring.factor_of_modulus(a)) {
            (Some(inverse), factor) => {
                assert!(ring.is_one(&ring.mul(a, &inverse)) && factor.is_none(), "{ring:?}")
            }
            (None, Some(factor)) => {
                assert!(!ring.is_zero(&factor) && ring.try_inverse(&factor).is_none(), "{ring:?}")
            }
            (None, None) => assert!(ring.inverse(a).is_err(), "{ring:?}"),
        }
    }
    let [f, g] = [9, 14].map(|len| (0..len).map(|_| draw(ring, generators, &mut random)).collect::<Vec<_>>());
    assert_eq!(ring.poly_mul(&f, &g), schoolbook(ring, &f, &g), "{ring:?}");
}

/// Quotients by polynomials, from the constant term up, in which 9 stands for the generator of the floor below.
fn tower(modulus: i64, floors: &[&[i64]]) -> Domain {
    let mut ring = if modulus == 0 { Domain::Rational } else { Domain::modulo(&modulus.into()).unwrap() };
    for (floor, name) in floors.iter().zip(["x", "y", "z"]) {
        let coefficient = |&c: &i64| if c == 9 { ring.generator().unwrap() } else { Scalar::Int(c) };
        let (coefficients, var) =
            (floor.iter().rev().map(coefficient).collect::<Vec<_>>(), Atom::symbol(name));
        ring = ring.quotient(&Scalar::from_coefficients(&coefficients, &var).unwrap(), &var).unwrap();
    }
    ring
}

fn towers() -> Vec<Domain> {
    let cyclic = [&[-1][..], &[0; 19], &[1]].concat();
    vec![
        tower(0, &[&[-2, 0, 0, 1]]),
        tower(0, &[&[-1, 0, 2]]),
        tower(0, &[&[0, 0, 1], &[9, 1, 1]]),
        tower(0, &[&[1, 0, 1], &[9, 0, 1]]),
        tower(12, &[&[1, 0, 5, 1]]),
        tower(4, &[&[1, 1, 1], &[9, 0, 0, 1]]),
        tower(2048, &[&cyclic]),
        tower(7, &[&[2, 0, 0, 1]]),
        tower(2, &[&[1, 1, 1], &[9, 1, 1], &[1, 1, 0, 1]]),
        tower(2, &[&[1, 1, 1], &[1, 0, 0, 1]]),
    ]
}

fn generators<R: Coerce>(ring: &R, domain: &Domain) -> Vec<R::Elem> {
    domain.floors().filter_map(|floor| ring.image(&floor.generator().ok()?).ok()).collect()
}

#[test]
fn the_axioms_hold_in_every_ring() {
    let (monitor, integers) = (&Monitor::default(), PolyRing::new(Integers));
    check_axioms(&Integers, &[Integer::ONE << 70]);
    check_axioms(&Rationals, &[Rationals.inverse(&Rationals.small(6)).unwrap()]);
    [2, 12, 101, u64::MAX].iter().for_each(|&n| check_axioms(&WordRing::new(n), &[n - 1]));
    check_axioms(&BigRing::new(Integer::from(6_i64).pow(40)), &[Integer::ONE << 70]);
    for (p, degree) in [(2, 4), (2, 70), (3, 5), (1_000_003, 3)] {
        let field = GaloisField::of_degree(&p.into(), degree, monitor).unwrap();
        check_axioms(&field, &[field.generator()]);
    }
    check_axioms(&integers, &[integers.x()]);
    let polys = PolyRing::new(WordRing::new(9));
    check_axioms(&QuotientRing::new(&polys, &polys.poly(vec![8, 0, 0, 2])).unwrap(), &[polys.x()]);
    let cubic = integers.poly([-2, -1, 0, 2].map(Integer::from).into());
    let field = NumberField::new(AlgebraicNumber::of_irreducible(&cubic, 0, monitor).unwrap()).unwrap();
    check_axioms(&field, &[field.root()]);
    let sparse = MPolyRing::new(Integers, 2);
    let vars = [0, 1].map(|var| sparse.of_dense(integers.x().coefficients(), var));
    check_axioms(&sparse, &vars);
    let fractions = FractionField::new(sparse);
    check_axioms(&fractions, &[fractions.reduce(&vars[0], &vars[1]).unwrap()]);
    ScalarField::run(&Domain::Rational, |field| {
        Scalar::Int(2).sqrt().map(|root| check_axioms(field, &[root, Scalar::symbol("t")]))
    })
    .unwrap();
    for domain in towers() {
        with_field!(&domain, ring => check_axioms(ring, &generators(ring, &domain)));
    }
}

#[test]
fn the_generic_algorithms_hold_over_the_erased_ring() {
    let (monitor, mut random) = (&Monitor::default(), Random::new(2));
    for domain in towers() {
        let Domain::Dyn(ring) = &domain else { continue };
        let (generators, polys) = (generators(ring, &domain), PolyRing::new(ring.clone()));
        let mut any = |len: usize| (0..len).map(|_| draw(ring, &generators, &mut random)).collect::<Vec<_>>();
        for size in [2, 3, 7].into_iter().filter(|&size| size < 7 || domain.is_finite()) {
            let [a, b] = [(); 2].map(|()| Matrix::new(size, size, any(size * size)));
            let det = |matrix: &Matrix<_>| matrix.determinant(ring, monitor).unwrap();
            assert_eq!(det(&a.mul(ring, &b).unwrap()), ring.mul(&det(&a), &det(&b)));
            assert_eq!(a.charpoly(ring, monitor), a.berkowitz_charpoly(ring, monitor));
            let product = a.inverse(ring, monitor).ok().map(|inverse| inverse.mul(ring, &a).unwrap());
            assert_eq!(product, ring.try_inverse(&det(&a)).map(|_| Matrix::identity(ring, size)));
        }
        let (f, g) = (polys.poly(any(9)), polys.poly([any(3), vec![ring.one()]].concat()));
        let (quotient, rest) = polys.div_rem(&f, &g).unwrap();
        assert!(rest.len() < g.len() && polys.add(&polys.mul(&quotient, &g), &rest) == f);
        if ring.require_field().is_ok() {
            let [u, v, gcd] = polys.extended_gcd(&f, &g).unwrap();
            assert_eq!(polys.dot(&[u, v], &[f, g]), gcd);
        }
    }
}
