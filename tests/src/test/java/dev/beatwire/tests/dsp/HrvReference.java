package dev.beatwire.tests.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The HRV of one window as docs/dsp.md defines it, in double precision. */
final class HrvReference {
    private static final int POINTS = 1024;
    private static final int LOBES = 8;

    /** An NN interval, at the time of the beat that ends it. */
    record Nn(double seconds, double millis) {
        boolean follows(Nn previous) {
            return Math.abs(seconds - millis / 1000 - previous.seconds) < 1e-7;
        }
    }

    private final List<Nn> intervals;
    private final double[] transform = new double[2 * POINTS];

    HrvReference(List<Nn> all, double endSeconds) {
        intervals = all.stream()
                .filter(nn -> nn.seconds >= endSeconds - 300 && nn.seconds < endSeconds)
                .toList();
        List<Nn> filled = withHolesFilled();
        double[] grid = IntStream.range(0, POINTS)
                .mapToDouble(i -> valueAt(filled, endSeconds - 300 + 300.0 * i / POINTS))
                .toArray();
        double centre = (POINTS - 1) / 2.0;
        double level = Arrays.stream(grid).average().orElseThrow();
        double slope = IntStream.range(0, POINTS)
                        .mapToDouble(i -> (i - centre) * grid[i])
                        .sum()
                / IntStream.range(0, POINTS)
                        .mapToDouble(i -> (i - centre) * (i - centre))
                        .sum();
        for (int i = 0; i < POINTS; i++) {
            transform[2 * i] = (grid[i] - level - slope * (i - centre)) * Math.pow(Math.sin(Math.PI * i / POINTS), 2);
        }
        new DoubleFFT_1D(POINTS).complexForward(transform);
    }

    double mean() {
        return intervals.stream().mapToDouble(Nn::millis).average().orElseThrow();
    }

    double sdnn() {
        double mean = mean();
        return Math.sqrt(intervals.stream()
                        .mapToDouble(nn -> Math.pow(nn.millis - mean, 2))
                        .sum()
                / (intervals.size() - 1));
    }

    double rmssd() {
        return Math.sqrt(steps().map(step -> step * step).average().orElseThrow());
    }

    double pnn50() {
        return steps().map(step -> Math.abs(step) > 50.0000001 ? 100 : 0)
                .average()
                .orElseThrow();
    }

    double binPower(int bin) {
        return 2 * (Math.pow(transform[2 * bin], 2) + Math.pow(transform[2 * bin + 1], 2)) / (POINTS * POINTS * 0.375);
    }

    double power(double fromHz, double toHz) {
        return IntStream.range(1, POINTS / 2)
                .filter(bin -> bin / 300.0 >= fromHz && bin / 300.0 < toHz)
                .mapToDouble(this::binPower)
                .sum();
    }

    private DoubleStream steps() {
        return IntStream.range(1, intervals.size())
                .filter(i -> intervals.get(i).follows(intervals.get(i - 1)))
                .mapToDouble(i -> intervals.get(i).millis - intervals.get(i - 1).millis);
    }

    private List<Nn> withHolesFilled() {
        double mean = mean();
        List<Nn> filled = new ArrayList<>(List.of(new Nn(intervals.get(0).seconds, intervals.get(0).millis - mean)));
        for (int i = 1; i < intervals.size(); i++) {
            Nn from = intervals.get(i - 1);
            Nn to = intervals.get(i);
            long steps =
                    to.follows(from) ? 1 : Math.round((to.seconds - from.seconds) * 2000 / (from.millis + to.millis));
            for (int step = 1; step <= steps; step++) {
                double share = (double) step / steps;
                filled.add(new Nn(
                        from.seconds + share * (to.seconds - from.seconds),
                        from.millis + share * (to.millis - from.millis) - mean));
            }
        }
        return filled;
    }

    private static double valueAt(List<Nn> beats, double seconds) {
        int before = 0;
        while (before < beats.size() - 2 && beats.get(before + 1).seconds <= seconds) {
            before++;
        }
        double share =
                (seconds - beats.get(before).seconds) / (beats.get(before + 1).seconds - beats.get(before).seconds);
        double position = before + Math.max(0, Math.min(1, share));
        double sum = 0;
        for (int i = before - LOBES + 1; i <= before + LOBES; i++) {
            sum += sinc(i - position)
                    * sinc((i - position) / LOBES)
                    * beats.get(Math.max(0, Math.min(beats.size() - 1, i))).millis;
        }
        return sum;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
}
