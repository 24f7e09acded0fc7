//! Indices, slices and assignment to an element.

use std::rc::Rc;

use super::{CoerceValue, Error, Result, Value, descend};
use crate::algebra::limits::Limit;

/// The place that an index names among `len` items; a negative one counts from the end.
fn place(index: &Value, len: usize) -> Result<usize> {
    let signed = match index {
        Value::Int(n) => *n,
        _ => index
            .as_integer()
            .ok_or_else(|| index.expected("an integer as index"))?
            .to_i64()
            .unwrap_or(i64::MAX),
    };
    let from_start = if signed < 0 { signed + len as i64 } else { signed };
    if (0..len as i64).contains(&from_start) {
        Ok(from_start as usize)
    } else {
        Err(Error::invalid(format!("index {signed} is out of range for a size of {len}")))
    }
}

/// The first place of Python's `[start:end:step]`, and how many there are.
fn run(len: usize, start: Option<i64>, end: Option<i64>, step: i64) -> (i64, usize) {
    let len = len as i64;
    let (low, high) = if step > 0 { (0, len) } else { (-1, len - 1) };
    let clamp = |bound: i64| if bound < 0 { bound + len } else { bound }.clamp(low, high);
    let (first, last) = if step > 0 { (low, high) } else { (high, low) };
    let (start, end) = (start.map_or(first, clamp), end.map_or(last, clamp));
    let count = ((end - start) * step.signum()).max(0).unsigned_abs().div_ceil(step.unsigned_abs());
    (start, count as usize)
}

fn places(len: usize, start: Option<i64>, end: Option<i64>, step: i64) -> impl Iterator<Item = usize> {
    let (first, count) = run(len, start, end, step);
    (0..count as i64).map(move |k| (first + k * step) as usize)
}

/// The bounds of the slice that a range stands for.
fn bounds(ends: &[Value]) -> Result<[Option<i64>; 2]> {
    let end = Some(ends[1].to_i64()?).filter(|&last| last != -1).map(|last| last.saturating_add(1));
    Ok([Some(ends[0].to_i64()?), end])
}

fn between(ends: &[Value], len: usize) -> Result<Vec<usize>> {
    bounds(ends).map(|[start, end]| places(len, start, end, 1).collect())
}

fn letter(text: &str) -> Value {
    if let [code] = text.as_bytes() { Value::ascii(*code) } else { text.into() }
}

/// The key of `T[j,k]` is the sequence `j,k`.
fn key(indices: &[Value]) -> Value {
    if let [only] = indices { only.clone() } else { Value::seq(indices.to_vec()) }
}

impl Value {
    /// The string of one character below 128. Each is made once.
    pub fn ascii(code: u8) -> Value {
        thread_local! {
            static ASCII: Vec<Value> = (0..128).map(|code| char::from(code).to_string().into()).collect();
        }
        ASCII.with(|all| all[usize::from(code)].clone())
    }

    /// `self[i,j,...]`. An index is an integer, a range with both ends included, a list of
    /// integers, or a table's key; a missing key gives 0.
    pub fn index(&self, indices: &[Value]) -> Result<Value> {
        let Some((first, rest)) = indices.split_first() else { return Ok(self.clone()) };
        match (self, first) {
            (Value::List(items), Value::Int(_)) if rest.is_empty() => {
                return Ok(items[place(first, items.len())?].clone());
            }
            (Value::List(items), Value::Int(_)) if let [Value::Int(_)] = rest => {
                return items[place(first, items.len())?].index(rest);
            }
            (Value::Str(_), Value::Int(_)) if rest.is_empty() => return self.item(first),
            (Value::Table(table), _) => {
                return match table.get(&key(indices)) {
                    Some(entry) => Ok(entry.clone()),
                    None if let Some(entry) = table.get(first).filter(|entry| entry.len().is_some()) => {
                        entry.index(rest)
                    }
                    _ if crate::symbolic::ranges::has_integers() => {
                        key(indices).require_no_index().map(|()| Value::Int(0))
                    }
                    _ => Ok(Value::Int(0)),
                };
            }
            (Value::Packed(packed), Value::Int(_)) => {
                let row = place(first, packed.rows())?;
                return match rest {
                    [column @ Value::Int(_)] => {
                        Ok(packed.ring.value(packed.get(row, place(column, packed.cols())?)))
                    }
                    _ => packed.row(row).index(rest),
                };
            }
            (Value::Packed(packed), Value::Range(ends)) => {
                let (rows, cols) = (between(ends, packed.rows())?, packed.cols());
                let chosen = match rest {
                    [] if !rows.is_empty() => return Ok(packed.select(&rows, None).into()),
                    [Value::Range(ends)] => between(ends, cols)?,
                    [column @ Value::Int(_)] if let Ok(at) = place(column, cols) => {
                        return Ok(packed.ring.list(rows.iter().map(|&row| packed.get(row, at)).collect()));
                    }
                    _ => Vec::new(),
                };
                if !rows.is_empty() && !chosen.is_empty() {
                    return Ok(packed.select(&rows, Some(&chosen)).into());
                }
            }
            (Value::Expr(_), _)
                if let Some(atom) = self.as_atom()
                    && let Ok(indices) = Value::to_scalars(indices)
                    && let Some(unknown) = atom.with_indices(&indices) =>
            {
                return unknown.map(Value::from);
            }
            // As in Xcas, where the place 0 is the operator's.
            (Value::Expr(_) | Value::Approx(_) | Value::Factored(_), &Value::Int(at @ 1..))
                if !self.symbols().is_empty()
                    && let Some(operands) = self.operands()? =>
            {
                let operand = operands.get(at as usize - 1);
                return operand
                    .ok_or_else(|| {
                        Error::invalid(format!(
                            "the expression has {} operands, counted from 1",
                            operands.len()
                        ))
                    })?
                    .index(rest);
            }
            _ => {}
        }
        let _level = descend()?;
        let several = match first {
            Value::Range(ends) => {
                let [start, end] = bounds(ends)?;
                self.slice(start, end, None)?
            }
            Value::List(chosen) => {
                chosen.iter().map(|index| self.index(std::slice::from_ref(index))).collect::<Result<_>>()?
            }
            _ => return self.item(first)?.index(rest),
        };
        if rest.is_empty() {
            return Ok(several);
        }
        several.list_items()?.iter().map(|row| row.index(rest)).collect()
    }

    fn item(&self, index: &Value) -> Result<Value> {
        if let Value::Str(text) = self {
            return Ok(letter(text.letter(place(index, text.letters())?)));
        }
        let parts = self.parts().ok_or_else(|| self.expected("something to index, such as a list"))?;
        Ok(parts[place(index, parts.len())?].clone())
    }

    /// Python's `self[start:end:step]`.
    pub fn slice(&self, start: Option<i64>, end: Option<i64>, step: Option<i64>) -> Result<Value> {
        let step = step.unwrap_or(1);
        if step == 0 {
            return Err(Error::invalid("the step of a slice cannot be zero"));
        }
        if let Value::Str(text) = self {
            return Ok(text.pick(places(text.letters(), start, end, step)).into());
        }
        if let Value::Packed(packed) = self {
            return self.with_rows(&places(packed.rows(), start, end, step).collect::<Vec<_>>());
        }
        let items = self.list_items()?;
        let picked = match (step, run(items.len(), start, end, step)) {
            (1, (first, count)) => items[first as usize..][..count].to_vec(),
            _ => places(items.len(), start, end, step).map(|k| items[k].clone()).collect(),
        };
        Ok(self.with_items(picked))
    }

    /// The list of these items of a list, which must exist.
    pub fn with_rows(&self, rows: &[usize]) -> Result<Value> {
        match self {
            Value::Packed(packed) => Ok(packed.select(rows, None).into()),
            _ => self.list_items().map(|items| rows.iter().map(|row| items[*row].clone()).collect()),
        }
    }

    /// `self[i,j,...]:=new`, in place. After an error the value is as it was.
    pub fn set_index(&mut self, path: &[Value], new: Value) -> Result<()> {
        let Some((first, rest)) = path.split_first() else {
            *self = new;
            return Ok(());
        };
        match self {
            Value::Table(table) => {
                let table = Rc::make_mut(table);
                match if rest.is_empty() { None } else { table.get_mut(first) } {
                    Some(entry) if entry.len().is_some() => entry.set_index(rest, new)?,
                    _ => {
                        Limit::List.check(table.len() + 1)?;
                        table.insert(key(path), new);
                    }
                }
                return Ok(());
            }
            Value::Packed(packed) => {
                if let ([Value::Int(_), column @ Value::Int(_)], Some(entry)) = (path, packed.entry_for(&new))
                {
                    let (row, column) = (place(first, packed.rows())?, place(column, packed.cols())?);
                    Rc::make_mut(packed).set(row, column, entry);
                    return Ok(());
                }
                if let ([Value::Int(_)], Some(entries)) = (path, packed.entries_for(&new, packed.cols())) {
                    let row = place(first, packed.rows())?;
                    Rc::make_mut(packed).set_row(row, &entries);
                    return Ok(());
                }
            }
            Value::Str(text) if rest.is_empty() => {
                let piece = new.as_str().ok_or_else(|| new.expected("a string"))?;
                Limit::String.check(text.len() + piece.len())?;
                let at = place(first, text.letters())?;
                Rc::make_mut(text).replace_letter(at, piece);
                return Ok(());
            }
            _ => {}
        }
        let Some(items) = self.items_mut() else {
            return Err(self.expected("a list or a table to assign into"));
        };
        if let Value::Range(ends) = first {
            let (from, to) = (place(&ends[0], items.len())?, place(&ends[1], items.len())?);
            let pieces = new.list_items()?;
            if from + pieces.len() != to + 1 {
                return Err(Error::invalid("the range and the list assigned to it differ in length"));
            }
            let mut changed = items[from..to + 1].to_vec();
            for (item, piece) in changed.iter_mut().zip(pieces.iter()) {
                item.set_index(rest, piece.clone())?;
            }
            items.splice(from..to + 1, changed);
            return Ok(());
        }
        let at = place(first, items.len())?;
        if rest.is_empty() {
            items[at] = if let Value::Seq(several) = new { Value::List(several) } else { new };
            return Ok(());
        }
        let _level = descend()?;
        items[at].set_index(rest, new)
    }
}
