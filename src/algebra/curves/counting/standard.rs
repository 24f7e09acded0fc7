//! The published orders of the standard curves.

use crate::algebra::Integer;
use crate::algebra::curves::finite::FiniteCurve;
use crate::algebra::random::Random;

/// The size of the field and the prime order of the base point, in hexadecimal, and the cofactor. Those with
/// `j = 0`, such as secp256k1, and those of Koblitz need no entry.
const STANDARD: &[(&str, &str, i64)] = &[
    // P-192
    (
        "fffffffffffffffffffffffffffffffeffffffffffffffff",
        "ffffffffffffffffffffffff99def836146bc9b1b4d22831",
        1,
    ),
    // P-224
    (
        "ffffffffffffffffffffffffffffffff000000000000000000000001",
        "ffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d",
        1,
    ),
    // P-256
    (
        "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff",
        "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
        1,
    ),
    // P-384
    (
        "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff",
        "ffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973",
        1,
    ),
    // P-521
    (
        "1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff\
         fffffffffffffffffffffffffffffffffff",
        "1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a\
         5d03bb5c9b8899c47aebb6fb71e91386409",
        1,
    ),
    // brainpoolP256r1
    (
        "a9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377",
        "a9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7",
        1,
    ),
    // brainpoolP384r1
    (
        "8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b412b1da197fb71123acd3a729901d1a71874700133107ec53",
        "8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b31f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565",
        1,
    ),
    // brainpoolP512r1
    (
        "aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca703308717d4d9b009bc66842aecda12ae6a380e6\
         2881ff2f2d82c68528aa6056583a48f3",
        "aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca70330870553e5c414ca92619418661197fac1047\
         1db1d381085ddaddb58796829ca90069",
        1,
    ),
    // SM2
    (
        "fffffffeffffffffffffffffffffffffffffffff00000000ffffffffffffffff",
        "fffffffeffffffffffffffffffffffff7203df6b21c6052b53bbf40939d54123",
        1,
    ),
    // B-163
    ("80000000000000000000000000000000000000000", "40000000000000000000292fe77e70c12a4234c33", 2),
    // B-233
    (
        "20000000000000000000000000000000000000000000000000000000000",
        "1000000000000000000000000000013e974e72f8a6922031d2603cfe0d7",
        2,
    ),
    // B-283
    (
        "80000000000000000000000000000000000000000000000000000000000000000000000",
        "3ffffffffffffffffffffffffffffffffffef90399660fc938a90165b042a7cefadb307",
        2,
    ),
    // B-409
    (
        "200000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000\
         0000000",
        "10000000000000000000000000000000000000000000000000001e2aad6a612f33307be5fa47c3c9e052f838164cd37d\
         9a21173",
        2,
    ),
    // B-571
    (
        "800000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000\
         00000000000000000000000000000000000000000000000",
        "3ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe661ce18ff55987308059b186\
         823851ec7dd9ca1161de93d5174d66e8382e9bb2fe84e47",
        2,
    ),
    // Curve25519
    (
        "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed",
        "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed",
        8,
    ),
    // Curve448
    (
        "fffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffffffffffffffffffffffffffffffffffff\
         ffffffffffffffff",
        "3fffffffffffffffffffffffffffffffffffffffffffffffffffffff7cca23e9c44edb49aed63690216cc2728dc58f55\
         2378c292ab5844f3",
        4,
    ),
];

/// The trace, if the curve or its twist has a point of the prime order listed for its field. Hasse's interval
/// holds only one multiple of so large a prime, so that point proves the count.
pub(super) fn trace(curve: &dyn FiniteCurve) -> Option<Integer> {
    let (q, number) = (curve.field_size(), |digits: &str| Integer::parse(digits, 16));
    let mut listed = STANDARD.iter().filter(|(size, ..)| size.len() as u64 == q.bits().div_ceil(4));
    let (_, prime, cofactor) = listed.find(|(size, ..)| number(size).as_ref() == Some(&q))?;
    let (prime, twist, mut random) = (number(prime)?, curve.twist(), Random::new(0));
    let (_, sign) = [(curve, 1), (&*twist, -1)].into_iter().find(|(side, _)| {
        let point = side.power(&side.random_point(&mut random), &(*cofactor).into());
        !side.is_identity(&point) && side.is_identity(&side.power(&point, &prime))
    })?;
    Some((q + 1 - prime * *cofactor) * sign)
}

#[test]
fn the_listed_orders_are_primes_that_fit_their_fields() {
    for (size, prime, cofactor) in STANDARD {
        let [q, prime] = [size, prime].map(|digits| Integer::parse(digits, 16).unwrap());
        assert!(crate::algebra::modular::primality::is_prime(&prime) && prime.pow(2) > &q * 16);
        assert!((prime * *cofactor - &q - 1).pow(2) <= q * 4);
    }
}
