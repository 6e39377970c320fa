"""Results as text, graphs and files."""
