package dev.beatwire.dsp.classify;

import dev.beatwire.dsp.beat.AtrialActivity;
import dev.beatwire.dsp.beat.BeatClass;
import dev.beatwire.dsp.condition.Traces;
import dev.beatwire.dsp.fixed.IntegerMath;
import dev.beatwire.dsp.model.Features;
import dev.beatwire.dsp.model.Network;
import dev.beatwire.dsp.model.Opinion;

/**
 * Classes a beat by how it differs from this patient's normal beat, in shape, P wave and timing, and by how beats of
 * its shape have behaved. A wide beat that is the patient's usual one, as in bundle branch block or pacing, is N.
 */
public final class BeatClassifier {
    static final int FEATURES = Timing.FEATURES + 37;

    private static final BeatClass[] CLASSES = {BeatClass.N, BeatClass.S, BeatClass.V, BeatClass.F};
    /** Within this distance of the normal template a beat took the normal way through the ventricles. */
    private static final int CONDUCTED = 72;

    private static final int PLAIN = 32;
    private static final int SURE_MARGIN = 5 * Network.ONE;

    private final Traces traces;
    private final Opinion model;
    private final TemplateBank bank = new TemplateBank();
    private final Timing timing = new Timing();
    private final Features features = new Features(FEATURES);
    private final Outline beat = new Outline();
    private final Outline previous = new Outline();
    /** Of normal beats that came unhurried, since the commonest P wave may itself be ectopic. */
    private final Outline sinus = new Outline();

    private final AtrialActivity atria = new AtrialActivity();
    private boolean surelyNormal;
    private int sinusBeats;
    private int usualDistance;
    private int usualSinusP;
    private int previousDistance;

    public BeatClassifier(Traces traces) {
        this(traces, new Network(BeatClassifier.class, "class.model"));
    }

    BeatClassifier(Traces traces, Opinion model) {
        this.traces = traces;
        this.model = model;
    }

    /** Takes each readable beat in turn. An interval is 0 where it is unknown. */
    public BeatClass classify(long peakQ8, int rrBeforeMillis, int rrAfterMillis) {
        beat.read(traces.samples(), traces.rateHz(), peakQ8);
        timing.begin(rrBeforeMillis, rrAfterMillis);
        Template own = bank.match(beat);
        Template normal = bank.normal();
        int shift = bank.normalShift();
        int distance = normal.outline.distance(beat, shift, Outline.QRS_START, Outline.QRS_END);

        int previousSinusP = atria.likenessToSinus();
        Outline reference = sinusBeats > 0 ? sinus : normal.outline;
        atria.set(
                previous.agreement(beat, shift, Outline.P_START, Outline.P_END, 3),
                reference.agreement(beat, shift, Outline.P_START, Outline.P_END, 3));
        BeatClass beatClass = BeatClass.N;
        // A beat just like the last, which was surely normal, needs no model.
        if (!(surelyNormal && distance < Math.min(PLAIN, usualDistance + PLAIN / 4) && timing.isLikeTheLast())) {
            timing.addTo(features);
            addShape(normal, shift, distance);
            addPWave(normal, reference, shift, previousSinusP);
            addTemplates(own, normal);
            beatClass = decide(model.on(peakQ8 * Traces.TICKS_PER_SECOND / traces.rateHz() >> 8, features.take()));
        }

        remember(shift, distance);
        bank.learn(own, beat, timing);
        timing.end(distance < CONDUCTED && previousDistance < CONDUCTED);
        previousDistance = distance;
        return beatClass;
    }

    private BeatClass decide(int[] scores) {
        int best = 0;
        surelyNormal = true;
        for (int i = 1; i < CLASSES.length; i++) {
            best = scores[i] > scores[best] ? i : best;
            surelyNormal &= scores[0] - scores[i] > SURE_MARGIN;
        }
        return CLASSES[best];
    }

    /** Of the last beat. */
    public AtrialActivity atria() {
        return atria;
    }

    private void addShape(Template normal, int shift, int distance) {
        Outline usual = normal.outline;
        features.add(4 * distance);
        features.addLogRatio(distance + 4L, usualDistance + 4L);
        features.addLogRatio(usualDistance + 4L, 32);
        features.add(4 * previousDistance);
        addUnlikeness(usual.agreement(beat, shift, Outline.QRS_START, Outline.QRS_END, 2));
        addUnlikeness(usual.agreement(beat, shift, Outline.QRS_START, Outline.T_END, 6));
        addUnlikeness(previous.agreement(beat, shift, Outline.QRS_START, Outline.QRS_END, 2));
        features.add(2 * usual.distance(beat, shift, Outline.QRS_END, Outline.T_END));
        int spread = beat.logSpread();
        int bluntness = beat.logBluntness();
        features.add(spread);
        features.add(bluntness);
        features.addWithin(2 * (spread - normal.spread), 3);
        features.addWithin(2 * (bluntness - normal.bluntness), 3);
        int travel = beat.logTravel(Outline.QRS_START, Outline.QRS_END);
        int area = beat.logArea(Outline.QRS_START, Outline.QRS_END);
        int tArea = beat.logArea(Outline.QRS_END, Outline.T_END);
        features.addWithin(travel - usual.logTravel(Outline.QRS_START, Outline.QRS_END), 3);
        features.addWithin(area - usual.logArea(Outline.QRS_START, Outline.QRS_END), 3);
        features.addWithin(tArea - usual.logArea(Outline.QRS_END, Outline.T_END), 3);
        features.addWithin(area - travel + 4 * Network.ONE, 3);
        features.addWithin(tArea - area + Network.ONE, 3);
        // What moves where the ECG should be quiet is noise.
        features.addWithin(beat.logTravel(0, Outline.QRS_START) - travel + 2 * Network.ONE, 3);
        features.addWithin(beat.logTravel(Outline.QRS_END + 4, 2 * Outline.PEAK) - travel + 2 * Network.ONE, 3);
    }

    private void addPWave(Template normal, Outline reference, int shift, int previousSinusP) {
        features.add(2 * atria.likenessToSinus());
        features.add(2 * usualSinusP);
        features.add(2 * previousSinusP);
        features.add(2 * normal.outline.agreement(beat, shift, Outline.P_START, Outline.P_END, 3));
        features.add(2 * atria.likenessToLast());
        features.add(2 * reference.distance(beat, shift, Outline.P_START + 6, Outline.P_END));
        features.addWithin(
                beat.logTravel(Outline.P_START + 6 + shift, Outline.P_END + shift)
                        - reference.logTravel(Outline.P_START + 6, Outline.P_END),
                2);
    }

    private void addTemplates(Template own, Template normal) {
        features.add(own == normal);
        features.addWithin((IntegerMath.log2Q8(own.weight + 1024L) - IntegerMath.log2Q8(normal.weight + 1024L)) / 3, 3);
        features.addLogRatio(own.count + 1L, 8);
        features.add(4 * bank.nearestDistance());
        features.add(3 * own.earliness);
        features.add(2 * own.rebound);
        features.add(2 * own.steadyP);
        features.add(3 * normal.earliness);
        features.add(2 * normal.steadyP);
        features.addLogRatio(normal.count + 1L, 8);
        features.add(own.count == 0 ? 0 : own.spread + own.bluntness - normal.spread - normal.bluntness);
    }

    /** On a scale that is fine where the agreement is nearly whole. */
    private void addUnlikeness(int agreement) {
        features.addLogRatio(Network.ONE + 4L - agreement, 48);
    }

    private void remember(int shift, int distance) {
        if (distance < CONDUCTED + usualDistance) {
            usualDistance += (distance - usualDistance + 4) >> 3;
            if (timing.isUnhurried()) {
                int slowness = Math.min(3, sinusBeats);
                usualSinusP += (atria.likenessToSinus() - usualSinusP) >> slowness;
                sinus.blend(beat, shift, slowness);
                sinusBeats = slowness + 1;
            }
        }
        previous.blend(beat, shift, 0);
    }
}
