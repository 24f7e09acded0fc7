//! Atkin and Morain's descent: a chain of probable primes down to a word, each of which is the large factor of
//! the order of a curve modulo the one before.
//!
//! If `4n = t^2 + d v^2`, there are curves with `n + 1 ± t` points, known before any of them is built.

use std::collections::HashMap;

use super::discriminants::{Discriminant, cheapest_first};
use crate::algebra::modular::BigRing;
use crate::algebra::modular::primality::{is_prime, jacobi};
use crate::algebra::modular::square_root::SquareRoots;
use crate::algebra::primes::cornacchia::{associates, cornacchia};
use crate::algebra::primes::sieve::primes_below;
use crate::algebra::{Integer, Monitor, Result, Ring, parallel};

/// A batch has one order for this many bits of `n`, of which about one turns out prime.
const BITS_PER_ORDER: u64 = 40;
/// From this many bits on, a test is worth a thread.
const PARALLEL_FROM_BITS: u64 = 700;

/// A curve modulo `n` with this discriminant has `cofactor * q` points.
pub(super) struct Link {
    pub n: Integer,
    pub discriminant: u64,
    pub cofactor: Integer,
    pub q: Integer,
}

/// The search for the links from one number. It can be taken up again if a link leads nowhere.
struct Level {
    field: BigRing,
    roots: SquareRoots<BigRing>,
    /// Of each prime discriminant that was met: whether it is a square, and its root once that was needed.
    squares: HashMap<i64, (bool, Option<Integer>)>,
    /// The discriminants that have been tried.
    tried: usize,
    /// Links whose `q` has yet to be tested, the least last.
    untested: Vec<Link>,
}

impl Level {
    fn new(n: &Integer) -> Self {
        let field = BigRing::new(n.clone());
        Self {
            roots: SquareRoots::new(&field),
            field,
            squares: HashMap::new(),
            tried: 0,
            untested: Vec::new(),
        }
    }

    /// `[t, v]`, if `n` is a norm. For that, every prime of the discriminant must be a square.
    fn norm(&mut self, Discriminant { d, primes }: &Discriminant) -> Option<[Integer; 2]> {
        let (field, n, mut root) = (&self.field, self.field.modulus(), Integer::ONE);
        primes
            .iter()
            .all(|&p| self.squares.entry(p).or_insert_with(|| (jacobi(&p.into(), n) == 1, None)).0)
            .then_some(())?;
        for p in primes {
            let (_, known) = self.squares.get_mut(p)?;
            if known.is_none() {
                *known = self.roots.of(&field.small(*p));
            }
            root = field.mul(&root, known.as_ref()?);
        }
        cornacchia(*d, n, &root)
    }

    /// The next batch of orders, without their small primes; false if the discriminants have run out.
    fn refill(
        &mut self,
        discriminants: &[Discriminant],
        small_primes: &Integer,
        monitor: &Monitor,
    ) -> Result<bool> {
        let (n, mut orders) = (self.field.modulus().clone(), Vec::new());
        while orders.len() as u64 * BITS_PER_ORDER < n.bits()
            && let Some(discriminant) = discriminants.get(self.tried)
        {
            monitor.check()?;
            self.tried += 1;
            let traces =
                self.norm(discriminant).into_iter().flat_map(|norm| associates(discriminant.d, norm));
            orders.extend(traces.map(|t| (discriminant.d, &n + 1 - t)));
        }
        let residue = small_primes.modulo(&orders.iter().map(|(_, order)| order.clone()).product());
        let least = (n.iroot(4) + 2).pow(2);
        for (discriminant, order) in &orders {
            let (mut q, mut shared) = (order.clone(), residue.modulo(order).gcd(order));
            while !shared.is_one() {
                q = q.div_exact(&shared);
                shared = shared.gcd(&q);
            }
            if least < q && q < *order {
                self.untested.push(Link {
                    n: n.clone(),
                    discriminant: *discriminant,
                    cofactor: order.div_exact(&q),
                    q,
                });
            }
        }
        self.untested.sort_by(|a, b| b.q.cmp(&a.q));
        Ok(!orders.is_empty())
    }

    fn next(
        &mut self,
        discriminants: &[Discriminant],
        small_primes: &Integer,
        monitor: &Monitor,
    ) -> Result<Option<Link>> {
        let batch = if self.field.modulus().bits() < PARALLEL_FROM_BITS { 1 } else { parallel::threads() };
        while !self.untested.is_empty() || self.refill(discriminants, small_primes, monitor)? {
            monitor.check()?;
            let from = self.untested.len().saturating_sub(batch);
            let verdicts = parallel::map(batch > 1, &self.untested[from..], |link| is_prime(&link.q));
            if let Some(at) = verdicts.iter().rposition(|&verdict| verdict) {
                self.untested.truncate(from + at + 1);
                return Ok(self.untested.pop());
            }
            self.untested.truncate(from);
        }
        Ok(None)
    }
}

/// The chain from a probable prime above 2^64; nothing if every path ends early.
pub(super) fn chain(n: &Integer, monitor: &Monitor) -> Result<Option<Vec<Link>>> {
    // The tables grow with the cost of a test, which they spare.
    let scale = |bits: u64| (bits.max(128).next_multiple_of(128) as usize).pow(2);
    let mut primorials = HashMap::new();
    // Most numbers are done with a short list. One that is not gets longer ones, with dearer discriminants.
    for bound in [1, 8, 64].map(|times| scale(n.bits()) / 16 * times) {
        let (discriminants, mut levels, mut links) =
            (cheapest_first(bound), vec![Level::new(n)], Vec::<Link>::new());
        while let Some(level) = levels.last_mut() {
            let bits = level.field.modulus().bits();
            monitor.progress(
                "proof of primality: the descent",
                (n.bits() - bits) as usize,
                n.bits() as usize,
            )?;
            let small_primes = primorials
                .entry(scale(bits))
                .or_insert_with(|| primes_below(scale(bits) / 4).into_iter().map(Integer::from).product());
            let Some(link) = level.next(&discriminants, small_primes, monitor)? else {
                levels.pop();
                links.pop();
                continue;
            };
            levels.push(Level::new(&link.q));
            links.push(link);
            if links.last().is_some_and(|link| link.q.bits() <= 64) {
                return Ok(Some(links));
            }
        }
    }
    Ok(None)
}
