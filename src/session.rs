//! The library's face: source text in, values and diagnostics out.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use crate::algebra::monitor::Listener;
use crate::algebra::monitor::caught;
use crate::algebra::{Integer, Monitor, Rational};
use crate::eval::{Console, Context, Diagnostic, with_stack};
use crate::syntax::Scanner;
use crate::value::Value;
use crate::{builtins, print};

/// An interpreter, with its variables.
///
/// ```
/// let mut session = bezout::Session::new();
/// session.eval("n:=15:;")?;
/// let error = session.eval("inv(6 % n)").unwrap_err();
/// assert!(error.message().contains("not invertible"));
/// assert_eq!(session.eval("n+1")?[0].to_string(), "16");
/// # Ok::<(), bezout::Diagnostic>(())
/// ```
pub struct Session {
    context: Context,
    printed: Arc<Printed>,
}

/// Keeps what a program prints until it is asked for.
#[derive(Default)]
struct Printed(Mutex<String>);

impl Listener for Printed {
    fn step(&self, text: &str) {
        self.print(text);
    }

    fn warn(&self, text: &str) {
        self.print(text);
    }

    fn wants_steps(&self) -> bool {
        true
    }

    fn progress(&self, _: &str, _: u64, _: u64) {}
}

impl Console for Printed {
    fn print(&self, text: &str) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).extend([text, "\n"]);
    }
}

impl Session {
    /// A session without variables.
    pub fn new() -> Session {
        let printed = Arc::new(Printed::default());
        Session { context: Context::new(builtins::TOPICS, printed.clone()), printed }
    }

    /// Runs `source` as a script, and gives the results that it shows.
    ///
    /// # Errors
    ///
    /// The first error ends the script. What was assigned before it stays.
    pub fn eval(&mut self, source: &str) -> Result<Vec<Answer>, Diagnostic> {
        let mut answers = Vec::new();
        self.context.monitor().resume();
        with_stack(|| {
            Scanner::over("<input>", source).try_for_each(|chunk| {
                self.context.run(&chunk, &mut |value| {
                    answers.push(Answer { text: print::plain(value)?, value: value.clone() });
                    Ok(())
                })
            })
        })?;
        Ok(answers)
    }

    /// The lines that `print`, the steps and remarks have written since this was last called.
    ///
    /// ```
    /// let mut session = bezout::Session::new();
    /// session.eval(r#"for k from 1 to 2 do print("k is",k); od"#)?;
    /// assert_eq!(session.take_printed(), "k is 1\nk is 2\n");
    /// # Ok::<(), bezout::Diagnostic>(())
    /// ```
    pub fn take_printed(&mut self) -> String {
        std::mem::take(&mut self.printed.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Gives the variable `name` an integer value.
    pub fn assign(&mut self, name: &str, value: Integer) {
        self.context.assign(name, value.into());
    }

    /// A handle with which another thread can stop [`Session::eval`].
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.context.monitor().clone())
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

/// Stops a [`Session`]'s computation from another thread.
#[derive(Clone)]
pub struct Interrupter(Monitor);

impl Interrupter {
    /// Makes the running [`Session::eval`] fail soon. No variable is lost.
    pub fn interrupt(&self) {
        self.0.interrupt();
    }
}

/// The result of a statement. It displays in plain form, which reads back as an equal value.
#[derive(Clone)]
pub struct Answer {
    value: Value,
    text: String,
}

impl Answer {
    /// The integer that this is, if it is one.
    pub fn to_integer(&self) -> Option<Integer> {
        self.value.as_integer().map(std::borrow::Cow::into_owned)
    }

    /// The integer or fraction that this is, if it is one.
    pub fn to_rational(&self) -> Option<Rational> {
        self.value.as_rational()
    }

    /// The items, if this is a list, a sequence or a set.
    ///
    /// ```
    /// let answers = bezout::Session::new().eval("iegcd(125,45)")?;
    /// let gcd = answers[0].items().unwrap()[2].to_integer();
    /// assert_eq!(gcd, Some(5_i64.into()));
    /// # Ok::<(), bezout::Diagnostic>(())
    /// ```
    pub fn items(&self) -> Option<Vec<Answer>> {
        let answer = |value: &Value| {
            Some(Answer { text: caught(None, || print::plain(value)).ok()?, value: value.clone() })
        };
        self.value.items()?.iter().map(answer).collect()
    }

    /// LaTeX for math mode; `None` if that is over the limit on strings.
    pub fn latex(&self) -> Option<String> {
        caught(None, || print::latex(&self.value)).ok()
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}
