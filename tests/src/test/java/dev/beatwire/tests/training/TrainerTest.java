package dev.beatwire.tests.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beatwire.dsp.model.Network;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TrainerTest {
    @Test
    void shouldLearnARingThatTheIntegerNetworkThenReproduces() {
        Random random = new Random(1);
        List<int[]> points = Stream.generate(() -> random.ints(2, -512, 512).toArray())
                .limit(20_000)
                .toList();
        Predicate<int[]> inside = point -> Math.hypot(point[0], point[1]) < 400;
        List<Example> examples = points.stream()
                .skip(2000)
                .map(point -> Example.of(point, 1, inside.test(point) ? 1 : 0))
                .toList();
        Network network = new Network(new Trainer(Loss.ONE_OF, 20, 0.01, 19, 9, 2).fit(examples));
        assertThat(points.subList(0, 2000))
                .filteredOn(point -> {
                    int[] scores = network.run(point);
                    return scores[1] > scores[0] != inside.test(point);
                })
                .hasSizeLessThan(40);
    }

    @Test
    void shouldSaturateFeaturesAndRefuseWeightsThatCouldOverflow() {
        Network network = new Network("beatwire-network 1\n2 2\n-262000 262000 0\n1024 0 -1024\n");
        assertThat(network.run(new int[] {Integer.MAX_VALUE, Integer.MIN_VALUE}))
                .startsWith(-2_095_488, 4095 - 256);
        assertThatThrownBy(() -> new Network("beatwire-network 1\n2 1\n-263000 263000 0\n"))
                .hasMessageContaining("overflow");
    }
}
