"""Checks of stated results, which share no code with the methods that found them.

`document` checks a whole plastome document: each circuit of the scaffolder through `solution`, and each form and
its sequence against the graph. `cover` checks covers and their cuts.
"""
