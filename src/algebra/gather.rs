//! `collect` and `map` for code that is not hot. The standard ones are built to be vectorised: each use compiles a
//! dozen functions, and its closure is optimised again inside each. These are one function apiece.

use std::mem::needs_drop;

/// An error may end the items long before their announced number, so no more room than this is taken ahead.
const ROOM_AHEAD: usize = 1 << 12;

pub trait Gather: Iterator + Sized {
    /// As `collect`, into a `Vec`, or a `Result` or an `Option` of one.
    #[inline(always)]
    fn gather<C: Gathered<Self::Item>>(self) -> C {
        C::of(self)
    }
}

impl<I: Iterator> Gather for I {}

pub trait Gathered<T> {
    fn of(items: impl Iterator<Item = T>) -> Self;
}

/// An iterator behind a pointer, so that one loop serves all those with one type of item.
trait Source<T> {
    fn draw(&mut self) -> Option<T>;
}

impl<I: Iterator> Source<I::Item> for I {
    fn draw(&mut self) -> Option<I::Item> {
        self.next()
    }
}

#[inline(never)]
fn with_room<T>(room: usize) -> Vec<T> {
    Vec::with_capacity(room)
}

#[inline(never)]
fn all<T>(room: usize, source: &mut dyn Source<T>) -> Vec<T> {
    let mut all = with_room(room);
    while let Some(item) = source.draw() {
        all.push(item);
    }
    all
}

#[inline(never)]
fn until_error<T, E>(room: usize, source: &mut dyn Source<Result<T, E>>) -> Result<Vec<T>, E> {
    let mut all = with_room(room.min(ROOM_AHEAD));
    while let Some(item) = source.draw() {
        all.push(item?);
    }
    Ok(all)
}

/// A call for each item would double the cost of plain data, which therefore gets a loop of its own.
#[inline(never)]
fn plain<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut all = with_room(items.size_hint().0);
    for item in items {
        all.push(item);
    }
    all
}

impl<T> Gathered<T> for Vec<T> {
    #[inline(always)]
    fn of(mut items: impl Iterator<Item = T>) -> Self {
        if const { needs_drop::<T>() } { all(items.size_hint().0, &mut items) } else { plain(items) }
    }
}

impl<T, E> Gathered<Result<T, E>> for Result<Vec<T>, E> {
    #[inline(always)]
    fn of(mut items: impl Iterator<Item = Result<T, E>>) -> Self {
        until_error(items.size_hint().0, &mut items)
    }
}

impl<T> Gathered<Option<T>> for Option<Vec<T>> {
    #[inline(never)]
    fn of(items: impl Iterator<Item = Option<T>>) -> Self {
        let mut all = with_room(items.size_hint().0.min(ROOM_AHEAD));
        for item in items {
            all.push(item?);
        }
        Some(all)
    }
}

pub trait Each<T, const N: usize> {
    /// As `map`, on a short array.
    fn each<U>(self, image: impl FnMut(T) -> U) -> [U; N];
}

macro_rules! each {
    ($($len:literal: $($item:ident)*;)*) => {$(
        impl<T> Each<T, $len> for [T; $len] {
            #[inline(always)]
            fn each<U>(self, mut image: impl FnMut(T) -> U) -> [U; $len] {
                let [$($item),*] = self;
                [$(image($item)),*]
            }
        }
    )*};
}

each!(2: a b; 3: a b c; 4: a b c d;);
