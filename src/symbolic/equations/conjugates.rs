//! Equations that hold the conjugates of their unknowns, as real equations in twice as many.

use super::roots::Wanted;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// From equations, divisors and unknowns to points.
type Solve<'a> = &'a dyn Fn(&[Scalar], &[Scalar], &[Atom], Wanted) -> Result<Vec<Vec<Scalar>>>;

fn conjugated(atom: &Atom) -> Option<&Scalar> {
    (*atom.kind() == AtomKind::Apply(Elementary::Conj)).then(|| &atom.arguments()[0])
}

pub(super) fn has_conjugate(scalar: &Scalar) -> bool {
    let holds = |atom: &Atom| conjugated(atom).is_some() || atom.arguments().iter().any(has_conjugate);
    scalar.atoms().iter().any(holds)
}

pub(super) fn solve_in_parts(
    sides: &[Scalar],
    divisors: &[Scalar],
    vars: &[Atom],
    solve: Solve,
) -> Result<Vec<Vec<Scalar>>> {
    // Any other name is a parameter, and real.
    let with_real_parameters = |f: &Scalar| {
        f.replace_atoms(&|atom| {
            Ok(conjugated(atom).filter(|name| !vars.iter().any(|var| name.depends_on(var))).cloned())
        })
    };
    let sides = sides.iter().map(with_real_parameters).collect::<Result<Vec<_>>>()?;
    let divisors = divisors.iter().map(with_real_parameters).collect::<Result<Vec<_>>>()?;
    if !sides.iter().chain(&divisors).any(has_conjugate) {
        return solve(&sides, &divisors, vars, Wanted::Complex);
    }
    let parts: Vec<_> = (0..2 * vars.len()).map(|k| Atom::symbol(&format!("#part{k}"))).collect();
    let joined = |parts: &[Scalar]| -> Result<Vec<Scalar>> {
        parts.chunks(2).map(|pair| pair[1].mul(&Scalar::i())?.add(&pair[0])).collect()
    };
    let images = joined(&parts.iter().map(Atom::value).collect::<Vec<_>>())?;
    let (mut equations, mut nonzero) = (Vec::new(), Vec::new());
    for side in &sides {
        let (numer, denom) = side.substitute(vars, &images)?.fraction()?;
        equations.extend([numer.real_part()?, numer.imaginary_part()?]);
        nonzero.push(denom);
    }
    for divisor in &divisors {
        nonzero.push(divisor.substitute(vars, &images)?.fraction()?.0);
    }
    let norms = nonzero.iter().map(|f| f.mul(&f.conjugate()?)).collect::<Result<Vec<_>>>()?;
    let points = solve(&equations, &norms, &parts, Wanted::Real)?;
    if points.iter().flatten().any(|x| parts.iter().any(|part| x.depends_on(part))) {
        return Err(Error::invalid(
            "the solutions are infinitely many; write z as x+i*y, and solve for x and y",
        ));
    }
    points.iter().map(|point| joined(point)).collect()
}
