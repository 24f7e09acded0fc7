//! Seeded sums, products, recurrences, limits, inequalities and integrals, each held against plain arithmetic.

use bezout::Session;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

struct Generator(ChaCha8Rng);

impl Generator {
    /// One of the shapes, with each `#` a digit from 1 to 4, and each `~` a small integer that is not zero.
    fn of(&mut self, shapes: &[&str]) -> String {
        let shape = shapes.choose(&mut self.0).unwrap();
        let fill = |c: char| match c {
            '#' => self.0.random_range(1..5).to_string(),
            '~' => format!("({})", [-3, -2, -1, 1, 2, 3].choose(&mut self.0).unwrap()),
            _ => c.to_string(),
        };
        shape.chars().map(fill).collect()
    }
}

/// Each case is a question that may be refused, and a claim about its answer `A` that must then be true.
fn hold(count: usize, least_answered: usize, case: fn(&mut Generator) -> (String, String)) {
    let seed = std::env::var("BEZOUT_LAW_SEED").map_or(1, |text| text.parse().unwrap());
    let (mut generator, mut answered, mut faults) =
        (Generator(ChaCha8Rng::seed_from_u64(seed)), 0, Vec::new());
    for _ in 0..count {
        let ((question, claim), mut session) = (case(&mut generator), Session::new());
        match session.eval(&format!("A:={question}:;")) {
            Err(error) if error.message().contains("fails its check") => {
                faults.push(format!("{question}: {}", error.message()))
            }
            Err(_) => {}
            Ok(_) => match session.eval(&claim).map(|answers| answers.last().unwrap().to_string()) {
                Ok(verdict) if verdict == "true" => answered += 1,
                other => faults
                    .push(format!("A:={question}; {claim}: {:?}", other.map_err(|error| error.message()))),
            },
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(answered >= least_answered, "only {answered} of {count} had an answer");
}

const FACTORS: &[&str] = &["1", "k+~", "k^2+~*k", "~^k", "(1/2)^k*k", "1/(k+#)", "(-1)^k"];

#[test]
fn sums_agree_with_their_terms() {
    hold(60, 30, |g| {
        let kernel = g.of(&[
            "1",
            "comb(n,k)",
            "comb(n,k)",
            "comb(n+#,k)",
            "comb(n,k)^2",
            "comb(2n,2k)",
            "comb(n,k)*comb(n+#,k+1)",
            "comb(n,k+#)",
            "comb(k+#,k)",
            "comb(n+k,k)/2^k",
            "comb(2k,k)/4^k",
            "harmonic(k+#)",
            "1/((k+#)*(k+5))",
            "comb(n-k,k)",
            "cos(k*pi/#)",
        ]);
        let (term, bounds) = (format!("({})*{kernel}", g.of(FACTORS)), g.of(&["0,n", "0,n", "1,n", "0,n-1"]));
        let direct = format!("sum({term},k,{bounds})")
            .replace("harmonic", "H")
            .replace('n', "m")
            .replace('H', "harmonic");
        (format!("sum({term},k,{bounds})"), format!("[subst(A,n=m)-{direct} for m in [9,10,17]]==[0,0,0]"))
    });
}

#[test]
fn infinite_sums_are_near_their_first_terms() {
    hold(40, 30, |g| {
        let kernel = g.of(&[
            "~^k/k!",
            "~^k/(2k+#)!",
            "1/(#+1)^k",
            "(-1/3)^k/(2k+1)",
            "comb(2k,k)/(~*9)^k",
            "1/((k+#)^8*(2k+1)^8)",
        ]);
        let (term, from) =
            (format!("({})*{kernel}", g.of(&["1", "k+~", "k^2+~*k", "1/(k+#)"])), g.of(&["0", "#"]));
        (format!("sum({term},k,{from},inf)"), format!("abs(evalf(A-sum({term},k,{from},150),30))<10^-20"))
    });
}

#[test]
fn products_agree_with_their_factors() {
    hold(30, 28, |g| {
        let term = g.of(&[
            "(#*k+~)/(k+#)",
            "~*k*(3k+1)*(3k+2)",
            "~^k*(k-#)",
            "(k^2+k+1)/(k^2-k+1)",
            "(x+k)/(x-k)",
            "1-#/(k+2)^2",
        ]);
        (
            format!("product({term},k,1,n)"),
            format!("[subst(A,n=m)-product({term},k,1,m) for m in [1,2,7]]==[0,0,0]"),
        )
    });
}

#[test]
fn recurrences_agree_with_their_iterates() {
    hold(40, 25, |g| {
        let rule = g.of(&[
            "(n+#)*u(n+1)",
            "(n+#)/(n+#)*u(n+1)+~",
            "~*u(n+1)+~*u(n)+~^n",
            "u(n+1)+1/(n+#)",
            "((2n+3)*u(n+1)-(n+1)*u(n))/(n+2)",
            "(n+2)*(2*u(n+1)-(n+1)*u(n))",
            "(n+#)*u(n+1)/(~*(2n+1))",
        ]);
        let (first, second) = (g.of(&["~"]), g.of(&["~"]));
        let given = if rule.contains("u(n)") {
            format!("u(0)={first},u(1)={second}")
        } else {
            format!("u(1)={second}")
        };
        let step = rule.replace("u(n+1)", "L[n+1]").replace("u(n)", "L[n]");
        (
            format!("rsolve(u(n+2)={rule},u(n),{given})[0]"),
            format!(
                "B:=subst(A,n=12):; L:=[{first},{second}]:; for n from 0 to 10 do L[n+2]:={step}; od; B==L[12]"
            ),
        )
    });
    hold(20, 20, |g| {
        let (ratio, rule) = (g.of(&["2", "3", "4"]), g.of(&["#*u+#*n", "#*u+n^#", "#*u+~", "#*u+n*ln(n)"]));
        (
            format!("rsolve(u({ratio}*n)={},u(n),u(1)=1)[0]", rule.replace('u', "u(n)")),
            format!(
                "B:=subst(A,n={ratio}^5):; u:=1:; for j from 0 to 4 do n:={ratio}^j; u:={rule}; od; B==u"
            ),
        )
    });
}

#[test]
fn limits_are_near_far_values() {
    hold(60, 58, |g| {
        let small = [
            "sin(~*t)",
            "exp(~*t)-1",
            "ln(1+~*t)",
            "atan(~*t)",
            "sqrt(1+~*t)-1",
            "(1+t)^(~/3)-1",
            "tan(t)",
            "t!-1",
            "asin(~*t)",
            "~*t",
        ];
        let (a, b, c) = (g.of(&small), g.of(&small), g.of(&small));
        let f = g.of(&[
            "(A)/(B)",
            "(1+A)^(1/(B))",
            "((A)*(B)+t^3)/((C)*t)",
            "(1/(A)-1/(B))*(C)",
            "(exp(A)-1-(A))/(B)^2",
            "ln(cos(A))/((B)*(C))",
        ]);
        let f = f.replace('A', &a).replace('B', &b).replace('C', &c);
        (format!("limit({f},t,0)"), format!("Digits:=120:; abs(subst({f},t=1e-30)-evalf(A))<1e-20"))
    });
}

#[test]
fn inequalities_hold_on_their_intervals_alone() {
    hold(60, 60, |g| {
        let mut relation = || {
            let side = g.of(&[
                "x^2+~*x+~",
                "(x+~)/(x^2+~)",
                "abs(x+~)-#",
                "abs(x^2-#)-x",
                "x^3+~*x+~",
                "sqrt(x^2+#)+~*x",
                "(x-#)^2*(x+#)",
                "2^x-#",
                "x^(1/3)-x",
            ]);
            (side.clone(), format!("{side}{}0", g.of(&["<", "<=", ">", ">="])))
        };
        let ((f, first), (h, second)) = (relation(), relation());
        let condition = format!("{first} {} {second}", g.of(&["and", "or"]));
        (
            format!("solve({condition},x)"),
            format!(
                "inside(v):=size([1 for c in A if when(type(c)==condition,subst(c,x=v),subst(c,x=v)==v)])>0:; \
                 holds(x):={{ try {{ {f}; {h}; }} catch(why) {{ return inside(x); }} return {condition}; }}:; \
                 [v for v in range(-6,6,1/4) if inside(v)!=holds(v)]==[]"
            ),
        )
    });
}

#[test]
fn integrals_agree_with_simpsons_rule() {
    hold(30, 30, |g| {
        let f = g.of(&[
            "(x^#+~)*exp(~*x)",
            "x^#*sin(~*x+~)",
            "exp(~*x)*cos(#*x)*x",
            "x^~*ln(x)^#",
            "sin(x)^#*cos(#*x)",
            "x^#*atan(x)",
            "x*sqrt(x+#)",
            "x/(x^4+#)",
            "(x+~)*ln(x^2+#)",
        ]);
        (
            format!("integrate({f},x,1,2)"),
            format!(
                "g(x):={f}:; abs(sum(g(1+j/400.0)+4*g(1+(j+0.5)/400)+g(1+(j+1)/400.0),j,0,399)/2400-evalf(A))<1e-5"
            ),
        )
    });
}
