//! Values as a script that builds them again, with the fields, the digits and the captured variables that their printed
//! forms leave out. The script is run before it is given, so a value comes back equal or is refused.

use super::Context;
use super::function::{Callable, callable};
use super::node::Lambda;
use crate::print::plain;
use crate::symbolic::floats::precision::MACHINE_DIGITS;
use crate::symbolic::series::Series;
use crate::symbolic::{Atom, AtomKind, Domain, Scalar};
use crate::value::{Error, Result, Value, descend};

/// Names whose values change how other statements read. They are assigned last.
const LATE_NAMES: [&str; 8] = ["i", "e", "pi", "euler_gamma", "infinity", "true", "false", "Digits"];
/// The function that builds a function made by `def`.
const MAKER: &str = "_maker";

#[derive(Default)]
struct Source {
    /// The rings that the text mentions, each by its place here and after its base, with the calls that build them.
    fields: Vec<(Domain, String)>,
    has_function: bool,
    has_maker: bool,
}

impl Source {
    /// One expression, in which each field is built once.
    fn expression(&mut self, value: &Value) -> Result<String> {
        let text = self.value(value)?;
        let mut locals = String::new();
        for (place, (_, call)) in std::mem::take(&mut self.fields).iter().enumerate() {
            locals += &format!("local _field{place}:={call}; ");
        }
        Ok(if locals.is_empty() { text } else { format!("(()->{{ {locals}return {text}; }})()") })
    }

    fn all(&mut self, values: &[Value]) -> Result<String> {
        let _level = descend()?;
        Ok(values.iter().map(|value| self.value(value)).collect::<Result<Vec<_>>>()?.join(","))
    }

    fn field(&mut self, ring: &Domain) -> Result<String> {
        let (Some(base), Some(modulus), Some(var)) =
            (ring.base(), ring.defining_polynomial(), ring.variable())
        else {
            return Ok(ring.characteristic().to_string());
        };
        if let Some(place) = self.fields.iter().position(|(known, _)| known == ring) {
            return Ok(format!("_field{place}"));
        }
        let call = if ring.is_quotient() {
            format!("quotient_ring({})", self.scalar(&modulus)?)
        } else {
            let coefficients = Value::from(modulus.lift()?.coefficients(&var)?);
            let name = Value::from(var.name().unwrap_or_default());
            format!("gf_field({},{})", self.field(&base)?, self.all(&[coefficients, name])?)
        };
        self.fields.push((ring.clone(), call));
        Ok(format!("_field{}", self.fields.len() - 1))
    }

    fn series(&mut self, series: &Series) -> Result<String> {
        let (step, end) = series.tail()?;
        let [known, step, end] = [&series.known_part()?, &step, &end].map(|part| self.scalar(part));
        let (step, known) = (step?, known?);
        let exact = format!("({known}+{step}^{}*order_size({step}))", end?);
        Ok(match series.float() {
            Some(Scalar::Approx(approx)) => format!("evalf({exact},{})", approx.digits),
            Some(_) => format!("(1.0*{exact})"),
            None => exact,
        })
    }

    fn call(&mut self, name: &str, arguments: &[Value]) -> Result<String> {
        if name.starts_with(char::is_alphabetic) && !["and", "or"].contains(&name) {
            return Ok(format!("{name}({})", self.all(arguments)?));
        }
        let operands = arguments.iter().map(|operand| Ok(format!("({})", self.value(operand)?)));
        Ok(operands.collect::<Result<Vec<_>>>()?.join(&format!(" {name} ")))
    }

    fn value(&mut self, value: &Value) -> Result<String> {
        Ok(match value {
            Value::List(items) => format!("[{}]", self.all(items)?),
            Value::Seq(items) if !items.is_empty() => format!("({})", self.all(items)?),
            Value::Set(items) => format!("set[{}]", self.all(items)?),
            Value::Poly1(items) => format!("poly1[{}]", self.all(items)?),
            Value::Equation(sides) => self.call("=", sides)?,
            Value::Range(ends) => self.call("..", ends)?,
            Value::Table(table) => {
                let entries: Vec<_> =
                    table.iter().map(|(key, value)| Value::equation(key, value.clone())).collect();
                self.call("table", &entries)?
            }
            _ if let Some(ring) = value.as_ring() => self.field(&ring)?,
            _ if let Some(series) = value.as_series() => self.series(series)?,
            Value::Object(object) => {
                let (name, arguments) = object.call();
                self.call(name, &arguments)?
            }
            Value::Function(function) => {
                self.has_function = true;
                match callable(function) {
                    Callable::Builtin(_) => function.text.clone(),
                    Callable::Native(_, (name, arguments)) => format!("({})", self.call(name, arguments)?),
                    Callable::Closure(lambda, captured) => self.closure(lambda, captured)?,
                }
            }
            _ => match value.as_scalar().filter(|scalar| !prints_whole(scalar)) {
                Some(scalar) => self.scalar(&scalar)?,
                None => plain(value)?,
            },
        })
    }

    fn closure(&mut self, lambda: &Lambda, captured: &[Option<Value>]) -> Result<String> {
        let _level = descend()?;
        let (name, text) = (lambda.name.as_deref().unwrap_or("_function"), &lambda.text);
        let held = lambda.captured_names.iter().zip(captured);
        let (names, values): (Vec<&str>, Vec<Value>) =
            held.filter_map(|(name, value)| Some((&**name, value.clone()?))).unzip();
        if lambda.is_python {
            // A def is a statement, so it is built inside another, which takes what it captured.
            self.has_maker = true;
            let lines: String = text.trim_end().lines().map(|line| format!(" {line}\n")).collect();
            let maker = format!("def {MAKER}({}):\n{lines} return {name}\n", names.join(","));
            return Ok(format!("expr({})({})", plain(&maker.into())?, self.all(&values)?));
        }
        if captured.is_empty() && lambda.own_offset.is_none() {
            return Ok(format!("({text})"));
        }
        // The parameters are bound all at once, so no value sees another's name.
        let lists: Vec<_> = values
            .iter()
            .map(|value| {
                Value::list(Vec::from(
                    &*value
                        .items()
                        .filter(|_| matches!(value, Value::Seq(_)))
                        .unwrap_or(std::slice::from_ref(value).into()),
                ))
            })
            .collect();
        let locals: String = names
            .iter()
            .enumerate()
            .map(|(place, name)| format!("local {name}:=op(_held[{place}]); "))
            .collect();
        let own = if lambda.own_offset.is_some() { name } else { "_function" };
        Ok(format!("(_held->{{ {locals}local {own}:=({text}); return {own}; }})([{}])", self.all(&lists)?))
    }

    fn scalar(&mut self, scalar: &Scalar) -> Result<String> {
        Ok(match scalar {
            _ if prints_whole(scalar) => format!("({})", plain(&scalar.clone().into())?),
            Scalar::Float(x) => format!("({:?})", x.get()),
            Scalar::Approx(approx) => match (self.scalar(&scalar.exactly()?)?, approx.digits) {
                (exact, MACHINE_DIGITS) => format!("(1.0*{exact})"),
                (exact, digits) => format!("evalf({exact},{digits})"),
            },
            Scalar::Element(element) if element.domain().is_quotient() => {
                format!("{}({})", self.field(&element.domain())?, self.scalar(&element.lift())?)
            }
            Scalar::Element(element) if let Some(index) = element.index() => {
                format!("gf_element({},{index})", self.field(&element.domain())?)
            }
            Scalar::Expr(_) if !scalar.is_polynomial() => {
                let (numer, denom) = scalar.fraction()?;
                format!("({}/{})", self.scalar(&numer)?, self.scalar(&denom)?)
            }
            Scalar::Expr(_) => {
                let mut terms = Vec::new();
                for (c, monomial) in scalar.summands()? {
                    let mut factors = vec![self.scalar(&c)?];
                    for atom in monomial.atoms() {
                        factors.push(format!("{}^{}", self.atom(atom)?, monomial.degree_in(atom)));
                    }
                    terms.push(factors.join("*"));
                }
                format!("({})", terms.join("+"))
            }
            _ => format!("({})", plain(&scalar.clone().into())?),
        })
    }

    fn atom(&mut self, atom: &Atom) -> Result<String> {
        Ok(match (atom.kind(), atom.arguments()) {
            _ if prints_whole(&atom.value()) => format!("({})", plain(&atom.value().into())?),
            (AtomKind::Root(_), _) if let Some((base, exponent)) = atom.as_positive_power()? => {
                format!("({}^{})", self.scalar(&base)?, self.scalar(&exponent)?)
            }
            (AtomKind::Root(index), [radicand]) => format!("({}^(1/{index}))", self.scalar(radicand)?),
            (AtomKind::Power, [base, exponent]) => {
                format!("({}^{})", self.scalar(base)?, self.scalar(exponent)?)
            }
            (AtomKind::Apply(function), [x]) => format!("{}({})", function.name(), self.scalar(x)?),
            (AtomKind::Unity(turn), _) => format!("exp(sqrt(-1)*pi*({turn}))"),
            _ => format!("({})", plain(&atom.value().into())?),
        })
    }
}

/// Whether the printed form is all of it. That of `i` is not, since a program so often has a variable of that name.
fn prints_whole(scalar: &Scalar) -> bool {
    let is_whole = |atom: &Atom| {
        !matches!(
            (atom.kind(), atom.arguments()),
            (AtomKind::Unity(_), _) | (AtomKind::Root(2), [Scalar::Int(-1)])
        ) && atom.arguments().iter().all(prints_whole)
    };
    (!scalar.is_float() || scalar.is_infinite())
        && !matches!(Domain::of([scalar]), Ok(Domain::Galois(_) | Domain::Dyn(_)))
        && scalar.atoms().iter().all(is_whole)
}

impl Context {
    /// The script that assigns these values to their names.
    pub fn script_of(&mut self, mut variables: Vec<(String, Value)>) -> Result<String> {
        // A field comes with its generator, as from GF.
        for (_, value) in
            variables.clone().iter().filter(|(_, value)| matches!(value, Value::Field(_) | Value::Object(_)))
        {
            let mut source = Source::default();
            source.value(value)?;
            for var in source
                .fields
                .iter()
                .filter(|(ring, _)| !ring.is_quotient())
                .filter_map(|(ring, _)| ring.variable())
            {
                let generator = var.name().unwrap_or_default();
                let held = self.variable(generator).filter(|held| matches!(held, Value::Element(_)));
                let is_saved = variables.iter().any(|(name, _)| name == generator);
                variables.extend(held.filter(|_| !is_saved).map(|held| (generator.into(), held)));
            }
        }
        variables.sort_by_key(|(name, _)| LATE_NAMES.contains(&name.as_str()));
        let (mut script, mut written) = (String::new(), Vec::new());
        for (name, value) in &variables {
            let mut source = Source::default();
            let text = source.expression(value)?;
            script += &match value {
                Value::Function(function)
                    if let Callable::Closure(lambda, captured) = callable(function)
                        && lambda.is_python
                        && captured.is_empty()
                        && lambda.name.as_deref() == Some(name) =>
                {
                    format!("{}\n\n", lambda.text.trim_end())
                }
                _ if source.has_maker => format!("{name}:={text}:; purge({MAKER}):;\n"),
                _ => format!("{name}:={text}:;\n"),
            };
            written.push((text, source.has_function));
        }
        let mut fresh = Context::new(self.topics(), self.console.clone());
        fresh.apply_digits();
        let outcome = fresh.run_text("<write>", &script);
        self.apply_digits();
        let cause = match outcome {
            Err(error) if error.is_stop() || matches!(error, Error::Limit(_)) => return Err(error),
            outcome => outcome.err().map_or(String::new(), |error| format!(" ({error})")),
        };
        for ((name, value), (text, has_function)) in variables.iter().zip(written) {
            let is_equal = match fresh.variable(name) {
                // Functions are compared by their source, whose margins may have moved.
                Some(read) if has_function => {
                    Source::default().expression(&read)?.replace(' ', "") == text.replace(' ', "")
                }
                Some(read) => read.try_equals(value)? && Source::default().expression(&read)? == text,
                None => false,
            };
            if !is_equal {
                return Err(Error::invalid(format!(
                    "{name} cannot be saved, as it would not be read back the same{cause}"
                )));
            }
        }
        Ok(script)
    }
}
