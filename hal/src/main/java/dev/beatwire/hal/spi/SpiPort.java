package dev.beatwire.hal.spi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One SPI device with the Pi4J context that owns it. Providers are always named, so no mock can be picked up. */
public final class SpiPort implements Closeable {
    private final Context context;
    private final Spi spi;

    private SpiPort(SpiProvider provider, int bus, int chipSelect, SpiMode mode, int clockHz) {
        context = Pi4J.newContextBuilder().noAutoDetect().add(provider).build();
        spi = context.create(Spi.newConfigBuilder(context)
                .id("adc")
                .provider(provider.id())
                .bus(bus)
                .channel(chipSelect)
                .mode(mode)
                .baud(clockHz)
                .build());
    }

    /** Opens {@code /dev/spidev<bus>.<chipSelect>}. */
    public static SpiPort onBoard(int bus, int chipSelect, SpiMode mode, int clockHz) throws IOException {
        Path device = Path.of("/dev/spidev" + bus + "." + chipSelect);
        if (!Files.exists(device)) {
            throw new IOException(device + " does not exist: enable SPI on the board, and check the bus number");
        }
        if (!Files.isReadable(device) || !Files.isWritable(device)) {
            throw new IOException(device + ": no permission; add this user to the group that owns it");
        }
        return new SpiPort(LinuxFsSpiProvider.newInstance(), bus, chipSelect, mode, clockHz);
    }

    public static SpiPort emulated(EmulatedChip chip, SpiMode mode, int clockHz) {
        return new SpiPort(new EmulatedSpiProvider(chip), 0, 0, mode, clockHz);
    }

    public Spi spi() {
        return spi;
    }

    @Override
    public void close() {
        spi.close();
        context.shutdown();
    }
}
