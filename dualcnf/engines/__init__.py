"""Engines behind one interface (`engine.py`), each from a stage to an outcome."""
