"""What it means for a released document to open whole."""


def holds(new, old):
    """Later releases may add keys, but lose none."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old
