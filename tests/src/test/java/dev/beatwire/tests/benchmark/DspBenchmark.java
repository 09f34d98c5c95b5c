package dev.beatwire.tests.benchmark;

import dev.beatwire.analysis.score.Evaluation;
import dev.beatwire.dsp.beat.Beat;
import dev.beatwire.dsp.condition.Conditioner;
import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.pipeline.EcgListener;
import dev.beatwire.dsp.pipeline.EcgPipeline;
import dev.beatwire.dsp.qrs.QrsDetector;
import dev.beatwire.tests.support.Needs;
import dev.beatwire.tests.training.Excerpt;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Samples a microsecond, that is millions a second, on five minutes of each of the 48 mitdb records. Run it with
 * {@code tests/tool tests.benchmark.DspBenchmark}.
 */
@State(Scope.Thread)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(DspBenchmark.RECORDS * DspBenchmark.SAMPLES)
public class DspBenchmark implements EcgListener {
    static final int RECORDS = 48;
    static final int RATE_HZ = 360;
    static final int SAMPLES = 300 * RATE_HZ;

    private final Conditioner conditioner = new Conditioner(RATE_HZ, Mains.BOTH);
    private final Traces traces = new Traces(RATE_HZ);
    private final int[] clean = new int[RATE_HZ];
    private long checksum;
    private final QrsDetector detector = new QrsDetector(traces, (peakQ8, next) -> checksum += peakQ8);
    private final EcgPipeline pipeline = new EcgPipeline(RATE_HZ, Mains.BOTH, this);
    private int[][] records;

    public static void main(String[] arguments) throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(DspBenchmark.class.getName())
                        .addProfiler(GCProfiler.class)
                        .build())
                .run();
    }

    @Setup
    public void readRecords() throws IOException {
        records = Evaluation.annotatedRecords(Needs.data("mitdb")).stream()
                .map(header ->
                        Arrays.copyOfRange(Excerpt.read(header, "0", List.of()).microvolts(), SAMPLES, 2 * SAMPLES))
                .toArray(int[][]::new);
    }

    /** From raw samples to R peaks, conditioning included. */
    @Benchmark
    public long detector() {
        for (int[] record : records) {
            for (int second = 0; second < SAMPLES; second += RATE_HZ) {
                detect(record, second);
            }
        }
        return checksum;
    }

    private void detect(int[] record, int from) {
        conditioner.condition(record, from, from + RATE_HZ, clean);
        for (int sample : clean) {
            if (traces.add(sample)) {
                detector.step();
            }
        }
    }

    @Benchmark
    public long pipeline() {
        for (int[] record : records) {
            pipeline.accept(record, 0, SAMPLES);
        }
        return checksum;
    }

    @Override
    public void onBeat(Beat beat) {
        checksum += beat.timeMicros();
    }
}
