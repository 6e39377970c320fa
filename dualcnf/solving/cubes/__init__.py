"""Cube-and-conquer: one formula on many cores and machines."""
