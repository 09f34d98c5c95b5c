package dev.beatwire.analysis.fitted;

import dev.beatwire.analysis.cycle.Cycle;
import dev.beatwire.analysis.cycle.Knot;
import dev.beatwire.analysis.cycle.RhythmFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs through the record's stretches, forth and back: where its beats change with time, so do the new ones. */
final class RhythmModel {
    private static final double SHORTEST_ZONE_SECONDS = 0.002;

    private final List<Cycle> patterns;
    private final List<Stretch> stretches = new ArrayList<>();
    private final double seconds;

    /** A drawn cycle, and the index of the real one that it follows. */
    record Drawn(Cycle cycle, int pattern) {}

    /**
     * @param rows of the patterns
     * @param edges the first pattern of each stretch, and the end of the last
     */
    RhythmModel(RhythmFunction rhythm, int[] rows, int[] edges) {
        List<Cycle> cycles = rhythm.cycles();
        patterns = Arrays.stream(rows).mapToObj(cycles::get).toList();
        seconds = cycles.stream().mapToDouble(Cycle::seconds).sum();
        for (int i = 1; i < edges.length; i++) {
            double[] intervals = IntStream.range(rows[edges[i - 1]], rows[edges[i] - 1] + 1)
                    .mapToDouble(row -> rhythm.isFollowed(row)
                            ? rhythm.secondsOn(row, cycles.get(row).at(Knot.R), 1)
                            : cycles.get(row).seconds())
                    .toArray();
            stretches.add(new Stretch(intervals, patterns, edges[i - 1], edges[i]));
        }
    }

    /** Cycles without end, from time 0. The pace is the record's, or as much faster as it takes to end a run then. */
    Supplier<Drawn> draw(Random random, double lengthSeconds) {
        Course course = new Course(random, lengthSeconds / Math.ceil(lengthSeconds / seconds) / seconds);
        return new Supplier<>() {
            private Stretch.Turn turn = course.next();
            private double start;

            @Override
            public Drawn get() {
                Stretch.Turn next = course.next();
                Cycle following = patterns.get(next.pattern());
                double afterR = turn.rrSeconds() - (following.at(Knot.R) - following.start());
                Drawn drawn = new Drawn(placed(patterns.get(turn.pattern()), start, afterR), turn.pattern());
                turn = next;
                start = drawn.cycle().end();
                return drawn;
            }
        };
    }

    /** TP gives way, and where there is no room for it, ST and T too. */
    private static Cycle placed(Cycle pattern, double start, double afterR) {
        double qrsEnd = pattern.at(Knot.QRS_END);
        double end = Math.max(pattern.at(Knot.R) + afterR, qrsEnd + 3 * SHORTEST_ZONE_SECONDS);
        double squeeze = Math.min(1, (end - SHORTEST_ZONE_SECONDS - qrsEnd) / (pattern.at(Knot.T_END) - qrsEnd));
        return new Cycle(
                Arrays.stream(Knot.values())
                        .mapToDouble(knot -> switch (knot) {
                            case NEXT_P_ONSET -> end;
                            case T_ONSET, T_END -> qrsEnd + squeeze * (pattern.at(knot) - qrsEnd);
                            default -> pattern.at(knot);
                        })
                        .map(time -> start + (time - pattern.start()))
                        .toArray(),
                Set.of());
    }

    /** Takes a share of each stretch's cycles in turn. */
    private final class Course {
        private final Random random;
        private final double share;
        private final Map<Stretch, Deque<Stretch.Turn>> coming = new HashMap<>();
        private Stretch stretch = stretches.get(0);
        private long visits;
        private double due;
        private double lastSeconds = patterns.get(0).seconds();

        Course(Random random, double share) {
            this.random = random;
            this.share = share;
        }

        Stretch.Turn next() {
            while (due < 1) {
                int place = (int) (visits++ % (2L * stretches.size()));
                stretch = stretches.get(Math.min(place, 2 * stretches.size() - 1 - place));
                due += share * stretch.cycles();
            }
            due--;
            Deque<Stretch.Turn> turns = coming.computeIfAbsent(stretch, key -> new ArrayDeque<>());
            if (turns.isEmpty()) {
                turns.addAll(stretch.round(random, lastSeconds));
            }
            lastSeconds = turns.element().rrSeconds();
            return turns.remove();
        }
    }
}
