"""Codes of every kind that the package returns."""

from itertools import product

import by_hand
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL, IS_PASSAGEMATH
from sage.all import GF, ZZ, Permutation, codes, matrix

from sage_prmhull import PRM, RM, LinearCodeWithHull


def _reed_solomon(q, k):
    return codes.ReedSolomonCode(GF(q), ZZ(q - 1), ZZ(k))


#: Short enough to go through all vectors and all permutations.
TINY = {
    "binary": lambda: PRM(2, 2, 1),
    "ternary": lambda: PRM(3, 1, 1),
    "quaternary": lambda: PRM(4, 1, 1, "last"),
    "unusual prime field": lambda: PRM(GF(2, impl="ntl"), 2, 2),
    "unusual modulus": lambda: PRM(GF9_UNUSUAL, 1, 1).punctured(range(3, 9)),
    "constants": lambda: PRM(4, 1, 0),
    "whole space": lambda: PRM(3, 1, 3),
    "dual": lambda: PRM(4, 1, 1).dual_code(),
    "augmented dual": lambda: PRM(2, 2, 1).dual_code(),
    "hull with a zero coordinate": lambda: PRM(4, 1, 1).hull(),
    "ternary hull with a zero coordinate": lambda: PRM(3, 1, 1).extended_code().punctured([0]),
    "dual of a hull": lambda: PRM(4, 1, 1).hull().dual_code(),
    "zero hull": lambda: PRM(3, 1, 2).hull(),
    "zero dual": lambda: PRM(4, 1, 4).dual_code(),
    "scaled": lambda: PRM(4, 1, 1).with_hull_dimension(0),
    "dual of scaled": lambda: PRM(4, 1, 1).with_hull_dimension(0).dual_code(),
    "punctured": lambda: PRM(5, 1, 2).punctured([0, 1]),
    "punctured to lower rank": lambda: PRM(2, 2, 2).punctured([0, 3]),
    "shortened": lambda: PRM(2, 2, 2).shortened([4]),
    "extended": lambda: PRM(3, 1, 2).extended_code(),
    "permuted": lambda: PRM(3, 1, 1).permuted_code(Permutation([2, 3, 1])),
    "subfield subcode": lambda: PRM(4, 1, 2).subfield_subcode(GF(2)),
    "wrapped matrix": lambda: LinearCodeWithHull(
        matrix(GF(3), [[1, 2, 0, 1], [2, 1, 0, 2], [1, 1, 0, 0]])
    ),
    "subcode over the whole field": lambda: PRM(4, 1, 1).subfield_subcode(GF(4, "w")),
    "wrapped Hamming code": lambda: LinearCodeWithHull(codes.HammingCode(GF(3), 2)),
    "wrapped PRM code": lambda: LinearCodeWithHull(PRM(4, 1, 1)),
    "embedding": lambda: PRM(3, 1, 1).shortest_embedding(0),
    "Hermitian embedding": lambda: PRM(4, 1, 0).shortest_hermitian_embedding(),
    "complement with a Hermitian hull": lambda: LinearCodeWithHull(
        "1 w 0 0; 0 0 1 1", 4
    ).lcd_complement(),
    "sum": lambda: PRM(4, 1, 1) + PRM(4, 1, 0),
    "sum of matrices": lambda: LinearCodeWithHull("1 2 0 1", 3) + LinearCodeWithHull("0 1 1 1", 3),
    "Hermitian dual": lambda: PRM(4, 1, 2).hermitian_dual_code(),
    "repeated columns": lambda: PRM(2, 1, 1).juxtapose(PRM(2, 1, 1)),
    "affine": lambda: RM(5, 1, 2),
    "affine Hermitian hull": lambda: RM(4, 1, 1).hermitian_hull(),
    "restriction": lambda: PRM(3, 2, 1).restricted_to([(1, 0, 0), (0, 1, 0), (1, 1, 0), (1, 1, 2)]),
    "scaled by hand": lambda: PRM(4, 1, 1).scaled_code([1, 1, GF(4).gen(), 1, 1]),
    "affine restriction": lambda: RM(3, 2, 1).restricted_to([(0, 0), (1, 2), (2, 2), (0, 1)]),
    "evaluation": lambda: PRM(5, 1, 1).evaluated_at([(2, 1), (1, 3), (0, 2), (3, 3)]),
    "hull of a cyclic code": lambda: LinearCodeWithHull(_reed_solomon(5, 2)).hull(),
}
if not IS_PASSAGEMATH:
    # SageMath 9.5 and 10.9 crash on vectors over that field, also in a plain LinearCode.
    del TINY["unusual prime field"]

#: Too many words and cosets for a search, so that only the structure can decode them.
LARGE = {
    "PRM": lambda: PRM(7, 2, 4, "last"),
    "constants": lambda: PRM(5, 2, 0),
    "hull": lambda: PRM(7, 2, 4).hull(),
    "hull with relations": lambda: PRM(4, 3, 4, "last").hull(),
    "upper hull": lambda: PRM(GF8_UNUSUAL, 2, 9).hull(),
    "relative hull": lambda: PRM(7, 2, 5).relative_hull(PRM(7, 2, 3)),
    "relative hull in the dual": lambda: PRM(7, 2, 10).relative_hull(PRM(7, 2, 7)),
    "relative hull without the ones word": lambda: PRM(5, 3, 7).relative_hull(PRM(5, 3, 8)),
    "relative hull with the ones word": lambda: PRM(5, 3, 9).relative_hull(PRM(5, 3, 8)),
    "hull across normalizations": lambda: PRM(7, 2, 7).relative_hull(PRM(7, 2, 4, "last")),
    "Hermitian hull": lambda: PRM(GF9_UNUSUAL, 2, 5).hermitian_hull(),
    "upper Hermitian hull": lambda: PRM(9, 2, 11).hermitian_hull(),
    "augmented dual": lambda: PRM(7, 2, 6).dual_code(),
    "binary augmented dual": lambda: PRM(2, 6, 3).dual_code(),
    "scaled": lambda: PRM(7, 2, 4).with_hull_dimension(3),
    "scaled by hand": lambda: PRM(7, 2, 4).scaled_code([1 + i % 6 for i in range(57)]),
    "raised": lambda: PRM(9, 2, 5).with_hull_dimension(20),
    "hull of raised": lambda: PRM(9, 2, 5).with_hull_dimension(21).hull(),
    "Hermitian hull of a dual": lambda: PRM(9, 2, 8).dual_code().hermitian_hull(),
    "Galois hull": lambda: PRM(8, 2, 9).galois_hull(1, PRM(8, 2, 8)),
    "dual of scaled": lambda: PRM(9, 2, 9).with_hull_dimension(3).dual_code(),
    "augmented dual of scaled": lambda: PRM(7, 2, 6).with_hull_dimension(20).dual_code(),
    "hull of scaled": lambda: PRM(7, 2, 5).with_hull_dimension(11).hull(),
    "punctured": lambda: PRM(7, 2, 4).punctured([0, 5, 56]),
    "subfield subcode": lambda: PRM(9, 2, 8).subfield_subcode(GF(3)),
    "dual of a subfield subcode": lambda: PRM(9, 2, 8).subfield_subcode(GF(3)).dual_code(),
    "subfield subcode of a hull": lambda: PRM(4, 3, 4).hull().subfield_subcode(GF(2)),
    "punctured hull": lambda: PRM(7, 2, 4).hull().punctured([1]).punctured([1, 30]),
    "shortened": lambda: PRM(7, 2, 5).shortened([0, 9]),
    "dual of punctured": lambda: PRM(7, 2, 7).punctured([3]).dual_code(),
    "extended": lambda: PRM(GF8_UNUSUAL, 2, 5).extended_code(),
    "embedding": lambda: PRM(7, 2, 4).shortest_embedding(),
    "complement": lambda: PRM(8, 2, 9).lcd_complement(),
    "Hermitian dual": lambda: PRM(9, 2, 11).hermitian_dual_code(),
    "Galois dual": lambda: PRM(8, 2, 9).galois_dual_code(1),
    "permuted": lambda: PRM(7, 2, 4).permuted_code(Permutation([*range(2, 58), 1])),
    "affine": lambda: RM(7, 2, 7),
    "affine Galois hull": lambda: RM(GF8_UNUSUAL, 2, 6).galois_hull(1),
    "restriction": lambda: PRM(7, 2, 4).restricted_to(PRM(7, 2, 4).points()[3:]),
    "hull of a cyclic code": lambda: LinearCodeWithHull(_reed_solomon(32, 13)).hull(),
}


def check_hulls(code, others):
    rows = code.generator_matrix()
    for other, e in product(others, range(code.base_field().degree())):
        expected = by_hand.galois_hull(
            rows, (code if other is None else other).generator_matrix(), e
        )
        hull = code.galois_hull(e, other)
        assert code.galois_hull_dimension(e, other) == expected.nrows()
        assert by_hand.words_of(hull) == expected
        message = (code.base_field() ** expected.nrows()).random_element()
        word, stray = hull.encode(message), code.random_element()
        assert (word, hull.unencode(word)) == (message * hull.generator_matrix(), message)
        assert (stray in hull) == (stray in expected.row_space())
        if other is None and e == 0:
            assert (code.hull(), code.hull_dimension()) == (hull, expected.nrows())
        if other is None and 2 * e == code.base_field().degree():
            assert code.hermitian_hull() == hull
            assert code.hermitian_hull_dimension() == expected.nrows()
            assert (
                code.hermitian_eaqecc_parameters().entanglement == rows.nrows() - expected.nrows()
            )
