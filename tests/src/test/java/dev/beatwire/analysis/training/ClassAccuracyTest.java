package dev.beatwire.analysis.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.features.Windows;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassAccuracyTest {
    /** With an eighth of the model's trees, for speed; more trees only steady a forest. */
    @Test
    void shouldReachItsGoalsOnPatientsThatItHasNotSeen() throws IOException {
        List<Example> examples = Labels.read(Needs.data("chapman")).parallelStream()
                .map(ClassAccuracyTest::measure)
                .toList();
        ForestRecipe best = ForestRecipe.BEST;
        ForestRecipe few =
                new ForestRecipe(best.features(), best.trees() / 8, best.depth(), best.leastInLeaf(), best.tried());
        Scores scores = new CrossValidation(examples).score(some -> few.fit(some)::probabilities, () -> {});
        assertThat(scores.calls()).hasSize(824);
        assertThat(scores.accuracy()).isGreaterThan(0.75);
        assertThat(scores.auc()).isGreaterThan(0.95);
    }

    private static Example measure(Labels.Label label) {
        try {
            return Example.of(
                    label, Windows.of(Subject.of(label.file()), share -> {}).measured());
        } catch (Unsuited e) {
            return Example.of(label, List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
