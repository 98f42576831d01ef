package org.backshift.estimators.analysis.shared;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.backshift.estimators.FitException;
import org.backshift.estimators.analysis.data.GroupNames;
import org.backshift.estimators.table.Names;

/** Finds the stored group, of a model or a state, that belongs to each group of the data. */
public final class GroupMatching {
  private final Set<String> stored;

  /** Stored names that no group has exactly, by what a spreadsheet leaves of them. */
  private final Map<String, List<String>> unclaimed;

  private final Map<String, Long> claimants;

  public GroupMatching(List<String> storedGroups, List<String> dataGroups) {
    stored = new HashSet<>(storedGroups);
    Set<String> exact = new HashSet<>(dataGroups);
    unclaimed =
        storedGroups.stream()
            .filter(name -> !name.isEmpty() && !exact.contains(name))
            .collect(Collectors.groupingBy(GroupNames::plain));
    claimants =
        dataGroups.stream()
            .filter(name -> !stored.contains(name))
            .collect(Collectors.groupingBy(GroupNames::plain, Collectors.counting()));
  }

  /**
   * The same name, else the one that a spreadsheet would have made of it, such as 7 of 007.
   *
   * @throws FitException if that could belong to several groups
   */
  public Optional<String> storedName(String group) {
    if (stored.contains(group)) {
      return Optional.of(group);
    }
    String plain = GroupNames.plain(group);
    List<String> alike = unclaimed.getOrDefault(plain, List.of());
    if (alike.size() > 1 || (alike.size() == 1 && claimants.getOrDefault(plain, 0L) > 1)) {
      throw new FitException(
          "It is unclear whether the stored group %s means %s, since several names look alike. Read the group column as text in both tables."
              .formatted(Names.list(alike), Names.quote(group)));
    }
    return alike.stream().findFirst();
  }
}
