package org.lfis.parallel.internal.search;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lfis.sampler.internal.search.Strategy;

/**
 * Deals a generation's rounds to the strategies, by what each found in the generations before. A
 * strategy is gaining if it set the latest record, or if its unaided results are on average the
 * best. It then gets a full share, and any other has its share cut.
 */
final class Shares {
  /** Even a strategy that keeps losing is tried now and then, with ever longer rounds. */
  private static final double LEAST_SHARE = 1.0 / 32;

  private static final double LOSERS_CUT = 1.0 / 3;

  /** Annealing starts with a full share, since it is the quickest to a decent answer. */
  private static final double FIRST_SHARE_OF_A_WALK = 0.5;

  private static final class Account {
    double share;

    /** The rounds that it is owed. */
    double credit;

    // The unaided results of the latest generation in which it ran.
    double sum;
    int count;
    int forbidden;
    boolean ran;

    boolean beats(Account other) {
      int order = Long.compare((long) forbidden * other.count, (long) other.forbidden * count);
      return order != 0 ? order < 0 : mean() < other.mean();
    }

    double mean() {
      return sum / (count - forbidden);
    }
  }

  private final Map<Strategy, Account> accounts = new EnumMap<>(Strategy.class);
  private @Nullable Strategy recordHolder;

  Shares(List<Strategy> strategies) {
    for (Strategy strategy : strategies) {
      Account account = new Account();
      account.share = strategy == Strategy.ANNEALING ? 1 : FIRST_SHARE_OF_A_WALK;
      accounts.put(strategy, account);
    }
  }

  /** The strategy of each round of the next generation. */
  List<Strategy> deal(int rounds) {
    review();
    double total = 0;
    for (Account account : accounts.values()) {
      total += account.share;
    }
    List<Strategy> dealt = new ArrayList<>();
    while (dealt.size() < rounds) {
      Strategy owed = Strategy.ANNEALING;
      for (Account account : accounts.values()) {
        account.credit += account.share / total;
      }
      for (Strategy strategy : accounts.keySet()) {
        owed = of(strategy).credit > of(owed).credit ? strategy : owed;
      }
      of(owed).credit--;
      dealt.add(owed);
    }

    return dealt;
  }

  /** Takes note of a round, and whether its result is better than all before. */
  void add(Strategy strategy, double unaidedEnergy, boolean record) {
    Account account = of(strategy);
    if (!account.ran) {
      account.ran = true;
      account.sum = 0;
      account.count = 0;
      account.forbidden = 0;
    }
    account.count++;
    if (Double.isFinite(unaidedEnergy)) {
      account.sum += unaidedEnergy;
    } else {
      account.forbidden++;
    }
    recordHolder = record ? strategy : recordHolder;
  }

  private void review() {
    for (Strategy strategy : accounts.keySet()) {
      Account account = of(strategy);
      if (account.ran) {
        boolean gaining =
            strategy == recordHolder
                || accounts.values().stream().noneMatch(other -> other.beats(account));
        account.share = gaining ? 1 : Math.max(LEAST_SHARE, account.share * LOSERS_CUT);
        account.ran = false;
      }
    }
    recordHolder = null;
  }

  private Account of(Strategy strategy) {
    return Objects.requireNonNull(accounts.get(strategy));
  }
}
