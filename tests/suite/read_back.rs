//! Whatever is printed reads back as an equal value, in the plain and the pretty form.

use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::{output, run};

const SETUP: &str = "GF(3,g^3-g+1,g):;\n";
const NUMBERS: &[&str] = &["0", "1", "-1", "2", "-7", "1/2", "-5/3", "2^64", "-3^50/2"];
const NAMES: &[&str] = &["x", "y", "a", "b2", "T", "x^3", "y^(2^40)"];
const CALLS: &[&str] = &[
    "sqrt(2)",
    "sqrt(6)",
    "i",
    "pi",
    "e",
    "2^n",
    "(-6)^n",
    "(2/3)^(n/2)",
    "x^n",
    "ln(x+1)",
    "abs(y)",
    "exp(-x/2)",
    "sqrt(x)",
    "12^(5/6)",
    "exp(2/3)",
    "(1+sqrt(5))^n",
    "sin(x)",
    "x^(1/4)",
];

struct Generator(ChaCha8Rng);

impl Generator {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices.choose(&mut self.0).unwrap().to_string()
    }

    fn expression(&mut self, leaves: &[&str], depth: u32) -> String {
        if depth == 0 {
            return format!("({})", self.pick(leaves));
        }
        let (left, right) = (self.expression(leaves, depth - 1), self.0.random_range(0..depth));
        format!("({left}{}{})", self.pick(&["+", "-", "*", "*", "/"]), self.expression(leaves, right))
    }

    fn scalar(&mut self) -> String {
        let (depth, plain) = (self.0.random_range(0..4), [NUMBERS, &NAMES[..6]].concat());
        match self.0.random_range(0..8) {
            0 => self.expression(&[NUMBERS, NAMES].concat(), depth.min(1)),
            1 | 2 => self.expression(&[&plain, CALLS].concat(), depth.min(2)),
            3 => format!("({} % {})", self.expression(&plain, depth), self.pick(&["7", "101", "(2^89-1)"])),
            4 => self.expression(&["g", "g^2", "g^17", "x", "y", "1", "-1"], depth),
            5 => format!(
                "{}({})",
                self.pick(&["factor", "sqrfree", "partfrac"]),
                self.expression(&plain, depth)
            ),
            6 => {
                let leaves = ["x", "x^2", "1", "3", "x+1", "x^2+1"];
                let (form, ring) = (self.pick(&["factor", "partfrac"]), self.pick(&[" % 5", "*g"]));
                format!("{form}({}{ring})", self.expression(&leaves, depth))
            }
            _ => self.expression(&plain, depth),
        }
    }

    fn value(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.scalar();
        }
        let [a, b] = [(); 2].map(|()| {
            let inner = self.0.random_range(0..depth);
            self.value(inner)
        });
        match self.0.random_range(0..8) {
            0 => format!("set[{a},{b}]"),
            1 => format!("[[{a},{b}],[{b},1]]"),
            2 => format!("[[{},{}],[-1,22]] % 26", self.pick(&NAMES[..6]), self.pick(&NUMBERS[..5])),
            3 => format!("[({a})=({b}),({b})..({a})]"),
            4 => format!("table(1={a},\"k\"={b})"),
            5 => format!(
                "[poly1[1,{}],{}]",
                self.scalar(),
                self.pick(&["true", "[]", r#""a\"\\\n\t%é""#, "char(27)", "-0.25"])
            ),
            _ => format!("[{a},{b}]"),
        }
    }
}

#[test]
fn printed_values_read_back() {
    let mut generator = Generator(ChaCha8Rng::seed_from_u64(2));
    let sources: Vec<String> = (0..1500).map(|k| generator.value([0, 0, 0, 1, 2][k % 5])).collect();
    for format in ["plain", "pretty"] {
        // Some sources divide by zero; they print nothing but the separator.
        let program: String = sources.iter().map(|source| format!("{source};\nprint(\"@\");\n")).collect();
        let printed = run(&["--format", format], SETUP.to_owned() + &program).out;
        let pairs: Vec<_> =
            sources.iter().zip(printed.split("@\n")).filter(|(_, text)| !text.is_empty()).collect();
        assert!(pairs.len() > sources.len() * 3 / 4);
        let checks: String = pairs.iter().map(|(source, text)| format!("({source})==({text});\n")).collect();
        let verdicts = output(&[], SETUP.to_owned() + &checks);
        assert_eq!(verdicts.lines().count(), pairs.len());
        let wrong: Vec<_> =
            pairs.iter().zip(verdicts.lines()).filter(|(_, verdict)| *verdict != "true").collect();
        assert!(wrong.is_empty(), "{format}: {wrong:#?}");
    }
}
