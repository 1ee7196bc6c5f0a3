"""
The test of a block of pairs of digests, in LLVM's vectors. Only ``compiled.py`` imports this.

LLVM cuts a vector to the width of the machine. A block may reach past the end of its bucket, which
at worst raises a false alarm, so each list of digests has ``LANES`` spare places at its end.
Numba's contexts and signatures have no annotations.
"""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic
from numba.types import Type

from .bit_slices import LANES

#: So many left digests meet one vector of right digests at a time.
ROWS = LANES
_WORD = ir.IntType(64)
_VECTOR = ir.VectorType(_WORD, LANES)
_HALVES = ir.VectorType(ir.IntType(32), 2 * LANES)


def _in_each_lane(builder: ir.IRBuilder, value: ir.Value) -> ir.Value:
    first = builder.insert_element(_VECTOR(None), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))


def _bit_counts(builder: ir.IRBuilder, vector: ir.Value) -> ir.Value:
    kind = ir.FunctionType(_VECTOR, [_VECTOR])
    count = cgutils.get_or_insert_function(builder.module, kind, f"llvm.ctpop.v{LANES}i64")
    return builder.call(count, [vector])


def _least(builder: ir.IRBuilder, first: ir.Value, second: ir.Value) -> ir.Value:
    # Counts fit the lower half of a lane, and only halves have a minimum on every machine.
    a, b = (builder.bitcast(vector, _HALVES) for vector in (first, second))
    return builder.bitcast(builder.select(builder.icmp_unsigned("<", a, b), a, b), _VECTOR)


def _has_lane_below(builder: ir.IRBuilder, vector: ir.Value, below: ir.Value) -> ir.Value:
    flags = ir.IntType(LANES)
    is_below = builder.icmp_signed("<", vector, _in_each_lane(builder, below))
    return builder.icmp_unsigned("!=", builder.bitcast(is_below, flags), flags(0))


def block_test(slices: int) -> Callable[..., bool]:
    """Return the test whether a left digest from i on is closer than ``below`` to one from j on."""

    def generate(context: Any, builder: ir.IRBuilder, kinds: Any, args: list[ir.Value]) -> ir.Value:
        left, i, right, j, limbs, below = args

        def address(digests: ir.Value, s: int, limb: ir.Value, index: ir.Value) -> ir.Value:
            array = context.make_array(kinds.args[0])(context, builder, digests)
            row = builder.add(builder.mul(_WORD(s), limbs), limb)
            offset = builder.mul(row, builder.extract_value(array.shape, 2))
            return builder.gep(array.data, [builder.add(offset, index)])

        def distances(row: int, limb: ir.Value) -> ir.Value:
            differing = _VECTOR(None)
            for s in range(slices):
                mine = builder.load(address(left, s, limb, builder.add(i, _WORD(row))))
                place = builder.bitcast(address(right, s, limb, j), _VECTOR.as_pointer())
                unequal = builder.xor(_in_each_lane(builder, mine), builder.load(place, align=8))
                differing = builder.or_(differing, unequal)
            return _bit_counts(builder, differing)

        totals = [cgutils.alloca_once_value(builder, _VECTOR(None)) for _ in range(ROWS)]
        with cgutils.for_range(builder, limbs) as loop:
            for row, total in enumerate(totals):
                builder.store(builder.add(builder.load(total), distances(row, loop.index)), total)
        least = reduce(partial(_least, builder), map(builder.load, totals))
        return _has_lane_below(builder, least, below)

    @intrinsic
    def has_close_pair(
        _context: object, left: Type, i: Type, right: Type, j: Type, limbs: Type, below: Type
    ) -> tuple[object, Callable[..., ir.Value]]:
        index = numba.int64
        return numba.boolean(left, index, right, index, index, index), generate

    return has_close_pair
