//! Chinese remainders.

use super::WordRing;
use crate::algebra::integer::residues::Remainders;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Error, Integer, Monitor, Result, parallel};

/// Trees whose product has this many bits are built on all threads.
const PARALLEL_FROM_BITS: u64 = 1 << 17;

/// Up to this many words, the quadratic sum of cofactors beats the tree: for many numbers, and for one.
const FLAT_UP_TO: usize = 300;
static FLAT_ONCE_UP_TO: Threshold = Threshold::new("chinese-tree", [40; 3]);

/// Pairwise coprime moduli, prepared for rebuilding many numbers from their residues.
pub struct Basis {
    /// The product tree: the moduli, then the products of pairs, and so on up to one.
    levels: Vec<Vec<Integer>>,
    /// For each modulus, the inverse of the product of the others.
    inverses: Vec<Integer>,
    large: bool,
    /// For a few words, which need no tree: only the moduli are kept beside it.
    flat: Option<Remainders>,
}

/// `work` for each index below `count`, in a few long runs so that threads are worth their cost.
fn in_runs(large: bool, count: usize, work: impl Fn(usize) -> Integer + Sync) -> Vec<Integer> {
    let run = count.div_ceil(8).max(1);
    let runs = parallel::map(large, (0..count).step_by(run), |start| {
        (start..count.min(start + run)).map(&work).collect::<Vec<_>>()
    });
    runs.into_iter().flatten().collect()
}

impl Basis {
    /// For one positive modulus or more; nothing if two of them share a factor.
    fn new(moduli: Vec<Integer>, is_reused: bool) -> Option<Self> {
        if moduli.len() <= if is_reused { FLAT_UP_TO } else { FLAT_ONCE_UP_TO.get() }
            && let Some(words) =
                moduli.iter().map(|m| m.to_u64().map(Modulus::new)).collect::<Option<Vec<_>>>()
        {
            let flat = Some(Remainders::new(&words)?);
            return Some(Self { inverses: Vec::new(), levels: vec![moduli], large: false, flat });
        }
        let large = moduli.iter().map(Integer::bits).sum::<u64>() >= PARALLEL_FROM_BITS;
        let mut basis =
            Self { inverses: vec![Integer::ONE; moduli.len()], levels: vec![moduli], large, flat: None };
        while let Some(level) = basis.levels.last().filter(|level| level.len() > 1) {
            let product = |i: usize| {
                level.get(2 * i + 1).map_or_else(|| level[2 * i].clone(), |right| right * &level[2 * i])
            };
            basis.levels.push(in_runs(large, level.len().div_ceil(2), product));
        }
        // The sum of the cofactors is, modulo each modulus, that modulus's own cofactor.
        let cofactors = basis.reduce(&basis.weighted_sum(basis.inverses.clone()));
        basis.inverses =
            cofactors.iter().zip(&basis.levels[0]).map(|(c, m)| c.inverse_mod(m)).collect::<Option<_>>()?;
        Some(basis)
    }

    fn on_primes(primes: &[WordRing], is_reused: bool) -> Self {
        Self::new(primes.iter().map(|ring| ring.modulus().into()).collect(), is_reused)
            .expect("distinct primes are coprime")
    }

    /// For distinct primes.
    pub fn of_primes(primes: &[WordRing]) -> Self {
        Self::on_primes(primes, true)
    }

    /// As [`Basis::combine`], for one number alone.
    pub fn combine_once(primes: &[WordRing], residues: Vec<u64>) -> Integer {
        Self::on_primes(primes, false).combine(residues)
    }

    /// The number of moduli.
    pub fn len(&self) -> usize {
        self.levels[0].len()
    }

    /// The product of the moduli.
    pub fn modulus(&self) -> &Integer {
        self.flat.as_ref().map_or(&self.levels[self.levels.len() - 1][0], Remainders::product)
    }

    /// The residues of `n`, down the tree.
    pub fn reduce(&self, n: &Integer) -> Vec<Integer> {
        if self.flat.is_some() {
            return self.levels[0].iter().map(|m| n.modulo(m)).collect();
        }
        self.levels.iter().rev().fold(vec![n.clone()], |above, level| {
            in_runs(self.large, level.len(), |i| above[i / 2].modulo(&level[i]))
        })
    }

    /// The sum of each weight times the product of the other moduli, up the tree.
    fn weighted_sum(&self, mut sums: Vec<Integer>) -> Integer {
        for level in &self.levels[..self.levels.len() - 1] {
            sums = in_runs(self.large, level.len().div_ceil(2), |i| match sums.get(2 * i + 1) {
                Some(right) => &sums[2 * i] * &level[2 * i + 1] + right * &level[2 * i],
                None => sums[2 * i].clone(),
            });
        }
        sums.pop().unwrap_or_default()
    }

    /// The number of least absolute value with these residues.
    pub fn combine(&self, residues: impl IntoIterator<Item = impl Into<Integer>>) -> Integer {
        if let Some(flat) = &self.flat {
            let mut residues = residues.into_iter().map(Into::<Integer>::into);
            return flat.combine(&mut |k| {
                let residue = residues.next().unwrap_or_default();
                residue.to_u64().or_else(|| residue.modulo(&self.levels[0][k]).to_u64()).unwrap_or(0)
            });
        }
        let scales = self.inverses.iter().zip(&self.levels[0]);
        let weights = residues
            .into_iter()
            .zip(scales)
            .map(|(residue, (inverse, m))| (residue.into() * inverse).modulo(m));
        self.weighted_sum(weights.collect()).symmetric_modulo(self.modulus())
    }
}

/// Word primes of `size` bits that `suits` accepts, enough for numbers of either sign below `2^bits`.
pub fn primes_for(bits: f64, size: u32, mut suits: impl FnMut(&WordRing) -> bool) -> Vec<WordRing> {
    let mut missing = bits.max(0.0) + 2.0;
    let enough = |ring: &WordRing| {
        let needed = missing > 0.0;
        missing -= (ring.modulus() as f64).log2();
        needed
    };
    WordRing::primes(size).filter(|ring| suits(ring)).take_while(enough).collect()
}

/// `x = residue (mod modulus)`, with a positive modulus.
#[derive(Clone, Debug, PartialEq)]
pub struct Congruence {
    pub residue: Integer,
    pub modulus: Integer,
}

/// The one congruence that equals two, with a residue in `[0, lcm)`.
fn merge(first: &Congruence, second: &Congruence, monitor: &Monitor) -> Result<Congruence> {
    let ([a, m], [b, n]) = ([&first.residue, &first.modulus], [&second.residue, &second.modulus]);
    let (u, v, gcd) = m.extended_gcd(n);
    let Some(gap) = (b - a).try_divide(&gcd) else {
        monitor.step(|| {
            let [a, m, b, n, gcd, first, second] = [a, m, b, n, &gcd, &a.modulo(&gcd), &b.modulo(&gcd)].map(Integer::brief);
            format!("gcd({m},{n}) = {gcd}. Modulo it, x = {a} mod {m} asks for {first}, and x = {b} mod {n} asks for {second}, so there is no solution.")
        });
        return Err(Error::NoSolution(format!("two of the congruences disagree modulo {}", gcd.brief())));
    };
    let growth = n.div_exact(&gcd);
    let multiple = (&gap * &u).modulo(&growth);
    let modulus = m * &growth;
    let residue = (a + m * &multiple).modulo(&modulus);
    monitor.step(|| explain([a, m, b, n, &u, &v, &gcd, &multiple, &growth, &residue, &modulus]));
    Ok(Congruence { residue, modulus })
}

fn explain(numbers: [&Integer; 11]) -> String {
    let [a, m, b, n, u, v, gcd, k, growth, x, lcm] = numbers.map(Integer::brief);
    format!(
        "Chinese remainders: x = {a} mod {m} and x = {b} mod {n}\n  Bezout: ({u})*{m} + ({v})*{n} = {gcd}\n  \
         x = {a} + {m}*k with k = ({u})*({b} - ({a}))/{gcd} = {k} mod {growth}\n  x = {x} mod {lcm}"
    )
}

/// Solves congruences whose moduli need not be coprime; the residue lies in `[0, lcm)`.
///
/// Cost: `n`, for n congruences of one size.
pub fn solve(mut congruences: Vec<Congruence>, monitor: &Monitor) -> Result<Congruence> {
    if congruences.len() > 2
        && !monitor.shows_steps()
        && let Some(basis) = Basis::new(congruences.iter().map(|c| c.modulus.clone()).collect(), false)
    {
        let residue = basis.combine(congruences.into_iter().map(|c| c.residue)).modulo(basis.modulus());
        return Ok(Congruence { residue, modulus: basis.modulus().clone() });
    }
    while congruences.len() > 1 {
        let merged = congruences.chunks(2).map(|pair| match pair {
            [first, second] => monitor.check().and_then(|()| merge(first, second, monitor)),
            _ => Ok(pair[0].clone()),
        });
        congruences = merged.collect::<Result<_>>()?;
    }
    let Congruence { residue, modulus } =
        congruences.pop().unwrap_or(Congruence { residue: Integer::ZERO, modulus: Integer::ONE });
    Ok(Congruence { residue: residue.modulo(&modulus), modulus })
}
