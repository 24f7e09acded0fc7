//! Bounded-distance decoding: the choice of a decoder, and the promise that all of them keep.

use super::decoder::{Pattern, Structure};
use super::enumeration::{for_each_word, prime_basis};
use super::steps::word as show;
use super::{Alphabet, Code, Word, cached, sum, weight};
use crate::algebra::{Error, Monitor, Result};

/// A code whose table is too large is still decoded if its words hold at most this many symbols in all.
const LISTED_SYMBOLS: f64 = (1u64 << 28) as f64;

/// With no more syndromes than this, no structure is sought.
const SMALL_TABLE: usize = 1 << 12;

/// A received word.
struct Received<'a, F: Alphabet> {
    word: &'a [F::Elem],
    /// Rising, without repeats.
    erased: &'a [usize],
}

impl<F: Alphabet> Received<'_, F> {
    /// Whether `2*errors + erasures < distance`, if `sent` was sent. That holds for one code word at most.
    fn is_near(&self, sent: &[F::Elem], distance: usize) -> bool {
        let differing = self.word.iter().zip(sent).filter(|(a, b)| a != b).count();
        let excused = self.erased.iter().filter(|&&place| self.word[place] != sent[place]).count();
        2 * (differing - excused) + self.erased.len() < distance
    }

    fn without(&self, field: &F, pattern: Pattern<F>) -> Word<F> {
        let mut word = self.word.to_vec();
        pattern.into_iter().for_each(|(place, error)| word[place] = field.sub(&word[place], &error));
        word
    }
}

impl<F: Alphabet> Code<F> {
    /// The word of the code with `2*errors + erasures < d`, where d is the designed distance of a BCH or
    /// Goppa code and the true distance of any other.
    ///
    /// Cost: `n^2` in the length for a code with an algebraic decoder, and else exponential.
    pub fn correct(&self, word: &[F::Elem], erased: &[usize], monitor: &Monitor) -> Result<Word<F>> {
        self.correct_with(self.declared_structure(), word, erased, monitor)
    }

    /// The same, with the key equation solved by Euclid's algorithm.
    pub fn correct_by_euclid(
        &self,
        word: &[F::Elem],
        erased: &[usize],
        monitor: &Monitor,
    ) -> Result<Word<F>> {
        let structure = self
            .declared_structure()
            .and_then(|own| Some(Structure { decoder: own.decoder.by_euclid()?, ..own.clone() }));
        let refusal = || Error::invalid("Euclid's algorithm decodes only BCH, Reed-Solomon and Goppa codes");
        self.correct_with(Some(&structure.ok_or_else(refusal)?), word, erased, monitor)
    }

    /// The word within `t` of this one, if there is any, where `2t` is below the true distance; or else a farther one.
    pub(super) fn nearest(&self, word: &[F::Elem], t: usize, monitor: &Monitor) -> Result<Option<Word<F>>> {
        let received = Received { word, erased: &[] };
        match self.declared_structure().filter(|structure| 2 * t < structure.distance(&self.field)) {
            Some(structure) => Ok(self.by_structure(structure, &received, monitor)),
            None => self.by_syndrome(&received, monitor),
        }
    }

    fn correct_with(
        &self,
        structure: Option<&Structure<F>>,
        word: &[F::Elem],
        erased: &[usize],
        monitor: &Monitor,
    ) -> Result<Word<F>> {
        Self::require_length("word", word, self.length)?;
        if let Some(place) = erased.iter().find(|&&place| place >= self.length) {
            let last = self.length - 1;
            return Err(Error::Invalid(format!("the erased place {place} is outside 0..{last}")));
        }
        if self.dimension == 0 && structure.is_none() {
            return Ok(vec![self.field.zero(); self.length]);
        }
        let mut erased = erased.to_vec();
        erased.sort_unstable();
        erased.dedup();
        let received = Received { word, erased: &erased };
        let found = match structure {
            Some(structure) => match self.by_structure(structure, &received, monitor) {
                None if self.may_reach_further(structure, &received, monitor) => {
                    let syndrome = self.syndrome(word)?;
                    self.by_distance(&received, &syndrome, monitor)?
                }
                found => found,
            },
            None => self.by_syndrome(&received, monitor)?,
        };
        let sent = found.ok_or_else(|| Error::invalid("too many errors"))?;
        monitor.step(|| format!("The corrected word: {}", show(&self.field, &sent)));
        Ok(sent)
    }

    fn by_structure(
        &self,
        structure: &Structure<F>,
        received: &Received<F>,
        monitor: &Monitor,
    ) -> Option<Word<F>> {
        let (field, Received { word, erased }) = (&self.field, received);
        let (decoder, end, distance) =
            (&structure.decoder, self.length - structure.extensions, structure.distance(field));
        let inner = &erased[..erased.partition_point(|&place| place < end)];
        let attempt = |received: &Received<F>, extension, erased| {
            decoder
                .pattern(&received.word[..end], extension, erased, monitor)
                .map(|found| received.without(field, found))
        };
        let finish = |mut sent: Word<F>| {
            if end < self.length {
                sent[end..].fill(field.zero());
                sent[end] = field.neg(&sum(field, &sent));
            }
            received.is_near(&sent, distance).then_some(sent)
        };
        let first = attempt(received, None, inner).and_then(finish);
        if first.is_some() || distance == decoder.distance(false) {
            return first;
        }
        // The extension has added 1 to the distance, and the first attempt fails only if its symbol is sound.
        if distance == decoder.distance(true) {
            monitor.step(|| "Again, with the sum of the extended word as one more syndrome.".into());
            return attempt(received, Some(&word[end]), inner).and_then(finish);
        }
        // Else the code is binary with an even distance, and only an odd number of erasures can be at fault.
        let (&guessed, others) = inner.split_first()?;
        [field.zero(), field.one()].into_iter().find_map(|bit| {
            monitor.step(|| format!("Again, with {} at the erased place {guessed}.", field.show(&bit)));
            let mut word = word.to_vec();
            word[guessed] = bit;
            attempt(&Received { word: &word, erased }, None, others).and_then(finish)
        })
    }

    /// Whether the code extends one that meets Singleton's bound, and a word of it lies just out of its decoder's reach. The
    /// extension may have added 1 to the distance, which only a search tells.
    fn may_reach_further(&self, structure: &Structure<F>, received: &Received<F>, monitor: &Monitor) -> bool {
        let (distance, end) = (structure.distance(&self.field), self.length - structure.extensions);
        if structure.extensions == 0 || distance + self.dimension != end + 1 {
            return false;
        }
        // With one of its errors erased, such a word is within reach.
        let is_found = |place: usize| {
            let mut erased = [received.erased, &[place]].concat();
            erased.sort_unstable();
            erased.dedup();
            let sent = self.by_structure(
                structure,
                &Received { word: received.word, erased: &erased },
                &monitor.quiet(),
            );
            sent.is_some_and(|sent| received.is_near(&sent, distance + 1))
        };
        received.erased.len() == distance || (0..self.length).any(is_found)
    }

    fn by_syndrome(&self, received: &Received<F>, monitor: &Monitor) -> Result<Option<Word<F>>> {
        let (field, syndrome) = (&self.field, self.syndrome(received.word)?);
        monitor.step(|| format!("The syndrome: {}", show(field, &syndrome)));
        if weight(field, &syndrome) == 0 && received.erased.len() < self.designed {
            return Ok(Some(received.word.to_vec()));
        }
        if !self.table_size().is_ok_and(|size| size <= SMALL_TABLE)
            && let Some(structure) = self.structure(monitor)?
        {
            let distance = structure.distance(field);
            monitor.step(|| format!("The code's structure gives a distance of at least {distance}."));
            // The structure may belong to a larger code.
            if let Some(sent) = self.by_structure(structure, received, monitor)
                && self.contains(&sent)?
            {
                return Ok(Some(sent));
            }
            if distance > self.redundancy()
                || structure.decoder.is_sharp()
                || self.distance.get() == Some(&distance)
            {
                return Ok(None);
            }
            monitor.step(|| {
                "There are more errors than that allows, but the true distance may be larger.".into()
            });
        }
        self.by_distance(received, &syndrome, monitor)
    }

    /// Up to the true distance, whatever that costs to find.
    fn by_distance(
        &self,
        received: &Received<F>,
        syndrome: &[F::Elem],
        monitor: &Monitor,
    ) -> Result<Option<Word<F>>> {
        let field = &self.field;
        if self.table_size().is_err() {
            return match self.word_count(self.dimension) * self.length as f64 <= LISTED_SYMBOLS {
                true => self.by_listing(received, monitor),
                false => Ok(self
                    .by_information_sets(syndrome, received.erased, monitor)?
                    .map(|found| received.without(field, found))),
            };
        }
        let distance = self.min_distance(monitor)?;
        monitor
            .step(|| format!("The distance is {distance}, so 2*errors+erasures may reach {}.", distance - 1));
        if received.erased.len() >= distance {
            return Ok(None);
        }
        let table = cached(&self.table, || self.leaders((distance - 1) / 2, monitor))?;
        let errors = (distance - 1 - received.erased.len()) / 2;
        let pattern = table.pattern(field, syndrome, received.erased, errors);
        Ok(pattern.map(|pattern| {
            let sent = received.without(field, pattern);
            monitor.step(|| {
                let mut error = received.word.to_vec();
                field.sub_slice(&mut error, &sent);
                format!("In the table, that is the syndrome of the error {}", show(field, &error))
            });
            sent
        }))
    }

    fn by_listing(&self, received: &Received<F>, monitor: &Monitor) -> Result<Option<Word<F>>> {
        let (field, distance, mut found) = (&self.field, self.min_distance(monitor)?, None);
        monitor.step(|| format!("The code has few words: each is tried for 2*errors+erasures < {distance}."));
        let basis = prime_basis(field, &self.generator_matrix()?, 0);
        for_each_word(field, vec![field.zero(); self.length], &basis, |sent| {
            if received.is_near(sent, distance) {
                found = Some(sent.to_vec());
            }
        });
        Ok(found)
    }
}
