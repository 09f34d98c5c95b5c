package dev.beatwire.dsp.model;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * One dense layer. Inputs and outputs are Q8 and weights Q10; the constructor proves that no sum can overflow an int.
 * It adds the weights of four inputs at a time to all the sums, a loop that the JIT turns into vector instructions,
 * and passes over inputs of 0, which half of a hidden layer's are.
 */
final class Layer {
    private static final int WEIGHT_BITS = 10;
    private static final int AT_A_TIME = 4;

    /** By input, then by neuron. */
    private final int[][] weights;

    private final int[] biases;
    private final int least;
    private final int most;

    /** Each row holds a neuron's weights and then its bias. */
    Layer(int[][] rows, boolean hidden) {
        weights = new int[rows[0].length - 1][rows.length];
        biases = new int[rows.length];
        least = hidden ? 0 : Integer.MIN_VALUE;
        most = hidden ? Network.LIMIT : Integer.MAX_VALUE;
        for (int neuron = 0; neuron < rows.length; neuron++) {
            long bias = (long) rows[neuron][weights.length] * Network.ONE + (1 << WEIGHT_BITS - 1);
            long worstCase = Math.abs(bias);
            biases[neuron] = (int) bias;
            for (int input = 0; input < weights.length; input++) {
                weights[input][neuron] = rows[neuron][input];
                worstCase += Math.abs((long) rows[neuron][input]) * Network.LIMIT;
            }
            if (worstCase > Integer.MAX_VALUE) {
                throw new IllegalArgumentException("the weights of neuron " + neuron + " could overflow");
            }
        }
    }

    int inputs() {
        return weights.length;
    }

    int outputs() {
        return biases.length;
    }

    /** {@code active} is room for the numbers of the inputs. */
    void apply(int[] in, int[] out, int[] active) {
        int count = 0;
        for (int input = 0; input < in.length; input++) {
            active[count] = input;
            count += (in[input] | -in[input]) >>> 31;
        }
        System.arraycopy(biases, 0, out, 0, out.length);
        for (int at = 0; at < count; at += AT_A_TIME) {
            int a = active[at];
            int b = active[Math.min(at + 1, count - 1)];
            int c = active[Math.min(at + 2, count - 1)];
            int d = active[Math.min(at + 3, count - 1)];
            add(
                    out,
                    weights[a],
                    in[a],
                    weights[b],
                    b == a ? 0 : in[b],
                    weights[c],
                    c == b ? 0 : in[c],
                    weights[d],
                    d == c ? 0 : in[d]);
        }
        for (int neuron = 0; neuron < out.length; neuron++) {
            out[neuron] = IntegerMath.clamp(out[neuron] >> WEIGHT_BITS, least, most);
        }
    }

    private static void add(
            int[] sums, int[] first, int a, int[] second, int b, int[] third, int c, int[] fourth, int d) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += first[i] * a + second[i] * b + third[i] * c + fourth[i] * d;
        }
    }
}
