VERSION = "0.2.0"  # the build reads it from here
