//! The usual notation of curves and series, in LaTeX.

/// The equation with the coefficients `[a4,a6]` or `[a1,a2,a3,a4,a6]`.
pub(super) fn weierstrass(coefficients: &[String]) -> String {
    let term = |(a, monomial): (&String, &str)| match a.as_str() {
        "0" => String::new(),
        "1" | "-1" if !monomial.is_empty() => format!("{}{monomial}", if a == "1" { '+' } else { '-' }),
        _ if !monomial.is_empty() && a.trim_start_matches('-').contains(['+', '-']) => {
            format!("+\\left({a}\\right) {monomial}")
        }
        _ => format!("{}{a} {monomial}", if a.starts_with('-') { "" } else { "+" }).trim_end().into(),
    };
    let mut terms: Vec<_> = coefficients.iter().rev().zip(["", "x", "y", "x^{2}", "x y"]).map(term).collect();
    terms.resize(5, String::new());
    format!("y^{{2}}{}{} = x^{{3}}{}{}{}", terms[4], terms[2], terms[3], terms[1], terms[0])
}

/// The same LaTeX with each `x^{n} order_size(x)` as `O(x^{n})`.
pub(super) fn with_big_o(latex: String) -> String {
    const CALL: &str = "\\text{order\\_size}\\left(";
    let (mut done, mut rest) = (String::new(), latex.as_str());
    while let Some((before, after)) = rest.split_once(CALL) {
        let depths = |depth: &mut i32, (at, letter): (usize, char)| {
            *depth += i32::from("({[".contains(letter)) - i32::from(")}]".contains(letter));
            Some((at, letter, *depth))
        };
        let Some((end, ..)) = after.char_indices().scan(0, depths).find(|(.., depth)| *depth < 0) else {
            break;
        };
        // The rest of its term begins after the last sign outside brackets, or after the bracket that it is in.
        let mut backwards = before.char_indices().rev().scan(0, depths);
        let start = backwards
            .find(|(_, letter, depth)| *depth > 0 || *depth == 0 && "+-,=&".contains(*letter))
            .map_or(0, |(at, ..)| at + 1);
        let size = Some(before[start..].trim()).filter(|size| !size.is_empty());
        done += &format!("{}O\\left({}\\right)", &before[..start], size.unwrap_or("1"));
        rest = &after[end + 1..];
    }
    done + rest
}
