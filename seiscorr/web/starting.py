"""A new study in a folder of its own, from a starter or from an example."""

import re
import tomllib
from pathlib import Path

from seiscorr.analyses import require_kind
from seiscorr.errors import InputError, not_one_of
from seiscorr.shipped import EXAMPLES, STARTERS
from seiscorr.web.folder import Folder
from seiscorr.web.named_files import named_files


def examples() -> dict[str, Path]:
    """The shipped studies, by names such as guo-2011/column."""
    files = sorted(EXAMPLES.glob("studies/*/*.toml"))
    return {f"{file.parent.name}/{file.stem}": file for file in files}


def from_starter(folder: Folder, kind: str) -> Path:
    """The path of a new study of a kind."""
    require_kind(kind)
    return _copied(folder, STARTERS / f"{kind}.toml", f"my-{kind}")


def from_example(folder: Folder, name: str) -> Path:
    """The path of a copy of an example."""
    if name not in (shipped := examples()):
        raise InputError(f"the example {not_one_of(name, shipped)}")
    return _copied(folder, shipped[name], "-".join(dict.fromkeys(name.split("/"))))


def _copied(folder: Folder, original: Path, stem: str) -> Path:
    text = _with_section_inside(original)
    named = named_files(Folder(original.parent), original.parent, tomllib.loads(text))
    files = {file.name: file.read_bytes() for each in named.values() for file in each}
    name = f"{stem}.toml"
    return folder.write_new(folder.root, stem, {**files, name: text.encode()}) / name


def _with_section_inside(study: Path) -> str:
    """So that the form can change it, and the study needs one file fewer."""
    text = study.read_text(encoding="utf-8")
    if not (line := re.search(r'^section = "(.*?)".*\n', text, re.M)):
        return text
    section = (study.parent / line[1]).read_text(encoding="utf-8")
    nested = re.sub(r"^(\[+)", r"\1section.", section, flags=re.M)
    return f"{text.replace(line[0], '')}\n[section]\n{nested}"
