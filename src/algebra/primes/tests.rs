//! Number theory against brute force for small moduli, and by identities for large ones.

use super::certificate::Certificate;
use super::count::{nth_prime, prime_count};
use super::next::next_prime;
use super::order::{expand, primitive_element, root_of_unity, unit_factors};
use super::pseudoprimes::{is_carmichael, miller_rabin};
use super::roots::roots_modulo;
use super::sieve::primes_below;
use super::units::{Units, totient};
use super::{factor, logarithm};
use crate::algebra::kernel::word::gcd;
use crate::algebra::modular::WordRing;
use crate::algebra::poly::PolyRing;
use crate::algebra::poly::tests::extension;
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Ring};

#[test]
fn counts_match_the_sieve() {
    let (primes, monitor) = (primes_below(3_000_000), Monitor::default());
    for (rank, &p) in primes.iter().enumerate().filter(|(rank, _)| *rank < 300 || rank % 20_011 == 0) {
        assert_eq!([p - 1, p].map(|n| prime_count(&n.into(), &monitor).unwrap() as usize), [rank, rank + 1]);
        assert_eq!(nth_prime(&(rank + 1).into(), &monitor), Ok(p.into()));
    }
}

#[test]
fn units_match_brute_force() {
    let monitor = Monitor::default();
    for n in 1..=72u64 {
        let (units, ring) = (Units::new(&n.into(), &monitor).unwrap(), WordRing::new(n));
        let coprime: Vec<u64> = (0..n).filter(|&a| gcd(a, n) == 1).collect();
        assert_eq!(totient(&factor(&n.into(), &monitor).unwrap()), coprime.len() as i64);
        let logarithm = |a: u64, base: u64, from: u64| {
            (from..=n).find(|&k| ring.pow(&base, &k.into()) == a).map(Integer::from)
        };
        let generator = coprime.iter().find(|&&g| logarithm(ring.one(), g, 1) == Some(coprime.len().into()));
        assert_eq!(units.primitive_root().ok(), generator.map(|&g| g.into()), "{n}");
        for &base in &coprime {
            assert_eq!(Some(expand(&units.order(&base.into()).unwrap())), logarithm(ring.one(), base, 1));
            (0..n).for_each(|a| {
                assert_eq!(
                    units.logarithm(&a.into(), &base.into(), &monitor).ok(),
                    logarithm(a, base, 0),
                    "{a} {base} {n}"
                )
            });
        }
    }
}

#[test]
fn logarithms_invert_powers_on_both_sides_of_the_table() {
    fn test<F: FiniteField>(field: &F) {
        let (monitor, exponent) = (Monitor::default(), Random::new(42).integer_below(&(field.size() - 1)));
        let (generator, factors) =
            (primitive_element(field, None, &monitor).unwrap(), unit_factors(field, 1, &monitor).unwrap());
        assert_eq!(
            logarithm::solve(field, &field.pow(&generator, &exponent), &generator, &factors, &monitor)
                .unwrap()
                .residue,
            exponent
        );
        let root = root_of_unity(field, &factors[0].0, &monitor).unwrap();
        assert!(!field.is_one(&root) && field.is_one(&field.pow(&root, &factors[0].0)));
    }
    for bits in [31, 32, 38] {
        let safe = (1u64 << bits..)
            .find(|&q| [q, 2 * q + 1].into_iter().all(crate::algebra::kernel::word::is_prime));
        test(&WordRing::new(2 * safe.unwrap() + 1));
    }
    test(&WordRing::new(u64::MAX - (1 << 32) + 2));
    test(&extension(2.into(), 60));
    test(&extension(5.into(), 4));
}

#[test]
fn roots_match_brute_force() {
    let (ring, mut random) = (PolyRing::new(Integers), Random::new(43));
    for n in (1..=130).chain([256, 243, 625, 1000]).map(Integer::from) {
        let [a, b] = [2, 3].map(|len| ring.poly((0..len).map(|_| random.signed(3)).collect()));
        for f in [ring.mul(&ring.mul(&a, &a), &b), b, ring.zero()] {
            let expected = (0..)
                .map(Integer::from)
                .take_while(|x| *x < n)
                .filter(|x| ring.evaluate(&f, x).modulo(&n).is_zero());
            assert_eq!(
                roots_modulo(&f, &n, &Monitor::default()).unwrap(),
                expected.collect::<Vec<_>>(),
                "{f:?} {n}"
            );
        }
    }
}

#[test]
fn pseudoprimes_are_the_known_ones() {
    let monitor = Monitor::default();
    let below =
        |test: &dyn Fn(&Integer) -> bool| (2..11_000).filter(|&n| test(&n.into())).collect::<Vec<i32>>();
    assert_eq!(
        below(&|n| is_carmichael(n, &monitor).unwrap()),
        [561, 1105, 1729, 2465, 2821, 6601, 8911, 10_585]
    );
    let strong = |n: &Integer| {
        miller_rabin(&2.into(), n, &monitor).unwrap() != crate::algebra::modular::primality::is_prime(n)
    };
    assert_eq!(below(&|n| *n > 2 && strong(n)), [2047, 3277, 4033, 4681, 8321]);
}

#[test]
fn a_tampered_certificate_is_rejected() {
    let monitor = Monitor::default();
    for bits in [10, 64, 90, 130] {
        let good =
            Certificate::new(&next_prime(&(Integer::ONE << bits), &monitor).unwrap(), &monitor).unwrap();
        assert!(good.is_valid(&monitor).unwrap());
        let changes: [fn(&mut Certificate); 5] = [
            |c| c.n += 1,
            |c| c.n = &c.n * &c.n,
            |c| c.support.push((1.into(), Certificate { n: 2.into(), support: Vec::new() })),
            |c| c.support = vec![c.support.first().cloned().unwrap_or((2.into(), c.clone())); 200],
            |c| c.support.iter_mut().for_each(|(a, _)| *a = 1.into()),
        ];
        for change in changes {
            let mut bad = good.clone();
            change(&mut bad);
            assert!(bad == good || !bad.is_valid(&monitor).unwrap(), "{bad:?}");
        }
    }
}

#[test]
fn gaussian_factors_are_prime_and_multiply_back() {
    use crate::algebra::integer::gaussian::Gaussian;
    let all: Vec<_> = (-14..15)
        .flat_map(|a| (-14..15).map(move |b| Gaussian::new(a, b)))
        .filter(|z| !z.is_zero())
        .collect();
    for (k, z) in all.iter().enumerate() {
        let divisors: Vec<_> = all.iter().filter(|d| z.div_rem(d).1.is_zero()).collect();
        assert_eq!(super::gaussian::is_prime(z), divisors.len() == 8, "{z:?}");
        let (unit, primes) = super::gaussian::factors(z, &Monitor::default()).unwrap();
        assert!(unit.norm().is_one() && primes.iter().all(|(prime, _)| super::gaussian::is_prime(prime)));
        assert_eq!(
            primes.iter().fold(unit, |product, (p, times)| (0..*times).fold(product, |x, _| x.mul(p))),
            *z
        );
        let other = &all[k * 37 % all.len()];
        let [u, v, gcd] = z.extended_gcd(other);
        let (left, right) = (u.mul(z), v.mul(other));
        assert_eq!(Gaussian::new(left.re + right.re, left.im + right.im), gcd);
        assert!(
            gcd.re.is_positive()
                && !gcd.im.is_negative()
                && divisors.contains(&&gcd)
                && other.div_rem(&gcd).1.is_zero()
        );
    }
}
