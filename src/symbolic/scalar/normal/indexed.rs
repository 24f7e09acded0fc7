//! Unknowns with indices. With integers as indices one is a symbol named `m[1,2]`; until then it is a call of `m[]`.

use crate::algebra::Result;
use crate::symbolic::scalar::formal::data::{Atom, AtomKind, Scalar};

impl Atom {
    /// The name and the indices of such as `m[1,2]`.
    pub fn as_indexed(&self) -> Option<(&str, Vec<i64>)> {
        let (name, indices) = self.name()?.strip_suffix(']')?.split_once('[')?;
        Some((name, indices.split(',').map(|index| index.parse().ok()).collect::<Option<_>>()?))
    }

    /// The name of a symbol, without its indices.
    pub fn stem(&self) -> Option<&str> {
        self.name()?.split('[').next()
    }

    /// This unknown with more indices; nothing if it is another kind of atom.
    pub fn with_indices(&self, more: &[Scalar]) -> Option<Result<Scalar>> {
        let (name, mut indices) = match (self.kind(), self.as_indexed()) {
            (_, Some((name, indices))) => (name, indices.into_iter().map(Scalar::Int).collect()),
            (AtomKind::Symbol(name), _) => (&**name, Vec::new()),
            (AtomKind::Call(name), _) => (name.strip_suffix("[]")?, self.arguments().to_vec()),
            _ => return None,
        };
        indices.extend_from_slice(more);
        Some(Scalar::unknown_call(&format!("{name}[]"), indices))
    }
}

impl Scalar {
    /// The call of a function that has no definition, such as `u(n+1)`.
    pub fn unknown_call(name: &str, arguments: Vec<Scalar>) -> Result<Scalar> {
        if let Some(stem) = name.strip_suffix("[]") {
            if let Some(other) =
                arguments.iter().find(|index| !matches!(index, Scalar::Int(_) | Scalar::Expr(_)))
            {
                return Err(other.expected("an integer below 2^63 as the index of an unknown"));
            }
            if let Ok(indices) =
                arguments.iter().map(|index| Ok(index.to_i64()?.to_string())).collect::<Result<Vec<_>>>()
            {
                return Ok(Scalar::symbol(&format!("{stem}[{}]", indices.join(","))));
            }
        }
        Ok(Atom::new(AtomKind::Call(name.into()), arguments)?.value())
    }
}
