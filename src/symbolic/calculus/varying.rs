//! Linear recurrences whose coefficients vary with the index. One hypergeometric solution lowers the order, and the
//! sequence is that solution times a sum of the solutions of the lower recurrence (d'Alembert).

use super::antidifference::indefinite_sum;
use super::constant::with_constant_weights;
use super::geometric::shifted;
use super::hypergeometric::regular_from;
use super::petkovsek::with_solution;
use super::products::closed_product;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::linear::systems::solve_equations;
use crate::symbolic::{Atom, AtomKind, Scalar};

pub fn no_hypergeometric_solution() -> Error {
    Error::NoSolution("the recurrence has no closed form in factorials, powers and fractions, as Petkovšek's algorithm proves".into())
}

/// The sum of `weights[j]*u(var+j)` is `right` from `start` on, where the last weight no longer vanishes.
#[derive(Clone)]
pub struct Sequence<'a> {
    pub weights: Vec<Scalar>,
    pub right: Scalar,
    pub var: &'a Atom,
    pub start: i64,
    /// As many as the order, from the start on.
    pub values: Vec<Scalar>,
}

impl Sequence<'_> {
    fn advance_to(&mut self, start: i64) -> Result<()> {
        while self.start < start {
            let at = |f: &Scalar| f.at(self.var, &self.start.into());
            let mut weights = self.weights.iter().map(at).collect::<Result<Vec<_>>>()?;
            let last = weights.remove(self.values.len());
            self.values.push(at(&self.right)?.sub(&Scalar::dot(&weights, &self.values)?)?.div(&last)?);
            self.values.remove(0);
            self.start += 1;
        }
        Ok(())
    }

    /// The terms, and the index from which they are so.
    pub fn closed_form(mut self, monitor: &Monitor) -> Result<(Scalar, i64)> {
        let (order, var) = (self.values.len(), self.var);
        if self.right.is_zero() && self.values.iter().all(Scalar::is_zero) || order == 0 {
            return Ok((self.right.div(&self.weights[order])?, self.start));
        }
        if self.weights[0].is_zero() {
            let weights = self.weights[1..].iter().map(|c| shifted(c, var, -1)).collect::<Result<_>>()?;
            let (right, values) = (shifted(&self.right, var, -1)?, self.values.split_off(1));
            return Sequence { weights, right, var, start: self.start + 1, values }.closed_form(monitor);
        }
        let monic = self.weights.iter().map(|c| c.div(&self.weights[order])).collect::<Result<Vec<_>>>()?;
        if !monic.iter().any(|c| c.depends_on(var)) {
            match self.by_roots(&monic, monitor) {
                Err(error) if !error.is_stop() => {}
                found => return Ok((found?, self.start)),
            }
        }
        let mut refusal = None;
        let found = with_solution(&self.weights, var, monitor, &mut |ratio| match self
            .clone()
            .lowered(&ratio, monitor)
        {
            Err(error) if !error.is_stop() => {
                refusal.get_or_insert(error);
                Ok(None)
            }
            found => found.map(Some),
        })?;
        found.ok_or_else(|| match refusal {
            Some(Error::NoSolution(_)) => {
                Error::unsupported("no closed form is known: the solution holds a sum that has none")
            }
            None if !self.right.is_zero() => {
                Error::unsupported("no closed form is known: without its right side, the recurrence has none")
            }
            other => other.unwrap_or_else(no_hypergeometric_solution),
        })
    }

    fn by_roots(&self, monic: &[Scalar], monitor: &Monitor) -> Result<Scalar> {
        let right = self.right.div(&self.weights[self.values.len()])?;
        let names = &mut (0..).map(|k| Atom::symbol(&format!("#c{k}")));
        let (general, constants) = with_constant_weights(monic, &right, self.var, names, monitor)?;
        let gaps = (self.start..)
            .zip(&self.values)
            .map(|(index, value)| general.at(self.var, &index.into())?.sub(value));
        let values = solve_equations(&gaps.collect::<Result<Vec<_>>>()?, &constants, monitor)?;
        general.substitute(&constants, &values.ok_or_else(no_hypergeometric_solution)?)
    }

    fn lowered(mut self, ratio: &Scalar, monitor: &Monitor) -> Result<(Scalar, i64)> {
        let (var, one) = (self.var, Scalar::Int(1));
        self.advance_to(regular_from(self.start, &[ratio], var, monitor)?)?;
        let index = Atom::symbol("#index");
        let solution = closed_product(
            &ratio.at(var, &index.value())?,
            &index,
            &self.start.into(),
            &var.value().sub(&one)?,
            monitor,
        )?;
        let (mut scaled, mut growth) = (Vec::new(), one);
        for (j, weight) in (0..).zip(&self.weights) {
            scaled.push(weight.mul(&growth)?);
            growth = growth.mul(&shifted(ratio, var, j)?)?;
        }
        let weights = (1..scaled.len()).map(|i| Scalar::sum(scaled[i..].to_vec())).collect::<Result<_>>()?;
        let share = |index: i64, value: &Scalar| value.div(&solution.at(var, &index.into())?);
        let shares = (self.start..)
            .zip(&self.values)
            .map(|(index, value)| share(index, value))
            .collect::<Result<Vec<_>>>()?;
        let values = shares.windows(2).map(|pair| pair[1].sub(&pair[0])).collect::<Result<_>>()?;
        let right = self.right.div(&solution)?;
        let (steps, start) =
            Sequence { weights, right, var, start: self.start, values }.closed_form(monitor)?;
        self.advance_to(start)?;
        let total = indefinite_sum(&steps, var, None, monitor)?;
        let total = total.sub(&total.at(var, &start.into())?)?.add(&share(start, &self.values[0])?)?;
        Ok((total.mul(&solution)?, start))
    }
}

/// The sequence `call` that follows a recurrence and linear conditions, with `names` for what they leave free. Nothing if
/// they contradict each other.
pub fn solve(
    (weights, right): (&[Scalar], &Scalar),
    conditions: &[Scalar],
    call: &Atom,
    names: &mut dyn Iterator<Item = Atom>,
    monitor: &Monitor,
) -> Result<Option<Scalar>> {
    const FARTHEST: i64 = 2000;
    let (var, order) = (&call.arguments()[0].variable()?, weights.len() as i64 - 1);
    let index_of = |atom: &Atom| (atom.kind() == call.kind()).then(|| atom.arguments()[0].to_i64());
    let given = conditions.iter().flat_map(Scalar::atoms).filter_map(index_of).collect::<Result<Vec<_>>>()?;
    let denominators =
        weights.iter().chain([right]).map(|f| Ok(f.fraction()?.1)).collect::<Result<Vec<_>>>()?;
    let least = given.iter().min().copied();
    let start = regular_from(
        least.unwrap_or(0),
        &denominators.iter().chain(weights.last()).collect::<Vec<_>>(),
        var,
        monitor,
    )?;
    let (first, end) = (
        least.unwrap_or(start),
        given.iter().map(|index| index.saturating_add(1)).fold(start + order, i64::max),
    );
    if end.abs_diff(first) > FARTHEST as u64 {
        return Err(Error::unsupported(format!("the given terms lie more than {FARTHEST} places apart")));
    }
    // Each term is a function of those before, or where the recurrence does not give it, an unknown.
    let (mut terms, mut free, mut equations) = (Vec::<Scalar>::new(), Vec::new(), Vec::new());
    for index in first..end {
        let at = |f: &Scalar| f.at(var, &(index - order).into());
        let known = weights.iter().chain([right]).map(at).collect::<Result<Vec<_>>>();
        match known.map(|known| Some(known).filter(|_| index - order >= first)) {
            Err(error) if error.is_stop() => return Err(error),
            Ok(Some(known)) => {
                let (before, last) = (&terms[terms.len() - order as usize..], &known[order as usize]);
                let rest = known[order as usize + 1].sub(&Scalar::dot(&known[..order as usize], before)?)?;
                if !last.vanishes()? {
                    terms.push(rest.div(last)?);
                    continue;
                }
                equations.push(rest);
            }
            _ => {}
        }
        free.push(Atom::symbol(&format!("#u{}", free.len())));
        terms.push(free[free.len() - 1].value());
    }
    for condition in conditions {
        let term = |atom: &Atom| {
            index_of(atom).map(|index| Ok(terms[(index? - first) as usize].clone())).transpose()
        };
        equations.push(condition.replace_atoms(&term)?);
    }
    let Some(values) = solve_equations(&equations, &free, monitor)? else { return Ok(None) };
    let named = free.iter().zip(&values).map(|(own, value)| {
        if *value == own.value() {
            names.next().map_or(value.clone(), |name| name.value())
        } else {
            value.clone()
        }
    });
    let named: Vec<_> = named.collect();
    let terms = terms
        .iter()
        .map(|term| term.substitute(&free, &values)?.substitute(&free, &named))
        .collect::<Result<Vec<_>>>()?;
    let values = terms[(start - first) as usize..][..order as usize].to_vec();
    let mut sequence = Sequence { weights: weights.to_vec(), right: right.clone(), var, start, values };
    let (formula, proved) = sequence.clone().closed_form(monitor)?;
    let mut holds_from = first;
    for index in first..proved + order + 2 {
        sequence.advance_to(index)?;
        let term = match terms.get((index - first) as usize).or(sequence.values.first()) {
            Some(term) => term,
            None => continue,
        };
        match formula.at(var, &index.into()).and_then(|value| value.try_equals(term)) {
            Ok(true) | Err(Error::Undecided(_)) => {}
            Err(error) if error.is_stop() => return Err(error),
            _ if index >= proved => return Err(super::checks::failure()),
            _ => holds_from = index + 1,
        }
    }
    if let (true, AtomKind::Call(name)) = (holds_from > first, call.kind()) {
        let last = terms
            .get((holds_from - 1 - first) as usize)
            .map_or(String::new(), |term| format!("; {name}({}) is {term}", holds_from - 1));
        monitor.warn(&format!("the formula holds from {}={holds_from} on{last}", var.value()));
    }
    Ok(Some(formula))
}
