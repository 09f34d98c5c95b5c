package dev.beatwire.tests.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beatwire.analysis.score.Evaluation;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RealRecordsTest {
    @Test
    void shouldFindTheBeatsOfMitdb() throws IOException {
        Evaluation evaluation = new Evaluation();
        for (Path header : Evaluation.annotatedRecords(Needs.data("mitdb"))) {
            evaluation.add(header, "0", Mains.BOTH);
        }
        assertThat(evaluation.gross().beats().reference()).isEqualTo(109_494);
        assertThat(evaluation.gross().beats().f1Percent().orElseThrow()).isGreaterThan(99.7);
    }
}
