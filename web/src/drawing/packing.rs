//! Puts the frames of a network in rows, in their order, so that none ever overlaps another.

use kurbo::{Point, Rect, Size};

/// Between frames. The gap above a frame holds its title.
pub const GAP: Size = Size::new(36.0, 64.0);

/// For each frame, its row: those rows with which the whole is largest in a view of this size.
pub fn rows(sizes: &[Size], view: Size) -> Vec<usize> {
    const TRIES: u32 = 40;
    let widest = sizes.iter().map(|size| size.width).fold(1.0, f64::max);
    let in_one_row: f64 = sizes.iter().map(|size| size.width + GAP.width).sum();
    let widths = (0..=TRIES).map(|step| widest * (in_one_row / widest).powf(f64::from(step) / f64::from(TRIES)));
    let zoom = |rows: &Vec<usize>| {
        let whole = place(sizes, rows).into_iter().fold(Rect::ZERO, |all, frame| all.union(frame));
        (view.width / whole.width()).min(view.height / (whole.height() + GAP.height))
    };
    widths.map(|width| wrap(sizes, width)).max_by(|a, b| zoom(a).total_cmp(&zoom(b))).unwrap_or_default()
}

fn wrap(sizes: &[Size], width: f64) -> Vec<usize> {
    let (mut row, mut x) = (0, 0.0);
    let row_of = |size: &Size| {
        if x > 0.0 && x + size.width > width {
            (row, x) = (row + 1, 0.0);
        }
        x += size.width + GAP.width;
        row
    };
    sizes.iter().map(row_of).collect()
}

/// A frame that is nearly as high as its row gets the row's height, which looks calmer.
pub fn place(sizes: &[Size], rows: &[usize]) -> Vec<Rect> {
    let (mut placed, mut y) = (Vec::new(), 0.0);
    for row in rows.chunk_by(|a, b| a == b) {
        let sizes = &sizes[placed.len()..][..row.len()];
        let (height, mut x) = (sizes.iter().map(|size| size.height).fold(0.0, f64::max), 0.0);
        for size in sizes {
            let own_height = if size.height > 0.45 * height { height } else { size.height };
            placed.push(Rect::from_origin_size(Point::new(x, y), (size.width, own_height)));
            x += size.width + GAP.width;
        }
        y += height + GAP.height;
    }
    placed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_take_the_shape_of_the_view_and_never_overlap() {
        let sizes = [Size::new(300.0, 200.0); 4];
        assert_eq!(rows(&sizes, Size::new(900.0, 700.0)), [0, 0, 1, 1]);
        assert_eq!(rows(&sizes, Size::new(2000.0, 300.0)), [0, 0, 0, 0]);
        let mixed: Vec<Size> =
            (1..30).map(|k| Size::new(f64::from(k * 37 % 500 + 50), f64::from(k * 91 % 400))).collect();
        let placed = place(&mixed, &rows(&mixed, Size::new(900.0, 700.0)));
        for (at, frame) in placed.iter().enumerate() {
            assert!(frame.height() >= mixed[at].height && placed[..at].iter().all(|other| !other.overlaps(*frame)));
        }
    }
}
