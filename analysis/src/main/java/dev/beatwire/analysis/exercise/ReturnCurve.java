package dev.beatwire.analysis.exercise;

/**
 * A shape laid on the heart rate after the load.
 *
 * @param seconds from the load's end until it reaches rest
 * @param rest and {@code excess} are in the shape's own quantity
 * @param misfit the mean square of what it leaves, relative to the rate
 */
record ReturnCurve(ReturnShape shape, double seconds, double rest, double excess, double misfit) {
    double bpmAt(double secondsAfterLoad) {
        return shape.convert(rest + excess * shape.curve().applyAsDouble(secondsAfterLoad / seconds));
    }
}
