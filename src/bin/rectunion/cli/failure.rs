//! How a command can end early, and the exit status of each way.

use std::io;
use std::process::ExitCode;

use rectunion::formats::{self, ErrorKind};

use super::terminal;

pub enum Failure {
    /// A file is bad, or cannot be read or written.
    Data(String),
    /// The arguments make no sense, whatever the files hold.
    Usage(String),
    /// The figures were printed, and are outside a limit that the user set.
    Limit(String),
    /// Whoever read the results has seen enough, which is no error.
    ClosedPipe,
}

impl Failure {
    /// For a command that has `--max-edges`.
    pub fn too_many_edges(name: &str, error: &rectunion::Error) -> Self {
        Self::Data(format!("{name}: {error}; --max-edges raises it"))
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Data(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::Limit(message) => {
                terminal::tell(message);
                return ExitCode::from(3);
            }
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        terminal::tell(format_args!("error: {message}"));
        ExitCode::from(status)
    }
}

/// For standard output. Errors in reading get the file's name where they arise.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Data(format!("standard output: {error}")),
        }
    }
}

impl From<formats::Error> for Failure {
    fn from(error: formats::Error) -> Self {
        match error.kind() {
            ErrorKind::Io(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Data(error.to_string()),
        }
    }
}

impl From<rectunion::Error> for Failure {
    fn from(error: rectunion::Error) -> Self {
        Self::Data(error.to_string())
    }
}
