"""The reference page of every key, from the same models that validate the files."""

import json
from collections.abc import Iterator

from seiscorr.analyses import KINDS
from seiscorr.report.words.phrases import with_article
from seiscorr.study.reading.schema import Schema, json_schema

_OPENING = """# Reference: every key

<!-- Written by `seiscorr reference`. Change the models, not this page. -->

A quantity may be written in any unit of its kind. The unit shown is that of the usual range,
outside which a value is questioned. A key marked ~ may be a
[distribution](study-files.md#distributions).
A key with no default is required, and one with – is optional or comes from a preset.
"""
_WORDS = {
    "integer": "whole number",
    "boolean": "true or false",
    "string": "text",
    "object": "table",
}


def reference_page() -> str:
    """Markdown: a table for each kind of file, then one for each table within them."""
    schemas: dict[str, Schema] = {}
    models: dict[str, Schema] = {}
    for kind in ("section", *KINDS):
        schemas[kind] = _without_clashes(json_schema(kind), models, kind.title())
        models |= schemas[kind]["$defs"]
    lines = [_OPENING, "## Section files\n", f"A section is {_value(schemas['section'])}.\n"]
    for kind in KINDS:
        lines += [f"## {with_article(kind)} study\n", *_table(schemas[kind], models)]
    lines.append("## Tables\n")
    for name in sorted(models):
        lines += [f"### {name}\n", *_table(models[name], models)]
    return "\n".join(lines).rstrip()


def _without_clashes(schema: Schema, models: dict[str, Schema], prefix: str) -> Schema:
    """The schema, with a prefix on each table whose name another table has taken."""
    text = json.dumps(schema)
    for name, model in schema["$defs"].items():
        if models.get(name, model)["properties"].keys() != model["properties"].keys():
            text = text.replace(f'/{name}"', f'/{prefix}{name}"')
            text = text.replace(f'"{name}": {{', f'"{prefix}{name}": {{')
    renamed: Schema = json.loads(text)
    return renamed


def _table(model: Schema, models: dict[str, Schema]) -> Iterator[str]:
    yield _summary(model) + "\n"
    yield "| Key | Value | Default | Meaning |\n|---|---|---|---|"
    for name, key in model["properties"].items():
        default = f"`{json.dumps(key.get('default'), ensure_ascii=False)}`"
        if name in model.get("required", ()):
            default = ""
        elif key.get("default") in (None, "", [], {}):
            default = "–"
        # Pydantic drops a key's description if its table's is the same.
        about = key.get("description") or _summary(models.get(key.get("$ref", "")[8:], {}))
        usual = " Usually {:g} to {:g}.".format(*key["usual"]) if "usual" in key else ""
        meaning = (about + usual).replace("|", r"\|")
        yield f"| `{name}` | {_value(key)} | {default} | {meaning} |"
    yield ""


def _summary(model: Schema) -> str:
    return " ".join(model.get("description", "").split("\n\n")[0].split())


def _value(key: Schema) -> str:
    if "quantity" in key:
        random = any(form.get("type") == "object" for form in key["anyOf"])
        unit = f" ({key['unit']})" if key["unit"] else ""
        return f"{key['quantity']}{unit}{' ~' if random else ''}"
    if "$ref" in key:
        name = key["$ref"].rpartition("/")[2]
        return f"[{name}](#{name.lower()})"
    if "anyOf" in key:
        forms = [form for form in key["anyOf"] if form.get("type") != "null"]
        if any("$ref" in form or "anyOf" in form for form in forms):
            forms = [form for form in forms if "enum" not in form]  # the models' bare names
        return " or ".join(dict.fromkeys(map(_value, forms)))
    if "enum" in key or "const" in key:
        return ", ".join(f"`{word}`" for word in key.get("enum", [key.get("const")]))
    if key.get("type") == "array":
        return f"list of {_value(key.get('items') or key.get('prefixItems', [{}])[0])}"
    return str(_WORDS.get(key.get("type", ""), key.get("type", "value")))
