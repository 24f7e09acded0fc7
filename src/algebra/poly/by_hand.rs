//! Products of short polynomials as they are done on paper, with every operation on show.

use super::{Poly, PolyRing, fourier, product_steps as tell};
use crate::algebra::kernel::word::is_prime;
use crate::algebra::modular::WordRing;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Result, Ring};

type Polys = PolyRing<Integers>;

/// One row for each term of `b`.
pub fn schoolbook(ring: &Polys, a: &[Integer], b: &[Integer], monitor: &Monitor) -> Vec<Integer> {
    let (f, mut sum) = (ring.trimmed(a.to_vec()), Poly::zero());
    for (degree, c) in b.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        ring.add_multiple(&mut sum, &f, c, degree);
        monitor.step(|| tell::row(ring, &f, &ring.monomial(c.clone(), degree), &sum));
    }
    ring.padded(sum, a.len() + b.len() - 1)
}

pub fn karatsuba(ring: &Polys, a: &[Integer], b: &[Integer], monitor: &Monitor) -> Vec<Integer> {
    let product = by_halves(ring, [&ring.trimmed(a.to_vec()), &ring.trimmed(b.to_vec())], 0, monitor);
    ring.padded(product, a.len() + b.len() - 1)
}

fn by_halves(ring: &Polys, [a, b]: [&Poly<Integers>; 2], depth: usize, monitor: &Monitor) -> Poly<Integers> {
    if a.len().min(b.len()) < 2 {
        let product = ring.mul(a, b);
        monitor.step(|| tell::product(ring, depth, [a, b, &product]));
        return product;
    }
    let half = a.len().max(b.len()).div_ceil(2);
    let [(a1, a0), (b1, b0)] = [a, b].map(|f| (f.shifted_down(half), ring.truncated(f, half)));
    monitor.step(|| tell::halves(ring, depth, half, [a, b, &a1, &a0, &b1, &b0]));
    let [high, low, both] = [[&a1, &b1], [&a0, &b0], [&ring.add(&a1, &a0), &ring.add(&b1, &b0)]]
        .map(|pair| by_halves(ring, pair, depth + 1, monitor));
    let middle = ring.sub(&ring.sub(&both, &high), &low);
    let product = ring.add(&ring.shifted_up(&ring.add(&ring.shifted_up(&high, half), &middle), half), &low);
    monitor.step(|| tell::joined(ring, depth, half, [&high, &low, &both, &middle, &product]));
    product
}

/// By transforms modulo the least prime that holds the product and has a root of unity of the right order.
/// The product's coefficients must be below 2^59.
pub fn transforms(a: &[Integer], b: &[Integer], monitor: &Monitor) -> Result<Vec<Integer>> {
    let len = (a.len() + b.len() - 1).next_power_of_two().max(2) as u64;
    let largest = |f: &[Integer]| f.iter().map(Integer::abs).max().unwrap_or_default();
    let bound = (largest(a) * largest(b) * a.len().min(b.len()) as i64).to_u64().unwrap_or_default();
    let prime = (2 * bound / len + 1..).map(|k| k * len + 1).find(|&p| is_prime(p));
    let field = WordRing::new(prime.expect("every such progression has primes"));
    let mut roots = (2..).map(|g| field.pow(&field.small(g), &(field.modulus() / len).into()));
    let root = roots
        .find(|w| field.pow(w, &(len / 2).into()) == field.small(-1))
        .expect("half of all residues give one");
    monitor.step(|| tell::small_prime(bound, field.modulus(), len, &field.index(&root)));
    let [left, right] = [a, b].map(|f| {
        let padded =
            f.iter().map(|c| field.integer(c)).chain(std::iter::repeat(field.zero())).take(len as usize);
        fourier::transform(&field, &padded.collect::<Vec<_>>(), &root, false, &u64::to_string, monitor)
    });
    let products: Vec<_> = left?.iter().zip(&right?).map(|(x, y)| field.mul(x, y)).collect();
    monitor.step(|| tell::pointwise(&products.iter().map(|value| field.index(value)).collect::<Vec<_>>()));
    let coefficients = fourier::transform(&field, &products, &root, true, &u64::to_string, monitor)?;
    Ok(coefficients[..a.len() + b.len() - 1].iter().map(|c| field.sort_key(c)).collect())
}
