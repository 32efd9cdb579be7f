//! What a session says to a command.

use crate::control::Error;

/// The response to one command.
#[derive(Clone, Debug)]
pub struct Response {
    text: String,
    error: Option<Error>,
}

impl Response {
    /// What the standard prints, with its newline. Most commands print nothing.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Why the command failed, or which limit made the answer `unknown`.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    pub(super) fn line(text: impl Into<String>) -> Response {
        Response { text: text.into() + "\n", error: None }
    }

    pub(super) fn silence() -> Response {
        Response { text: String::new(), error: None }
    }

    /// `unknown`, because of a limit.
    pub(super) fn stopped(error: Error) -> Response {
        Response { error: Some(error), ..Response::line("unknown") }
    }

    /// An `error` response to a command that asks for what there is not.
    pub(super) fn complaint(message: &str) -> Response {
        Response::line(format!("(error \"{}\")", message.replace('"', "\"\"")))
    }

    pub(super) fn failure(error: Error) -> Response {
        Response { error: Some(error.clone()), ..Response::complaint(&error.to_string()) }
    }
}
