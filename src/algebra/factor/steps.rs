//! The wording of the steps of factoring and lifting.

use std::collections::BTreeMap;

use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::step::Step;
use crate::algebra::{Integer, Integers, Ring};

/// The most polynomials that one line lists.
const MOST_SHOWN: usize = 20;

fn shown<R: Ring>(ring: &PolyRing<R>, polys: &[Poly<R>]) -> Vec<String> {
    let more = (polys.len() > MOST_SHOWN).then(|| "...".into());
    polys.iter().take(MOST_SHOWN).map(|f| ring.show(f)).chain(more).collect()
}

fn product<R: Ring>(ring: &PolyRing<R>, factors: &[Poly<R>]) -> String {
    format!("({})", shown(ring, factors).join(")*("))
}

/// `f`, its derivative, their gcd, and `f` over that.
pub fn yun(polys: [String; 4]) -> String {
    let [f, slope, gcd, rest] = polys;
    format!(
        "Yun's algorithm: f = {f} and f' = {slope}\n  gcd(f,f') = {gcd}, and b = f/gcd = {rest} has each factor once"
    )
}

/// What is left, the polynomial that it is tried against, and their gcd.
pub fn yun_round(multiplicity: usize, polys: [String; 3]) -> String {
    let [rest, slope, part] = polys;
    format!("  multiplicity {multiplicity}: b = {rest}, d = {slope}, and gcd(b,d) = {part}")
}

pub fn p_th_root(p: usize, power: String, root: String) -> String {
    format!("The derivative does not see {power} = ({root})^{p}, whose root is treated next.")
}

pub fn square_free_part(multiplicity: usize, part: String) -> String {
    format!("Square-free part of multiplicity {multiplicity}: {part}")
}

pub fn irreducibles<R: Ring>(ring: &PolyRing<R>, factors: &[Poly<R>]) -> String {
    format!("Irreducible factors: {}", product(ring, factors))
}

pub fn degree_part(degree: usize, part: String) -> String {
    format!("The factors of degree {degree} multiply to {part}")
}

pub fn split([element, shared, piece]: [String; 3]) -> String {
    format!("  the element {element} splits {shared} off {piece}")
}

pub fn berlekamp_matrix(x: &str, matrix: Step) -> Step {
    matrix.under(format!("Berlekamp's matrix Q, whose column j holds {x}^(q*j):"))
}

pub fn berlekamp_kernel<R: Ring>(ring: &PolyRing<R>, basis: &[Poly<R>]) -> String {
    format!(
        "The kernel of Q-I has dimension {}, the number of factors. Its basis: {}",
        basis.len(),
        shown(ring, basis).join(", ")
    )
}

pub fn gcd([a, b, gcd]: [String; 3]) -> String {
    format!("  gcd({a}, {b}) = {gcd}")
}

/// A polynomial in `s1`, `s2`, ...: the exponents of each term, and its coefficient.
pub type InUnknowns<R> = BTreeMap<Vec<u32>, <R as Ring>::Elem>;

pub fn agou_system<R: Ring>(field: &R, equations: &[InUnknowns<R>]) -> String {
    let term = |(exponents, c): (&Vec<u32>, &R::Elem)| {
        let powers = exponents.iter().zip(1..).filter(|(exponent, _)| **exponent > 0);
        let powers = powers
            .map(|(exponent, k)| if *exponent == 1 { format!("s{k}") } else { format!("s{k}^{exponent}") });
        let c = Some(field.show(c)).filter(|c| c != "1" || exponents.iter().all(|exponent| *exponent == 0));
        c.map(|c| if c.contains(['+', '-']) { format!("({c})") } else { c })
            .into_iter()
            .chain(powers)
            .collect::<Vec<_>>()
            .join("*")
    };
    let line = |equation: &InUnknowns<R>| {
        let terms: Vec<_> = equation.iter().rev().filter(|(_, c)| !field.is_zero(c)).map(term).collect();
        format!("\n  {} = 0", if terms.is_empty() { "0".into() } else { terms.join("+") })
    };
    let m = equations.len();
    let divisor: String = (1..=m)
        .map(|k| format!("-s{k}{}", ["".into(), "*Y".into(), format!("*Y^{}", m - k)][(m - k).min(2)]))
        .collect();
    format!(
        "Agou, degree {m}: Y{}{divisor} divides f(Y) when the remainder vanishes:{}",
        if m > 1 { format!("^{m}") } else { String::new() },
        equations.iter().map(line).collect::<String>()
    )
}

pub fn agou_values<R: Ring>(ring: &PolyRing<R>, s: &[Poly<R>], sides: &[Poly<R>]) -> String {
    let (x, values) =
        (ring.variable(), shown(ring, s).into_iter().zip(1..).map(|(value, k)| format!("s{k} = {value}")));
    format!(
        "  the divisor with the roots {x}, {x}^q, ... has, modulo f, {}\n  put in, these leave {}",
        values.collect::<Vec<_>>().join(", "),
        shown(ring, sides).join(", ")
    )
}

pub fn agou_product(x: &str, m: usize, [common, product]: [String; 2]) -> String {
    format!(
        "Agou, degree {m}: the equations have the gcd D = {common} with f, and gcd(D, {x}^(q^{m})-{x}) = {product}"
    )
}

pub fn agou_solution(point: Vec<String>, factor: String) -> String {
    format!("  the solution s = [{}] gives the factor {factor}", point.join(","))
}

pub fn prime_tried(p: u64, count: usize) -> String {
    format!("Modulo {p} it stays square-free, with {count} factor(s).")
}

pub fn no_degree_fits() -> String {
    "No proper factor can have a degree that fits, so it is irreducible.".into()
}

pub fn prime_chosen<R: Ring>(local: &PolyRing<R>, factors: &[Poly<R>]) -> String {
    format!("The prime is {}, with the factors {}", local.characteristic(), product(local, factors))
}

pub fn mignotte(bound: &Integer) -> String {
    format!("Mignotte's bound is {}; Hensel lifting must pass twice that.", bound.brief())
}

pub fn candidate(candidate: String, divides: bool) -> String {
    format!("Recombination: {candidate} {}", if divides { "divides" } else { "does not divide" })
}

pub fn left_irreducible(rest: String) -> String {
    format!("What is left is irreducible: {rest}")
}

pub fn lattice_groups(ring: &PolyRing<Integers>, rank: usize, found: &[Poly<Integers>]) -> String {
    format!("Van Hoeij's lattice is down to rank {rank}, and groups the factors: {}", product(ring, found))
}

pub fn lattice_rank(rank: usize) -> String {
    format!("A coefficient of f*g'/g brings the lattice to rank {rank}.")
}

/// The product, its halves, their cofactors, the error and the corrections.
pub fn correction(
    ring: &PolyRing<Integers>,
    [known, gained]: [&Integer; 2],
    polys: [&Poly<Integers>; 8],
) -> String {
    let error = ring.show(&ring.map(polys[5], |c| c.div_exact(known)));
    let ([f, g, h, s, t, _, for_g, for_h], [known, gained]) =
        (polys.map(|f| ring.show(f)), [known, gained].map(Integer::brief));
    format!(
        "  modulo {known}, f = {f} is g*h with g = {g}, h = {h}, and ({s})*h + ({t})*g = 1\n  \
        the error, f-g*h over {known}, is e = {error}\n  \
        modulo {gained}, g gains {known}*rem(({s})*e,g) = {for_g}, and h gains {known}*rem(({t})*e,h) = {for_h}"
    )
}

pub fn lifted(ring: &PolyRing<Integers>, p: &Integer, exponent: u64, factors: &[Poly<Integers>]) -> String {
    format!("Hensel lift modulo {}^{exponent}: {}", p.brief(), product(ring, factors))
}

pub fn lifted_root(p: &Integer, exponent: u64, [r, value, slope]: [String; 3], lifted: &Integer) -> String {
    format!(
        "Hensel lift modulo {}^{exponent}: r - f(r)/f'(r) = {r} - ({value})/({slope}) = {}",
        p.brief(),
        lifted.brief()
    )
}

pub fn made_monic(
    ring: &PolyRing<Integers>,
    given: &Poly<Integers>,
    modulus: &Integer,
    monic: &Poly<Integers>,
) -> String {
    let (leading, modulus) = (ring.leading(given).brief(), modulus.brief());
    format!(
        "The factors are monic, so f is {} times the inverse of {leading} modulo {modulus}, which is {}",
        ring.show(given),
        ring.show(monic)
    )
}
