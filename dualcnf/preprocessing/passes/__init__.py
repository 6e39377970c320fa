"""A file for each pass. Its `run` takes a stage, and returns a simpler one and its undo records.

One that finds nothing to do returns the stage itself. One that may take seconds is a generator, so
that engines can have turns meanwhile. The options table lists them in order.
"""
