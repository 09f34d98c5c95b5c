package dev.beatwire.tests.training;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A dense layer while it learns, by Adam with decoupled weight decay. */
final class FloatLayer {
    private static final float LARGEST_WEIGHT = 4;

    /** By input, with the biases last; then by neuron. */
    private final float[][] weights;

    private final float[][] slopes;
    private final float[][] mean;
    private final float[][] square;
    private final boolean hidden;
    final float[] out;
    final float[] outSlope;

    FloatLayer(int inputs, int neurons, boolean hidden, Random random) {
        this.hidden = hidden;
        weights = new float[inputs + 1][neurons];
        slopes = new float[inputs + 1][neurons];
        mean = new float[inputs + 1][neurons];
        square = new float[inputs + 1][neurons];
        out = new float[neurons];
        outSlope = new float[neurons];
        for (int i = 0; i < inputs; i++) {
            for (int j = 0; j < neurons; j++) {
                weights[i][j] = (float) (random.nextGaussian() / Math.sqrt(inputs));
            }
        }
    }

    void forward(float[] in) {
        System.arraycopy(weights[in.length], 0, out, 0, out.length);
        for (int i = 0; i < in.length; i++) {
            addScaled(out, weights[i], in[i]);
        }
        for (int j = 0; hidden && j < out.length; j++) {
            out[j] = Math.max(0, Math.min(16, out[j]));
        }
    }

    /** Adds up this example's slopes, and passes them on to the layer below, if there is one. */
    void backward(float[] in, FloatLayer below) {
        addScaled(slopes[in.length], outSlope, 1);
        for (int i = 0; i < in.length; i++) {
            addScaled(slopes[i], outSlope, in[i]);
            if (below != null) {
                below.outSlope[i] = in[i] > 0 && in[i] < 16 ? dot(weights[i], outSlope) : 0;
            }
        }
    }

    void step(float rate, float decay) {
        for (int i = 0; i < weights.length; i++) {
            float kept = i == weights.length - 1 ? 1 : 1 - rate * decay;
            for (int j = 0; j < out.length; j++) {
                // The tiny terms keep an idle neuron's values out of the slow subnormal range.
                float slope = slopes[i][j] + 1e-12f;
                mean[i][j] += 0.1f * (slope - mean[i][j]);
                square[i][j] += 0.005f * (slope * slope - square[i][j]);
                float moved = weights[i][j] * kept - rate * mean[i][j] / ((float) Math.sqrt(square[i][j]) + 1e-6f);
                weights[i][j] = Math.max(-LARGEST_WEIGHT, Math.min(LARGEST_WEIGHT, moved));
                slopes[i][j] = 0;
            }
        }
    }

    String toText() {
        return IntStream.range(0, out.length)
                .mapToObj(j -> Arrays.stream(weights)
                        .map(row -> "" + Math.round(row[j] * 1024))
                        .collect(Collectors.joining(" ", "", "\n")))
                .collect(Collectors.joining());
    }

    private static void addScaled(float[] sum, float[] term, float scale) {
        for (int j = 0; scale != 0 && j < sum.length; j++) {
            sum[j] += term[j] * scale;
        }
    }

    private static float dot(float[] a, float[] b) {
        float sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
