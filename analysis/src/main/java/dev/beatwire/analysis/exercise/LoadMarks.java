package dev.beatwire.analysis.exercise;

import dev.beatwire.analysis.exercise.Load.Source;
import dev.beatwire.analysis.holter.Period;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Marks each end of the load: by its option, or else by the patient's button, or else from the heart rate. */
final class LoadMarks {
    /** A lone press further than this from the rise or the fall of the rate was for something else. */
    private static final double NEAREST_PRESS_SECONDS = 60;

    private static final double SHORTEST_RECORD_SECONDS =
            Load.LEAST_REST_SECONDS + Load.SHORTEST_SECONDS + BandRule.STAY_SECONDS + Trend.REACH_SECONDS;

    private LoadMarks() {}

    static Load of(OptionalDouble start, OptionalDouble end, List<Double> pressSeconds, HeartRate rate)
            throws Unmeasurable {
        if (rate.record().seconds() < SHORTEST_RECORD_SECONDS) {
            throw new Unmeasurable(
                    Recovery.Status.UNMEASURABLE,
                    "the record lasts only " + (int) rate.record().seconds()
                            + " s, too short for 60 s of rest, a load and a recovery");
        }
        if (start.isPresent() && end.isPresent()) {
            return new Load(start.getAsDouble(), Source.OPTION, end.getAsDouble(), Source.OPTION);
        }
        List<Double> presses = distinct(pressSeconds, rate.record());
        if (start.isEmpty() && end.isEmpty() && presses.size() == 2) {
            Load pressed = new Load(presses.get(0), Source.BUTTON, presses.get(1), Source.BUTTON);
            if (pressed.seconds() <= Load.LONGEST_SECONDS) {
                return pressed;
            }
        }
        Period found = new LoadSearch(rate).find(start, end);
        double middle = (found.from() + found.to()) / 2;
        Optional<Double> first = nearest(presses, found.from()).filter(press -> start.isEmpty() && press < middle);
        Optional<Double> last = nearest(presses, found.to()).filter(press -> end.isEmpty() && press > middle);
        return new Load(first.orElse(found.from()), source(start, first), last.orElse(found.to()), source(end, last));
    }

    private static Source source(OptionalDouble option, Optional<Double> press) {
        if (option.isPresent()) {
            return Source.OPTION;
        }
        return press.isPresent() ? Source.BUTTON : Source.HEART_RATE;
    }

    /** A press repeated at once, or known from both the file and the feed, is one press. */
    private static List<Double> distinct(List<Double> all, Period record) {
        List<Double> presses = new ArrayList<>();
        for (double press : all.stream().filter(record::holds).sorted().toList()) {
            if (presses.isEmpty() || press - presses.get(presses.size() - 1) >= Load.SHORTEST_SECONDS) {
                presses.add(press);
            }
        }
        return presses;
    }

    private static Optional<Double> nearest(List<Double> presses, double seconds) {
        return presses.stream()
                .filter(press -> Math.abs(press - seconds) <= NEAREST_PRESS_SECONDS)
                .min(Comparator.comparingDouble(press -> Math.abs(press - seconds)));
    }
}
