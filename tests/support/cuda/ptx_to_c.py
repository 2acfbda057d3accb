"""Translates one kernel from PTX on standard input to C, for driver.c to run. An unknown instruction is an error.

The C function runs one thread from where it last stopped up to its next barrier, and returns where that is.
"""

import re
import sys

OPERATORS = {"add": "+", "sub": "-", "mul.lo": "*", "div": "/", "rem": "%", "and": "&", "or": "|"}
SHIFTS = {"shl": "<<", "shr": ">>"}
COMPARISONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "hi": ">"}
SPECIAL = {"%tid.x": "t->index", "%ntid.x": "g->threads", "%ctaid.x": "g->x", "%ctaid.y": "g->y", "%ctaid.z": "g->z"}


def member(kind: str) -> str:
    """The member of a register that holds this PTX type."""
    return "u32" if kind == "pred" else kind.replace("b", "u")


def size_of(kind: str) -> int:
    return int(kind[1:]) // 8


class Translation:
    def __init__(self, ptx: str) -> None:
        declared = re.findall(r"\.param (?:\.align \d+ )?\.b(\d+) (\w+)(?:\[(\d+)\])?", ptx)
        self.parameters = {name: int(bits) // 8 * int(count or 1) for bits, name, count in declared}
        self.shared = dict(re.findall(r"\.shared \.align \d+ \.b8 (\w+)\[(\d+)\]", ptx))
        assert len(self.shared) <= 1, "The one array of shared memory is put at address 0."
        self.entry = re.findall(r"\.entry (\w+)", ptx)[0]
        self.registers: dict[str, int] = {}
        self.barriers = 0
        lines = [line.strip() for line in ptx[ptx.index("\n{") + 2 : ptx.rindex("}")].splitlines()]
        self.body = [self.statement(line) for line in lines if line and not line.startswith((".reg", ".shared"))]

    def value(self, operand: str, kind: str) -> str:
        if operand in SPECIAL:
            return SPECIAL[operand]
        if operand.startswith("%"):
            assert "." not in operand, operand
            return f"r[{self.registers.setdefault(operand, len(self.registers))}].{member(kind)}"
        if operand in self.shared:
            return "0"
        bits = f"0x{operand[2:]}" if operand.startswith(("0f", "0d")) else f"{int(operand)}LL"
        return f"((Register){{.u64 = {bits}}}).{member(kind)}"

    def access(self, parts: list[str], registers: str, address: str) -> str:
        kind = parts[-1]
        names = registers.strip("{}").split(", ")
        base, _, offset = address.strip("[]").partition("+")
        if parts[1] == "param":
            where = f"(char *)g->arguments[{list(self.parameters).index(base)}] + {offset or 0}"
        else:
            where = f"g->{parts[1]}(g, {self.value(base, 'u64')} + {offset or 0}, {len(names) * size_of(kind)})"
        cells = [(self.value(name, kind), f"(({member(kind)} *)p)[{i}]") for i, name in enumerate(names)]
        copies = (f"{cell} = {name};" if parts[0] == "st" else f"{name} = {cell};" for name, cell in cells)
        return f"p = {where}; " + " ".join(copies)

    def arithmetic(self, name: str, kind: str, target: str, *operands: str) -> str:
        a, b, c = [self.value(operand, kind) for operand in operands] + [""] * (3 - len(operands))
        if name in OPERATORS:
            result = f"{a} {OPERATORS[name]} {b}"
        elif name in SHIFTS:
            result = f"{a} {SHIFTS[name]} {self.value(operands[1], 'u32')}"
        elif name in ("min", "max"):
            result = f"{a} {'<' if name == 'min' else '>'} {b} ? {a} : {b}"
        elif name.startswith("setp."):
            kind, result = "pred", f"{a} {COMPARISONS[name[5:]]} {b}"
        elif name in ("cvt.s32", "cvt.s64"):
            kind, result = name[4:], a
        elif name == "mul.wide":
            kind = f"{kind[0]}64"
            result = f"({kind}){a} * {b}"
        elif name == "selp":
            result = f"{self.value(operands[2], 'pred')} ? {a} : {b}"
        else:
            result = {"mov": a, "cvta.to.global": a, "mad.lo": f"{a} * {b} + {c}"}[name]
        return f"{self.value(target, kind)} = {result};"

    def statement(self, line: str) -> str:
        if line.endswith(":"):
            return f"{line};"
        opcode, *rest = line.rstrip(";").split(None, 1)
        if opcode.startswith("@"):
            guard = f"{'!' * ('!' in opcode)}{self.value(opcode.lstrip('@!'), 'pred')}"
            return f"if ({guard}) {{ {self.statement(rest[0])} }}"
        operands = re.findall(r"\{.*\}|[^,\s]+", "".join(rest))
        parts = opcode.split(".")
        if opcode == "ret":
            return "return FINISHED;"
        if opcode == "bar.sync":
            self.barriers += 1
            return f"return {self.barriers}; after{self.barriers}:;"
        if parts[0] == "bra":
            return f"goto {operands[0]};"
        if parts[0] in ("ld", "st"):
            return self.access(parts, *(operands if parts[0] == "ld" else reversed(operands)))
        return self.arithmetic(".".join(parts[:-1]), parts[-1], *operands)

    def source(self) -> str:
        sizes = ", ".join(map(str, self.parameters.values()))
        shared_bytes = sum(map(int, self.shared.values()))
        return "\n".join(
            [
                '#include "kernel.h"',
                "static int run(const Group *g, Thread *t) { Register *r = t->registers; void *p;",
                *(f"if (t->barrier == {i}) goto after{i};" for i in range(1, self.barriers + 1)),
                *self.body,
                "}",
                f"const Kernel {self.entry} = {{run, {len(self.registers)}, {shared_bytes}, {{{sizes}}}}};",
            ]
        )


if __name__ == "__main__":
    print(Translation(sys.stdin.read()).source())
