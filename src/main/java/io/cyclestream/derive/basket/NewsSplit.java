package io.cyclestream.derive.basket;

import io.cyclestream.nowcast.BasketOutlook.News;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Says why a nowcast moved. Today's model is given the members as they were, and then takes in one
 * member's new values after another. What those steps leave unexplained is re-estimation.
 */
final class NewsSplit {
  /** Revisions of older months count as re-estimation. */
  static final int REMEMBERED_MONTHS = 18;

  /** Over all quarters, so that a record stays small however far its target lags. */
  private static final int MOST_LINES = 1200;

  private static final double NEGLIGIBLE = 1e-12;

  private final List<String> changed = new ArrayList<>();

  /** Growth by quarter before any member changed, and then after each. */
  private final List<double[]> steps = new ArrayList<>();

  /** Takes the steps from the members' recent months as they were at the nowcast before. */
  NewsSplit(QuarterModel.Fit model, List<Member> remembered) {
    Map<String, Member> before =
        remembered.stream().collect(Collectors.toMap(Member::id, Function.identity()));
    List<Member> members = model.members();
    List<Member> versions = new ArrayList<>();
    for (Member member : members) {
      Member recent = before.get(member.id());
      versions.add(recent == null ? member : member.endingWith(recent));
    }
    steps.add(model.growth(versions));
    for (int j = 0; j < members.size(); j++) {
      if (!versions.set(j, members.get(j)).equals(members.get(j))) {
        changed.add(members.get(j).id());
        steps.add(model.growth(versions));
      }
    }
  }

  /** The growth of the quarter that lies so many after the first unpublished one. */
  double growth(int ahead) {
    return steps.get(steps.size() - 1)[ahead];
  }

  /**
   * Parts that add up to the change from {@code previous}: the largest first, re-estimation last.
   */
  List<News> news(int ahead, double previous) {
    List<News> news = new ArrayList<>();
    for (int i = 0; i < changed.size(); i++) {
      double part = steps.get(i + 1)[ahead] - steps.get(i)[ahead];
      if (Math.abs(part) > NEGLIGIBLE) {
        news.add(new News(changed.get(i), part));
      }
    }
    news.sort(Comparator.comparingDouble(part -> -Math.abs(part.growth())));
    int most = MOST_LINES / steps.get(0).length;
    if (news.size() > most) {
      List<News> rest = news.subList(most, news.size());
      double sum = rest.stream().mapToDouble(News::growth).sum();
      rest.clear();
      news.add(new News(News.OTHERS, sum));
    }
    news.add(new News(News.RE_ESTIMATION, steps.get(0)[ahead] - previous));
    return news;
  }
}
