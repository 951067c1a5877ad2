//! Sugiyama's middle steps: the order within each layer, and the places across it. Each sweep is about linear.

/// A graph whose edges all join neighbouring layers. A longer edge has a thin node in each layer that it passes.
pub(super) struct Layers {
    pub rows: Vec<Vec<usize>>,
    /// The room that each node takes across its layer.
    sizes: Vec<f64>,
    /// Each node's neighbours in the layer before, and in the layer after.
    neighbours: Vec<[Vec<usize>; 2]>,
}

const PASSING_EDGE: f64 = 24.0;
const SWEEPS: usize = 12;

impl Layers {
    pub fn new(order: &[usize], depths: &[usize], sizes: Vec<f64>, edges: &[(usize, usize)]) -> Self {
        let mut rows = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
        order.iter().for_each(|&node| rows[depths[node]].push(node));
        let mut layers = Self { rows, neighbours: vec![Default::default(); sizes.len()], sizes };
        for &(from, to) in edges.iter().filter(|&&(from, to)| depths[from] < depths[to]) {
            let mut last = from;
            for depth in depths[from] + 1..=depths[to] {
                let next = if depth == depths[to] { to } else { layers.add_passing(depth) };
                layers.neighbours[last][1].push(next);
                layers.neighbours[next][0].push(last);
                last = next;
            }
        }
        layers
    }

    fn add_passing(&mut self, depth: usize) -> usize {
        self.rows[depth].push(self.sizes.len());
        self.sizes.push(PASSING_EDGE);
        self.neighbours.push(Default::default());
        self.sizes.len() - 1
    }

    /// Each node's place across its layer. Sweeps go back and forth, moving each node towards the mean of its
    /// neighbours in the layer just placed; the last goes forwards, so that chains come out straight.
    pub fn places(&mut self) -> Vec<f64> {
        let mut places = vec![0.0; self.sizes.len()];
        self.rows.iter().for_each(|row| pack(row, &self.sizes, &mut places));
        for sweep in 0..=SWEEPS {
            let (side, count) = (sweep % 2, self.rows.len());
            for depth in (0..count).map(|step| if side == 0 { step } else { count - 1 - step }) {
                let row = &mut self.rows[depth];
                for &node in row.iter().filter(|&&node| !self.neighbours[node][side].is_empty()) {
                    let others = &self.neighbours[node][side];
                    places[node] = others.iter().map(|&other| places[other]).sum::<f64>() / others.len() as f64;
                }
                row.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
                pack(row, &self.sizes, &mut places);
            }
        }
        places
    }
}

/// Moves a row's nodes as little as keeps them apart and in order, by pooling neighbours that collide.
fn pack(row: &[usize], sizes: &[f64], places: &mut [f64]) {
    let mut end = 0.0;
    let offsets = row.iter().map(|&node| {
        end += sizes[node];
        end - sizes[node] / 2.0
    });
    let offsets: Vec<f64> = offsets.collect();
    // Each pool's size, and the shift that its nodes want on average.
    let mut pools: Vec<(usize, f64)> = Vec::new();
    for (&node, offset) in row.iter().zip(&offsets) {
        let mut pool = (1, places[node] - offset);
        while let Some((count, shift)) = pools.pop_if(|before| before.1 > pool.1) {
            pool = (count + pool.0, (shift * count as f64 + pool.1 * pool.0 as f64) / (count + pool.0) as f64);
        }
        pools.push(pool);
    }
    let shifts = pools.into_iter().flat_map(|(count, shift)| std::iter::repeat_n(shift, count));
    row.iter().zip(offsets).zip(shifts).for_each(|((&node, offset), shift)| places[node] = offset + shift);
}
