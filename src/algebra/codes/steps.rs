//! The wording of the steps of encoding and decoding.

use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Integer, Integers, Ring};

/// A symbol of a prime field is not negative, as in a word that the user sees.
fn symbol<F: FiniteField>(field: &F, a: &F::Elem) -> String {
    if field.degree() == 1 { field.index(a).brief() } else { field.show(a) }
}

pub(super) fn word<F: FiniteField>(field: &F, word: &[F::Elem]) -> String {
    format!("[{}]", word.iter().map(|a| symbol(field, a)).collect::<Vec<_>>().join(","))
}

pub(super) fn division([message, generator, remainder]: [String; 3], degree: usize) -> String {
    format!(
        "The message is m = {message}, and the generator is G = {generator}.\n\
         The remainder of m*x^{degree} by G is {remainder}; less that, it is a multiple of G."
    )
}

pub(super) fn added_row<F: FiniteField>(field: &F, factor: &F::Elem, [row, sum]: [&[F::Elem]; 2]) -> String {
    format!("  + ({})*{} = {}", symbol(field, factor), word(field, row), word(field, sum))
}

pub(super) fn root_syndromes<F: FiniteField>(
    field: &F,
    [start, alpha]: [&F::Elem; 2],
    syndromes: &[F::Elem],
) -> String {
    let (start, alpha) = (field.show(start), field.show(alpha));
    let points = if start == alpha {
        format!("({alpha})^j from j = 1")
    } else {
        format!("({start})*({alpha})^j from j = 0")
    };
    format!("{}Syndromes, the word's values at {points}: S = {}", field_of(field), word(field, syndromes))
}

pub(super) fn first_locator<F: FiniteField>(ring: &PolyRing<F>, locator: &Poly<F>) -> String {
    format!("The locator, with {} erased, starts at L = {}", locator.degree(), ring.show(locator))
}

pub(super) fn chien(degree: usize, length: usize, roots: &[usize]) -> String {
    let places: Vec<_> = roots.iter().map(|i| length - 1 - i).collect();
    format!("Chien's search: L has degree {degree}, and its roots mark the places {places:?}")
}

pub(super) fn forney(count: usize, evaluator: &str) -> String {
    format!("Forney's evaluator: W = S*L mod x^{count} = {evaluator}")
}

pub(super) fn error<F: FiniteField>(field: &F, place: usize, error: &F::Elem) -> String {
    format!("  the error at place {place} is {}", symbol(field, error))
}

pub(super) fn alternant_syndromes<F: FiniteField>(field: &F, syndromes: &[F::Elem]) -> String {
    let syndromes = word(field, syndromes);
    format!(
        "{}Syndromes, the sums of the w[i]*v[i]*a[i]^j for the locators a[i]: S = {syndromes}",
        field_of(field)
    )
}

pub(super) fn alternant_places(locator: &str, places: &[usize]) -> String {
    format!(
        "L reversed, with the erasures, is {locator}, whose roots are the locators of the places {places:?}"
    )
}

pub(super) fn majority(mask: usize, [zeros, ones]: [usize; 2]) -> String {
    let variables: Vec<_> =
        (0..usize::BITS).filter(|j| mask >> j & 1 == 1).map(|j| format!("x{}", j + 1)).collect();
    let monomial = if mask == 0 { "1".into() } else { variables.join("*") };
    format!(
        "The coefficient of {monomial}: {zeros} sums say 0 and {ones} say 1, so it is {}",
        u8::from(ones > zeros)
    )
}

pub(super) fn information_set(trial: usize, mut places: Vec<usize>) -> String {
    places.sort_unstable();
    format!("If information set number {trial} is sound, the errors are at the places {places:?}")
}

/// A line that defines the field in which the decoder works.
fn field_of<F: FiniteField>(field: &F) -> String {
    let (p, degree) = (field.characteristic(), field.degree());
    if degree == 1 {
        return format!("The syndromes are taken modulo {}.\n", p.brief());
    }
    // The element with the index p is the generator, and its power n gives the lower terms of its polynomial.
    let generator = field.element(&p);
    let mut terms = field.index(&field.neg(&field.pow(&generator, &degree.into()))).to_digits(&p);
    terms.resize(degree, Integer::ZERO);
    terms.push(Integer::ONE);
    let ring = PolyRing::new(Integers).named(&field.show(&generator));
    format!("The syndromes lie in GF({}^{degree}), where {} = 0.\n", p.brief(), ring.show(&ring.poly(terms)))
}
