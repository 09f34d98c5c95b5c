package dev.beatwire.analysis.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.beatwire.analysis.files.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A JSON object of results. Numbers keep six digits; one that is NaN or absent is null. */
public final class Fields {
    private final ObjectNode node;

    Fields(ObjectNode node) {
        this.node = node;
    }

    public Fields put(String name, double value) {
        node.put(name, Double.isFinite(value) ? Digits.of(value) : null);
        return this;
    }

    public Fields put(String name, OptionalDouble value) {
        return put(name, value.orElse(Double.NaN));
    }

    public Fields put(String name, long value) {
        node.put(name, value);
        return this;
    }

    public Fields put(String name, boolean value) {
        node.put(name, value);
        return this;
    }

    public Fields put(String name, @Nullable String text) {
        node.put(name, text);
        return this;
    }

    public Fields put(String name, double[] values) {
        ArrayNode array = node.putArray(name);
        Arrays.stream(values).forEach(value -> array.add(Double.isFinite(value) ? Digits.of(value) : null));
        return this;
    }

    /** Six digits would blur a time late in a day, so it keeps its milliseconds. */
    public Fields time(String name, double seconds) {
        node.put(name, Double.isFinite(seconds) ? Math.round(seconds * 1000) / 1000.0 : null);
        return this;
    }

    public Fields texts(String name, List<String> texts) {
        texts.forEach(node.putArray(name)::add);
        return this;
    }

    /** Returns the object of that name, made if need be. */
    public Fields object(String name) {
        return new Fields(node.withObjectProperty(name));
    }

    /** Makes that array, so that it is there also when it stays empty. */
    public Fields array(String name) {
        node.withArrayProperty(name);
        return this;
    }

    /** Returns a new object at the end of that array. */
    public Fields item(String name) {
        return new Fields(node.withArrayProperty(name).addObject());
    }
}
