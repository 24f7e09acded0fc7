//! A closed form is tried on numbers before it is given. A ball can only refute it, so where there is none, as at a pole,
//! nothing is learnt.

use crate::algebra::ball::ComplexBall;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, Scalar, ranges};

const PRECISION: u64 = 128;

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
            Ok(sum) if sum.is_known() && !sum.contains_zero() => Err(Error::invalid(
                "the closed form that was found fails its check on numbers, and is not given",
            )),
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
