"""Runs the probe on an emulated processor, and compares the traces of its calls.

Two machines share the memory. One runs the probe at full speed. The other runs only the calls that
the probe wants traced, each from the same registers and on the same empty stack.
"""

import ctypes
import sys
import zlib
from collections.abc import Callable
from typing import Any, NamedTuple

import unicorn
from elftools.elf.elffile import ELFFile
from unicorn import arm64_const, arm_const, riscv_const

# The requests and the answers, as in `src/emulated.rs`.
PRINT, EXIT, BEGIN, TRACE, HASH_STACK = range(5)
DIFFERS, DIVIDES = 1, 2

MEMORY = 64 << 20
# A traced call returns to this address, above the program and the stacks.
STOP = MEMORY - 4096
TRACED_STACK = STOP - 4096
PROBE_STACK = TRACED_STACK - (4 << 20)
# The part of the traced stack that is cleared and hashed. A constant-time call takes a few KiB.
HASHED_BYTES = 32 << 10


class Processor(NamedTuple):
    model: tuple[int, int]
    # The register of the first argument and of the result. Those of the other arguments follow it.
    argument: int
    stack_pointer: int
    return_address: int
    # These two take the first four bytes of an instruction.
    length: Callable[[int], int]
    divides: Callable[[int], bool]


PROCESSORS = {
    "EM_ARM": Processor(
        (unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS),
        *(arm_const.UC_ARM_REG_R0, arm_const.UC_ARM_REG_SP, arm_const.UC_ARM_REG_LR),
        length=lambda code: 4 if code & 0xFFFF >= 0xE800 else 2,
        divides=lambda code: code & 0xFFD0 == 0xFB90,
    ),
    "EM_RISCV": Processor(
        (unicorn.UC_ARCH_RISCV, unicorn.UC_MODE_RISCV32),
        *(riscv_const.UC_RISCV_REG_A0, riscv_const.UC_RISCV_REG_SP, riscv_const.UC_RISCV_REG_RA),
        length=lambda code: 4 if code & 3 == 3 else 2,
        divides=lambda code: code & 0xFE00407F == 0x02004033,
    ),
    "EM_AARCH64": Processor(
        (unicorn.UC_ARCH_ARM64, unicorn.UC_MODE_ARM),
        *(arm64_const.UC_ARM64_REG_X0, arm64_const.UC_ARM64_REG_SP, arm64_const.UC_ARM64_REG_LR),
        length=lambda _: 4,
        divides=lambda code: code & 0x7FE0F800 == 0x1AC00800,
    ),
}


def compared_on_riscv(code: int) -> list[int]:
    """The registers that a branch compares. They show a secret even if the branch is not taken."""
    if code & 0x7F == 0x63:
        return [riscv_const.UC_RISCV_REG_X0 + (code >> shift & 31) for shift in (15, 20)]
    return [riscv_const.UC_RISCV_REG_X8 + (code >> 7 & 7)] if code & 0xC003 == 0xC001 else []


def machine_on(processor: Processor, memory: Any) -> Any:
    machine: Any = unicorn.Uc(*processor.model)  # type: ignore[attr-defined, no-untyped-call]
    machine.mem_map_ptr(0, MEMORY, unicorn.UC_PROT_ALL, ctypes.addressof(memory))
    return machine


class Tracer:
    """Records the blocks of instructions that a call runs, and the addresses that it uses."""

    def __init__(self, processor: Processor, memory: Any) -> None:
        self.processor, self.memory = processor, memory
        self.machine = machine_on(processor, memory)
        self.first_registers = self.machine.context_save()
        # A block is its address as a float, so that it equals nothing else in a trace.
        self.trace: list[float] = []
        self.blocks: dict[tuple[int, int], tuple[bool, list[int]]] = {}
        self.compared: list[int] = []
        self.divides = False
        record = self.trace.append
        self.machine.hook_add(unicorn.UC_HOOK_BLOCK, self.enter)
        self.machine.hook_add(
            unicorn.UC_HOOK_MEM_READ | unicorn.UC_HOOK_MEM_WRITE,
            lambda _, kind, address, size, value, data: record(address),
        )

    def read_block(self, address: int, size: int) -> tuple[bool, list[int]]:
        """Whether it divides, and the registers that its last instruction compares."""
        end, divides, code = address + size, False, 0
        while address < end:
            code = int.from_bytes(self.memory[address : address + 4], "little")
            divides |= self.processor.divides(code)
            address += self.processor.length(code)
        return divides, compared_on_riscv(code) if self.processor is PROCESSORS["EM_RISCV"] else []

    def enter(self, machine: Any, address: int, size: int, _: Any) -> None:
        # The branch that led here has changed no register.
        self.trace += map(machine.reg_read, self.compared)
        self.trace.append(address + 0.5)
        if (address, size) not in self.blocks:
            self.blocks[address, size] = self.read_block(address, size)
        divides, self.compared = self.blocks[address, size]
        self.divides |= divides

    def call(self, function: int, argument: int) -> list[float]:
        self.memory[TRACED_STACK - HASHED_BYTES : TRACED_STACK] = bytes(HASHED_BYTES)
        self.trace.clear()
        self.compared, self.divides = [], False
        self.machine.context_restore(self.first_registers)
        self.machine.reg_write(self.processor.stack_pointer, TRACED_STACK)
        # The lowest bit of a pointer to code marks ARM's Thumb instructions.
        self.machine.reg_write(self.processor.return_address, STOP | function & 1)
        self.machine.reg_write(self.processor.argument, argument)
        self.machine.emu_start(function, STOP)
        return self.trace.copy()


def parting(first: list[float], other: list[float]) -> int:
    """The last block that two different traces have in common."""
    same = next((k for k, (x, y) in enumerate(zip(first, other, strict=False)) if x != y), None)
    return int([event for event in first[:same] if isinstance(event, float)][-1])


def main(program: Any) -> str | None:
    """Prints the probe's lines. If it fails, the result says where its last series went wrong."""
    processor, memory = PROCESSORS[program["e_machine"]], ctypes.create_string_buffer(MEMORY)
    for segment in program.iter_segments("PT_LOAD"):
        memory[segment["p_vaddr"] : segment["p_vaddr"] + segment["p_filesz"]] = segment.data()
    [request] = program.get_section_by_name(".symtab").get_symbol_by_name("request")
    probe, tracer = machine_on(processor, memory), Tracer(processor, memory)
    probe.reg_write(processor.stack_pointer, PROBE_STACK)
    start, line, note, first = program["e_entry"], "", "", list[float]()
    # The probe is a finite program, and both its end and its panic ask to exit.
    while True:
        probe.emu_start(start, request["st_value"] & ~1)
        code, a, b = (probe.reg_read(processor.argument + k) for k in range(3))
        answer = 0
        if code == PRINT:
            print(line := ctypes.string_at(ctypes.addressof(memory) + a, b).decode())
        elif code == EXIT:
            return f"{line}\n{note}" if a else None
        elif code == BEGIN:
            note, first = "", []
        elif code == TRACE:
            trace = tracer.call(a, b)
            first = first or trace
            if trace != first:
                note = f"two traces part after the block at {parting(first, trace):#x}"
            answer = DIFFERS * (trace != first) | DIVIDES * tracer.divides
        elif code == HASH_STACK:
            answer = zlib.crc32(memoryview(memory)[TRACED_STACK - HASHED_BYTES : TRACED_STACK])
        probe.reg_write(processor.argument, answer)
        start = probe.reg_read(processor.return_address)


if __name__ == "__main__":
    with open(sys.argv[1], "rb") as file:
        sys.exit(main(ELFFile(file)))  # type: ignore[no-untyped-call, unused-ignore]
