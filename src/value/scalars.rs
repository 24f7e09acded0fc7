//! Values as the scalars and the matrices that `symbolic` computes on.

use super::Result;
use super::data::Value;
use crate::algebra::Ring;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::room;
use crate::symbolic::linear::{Grid, PACKED_FROM, Packed};
use crate::symbolic::{Atom, Element, Product, Scalar, merge_atoms};

impl From<Packed> for Value {
    fn from(packed: Packed) -> Value {
        Grid::from(packed).into()
    }
}

impl From<Grid> for Value {
    fn from(grid: Grid) -> Value {
        match grid {
            Grid::Packed(packed) if packed.rows() * packed.cols() >= PACKED_FROM => Value::Packed(packed),
            Grid::Packed(_) => Grid::Entries(grid.entries().into_owned()).into(),
            Grid::Entries(matrix) => {
                let (rows, cols, mut entries) =
                    (matrix.rows(), matrix.cols(), matrix.into_entries().into_iter());
                (0..rows).map(|_| entries.by_ref().take(cols).map(Value::from).collect::<Value>()).collect()
            }
        }
    }
}

impl Value {
    pub fn symbol(name: &str) -> Value {
        Scalar::symbol(name).into()
    }

    /// A machine float that is a number.
    pub fn float(x: f64) -> Result<Value> {
        Scalar::from(x).to_f64().map(Value::from)
    }

    /// A boolean counts as 0 or 1.
    #[inline]
    pub fn as_scalar(&self) -> Option<Scalar> {
        Some(match self.plain() {
            Value::Int(n) => Scalar::Int(*n),
            Value::Bool(truth) => Scalar::Int(*truth as i64),
            Value::Float(x) => Scalar::Float(*x),
            Value::Big(n) => Scalar::Big(n.clone()),
            Value::Rational(q) => Scalar::Rational(q.clone()),
            Value::Element(element) => Scalar::Element(element.clone()),
            Value::Expr(expr) => Scalar::Expr(expr.clone()),
            Value::Approx(approx) => Scalar::Approx(approx.clone()),
            _ => return None,
        })
    }

    /// As [`Value::as_scalar`], where the name of a builtin is an unknown too.
    pub fn as_operand(&self) -> Option<Scalar> {
        if let Value::Function(function) = self {
            function.unknown.as_ref().map(Atom::value)
        } else {
            self.as_scalar()
        }
    }

    pub fn to_scalar(&self) -> Result<Scalar> {
        self.as_operand().ok_or_else(|| self.expected("a number or an expression"))
    }

    pub fn to_scalars(values: &[Value]) -> Result<Vec<Scalar>> {
        let mut scalars = room::vector(values.len());
        for value in values {
            match value {
                Value::Int(n) => scalars.push(Scalar::Int(*n)),
                _ => scalars.push(value.to_scalar()?),
            }
        }
        Ok(scalars)
    }

    /// The items of a list of scalars.
    pub fn scalar_items(&self) -> Result<Vec<Scalar>> {
        Value::to_scalars(&self.list_items()?)
    }

    /// A matrix of scalars.
    pub fn grid(&self) -> Result<Grid> {
        if let Value::Packed(packed) = self {
            return Ok(Grid::Packed(packed.clone()));
        }
        let (rows, cols) = self.matrix_shape()?;
        Limit::Matrix.check(rows.saturating_mul(cols))?;
        if let Some(packed) = self.packed(cols) {
            return Ok(Grid::Packed(packed.into()));
        }
        let mut entries = Vec::with_capacity(rows * cols);
        for row in self.list_items()?.iter() {
            for entry in row.list_items()?.iter() {
                match entry {
                    Value::Int(n) => entries.push(Scalar::Int(*n)),
                    Value::Element(element) => entries.push(Scalar::Element(element.clone())),
                    _ => entries.push(entry.to_scalar()?),
                }
            }
        }
        Ok(Grid::Entries(Matrix::new(rows, cols, entries)))
    }

    /// A list of rows of this length, if they hold only residues modulo one word.
    fn packed(&self, cols: usize) -> Option<Packed> {
        fn residue(entry: &Value) -> Option<(&WordRing, u64)> {
            match entry {
                Value::Element(element) if let Element::Word(ring, a) = &**element => Some((ring, *a)),
                _ => None,
            }
        }
        let rows = self.items()?;
        let ring = *residue(&rows[0].items()?[0])?.0;
        let mut entries = Vec::with_capacity(rows.len() * cols);
        for row in rows.iter() {
            for entry in row.items()?.iter() {
                entries.push(residue(entry).filter(|(own, _)| own.modulus() == ring.modulus())?.1);
            }
        }
        Some(Packed::new(ring, Matrix::new(rows.len(), cols, entries)))
    }

    /// A matrix of words and of residues of this ring, packed a row at a time.
    pub(super) fn packed_into(&self, ring: WordRing) -> Option<Packed> {
        let (Value::List(lines), Some((rows, cols))) = (self, self.shape()) else { return None };
        let (mut packed, mut words) = (Packed::zero(ring, rows, cols), vec![0; cols]);
        for (i, line) in lines.iter().enumerate() {
            checkpoint();
            for (word, entry) in words.iter_mut().zip(line.items()?.iter()) {
                *word = match entry {
                    Value::Int(n) if ring.modulus() == 2 => *n as u64 & 1,
                    Value::Int(n) => ring.small(*n),
                    _ => packed.entry_for(entry)?,
                };
            }
            packed.set_row(i, &words);
        }
        Some(packed)
    }

    /// Applies `f` to each scalar inside, and keeps the shape.
    pub fn map_scalars(&self, f: &dyn Fn(&Scalar) -> Result<Scalar>) -> Result<Value> {
        self.map(&mut |leaf| f(&leaf.to_scalar()?).map(Value::from))
    }

    /// As [`Value::map_scalars`], but what is no scalar stays as it is.
    pub fn map_any_scalars(&self, f: &dyn Fn(&Scalar) -> Result<Scalar>) -> Result<Value> {
        self.map(&mut |leaf| {
            leaf.as_scalar().map_or_else(|| Ok(leaf.clone()), |leaf| f(&leaf).map(Value::from))
        })
    }

    /// Applies `image` to each number in a list, and to each coefficient of a polynomial.
    pub fn map_coefficients(&self, image: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
        self.map(&mut |leaf| match leaf.plain() {
            Value::Expr(_) => {
                Ok(leaf.to_scalar()?.map_coefficients(&mut |c| image(&c.clone().into())?.to_scalar())?.into())
            }
            number => image(number),
        })
    }

    /// `left - right` for an equation, and any other scalar itself.
    pub fn zero_side(&self) -> Result<Scalar> {
        room::watch();
        match (self.as_equation(), self.as_operand()) {
            (Some((left, right)), _) => left.sub(right)?.zero_side(),
            (_, Some(scalar)) if !matches!(self, Value::Bool(_)) => Ok(scalar),
            _ => Err(self.expected("an equation, written with =")),
        }
    }

    /// A scalar, or the polynomial in `var` whose coefficients are this list.
    pub fn polynomial_in(&self, var: &Atom) -> Result<Scalar> {
        match self.items() {
            Some(coefficients) => Scalar::from_coefficients(&Value::to_scalars(&coefficients)?, var),
            None => self.as_operand().ok_or_else(|| self.expected("a polynomial")),
        }
    }

    /// A polynomial in `var` as its coefficients.
    pub fn as_poly1(polynomial: &Scalar, var: &Atom) -> Result<Value> {
        Ok(Value::poly1(polynomial.coefficients(var)?.into_iter().map(Value::from).collect()))
    }

    /// The atom that this value is, if it is nothing more.
    pub fn as_atom(&self) -> Option<&Atom> {
        if let Value::Expr(expr) = self.plain() { expr.as_atom() } else { None }
    }

    /// The symbol that this value must be.
    pub fn variable(&self) -> Result<Atom> {
        self.as_operand().ok_or_else(|| self.expected("the name of a variable"))?.variable()
    }

    pub fn variables(names: &[Value]) -> Result<Vec<Atom>> {
        names.iter().map(Value::variable).collect()
    }

    /// The atoms of all the expressions inside, by rank.
    pub fn atoms(&self) -> Result<Vec<Atom>> {
        let mut atoms = Vec::new();
        self.visit_inexact_or_symbolic(&mut |leaf| {
            atoms.extend_from_slice(leaf.atoms());
            Ok(())
        })?;
        Ok(merge_atoms(atoms.iter()))
    }

    /// Whether an expression is anywhere inside.
    pub fn has_atoms(&self) -> bool {
        self.atoms().is_ok_and(|atoms| !atoms.is_empty())
    }

    /// The free names, by rank. Those in values nested beyond the limit are not seen.
    pub fn symbols(&self) -> Vec<Atom> {
        let mut found = Vec::new();
        let _ = self.visit_inexact_or_symbolic(&mut |leaf| {
            leaf.collect_symbols(&mut found);
            Ok(())
        });
        merge_atoms(found.iter())
    }

    /// The nearest float, for a number or an expression without symbols.
    pub fn to_f64(&self) -> Result<f64> {
        self.as_scalar().ok_or_else(|| self.expected("a real number"))?.to_f64()
    }

    pub fn abs(&self) -> Result<Value> {
        self.map_scalars(&Scalar::abs)
    }

    pub fn floor(&self) -> Result<Value> {
        self.map_scalars(&Scalar::floor)
    }

    pub fn sqrt(&self) -> Result<Value> {
        self.map_scalars(&Scalar::sqrt)
    }

    pub fn conjugate(&self) -> Result<Value> {
        self.map_any_scalars(&Scalar::conjugate)
    }

    /// Constants and coefficients as floats. Residues stay exact.
    pub fn evalf(&self) -> Result<Value> {
        self.map(&mut |leaf| match leaf.as_scalar() {
            Some(scalar) if !matches!(leaf, Value::Bool(_)) => scalar.evalf().map(Value::from),
            _ => Ok(leaf.clone()),
        })
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Value::Float(_) | Value::Approx(_))
    }

    /// A finite float from anywhere inside.
    pub fn some_float(&self) -> Result<Option<Scalar>> {
        let mut found = None;
        self.visit_inexact_or_symbolic(&mut |leaf| {
            if found.is_none() {
                found = if leaf.is_float() {
                    Some(leaf).filter(|float| !float.is_infinite())
                } else {
                    leaf.inner_float().cloned()
                };
            }
            Ok(())
        })?;
        Ok(found)
    }

    /// An exact result as floats of the precision of `model`. A factored form stays one, and a bare name or call too.
    pub fn rounded_like(&self, model: &Scalar) -> Result<Value> {
        let round = |x: &Scalar| {
            if x.as_atom().is_some_and(|atom| !atom.is_constant()) {
                Ok(x.clone())
            } else {
                x.rounded_like(model)
            }
        };
        self.map(&mut |leaf| match leaf {
            Value::Factored(factored) => {
                let product = |Product { unit, factors }: &Product| {
                    let factors = factors.iter().map(|(factor, times)| Ok((round(factor)?, *times)));
                    Ok(Product {
                        unit: if unit.is_one() { unit.clone() } else { round(unit)? },
                        factors: factors.collect::<Result<_>>()?,
                    })
                };
                Ok(Value::factored(
                    &factored.value.rounded_like(model)?,
                    factored.terms.iter().map(product).collect::<Result<_>>()?,
                ))
            }
            Value::Bool(_) => Ok(leaf.clone()),
            _ => leaf.map_any_scalars(&round),
        })
    }
}
