//! Euclid's algorithm and Bézout's identity, as the textbook has them when steps are shown.

use super::Integer;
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
    let (mut upper, mut lower) =
        ([a.signum().into(), Integer::ZERO, a.abs()], [Integer::ZERO, b.signum().into(), b.abs()]);
    let table = Table { width: a.brief().len().max(b.brief().len()) + 2 };
    monitor.step(|| table.head([a, b], [&upper, &lower]));
    while !lower[2].is_zero() {
        monitor.check()?;
        let quotient = upper[2].div_floor(&lower[2]);
        upper.iter_mut().zip(&lower).for_each(|(above, below)| *above -= below * &quotient);
        std::mem::swap(&mut upper, &mut lower);
        monitor.step(|| table.line(&quotient.brief(), &lower));
    }
    Ok(upper)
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
    let [u, _, gcd] = bezout(a, b, monitor)?;
    let Some(times) = c.try_divide(&gcd).or_else(|| c.is_zero().then_some(Integer::ZERO)) else {
        return Err(Error::NoSolution(format!("the gcd {} does not divide {}", gcd.brief(), c.brief())));
    };
    if b.is_zero() {
        return Ok([u * times, Integer::ZERO]);
    }
    let u = (u * times).symmetric_modulo(b);
    let v = (c - a * &u).div_exact(b);
    Ok([u, v])
}

struct Table {
    width: usize,
}

impl Table {
    fn head(&self, [a, b]: [&Integer; 2], rows: [&[Integer; 3]; 2]) -> String {
        let titles = ["q", "r", "u", "v"].map(|title| format!("{title:>0$}", self.width)).join(" ");
        let [upper, lower] = rows.map(|row| self.line("", row));
        format!(
            "Extended Euclid: each row has r = {}*u + {}*v\n{titles}\n{upper}\n{lower}",
            a.brief(),
            b.brief()
        )
    }

    fn line(&self, q: &str, [u, v, r]: &[Integer; 3]) -> String {
        let width = self.width;
        format!("{q:>width$} {:>width$} {:>width$} {:>width$}", r.brief(), u.brief(), v.brief())
    }
}
