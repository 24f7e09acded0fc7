//! The classical modular polynomial of a prime `l`, which vanishes at the invariants of `l`-isogenous curves.
//!
//! Over the series in `q`, its roots at `j(q)` are `j(q^l)` and the `j(w)` with `w^l = q`. The power sums of the
//! latter keep every `l`-th term of the powers of `j`, Newton's identities give the coefficients as series, and the
//! terms of a series up to the constant one give it as a polynomial in `j`.

use super::elkies::eisenstein;
use crate::algebra::modular::BigRing;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Monitor, Result, Ring};

/// The first terms of `q j(q)`, which is `E4^3` over the eighth power of Jacobi's series.
fn invariant(ring: &PolyRing<BigRing>, len: usize) -> Poly<BigRing> {
    let (base, mul) = (ring.base(), |a: &_, b: &_| ring.truncated(&ring.mul(a, b), len));
    let mut jacobi = vec![Integer::ZERO; len];
    for m in (0..).take_while(|m| m * (m + 1) / 2 < len) {
        jacobi[m * (m + 1) / 2] = base.small((2 * m as i64 + 1) * if m % 2 == 0 { 1 } else { -1 });
    }
    let inverse = ring.poly(ring.inverse_series(&jacobi, &base.one(), len));
    let e4 = ring.poly(eisenstein(4, len).iter().map(|c| base.integer(c)).collect());
    mul(&mul(&mul(&e4, &e4), &e4), &(0..3).fold(inverse, |power, _| mul(&power, &power)))
}

/// The coefficient of `X^i Y^k` at `[i][k]`, modulo a power of `l`.
pub(super) fn modular_polynomial(l: usize, base: &BigRing, monitor: &Monitor) -> Result<Vec<Vec<Integer>>> {
    let (ring, len, short) = (&PolyRing::new(base.clone()), l * l + l + 1, l + 2);
    // Series are kept times q, or times q^m for the m-th power of j. A power sum is kept divided by l.
    let (j, mut power, mut powers) = (invariant(ring, len), ring.one(), vec![ring.one()]);
    let (mut sums, mut product) = (Vec::new(), vec![ring.x()]);
    for m in 1..=l {
        monitor.progress("finding the modular polynomial", m, l)?;
        power = ring.truncated(&ring.mul(&power, &j), len);
        powers.push(ring.truncated(&power, short));
        let term =
            |k: usize| (l * k + m).checked_sub(l).map_or(Integer::ZERO, |at| ring.coefficient(&power, at));
        sums.push(ring.poly((0..short).map(term).collect()));
        let terms = product.iter().rev().zip(&sums);
        let sum = terms.fold(Poly::zero(), |sum, (c, s)| ring.sub(&sum, &ring.mul(&c.shifted_down(1), s)));
        let factor = if m == l { base.one() } else { base.mul(&l.into(), &base.inverse(&m.into())?) };
        product.push(ring.scaled(ring.truncated(&sum, short), &factor));
    }
    powers.push(ring.mul(&powers[l], &powers[1]));
    product.push(Poly::zero());
    let last_root = ring.add(&ring.one(), &ring.monomial(base.small(744), l));
    let row = |m: usize| {
        let before = m.checked_sub(1).map_or(Poly::zero(), |m| ring.mul(&product[m], &last_root));
        let (mut rest, mut row) = (ring.sub(&ring.shifted_up(&product[m], l), &before), Vec::new());
        for (at, power) in powers.iter().rev().enumerate() {
            row.insert(0, ring.coefficient(&rest, at));
            ring.add_multiple(&mut rest, power, &base.neg(&row[0]), at);
        }
        row
    };
    Ok((0..short).rev().map(row).collect())
}

#[test]
fn it_is_symmetric_and_has_the_known_coefficients_for_two() {
    let of = |l: usize| modular_polynomial(l, &BigRing::new(Integer::from(l).pow(70)), &Monitor::default());
    let known: [[i64; 4]; 4] = [
        [-157_464_000_000_000, 8_748_000_000, -162_000, 1],
        [8_748_000_000, 40_773_375, 1488, 0],
        [-162_000, 1488, -1, 0],
        [1, 0, 0, 0],
    ];
    let reduced = known.map(|row| row.map(|c| Integer::from(c).modulo(&(Integer::ONE << 70))).to_vec());
    assert_eq!(of(2), Ok(reduced.to_vec()));
    for rows in [3, 5, 13].map(|l| of(l).unwrap()) {
        assert!((0..rows.len()).all(|i| (0..i).all(|k| rows[i][k] == rows[k][i])));
    }
}
