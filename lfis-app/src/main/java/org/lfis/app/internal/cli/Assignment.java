package org.lfis.app.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lfis.app.internal.output.Member;
import org.lfis.app.internal.output.Problem;
import org.lfis.model.io.ModelFiles;

/**
 * One member of a batch, before it is read.
 *
 * @param bytes the size of its model's file
 * @param key its name in a journal, which is empty if it cannot be saved
 */
record Assignment(Member member, long bytes, Step<Optional<String>> key, Step<Problem> problem) {
  interface Step<T> {
    T get() throws IOException;
  }

  /** Each model is read when its turn comes. */
  static List<Assignment> ofFiles(Host host, ModelOptions input, double secondsEach) {
    return input.source.paths.stream()
        .map(
            path ->
                new Assignment(
                    Member.file(path),
                    path.toFile().length(),
                    () -> Journal.keyOf(path),
                    () -> input.read(host, path, secondsEach)))
        .toList();
  }

  /** The model is read once, here. */
  static List<Assignment> ofCases(Host host, ModelOptions input, Path cases, double secondsEach)
      throws IOException {
    Path path = input.source.only();
    Problem problem = input.read(host, secondsEach);
    Optional<String> modelKey = Journal.keyOf(path);
    List<Assignment> all = new ArrayList<>();
    for (Map<Integer, Integer> row : ModelFiles.readCases(cases, problem.file())) {
      Member member = Member.ofCase(all.size() + 1);
      all.add(
          new Assignment(
              member,
              path.toFile().length(),
              () -> modelKey.map(key -> Journal.hash(key + member + row)),
              () -> problem.given(row)));
    }
    return all;
  }
}
