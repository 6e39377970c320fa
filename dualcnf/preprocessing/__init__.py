"""Stages, the passes between them, their undo records, and solution reconstruction."""
