//! Faugère's F4: all the pairs of the lowest degree are reduced together, as the rows of one matrix.

use super::echelon::{Echelon, Ledger, Polys};
use super::macaulay::{Macaulay, Shape};
use super::order::{Order, Support, System};
use super::packing::{Packed, Packing, widening};
use super::pairs::Pairs;
use crate::algebra::{Monitor, Result};

/// What is computed from the input, whose terms fall in the order.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The reduced basis. F4 goes by degrees, so for an order that does not it works on the homogenized input.
    Basis(Order),
    /// The reduced basis of homogeneous input, whose last variable fills up the degree.
    Homogeneous(Order),
    /// The reduced basis, from an input that is a basis already.
    Reduction(Order),
}

/// One matrix, cut down to the rows that gave something, and the columns of what they gave.
pub(super) struct Step {
    pub matrix: Macaulay,
    pub tails: bool,
    pub supports: Vec<Vec<u32>>,
}

struct Run<'a> {
    packing: Packing,
    /// One for each polynomial of the ledger.
    shapes: Vec<Shape>,
    ledger: &'a mut dyn Ledger,
    trace: Option<&'a mut Vec<Step>>,
    monitor: &'a Monitor,
}

impl Run<'_> {
    fn leading(&self, source: usize) -> &[u64] {
        self.shapes[source].leading(&self.packing)
    }

    /// Builds and eliminates one matrix, and tells the sources of the polynomials that it gave.
    fn step(
        &mut self,
        multiples: [&[(usize, &[u64])]; 2],
        divisors: &[usize],
        tails: bool,
    ) -> Packed<Vec<usize>> {
        let (matrix, monomials) =
            Macaulay::new(&self.packing, &self.shapes, multiples, divisors, self.monitor)?;
        let (supports, useful) = self.ledger.eliminate(&matrix, tails, self.monitor)?;
        if let Some(trace) = self.trace.as_mut().filter(|_| !useful.is_empty()) {
            trace.push(Step { matrix: matrix.pruned(&useful), tails, supports: supports.clone() });
        }
        let start = self.shapes.len();
        self.shapes.extend(supports.into_iter().map(|chosen| Shape { monomials: monomials.clone(), chosen }));
        Ok((start..self.shapes.len()).collect())
    }

    /// The sources of a basis of the ideal of all the polynomials so far. Each joins in at its own degree.
    fn complete(&mut self) -> Packed<Vec<usize>> {
        let (packing, mut pairs, mut reduced) = (self.packing.clone(), Pairs::default(), 0);
        let mut inputs: Vec<_> =
            (0..self.shapes.len()).map(|source| (source, self.leading(source).to_vec())).collect();
        while let Some(degree) = inputs
            .iter()
            .map(|(_, leading)| packing.degree(leading))
            .chain(pairs.lowest_degree(&packing))
            .min()
        {
            self.monitor.progress("Groebner basis, pairs", reduced, reduced + pairs.len())?;
            let taken = pairs.take(&packing, degree);
            let joining: Vec<_> =
                inputs.extract_if(.., |(_, leading)| packing.degree(leading) == degree).collect();
            let mut halves: Vec<_> =
                taken.iter().flat_map(|pair| pair.sources.map(|source| (source, &*pair.lcm))).collect();
            halves.sort_by(|a, b| packing.compare(a.1, b.1).then(a.0.cmp(&b.0)));
            halves.dedup();
            // Of the multiples with one leading monomial, the first reduces the others.
            let mut rows: Vec<_> = joining.iter().map(|(source, leading)| (*source, &leading[..])).collect();
            let mut reducers = Vec::new();
            for alike in halves.chunk_by(|a, b| a.1 == b.1) {
                reducers.push(alike[0]);
                rows.extend(&alike[1..]);
            }
            for source in self.step([&rows, &reducers], &self.divisors(pairs.minimal()), false)? {
                pairs.insert(&packing, source, self.leading(source))?;
            }
            reduced += taken.len();
        }
        Ok(pairs.minimal())
    }

    /// The members in the order in which they are tried as reducers: the shortest first.
    fn divisors(&self, mut members: Vec<usize>) -> Vec<usize> {
        members.sort_by_key(|&source| self.shapes[source].chosen.len());
        members
    }

    /// The reduced basis that some members of a basis make, by rising leading monomials.
    fn interreduce(&mut self, mut members: Vec<usize>, order: Order) -> Packed<Vec<Support>> {
        members.sort_by(|&a, &b| self.packing.compare(self.leading(a), self.leading(b)));
        let mut minimal: Vec<(usize, Vec<u64>)> = Vec::new();
        for source in members {
            let leading = self.leading(source);
            if order.keeps(&self.packing.unpack(leading).collect::<Vec<_>>())
                && !minimal.iter().any(|(_, lower)| self.packing.divides(lower, leading))
            {
                minimal.push((source, leading.to_vec()));
            }
        }
        let rows: Vec<_> = minimal.iter().map(|(source, leading)| (*source, &leading[..])).collect();
        let divisors = self.divisors(rows.iter().map(|row| row.0).collect());
        let reduced = self.step([&rows, &[]], &divisors, true)?;
        Ok(reduced.into_iter().map(|source| self.shapes[source].support(&self.packing)).collect())
    }
}

/// The supports of the basis, whose coefficients are then the last of the ledger. There must be some input.
fn run(
    inputs: &[Support],
    (goal, width): (Goal, u32),
    ledger: &mut dyn Ledger,
    trace: Option<&mut Vec<Step>>,
    monitor: &Monitor,
) -> Packed<Vec<Support>> {
    let (Goal::Basis(order) | Goal::Homogeneous(order) | Goal::Reduction(order)) = goal;
    let last = Packing::new(order, inputs[0].vars, goal == Goal::Homogeneous(order), width);
    let detour = goal == Goal::Basis(order) && !order.is_graded();
    let packing = if detour { Packing::new(order, last.vars + 1, true, width) } else { last.clone() };
    let shape = |input: &Support| {
        if detour { Shape::new(&packing, &input.homogenized()) } else { Shape::new(&packing, input) }
    };
    let shapes = inputs.iter().map(shape).collect::<Packed<_>>()?;
    let mut run = Run { packing, shapes, ledger, trace: trace.map(|trace| &mut *trace), monitor };
    let members = if goal == Goal::Reduction(order) { (0..inputs.len()).collect() } else { run.complete()? };
    for &source in members.iter().filter(|_| detour) {
        run.shapes[source] = Shape::new(&last, &run.shapes[source].support(&run.packing).dehomogenized())?;
    }
    run.packing = last;
    // Only the whole of a homogeneous basis can be proved.
    run.interreduce(members, if goal == Goal::Homogeneous(order) { Order::Lex } else { order })
}

/// The basis, by rising leading monomials. A `trace` is filled with the steps that lead to it.
pub(super) fn f4<R: Echelon>(
    ring: &R,
    (supports, coefficients): (&[Support], &[Vec<R::Elem>]),
    goal: Goal,
    mut trace: Option<&mut Vec<Step>>,
    monitor: &Monitor,
) -> Result<System<R>> {
    if supports.is_empty() {
        return Ok(System { supports: Vec::new(), coefficients: Vec::new() });
    }
    widening(|width| {
        let mut ledger = Polys { ring, coefficients: coefficients.to_vec() };
        trace.iter_mut().for_each(|trace| trace.clear());
        let supports = run(supports, (goal, width), &mut ledger, trace.as_deref_mut(), monitor)?;
        let coefficients = ledger.coefficients.split_off(ledger.coefficients.len() - supports.len());
        Ok(System { supports, coefficients })
    })
}
