package dev.beatwire.analysis.classes;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.beatwire.analysis.features.Feature;
import dev.beatwire.analysis.forest.Calibration;
import dev.beatwire.analysis.forest.Forest;
import dev.beatwire.analysis.forest.Tree;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads a model file and checks all of it, so that a model that opens gives probabilities for any window. */
final class ModelReader {
    private static final int MOST_TREES = 2000;
    private static final int MOST_DEPTH = 32;
    private static final int MOST_COUNT = 10_000_000;
    private static final double MOST_POWER = 50;
    private static final double MOST_WEIGHT = 1e6;
    private static final double LARGEST_VALUE = 1e30;
    private static final int CLASSES = RecordClass.ALL.size();

    private final Path file;

    ModelReader(Path file) {
        this.file = file;
    }

    Model read(InputStream in) throws IOException {
        JsonNode json = parse(in.readNBytes(ModelFile.MOST_BYTES + 1));
        if (!json.path("format").asText().equals(ModelFile.FORMAT)) {
            throw notAModel();
        }
        int version = whole(json.path("version"), "its version", 1, Integer.MAX_VALUE);
        if (version > ModelFile.VERSION) {
            throw new BadInputException(
                    file,
                    "is a model of version " + version + ", and this Beatwire reads up to " + ModelFile.VERSION
                            + ": update Beatwire");
        }
        String credit = json.path("credit").asText();
        require(
                credit.length() <= ModelFile.LONGEST_CREDIT,
                "its credit is over " + ModelFile.LONGEST_CREDIT + " characters");
        List<Integer> records = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        JsonNode classes = list(json, "classes", CLASSES);
        for (RecordClass kind : RecordClass.ALL) {
            JsonNode item = classes.path(kind.index());
            require(item.path("name").asText().equals(kind.key()), "the class " + kind.key() + " is not in its place");
            records.add(whole(item.path("records"), "a class's records", 0, MOST_COUNT));
            weights.add(number(item.path("weight"), "a class's weight", 0, MOST_WEIGHT));
        }
        require(Collections.max(weights) >= 1 / MOST_WEIGHT, "no class has a weight");
        Calibration calibration =
                new Calibration(number(json.path("power"), "its power", 0, MOST_POWER), List.copyOf(weights));
        List<Model.Column> columns = columns(json);
        List<Tree> trees = new ArrayList<>();
        for (JsonNode tree : list(json, "trees", MOST_TREES)) {
            trees.add(tree(tree, columns.size(), 0));
        }
        return new Model(credit, List.copyOf(records), columns, new Forest(List.copyOf(trees), CLASSES), calibration);
    }

    private JsonNode parse(byte[] bytes) throws BadInputException {
        if (bytes.length > ModelFile.MOST_BYTES) {
            throw new BadInputException(file, "is over " + (ModelFile.MOST_BYTES >> 20) + " MiB, the most for a model");
        }
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(bytes);
        } catch (IOException e) {
            String head = new String(bytes, 0, Math.min(bytes.length, 100), StandardCharsets.UTF_8);
            throw head.contains(ModelFile.FORMAT) ? damaged("it is cut short, or no longer JSON") : notAModel();
        }
    }

    private List<Model.Column> columns(JsonNode json) throws BadInputException {
        List<Model.Column> columns = new ArrayList<>();
        for (JsonNode item : list(json, "features", MOST_COUNT)) {
            String name = item.path("name").asText();
            require(!name.isEmpty(), "a feature has no name");
            Feature feature = Feature.named(name)
                    .orElseThrow(() -> new BadInputException(
                            file,
                            "needs the feature " + BadInputException.quote(name)
                                    + ", which this Beatwire lacks: update Beatwire"));
            require(columns.stream().noneMatch(column -> column.feature() == feature), name + " is listed twice");
            boolean ranged = item.has("normal_low");
            columns.add(new Model.Column(
                    feature,
                    value(item.path("fill"), "the fill of " + name),
                    ranged ? value(item.path("normal_low"), "the range of " + name) : Double.NaN,
                    ranged ? value(item.path("normal_high"), "the range of " + name) : Double.NaN,
                    number(item.path("importance"), "the importance of " + name, 0, CLASSES)));
        }
        return List.copyOf(columns);
    }

    private Tree tree(JsonNode node, int columns, int depth) throws BadInputException {
        require(node.isArray() && node.size() == 4, "a tree has a node that is neither a split nor a leaf");
        require(depth <= MOST_DEPTH, "a tree is over " + MOST_DEPTH + " splits deep");
        if (node.get(2).isArray()) {
            return new Tree.Split(
                    whole(node.get(0), "a split's feature", 0, columns - 1),
                    value(node.get(1), "a split's threshold"),
                    tree(node.get(2), columns, depth + 1),
                    tree(node.get(3), columns, depth + 1));
        }
        int[] counts = new int[CLASSES];
        for (int i = 0; i < CLASSES; i++) {
            counts[i] = whole(node.get(i), "a leaf's count", 0, MOST_COUNT);
        }
        Tree.Leaf leaf = new Tree.Leaf(counts);
        require(leaf.cover() > 0, "a leaf is empty");
        return leaf;
    }

    private JsonNode list(JsonNode json, String name, int most) throws BadInputException {
        JsonNode list = json.path(name);
        require(list.isArray() && !list.isEmpty(), "it has no " + name);
        require(list.size() <= most, "it has over " + most + " " + name);
        return list;
    }

    private int whole(JsonNode node, String what, int least, int most) throws BadInputException {
        require(node.isIntegralNumber(), what + " is missing or not a whole number");
        return (int) number(node, what, least, most);
    }

    private double value(JsonNode node, String what) throws BadInputException {
        return number(node, what, -LARGEST_VALUE, LARGEST_VALUE);
    }

    private double number(JsonNode node, String what, double least, double most) throws BadInputException {
        require(node.isNumber(), what + " is missing or not a number");
        require(node.asDouble() >= least && node.asDouble() <= most, what + " is out of range");
        return node.asDouble();
    }

    private void require(boolean sound, String fault) throws BadInputException {
        if (!sound) {
            throw damaged(fault);
        }
    }

    private BadInputException damaged(String fault) {
        return new BadInputException(file, "the model is damaged: " + fault);
    }

    private BadInputException notAModel() {
        return new BadInputException(file, "is not a model that beatwire train wrote");
    }
}
