"""The form of a kind of study, from its JSON Schema: a tree of nodes, each of one `type`."""

import re
from functools import cache
from typing import Any

from seiscorr.analyses import kind_named, require_kind
from seiscorr.findings import Setting
from seiscorr.own.function import TAG as OWN_MODEL
from seiscorr.report.words.conversion import shown_unit
from seiscorr.report.words.setting import speaking_in
from seiscorr.study.reading.schema import Schema, json_schema
from seiscorr.web import labels
from seiscorr.web.wire import to_page

Node = dict[str, Any]

_FILES = ("file", "files", "profile", "measured_rates", "inventory", "inputs")
_VARIANTS = ("cases", "sweep")
_NOT_IN_THE_FORM = ("kind", "units", "format")  # The page's heading has the first two.


@cache
def form_of(kind: str) -> Node:
    """The table of the whole study."""
    require_kind(kind)
    schema = json_schema(kind)
    table = _Form(schema["$defs"]).table(schema, labels.COMMON[""])
    places = {name: place for place, name in enumerate(labels.ORDER.split())}
    absent = _NOT_IN_THE_FORM + (() if kind_named(kind).has_cases else _VARIANTS)
    fields = [field for field in table["fields"] if field["name"] not in absent]
    fields.sort(key=lambda field: places.get(field["name"], len(places)))
    words = {"label": labels.KIND_WORDS[kind][0], "elsewhere": _NOT_IN_THE_FORM}
    return table | {"fields": fields, **words}


class _Form:
    def __init__(self, tables: dict[str, Schema]) -> None:
        self._tables = tables

    def table(self, schema: Schema, also_common: str = "") -> Node:
        common = f"{labels.COMMON.get(schema['title'], '')} {also_common}".split()
        fields = []
        for name, key in schema["properties"].items():
            inner = [each.partition(".")[2] for each in common if each.startswith(f"{name}.")]
            common_within = labels.COMMON_UNDER.get(name, " ".join(inner))
            if (node := self._node(name, key, common_within)) is None:
                continue
            required = name in schema.get("required", ())
            default = key.get("default")
            about = key.get("description") or node.get("about", "")
            words = {
                "name": name,
                "label": labels.label(name),
                "help": _help(name, about),
                "required": required,
                "common": required or (name in common and not about.startswith("Not used")),
                "optional": default is None and not required,
                "default": None if default in (None, "", [], {}) else to_page(default),
            }
            fields.append(node | words)
        fields.sort(key=lambda field: not (field["required"] and field["name"] in labels.SIZES))
        about = " ".join(schema.get("description", "").split("\n\n")[0].split())
        table = {"type": "table", "fields": fields, "about": about}
        if "anyOf" in schema:  # A bare name may stand for the table.
            table["bare"] = next(field["name"] for field in fields if field["type"] == "file")
            for field in (field for field in fields if field["name"] == "source"):
                field["default"] = "auto"  # The schema's holds only once there are files.
        return table

    def _node(self, name: str, key: Schema, common: str = "") -> Node | None:
        """None for what only Python can fill in."""
        if name in _VARIANTS:
            return {"type": name}
        forms = _alternatives(key)
        tables = [self._tables[form["$ref"].rpartition("/")[2]] for form in forms if "$ref" in form]
        types = {str(form.get("type")) for form in forms if "enum" not in form}
        if not tables:
            return self._plain(name, forms, types, common)
        if not (tables := [table for table in tables if not _is_own_model(table)]):
            return None
        if names := next((form["enum"] for form in forms if "enum" in form), None):
            node = self._union(tables, names, common)
        else:
            node = self.table(tables[0], common)
        return node | {
            "or_file": "string" in types or name == "section",
            "or_switch": "boolean" in types,
        }

    def _plain(self, name: str, forms: list[Schema], types: set[str], common: str) -> Node | None:
        first = forms[0]
        if "quantity" in first:
            return _quantity(first)
        if name in _FILES and "string" in types:
            return {"type": "file", "many": "array" in types}
        if options := _options(first):
            return {"type": "choice", "options": to_page(options)}
        if "array" in types:
            item = self._node("", first.get("items") or first["prefixItems"][0], common)
            size = len(first.get("prefixItems", ()))
            return {"type": "list", "item": item, "size": size, "entry": labels.entry_word(name)}
        if "object" in types:
            return None
        return {"type": "text" if types == {"string"} else "number"}

    def _union(self, tables: list[Schema], names: list[str], common: str) -> Node:
        keys = tables[0]["properties"]
        tag = next(name for name in keys if set(_options(keys[name])) & set(names))
        members: dict[str, Node] = {}
        for schema in tables:
            member = self.table(schema, common or labels.COMMON_IN_UNIONS.get(tag, ""))
            member["fields"] = [field for field in member["fields"] if field["name"] != tag]
            members |= dict.fromkeys(_options(schema["properties"][tag]), member)
        return {"type": "union", "tag": tag, "tag_label": labels.label(tag), "members": members}


def _help(name: str, about: str) -> str:
    """A key's description, less what its label says and what only a file's writer needs."""
    if about == f"The {name}." or about.startswith(f"The {name}: a table"):
        return ""
    return re.sub(r" May be written `\w+`\.", "", about).replace("`", "")


def _alternatives(key: Schema) -> list[Schema]:
    if "anyOf" not in key or "quantity" in key:
        return [] if key.get("type") == "null" else [key]
    return [form for each in key["anyOf"] for form in _alternatives(each)]


def _options(key: Schema) -> list[Any]:
    if key.get("type") == "boolean":
        return [True, False]
    return [key["const"]] if "const" in key else list(key.get("enum", ()))


def _is_own_model(table: Schema) -> bool:
    return _options(table["properties"].get("model", {})) == [OWN_MODEL]


def _quantity(key: Schema) -> Node:
    units = {}
    for system, degrees in (("SI", "°C"), ("US", "°F")):
        with speaking_in(Setting(units="US" if system == "US" else "SI")):
            units[system] = degrees if key["unit"] == "K" else shown_unit(key["unit"])[0]
    tables = [form["properties"] for form in key["anyOf"] if "properties" in form]
    families = tables[0]["distribution"]["enum"] if tables else []
    return {"type": "quantity", "quantity": key["quantity"], "units": units, "families": families}
