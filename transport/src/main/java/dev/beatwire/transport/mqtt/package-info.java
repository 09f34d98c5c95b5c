/** Payloads enter a ring on the recorder and leave a subscriber in the cardiocenter, over MQTT at QoS 1. */
package dev.beatwire.transport.mqtt;
