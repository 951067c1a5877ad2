//! States and arrows as SVG. A faulty state is filled and an unobservable event dashed, here and in every export.

use forewarn_core::TimeInterval;
use kurbo::{CubicBez, ParamCurve, Point, Vec2};

use super::clauses::{self, Row};
use super::routing::{left_of, unit};
use super::scene::{Arrow, EventLabel, LONGEST_NAME, Node, RADIUS, Scene};
use super::spline::Spline;
use super::svg::{Element, Picture, class_list, xy};
use super::{LINE_HEIGHT, rich};

const HEAD: f64 = 10.0;

/// What the analysis and the user's attention add to a state.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct NodeLook {
    pub interval: Option<TimeInterval>,
    /// Whether it can be reached after a fault.
    pub after_fault: bool,
    /// Whether it can be reached only then.
    pub only_after_fault: bool,
    pub unreachable: bool,
    pub believed: bool,
    /// While chance is shown, the probability that the last observation entered it.
    pub probability: Option<f64>,
    pub ringed: bool,
    pub selected: bool,
    pub lit: bool,
    /// Whether a witness's faulty run is here, and its healthy one.
    pub runs: [bool; 2],
    /// Whether the played system is here.
    pub truth: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ArrowLook {
    pub selected: bool,
    pub lit: bool,
    /// Whether a witness's faulty run has come this way, and its healthy one.
    pub runs: [bool; 2],
}

pub fn picture(title: &str, scene: &Scene, look: impl Fn(&Node) -> NodeLook) -> Picture {
    let arrows = scene.arrows.iter().map(|arrow| self::arrow(arrow, ArrowLook::default()));
    let entries = scene.nodes.iter().filter_map(entry);
    let states = scene.nodes.iter().map(|node| state(node, look(node)));
    let parts = scene.notes.iter().map(|note| note.shape(false)).chain(arrows).chain(entries).chain(states).collect();
    Picture { title: title.to_owned(), frame: scene.bounds(), parts }
}

pub fn state(node: &Node, look: NodeLook) -> Element {
    captioned_state(node, look, look.interval.map(|interval| interval.to_string()))
}

/// With `caption` under its name, in place of the interval.
pub fn captioned_state(node: &Node, look: NodeLook, caption: Option<String>) -> Element {
    let class = class_list(&[
        ("state", true),
        ("faulty", node.faulty),
        ("after-fault", look.only_after_fault && !node.faulty),
        ("unreachable", look.unreachable),
        ("believed", look.believed),
        ("selected", look.selected),
        ("lit", look.lit),
    ]);
    let ring = |class: &str, gap: f64| Element::rect(class, node.rect().inflate(gap, gap), RADIUS + gap);
    let name_at = node.centre + (0.0, if caption.is_some() { -1.0 } else { 5.5 });
    let interval = caption.map(|text| {
        let crowded = text.chars().count() as f64 * 5.6 > node.width - 6.0;
        Element::label(
            if crowded { "interval below" } else { "interval" },
            node.centre + (0.0, if crowded { 42.0 } else { 14.5 }),
        )
        .text(text)
    });
    let corner = |x: f64, y: f64| node.centre + (x * (node.width / 2.0 - 7.0), y * (RADIUS - 6.0));
    Element::new("g", &class)
        .with(look.ringed.then(|| ring("ring", 4.0)))
        .with((look.selected || look.lit).then(|| ring("outline", 4.0)))
        .with([ring("body", 0.0)])
        .with([Element::label("name", name_at).name(&rich::shortened(&node.name, LONGEST_NAME))])
        .with(interval)
        .with((look.after_fault && !node.faulty).then(|| fault_badge(corner(1.0, -1.0))))
        .with(look.runs[0].then(|| token("token faulty-run", corner(-1.0, -1.0), "!")))
        .with(look.runs[1].then(|| token("token healthy-run", corner(1.0, 1.0) + (3.0, 2.0), "✓")))
        .with(look.truth.then(|| token("token truth", corner(-1.0, -1.0), "●")))
}

/// The belief's glow, which goes under the arrows.
pub fn glow(node: &Node) -> Element {
    Element::rect("glow", node.rect().inflate(7.0, 7.0), RADIUS + 7.0)
}

/// The arrow into an initial state.
pub fn entry(node: &Node) -> Option<Element> {
    let [from, to] = node.entry_line()?;
    Some(Element::new("g", "arrow entry").with(shaft(straight(from, to))))
}

pub fn straight(from: Point, to: Point) -> CubicBez {
    CubicBez::new(from, from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to)
}

fn fault_badge(at: Point) -> Element {
    let bolt = Element::path("bolt", format!("M{}m1.5 -6l-5.5 7h3.5l-1 5l5.5 -7h-3.5z", xy(at)));
    let title = Element::new("title", "").text("Reached after a fault, with distances [0, 0]");
    Element::new("g", "badge").with([title, Element::circle("", at, 9.0), bolt])
}

fn token(class: &str, at: Point, letter: &str) -> Element {
    Element::new("g", class).with([Element::circle("", at, 10.0), Element::label("", at + (0.0, 4.0)).text(letter)])
}

pub fn arrow(arrow: &Arrow, look: ArrowLook) -> Element {
    let class = class_list(&[
        ("arrow", true),
        ("unobservable", arrow.is_unobservable()),
        ("mixed", !arrow.is_unobservable() && arrow.events.iter().any(|event| !event.observable)),
        ("fault", arrow.is_fault()),
        ("selected", look.selected),
        ("lit", look.lit),
    ]);
    let trail = |class: &str, side: f64| {
        let shift =
            if look.runs == [true; 2] { left_of(arrow.curve.end() - arrow.curve.start()) * side } else { Vec2::ZERO };
        Element::path(class, path_data(arrow.curve.shifted(shift).curves()))
    };
    let (lines, more) = arrow.label_lines();
    let label = lines.iter().enumerate().map(|(row, events)| {
        let at = (arrow.label.center().x, arrow.label.y0 + LINE_HEIGHT * row as f64 + 13.5);
        let last_row = row + 1 == lines.len();
        let line = events.iter().enumerate().fold(Element::label("events", at), |line, (at, label)| {
            let separator = if at + 1 < events.len() {
                ", "
            } else if last_row {
                ""
            } else {
                ","
            };
            line.with([event(label)]).text(separator)
        });
        if last_row && more > 0 { line.text(format!(" +{more}")) } else { line }
    });
    Element::new("g", &class)
        .with(look.runs[0].then(|| trail("trail faulty-run", 3.5)))
        .with(look.runs[1].then(|| trail("trail healthy-run", -3.5)))
        .with(shaft(arrow.curve.clone()))
        .with(label)
        .with(clause_rows(arrow))
}

fn clause_rows(arrow: &Arrow) -> Vec<Element> {
    let mut bottom = arrow.label.y0 + LINE_HEIGHT * arrow.lines.len() as f64;
    let shape = |row: Row| {
        bottom += row.height();
        let at = (arrow.label.center().x, bottom - 4.5);
        match row {
            Row::Gap => None,
            Row::Event(label) => Some(Element::label("events", at).with([event(label)])),
            Row::Text(keyword, text) => {
                Some(Element::label("clause", at).with([Element::new("tspan", "keyword").text(keyword)]).text(text))
            }
        }
    };
    clauses::rows(&arrow.events).into_iter().filter_map(shape).collect()
}

fn event(label: &EventLabel) -> Element {
    let span = Element::new("tspan", &class_list(&[("hidden-event", !label.observable), ("fault-event", label.fault)]));
    (if label.fault { span.text('↯') } else { span }).name(&label.shown)
}

/// The line, which stops short so that it does not blunt the head, and the head.
pub fn shaft(curve: impl Into<Spline>) -> [Element; 2] {
    let curve: Spline = curve.into();
    let tip = curve.end();
    let line = curve.between(0.0, curve.exit(1.0, 0.5, |point| point.distance(tip) < HEAD));
    let along = unit(tip - line.end());
    let (base, side) = (tip - along * (HEAD + 1.0), left_of(along) * 4.5);
    let head = format!("M{}L{}L{}z", xy(tip - along), xy(base + side), xy(base - side));
    [Element::path("line", path_data(line.curves())), Element::path("head", head)]
}

/// For one or more curves, end to end.
fn path_data(curves: &[CubicBez]) -> String {
    let mut data = format!("M{}", xy(curves[0].p0));
    for curve in curves {
        data += &format!("C{} {} {}", xy(curve.p1), xy(curve.p2), xy(curve.p3));
    }
    data
}

/// The mark that two states can look alike.
pub fn look_alike_arc(from: &Node, to: &Node) -> Element {
    let curve = super::routing::arc(from, to, -0.2 * from.centre.distance(to.centre).min(220.0));
    let middle = curve.eval(0.5);
    let sign = [Element::circle("", middle, 9.0), Element::label("", middle + (0.0, 5.0)).text('~')];
    Element::new("g", "look-alike")
        .set("data-look-alike", &to.name)
        .with([Element::path("", path_data(&[curve]))])
        .with(sign)
}
