//! The schoolbook product and division on Kronecker's numbers of the monomials, one chunk of the result at a time.
//!
//! The terms that agree in their first variables make a group. A heap orders the pairs of groups, as in Johnson's
//! method, and the pairs that meet in one chunk add up in a table that stays in cache.

use std::collections::BinaryHeap;

use crate::algebra::Integer;
use crate::algebra::integer::products::WideSum;
use crate::algebra::monitor::checkpoint;

/// A way to add up products of coefficients.
pub(super) trait Sums {
    type Factor;
    type Sum: Clone;

    fn empty(&self) -> Self::Sum;
    fn is_empty(&self, sum: &Self::Sum) -> bool;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
}

/// For words whose products add up to less than 2^127.
pub(super) struct Narrow;

/// For any words.
pub(super) struct Wide;

/// In the ring itself.
pub(super) struct InRing<'a, R>(pub &'a R);

/// Sums of products of words.
pub(super) trait WordSums: Sums<Factor = i64> {
    fn value(sum: Self::Sum) -> Integer;
}

impl Sums for Narrow {
    type Factor = i64;
    type Sum = i128;

    #[inline]
    fn empty(&self) -> i128 {
        0
    }

    #[inline(always)]
    fn is_empty(&self, sum: &i128) -> bool {
        *sum == 0
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }
}

impl WordSums for Narrow {
    #[inline]
    fn value(sum: i128) -> Integer {
        sum.into()
    }
}

impl Sums for Wide {
    type Factor = i64;
    type Sum = WideSum;

    #[inline]
    fn empty(&self) -> WideSum {
        WideSum::default()
    }

    #[inline(always)]
    fn is_empty(&self, sum: &WideSum) -> bool {
        sum.is_zero()
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut WideSum, a: &i64, b: &i64) {
        sum.add_product(*a, *b);
    }
}

impl WordSums for Wide {
    #[inline]
    fn value(sum: WideSum) -> Integer {
        sum.value()
    }
}

impl<R: crate::algebra::Ring> Sums for InRing<'_, R> {
    type Factor = R::Elem;
    type Sum = R::Elem;

    fn empty(&self) -> R::Elem {
        self.0.zero()
    }

    #[inline]
    fn is_empty(&self, sum: &R::Elem) -> bool {
        self.0.is_zero(sum)
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Elem, a: &R::Elem, b: &R::Elem) {
        *sum = self.0.add(sum, &self.0.mul(a, b));
    }
}

/// Falling terms, by groups.
struct Groups<F> {
    /// The first number of each group's chunk, and where the group ends.
    bounds: Vec<(u64, usize)>,
    /// The place of each term in its chunk.
    terms: Vec<(usize, F)>,
}

impl<F> Groups<F> {
    fn new(numbers: &[u64], factors: Vec<F>, width: u64) -> Self {
        let mut groups = Self { bounds: Vec::new(), terms: Vec::with_capacity(numbers.len()) };
        numbers.iter().zip(factors).for_each(|(&number, factor)| groups.push(number, factor, width));
        groups
    }

    #[inline]
    fn push(&mut self, number: u64, factor: F, width: u64) {
        if self.bounds.last().is_none_or(|&(base, _)| number < base) {
            self.bounds.push((number - number % width, self.terms.len()));
        }
        if let Some((base, end)) = self.bounds.last_mut() {
            self.terms.push(((number - *base) as usize, factor));
            *end += 1;
        }
    }

    #[inline]
    fn group(&self, k: usize) -> &[(usize, F)] {
        &self.terms[if k == 0 { 0 } else { self.bounds[k - 1].1 }..self.bounds[k].1]
    }
}

/// The first number of a chunk, and a group of each operand that falls in it.
type Pairs = BinaryHeap<(u64, u32, u32)>;

struct Chunk<'a, S: Sums> {
    sums: &'a S,
    table: Vec<S::Sum>,
    /// The places that may not be empty; some are there twice.
    touched: Vec<u32>,
    /// The products since the last look for a stop.
    work: usize,
}

impl<'a, S: Sums> Chunk<'a, S> {
    fn new(sums: &'a S, width: u64) -> Self {
        Self { sums, table: vec![sums.empty(); width as usize], touched: Vec::new(), work: 0 }
    }

    fn add(&mut self, a: &[(usize, S::Factor)], b: &[(usize, S::Factor)]) {
        let ((short, long), sums) = (if a.len() <= b.len() { (a, b) } else { (b, a) }, self.sums);
        for (shift, factor) in short {
            let row = &mut self.table[*shift..];
            for (place, other) in long {
                let sum = &mut row[*place];
                if sums.is_empty(sum) {
                    self.touched.push((shift + place) as u32);
                }
                sums.add_product(sum, factor, other);
            }
            self.work += long.len();
            if self.work > 1 << 12 {
                self.work = 0;
                checkpoint();
            }
        }
    }

    /// Adds the pairs that fall at `base`, and replaces each by that with the next group of `b`.
    fn gather(&mut self, pairs: &mut Pairs, base: u64, a: &Groups<S::Factor>, b: &Groups<S::Factor>) {
        while let Some(mut top) = pairs.peek_mut().filter(|top| top.0 == base) {
            let (i, j) = (top.1 as usize, top.2 as usize);
            self.add(a.group(i), b.group(j));
            match b.bounds.get(j + 1) {
                Some((next, _)) => *top = (a.bounds[i].0 + next, i as u32, j as u32 + 1),
                None => drop(std::collections::binary_heap::PeekMut::pop(top)),
            }
        }
    }

    #[inline]
    fn take(&mut self, place: u32) -> S::Sum {
        std::mem::replace(&mut self.table[place as usize], self.sums.empty())
    }
}

/// The falling numbers of a polynomial's monomials, and its coefficients.
pub(super) type Terms<'a, F> = (&'a [u64], Vec<F>);

/// Hands the terms of the product to `emit`, falling. The `width` of a chunk is a stride of the numbering.
pub(super) fn product<S: Sums>(
    sums: &S,
    [a, b]: [Terms<S::Factor>; 2],
    width: u64,
    emit: &mut dyn FnMut(u64, S::Sum) -> crate::algebra::Result<()>,
) -> crate::algebra::Result<()> {
    let (a, b, mut chunk) =
        (Groups::new(a.0, a.1, width), Groups::new(b.0, b.1, width), Chunk::new(sums, width));
    let mut pairs: Pairs =
        a.bounds.iter().zip(0..).map(|((base, _), i)| (base + b.bounds[0].0, i, 0)).collect();
    while let Some(&(base, ..)) = pairs.peek() {
        chunk.gather(&mut pairs, base, &a, &b);
        chunk.touched.sort_unstable();
        while let Some(place) = chunk.touched.pop() {
            let sum = chunk.take(place);
            if !sums.is_empty(&sum) {
                emit(base + u64::from(place), sum)?;
            }
        }
    }
    Ok(())
}

/// From a monomial's number and what earlier terms of the quotient add there, to the negated next term, if there is
/// one. An error ends the division.
pub(super) type Next<'a, S, E> =
    &'a mut dyn FnMut(u64, <S as Sums>::Sum) -> Result<Option<<S as Sums>::Factor>, E>;

/// Visits, falling, each monomial of the `dividend` or of the quotient times the divisor.
pub(super) fn divide<S: Sums, E>(
    sums: &S,
    mut dividend: &[u64],
    (numbers, factors): Terms<S::Factor>,
    width: u64,
    next: Next<S, E>,
) -> Result<(), E> {
    let (divisor, mut quotient) = (Groups::new(numbers, factors, width), Groups::new(&[], Vec::new(), width));
    let (mut chunk, mut pairs, mut waiting) = (Chunk::new(sums, width), Pairs::new(), BinaryHeap::new());
    while let Some(base) = dividend.first().map(|n| n - n % width).max(pairs.peek().map(|pair| pair.0)) {
        let (count, groups) =
            (dividend.iter().take_while(|&&number| number >= base).count(), quotient.bounds.len());
        chunk.gather(&mut pairs, base, &quotient, &divisor);
        chunk.touched.extend(dividend[..count].iter().map(|number| (number - base) as u32));
        chunk.touched.sort_unstable();
        // Those found from here on wait in a heap.
        let (mut known, mut last) = (std::mem::take(&mut chunk.touched), None);
        while let Some(place) = if known.last() >= waiting.peek() { known.pop() } else { waiting.pop() } {
            let number = base + u64::from(place);
            if last.replace(place) != Some(place)
                && let Some(factor) = next(number, chunk.take(place))?
            {
                quotient.push(number - numbers[0], factor, width);
                chunk.add(&quotient.terms[quotient.terms.len() - 1..], &divisor.group(0)[1..]);
                waiting.extend(chunk.touched.drain(..));
            }
        }
        (chunk.touched, dividend) = (known, &dividend[count..]);
        if let (Some((own, _)), Some((second, _))) = (quotient.bounds.get(groups), divisor.bounds.get(1)) {
            pairs.push((own + second, groups as u32, 1));
        }
    }
    Ok(())
}
