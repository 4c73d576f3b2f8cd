//! Heapsort (Williams). The standard library's sort is quicker, but 3 KB larger.

#[inline(never)]
pub fn sort(numbers: &mut [u32]) {
    for root in (0..numbers.len() / 2).rev() {
        sift_down(numbers, root);
    }
    for end in (1..numbers.len()).rev() {
        numbers.swap(0, end);
        sift_down(&mut numbers[..end], 0);
    }
}

fn sift_down(heap: &mut [u32], mut parent: usize) {
    while let Some(left) = heap.get(2 * parent + 1) {
        let right_is_larger = heap.get(2 * parent + 2).is_some_and(|right| right > left);
        let child = 2 * parent + 1 + usize::from(right_is_larger);
        if heap[parent] >= heap[child] {
            return;
        }
        heap.swap(parent, child);
        parent = child;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_sort() {
        for len in 0..60 {
            let mut ours: Vec<u32> = (0..len).map(|it| (it * 7919 + len * 31) % 23).collect();
            let mut due = ours.clone();
            super::sort(&mut ours);
            due.sort_unstable();
            assert_eq!(ours, due);
        }
    }
}
