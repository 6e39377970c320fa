"""The engine that outlives a call, around `native/engines/abstraction/incremental.hpp`."""

from dualcnf import native
from dualcnf.core.circuit import Circuit
from dualcnf.core.rows import buffer
from dualcnf.engines import abstraction
from dualcnf.engines.engine import Job, Outcome, Run
from dualcnf.engines.kernel import decide
from dualcnf.modelling.store import Store
from dualcnf.preprocessing.parameters import stage_with_parameters
from dualcnf.preprocessing.stage import Context

MOST_SELECTORS = 200  # about as many versions of the formula, before the kernel starts afresh


class Engine:
    def __init__(self, store: Store, context: Context) -> None:
        self.core: list[int] | None = None  # of the last play, if it ended in this process
        self._store, self._context = store, context
        self._kernel: native.Incremental | None = None
        self._blocks: list[tuple[str, list[int]]] = []  # as the kernel has them
        self._known: set[int] = set()  # its variables
        self._changes = -1

    def forget(self) -> None:
        self._kernel = None

    def play(self, assumed: list[int], job: Job) -> Run:
        self.core = None
        try:
            kernel = self._kernel
            if not kernel or self._changes != self._store.changes:
                kernel = self._update()
            kernel.assume(buffer(assumed))
            value = yield from decide(kernel, job)
        except GeneratorExit:  # at a yield, all is in order
            raise
        except BaseException:
            self.forget()
            raise
        self.core = kernel.core()
        return Outcome(value, kernel.first_moves(), is_whole=True)

    def _update(self) -> native.Incremental:
        store, options = self._store, self._context.options
        kernel = self._kernel
        if not kernel or kernel.selectors > MOST_SELECTORS or not self._grew():
            kernel = self._kernel = native.Incremental(
                store.first_exists, options.native, abstraction.new_solver, abstraction.PATIENCE
            )
            self._blocks, self._known = [], set()
        for index, (_, block) in enumerate(store.all_blocks):
            known = len(self._blocks[index][1]) if index < len(self._blocks) else 0
            kernel.add_variables(index, buffer(block[known:]))
            self._known.update(block[known:])
        self._blocks = [(kind, list(block)) for kind, block in store.all_blocks]
        qbf, context = store.for_engines(), self._context
        if isinstance(qbf, Circuit):  # its gates are known, whatever is to be recovered
            context = context._replace(groups=("gates",))
        circuit = stage_with_parameters(qbf, store.first, context).circuit
        # A gate that recovery has missed is an input. Any block after its operands will do for it.
        missed = [v for v in circuit.prefix if v > 0 and v not in self._known]
        last_exists = bool(self._blocks) and self._blocks[-1][0] == "e"
        kernel.add_variables(len(self._blocks) - last_exists, buffer(missed))
        self._known.update(missed)
        kernel.set_formula(circuit)
        self._changes = store.changes
        return kernel

    def _grew(self) -> bool:
        """Whether every variable that the kernel has is still in the same block."""
        blocks = self._store.all_blocks
        return 0 < len(self._blocks) <= len(blocks) and all(
            old == (kind, block[: len(old[1])])
            for old, (kind, block) in zip(self._blocks, blocks, strict=False)
        )
