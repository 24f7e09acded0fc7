//! Square roots modulo any integer: Tonelli and Shanks modulo each prime, Hensel's lifting, and Chinese
//! remainders.

use super::factor::{factor_modulus, remove, show_factored};
use super::roots::list_classes;
use crate::algebra::modular::BigRing;
use crate::algebra::modular::crt::Congruence;
use crate::algebra::modular::primality::is_prime_modulus;
use crate::algebra::modular::square_root::{SquareRoots, root_modulo_prime};
use crate::algebra::{Integer, Monitor, Result, Ring};

/// The least root is sought among the choices of a sign at this many primes.
const SIGNS_SEARCHED: usize = 32;

/// All the square roots of `a` in `[0, n)`, in rising order, for a positive `n`.
pub fn all(a: &Integer, n: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    if !monitor.shows_steps()
        && n.is_odd()
        && is_prime_modulus(n)
        && let unit = a.modulo(n)
        && !unit.is_zero()
    {
        let pair = |root: Integer| {
            if &root << 1 < *n { vec![root.clone(), n - root] } else { vec![n - &root, root] }
        };
        return Ok(root_modulo_prime(&unit, n).map_or(Vec::new(), pair));
    }
    let roots = list_classes(classes(a, n, monitor)?, n, monitor)?;
    monitor.step(|| steps::conclusion(&roots, n));
    Ok(roots)
}

/// The least square root; or some root, if `n` has more than [`SIGNS_SEARCHED`] primes.
///
/// The roots are the sums of one term for each prime. Half of the choices are listed and sorted, and each of
/// the other half looks there for the sum that just passes the modulus.
pub fn least(a: &Integer, n: &Integer, monitor: &Monitor) -> Result<Option<Integer>> {
    if let Some(root) = a.modulo(n).exact_sqrt() {
        return Ok(Some(root));
    }
    let parts: Vec<_> = classes(a, n, monitor)?.into_iter().map(|(classes, _)| classes).collect();
    if parts.iter().any(Vec::is_empty) {
        return Ok(None);
    }
    let modulus: Integer = parts.iter().map(|classes| classes[0].modulus.clone()).product();
    let mut halves = [vec![Integer::ZERO], vec![Integer::ZERO]];
    for (i, classes) in parts.iter().enumerate() {
        monitor.check()?;
        let others = modulus.div_exact(&classes[0].modulus);
        let unit = others.inverse_mod(&classes[0].modulus).unwrap_or_default() * others;
        let terms =
            classes.iter().take(if i < SIGNS_SEARCHED { 2 } else { 1 }).map(|class| &class.residue * &unit);
        let (half, modulus) = (&halves[i % 2], &modulus);
        halves[i % 2] =
            terms.flat_map(|term| half.iter().map(move |sum| (sum + &term).modulo(modulus))).collect();
    }
    let [mut sorted, others] = halves;
    sorted.sort();
    let completed = |sum: &Integer| {
        let gap = &modulus - sum;
        (&sorted[sorted.partition_point(|term| *term < gap) % sorted.len()] + sum).modulo(&modulus)
    };
    let root = others.iter().map(completed).min();
    monitor.step(|| format!("The least root is {}.", root.clone().unwrap_or_default().brief()));
    Ok(root)
}

/// For each prime power of `n`: at most two classes of roots, with one modulus; and that power.
fn classes(a: &Integer, n: &Integer, monitor: &Monitor) -> Result<Vec<(Vec<Congruence>, Integer)>> {
    let factors = factor_modulus(n, monitor)?;
    if factors.len() > 1 {
        monitor.step(|| format!("{}, so solve modulo each prime power.", show_factored(&factors)));
    }
    let part = |(p, times): (Integer, u64)| {
        let (power, mut unit) = (p.pow(times), a.modulo(&p.pow(times)));
        monitor.step(|| format!("x^2 = {} modulo {}:", unit.brief(), power.brief()));
        let mut classes = Vec::new();
        if unit.is_zero() {
            classes.push(Congruence { residue: unit, modulus: p.pow(times.div_ceil(2)) });
        } else if let valuation = remove(&mut unit, &p)
            && valuation % 2 == 0
        {
            let scale = p.pow(valuation / 2);
            if valuation > 0 {
                monitor.step(|| steps::scaled(&scale, &unit, &p.pow(times - valuation)));
            }
            if let Some((root, modulus)) = unit_root(&unit, &p, times - valuation, monitor)? {
                let class = |root: Integer| Congruence { residue: root * &scale, modulus: &modulus * &scale };
                classes = vec![class(&modulus - &root), class(root)];
                classes.sort_by(|x, y| x.residue.cmp(&y.residue));
                classes.dedup();
            }
        }
        monitor.step(|| steps::classes(&classes));
        Ok((classes, power))
    };
    factors.into_iter().map(part).collect()
}

/// `(r, m)` such that the roots of the unit `a` modulo `p^times` are `±r` modulo `m`.
fn unit_root(a: &Integer, p: &Integer, times: u64, monitor: &Monitor) -> Result<Option<(Integer, Integer)>> {
    let is_two = *p == 2;
    let (mut root, mut known) = match is_two {
        true if a.low_bits(times.min(3)).is_one() => (Integer::ONE, 3),
        true => return Ok(None),
        false => {
            let Some(root) = prime_root(&a.modulo(p), p, monitor) else { return Ok(None) };
            (root, 1)
        }
    };
    // Newton's step doubles the digits that are right; modulo a power of 2, the halving loses two.
    while known < times {
        monitor.check()?;
        known = times.min(2 * known - 2 * u64::from(is_two));
        let (modulus, error) = (p.pow(known), &root * &root - a);
        let (error, slope) = if is_two { (error >> 1, root.clone()) } else { (error, &root << 1) };
        let next = (&root - error * slope.inverse_mod(&modulus).unwrap_or_default()).modulo(&modulus);
        monitor.step(|| steps::lifted(a, [&root, &next], &modulus));
        root = next;
    }
    let modulus = p.pow(if is_two { times.max(2) - 1 } else { times });
    Ok(Some((root.modulo(&modulus), modulus)))
}

fn prime_root(a: &Integer, p: &Integer, monitor: &Monitor) -> Option<Integer> {
    if !monitor.shows_steps() {
        return root_modulo_prime(a, p);
    }
    let field = BigRing::new(p.clone());
    let (roots, mut previous) = (SquareRoots::new(&field), None::<Integer>);
    monitor.step(|| steps::criterion(a, p, &field.pow(a, &(p >> 1))));
    if !field.pow(a, &(p >> 1)).is_one() {
        return None;
    }
    roots.watched(a, &mut |root, excess| {
        monitor.step(|| match &previous {
            None => steps::first_guess(a, p, [root, excess], roots.non_square()),
            Some(before) => {
                steps::correction(&field.try_divide(root, before).unwrap_or_default(), [root, excess])
            }
        });
        previous = Some(root.clone());
    })
}

mod steps {
    use super::{Congruence, Integer};

    pub(super) fn scaled(scale: &Integer, unit: &Integer, modulus: &Integer) -> String {
        format!("  x = {}*y, with y^2 = {} modulo {}", scale.brief(), unit.brief(), modulus.brief())
    }

    pub(super) fn criterion(a: &Integer, p: &Integer, symbol: &Integer) -> String {
        let (value, verdict) = if symbol.is_one() { (1, "a") } else { (-1, "no") };
        let [a, half, p] = [a, &(p >> 1), p].map(Integer::brief);
        format!("  Euler's criterion: {a}^{half} = {value} modulo {p}, so {a} is {verdict} square")
    }

    pub(super) fn first_guess(
        a: &Integer,
        p: &Integer,
        guess: [&Integer; 2],
        z: Option<&[Integer; 2]>,
    ) -> String {
        let twos = (p - 1).trailing_zeros();
        let odd = (p - 1) >> twos;
        let [a, half, odd, r, t, p] =
            [a, &((&odd + 1) >> 1), &odd, guess[0], guess[1], p].map(Integer::brief);
        if twos == 1 {
            return format!("  {p} is 3 modulo 4, so a root is {a}^(({p}+1)/4) = {a}^{half} = {r}");
        }
        let unity = z.filter(|_| !guess[1].is_one()).map(|pair| {
            let [z, c] = pair.each_ref().map(Integer::brief);
            format!("\n  {z} is no square, so c = {z}^{odd} = {c} has the order 2^{twos}")
        });
        format!(
            "  Tonelli-Shanks, with {p}-1 = {odd}*2^{twos}: r = {a}^{half} = {r} and t = {a}^{odd} = {t} have \
             r^2 = {a}*t{}",
            unity.unwrap_or_default()
        )
    }

    pub(super) fn correction(factor: &Integer, [root, excess]: [&Integer; 2]) -> String {
        let [b, r, t] = [factor, root, excess].map(Integer::brief);
        format!("  the power b = {b} of c lowers the order of t: r = r*b = {r}, t = t*b^2 = {t}")
    }

    pub(super) fn lifted(a: &Integer, [root, next]: [&Integer; 2], modulus: &Integer) -> String {
        let [a, r, next, modulus] = [a, root, next, modulus].map(Integer::brief);
        format!("  Hensel's lifting: {r} - ({r}^2-{a})/(2*{r}) = {next} modulo {modulus}")
    }

    pub(super) fn classes(classes: &[Congruence]) -> String {
        let residues: Vec<_> = classes.iter().map(|class| class.residue.brief()).collect();
        classes.first().map_or("  there is no root".into(), |class| {
            format!("  x = {} modulo {}", residues.join(" or "), class.modulus.brief())
        })
    }

    pub(super) fn conclusion(roots: &[Integer], n: &Integer) -> String {
        let shown: Vec<_> = roots.iter().take(64).map(Integer::brief).collect();
        let more = if roots.len() > shown.len() { ",..." } else { "" };
        format!("Together, the roots modulo {} are [{}{more}].", n.brief(), shown.join(","))
    }
}
