package dev.beatwire.dsp.wave;

import dev.beatwire.dsp.model.Network;

/** The three networks of a delineator. */
record WaveModels(Network qrs, Network p, Network t) {
    static WaveModels shipped() {
        return new WaveModels(
                new Network(Delineator.class, QrsView.MODEL),
                new Network(Delineator.class, PView.MODEL),
                new Network(Delineator.class, TView.MODEL));
    }
}
