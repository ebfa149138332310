"""What a command prints."""

import sys

import orjson


def show(answer: object) -> None:
    """Text, as far as the terminal's encoding holds it; anything else as JSON, in UTF-8."""
    if isinstance(answer, str):
        sys.stdout.buffer.write(answer.encode(sys.stdout.encoding, "replace"))
    else:
        sys.stdout.buffer.write(orjson.dumps(answer, option=orjson.OPT_INDENT_2) + b"\n")
