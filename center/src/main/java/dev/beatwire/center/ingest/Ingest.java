package dev.beatwire.center.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.beatwire.center.api.Json;
import dev.beatwire.transport.mqtt.FeedSubscriber;
import dev.beatwire.transport.wire.FeedMessage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tinylog.Logger;

/** Stores what the recorders send, and words each message as JSON for other systems if that is wanted. */
public final class Ingest implements FeedSubscriber.Receiver {
    private static final int LONGEST_STATUS_BYTES = 1024;

    private final FeedStore store;
    private final boolean republishJson;
    private final Map<String, Long> counts =
            new ConcurrentHashMap<>(Map.of("stored", 0L, "set_aside", 0L, "revoked", 0L));
    private final ObjectMapper json = Json.MAPPER;

    public Ingest(FeedStore store, boolean republishJson) {
        this.store = store;
        this.republishJson = republishJson;
    }

    @Override
    public List<FeedSubscriber.Answer> store(List<FeedSubscriber.Arrival> arrivals, BooleanSupplier hurry) {
        List<FeedStore.Outcome> outcomes = store.ingest(arrivals, hurry, System.currentTimeMillis());
        outcomes.forEach(outcome -> counts.merge(
                !outcome.taken() ? "revoked" : outcome.message().isPresent() ? "stored" : "set_aside", 1L, Long::sum));
        // Also for a message that came before, since its JSON may have been lost with its receipt.
        return IntStream.range(0, outcomes.size())
                .mapToObj(i -> new FeedSubscriber.Answer(
                        outcomes.get(i).taken(),
                        outcomes.get(i)
                                .message()
                                .filter(message -> republishJson)
                                .map(message -> toJson(arrivals.get(i).recorderId(), message))))
                .toList();
    }

    /** Of the payloads so far, by what became of them. Any thread may call this. */
    public Map<String, Long> counts() {
        return Map.copyOf(counts);
    }

    @Override
    public void noteStatus(String recorderId, byte[] text) {
        try {
            JsonNode status = json.readTree(text, 0, Math.min(text.length, LONGEST_STATUS_BYTES));
            long dropped = Stream.of("dropped_urgent", "dropped_feed", "dropped_strips")
                    .mapToLong(key -> status.path(key).asInt())
                    .sum();
            store.noteStatus(recorderId, status.path("online").asBoolean(), dropped, System.currentTimeMillis());
        } catch (IOException e) {
            Logger.warn("ignored a status from {} that is not JSON", recorderId);
        }
    }

    private String toJson(String recorderId, FeedMessage message) {
        ObjectNode node = json.createObjectNode()
                .put("recorder", recorderId)
                .put("recording", message.recording())
                .put("lead", message.lead())
                .put("sequence", message.sequence())
                .put("start_ms", message.startMillis())
                .put("end_ms", message.endMillis())
                .put("last", message.last());
        ArrayNode beats = node.putArray("beats");
        for (FeedMessage.FeedBeat beat : message.beats()) {
            ObjectNode item = beats.addObject()
                    .put("time_ms", beat.timeMillis())
                    .put("class", beat.label())
                    .put("nn", beat.nn());
            beat.rrMillis().ifPresent(rr -> item.put("rr_ms", rr));
        }
        ArrayNode states = node.putArray("states");
        message.states()
                .forEach(run -> states.addObject()
                        .put("state", run.label())
                        .put("start_ms", run.startMillis())
                        .put("end_ms", run.endMillis()));
        node.set("episodes", json.valueToTree(message.episodes()));
        message.hrv()
                .flatMap(FeedMessage.Hrv::timeDomain)
                .ifPresent(figures -> node.set("hrv", json.valueToTree(figures)));
        message.hrv()
                .flatMap(FeedMessage.Hrv::spectrum)
                .ifPresent(spectrum -> node.set("spectrum", json.valueToTree(spectrum)));
        if (!message.waves().isEmpty()) {
            node.set("waves", json.valueToTree(message.waves()));
        }
        message.anchor().ifPresent(anchor -> node.set("anchor", json.valueToTree(anchor)));
        message.strip().ifPresent(strip -> node.set("strip", json.valueToTree(strip)));
        message.health().ifPresent(health -> node.set("health", json.valueToTree(health)));
        return node.toString();
    }
}
