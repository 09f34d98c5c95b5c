/** A configuration file enters; checked settings, or one line that names the mistake, leave. */
package dev.beatwire.device.config;
