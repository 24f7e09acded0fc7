//! Imaginary quadratic discriminants `-d`, their classes of forms, and the order in which they are tried.

use crate::algebra::monitor::checkpoint;
use crate::algebra::primes::sieve::primes_below;

/// Each new prime of a discriminant costs a square root, and each class a degree of a polynomial to solve. A
/// prime this much larger weighs as one more class.
const PRIME_PER_CLASS: u64 = 32;

pub(super) struct Discriminant {
    pub d: u64,
    /// The prime discriminants whose product is `-d`: -4, 8, -8, and `±p = 1` modulo 4. The least comes first.
    pub primes: Vec<i64>,
}

/// The reduced forms `[a, b, c]` with `b >= 0` of the discriminant `b^2 - 4ac = -d`. Those with
/// `0 < b < a < c` stand for two classes.
pub(super) fn reduced_forms(d: u64) -> Vec<[u64; 3]> {
    let pairs = (1..=(d / 3).isqrt()).flat_map(|a| (d % 2..=a).step_by(2).map(move |b| (a, b)));
    let forms =
        pairs.filter(|(a, b)| (b * b + d).is_multiple_of(4 * a)).map(|(a, b)| [a, b, (b * b + d) / (4 * a)]);
    forms.filter(|[a, _, c]| a <= c).collect()
}

/// The fundamental discriminants below `bound` that are worth trying, the cheapest first.
pub(super) fn cheapest_first(bound: usize) -> Vec<Discriminant> {
    let mut classes = vec![0u16; bound];
    for a in 1..=(bound / 3).isqrt() {
        checkpoint();
        for b in 0..=a {
            let mut counts = classes.iter_mut().skip(4 * a * a - b * b).step_by(4 * a);
            counts.next().into_iter().for_each(|count| *count += 1);
            counts.for_each(|count| *count += if b == 0 || b == a { 1 } else { 2 });
        }
    }
    let most_cost = bound.isqrt() as u64 / 2;
    let primes = primes_below((most_cost * PRIME_PER_CLASS) as usize);
    // Each product comes with the rank of the first odd prime that it may still take.
    let (mut pending, mut list) = (vec![(vec![], 1), (vec![-4], 1), (vec![8], 1), (vec![-8], 1)], Vec::new());
    while let Some((factors, from)) = pending.pop() {
        let product: i64 = factors.iter().product();
        let odd = primes.iter().map(|&p| i64::from(p)).enumerate().skip(from);
        for (rank, p) in odd.take_while(|(_, p)| product.abs() * p < bound as i64) {
            pending.push(([&factors[..], &[if p % 4 == 1 { p } else { -p }]].concat(), rank + 1));
        }
        let d = product.unsigned_abs();
        let cost = u64::from(classes[d as usize]) + u64::from(primes[from - 1]) / PRIME_PER_CLASS;
        if product < 0 && cost <= most_cost {
            list.push((cost, Discriminant { d, primes: factors }));
        }
    }
    list.sort_by_key(|(cost, discriminant)| (*cost, discriminant.d));
    list.into_iter().map(|(_, discriminant)| discriminant).collect()
}
