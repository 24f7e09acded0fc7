//! Quadratic forms.

use super::Grid;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::{Atom, Product, Scalar};

/// The form `v' A v`.
pub fn form_of_matrix(grid: &Grid, vars: &[Scalar]) -> Result<Scalar> {
    if grid.order()? != vars.len() {
        return Err(Error::invalid("the matrix needs one row for each variable"));
    }
    Scalar::dot(&grid.rows().iter().map(|row| Scalar::dot(row, vars)).collect::<Result<Vec<_>>>()?, vars)
}

/// The symmetric matrix of a form.
pub fn matrix_of_form(form: &Scalar, vars: &[Atom]) -> Result<Grid> {
    let row = |first: &Atom| {
        vars.iter().map(|second| form.derivative(first)?.derivative(second)?.div(&Scalar::Int(2))).collect()
    };
    let grid = Grid::from_rows(vars.len(), vars.iter().map(row).collect::<Result<_>>()?);
    let is_constant =
        grid.entries().entries().iter().all(|entry| !vars.iter().any(|var| entry.depends_on(var)));
    match is_constant
        && form_of_matrix(&grid, &vars.iter().map(Atom::value).collect::<Vec<_>>())?.try_equals(form)?
    {
        true => Ok(grid),
        false => Err(Error::invalid("this is not a quadratic form in the variables")),
    }
}

/// Gauss's reduction: the form as a combination of squares of independent linear forms.
pub fn squares(form: &Scalar, vars: &[Atom], monitor: &Monitor) -> Result<Vec<Product>> {
    matrix_of_form(form, vars)?;
    let (mut rest, mut terms) = (form.clone(), Vec::new());
    while let Some(first) =
        vars.iter().find(|var| rest.degree_in(var) == 2).or(vars.iter().find(|var| rest.depends_on(var)))
    {
        let slope = rest.derivative(first)?;
        let found = match vars.iter().find(|var| slope.depends_on(var)).filter(|_| !slope.depends_on(first)) {
            None => vec![(rest.leading(first)?, slope.div(&slope.leading(first)?)?)],
            // With no square left, the product of two forms is a difference of squares.
            Some(second) => {
                let c = slope.leading(second)?;
                let (u, v, weight) =
                    (rest.derivative(second)?.div(&c)?, slope.div(&c)?, c.div(&Scalar::Int(4))?);
                vec![(weight.clone(), u.add(&v)?), (weight.neg()?, u.sub(&v)?)]
            }
        };
        monitor.step(|| match found.len() {
            1 => format!("In {rest}, complete the square in {}:", first.value()),
            _ => format!(
                "{rest} has no square, so use u*v = ((u+v)^2-(u-v)^2)/4 on the terms in {}:",
                first.value()
            ),
        });
        for (weight, linear) in found {
            rest = rest.sub(&weight.mul(&linear.mul(&linear)?)?)?;
            monitor.step(|| format!("  take away {}*({linear})^2, which leaves {rest}", weight.bracketed()));
            terms.push(Product::of(&weight, vec![(linear, 2)])?);
        }
    }
    Ok(terms)
}
