package org.lfis.sampler.internal.vector;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one width of all kernels on ints and floats. With two in a process, Java 17 boxes the vectors
 * of whichever it compiles later. Only vector twins may load this class.
 */
public final class Lanes {
  /** Arrays are padded to this many lanes, whatever the processor has. */
  private static final int MOST = 16;

  public static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > MOST
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  public static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);

  private Lanes() {}
}
