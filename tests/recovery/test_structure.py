from random import Random

import networkx as nx
import pytest
from formulas import netlist, render

import dualcnf
from dualcnf import Qbf
from dualcnf.modelling.families.encoding import Netlist, scramble


@pytest.mark.parametrize("one_sided", [False, True])
@pytest.mark.parametrize("gates", [1, 10, 100, 2000])
def test_a_shuffled_circuit_comes_back_whole(gates, one_sided):
    for seed in range(8):
        ours = dualcnf.generate("circuit", gates, seed=seed, one_sided=one_sided, shuffle=True)
        other = scramble(netlist(Random(seed), gates // 4 + 2, gates).encode(one_sided), Random(1))
        for qbf in (ours, other):
            assert dualcnf.reconstruct(qbf).report.residual_clauses <= 1, seed


@pytest.mark.parametrize(
    ("gate", "width", "kind"),
    [
        ("and", 1, "equivalence"),
        *(("and", width, "and") for width in (2, 3, 40)),
        *(("xor", width, "xor") for width in (2, 3, 4)),
        ("ite", 3, "ite"),
    ],
)
def test_each_kind_of_gate(gate, width, kind):
    circuit = Netlist()
    circuit.output = circuit.gate(gate, *circuit.inputs("a", width))
    for seed in range(4):
        qbf = scramble(circuit.encode(one_sided=False), Random(seed))
        report = dualcnf.reconstruct(qbf, recover="gates").report
        assert report.kinds[kind] == {"variables": 1, "clauses": len(qbf.clauses) - 1}


def test_the_text_of_an_implication():
    qbf = Qbf([("e", [3]), ("a", [1, 2]), ("e", [4])], [[1, 4, 2], [3, 4], [-4]])
    assert render(dualcnf.reconstruct(qbf, complete=True).dcnf).splitlines() == [
        *("p dcnf 6 3 4", "e 3 0", "a 1 2 5 6 0", "e 4 0", "t 4 5 0"),
        *("g 4 1 2 0", "g 4 3 0", "-4 0"),
        *("k 6 1 0", "k 6 2 0", "k 5 -6 3 0", "k -5 0"),
    ]


def test_normalisation():
    qbf = Qbf([("e", [1, 2]), ("a", [3])], [[1, 1, 2], [2, 1, 3], [3, -3], [1, -1], [-2, -3]])
    assert list(dualcnf.reconstruct(qbf, recover="none").dcnf.clauses) == [[1, 2], [-2]]


@pytest.mark.parametrize(
    ("reason", "prefix", "clauses"),
    [
        ("prefix_order", [("e", [1]), ("a", [3]), ("e", [2])], [[1, 2], [-1, -2]]),
        ("shared_clause", [], [[1, 2], [-1, -2]]),
        ("cycle", [], [[1, 2], [-1, -2], [1, -2], [-1, 2]]),
    ],
)
def test_reasons_for_giving_up(reason, prefix, clauses):
    given_up = dualcnf.reconstruct(Qbf(prefix, clauses), recover="gates").report.given_up
    assert {why for why, count in given_up.items() if count} == {reason}


def test_the_graph():
    result = dualcnf.reconstruct(dualcnf.generate("parity", 6))
    graph = result.graph()
    assert nx.dag_longest_path_length(graph) == result.report.depth == 7
    assert graph.nodes[1] == {"quantifier": "e", "block": 0, "kind": "input"}
    assert sorted(graph.predecessors(8)) == [2, 3]


def test_deep_chains_and_hubs():
    assert dualcnf.reconstruct(dualcnf.generate("qparity", 30_000)).report.depth >= 29_999
    hub = Qbf([], ([(-1) ** v, v] for v in range(2, 50_000)))
    assert dualcnf.reconstruct(hub).report.residual_clauses == 0
