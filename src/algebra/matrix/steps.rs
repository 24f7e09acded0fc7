//! The wording of the steps on matrices. Rows and columns count from 1, as on paper.

use crate::algebra::Integer;
use crate::algebra::step::Step;

pub fn start(method: &str, characteristic: &Integer, matrix: Step) -> Step {
    let modulo =
        if characteristic.is_zero() { String::new() } else { format!(" modulo {}", characteristic.brief()) };
    matrix.under(format!("{method}{modulo} on"))
}

pub fn made_unit(col: usize, [target, source]: [usize; 2], factor: i64) -> String {
    format!(
        "Column {} has no unit, so rows are added: R{1} <- R{1} + {factor}*R{2}",
        col + 1,
        target + 1,
        source + 1
    )
}

pub fn no_unit() -> String {
    "No entry of this column is a unit, and no sum of rows gives one, so the result is found another way."
        .into()
}

pub fn pivot(col: usize, pivot: String) -> String {
    format!("Column {}: the pivot is {pivot}", col + 1)
}

pub fn exchange(upper: usize, lower: usize) -> String {
    format!("  R{} <-> R{}", upper + 1, lower + 1)
}

pub fn signed_exchange(upper: usize, lower: usize) -> String {
    format!("{}, which changes the sign", exchange(upper, lower).trim_start())
}

pub fn scaling(row: usize, factor: String) -> String {
    format!("  R{0} <- ({factor})*R{0}", row + 1)
}

pub fn subtraction(target: usize, factor: String, source: usize) -> String {
    format!("  R{0} <- R{0} - ({factor})*R{1}", target + 1, source + 1)
}

pub fn multiplier(target: usize, factor: String, source: usize) -> String {
    format!("{}, so L({},{}) = {factor}", subtraction(target, factor.clone(), source), target + 1, source + 1)
}

pub fn product_of_pivots(determinant: String) -> String {
    format!(
        "The determinant is the product of the pivots, negated for each exchange; 0 if one is missing: {determinant}"
    )
}

pub fn bareiss(row: usize, [pivot, previous]: [String; 2], matrix: Step) -> Step {
    matrix.under(format!("Ri <- (({pivot})*Ri - a(i,{0})*R{0})/({previous}) for i > {0}", row + 1))
}

pub fn minors_of(rows: usize) -> String {
    format!("The minors of the first {rows} rows, each expanded along its last row:")
}

/// Each term is its sign, an entry and a smaller minor.
pub fn minor(cols: &[usize], terms: Vec<(bool, String, String)>, value: String) -> String {
    let cols: Vec<_> = cols.iter().map(|col| (col + 1).to_string()).collect();
    let terms = terms.iter().map(|(is_negative, entry, minor)| {
        format!(" {} ({entry})*({minor})", if *is_negative { '-' } else { '+' })
    });
    format!(
        "  columns {}: {} = {value}",
        cols.join(","),
        terms.collect::<String>().trim_start_matches([' ', '+'])
    )
}

pub fn hadamard(bits: f64, primes: usize) -> String {
    let bound = if bits < 40.0 { bits.exp2().floor().to_string() } else { format!("2^{bits:.1}") };
    format!("Hadamard's bound is {bound}, for which {primes} prime(s) suffice.")
}

pub fn residue(prime: u64, determinant: String) -> String {
    format!("  modulo {prime}, the determinant is {determinant}")
}

pub fn least_residue(modulus: &Integer, determinant: &Integer) -> String {
    format!(
        "The residue of least size modulo {} is the determinant, {}",
        modulus.brief(),
        determinant.brief()
    )
}

pub fn points(count: usize) -> String {
    format!("The determinant has degree below {count}, so {count} values fix it.")
}

pub fn value(x: &str, point: String, value: String) -> String {
    format!("  at {x} = {point}, it is {value}")
}

pub fn kernel(free: &[usize]) -> String {
    let columns: Vec<_> = free.iter().map(|col| (col + 1).to_string()).collect();
    match free {
        [] => "Every column has a pivot, so the kernel is zero.".into(),
        _ => format!(
            "The column(s) without a pivot: {}. Each gives a vector of the kernel, with -1 at its own place, its entries at \
             the places of the pivots, and 0 elsewhere.",
            columns.join(", ")
        ),
    }
}
