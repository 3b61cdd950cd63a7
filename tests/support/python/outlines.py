"""
For each text, the lines on which `ast` says that its functions, classes, imports and calls start.
It is false for a text that is not Python 3.11, and null where this version of Python cannot tell.
"""
import ast
import io
import json
import re
import sys
import tokenize

CONSTRUCTS = {
    "functions": (ast.FunctionDef, ast.AsyncFunctionDef),
    "classes": ast.ClassDef,
    "imports": (ast.Import, ast.ImportFrom),
    "calls": ast.Call,
}

PLAIN_STRING = re.compile(r"""(?s)\w+(?:('''|\"\"\")(?:\\.|(?!\1)[^\\])*\1|(['"])(?:\\.|(?!\2)[^\\\n])*\2)""")


def nodes_outside_f_strings(tree):
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        if not isinstance(node, ast.JoinedStr):
            pending.extend(ast.iter_child_nodes(node))


def has_newer_f_string(text):
    """From 3.12 on, an f-string may hold its own quote or a line end, whatever `feature_version` says."""
    lines = io.StringIO(text, newline=None).readlines()
    starts = []
    for token in tokenize.generate_tokens(iter(lines).__next__):
        if token.type == tokenize.FSTRING_START:
            starts.append(token.start)
        elif token.type == tokenize.FSTRING_END:
            (first, start), (last, end) = starts.pop(), token.end
            source = ("".join(lines[first - 1 : last - 1]) + lines[last - 1][:end])[start:]
            if not PLAIN_STRING.fullmatch(source):
                return True
    return False


def answer(text):
    try:
        tree = ast.parse(text.removeprefix("\ufeff"), feature_version=(3, 11))
    except (SyntaxError, ValueError):
        return False
    if sys.version_info >= (3, 12) and has_newer_f_string(text):
        return None
    nodes = list(nodes_outside_f_strings(tree))
    return {name: sorted(node.lineno for node in nodes if isinstance(node, kind)) for name, kind in CONSTRUCTS.items()}


json.dump([answer(text) for text in json.load(sys.stdin.buffer)], sys.stdout)
