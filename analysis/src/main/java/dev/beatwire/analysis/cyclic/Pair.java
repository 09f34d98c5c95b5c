package dev.beatwire.analysis.cyclic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The covariance of two channels, or of one with itself, under both foldings. Channels count as the result lists them. */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
record Pair(int firstIndex, int secondIndex, Channel first, Channel second, double[][] rhythm, double[][] fixed) {
    /** A surface has every fifth point. */
    static final int STEP = 5;

    /** Each channel with itself, then each with those after it. */
    static List<Pair> all(List<Channel> channels) {
        List<int[]> indices = new ArrayList<>();
        IntStream.range(0, channels.size()).forEach(i -> indices.add(new int[] {i, i}));
        for (int i = 0; i < channels.size(); i++) {
            for (int j = i + 1; j < channels.size(); j++) {
                indices.add(new int[] {i, j});
            }
        }
        return indices.parallelStream()
                .filter(two -> Arrays.stream(two)
                        .allMatch(i -> channels.get(i).absentReason().isEmpty()))
                .map(two -> {
                    Channel first = channels.get(two[0]);
                    Channel second = channels.get(two[1]);
                    return new Pair(
                            two[0],
                            two[1],
                            first,
                            second,
                            first.rhythm().covariance(second.rhythm(), STEP),
                            first.fixed().covariance(second.fixed(), STEP));
                })
                .toList();
    }

    String unit() {
        return first.unit().equals(second.unit()) ? first.unit() + "²" : first.unit() + "·" + second.unit();
    }
}
