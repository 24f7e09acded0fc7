//! Number theory against brute force for small moduli, and by identities for large ones.

use super::count::{nth_prime, prime_count};
use super::factor::{expand, factor};
use super::group::baby_giant::solutions;
use super::next::next_prime;
use super::order::{first_irreducible, primitive_element, root_of_unity};
use super::pseudoprimes::{is_carmichael, miller_rabin};
use super::roots::{roots_modulo, roots_of_terms};
use super::sieve::primes_below;
use super::small_roots::small_roots;
use super::units::{Units, totient, units_modulo};
use super::{index_calculus, logarithm, square_roots};
use crate::algebra::galois::GaloisField;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::gcd;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::tests::extension;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Ring};

#[test]
fn counts_match_the_sieve() {
    let (primes, monitor) = (primes_below(4_500_000), Monitor::default());
    for (rank, &p) in primes.iter().enumerate().filter(|(rank, _)| *rank < 300 || rank % 20_011 == 0) {
        assert_eq!([p - 1, p].map(|n| prime_count(&n.into(), &monitor).unwrap() as usize), [rank, rank + 1]);
        assert_eq!(nth_prime(&(rank + 1).into(), &monitor), Ok(p.into()));
    }
}

/// A monitor without steps and one with them, under which the algorithms take the textbook's route.
fn both_routes() -> [Monitor; 2] {
    let mut shown = Monitor::default();
    shown.show_steps(true);
    [Monitor::default(), shown]
}

#[test]
fn units_match_brute_force() {
    for (n, monitor) in (1..=72u64).flat_map(|n| both_routes().map(|monitor| (n, monitor))) {
        let (units, ring) = (Units::Modulo(n.into()), WordRing::new(n));
        let coprime: Vec<u64> = (0..n).filter(|&a| gcd(a, n) == 1).collect();
        assert_eq!(totient(&factor(&n.into(), &monitor).unwrap()), coprime.len() as i64);
        let least = |a: u64, base: u64, from: u64| {
            (from..=n).find(|&k| ring.pow(&base, &k.into()) == a).map(Integer::from)
        };
        let generates = |g: u64| least(ring.one(), g, 1) == Some(coprime.len().into());
        assert_eq!(
            units.primitive_root(&monitor).ok(),
            (0..n).find(|&g| generates(g)).map(Integer::from),
            "{n}"
        );
        for base in 0..n {
            assert_eq!(units.order(&base.into(), &monitor).ok(), least(ring.one(), base, 1));
            assert_eq!(units.is_generator(&base.into(), &monitor), Ok(generates(base)));
            for a in 0..n {
                let found = logarithm::modulo(&a.into(), &base.into(), &n.into(), &monitor);
                assert_eq!(found.ok(), least(a, base, 0), "{a} {base} {n}");
            }
        }
    }
}

#[test]
fn baby_and_giant_steps_give_the_first_solutions() {
    let (group, ring) = (units_modulo(&1009.into()), WordRing::new(1009));
    for (base, bound) in
        [1u64, 1008, 374, 3, 11].into_iter().flat_map(|base| [1, 2, 50, 3000].map(|bound| (base, bound)))
    {
        for a in [1u64, 374, 9, 1008] {
            let expected: Vec<_> = (0..bound).filter(|&k| ring.pow(&base, &k.into()) == a).take(3).collect();
            assert_eq!(
                solutions(&*group, [&vec![a.into()], &vec![base.into()]], bound, 3, &Monitor::default()),
                Ok(expected)
            );
        }
    }
}

/// A prime `1 + 2 k q` for a `k` of about this many bits.
fn prime_above(q: &Integer, bits: u64) -> Integer {
    (0..).map(|k| ((Integer::ONE << bits) + k) * q * 2 + 1).find(is_prime).unwrap()
}

#[test]
fn logarithms_invert_powers_by_each_method() {
    let (monitor, mut random) = (Monitor::default(), Random::new(42));
    // The table, rho on a word and on many, and index calculus on both sides of 2^64.
    for (bits, more) in [(30, 1), (31, 20), (32, 1), (34, 25), (33, 150), (44, 1), (61, 0), (63, 0), (50, 18)]
    {
        let q = next_prime(&(Integer::ONE << bits), &monitor).unwrap();
        let (ring, k) = (BigRing::new(prime_above(&q, more)), random.integer_below(&q));
        let (p, base) = (ring.modulus(), ring.pow(&3.into(), &(ring.modulus() - 1).div_exact(&q)));
        assert_eq!(logarithm::modulo(&ring.pow(&base, &k), &base, p, &monitor), Ok(k), "{p}");
        assert!(logarithm::modulo(&(p - 1), &base, p, &monitor).is_err());
    }
    for field in
        [extension(2.into(), 60), extension(5.into(), 4), extension(2.into(), 37), extension(2.into(), 49)]
    {
        let (generator, k) =
            (primitive_element(&field, None, &monitor).unwrap(), random.integer_below(&(field.size() - 1)));
        assert_eq!(
            Units::Field(field.clone()).order(&field.index(&generator), &monitor),
            Ok(field.size() - 1)
        );
        assert_eq!(logarithm::in_field(&field, [&field.pow(&generator, &k), &generator], &monitor), Ok(k));
    }
    let root = root_of_unity(&WordRing::new(97), &12.into(), &monitor).unwrap();
    assert_eq!(Units::Modulo(97.into()).order(&root.into(), &monitor), Ok(12.into()));
}

#[test]
fn index_calculus_takes_special_primes() {
    let (monitor, q) = (Monitor::default(), Integer::from(1_000_003));
    // The prime's square divides p - 1; 2 has a small order; p is next to a square.
    let cases = [
        (prime_above(&(&q * &q), 8), q),
        ((Integer::ONE << 61) - 1, 1321.into()),
        ((Integer::ONE << 56) + 81, 0.into()),
    ];
    for (p, q) in cases {
        let q = if q.is_zero() { factor(&(&p - 1), &monitor).unwrap().pop().unwrap().0 } else { q };
        let (ring, k) = (BigRing::new(p.clone()), Integer::from(1234).modulo(&q));
        let base = root_of_unity(&ring, &q, &monitor).unwrap();
        assert_eq!(index_calculus::logarithm([&ring.pow(&base, &k), &base], &p, &q, &monitor), Ok(k));
    }
}

#[test]
fn logarithms_reach_high_prime_powers() {
    let (monitor, mut random) = (Monitor::default(), Random::new(45));
    let large = next_prime(&(Integer::ONE << 600), &monitor).unwrap();
    for (p, times, base) in [
        (2.into(), 300, 3.into()),
        (2.into(), 64, 5.into()),
        (3.into(), 200, 2.into()),
        (large.clone(), 3, large + 1),
    ] {
        let (ring, k) = (BigRing::new(Integer::pow(&p, times)), random.integer_below(&p.pow(times - 2)));
        assert_eq!(logarithm::modulo(&ring.pow(&base, &k), &base, ring.modulus(), &monitor), Ok(k));
    }
}

#[test]
fn square_roots_match_brute_force() {
    for (n, monitor) in
        (1..=100i64).chain([256, 257, 243, 420]).flat_map(|n| both_routes().map(|monitor| (n, monitor)))
    {
        for a in 0..n {
            let expected: Vec<_> = (0..n).filter(|x| x * x % n == a).map(Integer::from).collect();
            assert_eq!(
                square_roots::least(&a.into(), &n.into(), &monitor),
                Ok(expected.first().cloned()),
                "{a} {n}"
            );
            assert_eq!(square_roots::all(&a.into(), &n.into(), &monitor), Ok(expected));
        }
    }
    let n = expand(&primes_below(170).into_iter().map(|p| (p.into(), 1)).collect::<Vec<_>>());
    let a = Random::new(46).integer_below(&n).pow(2).modulo(&n);
    assert_eq!(square_roots::least(&a, &n, &Monitor::default()).unwrap().unwrap().pow(2).modulo(&n), a);
}

#[test]
fn sparse_roots_match_brute_force() {
    let (mut random, monitor) = (Random::new(47), Monitor::default());
    for n in (1..=110).chain([256, 243, 625, 1009]).map(Integer::from) {
        let ring = BigRing::new(n.clone());
        for lower in [&[0i64][..], &[0], &[3], &[1, 0], &[40, 20, 0]] {
            let exponents = lower
                .iter()
                .map(|&e| e.into())
                .chain([random.bits(70) * 12 + 60 * i64::from(lower.len() > 1)]);
            let terms: Vec<(Integer, _)> =
                exponents.collect::<Vec<_>>().into_iter().map(|e| (e, random.signed(3))).collect();
            let value = |x: &Integer| ring.integer(&terms.iter().map(|(e, c)| ring.pow(x, e) * c).sum());
            let expected = (0..).map(Integer::from).take_while(|x| *x < n).filter(|x| value(x).is_zero());
            assert_eq!(roots_of_terms(&terms, &n, &monitor), Ok(expected.collect()), "{terms:?} {n}");
        }
    }
}

#[test]
fn small_roots_miss_none() {
    let (ring, mut random, monitor) = (PolyRing::new(Integers), Random::new(48), Monitor::default());
    let mut prime =
        |bits: u64| next_prime(&(random.bits(bits - 1) + (Integer::ONE << (bits - 1))), &monitor).unwrap();
    for (bits, degree, bound) in [(4, 2, 300), (10, 1, 3000), (12, 2, 5000), (20, 3, 9000), (14, 2, 20_000)] {
        let (p, q) = (prime(bits), prime(bits + 1));
        let linear: Vec<_> = (0..degree).map(|_| ring.poly(vec![prime(8), Integer::ONE])).collect();
        let (f, n, bound) = (ring.product(&linear), &p * &q, Integer::from(bound));
        for divisor in [&n, &p] {
            let all = (1..).map(|k| -&bound + k).take_while(|x| *x < bound);
            let expected = all.filter(|x| ring.evaluate(&f, x).gcd(&n) >= *divisor).collect();
            assert_eq!(small_roots(&f, [&n, divisor], &bound, &monitor), Ok(expected), "{f:?} {n} {divisor}");
        }
    }
    let (p, root, known) = (prime(256), -prime(135), prime(500));
    let (n, cube) = (&p * prime(256), ring.pow(&ring.poly(vec![known, 7.into()]), &3.into()));
    let f = ring.sub(&cube, &ring.constant(ring.evaluate(&cube, &root)));
    assert_eq!(small_roots(&f, [&n, &n], &(-&root + 1), &monitor), Ok(vec![root.clone()]));
    assert_eq!(small_roots(&f, [&n, &n], &-root, &monitor), Ok(Vec::new()));
    assert!(small_roots(&f, [&n, &n], &(Integer::ONE << 200), &monitor).is_err());
    let top = ring.poly(vec![&p - p.low_bits(100), Integer::ONE]);
    assert_eq!(
        small_roots(&top, [&n, &(&p >> 1)], &(Integer::ONE << 100), &monitor),
        Ok(vec![p.low_bits(100)])
    );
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

#[test]
fn trial_division_finds_the_primes_around_its_bounds() {
    let mut random = Random::new(50);
    let primes = [2, 3, 7, 509, 521, 1021, 1031, 16_381, 16_411, 1_048_573, 1_048_583].map(Integer::from);
    for turn in 0..400 {
        let most = if turn % 40 == 0 { 200 } else { 3 };
        let mut expected: Vec<_> = primes.iter().map(|p| (p.clone(), 1 + random.below(most))).collect();
        expected.retain(|_| random.below(4) == 0);
        for monitor in both_routes() {
            assert_eq!(factor(&expand(&expected), &monitor).as_ref(), Ok(&expected));
        }
    }
}

#[test]
fn square_roots_modulo_long_primes_of_each_class() {
    let mut random = Random::new(51);
    for (bits, class) in
        [62, 64, 65, 200, 600].into_iter().flat_map(|bits| [1, 3, 5, 7].map(|class| (bits, class)))
    {
        let p = (0..).map(|k| (Integer::ONE << bits) + 8 * k + class).find(is_prime).unwrap();
        for a in
            [1.into(), 2.into(), 4.into(), &p - 1].into_iter().chain((0..6).map(|_| random.integer_below(&p)))
        {
            let [fast, plain] = both_routes().map(|monitor| square_roots::all(&a, &p, &monitor).unwrap());
            assert_eq!(fast, plain, "{a} {p}");
        }
    }
}

/// The degrees have each remainder by 4, and the moduli a long tail or a short one.
#[test]
fn index_calculus_takes_binary_fields() {
    let (monitor, mut random) = (Monitor::default(), Random::new(52));
    let mut check = |field: &GaloisField| {
        let q = factor(&(field.size() - 1), &monitor).unwrap().pop().unwrap().0;
        let (base, k) = (root_of_unity(field, &q, &monitor).unwrap(), random.integer_below(&q));
        let pair = [field.index(&field.pow(&base, &k)), field.index(&base)];
        assert_eq!(index_calculus::binary_logarithm(pair.each_ref(), field, &q, &monitor), Ok(k));
    };
    Simd::on_each_path(|| check(&extension(2.into(), 49)));
    [56, 59, 61, 65, 74, 89].into_iter().for_each(|degree| check(&extension(2.into(), degree)));
    let trinomial = PolyRing::new(Integers).poly(((Integer::ONE << 127u64) + 3).to_digits(&2.into()));
    check(&GaloisField::new(&2.into(), &trinomial, "t", &monitor).unwrap());
}

#[test]
fn the_first_primitive_polynomial_is_the_first_whose_root_has_the_full_order() {
    let monitor = Monitor::default();
    for (p, degree) in
        [(2, 1), (2, 2), (2, 6), (2, 8), (2, 12), (3, 1), (3, 4), (3, 5), (7, 3), (31, 2), (211, 1)]
    {
        let (ring, units) = (PolyRing::new(WordRing::new(p)), p.pow(degree) - 1);
        let candidate = |index: u64| ring.poly((0..=degree).map(|k| index / p.pow(k) % p).collect());
        let has_full_order = |f: &Poly<WordRing>| {
            let next = |power: &Poly<WordRing>| ring.rem(&ring.mul(power, &ring.x()), f).ok();
            let mut powers = std::iter::successors(next(&ring.one()), next).take(units as usize);
            powers.position(|power| ring.is_one(&power)) == Some(units as usize - 1)
        };
        let factors = factor(&units.into(), &monitor).unwrap();
        let found = first_irreducible(&ring, degree as usize, Some(&factors), &monitor).ok();
        assert_eq!(found, (units + 1..).map(candidate).find(has_full_order));
    }
}
