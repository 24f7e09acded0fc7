//! Limits and stops in the library. A limit holds for the whole process, so this test has one to itself.

use bezout::{
    Error, Integer, Integers, Limit, Matrix, Monitor, PolyRing, Rational, Rationals, Ring, WordRing,
};

#[test]
fn a_limit_or_a_stop_is_returned_and_never_unwinds_into_the_caller() {
    let (integers, rationals) = (PolyRing::new(Integers), PolyRing::new(Rationals));
    let f = integers.poly((1..2000_i64).map(|k| Integer::from(k).pow(9)).collect());
    let square = integers.mul(&f, &f);
    let points: Vec<_> = (0..600_i64).map(|k| Rational::from(Integer::from(k))).collect();

    Limit::Bits.set(1000);
    assert_eq!(integers.mul(&f, &f), square);
    assert_eq!(Monitor::default().guard(|| integers.mul(&f, &f)), Err(Error::Limit(Limit::Bits)));
    assert_eq!(rationals.interpolate(&points, &points), Err(Error::Limit(Limit::Bits)));
    let matrix = Matrix::new(1, 1, vec![f]);
    assert_eq!(matrix.mul(&integers, &matrix), Err(Error::Limit(Limit::Bits)));

    let (field, stopped) = (WordRing::new(101), Monitor::default());
    stopped.interrupt();
    assert_eq!(Matrix::identity(&field, 300).determinant(&field, &stopped), Err(Error::Interrupted));
}
