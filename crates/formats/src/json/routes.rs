//! The routes of arrows, each as `[from, to, centres, spline]` and perhaps a label's place.

use forewarn_core::{Point, Route};

use super::cursor::Cursor;
use crate::builder::Draft;
use crate::error::Result;

const SHAPE: &str = "a route is [from, to, centres, spline] or [from, to, centres, spline, label]: lists of x and y \
                     for 2 points, for 4, 7, 10, … points, and for 1";

pub(super) fn read(cursor: &mut Cursor<'_>, draft: &mut Draft<'_>) -> Result<()> {
    let source = cursor.source;
    cursor.array(|cursor| {
        let at = cursor.offset();
        let misshapen = || source.error(at, SHAPE);
        if cursor.peek() != Some(b'[') {
            return Err(misshapen());
        }
        let (mut states, mut lists) = (Vec::new(), Vec::new());
        cursor.array(|cursor| {
            if states.len() < 2 {
                let at = cursor.offset();
                states.push(draft.require(&cursor.string()?, source, at)?);
            } else {
                lists.push(points(cursor)?.ok_or_else(misshapen)?);
            }
            Ok(())
        })?;
        let (&[from, to], [centres, spline, label @ ..]) = (&states[..], &lists[..]) else { return Err(misshapen()) };
        let mut route = Route::new(from, to, centres[..].try_into().map_err(|_| misshapen())?, spline.clone());
        route.label = match label {
            [] => None,
            [label] if label.len() == 1 => Some(label[0]),
            _ => return Err(misshapen()),
        };
        if !route.is_well_formed() {
            return Err(misshapen());
        }
        draft.automaton.routes.push(route);
        Ok(())
    })
}

/// `None` for an odd count of numbers.
fn points(cursor: &mut Cursor<'_>) -> Result<Option<Vec<Point>>> {
    let mut numbers = Vec::new();
    cursor.array(|cursor| cursor.number().map(|number| numbers.push(number)))?;
    let pairs = numbers.chunks_exact(2);
    Ok(pairs.remainder().is_empty().then(|| pairs.map(|pair| Point { x: pair[0], y: pair[1] }).collect()))
}

/// `state_names` are quoted already. `None` for a route that could not be read back.
pub(super) fn write(route: &Route, state_names: &[String]) -> Option<String> {
    let list = |points: &[Point]| {
        let pairs: Vec<String> = points.iter().map(|point| format!("{},{}", point.x, point.y)).collect();
        format!("[{}]", pairs.join(", "))
    };
    let (from, to) = (state_names.get(route.from.index())?, state_names.get(route.to.index())?);
    let label = route.label.map(|label| format!(", {}", list(&[label]))).unwrap_or_default();
    route.is_well_formed().then(|| format!("[{from}, {to}, {}, {}{label}]", list(&route.centres), list(&route.spline)))
}
