//! A value whose destructor is a call. Numbers are dropped in ten thousand places, and the compiler would copy the
//! code that frees them into each.

use std::mem::ManuallyDrop;
use std::ops::Deref;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Held<T>(ManuallyDrop<T>);

impl<T> Held<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Self(ManuallyDrop::new(value))
    }

    #[inline]
    pub fn into_inner(self) -> T {
        // SAFETY: the wrapper is never dropped, so the value has one owner.
        unsafe { ManuallyDrop::take(&mut ManuallyDrop::new(self).0) }
    }
}

impl<T> Deref for Held<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> Drop for Held<T> {
    #[inline(never)]
    fn drop(&mut self) {
        // SAFETY: nothing reads the value after this.
        unsafe { ManuallyDrop::drop(&mut self.0) }
    }
}
