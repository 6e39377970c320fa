"""The public functions that join several layers, and hand a solver to what needs one."""
