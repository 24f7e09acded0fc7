//! Exact arithmetic against balls, and the modular algorithms against Euclid and against one another.

use super::{AlgebraicNumber, FieldElement, NumberField, adjoin, lattice};
use crate::algebra::ball::{Ball, ComplexBall};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::ring::schoolbook;
use crate::algebra::{Integers, Monitor, Ring};

fn poly(coefficients: &[i64]) -> Poly<Integers> {
    PolyRing::new(Integers).poly(coefficients.iter().map(|&c| c.into()).collect())
}

/// Q, real and complex fields, Galois or not, and one whose generator is not integral.
fn fields() -> Vec<NumberField> {
    let moduli: [&[i64]; 7] = [
        &[-2, 3],
        &[1, 0, 1],
        &[-45, 0, 1],
        &[-2, 0, 0, 1],
        &[1, 0, -10, 0, 1],
        &[5, -1, 0, 7],
        &[-1, -1, 0, 0, 0, 1],
    ];
    let last_root = |m: &[i64]| AlgebraicNumber::of_irreducible(&poly(m), m.len() - 2, &Monitor::default());
    moduli.iter().map(|m| NumberField::new(last_root(m).unwrap()).unwrap()).collect()
}

fn element(field: &NumberField, bits: u64, random: &mut Random) -> FieldElement {
    field.fraction((0..field.degree()).map(|_| random.signed(bits)).collect(), random.bits(bits / 2) + 1)
}

fn monic(field: &NumberField, degree: usize, bits: u64, random: &mut Random) -> Poly<NumberField> {
    field.poly((0..degree).map(|_| element(field, bits, random)).chain([field.one()]).collect())
}

#[test]
fn arithmetic_agrees_with_balls() {
    let (random, monitor) = (&mut Random::new(1), &Monitor::default());
    for (field, bits) in fields().iter().flat_map(|field| [3, 8, 100].map(|bits| (field, bits))) {
        let [a, b] = [(); 2].map(|()| element(field, bits, random));
        let ball = |x: &FieldElement| field.enclosure(x, 200);
        assert!(ball(&field.mul(&a, &b)).overlaps(&ball(&a).mul(&ball(&b), 200)));
        assert!(ball(&field.sub(&a, &b)).overlaps(&ball(&a).sub(&ball(&b), 200)));
        assert!(field.try_inverse(&a).is_none_or(|inverse| ball(&inverse).overlaps(&ball(&a).inverse(200))));
        let number = field.number(&a, monitor).unwrap();
        assert!(number.enclosure(200).overlaps(&ball(&a)) && ball(&a).accuracy() >= 200);
        assert_eq!(
            AlgebraicNumber::roots_of(number.polynomial(), false, monitor).unwrap()[number.rank()],
            (number, 1)
        );
        let [f, g] = [3, 5].map(|degree| monic(field, degree, bits, random).into_coefficients());
        assert_eq!(field.poly_mul(&f, &g), schoolbook(field, &f, &g));
    }
}

#[test]
fn the_modular_gcd_is_euclids() {
    let random = &mut Random::new(2);
    for (field, common) in fields().iter().flat_map(|field| [0, 1, 3].map(|degree| (field, degree))) {
        let ring = PolyRing::new(field.clone());
        let [f, g, h] = [common, 2, 3].map(|degree| monic(field, degree, 40 / (1 + degree as u64), random));
        let (a, b) = (ring.scaled(ring.mul(&f, &g), &field.root()), ring.mul(&f, &h));
        let (mut x, mut y) = (a.clone(), b.clone());
        while !y.is_zero() {
            (x, y) = (y.clone(), ring.rem(&x, &y).unwrap());
        }
        assert_eq!(field.gcd(&a, &b), ring.monic(x));
    }
}

#[test]
fn the_lattice_and_the_norm_give_the_same_factors() {
    let (random, monitor, mut compared) = (&mut Random::new(3), &Monitor::default(), 0);
    for (field, bits) in fields().iter().flat_map(|field| [6, 30].map(|bits| (field, bits))) {
        let ring = PolyRing::new(field.clone());
        let parts = [1, 2, 3].map(|degree| monic(field, degree, bits, random));
        let f = ring.mul(&ring.product(&parts), &ring.monic(ring.reduce(field.modulus())).unwrap());
        let by_norm = field.split_by_norm(&f, monitor).unwrap();
        assert!(ring.product(&by_norm) == f && by_norm.len() > 3);
        if let Some(by_lattice) = lattice::split(field, &f, monitor).unwrap() {
            assert!(by_lattice.len() == by_norm.len() && by_lattice.iter().all(|g| by_norm.contains(g)));
            compared += 1;
        }
        let repeated = field.factor(&ring.scaled(ring.mul(&f, &parts[0]), &field.root()), monitor).unwrap();
        assert!(repeated.unit == field.root() && repeated.factors.contains(&(parts[0].clone(), 2)));
        assert_eq!(repeated.factors.len(), by_norm.len());
    }
    assert!(compared >= 10);
}

#[test]
fn a_tower_holds_each_root_once() {
    let (monitor, mut field, mut roots) = (&Monitor::default(), NumberField::rationals(), Vec::new());
    for (index, radicand, degree) in [(2, 2, 2), (2, 3, 4), (2, 24, 4), (2, -1, 8), (3, 2, 24), (6, -32, 24)]
    {
        let ring = PolyRing::new(field.clone());
        let f = ring.sub(&ring.monomial(field.one(), index), &ring.small(radicand));
        let enclose = move |precision| ComplexBall::from(Ball::exact(radicand)).root(index as u64, precision);
        let extension = adjoin(&field, &f, &enclose, monitor).unwrap();
        roots = roots.into_iter().map(|(root, ball)| (extension.embed(&root), ball)).collect();
        roots.push((extension.root.clone(), enclose(100)));
        field = extension.field;
        assert_eq!(field.degree(), degree);
        assert_eq!(field.pow(&extension.root, &index.into()), field.small(radicand));
        assert!(roots.iter().all(|(root, ball)| field.enclosure(root, 100).overlaps(ball)));
    }
    assert_eq!(field.minimal_polynomial(&field.add(&roots[0].0, &roots[1].0)), Ok(poly(&[1, 0, -10, 0, 1])));
    let ring = PolyRing::new(field.clone());
    let f = ring.sub(&ring.monomial(field.one(), 11), &ring.small(2));
    let refused = adjoin(&field, &f, &|precision| Ball::exact(2).root(11, precision).into(), monitor);
    assert!(refused.unwrap_err().to_string().contains("over the limit"));
}

#[test]
fn roots_of_several_factors_are_merged_in_order() {
    let f = PolyRing::new(Integers).product(&[
        poly(&[-2, 0, 1]),
        poly(&[-7, 5]),
        poly(&[-7, 5]),
        poly(&[4, 0, 5, 0, 1]),
    ]);
    let roots = AlgebraicNumber::roots_of(&f, false, &Monitor::default()).unwrap();
    let rounded = |(root, multiplicity): &(AlgebraicNumber, usize)| {
        let z = root.enclosure(53);
        ((z.re.mid().to_f64() * 100.0).round() as i64, z.im.mid().to_f64().round() as i64, *multiplicity)
    };
    let expected = [(-141, 0, 1), (140, 0, 2), (141, 0, 1), (0, -1, 1), (0, 1, 1), (0, -2, 1), (0, 2, 1)];
    assert_eq!(roots.iter().map(rounded).collect::<Vec<_>>(), expected);
}
