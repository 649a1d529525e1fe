"""The project's metadata and Galaxy wrappers, read for the packaging tests."""

import argparse
import configparser
import copy
import re
from functools import cache
from importlib import import_module
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
WRAPPERS = ROOT / "galaxy_wrappers"

SETUP = configparser.ConfigParser()
SETUP.read(ROOT / "setup.cfg")


def setup_list(section, key):
    return SETUP[section][key].strip().splitlines()


ENTRY_POINTS = setup_list("options.entry_points", "console_scripts")
EXECUTABLES = dict(re.match(r"(\S+) = (\S+):main", line).groups() for line in ENTRY_POINTS)
WRAPPER_NAMES = sorted(path.stem.replace("_", "-") for path in WRAPPERS.glob("*.xml") if path.stem != "macros")

MACROS = ElementTree.parse(WRAPPERS / "macros.xml").getroot()
TOKENS = {token.get("name"): token.text for token in MACROS.iter("token")}


def options_of(executable) -> dict[str, argparse.Action]:
    actions = import_module(EXECUTABLES[executable]).build_parser()._actions
    return {option: action for action in actions for option in action.option_strings if option.startswith("--")}


@cache
def wrapper(name):
    """The tool with its macros expanded, as far as our wrappers use Galaxy's macro language."""
    tool = ElementTree.parse(WRAPPERS / f"{name.replace('-', '_')}.xml").getroot()
    _expand(tool)
    _substitute(tool, TOKENS)
    return tool


def _expand(parent):
    while (call := parent.find("expand")) is not None:
        macro = copy.deepcopy(MACROS.find(f"xml[@name='{call.get('macro')}']"))
        defaults = {key.removeprefix("token_"): value for key, value in macro.items() if key.startswith("token_")}
        _substitute(macro, {f"@{key.upper()}@": value for key, value in (defaults | call.attrib).items()})
        for holder in macro.findall(".//yield/.."):
            _replace(holder, holder.find("yield"), call)
        _replace(parent, call, macro)
    for child in parent:
        _expand(child)


def _replace(parent, old, elements):
    place = list(parent).index(old)
    parent[place : place + 1] = list(elements)


def _substitute(tree, tokens):
    def filled(text):
        return re.sub(r"@[A-Z_]+@", lambda token: tokens.get(token[0], token[0]), text)

    for element in tree.iter():
        element.text = filled(element.text or "")
        element.attrib = {key: filled(value) for key, value in element.items()}
