//! The symbols of a value, and putting values in their place.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::fractions::merge_atoms;
use super::{Atom, AtomKind, Expr, Result, Terms, Value};

/// Says what replaces an atom; `None` keeps it, and looks into its arguments.
type Rule<'a> = &'a dyn Fn(&Atom) -> Result<Option<Value>>;

impl Value {
    /// The free names, by rank. Those in values nested beyond the limit are not seen.
    pub fn symbols(&self) -> Vec<Rc<str>> {
        fn collect(atoms: &[Atom], found: &mut Vec<Atom>) {
            for atom in atoms {
                if matches!(atom.kind(), AtomKind::Symbol(_)) {
                    found.push(atom.clone());
                }
                atom.arguments().iter().for_each(|argument| collect(argument.atoms(), found));
            }
        }
        let mut found = Vec::new();
        let _ = self.visit(&mut |leaf| {
            collect(leaf.atoms(), &mut found);
            Ok(())
        });
        let name =
            |atom: &Atom| if let AtomKind::Symbol(name) = atom.kind() { Some(name.clone()) } else { None };
        merge_atoms(found.iter()).iter().filter_map(name).collect()
    }

    /// Puts the values in the place of the names, all at once.
    pub fn substitute(&self, bindings: &[(Rc<str>, Value)]) -> Result<Value> {
        self.replace_atoms(&|atom| {
            let AtomKind::Symbol(name) = atom.kind() else { return Ok(None) };
            Ok(bindings.iter().find(|(bound, _)| bound == name).map(|(_, value)| value.clone()))
        })
    }

    /// The value with `image` in the place of one atom.
    pub fn at(&self, atom: &Atom, image: &Value) -> Result<Value> {
        self.replace_atoms(&|other| Ok((other == atom).then(|| image.clone())))
    }

    pub fn replace_atoms(&self, rule: Rule) -> Result<Value> {
        if matches!(self, Value::Packed(_)) {
            return Ok(self.clone());
        }
        self.map(&mut |leaf| Ok(replaced(leaf, rule)?.unwrap_or_else(|| leaf.clone())))
    }
}

/// `None` if nothing changes.
fn replaced(value: &Value, rule: Rule) -> Result<Option<Value>> {
    let Value::Expr(expr) = value.plain() else { return Ok(None) };
    let images = expr.atoms().iter().map(|atom| image(atom, rule)).collect::<Result<Vec<_>>>()?;
    if images.iter().all(Option::is_none) {
        return Ok(None);
    }
    let images: Vec<Value> = images
        .into_iter()
        .zip(expr.atoms())
        .map(|(image, atom)| image.unwrap_or_else(|| atom.value()))
        .collect();
    evaluate(expr, &images).map(Some)
}

fn image(atom: &Atom, rule: Rule) -> Result<Option<Value>> {
    if let Some(image) = rule(atom)? {
        return Ok(Some(image));
    }
    let changes =
        atom.arguments().iter().map(|argument| replaced(argument, rule)).collect::<Result<Vec<_>>>()?;
    if changes.iter().all(Option::is_none) {
        return Ok(None);
    }
    let arguments: Vec<Value> = changes
        .into_iter()
        .zip(atom.arguments())
        .map(|(new, old)| new.unwrap_or_else(|| old.clone()))
        .collect();
    Ok(Some(match atom.kind() {
        AtomKind::Call(name) => Value::unknown_call(name, arguments)?,
        AtomKind::Apply(function) => function.apply(&arguments[0])?,
        AtomKind::Root(index) => arguments[0].pow(&Value::Int(1).div(&(*index).into())?)?,
        _ => arguments[0].pow(&arguments[1])?,
    }))
}

/// The expression at these values of its atoms.
fn evaluate(expr: &Expr, images: &[Value]) -> Result<Value> {
    if expr.as_atom().is_some() {
        return Ok(images[0].clone());
    }
    if let Some(other) =
        images.iter().find(|image| !image.is_scalar() && image.shape().is_none_or(|(m, n)| m != n))
    {
        return Err(other.expected("a number, an expression or a square matrix to substitute"));
    }
    if let [point] = images
        && let Some(value) = expr.dense_value_at(point)?
    {
        return Ok(value);
    }
    // Over Q this keeps the sums free of denominators.
    let (numer, denom) = expr.cleared_terms();
    let mut evaluator = Evaluator { images, powers: HashMap::new() };
    let top = evaluator.sum(&numer, 0..numer.len(), 0)?;
    let bottom = evaluator.sum(&denom, 0..denom.len(), 0)?;
    if bottom.is_one() { Ok(top) } else { top.div(&bottom) }
}

struct Evaluator<'a> {
    images: &'a [Value],
    powers: HashMap<(usize, u64), Value>,
}

impl Evaluator<'_> {
    fn shifted(&mut self, value: Value, var: usize, exponent: u64) -> Result<Value> {
        if exponent == 0 {
            return Ok(value);
        }
        if let Some(power) = self.powers.get(&(var, exponent)) {
            return value.mul(power);
        }
        let power = self.images[var].pow(&exponent.into())?;
        value.mul(self.powers.entry((var, exponent)).or_insert(power))
    }

    /// The sum of terms that agree before `var`, without the variables before it.
    fn sum(&mut self, terms: &Terms, span: Range<usize>, var: usize) -> Result<Value> {
        if span.len() == 1 {
            let (monomial, c) = terms.get(span.start);
            return (var..monomial.len())
                .try_fold(c.clone(), |term, var| self.shifted(term, var, monomial[var]));
        }
        super::guard::poll()?;
        let mut groups = Vec::new();
        let mut start = span.start;
        while start < span.end {
            let exponent = terms.get(start).0[var];
            let end = (start..span.end).find(|&k| terms.get(k).0[var] != exponent).unwrap_or(span.end);
            groups.push((exponent, self.sum(terms, start..end, var + 1)?));
            start = end;
        }
        // Estrin's scheme: Horner's would take quadratic time where the values grow.
        while groups.len() > 1 {
            let merged = groups.rchunks(2).rev().map(|pair| match pair {
                [(high, a), (low, b)] => Ok((*low, self.shifted(a.clone(), var, high - low)?.add(b)?)),
                _ => Ok(pair[0].clone()),
            });
            groups = merged.collect::<Result<_>>()?;
        }
        let (exponent, value) = groups.remove(0);
        self.shifted(value, var, exponent)
    }
}
