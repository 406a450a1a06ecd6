"""Small graph algorithms on index arrays."""

from itertools import pairwise

import numpy as np

from kernline_core.arrays import Indices, Mask, firsts


def components(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` items, the lowest item that the pairs connect it to."""
    label = np.arange(count)
    while True:
        left, right = label[first], label[second]
        apart = left != right
        if not np.count_nonzero(apart):
            return label
        first, second, left, right = first[apart], second[apart], left[apart], right[apart]
        np.minimum.at(label, np.maximum(left, right), np.minimum(left, right))
        while np.count_nonzero(label != (shorter := label[label])):
            label = shorter


def cycles(successor: Indices, starts: Indices) -> list[list[int]]:
    """The cycles of a permutation that pass through `starts`."""
    ahead = successor.tolist()
    seen = bytearray(len(ahead))
    found = []
    for item in starts.tolist():
        cycle = []
        while not seen[item]:
            seen[item] = True
            cycle.append(item)
            item = ahead[item]
        if cycle:
            found.append(cycle)
    return found


def dangling(count: int, first: Indices, second: Indices) -> Mask:
    """The links that go when free ends are trimmed again and again."""
    ends = np.concatenate((first, second))
    degrees = np.bincount(ends, minlength=count)
    trimmed = np.zeros(len(first), dtype=bool)
    tips = (degrees == 1).nonzero()[0].tolist()
    if not tips:
        return trimmed
    # The sum of a node's links names the last one left.
    sums = np.bincount(ends, np.arange(len(ends)) % len(first), count).astype(np.intp).tolist()
    degree, both = degrees.tolist(), (first + second).tolist()
    for node in tips:
        while degree[node] == 1:
            link = sums[node]
            trimmed[link] = True
            degree[node] = 0
            node = both[link] - node
            degree[node] -= 1
            sums[node] -= link
    return trimmed


def grouped(labels: Indices) -> list[Indices]:
    """The positions of each distinct label, by rising label."""
    order = labels.argsort(kind="stable")
    starts = firsts(labels[order]).nonzero()[0].tolist()
    return [order[start:stop] for start, stop in pairwise([*starts, len(order)])]
