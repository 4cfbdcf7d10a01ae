//! The rows or the columns of a matrix, by their number of entries.

/// A bucket queue. A line stays in the buckets of its former counts, and is dropped when met there.
pub(crate) struct Queue {
    counts: Vec<u32>,
    /// The lines with an entry.
    live: usize,
    retired: Vec<bool>,
    buckets: Vec<Vec<u32>>,
    /// No bucket below this one holds a line.
    lowest: usize,
}

impl Queue {
    pub(crate) fn new(counts: Vec<u32>) -> Self {
        let (live, retired) =
            (counts.iter().filter(|&&c| c > 0).count(), vec![false; counts.len()]);
        let mut queue = Self { counts, live, retired, buckets: Vec::new(), lowest: 0 };
        (0..queue.counts.len()).rev().for_each(|line| queue.enqueue(line));
        queue
    }

    pub(crate) fn live(&self) -> usize {
        self.live
    }

    #[inline]
    pub(crate) fn count(&self, line: usize) -> u32 {
        self.counts[line]
    }

    #[inline]
    pub(crate) fn set(&mut self, line: usize, count: u32) {
        let former = std::mem::replace(&mut self.counts[line], count);
        self.live = self.live + usize::from(count > 0) - usize::from(former > 0);
        if count != former {
            self.enqueue(line);
        }
    }

    /// Never offers `line` again.
    pub(crate) fn retire(&mut self, line: usize) {
        self.retired[line] = true;
    }

    /// A line with the fewest entries, which stays in the queue.
    pub(crate) fn shortest(&mut self) -> Option<usize> {
        loop {
            let bucket = self.buckets.get_mut(self.lowest)?;
            match bucket.last().map(|&line| line as usize) {
                None => self.lowest += 1,
                Some(line) if self.counts[line] as usize == self.lowest && !self.retired[line] => {
                    return Some(line);
                }
                Some(_) => drop(bucket.pop()),
            }
        }
    }

    #[inline]
    fn enqueue(&mut self, line: usize) {
        let count = self.counts[line] as usize;
        if count > 0 {
            if count >= self.buckets.len() {
                self.buckets.resize_with(count + 1, Vec::new);
            }
            self.buckets[count].push(line as u32);
            self.lowest = self.lowest.min(count);
        }
    }
}
