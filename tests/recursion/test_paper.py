"""
One test for each statement of Song and Yue's paper, against Gram matrices of evaluated points.

The tests whose names end in ``fails_as_printed`` hold the counterexamples of the manual.
"""

from functools import cache, cached_property
from itertools import product
from math import comb

import by_hand
import pytest
from sage.all import block_diagonal_matrix, block_matrix, identity_matrix, latex, prod, vector

from sage_prmhull import PRM

# r = 0, 0, 1, 1, 1, 2, 2, 3, 3, 4
CASES = [(4, 1, 1), (7, 2, 2), (4, 2, 2), (8, 2, 5), (9, 2, 5), (4, 3, 4), (7, 3, 8), (4, 4, 5)]
CASES += [(5, 4, 7), (4, 5, 7)]
SMALL_SPACES = [(2, 3), (3, 2), (4, 2), (5, 2), (4, 3)]


class Interval:
    """One degree in a lower interval, with the paper's sets found from evaluated points."""

    def __init__(self, q, m, v, normalization):
        self.q, self.m, self.v, self.normalization = q, m, v, normalization
        self.Q = q - 1
        self.r, self.beta = divmod(2 * v, self.Q)
        self.L, self.U = self.r * self.Q - v, v
        self.code = PRM(q, m, v, normalization)
        self.blocks = self.code.block_decomposition()
        gens = by_hand.ring(q, m).gens()
        self.x = gens if normalization == "first" else gens[::-1]

    def powers(self, monomial):
        return tuple(monomial.degree(x) for x in self.x)

    def local(self, monomial):
        return self.powers(monomial)[self.m - self.r :]

    def monomial(self, local):
        return prod(z**a for z, a in zip(self.x[self.m - self.r :], local, strict=True))

    def layer(self, monomial):
        return sum(self.local(monomial)[1:])

    def gram(self, rows, columns=None):
        return by_hand.gram(self.q, self.m, rows, columns, self.normalization)

    def word(self, form):
        return by_hand.word(self.q, self.m, form, self.normalization)

    def lift(self, monomial):
        return monomial * [x for x in self.x if monomial.degree(x)][-1] ** self.Q

    def reduce(self, monomial):
        return monomial // [x for x in self.x if monomial.degree(x) > self.Q][-1] ** self.Q

    def descending(self, monomials):
        return tuple(sorted(monomials, key=self.powers, reverse=True))

    @cached_property
    def everything(self):
        return self.descending(by_hand.all_monomials(self.q, self.m, self.v))

    @cached_property
    def full_gram(self):
        return self.gram(self.everything)

    @cached_property
    def nonzero(self):
        return self.full_gram.dict()

    @cached_property
    def defect(self):
        return self.full_gram.rank()

    @cached_property
    def active(self):
        return self.descending({self.everything[i] for i, _ in self.nonzero})

    @cached_property
    def tails(self):
        box = product(range(self.Q, -1, -1), repeat=self.r)
        return sorted((a for a in box if self.L <= sum(a) <= self.U), key=sum)

    @cached_property
    def top(self):
        return tuple(self.monomial((self.v - sum(a), *a)) for a in self.tails)

    @cached_property
    def partners(self):
        if self.r == 0:
            return self.top
        return tuple(self.monomial((sum(b) - self.L, *(self.Q - e for e in b))) for b in self.tails)

    @cached_property
    def remainder(self):
        return self.descending(set(self.active) - set(self.top))

    @cached_property
    def P(self):
        return self.gram(self.top, self.partners)

    @cached_property
    def B(self):
        return self.gram(self.top, self.remainder)

    @cached_property
    def C(self):
        return self.gram(self.remainder, self.partners)

    @cached_property
    def D(self):
        return self.gram(self.remainder)

    @property
    def lower(self):
        return interval(self.q, self.m, self.v - self.Q, self.normalization)

    @property
    def principal(self):
        return self.top + (tuple(map(self.lift, self.lower.principal)) if self.r >= 2 else ())

    @property
    def chain(self):
        return [self] + (self.lower.chain if self.r >= 2 else [])


interval = cache(Interval)


@pytest.fixture(params=CASES, ids=str)
def case(request, normalization):
    return interval(*request.param, normalization)


@pytest.fixture(params=[c for c in CASES if c[2] > c[0] - 1], ids=str)
def step(request, normalization):
    """A case with r >= 2."""
    return interval(*request.param, normalization)


@pytest.fixture(params=SMALL_SPACES, ids=str)
def space(request, normalization):
    """The code and its evaluated basis in each degree."""
    q, m = request.param
    return [
        (q, m, v, PRM(q, m, v, normalization), by_hand.basis(q, m, v, normalization))
        for v in by_hand.degrees(q, m)
    ]


def choose(top, bottom):
    return comb(top, bottom) if 0 <= bottom <= top else 0


def sorensen_dimension(q, m, v):
    return sum(
        (-1) ** j * comb(m + 1, j) * choose(t - j * q + m, m)
        for t in range(v, 0, 1 - q)
        for j in range(m + 1)
    )


def explicit_count(q, r, low, high):
    return sum(
        (-1) ** j * comb(r, j) * choose(t - j * q + r - 1, r - 1)
        for t in range(low, high + 1)
        for j in range(r + 1)
    )


def hull_rows(rows):
    return by_hand.intersection(rows, by_hand.dual(rows))


def test_lemma_cardinality_of_the_basis(space):
    for q, m, v, code, rows in space[1:]:
        assert len(code.monomials()) == rows.nrows() == sorensen_dimension(q, m, v)


def test_lemma_cardinality_of_the_basis_fails_as_printed():
    assert (sorensen_dimension(2, 1, 0), by_hand.basis(2, 1, 0).nrows()) == (0, 1)
    assert (sorensen_dimension(2, 1, 4), by_hand.basis(2, 1, 4).nrows()) == (2, 3)
    assert (PRM(2, 1, 0).dimension(), PRM(2, 1, 4).dimension()) == (1, 3)


def test_proposition_the_reduced_monomials_evaluate_to_a_basis(case):
    rows = by_hand.evaluated(case.q, case.m, case.code.monomials(), case.normalization)
    assert rows.rank() == rows.nrows()
    assert by_hand.echelon(rows) == by_hand.basis(case.q, case.m, case.v, case.normalization)


def test_theorem_sorensen_dimension(space):
    for q, m, v, code, rows in space[1:-2]:
        assert code.dimension() == sorensen_dimension(q, m, v) == rows.nrows()


def test_theorem_sorensen_duality(space):
    for q, m, v, code, rows in space[1:-2]:
        expected = space[m * (q - 1) - v][4]
        if v % (q - 1) == 0:
            expected = by_hand.echelon(expected.stack(vector([1] * rows.ncols())))
        assert by_hand.dual(rows) == expected == by_hand.words_of(code.dual_code())


def test_proposition_gram_rank_is_the_hull_defect(space):
    for *_, code, rows in space:
        assert (
            (rows * rows.T).rank() == rows.nrows() - hull_rows(rows).nrows() == code.hull_defect()
        )


def test_lemma_same_row_space_gives_same_gram_rank(case):
    assert case.gram(case.code.monomials()).rank() == case.defect == case.code.hull_defect()


def test_lemma_entry_formula(space):
    def sigma(d):
        return -1 if d > 0 and d % (q - 1) == 0 else 0

    for q, m, v, code, _ in space[:5]:
        monomials, mirror = by_hand.all_monomials(q, m, v), code.normalization() == "last"
        evaluated = by_hand.gram(q, m, monomials, normalization=code.normalization())
        assert code.gram_matrix(monomials) == evaluated
        for (i, f), (j, g) in product(enumerate(monomials), repeat=2):
            c = by_hand.exponents(f * g)[:: -1 if mirror else 1]
            terms = (prod(map(sigma, c[s + 1 :])) for s in range(m + 1) if not any(c[:s]))
            assert evaluated[i, j] == sum(terms)


def test_lemma_nonzero_criterion(case):
    expected, powers = {}, list(enumerate(map(case.powers, case.everything)))
    for (i, a), (j, b) in product(powers, repeat=2):
        # The criterion needs this of the last variable, unless it stands alone.
        if (a[-1] + b[-1]) % case.Q and a[-1] + b[-1] != 2 * case.v:
            continue
        c = [x + y for x, y in zip(a, b, strict=True)]
        s = next(t for t, sum_ in enumerate(c) if sum_)
        if c[s] % case.Q == case.beta and all(e > 0 and e % case.Q == 0 for e in c[s + 1 :]):
            expected[i, j] = (-1) ** (case.m - s)
    assert case.nonzero == expected == case.code.gram_matrix(case.everything).dict()


def test_corollary_support_theorem(case):
    assert case.code.interval_index() == case.r
    assert not any(any(case.powers(f)[: case.m - case.r]) for f in case.active)
    assert case.code.active_monomials() == case.top + case.remainder
    assert case.code.support_block() == case.gram(case.top + case.remainder)


@pytest.mark.parametrize(("q", "m", "v"), [(4, 1, 1), (5, 2, 3), (4, 3, 4), (4, 4, 5)])
def test_proposition_independence_of_m(q, m, v, normalization):
    small, large = interval(q, m, v, normalization), interval(q, m + 1, v, normalization)
    assert list(map(small.local, small.active)) == list(map(large.local, large.active))
    assert small.gram(small.active) == large.gram(large.active)
    assert PRM(q, 40, v, normalization).support_block() == small.gram(small.top + small.remainder)


@pytest.mark.parametrize(("q", "v"), [(4, 1), (8, 3), (9, 2)])
def test_corollary_base_interval_0(q, v, normalization):
    base = interval(q, 2, v, normalization)
    assert base.gram(base.active).list() == base.code.support_block().list() == [1]


@pytest.mark.parametrize(("q", "v"), [(4, 2), (7, 5), (8, 4), (9, 5)])
def test_corollary_base_interval_1(q, v, normalization):
    base = interval(q, 2, v, normalization)
    assert base.defect == 2 * v - base.Q + 1 == len(base.code.top_layer())


def test_proposition_explicit_size_of_the_top_layer(case):
    assert case.code.top_layer() == case.top
    expected = explicit_count(case.q, case.r, case.L, case.U) if case.r else 1
    assert len(case.top) == expected == case.code.hull_derivation().steps[0][2]


def test_theorem_top_block_is_triangular_of_full_rank(case):
    assert case.code.top_block() == case.P
    corner = case.P - (-1) ** case.r
    for i, j in corner.dict():
        assert (sum(case.tails[i]), sum(case.tails[j])) == (case.U, case.L)
        assert i > j
    assert case.P.rank() == case.gram(case.top).rank() == len(case.top)


def test_proposition_rightmost_lift(case):
    family = case.everything[:: 1 + len(case.everything) // 40]
    lifts = [case.code.rightmost_lift(f) for f in family]
    assert lifts == [case.lift(f) for f in family]
    assert len(set(lifts)) == len(family)
    assert list(map(case.word, lifts)) == list(map(case.word, family))


def test_corollary_embedding_of_the_lower_block(step):
    lifts = [step.code.rightmost_lift(f) for f in step.lower.code.active_monomials()]
    places = [step.code.active_monomials().index(f) for f in lifts]
    assert step.code.support_block()[places, places] == step.lower.code.support_block()
    assert step.gram(lifts) == step.lower.code.support_block()


def test_corollary_lifts_lie_in_the_remainder(step):
    for lift in map(step.code.rightmost_lift, step.lower.active):
        assert step.local(lift)[:2] == (0, 0)
        assert max(step.local(lift)) > step.Q
        assert lift in step.remainder
        assert lift not in step.top


def test_lemma_shape_of_the_remainder(case):
    assert case.code.remainder_monomials() == case.remainder
    assert all(case.local(f)[0] == 0 and max(case.local(f)) > case.Q for f in case.remainder)


def test_lemma_support_of_B(step):
    assert step.blocks.B == step.B
    assert {step.layer(step.top[i]) for i, _ in step.B.dict()} == {step.U}


def test_lemma_support_of_C(step):
    assert step.blocks.C == step.C
    assert {sum(step.tails[j]) for _, j in step.C.dict()} == {step.L}


def test_lemma_schur_term_vanishes(step):
    assert (step.C * step.P.inverse() * step.B).is_zero()
    assert (step.blocks.C * step.blocks.P.inverse() * step.blocks.B).is_zero()


def test_proposition_block_elimination(case):
    blocks, inverse, size = case.blocks, case.P.inverse(), len(case.top)
    W = case.gram(case.top + case.remainder, case.partners + case.remainder)
    L, R = (identity_matrix(W.base_ring(), W.nrows()) for _ in range(2))
    L.set_block(size, 0, -case.C * inverse)
    R.set_block(0, size, -inverse * case.B)
    assert (blocks.W, blocks.L, blocks.R, blocks.D) == (W, L, R, case.D)
    assert blocks.W.subdivisions() == ([size], [size])
    assert block_matrix([[case.P, 0 * case.B], [case.C, case.D]]) == W * R
    assert block_diagonal_matrix(case.P, case.D) == L * W * R
    assert case.defect == size + case.D.rank()


def test_lemma_reduction_keeps_the_values(step):
    for monomial in step.remainder:
        assert step.code.reduction(monomial) == step.reduce(monomial)
        assert step.word(step.reduce(monomial)) == step.word(monomial)


def test_lemma_support_of_H(step):
    lower = step.lower
    family = tuple(f for f in lower.everything if not any(step.powers(f)[: step.m - step.r + 1]))
    H = step.gram(family)
    assert (step.blocks.row_monomials("H"), step.blocks.H) == (family, H)
    assert {family[i] for i, _ in H.dict()} == set(lower.active)
    assert H.rank() == lower.defect


def test_lemma_support_of_H_fails_as_printed():
    step = interval(4, 4, 5, "first")
    z2_squared = step.monomial((0, 0, 2, 0))
    assert step.gram([z2_squared], step.lower.everything).is_zero()
    assert step.blocks.H[step.blocks.row_monomials("H").index(z2_squared)].is_zero()


def test_lemma_repeating_rows_cannot_raise_the_rank(step):
    # The lemma is used for the remainder, whose words repeat those of the monomials of H.
    family = step.blocks.row_monomials("H")
    words = by_hand.evaluated(step.q, step.m, family, step.normalization)
    repeated = by_hand.evaluated(step.q, step.m, step.remainder, step.normalization)
    assert step.blocks.reduction_matrix * words == repeated
    assert step.blocks.D.rank() <= (words * words.T).rank()


def test_lemma_D_is_R_H_R_transposed(step):
    family, selection = (
        step.blocks.column_monomials("reduction_matrix"),
        step.blocks.reduction_matrix,
    )
    images = {(i, family.index(step.reduce(f))): 1 for i, f in enumerate(step.remainder)}
    assert selection.dict() == images
    assert selection * step.gram(family) * selection.T == step.D


def test_lemma_D_contains_the_lower_block(step):
    lifts = [step.code.rightmost_lift(f) for f in step.lower.active]
    assert tuple(map(step.code.reduction, lifts)) == step.lower.active
    places = [step.remainder.index(f) for f in lifts]
    assert step.blocks.D[places, places] == step.gram(step.lower.active)


def test_proposition_rank_of_D(step):
    assert step.D.rank() == step.blocks.D.rank() == step.lower.defect


def test_theorem_interval_recursion(step):
    assert step.defect == len(step.top) + step.lower.defect == step.code.hull_defect()


def test_corollary_any_lower_principal_block_extends(step):
    active = step.lower.active[::-1]
    chosen = [active[i] for i in step.gram(active).pivots()]
    family = step.code.top_layer() + tuple(map(step.code.rightmost_lift, chosen))
    assert step.gram(family).rank() == step.defect


def test_corollary_recursive_principal_block(case):
    assert case.code.principal_monomials() == case.principal
    assert set(case.principal) <= set(case.active)
    assert case.code.principal_block() == case.gram(case.principal)
    assert len(case.principal) == case.gram(case.principal).rank() == case.defect


def test_remark_that_the_top_layer_must_be_kept_fails_as_printed():
    step = interval(4, 3, 4, "first")
    family = set(step.principal) - {step.monomial((2, 2, 0))} | {step.monomial((0, 4, 0))}
    assert step.monomial((2, 2, 0)) in step.top
    assert len(family) == step.gram(list(family)).rank() == step.defect


def test_corollary_number_of_descents(case):
    steps = case.code.hull_derivation().steps
    assert len(steps) - 1 == case.r // 2
    assert steps == tuple((c.r, c.v, len(c.top), c.defect) for c in case.chain)


def test_corollary_closed_forms(step):
    assert step.defect == sum(len(c.code.top_layer()) for c in step.chain)


def test_corollary_explicit_substitution(step):
    q, Q, v, (half, odd) = step.q, step.Q, step.v, divmod(step.r, 2)
    total = sum(
        explicit_count(q, 2 * s + odd, (s + half + odd) * Q - v, v - (half - s) * Q)
        for s in range(1 - odd, half + 1)
    )
    assert step.defect == total + 1 - odd == step.code.hull_defect()


def test_corollary_lower_half(case):
    rows = by_hand.basis(case.q, case.m, case.v, case.normalization)
    assert case.m >= case.r + 1
    assert case.code.hull_dimension() == rows.nrows() - case.defect


def test_corollary_complete_list_of_cases(space):
    hulls = [hull_rows(rows) for *_, rows in space]
    for q, m, v, code, rows in space:
        Q, hull = q - 1, hulls[v]
        assert code.hull_dimension() == hull.nrows()
        if v == 0 or v >= m * Q:
            assert hull.nrows() == 0
        elif 2 * v > m * Q:
            assert hull == (hulls[m * Q - v] if v % Q else space[m * Q - v][4])
        elif 2 * v % Q == 0:
            assert hull == rows
        else:
            assert hull.nrows() == rows.nrows() - sum(s[2] for s in code.hull_derivation().steps)


def test_every_matrix_of_the_decomposition_has_its_monomials(case):
    blocks, rows = case.blocks, case.top + case.remainder
    for name in "SWPBCDH":
        matrix = getattr(blocks, name)
        assert matrix == case.gram(blocks.row_monomials(name), blocks.column_monomials(name))
        assert matrix.is_sparse()
        assert matrix.is_immutable()
    assert blocks.row_monomials("L") == blocks.column_monomials("L") == rows
    assert (
        blocks.row_monomials("R") == blocks.column_monomials("R") == case.partners + case.remainder
    )
    assert blocks.reduction_matrix.nrows() == len(case.remainder)


@pytest.mark.parametrize(
    "method",
    [
        "interval_index",
        "active_monomials",
        "support_block",
        "top_layer",
        "top_block",
        "remainder_monomials",
        "block_decomposition",
    ],
)
def test_outside_the_lower_intervals_the_error_names_the_case_and_a_way_on(method):
    cases = {0: "constant", 2: "self-orthogonal", 7: "by duality", 8: "multiple", 12: "LCD"}
    for v, name in (cases | {13: "whole space"}).items():
        with pytest.raises(ValueError, match=rf"{method}.* v = {v} .*{name}.*principal_monomials"):
            getattr(PRM(5, 3, v), method)()


def test_the_full_monomial_set_and_its_matrix(case):
    monomials = by_hand.all_monomials(case.q, case.m, case.v)
    found = case.code.all_monomials()
    assert list(found) == list(case.descending(monomials))
    assert case.code.full_monomial_matrix() == by_hand.evaluated(
        case.q, case.m, found, case.normalization
    )


def test_the_size_of_the_top_layer_and_the_partners(case):
    code, product = case.code, case.monomial((case.beta, *[case.Q] * case.r))
    divisors = [f for f in by_hand.all_monomials(case.q, case.m, case.v) if f.divides(product)]
    assert code.top_layer_size() == len(divisors)
    assert [f * code.complement_partner(f) for f in divisors] == [product] * len(divisors)
    others = set(by_hand.all_monomials(case.q, case.m, case.v)) - set(divisors)
    for f in [*sorted(others)[:: len(others) // 9 + 1], product, 2 * divisors[0]]:
        with pytest.raises(ValueError, match="f must be a monomial"):
            code.complement_partner(f)


def test_the_latex_of_a_decomposition_is_the_block_matrix():
    text = str(latex(PRM(4, 3, 4).block_decomposition()))
    assert text.startswith(r"\left(\begin{array}{rrrrrrrrrr|rr}")
    assert (text.count(r"\hline"), text.count("&")) == (1, 12 * 11)
