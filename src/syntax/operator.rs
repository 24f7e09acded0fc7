//! What each infix operator means, and how tightly it binds.

use super::tree::Op;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Assignment,
    Arrow,
    Condition,
    Repetition,
    Or,
    And,
    Not,
    Equation,
    Comparison,
    Range,
    Union,
    Xor,
    Intersection,
    Shift,
    Sum,
    Product,
    Sign,
    /// `1/2x` is `1/(2*x)`, as in Xcas.
    Juxtaposition,
    Power,
    Postfix,
}

#[derive(Clone, Copy)]
pub enum Infix {
    Binary(Op),
    Assign(Option<Op>),
    /// `value => name`.
    Store,
    Arrow,
}

/// `assigns` tells whether a bare `=` is an assignment here.
pub fn infix(text: &str, is_python: bool, assigns: bool) -> (Infix, Rank) {
    let (op, rank) = match text {
        ":=" => return (Infix::Assign(None), Rank::Assignment),
        "=<" => return (Infix::Assign(Some(Op::InPlace)), Rank::Assignment),
        "=" if assigns => return (Infix::Assign(None), Rank::Assignment),
        "=>" => return (Infix::Store, Rank::Assignment),
        "->" | "→" => return (Infix::Arrow, Rank::Arrow),
        "+" => (Op::Add, Rank::Sum),
        "-" | "−" | "–" => (Op::Subtract, Rank::Sum),
        ".+" => (Op::Builtin(&".+"), Rank::Sum),
        ".-" => (Op::Builtin(&".-"), Rank::Sum),
        "*" | "×" | "·" | "⋅" | "&*" => (Op::Multiply, Rank::Product),
        "/" | "÷" => (Op::Divide, Rank::Product),
        "^" | "**" | "&^" => (Op::Power, Rank::Power),
        "%" if is_python => (Op::Remainder, Rank::Product),
        "%" | "mod" => (Op::Residue, Rank::Product),
        "//" => (Op::FloorDivide, Rank::Product),
        "==" | "===" | "is" => (Op::Equal, Rank::Comparison),
        "!=" | "<>" | "≠" | "is not" => (Op::NotEqual, Rank::Comparison),
        "<" => (Op::Less, Rank::Comparison),
        "<=" | "≤" => (Op::LessOrEqual, Rank::Comparison),
        ">" => (Op::Greater, Rank::Comparison),
        ">=" | "≥" => (Op::GreaterOrEqual, Rank::Comparison),
        "=" => (Op::Equation, Rank::Equation),
        ".." => (Op::Range, Rank::Range),
        "&" if is_python => (Op::Builtin(&"bitand"), Rank::Intersection),
        "|" if is_python => (Op::Builtin(&"bitor"), Rank::Union),
        "and" | "et" | "&&" | "&" => (Op::And, Rank::And),
        "or" | "ou" | "||" => (Op::Or, Rank::Or),
        "^^" => (Op::Builtin(&"bitxor"), Rank::Xor),
        "xor" => (Op::Builtin(&"xor"), Rank::Or),
        "|" => (Op::Builtin(&"subst"), Rank::Repetition),
        "$" => (Op::Builtin(&"$"), Rank::Repetition),
        "in" => (Op::Builtin(&"in"), Rank::Equation),
        "not in" => (Op::Builtin(&"not_in"), Rank::Equation),
        "union" => (Op::Builtin(&"union"), Rank::Union),
        "minus" => (Op::Builtin(&"minus"), Rank::Union),
        "intersect" => (Op::Builtin(&"intersect"), Rank::Intersection),
        "<<" => (Op::Builtin(&"<<"), Rank::Shift),
        ">>" => (Op::Builtin(&">>"), Rank::Shift),
        "div" => (Op::Builtin(&"iquo"), Rank::Product),
        ".*" => (Op::Builtin(&".*"), Rank::Product),
        "./" => (Op::Builtin(&"./"), Rank::Product),
        ".^" => (Op::Builtin(&".^"), Rank::Power),
        "@" => (Op::Builtin(&"@"), Rank::Product),
        "@@" => (Op::Builtin(&"@@"), Rank::Power),
        _ => match infix(&text[..text.len() - 1], is_python, false).0 {
            Infix::Binary(op) => return (Infix::Assign(Some(op)), Rank::Assignment),
            _ => unreachable!("the grammar's other operators are a binary one followed by `=`"),
        },
    };
    (Infix::Binary(op), rank)
}
