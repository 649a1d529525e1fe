"""Greedy cuts (Davot, Chateau, Giroudeau and Weller 2018, Algorithm 1)."""

import heapq
from collections import Counter

from plastoform.scaffolding.linearize.cut_options import CutOptions


def greedy_items(cut_options: CutOptions) -> set[int]:
    """Always buy the cut option that costs least by now; among equals, one that several paths share.

    A link helps two paths at most, so under the path and weight scores this costs at most twice the least.
    """
    sharing = Counter(cut_option for options in cut_options.of_path for cut_option in options)
    left = [[cut_options.cost(cut_option) for cut_option in options] for options in cut_options.of_path]
    queue = sorted(
        (left[path][index], -sharing[cut_option], path, index)
        for path, options in enumerate(cut_options.of_path)
        for index, cut_option in enumerate(options)
    )
    bought: set[int] = set()
    mended: set[int] = set()
    while queue:
        _, _, path, index = heapq.heappop(queue)
        if path in mended:
            continue
        mended.add(path)
        for item in sorted(cut_options.of_path[path][index] - bought):
            bought.add(item)
            for other in cut_options.paths_of[item]:
                for option, cut_option in enumerate(cut_options.of_path[other]):
                    if item in cut_option and other not in mended:
                        left[other][option] -= cut_options.costs[item]
                        heapq.heappush(queue, (left[other][option], -sharing[cut_option], other, option))
    return bought
