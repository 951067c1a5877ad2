//! How a name is shown: `q_1` with a subscript, `\sigma` in Greek, and everything else as it is.

#[rustfmt::skip]
pub const GREEK: [(&str, char); 35] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'),
    ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'),
    ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

#[derive(Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub subscript: bool,
}

pub fn spans(name: &str) -> Vec<Span> {
    let name = with_greek(name);
    let (mut spans, mut plain, mut rest) = (Vec::new(), String::new(), name.as_str());
    while let Some((before, after)) = rest.split_once('_') {
        plain += before;
        rest = after;
        match subscript(&plain, after) {
            Some((text, remainder)) => {
                spans.push(Span { text: std::mem::take(&mut plain), subscript: false });
                spans.push(Span { text: text.to_owned(), subscript: true });
                rest = remainder;
            }
            None => plain.push('_'),
        }
    }
    plain += rest;
    spans.extend((!plain.is_empty()).then_some(Span { text: plain, subscript: false }));
    spans
}

/// The subscript after a `_`, and what follows it. A single letter takes one, as in mathematics, and a word only in
/// braces. So names with the same stem look alike: `valve_1` and `valve_open`, or `q_1` and `q_ok`.
fn subscript<'a>(before: &str, text: &'a str) -> Option<(&'a str, &'a str)> {
    let stem = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    if let Some(braced) = text.strip_prefix('{') {
        return braced.split_once('}').filter(|(inner, _)| !inner.is_empty() && stem.ends_with(char::is_alphanumeric));
    }
    // In `pump.c_on` and `pump.u_error` the letter only says whether the event is controllable.
    let is_prefix = before.strip_suffix(['c', 'u']).is_some_and(|group| group.ends_with(['.', '…']));
    let is_letter = stem.chars().count() == 1 && stem.starts_with(char::is_alphabetic) && !is_prefix;
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
    (is_letter && !word.is_empty() && !rest.starts_with('_')).then_some((word, rest))
}

fn with_greek(name: &str) -> String {
    let mut parts = name.split('\\');
    let mut shown = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (word, rest) = part.split_at(part.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(part.len()));
        match GREEK.iter().find(|(command, _)| *command == word) {
            Some((_, letter)) => shown += &format!("{letter}{rest}"),
            None => shown += &format!("\\{part}"),
        }
    }
    shown
}

/// The start of a name that is too long to draw.
pub fn shortened(name: &str, most: usize) -> String {
    match name.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_takes_a_subscript_and_a_word_only_in_braces() {
        let shown = |name| -> String {
            spans(name)
                .into_iter()
                .map(|span| if span.subscript { format!("⟨{}⟩", span.text) } else { span.text })
                .collect()
        };
        assert_eq!(shown("q_12|p_{ab}c"), "q⟨12⟩|p⟨ab⟩c");
        assert_eq!(shown("\\sigma_f1"), "σ⟨f1⟩");
        assert_eq!(shown("\\sigma_uo, q_ok, pump_{1}"), "σ⟨uo⟩, q⟨ok⟩, pump⟨1⟩");
        for word in ["sigma_f2", "sigma_uo", "valve_1", "valve_a_open", "x_go_home", "2_a", "pump.c_on", "…u_off"] {
            assert_eq!(shown(word), word);
        }
        for plain in ["valve_open", "go_2_home", "50%_{", "_1", "a_", "\\sigmas", "a\\", "<b>x</b>", "泵"] {
            assert_eq!(shown(plain), plain);
        }
    }
}
