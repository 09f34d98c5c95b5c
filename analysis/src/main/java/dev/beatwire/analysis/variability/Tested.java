package dev.beatwire.analysis.variability;

import dev.beatwire.analysis.statistics.Autocorrelation;
import dev.beatwire.analysis.statistics.Description;
import dev.beatwire.analysis.statistics.Normality;
import dev.beatwire.analysis.statistics.Stationarity;
import dev.beatwire.analysis.statistics.Verdict;

/** A series with all that the express tier says of it. */
@SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
record Tested(
        Series series,
        Description description,
        double[] autocorrelation,
        Stationarity stationarity,
        Verdict andersonDarling,
        Verdict lilliefors,
        Verdict shapiroWilk) {
    static final int MOST_LAGS = 30;

    static Tested of(Series series) {
        double[] values = series.values();
        return new Tested(
                series,
                series.description(),
                Autocorrelation.of(values, MOST_LAGS),
                Stationarity.of(values),
                Normality.andersonDarling(values),
                Normality.lilliefors(values),
                Normality.shapiroWilk(values));
    }

    int count() {
        return description.count();
    }

    boolean has(Stationarity.Gate gate) {
        return stationarity.gate() == gate;
    }

    /** Whether it was tested, and no test rejects. */
    boolean looksNormal() {
        return andersonDarling.isMade()
                && !andersonDarling.rejects()
                && !lilliefors.rejects()
                && !shapiroWilk.rejects();
    }
}
