//! CIF's nested scopes. A name with dots is declared inside groups or an automaton, so that its full name stays.

use std::iter::successors;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::names::{Namer, keeping};

/// The index of the outermost scope.
pub(super) const ROOT: usize = 0;

/// A name with more pieces is joined by `_`, which keeps groups shallow.
const MOST_PIECES: usize = 12;

/// The words that need a `$` before them to be a name.
const KEYWORDS: &str = "abs acos acosh alg alphabet and any asin asinh atan atanh attr automaton bernoulli beta \
    binomial bool break case cbrt ceil const constant cont continue controllable cos cosh def del der dict disables \
    disc dist div do edge elif else empty end enum equation erlang event exp exponential false file final floor fmt \
    for func gamma geometric goto group id if import in initial input int invariant list ln location log lognormal \
    marked max min mod monitor namespace needs normal not now or plant poisson pop post pow pre print printfile \
    random real requirement return round sample scale self set sign sin sinh size sqrt string sub supervisor svgcopy \
    svgfile svgin svgmove svgout switch tan tanh tau text time to triangle true tuple type uncontrollable uniform \
    urgent value void weibull when while";

/// Something that is declared.
#[derive(Clone)]
pub(super) struct Name {
    pub scope: usize,
    own: String,
}

#[derive(Default)]
struct Scope {
    /// `None` for the root.
    name: Option<Name>,
    is_automaton: bool,
    namer: Namer,
    inner: FxHashMap<String, usize>,
}

pub(super) struct Names {
    scopes: Vec<Scope>,
    /// Each full name that had to change, the old one first.
    pub changes: Vec<(String, String)>,
}

impl Names {
    pub fn new() -> Self {
        Self { scopes: vec![Scope::default()], changes: Vec::new() }
    }

    pub fn scope_count(&self) -> usize {
        self.scopes.len()
    }

    /// The name of a group or an automaton.
    pub fn of_scope(&self, scope: usize) -> Option<&Name> {
        self.scopes[scope].name.as_ref()
    }

    /// Declares an automaton, and gives its scope.
    pub fn automaton(&mut self, wanted: &str) -> usize {
        let name = self.place(wanted, false);
        self.open(name, true)
    }

    /// Declares an event or a definition, in the scope that its dots name.
    pub fn dotted(&mut self, wanted: &str) -> Name {
        self.place(wanted, true)
    }

    /// Declares a name in this scope.
    pub fn fresh(&mut self, scope: usize, wanted: &str) -> Name {
        Name { scope, own: self.scopes[scope].namer.claim(&identifier(wanted)) }
    }

    /// Declares a location or a literal, which is known by its own name.
    pub fn local(&mut self, scope: usize, wanted: &str) -> Name {
        let name = self.fresh(scope, wanted);
        self.note(wanted, name.own.clone());
        name
    }

    /// Declares a variable in its owner's scope. `owner` is that automaton's name in the model.
    pub fn variable(&mut self, scope: usize, owner: &str, wanted: &str) -> Name {
        let own = wanted.strip_prefix(owner).and_then(|rest| rest.strip_prefix('.'));
        let name = self.fresh(scope, own.unwrap_or(wanted));
        self.note(wanted, self.full(&name));
        name
    }

    /// Its name from the root, as a reader gives it.
    pub fn full(&self, name: &Name) -> String {
        self.path(name).iter().map(|piece| piece.own.as_str()).collect::<Vec<_>>().join(".")
    }

    /// How to refer to it from inside a scope.
    pub fn reference(&self, name: &Name, from: usize) -> String {
        let path = self.path(name);
        let around = || successors(Some(from), |&scope| Some(self.of_scope(scope)?.scope));
        let is_visible =
            |piece: &Name| around().find(|&scope| self.scopes[scope].namer.has(&piece.own)) == Some(piece.scope);
        let start = path.iter().rposition(|piece| is_visible(piece));
        let pieces: Vec<String> = path[start.unwrap_or(0)..].iter().map(|piece| piece.spelt()).collect();
        format!("{}{}", if start.is_some() { "" } else { "." }, pieces.join("."))
    }

    fn path<'a>(&'a self, name: &'a Name) -> Vec<&'a Name> {
        let mut path: Vec<&Name> = successors(Some(name), |name| self.of_scope(name.scope)).collect();
        path.reverse();
        path
    }

    fn place(&mut self, wanted: &str, may_enter_automaton: bool) -> Name {
        let (mut scope, mut rest) = (ROOT, wanted);
        let is_path =
            wanted.split('.').all(|piece| identifier(piece) == piece) && wanted.split('.').count() <= MOST_PIECES;
        while let Some((first, others)) = rest.split_once('.').filter(|_| is_path && !self.scopes[scope].is_automaton) {
            scope = match self.scopes[scope].inner.get(first) {
                Some(&inner) if may_enter_automaton || !self.scopes[inner].is_automaton => inner,
                None if !self.scopes[scope].namer.has(first) => {
                    let group = self.fresh(scope, first);
                    self.open(group, false)
                }
                _ => break,
            };
            rest = others;
        }
        let name = self.fresh(scope, rest);
        self.note(wanted, self.full(&name));
        name
    }

    fn open(&mut self, name: Name, is_automaton: bool) -> usize {
        let index = self.scopes.len();
        self.scopes[name.scope].inner.insert(name.own.clone(), index);
        self.scopes.push(Scope { name: Some(name), is_automaton, ..Scope::default() });
        index
    }

    fn note(&mut self, old: &str, new: String) {
        if old != new {
            self.changes.push((old.into(), new));
        }
    }
}

impl Name {
    /// As its declaration has it.
    pub fn spelt(&self) -> String {
        static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| KEYWORDS.split(' ').collect());
        if WORDS.contains(&self.own.as_str()) { format!("${}", self.own) } else { self.own.clone() }
    }
}

fn identifier(name: &str) -> String {
    let name = keeping(name, |c| c.is_ascii_alphanumeric());
    if name.starts_with(|c: char| c.is_ascii_digit()) { format!("_{name}") } else { name }
}
