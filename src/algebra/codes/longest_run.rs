//! The longest run `start, start*step, start*step^2, ...` among the roots of a generator polynomial.

use std::collections::HashSet;
use std::iter::successors;
use std::sync::Arc;

use super::algebraic::Run;
use super::decoder::{Decoder, Lifted};
use crate::algebra::factor::finite::{distinct_degree, roots, square_free};
use crate::algebra::galois::GaloisField;
use crate::algebra::kernel::word::gcd;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::subfield::Subfield;
use crate::algebra::{FiniteField, Integer, Monitor, Result};

/// The most bits in an element of a field that is built to hold the roots.
const SPLITTING_BITS: u64 = 256;
/// The search looks at no further anchor once it has tried this many elements.
const MOST_TRIALS: usize = 1 << 26;

/// A decoder for the multiples of `generator` of this length, if its roots lie in a field of a fair size.
pub(super) fn decoder<F: FiniteField>(
    ring: &PolyRing<F>,
    generator: &Poly<F>,
    length: usize,
    monitor: &Monitor,
) -> Result<Option<Arc<dyn Decoder<F>>>> {
    let (field, q) = (ring.base(), ring.base().size());
    let parts =
        square_free(ring, &generator.shifted_down(ring.valuation(generator)), &monitor.quiet())?.factors;
    let radical = ring.product(&parts.into_iter().map(|(part, _)| part).collect::<Vec<_>>());
    if radical.degree() == 0 {
        return Ok(None);
    }
    // The field holds the roots of the factors of low degree, as far as its size allows.
    let (mut degree, mut split) = (1, Vec::new());
    for part in distinct_degree(ring, &radical, monitor)? {
        let joint = degree * part.degree as u64 / gcd(degree, part.degree as u64);
        if joint == 1 || joint * (&q - 1).bits() <= SPLITTING_BITS {
            degree = joint;
            split.push(part.product);
        }
    }
    let split = ring.product(&split);
    if degree == 1 {
        return Ok(longest(ring, &split, &q, length, monitor)?.map(|run| Arc::new(run) as _));
    }
    let large = GaloisField::of_degree(&field.characteristic(), field.degree() * degree as usize, monitor)?;
    let (subfield, above) = (Subfield::new(field, &large, monitor)?, PolyRing::new(large));
    let run = longest(&above, &above.map(&split, |c| subfield.up(c)), &q, length, monitor)?;
    Ok(run.map(|run| Arc::new(Lifted(Arc::new(run), subfield)) as _))
}

/// Each root in turn is the anchor, and each other root its successor. A step serves only if its order is at
/// least the length. Conjugates over the field of `q` elements have runs as long, so one of them is enough.
fn longest<F: FiniteField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    q: &Integer,
    length: usize,
    monitor: &Monitor,
) -> Result<Option<Run<F>>> {
    let (field, all) = (ring.base(), if f.degree() > 0 { roots(ring, f, monitor)? } else { Vec::new() });
    let (set, inverses): (HashSet<_>, Vec<_>) = (
        all.iter().map(|root| field.index(root)).collect(),
        all.iter().filter_map(|root| field.try_inverse(root)).collect(),
    );
    let (mut done, mut short_steps, mut trials) = (HashSet::new(), HashSet::new(), 0);
    let mut best: Option<(usize, F::Elem, F::Elem)> = None;
    let walk = |from: &F::Elem, step: F::Elem| {
        successors(Some(from.clone()), move |root| Some(field.mul(root, &step)))
    };
    let count = |from: &F::Elem, step: &F::Elem| {
        walk(from, step.clone())
            .skip(1)
            .take(all.len())
            .take_while(|root| set.contains(&field.index(root)))
            .count()
    };
    for (anchor, over_anchor) in all.iter().zip(&inverses) {
        let conjugates = successors(Some(anchor.clone()), |root| Some(field.pow(root, q)));
        if trials > MOST_TRIALS || conjugates.take_while(|root| done.insert(field.index(root))).count() == 0 {
            continue;
        }
        for (next, over_next) in all.iter().zip(&inverses) {
            monitor.progress("search for a run of roots", done.len(), all.len())?;
            let (step, back) = (field.mul(next, over_anchor), field.mul(anchor, over_next));
            if short_steps.contains(&field.index(&step)) {
                continue;
            }
            let before = count(anchor, &back);
            let run = before + 1 + count(anchor, &step);
            trials += run + 2;
            if best.as_ref().is_none_or(|(longest, ..)| run > *longest) {
                if run > all.len()
                    || walk(&step, step.clone()).take(length - 1).any(|power| field.is_one(&power))
                {
                    short_steps.insert(field.index(&step));
                    continue;
                }
                best = Some((run, field.mul(anchor, &field.pow(&back, &before.into())), step));
                if run == all.len() {
                    trials = usize::MAX;
                    break;
                }
            }
        }
    }
    Ok(best.map(|(count, start, step)| Run::new(field, step, start, count, length)))
}
