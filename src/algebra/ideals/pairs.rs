//! The critical pairs that are still to be reduced, thinned by the criteria of Gebauer and Möller.

use super::packing::{Packed, Packing};

pub(super) struct Pair {
    /// The sources of the two members.
    pub sources: [usize; 2],
    places: [usize; 2],
    pub lcm: Box<[u64]>,
    sieve: u64,
}

/// The leading monomials of a growing basis, in a graded order, and their pairs.
#[derive(Default)]
pub(super) struct Pairs {
    sources: Vec<usize>,
    leading: Vec<u64>,
    /// The places of the members whose leading monomial no later one divides.
    minimal: Vec<usize>,
    waiting: Vec<Pair>,
}

impl Pairs {
    /// The sources of the members whose leading monomial no later one divides.
    pub fn minimal(&self) -> Vec<usize> {
        self.minimal.iter().map(|&place| self.sources[place]).collect()
    }

    pub fn len(&self) -> usize {
        self.waiting.len()
    }

    pub fn lowest_degree(&self, packing: &Packing) -> Option<u64> {
        self.waiting.iter().map(|pair| packing.degree(&pair.lcm)).min()
    }

    /// Takes out the pairs of one degree.
    pub fn take(&mut self, packing: &Packing, degree: u64) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| packing.degree(&pair.lcm) == degree).collect()
    }

    /// Adds a member whose leading monomial `new` no earlier one divides.
    pub fn insert(&mut self, packing: &Packing, source: usize, new: &[u64]) -> Packed<()> {
        let (words, place, sieve) = (packing.words, self.sources.len(), packing.sieve(new));
        // Each lcm with the new monomial is held as its quotient by that monomial.
        let mut excesses = Vec::with_capacity(self.leading.len());
        let degrees: Vec<_> =
            self.leading.chunks_exact(words).map(|old| packing.excess(old, new, &mut excesses)).collect();
        let (old, excess) =
            (|i: usize| &self.leading[i * words..][..words], |i: usize| &excesses[i * words..][..words]);

        // An old pair follows from the two new ones of its members, if their lcms divide its own properly.
        self.waiting.retain(|pair| {
            sieve & !pair.sieve != 0
                || !packing.divides(new, &pair.lcm)
                || pair.places.iter().any(|&i| degrees[i] + packing.degree(new) == packing.degree(&pair.lcm))
        });
        // Of the new pairs only those with a minimal lcm count, one for each, and none if that one can be coprime.
        let is_coprime = |i: usize| degrees[i] == packing.degree(old(i));
        let (mut candidates, mut kept) = (self.minimal.clone(), Vec::new());
        candidates.sort_by_key(|&i| (degrees[i], !is_coprime(i)));
        for i in candidates {
            if !kept.iter().any(|&j| packing.divides(excess(j), excess(i))) {
                kept.push(i);
            }
        }
        for i in kept.into_iter().filter(|&i| !is_coprime(i)) {
            let exponents: Vec<_> =
                packing.unpack(excess(i)).zip(packing.unpack(new)).map(|(a, b)| a + b).collect();
            let mut lcm = Vec::with_capacity(words);
            packing.pack(&exponents, &mut lcm)?;
            let (sources, sieve) = ([self.sources[i], source], packing.sieve(&lcm));
            self.waiting.push(Pair { sources, places: [i, place], lcm: lcm.into(), sieve });
        }
        self.minimal.retain(|&i| !packing.divides(new, old(i)));
        self.minimal.push(place);
        self.sources.push(source);
        self.leading.extend(new);
        if packing.degree(new) == 0 {
            self.waiting.clear();
        }
        Ok(())
    }
}
