"""Many formulas in one run: under limits, on several cores or a cluster, and resumable."""
