"""Connected components against an independent library."""

import networkx
import numpy as np
import pytest

from plastoform.model.traversal import component_labels


@pytest.mark.parametrize("seed", range(20))
def test_components_are_those_of_networkx(seed):
    ends = np.random.default_rng(seed).integers(0, 60, (2, 4 * seed))
    graph = networkx.empty_graph(60)
    graph.add_edges_from(ends.T.tolist())
    expected = [min(networkx.node_connected_component(graph, node)) for node in range(60)]
    assert component_labels(60, *ends).tolist() == expected
