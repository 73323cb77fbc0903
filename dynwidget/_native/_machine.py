"""Machine code for this processor, by way of llvmlite."""

import functools
from typing import Any

import llvmlite
from llvmlite import binding as llvm

ENTRY = "dynwidget_entry"


@functools.cache
def description() -> str:
    """All that decides whether code from an earlier process can run in this one."""
    return " ".join([llvmlite.__version__, llvm.get_process_triple(), *_processor()])


def target() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    name, features = _processor()
    return llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(
        name, features, opt=3, reloc="static", codemodel="jitdefault", jit=True
    )


def load(code: bytes) -> int:
    """The address of the entry of an object file, good until the process ends."""
    context = llvm.create_context()
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly("", context), target())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    address = engine.get_function_address(ENTRY)
    # Never freed: a thread may still be running the code while Python shuts down.
    engine.detach()
    context.detach()
    return address


def _processor() -> tuple[str, str]:
    return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
