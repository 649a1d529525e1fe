"""From an assembly graph to a finished chloroplast genome and all its structural forms.

The names in `__all__` are the public API. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from plastoform.errors import PlastoformError
from plastoform.version import __version__

if TYPE_CHECKING:
    from plastoform.api import Plastome, PlastomeForm, assemble, load

__all__ = ["PlastoformError", "Plastome", "PlastomeForm", "__version__", "assemble", "load"]


def __getattr__(name: str) -> object:
    """Every executable imports this package, and most need none of the API."""
    if name in __all__:
        return getattr(import_module("plastoform.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
