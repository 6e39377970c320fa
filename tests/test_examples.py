import runpy
from pathlib import Path

import pytest

EXPECTED = {
    "repair.py": "gates to change: 2\n",
    "smallest_circuit.py": "gates: 4\n",
    "board_game.py": "the first player has won: True\n",
    "bit_trick.py": "pairs: 0x5555\nnibbles: 0x3333\nbytes: 0x0f0f\n",
}


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parents[1].glob("examples/*.py")), ids=lambda p: p.name
)
def test_example(path, capsys):
    runpy.run_path(str(path))
    assert EXPECTED[path.name] in capsys.readouterr().out
