"""Many bytes at a time, for numba. Nothing checks the bounds, and the first byte is the lowest."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

from ...embedding._simd import address, in_every_lane

_BYTE, _INDEX, _WORD = ir.IntType(8), ir.IntType(32), ir.IntType(64)
_SIXTY_FOUR = ir.VectorType(_BYTE, 64)


@intrinsic
def eight_bytes(_: Any, text: Any, at: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(address(context, builder, signature, arguments, _WORD), align=1)

    return types.uint64(text, types.uint64), generate


@intrinsic
def matches(_: Any, text: Any, at: Any, byte: Any) -> Any:
    """A bit for each of 64 bytes, set where it is this one."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        own = builder.load(address(context, builder, signature, arguments, _SIXTY_FOUR), align=1)
        wanted = in_every_lane(builder, arguments[2], _SIXTY_FOUR)
        return builder.bitcast(builder.icmp_unsigned("==", own, wanted), _WORD)

    return types.uint64(text, types.uint64, types.uint8), generate


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return types.uint64(types.uint64), generate


@intrinsic
def prefetch(_: Any, array: Any, at: Any) -> Any:
    """Starts fetching the element at a flat position into the cache."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        place = address(context, builder, signature, arguments, _BYTE)
        kind = ir.FunctionType(ir.VoidType(), [place.type, _INDEX, _INDEX, _INDEX])
        function = get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [place, _INDEX(0), _INDEX(3), _INDEX(1)])

    return types.void(array, types.uint64), generate
