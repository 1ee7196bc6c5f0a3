"""
The paper: Song and Yue, *Recursive Structure of Hulls of Projective Reed-Muller Codes*.

Start at ``hull_dimension.hull_dimension``. Each statement of arXiv 2604.21808 is below, under its
number there. ``tests/recursion/test_paper.py`` checks them all on evaluated points.

====================== ========================== =====================================
Lemma 2.1, Thm. 2.3    the dimension k(v)         parameters.dimension
Prop. 2.2              the basis monomials        exponents.basis
Thm. 2.4               the dual has degree mQ - v parameters.Parameters.dual_degree
Prop. 2.5, Lemma 2.6   hull = k - Gram rank       hull_dimension.hull_dimension
Lemma 2.7, Lemma 2.8   the entry formula          entry_formula.pairing_matrix
Cor. 2.10, Prop. 2.11  only r + 1 variables occur layers, exponents.padded
Cor. 2.12, Cor. 2.13   the intervals I_0 and I_1  hull_dimension.recursion_steps
Prop. 3.1              the count A_r(v)           hull_dimension.top_layer_sizes
Def. 3.2               top layer and partners     layers.top_layer, layers.partners
Thm. 3.3               P is triangular            blocks.Decomposition.P
Def. 4.1, Prop. 4.2    the rightmost lift         exponents.lifted
Cor. 4.3, Cor. 4.4     lifts lie in the remainder layers.principal_set
Lemma 5.1              the remainder              layers.remainder
Lemma 5.2, Lemma 5.3   the blocks B and C         blocks.Decomposition.B, .C
Lemma 5.4, Prop. 5.5   L W R = diag(P, D)         blocks.Decomposition.L, .R
Lemma 5.7              the one-step reduction     exponents.reduced_once
Lemma 5.8              the block H                blocks.Decomposition.H
Lemma 5.9, Lemma 5.10  D = N H N^T                blocks.Decomposition.reduction_matrix
Lemma 5.11, Prop. 5.12 the rank of D              blocks.Decomposition.D
Thm. 5.13, Cor. 5.17   the recursion              hull_dimension.recursion_steps
Cor. 5.14, Cor. 5.15   the principal block E_r(v) layers.principal_set
Cor. 6.1, Cor. 6.2     closed forms               closed_forms.hull_defect_polynomial
Cor. 6.3, Cor. 6.4     the cases (i) to (vi)      cases, hull_dimension.hull_dimension
====================== ========================== =====================================

Only ``closed_forms`` needs Sage. ``determinant`` goes beyond the paper, by the same recursion.
"""
