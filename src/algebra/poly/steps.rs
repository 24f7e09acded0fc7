//! The wording of the steps on polynomials.

use super::{Poly, PolyRing};
use crate::algebra::{Integer, Ring};

/// The most items of a list that a step shows.
const MOST_SHOWN: usize = 32;

pub fn list(items: &[Integer]) -> String {
    labels(&items.iter().take(MOST_SHOWN + 1).map(Integer::brief).collect::<Vec<_>>())
}

fn labels(items: &[String]) -> String {
    format!(
        "[{}{}]",
        items[..items.len().min(MOST_SHOWN)].join(","),
        if items.len() > MOST_SHOWN { ",..." } else { "" }
    )
}

pub fn division<R: Ring>(ring: &PolyRing<R>, a: &Poly<R>, divisor: &Poly<R>) -> String {
    format!("Long division of {} by {}", ring.show(a), ring.show(divisor))
}

pub fn next_term<R: Ring>(ring: &PolyRing<R>, term: &Poly<R>, divisor: &Poly<R>, rest: &Poly<R>) -> String {
    let [term, multiple, rest] = [term, &ring.mul(term, divisor), rest].map(|f| ring.show(f));
    format!("  next term {term}: subtract {multiple}, which leaves {rest}")
}

pub fn divided<R: Ring>(ring: &PolyRing<R>, quotient: &Poly<R>, rest: &Poly<R>) -> String {
    format!("  quotient {}, remainder {}", ring.show(quotient), ring.show(rest))
}

fn row<R: Ring>(ring: &PolyRing<R>, [u, v, r]: &[Poly<R>; 3]) -> String {
    format!("r = {}, u = {}, v = {}", ring.show(r), ring.show(u), ring.show(v))
}

pub fn first_rows<R: Ring>(ring: &PolyRing<R>, upper: &[Poly<R>; 3], lower: &[Poly<R>; 3]) -> String {
    // The operands must not take the name of their own variable.
    let operands = if matches!(ring.variable(), "a" | "b") { "u*P + v*Q" } else { "u*a + v*b" };
    format!("Extended Euclid: each row has r = {operands}\n  {}\n  {}", row(ring, upper), row(ring, lower))
}

pub fn next_row<R: Ring>(ring: &PolyRing<R>, next: &[Poly<R>; 3], quotient: &Poly<R>) -> String {
    format!("  {}  (quotient {})", row(ring, next), ring.show(quotient))
}

pub fn made_monic<R: Ring>(ring: &PolyRing<R>, gcd: &Poly<R>) -> String {
    format!(
        "The last row with r not zero is divided by the leading coefficient of r, {}.",
        ring.base.show(&ring.leading(gcd))
    )
}

pub fn powering(modulus: String) -> String {
    format!("Square and multiply modulo {modulus}")
}

pub fn power(exponent: &Integer, base: String, power: String) -> String {
    format!("bit {}: ({base})^{} = {power}", u8::from(exponent.is_odd()), exponent.brief())
}

pub fn discrepancy(index: usize, discrepancy: String, locator: String) -> String {
    format!("  S[{index}]: discrepancy {discrepancy}, L = {locator}")
}

pub fn irreducibility(x: &str, q: &Integer, degree: usize) -> String {
    format!(
        "{x}^({}^k)-{x} is the product of the irreducibles whose degree divides k. A factor of f would have \
        a degree up to {}.",
        q.brief(),
        degree / 2
    )
}

pub fn frobenius<R: Ring>(ring: &PolyRing<R>, q: &Integer, k: usize, [image, gcd]: [&Poly<R>; 2]) -> String {
    let (x, q) = (ring.variable(), q.brief());
    format!(
        "  {x}^({q}^{k}) = {}, and its difference from {x} has the gcd {}",
        ring.show(image),
        ring.show(gcd)
    )
}

pub fn verdict(is_irreducible: bool) -> String {
    if is_irreducible {
        "Every gcd is 1, so f is irreducible."
    } else {
        "That gcd is not 1, so f is reducible."
    }
    .into()
}

pub fn fourier(data: &[String], root: &str) -> String {
    format!("Fourier transform of {} at the powers of {root}", labels(data))
}

/// The even entry, the twiddle, the odd entry, and the two that they give.
pub fn butterfly([a, w, b, sum, difference]: [String; 5]) -> String {
    format!("    {a} + {w}*{b} = {sum}, {a} - {w}*{b} = {difference}")
}

pub fn stage(size: usize, root: &str, values: &[String]) -> String {
    let parts: Vec<_> = values.chunks(size).take(MOST_SHOWN / 2).map(labels).collect();
    format!("  stage of length {size}, root {root}: {}", parts.join(" "))
}

pub fn inverse_scale(len: usize) -> String {
    format!("  for the inverse, divide by {len}")
}
