package dev.beatwire.analysis.features;

import dev.beatwire.analysis.holter.Period;

/**
 * Ten seconds that could be measured.
 *
 * @param inverted whether the lead seemed upside down, and was turned over
 */
public record Window(Period span, boolean inverted, Features features) {}
