"""What a recovered circuit means: its words, its steps, and advice for whoever encoded it."""
