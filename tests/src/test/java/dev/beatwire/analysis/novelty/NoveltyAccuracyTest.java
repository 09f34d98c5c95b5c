package dev.beatwire.analysis.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.beatwire.analysis.cycle.Unsuited;
import dev.beatwire.analysis.recording.Findings;
import dev.beatwire.analysis.recording.FoundBeat;
import dev.beatwire.analysis.study.Subject;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.formats.wfdb.WfdbAnnotations;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Real beats, and the rules that turn scores into what is shown. */
class NoveltyAccuracyTest {
    @Test
    void shouldRankVentricularBeatsOverNormalOnesWithEveryModel() throws Exception {
        Judged record = judged(Needs.data("mitdb").resolve("119.hea"));

        assertThat(record.ventricular()).hasSizeGreaterThan(300);
        for (Detector detector : record.novelty().detectors()) {
            assertThat(record.auc(detector))
                    .as(detector.model().key())
                    .isGreaterThan(detector.feature() == Feature.AMPLITUDE ? 0.97 : 0.85);
        }
    }

    @Test
    void shouldNotShowNoiseAsNovelHeartbeats() throws Exception {
        Judged record = judged(Needs.data("nstdb").resolve("118e06.hea"));
        Detector shape = record.novelty().detector(Feature.AMPLITUDE);

        assertThat(record.over(shape, record.normal())).isGreaterThan(400);
        assertThat(record.novel(shape, record.normal())).isLessThan(80);
        assertThat(record.falseBeats()).isNotEmpty();
        assertThat(record.novel(shape, record.falseBeats())).isZero();
    }

    @Test
    void shouldScoreALaterBeatAlikeWhateverItsClass() throws Exception {
        Subject subject = Subject.of(Needs.data("mitdb").resolve("119.hea"));
        Findings found = subject.findings();
        List<FoundBeat> relabelled = found.beats().stream()
                .map(beat -> beat.timeSeconds() < 600
                        ? beat
                        : new FoundBeat(beat.timeSeconds(), BeatClass.N, beat.rrMillis(), true, beat.waves()))
                .toList();
        Subject blind = new Subject(
                subject.file(),
                subject.name(),
                subject.recording(),
                subject.channel(),
                subject.mains(),
                Findings.ofFeed(found.seconds(), relabelled, found.episodes(), found.states()),
                List.of());

        assertThat(relabelled).isNotEqualTo(found.beats());
        assertThat(beatTable(blind)).isEqualTo(beatTable(subject));
    }

    @Test
    void shouldSetTheThresholdWhereOneNewScoreInFiftyPasses() {
        assertThat(Detector.threshold(
                        IntStream.rangeClosed(1, 199).asDoubleStream().toArray()))
                .isEqualTo(196);
        assertThat(Detector.threshold(
                        IntStream.rangeClosed(1, 40).asDoubleStream().toArray()))
                .isEqualTo(40);
    }

    @Test
    void shouldMakeASpellOfBigeminyButNotOfScatteredBeatsNorAcrossAHole() {
        List<Measured> beats = IntStream.range(0, 400)
                .mapToObj(i -> new Measured(i < 300 ? i : i + 100, 0, new double[0], new double[0]))
                .toList();

        assertThat(Spell.of(Feature.AMPLITUDE, beats, i -> i < 100 ? i % 4 == 0 : i >= 200 && i <= 350 && i % 2 == 0))
                .containsExactly(
                        new Spell(Feature.AMPLITUDE, 200, 298, 99, 50), new Spell(Feature.AMPLITUDE, 400, 450, 51, 26));
    }

    @Test
    void shouldCountATieAsHalf() {
        assertThat(Judged.auc(new double[] {3, 1, -1}, new double[] {1, 0})).isCloseTo(3.5 / 6, within(1e-12));
    }

    private static String beatTable(Subject subject) throws IOException {
        StringWriter text = new StringWriter();
        Objects.requireNonNull(
                        NoveltyStudy.USUAL.of(subject, share -> {}).files().get("novelty-beats.csv"))
                .write(text);
        return text.toString();
    }

    private static Judged judged(Path header) throws IOException, Unsuited {
        return Judged.of(Subject.of(header), WfdbAnnotations.read(header, "atr"), NoveltyStudy.Source.OWN);
    }
}
