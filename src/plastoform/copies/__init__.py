"""Copy numbers from depth."""
