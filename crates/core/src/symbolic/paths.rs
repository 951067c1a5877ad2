//! Single paths, picked out of sets.

use super::moves::{Move, Moves};
use super::thinning::search_with;
use crate::diagram::{Forest, Halt, Outcome, Set, System, Tuple};

/// The system to search by, and the one to come back by.
type Direction = fn(&Moves) -> [&System; 2];

const FORWARD: Direction = |moves| [&moves.forward, &moves.backward];
const BACKWARD: Direction = |moves| [&moves.backward, &moves.forward];

pub(super) struct Path {
    pub start: Tuple,
    pub steps: Vec<(Move, Tuple)>,
}

/// The tuples after some observations: those that the last one entered, and with them what follows in silence.
#[derive(Clone)]
pub(super) struct Layer {
    pub entered: Set,
    pub closed: Set,
}

#[derive(Clone, Copy)]
pub(super) struct Walker<'a> {
    pub forest: &'a Forest,
    /// Where there is a choice, the tuple most like this one is taken. That leaves idle parts at rest.
    pub home: &'a [u32],
}

impl Path {
    pub fn at(start: Tuple) -> Self {
        Self { start, steps: Vec::new() }
    }

    pub fn end(&self) -> &Tuple {
        self.steps.last().map_or(&self.start, |step| &step.1)
    }
}

impl Walker<'_> {
    pub fn pick(self, set: &Set) -> Outcome<Tuple> {
        self.forest.nearest(set, self.home)
    }

    /// Adds one move that ends in the goal.
    pub fn step(self, path: &mut Path, moves: &Moves, goal: &Set) -> Outcome<()> {
        let to = self.pick(&self.forest.step(&self.forest.singleton(path.end())?, &moves.forward, goal)?)?;
        path.steps.push((moves.between(self.forest, path.end(), &to)?, to));
        Ok(())
    }

    /// Adds a short way to the goal.
    pub fn extend(self, path: &mut Path, moves: &Moves, goal: &Set, bound: &Set) -> Outcome<()> {
        let rest = self.short_way(moves, &self.forest.singleton(path.end())?, goal, bound)?;
        path.steps.extend(rest.steps);
        Ok(())
    }

    pub fn short_way(self, moves: &Moves, starts: &Set, goal: &Set, bound: &Set) -> Outcome<Path> {
        let mut tuples = self.connect(moves, FORWARD, starts, goal, bound)?;
        tuples.reverse();
        self.label(moves, tuples)
    }

    /// A path from the first layer to a tuple of the last. `seen` gives the moves that can enter a layer.
    pub fn trace<'m>(
        self,
        layers: &[Layer],
        silent: &Moves,
        seen: impl Fn(usize) -> &'m Moves,
        mut end: Tuple,
    ) -> Outcome<Path> {
        let (forest, mut backwards) = (self.forest, Vec::new());
        for (at, layer) in layers.iter().enumerate().rev() {
            let tuples = self.connect(silent, BACKWARD, &forest.singleton(&end)?, &layer.entered, &layer.closed)?;
            let unseen = self.label(silent, tuples)?;
            backwards.extend(unseen.steps.into_iter().rev());
            end = unseen.start;
            if let Some(before) = at.checked_sub(1) {
                let from =
                    self.pick(&forest.step(&forest.singleton(&end)?, &seen(at).backward, &layers[before].closed)?)?;
                backwards.push((seen(at).between(forest, &from, &end)?, std::mem::replace(&mut end, from)));
            }
            forest.afford(backwards.len() as u64 * (64 + 4 * end.len() as u64))?;
        }
        backwards.reverse();
        Ok(Path { start: end, steps: backwards })
    }

    /// The tuples of a path, from the goal to a start.
    fn connect(self, moves: &Moves, way: Direction, starts: &Set, goal: &Set, bound: &Set) -> Outcome<Vec<Tuple>> {
        let suffice = |few: &Moves| self.forest.meets(&self.forest.closure(starts, way(few)[0], bound)?, goal);
        search_with(self.forest, moves, suffice, |moves| self.breadth_first(way(moves), starts, goal, bound))
    }

    fn breadth_first(self, [out, back]: [&System; 2], starts: &Set, goal: &Set, bound: &Set) -> Outcome<Vec<Tuple>> {
        let (forest, mut rings) = (self.forest, Vec::new());
        let (mut ring, mut ball) = (starts.clone(), starts.clone());
        while !forest.meets(&ring, goal)? {
            let next = forest.difference(&forest.step(&ring, out, bound)?, &ball)?;
            if next.is_empty() {
                return Err(Halt::Bug);
            }
            ball = forest.union(&ball, &next)?;
            rings.push(std::mem::replace(&mut ring, next));
        }
        forest.afford(rings.len() as u64 * (64 + 4 * self.home.len() as u64))?;
        let mut tuples = vec![self.pick(&forest.intersection(&ring, goal)?)?];
        for ring in rings.iter().rev() {
            tuples.push(self.pick(&forest.step(&forest.singleton(&tuples[tuples.len() - 1])?, back, ring)?)?);
        }
        Ok(tuples)
    }

    fn label(self, moves: &Moves, tuples: Vec<Tuple>) -> Outcome<Path> {
        let mut tuples = tuples.into_iter();
        let mut path = Path::at(tuples.next().ok_or(Halt::Bug)?);
        for to in tuples {
            path.steps.push((moves.between(self.forest, path.end(), &to)?, to));
        }
        Ok(path)
    }
}
