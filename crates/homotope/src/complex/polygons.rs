//! A ragged array of polygons.

/// Polygon `i` is `items[starts[i]..starts[i + 1]]`, so `starts` begins with 0 and never falls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Polygons {
    pub starts: Vec<u32>,
    pub items: Vec<u32>,
}

impl Default for Polygons {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Polygons {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.items[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }

    /// The caller keeps the total within `MAX_SIDES`.
    pub fn push(&mut self, polygon: &[u32]) {
        self.items.extend_from_slice(polygon);
        self.starts.push(self.items.len() as u32);
    }

    /// The polygons, if all are triangles.
    pub fn triangles(&self) -> Option<&[[u32; 3]]> {
        let are_triangles = self.items.len() == 3 * self.len()
            && self
                .starts
                .iter()
                .zip(&self.starts[1..])
                .fold(true, |all, (start, end)| all & (end - start == 3));
        are_triangles.then(|| self.items.as_chunks().0)
    }
}
