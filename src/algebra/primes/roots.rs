//! All the roots of a polynomial modulo any integer.

use super::factor;
use crate::algebra::factor::{finite, hensel};
use crate::algebra::limits::Limit;
use crate::algebra::modular::crt::Congruence;
use crate::algebra::modular::{Modulus, with_modulus};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Result, Ring};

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

/// The roots in `[0, n)`, in rising order, for a positive `n`.
pub fn roots_modulo(f: &Poly<Integers>, n: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    let (monitor, mut parts, mut count) = (&monitor.quiet(), Vec::new(), Integer::ONE);
    for (p, times) in factor(n, monitor)? {
        let (classes, power) = (root_classes(f, &p, times, monitor)?, p.pow(times));
        count *= classes.iter().map(|class| power.div_exact(&class.modulus)).sum::<Integer>();
        parts.push((classes, power));
    }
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
    roots.sort_unstable();
    Ok(roots)
}
