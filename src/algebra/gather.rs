//! `collect` for code that is not hot. The standard one is built to be vectorised: each use compiles a dozen
//! functions, and its closure is optimised again inside each. This one is a loop.

/// An error may end the items long before their announced number, so no more room than this is taken ahead.
const ROOM_AHEAD: usize = 1 << 12;

pub trait Gather: Iterator + Sized {
    /// As `collect`, into a `Vec`, or a `Result` or an `Option` of one.
    fn gather<C: Gathered<Self::Item>>(self) -> C {
        C::of(self)
    }
}

impl<I: Iterator> Gather for I {}

pub trait Gathered<T> {
    fn of(items: impl Iterator<Item = T>) -> Self;
}

impl<T> Gathered<T> for Vec<T> {
    fn of(items: impl Iterator<Item = T>) -> Self {
        let mut all = Vec::with_capacity(items.size_hint().0);
        for item in items {
            all.push(item);
        }
        all
    }
}

impl<T, E> Gathered<Result<T, E>> for Result<Vec<T>, E> {
    fn of(items: impl Iterator<Item = Result<T, E>>) -> Self {
        let mut all = Vec::with_capacity(items.size_hint().0.min(ROOM_AHEAD));
        for item in items {
            all.push(item?);
        }
        Ok(all)
    }
}

impl<T> Gathered<Option<T>> for Option<Vec<T>> {
    fn of(items: impl Iterator<Item = Option<T>>) -> Self {
        let mut all = Vec::with_capacity(items.size_hint().0.min(ROOM_AHEAD));
        for item in items {
            all.push(item?);
        }
        Some(all)
    }
}
