"""What `solve` prints and writes, however the run ends."""

from dataclasses import replace

import click

import dualcnf
from dualcnf.cli.failures import last_words
from dualcnf.cli.progress import Limited
from dualcnf.core.errors import locate
from dualcnf.core.limits import OutOfTime, reason_for
from dualcnf.solving.status import RESTORING

EXIT_CODES = {True: 10, False: 20, None: 0}

# As DepQBF and CAQE have them.
_VERDICTS = {
    True: ("SAT", "c Satisfiable"),
    False: ("UNSAT", "c Unsatisfiable"),
    None: ("UNKNOWN", "c Unknown"),
}
_SHOWN = ("decisions", "conflicts", "solutions", "refinements", "positions")


class Output:
    """What is still to be printed and written. It keeps the watchdog's last words up to date."""

    def __init__(self, form: str, files: dict[str, str | None], limited: Limited) -> None:
        self.form, self._limited, self._printed = form, limited, False
        self._unwritten = {field: path for field, path in files.items() if path}
        self.update(dualcnf.Solution._unknown(""))

    def update(self, solution: dualcnf.Solution) -> None:
        self.solution, counts = solution._without_core(), solution.statistics
        figures = ", ".join(f"{counts[name]:,} {name}" for name in _SHOWN if name in counts)
        if "cubes" in counts:
            figures = f"{counts['done_ppm'] / 10**6:.1%} done, {counts['cubes']:,} cubes"
        self._limited.doing = (figures or "solving") if solution.value is None else "certifying"
        late = self._ended("out of time")
        texts = map(self._text, (late, self._ended("interrupted")))
        last_words(*texts, notes=_lines(late.warnings), code=EXIT_CODES[solution.value])

    def print_answer(self) -> None:
        text, self._printed = self._text(self.solution), True
        self.update(self.solution)
        click.echo(text, nl=False)

    @property
    def has_comments(self) -> bool:
        return self.form == "text"

    def comment(self, text: str) -> None:
        if self.has_comments:
            click.echo(f"c {text}")

    def print_instead(self, text: str) -> None:
        self._printed = True
        click.echo(text, nl=False)

    def write_files(self, style: str) -> None:
        for field in ("strategy", "proof"):  # the smaller first, in case the time runs out
            path, artifact = self._unwritten.get(field), getattr(self.solution, field)
            if path is None:
                continue
            notes = self.solution.warnings
            try:
                if artifact:
                    self._limited.doing = f"writing {path}"
                    with self._limited:
                        dualcnf.write(artifact, path, style=style)
                else:
                    missing = f"no {field}: "
                    notes = [
                        _not_written(path, n.removeprefix(missing)) if n.startswith(missing) else n
                        for n in notes
                    ]
            except (OutOfTime, MemoryError) as error:
                notes = [*notes, _not_written(path, reason_for(error))]
            del self._unwritten[field]
            self.update(replace(self.solution, warnings=notes))

    def finish(self, reason: str | None, *, say_why: bool = True) -> None:
        solution = self._ended(reason) if reason else self.solution
        if say_why or solution.value is not None:
            click.echo(self._text(solution), nl=False)
        click.echo(_lines((solution if say_why else self.solution).warnings), nl=False, err=True)

    def _ended(self, reason: str) -> dualcnf.Solution:
        """The solution, if the run went no further."""
        solution = self.solution
        if solution.value is None:
            return replace(solution, reason=reason)
        notes = [_not_written(path, reason) for path in self._unwritten.values()]
        if solution.reason == RESTORING:
            solution, notes = replace(solution, reason=reason), [f"no moves: {reason}", *notes]
        return replace(solution, warnings=[*solution.warnings, *notes])

    def _text(self, solution: dualcnf.Solution) -> str:
        if self._printed:
            return ""
        if self.form == "json":
            return solution.to_json()
        return _lines([line for part in self.form.split(",") for line in _part(part, solution)])


def _part(name: str, solution: dualcnf.Solution) -> list[str]:
    if name in ("text", "qdimacs"):
        return [str(solution)] if name == "text" else solution._qdimacs_lines()
    word, comment = _VERDICTS[solution.value]
    return [{"word": word, "comment": comment, "banner": "c dualcnf"}.get(name, "")]


def _not_written(path: str, reason: str) -> str:
    return locate(f"not written: {reason}", path)


def _lines(lines: list[str]) -> str:
    return "".join(line + "\n" for line in lines)
