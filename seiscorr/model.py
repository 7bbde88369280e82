"""The base of every table in a user's file: frozen, validated, and clear about its faults."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self, get_args

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    PlainValidator,
    TypeAdapter,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import InitErrorDetails, PydanticCustomError, PydanticUndefined, core_schema

from seiscorr.errors import InputError, in_lower_case, miscased, nearest, not_one_of, quoted
from seiscorr.files.source import Source, open_source
from seiscorr.findings import Finding
from seiscorr.own.function import as_keys

Place = tuple[str | int, ...]
Faults = Iterator[tuple[str, str]]
Questions = Iterator[tuple[tuple[str, ...], Finding]]

# By the type of Pydantic's error, whose own words are a programmer's.
_EXPECTED = {
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "a whole number"),
    **dict.fromkeys(("float_type", "float_parsing"), "a plain number"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "true or false"),
    "string_type": "text, in quotes",
}


def key(
    about: str,
    default: Any = PydanticUndefined,
    *,
    usual: tuple[float, float] | None = None,
    **limits: Any,
) -> Any:
    """Declare a key. The default is written as a user would write it.

    A value outside `usual`, in internal units, is legal but is questioned before a run.
    """
    extra: Any = {"usual": list(usual)} if usual else None
    return Field(default, description=about, json_schema_extra=extra, **limits)


class Model(BaseModel):
    """A table of keys. `Model(**keys)` raises one InputError that lists every fault."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        validate_default=True,
        defer_build=True,
        allow_inf_nan=False,
        protected_namespaces=(),
    )
    # Keys that users are likely to write, and why each is refused.
    _refused: ClassVar[Mapping[str, str]] = {}

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**keys)
        except ValidationError as error:
            raise input_error(error) from None

    # Pydantic would otherwise route nested tables through __init__ and lose their context.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    def _faults(self) -> Faults:
        """Yield (key, message) for each conflict between keys that are valid on their own."""
        yield from ()

    def _questions(self) -> Questions:
        """Yield (keys, record) for each likely slip that only those keys together show.

        It is not asked if one of the keys, or a key within it, is already in question.
        """
        yield from ()

    @model_validator(mode="wrap")
    @classmethod
    def _report_every_fault(cls, data: Any, handler: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, Mapping):
            return handler(data)
        known, faults = cls._sort_keys(data)
        try:
            model = handler(known)
        except ValidationError as error:
            blamed = {place for place, _ in faults}
            faults += [fault for fault in _located(error) if fault[0] not in blamed]
            model = cls._salvage(known, info.context)
        try:
            for name, message in model._faults():
                faults.append(((name,) if name else (), message))
        except InputError as error:
            faults += [((), message) for message in error.faults]
        except AttributeError:
            if not faults:  # Otherwise the check needed a key that is itself at fault.
                raise
        if faults:
            raise _validation_error(faults)
        return model

    @classmethod
    def _sort_keys(cls, data: Mapping[str, Any]) -> tuple[dict[str, Any], list[tuple[Place, str]]]:
        """Set unknown keys aside. A misspelt key stands in for its own, so it is one fault."""
        known = {name: value for name, value in data.items() if name in cls.model_fields}
        faults: list[tuple[Place, str]] = []
        for name in [name for name in data if name not in known]:
            guess = nearest(str(name), cls.model_fields)
            if name in cls._refused:
                message = cls._refused[name]
            elif guess == str(name).lower():
                message = in_lower_case(guess)
            elif guess:
                message = f'unknown key; did you mean "{guess}"?'
            else:
                message = f"unknown key; the keys here are {', '.join(cls.model_fields)}"
            faults.append(((name,), message))
            if guess and guess not in known and cls._accepts(guess, data[name]):
                known[guess] = data[name]
        return known, faults

    @classmethod
    @cache
    def _adapter(cls, name: str) -> TypeAdapter[Any]:
        field = cls.model_fields[name]
        annotation: Any = Annotated[(field.annotation, *field.metadata, None)]
        return TypeAdapter(annotation)

    @classmethod
    def _accepts(cls, name: str, value: object) -> bool:
        with suppress(ValidationError):
            cls._adapter(name).validate_python(value)
            return True
        return cls.model_fields[name].is_required()

    @classmethod
    def _salvage(cls, data: Mapping[str, Any], context: Any) -> Self:
        """The valid keys of a faulty table, so that conflicts among them are still found."""
        model = cls.model_construct()
        model.__dict__.clear()
        for name, field in cls.model_fields.items():
            value = data.get(name, field.default)
            try:
                model.__dict__[name] = cls._adapter(name).validate_python(value, context=context)
            except ValidationError:
                for inner in _models_in(field.annotation)[:1]:
                    if isinstance(value, Mapping) and len(_models_in(field.annotation)) == 1:
                        model.__dict__[name] = inner._salvage(inner._sort_keys(value)[0], context)
        return model


@dataclass(frozen=True)
class OneOf:
    """Marks a union of models that users pick by name: `Annotated[A | B, OneOf("model")]`.

    Each member declares its name as a Literal. A bare string stands for `{tag: string}`.
    """

    tag: str
    default: str | None = None

    def members(self, union: Any) -> dict[str, type[Model]]:
        """The union's models by name."""
        return {
            name: member
            for member in _models_in(union)
            for name in get_args(member.model_fields[self.tag].annotation)
        }

    def __get_pydantic_core_schema__(
        self, union: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        members = self.members(union)

        def pick(value: Any, info: ValidationInfo) -> Model:
            if isinstance(value, Model) and type(value) in members.values():
                return value
            table = {self.tag: value} if isinstance(value, str) else as_keys(value)
            if not isinstance(table, Mapping):
                raise InputError(f"expected a table with {self.tag} = one of {', '.join(members)}")
            name = table.get(self.tag, self.default)
            if name is None:
                if written := miscased(self.tag, table):
                    raise _validation_error([((written,), in_lower_case(self.tag))])
                raise _validation_error([((self.tag,), f"missing; one of {', '.join(members)}")])
            if not isinstance(name, str) or name.strip().lower() not in members:
                raise _validation_error([((self.tag,), not_one_of(name, members))])
            name = name.strip().lower()
            return members[name].model_validate({**table, self.tag: name}, context=info.context)

        either = core_schema.union_schema([handler(union), core_schema.literal_schema([*members])])
        return core_schema.with_info_plain_validator_function(pick, json_schema_input_schema=either)


def find_file(name: str | Path, info: ValidationInfo) -> Path:
    """A path as the study means it: relative to the study's own folder, with either slash."""
    folder = (info.context or {}).get("folder", Path())
    return Path(folder, str(name).replace("\\", "/"))


def _read_file(value: object, info: ValidationInfo) -> Source:
    if isinstance(value, Source):
        return value
    if not isinstance(value, str | Path):
        raise InputError("expected the name of a file, in quotes")
    return open_source(find_file(value, info))


File = Annotated[Source, PlainValidator(_read_file, json_schema_input_type=str)]


def explain(error: ValidationError) -> list[tuple[str, str]]:
    """Each fault as (dotted key, message). Entries of a list count from 1."""
    return [
        (".".join(str(part + 1 if isinstance(part, int) else part) for part in place), message)
        for place, message in _located(error)
    ]


def input_error(error: ValidationError) -> InputError:
    """The same faults, each after its key."""
    return InputError(*(f"{at}: {text}" if at else text for at, text in explain(error)))


def _located(error: ValidationError) -> list[tuple[Place, str]]:
    faults: list[tuple[Place, str]] = []
    for item in error.errors():
        cause = item.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            messages = cause.faults
        elif item["type"] == "fault":
            messages = (item["msg"],)
        elif item["type"] == "missing":
            messages = ("missing; add this key",)
        elif item["type"] in ("model_type", "dict_type"):
            messages = (f"expected a table of keys, not {quoted(item['input'])}",)
        elif item["type"] in ("tuple_type", "list_type"):
            messages = (f"expected a list in [brackets], not {quoted(item['input'])}",)
        elif expected := _EXPECTED.get(item["type"]):
            messages = (f"must be {expected}; it is {quoted(item['input'])}",)
        else:
            text = item["msg"].removeprefix("Value error, ").replace("Input should", "must")
            messages = (f"{text}; it is {quoted(item['input'])}",)
        faults += [(item["loc"], message) for message in messages]
    return faults


def _validation_error(faults: list[tuple[Place, str]]) -> ValidationError:
    details = [
        InitErrorDetails(
            type=PydanticCustomError("fault", "{text}", {"text": message}), loc=place, input=None
        )
        for place, message in dict.fromkeys(faults)
    ]
    return ValidationError.from_exception_data("input", details)


def _models_in(annotation: Any) -> list[type[Model]]:
    if isinstance(annotation, type) and issubclass(annotation, Model):
        return [annotation]
    return [model for inner in get_args(annotation) for model in _models_in(inner)]
