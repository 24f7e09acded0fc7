//! Blocked, modular and p-adic methods against the textbook's elimination.

use super::lattice::{exact, lll};
use super::{Elimination, LinearAlgebra, Matrix, Reduced};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::tests::EDGE_MODULI;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::tests::{extension, random_poly};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Rational, Rationals, Ring};

/// Rows, columns and rank.
const SHAPES: [(usize, usize, usize); 9] = [
    (1, 1, 1),
    (3, 3, 2),
    (7, 9, 7),
    (8, 8, 8),
    (9, 17, 5),
    (17, 16, 16),
    (20, 20, 0),
    (33, 33, 33),
    (40, 50, 30),
];

/// A product through `rank` columns, some of whose own columns are zero or repeated.
fn of_rank<R: Ring>(
    ring: &R,
    (rows, cols, rank): (usize, usize, usize),
    mut entry: impl FnMut() -> R::Elem,
) -> Matrix<R> {
    let product = Matrix::from_fn(rows, rank, |_, _| entry())
        .product(ring, &Matrix::from_fn(rank, cols, |_, _| entry()));
    let source = |j: usize| if rank < rows.min(cols) && j % 7 == 2 { j - 1 } else { j };
    Matrix::from_fn(rows, cols, |i, j| {
        if rank < rows && (i, j) == (0, 0) { ring.zero() } else { product[(i, source(j))].clone() }
    })
}

fn check_against_gauss<F: LinearAlgebra>(field: &F, matrix: &Matrix<F>) {
    let monitor = Monitor::default();
    let gauss = matrix.gauss(field, true, &monitor).unwrap();
    assert_eq!(
        matrix.reduced(field, &monitor).unwrap(),
        Reduced::from_matrix(&gauss.matrix, gauss.pivots.clone())
    );
    let kernel = matrix.kernel(field, &monitor).unwrap();
    assert_eq!(
        matrix.product(field, &kernel.transpose()),
        Matrix::zero(field, matrix.rows, matrix.cols - gauss.pivots.len())
    );
    let elimination = Elimination::new(field, matrix.clone(), &monitor).unwrap();
    let own = field.eliminate(matrix, &monitor).unwrap();
    assert_eq!(
        (&own.matrix, &own.order, own.odd),
        (&elimination.matrix, &elimination.order, elimination.odd)
    );
    let permuted = matrix.select(&elimination.order, &(0..matrix.cols).collect::<Vec<_>>());
    assert_eq!(elimination.lower(field).product(field, &elimination.upper(field)), permuted);
    if matrix.rows == matrix.cols {
        assert_eq!(matrix.determinant(field, &monitor).unwrap(), gauss.determinant);
        let identity = matrix.inverse(field, &monitor).ok().map(|inverse| inverse.product(field, matrix));
        assert_eq!(
            identity,
            (!field.is_zero(&gauss.determinant)).then(|| Matrix::identity(field, matrix.rows))
        );
        if matrix.rows <= 20 {
            assert_eq!(matrix.charpoly(field, &monitor), matrix.berkowitz_charpoly(field, &monitor));
        }
    }
}

#[test]
fn finite_fields() {
    fn test<F: FiniteField + LinearAlgebra>(field: &F, extra: &[(usize, usize, usize)]) {
        let mut random = Random::new(20);
        SHAPES.iter().chain(extra).for_each(|&shape| {
            check_against_gauss(field, &of_rank(field, shape, || field.random(&mut random)))
        });
    }
    Simd::on_each_path(|| {
        for p in [2, 3, (1 << 26) - 5, (1 << 32) + 15, u64::MAX - 58] {
            test(&WordRing::new(p), &[(150, 150, 150), (130, 300, 90)]);
        }
    });
    test(&BigRing::new((Integer::ONE << 127) - 1), &[]);
    test(&extension(3.into(), 2), &[]);
}

#[test]
fn rationals() {
    let mut random = Random::new(21);
    for (shape, bits) in
        SHAPES.into_iter().flat_map(|shape| [(shape, 2), (shape, if shape.0 < 20 { 70 } else { 9 })])
    {
        let entry = || Rational::new(random.signed(bits), random.bits(2) + 1).unwrap();
        check_against_gauss(&Rationals, &of_rank(&Rationals, shape, entry));
    }
    // The first prime tried divides a pivot.
    let prime = WordRing::primes(super::determinant::PRIME_BITS).next().unwrap().characteristic();
    let diagonal =
        |i: usize, j: usize| if (i, j) == (2, 2) { prime.clone() } else { i64::from(j >= i).into() };
    check_against_gauss(&Rationals, &Matrix::from_fn(33, 33, |i, j| diagonal(i, j).into()));
}

#[test]
fn integer_determinants() {
    let (mut random, monitor) = (Random::new(22), Monitor::default());
    for (size, bits) in
        [(0, 1), (11, 64), (12, 500), (14, 60), (15, 60), (31, 3), (32, 1), (32, 63), (40, 64), (64, 66)]
    {
        let matrix = Matrix::<Integers>::from_fn(size, size, |_, _| random.signed(bits));
        assert_eq!(matrix.integer_determinant(&monitor), matrix.bareiss(&Integers, &monitor));
    }
}

#[test]
fn singular_matrices_and_those_that_only_seem_so() {
    let (mut random, monitor) = (Random::new(28), Monitor::default());
    for rank in [1, 9, 19] {
        let matrix = of_rank(&Integers, (20, 20, rank), || random.signed(20));
        assert_eq!(matrix.integer_determinant(&monitor), Ok(Integer::ZERO));
    }
    let first = |bits: u32| WordRing::primes(bits).next().unwrap().characteristic();
    for factor in [first(52), first(52) * first(23)] {
        let mut matrix = Matrix::<Integers>::from_fn(32, 32, |_, _| random.signed(20));
        matrix.row_mut(7).iter_mut().for_each(|entry| *entry *= &factor);
        assert_eq!(matrix.integer_determinant(&monitor), matrix.bareiss(&Integers, &monitor));
    }
}

#[test]
fn lifting_takes_entries_of_any_width_and_solutions_of_unequal_sizes() {
    let (mut random, monitor) = (Random::new(29), Monitor::default());
    Simd::on_each_path(|| {
        for bits in [51, 52, 61, 62, 103, 104, 128, 260] {
            let entry = || random.signed(bits).into();
            let wide =
                Matrix::<Rationals>::new(17, 18, std::iter::repeat_with(entry).take(17 * 18).collect());
            let solution = Rationals.reduce_rows(&wide, &monitor).unwrap().rest;
            let [rows, cols] = [(); 2].map(|()| (0..17).collect::<Vec<_>>());
            assert_eq!(wide.select(&rows, &cols).product(&Rationals, &solution), wide.select(&rows, &[17]));
        }
    });
    let hilbert =
        Matrix::<Rationals>::from_fn(40, 40, |i, j| Rational::new(1.into(), (i + j + 1).into()).unwrap());
    let inverse = hilbert.inverse(&Rationals, &monitor).unwrap();
    assert_eq!(inverse.product(&Rationals, &hilbert), Matrix::identity(&Rationals, 40));
}

#[test]
fn products_modulo_many_words_match_plain_sums() {
    let mut random = Random::new(30);
    Simd::on_each_path(|| {
        for (bits, size) in [(65, 20), (104, 17), (256, 20), (3000, 5), (3000, 90)] {
            let ring = BigRing::new((Integer::ONE << bits) - 2);
            let [a, b] =
                [(); 2].map(|()| Matrix::<BigRing>::from_fn(size, size, |_, _| ring.random(&mut random)));
            let (product, j) = (a.product(&ring, &b), random.below(size as u64) as usize);
            for i in 0..size {
                assert_eq!(product[(i, j)], ring.integer(&(0..size).map(|k| &a[(i, k)] * &b[(k, j)]).sum()));
            }
        }
    });
}

#[test]
fn composite_moduli() {
    let (mut random, monitor) = (Random::new(23), Monitor::default());
    for (ring, size) in EDGE_MODULI.into_iter().chain([12, 26]).flat_map(|n| {
        [2, 3, 4, 5, 13, 14, 18, 19].repeat(3).into_iter().map(move |size| (WordRing::new(n), size))
    }) {
        let integers = Matrix::<Integers>::from_fn(size, size, |_, _| random.signed(6));
        let (matrix, determinant) =
            (integers.modulo(&ring), ring.integer(&integers.bareiss(&Integers, &monitor).unwrap()));
        assert_eq!(matrix.determinant(&ring, &monitor), Ok(determinant));
        assert_eq!(matrix.charpoly(&ring, &monitor), matrix.berkowitz_charpoly(&ring, &monitor));
        let identity = matrix.inverse(&ring, &monitor).ok().map(|inverse| inverse.product(&ring, &matrix));
        assert!(
            ring.modulus() == 1
                || identity == ring.try_inverse(&determinant).map(|_| Matrix::identity(&ring, size))
        );
    }
}

#[test]
fn minimal_polynomial_of_repeated_blocks() {
    let (field, mut random) = (WordRing::new(101), Random::new(24));
    let block = Matrix::<WordRing>::from_fn(5, 5, |_, _| field.random(&mut random));
    let twice =
        Matrix::<WordRing>::from_fn(10, 10, |i, j| if i / 5 == j / 5 { block[(i % 5, j % 5)] } else { 0 });
    assert_eq!(
        twice.minimal_polynomial(&field, &Monitor::default()),
        block.charpoly(&field, &Monitor::default())
    );
}

#[test]
fn interpolation_matches_bareiss() {
    let (ring, mut random, monitor) =
        (PolyRing::new(WordRing::new(101)), Random::new(25), Monitor::default());
    let matrix = Matrix::<PolyRing<WordRing>>::from_fn(6, 6, |i, j| {
        if i == j { Poly::zero() } else { random_poly(&ring, i, &mut random) }
    });
    let points: Vec<u64> = (0..=matrix.degree_bound() as u64).collect();
    assert_eq!(matrix.interpolated_determinant(&ring, &points, &monitor), matrix.bareiss(&ring, &monitor));
}

#[test]
fn reduced_bases_span_the_lattice_and_stay_reduced() {
    let (mut random, monitor) = (Random::new(26), Monitor::default());
    for (size, bits) in [(1, 5), (4, 5), (10, 23), (10, 25), (20, 300)] {
        let basis = Matrix::from_fn(size, size + 1, |i, j| {
            if j == size { random.bits(bits) } else { i64::from(i == j).into() }
        });
        let [reduced, steps] = lll(&basis, &monitor).unwrap();
        assert_eq!(steps.product(&Integers, &basis), reduced);
        assert_eq!(steps.bareiss(&Integers, &monitor).unwrap().abs(), 1);
        let mut again = reduced.clone();
        let volume = exact::reduce(&mut again, size + 1, &monitor).unwrap()[size].clone();
        assert_eq!(again, reduced);
        assert_eq!(
            volume,
            basis.product(&Integers, &basis.transpose()).bareiss(&Integers, &monitor).unwrap()
        );
        assert!(reduced.row_bits()[0] <= volume.log2() / (2 * size) as f64 + size as f64 / 8.0);
    }
}

#[test]
fn normal_forms_meet_their_definitions() {
    let (mut random, monitor) = (Random::new(58), Monitor::default());
    for turn in 0..400 {
        let [rows, depth, cols] = [(); 3].map(|()| 1 + random.below(6) as usize);
        let mut any = |rows, cols| {
            Matrix::<Integers>::from_fn(rows, cols, |_, _| random.signed([1, 2, 4, 70][turn % 4]))
        };
        let a = any(rows, depth).mul(&Integers, &any(depth, cols)).unwrap();
        let ([u, h], [left, d, right]) = (a.hermite(&monitor).unwrap(), a.smith(&monitor).unwrap());
        for unimodular in [&u, &left, &right] {
            assert!(unimodular.bareiss(&Integers, &monitor).unwrap().abs().is_one());
        }
        assert_eq!(u.mul(&Integers, &a).unwrap().entries(), h.entries());
        assert_eq!(left.mul(&Integers, &a).unwrap().mul(&Integers, &right).unwrap().entries(), d.entries());
        let starts: Vec<_> =
            (0..rows).map(|i| h.row(i).iter().position(|c| !c.is_zero()).unwrap_or(cols + i)).collect();
        assert!(starts.is_sorted_by(|a, b| a < b));
        for (i, &col) in starts.iter().enumerate().filter(|(_, col)| **col < cols) {
            assert!(
                h[(i, col)].is_positive() && (0..i).all(|k| h[(k, col)].modulo(&h[(i, col)]) == h[(k, col)])
            );
        }
        let diagonal: Vec<_> = (0..rows.min(cols)).map(|k| d[(k, k)].clone()).collect();
        assert!(diagonal.is_sorted_by(|a, b| a.gcd(b) == *a));
        assert_eq!(
            d.entries().iter().map(Integer::abs).sum::<Integer>(),
            diagonal.into_iter().sum::<Integer>()
        );
    }
}

#[test]
fn minors_and_integer_products_match_the_plain_ways() {
    let (mut random, monitor) = (Random::new(59), Monitor::default());
    for (size, bits) in (0..8).flat_map(|size| [1, 63, 64, 90].map(|bits| (size, bits))) {
        let [a, b] = [(); 2].map(|()| Matrix::<Integers>::from_fn(size, size, |_, _| random.signed(bits)));
        assert_eq!(a.by_minors(&Integers, &monitor), a.bareiss(&Integers, &monitor));
        let plain = Matrix::from_fn(size, size, |i, j| (0..size).map(|k| &a[(i, k)] * &b[(k, j)]).sum());
        assert_eq!(a.mul(&Integers, &b), Ok(plain));
    }
    let extreme = vec![Integer::from(i64::MIN); 5];
    assert_eq!(Integers.dot(&extreme, &extreme), Integer::from(5) << 126u64);
}

/// Hilbert's inverse is far below Hadamard's bound; a last column that is not makes the first guesses fail.
#[test]
fn lifting_may_end_early() {
    let (mut random, monitor) = (Random::new(60), Monitor::default());
    for (size, bits) in [(12, 1), (30, 1), (30, 2000)] {
        let matrix = Matrix::<Rationals>::from_fn(size, size + 5, |i, j| match j.checked_sub(size) {
            None => Rational::new(Integer::ONE, (i + j + 1).into()).unwrap(),
            Some(4) => random.signed(bits).into(),
            Some(k) => i64::from(i == k).into(),
        });
        let plain = Elimination::new(&Rationals, matrix.clone(), &monitor).unwrap().reduced(&Rationals);
        assert_eq!(Rationals.reduce_rows(&matrix, &monitor), plain);
    }
}

#[test]
fn determinants_in_registers_match_bareiss() {
    let (mut random, monitor) = (Random::new(31), Monitor::default());
    for (size, bits) in
        [0, 1, 2, 3, 5, 12, 20, 21].into_iter().flat_map(|size| [1, 4, 20, 31, 63].map(|bits| (size, bits)))
    {
        let matrix = Matrix::<Integers>::from_fn(size, size, |_, _| random.signed(bits));
        assert_eq!(matrix.integer_determinant(&monitor), matrix.bareiss(&Integers, &monitor));
    }
}

#[test]
fn small_integer_matrices_match_gauss() {
    let (mut random, monitor) = (Random::new(32), Monitor::default());
    for turn in 0..600 {
        let [rows, cols] = [(); 2].map(|()| 1 + random.below(if turn % 20 == 0 { 23 } else { 7 }) as usize);
        let (rank, bits) = (random.below(rows.min(cols) as u64 + 2) as usize, [1, 2, 4, 8, 15, 31][turn % 6]);
        let integers = of_rank(&Integers, (rows, cols, rank), || random.signed(bits));
        let matrix = integers.map(|n| n.clone().into());
        check_against_gauss(&Rationals, &matrix);
        let gauss = matrix.gauss(&Rationals, true, &monitor).unwrap();
        assert_eq!(integers.integer_rank(&monitor), Ok(gauss.pivots.len()));
    }
    let extreme = Matrix::<Rationals>::from_fn(2, 3, |i, j| [i64::MIN, -1, i64::MAX][(i + j) % 3].into());
    check_against_gauss(&Rationals, &extreme);
    // The short prime divides the determinant.
    let diagonal = Matrix::<Integers>::from_fn(25, 25, |i, j| (i64::from(i == j) * ((1 << 23) - 15)).into());
    assert_eq!(diagonal.integer_rank(&monitor), Ok(25));
}

#[test]
fn hermite_by_the_inverse_matches_row_operations() {
    let (mut random, monitor) = (Random::new(33), Monitor::default());
    for (size, bits) in [1, 2, 5, 13, 14, 20].into_iter().flat_map(|size| [1, 3, 70].map(|bits| (size, bits)))
    {
        let mut any = |bits| Matrix::<Integers>::from_fn(size, size, |_, _| random.signed(bits));
        // With many invariant factors, one congruence is not enough.
        let diagonal =
            Matrix::from_fn(size, size, |i, j| if i == j { [1, 2, 6, 12][i % 4] } else { 0 }.into());
        for a in [any(bits), any(2).product(&Integers, &diagonal).product(&Integers, &any(bits)), diagonal] {
            let plain = a.hermite_after(&Matrix::identity(&Integers, size), &monitor).unwrap();
            let is_singular = a.bareiss(&Integers, &monitor).unwrap().is_zero();
            assert_eq!(a.hermite_by_inverse(&monitor), Ok(Some(plain).filter(|_| !is_singular)));
        }
    }
}
