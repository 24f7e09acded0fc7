//! Determinants by each method, and the characteristic and minimal polynomials.

use super::blocks::diagonal_blocks;
use super::{CoerceMatrix, Grid, over_entries};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{LinearAlgebra, Matrix};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Rational, Rationals, Result};
use crate::symbolic::{Atom, Coerce, CoercePoly, Domain, Scalar, ScalarField, polynomials_in, with_finite};

#[derive(Clone, Copy)]
pub enum Method {
    Gauss,
    Bareiss,
    Minors,
    Modular,
    Interpolation,
}

/// From this size on, a matrix of polynomials in one variable is quicker by interpolation than by Bareiss's method.
static INTERPOLATION_FROM: Threshold = Threshold::new("det-interpolation", [4; 3]);

/// The product of what `work` makes of the diagonal blocks, if there are several.
fn by_blocks(
    grid: &Grid,
    monitor: &Monitor,
    work: &dyn Fn(&Grid) -> Result<Scalar>,
) -> Result<Option<Scalar>> {
    let Some(blocks) = diagonal_blocks(grid).filter(|_| !monitor.shows_steps()) else { return Ok(None) };
    let domain = Domain::of([grid])?;
    let product =
        Scalar::product(blocks.iter().map(|block| work(&domain.coerce(block)?)).collect::<Result<_>>()?)?;
    Ok(Some(product))
}

pub fn determinant(grid: &Grid, method: Option<Method>, monitor: &Monitor) -> Result<Scalar> {
    if method.is_none()
        && let Some(product) = by_blocks(grid, monitor, &|block| determinant(block, None, monitor))?
    {
        return Ok(product);
    }
    if method.is_none()
        && let Some(integers) = grid.as_integers(monitor)
    {
        return Ok(integers.integer_determinant(monitor)?.into());
    }
    if grid.has_floats() {
        if method.is_none()
            && let Some(determinant) = super::floats::determinant(&grid.entries(), monitor)?
        {
            return Ok(determinant);
        }
        return grid.rounded(&determinant(&grid.map(&Scalar::exactly)?, method, monitor)?);
    }
    let (domain, atoms) = (Domain::of([grid])?, grid.atoms());
    if let Some(bits) = grid.bits(monitor).filter(|_| method.is_none()) {
        return domain.coerce(&Scalar::Int((grid.order()? == bits.rank(monitor)?).into()));
    }
    let is_rational = domain == Domain::Rational && atoms.is_empty();
    match (method, &atoms[..]) {
        (Some(Method::Modular), _) if is_rational => {
            let (integers, denom) = Rationals.matrix_of(grid)?.clear_rows();
            unscaled(integers.determinant_by_primes(&Integer::ONE, monitor)?, denom, monitor)
        }
        (Some(Method::Modular), _) => Err(Error::invalid("the modular method needs rational entries")),
        (Some(Method::Interpolation), [] | [_]) => {
            interpolated(grid, &domain, atoms.first().unwrap_or(&Atom::symbol("x")), monitor)
        }
        (Some(Method::Interpolation), _) => {
            Err(Error::invalid("interpolation needs polynomials in one variable"))
        }
        (Some(Method::Bareiss), _) if is_rational => {
            let (integers, denom) = Rationals.matrix_of(grid)?.clear_rows();
            unscaled(integers.bareiss(&Integers, monitor)?, denom, monitor)
        }
        // The methods by name are for study, and share one copy.
        (Some(method), _) => ScalarField::run(&domain, |field| {
            let matrix = field.matrix_of(grid)?;
            matrix.require_square()?;
            match method {
                Method::Gauss => Ok(matrix.gauss(field, false, monitor)?.determinant),
                Method::Bareiss => matrix.bareiss(field, monitor),
                _ => matrix.by_minors(field, monitor),
            }
        }),
        (None, [_, ..]) if domain.modulus().is_some() && domain.require_field().is_err() => {
            domain.coerce(&determinant(&grid.map(&Scalar::lift)?, None, monitor)?)
        }
        (None, [var])
            if !monitor.shows_steps()
                && let Some(c) = diagonal_factor(grid, &domain, var)? =>
        {
            let factor = Scalar::Int(-1).div(&c)?;
            let constants = grid.map(&|entry| entry.coefficient(var, 0)?.mul(&factor))?;
            charpoly(&constants, var, monitor)?.mul(&c.pow(&(grid.shape().0 as u64).into())?)
        }
        (None, [var])
            if grid.shape().0 >= INTERPOLATION_FROM.get()
                && !monitor.shows_steps()
                && is_dense(grid, &domain) =>
        {
            interpolated(grid, &domain, var, monitor)
        }
        (None, _) => {
            over_entries!(grid, field => Ok(field.scalar_of(field.matrix_of(grid)?.determinant(field, monitor)?)))
        }
    }
}

/// The `c` of a matrix that is `c*var*I` plus constants, whose determinant is a characteristic polynomial.
fn diagonal_factor(grid: &Grid, domain: &Domain, var: &Atom) -> Result<Option<Scalar>> {
    let (matrix, (rows, cols), mut factor) = (grid.entries(), grid.shape(), None);
    if rows != cols || var.name().is_none() {
        return Ok(None);
    }
    for (k, entry) in matrix.entries().iter().enumerate() {
        let is_diagonal = k % (rows + 1) == 0;
        if !entry.is_polynomial() || entry.degree_in(var) != u64::from(is_diagonal) {
            return Ok(None);
        }
        if is_diagonal {
            let own = domain.coerce(&entry.coefficient(var, 1)?)?;
            if own.is_zero() || factor.replace(own.clone()).is_some_and(|earlier| earlier != own) {
                return Ok(None);
            }
        }
    }
    Ok(factor)
}

/// The determinant of a matrix whose rows were multiplied by numbers with this product.
fn unscaled(determinant: Integer, scale: Integer, monitor: &Monitor) -> Result<Scalar> {
    let (determinant, scale) = (Scalar::from(determinant), Scalar::from(scale));
    let quotient = determinant.div(&scale)?;
    if !scale.is_one() {
        monitor.step(|| {
            format!(
                "Clearing the rows of fractions multiplied it by {scale}, so the determinant = {quotient}"
            )
        });
    }
    Ok(quotient)
}

/// Whether the entries are dense polynomials, over a field with points enough to interpolate their determinant.
fn is_dense(grid: &Grid, domain: &Domain) -> bool {
    let (mut dense, mut degree) = (true, 0);
    for entry in grid.entries().entries() {
        if let Scalar::Expr(expr) = entry {
            (dense, degree) =
                (dense && !expr.is_sparse() && expr.is_polynomial(), degree.max(expr.degrees()[0].0));
        }
    }
    dense
        && with_finite!(domain, field => field.size() > Integer::from(degree) * grid.shape().0 as i64, else *domain == Domain::Rational)
}

fn interpolated(grid: &Grid, domain: &Domain, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    fn over<F: LinearAlgebra + CoercePoly>(
        field: &F,
        (matrix, var): (&Matrix<ScalarField>, &Atom),
        point: &dyn Fn(usize) -> Option<F::Elem>,
        monitor: &Monitor,
    ) -> Result<Scalar> {
        let entries = matrix.entries().iter().map(|entry| Ok(field.poly_of(entry, var)?.into_owned()));
        let matrix =
            Matrix::<PolyRing<F>>::new(matrix.rows(), matrix.cols(), entries.collect::<Result<_>>()?);
        Limit::Degree.check(matrix.degree_bound())?;
        let points = (0..=matrix.degree_bound()).map(point).collect::<Option<Vec<_>>>();
        let points =
            points.ok_or_else(|| Error::invalid("the field has too few points for interpolation"))?;
        Ok(field.poly_scalar(
            matrix.interpolated_determinant(&polynomials_in(field, var), &points, monitor)?,
            var,
        ))
    }
    domain.require_field()?;
    let given = (&*grid.entries(), var);
    let centered =
        |k: usize| Some(Rational::from(if k % 2 == 1 { k.div_ceil(2) as i64 } else { -(k as i64) / 2 }));
    with_finite!(domain, field => over(field, given, &|k| (field.size() > k as i64).then(|| field.element(&k.into())), monitor),
        else over(&Rationals, given, &centered, monitor))
}

/// `det(var*I - A)`
pub fn charpoly(grid: &Grid, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    if let Some(product) = by_blocks(grid, monitor, &|block| charpoly(block, var, monitor))? {
        return Ok(product);
    }
    if let Some(integers) = grid.as_integers(monitor) {
        return Ok(Integers.poly_scalar(integers.integer_charpoly(monitor)?, var));
    }
    over_entries!(grid, field => Ok(field.poly_scalar(field.matrix_of(grid)?.charpoly(field, monitor)?, var)))
}

pub fn minimal_polynomial(grid: &Grid, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    over_entries!(grid, field => Ok(field.poly_scalar(field.matrix_of(grid)?.minimal_polynomial(field, monitor)?, var)))
}
