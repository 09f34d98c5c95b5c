package dev.beatwire.tests.training;

import dev.beatwire.dsp.model.Network;
import dev.beatwire.tests.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Fits a {@link Network}. The same examples give the same model, bit for bit.
 *
 * @param neurons of each layer, the scores last
 */
public record Trainer(Loss loss, int epochs, double weightDecay, int... neurons) {
    private static final int BATCH = 128;
    private static final double PEAK_RATE = 0.004;
    private static final int WARM_UP_STEPS = 300;

    /** Returns the text of the model file. */
    public String fit(List<Example> examples) {
        Random random = new Random(1);
        float[] in = new float[examples.get(0).features().length];
        FloatLayer[] layers = new FloatLayer[neurons.length];
        for (int i = 0; i < layers.length; i++) {
            layers[i] = new FloatLayer(i == 0 ? in.length : neurons[i - 1], neurons[i], i < layers.length - 1, random);
        }
        List<Example> order = new ArrayList<>(examples);
        long seen = 0;
        for (int epoch = 1; epoch <= epochs; epoch++) {
            Collections.shuffle(order, random);
            double total = 0;
            for (Example example : order) {
                total += learn(layers, in, example);
                if (++seen % BATCH == 0) {
                    double remaining = 1 - seen / ((double) epochs * order.size());
                    float rate = (float) (PEAK_RATE * Math.min(remaining, (double) seen / BATCH / WARM_UP_STEPS));
                    Arrays.stream(layers).forEach(layer -> layer.step(rate, (float) weightDecay));
                }
            }
            if (epoch == 1 || epoch == epochs) {
                System.err.printf("epoch %d over %d examples: loss %.5f%n", epoch, order.size(), total / order.size());
            }
        }
        return "beatwire-network 1\n" + in.length
                + Arrays.stream(neurons).mapToObj(count -> " " + count).collect(Collectors.joining()) + "\n"
                + Arrays.stream(layers).map(FloatLayer::toText).collect(Collectors.joining());
    }

    /** Writes a model where {@code new Network(owner, name)} will find it after the next build. */
    public static void save(Class<?> owner, String name, String model) throws IOException {
        Path folder = Needs.ROOT.resolve(
                "dsp/src/main/resources/" + owner.getPackageName().replace('.', '/'));
        Files.writeString(Files.createDirectories(folder).resolve(name), model);
    }

    private double learn(FloatLayer[] layers, float[] in, Example example) {
        for (int i = 0; i < in.length; i++) {
            in[i] = example.features()[i] / (float) Network.ONE;
        }
        for (int i = 0; i < layers.length; i++) {
            layers[i].forward(i == 0 ? in : layers[i - 1].out);
        }
        FloatLayer top = layers[layers.length - 1];
        double value = loss.of(top.out, example.target(), top.outSlope);
        for (int j = 0; j < top.outSlope.length; j++) {
            top.outSlope[j] = Math.abs(top.outSlope[j]) < 1e-9f ? 0 : top.outSlope[j] * example.weight();
        }
        for (int i = layers.length - 1; i >= 0; i--) {
            layers[i].backward(i == 0 ? in : layers[i - 1].out, i == 0 ? null : layers[i - 1]);
        }
        return value * example.weight();
    }
}
