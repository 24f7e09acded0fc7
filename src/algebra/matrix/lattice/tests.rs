//! Reduced bases are held to the definition in exact arithmetic.

use super::cholesky::Coordinates;
use super::{exact, lll};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::matrix::Matrix;
use crate::algebra::random::Random;
use crate::algebra::{Integer, Integers, Monitor};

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
