//! All the roots of a polynomial modulo any integer.

use std::collections::BTreeMap;

use super::factor::factor;
use super::power_roots::power_roots;
use crate::algebra::factor::{finite, hensel};
use crate::algebra::limits::Limit;
use crate::algebra::modular::crt::Congruence;
use crate::algebra::modular::{BigRing, Modulus, with_modulus};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Result, Ring};

/// A polynomial whose degree is this many times its number of terms is never written out.
const SPARSE_FROM: usize = 8;

/// An exponent and its coefficient. The exponents of one polynomial differ.
pub type Term = (Integer, Integer);

/// The roots modulo `p^times`, as disjoint classes modulo powers of `p`.
///
/// A simple root modulo `p` lifts in one way. Above a repeated root `r`, the polynomial `f(r + p x)` is a
/// multiple of `p`, and what is left of it is solved to a lower power.
fn root_classes(f: &Poly<Integers>, p: &Integer, times: u64, monitor: &Monitor) -> Result<Vec<Congruence>> {
    let (ring, field, mut classes) = (PolyRing::new(Integers), Modulus::new(p)?, Vec::new());
    let mut pending = vec![(f.clone(), times, Congruence { residue: Integer::ZERO, modulus: Integer::ONE })];
    while let Some((f, mut times, class)) = pending.pop() {
        monitor.check()?;
        let modulus = p.pow(times);
        let mut f = ring.map(&f, |c| c.symmetric_modulo(&modulus));
        if f.is_zero() {
            classes.push(class);
            continue;
        }
        while let Some(quotient) = ring.try_divide(&f, &ring.constant(p.clone())) {
            (f, times) = (quotient, times - 1);
        }
        let roots: Vec<(Integer, bool)> = with_modulus!(field.clone(), base => {
            let local = PolyRing::new(base);
            let base = local.base();
            let (image, slope) = (local.reduce(&f), local.reduce(&ring.derivative(&f)));
            finite::roots(&local, &image, monitor)?.iter().map(|r| (base.index(r), !base.is_zero(&local.evaluate(&slope, r)))).collect()
        });
        for (root, simple) in roots {
            let narrowed = |digits: &Integer, by: &Integer| Congruence {
                residue: &class.residue + &class.modulus * digits.modulo(by),
                modulus: &class.modulus * by,
            };
            if times == 1 {
                classes.push(narrowed(&root, p));
            } else if simple {
                classes.push(narrowed(&hensel::lift_root(&f, &root, (p, times), monitor)?, &p.pow(times)));
            } else {
                Limit::Bits.check((f.len() as u128).pow(2) * u128::from(p.bits()))?;
                pending.push((
                    ring.compose(&f, &ring.poly(vec![root.clone(), p.clone()])),
                    times,
                    narrowed(&root, p),
                ));
            }
        }
    }
    Ok(classes)
}

/// As [`root_classes`], for a polynomial with few terms and a high degree.
///
/// Modulo `p^times`, only the first `times` terms of Taylor's series around a root modulo `p` are left.
fn sparse_classes(terms: &[Term], p: &Integer, times: u64, monitor: &Monitor) -> Result<Vec<Congruence>> {
    let (ring, mut terms, mut times) = (PolyRing::new(Integers), terms.to_vec(), times);
    while times > 0 && terms.iter().all(|(_, c)| c.modulo(p).is_zero()) {
        terms.iter_mut().for_each(|(_, c)| *c = c.div_exact(p));
        times -= 1;
    }
    if times == 0 {
        return Ok(vec![Congruence { residue: Integer::ZERO, modulus: Integer::ONE }]);
    }
    let (local, mut classes) = (BigRing::new(p.pow(times)), Vec::new());
    for root in sparse_prime_roots(&terms, p, monitor)? {
        if times == 1 {
            classes.push(Congruence { residue: root, modulus: p.clone() });
            continue;
        }
        let mut series = vec![Integer::ZERO; times as usize];
        for (e, c) in &terms {
            // c C(e,i) p^i, and root^(e-i) from the last i down.
            let len = e.to_usize().map_or(series.len(), |e| series.len().min(e.saturating_add(1)));
            let factors: Vec<_> = (0..len as i64)
                .scan(c.clone(), |x, i| {
                    Some(std::mem::replace(x, (&*x * (e - i) * p).div_exact(&(i + 1).into())))
                })
                .collect();
            let mut power = local.pow(&root, &(e - (len as i64 - 1)));
            for (sum, factor) in series.iter_mut().zip(factors).rev() {
                monitor.check()?;
                (*sum, power) = (local.integer(&(factor * &power + &*sum)), local.mul(&power, &root));
            }
        }
        let above = root_classes(&ring.poly(series), p, times, monitor)?.into_iter();
        classes.extend(
            above.map(|class| Congruence { residue: class.residue * p + &root, modulus: class.modulus * p }),
        );
    }
    Ok(classes)
}

/// The roots modulo `p`. At a unit, the exponents count only modulo `p - 1`, and may all be lowered alike.
fn sparse_prime_roots(terms: &[Term], p: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    let (field, mut folded) = (BigRing::new(p.clone()), BTreeMap::<Integer, Integer>::new());
    for (e, c) in terms {
        let sum = folded.entry(e.modulo(&(p - 1))).or_default();
        *sum = field.integer(&(c + &*sum));
    }
    folded.retain(|_, c| !c.is_zero());
    let lowest = folded.keys().next().cloned().unwrap_or_default();
    // What is left is a polynomial in x^step.
    let step = folded.keys().fold(Integer::ZERO, |step, e| step.gcd(&(e - &lowest)));
    let (step, values) = match folded.last_key_value() {
        None => (p - 1, vec![Integer::ONE]),
        Some(_) if step.is_zero() => (step, Vec::new()),
        Some((highest, _)) => {
            let place = |e: &Integer| (e - &lowest).div_exact(&step).to_usize().unwrap_or(usize::MAX);
            Limit::Degree.check(place(highest))?;
            let mut dense = vec![Integer::ZERO; place(highest) + 1];
            folded.iter().for_each(|(e, c)| dense[place(e)] = c.clone());
            let classes = root_classes(&PolyRing::new(Integers).poly(dense), p, 1, monitor)?;
            (step, classes.into_iter().map(|class| class.residue).collect())
        }
    };
    let at_zero = terms.iter().all(|(e, c)| !e.is_zero() || c.modulo(p).is_zero());
    let mut roots = Vec::from_iter(at_zero.then_some(Integer::ZERO));
    for value in values {
        roots.extend(power_roots(&value, &step, p, monitor)?);
    }
    Ok(roots)
}

/// The roots in `[0, n)`, in rising order, for a positive `n`, of the polynomial with these terms.
pub fn roots_of_terms(terms: &[Term], n: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    let degree = terms.iter().map(|(e, _)| e).max().map_or(Some(0), Integer::to_usize).unwrap_or(usize::MAX);
    if degree / SPARSE_FROM > terms.len() {
        return roots_by(&|p, times, monitor| sparse_classes(terms, p, times, monitor), n, monitor);
    }
    let mut dense = vec![Integer::ZERO; degree + 1];
    terms.iter().for_each(|(e, c)| dense[e.to_usize().unwrap_or(0)] = c.clone());
    roots_modulo(&PolyRing::new(Integers).poly(dense), n, monitor)
}

/// The roots in `[0, n)`, in rising order, for a positive `n`.
pub fn roots_modulo(f: &Poly<Integers>, n: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    roots_by(&|p, times, monitor| root_classes(f, p, times, monitor), n, monitor)
}

type LocalSolver<'a> = &'a dyn Fn(&Integer, u64, &Monitor) -> Result<Vec<Congruence>>;

fn roots_by(solver: LocalSolver, n: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    let monitor = &monitor.quiet();
    let parts =
        factor(n, monitor)?.into_iter().map(|(p, times)| Ok((solver(&p, times, monitor)?, p.pow(times))));
    list_classes(parts.collect::<Result<_>>()?, n, monitor)
}

/// The numbers in `[0, n)`, in rising order, that lie in one of the classes given for each prime power of `n`.
pub(super) fn list_classes(
    parts: Vec<(Vec<Congruence>, Integer)>,
    n: &Integer,
    monitor: &Monitor,
) -> Result<Vec<Integer>> {
    let members = |(classes, power): &(Vec<Congruence>, Integer)| -> Integer {
        classes.iter().map(|class| power.div_exact(&class.modulus)).sum()
    };
    let count: Integer = parts.iter().map(members).product();
    if count.is_zero() {
        return Ok(Vec::new());
    }
    Limit::List.check((count * (2 + n.limb_count() as i64)).to_u64().unwrap_or(u64::MAX))?;
    let mut roots = vec![Integer::ZERO];
    for (classes, power) in parts {
        // This is 1 modulo the prime power, and 0 modulo the others.
        let others = n.div_exact(&power);
        let unit = others.inverse_mod(&power).unwrap_or_default() * others;
        let mut next = Vec::new();
        for Congruence { mut residue, modulus } in classes {
            while residue < power {
                monitor.check()?;
                let term = &residue * &unit;
                next.extend(roots.iter().map(|root| (root + &term).modulo(n)));
                residue += &modulus;
            }
        }
        roots = next;
    }
    roots.sort();
    Ok(roots)
}
