import pytest
from msgspec.structs import force_setattr


def pytest_make_parametrize_id(val, argname):
    """Bytes stay out of test names. Packed ones hold the time, and parallel workers must all collect the same names."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture
def set_parameter():
    """Changes a value of a stage's parameters until the test ends."""
    earlier = []

    def set_parameter(parameters, name, value):
        earlier.append((parameters, name, getattr(parameters, name)))
        force_setattr(parameters, name, value)

    yield set_parameter
    for setting in reversed(earlier):
        force_setattr(*setting)


@pytest.fixture
def toy_passes_as_whole(monkeypatch):
    """The toy plastome has too few genes for the check of the molecule, which would hide the other witnesses."""
    monkeypatch.setattr("plastoform.plastome.circular.check_molecule", lambda *_: [])
