"""Greedy cuts (Davot, Chateau, Giroudeau and Weller 2018, Algorithm 1)."""

import heapq
from collections import Counter

from plastoform.scaffolding.linearize.cut_options import Remedies


def greedy_items(remedies: Remedies) -> set[int]:
    """Always buy the remedy that costs least by now; among equals, one that several paths share.

    A link helps two paths at most, so under the path and weight scores this costs at most twice the least.
    """
    sharing = Counter(remedy for options in remedies.of_path for remedy in options)
    left = [[remedies.cost(remedy) for remedy in options] for options in remedies.of_path]
    queue = sorted(
        (left[path][index], -sharing[remedy], path, index)
        for path, options in enumerate(remedies.of_path)
        for index, remedy in enumerate(options)
    )
    bought: set[int] = set()
    mended: set[int] = set()
    while queue:
        _, _, path, index = heapq.heappop(queue)
        if path in mended:
            continue
        mended.add(path)
        for item in sorted(remedies.of_path[path][index] - bought):
            bought.add(item)
            for other in remedies.paths_of[item]:
                for option, remedy in enumerate(remedies.of_path[other]):
                    if item in remedy and other not in mended:
                        left[other][option] -= remedies.costs[item]
                        heapq.heappush(queue, (left[other][option], -sharing[remedy], other, option))
    return bought
