"""Many bytes at a time, for numba. Nothing checks the bounds, and the first byte is the lowest."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

_BYTE, _INDEX, _WORD = ir.IntType(8), ir.IntType(32), ir.IntType(64)
_SIXTY_FOUR = ir.VectorType(_BYTE, 64)


def _address(context: Any, builder: Any, signature: Any, arguments: Any, kind: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.bitcast(builder.gep(data, [arguments[1]]), kind.as_pointer())


@intrinsic
def eight_bytes(_: Any, text: Any, at: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments, _WORD), align=1)

    return types.uint64(text, types.uint64), generate


@intrinsic
def matches(_: Any, text: Any, at: Any, byte: Any) -> Any:
    """A bit for each of 64 bytes, set where it is this one."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        own = builder.load(_address(context, builder, signature, arguments, _SIXTY_FOUR), align=1)
        first = builder.insert_element(_SIXTY_FOUR(None), arguments[2], _INDEX(0))
        wanted = builder.shuffle_vector(first, first, ir.VectorType(_INDEX, 64)(None))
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
        address = _address(context, builder, signature, arguments, _BYTE)
        kind = ir.FunctionType(ir.VoidType(), [address.type, _INDEX, _INDEX, _INDEX])
        function = get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, _INDEX(0), _INDEX(3), _INDEX(1)])

    return types.void(array, types.uint64), generate
