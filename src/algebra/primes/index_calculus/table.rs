//! The logarithms of the small primes, and from them that of any element.

use super::lanczos::Sparse;
use crate::algebra::modular::double::DoubleModulus;
use crate::algebra::primes::group::{Group, Member};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Result};

/// Small primes, among the integers or the polynomials whose residues are the field. Each is known by its index there.
pub(super) trait FactorBase {
    fn primes(&self) -> &[u32];
    /// Relations that outnumber their unknowns by `surplus` sixteenths. The first unknowns are the primes' logarithms.
    fn relations(&mut self, surplus: usize, monitor: &Monitor) -> Result<Sparse<'_>>;
    /// The places of the primes, with repeats, in a fraction of two short terms that equals `a` up to a sign; nothing
    /// unless those terms are smooth.
    fn split(&self, a: &Integer) -> Option<[Vec<u32>; 2]>;
    /// As steps name the primes.
    fn describe(&self) -> String;
}

/// The `k` with `base^k = a`, where both have the order `prime`, in a cyclic group of `size` elements.
pub(super) fn logarithm(
    primes: &mut dyn FactorBase,
    group: &dyn Group,
    pair: [&Integer; 2],
    [size, prime]: [&Integer; 2],
    monitor: &Monitor,
) -> Result<Integer> {
    // Modulo a lesser power of the prime than divides the size, the whole subgroup would have the logarithm 0.
    let mut modulus = prime.clone();
    while size.try_divide(&(&modulus * prime)).is_some() {
        modulus *= prime;
    }
    let known = solve(primes, group, [size, prime, &modulus], monitor)?;
    let table = Table { primes, group, modulus: &modulus, known };
    let [a, base] = pair.map(|x| Ok(table.logarithm(x, monitor)?.div_exact(&modulus.div_exact(prime))));
    Ok((a? * base?.inverse_mod(prime).expect("the base has the prime order")).modulo(prime))
}

fn member(prime: u32) -> Member {
    vec![prime.into()]
}

/// The logarithms of most of the primes, modulo a power of `prime` that divides `size`.
fn solve(
    base: &mut dyn FactorBase,
    group: &dyn Group,
    [size, prime, modulus]: [&Integer; 3],
    monitor: &Monitor,
) -> Result<Vec<Option<Integer>>> {
    let (form, primes, mut random) = (DoubleModulus::new(modulus), base.primes().to_vec(), Random::new(0));
    let project = |q: u32, order: &Integer| group.power(&member(q), &size.div_exact(order));
    let reference = primes.iter().position(|&q| !group.is_identity(&project(q, prime)));
    let reference = reference.expect("the small primes generate the units");
    let generator = project(primes[reference], modulus);
    for surplus in 1.. {
        let system = base.relations(surplus, monitor)?;
        let Some(solution) = system.kernel_vector(reference, &form, &mut random, monitor)? else { continue };
        // The relations leave a few of the primes open, so each value is put to the test.
        let tested = |(&q, x): (&u32, u128)| {
            Some(Integer::from(form.decode(x))).filter(|x| group.power(&generator, x) == project(q, modulus))
        };
        let (known, relations): (Vec<_>, _) =
            (primes.iter().zip(solution).map(tested).collect(), system.len());
        let count = known.iter().flatten().count();
        if 2 * count >= primes.len() && known[0].is_some() {
            monitor.step(|| summary(relations, count, &base.describe()));
            return Ok(known);
        }
    }
    unreachable!("the loop ends by a return")
}

struct Table<'a> {
    primes: &'a dyn FactorBase,
    group: &'a dyn Group,
    modulus: &'a Integer,
    known: Vec<Option<Integer>>,
}

impl Table<'_> {
    fn of_product(&self, places: &[u32]) -> Option<Integer> {
        places.iter().try_fold(Integer::ZERO, |sum, &place| Some(sum + self.known[place as usize].as_ref()?))
    }

    /// Multiplies `a` by known elements until it is a fraction of two smooth ones.
    fn logarithm(&self, a: &Integer, monitor: &Monitor) -> Result<Integer> {
        const JUMPS: usize = 8;
        let (mut random, mut jumps) = (Random::new(1), Vec::new());
        while jumps.len() < JUMPS {
            let (place, k) = (random.below(self.known.len() as u64) as usize, random.bits(64));
            if let Some(logarithm) = &self.known[place] {
                let power = self.group.power(&member(self.primes.primes()[place]), &k);
                jumps.push((power, (k * logarithm).modulo(self.modulus)));
            }
        }
        let (mut product, mut added) = (vec![a.clone()], Integer::ZERO);
        loop {
            monitor.progress("index calculus: the last step", 0, 0)?;
            if let Some([above, below]) = self.primes.split(&product[0])
                && let Some((above, below)) = self.of_product(&above).zip(self.of_product(&below))
            {
                return Ok((above - below - added).modulo(self.modulus));
            }
            let (factor, logarithm) = &jumps[random.below(JUMPS as u64) as usize];
            (product, added) = (self.group.product(&product, factor), added + logarithm);
        }
    }
}

fn summary(relations: usize, count: usize, primes: &str) -> String {
    format!("    Index calculus: {relations} relations give the logarithms of {count} {primes}.")
}
