//! Choosing k indices out of n.

/// The increasing lists of `k` indices below `n`, in lexicographic order.
pub(super) fn subsets(n: usize, k: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((k <= n).then(|| (0..k).collect()), move |subset: &Vec<usize>| {
        let moving = (0..k).rfind(|&i| subset[i] < n - k + i)?;
        Some(subset[..moving].iter().copied().chain(subset[moving] + 1..).take(k).collect())
    })
}

/// The number of such lists, or `usize::MAX` if it is too large to work out.
pub(super) fn binomial(n: usize, k: usize) -> usize {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    (0..k.min(rest))
        .try_fold(1_usize, |count, i| Some(count.checked_mul(n - i)? / (i + 1)))
        .unwrap_or(usize::MAX)
}
