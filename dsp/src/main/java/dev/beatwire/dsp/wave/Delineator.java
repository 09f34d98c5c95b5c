package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.fixed.History;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Network;

/**
 * Finds and measures the waves of each beat, for one thread. Three small networks place the bounds of QRS, P and T;
 * amplitudes are then read from the beat's own samples, against a baseline through the PQ segments.
 *
 * <p>Times are microseconds from the R mark, within a second of it. Samples are microvolts within 2^19.
 */
public final class Delineator {
    /** A wave that seems to end nearer than this to the edge of the stretch may go on beyond it. */
    private static final int EDGE_MICROS = 24_000;
    /** P and T are slow, so a mean this long takes out noise and leaves their peaks. */
    private static final int PEAK_WIDTH_MICROS = 12_000;

    /** Odds of 4 to 5. Under even odds, because P is missing far less often in life than in the training sets. */
    private static final int LEAST_P_SCORE = -Network.ONE / 4;

    private static final int SHORTEST_P_MICROS = 40_000;
    /** A T wave is flat if it is lower than this, which noise and wander can reach in one beat, ... */
    private static final int SURE_T_MICROVOLTS = 40;
    /** ... and in the average beat, where they are far smaller, bulges less than this from its chord. */
    private static final int SMALLEST_T_BULGE_MICROVOLTS = 12;
    /** No T wave falls from its peak to its end faster than this. */
    private static final int SHORTEST_T_FALL_MICROS = 24_000;

    /** Two peaks nearer than this are one. */
    private static final int SAME_PEAK_MICROS = 24_000;
    /** A beat that keeps the rhythm this well is not premature, so its P comes when the last one did. */
    private static final int STEADY_RR_MILLIS = 60;

    private static final int ST_DELAY_MICROS = 60_000;
    /** At fast rates the T wave starts sooner, so the ST point is at most a tenth of RR after the QRS. */
    private static final int ST_DELAY_MICROS_PER_RR_MILLI = 100;

    private static final int SHORTEST_ST_DELAY_MICROS = 36_000;
    private static final int ST_WIDTH_MICROS = 16_000;

    private final Network qrsNetwork;
    private final Network pNetwork;
    private final Network tNetwork;
    private final BeatSampler sampler;
    private final RecentBeats beats;
    private final Baseline baseline;
    private final QrsAmplitudes qrsAmplitudes;
    private final QrsView qrsView = new QrsView();
    private final PView pView = new PView();
    private final TView tView = new TView();
    private final Waves waves = new Waves();

    /** The history holds the conditioned microvolts of the current unbroken stretch, at least its last 5 s. */
    public Delineator(History ecg, int rateHz) {
        this(
                ecg,
                rateHz,
                new Network(Delineator.class, QrsView.MODEL),
                new Network(Delineator.class, PView.MODEL),
                new Network(Delineator.class, TView.MODEL));
    }

    Delineator(History ecg, int rateHz, Network qrsNetwork, Network pNetwork, Network tNetwork) {
        this.qrsNetwork = qrsNetwork;
        this.pNetwork = pNetwork;
        this.tNetwork = tNetwork;
        sampler = new BeatSampler(ecg, rateHz);
        beats = new RecentBeats(sampler);
        baseline = new Baseline(sampler);
        qrsAmplitudes = new QrsAmplitudes(sampler, baseline);
    }

    /** Forgets the earlier beats, when a new stretch begins. */
    public void restart() {
        beats.clear();
    }

    /**
     * Measures the next beat. The history reaches 1.4 s past it, unless the stretch ends sooner.
     *
     * @param peakQ8 the QRS's largest deflection, in 256ths of a sample from the start of the stretch
     * @param rrBeforeMillis 0 if unknown
     * @param rrAfterMillis 0 if no beat follows within about 1.2 s
     * @return an object that the next call overwrites
     */
    public Waves delineate(long peakQ8, int rrBeforeMillis, int rrAfterMillis) {
        waves.clear();
        beats.add(peakQ8, rrBeforeMillis, rrAfterMillis);
        int[] scores = qrsNetwork.run(qrsView.features(beats));
        int onset = QrsView.ONSET.micros(scores);
        int end = QrsView.END.micros(scores);
        if (!sampler.covers(onset - EDGE_MICROS)) {
            return waves;
        }
        baseline.draw(beats, onset);
        measureP(onset, end);
        if (sampler.covers(end + EDGE_MICROS)) {
            waves.set(Measure.QRS_ONSET_MICROS, onset);
            waves.set(Measure.QRS_END_MICROS, end);
            waves.set(Measure.QRS_MICROS, end - onset);
            qrsAmplitudes.measure(waves, onset, end, beats.shape().sizeMicrovolts());
            measureSt(end);
            measureT(onset, end);
        }
        return waves;
    }

    private void measureP(int qrsOnset, int qrsEnd) {
        int[] scores = pNetwork.run(pView.features(beats, qrsOnset, qrsEnd));
        int onset = qrsOnset + PView.ONSET.micros(scores);
        int end = qrsOnset + PView.END.micros(scores);
        if (scores[PView.PRESENCE] < LEAST_P_SCORE
                || end - onset < SHORTEST_P_MICROS
                || !sampler.covers(onset - EDGE_MICROS)) {
            return;
        }
        int peak = furthestFromChord(onset, end, onset, end);
        waves.set(Measure.P_ONSET_MICROS, onset);
        waves.set(Measure.P_PEAK_MICROS, peak);
        waves.set(Measure.P_END_MICROS, end);
        waves.set(Measure.P_MICROVOLTS, amplitude(peak, PEAK_WIDTH_MICROS));
        waves.set(Measure.PR_MICROS, qrsOnset - onset);
    }

    private void measureSt(int qrsEnd) {
        int delay = IntegerMath.clamp(
                beats.likelyRrMillis() * ST_DELAY_MICROS_PER_RR_MILLI, SHORTEST_ST_DELAY_MICROS, ST_DELAY_MICROS);
        int point = qrsEnd + delay;
        if (sampler.covers(point + ST_WIDTH_MICROS) && point < TView.limitMicros(beats)) {
            int level = amplitude(point, ST_WIDTH_MICROS);
            int span = delay - ST_WIDTH_MICROS;
            long rise = (long) level - amplitude(point - span, ST_WIDTH_MICROS);
            waves.set(Measure.ST_MICROVOLTS, level);
            waves.set(Measure.ST_SLOPE_MICROVOLTS_PER_SECOND, (int) (rise * 1_000_000 / span));
        }
    }

    private void measureT(int qrsOnset, int qrsEnd) {
        int[] scores = tNetwork.run(tView.features(beats, qrsEnd));
        int end = tView.stretched(TView.END.micros(scores));
        int guess = tView.stretched(TView.PEAK.micros(scores));
        int reach = tView.stretched(TView.PEAK.stepMicros());
        int from = Math.max(guess - reach, qrsEnd + SHORTEST_ST_DELAY_MICROS);
        int to = Math.min(guess + reach, end - SHORTEST_T_FALL_MICROS);
        if (from >= to || to > TView.limitMicros(beats) || !sampler.covers(end + EDGE_MICROS)) {
            return;
        }
        int peak = furthestFromChord(qrsEnd + ST_WIDTH_MICROS, end, from, to);
        int amplitude = amplitude(peak, PEAK_WIDTH_MICROS);
        boolean flat = Math.abs(amplitude) < SURE_T_MICROVOLTS
                && averageBulge(qrsEnd + SHORTEST_ST_DELAY_MICROS, peak, end) < SMALLEST_T_BULGE_MICROVOLTS;
        if (flat || isNextP(peak)) {
            return;
        }
        waves.set(Measure.T_PEAK_MICROS, peak);
        waves.set(Measure.T_END_MICROS, end);
        waves.set(Measure.T_MICROVOLTS, amplitude);
        waves.set(Measure.QT_MICROS, end - qrsOnset);
        if (beats.meanRrMillis() > 0) {
            waves.set(Measure.QTC_MICROS, (end - qrsOnset) * 1000 / cubeRoot(beats.meanRrMillis() * 1_000_000L));
        }
    }

    /** The time within {@code from} to {@code to} when the beat is furthest from the chord under a wave. */
    private int furthestFromChord(int onset, int end, int from, int to) {
        long start = beats.own().areaAround(onset, PEAK_WIDTH_MICROS);
        long rise = beats.own().areaAround(end, PEAK_WIDTH_MICROS) - start;
        int peak = from;
        long furthest = -1;
        for (int micros = from + Trace.CELL_MICROS / 2; micros < to; micros += Trace.CELL_MICROS) {
            long level = beats.own().areaAround(micros, PEAK_WIDTH_MICROS) - start;
            long distance = Math.abs(level * (end - onset) - rise * (micros - onset));
            peak = distance > furthest ? micros : peak;
            furthest = Math.max(furthest, distance);
        }
        return peak;
    }

    /** Where T is flat and the rate fast, the only hump in sight is the P wave of the next beat. */
    private boolean isNextP(int peak) {
        int fromNextBeat = peak - beats.rrAfterMillis() * 1000;
        return waves.has(Measure.P_PEAK_MICROS)
                && Math.abs(fromNextBeat - waves.get(Measure.P_PEAK_MICROS)) < SAME_PEAK_MICROS
                && Math.abs(beats.rrAfterMillis() - beats.rrBeforeMillis()) < STEADY_RR_MILLIS;
    }

    private long averageBulge(int onset, int peak, int end) {
        Trace average = beats.average();
        long start = average.microvoltsAround(onset, ST_WIDTH_MICROS);
        long chord = start + (average.microvoltsAround(end, ST_WIDTH_MICROS) - start) * (peak - onset) / (end - onset);
        return Math.abs(average.microvoltsAround(peak, ST_WIDTH_MICROS) - chord);
    }

    private int amplitude(int micros, int widthMicros) {
        return beats.own().microvoltsAround(micros, widthMicros) - baseline.microvoltsAt(micros);
    }

    /** Rounded down, for a value below 2^33. */
    private static int cubeRoot(long value) {
        int root = 0;
        for (int bit = 1 << 10; bit > 0; bit >>= 1) {
            long trial = (long) root + bit;
            root += trial * trial * trial <= value ? bit : 0;
        }
        return root;
    }
}
