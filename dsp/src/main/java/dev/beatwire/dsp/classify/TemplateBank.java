package dev.beatwire.dsp.classify;

import dev.beatwire.dsp.model.Network;

/** A bounded set of the patient's beat shapes. A new shape takes the place of the one least seen lately. */
final class TemplateBank {
    private static final int SIZE = 8;
    /** Beats of one origin stay within this distance through breathing and moderate noise. */
    private static final int SAME_SHAPE = 56;

    private final Template[] templates = new Template[SIZE];
    private Template normal;
    private Template nearest;
    private int normalShift;
    private int nearestShift;
    private int nearestDistance;

    TemplateBank() {
        for (int i = 0; i < SIZE; i++) {
            templates[i] = new Template();
        }
        normal = templates[0];
        nearest = normal;
    }

    /** Finds where a beat stands, and returns the template that it will join or start. */
    Template match(Outline beat) {
        if (normal.count == 0) {
            normal.outline.blend(beat, 0, 0);
        }
        normalShift = normal.outline.bestShift(beat, 0, Outline.SLACK);
        nearest = normal;
        nearestShift = normalShift;
        nearestDistance = normal.outline.distance(beat, normalShift, Outline.QRS_START, Outline.QRS_END);
        // A beat that is plainly normal needs no search.
        for (int i = nearestDistance < SAME_SHAPE / 2 ? SIZE : 0; i < SIZE; i++) {
            if (templates[i] != normal && templates[i].count > 0) {
                consider(templates[i], beat);
            }
        }
        return nearestDistance < SAME_SHAPE ? nearest : vacate();
    }

    void learn(Template template, Outline beat, Timing timing) {
        template.learn(beat, template.count == 0 ? 0 : nearestShift, Math.min(SAME_SHAPE, nearestDistance), timing);
        int best = normal.normality() + Network.ONE / 4;
        for (Template other : templates) {
            other.age();
            if (other.count > 0 && other.normality() > best) {
                best = other.normality();
                normal = other;
            }
        }
    }

    Template normal() {
        return normal;
    }

    int normalShift() {
        return normalShift;
    }

    int nearestDistance() {
        return nearestDistance;
    }

    private void consider(Template template, Outline beat) {
        int shift = template.outline.bestShift(beat, 0, 1);
        int distance = template.outline.distance(beat, shift, Outline.QRS_START, Outline.QRS_END);
        if (distance < nearestDistance) {
            nearest = template;
            nearestShift = shift;
            nearestDistance = distance;
        }
    }

    private Template vacate() {
        Template rarest = templates[normal == templates[0] ? 1 : 0];
        for (Template template : templates) {
            rarest = template != normal && template.weight < rarest.weight ? template : rarest;
        }
        rarest.count = rarest.weight = rarest.earliness = rarest.rebound = rarest.steadyP = 0;
        return rarest;
    }
}
