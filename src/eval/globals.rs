//! The table of global names. `B` is a builtin, of which the table needs to know nothing.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use crate::symbolic::Atom;
use crate::value::Value;

/// The slot of `step_infolevel`.
pub(super) const STEPS: u32 = 0;
/// The slot of `Digits`.
pub(super) const DIGITS: u32 = 1;

pub(super) struct Global<B> {
    pub name: Rc<str>,
    pub value: Option<Value>,
    pub builtin: Option<B>,
    /// What the name means while it has no value; built when first needed.
    pub meaning: Option<Value>,
    /// The slots of the symbols that the value may hold, once they are known.
    pub symbols: Option<Vec<u32>>,
    /// The epoch at which the value was known to hold no symbol that has a value.
    pub checked: u64,
    pub is_being_read: bool,
}

pub(super) struct Globals<B> {
    slots: Vec<Global<B>>,
    pub by_name: HashMap<Rc<str>, u32>,
    builtins: HashMap<&'static str, B>,
    /// Goes up whenever a name that stood for itself gets a value.
    pub epoch: u64,
}

/// A variable's value from before it was bound.
pub(super) struct Saved {
    pub global: u32,
    pub stack_index: Option<usize>,
    pub value: Option<Value>,
}

impl<B> Index<u32> for Globals<B> {
    type Output = Global<B>;

    #[inline]
    fn index(&self, slot: u32) -> &Global<B> {
        &self.slots[slot as usize]
    }
}

impl<B> IndexMut<u32> for Globals<B> {
    #[inline]
    fn index_mut(&mut self, slot: u32) -> &mut Global<B> {
        &mut self.slots[slot as usize]
    }
}

/// Whether a value plainly holds no symbol.
#[inline]
pub(super) fn is_constant(value: &Value) -> bool {
    use Value::{Big, Bool, Element, Float, Function, Int, Packed, Rational, Str};
    matches!(
        value,
        Int(_) | Bool(_) | Float(_) | Big(_) | Rational(_) | Element(_) | Str(_) | Function(_) | Packed(_)
    )
}

impl<B> Global<B> {
    /// Whether the name has a value other than itself.
    pub fn is_bound(&self) -> bool {
        self.value.as_ref().is_some_and(|value| value.as_symbol() != Some(&self.name))
    }
}

impl<B: Copy> Globals<B> {
    pub fn new(builtins: impl Iterator<Item = (&'static str, B)>) -> Self {
        let mut table = HashMap::with_capacity(1024);
        table.extend(builtins);
        let mut globals = Globals { slots: Vec::new(), by_name: HashMap::new(), builtins: table, epoch: 1 };
        globals.slot("step_infolevel");
        globals.slot("Digits");
        globals
    }

    pub fn builtin(&self, name: &str) -> Option<B> {
        self.builtins.get(name).copied()
    }

    pub fn slot(&mut self, name: &str) -> u32 {
        if let Some(slot) = self.by_name.get(name) {
            return *slot;
        }
        let (slot, builtin, name) = (self.slots.len() as u32, self.builtin(name), Rc::<str>::from(name));
        self.by_name.insert(name.clone(), slot);
        let (value, meaning, symbols) = (None, None, None);
        self.slots.push(Global { name, value, builtin, meaning, symbols, checked: 0, is_being_read: false });
        slot
    }

    pub fn slots(&self) -> std::ops::Range<u32> {
        0..self.slots.len() as u32
    }

    pub fn assigned(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.slots.iter().filter_map(|global| Some((&*global.name, global.value.as_ref()?)))
    }

    pub fn symbols_of(&mut self, value: &Value) -> Vec<u32> {
        if is_constant(value) {
            Vec::new()
        } else {
            value.symbols().iter().filter_map(Atom::stem).map(|name| self.slot(name)).collect()
        }
    }

    /// Notes that the value in `slot` was changed in place, and may now hold `added`.
    pub fn note_added(&mut self, slot: u32, added: &Value) {
        for symbol in self.symbols_of(added) {
            self[slot].checked = 0;
            if let Some(symbols) = self[slot].symbols.as_mut().filter(|symbols| !symbols.contains(&symbol)) {
                symbols.push(symbol);
            }
        }
    }

    /// Ends the reads that an unwinding abandoned.
    pub fn abandon_reads(&mut self) {
        self.slots.iter_mut().for_each(|global| global.is_being_read = false);
    }
}
