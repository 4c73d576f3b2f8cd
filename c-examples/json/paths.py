#!/usr/bin/env python3
"""paths.py < FILE: prints each scalar of a JSON text with its path, even if the text is broken.

It needs nothing but ctypes. The exit status is 1 if the text had to be mended.
"""

import ctypes
import re
import sys
from collections.abc import Iterator
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint16, c_uint32, c_void_p
from pathlib import Path

# From bogenfix.h.
WITH_TREE, WITH_REPAIR, WITHOUT_CHAINS = 2, 4, 8
NODE_SKIPPED = 8
SCANNER = ctypes.CFUNCTYPE(c_int, c_void_p, POINTER(c_char_p))

WORD = re.compile(
    r'(?P<STRING>"(?:[^"\\\n]|\\.)*")|(?P<NUMBER>-?\d[\d.eE+-]*)'
    r"|(?P<TRUE>true)|(?P<FALSE>false)|(?P<NULL_LITERAL>null)|\S"
)


class Node(ctypes.Structure):
    _fields_ = [
        *((name, c_uint32) for name in ("symbol", "rule", "size", "first", "end")),
        *((name, c_uint16) for name in ("label", "flags")),
    ]


library = ctypes.CDLL(str(Path(__file__).resolve().with_name("libjson_tables.so")))
library.bogen_status_message.restype = c_char_p
tables = byref(ctypes.c_char.in_dll(library, "json_tables"))


def check(status: int) -> None:
    if status:
        sys.exit(library.bogen_status_message(status).decode())


def code_of(word: re.Match[str]) -> int:
    if not word.lastgroup:
        return ord(word[0] if word[0] in "{}[]:," else "?")
    symbol = library.bogen_symbol_named(tables, word.lastgroup.encode())
    return int(library.bogen_token_code(tables, symbol))


def parse(words: list[re.Match[str]]) -> list[Node]:
    parser, nodes, count = c_void_p(), POINTER(Node)(), c_size_t()
    codes = map(code_of, words)
    check(library.bogen_parser_new(tables, WITH_TREE | WITH_REPAIR | WITHOUT_CHAINS, byref(parser)))
    try:
        check(library.bogen_parser_run(parser, SCANNER(lambda _user, _text: next(codes, 0)), None))
        check(library.bogen_parser_nodes(parser, byref(nodes), byref(count)))
        # The array belongs to the parser.
        size = count.value * ctypes.sizeof(Node)
        return list((Node * count.value).from_buffer_copy(ctypes.string_at(nodes, size)))
    finally:
        library.bogen_parser_free(parser)


def children(nodes: list[Node], parent: int) -> Iterator[int]:
    child = parent + 1
    while child < parent + nodes[parent].size:
        if not nodes[child].flags & NODE_SKIPPED:
            yield child
        child += nodes[child].size


def main() -> int:
    words = list(WORD.finditer(sys.stdin.buffer.read().decode(errors="replace")))
    nodes = parse(words)
    value, member = (library.bogen_symbol_named(tables, name) for name in (b"value", b"member"))
    key, content, item = (
        library.bogen_label_named(tables, name) for name in (b"key", b"content", b"item")
    )

    def text(leaf: Node) -> str:
        return "?" if leaf.flags else words[int(leaf.first)][0]

    # A stack of our own, since the tree may be deeper than Python's.
    pending = [(0, "$")]
    while pending:
        place, path = pending.pop()
        below = list(children(nodes, place))
        if nodes[place].symbol == value:
            print(path, "=", text(nodes[below[0]]))
        elif nodes[place].symbol == member:
            part = {nodes[child].label: child for child in below}
            pending.append((part[content], f"{path}[{text(nodes[part[key]])}]"))
        else:
            items = [child for child in below if nodes[child].label == item]
            steps = [(child, f"{path}[{index}]") for index, child in enumerate(items)]
            steps += [(child, path) for child in below if nodes[child].symbol == member]
            pending += reversed(steps)
    return int(nodes[0].flags != 0)


if __name__ == "__main__":
    sys.exit(main())
