//! Honest certificates pass, and tampered or forged ones do not.

use super::class_polynomial::hilbert;
use super::discriminants::cheapest_first;
use super::{Certificate, Reason};
use crate::algebra::curves::counting::{Method, count};
use crate::algebra::curves::{Curve, FiniteCurve, Points};
use crate::algebra::modular::BigRing;
use crate::algebra::modular::crt::{self, Congruence};
use crate::algebra::modular::primality::is_prime;
use crate::algebra::primes::next::next_prime;
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Ring};

fn bare(n: impl Into<Integer>) -> Certificate {
    Certificate { n: n.into(), reason: Reason::Factors(Vec::new()) }
}

fn is_valid(certificate: &Certificate) -> bool {
    certificate.is_valid(&Monitor::default()).unwrap()
}

#[test]
fn class_polynomials_are_the_known_ones() {
    let known: [(u64, &[i64]); 5] = [
        (3, &[0, 1]),
        (4, &[-1728, 1]),
        (163, &[262_537_412_640_768_000, 1]),
        (15, &[-121_287_375, 191_025, 1]),
        (23, &[12_771_880_859_375, -5_151_296_875, 3_491_750, 1]),
    ];
    for (d, coefficients) in known {
        assert_eq!(hilbert(d, &Monitor::default()).unwrap().coefficients(), coefficients);
    }
    let first: Vec<_> = cheapest_first(2000).iter().take(7).map(|discriminant| discriminant.d).collect();
    assert_eq!(first, [3, 4, 7, 8, 11, 19, 15]);
}

#[test]
fn a_tampered_certificate_is_rejected() {
    let (monitor, mut random) = (Monitor::default(), Random::new(65));
    let changes: [fn(&mut Certificate); 8] = [
        |c| c.n += 2,
        |c| c.n = &c.n * &c.n,
        |c| c.n = -&c.n,
        |c| match &mut c.reason {
            Reason::Factors(support) => support.push((1.into(), bare(2))),
            Reason::Curve(claim) => claim.0[0] += 1,
        },
        |c| match &mut c.reason {
            Reason::Factors(support) => {
                *support = vec![support.first().cloned().unwrap_or((2.into(), bare(2))); 200]
            }
            Reason::Curve(claim) => claim.0[3] += 1,
        },
        |c| match &mut c.reason {
            Reason::Factors(support) => support.iter_mut().for_each(|(a, _)| *a = 1.into()),
            Reason::Curve(claim) => claim.1 = bare(u64::MAX - 58),
        },
        |c| match &mut c.reason {
            Reason::Curve(claim) => claim.1 = bare(claim.1.n.clone()),
            Reason::Factors(_) => {}
        },
        |c| c.reason = Reason::Factors(Vec::new()),
    ];
    for bits in [10, 64, 90, 130, 140, 170, 200, 260, 400] {
        let n = (0..)
            .map(|_| next_prime(&random.bits(bits), &monitor).unwrap())
            .find(|n| !is_prime(&(n + 2)))
            .unwrap();
        let good = Certificate::new(&n, &monitor).unwrap();
        assert!(is_valid(&good) && good.n == n && (bits < 400 || matches!(good.reason, Reason::Curve(_))));
        for change in changes {
            let mut bad = good.clone();
            change(&mut bad);
            assert!(bad == good || !is_valid(&bad), "{bad:?}");
        }
    }
}

/// A curve modulo `p` with exactly `q` points, and a point on it.
fn with_order(p: i64, q: i64) -> [Integer; 4] {
    let (field, mut random) = (BigRing::new(p.into()), Random::new(66));
    loop {
        let [a, b] = [(); 2].map(|()| random.integer_below(&p.into()));
        let Ok(curve) = Curve::new(&field, &[a.clone(), b.clone()]) else { continue };
        let curve: &dyn FiniteCurve = &Points::new(&curve).unwrap();
        if count(curve, Method::Fastest, &Monitor::default()).unwrap() == q {
            let point = curve.points().nth(1).unwrap();
            return [a, b, point[0].clone(), point[1].clone()];
        }
    }
}

#[test]
fn a_forged_certificate_is_rejected() {
    let claim = |n: i64, witness, q: i64| Certificate {
        n: n.into(),
        reason: Reason::Curve(Box::new((witness, bare(q)))),
    };
    let glued = |parts: [(i64, [Integer; 4]); 2]| {
        [0, 1, 2, 3].map(|i| {
            let system = parts
                .iter()
                .map(|(p, witness)| Congruence { residue: witness[i].clone(), modulus: (*p).into() });
            crt::solve(system.collect(), &Monitor::default()).unwrap().residue
        })
    };
    assert!(is_valid(&claim(1009, with_order(1009, 997), 997)));
    // The point has the prime order modulo both factors, but that order is too small.
    let witness = glued([(1009, with_order(1009, 1061)), (1013, with_order(1013, 1061))]);
    let ring = BigRing::new((1009 * 1013).into());
    let curve = Curve::new(&ring, &witness[..2]).unwrap();
    let point = curve.point([ring.integer(&witness[2]), ring.integer(&witness[3])]).unwrap();
    assert_eq!(curve.multiple(&point, &1061.into(), &Monitor::default()), Ok(None));
    assert!(!is_valid(&claim(1009 * 1013, witness, 1061)));
    // The order is large enough, but holds modulo one factor only.
    assert!(!is_valid(&claim(1009 * 7, glued([(1009, with_order(1009, 997)), (7, with_order(7, 5))]), 997)));
    // On a cusp every point has the order p; and an order must be prime.
    assert!(!is_valid(&claim(1009, [0, 0, 1, 1].map(Integer::from), 1009)));
    assert!(!is_valid(&claim(1009, with_order(1009, 989), 989)));
}
