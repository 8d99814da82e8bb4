package org.lfis.examples.communities;

import java.util.Arrays;
import org.lfis.model.Model;
import org.lfis.model.State;

/**
 * A planted partition. Each node is in one of K communities, all equally likely. An edge has one
 * probability within communities and another between them; both are uniform, and integrated out.
 * The energy is -ln p(edges, communities).
 */
final class CommunityModel implements Model {
  private final int[][] adjacent;
  private final int communities;
  private final int edges;
  private final int pairs;
  private final double[] logFactorials;

  /** Takes each node's adjacent nodes. */
  CommunityModel(int[][] adjacent, int communities) {
    this.adjacent = adjacent;
    this.communities = communities;
    edges = Arrays.stream(adjacent).mapToInt(others -> others.length).sum() / 2;
    pairs = adjacent.length * (adjacent.length - 1) / 2;
    logFactorials = new double[pairs + 2];
    for (int n = 2; n < logFactorials.length; n++) {
      // StrictMath, unlike Math, lets a seed give the same bits on every machine.
      logFactorials[n] = logFactorials[n - 1] + StrictMath.log(n);
    }
  }

  @Override
  public int variableCount() {
    return adjacent.length;
  }

  @Override
  public int domainSize(int node) {
    return communities;
  }

  @Override
  public boolean hasInterchangeableValues() {
    return true;
  }

  @Override
  public double energy(int[] state) {
    Partition partition = new Partition(state);
    return adjacent.length * StrictMath.log(communities)
        + edgeEnergy(partition.innerEdges, partition.innerPairs);
  }

  private double edgeEnergy(int innerEdges, int innerPairs) {
    return -logBeta(innerEdges, innerPairs) - logBeta(edges - innerEdges, pairs - innerPairs);
  }

  /** ln ∫ p^hits (1 - p)^(trials - hits) dp. */
  private double logBeta(int hits, int trials) {
    return logFactorials[hits] + logFactorials[trials - hits] - logFactorials[trials + 1];
  }

  @Override
  public State newState(int[] values) {
    return new Partition(values);
  }

  /** Counts the edges and the pairs that lie within a community. */
  private final class Partition implements State {
    private final int[] values;
    private final int[] sizes = new int[communities];
    private final int[] links = new int[communities];
    private int innerEdges;
    private int innerPairs;

    Partition(int[] start) {
      values = start.clone();
      for (int node = 0; node < values.length; node++) {
        innerEdges += countLinks(node)[values[node]];
        innerPairs += sizes[values[node]]++;
      }
      innerEdges /= 2;
    }

    /** The node's edges into each community. */
    private int[] countLinks(int node) {
      Arrays.fill(links, 0);
      for (int other : adjacent[node]) {
        links[values[other]]++;
      }
      return links;
    }

    @Override
    public int value(int node) {
      return values[node];
    }

    @Override
    public void set(int node, int community) {
      int own = values[node];
      if (community != own) {
        countLinks(node);
        innerEdges += links[community] - links[own];
        innerPairs += sizes[community]++ - --sizes[own];
        values[node] = community;
      }
    }

    @Override
    public void localEnergies(int node, double[] energies) {
      int own = values[node];
      countLinks(node);
      for (int community = 0; community < communities; community++) {
        int morePairs = community == own ? 0 : sizes[community] - (sizes[own] - 1);
        energies[community] =
            edgeEnergy(innerEdges + links[community] - links[own], innerPairs + morePairs);
      }
    }
  }
}
