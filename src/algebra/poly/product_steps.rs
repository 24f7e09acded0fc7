//! The wording of the steps of each way to multiply.

use super::steps::list;
use super::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Ring};

type Polys = PolyRing<Integers>;

pub fn count(method: &str, products: usize, plain: usize) -> String {
    let saving = if products < plain { format!(", not {plain}") } else { String::new() };
    format!("{method}: {products} products of coefficients{saving}.")
}

pub fn word_primes(len: usize) -> String {
    format!("NTT: {len} values modulo 50-bit primes, joined by Chinese remainders.")
}

pub fn kronecker(x: &str, slot: u64) -> String {
    format!("Kronecker's substitution {x} = 2^{slot} leaves one product of integers.")
}

pub fn digits(is_decimal: bool) -> String {
    format!(
        "The digits in base B = {} are multiplied as coefficients, then carried.",
        if is_decimal { "10" } else { "2^64" }
    )
}

pub fn carried(digits: &[Integer], product: &Integer) -> String {
    format!(
        "With their carries, the coefficients {}, from the units up, make {}",
        list(digits),
        product.brief()
    )
}

pub fn row(ring: &Polys, f: &Poly<Integers>, term: &Poly<Integers>, sum: &Poly<Integers>) -> String {
    let [f, term, row, sum] = [f, term, &ring.mul(f, term), sum].map(|f| ring.show(f));
    format!("({f})*({term}) = {row}, which brings the sum to {sum}")
}

pub fn product(ring: &Polys, depth: usize, polys: [&Poly<Integers>; 3]) -> String {
    let [a, b, product] = polys.map(|f| ring.show(f));
    format!("{}({a})*({b}) = {product}", "  ".repeat(depth))
}

pub fn halves(ring: &Polys, depth: usize, half: usize, polys: [&Poly<Integers>; 6]) -> String {
    let ([a, b, a1, a0, b1, b0], x) =
        (polys.map(|f| ring.show(f)), ring.show(&ring.monomial(Integer::ONE, half)));
    format!(
        "{}Karatsuba: ({a})*({b}) = (({a1})*{x} + ({a0}))*(({b1})*{x} + ({b0})). The high halves, the low ones \
        and the sums give three products:",
        "  ".repeat(depth)
    )
}

pub fn joined(ring: &Polys, depth: usize, half: usize, polys: [&Poly<Integers>; 5]) -> String {
    let [high, low, both, middle, product] = polys.map(|f| ring.show(f));
    let ([x, square], margin) =
        ([half, 2 * half].map(|k| ring.show(&ring.monomial(Integer::ONE, k))), "  ".repeat(depth));
    format!(
        "{margin}  the middle is ({both}) - ({high}) - ({low}) = {middle}\n\
        {margin}  ({high})*{square} + ({middle})*{x} + ({low}) = {product}"
    )
}

pub fn small_prime(bound: u64, prime: u64, len: u64, root: &Integer) -> String {
    format!(
        "NTT: no coefficient of the product is above {bound} in size, so the prime {prime} tells them apart. \
        Modulo it, {root} has the order {len}."
    )
}

pub fn pointwise(products: &[Integer]) -> String {
    format!("The products, place by place: {}", list(products))
}

pub fn fermat_ring(len: u64, piece: u64, bits: u64) -> String {
    format!(
        "Schönhage-Strassen: {len} pieces of {piece} bits, transformed modulo 2^{bits}+1 by shifts alone: the root \
        of unity is 2^{}.",
        2 * bits / len
    )
}

pub fn transformed(n: &Integer, pieces: &[Integer], values: &[Integer]) -> String {
    format!("  {} has the pieces {}, whose transform is {}", n.brief(), list(pieces), list(values))
}

pub fn transformed_back(digits: &[Integer], piece: u64, product: &Integer) -> String {
    format!(
        "The inverse transform gives {}, and as digits in base 2^{piece} these make {}",
        list(digits),
        product.brief()
    )
}
