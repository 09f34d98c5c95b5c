package dev.beatwire.hal.spi;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.io.spi.SpiProviderBase;

/** A Pi4J provider whose bus shifts every byte, top bit first, through an emulated chip. */
final class EmulatedSpiProvider extends SpiProviderBase {
    private final EmulatedChip chip;

    EmulatedSpiProvider(EmulatedChip chip) {
        super("beatwire-emulated-spi", "Emulated SPI chip");
        this.chip = chip;
    }

    @Override
    public Spi create(SpiConfig config) {
        Bus bus = new Bus(this, config, chip);
        bus.open();
        return bus;
    }

    private static final class Bus extends SpiBase {
        private final EmulatedChip chip;
        private final SpiMode mode;
        private final int clockHz;

        Bus(SpiProvider provider, SpiConfig config, EmulatedChip chip) {
            super(provider, config);
            this.chip = chip;
            mode = config.mode();
            clockHz = config.baud();
        }

        @Override
        public int transfer(byte[] sent, int sentOffset, byte[] received, int receivedOffset, int length) {
            chip.select(mode, clockHz);
            for (int i = 0; i < length; i++) {
                int reply = 0;
                for (int bit = 7; bit >= 0; bit--) {
                    reply = reply << 1 | chip.clock(sent[sentOffset + i] >> bit & 1);
                }
                received[receivedOffset + i] = (byte) reply;
            }
            return length;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            read(one, 0, 1);
            return one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            return transfer(new byte[length], 0, buffer, offset, length);
        }

        @Override
        public int write(byte value) {
            return write(new byte[] {value}, 0, 1);
        }

        @Override
        public int write(byte[] data, int offset, int length) {
            return transfer(data, offset, new byte[length], 0, length);
        }
    }
}
