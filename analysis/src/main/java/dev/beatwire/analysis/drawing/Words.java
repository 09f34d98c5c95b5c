package dev.beatwire.analysis.drawing;

import dev.beatwire.analysis.holter.Rate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Numbers and durations as pages print them. What is absent, or NaN, is a dash. */
public final class Words {
    public static final String ABSENT = "–";

    private Words() {}

    public static String number(double value, int decimals) {
        if (Double.isNaN(value)) {
            return ABSENT;
        }
        String text = String.format(Locale.ROOT, "%,." + decimals + "f", value);
        return text.matches("-[0.]*") ? text.substring(1) : text.replace('-', '−');
    }

    public static String number(OptionalDouble value, int decimals) {
        return value.isPresent() ? number(value.getAsDouble(), decimals) : ABSENT;
    }

    /** To so many significant digits, for values of any size. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return ABSENT;
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return number(rounded.doubleValue(), Math.max(0, rounded.scale()));
    }

    public static String with(OptionalDouble value, int decimals, String unit) {
        return value.isPresent() ? number(value, decimals) + " " + unit : ABSENT;
    }

    /** A user's label, cut to fit in a drawing. */
    public static String brief(String label) {
        return label.length() <= 16
                ? label
                : label.substring(0, label.offsetByCodePoints(0, label.codePointCount(0, 15))) + "…";
    }

    public static String whole(long value) {
        return number((double) value, 0);
    }

    public static String count(long value, String noun) {
        return whole(value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** Never rounded to none or to all. */
    public static String percent(double part, double whole) {
        double percent = whole > 0 ? 100 * part / whole : 0;
        if (percent > 0 && percent < 0.05) {
            return "< 0.1 %";
        }
        return percent > 99.95 && whole - part > 1e-3 ? "> 99.9 %" : number(percent, 1) + " %";
    }

    public static String duration(double seconds) {
        long rounded = Math.round(seconds);
        if (seconds < 59.5) {
            return number(seconds, seconds < 10 && seconds > 0 ? 1 : 0) + " s";
        }
        return rounded < 3600
                ? rounded / 60 + " min " + rounded % 60 + " s"
                : (rounded + 30) / 3600 + " h " + (rounded + 30) / 60 % 60 + " min";
    }

    public static String bpm(Optional<Rate> rate) {
        return rate.map(found -> number(found.bpm(), 0)).orElse(ABSENT);
    }
}
