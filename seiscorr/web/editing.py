"""A study's text with the form's changes made in it, and the rest left as it was written."""

import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.items import AoT, Item

_STRING_OR_COMMENT = re.compile(r'''""".*?"""|"(?:\\.|[^"\\])*"|'[^']*'|(#[^\n]*)''', re.S)


def edited(text: str, keys: Mapping[str, Any]) -> str:
    """TOML that holds just these keys. Whatever did not change keeps its place and its comment."""
    wanted = _plain(keys)
    # tomlkit fails in many ways on tables that are spread over a file, or writes them wrongly.
    with suppress(Exception):
        if _same(old := tomllib.loads(text), wanted):
            return text
        document = tomlkit.parse(text)
        _change_table(document, old, keys, at_top=True)
        if _same(tomllib.loads(written := document.as_string()), wanted):
            return written
    comments = [f"{comment}\n" for comment in _STRING_OR_COMMENT.findall(text) if comment]
    return "".join(comments) + tomlkit.dumps({name: _block(keys[name]) for name in keys})


def _change_table(
    table: Any, old: Mapping[str, Any], new: Mapping[str, Any], *, at_top: bool = False
) -> None:
    for name in [name for name in old if name not in new]:
        del table[name]
    for name, value in new.items():
        if name in old and _changed_within(table[name], old[name], value):
            continue
        table[name] = _block(value) if at_top else _inline(value)


def _changed_within(node: Any, old: Any, new: Any) -> bool:
    """False if the node must be replaced whole."""
    if _same(old, _plain(new)):
        return True
    if isinstance(old, dict) and isinstance(new, dict) and new:
        _change_table(node, old, new)
        return True
    if isinstance(old, list) and isinstance(new, list) and new:
        if isinstance(node, AoT) and not all(isinstance(entry, dict) for entry in new):
            return False
        _change_list(node, list(old), new)
        return True
    return False


def _change_list(entries: Any, old: list[Any], new: list[Any]) -> None:
    while len(old) > len(new):  # The first that differs goes, so the rest keep their comments.
        differing = (at for at, entry in enumerate(new) if not _same(old[at], _plain(entry)))
        gone = next(differing, len(new))
        del entries[gone], old[gone]
    make = _block if isinstance(entries, AoT) else _inline
    for at, entry in enumerate(new):
        if at >= len(old):
            entries.append(make(entry))
        elif not _changed_within(entries[at], old[at], entry):
            entries[at] = make(entry)


def _block(value: Any) -> Any:
    """A table under its own heading, where it can have one."""
    if isinstance(value, dict) and "distribution" not in value:
        table = tomlkit.table(is_super_table=False)
        table.update({name: _inline(child) for name, child in value.items()})
        return table
    if isinstance(value, list) and value and all(isinstance(entry, dict) for entry in value):
        with suppress(ValueError):
            tables = tomlkit.aot()
            for entry in value:
                tables.append(_block(entry))
            return tables
    return _inline(value)


def _inline(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({name: _inline(child) for name, child in value.items()})
        return table
    if isinstance(value, list):
        entries = tomlkit.array()
        entries.extend(map(_inline, value))
        return entries
    # A copy, since an item takes on the comment of the place where it is put.
    return tomlkit.value(value.as_string()) if isinstance(value, Item) else value


def _plain(value: Any) -> Any:
    if isinstance(value, Item):
        return value.unwrap()
    if isinstance(value, Mapping):
        return {name: _plain(child) for name, child in value.items()}
    return [_plain(child) for child in value] if isinstance(value, list) else value


def _same(one: Any, other: Any) -> bool:
    """Unlike ==, it tells 1 from 1.0 and from true, and finds nan the same as nan."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(one[name], other[name]) for name in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return type(one) is type(other) and str(one) == str(other)
