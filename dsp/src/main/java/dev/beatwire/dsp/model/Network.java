package dev.beatwire.dsp.model;

import dev.beatwire.dsp.fixed.IntegerMath;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A multilayer perceptron with clipped ReLU, for one thread. Features and scores are Q8; a score is a natural log of
 * odds unless its model says otherwise.
 *
 * <p>A model file is text: the line {@code beatwire-network 1}, a line of layer sizes from the inputs on, then a line
 * for each neuron with its Q10 weights and bias.
 */
public final class Network implements Opinion {
    public static final int ONE = 256;
    /** Features and hidden values saturate here, just under 16. */
    public static final int LIMIT = 16 * ONE - 1;

    private static final Map<String, Layer[]> LOADED = new ConcurrentHashMap<>();

    private final Layer[] layers;
    private final int[][] values;
    private final int[] active;

    /** Loads the model file that lies beside a class. */
    public Network(Class<?> owner, String resource) {
        this(loaded(owner, resource));
    }

    public Network(String modelText) {
        this(parse(modelText));
    }

    private Network(Layer[] layers) {
        this.layers = layers;

        values = new int[layers.length + 1][];
        values[0] = new int[layers[0].inputs()];
        for (int i = 0; i < layers.length; i++) {
            values[i + 1] = new int[layers[i].outputs()];
        }
        active = new int[Arrays.stream(layers).mapToInt(Layer::inputs).max().orElseThrow()];
    }

    /** Layers never change, so every pipeline shares them. */
    private static Layer[] loaded(Class<?> owner, String resource) {
        Layer[] layers = LOADED.get(owner.getName() + resource);
        if (layers == null) {
            layers = parse(read(owner, resource));
            LOADED.put(owner.getName() + resource, layers);
        }
        return layers;
    }

    private static Layer[] parse(String modelText) {
        String[] lines = modelText.split("\\R", -1);
        if (!lines[0].equals("beatwire-network 1")) {
            throw new IllegalArgumentException("not a model of version 1");
        }
        int[] sizes = numbers(lines[1]);
        Layer[] layers = new Layer[sizes.length - 1];
        int line = 2;
        for (int i = 0; i < layers.length; i++) {
            int[][] rows = new int[sizes[i + 1]][];
            for (int neuron = 0; neuron < rows.length; neuron++) {
                rows[neuron] = numbers(lines[line++]);
            }
            layers[i] = new Layer(rows, i < layers.length - 1);
        }
        return layers;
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

    @Override
    public int[] on(long tick, int[] features) {
        return run(features);
    }

    /** Returns the scores, at the start of an array that the next call overwrites. */
    public int[] run(int[] features) {
        int[] first = values[0];
        for (int i = 0; i < first.length; i++) {
            first[i] = IntegerMath.clamp(features[i], -LIMIT, LIMIT);
        }
        for (int i = 0; i < layers.length; i++) {
            layers[i].apply(values[i], values[i + 1], active);
        }
        return values[layers.length];
    }
}
