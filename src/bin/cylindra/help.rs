//! `cylindra completions` and `cylindra manual`, both made from the definitions of the options.

use std::io::Write;

use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::failure::Result;

pub fn commands() -> [Command; 2] {
    let shell = Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
    [
        Command::new("completions")
            .about("Write a script that completes commands and options in a shell")
            .after_help("Examples:\n  source <(cylindra completions bash)")
            .arg(shell),
        Command::new("manual").about("Write the manual page").after_help(
            "Examples:\n  cylindra manual | man -l -\n  cylindra manual > ~/.local/share/man/man1/cylindra.1",
        ),
    ]
}

pub fn completions(mut command: Command, matches: &ArgMatches, out: &mut impl Write) -> Result<()> {
    let (shell, mut script) = (*matches.get_one::<Shell>("shell").expect("a shell is required"), Vec::new());
    clap_complete::generate(shell, &mut command, "cylindra", &mut script);
    Ok(out.write_all(&script)?)
}

/// One page, with a section for each command.
pub fn manual(command: Command, out: &mut impl Write) -> Result<()> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    preformatted(&command, out)?;
    for own in command.get_subcommands() {
        let (page, mut options) = (Man::new(own.clone()), Vec::new());
        page.render_options_section(&mut options)?;
        let options = String::from_utf8_lossy(&options);
        let about = own.get_about().map_or(String::new(), |about| escaped(&about.to_string()));
        writeln!(out, ".SH \"cylindra {}\"\n{about}.", own.get_name())?;
        write!(out, "{}", options.split_once(".SH OPTIONS\n").map_or("", |(_, list)| list))?;
        preformatted(own, out)?;
    }
    Ok(())
}

/// The examples, with their layout kept.
fn preformatted(command: &Command, out: &mut impl Write) -> Result<()> {
    let text = command.get_after_help().map_or(String::new(), ToString::to_string);
    Ok(writeln!(out, ".PP\n.nf\n{}\n.fi", escaped(&text))?)
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq").replace('^', "\\(ha").replace('`', "\\(ga")
}
