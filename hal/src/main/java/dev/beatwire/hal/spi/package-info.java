/** Opens an SPI device through Pi4J, on a board or on an emulated chip. */
package dev.beatwire.hal.spi;
