//! Files, standard input, and a script's arguments.

mod marks;
mod reading;
mod writing;

use crate::eval::{Args, Builtin, Context, MANY, Node, Topic};
use crate::print::text_of;
use crate::value::{Error, Result, Value};

pub const TOPIC: Topic =
    Topic { title: "Files", builtins: &[reading::BUILTINS, writing::BUILTINS, BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::lazy("input saisir", "[prompt,][name,...]", 0..=MANY, "unevaluated", |cx, nodes| ask(cx, nodes, true)).acting().doc(
        "Asks for a line, runs it, and gives its value or stores that in the name. Prompts and names may alternate.",
        &[("f():={ local n; input(\"n?\",n); n^2; }:;", "")],
    ),
    Builtin::lazy("textinput saisir_chaine", "[prompt,][name,...]", 0..=MANY, "unevaluated", |cx, nodes| ask(cx, nodes, false)).acting().doc(
        "As input, but the line stays a string and is not run.",
        &[("f():=upper(textinput(\"Your name?\")):;", "")],
    ),
    Builtin::new("argv", "", 0..=0, "", |cx, _| Ok(cx.surroundings.arguments.iter().map(|text| text.as_str().into()).collect()))
        .doc("The strings that follow FILE in bezout --script FILE A B.", &[("argv()", "[]")]),
    Builtin::new("exit quit", "[status]", 0..=1, "integer", exit).acting().doc(
        "Ends the program, with a status from 0 to 255. No try catches it.",
        &[("if (size(argv())>9) { exit(2); }:;", "")],
    ),
];

fn exit(cx: &mut Context, args: Args) -> Result<Value> {
    let status = if args.is_empty() { Ok(0) } else { u8::try_from(args.i64(0)?) };
    cx.exit_status = Some(status.map_err(|_| args.expected(0, "a status from 0 to 255"))?);
    Err(Error::Interrupted)
}

fn ask(cx: &mut Context, nodes: &[Node], runs: bool) -> Result<Value> {
    let read = |cx: &mut Context, prompt: &str| {
        if let Some(why) = cx.surroundings.input_is_taken.filter(|_| cx.console().reads_standard_input()) {
            return Err(Error::invalid(why));
        }
        cx.finish_line();
        let line = cx
            .console()
            .read_line(prompt, cx.monitor())?
            .ok_or_else(|| Error::invalid("there is no more input"))?;
        if runs { cx.run_text("<input>", &line) } else { Ok(line.into()) }
    };
    let (mut prompt, mut last) = (None, None);
    for (place, node) in nodes.iter().enumerate() {
        // A name that holds a string is a prompt only before another name.
        let is_prompt = |name| {
            prompt.is_none() && place + 1 < nodes.len() && matches!(cx.held(name), Some(Value::Str(_)))
        };
        match node.as_variable().filter(|name| !is_prompt(*name)) {
            Some(name) => {
                let value = read(cx, &prompt.take().unwrap_or_else(|| format!("{}?", cx.name_of(name))))?;
                cx.store(name, value.clone());
                last = Some(value);
            }
            None => prompt = Some(text_of(&cx.evaluate(node)?)?.into_owned()),
        }
    }
    match (prompt, last) {
        (None, Some(value)) => Ok(value),
        (prompt, _) => read(cx, &prompt.unwrap_or_default()),
    }
}
