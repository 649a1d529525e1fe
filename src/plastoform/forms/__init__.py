"""Regions, structural forms and their ranking."""
