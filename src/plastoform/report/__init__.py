"""The HTML page and the genome map."""
