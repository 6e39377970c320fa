"""The `dualcnf` command: one file per subcommand, each a thin call into the public API."""
