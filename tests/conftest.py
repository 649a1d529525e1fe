def pytest_make_parametrize_id(val, argname):
    """Bytes stay out of test names. Packed ones hold the time, and parallel workers must all collect the same names."""
    return argname if isinstance(val, bytes) else None
