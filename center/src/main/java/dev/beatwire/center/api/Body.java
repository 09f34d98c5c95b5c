package dev.beatwire.center.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A request's JSON object. A refusal names the field, and never quotes a value. */
public final class Body {
    private final JsonNode object;

    private Body(JsonNode object) {
        this.object = object;
    }

    public static Body parse(String text, List<String> fields) {
        try {
            JsonNode object = Json.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .with(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
                    .readTree(text);
            return of("The body", object, fields);
        } catch (JsonProcessingException e) {
            throw Refusal.bad("The body is not valid JSON, or has a field twice.");
        }
    }

    /** Also if it is null. */
    public boolean has(String name) {
        return object.has(name);
    }

    public @Nullable String optionalText(String name) {
        Refusal.require(!object.hasNonNull(name) || object.get(name).isTextual(), name + " must be text.");
        String text = object.path(name).textValue();
        // JSON can spell half a character, which would be stored as a question mark.
        Refusal.require(
                text == null || StandardCharsets.UTF_8.newEncoder().canEncode(text), name + " must be valid Unicode.");
        return text;
    }

    public String text(String name) {
        String text = optionalText(name);
        if (text == null || text.isBlank()) {
            throw Refusal.bad(name + " is needed.");
        }
        return text;
    }

    public @Nullable Long optionalNumber(String name) {
        if (!object.hasNonNull(name)) {
            return null;
        }
        Refusal.require(
                object.get(name).isIntegralNumber() && object.get(name).canConvertToLong(),
                name + " must be a whole number.");
        return object.get(name).longValue();
    }

    /** One too large for an int is as out of range as the largest. */
    public int number(String name, int fallback) {
        Long number = optionalNumber(name);
        return number == null ? fallback : (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number));
    }

    public List<String> texts(String name, List<String> fallback) {
        Refusal.require(!object.hasNonNull(name) || object.get(name).isArray(), name + " must be a list.");
        return object.hasNonNull(name)
                ? object.get(name).valueStream().map(JsonNode::asText).toList()
                : fallback;
    }

    public OptionalDouble decimal(String name) {
        JsonNode value = object.path(name);
        Refusal.require(
                !object.hasNonNull(name) || (value.isNumber() && Double.isFinite(value.doubleValue())),
                name + " must be a number.");
        return value.isNumber() ? OptionalDouble.of(value.doubleValue()) : OptionalDouble.empty();
    }

    /** False if it is not given. */
    public boolean flag(String name) {
        Refusal.require(!object.hasNonNull(name) || object.get(name).isBoolean(), name + " must be true or false.");
        return object.path(name).booleanValue();
    }

    /** An object within this one, with none but those fields. It is empty if it is not given. */
    public Body object(String name, List<String> fields) {
        return of(name, object.hasNonNull(name) ? object.get(name) : Json.MAPPER.createObjectNode(), fields);
    }

    public JsonNode json() {
        return object;
    }

    private static Body of(String name, JsonNode object, List<String> fields) {
        Refusal.require(object.isObject(), name + " must be a JSON object.");
        Refusal.require(
                object.propertyStream().allMatch(field -> fields.contains(field.getKey())),
                name + " may hold only " + String.join(", ", fields) + ".");
        return new Body(object);
    }
}
