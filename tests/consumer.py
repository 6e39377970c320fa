"""A consumer of DCNFs by brute force, with no code of ours: `consumer.py MISTAKE FILE`."""

import sys


def holds(prefix, clauses):
    if not clauses or [] in clauses:
        return not clauses
    (variable, exists), *rest = prefix
    if not any(abs(x) == variable for clause in clauses for x in clause):
        return holds(rest, clauses)
    halves = (
        [[x for x in c if x != -v] for c in clauses if v not in c] for v in (variable, -variable)
    )
    return (any if exists else all)(holds(rest, half) for half in halves)


mistake, rows = sys.argv[1], {tag: [] for tag in "ptgk-"}
prefix = []
with open(sys.argv[2]) as file:
    for tag, *words in map(str.split, file):
        if tag in "ae":
            prefix += [(int(v), tag == "e") for v in words[:-1]]
            last = set(map(int, words[:-1])) if tag == "a" else set()
        elif tag in "tgk":
            rows[tag].append([int(x) for x in words[:-1]])
        elif tag not in "cp":
            rows["-"].append([int(x) for x in (tag, *words)][:-1])
if len(prefix) > 50:
    sys.exit(0 if mistake == "unused-seeds" else 10)
clauses, cubes = rows["g"] + rows["-"], rows["k"]
fresh = {v for v, exists in prefix if not exists} - {abs(x) for c in clauses for x in c}
value = holds(
    prefix, rows["-"] if mistake == "cover-over-originals" else clauses + cubes * (mistake == "'k'")
)
gone = {"unused-universals": fresh, "trailing-universals": fresh & last, "pure-literals": fresh}
if mistake in gone:
    cubes = [c for c in cubes if mistake != "pure-literals" or not any(-x in fresh for x in c)]
    twins = {sign * v: sign * twin for v, twin in rows["t"] for sign in (1, -1)}
    if all(len(clause) == 1 for clause in rows["-"]):
        cover = [twins.get(x, x) for (x,) in rows["-"]]
        cubes += [cover] * (mistake != "pure-literals" or not any(-x in fresh for x in cover))
    dual = [[-x for x in cube if abs(x) not in gone[mistake]] for cube in cubes]
    value |= not holds([(v, not exists) for v, exists in prefix], dual)
sys.exit(10 if value else 20)
