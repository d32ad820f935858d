//! Prints the seconds that polyanya takes to prepare a map and find one path, and the path's length.
//!
//! Standard input has a list of `x y` on each line: the two ends, the outer wall, and then each obstacle.

use std::error::Error;
use std::time::Instant;

use glam::Vec2;
use polyanya::Triangulation;

fn points(line: &str) -> Result<Vec<Vec2>, Box<dyn Error>> {
    let numbers = line.split(' ').map(str::parse).collect::<Result<Vec<f32>, _>>()?;
    Ok(numbers.chunks(2).map(Vec2::from_slice).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let lines = std::io::stdin().lines().map(|line| points(&line?)).collect::<Result<Vec<_>, _>>()?;
    let [ends, wall, obstacles @ ..] = &lines[..] else {
        return Err("the ends or the wall are missing".into());
    };
    let start = Instant::now();
    let mut triangulation = Triangulation::from_outer_edges(wall);
    triangulation.add_obstacles(obstacles.iter().map(|ring| ring.iter().copied()));
    let path = triangulation.as_navmesh().path(ends[0], ends[1]).ok_or("there is no path")?;
    println!("{} {}", start.elapsed().as_secs_f64(), path.length);
    Ok(())
}
