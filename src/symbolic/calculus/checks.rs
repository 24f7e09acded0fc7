//! A closed form is tried on numbers before it is given. A ball can only refute it, so where there is none, as at a pole,
//! nothing is learnt.

use crate::algebra::Monitor;
use crate::algebra::ball::ComplexBall;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, Scalar, ranges};

const PRECISION: u64 = 128;

pub fn failure() -> Error {
    Error::undecided("the closed form that was found fails its check on numbers, and is not given")
}

/// Balls for the unknowns of some expressions.
pub struct Trial(Vec<(Atom, ComplexBall)>);

impl Trial {
    /// A point within their ranges.
    pub fn of(expressions: &[&Scalar]) -> Result<Trial> {
        let unknowns: Vec<_> = expressions.iter().flat_map(|f| f.symbols()).collect();
        let ball = |(k, unknown): (i64, Atom)| {
            let pick = Scalar::Int(37 + 22 * k).div(&Scalar::Int(13 + k))?;
            Ok((unknown.clone(), ranges::of(&unknown).sample(&pick)?.enclose(PRECISION)?))
        };
        (0..).zip(crate::symbolic::merge_atoms(unknowns.iter())).map(ball).collect::<Result<_>>().map(Trial)
    }

    /// Fails if the sum is seen not to be zero. Each term is a weight, and an expression with the value of `var` in it.
    pub fn require_zero(&self, var: &Atom, terms: &[(Scalar, &Scalar, Scalar)]) -> Result<()> {
        let sum = terms.iter().try_fold(ComplexBall::ZERO, |sum, (weight, f, at)| {
            let mut point = vec![(var.clone(), at.enclose_at(&self.0, PRECISION)?)];
            point.extend_from_slice(&self.0);
            let term =
                f.enclose_at(&point, PRECISION)?.mul(&weight.enclose_at(&self.0, PRECISION)?, PRECISION);
            Ok::<_, Error>(sum.add(&term, PRECISION))
        });
        match sum {
            Ok(sum) if sum.is_known() && !sum.contains_zero() => Err(failure()),
            Err(error) if error.is_stop() => Err(error),
            _ => Ok(()),
        }
    }
}

/// That the sum of `weights[j]*u(var+j)` is `right`, at a few integers.
pub fn require_recurrence(u: &Scalar, weights: &[Scalar], right: &Scalar, var: &Atom) -> Result<()> {
    let trial = Trial::of(&weights.iter().chain([u, right]).collect::<Vec<_>>())?;
    for start in [2, 7] {
        let mut terms = vec![(Scalar::Int(-1), right, Scalar::Int(start))];
        for (weight, index) in weights.iter().zip(start..).filter(|(weight, _)| !weight.is_zero()) {
            terms.push((weight.at(var, &Scalar::Int(start))?, u, Scalar::Int(index)));
        }
        trial.require_zero(var, &terms)?;
    }
    Ok(())
}

/// The sum at one value of `n`, term by term. The index goes in first, as it does in a program.
pub fn direct_sum(
    term: &Scalar,
    k: &Atom,
    (from, to): (&Scalar, &Scalar),
    at: &dyn Fn(&Scalar) -> Result<Scalar>,
) -> Result<Scalar> {
    let (from, to) = (at(from)?.to_i64()?, at(to)?.to_i64()?);
    let (indices, sign) = if to >= from - 1 { (from..=to, 1) } else { (to + 1..=from - 1, -1) };
    if indices.end().abs_diff(*indices.start()) > 10_000 {
        return Err(Error::unsupported("the first sums are too long to be checked"));
    }
    Scalar::sum(indices.map(|index| at(&term.at(k, &index.into())?)).collect::<Result<_>>()?)?
        .mul(&Scalar::Int(sign))
}

/// Puts `value` in the place of the first unknown of the bounds that `to` holds, and 1 in that of the others.
fn bounds_at(from: &Scalar, to: &Scalar, value: i64) -> (Vec<Atom>, Vec<Scalar>) {
    let mut names = to.symbols();
    names.sort_by_key(|name| from.depends_on(name));
    names.extend(from.symbols().into_iter().filter(|name| !to.depends_on(name)));
    let values = (0..names.len()).map(|place| Scalar::Int(if place == 0 { value } else { 1 })).collect();
    (names, values)
}

/// Compares a closed form with the first sums, up to a little past the bound from which it is `proved`. Where it fails
/// before that, a note says so.
pub fn require_first_sums(
    formula: &Scalar,
    term: &Scalar,
    var: &Atom,
    (from, to): (&Scalar, &Scalar),
    proved: i64,
    monitor: &Monitor,
) -> Result<()> {
    let (mut last_failure, mut without_value) = (None, Vec::new());
    for value in 0..=proved.max(2) + 3 {
        let (names, values) = bounds_at(from, to, value);
        let at = |f: &Scalar| f.substitute(&names, &values);
        if at(&to.sub(from)?).is_ok_and(|length| length.is_negative()) {
            continue;
        }
        let sum = match direct_sum(term, var, (from, to), &at) {
            Err(Error::DivisionByZero) => {
                without_value.push(value);
                continue;
            }
            Err(error) if !error.is_stop() => continue,
            sum => sum?,
        };
        match at(formula).and_then(|closed| closed.try_equals(&sum)) {
            Ok(true) | Err(Error::Undecided(_)) => {}
            Err(error) if error.is_stop() => return Err(error),
            Ok(false) if value >= proved.max(2) => return Err(failure()),
            _ => last_failure = names.first().map(|name| (name.value(), value, sum)),
        }
    }
    if (proved.max(2) + 1..=proved.max(2) + 3).all(|value| without_value.contains(&value)) {
        return Err(Error::invalid("the term has no value at an index between the bounds"));
    }
    if let Some((n, value, sum)) = last_failure {
        monitor
            .warn(&format!("the formula holds from {n}={} on; at {n}={value} the sum is {sum}", value + 1));
    }
    Ok(())
}

/// That a closed form is the product of its factors, at two values of the bounds.
pub fn require_product(
    formula: &Scalar,
    term: &Scalar,
    var: &Atom,
    (from, to): (&Scalar, &Scalar),
) -> Result<()> {
    for value in [3, 6] {
        let (names, values) = bounds_at(from, to, value);
        let at = |f: &Scalar| f.substitute(&names, &values);
        let agrees = || match (at(from)?.to_i64()?, at(to)?.to_i64()?) {
            (from, to) if to < from || to.abs_diff(from) > 100 => Ok(true),
            (from, to) => {
                let factors =
                    (from..=to).map(|index| at(&term.at(var, &index.into())?)).collect::<Result<_>>()?;
                Scalar::product(factors)?.try_equals(&at(formula)?)
            }
        };
        match agrees() {
            Ok(false) => return Err(failure()),
            Err(error) if error.is_stop() => return Err(error),
            _ => {}
        }
    }
    Ok(())
}

/// That the derivative of `primitive` is `f`, at a point.
pub fn require_primitive(primitive: &Scalar, f: &Scalar, var: &Atom) -> Result<()> {
    let trial = Trial::of(&[primitive, f, &var.value()])?;
    let (numer, denom) = primitive.fraction()?;
    // The chain rule is applied on balls, which spares the sum of fractions that the derivative is.
    let mut slopes = Vec::new();
    for atom in primitive.atoms().iter().filter(|atom| atom.depends_on(var)) {
        let outer = match denom.degree_in(atom) {
            0 => numer.partial(atom)?.formal_div(&denom)?,
            _ => {
                let top = numer
                    .partial(atom)?
                    .formal_mul(&denom)?
                    .sub(&numer.formal_mul(&denom.partial(atom)?)?)?;
                top.formal_div(&denom.formal_power(2)?)?
            }
        };
        slopes.push((outer, atom.value().derivative(var)?));
    }
    let terms = slopes.iter().map(|(outer, inner)| (outer.clone(), inner, var.value()));
    trial.require_zero(var, &terms.chain([(Scalar::Int(-1), f, var.value())]).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_form_is_refused() {
        let (var, one) = (Atom::symbol("x"), Scalar::Int(1));
        let (x, steps) = (var.value(), [Scalar::Int(-1), one.clone()]);
        assert!(require_primitive(&x.ln().unwrap(), &x.inv().unwrap(), &var).is_ok());
        assert!(require_primitive(&x.ln().unwrap(), &x, &var).is_err());
        assert!(require_recurrence(&x, &steps, &one, &var).is_ok());
        assert!(require_recurrence(&x, &steps, &x, &var).is_err());
    }
}
