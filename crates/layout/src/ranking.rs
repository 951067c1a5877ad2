//! Chooses which edges run against the flow, and foresees how long `dot` will then take, as it cannot be interrupted.

use crate::sketch::{Edge, Sketch};

/// Small graphs are laid out with their edges in several orders, on which `dot`'s crossings much depend. These are
/// the numbers of orders up to each amount of work. Beyond the last, one run takes about a second.
const ORDERS: [(usize, usize); 3] = [(350, 4), (600, 2), (1000, 1)];

/// An order of the nodes. An edge that points to an earlier node is turned round for `dot`, which so meets no cycle.
pub(crate) struct Ranking {
    places: Vec<usize>,
    /// How many orders of the edges there is time to try.
    pub orders: usize,
}

impl Ranking {
    fn new(sketch: &Sketch, nodes: impl Iterator<Item = usize>) -> Self {
        let mut places = vec![0; sketch.widths.len()];
        for (place, node) in nodes.enumerate() {
            places[node] = place;
        }
        let work = ranks_crossed(sketch, &places).max(sketch.widths.len()).max(sketch.edges.len());
        Self { places, orders: ORDERS.iter().find(|(most, _)| work <= *most).map_or(0, |(_, orders)| *orders) }
    }

    pub fn turns(&self, edge: &Edge) -> bool {
        self.places[edge.from] > self.places[edge.to]
    }
}

/// About how many ranks all edges cross together. `dot` makes a node of each such crossing.
fn ranks_crossed(sketch: &Sketch, places: &[usize]) -> usize {
    let ends = sketch.edges.iter().map(|edge| (places[edge.from], places[edge.to]));
    let mut forwards: Vec<_> = ends.filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))).collect();
    forwards.sort_unstable();
    let mut ranks = vec![0; places.len()];
    for &(from, to) in &forwards {
        ranks[to] = ranks[to].max(ranks[from] + 1);
    }
    forwards.iter().map(|&(from, to)| ranks[to] - ranks[from]).sum()
}

impl Sketch {
    /// Those that there is time for. Depth first, as `dot` itself goes, turns few edges but stretches a graph with many
    /// cycles; breadth first keeps it short.
    pub(crate) fn rankings(&self) -> Vec<Ranking> {
        let depth_first = Ranking::new(self, self.postorder().into_iter().rev());
        let breadth_first = Ranking::new(self, self.breadth_first().0.into_iter());
        let differ = self.edges.iter().any(|edge| depth_first.turns(edge) != breadth_first.turns(edge));
        let rankings = [depth_first].into_iter().chain(differ.then_some(breadth_first));
        rankings.filter(|ranking| ranking.orders > 0).collect()
    }

    /// The nodes as a depth-first search from the roots, then from the rest, leaves them.
    fn postorder(&self) -> Vec<usize> {
        let mut untried = vec![Vec::new(); self.widths.len()];
        for edge in self.edges.iter().rev() {
            untried[edge.from].push(edge.to);
        }
        let (mut order, mut seen) = (Vec::new(), vec![false; self.widths.len()]);
        let mut starts = self.roots.iter().copied().chain(0..self.widths.len());
        let mut path: Vec<usize> = Vec::new();
        loop {
            let next = match path.last() {
                Some(&node) => untried[node].pop(),
                None => starts.next(),
            };
            match next {
                Some(node) if seen[node] => {}
                Some(node) => {
                    seen[node] = true;
                    path.push(node);
                }
                None if path.is_empty() => return order,
                None => order.extend(path.pop()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sketch(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Sketch {
        let edges = edges.map(|(from, to)| Edge { from, to, label_width: 30.0, label_height: 18.0 });
        Sketch {
            widths: vec![56.0; nodes],
            heights: Vec::new(),
            edges: edges.collect(),
            roots: vec![0],
            downwards: false,
        }
    }

    #[test]
    fn long_edges_count_and_not_only_many() {
        let chain = || (1..100).map(|node| (node - 1, node));
        assert_eq!(ranks_crossed(&sketch(100, chain().chain([(99, 0)])), &(0..100).collect::<Vec<_>>()), 2 * 99);
        assert!(sketch(400, (1..400).map(|node| (node / 2, node))).suits_graphviz());
        assert!(!sketch(100, chain().chain((1..100).map(|node| (node, 0)))).suits_graphviz());
    }

    #[test]
    fn depth_first_turns_only_what_closes_a_cycle() {
        let sketch = sketch(4, [(0, 1), (0, 3), (1, 2), (2, 3), (3, 0)].into_iter());
        let turned = |ranking: &Ranking| -> Vec<_> {
            sketch.edges.iter().filter(|edge| ranking.turns(edge)).map(|edge| (edge.from, edge.to)).collect()
        };
        assert_eq!(sketch.rankings().iter().map(turned).collect::<Vec<_>>(), [vec![(3, 0)], vec![(2, 3), (3, 0)]]);
    }
}
