package dev.beatwire.device.config;

import dev.beatwire.dsp.condition.Mains;
import dev.beatwire.dsp.rhythm.Limit;
import dev.beatwire.dsp.rhythm.Limits;
import dev.beatwire.formats.signal.BadInputException;
import dev.beatwire.formats.text.ConfigFile;
import dev.beatwire.transport.shape.ShapeEncoder;
import dev.beatwire.transport.wire.FeedEncoder;
import dev.beatwire.transport.wire.FeedLevel;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a recorder makes of its samples.
 *
 * @param boundPercent the error that the rebuilt ECG may have before more bits are spent on it
 * @param capBitsPerSecond the most that its shape may take
 * @param strips whether episodes send their real samples
 */
public record FeedSettings(
        FeedLevel level,
        int batchSeconds,
        int boundPercent,
        int capBitsPerSecond,
        boolean strips,
        Mains mains,
        Limits limits) {
    public static final FeedSettings DEFAULT = new FeedSettings(
            FeedLevel.MORPHOLOGY,
            30,
            ShapeEncoder.DEFAULT_BOUND_PERCENT,
            ShapeEncoder.DEFAULT_CAP_BITS_PER_SECOND,
            true,
            Mains.BOTH,
            Limits.DEFAULT);

    public static final int LEAST_BOUND_PERCENT = 2;
    public static final int MOST_BOUND_PERCENT = 100;
    public static final int LEAST_CAP = 50;
    public static final int MOST_CAP = 1500;

    static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "feed.level", "feed.batch_s", "feed.bound_pct", "feed.cap_bps", "feed.strips", "ecg.mains"),
                    Arrays.stream(Limit.values()).map(FeedSettings::keyOf))
            .toList();

    static FeedSettings read(ConfigFile file) throws BadInputException {
        Map<Limit, Integer> limits = new EnumMap<>(Limit.class);
        for (Limit limit : Limit.values()) {
            limits.put(limit, file.whole(keyOf(limit), Limits.DEFAULT.get(limit), limit.least(), limit.most()));
        }
        return new FeedSettings(
                file.choice("feed.level", DEFAULT.level, FeedLevel.byName()),
                file.whole("feed.batch_s", DEFAULT.batchSeconds, 1, FeedEncoder.LONGEST_BATCH_SECONDS),
                file.whole("feed.bound_pct", DEFAULT.boundPercent, LEAST_BOUND_PERCENT, MOST_BOUND_PERCENT),
                file.whole("feed.cap_bps", DEFAULT.capBitsPerSecond, LEAST_CAP, MOST_CAP),
                file.flag("feed.strips", DEFAULT.strips),
                file.choice("ecg.mains", Mains.BOTH, Map.of("50", Mains.HZ_50, "60", Mains.HZ_60, "both", Mains.BOTH)),
                new Limits(limits));
    }

    private static String keyOf(Limit limit) {
        return "limit." + limit.name().toLowerCase(Locale.ROOT);
    }
}
