/** The morphology section of a message: samples and beats enter the encoder, and samples leave the rebuilder. */
package dev.beatwire.transport.shape;
