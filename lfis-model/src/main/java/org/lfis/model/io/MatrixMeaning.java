package org.lfis.model.io;

/** How the two triangles of a square coupling matrix A make the coupling of a pair. */
public enum MatrixMeaning {
  /** The matrix is symmetric and each pair counts once: the coupling is Aᵢⱼ. */
  ONCE,
  /** Both triangles count, as in x'Ax: the coupling is Aᵢⱼ + Aⱼᵢ. */
  SUM
}
