"""Running an executable by its name, in the test's own process."""

from importlib import import_module


def run(tool, *arguments):
    return import_module(f"plastoform_tools.{tool.replace('-', '_')}").main(list(map(str, arguments)))
