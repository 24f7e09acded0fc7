//! The standard curves, whose published parameters are in `standard.txt`.

use crate::algebra::galois::GaloisField;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, Integer, Integers, Result};

/// One block of the table. Its numbers are read when they are asked for.
#[derive(Clone, Copy)]
pub struct Standard(&'static str);

impl Standard {
    pub fn all() -> impl Iterator<Item = Self> {
        let table = include_str!("standard.txt");
        table.split(if table.contains('\r') { "\r\n\r\n" } else { "\n\n" }).skip(1).map(Self)
    }

    /// Capitals, hyphens and underscores make no difference.
    pub fn named(name: &str) -> Result<Self> {
        let bare = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
        Self::all().find(|curve| curve.words(0).any(|known| bare(known) == bare(name))).ok_or_else(|| {
            let names = Self::all().map(Self::name).collect::<Vec<_>>().join(", ");
            let hint = match bare(name).starts_with("ed") {
                true => ". A curve in Edwards's form is birational to Curve25519 or isogenous to Curve448",
                false => "",
            };
            Error::Invalid(format!("unknown curve {name:?}; here there are {names}{hint}"))
        })
    }

    fn words(self, line: usize) -> impl Iterator<Item = &'static str> {
        self.0.lines().nth(line).unwrap_or_default().split_whitespace()
    }

    fn numbers(self, line: usize) -> Vec<Integer> {
        let number = |word: &str| {
            Some(Integer::parse(word.trim_start_matches('-'), 16)?.negated_if(word.starts_with('-')))
        };
        self.words(line).filter_map(number).collect()
    }

    pub fn name(self) -> &'static str {
        self.words(0).next().unwrap_or_default()
    }

    fn is_binary(self) -> bool {
        self.words(1).next() == Some("2^")
    }

    pub fn field_size(self) -> Integer {
        let first = self.numbers(1).swap_remove(0);
        if self.is_binary() { Integer::ONE << first.to_u64().unwrap_or(0) } else { first }
    }

    /// The field, unless it is Z/p.
    pub fn extension(self) -> Result<Option<GaloisField>> {
        if !self.is_binary() {
            return Ok(None);
        }
        let (two, exponents) = (Integer::from(2), self.numbers(1));
        let bits: Integer = exponents.iter().map(|k| Integer::ONE << k.to_u64().unwrap_or(0)).sum();
        GaloisField::of_irreducible(
            &two,
            &PolyRing::new(Integers).poly(bits.to_digits(&two)),
            "t",
            None,
            false,
        )
        .map(Some)
    }

    /// The indices of `[a1, a2, a3, a4, a6]`.
    pub fn coefficients(self) -> Vec<Integer> {
        self.numbers(2).iter().map(|a| a.modulo(&self.field_size())).collect()
    }

    pub fn generator(self) -> Vec<Integer> {
        self.numbers(3)
    }

    /// The generator's order, which is a prime.
    pub fn order(self) -> Integer {
        self.numbers(4).swap_remove(0)
    }

    pub fn cofactor(self) -> Integer {
        self.numbers(4).swap_remove(1)
    }

    /// The coordinates over Z/p of the generator of the twist, if there is an ate pairing.
    pub(super) fn second_generator(self) -> Vec<Integer> {
        self.numbers(5)
    }
}
