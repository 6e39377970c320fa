"""The engines that a worker keeps from cube to cube, with their tables and what they learned.

They work on the whole circuit and take a cube as assumptions, so all that they hold is true of
every cube. Minimax takes any cube. The others take one that splits only the first block, which
their passes leave alone. A deeper unit or pure literal holds under each first move, so it can go.
"""

from contextvars import Context as Unlimited

from dualcnf import native
from dualcnf.core.circuit import Circuit
from dualcnf.core.prefix import Prefix
from dualcnf.core.rows import buffer
from dualcnf.engines import abstraction, minimax, partition
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.kernel import run_slice
from dualcnf.preprocessing.pipeline import Passes, Pipeline
from dualcnf.preprocessing.stage import Context, Stage

_PASSES = "define", "circuit", "factor"
_MEMORY_SHARE = 1 / 8  # of a cube's, past which a kernel is not kept


_Kernel = native.Incremental | native.PartitionSearch | native.Minimax


class Resident:
    def __init__(self, circuit: Circuit, context: Context) -> None:
        self._first = set(circuit.inputs.outermost()[1])
        context = context._replace(kept=buffer(sorted(self._first)))
        self._pipeline = Pipeline(Stage.of_clauses(circuit, context))
        self._kernels: dict[str, _Kernel] = {}

    def engines(self, decisions: tuple[int, ...]) -> list[str]:
        """Those that can take a cube."""
        is_shallow = self._first.issuperset(map(abs, decisions))
        return ["minimax", *("abstraction", "partition") * is_shallow]

    def play(self, engine: str, passes: Passes, cube: list[int], _: Stage, job: Job) -> Run:
        wanted = ("circuit",) if engine == "minimax" else _PASSES
        stage = yield from self._pipeline.reach(tuple(name for name in passes if name in wanted))
        if engine != "minimax":
            inputs = self._first.intersection(map(abs, stage.circuit.prefix))
            cube = [literal for literal in cube if abs(literal) in inputs]
        kernel = self._kernels.pop(engine, None) or _new_kernel(engine, stage, job)
        kernel.assume(buffer(cube))
        while True:
            self._kernels.pop(engine, None)
            # A limit in the middle of a slice would spoil the kernel, so none holds there.
            value = Unlimited().run(run_slice, kernel, job)
            if kernel.bytes < _MEMORY_SHARE * job.mebibytes * 2**20:
                self._kernels[engine] = kernel
            if value is not None:
                return Outcome(value, kernel.first_moves(), is_whole=True)
            if isinstance(kernel, native.Minimax):
                job.standing_decisions = kernel.standing_decisions
            yield


def _new_kernel(engine: str, stage: Stage, job: Job) -> _Kernel:
    circuit = stage.circuit
    if engine == "minimax":
        return minimax.new_kernel(native.Cofactor(circuit), job)
    if engine == "partition":
        return partition.new_kernel(stage, job)
    blocks, options = Prefix._wrap(circuit.prefix), stage.context.options.native
    first_exists = blocks.outermost()[0] == "e"
    kernel = native.Incremental(first_exists, options, abstraction.new_solver, abstraction.PATIENCE)
    for at, (_, block) in enumerate(blocks):
        kernel.add_variables(at, buffer(block))
    kernel.set_formula(circuit)
    return kernel
