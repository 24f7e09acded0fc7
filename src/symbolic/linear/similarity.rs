//! Matrices up to a change of basis: Jordan's and Hessenberg's forms, and powers in closed form.

use super::Grid;
use super::determinant::{charpoly, minimal_polynomial};
use super::eigen::spectrum;
use super::elimination::{Goal, eliminate, rank};
use super::steps::list;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Monitor, Result};
use crate::symbolic::equations::roots::all_roots;
use crate::symbolic::numbers::counting::choose;
use crate::symbolic::polynomials::division::{divide, solve_modulo};
use crate::symbolic::{Atom, Domain, Scalar};

/// The chains of one eigenvalue, the longest first. Each begins with an eigenvector, and `nilpotent` takes
/// each of its other vectors to the one before.
fn chains(nilpotent: &Grid, times: usize, monitor: &Monitor) -> Result<Vec<Vec<Vec<Scalar>>>> {
    let (size, mut kernels, mut power) = (nilpotent.order()?, vec![Vec::new()], nilpotent.clone());
    loop {
        kernels.push(eliminate(&power, Goal::Kernel, &monitor.quiet())?.rows());
        monitor.step(|| {
            format!(
                "  the kernel of N^{} has the dimension {}",
                kernels.len() - 1,
                kernels[kernels.len() - 1].len()
            )
        });
        if kernels[kernels.len() - 1].len() >= times || kernels.len() > times {
            break;
        }
        power = power.mul(nilpotent)?;
    }
    let (rows, mut chains) = (nilpotent.rows(), Vec::<Vec<Vec<Scalar>>>::new());
    for level in (1..kernels.len()).rev() {
        let mut known = kernels[level - 1].clone();
        known.extend(chains.iter().map(|chain| chain[level - 1].clone()));
        for vector in &kernels[level] {
            known.push(vector.iter().map(Scalar::neg).collect::<Result<_>>()?);
            if rank(&Grid::from_rows(size, known.clone()), &monitor.quiet())? < known.len() {
                known.pop();
                continue;
            }
            let mut chain = vec![known[known.len() - 1].clone()];
            for _ in 1..level {
                chain.insert(0, rows.iter().map(|row| Scalar::dot(row, &chain[0])).collect::<Result<_>>()?);
            }
            monitor.step(|| {
                let vectors: Vec<_> = chain.iter().rev().map(|vector| list(vector)).collect();
                format!(
                    "  a block of size {level}, from the chain that N takes to zero: {} -> 0",
                    vectors.join(" -> ")
                )
            });
            chains.push(chain);
        }
    }
    Ok(chains)
}

/// `[P,J]` with `A P = P J`.
pub fn jordan(grid: &Grid, monitor: &Monitor) -> Result<[Grid; 2]> {
    let (size, domain, mut columns) = (grid.order()?, Domain::of([grid])?, Vec::new());
    let mut form = Matrix::from_fn(size, size, |_, _| Scalar::Int(0));
    for (value, times) in spectrum(grid, monitor)? {
        monitor.step(|| format!("For the eigenvalue {value}, let N = A - {}*I.", value.bracketed()));
        for chain in chains(&grid.less_scalar(&value)?, times as usize, monitor)? {
            for (place, vector) in chain.into_iter().enumerate() {
                let at = columns.len();
                form[(at, at)] = value.clone();
                if place > 0 {
                    form[(at - 1, at)] = Scalar::Int(1);
                }
                columns.push(vector);
            }
        }
    }
    monitor
        .step(|| "The columns of P are the chains, each from its eigenvector up, and A = P*J*P^(-1).".into());
    Ok([Grid::from_rows(size, columns).transpose(), domain.coerce(&Grid::Entries(form))?])
}

/// `A^n` for an unknown `n`.
pub fn power(grid: &Grid, n: &Scalar, monitor: &Monitor) -> Result<Grid> {
    function_of(grid, monitor, &|value, times| {
        if value.is_zero() {
            monitor
                .warn(&format!("the matrix is singular, and the formula holds from the exponent {times} on"));
            return Ok(Vec::new());
        }
        (0..times).map(|j| choose(n, &j.into())?.mul(&value.pow(n)?)?.div(&value.pow(&j.into())?)).collect()
    })
}

/// The exponential. That of a real matrix is written with sines and cosines.
pub fn exponential(grid: &Grid, monitor: &Monitor) -> Result<Grid> {
    if grid.has_floats() {
        return exponential(&grid.map(&Scalar::as_decimals)?, monitor)?.map(&|entry| grid.rounded(entry));
    }
    let is_real = !grid.entries().entries().iter().any(Scalar::may_be_complex);
    function_of(grid, monitor, &|value, times| {
        let is_in_i = value.may_be_complex()
            && value.atoms().iter().all(|atom| atom.is_pure() || atom.name().is_some());
        let mut weights = vec![match value {
            _ if value.is_zero() => Scalar::Int(1),
            _ if is_real && is_in_i => {
                // Euler's formula holds whether or not the parameters are real.
                let (mirror, i) = (value.at(&Scalar::i().atoms()[0], &Scalar::i().neg()?)?, Scalar::i());
                let (scale, angle) =
                    (value.add(&mirror)?.mul(&Scalar::half())?, value.sub(&mirror)?.div(&i.add(&i)?)?);
                let (angle, i) = if angle.leads_negative() { (angle.neg()?, i.neg()?) } else { (angle, i) };
                angle.sin()?.mul(&i)?.add(&angle.cos()?)?.mul(&scale.exp()?)?
            }
            _ => value.exp()?,
        }];
        for j in 1..times {
            weights.push(weights[j as usize - 1].div(&j.into())?);
        }
        Ok(weights)
    })
}

/// `R(A)`, for the polynomial that has the first coefficients of `taylor` at each eigenvalue, as many as the minimal
/// polynomial vanishes there. Each eigenvalue's share lies in its own field.
fn function_of(
    grid: &Grid,
    monitor: &Monitor,
    taylor: &dyn Fn(&Scalar, i64) -> Result<Vec<Scalar>>,
) -> Result<Grid> {
    let (size, x) = (grid.order()?, Atom::hidden());
    let minimal = minimal_polynomial(grid, &x, monitor)?;
    let mut sum = Grid::identity(size).less_scalar(&Scalar::Int(1))?;
    for (value, times) in all_roots(&minimal, &x, monitor)? {
        let own = x.value().sub(&value)?.pow(&times.into())?;
        let [others, _] = divide(&minimal, &own, &x, monitor)?;
        let [inverse, _] = solve_modulo(&others, &own, &Scalar::Int(1), &x, monitor)?;
        let mut part = Grid::identity(size).less_scalar(&Scalar::Int(1))?;
        for c in others.mul(&inverse)?.coefficients(&x)? {
            part = part.mul(grid)?.less_scalar(&c.neg()?)?;
        }
        for weight in taylor(&value, times)? {
            (sum, part) = (sum.plus_multiple(&weight, &part)?, part.mul(&grid.less_scalar(&value)?)?);
        }
    }
    Ok(sum)
}

/// The coefficients of `det(x I - A)` and those of the adjugate of `x I - A`, each the leading one first.
pub fn adjugate(grid: &Grid, monitor: &Monitor) -> Result<(Vec<Scalar>, Vec<Grid>)> {
    let (size, x) = (grid.order()?, Atom::hidden());
    Limit::Matrix.check(size.saturating_pow(3))?;
    let weights = charpoly(grid, &x, monitor)?.coefficients(&x)?;
    let mut matrices = vec![Domain::of([grid])?.coerce(&Grid::identity(size))?];
    for (k, weight) in weights.iter().take(size).skip(1).enumerate() {
        matrices.push(matrices[k].mul(grid)?.less_scalar(&weight.neg()?)?);
    }
    Ok((weights, matrices))
}

/// `[P,H]` with `A P = P H`, where `H` is zero below its subdiagonal.
pub fn hessenberg(grid: &Grid, monitor: &Monitor) -> Result<[Grid; 2]> {
    let (size, domain) = (grid.order()?, Domain::of([grid])?);
    let (mut form, mut basis) =
        (grid.entries().into_owned(), domain.coerce(&Grid::identity(size))?.entries().into_owned());
    for col in 0..size.saturating_sub(2) {
        let top = col + 1;
        let Some(found) = (top..size).find(|&row| !or_unwind(form[(row, col)].vanishes())) else { continue };
        if found > top {
            form.swap_rows(top, found);
            for matrix in [&mut form, &mut basis] {
                (0..size).for_each(|row| matrix.row_mut(row).swap(top, found));
            }
        }
        for row in top + 1..size {
            monitor.check()?;
            let factor = form[(row, col)].div(&form[(top, col)])?;
            for k in 0..size {
                form[(row, k)] = form[(row, k)].sub(&factor.mul(&form[(top, k)])?)?;
            }
            for matrix in [&mut form, &mut basis] {
                for k in 0..size {
                    matrix[(k, top)] = matrix[(k, top)].add(&factor.mul(&matrix[(k, row)])?)?;
                }
            }
        }
    }
    Ok([Grid::Entries(basis), Grid::Entries(form)])
}

/// `det(var*I - A)` by the method of this name.
pub fn charpoly_by(grid: &Grid, var: &Atom, method: &str, monitor: &Monitor) -> Result<Scalar> {
    let (size, monitor, domain) = (grid.order()?, &monitor.quiet(), Domain::of([grid])?);
    let one = domain.coerce(&Scalar::Int(1))?;
    match method {
        // Faddeev and Le Verrier: each coefficient comes from the trace of a product, and the next matrix from both.
        "fadeev" | "faddeev" => {
            let (mut weights, mut matrix) = (vec![one], Grid::identity(size));
            for k in 1..=size {
                monitor.check()?;
                let product = grid.mul(&matrix)?;
                let entries = product.entries();
                let share =
                    Scalar::sum((0..size).map(|j| entries[(j, j)].clone()).collect())?.div(&k.into())?;
                matrix = product.less_scalar(&share)?;
                weights.push(share.neg()?);
            }
            Scalar::from_coefficients(&weights, var)
        }
        // The leading minors of Hessenberg's form follow a recurrence.
        "hessenberg" => {
            let (form, mut minors) = (hessenberg(grid, monitor)?[1].entries().into_owned(), vec![one]);
            for k in 0..size {
                let (mut minor, mut below) = (minors[k].mul(&var.value())?, Scalar::Int(1));
                for j in (0..=k).rev() {
                    minor = minor.sub(&minors[j].mul(&form[(j, k)].mul(&below)?)?)?;
                    below = if j > 0 { below.mul(&form[(j, j - 1)])? } else { below };
                }
                minors.push(minor);
            }
            Ok(minors.remove(size))
        }
        "lagrange" | "interpolation" => {
            let pencil = grid.less_scalar(&var.value())?.map(&Scalar::neg)?;
            super::determinant::determinant(&pencil, Some(super::determinant::Method::Interpolation), monitor)
        }
        "pmin" => Some(minimal_polynomial(grid, var, monitor)?)
            .filter(|minimal| minimal.degree_in(var) == size as u64)
            .ok_or_else(|| {
                crate::algebra::Error::invalid(
                    "the minimal polynomial has a lower degree, so this method does not apply",
                )
            }),
        _ => Err(crate::algebra::Error::invalid(format!(
            "unknown method {method}; there are fadeev, hessenberg, lagrange and pmin"
        ))),
    }
}
