"""A study's values between TOML and the page, which keeps every number as text.

JSON would round a large seed, and could not tell 10 from 10.000, which is questioned.
"""

import re
import tomllib
from contextlib import suppress
from datetime import date, time
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Item

from seiscorr.errors import InputError

TYPED = "$typed"


def to_page(value: Any) -> Any:
    """Tables, lists, text and switches as they are; anything else as it is typed in a file."""
    if isinstance(value, dict):
        return {name: to_page(child) for name, child in value.items()}
    if isinstance(value, list):
        return [to_page(child) for child in value]
    if isinstance(value, str | bool):
        return value
    return {TYPED: value.isoformat() if isinstance(value, date | time) else repr(value)}


def from_page(value: Any) -> Any:
    """What was typed is a number if TOML reads it as one, as after --set; and otherwise text."""
    if isinstance(value, dict):
        if value.keys() == {TYPED}:
            return _typed(str(value[TYPED]))
        return {name: from_page(child) for name, child in value.items()}
    if isinstance(value, list):
        return [from_page(child) for child in value]
    if value is None:
        raise InputError("a study cannot hold null; leave the key out")
    return value


def _typed(text: str) -> Item | str:
    text = text.strip()
    if quoted := re.fullmatch(r'"([^"]*)"', text):  # as messages show a value
        return quoted[1]
    if re.fullmatch(r"[-+]?(\d[\w.:+-]*|inf|nan)", text, re.A):
        with suppress(TOMLKitError, ValueError):
            tomllib.loads(f"value = {text}")
            return tomlkit.value(text)
    return text
