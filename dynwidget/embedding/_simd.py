"""Sixteen floats at a time, for numba. LLVM maps them to whatever vectors the processor has.

numba's own vectoriser gives up on the skip-gram update, because it cannot prove that the rows
do not overlap.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic, models, register_model

LANES = 16
_VECTOR = ir.VectorType(ir.FloatType(), LANES)
_INDEX = ir.IntType(32)


class _Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__(name="dynwidget.lanes")


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


_lanes = _Lanes()


def address(context: Any, builder: Any, signature: Any, arguments: Any, kind: Any) -> Any:
    """For an intrinsic whose first arguments are an array and a flat position: a pointer to `kind`."""
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.bitcast(builder.gep(data, [arguments[1]]), kind.as_pointer())


def in_every_lane(builder: Any, value: Any, vector: Any) -> Any:
    first = builder.insert_element(vector(None), value, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, vector.count)(None))


@intrinsic
def load(_: Any, array: Any, at: Any) -> Any:
    """From a contiguous float32 array, at a flat position. Nothing checks the bounds."""
    return _lanes(array, types.int64), lambda c, b, s, args: b.load(
        address(c, b, s, args, _VECTOR), align=4
    )


@intrinsic
def store(_: Any, array: Any, at: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(
            arguments[2], address(context, builder, signature, arguments, _VECTOR), align=4
        )

    return types.void(array, types.int64, _lanes), generate


@intrinsic
def spread(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return in_every_lane(builder, arguments[0], _VECTOR)

    return _lanes(types.float32), generate


@intrinsic
def add_product(_: Any, total: Any, first: Any, second: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * 3)
        function = get_or_insert_function(builder.module, kind, f"llvm.fmuladd.v{LANES}f32")
        return builder.call(function, [*arguments[1:], arguments[0]])

    return _lanes(_lanes, _lanes, _lanes), generate


@intrinsic
def summed(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        total = arguments[0]
        for half in (8, 4, 2, 1):
            low, high = (
                ir.VectorType(_INDEX, half)(list(range(at, at + half))) for at in (0, half)
            )
            total = builder.fadd(
                builder.shuffle_vector(total, total, low),
                builder.shuffle_vector(total, total, high),
            )
        return builder.extract_element(total, _INDEX(0))

    return types.float32(_lanes), generate
