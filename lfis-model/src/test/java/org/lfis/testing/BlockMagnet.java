package org.lfis.testing;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.internal.kinds.Models;

/**
 * A dense model of any size whose energy depends only on how many variables of each block take each
 * value, so that a sum over those counts solves it.
 *
 * @param couplings by two blocks: what each pair of their variables adds when its values agree
 * @param fields by block and value
 */
public record BlockMagnet(int[] sizes, double[][] couplings, double[][] fields) {
  private int values() {
    return fields[0].length;
  }

  private int[] blocks() {
    return IntStream.range(0, sizes.length)
        .flatMap(b -> IntStream.range(0, sizes[b]).map(i -> b))
        .toArray();
  }

  public Model model() {
    int[] blocks = blocks();
    PottsModel.Builder model = PottsModel.builder(blocks.length, values());
    for (int i = 0; i < blocks.length; i++) {
      for (int value = 0; value < values(); value++) {
        model.addField(i, value, fields[blocks[i]][value]);
      }
      for (int j = 0; j < i; j++) {
        model.addCoupling(j, i, couplings[blocks[i]][blocks[j]]);
      }
    }
    return Models.specialise(model.build());
  }

  public Known solve(double beta) {
    double[] logFactorials = new double[Ints.max(sizes) + 1];
    for (int n = 1; n < logFactorials.length; n++) {
      logFactorials[n] = logFactorials[n - 1] + Math.log(n);
    }
    ToDoubleFunction<int[][]> logWeight =
        counts -> {
          double sum = -beta * energy(counts);
          for (int block = 0; block < sizes.length; block++) {
            sum += logFactorials[sizes[block]];
            for (int count : counts[block]) {
              sum -= logFactorials[count];
            }
          }
          return sum;
        };
    double[] top = {Double.NEGATIVE_INFINITY, 0};
    forEachCount(
        counts -> {
          double own = logWeight.applyAsDouble(counts);
          if (own > top[0]) {
            top[0] = own;
            top[1] = energy(counts);
          }
        });
    double[] moments = new double[3];
    double[][] shares = new double[sizes.length][values()];
    forEachCount(
        counts -> {
          double weight = Math.exp(logWeight.applyAsDouble(counts) - top[0]);
          double excess = energy(counts) - top[1];
          moments[0] += weight;
          moments[1] += weight * excess;
          moments[2] += weight * excess * excess;
          for (int block = 0; block < sizes.length; block++) {
            for (int value = 0; value < values(); value++) {
              shares[block][value] += weight * counts[block][value] / sizes[block];
            }
          }
        });
    double mean = moments[1] / moments[0];
    return new Known(
        top[0] + Math.log(moments[0]),
        top[1] + mean,
        moments[2] / moments[0] - mean * mean,
        Arrays.stream(blocks())
            .mapToObj(
                block -> Arrays.stream(shares[block]).map(share -> share / moments[0]).toArray())
            .toArray(double[][]::new));
  }

  private double energy(int[][] counts) {
    double sum = 0;
    for (int block = 0; block < sizes.length; block++) {
      for (int value = 0; value < values(); value++) {
        double own = counts[block][value];
        sum += own * (fields[block][value] + couplings[block][block] * (own - 1) / 2);
        for (int other = 0; other < block; other++) {
          sum += couplings[block][other] * own * counts[other][value];
        }
      }
    }
    return sum;
  }

  private void forEachCount(Consumer<int[][]> visitor) {
    deal(new int[sizes.length][values()], 0, 0, sizes[0], visitor);
  }

  private void deal(int[][] counts, int block, int value, int left, Consumer<int[][]> visitor) {
    if (value < values() - 1) {
      for (int count = 0; count <= left; count++) {
        counts[block][value] = count;
        deal(counts, block, value + 1, left - count, visitor);
      }
      return;
    }
    counts[block][value] = left;
    if (block + 1 < sizes.length) {
      deal(counts, block + 1, 0, sizes[block + 1], visitor);
    } else {
      visitor.accept(counts);
    }
  }
}
