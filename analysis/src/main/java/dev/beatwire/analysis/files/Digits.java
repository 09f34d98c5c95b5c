package dev.beatwire.analysis.files;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers of any size for programs to read. */
public final class Digits {
    private static final MathContext SIX = new MathContext(6);

    private Digits() {}

    /** To six significant digits. The value must be finite. */
    public static BigDecimal of(double value) {
        BigDecimal rounded = new BigDecimal(value, SIX).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.setScale(0) : rounded;
    }
}
