"""The hulls of two subfield subcodes of PRM codes; see doc/proofs/subfields.rst."""

from ..._prm.formulas.subfields import stable_rank
from ..._prm.words.hull_forms import pairing_rank
from ..._spaces.prm_subfield import FormsSubfield
from ..._spaces.space import Space
from ..pairings import (
    Rule,
    known_rank,
)
from .prm import on_common_points


class SubfieldSubcodes(Rule):
    space: FormsSubfield
    other: FormsSubfield

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        if not (isinstance(space, FormsSubfield) and isinstance(other, FormsSubfield)):
            return False
        is_common = space.source.field == other.source.field
        return is_common and on_common_points(space.source, other.source) is not None

    def rank(self) -> int | None:
        space, other, e = self.space, self.other, self.e
        if space.has_prime_field_basis and other.has_prime_field_basis:
            return known_rank(space.source, other.source, e)
        if not (space.has_prime_field_basis or other.has_prime_field_basis):
            return stable_rank(space.parameters, other.parameters, space.q, e)
        simple, proper = (space, other) if space.has_prime_field_basis else (other, space)
        if simple.parameters.v:
            # The dual of the simple code has at most the constants, which the other code lacks.
            return proper.known_dimension()
        # The word of x_m^v lies in a stable subcode, and sums to 1 unless Q divides v.
        if not proper.is_stable:
            return None
        return 0 if proper.sums_to_zero() else 1

    def listed_dimension(self) -> int:
        rank = pairing_rank(self.space.parameters, self.space.forms, self.other.forms, self.twist)
        return self.space.dimension - rank
