"""From a numba function to an object file that needs neither numba nor Python."""

from typing import Any

import numba
import numpy as np
from llvmlite import binding as llvm

from . import _machine
from ._kinds import Kind


def standalone(function: Any, kinds: tuple[Kind, ...]) -> bytes:
    """Empty if the code calls anything outside itself, which loading it could not find."""
    entry = _c_entry(function, kinds)
    # LLVM's global context is numba's, and another thread may be compiling in it. These must be
    # freed in order, which the garbage collector would not keep to.
    with (
        _machine.target() as target,
        llvm.create_context() as context,
        llvm.parse_assembly(entry.inspect_llvm(), context) as module,
    ):
        module.get_function(entry.native_name).name = _machine.ENTRY
        _drop_unreachable(module, target)
        symbols = [*module.functions, *module.global_variables]
        if any(each.is_declaration and not each.name.startswith("llvm.") for each in symbols):
            return b""
        return target.emit_object(module)


def _drop_unreachable(module: Any, target: Any) -> None:
    """Where the loop cannot fail, this removes the calls that would report its failure to Python."""
    for function in module.functions:
        if not function.is_declaration and function.name != _machine.ENTRY:
            function.linkage = "internal"
    with (
        llvm.create_pipeline_tuning_options() as tuning,
        llvm.create_pass_builder(target, tuning) as builder,
        llvm.create_new_module_pass_manager() as passes,
    ):
        passes.add_ipsccp_pass()
        passes.add_simplify_cfg_pass()
        passes.add_global_dead_code_eliminate_pass()
        passes.run(module, builder)


def _c_entry(function: Any, kinds: tuple[Kind, ...]) -> Any:
    types, names, arguments = [], [], []
    for place, kind in enumerate(kinds):
        element, name = numba.from_dtype(np.dtype(kind.dtype)), f"argument_{place}"
        shape = [f"{name}_{axis}" for axis in range(kind.dimensions)]
        types += [numba.types.CPointer(element) if shape else element, *[numba.int64] * len(shape)]
        names += [name, *shape]
        arguments.append(f"carray({name}, ({', '.join(shape)},))" if shape else name)
    options = function.targetoptions | {"forceinline": True}
    scope = {"carray": numba.carray, "loop": numba.jit(**options)(function.py_func)}
    # numba compiles only functions with a fixed list of arguments, so one is written for these.
    exec(f"def entry({', '.join(names)}): loop({', '.join(arguments)}); return 0", scope)
    return numba.cfunc(numba.int64(*types))(scope["entry"])
