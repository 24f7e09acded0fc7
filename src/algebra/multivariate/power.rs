//! Powers of polynomials over Z with few terms, each coefficient from the earlier ones (Euler's recurrence).
//!
//! Under Kronecker's substitution, `g = f^n` satisfies `f g' = n f' g`.

use super::MPoly;
use super::packing::Radix;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Integers, Ring};

/// With more terms than this, or a smaller exponent, squaring is quicker.
const MOST_TERMS: usize = 24;
const LEAST_EXPONENT: u64 = 4;

pub(super) fn by_recurrence(f: &MPoly<Integers>, exponent: u64) -> Option<MPoly<Integers>> {
    if !(2..=MOST_TERMS).contains(&f.len()) || exponent < LEAST_EXPONENT {
        return None;
    }
    let radix = Radix::fitting(&f.degrees().iter().map(|degree| degree * exponent).collect::<Vec<_>>())?;
    let (numbers, n) = (radix.numbers(f), i128::from(exponent));
    let (top, bottom) = (numbers[0] * exponent, numbers[f.len() - 1] * exponent);
    let (mut power, mut reader, mut found) = (MPoly::zero(f.vars()), radix.reader(), vec![top]);
    power.push(reader.digits(top).iter().copied(), f.leading().pow(exponent));
    // For each later term of `f`, the first term of the power that it has not met.
    let mut met = vec![0; f.len()];
    loop {
        let reach = |i: usize, met: &[usize]| found.get(met[i])?.checked_sub(numbers[0] - numbers[i]);
        let Some(number) = (1..f.len()).filter_map(|i| reach(i, &met)).max().filter(|&k| k >= bottom) else {
            return Some(power);
        };
        let mut sum = Integer::ZERO;
        for i in 1..f.len() {
            if reach(i, &met) == Some(number) {
                let weight = Integer::from(n * i128::from(numbers[i]) - i128::from(found[met[i]]));
                sum += weight * &f.coefficients()[i] * &power.coefficients()[met[i]];
                met[i] += 1;
            }
        }
        if found.len() % 64 == 0 {
            checkpoint();
        }
        if !sum.is_zero() {
            let c = sum.div_exact(&Integers.neg(&(f.leading() * Integer::from(top - number))));
            power.push(reader.digits(number).iter().copied(), c);
            found.push(number);
        }
    }
}
