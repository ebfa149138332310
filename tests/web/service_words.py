"""The codes and the text that the service's source holds, found without running it."""

import ast
from functools import cache
from pathlib import Path

import lifeprice


@cache
def _nodes():
    sources = sorted(Path(lifeprice.__file__).parent.rglob("*.py"))
    return [node for source in sources for node in ast.walk(ast.parse(source.read_text("utf-8")))]


def _parameters(definition):
    """Of a function, or of a class's constructor or fields."""
    if isinstance(definition, ast.FunctionDef):
        return [each.arg for each in definition.args.args if each.arg not in ("self", "cls")]
    for member in definition.body:
        if isinstance(member, ast.FunctionDef) and member.name == "__init__":
            return _parameters(member)
    return [ast.unparse(each.target) for each in definition.body if isinstance(each, ast.AnnAssign)]


def _code_arguments():
    """Whatever is given to a parameter called `code`, or is its default."""
    definitions = [each for each in _nodes() if isinstance(each, ast.FunctionDef | ast.ClassDef)]
    places = {
        (each.name, _parameters(each).index("code"))
        for each in definitions
        if "code" in _parameters(each)
    }
    for node in _nodes():
        if isinstance(node, ast.arguments):
            defaults = zip(reversed(node.args), reversed(node.defaults), strict=False)
            yield from (default for parameter, default in defaults if parameter.arg == "code")
        if isinstance(node, ast.Call):
            called = ast.unparse(node.func).rpartition(".")[2]
            yield from (each for place, each in enumerate(node.args) if (called, place) in places)
            yield from (each.value for each in node.keywords if each.arg == "code")
        if isinstance(node, ast.Dict):
            entries = zip(node.keys, node.values, strict=True)
            yield from (value for key, value in entries if _texts([key]) == ["code"])


def _texts(nodes):
    constants = (node.value for node in nodes if isinstance(node, ast.Constant))
    return [value for value in constants if isinstance(value, str)]


def codes():
    """Those of warnings, of refusals, and of questions about a file."""
    given = list(_code_arguments())
    conditional = [each for each in given if isinstance(each, ast.IfExp)]
    branches = [branch for each in conditional for branch in (each.body, each.orelse)]
    # A workbook's number formats are called codes too.
    return {code for code in _texts(given + branches) if code.isidentifier() and code.islower()}


def text():
    return "\n".join(_texts(_nodes()))
