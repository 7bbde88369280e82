"""Eight float32 numbers that Numba treats as one, so a kernel solves eight problems at once.

`Lanes` and `Mask` exist only inside compiled code, as LLVM vectors, which become the vector
instructions of whatever processor runs them. lanes.pyi describes the operations. Plain numbers
may stand in for `Lanes`, and booleans for a `Mask`. No operation mixes one lane with another,
except `any_of` and `all_of`.
"""

import operator

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AbstractTemplate, infer_global, signature
from numba.extending import lower_builtin, models, register_model

WIDTH = 8  # 16 is a quarter slower with AVX2: registers spill, and lanes wait for each other

_FLOATS = ir.VectorType(ir.FloatType(), WIDTH)
_INTEGERS = ir.VectorType(ir.IntType(32), WIDTH)
_BITS = ir.VectorType(ir.IntType(1), WIDTH)
_FUSE = ("contract",)


class Lanes(types.Type):
    def __init__(self):
        super().__init__("Lanes")


class Mask(types.Type):
    def __init__(self):
        super().__init__("Mask")


@register_model(Lanes)
@register_model(Mask)
class _Model(models.PrimitiveModel):
    def __init__(self, manager, kind):
        super().__init__(manager, kind, _FLOATS if isinstance(kind, Lanes) else _BITS)


_LANES, _MASK = Lanes(), Mask()
_STAND_INS = {
    _LANES: (Lanes, types.Float, types.Integer, types.IntEnumMember),
    _MASK: (Mask, types.Boolean),
}


def _widened(context, builder, value, given, wanted):
    if given == wanted:
        return value
    scalar, vector = (types.float32, _FLOATS) if wanted == _LANES else (types.boolean, _BITS)
    value = context.cast(builder, value, getattr(given, "dtype", given), scalar)
    first = builder.insert_element(vector(ir.Undefined), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, vector(ir.Undefined), _INTEGERS(None))


def _define(function, result, parameters, emit):
    """Teach Numba a function of vectors. Python's own operators need one true vector."""
    ours = function.__module__ == __name__

    class Template(AbstractTemplate):
        key = function

        def generic(self, given, keywords):
            fits = len(given) == len(parameters) and all(
                isinstance(kind, _STAND_INS[wanted])
                for kind, wanted in zip(given, parameters, strict=True)
            )
            if fits and (ours or any(kind in _STAND_INS for kind in given)):
                return signature(result, *given)
            return None

    def lower(context, builder, call, values):
        triples = zip(values, call.args, parameters, strict=True)
        return emit(builder, *(_widened(context, builder, *triple) for triple in triples))

    infer_global(function, types.Function(Template))
    if ours:
        lower_builtin(function, *[types.Any] * len(parameters))(lower)
        return
    lower_builtin(function, *map(type, parameters))(lower)
    if len(parameters) == 2:
        vector, *scalars = _STAND_INS[parameters[0]]
        for scalar in scalars:
            lower_builtin(function, vector, scalar)(lower)
            lower_builtin(function, scalar, vector)(lower)


def _named(name):
    def function(*arguments):
        raise TypeError(f"{name} works only inside compiled code")

    function.__name__ = function.__qualname__ = name
    return function


def _function(name, result, parameters, emit):
    function = _named(name)
    _define(function, result, parameters, emit)
    return function


def _llvm(name):
    def emit(builder, value):
        kind = ir.FunctionType(_FLOATS, [_FLOATS])
        full_name = f"llvm.{name}.v{WIDTH}f32"
        return builder.call(
            cgutils.get_or_insert_function(builder.module, kind, full_name), [value]
        )

    return emit


def _constant(vector, value):
    return vector([vector.element(value)] * WIDTH)


def _polynomial(builder, x, coefficients):
    total = _constant(_FLOATS, coefficients[-1])
    for coefficient in reversed(coefficients[:-1]):
        product = builder.fmul(total, x, flags=_FUSE)
        total = builder.fadd(product, _constant(_FLOATS, coefficient), flags=_FUSE)
    return total


def _log2(builder, base):
    """Split into a whole power of two and a short polynomial, as is `_exp2`."""
    shift, root_half = _constant(_INTEGERS, 23), _constant(_INTEGERS, 0x3F3504F3)
    bits = builder.bitcast(base, _INTEGERS)
    octave = builder.ashr(builder.sub(bits, root_half), shift)
    near_one = builder.bitcast(builder.sub(bits, builder.shl(octave, shift)), _FLOATS)
    x = builder.fsub(near_one, _constant(_FLOATS, 1.0))
    fraction = builder.fmul(x, _polynomial(builder, x, _LOG2), flags=_FUSE)
    return builder.fadd(fraction, builder.sitofp(octave, _FLOATS), flags=_FUSE)


def _exp2(builder, y):
    y = _greater(builder, _lesser(builder, y, _constant(_FLOATS, 60.0)), _constant(_FLOATS, -60.0))
    whole = _llvm("rint")(builder, y)
    rest = builder.bitcast(_polynomial(builder, builder.fsub(y, whole), _EXP2), _INTEGERS)
    scale = builder.shl(builder.fptosi(whole, _INTEGERS), _constant(_INTEGERS, 23))
    return builder.bitcast(builder.add(rest, scale), _FLOATS)


def _power(builder, base, exponent):
    return _exp2(builder, builder.fmul(_log2(builder, base), exponent))


# Chebyshev interpolants of log₂(1 + x)/x on [√½ − 1, √2 − 1], and of 2^x on [−½, ½].
_LOG2 = (1.4427004, -0.72119575, 0.47992557, -0.36692577, 0.31689819, -0.20228926)
_EXP2 = (1.0, 0.69312105, 0.24022349, 0.055921976, 0.0096663685)


def _lesser(builder, a, b):
    return builder.select(builder.fcmp_ordered("<", a, b), a, b)


def _greater(builder, a, b):
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


def _all_bits(relation, value):
    whole = ir.IntType(WIDTH)
    return lambda b, mask: b.icmp_unsigned(relation, b.bitcast(mask, whole), whole(value))


def _define_operators():
    pair, masks = (_LANES, _LANES), (_MASK, _MASK)
    for name, code in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
        for function in (getattr(operator, name), getattr(operator, f"i{name}")):
            _define(function, _LANES, pair, lambda b, x, y, c=code: getattr(b, c)(x, y, "", _FUSE))
    for name, sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=="}.items():
        function = getattr(operator, name)
        _define(function, _MASK, pair, lambda b, x, y, s=sign: b.fcmp_ordered(s, x, y))
    for name, code in {"and_": "and_", "iand": "and_", "or_": "or_", "ior": "or_"}.items():
        function = getattr(operator, name)
        _define(function, _MASK, masks, lambda b, x, y, c=code: getattr(b, c)(x, y))
    _define(operator.invert, _MASK, (_MASK,), lambda b, x: b.xor(x, _constant(_BITS, 1)))
    _define(operator.neg, _LANES, (_LANES,), lambda b, x: b.fneg(x))
    _define(abs, _LANES, (_LANES,), _llvm("fabs"))


_define_operators()
splat = _function("splat", _LANES, (_LANES,), lambda builder, x: x)
where = _function("where", _LANES, (_MASK, _LANES, _LANES), lambda b, *values: b.select(*values))
minimum = _function("minimum", _LANES, (_LANES, _LANES), _lesser)
maximum = _function("maximum", _LANES, (_LANES, _LANES), _greater)
log2 = _function("log2", _LANES, (_LANES,), _log2)
exp2 = _function("exp2", _LANES, (_LANES,), _exp2)
power = _function("power", _LANES, (_LANES, _LANES), _power)
any_of = _function("any_of", types.boolean, (_MASK,), _all_bits("!=", 0))
all_of = _function("all_of", types.boolean, (_MASK,), _all_bits("==", -1))
load, store = _named("load"), _named("store")


@infer_global(load)
class _Load(AbstractTemplate):
    def generic(self, given, keywords):
        return signature(_LANES, given[0], types.intp) if _is_table(given[0]) else None


@infer_global(store)
class _Store(AbstractTemplate):
    def generic(self, given, keywords):
        return signature(types.none, given[0], types.intp, _LANES) if _is_table(given[0]) else None


def _is_table(kind):
    return isinstance(kind, types.Array) and kind.dtype == types.float32 and kind.layout == "C"


def _row(context, builder, call, values):
    data = context.make_array(call.args[0])(context, builder, values[0]).data
    start = builder.gep(data, [builder.mul(values[1], values[1].type(WIDTH))])
    return builder.bitcast(start, _FLOATS.as_pointer())


@lower_builtin(load, types.Array, types.Integer)
def _lower_load(context, builder, call, values):
    return builder.load(_row(context, builder, call, values), align=4)


@lower_builtin(store, types.Array, types.Integer, Lanes)
def _lower_store(context, builder, call, values):
    builder.store(values[2], _row(context, builder, call, values), align=4)
    return context.get_dummy_value()
