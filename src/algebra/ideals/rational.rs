//! Bases over Q, from their images modulo primes.
//!
//! F4 runs in full modulo one prime, and the others replay only the rows that gave something (Traverso's trace).
//! A replay cannot see that the first prime lost a row, so a second full run must agree with the result.

use super::division::remainders;
use super::echelon::{Ledger, Polys};
use super::f4::{Goal, Step, f4};
use super::fglm::{fglm, with_quotient};
use super::lift::{Primes, agree, images, lift};
use super::order::{Order, Support, System};
use crate::algebra::modular::WordRing;
use crate::algebra::multivariate::MPoly;
use crate::algebra::{Integers, Monitor, Result};

/// The widest primes whose rows share the vector unit.
const PRIME_BITS: u32 = 31;
/// A trace with no more entries than this is run over Z instead, which leaves nothing to chance.
const EXACT_UP_TO: usize = 300;

/// The coefficients of the `count` last polynomials of a trace modulo a prime; nothing if they leave its supports.
fn replay(
    trace: &[Step],
    input: &System<Integers>,
    (prime, count): (WordRing, usize),
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<u64>>>> {
    let mut ledger = Polys { ring: &prime, coefficients: images(&input.coefficients, prime) };
    for Step { matrix, tails, supports } in trace {
        let (start, (found, _)) = (ledger.coefficients.len(), ledger.eliminate(matrix, *tails, monitor)?);
        if found.len() != supports.len() {
            return Ok(None);
        }
        for ((values, found), expected) in ledger.coefficients[start..].iter_mut().zip(found).zip(supports) {
            // A coefficient may vanish by chance, but not the leading one.
            let mut entries = found.iter().zip(std::mem::take(values)).peekable();
            values.extend(
                expected
                    .iter()
                    .map(|column| entries.next_if(|entry| entry.0 == column).map_or(0, |entry| entry.1)),
            );
            if entries.next().is_some() || values[0] == 0 {
                return Ok(None);
            }
        }
    }
    Ok(Some(ledger.coefficients.split_off(ledger.coefficients.len() - count)))
}

fn exact(input: &System<Integers>, goal: Goal, monitor: &Monitor) -> Result<System<Integers>> {
    f4(&Integers, (&input.supports, &input.coefficients), goal, None, monitor)
}

/// The basis, once `accept` has taken it and if it is not found exactly.
fn lifted_basis(
    input: &System<Integers>,
    goal: Goal,
    accept: &dyn Fn(&System<Integers>, &mut Primes) -> Result<bool>,
    monitor: &Monitor,
) -> Result<System<Integers>> {
    let mut primes = Primes::new(input, PRIME_BITS);
    loop {
        let (first, mut trace) = (primes.next(), Vec::new());
        let System { supports, coefficients } = f4(
            &first,
            (&input.supports, &images(&input.coefficients, first)),
            goal,
            Some(&mut trace),
            monitor,
        )?;
        if trace.iter().map(|step| step.matrix.size()).sum::<usize>() <= EXACT_UP_TO {
            return exact(input, goal, monitor);
        }
        let image = |prime| replay(&trace, input, (prime, supports.len()), &monitor.silent());
        let Some(coefficients) = lift(&mut primes, (first, coefficients), &image, monitor)? else { continue };
        drop(trace);
        let basis = System { supports, coefficients };
        if accept(&basis, &mut primes)? {
            return Ok(basis);
        }
    }
}

pub(super) fn modular_basis(
    input: &System<Integers>,
    goal: Goal,
    monitor: &Monitor,
) -> Result<System<Integers>> {
    let accept = |basis: &System<Integers>, primes: &mut Primes| {
        let prime = primes.next();
        let image = f4(&prime, (&input.supports, &images(&input.coefficients, prime)), goal, None, monitor)?;
        Ok(image.supports == basis.supports && agree(&basis.coefficients, prime, &image.coefficients))
    };
    lifted_basis(input, goal, &accept, monitor)
}

/// FGLM modulo primes, from a reduced `Revlex` basis; nothing if the solutions are too many.
pub(super) fn modular_fglm(
    basis: &System<Integers>,
    order: Order,
    monitor: &Monitor,
) -> Result<Option<System<Integers>>> {
    let mut primes = Primes::new(basis, PRIME_BITS);
    with_quotient(&basis.supports, monitor, |quotient| {
        let convert = |prime, monitor: &Monitor| {
            fglm(&prime, quotient, images(&basis.coefficients, prime), order, monitor)
        };
        loop {
            let first = primes.next();
            let Some(System { supports, coefficients }) = convert(first, monitor)? else { return Ok(None) };
            let image = |prime| {
                let found = convert(prime, &monitor.silent())?;
                Ok(found.filter(|found| found.supports == supports).map(|found| found.coefficients))
            };
            if let Some(coefficients) = lift(&mut primes, (first, coefficients), &image, monitor)? {
                return Ok(Some(System { supports, coefficients }));
            }
        }
    })
}

/// The reduced basis by way of the homogenized ideal, where Arnold's theorem gives a proof.
///
/// Modulo a prime a homogeneous ideal can only be smaller, degree by degree. So a basis that has the leading
/// monomials of such an image, and reduces the input to zero, spans no more than the input does.
fn proved_by_degrees(input: &[MPoly<Integers>], order: Order, monitor: &Monitor) -> Result<System<Integers>> {
    let mut input = System::new(input, order);
    input.supports = input.supports.iter().map(Support::homogenized).collect();
    let accept = |basis: &System<Integers>, _: &mut Primes| {
        let supports = [&basis.supports[..], &input.supports].concat();
        let coefficients = [&basis.coefficients[..], &input.coefficients].concat();
        Ok(exact(&System { supports, coefficients }, Goal::Homogeneous(order), monitor)? == *basis)
    };
    let mut basis = lifted_basis(&input, Goal::Homogeneous(order), &accept, monitor)?;
    basis.supports = basis.supports.iter().map(Support::dehomogenized).collect();
    exact(&basis, Goal::Reduction(order), monitor)
}

/// The reduced basis over Q, by rising leading monomials, with nothing left to chance.
pub fn proved_basis(
    input: &[MPoly<Integers>],
    order: Order,
    monitor: &Monitor,
) -> Result<Vec<MPoly<Integers>>> {
    if order.is_graded() {
        return Ok(proved_by_degrees(input, order, monitor)?.into_polys(&Integers));
    }
    let graded = proved_by_degrees(input, Order::Revlex, monitor)?;
    let converted = if order == Order::Lex { modular_fglm(&graded, order, monitor)? } else { None };
    let graded = graded.into_polys(&Integers);
    // Members of the ideal that leave as many standard monomials as it does are a basis.
    if let Some(converted) = converted.map(|basis| basis.into_polys(&Integers))
        && remainders(&Integers, &converted, &graded, Order::Revlex, monitor)?
            .iter()
            .all(|(rest, _)| rest.is_empty())
    {
        return Ok(converted);
    }
    Ok(proved_by_degrees(&graded, order, monitor)?.into_polys(&Integers))
}
