"""One file per format, and one shared way to open a source and to write a file."""
