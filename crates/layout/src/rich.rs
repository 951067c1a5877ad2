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
        match subscript(after).filter(|_| plain.ends_with(char::is_alphanumeric)) {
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

/// Digits, one letter with any digits, or braces. `valve_open` and `go_2_home` are no subscripts.
fn subscript(text: &str) -> Option<(&str, &str)> {
    if let Some(braced) = text.strip_prefix('{') {
        return braced.split_once('}').filter(|(inner, _)| !inner.is_empty());
    }
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
    (!word.is_empty() && word.chars().skip(1).all(|c| c.is_ascii_digit()) && !rest.starts_with('_'))
        .then_some((word, rest))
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
    fn only_short_or_braced_parts_become_subscripts() {
        let shown = |name| -> String {
            spans(name)
                .into_iter()
                .map(|span| if span.subscript { format!("⟨{}⟩", span.text) } else { span.text })
                .collect()
        };
        assert_eq!(shown("q_12|p_{ab}c"), "q⟨12⟩|p⟨ab⟩c");
        assert_eq!(shown("\\sigma_f1"), "σ⟨f1⟩");
        for plain in ["valve_open", "go_2_home", "50%_{", "_1", "a_", "\\sigmas", "a\\", "<b>x</b>", "泵"] {
            assert_eq!(shown(plain), plain);
        }
    }
}
