//! Gcds and exact quotients of polynomials whose coefficients are algebraic numbers.

use super::subfield::Subfield;
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, Scalar, atoms_of};

fn variables(polynomial: &Scalar) -> Vec<&Atom> {
    polynomial.atoms().iter().filter(|atom| !atom.is_algebraic()).collect()
}

/// Divided by its first coefficient.
pub fn monic(polynomial: &Scalar) -> Result<Scalar> {
    match polynomial.collected(&|atom| !atom.is_algebraic())?.first() {
        Some((_, leading)) => polynomial.mul(&leading.inv()?),
        None => Ok(Scalar::Int(0)),
    }
}

/// `a / b`, which must be a polynomial.
pub fn exact_quotient(a: &Scalar, b: &Scalar) -> Result<Scalar> {
    let Some(&var) = variables(b).first() else { return a.mul(&b.inv()?) };
    let top = |f: &Scalar| Ok::<_, Error>(f.split(var)?.remove(0));
    let ((degree, leading), mut rest, mut terms) = (top(b)?, a.clone(), Vec::new());
    while !rest.is_zero() {
        poll()?;
        let (high, c) = top(&rest)?;
        let shift =
            high.checked_sub(degree).ok_or_else(|| Error::invalid("the division does not come out even"))?;
        let term = exact_quotient(&c, &leading)?.mul(&var.value().formal_power(shift)?)?;
        rest = rest.sub(&term.mul(b)?)?;
        terms.push(term);
    }
    Scalar::sum(terms)
}

/// The gcd of `start` and the coefficients of the powers of `var`.
pub(super) fn gcd_with_coefficients(start: &Scalar, polynomial: &Scalar, var: &Atom) -> Result<Scalar> {
    polynomial.split(var)?.iter().try_fold(start.clone(), |common, (_, c)| monic_gcd(&common, c))
}

fn in_one_variable(a: &Scalar, b: &Scalar, var: &Atom) -> Result<Scalar> {
    let [left, right] = [a, b].map(|f| f.dense_coefficients(var));
    let (left, right) = (left?, right?);
    let home = Subfield::holding(&[&left[..], &right].concat())?;
    let (a, b) = (home.polynomial(0..left.len()), home.polynomial(left.len()..home.elements.len()));
    home.expression(&home.field.gcd(&a, &b)?, var)
}

/// Whether the two are seen to have no common factor in `var`, at one point of the other variables.
fn are_coprime_in(a: &Scalar, b: &Scalar, var: &Atom) -> Result<bool> {
    let others = atoms_of(&[a, b]);
    let at_point = |f: &Scalar| {
        f.replace_atoms(&|atom| {
            let place =
                others.iter().position(|other| other == atom).filter(|_| atom != var && !atom.is_algebraic());
            Ok(Some(place.map_or_else(|| atom.value(), |place| (101 + 36 * place * place).into())))
        })
    };
    let (left, right) = (at_point(a)?, at_point(b)?);
    Ok(left.degree_in(var) == a.degree_in(var) && monic_gcd(&left, &right)?.is_one())
}

/// The gcd whose first coefficient is 1.
pub fn monic_gcd(a: &Scalar, b: &Scalar) -> Result<Scalar> {
    poll()?;
    let (left, right) = (variables(a), variables(b));
    if a.is_zero() || b.is_zero() {
        return monic(if a.is_zero() { b } else { a });
    }
    if left.is_empty() || right.is_empty() {
        return Ok(Scalar::Int(1));
    }
    for ((f, own), (g, other)) in [((a, &left), (b, &right)), ((b, &right), (a, &left))] {
        if let Some(var) = own.iter().find(|var| !other.contains(var)) {
            return gcd_with_coefficients(g, f, var);
        }
    }
    let var = left[0];
    if left.len() == 1 {
        return in_one_variable(a, b, var);
    }
    let content = |f: &Scalar| gcd_with_coefficients(&Scalar::Int(0), f, var);
    let common = gcd_with_coefficients(&content(a)?, b, var)?;
    if are_coprime_in(a, b, var)? {
        return Ok(common);
    }
    // Euclid's algorithm on primitive parts.
    let primitive =
        |f: &Scalar| if f.is_zero() { Ok(f.clone()) } else { monic(&exact_quotient(f, &content(f)?)?) };
    let (mut high, mut low) = (primitive(a)?, primitive(b)?);
    while !low.is_zero() {
        let (degree, leading) = low.split(var)?.remove(0);
        while let Some((top, c)) = high.split(var)?.into_iter().next().filter(|(top, _)| *top >= degree) {
            poll()?;
            high = high.mul(&leading)?.sub(&low.mul(&c)?.mul(&var.value().formal_power(top - degree)?)?)?;
        }
        (high, low) = (low, primitive(&high)?);
    }
    monic(&high.mul(&common)?)
}

/// As [`monic_gcd`], for two polynomials that are coprime as long as their roots are taken for variables. It is 1
/// at once where that settles it, and nothing if the field would be over the limit.
pub(super) fn common_factor(a: &Scalar, b: &Scalar) -> Result<Option<Scalar>> {
    if !a.has_algebraic() && !b.has_algebraic() || a.term_count() == 1 || b.term_count() == 1 {
        return Ok(Some(Scalar::Int(1)));
    }
    match monic_gcd(a, b) {
        Err(Error::Unsupported(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}
