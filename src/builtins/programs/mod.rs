//! Printing, errors, variables, timing and help.

mod assumptions;

use std::time::Instant;

use crate::eval::{Args, Builtin, Context, MANY, Node, Topic, manual};
use crate::print::{joined, text_of};
use crate::symbolic::Scalar;
use crate::symbolic::floats::precision::{check_digits, default_digits};
use crate::symbolic::numbers::continued_fractions::DEFAULT_TOLERANCE;
use crate::symbolic::text::without_controls;
use crate::syntax::read_cells;
use crate::value::{Error, Result, Value};
use cpu_time::ProcessTime;

pub const TOPIC: Topic = Topic { title: "Programs", builtins: &[BUILTINS, assumptions::BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::lazy("print afficher Disp", "v,...", 0..=MANY, "unevaluated", print).acting().doc(
        "Writes a line: the arguments parted by spaces, strings without quotes. Python's sep= and \
         end= apply.",
        &[("print(\"n is\",3); print(1,2,sep=\"-\")", "n is 3\n1-2")],
    ),
    Builtin::new("printf", "format,v,...", 1..=MANY, "string any", printf).acting().doc(
        "Writes a line, with a value in place of each %gen, %d or the like, as sprintf does. Where %gen takes all the \
         values, any other % is written as it is.",
        &[("printf(\"%gen+%gen\",1/2,x)", "1/2+x")],
    ),
    Builtin::lazy("when ifte piecewise quand", "test,a,b", 2..=MANY, "unevaluated", when).doc(
        "a if the test holds, else b; only that one is evaluated. More tests and values may come \
         before b.",
        &[("when(1>2,1/0,4)", "4")],
    ),
    Builtin::new("xor", "a xor b", 2..=2, "any", |cx, args| {
    if args.iter().any(|operand| matches!(operand, Value::Int(..0 | 2..) | Value::Big(_))) {
        cx.remark("xor is the logical one; a ^^ b works on bits".into());
    }
    Ok((args[0].truth()? != args[1].truth()?).into())
})
        .formal().doc("Whether exactly one of two conditions holds.", &[("1<2 xor 2<3", "false")]),
    Builtin::new("evalb bool", "test", 1..=1, "any", |_, args| args[0].truth().map(Value::from))
        .formal().doc("A condition or an equation as true or false.", &[("evalb(1+1=2)", "true")]),
    Builtin::new("error throw ERROR", "message,...", 0..=MANY, "any", |cx, args| Err(cx.raise(joined(&args, " ")?)))
        .acting().doc(
            "Stops with an error, which try can catch.",
            &[("try { error(\"too big\"); } catch(why) { why; }", "\"too big\"")],
        ),
    Builtin::new("assert", "test[,message]", 1..=2, "any", |cx, args| match args.get(1) {
        _ if args[0].truth()? => Ok(Value::null()),
        Some(message) => Err(cx.raise(format!("assertion failed: {}", text_of(message)?))),
        None => Err(cx.raise("assertion failed".into())),
    })
    .formal().doc(
        "An error unless the test holds.",
        &[("try { assert(1>2); } catch(why) { why; }", "\"assertion failed\"")],
    ),
    Builtin::new("type", "v", 0..=MANY, "any", |cx, args| Ok(cx.meaning(type_name(&args.whole())))).formal().doc(
        "One of integer, rational, real, residue, string, vector, table, identifier, expression, \
         func and field. DOM_INT and its like name them too.",
        &[("type(1/2); type([1])==DOM_LIST", "rational\ntrue")],
    ),
    Builtin::lazy("quote hold", "expr", 1..=1, "unevaluated", quote).doc(
        "expr with its variables standing for themselves; also 'expr'. It runs nothing: an effect in it is an error.",
        &[("a:=2:; quote(a+1)", "a+1")],
    ),
    Builtin::lazy("eval evalm", "v[,level or x=a,...]", 0..=MANY, "unevaluated", eval).doc(
 "v with the values of its global variables put in, or those given. At level 0 it is quoted, and at level 1 a \
 name gives its value as it was stored.", &[("a:=2:; eval('a+1'); eval(x^2,x=3)", "3\n9")]),
    Builtin::lazy("sto", "v,name", 2..=2, "unevaluated", |cx, args| {
        let name = args[1].as_variable().ok_or_else(|| Error::invalid("argument 2 must be a name"))?;
        cx.evaluate(&args[0]).inspect(|value| cx.store(name, value.clone()))
    })
    .acting().doc("name:=v, also written v=>name.", &[("sto(2,a):; a+1", "3")]),
    Builtin::lazy("purge DelVar del", "name,...", 1..=MANY, "unevaluated", purge).acting().doc(
        "Makes names stand for themselves again, and gives what they held.",
        &[("a:=2:; purge(a); a", "2\na")],
    ),
    Builtin::new("restart", "", 0..=1, "integer", |cx, args| {
 args.first().map(|_| args.integer(0)).transpose()?;
        cx.purge_all();
        Ok(Value::null())
    })
    .acting().doc("Purges every variable.", &[("a:=2:; restart; a", "a")]),
    Builtin::new("xcas_mode maple_mode", "0", 1..=1, "number", |_, args| {
        let refusal =
            || Error::invalid("Maple mode and the other modes are out of scope; only 0 is accepted");
        args[0].is_zero().then(Value::null).ok_or_else(refusal)
    })
    .doc("Does nothing: Xcas's own mode, 0, is the only one.", &[("xcas_mode(0)", "")]),
    Builtin::new("python_compat", "n", 1..=1, "integer", |_, args| args.integer(0).map(|_| Value::null()))
        .doc("Does nothing: def is always understood.", &[("python_compat(1)", "")]),
    Builtin::new("cas_setup", "[approx,complex_names,complex,radians,format,epsilon,digits,...]", 0..=11, "any", setup).acting().doc(
        "Xcas's settings. The digits go to Digits. Approximate mode and degrees are refused, complex mode gets a \
         note, and the others concern Xcas alone. Without arguments, the settings that hold here.",
        &[("cas_setup(0,0,0,1,0,1e-10,20,[1,50,0,25],0,0,0):; evalf(1/3)", "0.33333333333333333333")],
    ),
    Builtin::new("VARS", "", 0..=0, "", |cx, _| {
        let mut names: Vec<_> = cx.assigned_names().collect();
        names.sort();
        Ok(names.into_iter().map(Value::from).collect())
    })
    .doc("The names that have a value, as strings.", &[("b:=1:; a:=2:; VARS()", "[\"a\",\"b\"]")]),
    Builtin::new("ans", "[n]", 0..=1, "integer", |cx, args| {
        let answer = cx.answer(if args.is_empty() { -1 } else { args.i64(0)? });
        answer.cloned().ok_or_else(|| Error::invalid("there is no such result among the last 32"))
    })
    .doc("The last result, or result n: 0 is the first and -1 the last.", &[("6*7; ans()+1", "42\n43")]),
    Builtin::new("read", "file", 1..=1, "string", read).acting().doc(
        "Runs a script or an Xcas worksheet in the global scope, and gives its last value. A file that the \
         working folder lacks is sought beside the running script.",
        &[("try { read(\"absent.cas\"); } catch(why) { why; }", "\"read: absent.cas: no such file\"")],
    ),
    Builtin::lazy("write", "file,name,...", 2..=MANY, "string variable", write).acting().doc(
        "Saves variables as a script that read runs. Each comes back equal, or is refused; the file is replaced only when the new \
             one is whole.",
        &[("a:=2:; try { write(\"absent/a.cas\",a); } catch(why) { \"no such folder\"; }", "\"no such folder\"")],
    ),
    Builtin::lazy("steps", "call", 1..=1, "unevaluated", |cx, args| cx.steps_of(&args[0])).doc(
        "The steps of a call as a value, for print, string and latex.",
        &[("print(steps(gcd(12,8)))", "12 = 1*8 + 4\n8 = 2*4 + 0\nThe gcd is the last remainder that is not zero: 4")],
    ),
    Builtin::lazy("time temps", "[code]", 0..=MANY, "unevaluated", time).acting().doc(
        "Runs the code once, and gives [cpu,wall] in seconds. Without code, the processor time used \
         so far.",
        &[("size(time(a:=3^1000))", "2")],
    ),
    Builtin::lazy("help aide findhelp", "[name]", 0..=1, "unevaluated", help).acting().doc(
        "Explains a builtin or a topic, or finds the builtins on a subject; also ?name and name?. Without a name, lists the builtins by topic.",
        &[("help(sq)", "sq(x)\n  The square of x.\n  Takes: any.\n  > sq(5)\n  25")],
    ),
];

fn print(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let (values, [separator, end]) = cx.evaluate_with_options(args, ["sep", "end"])?;
    let (separator, end) = (separator.unwrap_or_else(|| " ".into()), end.unwrap_or_else(|| "\n".into()));
    cx.write(&(joined(&values, &text_of(&separator)?)? + &*text_of(&end)?))?;
    Ok(Value::null())
}

fn printf(cx: &mut Context, args: Args) -> Result<Value> {
    let format = args.string(0)?.trim_end_matches('\n');
    // Where %gen takes all the values, any other % is only a sign.
    let literal = (format.matches("%gen").count() == args.len() - 1)
        .then(|| format.replace('%', "%%").replace("%%gen", "%gen"));
    cx.write(&(crate::print::formatted(literal.as_deref().unwrap_or(format), &args[1..])? + "\n"))?;
    Ok(Value::null())
}

fn when(cx: &mut Context, args: &[Node]) -> Result<Value> {
    for case in args.chunks(2) {
        if case.len() == 1 || cx.evaluate(&case[0])?.truth()? {
            return cx.evaluate(&case[case.len() - 1]);
        }
    }
    Ok(Value::null())
}

fn type_name(value: &Value) -> &'static str {
    match value.plain() {
        Value::Int(_) | Value::Big(_) | Value::Bool(_) => "integer",
        Value::Rational(_) => "rational",
        Value::Float(_) => "real",
        Value::Approx(approx) if Scalar::Approx(approx.clone()).is_plain_number() => "real",
        Value::Element(_) => "residue",
        Value::Str(_) => "string",
        Value::Table(_) => "table",
        Value::Function(_) => "func",
        Value::Field(_) => "field",
        Value::Object(object) => object.type_name(),
        other if other.as_symbol().is_some() => "identifier",
        other if other.len().is_some() => "vector",
        _ => "expression",
    }
}

fn quote(cx: &mut Context, args: &[Node]) -> Result<Value> {
    cx.quote(&args[0])
}

fn eval(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let [value, further @ ..] = args else { return Ok(Value::null()) };
    let names: Vec<_> = further.iter().filter_map(|node| Some(node.as_option()?.0)).collect();
    let further = cx.with_symbols(&names, |cx| cx.evaluate_all(further))?;
    let bindings = match (&further[..], value.as_variable().and_then(|name| cx.held(name))) {
        ([Value::Int(0)], _) => return quote(cx, &args[..1]),
        ([Value::Int(1)], Some(stored)) => return Ok(stored.clone()),
        ([Value::Int(1..)], _) => Vec::new(),
        _ => Value::bindings(&Args(&further).spread())?,
    };
    let value = cx.with_symbols(&names, |cx| cx.evaluate(value))?.substitute(&bindings)?;
    cx.follow_variables(&value)
}

fn setup(cx: &mut Context, args: Args) -> Result<Value> {
    let settings = args.spread();
    let settings = Args(&settings);
    if settings.is_empty() {
        let [zero, one, digits] = [Value::Int(0), Value::Int(1), default_digits()?.into()];
        let first = [&zero, &zero, &zero, &one, &zero, &Value::from(DEFAULT_TOLERANCE), &digits];
        return Ok(first.into_iter().cloned().collect());
    }
    settings.whole().visit(&mut |setting| setting.to_f64().map(drop))?;
    if !settings[0].is_zero() || settings.get(3).is_some_and(Value::is_zero) {
        return Err(Error::invalid("approximate mode and degrees are not supported; evalf gives floats"));
    }
    if settings.get(2).is_some_and(|complex| !complex.is_zero()) {
        cx.warn("there is no complex mode; csolve, cfactor and cpartfrac work over the complex numbers");
    }
    if settings.len() > 6 {
        cx.assign("Digits", check_digits(settings.usize(6)? as u64)?.into());
    }
    Ok(Value::null())
}

fn read(cx: &mut Context, args: Args) -> Result<Value> {
    let path = cx.surroundings.find(args.string(0)?);
    let (name, cells) = (path.display().to_string(), read_cells(&path).map_err(Error::Invalid)?);
    let outer = cx.surroundings.script.replace(path);
    let outcome = cells.iter().try_fold(Value::null(), |last, cell| {
        let code = cell.code(&name, &|note| cx.warn(note)).filter(|(_, code)| !code.trim().is_empty());
        let Some((origin, code)) = code else { return Ok(last) };
        if cell.number.is_none() && crate::syntax::data::is_table(code) {
            cx.warn(&format!("read runs a script; for a table of numbers, use read_matrix({name:?})"));
        }
        cx.run_text(&origin, code)
    });
    cx.surroundings.script = outer;
    outcome
}

fn purge(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let names: Vec<_> = args.iter().map(Node::variables).collect();
    if names.iter().any(Vec::is_empty) {
        return Err(Error::invalid("expected the names of variables"));
    }
    Ok(Value::seq(names.into_iter().flatten().filter_map(|name| cx.purge(name)).collect()))
}

fn write(cx: &mut Context, nodes: &[Node]) -> Result<Value> {
    let (file, mut variables) = ([cx.evaluate(&nodes[0])?], Vec::new());
    let path = Args(&file).string(0)?;
    for node in &nodes[1..] {
        let name =
            node.as_variable().ok_or_else(|| Error::invalid("only variables can be saved, by name"))?;
        variables.push((cx.name_of(name).to_string(), cx.evaluate(node)?));
    }
    crate::print::replace_file(path, cx.script_of(variables)?.as_bytes())?;
    Ok(Value::Int(1))
}

fn time(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let (cpu, wall) = (ProcessTime::now(), Instant::now());
    if args.is_empty() {
        return Ok(cpu.as_duration().as_secs_f64().into());
    }
    args.iter().try_for_each(|code| cx.evaluate(code).map(drop))?;
    Ok([cpu.elapsed(), wall.elapsed()].iter().map(|time| Value::from(time.as_secs_f64())).collect())
}

fn help(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let name = match args.first().map(|node| (node, node.as_variable())) {
        None => None,
        Some((_, Some(name))) if !matches!(cx.held(name), Some(Value::Str(_))) => {
            Some(cx.name_of(name).to_string())
        }
        Some((node, _)) => Some(text_of(&cx.evaluate(node)?)?.into_owned()),
    };
    let text = name.map_or_else(|| Ok(manual::overview(cx.topics())), |name| explain(cx, &name))?;
    cx.console().print(&text);
    Ok(Value::null())
}

fn explain(cx: &Context, name: &str) -> Result<String> {
    if let Some(builtin) = cx.builtin(name).or_else(|| cx.builtin(&format!(".{name}"))) {
        return Ok(manual::entry(builtin));
    }
    if let Some(Value::Function(function)) = cx.variable(name) {
        return Ok(format!("{name} is your function\n{}", without_controls(&function.text)));
    }
    let topic = cx.topics().iter().find(|topic| topic.title.to_lowercase().starts_with(&name.to_lowercase()));
    let found = || crate::eval::search(cx.topics(), name);
    topic
        .map(manual::chapter)
        .or_else(|| manual::keyword(name))
        .or_else(found)
        .ok_or_else(|| cx.unknown_function(name))
}
