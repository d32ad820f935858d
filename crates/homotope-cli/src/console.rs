//! Answers to stdout; warnings and progress to stderr.

use std::fmt::{self, Write as _};
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use homotope::{Control, Warning};
use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::cures::flag;

/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(700);

/// Text from a user's file, with its control characters shown rather than obeyed.
pub struct Plain<'a>(pub &'a str);

impl fmt::Display for Plain<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() { write!(f, "{}", c.escape_default()) } else { f.write_char(c) }
        })
    }
}

pub struct Console {
    /// Searches under this show their progress.
    pub control: Control,
    bar: ProgressBar,
    /// The thread that shows the bar, which stops when the sender is dropped.
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Console {
    pub fn new() -> Self {
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden());
        let control = Control::new();
        let ticker = io::stderr().is_terminal().then(|| {
            let ((stop, stopped), bar, control) = (mpsc::channel(), bar.clone(), control.clone());
            let thread = std::thread::spawn(move || {
                if stopped.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while stopped.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                        if let visits @ 1.. = control.progress() {
                            bar.set_message(format!(", {} vertices searched", HumanCount(visits)));
                        }
                        bar.tick();
                    }
                }
            });
            (stop, thread)
        });
        let console = Self { control, bar, ticker };
        console.show("{spinner} working, {elapsed}{msg}");
        console
    }

    /// Shows how far into a file of curves the work is.
    pub fn progress(&self, read: u64, size: u64) {
        if self.bar.length().is_none() && read < size {
            self.bar.set_length(size);
            self.show("{wide_bar} {percent}%, {eta} to go{msg}");
        }
        self.bar.set_position(read);
    }

    pub fn print(&self, bytes: &[u8]) -> io::Result<()> {
        self.bar.suspend(|| {
            let mut stdout = io::stdout().lock();
            stdout.write_all(bytes).and_then(|()| stdout.flush())
        })
    }

    /// A line on stderr. If that is closed, there is nobody to tell.
    pub fn note(&self, line: impl fmt::Display) {
        self.bar.suspend(|| _ = writeln!(io::stderr(), "{}", Plain(&line.to_string())));
    }

    pub fn warn(&self, warning: impl fmt::Display) {
        self.note(format_args!("warning: {warning}"));
    }

    /// Shows the library's warnings, each after `place`.
    pub fn warn_of(&self, place: &str, warnings: &[Warning]) {
        warnings.iter().for_each(|warning| self.warn(format_args!("{place}{}", warning.worded(flag))));
    }

    fn show(&self, template: &str) {
        self.bar.set_style(ProgressStyle::with_template(template).expect("the template is well formed"));
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}
