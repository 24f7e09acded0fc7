//! The solutions of a system in its own finite field, one coordinate at a time.

use super::basis::GroebnerRing;
use super::order::Order;
use super::quotient::too_many_solutions;
use super::staircase::free_variables;
use crate::algebra::factor::finite::roots;
use crate::algebra::limits::Limit;
use crate::algebra::multivariate::{MPoly, MPolyRing};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The most values of the free unknowns that are tried.
const MAX_TRIALS: u64 = 1 << 22;
/// In a field this small the equations `x^q = x` keep the degrees down, and pay for themselves.
const FIELD_EQUATIONS_UP_TO: u64 = 4;
/// In a field this small, trying each value is quicker than a change of order.
const TRIALS_UP_TO: u64 = 8;

struct Search<'a, F: FiniteField> {
    ring: MPolyRing<F>,
    point: Vec<Option<F::Elem>>,
    found: Vec<Vec<F::Elem>>,
    monitor: &'a Monitor,
}

/// An unknown, the values that it may take, and equations that have the same solutions as those given.
type Branch<F> = (usize, Vec<<F as Ring>::Elem>, Vec<MPoly<F>>);

impl<F: FiniteField + GroebnerRing> Search<'_, F> {
    /// The whole field, to be tried for each of `dimension` unknowns.
    fn everything(&self, dimension: usize) -> Result<Vec<F::Elem>> {
        let (field, size) = (self.ring.base(), self.ring.base().size());
        match size.to_u64().filter(|_| size.log2() * dimension as f64 <= (MAX_TRIALS as f64).log2()) {
            Some(size) => Ok((0..size).map(|index| field.element(&index.into())).collect()),
            None => Err(Error::invalid(format!(
                "the solutions have dimension {dimension} over a field of {} elements, too many to list",
                size.brief()
            ))),
        }
    }

    /// An unknown that some equation holds alone, and the common roots of all such equations.
    fn alone(&self, equations: &[MPoly<F>]) -> Result<Option<(usize, Vec<F::Elem>)>> {
        let single = |f: &MPoly<F>| if let [var] = f.active()[..] { Some(var) } else { None };
        let Some(var) = equations.iter().find_map(single) else { return Ok(None) };
        let (ring, mut common) = (PolyRing::new(self.ring.base().clone()), Default::default());
        for f in equations.iter().filter(|f| single(f) == Some(var)) {
            common = ring.gcd(&common, &self.ring.dense(f, var)?)?;
        }
        Ok(Some((var, roots(&ring, &common, &self.monitor.silent())?)))
    }

    fn branch(&self, mut equations: Vec<MPoly<F>>) -> Result<Branch<F>> {
        if let Some((var, values)) = self.alone(&equations)? {
            return Ok((var, values, equations));
        }
        // The unknowns that have a value are gone from the equations; as equations of their own they add no freedom.
        let (field, vars) = (self.ring.base(), self.point.len());
        let is_open = |var: &usize| self.point[*var].is_none();
        equations.extend((0..vars).filter(|var| !is_open(var)).map(|var| self.ring.variable(var)));
        let mut basis = field.complete(&equations, Order::Revlex, self.monitor)?;
        let free = free_variables(&basis, vars, Order::Revlex);
        if free.is_empty() && field.size() > Integer::from(TRIALS_UP_TO) {
            basis = field.convert(&basis, Order::Lex, self.monitor)?.unwrap_or(basis);
        }
        basis.retain(|f| f.active().iter().all(is_open));
        let var = free.last().copied().or((0..vars).rfind(is_open)).unwrap_or(0);
        if basis.iter().any(MPoly::is_constant) {
            return Ok((var, Vec::new(), basis));
        }
        match self.alone(&basis)? {
            Some((var, values)) => Ok((var, values, basis)),
            None if free.is_empty() && field.size() > Integer::from(MAX_TRIALS) => Err(too_many_solutions()),
            None => Ok((var, self.everything(free.len())?, basis)),
        }
    }

    fn search(&mut self, mut equations: Vec<MPoly<F>>) -> Result<()> {
        self.monitor.progress("solutions", self.found.len(), 0)?;
        equations.retain(|f| !f.is_empty());
        if equations.iter().any(MPoly::is_constant) {
            return Ok(());
        }
        if let Some(point) = self.point.iter().cloned().collect() {
            self.found.push(point);
            return Limit::List.check(self.found.len() * self.point.len());
        }
        let (var, values, equations) = self.branch(equations)?;
        for value in values {
            let narrowed = equations.iter().map(|f| self.ring.evaluate_one(f, var, &value)).collect();
            self.point[var] = Some(value);
            self.search(narrowed)?;
        }
        self.point[var] = None;
        Ok(())
    }
}

/// The points with coordinates in the field at which polynomials in `vars` variables vanish, in no special order.
pub fn points<F: FiniteField + GroebnerRing>(
    field: &F,
    equations: &[MPoly<F>],
    vars: usize,
    monitor: &Monitor,
) -> Result<Vec<Vec<F::Elem>>> {
    field.require_field()?;
    let (ring, mut equations) = (MPolyRing::new(field.clone(), vars), equations.to_vec());
    if let Some(size) = field.size().to_u64() {
        // As functions on the field, x^q and x are the same.
        let lowered = |monomial: &[u64]| {
            monomial.iter().map(|&e| if e == 0 { 0 } else { (e - 1) % (size - 1) + 1 }).collect()
        };
        for f in &mut equations {
            *f = MPoly::from_terms(
                field,
                vars,
                f.terms().map(|(monomial, c)| (lowered(monomial), c.clone())).collect(),
            );
        }
        for x in (0..vars).filter(|_| size <= FIELD_EQUATIONS_UP_TO).map(|var| ring.variable(var)) {
            equations.push(ring.sub(&ring.power(&x, size)?, &x));
        }
        if size <= FIELD_EQUATIONS_UP_TO {
            equations = field.complete(&equations, Order::Revlex, monitor)?;
        }
    }
    let mut search = Search { ring, point: vec![None; vars], found: Vec::new(), monitor: &monitor.quiet() };
    search.search(equations)?;
    Ok(search.found)
}
