"""The elements of a large XML document, one at a time and in bounded memory."""

from collections.abc import Collection, Iterator
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from xml.parsers import expat

from lifeprice.core.cancellation import checkpoint
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.sizes import too_large

_CHUNK_BYTES = 1 << 14
_LARGEST_ELEMENT = 1 << 22
_DEEPEST = 64

# The elements that one stands in, outermost first, and the element itself.
Found = tuple[tuple[Element, ...], Element]


def local_name(element: Element) -> str:
    """Without its namespace, which differs between editions of one format."""
    return element.tag.rpartition("}")[2]


def elements(document: IO[bytes], names: Collection[str]) -> Iterator[Found]:
    """Each outermost element of those names, once it is whole.

    The parser builds the tree by itself, which is much faster than hearing of every tag. After each
    chunk, all that is finished is taken out of the tree.
    """
    builder = TreeBuilder()
    root = builder.start("document", {})
    parser, prolog = XMLParser(target=builder), _Prolog()
    held = 0
    while chunk := document.read(_CHUNK_BYTES):
        checkpoint()
        prolog.check(chunk)
        parser.feed(chunk)
        held += len(chunk)
        path: tuple[Element, ...] = (root,)
        while len(node := path[-1]) and local_name(node) not in names:
            finished = node[:-1]
            del node[:-1]
            held = 0 if finished else held
            yield from _named(path, finished, names)
            path = (*path, node[-1])
            if len(path) > _DEEPEST:
                raise too_large("the workbook", _DEEPEST, "levels of elements")
        if held > _LARGEST_ELEMENT:
            raise too_large("a row or a part of the workbook", _LARGEST_ELEMENT, "bytes")
    parser.close()
    yield from _named((root,), list(root), names)


def _named(
    path: tuple[Element, ...], children: list[Element], names: Collection[str]
) -> Iterator[Found]:
    for child in children:
        if local_name(child) in names:
            yield path, child
        elif len(child):
            yield from _named((*path, child), list(child), names)


class _Prolog:
    """Refuses a document type, whose entities could expand without bound. No workbook has one."""

    def __init__(self) -> None:
        self._parser = expat.ParserCreate()
        self._parser.StartDoctypeDeclHandler = self._refuse
        self._parser.StartElementHandler = self._end
        self._over = False

    def check(self, chunk: bytes) -> None:
        if not self._over:
            self._parser.Parse(chunk)

    def _end(self, *_: object) -> None:
        self._over = True
        self._parser.StartElementHandler = None

    def _refuse(self, *_: object) -> None:
        raise unreadable("the workbook declares a document type; open it and save it as .xlsx")
