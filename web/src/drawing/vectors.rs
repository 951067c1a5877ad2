//! Directions, with `y` downwards.

use kurbo::Vec2;

/// Of length 1, at an angle clockwise from the right.
pub fn direction(degrees: f64) -> Vec2 {
    Vec2::from_angle(degrees.to_radians())
}

/// To the right for a vector of no length, so that states on top of each other still give finite shapes.
pub fn unit(vector: Vec2) -> Vec2 {
    if vector.length_squared() < 1e-9 { Vec2::new(1.0, 0.0) } else { vector / vector.length() }
}

/// To the left of one who walks along the vector.
pub fn left_of(vector: Vec2) -> Vec2 {
    unit(Vec2::new(vector.y, -vector.x))
}
