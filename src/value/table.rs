//! Finding and changing the entries of a table, whose keys count by their values.

use super::data::Spelling;
use super::data::{Aliases, Key, Table, Value};
use crate::algebra::room;
use crate::symbolic::{Atom, Scalar};

/// The word that a key is equal to.
#[inline]
fn as_word(key: &Value) -> Option<i64> {
    match key {
        Value::Int(n) => Some(*n),
        Value::Bool(truth) => Some(*truth as i64),
        Value::Factored(factored) => as_word(&factored.value),
        Value::Float(x) => Scalar::Float(*x).as_word(),
        Value::Approx(approx) => Scalar::Approx(approx.clone()).as_word(),
        _ => None,
    }
}

/// The marks in a spelling. In a long one, a word or a length follows each.
const WORD: u8 = 0;
const STRING: u8 = 1;
const LIST: u8 = 2;
const SEQUENCE: u8 = 3;
const SET: u8 = 4;

fn marked(key: &Value) -> Option<(u8, &[Value])> {
    match key {
        Value::List(items) => Some((LIST, items)),
        Value::Seq(items) => Some((SEQUENCE, items)),
        Value::Set(items) => Some((SET, items)),
        _ => None,
    }
}

/// Adds the words that spell a key made of words and strings; nothing for any other.
fn spell(key: &Value, words: &mut Vec<i64>) -> Option<()> {
    match key {
        _ if let Some(word) = as_word(key) => words.extend([WORD.into(), word]),
        Value::Str(text) => {
            words.extend([STRING.into(), text.len() as i64].into_iter().chain(text.bytes().map(i64::from)))
        }
        _ => {
            let ((mark, items), _level) = (marked(key)?, super::descend().ok()?);
            words.reserve(2 * items.len() + 2);
            words.extend([mark.into(), items.len() as i64]);
            items.iter().try_for_each(|item| spell(item, words))?;
        }
    }
    Some(())
}

fn spelling(key: &Value) -> Option<Spelling> {
    let ((mark, items), mut short, mut long) = (marked(key)?, [0; 3], Vec::new());
    if items.len() <= 3
        && items.iter().zip(&mut short).all(|(item, to)| as_word(item).map(|word| *to = word).is_some())
    {
        return Some(Spelling::Short(mark, items.len() as u8, short));
    }
    spell(key, &mut long).map(|()| Spelling::Long(long))
}

/// The key of an entry that does not keep its own.
fn read_back(spelling: &Spelling) -> Value {
    let Spelling::Short(mark, len, words) = spelling else {
        unreachable!("an entry with a long spelling keeps its key")
    };
    let items = words[..usize::from(*len)].iter().copied().map(Value::Int).collect();
    if *mark == LIST { Value::list(items) } else { Value::seq(items) }
}

impl Table {
    /// The entry `T[row,column]`, if that is one key.
    #[inline]
    pub fn of_pair(&self, row: i64, column: i64) -> Option<&Value> {
        self.lists.get(&Spelling::Short(SEQUENCE, 2, [row, column, 0])).map(|(_, entry)| entry)
    }

    pub fn new() -> Self {
        Self::default()
    }

    pub fn get(&self, key: &Value) -> Option<&Value> {
        match key {
            _ if let Some(word) = as_word(key) => self.words.get(&word),
            Value::Str(text) => self.strings.get(text),
            _ if let Some(words) = spelling(key) => {
                self.lists.get(&words).map(|(_, entry)| entry).or_else(|| self.get(&self.alias(key)?))
            }
            _ => self.others.get(&Key(key.clone())).or_else(|| self.get(&self.alias(key)?)),
        }
    }

    pub(super) fn get_mut(&mut self, key: &Value) -> Option<&mut Value> {
        match key {
            _ if let Some(word) = as_word(key) => self.words.get_mut(&word),
            Value::Str(text) => self.strings.get_mut(text),
            _ if let Some(alias) = self.alias(key) => self.get_mut(&alias),
            _ if let Some(words) = spelling(key) => self.lists.get_mut(&words).map(|(_, entry)| entry),
            _ => self.others.get_mut(&Key(key.clone())),
        }
    }

    /// The other form of a key that is not here in this one.
    fn alias(&self, key: &Value) -> Option<Value> {
        let is_here = || {
            spelling(key).map_or_else(
                || self.others.contains_key(&Key(key.clone())),
                |words| self.lists.contains_key(&words),
            )
        };
        ((self.aliases.has_irregular || key.has_atoms()) && !is_here()).then(|| self.aliases.of(key))?
    }

    /// The entry of a word, which starts as 0.
    pub fn entry_of_word(&mut self, word: i64) -> &mut Value {
        room::before_insertion(&self.words);
        self.words.entry(word).or_insert_with(|| Value::Int(0))
    }

    pub fn insert(&mut self, key: Value, value: Value) {
        room::before_insertion(&self.words);
        room::before_insertion(&self.strings);
        match (as_word(&key), key) {
            (Some(word), key) => {
                if self.words.insert(word, value).is_none() && !matches!(key, Value::Int(_)) {
                    self.forms.insert(word, key);
                }
            }
            (_, Value::Str(text)) => drop(self.strings.insert(text, value)),
            (_, key) if let Some(alias) = self.alias(&key) => self.insert(alias, value),
            (_, key) if let Some(words) = spelling(&key) => {
                room::before_insertion(&self.lists);
                let is_plain = matches!(words, Spelling::Short(LIST | SEQUENCE, ..))
                    && marked(&key)
                        .is_some_and(|(_, items)| items.iter().all(|item| matches!(item, Value::Int(_))));
                self.lists.entry(words).or_insert(((!is_plain).then_some(key), Value::Int(0))).1 = value;
            }
            (_, key) => {
                if self.others.insert(Key(key.clone()), value).is_none() {
                    self.aliases.add(&key);
                }
            }
        }
    }

    pub fn remove(&mut self, key: &Value) -> Option<Value> {
        match key {
            _ if let Some(word) = as_word(key) => {
                self.forms.remove(&word);
                self.words.remove(&word)
            }
            Value::Str(text) => self.strings.remove(text),
            _ if let Some(alias) = self.alias(key) => self.remove(&alias),
            _ if let Some(words) = spelling(key) => self.lists.remove(&words).map(|(_, entry)| entry),
            _ => {
                self.aliases.remove(key);
                self.others.remove(&Key(key.clone()))
            }
        }
    }

    pub fn len(&self) -> usize {
        self.words.len() + self.strings.len() + self.lists.len() + self.others.len()
    }

    pub fn iter(&self) -> std::vec::IntoIter<(Value, &Value)> {
        room::require::<(Value, &Value)>(self.len());
        let key = |word: &i64| self.forms.get(word).cloned().unwrap_or(Value::Int(*word));
        let mut entries: Vec<_> = self.words.iter().map(|(word, value)| (key(word), value)).collect();
        entries.extend(self.strings.iter().map(|(text, value)| (Value::Str(text.clone()), value)));
        entries.extend(
            self.lists
                .iter()
                .map(|(words, (key, value))| (key.clone().unwrap_or_else(|| read_back(words)), value)),
        );
        entries.extend(self.others.iter().map(|(key, value)| (key.0.clone(), value)));
        if entries.len() > self.others.len() {
            entries.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        }
        entries.into_iter()
    }
}

/// A float that equal constants share, up to its last bits; nothing for other keys.
fn fingerprint(key: &Value) -> Option<f64> {
    let ball = key.as_scalar().filter(Scalar::is_constant)?.enclose(128).ok()?;
    let print = ball.re.mid().to_f64() + 0.618 * ball.im.mid().to_f64();
    (ball.is_known() && ball.radius().magnitude() < -60 && print.is_finite()).then_some(print)
}

/// The atoms of a key, if one of them is no plain unknown.
fn calls(key: &Value) -> Option<Vec<Atom>> {
    let is_plain =
        matches!(key, Value::Int(_) | Value::Big(_) | Value::Rational(_) | Value::Element(_) | Value::Str(_));
    (!is_plain).then(|| key.atoms().ok())?.filter(|atoms| atoms.iter().any(|atom| atom.name().is_none()))
}

/// Whether the normal form of these atoms is the only one that they have.
fn are_canonical(atoms: &[Atom]) -> bool {
    !Scalar::may_hide_relations(atoms) && atoms.iter().all(|atom| !atom.is_algebraic() || atom.is_pure())
}

impl Aliases {
    /// Keeps a new key in mind, if it has calls or roots.
    fn add(&mut self, key: &Value) {
        if let Some(atoms) = calls(key) {
            self.has_irregular |= !are_canonical(&atoms);
            self.keys.push((fingerprint(key), key.clone()));
        }
    }

    fn remove(&mut self, key: &Value) {
        self.keys.retain(|(_, own)| own.total_cmp(key).is_ne());
    }

    /// The form in which the table has, or is to have, a key that it lacks in this form.
    fn of(&self, key: &Value) -> Option<Value> {
        let is_irregular = calls(key).is_some_and(|atoms| !are_canonical(&atoms));
        if !is_irregular && !self.has_irregular {
            return None;
        }
        let print = fingerprint(key);
        let is_near = |other: Option<f64>| {
            print.zip(other).is_none_or(|(a, b)| (a - b).abs() <= 1e-9 * (1.0 + a.abs()))
        };
        let candidates = self.keys.iter().filter(|(own, _)| is_near(*own)).map(|(_, own)| own.clone());
        // An integer is kept as such, since words are looked up before any of this.
        let nearest = print.map(f64::round).filter(|n| is_near(Some(*n))).map(|n| Value::Int(n as i64));
        let integers =
            if print.is_none() { vec![Value::Int(0), Value::Int(1)] } else { Vec::from_iter(nearest) };
        integers.into_iter().filter(|_| is_irregular).chain(candidates).find(|other| other.equals(key))
    }
}
