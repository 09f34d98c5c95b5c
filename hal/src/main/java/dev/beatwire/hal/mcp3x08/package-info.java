/** The MCP3008 and MCP3208: the driver, which turns SPI frames into microvolts, and the emulator of the chip. */
package dev.beatwire.hal.mcp3x08;
