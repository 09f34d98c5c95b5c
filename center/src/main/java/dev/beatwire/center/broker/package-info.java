/** The embedded MQTT broker: recorders' messages enter, and are kept until the cardiocenter takes them. */
package dev.beatwire.center.broker;
