//! Runs a script into a LaTeX document.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use super::options::Options;
use super::runner::Runner;
use super::screen::Screen;
use crate::algebra::monitor::Listener;
use crate::algebra::step::Step;
use crate::eval::{Console, Context};
use crate::print::{StepBudget, sheet};
use crate::syntax::typing::uncommented;
use crate::syntax::{Content, Scanner, read_cells};
use crate::value::Value;
use crate::value::figure::Figure;

struct Sheet {
    body: Mutex<String>,
    steps: StepBudget,
    has_answers: bool,
    screen: Arc<Screen>,
}

impl Sheet {
    fn add(&self, latex: &str) {
        *self.body.lock().unwrap_or_else(PoisonError::into_inner) += latex;
    }
}

impl Listener for Sheet {
    fn step(&self, step: &Step) {
        self.steps.spend(step).iter().for_each(|step| self.add(&sheet::step(step)));
    }

    fn warn(&self, text: &str) {
        if !text.contains("has no steps to show") {
            self.screen.warn(text);
        }
    }

    fn wants_steps(&self) -> bool {
        self.has_answers && self.steps.has_room()
    }

    fn progress(&self, task: &str, done: u64, total: u64) {
        self.screen.progress(task, done, total);
    }
}

impl Console for Sheet {
    fn print(&self, text: &str) {
        self.add(&sheet::printed(text));
    }

    fn draw(&self, figure: &Figure) {
        if self.has_answers {
            self.add(&sheet::figure(figure));
        }
    }
}

/// Writes the document, unless a statement fails.
pub fn write(runner: &mut Runner, path: &Path, options: &Options) -> bool {
    let Ok(cells) = read_cells(path).inspect_err(|cause| runner.screen.complain(cause)) else { return false };
    let (body, steps) = Default::default();
    let page =
        Arc::new(Sheet { body, steps, has_answers: !options.no_answers, screen: runner.screen.clone() });
    runner.context.redirect(page.clone());
    runner.context.surroundings.script = Some(path.into());
    let sets_steps = |cell: &crate::syntax::Cell| matches!(&cell.content, Content::Code(code) if code.contains("step_infolevel"));
    let chooses_steps = !options.steps && !cells.iter().any(sets_steps);
    options.seed.iter().for_each(|seed| page.add(&format!("\\hfill{{\\small No.\\ {seed}}}\\par\n")));
    let succeeded = cells.iter().all(|cell| {
        if let Content::Comment(text) = &cell.content {
            page.add(&sheet::comment(text));
        }
        let code = cell.code(&path.display().to_string(), &|note| page.warn(note));
        code.is_none_or(|(origin, code)| run(&mut runner.context, &page, [&origin, code], chooses_steps))
    });
    if succeeded || runner.context.exit_status == Some(0) {
        runner.screen.write(&sheet::document(&page.body.lock().unwrap_or_else(PoisonError::into_inner)));
    }
    succeeded
}

fn run(context: &mut Context, page: &Sheet, [origin, code]: [&str; 2], chooses_steps: bool) -> bool {
    let mut end = 0;
    for (chunk, range) in Scanner::over(origin, code).zip(Scanner::statements(code)) {
        let typed = &code[range.clone()];
        page.add(&sheet::comment(&uncommented(&code[end..range.start])));
        page.add(&sheet::statement(typed));
        end = range.end;
        if chooses_steps {
            // A statement that shows no answer only prepares the exercise.
            context.assign("step_infolevel", Value::Int((!typed.ends_with(":;")).into()));
        }
        page.steps.renew();
        page.screen.begin(context.monitor());
        let mut show = |value: &Value| {
            page.add(&if page.has_answers { sheet::answer(value)? } else { "\\vspace{2cm}\n".into() });
            Ok(())
        };
        let outcome = context.run(&chunk, &mut show);
        page.screen.end();
        if let Err(diagnostic) = outcome {
            if context.exit_status.is_none() {
                page.screen.report(&diagnostic);
            }
            return false;
        }
    }
    page.add(&sheet::comment(&uncommented(&code[end..])));
    true
}
