"""Arithmetic on sixteen floats at a time, for numba. LLVM maps it to the processor's own vectors.

numba's vectoriser gives up on the skip-gram update, because it cannot prove that the rows do not
overlap. Each function here is an intrinsic: it returns its signature, and a function that writes
its instructions.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic, models, register_model

LANES = 16
_VECTOR = ir.VectorType(ir.FloatType(), LANES)
_INDEX = ir.IntType(32)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="dynwidget.lanes")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


_lanes = _LanesType()


def _pointer(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Return a pointer to the vector that starts at a flat position of an array."""
    array, position = arguments[:2]
    data = context.make_array(signature.args[0])(context, builder, array).data
    return builder.bitcast(builder.gep(data, [position]), _VECTOR.as_pointer())


@intrinsic
def load(_: Any, array: Any, position: Any) -> Any:
    """Read from a contiguous float32 array, at a flat position. Nothing checks the bounds."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_pointer(context, builder, signature, arguments), align=4)

    return _lanes(array, types.int64), generate


@intrinsic
def store(_: Any, array: Any, position: Any, value: Any) -> Any:
    """Write to where `load` reads from."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _pointer(context, builder, signature, arguments), align=4)

    return types.void(array, types.int64, _lanes), generate


@intrinsic
def broadcast(_: Any, value: Any) -> Any:
    """Return one number in every lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        in_first_lane = builder.insert_element(_VECTOR(None), arguments[0], _INDEX(0))
        all_zeros = ir.VectorType(_INDEX, LANES)(None)
        return builder.shuffle_vector(in_first_lane, in_first_lane, all_zeros)

    return _lanes(types.float32), generate


@intrinsic
def add_product(_: Any, total: Any, first: Any, second: Any) -> Any:
    """Return total + first * second, lane by lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        function_type = ir.FunctionType(_VECTOR, [_VECTOR] * 3)
        name = f"llvm.fmuladd.v{LANES}f32"
        function = get_or_insert_function(builder.module, function_type, name)
        return builder.call(function, [arguments[1], arguments[2], arguments[0]])

    return _lanes(_lanes, _lanes, _lanes), generate


@intrinsic
def sum_lanes(_: Any, value: Any) -> Any:
    """Return the sum of the lanes, by adding the upper half to the lower until one is left."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        total = arguments[0]
        for half in (8, 4, 2, 1):
            lanes = ir.VectorType(_INDEX, half)
            lower = builder.shuffle_vector(total, total, lanes(list(range(half))))
            upper = builder.shuffle_vector(total, total, lanes(list(range(half, 2 * half))))
            total = builder.fadd(lower, upper)
        return builder.extract_element(total, _INDEX(0))

    return types.float32(_lanes), generate
