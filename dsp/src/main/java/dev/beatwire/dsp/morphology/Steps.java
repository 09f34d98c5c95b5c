package dev.beatwire.dsp.morphology;

import dev.beatwire.dsp.fixed.IntegerMath;

/** Quantiser steps, eight to an octave, from 4 uV to 240 mV. They are named by their index. */
public final class Steps {
    public static final int BITS = 7;
    public static final int COARSEST = (1 << BITS) - 1;
    public static final int PER_OCTAVE = 8;

    private static final int[] FIRST_OCTAVE_Q4 = {64, 70, 76, 83, 91, 99, 108, 117};

    private Steps() {}

    /** Below 2^22. */
    public static int microvoltsQ4(int step) {
        return FIRST_OCTAVE_Q4[step % PER_OCTAVE] << (step / PER_OCTAVE);
    }

    /** The step whose square is nearest to an energy in square microvolts. */
    public static int ofEnergy(long energy) {
        return IntegerMath.clamp((IntegerMath.log2Q8(energy) - (4 << 8) + 32) >> 6, 0, COARSEST);
    }

    /** In square microvolts, below 2^36. */
    static long energy(int step) {
        long size = microvoltsQ4(step);
        return size * size >> 8;
    }
}
