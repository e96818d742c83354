//! The web book, built in memory and served to this machine alone.

mod http;
mod site;
mod watch;

use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Instant;
use std::{io, thread};

use clap::Args;
use markua::Format;
use markua_grammar::Code;

use super::book::Book;
use crate::report::{Failure, Outcome, Reporter, tally};
use site::Site;
use watch::Watch;

const CANNOT_SERVE: Code =
    Code::fatal("cannot-serve", "choose another `--port`, or leave it out to get a free one");
const CANNOT_WATCH: Code =
    Code::fatal("cannot-watch", "keep the book in a folder of its own that you can read");

const USUAL_PORT: u16 = 3000;

/// Show the web book on 127.0.0.1, and rebuild it on each save
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Serve {
    /// The port to listen on; 0 is any free one [default: 3000, or the next that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[command(flatten)]
    book: Book,
}

const EXAMPLES: &str = "\
Examples:
  markua serve
  markua serve my-book --port 8080
  markua serve --edition sample";

impl Serve {
    pub fn run(self, reporter: &mut Reporter) -> Outcome {
        let manuscript = self.book.open()?;
        let folder = manuscript.folder().unwrap_or(&self.book.path);
        let cannot_watch = |error| {
            Failure::new(CANNOT_WATCH, folder, format!("cannot watch for changes: {error}"))
        };
        let server = self.listen().map_err(|error| {
            let port = self.port.unwrap_or(USUAL_PORT);
            Failure::new(
                CANNOT_SERVE,
                &self.book.path,
                format!("cannot listen on port {port}: {error}"),
            )
        })?;
        // Watched from before the first build, so that no save is missed.
        let mut watch = Watch::new(folder).map_err(cannot_watch)?;
        let site = Arc::new(Site::default());
        self.rebuild(&site, reporter);
        reporter.say(format_args!("Serving at http://{}/ until Ctrl+C", server.server_addr()));
        let served = Arc::clone(&site);
        thread::spawn(move || http::answer_all(&server, &served));
        loop {
            watch.wait().map_err(cannot_watch)?;
            self.rebuild(&site, reporter);
        }
    }

    fn listen(&self) -> io::Result<tiny_http::Server> {
        let ports = self.port.map_or(USUAL_PORT..=USUAL_PORT + 99, |port| port..=port);
        let addresses: Vec<_> = ports.map(|port| (Ipv4Addr::LOCALHOST, port).into()).collect();
        let listener = TcpListener::bind(&addresses[..])?;
        tiny_http::Server::from_listener(listener, None).map_err(io::Error::other)
    }

    fn rebuild(&self, site: &Site, reporter: &mut Reporter) {
        let start = Instant::now();
        let (output, diagnostics) =
            match self.book.process(reporter, |book, options| book.build(&[Format::Html], options))
            {
                Ok(build) => (build.output, build.diagnostics),
                Err(reason) => (None, vec![*reason]),
            };
        let verb = if output.is_some() { "Built" } else { "Failed" };
        let changes = site.publish(output, &diagnostics);
        if changes.mistakes {
            // A fatal mistake ends this build, and not the server.
            let _ = reporter.report(&diagnostics);
        }
        if changes.pages || changes.mistakes {
            let mistakes =
                tally(&diagnostics).map(|tally| format!(" ({tally})")).unwrap_or_default();
            reporter.say(format_args!("{verb} in {} ms{mistakes}", start.elapsed().as_millis()));
        }
    }
}
