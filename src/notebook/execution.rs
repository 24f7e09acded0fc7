//! Runs a cell.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::history::History;
use super::message::Request;
use super::output::{Output, forms};
use crate::eval::{Context, Diagnostic};
use crate::symbolic::text::without_controls;
use crate::syntax::Scanner;
use crate::syntax::typing::is_farewell;

pub struct Interpreter {
    pub context: Context,
    output: Arc<Output>,
    /// The number beside the last cell.
    pub count: u64,
    pub history: History,
}

fn failure(diagnostic: &Diagnostic) -> Json {
    let report = format!("error: {diagnostic}");
    json!({
        "status": "error", "ename": if diagnostic.is_stop() { "Interrupted" } else { "Error" },
        "evalue": diagnostic.message(), "traceback": without_controls(&report).lines().collect::<Vec<_>>(),
    })
}

impl Interpreter {
    pub fn new(output: Arc<Output>) -> Interpreter {
        Interpreter {
            context: Context::new(crate::builtins::TOPICS, output.clone()),
            output,
            count: 0,
            history: History::default(),
        }
    }

    /// Runs the cell as a script, and gives the content of the reply.
    pub fn execute(&mut self, request: &Request) -> Json {
        let is_silent = request.content["silent"] == true;
        let is_stored = !is_silent && request.content["store_history"] != false;
        self.count += u64::from(is_stored);
        let (output, count, mut last) = (self.output.clone(), self.count, None);
        output.direct_to((!is_silent).then(|| request.clone()));
        output.publish("execute_input", &json!({"code": request.code(), "execution_count": count}));
        self.context.keeps_answers = !is_silent;
        let leaves = is_farewell(request.code());
        let mut outcome = match leaves {
            true => Ok(()),
            false => self.run(request.code(), &mut |data| {
                last = data["text/plain"].as_str().map(String::from);
                output.publish(
                    "execute_result",
                    &json!({"execution_count": count, "data": data, "metadata": {}}),
                );
            }),
        };
        let mut payload = Vec::new();
        if self.context.exit_status.take().is_some() || leaves {
            payload.push(json!({"source": "ask_exit", "keepkernel": false}));
            outcome = Ok(());
        }
        if is_stored {
            self.history.0.push((request.code().into(), last));
        }
        self.context.keeps_answers = false;
        if let Err(error) = &outcome {
            let [name, value, traceback] = ["ename", "evalue", "traceback"].map(|key| &error[key]);
            output.publish("error", &json!({"ename": name, "evalue": value, "traceback": traceback}));
        }
        output.direct_to(None);
        let mut reply = outcome.err().unwrap_or_else(
            || json!({"status": "ok", "payload": payload, "user_expressions": self.expressions(request)}),
        );
        reply["execution_count"] = count.into();
        reply
    }

    fn run(&mut self, code: &str, show: &mut dyn FnMut(Json)) -> Result<(), Json> {
        Scanner::over(&format!("cell {}", self.count), &code.replace("\r\n", "\n")).try_for_each(|chunk| {
            self.output.steps.renew();
            self.context
                .run(&chunk, &mut |value| forms(value).map(&mut *show))
                .map_err(|error| failure(&error))
        })
    }

    /// The values that a front end wants for itself after the cell.
    fn expressions(&mut self, request: &Request) -> Json {
        let mut values = json!({});
        for (name, code) in request.content["user_expressions"].as_object().into_iter().flatten() {
            let mut data = json!({});
            let outcome = self.run(code.as_str().unwrap_or_default(), &mut |forms| data = forms);
            values[name] =
                outcome.err().unwrap_or_else(|| json!({"status": "ok", "data": data, "metadata": {}}));
        }
        values
    }
}
