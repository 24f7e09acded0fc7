//! What to say about a function that does not exist.

use super::Context;
use crate::value::{Error, Value};

/// Parts of Xcas that are left out on purpose, each with its best-known names.
const OUT_OF_SCOPE: [(&str, &str); 3] = [
    (
        "geometry",
        "point line segment circle triangle polygon square rectangle midpoint distance perpendicular \
         parallel inter barycenter rotation translation homothety reflection projection plane sphere \
         area perimeter droite cercle polygone carre milieu perpendiculaire parallele affixe legende \
         legend avance recule tourne_gauche tourne_droite efface",
    ),
    (
        "calculus",
        "desolve dsolve deSolve odesolve laplace ilaplace invlaplace fourier_an fourier_bn fourier_cn romberg nInt \
         nSolve fMin fMax grad curl divergence laplacian hessian ibpu ibpdv risch tabvar tcollect \
         Gamma Beta Psi erf erfc Si Ci Ei LambertW Airy_Ai Airy_Bi BesselJ BesselY",
    ),
    ("Maple mode", "with maple2xcas xcas2maple"),
];

impl Context {
    /// The builtin or the user's function whose name is nearest to `name`, if one is near.
    pub fn nearest_name(&self, name: &str) -> Option<String> {
        let builtins =
            self.topics().iter().flat_map(|topic| topic.iter()).flat_map(|builtin| builtin.names());
        let functions = self.globals.assigned().filter(|(_, value)| matches!(value, Value::Function(_)));
        let (tolerance, lower_case) = ((name.len() / 3).min(3), name.to_lowercase());
        let candidates = functions.map(|(name, _)| name).chain(builtins.map(|name| -> &str { name }));
        candidates
            .filter(|candidate| {
                candidate.len().abs_diff(name.len()) <= tolerance && !candidate.starts_with('.')
            })
            .map(|candidate| (strsim::osa_distance(&lower_case, &candidate.to_lowercase()), candidate))
            .filter(|(distance, _)| *distance <= tolerance)
            .min_by_key(|(distance, _)| *distance)
            .map(|(_, candidate)| candidate.into())
    }

    /// The error for a name that no function has.
    pub fn unknown_function(&self, name: &str) -> Error {
        let area = OUT_OF_SCOPE.iter().find(|(_, names)| names.split_whitespace().any(|known| known == name));
        if let Some(call) = super::elsewhere::our_call(name) {
            return Error::Invalid(format!("unknown function {name}; here that is {call}"));
        }
        Error::invalid(match (area, self.nearest_name(name)) {
            (Some((area, _)), _) => format!("{name} belongs to Xcas's {area}, which is out of scope here"),
            (_, Some(near)) => format!("unknown function {name}; did you mean {near}?"),
            _ if name.chars().count() == 1 => {
                format!("unknown function {name}; for a product, write {name}*(...)")
            }
            _ => format!("unknown function {name}"),
        })
    }
}
