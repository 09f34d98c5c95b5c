package dev.beatwire.analysis.classes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.beatwire.analysis.files.Digits;
import dev.beatwire.analysis.forest.Tree;
import dev.beatwire.formats.signal.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/** A model as JSON: numbers and names only, so that reading one can run nothing. docs/classifier.md has the format. */
public final class ModelFile {
    static final String FORMAT = "beatwire-classifier";
    static final int VERSION = 1;
    static final int MOST_BYTES = 16 << 20;
    public static final int LONGEST_CREDIT = 500;

    private static final String SHIPPED = "/classes/model.json";

    private ModelFile() {}

    public static Model read(Path file) throws IOException {
        BadInputException.requireReadable(file);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file, "not a regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new ModelReader(file).read(in);
        }
    }

    static Model shipped() {
        try (InputStream in = Objects.requireNonNull(ModelFile.class.getResourceAsStream(SHIPPED), SHIPPED)) {
            return new ModelReader(Path.of(SHIPPED)).read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An earlier model of that name is replaced whole or not at all. */
    public static void write(Model model, Path file) throws IOException {
        Path part = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            Files.writeString(part, text(model));
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** A feature or tree to a line. */
    private static String text(Model model) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("format", FORMAT).put("version", VERSION).put("credit", model.credit());
        for (RecordClass kind : RecordClass.ALL) {
            json.withArrayProperty("classes")
                    .addObject()
                    .put("name", kind.key())
                    .put("records", model.records().get(kind.index()))
                    .put("weight", Digits.of(model.calibration().weights().get(kind.index())));
        }
        json.put("power", Digits.of(model.calibration().power()));
        for (Model.Column column : model.columns()) {
            ObjectNode item = json.withArrayProperty("features").addObject();
            item.put("name", column.feature().key()).put("fill", column.fill());
            if (!Double.isNaN(column.normalLow())) {
                item.put("normal_low", Digits.of(column.normalLow()))
                        .put("normal_high", Digits.of(column.normalHigh()));
            }
            item.put("importance", Digits.of(column.importance()));
        }
        model.forest().trees().forEach(tree -> json.withArrayProperty("trees").add(json(tree)));
        return json.properties().stream()
                .map(field -> "\"" + field.getKey() + "\": " + lines(field.getValue()))
                .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
    }

    private static String lines(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonNode::toString).collect(Collectors.joining(",\n", "[\n", "\n]"))
                : value.toString();
    }

    private static ArrayNode json(Tree tree) {
        ArrayNode node = JsonNodeFactory.instance.arrayNode();
        if (tree instanceof Tree.Split split) {
            node.add(split.column())
                    .add(split.threshold())
                    .add(json(split.low()))
                    .add(json(split.high()));
        } else if (tree instanceof Tree.Leaf leaf) {
            Arrays.stream(leaf.counts()).forEach(node::add);
        }
        return node;
    }
}
