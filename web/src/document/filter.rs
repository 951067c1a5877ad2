//! Choosing events by what is typed in a filter.

/// With `*` or `?` the whole name must fit, as on the command line. Otherwise any part may. Letter case is ignored.
pub struct NameFilter(String);

impl NameFilter {
    pub fn new(typed: &str) -> Self {
        Self(typed.trim().to_lowercase())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn fits(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        name.contains(&self.0) || wildmatch::WildMatch::new(&self.0).matches(&name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_filter_is_a_part_of_a_name_or_a_pattern_for_all_of_it() {
        let names = ["FTC.D.f1", "LTS.FTC.u_error", "a*b", "ftc"];
        let kept = |typed| names.into_iter().filter(|name| NameFilter::new(typed).fits(name)).collect::<Vec<_>>();
        assert_eq!(kept("ftc.*"), ["FTC.D.f1"]);
        assert_eq!(kept("*.u_error"), ["LTS.FTC.u_error"]);
        assert_eq!(kept(" FTC. "), ["FTC.D.f1", "LTS.FTC.u_error"]);
        assert_eq!((kept("*b"), kept("").len()), (vec!["a*b"], 4));
    }
}
