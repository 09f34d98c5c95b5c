package dev.beatwire.analysis.periodic;

import dev.beatwire.analysis.study.SampleReader;
import dev.beatwire.analysis.study.Samples;
import dev.beatwire.analysis.study.Subject;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;

/** Measures all segments of a record. One thread reads and every core computes, so a few segments are held at a time. */
final class Survey {
    private static final int MOST_THREADS = 8;

    private final Subject subject;
    private final double pf;
    private final long seed;
    private final Segmentation segmentation;
    private final List<Measured> measured = new ArrayList<>();

    private Survey(Subject subject, double pf, long seed) {
        this.subject = subject;
        this.pf = pf;
        this.seed = seed;
        segmentation = new Segmentation(subject.findings());
    }

    static Survey of(Subject subject, double pf, long seed, DoubleConsumer progress) throws IOException {
        Survey survey = new Survey(subject, pf, seed);
        int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (SampleReader reader = subject.openEcg()) {
            Deque<Future<Detail>> pending = new ArrayDeque<>();
            for (Segment segment : survey.segmentation.segments()) {
                Samples samples = segment.read(reader);
                pending.add(pool.submit(() -> Detail.of(segment, samples, pf, seed)));
                if (pending.size() > threads + 1) {
                    survey.add(pending.remove());
                }
                progress.accept(segment.startSeconds() / subject.findings().seconds());
            }
            while (!pending.isEmpty()) {
                survey.add(pending.remove());
            }
        } finally {
            pool.shutdownNow();
        }
        return survey;
    }

    Subject subject() {
        return subject;
    }

    Segmentation segmentation() {
        return segmentation;
    }

    /** The whole record. */
    Day whole() {
        return new Day(subject.name(), subject.findings().seconds(), measured);
    }

    /** Reads that segment again. */
    Detail detail(Measured chosen) throws IOException {
        try (SampleReader reader = subject.openEcg()) {
            return Detail.of(chosen.segment(), chosen.segment().read(reader), pf, seed);
        }
    }

    private void add(Future<Detail> pending) throws IOException {
        Detail detail;
        try {
            detail = pending.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the study was stopped");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("a segment could not be studied", e);
        }
        detail.flaw()
                .ifPresentOrElse(
                        flaw -> segmentation.omit(flaw, detail.segment().seconds()),
                        () -> measured.add(new Measured(
                                measured.size() + 1,
                                detail.segment(),
                                detail.search().choice(),
                                detail.fixed().features(pf),
                                detail.resampled().features(pf))));
    }
}
