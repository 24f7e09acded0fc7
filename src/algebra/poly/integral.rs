//! The antiderivative of a polynomial over Z, over one denominator.

use super::{Poly, PolyRing};
use crate::algebra::kernel::word::gcd;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::{Integer, Integers, Result};

/// The least common multiple of numbers of which none is above their count.
fn common_multiple(numbers: &[u64]) -> Integer {
    let mut is_divisor = vec![false; numbers.len() + 1];
    numbers.iter().for_each(|&number| is_divisor[number as usize] = true);
    let (mut is_composite, mut words) = (vec![false; numbers.len() + 1], vec![1u64]);
    for prime in 2..=numbers.len() {
        if is_composite[prime] {
            continue;
        }
        is_composite.iter_mut().step_by(prime).for_each(|flag| *flag = true);
        let powers = std::iter::successors(Some(prime), |power| power.checked_mul(prime));
        for _ in powers.take_while(|&power| is_divisor.iter().step_by(power).any(|flag| *flag)) {
            let last = words.len() - 1;
            match words[last].checked_mul(prime as u64) {
                Some(product) => words[last] = product,
                None => words.push(prime as u64),
            }
        }
    }
    words.into_iter().map(Integer::from).product()
}

/// The numerator and the denominator, in lowest terms, of the antiderivative that vanishes at 0.
///
/// It takes time and memory quadratic in the degree, as that denominator has about 1.44 bits for each term.
pub fn antiderivative(f: &Poly<Integers>) -> Result<(Poly<Integers>, Integer)> {
    let shared: Vec<_> = f.coefficients().iter().zip(1..).map(|(c, k)| gcd(c.mod_word(k), k)).collect();
    let denominators: Vec<_> = shared.iter().zip(1..).map(|(common, k)| k / common).collect();
    let denom = common_multiple(&denominators);
    Limit::Bits.check(denom.bits().saturating_mul(denominators.len() as u64))?;
    let (mut numer, mut rest) = (vec![Integer::ZERO], &denominators[..]);
    while !rest.is_empty() {
        poll()?;
        // One long division serves as many terms as have a common denominator in a word.
        let (mut common, mut count) = (1u64, 0);
        while let Some(wider) =
            rest.get(count).and_then(|&own| common.checked_mul(own / gcd(common % own, own)))
        {
            (common, count) = (wider, count + 1);
        }
        let cofactor = denom.div_exact(&common.into());
        for at in numer.len() - 1..numer.len() - 1 + count {
            let c = &f.coefficients()[at];
            let c = if shared[at] == 1 { c.clone() } else { c.div_exact(&shared[at].into()) };
            numer.push(&cofactor * (c * Integer::from(common / denominators[at])));
        }
        rest = &rest[count..];
    }
    Ok((PolyRing::new(Integers).poly(numer), denom))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rational;
    use crate::algebra::random::Random;

    #[test]
    fn each_coefficient_is_divided_by_its_degree() {
        let mut random = Random::new(1);
        for len in [0, 1, 2, 30, 200] {
            let coefficients = (0..len).map(|k| random.signed(k % 5 * 30 + 1)).collect();
            let f = PolyRing::new(Integers).poly(coefficients);
            let (numer, denom) = antiderivative(&f).unwrap();
            assert!(numer.coefficients().iter().fold(denom.clone(), |common, c| common.gcd(c)).is_one());
            for (c, k) in f.coefficients().iter().zip(1usize..) {
                let found = Rational::new(numer.coefficients()[k].clone(), denom.clone());
                assert_eq!(found, Rational::new(c.clone(), k.into()));
            }
        }
    }
}
