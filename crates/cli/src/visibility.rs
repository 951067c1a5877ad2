//! `--hide` and `--observe` as one list, since their order can matter.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};

/// Each event or pattern, in the order given, and whether it is to be observable.
pub struct Visibility(pub Vec<(String, bool)>);

impl FromArgMatches for Visibility {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let mut given = Vec::new();
        for (flag, observable) in [("hide", false), ("observe", true)] {
            let places = matches.indices_of(flag).into_iter().flatten();
            let names = matches.get_many::<String>(flag).into_iter().flatten();
            given.extend(places.zip(names).map(|(place, name)| (place, (name.clone(), observable))));
        }
        given.sort();
        Ok(Self(given.into_iter().map(|(_, setting)| setting).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

impl Args for Visibility {
    fn augment_args(command: Command) -> Command {
        let flag = |name| Arg::new(name).long(name).value_name("EVENT").action(ArgAction::Append).help_heading("Model");
        command
            .arg(flag("hide").help("Make an event unobservable, or all that match a pattern such as 'FTC.*'"))
            .arg(flag("observe").help("Make an event observable, or all that match a pattern"))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
