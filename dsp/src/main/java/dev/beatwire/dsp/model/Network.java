package dev.beatwire.dsp.model;

import dev.beatwire.dsp.fixed.IntegerMath;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * A multilayer perceptron with clipped ReLU, for one thread. Features and scores are Q8; a score is a natural log of
 * odds unless its model says otherwise.
 *
 * <p>A model file is text: the line {@code beatwire-network 1}, a line of layer sizes from the inputs on, then a line
 * for each neuron with its Q10 weights and bias.
 */
public final class Network {
    public static final int ONE = 256;
    /** Features and hidden values saturate here, just under 16. */
    public static final int LIMIT = 16 * ONE - 1;

    private final Layer[] layers;
    private final int[][] values;
    private final int inputs;

    /** Loads the model file that lies beside a class. */
    public Network(Class<?> owner, String resource) {
        this(read(owner, resource));
    }

    public Network(String modelText) {
        String[] lines = modelText.split("\\R", -1);
        if (!lines[0].equals("beatwire-network 1")) {
            throw new IllegalArgumentException("not a model of version 1");
        }
        int[] sizes = numbers(lines[1]);
        inputs = sizes[0];
        layers = new Layer[sizes.length - 1];
        values = new int[sizes.length][];
        values[0] = new int[inputs];
        int line = 2;
        for (int i = 0; i < layers.length; i++) {
            int[][] rows = new int[sizes[i + 1]][];
            for (int neuron = 0; neuron < rows.length; neuron++) {
                rows[neuron] = numbers(lines[line++]);
            }
            layers[i] = new Layer(rows, i < layers.length - 1);
            values[i + 1] = new int[rows.length + Layer.NEURONS_PER_BLOCK];
        }
    }

    private static String read(Class<?> owner, String resource) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int[] numbers(String line) {
        return Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray();
    }

    /** Returns the scores, at the start of an array that the next call overwrites. */
    public int[] run(int[] features) {
        for (int i = 0; i < inputs; i++) {
            values[0][i] = IntegerMath.clamp(features[i], -LIMIT, LIMIT);
        }
        for (int i = 0; i < layers.length; i++) {
            layers[i].apply(values[i], values[i + 1]);
        }
        return values[layers.length];
    }
}
