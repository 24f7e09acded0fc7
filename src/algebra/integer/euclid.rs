//! Euclid's algorithm and Bézout's identity, as the textbook has them when steps are shown.

use super::{Integer, Rational};
use crate::algebra::step::Step;
use crate::algebra::{Error, Monitor, Result};

pub fn gcd(a: &Integer, b: &Integer, monitor: &Monitor) -> Result<Integer> {
    if !monitor.shows_steps() {
        return Ok(a.gcd(b));
    }
    let (mut upper, mut lower) = (a.abs(), b.abs());
    while !lower.is_zero() {
        monitor.check()?;
        let (quotient, rest) = upper.div_rem(&lower);
        monitor.step(|| tell_division([&upper, &quotient, &lower, &rest]));
        upper = std::mem::replace(&mut lower, rest);
    }
    monitor.step(|| format!("The gcd is the last remainder that is not zero: {}", upper.brief()));
    Ok(upper)
}

fn tell_division(numbers: [&Integer; 4]) -> String {
    let [dividend, quotient, divisor, rest] = numbers.map(Integer::brief);
    format!("{dividend} = {quotient}*{divisor} + {rest}")
}

/// `[u, v, gcd]` with `a u + b v = gcd`.
pub fn bezout(a: &Integer, b: &Integer, monitor: &Monitor) -> Result<[Integer; 3]> {
    if !monitor.shows_steps() {
        return Ok(a.extended_gcd(b).into());
    }
    Ok(rows_down_to(a, b, &Integer::ZERO, monitor)?[0].clone())
}

/// The extended algorithm as a table, as far as a remainder of at most `bound`. Gives its last two rows `[u, v, r]`.
fn rows_down_to(a: &Integer, b: &Integer, bound: &Integer, monitor: &Monitor) -> Result<[[Integer; 3]; 2]> {
    const MOST_ROWS: usize = 500;
    let (mut upper, mut lower) =
        ([a.signum().into(), Integer::ZERO, a.abs()], [Integer::ZERO, b.signum().into(), b.abs()]);
    let row = |q: String, [u, v, r]: &[Integer; 3]| [q, r.brief(), u.brief(), v.brief()];
    let mut rows = vec![row(String::new(), &upper), row(String::new(), &lower)];
    while lower[2] > *bound {
        monitor.check()?;
        let quotient = upper[2].div_floor(&lower[2]);
        upper.iter_mut().zip(&lower).for_each(|(above, below)| *above -= below * &quotient);
        std::mem::swap(&mut upper, &mut lower);
        match rows.len() {
            ..MOST_ROWS => rows.push(row(quotient.brief(), &lower)),
            MOST_ROWS => rows.push(["..."; 4].map(String::from)),
            _ => {}
        }
    }
    let heading = || format!("Extended Euclid: each row has r = {}*u + {}*v", a.brief(), b.brief());
    monitor.display(|| Step::table(["q", "r", "u", "v"], rows).under(heading()));
    Ok([upper, lower])
}

/// The fraction congruent to `a` modulo `n` whose numerator is at most `bound`, if there is one.
pub fn fraction_modulo(
    a: &Integer,
    n: &Integer,
    bound: &Integer,
    monitor: &Monitor,
) -> Result<Option<Rational>> {
    if !monitor.shows_steps() {
        return Ok(Rational::reconstruct(a, n, bound));
    }
    let [_, [_, v, r]] = rows_down_to(n, &a.modulo(n), bound, monitor)?;
    monitor.step(|| {
        let [a, n, bound, r, v] = [a, n, bound, &r, &v].map(Integer::brief);
        format!("The first r that is at most {bound}, the root of {n}/2, is {r}. Its row says {r} = ({a})*({v}) mod {n}, so the fraction is {r}/({v})")
    });
    Ok(r.gcd(&v).is_one().then(|| Rational::new(r, v).ok()).flatten())
}

/// Shows how the inverse of `a` modulo `n` is found, or that there is none.
pub fn tell_inverse(a: &Integer, n: &Integer, monitor: &Monitor) -> Result<()> {
    let [u, v, gcd] = bezout(n, a, monitor)?;
    monitor.step(|| {
        let inverse = v.symmetric_modulo(n);
        let [n, a, u, v, inverse, common] = [n, a, &u, &v, &inverse, &gcd].map(Integer::brief);
        match gcd.is_one() {
            true => format!("{n}*({u}) + {a}*({v}) = 1, so modulo {n} the inverse of {a} is {inverse}"),
            false => format!("The gcd is {common}, not 1, so {a} has no inverse modulo {n}."),
        }
    });
    Ok(())
}

/// `[u, v]` with `a u + b v = c`, and the least `u`.
pub fn combination(a: &Integer, b: &Integer, c: &Integer, monitor: &Monitor) -> Result<[Integer; 2]> {
    let [u, v, gcd] = bezout(a, b, monitor)?;
    let Some(times) = c.try_divide(&gcd).or_else(|| c.is_zero().then_some(Integer::ZERO)) else {
        return Err(Error::NoSolution(format!("the gcd {} does not divide {}", gcd.brief(), c.brief())));
    };
    monitor.step(|| {
        let [scaled_u, scaled_v] = [&u * &times, &v * &times];
        let [a, b, c, u, v, gcd, times, scaled_u, scaled_v] = [a, b, c, &u, &v, &gcd, &times, &scaled_u, &scaled_v].map(Integer::brief);
        format!("({a})*({u}) + ({b})*({v}) = {gcd}, and {c} = ({times})*{gcd}, so u = {scaled_u} and v = {scaled_v} are a solution.")
    });
    if b.is_zero() {
        return Ok([u * times, Integer::ZERO]);
    }
    let scaled = u * times;
    let u = scaled.symmetric_modulo(b);
    let v = (c - a * &u).div_exact(b);
    if u != scaled {
        monitor.step(|| {
            format!("Modulo {}, u shrinks to {}, and then v = {}.", b.brief(), u.brief(), v.brief())
        });
    }
    Ok([u, v])
}
