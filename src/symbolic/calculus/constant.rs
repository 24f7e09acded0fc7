//! Linear recurrences with constant coefficients, by the roots of their characteristic polynomials.

use super::geometric::particular_solution;
use crate::algebra::{Monitor, Result};
use crate::symbolic::equations::roots::all_roots;
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::{Atom, Scalar};

/// The general solution, and its constants.
pub(super) fn with_constant_weights(
    weights: &[Scalar],
    right: &Scalar,
    var: &Atom,
    names: &mut dyn Iterator<Item = Atom>,
    steps: &Monitor,
) -> Result<(Scalar, Vec<Atom>)> {
    let (mut general, monitor) = (particular_solution(weights, right, var)?, &steps.quiet());
    if !general.is_zero() {
        steps.step(|| format!("For the right-hand side {right}, one solution is {general}"));
    }
    let characteristic = Scalar::from_powers((0..).zip(weights.iter().cloned()), &Atom::hidden().value())?;
    steps.step(|| tell_roots(&characteristic, monitor).unwrap_or_default());
    let mut constants = Vec::new();
    for (basic, name) in basic_solutions(&characteristic, var, monitor)?.into_iter().zip(names) {
        general = general.add(&basic.mul(&name.value())?)?;
        constants.push(name);
    }
    super::checks::require_recurrence(&general, weights, right, var).map(|()| (general, constants))
}

fn tell_roots(characteristic: &Scalar, monitor: &Monitor) -> Result<String> {
    let mut names = ["r", "x", "lambda"].map(Atom::symbol).into_iter();
    let r = names.find(|name| !characteristic.depends_on(name)).unwrap_or_else(Atom::hidden);
    let equation = characteristic.at(&Atom::hidden(), &r.value())?;
    let factors =
        factorize(&equation, monitor)?.factors.into_iter().filter(|(factor, _)| factor.depends_on(&r));
    let factors: Vec<_> = factors
        .map(|(factor, times)| if times == 1 { format!("({factor})") } else { format!("({factor})^{times}") })
        .collect();
    Ok(format!(
        "The characteristic equation is {equation} = 0, or {} = 0.\nA root of multiplicity m gives its powers, times a polynomial of degree below m.",
        factors.join("*")
    ))
}

/// A basis of the solutions of the recurrence with this characteristic polynomial, which is in the hidden variable.
fn basic_solutions(characteristic: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let (x, n) = (Atom::hidden(), var.value());
    let (mut basis, mut rest) = (Vec::new(), characteristic.clone());
    let with_repeats = |basic: Scalar, times: i64| {
        (0..times).map(|power| n.pow(&power.into())?.mul(&basic)).collect::<Result<Vec<_>>>()
    };
    // Sums over all the roots of a factor take rational values, so that no field needs to hold those roots.
    if characteristic.atoms().len() == 1 {
        for (factor, times) in
            factorize(characteristic, monitor)?.factors.iter().filter(|(factor, _)| factor.degree_in(&x) > 2)
        {
            let roots = all_roots(factor, &x, monitor)?;
            for k in 0..roots.len() {
                let terms = roots.iter().map(|(root, _)| root.pow(&k.into())?.mul(&root.pow(&n)?));
                basis.extend(with_repeats(Scalar::sum(terms.collect::<Result<_>>()?)?, *times)?);
            }
            rest = rest.div(&factor.pow(&(*times).into())?)?;
        }
    }
    for (root, times) in all_roots(&rest, &x, monitor)? {
        basis.extend(with_repeats(root.pow(&n)?, times)?);
    }
    Ok(basis)
}
