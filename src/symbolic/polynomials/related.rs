//! Gcds and factors where the atoms are not free, as `ln(6)`, `ln(2)` and `ln(3)` are not. What holds with the atoms as
//! variables is still true then, but may not be all. The rest comes from Euclid's algorithm, which asks the test for zero.

use super::division::{bezout, divide, remainder};
use crate::algebra::{Monitor, Result};
use crate::symbolic::{Atom, Product, Scalar, atoms_of};

/// The variable in which two polynomials may have a common factor that their forms do not show.
fn variable_of(a: &Scalar, b: &Scalar) -> Option<Atom> {
    let atoms = atoms_of(&[a, b]);
    let is_shared = |var: &&Atom| {
        var.name().is_some()
            && [a, b].iter().all(|f| f.degree_in(var) > 0 && f.require_rational_in(var).is_ok())
    };
    let is_exact = [a, b].iter().all(|f| f.is_polynomial() && !f.is_float());
    (is_exact && Scalar::may_hide_relations(&atoms)).then(|| atoms.iter().find(is_shared).cloned())?
}

/// The common factor of two polynomials that are coprime in form, if they have one. It is monic.
pub(super) fn hidden_gcd(a: &Scalar, b: &Scalar, monitor: &Monitor) -> Result<Option<(Scalar, Atom)>> {
    let Some(var) = variable_of(a, b) else { return Ok(None) };
    let monitor = &monitor.quiet();
    // The divisor of lower degree is the likeliest answer, and has the shorter coefficients.
    let (low, high) = if a.degree_in(&var) <= b.degree_in(&var) { (a, b) } else { (b, a) };
    let common = match remainder(high, low, &var, monitor)?.is_zero() {
        true => low.div(&low.leading(&var)?)?,
        false => bezout(a, b, &var, monitor)?[2].clone(),
    };
    Ok(common.depends_on(&var).then_some((common, var)))
}

/// With factors that are square-free and coprime in value, and not only in form.
pub(super) fn refined(mut product: Product, monitor: &Monitor) -> Result<Product> {
    if !Scalar::may_hide_relations(&atoms_of(&product.factors.iter().map(|(f, _)| f).collect::<Vec<_>>())) {
        return Ok(product);
    }
    let (mut pending, mut done) = (std::mem::take(&mut product.factors), Vec::<(Scalar, i64)>::new());
    pending.reverse();
    'pending: while let Some((f, times)) = pending.pop() {
        monitor.check()?;
        let mut keep = |pending: &mut Vec<_>, part: Scalar, times: i64| {
            let (numer, denom) = part.fraction()?;
            product.unit = product.unit.div(&denom.pow(&times.into())?)?;
            match numer.atoms().is_empty() {
                true => product.unit = product.unit.mul(&numer.pow(&times.into())?)?,
                false => pending.push((numer, times)),
            }
            Ok::<_, crate::algebra::Error>(())
        };
        let quotient =
            |f: &Scalar, by: &Scalar, var: &Atom| divide(f, by, var, &monitor.quiet()).map(|[q, _]| q);
        if let Some(var) = variable_of(&f, &f)
            && let Some((common, var)) = hidden_gcd(&f, &f.partial(&var)?, monitor)?
        {
            keep(&mut pending, quotient(&f, &common, &var)?, times)?;
            keep(&mut pending, common, times)?;
            continue;
        }
        for at in 0..done.len() {
            if done[at].0 == f {
                done[at].1 += times;
                continue 'pending;
            }
            if let Some((common, var)) = hidden_gcd(&done[at].0, &f, monitor)? {
                let (other, own) = done.remove(at);
                keep(&mut pending, quotient(&other, &common, &var)?, own)?;
                keep(&mut pending, quotient(&f, &common, &var)?, times)?;
                keep(&mut pending, common, own + times)?;
                continue 'pending;
            }
        }
        done.push((f, times));
    }
    done.retain(|(_, times)| *times != 0);
    Ok(Product { factors: done, ..product })
}
