//! Reduced bases are held to the definition in exact arithmetic.

use super::cholesky::Coordinates;
use super::search::{Method, closest_vector, shortest_vector};
use super::{Reduction, reduce};
use super::{exact, lll};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::matrix::Matrix;
use crate::algebra::random::Random;
use crate::algebra::{Integer, Integers, Monitor};
use crate::algebra::{Rational, Rationals, Ring};

fn reduces(basis: &Matrix<Integers>, rank: usize) {
    let monitor = Monitor::default();
    let [reduced, steps] = lll(basis, &monitor).unwrap();
    assert_eq!(steps.product(&Integers, basis), reduced);
    assert_eq!(steps.integer_determinant(&monitor).unwrap().abs(), 1);
    let (zeros, others) = reduced.entries.split_at((basis.rows - rank) * basis.cols);
    assert!(zeros.iter().all(Integer::is_zero));
    let mut again = Matrix::new(rank, basis.cols, others.to_vec());
    exact::reduce(&mut again, basis.cols, &monitor).unwrap();
    assert_eq!(again.entries, others);
}

fn q_ary(n: usize, multiples: usize, q: &Integer, random: &mut Random) -> Matrix<Integers> {
    Matrix::from_fn(n, n, |i, j| match (i < multiples, j < multiples) {
        (true, _) => q * i64::from(i == j),
        (false, true) => random.integer_below(q),
        (false, false) => i64::from(i == j).into(),
    })
}

#[test]
fn hard_shapes_are_reduced() {
    Simd::on_each_path(|| {
        let mut random = Random::new(50);
        for (n, bits) in [(2, 128), (2, 129), (5, 23), (5, 25), (16, 10), (17, 10), (20, 256)] {
            reduces(&q_ary(n, n - 1, &((Integer::ONE << bits) - 1), &mut random), n);
            reduces(&q_ary(n, n / 2, &(Integer::ONE << (bits - 1)), &mut random), n);
        }
        // Rows, and then columns, of very different sizes; and a falling triangle.
        let sizes: Vec<_> = (0..10).map(|_| 2 + random.below(600)).collect();
        reduces(&Matrix::from_fn(10, 12, |i, _| random.signed(sizes[i])), 10);
        reduces(&Matrix::from_fn(10, 10, |_, j| random.signed(sizes[j])), 10);
        let triangle = |i: usize, j: usize| random.bits(900 - 70 * j as u64) * i64::from(j <= i);
        reduces(&Matrix::from_fn(12, 12, triangle), 12);
    });
}

#[test]
fn a_tie_is_settled_exactly() {
    let large = Integer::ONE << 200;
    let halves = Matrix::from_fn(6, 6, |i, j| {
        &large * if i == j { 2 } else { i64::from(j < i) } + i64::from(i == 5 && j == 0)
    });
    reduces(&halves, 6);
}

#[test]
fn dependent_rows_leave_zeros() {
    let mut random = Random::new(51);
    for (rows, cols, rank, bits) in
        [(3, 2, 2, 3), (2, 3, 0, 3), (6, 1, 1, 80), (40, 3, 3, 30), (9, 12, 5, 100), (12, 12, 11, 8)]
    {
        let mut any = |rows, cols| Matrix::<Integers>::from_fn(rows, cols, |_, _| random.signed(bits));
        reduces(&any(rows, rank).product(&Integers, &any(rank, cols)), rank);
    }
}

#[test]
fn coordinates_are_within_their_bound() {
    let mut random = Random::new(52);
    for bits in [5, 100, 700] {
        // A triangle is its own coordinates, up to the common scale; this one is very badly conditioned.
        let entry =
            |i: usize, j: usize| if i == j { Integer::ONE } else { random.signed(bits) * i64::from(j < i) };
        let basis = Matrix::from_fn(7, 7, entry);
        let Coordinates(found) = Coordinates::new(&basis, 7, &Monitor::default()).unwrap();
        let scale = Integer::ONE << found[(0, 0)].log2().round() as u64;
        assert!(found.entries.iter().zip(&basis.entries).all(|(x, exact)| (x - exact * &scale).abs() <= 2));
    }
}

/// The least squared distance from the target to the points with coefficients up to 3, but for the target itself.
fn by_brute_force(basis: &Matrix<Integers>, target: &[Integer], skips_zero: bool) -> Integer {
    let square = |number: usize| {
        let mut offset = target.to_vec();
        (0..basis.rows).for_each(|i| {
            Integers.add_scaled(
                &mut offset,
                basis.row(i),
                &((number / 7usize.pow(i as u32) % 7) as i64 - 3).into(),
            )
        });
        Integers.dot(&offset, &offset)
    };
    (0..7usize.pow(basis.rows as u32))
        .map(square)
        .filter(|square| !(skips_zero && square.is_zero()))
        .min()
        .unwrap()
}

fn rational(basis: &Matrix<Integers>) -> Matrix<Rationals> {
    basis.map(|entry| Rationals.integer(entry))
}

fn whole(vector: Vec<Rational>) -> Vec<Integer> {
    vector.into_iter().inspect(|entry| assert!(entry.is_integer())).map(|entry| entry.floor()).collect()
}

#[test]
fn enumeration_agrees_with_brute_force() {
    let (mut random, monitor) = (Random::new(53), Monitor::default());
    for round in 0..80 {
        // Entries so short that there are ties, and columns so unlike that one walk cannot take them all.
        let (n, most) = (1 + round % 4, [2, 8, 30, 60, 2500][round % 5]);
        let sizes: Vec<_> = (0..n + round % 2).map(|_| 2 + random.below(most)).collect();
        let given = Matrix::from_fn(n, sizes.len(), |_, j| random.signed(sizes[j]));
        let [basis, _] = lll(&given, &monitor).unwrap();
        if basis.row(0).iter().all(Integer::is_zero) {
            continue;
        }
        let shortest = whole(shortest_vector(&rational(&given), &monitor).unwrap());
        assert_eq!(
            Integers.dot(&shortest, &shortest),
            by_brute_force(&basis, &vec![Integer::ZERO; sizes.len()], true)
        );
        let target: Vec<_> = sizes.iter().map(|bits| random.signed(bits + 3)).collect();
        let [exact, near] = [Method::Exact, Method::Babai].map(|method| {
            let fractions: Vec<_> = target.iter().map(|entry| Rationals.integer(entry)).collect();
            let mut offset = whole(closest_vector(&rational(&given), &fractions, method, &monitor).unwrap());
            Integers.sub_slice(&mut offset, &target);
            offset
        });
        assert_eq!(Integers.dot(&exact, &exact), by_brute_force(&basis, &near, false));
    }
}

#[test]
fn a_whole_block_begins_with_a_shortest_vector() {
    Simd::on_each_path(|| {
        let (mut random, monitor) = (Random::new(54), Monitor::default());
        for (n, bits, block) in [(12, 100, 12), (24, 300, 24), (30, 900, 30), (36, 200, 22)] {
            let basis = q_ary(n, 1, &(Integer::ONE << bits), &mut random);
            let [reduced, steps] = reduce(&basis, &Reduction::Blocks(block), &monitor).unwrap();
            assert_eq!(steps.product(&Integers, &basis), reduced);
            assert_eq!(steps.integer_determinant(&monitor).unwrap().abs(), 1);

            let shortest = whole(shortest_vector(&rational(&basis), &monitor).unwrap());
            let [least, first] = [&shortest[..], reduced.row(0)].map(|row| Integers.dot(row, row));
            assert!(if block == n { first == least } else { least <= first && first * 2 < least * 3 });
        }
    });
}

#[test]
fn any_constant_is_met() {
    let (mut random, monitor) = (Random::new(55), Monitor::default());
    for (n, bits, percent) in [(4, 10, 26), (6, 20, 75), (6, 20, 100), (20, 100, 75), (20, 100, 100)] {
        let (basis, delta) = (
            q_ary(n, 1, &(Integer::ONE << bits), &mut random),
            Rational::new(percent.into(), 100.into()).unwrap(),
        );
        let [reduced, _] = reduce(&basis, &Reduction::Lovasz(delta), &monitor).unwrap();
        let super::minors::Orthogonal { minors, scaled, .. } =
            super::minors::Orthogonal::new(&reduced, &monitor).unwrap();
        assert!((1..n).all(|k| (&minors[k - 1] * &minors[k + 1] + scaled[k][k - 1].pow(2)) * 100
            >= minors[k].pow(2) * percent));
    }
}
