"""Inherited methods about the weight distribution."""

from __future__ import annotations

import math
from functools import partial

from sage.misc.functional import sqrt
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..._bridge import gap
from ..._bridge.matrices import require_vector
from ..._prm.formulas.weights import binomial_moment
from ..._questions.distance import distance_bound
from ..._questions.searching import information_sets
from ..._questions.weights import require_search, weights
from ..._search.covering_radius import covering_radius
from ..._support import IntegerLike, Polynomial, choice, integer, interruptible, shown
from ..._support.limits import require
from ..lazy import LazyLinearCode


class WeightMethods(LazyLinearCode):
    def weight_distribution(self, algorithm: str | None = None) -> list[Integer]:
        r"""
        Return a new list whose entry `w` is the number of words of weight `w`.

        INPUT:

        - ``algorithm`` -- (optional) ``"gap"``, or for `q = 2` ``"binary"``, to have Sage count;
          ``"leon"`` counts like the default, because Leon's program crashes on some codes

        ALGORITHM:

        Formulas give it for the degrees 1 and 2, for `m = 1` and other MDS codes, and through
        MacWilliams's identity for their duals [HP2003]_. Scaling changes nothing. A self-dual
        code needs only its lightest words, by Gleason's theorems. Otherwise
        enumerate the smaller of the code and its dual, under a progress bar on a terminal.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).weight_distribution()
            [1, 0, 0, 0, 7, 0, 0, 0]
            sage: PRM(5, 4, 2).weight_distribution()[500]
            1218360

        .. SEEALSO:: :meth:`minimum_weight_count`, :meth:`weight_enumerator`
        """
        if algorithm is not None:
            choice("algorithm", algorithm, ("gap", "binary", "leon"))
        if algorithm == "binary" and self._space.q != 2:
            raise ValueError(f"algorithm 'binary' needs q = 2, got q = {shown(self._space.q)}")
        if algorithm in ("gap", "binary") and self.dimension():
            require_search(self._space, self._space.length)
            return list(map(Integer, gap.weight_distribution(self._space.generator, algorithm)))
        require_vector(self._space.length)
        counts = [Integer(0)] * (self._space.length + 1)
        for weight, count in weights(self._space).items():
            counts[weight] = Integer(count)
        return counts

    spectrum = weight_distribution

    def support(self) -> list[int]:
        r"""
        Return the weights that occur.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 2, 2).support()
            [0, 6, 9, 12]
        """
        return list(weights(self._space))

    def divisor(self) -> Integer:
        r"""
        Return the greatest common divisor of the weights; for a zero code, 1.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 2, 2).divisor()
            3
        """
        return Integer(math.gcd(*weights(self._space)) or 1)

    def weight_enumerator(self, names: object = None, bivariate: bool = True) -> Polynomial:
        r"""
        Return `\sum_w A_w x^w y^{n - w}`, or its value at `y = 1` unless ``bivariate``.

        INPUT:

        - ``names`` -- (default: ``"xy"`` or ``"x"``) the names of the variables

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).weight_enumerator()
            8*x^3*y + y^4
        """
        require_vector(self.length())
        counts = weights(self._space)
        n = self._space.length
        if not bivariate:
            return PolynomialRing(ZZ, names or "x")(counts)
        ring = PolynomialRing(ZZ, 2, names or "xy")
        return ring({(weight, n - weight): count for weight, count in counts.items()})

    def is_projective(self) -> bool:
        r"""
        Return whether no column of a generator matrix is zero or a multiple of another.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(101, 12, 333).is_projective(), PRM(5, 1, 2).hull().is_projective()
            (True, True)
            sage: PRM(5, 2, 1).hull().is_projective()
            False
        """
        if self._space.is_whole():
            return True
        if known := self._space.dual.known_distance():
            return known > 2
        return all(self.generator_matrix().columns()) and bool(interruptible(super().is_projective))

    def covering_radius(self) -> Integer:
        r"""
        Return the greatest distance of a vector from the code.

        ALGORITHM:

        For all syndromes at once, find the fewest columns that give it, one column at a time.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(8, 1, 5).covering_radius()
            3
        """
        space = self._space
        r = space.length - space.dimension
        if space.is_zero() or space.is_whole():
            return Integer(r)
        require_vector(space.length)
        cosets = space.word_count(r)
        work = 2 * cosets * r * space.dimension * space.q.bit_length()
        require("a search through {} cosets", cosets, memory=6 * cosets, work=work)
        form = information_sets(space).form(0)
        redundancy = space.arithmetic.adopted(form.arrays, form.redundancy)
        return Integer(covering_radius(space.arithmetic, redundancy))

    def binomial_moment(self, i: IntegerLike) -> Integer:
        r"""
        Return the sum, over all sets of ``i`` positions, of the lines of words with support there.

        INPUT:

        - ``i`` -- the size of the sets

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [PRM(2, 2, 1).binomial_moment(i) for i in range(8)]
            [0, 0, 0, 0, 7, 21, 21, 7]
        """
        space = self._space
        size = integer("i", i, 0)
        q = space.q
        n = space.length
        require_vector(n)
        if size > n or size < distance_bound(space):
            return Integer(0)
        if n - size < space.dual.designed_distance:
            # So few other positions are independent, and each takes one dimension.
            lines = (space.word_count(max(space.dimension - (n - size), 0)) - 1) // (q - 1)
            return Integer(n).binomial(size) * lines
        return Integer(binomial_moment(q, n, weights(space), size))

    def zeta_polynomial(self, name: str = "T") -> Polynomial:
        r"""
        Return Duursma's zeta polynomial `P(T)`, in the variable ``name``.

        It is the polynomial of degree at most `n - d` for which the coefficient of `T^i` in
        :meth:`zeta_function` is ``binomial_moment(d + i)`` over `\binom{n}{d + i}`, for
        `i \leq n - d`.

        INPUT:

        - ``name`` -- (default: ``"T"``) the name of the variable

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).zeta_polynomial()
            2/5*T^2 + 2/5*T + 1/5
        """
        if self._space.is_zero():
            raise ValueError("the zeta polynomial needs a nonzero code, got the zero code")
        require_vector(self.length())
        n = self.length()
        d = self.minimum_distance()
        ring = PolynomialRing(QQ, name)
        # The coefficients end at n + 2 - d - d', where d' is the dual distance.
        count = max(min(n + 1 - d, n + 3 - d - self._space.dual.designed_distance), 1)
        require("a zeta polynomial of {} terms", count, work=int(count * n) * 1000)
        series = ring([self.binomial_moment(d + i) / n.binomial(d + i) for i in range(count)])
        return (series * ring([1, -1]) * ring([1, -self._space.q])).truncate(count)

    def zeta_function(self, name: str = "T") -> Polynomial:
        r"""
        Return `P(T) / ((1 - T)(1 - qT))`, where `P` is :meth:`zeta_polynomial`.

        INPUT:

        - ``name`` -- (default: ``"T"``) the name of the variable

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 1, 1).zeta_function().denominator().roots(multiplicities=False)
            [1, 1/4]
        """
        numerator = self.zeta_polynomial(name)
        T = numerator.parent().gen()
        return numerator / ((1 - T) * (1 - self._space.q * T))

    def chinen_polynomial(self) -> Polynomial:
        r"""
        Return Chinen's zeta polynomial, which is the same for the code and its dual.

        Both must have a minimum distance of at least 2.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 1, 1).chinen_polynomial()
            2/3*t + 1/3
        """
        dual = self.dual_code()
        pair = self.minimum_distance(), dual.minimum_distance()
        if min(pair) < 2:
            raise ValueError(f"the distances of the code and its dual must exceed 1, got {pair}")
        mine = self.zeta_polynomial("t").shift(pair[0] - min(pair))
        theirs = dual.zeta_polynomial("t").shift(pair[1] - min(pair))
        ratio = sqrt(QQ(self._space.q) ** (2 * self.dimension() - self.length()))
        t = mine.parent().gen() * ratio.parent().one()
        return (mine(t) + ratio * theirs(t)) / (1 + ratio)

    def assmus_mattson_designs(self, t: IntegerLike, mode: str | None = None) -> list[object] | int:
        r"""
        Return the ``t``-designs that the Assmus-Mattson theorem gives, as in Sage, or else 0.

        Each word counts as a block, so over a larger field than ``GF(2)`` blocks repeat.

        INPUT:

        - ``t`` -- the strength of the designs
        - ``mode`` -- (optional) ``"verbose"`` prints the designs that are found

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).assmus_mattson_designs(2)[:4]
            ['weights from C: ', [4], 'designs from C: ', [[2, (7, 4, 2)]]]
        """
        strength = Integer(integer("t", t, 0))
        if self._space.is_zero() or self._space.is_whole():
            return 0
        return interruptible(partial(super().assmus_mattson_designs, strength, mode))
