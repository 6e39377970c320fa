#include "bindings/buffers.hpp"

NB_MODULE(_dualcnf, module) {
  // A pending traceback may hold kernel objects until the interpreter is gone.
  nanobind::set_leak_warnings(false);
  dualcnf::bind_interrupts(module);
  dualcnf::bind_watchdog(module);
  dualcnf::bind_flat(module);
  dualcnf::bind_gates(module);
  dualcnf::bind_text(module);
  dualcnf::bind_recovery(module);
  dualcnf::bind_circuit(module);
  dualcnf::bind_expansion(module);
  dualcnf::bind_abstraction(module);
  dualcnf::bind_meaning(module);
  dualcnf::bind_minimax(module);
  dualcnf::bind_partition(module);
  dualcnf::bind_preprocess(module);
  dualcnf::bind_proof(module);
  dualcnf::bind_undo(module);
  dualcnf::bind_qdpllp(module);
}
