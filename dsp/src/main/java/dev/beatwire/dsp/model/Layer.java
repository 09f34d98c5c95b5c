package dev.beatwire.dsp.model;

import dev.beatwire.dsp.fixed.IntegerMath;

/**
 * One dense layer. Inputs and outputs are Q8 and weights Q10. Two neurons share each 64-bit multiplication, one in
 * each half of the word, which doubles the speed on any 64-bit core with no vector unit needed. The constructor proves
 * that neither half can overflow.
 */
final class Layer {
    private static final int NEURONS_PER_BLOCK = 8;

    private static final int WEIGHT_BITS = 10;
    private static final int WORDS = NEURONS_PER_BLOCK / 2;

    private final int inputs;
    private final int least;
    private final int most;
    /** For each block of neurons: for each input and then the bias, its words. */
    private final long[][] blocks;

    /** Each row holds a neuron's weights and then its bias. */
    Layer(int[][] rows, boolean hidden) {
        inputs = rows[0].length - 1;
        least = hidden ? 0 : Integer.MIN_VALUE;
        most = hidden ? Network.LIMIT : Integer.MAX_VALUE;
        blocks = new long[(rows.length + NEURONS_PER_BLOCK - 1) / NEURONS_PER_BLOCK][(inputs + 1) * WORDS];
        for (int neuron = 0; neuron < rows.length; neuron++) {
            long worstCase = 0;
            for (int input = 0; input <= inputs; input++) {
                long weight = input < inputs ? rows[neuron][input] : (rows[neuron][input] * 256L + 512);
                worstCase += Math.abs(weight) * (input < inputs ? Network.LIMIT : 1);
                blocks[neuron / NEURONS_PER_BLOCK][input * WORDS + neuron / 2 % WORDS] += weight << 32 * (neuron % 2);
            }
            if (worstCase > Integer.MAX_VALUE) {
                throw new IllegalArgumentException("the weights of neuron " + neuron + " could overflow");
            }
        }
    }

    int inputs() {
        return inputs;
    }

    /** Rounded up to whole blocks. */
    int outputs() {
        return blocks.length * NEURONS_PER_BLOCK;
    }

    void apply(int[] in, int[] out) {
        for (int block = 0; block < blocks.length; block++) {
            long[] words = blocks[block];
            long a = words[inputs * WORDS];
            long b = words[inputs * WORDS + 1];
            long c = words[inputs * WORDS + 2];
            long d = words[inputs * WORDS + 3];
            for (int i = 0; i < inputs; i++) {
                long value = in[i];
                a += words[i * WORDS] * value;
                b += words[i * WORDS + 1] * value;
                c += words[i * WORDS + 2] * value;
                d += words[i * WORDS + 3] * value;
            }
            unpack(a, out, block * NEURONS_PER_BLOCK);
            unpack(b, out, block * NEURONS_PER_BLOCK + 2);
            unpack(c, out, block * NEURONS_PER_BLOCK + 4);
            unpack(d, out, block * NEURONS_PER_BLOCK + 6);
        }
    }

    private void unpack(long pair, int[] out, int at) {
        int low = (int) pair;
        out[at] = IntegerMath.clamp(low >> WEIGHT_BITS, least, most);
        out[at + 1] = IntegerMath.clamp((int) (pair - low >> 32) >> WEIGHT_BITS, least, most);
    }
}
