/** Small integer neural networks: features enter, scores leave. */
package dev.beatwire.dsp.model;
