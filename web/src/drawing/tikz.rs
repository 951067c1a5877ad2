//! The drawing as a LaTeX document that pdflatex compiles, whatever the names.

use forewarn_core::{Time, TimeInterval};
use kurbo::Point;

use super::clauses::{self, Row};
use super::rich::{self, GREEK};
use super::scene::{Arrow, EventLabel, LONGEST_NAME, Node, Scene};
use super::shapes::NodeLook;
use super::svg::rounded;

/// Points for a pixel, at which the drawing's text comes to about 10 pt.
const SCALE: f64 = 0.7;

/// TeX's arithmetic overflows a little beyond this many points.
const LARGEST: f64 = 8000.0;

const PREAMBLE: &str = r"\usepackage{iftex,tikz}
\usetikzlibrary{arrows.meta}
\pagestyle{empty}
\setlength{\parindent}{0pt}
% A state's name and its distances. Make it {#1} for the name alone.
\newcommand{\fwstate}[2]{#1\\[-2pt]{\scriptsize #2}}
% pdfLaTeX shows a character that it has no font for as its code.
\newcommand{\fwchar}[2]{\ifPDFTeX{\tiny[U+#1]}\else#2\fi}
\tikzset{
  fw state/.style={draw, semithick, rounded corners=19.5pt, minimum height=39.2pt, inner sep=0pt, align=center},
  fw faulty/.style={fill=red!65!black, draw=red!65!black, text=white},
  fw after fault/.style={fill=red!12},
  fw arrow/.style={-{Stealth}, semithick},
  fw note/.style={fill=yellow!15, align=left, font=\small},
  fw label/.style={inner sep=0pt, align=center}}
";

pub fn write(scene: &Scene, look: impl Fn(&Node) -> NodeLook) -> String {
    let frame = scene.bounds();
    let scale = SCALE.min(LARGEST / frame.size().max_side());
    let at =
        |point: Point| format!("({},{})", rounded((point.x - frame.x0) * scale), rounded((frame.y1 - point.y) * scale));
    let (width, height) = ((frame.width() * scale + 48.0).ceil(), (frame.height() * scale + 48.0).ceil());
    let mut out = format!(
        "\\documentclass{{article}}\n\
         \\usepackage[paperwidth={width}pt, paperheight={height}pt, margin=12pt]{{geometry}}\n\
         {PREAMBLE}\\begin{{document}}\n\\begin{{tikzpicture}}[x=1pt, y=1pt]\n"
    );
    for node in &scene.nodes {
        let look = look(node);
        let fill = if node.faulty {
            ", fw faulty"
        } else if look.only_after_fault {
            ", fw after fault"
        } else {
            ""
        };
        let text = match look.interval {
            Some(interval) => format!("\\fwstate{{{}}}{{{}}}", name(&node.name), distances(interval)),
            None => name(&node.name),
        };
        let width = rounded(node.width * SCALE);
        out += &format!("  \\node[fw state{fill}, minimum width={width}pt] at {} {{{text}}};\n", at(node.centre));
        out.extend(node.entry_line().map(|[from, to]| format!("  \\draw[fw arrow] {} -- {};\n", at(from), at(to))));
    }
    for arrow in &scene.arrows {
        let mut path = at(arrow.curve.start());
        for curve in arrow.curve.curves() {
            path += &format!(" .. controls {} and {} .. {}", at(curve.p1), at(curve.p2), at(curve.p3));
        }
        let dashed = if arrow.is_unobservable() { ", dashed" } else { "" };
        out += &format!("  \\draw[fw arrow{dashed}] {path};\n");
        out += &format!("  \\node[fw label] at {} {{{}}};\n", at(arrow.label.center()), label(arrow));
    }
    for note in &scene.notes {
        let lines: Vec<String> = note.lines.iter().map(|line| line.chars().map(character).collect()).collect();
        out += &format!("  \\node[fw note] at {} {{{}}};\n", at(note.rect.center()), lines.join("\\\\"));
    }
    out + "\\end{tikzpicture}\n\\end{document}\n"
}

fn distances(interval: TimeInterval) -> String {
    let number = |distance: Time| distance.finite().map_or_else(|| "\\infty".to_owned(), |count| count.to_string());
    format!("$[{},{}]$", number(interval.min), number(interval.max))
}

fn label(arrow: &Arrow) -> String {
    let event = |event: &EventLabel| {
        let text = if event.observable { name(&event.shown) } else { format!("\\textit{{{}}}", name(&event.shown)) };
        if event.fault { format!("\\textcolor{{red!65!black}}{{\\textbf{{{text}}}}}") } else { format!("{{{text}}}") }
    };
    let (lines, more) = arrow.label_lines();
    let lines: Vec<String> = lines.iter().map(|line| line.iter().map(event).collect::<Vec<_>>().join(", ")).collect();
    let plain = lines.join(",\\\\") + &if more > 0 { format!(" +{more}") } else { String::new() };
    let rows = clauses::rows(&arrow.events).into_iter().filter_map(|row| match row {
        Row::Gap => None,
        Row::Event(label) => Some(event(label)),
        Row::Text(keyword, text) => {
            let text: String = text.chars().map(character).collect();
            Some(format!("{{\\footnotesize\\textit{{{keyword}}}{text}}}"))
        }
    });
    (!plain.is_empty()).then_some(plain).into_iter().chain(rows).collect::<Vec<_>>().join("\\\\")
}

fn name(name: &str) -> String {
    let span = |span: rich::Span| {
        let text: String = span.text.chars().map(character).collect();
        if span.subscript { format!("\\textsubscript{{{text}}}") } else { text }
    };
    rich::spans(&rich::shortened(name, LONGEST_NAME)).into_iter().map(span).collect()
}

fn character(c: char) -> String {
    match c {
        '%' | '&' | '#' | '$' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '"' | '^' | '~' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        // Braces keep these from joining into a dash or a quotation mark, and a bracket from ending a line break.
        '-' | '\'' | '[' => format!("{{{c}}}"),
        '…' => "\\dots{}".to_owned(),
        c if c.is_control() => " ".to_owned(),
        ' '..='~' => c.to_string(),
        'À'..='ÿ' if !"ÐðÞþ×÷".contains(c) => c.to_string(),
        c => match GREEK.iter().find(|(_, letter)| *letter == c) {
            Some((command, _)) => format!("\\ensuremath{{\\{command}}}"),
            None => format!("\\fwchar{{{:04X}}}{{{c}}}", u32::from(c)),
        },
    }
}
