//! Coppersmith's method, in Howgrave-Graham's form: the small roots of a polynomial modulo a number that cannot
//! be factored, or modulo its large divisors.
//!
//! At a root of the monic `f` modulo a divisor `b` of `n`, every `x^j f^i n^(m-i)` is a multiple of `b^m`. LLL finds
//! a combination `h` of them that stays below `b^m` for `|x| <= X`, so that `h` vanishes there as an integer. That
//! bound is checked on `h` itself, so no root is missed. A range too wide for one lattice is cut into pieces.

use super::factor::{Effort, expand, partial_factors};
use super::next::next_prime;
use super::roots::roots_modulo;
use crate::algebra::factor::finite::roots;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::lattice::{blocks, leading};
use crate::algebra::modular::BigRing;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Result, Ring};

/// The rows of the largest lattice.
const MOST_ROWS: usize = 100;
/// The base 2 logarithm of the most work that is taken on, which is some minutes.
const MOST_WORK_BITS: f64 = 38.0;
/// A piece of a smaller radius is searched one number at a time.
const TRIED_UP_TO: i64 = 512;
/// A modulus of up to this many bits is factored, if lattices would take longer.
const FACTORED_UP_TO_BITS: u64 = 160;

/// The power `m`, the rows of the lattice, the bits of the radius that it reaches, and those of the work in all.
#[derive(Clone, Copy)]
struct Plan {
    power: usize,
    rows: usize,
    reach: f64,
    work: f64,
}

/// The cheapest plan, given the bits of the modulus, of the divisor and of the bound.
fn plan(degree: usize, [modulus, divisor, bound]: [f64; 3]) -> Plan {
    let shapes =
        (1..MOST_ROWS).flat_map(|power| (power * degree + 1..=MOST_ROWS).map(move |rows| (power, rows)));
    let plans = shapes.map(|(power, rows)| {
        let (m, r) = (power as f64, rows as f64);
        // LLL's first row is about 1.02^rows times the root of the volume, n^(d m (m+1)/2) X^(r (r-1)/2).
        let spare =
            m * divisor - modulus * degree as f64 * m * (m + 1.0) / (2.0 * r) - 0.03 * r - r.log2() / 2.0;
        let (reach, bits) = (2.0 * spare / (r - 1.0), m * modulus);
        let each = 1e5 + r.powi(3) * bits * (4.0 + bits / 1500.0);
        Plan { power, rows, reach, work: each.log2() + (bound - reach).max(0.0).ceil() }
    });
    let one_by_one =
        Plan { power: 0, rows: 0, reach: 0.0, work: bound + (degree as f64 * modulus).log2() + 2.0 };
    plans.fold(one_by_one, |best, plan| if plan.work < best.work { plan } else { best })
}

/// The `x` with `|x| < bound`, in rising order, for which `gcd(f(x), n)` is at least `divisor`, which is in `[2, n]`.
pub fn small_roots(
    f: &Poly<Integers>,
    [n, divisor]: [&Integer; 2],
    bound: &Integer,
    monitor: &Monitor,
) -> Result<Vec<Integer>> {
    let ring = PolyRing::new(Integers);
    // What all the coefficients share with the modulus comes for free.
    let shared = ring.content(f).gcd(n);
    let (n, divisor) = (&n.div_exact(&shared), &(divisor + &shared - 1).div_floor(&shared));
    let f = ring.map(f, |c| c.div_exact(&shared).symmetric_modulo(n));
    if *divisor <= 1 {
        return spread(&[Integer::ZERO], &Integer::ONE, bound, monitor);
    }
    if f.degree() == 0 || *bound <= 0 {
        return Ok(Vec::new());
    }
    let plan = plan(f.degree(), [n, divisor, bound].map(Integer::log2));
    let inverse = ring.leading(&f).modulo(n).inverse_mod(n);
    let is_hard = plan.work > MOST_WORK_BITS || inverse.is_none();
    if divisor == n
        && (is_prime(n)
            || (plan.work > MOST_WORK_BITS - 10.0 && n.bits() <= FACTORED_UP_TO_BITS)
            || (is_hard && is_smooth(n, monitor)?))
    {
        monitor.step(|| "The modulus is easy to factor, so all the roots are found.".into());
        return spread(&roots_modulo(&f, n, monitor)?, n, bound, monitor);
    }
    if plan.work > MOST_WORK_BITS {
        return Err(too_wide(f.degree(), [n, divisor]));
    }
    let Some(inverse) = inverse else {
        let factor = ring.leading(&f).gcd(n);
        return Err(Error::Invalid(format!(
            "the leading coefficient shares the factor {factor} with the modulus"
        )));
    };
    let monic = ring.map(&f, |c| (c * &inverse).symmetric_modulo(n));
    let search = Search { f: &monic, n, divisor, plan };
    let found = search.all(&(bound - 1), monitor)?;
    monitor.step(|| {
        format!("The small roots: [{}]", found.iter().map(Integer::brief).collect::<Vec<_>>().join(","))
    });
    Ok(found)
}

fn is_smooth(n: &Integer, monitor: &Monitor) -> Result<bool> {
    Ok(expand(&partial_factors(n, Effort::Light, &monitor.quiet())?) == *n)
}

fn too_wide(degree: usize, [n, divisor]: [&Integer; 2]) -> Error {
    let bits = [n, divisor].map(Integer::log2);
    let theory = bits[1] * bits[1] / bits[0] / degree as f64;
    let reached = (0..theory as u64 + 64)
        .rfind(|&bound| plan(degree, [bits[0], bits[1], bound as f64]).work <= MOST_WORK_BITS);
    Error::Invalid(format!(
        "the bound is over the limit of Coppersmith's method, which here is about 2^{}",
        reached.unwrap_or(0)
    ))
}

/// The numbers below the bound in absolute value that are congruent to one of the rising residues.
fn spread(residues: &[Integer], n: &Integer, bound: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    let turns = if residues.is_empty() { Integer::ZERO } else { bound.div_floor(n) + 1 };
    Limit::List
        .check((&turns * (2 * residues.len() as i64)).max(Integer::ZERO).to_u64().unwrap_or(u64::MAX))?;
    let (turns, mut all) = (turns.to_i64().unwrap_or(0), Vec::new());
    for turn in -turns..turns {
        monitor.check()?;
        all.extend(residues.iter().map(|residue| n * turn + residue).filter(|x| x.cmp_abs(bound).is_lt()));
    }
    Ok(all)
}

struct Search<'a> {
    f: &'a Poly<Integers>,
    n: &'a Integer,
    divisor: &'a Integer,
    plan: Plan,
}

impl Search<'_> {
    /// The roots from `-last` to `last`.
    fn all(&self, last: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
        let (ring, mut pending, mut found) =
            (PolyRing::new(Integers), vec![[-last, last.clone()]], Vec::new());
        let (radius_bits, mut field) = (self.plan.reach.min(last.log2()).max(0.0), None);
        while let Some([low, high]) = pending.pop() {
            monitor.progress(
                "small roots",
                ((&low + last) * 1000).div_floor(&(last * 2 + 1)).to_usize().unwrap_or(0),
                1000,
            )?;
            let middle = (&low + &high) >> 1;
            let radius = &high - &middle;
            let mut candidates: Vec<Integer> = if let Some(radius @ ..=TRIED_UP_TO) = radius.to_i64() {
                (-radius..=radius).map(Integer::from).collect()
            } else if radius.log2() <= radius_bits
                && let Some(h) = self.vanishing(&middle, &radius, monitor)?
            {
                // Modulo a prime above the diameter, the roots of h stay apart.
                if field.is_none() {
                    field =
                        Some(BigRing::new(next_prime(&(Integer::ONE << (radius_bits as u64 + 3)), monitor)?));
                }
                let local = PolyRing::new(field.clone().expect("it was just set"));
                roots(&local, &local.reduce(&h), &monitor.silent())?
                    .iter()
                    .map(|x| local.base().sort_key(x))
                    .collect()
            } else {
                pending.extend([[&middle + 1, high], [low, middle]]);
                continue;
            };
            candidates.iter_mut().for_each(|x| *x += &middle);
            let is_root = |x: &Integer| match ring.evaluate(self.f, x).modulo(self.n) {
                value if self.divisor == self.n => value.is_zero(),
                value => value.gcd(self.n) >= *self.divisor,
            };
            found.extend(candidates.into_iter().filter(|x| (&low..=&high).contains(&x) && is_root(x)));
        }
        Ok(found)
    }

    /// A primitive polynomial that vanishes at `x` whenever `|x| <= radius` and `middle + x` is a root.
    fn vanishing(
        &self,
        middle: &Integer,
        radius: &Integer,
        monitor: &Monitor,
    ) -> Result<Option<Poly<Integers>>> {
        let (ring, Plan { power, rows, .. }, degree) = (PolyRing::new(Integers), self.plan, self.f.degree());
        let shifted = ring.compose(self.f, &ring.poly(vec![middle.clone(), Integer::ONE]));
        let (f, mut f_power) = (ring.map(&shifted, |c| c.symmetric_modulo(self.n)), ring.one());
        let scales: Vec<_> = (0..rows as u64).map(|k| radius.pow(k)).collect();
        let mut basis = Matrix::zero(&Integers, rows, rows);
        for k in 0..rows {
            let i = (k / degree).min(power);
            if k == i * degree && k > 0 {
                f_power = ring.mul(&f_power, &f);
            }
            let (shift, factor) = (k - i * degree, self.n.pow((power - i) as u64));
            for (j, c) in (shift..).zip(f_power.coefficients()) {
                basis[(k, j)] = c * &factor * &scales[j];
            }
        }
        let limit = self.divisor.pow(power as u64);
        let short = |basis: &Matrix<Integers>| {
            let row = (0..rows)
                .map(|i| basis.row(i))
                .find(|row| row.iter().map(Integer::abs).sum::<Integer>() < limit)?;
            Some(ring.primitive_part(
                &ring.poly(row.iter().zip(&scales).map(|(c, scale)| c.div_exact(scale)).collect()),
            ))
        };
        leading::reduce(&mut basis, rows, &monitor.silent())?;
        if short(&basis).is_none() {
            blocks::reduce(&mut basis, rows, &monitor.silent())?;
        }
        Ok(short(&basis).inspect(|h| monitor.step(|| explain(self.plan, [middle, radius], &ring.show(h)))))
    }
}

fn explain(Plan { power, rows, .. }: Plan, [middle, radius]: [&Integer; 2], h: &str) -> String {
    format!(
        "For the roots {}+x with |x| <= {}, LLL reduces {rows} polynomials x^j*f^i*N^({power}-i).\n  \
         One row is so short that it vanishes there as an integer: {h}",
        middle.brief(),
        radius.brief()
    )
}
