//! Gcds and exact quotients of polynomials whose coefficients are algebraic numbers.

use super::subfield::Subfield;
use crate::algebra::ball::{Ball, ComplexBall};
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
fn gcd_with_coefficients(start: &Scalar, polynomial: &Scalar, var: &Atom) -> Result<Scalar> {
    polynomial.split(var)?.iter().try_fold(start.clone(), |common, (_, c)| monic_gcd(&common, c))
}

fn in_one_variable(a: &Scalar, b: &Scalar, var: &Atom) -> Result<Scalar> {
    let [left, right] = [a, b].map(|f| f.dense_coefficients(var));
    let (left, right) = (left?, right?);
    let home = Subfield::holding(&[&left[..], &right].concat())?;
    let (a, b) = (home.polynomial(0..left.len()), home.polynomial(left.len()..home.elements.len()));
    home.expression(&home.field.gcd(&a, &b)?, var)
}

/// Whether balls show the two to have no common factor in `var`, at one point of the other variables. That needs no
/// field. The variable is shifted and inverted, so that Euclid's degrees fall one at a time.
fn are_coprime_in(a: &Scalar, b: &Scalar, var: &Atom) -> Result<bool> {
    const HIGHEST_DEGREE: u64 = 64;
    let degree = a.degree_in(var).max(b.degree_in(var));
    if degree > HIGHEST_DEGREE {
        return Ok(false);
    }
    let precision = 128 + 32 * degree;
    let others = atoms_of(&[a, b]).into_iter().filter(|atom| atom != var && !atom.is_algebraic());
    let point: Vec<_> = others
        .zip(0_i64..)
        .map(|(atom, k)| (atom, Ball::exact(101 + 36 * k * k).shifted(-7).into()))
        .collect();
    let step = Ball::exact(-731).shifted(-10);
    let image = |f: &Scalar| {
        let balls = f.dense_coefficients(var)?.into_iter().map(|c| {
            // The atoms that are not algebraic count as variables, even if they are constants.
            let mut sum = ComplexBall::ZERO;
            for (monomial, c) in c.collected(&|atom| !atom.is_algebraic())? {
                let powers = point.iter().map(|(atom, x): &(Atom, ComplexBall)| {
                    x.pow_integer(&monomial.degree_in(atom).into(), precision)
                });
                sum = sum.add(
                    &powers.fold(c.enclose(precision)?, |term, power| term.mul(&power, precision)),
                    precision,
                );
            }
            Ok(sum)
        });
        let mut balls = balls.collect::<Result<Vec<_>>>()?;
        for end in (1..balls.len()).rev() {
            (1..=end)
                .for_each(|k| balls[k] = balls[k].add(&balls[k - 1].scaled(&step, precision), precision));
        }
        Ok::<_, Error>(balls)
    };
    let (mut high, mut low) = (image(a)?, image(b)?);
    while let Some((leading, rest)) = low.split_last().filter(|(leading, _)| !leading.contains_zero()) {
        poll()?;
        if rest.is_empty() {
            return Ok(true);
        }
        while high.len() > rest.len()
            && let Some(top) = high.pop()
        {
            let (digit, start) = (top.div(leading, precision), high.len() - rest.len());
            high[start..]
                .iter_mut()
                .zip(rest)
                .for_each(|(entry, c)| *entry = entry.sub(&c.mul(&digit, precision), precision));
        }
        (high, low) = (low, high);
    }
    Ok(false)
}

fn in_several_variables(a: &Scalar, b: &Scalar, variables: &[Atom]) -> Result<Scalar> {
    let [left, right] = [a, b].map(|f| f.collected(&|atom| !atom.is_algebraic()));
    let (left, right) = (left?, right?);
    let (monomials, coefficients): (Vec<_>, Vec<_>) = left.iter().chain(&right).cloned().unzip();
    let (home, (first, second)) = (Subfield::holding(&coefficients)?, monomials.split_at(left.len()));
    let (a, b) = (home.sparse(first, 0, variables), home.sparse(second, first.len(), variables));
    home.sparse_expression(&home.polynomials(variables).gcd(&a, &b)?, variables)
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
    // One root gives a field at once, and its modular gcd is quicker than the balls.
    if atoms_of(&[a, b]).len() > left.len() + 1 && are_coprime_in(a, b, var)? {
        return match left.len() {
            1 => Ok(Scalar::Int(1)),
            _ => gcd_with_coefficients(&gcd_with_coefficients(&Scalar::Int(0), a, var)?, b, var),
        };
    }
    match left.len() {
        1 => in_one_variable(a, b, var),
        _ => in_several_variables(a, b, &left.into_iter().cloned().collect::<Vec<_>>()),
    }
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
