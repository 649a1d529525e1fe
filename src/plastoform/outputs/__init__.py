"""The files that a finished document gives."""
