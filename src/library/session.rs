//! An interpreter for programs to hold: source text and values in, values and diagnostics out.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, PoisonError};

use super::answer::{Answer, Kept};
use crate::algebra::limits::{Limit, OwnLimits, with_own_limits};
use crate::algebra::monitor::Listener;
use crate::algebra::step::Step;
use crate::algebra::{Error, Integer, Monitor};
use crate::builtins;
use crate::eval::{Console, Context, Diagnostic, with_stack};
use crate::syntax::Scanner;

/// An interpreter, with its variables, its precision and its limits. It shares none of them with another, and can move
/// between threads.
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
    /// Values count their references without atomics, so they stay on one thread, which the session owns.
    jobs: Sender<Job>,
    monitor: Monitor,
    limits: OwnLimits,
    printed: Arc<Printed>,
}

type Job = Box<dyn FnOnce(&mut Context, &mut Kept) + Send>;

/// Keeps what a program prints until it is asked for.
#[derive(Default)]
struct Printed(Mutex<String>);

impl Listener for Printed {
    fn step(&self, step: &Step) {
        let text = &step.to_string();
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
        let (console, (jobs, queue), (started, start)) =
            (printed.clone(), mpsc::channel::<Job>(), mpsc::channel());
        std::thread::spawn(move || {
            let (mut context, mut kept) = (Context::new(builtins::TOPICS, console), Kept::default());
            let _ = started.send(context.monitor().clone());
            queue.into_iter().for_each(|job| job(&mut context, &mut kept));
            with_stack(|| drop((context, kept)));
        });
        Session {
            jobs,
            monitor: start.recv().expect("the thread has started"),
            limits: OwnLimits::default(),
            printed,
        }
    }

    /// Runs `work` on the session's thread, and waits for it. A panic there goes on here.
    fn run<T: Send + 'static>(&self, work: impl FnOnce(&mut Context, &mut Kept) -> T + Send + 'static) -> T {
        let ((done, outcome), limits) = (mpsc::channel(), self.limits);
        self.monitor.resume();
        let job: Job = Box::new(move |context, kept| {
            let work = || with_own_limits(limits, || with_stack(|| work(context, kept)));
            let _ = done.send(catch_unwind(AssertUnwindSafe(work)));
        });
        self.jobs.send(job).expect("the thread lives as long as the session");
        outcome.recv().expect("the thread answers each job").unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Runs `source` as a script, and gives the results that it shows.
    ///
    /// # Errors
    ///
    /// The first error ends the script. What was assigned before it stays.
    pub fn eval(&mut self, source: &str) -> Result<Vec<Answer>, Diagnostic> {
        let source = source.to_owned();
        self.run(move |context, kept| {
            let mut answers = Vec::new();
            Scanner::over("<input>", &source).try_for_each(|chunk| {
                context.run(&chunk, &mut |value| kept.export(value).map(|answer| answers.push(answer)))
            })?;
            Ok(answers)
        })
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
        let name = name.to_owned();
        self.run(move |context, _| context.assign(&name, value.into()));
    }

    /// Gives the variable `name` any value: an [`Answer`] of this session or of another, or what converts to one.
    ///
    /// ```
    /// use bezout::{Answer, Session};
    ///
    /// let mut session = Session::new();
    /// session.set("A", vec![vec![1, 2], vec![3, 4]])?;
    /// session.set("name", "a \"quoted\" word")?;
    /// session.eval("f:=charpoly(A,x) % 7:;")?;
    ///
    /// let f: Answer = session.get("f").unwrap();
    /// let other = std::thread::spawn(|| {
    ///     let mut other = Session::new();
    ///     other.set("g", f).unwrap();
    ///     other.eval("degree(g^2)").unwrap().remove(0)
    /// });
    /// assert_eq!(other.join().unwrap().to_string(), "4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `name` is no name, or the value is a float that is no number or is nested past the limit. A function, a curve, a
    /// point or a code of another session is read again from its text, which may fail too.
    pub fn set(&mut self, name: &str, value: impl Into<Answer>) -> Result<(), Error> {
        if !name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            || !name.chars().all(|c| c.is_alphanumeric() || c == '_')
        {
            return Err(Error::invalid(format!("{name:?} is no name for a variable")));
        }
        let (name, answer) = (name.to_owned(), value.into());
        self.run(move |context, kept| {
            let value = context.monitor().clone().guard(|| kept.import(&answer, context))??;
            context.assign(&name, value);
            Ok(())
        })
    }

    /// The value of the variable `name`; nothing if it has none, or if its text is over the limit on strings.
    pub fn get(&self, name: &str) -> Option<Answer> {
        let name = name.to_owned();
        self.run(move |context, kept| {
            let value = context.variable(&name)?;
            context.monitor().guard(|| kept.export(&value)).flatten().ok()
        })
    }

    /// Caps a size for this session alone, in place of [`Limit::set`]'s cap for the process.
    ///
    /// ```
    /// use bezout::{Limit, Session};
    ///
    /// let (mut small, mut usual) = (Session::new(), Session::new());
    /// small.set_limit(Limit::Bits, 1000);
    /// assert!(small.eval("3^1000").unwrap_err().message().contains("limit of 1000"));
    /// assert!(usual.eval("3^1000").is_ok());
    /// ```
    pub fn set_limit(&mut self, limit: Limit, value: u64) {
        self.limits[limit as usize] = Some(value);
    }

    /// A handle with which another thread can stop [`Session::eval`].
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.monitor.clone())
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
