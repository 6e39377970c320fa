"""A file for each pass. Its `run` takes a stage, and returns a simpler one and its undo records.

One that finds nothing to do returns the stage itself. The options table lists them in order.
"""
