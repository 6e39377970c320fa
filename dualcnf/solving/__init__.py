"""The portfolio that schedules the engines, incremental solving and synthesis."""
