//! Monomials packed into words, so that a sum multiplies them and a comparison orders them.
//!
//! A monomial is a row of fields: its exponents, and the degrees that its order compares. The top bit of each
//! field is a guard, which shows an overflow after a sum and a borrow after a difference.

use std::cmp::Ordering;
use std::ops::Range;

use super::order::Order;
use crate::algebra::{Error, Result};

/// Why work on packed monomials ended early.
pub(super) enum Stop {
    /// An exponent has outgrown its field.
    Overflow,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) type Packed<T> = std::result::Result<T, Stop>;

/// `work` with fields of the narrowest width, in bits, in which nothing overflows.
pub(super) fn widening<T>(mut work: impl FnMut(u32) -> Packed<T>) -> Result<T> {
    for width in [8, 16, 32, 64] {
        match work(width) {
            Ok(done) => return Ok(done),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Overflow) => {}
        }
    }
    Err(Error::invalid("a degree would be over the limit of 2^63-1"))
}

#[derive(Clone)]
pub(super) struct Packing {
    pub vars: usize,
    pub words: usize,
    width: u32,
    /// The variables whose exponents each field adds up, from the most significant field down.
    fields: Vec<Range<usize>>,
    /// The field of each variable's own exponent.
    own: Vec<usize>,
    /// The lowest bit of each field of a word, and the highest.
    ones: u64,
    pub guards: u64,
    /// For each word, the fields in which less is greater, and those that hold exponents.
    flipped: Vec<u64>,
    exponents: Vec<u64>,
}

impl Packing {
    /// If `homogeneous`, the last variable only fills up the total degree, which is compared before `order` is.
    pub fn new(order: Order, vars: usize, homogeneous: bool, width: u32) -> Self {
        let (mut fields, mut own, mut reversed) = (Vec::new(), vec![0; vars], Vec::new());
        let count = vars - usize::from(homogeneous);
        fields.extend(homogeneous.then_some(0..vars));
        let cut = if let Order::Eliminating(first) = order { first } else { count };
        let backwards = matches!(order, Order::Revlex | Order::Eliminating(_));
        for block in [0..cut, cut..count].into_iter().filter(|block| !block.is_empty()) {
            fields.extend((order != Order::Lex).then_some(block.clone()));
            for i in 0..block.len() {
                let var = if backwards { block.end - 1 - i } else { block.start + i };
                own[var] = fields.len();
                reversed.extend(backwards.then_some(fields.len()));
                fields.push(var..var + 1);
            }
        }
        if homogeneous {
            own[count] = fields.len();
            fields.push(count..vars);
        }
        let (full, words) = (u64::MAX >> (64 - width), fields.len().div_ceil((64 / width) as usize));
        let ones = u64::MAX / full;
        let masks = |chosen: &[usize]| {
            let mut masks = vec![0; words];
            chosen
                .iter()
                .map(|&field| place(field, width))
                .for_each(|(word, shift)| masks[word] |= full << shift);
            masks
        };
        let (flipped, exponents) = (masks(&reversed), masks(&own));
        Self { vars, words, width, fields, own, ones, guards: ones << (width - 1), flipped, exponents }
    }

    /// Appends the packed monomial to `target`.
    pub fn pack(&self, monomial: &[u64], target: &mut Vec<u64>) -> Packed<()> {
        let start = target.len();
        target.resize(start + self.words, 0);
        for (field, vars) in self.fields.iter().enumerate() {
            let value = monomial[vars.clone()].iter().fold(0, |sum: u64, &e| sum.saturating_add(e));
            if value >> (self.width - 1) != 0 {
                return Err(Stop::Overflow);
            }
            let (word, shift) = place(field, self.width);
            target[start + word] |= value << shift;
        }
        Ok(())
    }

    pub fn unpack(&self, monomial: &[u64]) -> impl Iterator<Item = u64> {
        let places = self.own.iter().map(|&field| place(field, self.width));
        places.map(|(word, shift)| monomial[word] >> shift & u64::MAX >> (64 - self.width))
    }

    /// The total degree, in a graded order.
    pub fn degree(&self, monomial: &[u64]) -> u64 {
        monomial[0] >> (64 - self.width)
    }

    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        let mut words = a.iter().zip(b).zip(&self.flipped);
        words.find(|((a, b), _)| a != b).map_or(Ordering::Equal, |((a, b), flip)| (a ^ flip).cmp(&(b ^ flip)))
    }

    #[inline]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(a, b)| ((b | self.guards) - a) & self.guards == self.guards)
    }

    /// Bits that tell which fields reach 1, 2, 4 and so on. A multiple has all those of its divisor.
    pub fn sieve(&self, monomial: &[u64]) -> u64 {
        let flags = |slot: usize| {
            let least = self.ones << (slot / self.words).min(6);
            (((monomial[slot % self.words] | self.guards) - least) & self.guards) >> (slot % 8)
        };
        (0..self.words.max(8)).fold(0, |sieve, slot| sieve | flags(slot))
    }

    /// Appends the exponents of `a / gcd(a, b)` to `target`, with no degrees, and returns its total degree. The
    /// order must be graded.
    pub fn excess(&self, a: &[u64], b: &[u64], target: &mut Vec<u64>) -> u64 {
        let mut sum = 0;
        for ((a, b), exponents) in a.iter().zip(b).zip(&self.exponents) {
            let difference = (a | self.guards) - b;
            let unborrowed = difference & self.guards;
            let word = difference & (unborrowed - (unborrowed >> (self.width - 1))) & exponents;
            target.push(word);
            sum += word;
        }
        sum.wrapping_mul(self.ones) >> (64 - self.width)
    }
}

/// The word of a field, and its lowest bit there.
#[inline]
fn place(field: usize, width: u32) -> (usize, u32) {
    let start = field * width as usize;
    (start / 64, 64 - width - (start % 64) as u32)
}

/// Numbers the monomials in the order in which they are first met.
pub(super) struct Table {
    words: usize,
    pub monomials: Vec<u64>,
    /// Open addressing: one more than the number of a monomial, or 0.
    slots: Vec<u32>,
    /// All the bits that any monomial has set.
    pub seen: u64,
}

#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

impl Table {
    pub fn new(words: usize) -> Self {
        Self { words, monomials: Vec::new(), slots: vec![0; 64], seen: 0 }
    }

    pub fn len(&self) -> usize {
        self.monomials.len() / self.words
    }

    pub fn get(&self, number: usize) -> &[u64] {
        &self.monomials[number * self.words..][..self.words]
    }

    /// Keeps the table at most a third full, with `more` monomials.
    fn reserve(&mut self, more: usize) {
        if 3 * (self.len() + more) > self.slots.len() {
            self.slots = vec![0; (4 * (self.len() + more)).next_power_of_two()];
            let mask = self.slots.len() - 1;
            for (monomial, number) in self.monomials.chunks_exact(self.words).zip(1..) {
                let mut slot = monomial.iter().copied().fold(0, mix) as usize & mask;
                while self.slots[slot] != 0 {
                    slot = (slot + 1) & mask;
                }
                self.slots[slot] = number;
            }
        }
    }

    /// The numbers of the products of `factor` by the `chosen` ones of some `monomials`.
    pub fn products(&mut self, factor: &[u64], monomials: &[u64], chosen: &[u32]) -> Vec<u32> {
        self.reserve(chosen.len());
        // With a known number of words the inner loops unroll.
        match self.words {
            1 => self.products_of(1, factor, monomials, chosen),
            2 => self.products_of(2, factor, monomials, chosen),
            words => self.products_of(words, factor, monomials, chosen),
        }
    }

    #[inline(always)]
    fn products_of(&mut self, words: usize, factor: &[u64], monomials: &[u64], chosen: &[u32]) -> Vec<u32> {
        let (factor, mask, mut numbers) = (&factor[..words], self.slots.len() - 1, vec![0; chosen.len()]);
        for (number, &index) in numbers.iter_mut().zip(chosen) {
            let monomial = &monomials[index as usize * words..][..words];
            let product = || monomial.iter().zip(factor).map(|(a, b)| a + b);
            let mut slot = product().fold(0, mix) as usize & mask;
            *number = loop {
                let Some(known) = self.slots[slot].checked_sub(1) else {
                    self.seen = product().fold(self.seen, |seen, word| seen | word);
                    self.monomials.extend(product());
                    self.slots[slot] = (self.monomials.len() / words) as u32;
                    break self.slots[slot] - 1;
                };
                if self.monomials[known as usize * words..][..words]
                    .iter()
                    .zip(product())
                    .all(|(a, b)| *a == b)
                {
                    break known;
                }
                slot = (slot + 1) & mask;
            };
        }
        numbers
    }
}
