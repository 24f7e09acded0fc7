//! Operations whose result is right and may not be what was meant. An operator cannot speak, so it leaves word here for
//! the end of the statement.

use std::cell::Cell;

#[derive(Clone, Copy)]
pub enum Surprise {
    IntegerInBinaryField,
    PolynomialByNumber,
    ListComparedWithZero,
}

const NOTES: [&str; 3] = [
    "an integer beside an element of GF(2^n) counts modulo 2; gf_element(K,n) is the element with the bits of n",
    "// and % divide an expression as a polynomial, even by a number; assume(n,integer) makes n an integer",
    "a list is never equal to 0; all([c==0 for c in flatten(L)]) tests its entries",
];

thread_local! {
    static SEEN: Cell<u8> = const { Cell::new(0) };
}

impl Surprise {
    pub fn note(self) {
        SEEN.set(SEEN.get() | 1 << self as u8);
    }
}

/// The notes on what has happened since this was last asked.
pub fn take() -> impl Iterator<Item = &'static str> {
    let seen = SEEN.take();
    NOTES.into_iter().enumerate().filter(move |(bit, _)| seen >> bit & 1 == 1).map(|(_, note)| note)
}
