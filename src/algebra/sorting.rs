//! Sorting for code that is not hot. The standard sorts and `BTreeMap` are compiled again for each type and each
//! comparison, and are large. These work on places, so one copy serves all.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Index;

/// Stable sorts.
pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let places = rising(self.len(), &|i, j| compare(&self[i], &self[j]));
        permute(places, &mut |i, j| self.swap(i, j));
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        if self.len() > 1 {
            let mut keys = Vec::with_capacity(self.len());
            for item in &*self {
                keys.push(key(item));
            }
            permute(rising(keys.len(), &|i, j| keys[i].cmp(&keys[j])), &mut |i, j| self.swap(i, j));
        }
    }
}

/// The places below `len` in rising order; none if they rise already.
#[inline(never)]
fn rising(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..len).all(|i| compare(i - 1, i).is_le()) {
        return Vec::new();
    }
    let mut places: Vec<_> = (0..len).collect();
    places.sort_by(|&i, &j| compare(i, j));
    places
}

/// Brings the item at `sources[i]` to the place `i`, one cycle after another.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

/// A map with sorted keys, whose tree is compiled once for each type of key.
#[derive(Clone)]
pub struct Keyed<K, V> {
    places: BTreeMap<K, usize>,
    values: Vec<V>,
    vacant: Vec<usize>,
}

impl<K, V> Default for Keyed<K, V> {
    fn default() -> Self {
        Self { places: BTreeMap::new(), values: Vec::new(), vacant: Vec::new() }
    }
}

impl<K: Ord, V> Keyed<K, V> {
    pub fn single(key: K, value: V) -> Self {
        let mut map = Self::default();
        map.entry(key, || value);
        map
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.values[*self.places.get(key)?])
    }

    /// The value at `key`, which is `fresh` if there was none.
    pub fn entry(&mut self, key: K, fresh: impl FnOnce() -> V) -> &mut V {
        let next = self.vacant.last().copied().unwrap_or(self.values.len());
        let place = *self.places.entry(key).or_insert(next);
        if place == next {
            match self.vacant.pop() {
                Some(_) => self.values[place] = fresh(),
                None => self.values.push(fresh()),
            }
        }
        &mut self.values[place]
    }

    /// Removes the greatest key, and leaves `filler` where its value was stored.
    pub fn pop_last(&mut self, filler: V) -> Option<(K, V)> {
        let (key, place) = self.places.pop_last()?;
        self.vacant.push(place);
        Some((key, std::mem::replace(&mut self.values[place], filler)))
    }

    /// By rising keys.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&K, &V)> + Clone {
        self.places.iter().map(|(key, &place)| (key, &self.values[place]))
    }
}

impl<K: Ord, V> Index<&K> for Keyed<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        &self.values[self.places[key]]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered(len: u64, values: u64) -> impl Iterator<Item = (u64, u64)> {
        (0..len).map(move |i| ((i + len).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23) % values, i))
    }

    #[test]
    fn arranging_is_the_standard_stable_sort() {
        for (len, values) in (0..70).flat_map(|len| [(len, 1), (len, 3), (len, 1000)]) {
            let mut expected: Vec<_> = scattered(len, values).collect();
            let (mut by_order, mut by_key) = (expected.clone(), expected.clone());
            expected.sort_by_key(|pair| pair.0);
            by_order.arrange_by(|a, b| a.0.cmp(&b.0));
            by_key.arrange_by_key(|pair| pair.0);
            assert_eq!((&by_order, &by_key), (&expected, &expected));
        }
    }

    #[test]
    fn a_keyed_map_is_the_standard_map() {
        let (mut ours, mut expected) = (Keyed::default(), BTreeMap::new());
        for (key, i) in scattered(500, 40) {
            *ours.entry(key, || 1) += i;
            *expected.entry(key).or_insert(1) += i;
            if i % 3 == 0 {
                assert_eq!(ours.pop_last(0), expected.pop_last());
            }
            assert!(ours.iter().eq(&expected) && ours.get(&key) == expected.get(&key));
        }
    }
}
