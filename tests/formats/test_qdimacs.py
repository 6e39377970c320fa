import bz2
import gzip
import io
import lzma
import warnings
from contextlib import suppress

import pytest
from formulas import INPUTS, expected, parse, render, small
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import brute_force, qdimacs

import dualcnf
from dualcnf import HeaderWarning, InputError, Qbf
from dualcnf.formats import source

CLEAN = (INPUTS / "clean.qdimacs").read_text()
SAMPLES = expected("dimacs", ".cnf", ".xz")


@pytest.mark.filterwarnings("ignore::dualcnf.HeaderWarning")
@pytest.mark.parametrize(("name", "result", "note"), SAMPLES, ids=[row[0] for row in SAMPLES])
def test_samples(name, result, note):
    if result == "error":
        with pytest.raises(InputError) as caught:
            dualcnf.read(INPUTS / name)
        assert str(caught.value).startswith(f"{INPUTS / name}:{caught.value.line}: ")
        if note.startswith("Line "):
            assert caught.value.line == int(note.split()[1].rstrip(":"))
        return
    qbf = dualcnf.read(INPUTS / name)
    assert brute_force(qbf) == (result == "true")
    assert brute_force(dualcnf.reconstruct(qbf).dual()) == (result == "false")
    if note.startswith("same"):
        assert qbf == parse(CLEAN)


SAVED = {
    "gzip": gzip.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode()),
    "two gzip members": gzip.compress(CLEAN[:30].encode()) + gzip.compress(CLEAN[30:].encode()),
    "compressed UTF-16": lzma.compress(CLEAN.encode("utf-16")),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "carriage returns": CLEAN.replace("\n", "\r"),
    "upper case": CLEAN.upper(),
    "no-break spaces": CLEAN.replace(" ", "\u00a0"),
    "comments between clauses": CLEAN.replace("0\n", "0\nc 1 2 0\n"),
    "trailer": CLEAN + "%\n0\n",
}


@pytest.mark.parametrize("form", SAVED)
def test_files_as_people_save_them(form):
    assert parse(SAVED[form]) == parse(CLEAN)


def test_chunk_boundaries_do_not_matter():
    class Trickle(io.BytesIO):
        def read(self, size=-1):
            return super().read(1)

    for text in SAVED.values():
        data = text.encode() if isinstance(text, str) else text
        assert dualcnf.read(Trickle(data)) == parse(CLEAN)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("1 2 0\n", 1, "--ignore-header"),
        ("p cnf 2\n1 0\n", 1, "header"),
        ("p cnf 2 1\n1 2", 2, "--ignore-header"),
        ("p cnf 2 1\n1 x 0\n", 2, "'x'"),
        ("p cnf 2 1\r\na 1 0\r\nd 2 1 0\r\n", 3, "DQBF"),
        ("p cnf 2 1\n2147483648 0\n", 2, "limit"),
        ("p cnf 2 1\n1 0\n0\n", 3, "lone 0"),
        ("p cnf 2 1\np cnf 2 1\n", 2, "second"),
        ("p cnf 2 1\n1 \x1b[2J 0\n", 2, "\\x1b"),
        ("PK\x03\x04", 1, "zip"),
        ("p dcnf 2 1 1\ne 1 0\n1 0\n", 3, "truncated"),
        ("p dcnf 2 1 0\ne 1 0\n2 0\n", 3, "not in the prefix"),
        ("p dcnf 2 1 0\ne 1 0\ng 1 0\n", 3, "no 't' line"),
        ("p dcnf 2 1 1\ne 1 0\na 2 0\nt 1 2 0\ng 1 0\nk 1 0\n", 6, "in a cube"),
        ("p dcnf 2 0 1\na 2 0\nk 2 -2 0\n", 3, "twice"),
    ],
)
def test_errors_name_line_and_cause(text, line, cause):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert caught.value.line == line
    assert cause in caught.value.cause


def test_ignore_header_reads_what_is_there():
    assert parse("p cnf 9 9\n1 2 0\n-1", ignore_header=True) == Qbf([], [[1, 2], [-1]])


def test_an_understating_header_warns():
    with pytest.warns(HeaderWarning, match="promises 1"):
        assert len(parse("p cnf 2 1\n1 0\n2 0\n").clauses) == 2


def test_a_decompression_bomb_is_refused(monkeypatch):
    monkeypatch.setattr(source, "FREE_BYTES", 1 << 20)
    with pytest.raises(InputError, match="expands past"):
        parse(lzma.compress(b"p cnf 1 1\n" + b" " * (4 << 20), preset=1))


def test_fresh_variables_cannot_pass_the_limit():
    with pytest.raises(InputError, match="renumber"):
        dualcnf.reconstruct(Qbf([], [[2**31 - 1, 1], [1 - 2**31, -1]]))


def test_round_trips():
    for seed in range(100):
        qbf = small(seed)
        assert render(qbf) == qdimacs(qbf)
        assert parse(render(qbf)) == qbf
        text = render(dualcnf.reconstruct(qbf, complete=seed % 2).dcnf)
        assert render(parse(text)) == text


WORDS = ["p cnf 3 2", "p dcnf 4 1 1", *"aetgkc%01234\n", "-1", "-2", "-", "99999999999", "\xff"]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(WORDS[:2]), st.lists(st.sampled_from(WORDS)))
def test_any_text_is_read_or_refused(header, words):
    with warnings.catch_warnings(), suppress(InputError):
        warnings.simplefilter("ignore")
        formula = parse(header + "\n" + " ".join(words))
        assert len(parse(render(formula)).clauses) == len(formula.clauses)
